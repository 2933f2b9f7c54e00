"""The second stage for squads: share out the people on each task among its leaders."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import count, product

import numpy as np

from solver.engines.instance import PERSON, SLOT, SQUAD, Instance, Picks, picks_of
from solver.engines.pinned_squads import PinnedSquad


@dataclass(eq=False)
class _Squad:
    """One that was `pinned` lists those members first."""

    leader: int
    size: int
    total: int
    members: list[int] = field(default_factory=list)
    pinned: PinnedSquad | None = None

    @property
    def is_whole(self) -> bool:
        return len(self.members) + 1 == self.size

    @property
    def movable(self) -> list[tuple[int, int]]:
        """The members who may be swapped, with their places."""
        return list(enumerate(self.members))[len(self.pinned.members) if self.pinned else 0 :]


def form_squads(instance: Instance, picks: Picks) -> Picks:
    """Number the squads, as equal in skill as swaps make them. Anyone in no whole squad is dropped."""
    in_squad = instance.in_squad
    by_task: dict[int, list[int]] = defaultdict(list)
    for index in np.flatnonzero(in_squad[picks[:, SLOT]]).tolist():
        by_task[instance.slot_task[picks[index, SLOT]]].append(index)
    if not by_task:
        return picks
    balanced = np.flatnonzero(instance.tiers.skill_price)
    skill = instance.tiers.skill[balanced[0]].tolist() if len(balanced) else [0] * instance.people
    wishes = [apart.people for _, apart in instance.rather_apart]
    dealer = _Dealer(skill, barred=_pairs(instance.apart), avoids=_pairs([*instance.apart, *wishes]))

    formed = picks.copy()
    for task, indexes in by_task.items():
        sizes = dict(
            zip(
                picks[indexes, PERSON].tolist(),
                instance.squad_size[picks[indexes, SLOT]].tolist(),
                strict=True,
            )
        )
        pinned = instance.pinned_on.get(task, [])
        unused, number = count(len(pinned) + 1), dict[int, int]()
        for squad in dealer.deal(sizes, [each for each in pinned if each.is_open]):
            own = squad.pinned.number if squad.pinned else next(unused)
            number |= dict.fromkeys((squad.leader, *squad.members), own)
        formed[indexes, SQUAD] = [number.get(person, 0) for person in sizes]
    return picks_of(formed[~in_squad[formed[:, SLOT]] | (formed[:, SQUAD] > 0)])


def _pairs(groups: Iterable[Sequence[int]]) -> dict[int, set[int]]:
    others: dict[int, set[int]] = defaultdict(set)
    for group in groups:
        for person in group:
            others[person] |= set(group) - {person}
    return others


class _Dealer:
    """A person joins one whom they avoid only for want of another place, and never one who is barred."""

    def __init__(self, skill: list[int], barred: dict[int, set[int]], avoids: dict[int, set[int]]) -> None:
        self._skill = skill
        self._barred = barred
        self._avoids = avoids

    def deal(self, sizes: dict[int, int], begun: list[PinnedSquad]) -> list[_Squad]:
        """`sizes` gives each leader's squad size, and 0 for a member. Squads `begun` by pins come first."""
        leaders = sorted((person for person in sizes if sizes[person]), key=lambda person: -sizes[person])
        # The hardest to place go first.
        members = sorted(
            (person for person in sizes if not sizes[person]),
            key=lambda person: (-len(self._avoids.get(person, ())), -self._skill[person]),
        )
        while True:
            squads = self._led(begun, {leader: sizes[leader] for leader in leaders})
            waiting = sorted((not s.pinned, s.total, at) for at, s in enumerate(squads) if not s.is_whole)
            for member in members:
                self._place(member, squads, waiting)
            if not (short := [squad for squad in squads if not squad.is_whole]):
                break
            if hopeless := [squad for squad in short if squad.pinned]:
                furthest = max(hopeless, key=lambda squad: squad.size - len(squad.members))
                begun = [each for each in begun if each is not furthest.pinned]
                continue
            missing = sum(squad.size - 1 - len(squad.members) for squad in short)
            for squad in short[::-1][: max(1, missing // short[0].size)]:
                leaders.remove(squad.leader)
        while self._swap_once(squads):
            pass
        return squads

    def _led(self, begun: list[PinnedSquad], free: dict[int, int]) -> list[_Squad]:
        """Each squad with its leader and its pins. `free` has the size of each leader who is not pinned."""
        squads = []
        for pinned in sorted(begun, key=lambda pinned: -len(pinned.members)):
            if pinned.leaders:
                leader, size = pinned.leaders[0], pinned.size
            elif able := [
                leader
                for leader, size in free.items()
                if pinned.lacks(size) >= 0 and self._barred.get(leader, set()).isdisjoint(pinned.members)
            ]:
                leader = min(
                    able, key=lambda p: (len(self._avoids.get(p, set()) & {*pinned.members}), free[p])
                )
                size = free.pop(leader)
            else:
                continue
            total = sum(self._skill[person] for person in (leader, *pinned.members))
            squads.append(_Squad(leader, size, total, list(pinned.members), pinned))
        return squads + [_Squad(leader, size, self._skill[leader]) for leader, size in free.items()]

    def _place(self, member: int, squads: list[_Squad], waiting: list[tuple[bool, int, int]]) -> None:
        """Into the weakest squad that suits. `waiting` is a heap of short squads' ranks and places."""
        passed, chosen = [], None
        while waiting and chosen is None:
            passed.append(heapq.heappop(waiting)[-1])
            chosen = passed[-1] if self._fits(member, squads[passed[-1]]) else None
        if chosen is None:
            barred = self._barred.get(member, set())
            chosen = next(
                (p for p in passed if barred.isdisjoint((squads[p].leader, *squads[p].members))), None
            )
        if chosen is not None:
            squads[chosen].members.append(member)
            squads[chosen].total += self._skill[member]
        for place in passed:
            if not squads[place].is_whole:
                heapq.heappush(waiting, (not squads[place].pinned, squads[place].total, place))

    def _fits(self, member: int, squad: _Squad, leaving: int = -1) -> bool:
        avoided = self._avoids.get(member)
        return not avoided or not (avoided & {squad.leader, *squad.members}) - {leaving}

    def _swap_once(self, squads: list[_Squad]) -> bool:
        ranked = sorted(squads, key=lambda squad: squad.total)
        for strong in reversed(ranked):
            for weak in ranked:
                if (gap := strong.total - weak.total) < 2:
                    break
                for (i, out), (j, back) in product(strong.movable, weak.movable):
                    moved = self._skill[out] - self._skill[back]
                    if 0 < moved < gap and self._fits(out, weak, back) and self._fits(back, strong, out):
                        strong.members[i], weak.members[j] = back, out
                        strong.total -= moved
                        weak.total += moved
                        return True
        return False
