"""Between the solver's roster rows and the stored duties that also know their times."""

import datetime as dt
import json
from collections.abc import Collection, Iterable, Sequence
from dataclasses import dataclass, replace
from functools import cache
from typing import Any

from django.db.models import QuerySet, TextField
from django.db.models.functions import Cast

from rosterweb.operations.models import Shift
from rosterweb.operations.tables import flight_ids
from rosterweb.rosters.models import Period
from rosterweb.workforce.dated import BATCH
from rosterweb.workforce.models import Person
from solver.plan import model
from solver.plan.duties import calendar_of, duty_of
from solver.plan.legs import Leg, LegKey
from solver.plan.model import Assignment, Kind, Plan
from solver.plan.time import Calendar, to_datetime


@dataclass(frozen=True)
class Terms:
    """What a duty was when it was stored. The fields are columns of `Duty`."""

    name: str
    start: dt.datetime
    end: dt.datetime
    hours: float
    days: int = 1
    night: bool = False
    training: bool = False
    breaks: tuple[tuple[int, int], ...] = ()
    destination: str = ""

    @classmethod
    def of(cls, shift: model.Shift, day: int, calendar: Calendar) -> "Terms":
        duty = duty_of(shift, day, calendar)
        start, end = to_datetime(duty.start), to_datetime(duty.end)
        breaks = tuple((begins - duty.start, ends - duty.start) for begins, ends in duty.breaks)
        return cls(shift.name, start, end, duty.credit, duty.days, duty.night, duty.training, breaks)

    @classmethod
    def of_leg(cls, leg: Leg, credited_share: float) -> "Terms":
        start, end, flight = to_datetime(leg.departure), to_datetime(leg.arrival), leg.flight
        return cls(flight.number, start, end, credited_share * leg.hours, destination=flight.destination)

    def breaks_in(self, zone: dt.tzinfo) -> list[dict[str, dt.datetime]]:
        def after(minutes: int) -> dt.datetime:
            return (self.start + dt.timedelta(minutes=minutes)).astimezone(zone)

        return [{"start": after(since), "end": after(until)} for since, until in self.breaks]


@dataclass(frozen=True)
class TimedDuty:
    row: Assignment
    terms: Terms

    def reaches(self, day: dt.date, midnight: dt.datetime) -> bool:
        """Whether it occupies, or runs into, the day that opens at `midnight` or a later one."""
        return (day - self.row.date).days < self.terms.days or self.terms.end > midnight


def read_duties(duties: QuerySet[Any]) -> list[TimedDuty]:
    """The rows of any table of `Duty`, in one query and in the order stored."""

    # Thousands of rows share the same times, so these are fetched as text and each is parsed once.
    @cache
    def terms_of(name: str, start: str, end: str, breaks: str, destination: str, *rest: Any) -> Terms:
        terms = Terms(name, _moment(start), _moment(end), *rest)
        return replace(terms, breaks=tuple(map(tuple, json.loads(breaks))), destination=destination)

    columns = duties.order_by("pk").values_list(
        *("person__code", "shift__code", "flight__number", "flight__origin__code"),
        *("date", "role", "kind", "squad", "name"),
        *(Cast(column, TextField()) for column in ("start", "end", "breaks")),
        *("destination", "hours", "days", "night", "training"),
    )
    return [
        TimedDuty(
            Assignment(person, shift or flight, date, role, Kind(kind), origin or "", squad), terms_of(*terms)
        )
        for person, shift, flight, origin, date, role, kind, squad, *terms in columns
    ]


def by_person(duties: Iterable[TimedDuty]) -> dict[str, list[TimedDuty]]:
    found: dict[str, list[TimedDuty]] = {}
    for duty in duties:
        found.setdefault(duty.row.person, []).append(duty)
    return found


def _moment(text: str) -> dt.datetime:
    """Django keeps every connection in UTC; only PostgreSQL's text says so."""
    return dt.datetime.fromisoformat(text).replace(tzinfo=dt.UTC)


def place_duties(period: Period, plan: Plan, rows: Iterable[Assignment]) -> list[TimedDuty]:
    """The rows at the plan's times. Those whose person, shift or leg the plan lacks are left out."""
    calendar = calendar_of(plan)
    people = {person.id for person in plan.people}
    shifts = {shift.id: shift for shift in plan.shifts}

    @cache
    def terms_of(kind: Kind, activity: str, date: dt.date, origin: str) -> Terms | None:
        if not kind.is_leg and (shift := shifts.get(activity)):
            return Terms.of(shift, calendar.day(date), calendar)
        if kind.is_leg and (leg := plan.timetable.find(activity, date, origin)):
            return Terms.of_leg(leg, plan.flying.deadhead_credit if kind is Kind.DEADHEAD else 1)
        return None

    return [
        TimedDuty(row, terms)
        for row in rows
        if row.person in people and (terms := terms_of(row.kind, row.activity, row.date, row.origin))
    ]


def legs_named(rows: Iterable[Assignment]) -> set[LegKey]:
    return {(row.activity, row.date, row.origin) for row in rows if row.kind.is_leg}


def person_ids(unit: int, codes: Collection[str]) -> dict[str, int]:
    """For those codes, and where they are many, for all the unit's."""
    people = Person.objects.filter(unit=unit)
    return dict((people.filter(code__in=codes) if len(codes) <= BATCH else people).values_list("code", "pk"))


def duty_columns(period: Period, duties: Sequence[TimedDuty]) -> list[dict[str, Any]]:
    """For each duty, its columns in a table of `Duty`."""
    people = person_ids(period.unit_id, {duty.row.person for duty in duties})
    shifts = dict(Shift.objects.filter(unit=period.unit_id).values_list("code", "pk"))
    legs = flight_ids(period.unit_id, legs_named(duty.row for duty in duties))

    def columns(row: Assignment) -> dict[str, Any]:
        return {
            "person_id": people[row.person],
            "shift_id": None if row.kind.is_leg else shifts[row.activity],
            "flight_id": legs[row.activity, row.date, row.origin] if row.kind.is_leg else None,
            "kind": row.kind.value,
            "date": row.date,
            "role": row.role,
            "squad": row.squad,
        }

    return [columns(duty.row) | vars(duty.terms) for duty in duties]
