"""Opening the period after a unit's last."""

import calendar
import datetime as dt
from collections.abc import Iterator
from dataclasses import asdict, replace

from django.db import transaction

from rosterweb.accounts.models import User
from rosterweb.operations.models import Flight as StoredFlight
from rosterweb.operations.tables import store_shifts
from rosterweb.refusals import Conflict
from rosterweb.rosters.models import Change, ListedFlight, Period
from rosterweb.rosters.services import lock
from rosterweb.rosters.snapshot import stated_plan
from rosterweb.rosters.timetable import flights_of, list_airports, list_flights
from rosterweb.setup.faults import check, joined
from rosterweb.setup.leaving import forget_leavers
from rosterweb.setup.listing import WAY_HOME
from rosterweb.setup.pattern import pattern_of
from rosterweb.setup.tables import last_day_of
from rosterweb.workforce.dated import Span
from rosterweb.workforce.tables import store_absences, store_requests
from solver.plan.legs import LegKey
from solver.plan.model import Plan
from solver.plan.time import zone
from solver.text import Text

_DAY, _WEEK = dt.timedelta(1), dt.timedelta(7)
# The most by which a leg's local date can differ from its day in the unit's zone.
_ZONES_APART = 2
_MOST_NAMED = 8

_OPEN_ALREADY = Text("The period after this one is already open.", "下一個期間已經開啟。")
_CARRIED = Text(
    "Carried over: people ({people}) with their certifications and any leave still to come,"
    " shifts ({shifts}), weekly demand, rules, costs and objectives.",
    "已沿用：人員（{people} 人）及其證照與尚未結束的請假、班別（{shifts} 種）、每週需求、規則、成本與目標。",
)
_REPEATED = Text(
    "The weekly timetable was repeated at the same local times until {last}. Flights: {flights}. Airports:"
    " {airports}.",
    "每週航班已依相同的當地時間重複至 {last}，共 {flights} 個航班、{airports} 個機場。",
)
_IRREGULAR = Text(
    "Not repeated, as they did not run every week: {numbers}.",
    "下列航班並非每週執行，因此未重複：{numbers}。",
)
_CLOCKS = Text(
    "A change of the clocks alters the block time of {numbers}; check their times.",
    "因日光節約時間調整，{numbers} 的飛航時間有所改變，請檢查其時刻。",
)
_AND_MORE = Text("{numbers} and {count} more", "{numbers} 及其他 {count} 個")


def end_of_month(day: dt.date) -> dt.date:
    return day.replace(day=calendar.monthrange(day.year, day.month)[1])


def _is_month(period: Period) -> bool:
    return period.start.day == 1 and period.end == end_of_month(period.start)


def _next_end(period: Period) -> dt.date:
    """A February can also be one of a run of four-week periods."""
    before = period.unit.periods.filter(start__lt=period.start).last()
    by_weeks = before and before.days == period.days and not _is_month(before)
    is_monthly = _is_month(period) and not by_weeks
    return end_of_month(period.end + _DAY) if is_monthly else period.end + dt.timedelta(period.days)


@transaction.atomic
def open_next(last: Period, *, by: User | None) -> Period:
    """The following calendar month, or as many days again.

    Dated rows hold until they are changed, so most of the data needs no copying.
    """
    lock(last)
    unit = last.unit
    if unit.periods.filter(start__gt=last.start).exists():
        raise Conflict("period_exists", _OPEN_ALREADY)
    unit.touch()
    before = stated_plan(last)
    period = unit.periods.create(start=last.end + _DAY, end=_next_end(last))
    list_airports(period, before.airports)
    span = Span(period.start)
    plan = _without_past(forget_leavers(period, stated_plan(period), span, by=by))
    check(plan, may_be_blank=True)
    store_absences(unit, plan, span)
    store_requests(unit, plan, span)
    store_shifts(unit, plan, span)
    notes = [_CARRIED.format(people=len(plan.people), shifts=len(plan.shifts))]
    if before.flights:
        notes += _repeat_timetable(before, period, plan)
    details = {"note": asdict(joined(notes, " ", ""))}
    Change.objects.create(period=period, action=Change.Action.OPENED, by=by, details=details)
    return period


def _without_past(plan: Plan) -> Plan:
    """What is over stays with the periods that it was in."""
    return replace(
        plan,
        absences=tuple(row for row in plan.absences if last_day_of(row) >= plan.start),
        requests=tuple(row for row in plan.requests if last_day_of(row) >= plan.start),
        demand=tuple(row for row in plan.demand if last_day_of(row) >= plan.start),
        workload=tuple(row for row in plan.workload if last_day_of(row) >= plan.start),
    )


def _repeat_timetable(before: Plan, period: Period, plan: Plan) -> Iterator[Text]:
    """What the last period already lists of this one stands, and what it cancelled stays cancelled."""
    on_record = _on_record(period)
    pattern = pattern_of(before, {key for key, is_listed in on_record.items() if not is_listed})
    clock = zone(plan.timezone)
    overhang = max(flight.departure.astimezone(clock).date() for flight in before.flights) - (
        period.start - _DAY
    )
    last = period.end + max(
        min(overhang, _WEEK), WAY_HOME if plan.flying.later_flights_optional else dt.timedelta()
    )

    flights = flights_of(period, [key for key, is_listed in on_record.items() if is_listed])
    retimed = set()
    for day in range(-_ZONES_APART, (last - period.start).days + _ZONES_APART + 1):
        date = period.start + dt.timedelta(day)
        for regular in pattern.weekdays.get(date.weekday(), ()):
            flight = regular.on(date)
            if (key := (flight.number, date, flight.origin)) not in on_record:
                flights[key] = flight
                if flight.arrival - flight.departure != regular.block:
                    retimed.add(flight.number)
    listed = [f for f in flights.values() if period.start <= f.departure.astimezone(clock).date() <= last]
    plan = replace(plan, flights=tuple(listed))
    check(plan, may_be_blank=True)
    list_flights(period, plan.timetable.legs)

    yield _REPEATED.format(last=last, flights=len(listed), airports=len(plan.airports))
    if pattern.irregular:
        yield _IRREGULAR.format(numbers=_some(pattern.irregular))
    if retimed:
        yield _CLOCKS.format(numbers=_some(sorted(retimed)))


def _on_record(period: Period) -> dict[LegKey, bool]:
    """The legs from about its start on that were ever entered, and whether some period still lists each."""
    known = StoredFlight.objects.filter(
        origin__unit=period.unit_id, date__gte=period.start - dt.timedelta(_ZONES_APART)
    )
    listed = set(ListedFlight.objects.filter(flight__in=known).values_list("flight", flat=True))
    return {row[:3]: row[3] in listed for row in known.values_list("number", "date", "origin__code", "pk")}


def _some(numbers: list[str]) -> Text:
    named = Text(", ".join(numbers[:_MOST_NAMED]), "、".join(numbers[:_MOST_NAMED]))
    more = len(numbers) - _MOST_NAMED
    return _AND_MORE.format(numbers=named, count=more) if more > 0 else named
