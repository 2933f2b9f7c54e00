"""The one place where rows become a `Plan`. The number of queries does not depend on the data."""

import datetime as dt
from collections import defaultdict
from dataclasses import replace

from django.db.models import Q

from rosterweb.operations.models import Demand, ShiftDefinition, Workload
from rosterweb.regulations.models import RuleSet
from rosterweb.rosters.balances import balances_of
from rosterweb.rosters.duties import read_duties
from rosterweb.rosters.history import duties_before, with_history
from rosterweb.rosters.models import Period, Roster
from rosterweb.rosters.timetable import with_timetable
from rosterweb.rosters.transfers import with_transfers
from rosterweb.workforce.models import Absence, Certification, Employment, Policy, Request
from solver.objectives import parse_objective
from solver.plan import model
from solver.plan.holds import Hold
from solver.plan.model import Plan
from solver.plan.placement import Placement
from solver.rules import parse_rule
from solver.rules.fairness.carrying import carried_measures
from solver.rules.fairness.tally import tally_of


def plan_of(period: Period, *, assuming: Roster | None = None) -> Plan:
    """The unit's data in force on the period's first day, with the history and balances before it.

    `assuming` is a draft of an earlier period, to be counted as if it were published.
    """
    plan = replace(_in_force(period), pins=tuple(duty.row for duty in read_duties(period.pins.all())))
    plan = with_timetable(with_history(plan, duties_before(period, plan, assuming)), period)
    plan = with_transfers(plan, period)
    assumed = {}
    if assuming and carried_measures(plan):
        assumed[assuming.period.start] = tally_of(Placement(plan_of(assuming.period), rows_of(assuming)))
    return replace(plan, balances=balances_of(period, plan, assumed))


def stated_plan(period: Period) -> Plan:
    """What a scheduler sets up. It has no pins, history or balances, nor anything that history brings."""
    return with_timetable(_in_force(period), period)


def _in_force(period: Period) -> Plan:
    unit, day = period.unit, period.start
    policy = Policy.objects.filter(unit=unit).in_force(day).first() or Policy()
    rule_set = rule_set_of(period)
    tiers = tuple(model.PayTier(**tier) for tier in policy.costs.get("flight_pay", ()))
    plan = Plan(
        name=unit.name,
        start=day,
        days=period.days,
        timezone=unit.timezone,
        currency=unit.currency,
        people=(),
        rules=tuple(map(parse_rule, rule_set.rules if rule_set else ())),
        objectives=tuple(map(parse_objective, policy.objectives)),
        flying=model.Flying(**policy.flying),
        costs=model.Costs(**policy.costs | {"flight_pay": tiers}),
    )
    return _with_shifts(_with_people(plan, period), period)


def rule_set_of(period: Period) -> RuleSet | None:
    return RuleSet.objects.filter(unit=period.unit_id).in_force(period.start)


def rows_of(roster: Roster) -> model.Roster:
    return tuple(duty.row for duty in read_duties(roster.assignments.all()))


def holds_of(period: Period) -> tuple[Hold, ...]:
    rows = period.holds.order_by("pk").values_list("person__code", "date")
    return tuple(Hold(person or "", date) for person, date in rows)


def _with_people(plan: Plan, period: Period) -> Plan:
    day = period.start
    staff = Employment.objects.filter(person__unit=period.unit_id).in_force(day)
    theirs = Q(person__in=staff.values("person"))
    held = (
        Certification.objects.filter(theirs).in_force(day).order_by("person", "qualification", "valid_from")
    )
    absences = (
        Absence.objects.filter(theirs).in_force(day).order_by("person", "first_day", "last_day", "kind")
    )
    requests = Request.objects.filter(theirs).in_force(day).order_by("person", "date", "shift", "wish")

    permanent, certifications = defaultdict(set), []
    for row in held.values_list("person__code", "qualification__code", "valid_from", "valid_until"):
        certification = model.Certification(*row)
        if certification.valid_from or certification.valid_until:
            certifications.append(certification)
        else:
            permanent[certification.person].add(certification.qualification)
    people = staff.order_by("person").values_list(
        "person__code", "person__name", "base__code", "rank", "skill", "hourly_cost", "contract_share"
    )
    return replace(
        plan,
        people=tuple(
            model.Person(code, name, base or "", rank, frozenset(permanent[code]), skill, cost, share)
            for code, name, base, rank, skill, cost, share in people
        ),
        certifications=tuple(certifications),
        absences=tuple(
            model.Absence(*row)
            for row in absences.values_list("person__code", "first_day", "last_day", "kind", "paid")
        ),
        requests=tuple(
            model.Request(person, date, "on" if wish == Request.Wish.ON else "off", shift, weight)
            for person, date, wish, shift, weight in requests.values_list(
                "person__code", "date", "wish", "shift", "weight"
            )
        ),
    )


def _with_shifts(plan: Plan, period: Period) -> Plan:
    day = period.start
    shifts = ShiftDefinition.objects.filter(shift__unit=period.unit_id).in_force(day).order_by("shift")
    demand = Demand.objects.filter(shift__unit=period.unit_id).in_force(day)
    workload = Workload.objects.filter(unit=period.unit_id).in_force(day)
    return replace(
        plan,
        shifts=tuple(
            model.Shift(*row[:-1], breaks=tuple(map(tuple, row[-1])))
            for row in shifts.values_list(
                "shift__code", "start", "end", "name", "hours", "days", "night", "training", "breaks"
            )
        ),
        demand=tuple(
            model.Demand(_pattern(*row[:2]), *row[2:])
            for row in demand.values_list(
                "date", "weekday", "shift__code", "count", "role", "squad", "under_cost", "over_cost"
            )
        ),
        workload=tuple(
            model.Workload(_pattern(*row[:2]), *row[2:])
            for row in workload.values_list("date", "weekday", "hour", "count", "role")
        ),
    )


def _pattern(date: dt.date | None, weekday: int | None) -> model.DayPattern:
    return date if weekday is None else model.Weekday(weekday)
