"""The shifts and legs that the plan now has at other times than a version does."""

import datetime as dt
from dataclasses import dataclass, replace

from django.db.models import Count, Min

from rosterweb.rosters.duties import Terms, place_duties, read_duties
from rosterweb.rosters.edits import work_of
from rosterweb.rosters.models import Roster
from rosterweb.rosters.snapshot import plan_of
from rosterweb.rosters.trips import airport_clocks
from solver.plan.duties import calendar_of
from solver.plan.time import to_minute


@dataclass(frozen=True)
class Times:
    start: dt.datetime
    end: dt.datetime
    destination: str


@dataclass(frozen=True)
class Retimed:
    activity: str
    date: dt.date
    origin: str
    people: int
    told: Times
    now: Times


def retimed_in(roster: Roster) -> list[Retimed]:
    """In order of time. Work that the plan has dropped is not here: the checker calls that a violation."""
    plan = plan_of(roster.period)
    calendar = calendar_of(plan)
    clocks = airport_clocks(roster.period.unit_id, calendar)
    # A whole crew was told the same times, so one row is read for each shift or leg.
    crews = roster.assignments.values("shift", "flight", "date").annotate(first=Min("pk"), size=Count("pk"))
    sizes = crews.order_by("first").values_list("size", flat=True)
    told = read_duties(roster.assignments.filter(pk__in=crews.values("first")))
    # That row's person may have left, while the rest of the crew has not.
    rows = (replace(duty.row, person=anyone.id) for anyone in plan.people[:1] for duty in told)
    now = {work_of(duty.row): duty.terms for duty in place_duties(roster.period, plan, rows)}

    def times(terms: Terms, origin: str) -> Times:
        start = clocks.get(origin, calendar).local(to_minute(terms.start))
        return Times(
            start, clocks.get(terms.destination, calendar).local(to_minute(terms.end)), terms.destination
        )

    found = []
    for duty, size in zip(told, sizes, strict=False):
        work, old = work_of(duty.row), duty.terms
        new = now.get(work, old)
        if (old.start, old.end, old.destination) != (new.start, new.end, new.destination):
            found.append(Retimed(*work, size, times(old, duty.row.origin), times(new, duty.row.origin)))
    return sorted(found, key=lambda each: each.told.start)
