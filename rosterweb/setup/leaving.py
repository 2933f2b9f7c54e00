"""Retiring people. Their record and the duties that they have worked stay."""

import datetime as dt
from collections.abc import Collection, Iterator
from dataclasses import dataclass, replace

from django.db.models import Q
from django.utils import timezone

from rosterweb.accounts.models import User
from rosterweb.api.language import say
from rosterweb.regulations.services import set_rules
from rosterweb.rosters.duties import read_duties
from rosterweb.rosters.judged import recall
from rosterweb.rosters.models import Assignment, Period, Roster
from rosterweb.rosters.snapshot import plan_of
from rosterweb.setup.listing import WAY_HOME
from rosterweb.workforce.dated import Span
from rosterweb.workforce.models import Absence, Employment, Person
from rosterweb.workforce.tables import store_policy
from solver.plan import model
from solver.plan.duties import Line
from solver.plan.model import Plan
from solver.plan.placement import Placement
from solver.plan.time import zone
from solver.spec import SpecT
from solver.text import Text

_LEFT = Text("left the unit", "已離職")
_DAY = dt.timedelta(1)
_LONGEST_MONTH = 31


@dataclass(frozen=True)
class _Parting:
    """`free` is the first day that none of their remaining duties touches."""

    free: dt.date
    dropped: frozenset[model.Assignment] = frozenset()


def today_in(period: Period) -> dt.date:
    return timezone.localdate(timezone=zone(period.unit.timezone))


def retire(period: Period, codes: Collection[str], last_day: dt.date | None) -> set[model.Assignment]:
    """Take people out of the periods from this one on that start after their last day, by default today.

    In the period of that day they stay, absent from then on, if they have worked or are still to work.
    Returns their later duties there. A trip or a night that has begun is worked to its end.
    """
    today = today_in(period)
    gone = max((last_day or today) + _DAY, period.start)
    people = Person.objects.filter(unit=period.unit_id, code__in=codes)
    staying = people.none()
    if gone > period.start:
        rosters = Roster.objects.filter(period__start__gte=period.start).in_use()
        worked = Assignment.objects.filter(roster__in=rosters, date__lt=gone, person__in=people)
        staying = people if gone > today + _DAY else people.filter(pk__in=worked.values("person"))
    ids = dict(staying.values_list("code", "pk"))
    _end_employment(Q(person__in=people.exclude(pk__in=ids.values())), period.start)
    if not ids:
        return set()

    last = period.unit.periods.filter(start__lt=gone).last() or period
    partings = dict(_partings(last, ids.keys(), gone))
    _end_employment(Q(person__in=ids.values()), gone)
    until = last.end if gone <= last.end + _DAY else gone + dt.timedelta(max(last.days, _LONGEST_MONTH))
    # Paid, so that fairness does not have them make up for the days after they left.
    Absence.objects.bulk_create(
        Absence(
            person_id=ids[code],
            first_day=parting.free,
            last_day=max(parting.free, until + WAY_HOME),
            kind=say(_LEFT),
            paid=True,
            since=period.start,
            until=gone,
        )
        for code, parting in partings.items()
    )
    dropped = {row for parting in partings.values() for row in parting.dropped}
    pins = zip(
        last.pins.order_by("pk").values_list("pk", flat=True), read_duties(last.pins.all()), strict=True
    )
    last.pins.filter(pk__in=[pk for pk, pin in pins if pin.row in dropped]).delete()
    last.holds.filter(person__in=ids.values(), date__gte=gone).delete()
    return dropped


def _end_employment(whose: Q, day: dt.date) -> None:
    employments = Employment.objects.filter(whose)
    ids = set(employments.overlapping(Span(day)).values_list("person", flat=True))
    employments.revise(Span(day), [])
    Person.objects.filter(pk__in=ids).update(retired_on=day)


def _partings(period: Period, codes: Collection[str], gone: dt.date) -> Iterator[tuple[str, _Parting]]:
    if roster := period.current_roster():
        placed = recall(roster).verdict.placed
    else:
        plan = plan_of(period)
        placed = Placement(plan, plan.pins)
    for code in codes:
        if code in placed.lines:
            yield code, _parting(placed.lines[code], gone)


def _parting(line: Line, gone: dt.date) -> _Parting:
    calendar, rows = line.calendar, dict(zip(line.duties, line.rows_on, strict=True))
    shifts = (duty for duty in line.duties if not duty.sectors)
    pieces = [
        *((calendar.days_touched(duty.start, duty.end), (duty,)) for duty in shifts),
        *((trip.days, trip.duties) for trip in line.trips),
    ]
    first = calendar.day(gone)
    free = max([first, *(days.stop for days, _ in pieces if days.start < first)])
    later = (duty for days, duties in pieces if days.start >= first for duty in duties)
    return _Parting(calendar.date(free), frozenset(row for duty in later for row in rows[duty]))


def forget_leavers(period: Period, plan: Plan, span: Span, *, by: User | None) -> Plan:
    """Take those who are not in the stated plan out of its pins, rules and objectives."""
    staff = Employment.objects.filter(person__unit=period.unit_id).in_force(period.start).values("person")
    period.pins.exclude(person__in=staff).delete()
    period.holds.filter(person__isnull=False).exclude(person__in=staff).delete()
    people = {person.id for person in plan.people}
    after = replace(plan, rules=_among(plan.rules, people), objectives=_among(plan.objectives, people))
    if after.rules != plan.rules:
        set_rules(period.unit, (rule.to_dict() for rule in after.rules), span, by=by)
    if after.objectives != plan.objectives:
        store_policy(period.unit, after, span)
    return after


def _among(specs: tuple[SpecT, ...], people: set[str]) -> tuple[SpecT, ...]:
    """One that named only leavers goes: without its list it would bind everyone."""
    kept = []
    for spec in specs:
        named = spec.staff_names.get("people", ())
        left = tuple(person for person in named if person in people)
        if left == named:
            kept.append(spec)
        elif left:
            kept.append(spec.model_copy(update={"people": left}))
    return tuple(kept)
