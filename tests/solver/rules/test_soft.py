"""Rules with a weight: what their breaches cost, by the checker and by what they lower to."""

import random
from dataclasses import replace

import pytest

from solver import Assignment, Demand, check, solve
from solver.plan.placement import Placement
from solver.plan.tasks import Tasks
from solver.rules import LineRule, parse_rule
from solver.rules.primitives import Level
from tests.solver.engines.lowering import engine_score, instance_of
from tests.solver.random_plans import possible_rows, random_plan, rule_tables
from tests.solver.small_plans import day, history, line, plan_of

# rule, history, line, and each breach's amount
CASES = [
    ({"kind": "one_shift_per_day"}, "", "TN", [1]),
    # Late to early leaves 8 h, and night to late 8 h too; night to early, none.
    ({"kind": "min_rest", "hours": "10:30"}, "L", "ENL", [2.5, 2.5]),
    ({"kind": "min_rest", "hours": 11}, "LE", "NE", [11]),
    # Only the rest since the last duty counts, although both earlier ones lie within 48 h.
    ({"kind": "min_rest", "hours": 48}, "", "EEE", [32, 32]),
    ({"kind": "weekly_rest", "hours": 17, "days": 3}, "", "EEEE", [1, 1]),
    ({"kind": "max_hours", "hours": 20}, "E", "EEE", [4]),
    # No window ends on a day without a duty.
    ({"kind": "max_hours", "hours": 10, "days": 3}, "", "EEE", [6, 14]),
    ({"kind": "min_hours", "hours": 10, "days": 6}, "", "E", [2, 10]),
    ({"kind": "max_rolling_hours", "hours": 9, "window": 24}, "", "CE", [2]),
    ({"kind": "max_shifts", "count": 1, "shifts": ["N"]}, "", "NNN.E", [2]),
    ({"kind": "min_shifts", "count": 3}, "", "E", [2]),
    ({"kind": "min_days_off", "count": 6}, "", "ET.", [2]),
    ({"kind": "max_weekends", "count": 0}, "", ".....EE", [1]),
    ({"kind": "max_consecutive_days", "count": 2}, "E", "EEE", [2]),
    ({"kind": "max_consecutive_nights", "count": 1}, "NNN", "N", [1]),
    ({"kind": "min_consecutive_days", "count": 3}, "", ".E.EE", [2, 1]),
    ({"kind": "min_consecutive_days_off", "count": 3}, "", "E.E..E", [2, 1]),
    ({"kind": "forbidden_sequence", "first": "L", "then": ["E"]}, "L", "ELE", [1, 1]),
    ({"kind": "duty_limits", "duty_hours": 30}, "", "T", [4]),
    # The level runs 24, 48, 72, 48.
    ({"kind": "max_fatigue", "model": "reservoir", "rise": 5, "fall": 1, "limit": 40}, "", "EEE", [8, 32, 8]),
    (
        {"kind": "max_fatigue", "model": "points", "points": {"N": 3}, "days": 3, "limit": 4},
        "",
        "NNN",
        [2, 5],
    ),
    ({"kind": "fairness", "measure": "nights", "tolerance": 1}, "", "NNN", [2]),
]


@pytest.mark.parametrize(("rule", "before", "pattern", "amounts"), CASES)
def test_a_soft_rule_costs_its_weight_for_each_unit(rule, before, pattern, amounts):
    people = "AB" if rule["kind"] == "fairness" else "A"
    plan = plan_of(
        people=people, rules=[rule | {"weight": 3}], objectives=["penalties"], history=history(before)
    )

    report = check(plan, line(pattern))

    assert report.legal
    assert [breach.cost for breach in report.soft_breaches] == [3 * amount for amount in amounts]
    assert report.objectives["penalties"] == 3 * sum(amounts)
    assert engine_score(instance_of(plan), line(pattern)) == (0, 0, 3 * sum(amounts))


def test_a_soft_breach_reads_as_the_violation_would():
    rule = {"kind": "min_rest", "hours": 11, "name": "turnround", "citation": "Agreement 4"}

    (violation,) = check(plan_of(rules=[rule]), line("LE")).violations
    (breach,) = check(plan_of(rules=[rule | {"weight": 2}]), line("LE")).soft_breaches

    assert breach == replace(violation, cost=6)


def test_people_kept_apart_softly_cost_for_each_after_the_first():
    rules = [{"kind": "keep_apart", "people": ["A", "B", "C"], "weight": 5}]
    plan = plan_of(
        people="ABC", demand=[Demand(day(0), "E", 1, squad=3)], rules=rules, objectives=["penalties"]
    )
    squad = [Assignment(who, "E", day(0), "" if who == "A" else "member", squad="1") for who in "ABC"]

    report = check(plan, squad)

    assert (report.legal, report.objectives["penalties"], len(report.soft_breaches)) == (True, 10, 1)


def test_a_soft_rule_yields_to_open_seats_and_counts_although_penalties_are_not_listed():
    rules = [{"kind": "max_shifts", "count": 2, "weight": 1}, {"kind": "min_shifts", "count": 2, "weight": 1}]
    plan = plan_of(people="ABC", demand=[Demand(None, "E", 1)], rules=rules)

    report = solve(plan, 600).report

    assert (report.legal, report.objectives) == (True, {"open_seats": 0})
    assert [breach.cost for breach in report.soft_breaches] == [1]


def excess(primitive, facts):
    if isinstance(primitive, Level):
        level, over = 0, 0
        for step, weights in enumerate(primitive.steps):
            level = max(0, level + sum(weights[task] for task in facts & weights.keys()) - primitive.drain)
            over += max(0, level - primitive.most) * (step >= primitive.first_limited)
        return over
    total = sum(primitive.weights[fact] for fact in facts & primitive.weights.keys())
    return max(0, total - primitive.most) * (primitive.when is None or primitive.when in facts)


@pytest.mark.parametrize("seed", range(60))
def test_on_any_line_the_excess_of_the_primitives_is_the_amount_of_the_breaches(seed):
    """Even where duties overlap, as pins and history may."""
    rng = random.Random(seed)
    plan = random_plan(rng, people=2, days=rng.randint(1, 9), shifts=3, rules=0)
    rows = list({(row.activity, row.date): row for row in possible_rows(plan) if row.person == "P0"}.values())
    everything = Placement(plan, rows)
    tasks = Tasks(everything.calendar, [duty for own in everything.lines.values() for duty in own.duties])
    tables = rule_tables(rng, [shift.id for shift in plan.shifts], plan.days)
    rules = [rule for table in tables if isinstance(rule := parse_rule(table | {"weight": 1}), LineRule)]
    lowered = {rule: list(rule.lower_soft(tasks)) for rule in rules}

    for share in (0.15, 0.3, 0.6):
        own = Placement(plan, [row for row in rows if rng.random() < share]).lines["P0"]
        done = {tasks.duties.index(duty) for duty in own.duties}
        facts = done | {mark for members, mark in tasks.marks.items() if members & done}
        for rule, primitives in lowered.items():
            amount = sum(breach.amount for breach in rule.check(own))
            assert sum(excess(primitive, facts) for primitive in primitives) == pytest.approx(amount), rule
