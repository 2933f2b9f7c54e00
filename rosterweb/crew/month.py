"""One person's month, from published rosters only."""

import calendar
import datetime as dt
from typing import Any

from django.db.models import Q

from rosterweb.rosters.duties import read_duties
from rosterweb.rosters.models import Assignment, Roster, RosterState
from rosterweb.workforce.dated import Span
from rosterweb.workforce.models import Absence, Person
from solver.plan.time import zone

_DAY = dt.timedelta(days=1)


def month_of(person: Person, first: dt.date) -> dict[str, Any]:
    """A duty begun before the month is listed if it runs into it, but its hours are the earlier month's."""
    unit = person.unit
    local = zone(unit.timezone)
    last = first.replace(day=calendar.monthrange(first.year, first.month)[1])
    midnight = dt.datetime.combine(first, dt.time(), local)

    published = Assignment.objects.filter(person=person, roster__state=RosterState.PUBLISHED, date__lte=last)
    near = published.filter(Q(date__gte=first) | Q(end__gt=midnight) | Q(days__gt=1))
    duties = [duty for duty in read_duties(near) if duty.reaches(first, midnight)]
    duties.sort(key=lambda duty: duty.terms.start)
    rosters = Roster.objects.filter(
        state=RosterState.PUBLISHED, period__unit=unit, period__start__lte=last, period__end__gte=first
    )
    return {
        "month": f"{first:%Y-%m}",
        "timezone": unit.timezone,
        "unit": unit.name,
        "hours": sum(duty.terms.hours for duty in duties if duty.row.date >= first),
        "duties": [
            vars(duty.row)
            | vars(duty.terms)
            | {"start": duty.terms.start.astimezone(local), "end": duty.terms.end.astimezone(local)}
            for duty in duties
        ],
        "absences": _absences(person, first, last),
        "published": rosters.select_related("period").order_by("period__start"),
    }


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
