"""The tables that can be revised: how each is read from a plan, put back into one, and stored."""

import datetime as dt
from collections import defaultdict
from collections.abc import Callable, Hashable, Iterable, Sequence
from dataclasses import dataclass, replace
from operator import attrgetter
from typing import Any

from django.db.models import Q

from rosterweb.operations.tables import store_shifts
from rosterweb.rosters.models import ListedFlight, Period
from rosterweb.rosters.snapshot import stated_plan
from rosterweb.rosters.timetable import list_airports
from rosterweb.setup.demand import folded, spelt_out
from rosterweb.setup.faults import fault, label, refuse_any
from rosterweb.workforce import tables as workforce
from rosterweb.workforce.dated import Span
from rosterweb.workforce.models import Airport, Person
from solver.plan.model import Plan
from solver.text import Text

Rows = Sequence[Any]

_ZONE_IN_USE = Text(
    "flights have been timed by {zone}, so it cannot change while any period lists one at this airport",
    "已有航班依 {zone} 計時；只要仍有期間列有此機場的航班，就無法變更",
)


@dataclass(frozen=True)
class Revision:
    """One period's share of a change. `rows` are those that came or went, and `span` is where it holds."""

    period: Period
    span: Span
    before: Plan
    after: Plan
    rows: Rows


@dataclass(frozen=True)
class Table:
    """Rows with the same `key` are the same thing, said differently.

    `moves_duties` if a change can drop or retime a duty of a roster.
    """

    read: Callable[[Plan], Rows]
    put: Callable[[Plan, Rows], Plan]
    store: Callable[[Revision], None]
    key: Callable[[Any], Hashable] = lambda row: row
    moves_duties: bool = False


def last_day_of(row: object) -> dt.date:
    """After this, the row has no bearing on a period."""
    days = (getattr(row, field, None) for field in ("last_day", "date", "day"))
    return next((day for day in days if isinstance(day, dt.date)), dt.date.max)


def spans_from(period: Period) -> list[tuple[Period, Span]]:
    """The period and those after it, each with the span for which its data holds."""
    periods = [period, *period.unit.periods.filter(start__gt=period.start)]
    ends = [*(later.start for later in periods[1:]), None]
    return [(each, Span(each.start, end)) for each, end in zip(periods, ends, strict=True)]


def _with(plan: Any, field: str, value: object) -> Any:
    return replace(plan, **{field: value})


def _personal(name: str, store: Callable[..., None]) -> Table:
    return Table(
        attrgetter(name),
        lambda plan, rows: _with(plan, name, tuple(dict.fromkeys(rows))),
        lambda it: store(it.period.unit, it.after, it.span, {row.person for row in it.rows}),
    )


def _setting(name: str, *, moves_duties: bool = False) -> Table:
    """A table of one row, which can only be replaced."""
    return Table(
        lambda plan: [getattr(plan, name)],
        lambda plan, rows: _with(plan, name, rows[-1]),
        _store_policy,
        key=type,
        moves_duties=moves_duties,
    )


def _store_policy(it: Revision) -> None:
    workforce.store_policy(it.period.unit, it.after, it.span)


def _put_certifications(plan: Plan, rows: Rows) -> Plan:
    """The rows include the qualifications that never expire."""
    people = tuple(replace(p, qualifications=frozenset()) if p.qualifications else p for p in plan.people)
    return replace(plan, people=people, certifications=tuple(dict.fromkeys(rows)))


def _store_people(it: Revision) -> None:
    unit, ids = it.period.unit, {row.id for row in it.rows}
    # A change to someone who has given notice must not take them on again.
    notice = Person.objects.filter(unit=unit, retired_on__gt=it.span.since).values_list("code", "retired_on")
    ends = {code: day for code, day in notice if day and day < (it.span.until or dt.date.max)}
    by_end = defaultdict(set)
    for code in ids:
        by_end[ends.get(code, it.span.until)].add(code)
    returning = (ids - {person.id for person in it.before.people}) & _known(it.period)
    for until, codes in by_end.items():
        workforce.store_employments(unit, it.after, Span(it.span.since, until), codes)
    # The certificates of someone who comes back were on record, but not in the plan.
    held = stated_plan(it.period).certifications if returning else it.after.certifications
    workforce.store_certifications(unit, replace(it.after, certifications=held), it.span, ids)


def _known(period: Period) -> set[str]:
    return set(Person.objects.filter(unit=period.unit_id).values_list("code", flat=True))


def _put_shifts(plan: Plan, rows: Rows) -> Plan:
    """A shift that goes takes its demand and requests along."""
    gone = {shift.id for shift in plan.shifts} - {shift.id for shift in rows}

    def kept(naming: Iterable[Any]) -> tuple[Any, ...]:
        return tuple(row for row in naming if row.shift not in gone)

    return replace(plan, shifts=tuple(rows), demand=kept(plan.demand), requests=kept(plan.requests))


def _store_shifts(it: Revision) -> None:
    store_shifts(it.period.unit, it.after, it.span)
    if dropped := set(it.before.requests) - set(it.after.requests):
        workforce.store_requests(it.period.unit, it.after, it.span, {row.person for row in dropped})


def _store_airports(it: Revision) -> None:
    codes = {row.code for row in it.rows}
    listed = [row for row in it.after.airports if row.code in codes]
    flown = ListedFlight.objects.filter(period__unit=it.period.unit_id)
    in_use = Q(pk__in=flown.values("flight__origin")) | Q(pk__in=flown.values("destination"))
    zones = dict(Airport.objects.filter(in_use).values_list("code", "timezone"))
    refuse_any(
        fault("airports", label(it.after, row), "timezone", _ZONE_IN_USE.format(zone=zones[row.code]))
        for row in listed
        if zones.get(row.code, row.timezone) != row.timezone
    )
    it.period.listed_airports.filter(airport__code__in=codes).delete()
    list_airports(it.period, listed)


TABLES = {
    "people": Table(
        attrgetter("people"),
        lambda plan, rows: replace(plan, people=tuple(rows)),
        _store_people,
        key=attrgetter("id"),
    ),
    "certifications": replace(
        _personal("certifications", workforce.store_certifications),
        read=workforce.certifications_of,
        put=_put_certifications,
    ),
    "absences": _personal("absences", workforce.store_absences),
    "requests": _personal("requests", workforce.store_requests),
    "shifts": Table(attrgetter("shifts"), _put_shifts, _store_shifts, attrgetter("id"), moves_duties=True),
    "demand": Table(
        lambda plan: spelt_out(plan.demand),
        lambda plan, rows: replace(plan, demand=folded(rows)),
        _store_shifts,
        key=attrgetter("day", "shift", "role"),
    ),
    "airports": Table(
        attrgetter("airports"),
        lambda plan, rows: replace(plan, airports=tuple(rows)),
        _store_airports,
        key=attrgetter("code"),
    ),
    "costs": _setting("costs"),
    "flight_pay": Table(
        attrgetter("costs.flight_pay"),
        lambda plan, rows: replace(
            plan, costs=replace(plan.costs, flight_pay=tuple(sorted(rows, key=attrgetter("over_hours"))))
        ),
        _store_policy,
        key=attrgetter("over_hours"),
    ),
    "flying": _setting("flying", moves_duties=True),
    "objectives": Table(
        attrgetter("objectives"), lambda plan, rows: replace(plan, objectives=tuple(rows)), _store_policy
    ),
}
