"""Parts of a roster that must stay as they are, days off included."""

import datetime as dt
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from solver.plan.duties import Duty, Line
from solver.plan.model import Assignment, Plan, Roster
from solver.plan.placement import Placement

# By person and day of the period. The days before it go with its first, and those after it with its last.
HeldDays = NDArray[np.bool_]


@dataclass(frozen=True)
class Hold:
    """One person's whole period, everyone's `date`, or with both, that person's day."""

    person: str = ""
    date: dt.date | None = None


def held_days(plan: Plan, keep: Iterable[Hold] = ()) -> HeldDays:
    """A hold on someone or some day that the plan lacks has nothing to keep."""
    number = {person.id: index for index, person in enumerate(plan.people)}
    held = np.zeros((len(number), plan.days), dtype=bool)
    for hold in keep:
        day = (hold.date - plan.start).days if hold.date else 0
        if 0 <= day < plan.days and (not hold.person or hold.person in number):
            held[number[hold.person] if hold.person else slice(None), day if hold.date else slice(None)] = (
                True
            )
    return held


def beside_pins(plan: Plan, rows: Iterable[Assignment]) -> Roster:
    """The pins, and the rows that repeat no duty of history, of the pins or of each other."""
    found: dict[object, Assignment] = {}
    for row in (*plan.history, *plan.pins, *rows):
        found.setdefault((row.person, row.activity, row.date, row.origin), row)
    return tuple(found.values())[len(plan.history) :]


def with_held_pinned(plan: Plan, start: Sequence[Assignment], held: HeldDays) -> Plan:
    """Each shift and trip of `start` that touches a held day is pinned whole, if the plan can place it."""
    if not held.any():
        return plan
    placed, kept = Placement(plan, beside_pins(plan, start)), []
    for line, own in zip(placed.lines.values(), held.tolist(), strict=True):
        for days, rows in _stints(line, by_the_clock=bool(plan.flights)):
            if any(own[min(max(0, day), plan.days - 1)] for day in days):
                kept += rows
    return replace(plan, pins=beside_pins(plan, kept))


def _stints(line: Line, *, by_the_clock: bool) -> Iterator[tuple[range, list[Assignment]]]:
    """Its shifts and trips, each with its days. `by_the_clock`, a night shift has the next day too."""
    calendar, rows_on = line.calendar, dict(zip(map(id, line.duties), line.rows_on, strict=True))
    for duty, rows in zip(line.duties, line.rows_on, strict=True):
        if not duty.sectors:
            last = max(duty.occupied[-1], calendar.day_at(duty.end - 1) if by_the_clock else duty.day)
            yield range(duty.day, last + 1), list(rows)
    for trip in line.trips:
        for duties in _connected(trip.duties):
            days = calendar.days_touched(duties[0].start, max(duty.end for duty in duties))
            yield days, [row for duty in duties for row in rows_on[id(duty)]]


def _connected(duties: Sequence[Duty]) -> list[list[Duty]]:
    """A trip that has lost its way home runs on into the next, which is no reason to hold that too."""
    parts = [[duties[0]]]
    for before, after in pairwise(duties):
        if before.sectors[-1].leg.flight.destination != after.sectors[0].leg.flight.origin:
            parts.append([])
        parts[-1].append(after)
    return parts
