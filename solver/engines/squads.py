"""The second stage for squads: share out the people on each task among its leaders."""

import heapq
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, field
from itertools import product

import numpy as np

from solver.engines.instance import PERSON, SLOT, SQUAD, Instance, Picks, picks_of


@dataclass(eq=False)
class _Squad:
    leader: int
    size: int
    total: int
    members: list[int] = field(default_factory=list)

    @property
    def is_whole(self) -> bool:
        return len(self.members) + 1 == self.size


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
    for indexes in by_task.values():
        sizes = dict(
            zip(
                picks[indexes, PERSON].tolist(),
                instance.squad_size[picks[indexes, SLOT]].tolist(),
                strict=True,
            )
        )
        squads = dealer.deal(sizes)
        number = {person: n for n, squad in enumerate(squads, 1) for person in (squad.leader, *squad.members)}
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

    def deal(self, sizes: dict[int, int]) -> list[_Squad]:
        """`sizes` gives each leader's squad size, and 0 for a member."""
        leaders = sorted((person for person in sizes if sizes[person]), key=lambda person: -sizes[person])
        # The hardest to place go first.
        members = sorted(
            (person for person in sizes if not sizes[person]),
            key=lambda person: (-len(self._avoids.get(person, ())), -self._skill[person]),
        )
        while True:
            squads = [_Squad(leader, sizes[leader], self._skill[leader]) for leader in leaders]
            waiting = sorted((s.total, place) for place, s in enumerate(squads) if not s.is_whole)
            for member in members:
                self._place(member, squads, waiting)
            if not (short := [squad for squad in squads if not squad.is_whole]):
                break
            missing = sum(squad.size - 1 - len(squad.members) for squad in short)
            for squad in short[::-1][: max(1, missing // short[0].size)]:
                leaders.remove(squad.leader)
        while self._swap_once(squads):
            pass
        return squads

    def _place(self, member: int, squads: list[_Squad], waiting: list[tuple[int, int]]) -> None:
        """Into the weakest squad that suits. `waiting` is a heap of the short squads' totals and places."""
        passed, chosen = [], None
        while waiting and chosen is None:
            passed.append(heapq.heappop(waiting)[1])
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
                heapq.heappush(waiting, (squads[place].total, place))

    def _fits(self, member: int, squad: _Squad, leaving: int = -1) -> bool:
        avoided = self._avoids.get(member)
        return not avoided or not (avoided & {squad.leader, *squad.members}) - {leaving}

    def _swap_once(self, squads: list[_Squad]) -> bool:
        ranked = sorted(squads, key=lambda squad: squad.total)
        for strong in reversed(ranked):
            for weak in ranked:
                if (gap := strong.total - weak.total) < 2:
                    break
                for (i, out), (j, back) in product(enumerate(strong.members), enumerate(weak.members)):
                    moved = self._skill[out] - self._skill[back]
                    if 0 < moved < gap and self._fits(out, weak, back) and self._fits(back, strong, out):
                        strong.members[i], weak.members[j] = back, out
                        strong.total -= moved
                        weak.total += moved
                        return True
        return False
