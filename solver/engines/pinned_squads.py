"""Squads that pins have begun, or filled."""

from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass, replace

import numpy as np

from solver.engines.arrays import Bools, Ints
from solver.engines.slots import Slot
from solver.plan.model import Assignment
from solver.plan.placement import is_member

# What a squad that could have been completed adds to the breach of minimums: more than any lack of hours.
UNFINISHED = 1000.0


@dataclass(frozen=True)
class PinnedSquad:
    """`number` counts from 1 on its task. `size` is 0 unless it has one leader, on a seat for squads.

    One that `is_open` is either completed or left as it was pinned. Nobody joins any other.
    """

    task: int
    number: int
    label: str
    leaders: tuple[int, ...]
    members: tuple[int, ...]
    size: int
    is_open: bool = False

    @property
    def people(self) -> tuple[int, ...]:
        return (*self.leaders, *self.members)

    @property
    def is_whole(self) -> bool:
        return len(self.people) == self.size

    def lacks(self, size: int) -> int:
        """How many more members it needs to be of that size."""
        return size - 1 - len(self.members)


def pinned_squads(
    pins: Iterable[tuple[Assignment, int, int, int | None]], slots: Sequence[Slot], allowed: Bools
) -> dict[int, list[PinnedSquad]]:
    """By task. Each pin comes with its person, task and slot."""
    groups: dict[int, dict[str, list[tuple[int, bool, int]]]] = defaultdict(lambda: defaultdict(list))
    for row, person, task, slot in pins:
        groups[task][row.squad].append((person, is_member(row), 0 if slot is None else slots[slot].squad))
    found: dict[int, list[PinnedSquad]] = defaultdict(list)
    for task, by_label in groups.items():
        takers = [(slot, int(allowed[:, i].sum())) for i, slot in enumerate(slots) if slot.task == task]
        for number, (label, places) in enumerate(by_label.items(), 1):
            leaders = {person: size for person, follows, size in places if not follows}
            members = tuple(person for person, follows, _ in places if follows)
            size = sum(leaders.values()) if len(leaders) == 1 else 0
            squad = PinnedSquad(task, number, label, tuple(leaders), members, size)
            found[task].append(replace(squad, is_open=_may_be_completed(squad, takers)))
    return dict(found)


def _may_be_completed(squad: PinnedSquad, takers: Sequence[tuple[Slot, int]]) -> bool:
    """`takers` says how many may take each slot of its task."""
    members = sum(count for slot, count in takers if slot.for_members)
    if squad.leaders:
        return 0 < squad.lacks(squad.size) <= members
    return any(count and 0 <= squad.lacks(slot.squad) <= members for slot, count in takers)


def spare_members(squads: Iterable[PinnedSquad], task_count: int) -> Ints:
    """By task, the members in its open squads, less all that the leaders of those ask for."""
    spare = np.zeros(task_count, dtype=np.int64)
    for squad in squads:
        if squad.is_open:
            spare[squad.task] += len(squad.members) - max(0, squad.size - 1)
    return spare
