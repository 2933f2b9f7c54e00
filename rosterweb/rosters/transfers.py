"""The history of people whose base has changed.

The checker parts someone's legs into trips at their present base, so trips from a former one would read as
one that never came home. Each such leg gets a stand-in, such as `X1~TPE~KHH`, with the same times and the two
bases exchanged. Hours, rests and days off then count as they were worked.
"""

import datetime as dt
from collections import defaultdict
from dataclasses import replace
from itertools import takewhile

from rosterweb.rosters.history import reach_of
from rosterweb.rosters.models import Period
from rosterweb.workforce.dated import Span
from rosterweb.workforce.models import Employment
from solver.plan.duties import calendar_of
from solver.plan.legs import Leg
from solver.plan.model import Assignment, Flight, Plan

_Flown = list[tuple[Assignment, Leg]]


def with_transfers(plan: Plan, period: Period) -> Plan:
    bases = {person.id: person.base for person in plan.people}
    former = _former_bases(plan, period, bases)
    flown: dict[str, _Flown] = defaultdict(list)
    for row in plan.history:
        if row.person in former and row.kind.is_leg:
            flown[row.person].append((row, plan.timetable.leg_of(row)))

    rows: dict[Assignment, Assignment] = {}
    flights: dict[Flight, None] = {}
    for person, legs in flown.items():
        legs.sort(key=lambda each: each[1].departure)
        for old, until in former[person]:
            ended = _trips_ended(plan, legs, old, bases[person], until)
            del legs[: len(ended)]
            for row, leg in ended if old != bases[person] else ():
                flight = _stand_in(leg.flight, old, bases[person])
                date = plan.timetable.clocks[flight.origin].local(leg.departure).date()
                rows[row] = replace(row, activity=flight.number, date=date, origin=flight.origin)
                flights[flight] = None
    if not rows:
        return plan
    flights = dict.fromkeys([*flights, *plan.flights])
    return replace(plan, history=tuple(rows.get(row, row) for row in plan.history), flights=tuple(flights))


def _former_bases(plan: Plan, period: Period, bases: dict[str, str]) -> dict[str, list[tuple[str, dt.date]]]:
    """For those who had another base within reach of history: each that they had, and when that ended."""
    ended = Employment.objects.filter(
        person__unit=period.unit_id, until__lte=period.start, base__isnull=False
    )
    recent = ended.overlapping(Span(period.start - reach_of(plan), period.start)).order_by("since")
    had = defaultdict(list)
    for person, base, until in recent.values_list("person__code", "base__code", "until"):
        had[person].append((base, until or period.start))
    return {
        person: own
        for person, own in had.items()
        if person in bases and any(base != bases[person] for base, _ in own)
    }


def _trips_ended(plan: Plan, legs: _Flown, old: str, new: str, until: dt.date) -> _Flown:
    """The first of the legs, as far as they are trips that came home to `old` before the period."""
    calendar = calendar_of(plan)
    moved, opens = calendar.minute(calendar.day(until)), calendar.minute(0)

    def is_from_old(each: tuple[Assignment, Leg]) -> bool:
        leg = each[1]
        has_moved = leg.departure >= moved and new in (leg.flight.origin, leg.flight.destination)
        return leg.arrival <= opens and not has_moved

    found = list(takewhile(is_from_old, legs))
    while found and found[-1][1].flight.destination != old:
        found.pop()
    return found


def _stand_in(flight: Flight, old: str, new: str) -> Flight:
    exchanged = {old: new, new: old}
    return replace(
        flight,
        number=f"{flight.number}~{old}~{new}",
        origin=exchanged.get(flight.origin, flight.origin),
        destination=exchanged.get(flight.destination, flight.destination),
    )
