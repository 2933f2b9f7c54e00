"""The fairness mechanism, as an objective and as a rule."""

from dataclasses import replace

import pytest

from solver import Absence, Assignment, Balance, Demand, Kind, Person, Share, check
from solver.plan.placement import Placement
from solver.rules.fairness.carrying import opening_balances
from solver.rules.fairness.tally import tally_of
from tests.solver.engines.lowering import engine_score, engines_accept, instance_of
from tests.solver.small_plans import day, history, line, plan_of

PEOPLE = [
    Person("A", base="TPE", rank="x"),
    Person("B", base="TPE", rank="y"),
    Person("C", base="KHH", rank="y"),
]
HALF_TIME = [Person("A"), Person("B", contract_share=0.5)]


def judged(roster, *, people=PEOPLE, tables=None, **parameters):
    """The objective's value, on which checker and engines agree, and each person's share."""
    plan = plan_of(people=people, objectives=[{"kind": "fairness", **parameters}], **tables or {})
    report = check(plan, roster)
    assert engine_score(instance_of(plan), roster) == pytest.approx((0, 0, report.objectives["fairness"]))
    return report.objectives["fairness"], report.fairness[0].people


@pytest.mark.parametrize(
    ("measure", "amount"),
    [
        ("credit", 34),
        ("duty", 58),
        ("nights", 2),
        ("weekends", 1),
        ("standby", 1),
        ("days_off", 2),
        ("away", 34),
    ],
)
def test_each_measure_counts_the_period_alone(measure, amount):
    roster = (*line("N.N..T"), Assignment("A", "L", day(4), kind=Kind.STANDBY))
    before = [replace(row, kind=Kind.STANDBY) for row in history("N.")]
    demand = [Demand(None, "L", 0, over_cost=0), *(Demand(None, shift, 1, under_cost=0) for shift in "NT")]

    value, shares = judged(roster, measure=measure, tables={"history": before, "demand": demand})

    assert shares["A"].amount == amount
    assert value == abs(amount - (7 if measure == "days_off" else 0))


@pytest.mark.parametrize(
    ("parameters", "value"),
    [
        ({}, 32),
        ({"tolerance": 30}, 2),
        ({"within": "base"}, 24),
        ({"within": "rank"}, 8),
        ({"ranks": ["y"]}, 8),
        ({"ranks": ["z"]}, 0),
        ({"form": "band", "people": ["A", "B"]}, 12 + 12),
        ({"form": "band", "within": "base", "tolerance": 5}, 7 + 7),
    ],
)
def test_a_range_or_band_is_taken_within_each_group(parameters, value):
    # A has 32 h, B 8 h and C none.
    assert judged(line("EEEE") + line("E", "B"), **parameters)[0] == value


@pytest.mark.parametrize(("measure", "plain"), [("credit", 16), ("days_off", 2)])
def test_a_half_timer_owes_half_the_work(measure, plain):
    roster = line("EEEE") + line("EE", "B")

    assert judged(roster, people=HALF_TIME, measure=measure)[0] == plain
    assert judged(roster, people=HALF_TIME, measure=measure, by_contract=True)[0] == 0


@pytest.mark.parametrize(("paid", "option", "value"), [(True, True, 0), (False, True, 24), (True, False, 24)])
def test_only_paid_leave_lowers_what_is_owed(paid, option, value):
    # Three days of the period, however the absences overlap and overrun it.
    away = [Absence("B", day(4), day(30), paid=paid), Absence("B", day(5), day(5), paid=paid)]

    found, _ = judged(
        line("E" * 7) + line("EEEE", "B"), people="AB", paid_leave=option, tables={"absences": away}
    )

    assert found == value


def test_someone_on_paid_leave_throughout_is_not_compared_and_owes_nothing():
    away = [Absence("C", day(0), day(6), paid=True)]

    value, shares = judged(line("EE") + line("EE", "B"), paid_leave=True, tables={"absences": away})

    assert (value, shares["C"]) == (0, Share(amount=0, due=0, earlier=0, balance=0, figure=None))


def test_balances_count_only_when_carried_and_a_newcomer_starts_level():
    tables = {
        "balances": [Balance("A", "nights", 31), Balance("B", "nights", 37), Balance("C", "credit", 99)]
    }
    roster = line("NN") + line("N", "C")

    value, shares = judged(roster, measure="nights", carry=True, tables=tables)

    # A starts 3 behind the mean of 34 and B 3 ahead; one night each is due.
    assert shares == {"A": Share(2, 1, 31, -2, -1), "B": Share(0, 1, 37, 2, 3), "C": Share(1, 1, 0, 0, 1)}
    assert (value, judged(roster, measure="nights", tables=tables)[0]) == (4, 2)


@pytest.mark.parametrize(
    ("balances", "value"),
    [
        ([Balance("A", "nights", 40), Balance("B", "nights", 20)], 0),
        # B was full-time until now, and is one night ahead: two at the full-time rate.
        ([Balance("A", "nights", 39, 40), Balance("B", "nights", 41, 40)], 1 + 2),
    ],
)
def test_a_balance_is_set_against_what_was_due(balances, value):
    tables = {"balances": balances}

    assert (
        judged((), people=HALF_TIME, measure="nights", carry=True, by_contract=True, tables=tables)[0]
        == value
    )


def test_carried_days_off_are_made_up():
    tables = {"balances": [Balance("A", "days_off", 10), Balance("B", "days_off", 12)]}

    assert judged(line("EE", "B"), people="AB", measure="days_off", carry=True, tables=tables)[0] == 0


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        ({"tolerance": 32}, []),
        (
            {"tolerance": "23:30", "within": "base"},
            [("", "Credited hours (TPE): A is 24 h above B; at most 23:30 h allowed")],
        ),
        (
            {"measure": "nights", "form": "band", "tolerance": 1},
            [
                ("A", "Nights: 2.33 above the mean; at most 1 allowed"),
                ("C", "Nights: 1.67 below the mean; at most 1 allowed"),
            ],
        ),
    ],
)
def test_a_hard_rule_names_who_is_out_of_line(rule, expected):
    plan, roster = plan_of(people=PEOPLE, rules=[{"kind": "fairness", **rule}]), line("NNNN") + line("N", "B")

    violations = check(plan, roster).violations

    assert [(found.person, found.message()) for found in violations] == expected
    assert all((found.date, found.last_date) == (day(0), day(6)) for found in violations)
    assert engines_accept(plan, roster) == (not expected)


def test_the_report_has_the_shares_of_every_rule_and_objective_that_compares_people():
    rules = [{"kind": "fairness", "measure": "weekends", "name": "even weekends", "carry": True}]
    plan = plan_of(rules=rules, objectives=["cost", {"kind": "hours_range", "night_weight": 2}])

    found = [(s.name, s.unit, s.carries, s.people["A"].amount) for s in check(plan, line("N")).fairness]

    assert found == [("hours_range", "hours", False, 16), ("even weekends", "count", True, 0)]


def test_leave_and_joining_late_leave_no_debt():
    objectives = [{"kind": "fairness", "measure": "nights", "carry": True, "paid_leave": True}]
    stated = [Balance("A", "nights", 31), Balance("B", "nights", 37)]
    first = plan_of(people="AB", absences=[Absence("B", day(0), day(6), paid=True)])
    second = plan_of(people="ABC", objectives=objectives)
    past = [
        stated,
        tally_of(Placement(first, line("NN"))),
        tally_of(Placement(second, line("NN") + line("N", "C"))),
    ]

    # 34 each were due of the stated nights; then 2 to A alone; then 1 each.
    assert opening_balances(second, past) == [
        Balance("A", "nights", 35, 37),
        Balance("B", "nights", 37, 35),
        Balance("C", "nights", 1, 1),
    ]
