"""What was worked before a period: published rosters first, imported history for the rest."""

import datetime as dt
from collections import defaultdict
from dataclasses import replace
from functools import cache
from itertools import count

from django.db.models import Exists, OuterRef

from rosterweb.rosters.duties import Terms, TimedDuty, read_duties
from rosterweb.rosters.models import Assignment, PastDuty, Period, RosterState
from rosterweb.workforce.dated import Span
from rosterweb.workforce.models import Employment
from solver.plan.duties import calendar_of, duty_of
from solver.plan.model import Plan, Shift
from solver.plan.time import DAY, HOUR, Calendar, to_minute
from solver.rules import Rule, parse_rule

# Runs and fatigue look back without naming a window, so history goes this far past the longest one.
MARGIN_DAYS = 35


def duties_before(period: Period, plan: Plan) -> list[TimedDuty]:
    """The history of the plan's people."""
    reach = MARGIN_DAYS + max((rule.to_dict().get("days") or 0 for rule in plan.rules), default=0)
    horizon = dt.date.fromordinal(max(1, period.start.toordinal() - reach))
    published = Period.objects.filter(
        unit=period.unit_id, rosters__state=RosterState.PUBLISHED, end__gte=horizon, end__lt=period.start
    )
    worked = read_duties(
        Assignment.objects.filter(roster__period__in=published, roster__state=RosterState.PUBLISHED)
    )

    covered = _spans_on_record(period, list(published), horizon)
    own = read_duties(period.history.all())
    # An earlier period's imported history serves only before this one's begins, and the latest first.
    inherited = PastDuty.objects.filter(period__in=published, date__gte=horizon)
    later_source = PastDuty.objects.filter(
        period__in=published, period__start__gt=OuterRef("period__start"), date__lte=OuterRef("date")
    )
    first_own = min((duty.row.date for duty in own), default=period.start)
    older = read_duties(inherited.filter(~Exists(later_source), date__lt=first_own))
    imported = [
        duty
        for duty in older + own
        if not any(earlier.start <= duty.row.date <= earlier.end for earlier in covered[duty.row.person])
    ]
    people = {person.id for person in plan.people}
    return [duty for duty in imported + worked if duty.row.person in people and duty.row.date < period.start]


def _spans_on_record(period: Period, published: list[Period], horizon: dt.date) -> dict[str, list[Period]]:
    """For each person, the published periods that they were part of."""
    since = min((earlier.start for earlier in published), default=horizon)
    employments = Employment.objects.filter(person__unit=period.unit_id).overlapping(
        Span(since, period.start)
    )
    covered = defaultdict(list)
    for person, first, until in employments.values_list("person__code", "since", "until"):
        covered[person] += [
            earlier for earlier in published if first <= earlier.start < (until or dt.date.max)
        ]
    return covered


def with_history(plan: Plan, duties: list[TimedDuty]) -> Plan:
    """The plan with these duties as its history, each at the times that it really had.

    A history row can only name a shift. So one worked before its shift was changed or removed gets
    a shift of its own, such as `N~1`, which has no demand and falls under the rules that name `N`.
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
    rules = [widened for rule in plan.rules for widened in _naming_former_shifts(rule, former)]
    return replace(
        plan,
        shifts=tuple(shifts.values()),
        rules=tuple(dict.fromkeys(rules) if former else rules),
        history=tuple(history.values()),
    )


def _is_worked_as(shift: Shift, day: int, terms: Terms, calendar: Calendar) -> bool:
    duty = duty_of(shift, day, calendar)
    then = (to_minute(terms.start), to_minute(terms.end), terms.hours, terms.days, terms.night)
    return (duty.start, duty.end, duty.credit, duty.days, duty.night) == then


def _shift_as_worked(name: str, day: int, terms: Terms, calendar: Calendar) -> Shift:
    """Never a training shift, which a solve could hand out although it has no demand."""

    def wall_minutes(moment: dt.datetime) -> int:
        local = calendar.local(to_minute(moment))
        return (calendar.day(local.date()) - day) * DAY + local.hour * HOUR + local.minute

    start = wall_minutes(terms.start)
    end = max(start + 1, wall_minutes(terms.end))
    return Shift(name, start, end, terms.name, terms.hours, terms.days, terms.night)


def _naming_former_shifts(rule: Rule, former: dict[str, list[str]]) -> list[Rule]:
    """A list of shifts gains the former ones; a parameter that takes just one needs a copy of the rule."""
    table, copies = rule.to_dict(), []
    for parameter, codes in rule.shift_ids.items():
        names = [name for code in codes for name in former.get(code, ())]
        if names and isinstance(table[parameter], list):
            table[parameter] = list(dict.fromkeys([*codes, *names]))
        else:
            copies += [{parameter: name, "name": rule.name and f"{rule.name} ({name})"} for name in names]
    return [parse_rule(table | change) for change in [{}, *copies]] if former else [rule]
