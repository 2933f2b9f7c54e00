"""The places that a person can take on each task, and who may take them."""

from collections import defaultdict
from dataclasses import dataclass

import numpy as np

from solver.engines.arrays import Bools, ints
from solver.plan.duties import Seats, needs_of, seats_of
from solver.plan.model import MEMBER_ROLE, Plan
from solver.plan.tasks import Tasks


@dataclass(frozen=True)
class Slot:
    """The seats of one demand, the members of all squads on a task, or a place on a training shift.

    `need` is how many people are wanted in it; in a demand for squads, those are the leaders.
    """

    task: int
    role: str
    need: int
    capped: bool
    seats: Seats | None = None
    for_members: bool = False

    @property
    def squad(self) -> int:
        """The size of the squad that each person in the slot leads, or 0."""
        return self.seats.squad if self.seats else 0


def takes_standby(seats: Seats) -> bool:
    return seats.over_cost is not None and not seats.squad


def slots_of(plan: Plan, tasks: Tasks) -> list[Slot]:
    """In order of task. Where a duty has a twin for standby, those beyond the demand sit on the twin."""
    demand: dict[tuple[str, int], list[Seats]] = defaultdict(list)
    for seats in seats_of(plan):
        demand[seats.shift, tasks.calendar.day(seats.date)].append(seats)
    twinned = {(duty.activity, duty.day) for duty in tasks.duties if duty.standby}
    slots = []
    for task in tasks.in_period:
        duty = tasks.duties[task]
        wanted = demand[duty.activity, duty.day]
        spare = [s for s in wanted if (duty.activity, duty.day) in twinned and takes_standby(s)]
        if duty.standby:
            slots += [Slot(task, seats.role, 0, False, seats) for seats in spare]
            continue
        if duty.training:
            slots.append(Slot(task, "", 0, capped=False))
        slots += [Slot(task, s.role, s.count, s.over_cost is None or s in spare, s) for s in wanted]
        if squads := [seats for seats in wanted if seats.squad > 1]:
            members = sum(seats.count * (seats.squad - 1) for seats in squads)
            capped = all(seats.over_cost is None for seats in squads)
            slots.append(Slot(task, MEMBER_ROLE, members, capped, for_members=True))
    return sorted(slots, key=lambda slot: slot.task)


def eligible(plan: Plan, tasks: Tasks, slots: list[Slot]) -> Bools:
    """For each person and slot, whether they are qualified for it and not absent."""
    calendar = tasks.calendar
    number = {person.id: index for index, person in enumerate(plan.people)}
    horizon = calendar.day_at(int(tasks.end.max(initial=calendar.minute(0)))) + 1
    midnights = ints(calendar.minute(day) for day in range(horizon + 1))
    slot_tasks = ints(slot.task for slot in slots)
    first = ints(tasks.duties[task].day for task in slot_tasks)
    after = np.maximum(first + 1, np.searchsorted(midnights, tasks.end[slot_tasks]))

    def throughout(days: Bools) -> Bools:
        gaps = np.pad(np.cumsum(~days, axis=1), ((0, 0), (1, 0)))
        clear: Bools = gaps[:, after] == gaps[:, first]
        return clear

    present = np.ones((len(number), horizon), dtype=bool)
    for absence in plan.absences:
        away = max(0, calendar.day(absence.first_day)), max(0, calendar.day(absence.last_day) + 1)
        present[number[absence.person], slice(*away)] = False
    allowed = throughout(present)

    needs = [frozenset() if slot.for_members else needs_of(slot.role) for slot in slots]
    held = {name: np.zeros_like(present) for name in frozenset[str]().union(*needs)}
    for index, person in enumerate(plan.people):
        for name in held.keys() & {person.rank, *person.qualifications}:
            held[name][index] = True
    for paper in plan.certifications:
        if paper.qualification in held:
            begins = max(0, calendar.day(paper.valid_from)) if paper.valid_from else 0
            ends = max(0, calendar.day(paper.valid_until) + 1) if paper.valid_until else horizon
            held[paper.qualification][number[paper.person], begins:ends] = True
    for name, days in held.items():
        allowed &= throughout(days) | np.array([name not in need for need in needs])
    return allowed
