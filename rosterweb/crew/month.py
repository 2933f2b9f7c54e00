"""One person's month, from published rosters only."""

import calendar
import datetime as dt
from collections import defaultdict
from typing import Any

from django.db.models import Q

from rosterweb.crew.trips import trips_data, trips_in
from rosterweb.operations.models import ShiftDefinition
from rosterweb.rosters.colours import colours_of, flies
from rosterweb.rosters.duties import TimedDuty, read_duties
from rosterweb.rosters.models import Assignment, Roster, RosterState
from rosterweb.workforce.dated import Span
from rosterweb.workforce.models import Absence, Person, Unit
from solver.plan.model import MEMBER_ROLE
from solver.plan.time import Calendar, zone

_DAY = dt.timedelta(days=1)


def month_of(person: Person, first: dt.date) -> dict[str, Any]:
    """A duty begun before the month is listed if it runs into it, but its hours are the earlier month's."""
    unit = person.unit
    local = zone(unit.timezone)
    last = first.replace(day=calendar.monthrange(first.year, first.month)[1])
    midnight = dt.datetime.combine(first, dt.time(), local)

    days = Calendar(first, last.day, unit.timezone)
    trips = trips_in(person, days)
    flown = sum(duty.credit for trip in trips for duty in trip.duties if days.holds(duty.day))

    published = Assignment.objects.filter(
        person=person, roster__state=RosterState.PUBLISHED, date__lte=last, flight=None
    )
    near = published.filter(Q(date__gte=first) | Q(end__gt=midnight) | Q(days__gt=1))
    duties = [duty for duty in read_duties(near) if duty.reaches(first, midnight)]
    duties.sort(key=lambda duty: duty.terms.start)
    rosters = Roster.objects.filter(
        state=RosterState.PUBLISHED, period__unit=unit, period__start__lte=last, period__end__gte=first
    )
    colours = _colours(unit, dict(near.values_list("date", "roster__period__start")))
    squads = _squads(unit, duties)
    return {
        "month": f"{first:%Y-%m}",
        "timezone": unit.timezone,
        "unit": unit.name,
        "hours": flown + sum(duty.terms.hours for duty in duties if duty.row.date >= first),
        "duties": [
            vars(duty.row)
            | vars(duty.terms)
            | {"start": duty.terms.start.astimezone(local), "end": duty.terms.end.astimezone(local)}
            | {
                "breaks": duty.terms.breaks_in(local),
                "colour": colours[duty.row.date].get(duty.row.activity, 0),
                "squad_people": squads[duty.row.date, duty.row.activity, duty.row.squad],
            }
            for duty in duties
        ],
        **trips_data(person, trips, days),
        "absences": _absences(person, first, last),
        "published": rosters.select_related("period").order_by("period__start"),
        "next_published": _next_published(unit, last),
    }


def _next_published(unit: Unit, last: dt.date) -> str | None:
    later = unit.periods.filter(rosters__state=RosterState.PUBLISHED, end__gt=last).first()
    return f"{max(later.start, last + _DAY):%Y-%m}" if later else None


def _colours(unit: Unit, period_starts: dict[dt.date, dt.date]) -> dict[dt.date, dict[str, int]]:
    """For each day, the colours that the calendar of its period has."""
    shifts = list(ShiftDefinition.objects.filter(shift__unit=unit).select_related("shift").order_by("shift"))
    flying = flies(unit.pk)
    return {
        day: colours_of(
            ((row.shift.code, row.night, row.training) for row in shifts if row.holds_on(start)),
            flying=flying,
        )
        for day, start in period_starts.items()
    }


def _squads(unit: Unit, duties: list[TimedDuty]) -> dict[tuple[dt.date, str, str], list[dict[str, Any]]]:
    squads = defaultdict(list)
    own = Q(pk__in=[])
    for row in (duty.row for duty in duties if duty.row.squad):
        own |= Q(date=row.date, shift__code=row.activity, squad=row.squad)
    rows = Assignment.objects.filter(own, roster__period__unit=unit, roster__state=RosterState.PUBLISHED)
    columns = rows.values_list("date", "shift__code", "squad", "person__code", "person__name", "role")
    for date, shift, squad, code, name, role in sorted(
        columns, key=lambda row: (row[5] == MEMBER_ROLE, row[3])
    ):
        squads[date, shift, squad].append({"id": code, "name": name, "leads": role != MEMBER_ROLE})
    return squads


def _absences(person: Person, first: dt.date, last: dt.date) -> list[dict[str, Any]]:
    """Each cut to the span that it is on record for, since the next period's plan may say otherwise."""
    rows = Absence.objects.filter(person=person, first_day__lte=last, last_day__gte=first)
    found = []
    for row in rows.overlapping(Span(first, last + _DAY)).order_by("first_day", "since"):
        first_day = max(row.first_day, row.since)
        last_day = min(row.last_day, row.until - _DAY) if row.until else row.last_day
        if max(first_day, first) <= min(last_day, last):
            found.append({"first_day": first_day, "last_day": last_day, "kind": row.kind})
    return found
