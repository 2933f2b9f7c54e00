"""What was worked before a period: published rosters first, imported history for the rest."""

import datetime as dt
from collections import defaultdict
from dataclasses import replace
from functools import cache
from itertools import count

from django.db.models import Exists, OuterRef, Q, QuerySet

from rosterweb.rosters.duties import Terms, TimedDuty, read_duties
from rosterweb.rosters.models import Assignment, PastDuty, Period, Roster, RosterState
from rosterweb.workforce.dated import Span
from rosterweb.workforce.models import Employment
from solver.plan.duties import calendar_of
from solver.plan.model import Plan, Shift
from solver.plan.time import DAY, HOUR, Calendar, to_datetime, to_minute
from solver.spec import SpecT

# Runs and fatigue look back without naming a window, so history goes this far past the longest one.
MARGIN_DAYS = 35
_ONE_DAY = dt.timedelta(1)


def reach_of(plan: Plan) -> dt.timedelta:
    """How far back work can matter to the plan's rules."""
    windows = (getattr(rule, "days", None) or 0 for rule in plan.rules)
    return dt.timedelta(MARGIN_DAYS + max(windows, default=0))


def duties_before(period: Period, plan: Plan, assuming: Roster | None = None) -> list[TimedDuty]:
    """The history of the plan's people, with the rest of trips that earlier periods began.

    `assuming` is an earlier period's draft to count as published.
    """
    horizon = period.start - reach_of(plan)
    counted = Q(state=RosterState.PUBLISHED)
    if assuming:
        counted = (counted & ~Q(period=assuming.period_id)) | Q(pk=assuming.pk)
    rosters = Roster.objects.filter(
        counted, period__unit=period.unit_id, period__end__gte=horizon, period__end__lt=period.start
    )
    published = list(Period.objects.filter(pk__in=rosters.values("period")))
    calendar = calendar_of(plan)
    # A leg brings its flight into the plan, so those too old to matter are left out.
    recent = Q(flight=None) | Q(date__gte=horizon)
    worked = read_duties(Assignment.objects.filter(recent, roster__in=rosters))

    # An earlier period's imported history serves only for the days before any later one's begins.
    own = read_duties(period.history.all())
    inherited = PastDuty.objects.filter(period__in=published)
    restated = inherited.filter(period__start__gt=OuterRef("period__start"), date__lte=OuterRef("date"))
    own_start = min((duty.row.date for duty in own), default=period.start)
    older = read_duties(inherited.filter(~Exists(restated), date__gte=horizon, date__lt=own_start))

    @cache
    def day_of(moment: dt.datetime) -> dt.date:
        return calendar.local(to_minute(moment)).date()

    def rostered_on(duty: TimedDuty) -> dt.date:
        """A leg's own date is its airport's, and the rest of a trip was rostered before the period."""
        return (
            min(day_of(duty.terms.start), period.start - _ONE_DAY) if duty.row.kind.is_leg else duty.row.date
        )

    ends = _ends_of_trips(inherited, published, calendar)
    ending = {duty for duty, _ in ends}
    dated = [*((duty, rostered_on(duty)) for duty in older + own if duty not in ending), *ends]
    covered = _periods_of_each_person(period, published)
    imported = [
        duty
        for duty, day in dated
        if not any(earlier.start <= day <= earlier.end for earlier in covered[duty.row.person])
    ]
    people = {person.id for person in plan.people}
    return [duty for duty in imported + worked if duty.row.person in people]


def _ends_of_trips(
    imported: QuerySet[PastDuty], periods: list[Period], calendar: Calendar
) -> list[tuple[TimedDuty, dt.date]]:
    """The legs in each period's history that left once it had begun, each with the eve of that period.

    Its own roster does not repeat them, so it cannot stand in for them.
    """
    late = Q(pk__in=[])
    for period in periods:
        late |= Q(period=period, start__gte=to_datetime(calendar.minute(calendar.day(period.start))))
    legs = imported.filter(late, flight__isnull=False)
    eves = [start - _ONE_DAY for start in legs.order_by("pk").values_list("period__start", flat=True)]
    return list(zip(read_duties(legs), eves, strict=False))


def _periods_of_each_person(period: Period, published: list[Period]) -> dict[str, list[Period]]:
    """A roster says nothing about someone who joined after it, so their imported history stands."""
    span = Span(min(earlier.start for earlier in [period, *published]), period.start)
    employments = Employment.objects.filter(person__unit=period.unit_id).overlapping(span)
    covered: dict[str, list[Period]] = defaultdict(list)
    for person, since, until in employments.values_list("person__code", "since", "until"):
        covered[person] += [other for other in published if since <= other.start < (until or dt.date.max)]
    return covered


def with_history(plan: Plan, duties: list[TimedDuty]) -> Plan:
    """The plan with these duties as its history, each at the times that it really had.

    A history row can only name a shift. So one worked before its shift was changed or removed gets
    a shift of its own, such as `N~1`, which has no demand and counts as `N` wherever that is named.
    """
    calendar = calendar_of(plan)
    shifts = {shift.id: shift for shift in plan.shifts}
    former: dict[str, list[str]] = defaultdict(list)

    @cache
    def shift_for(code: str, day: int, terms: Terms) -> str:
        if code in shifts and _is_worked_as(shifts[code], day, terms, calendar):
            return code
        names = (f"{code}~{number}" for number in count(1))
        name = next(n for n in names if n not in shifts or _is_worked_as(shifts[n], day, terms, calendar))
        shifts.setdefault(name, _shift_as_worked(name, day, terms, calendar))
        if name not in former[code]:
            former[code].append(name)
        return name

    # Keyed, because a waived roster may hold one duty twice and a plan's history may not.
    history = {}
    for duty in duties:
        row = duty.row
        if not row.kind.is_leg:
            row = replace(row, activity=shift_for(row.activity, calendar.day(row.date), duty.terms))
        history[row.person, row.activity, row.date, row.origin] = row
    if former:
        plan = replace(plan, rules=_widened(plan.rules, former), objectives=_widened(plan.objectives, former))
    return replace(plan, shifts=tuple(shifts.values()), history=tuple(history.values()))


def _widened(specs: tuple[SpecT, ...], former: dict[str, list[str]]) -> tuple[SpecT, ...]:
    """An exported plan already has the copies that this adds, and importing it must not double them."""
    groups = [spec.with_aliases(former) for spec in specs]
    kept = [group[0] for group in groups]
    return (*kept, *(copy for group in groups for copy in group[1:] if copy not in kept))


def _is_worked_as(shift: Shift, day: int, terms: Terms, calendar: Calendar) -> bool:
    return replace(Terms.of(shift, day, calendar), name=terms.name, training=terms.training) == terms


def _shift_as_worked(name: str, day: int, terms: Terms, calendar: Calendar) -> Shift:
    """Never a training shift, which a solve could hand out although it has no demand."""

    def wall_minutes(moment: dt.datetime, later: int = 0) -> int:
        local = calendar.local(to_minute(moment) + later)
        return (calendar.day(local.date()) - day) * DAY + local.hour * HOUR + local.minute

    start = wall_minutes(terms.start)
    end = max(start + 1, wall_minutes(terms.end))
    spans = (
        (wall_minutes(terms.start, since), wall_minutes(terms.start, until)) for since, until in terms.breaks
    )
    breaks = tuple((since, until) for since, until in spans if since < until)
    return Shift(name, start, end, terms.name, terms.hours, terms.days, terms.night, breaks=breaks)
