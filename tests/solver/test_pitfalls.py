"""Faults that users have met in other rostering software. More are in test_solve.py and test_limits.py."""

import datetime as dt
from collections import Counter

import pytest

from solver import Absence, Assignment, Balance, Demand, Person, Status, Weekday, check, solve
from solver.plan.placement import Placement
from tests.solver.small_plans import day, history, line, plan_of, shift

TEN_MINUTES = 600
EARLY = [shift("E", 6, 14)]


def duties_each(solution):
    return Counter(row.person for row in solution.roster)


@pytest.mark.parametrize(
    ("rule", "shifts", "places", "message"),
    [
        (
            {"kind": "min_rest", "hours": 11},
            [shift("N", 22, 30), shift("E", 6, 14)],
            [("N", 0), ("E", 1)],
            "0 h of rest between N and E; at least 11 h is required",
        ),
        (
            # By the day of their start these are 16 h and 8 h; by the clock, 24 h on end.
            {"kind": "max_rolling_hours", "hours": "16:30", "window": 24},
            [shift("N", 16.5, 32.5), shift("D", 8.5, 16.5)],
            [("N", 0), ("D", 1)],
            "24 h of work in the 24 h to 16:30; at most 16:30 h allowed",
        ),
        (
            # Ground duty is not rest, even if it credits nothing.
            {"kind": "min_rest", "hours": 10},
            [shift("F", 10, 18), shift("G", 18, 21, hours=0), shift("E", 5, 13)],
            [("F", 0), ("G", 0), ("E", 1)],
            "8 h of rest between G and E; at least 10 h is required",
        ),
    ],
)
def test_rest_and_hours_go_by_the_clock(rule, shifts, places, message):
    plan = plan_of(shifts=shifts, rules=[rule], demand=[Demand(day(n), code, 1) for code, n in places])
    roster = [Assignment("A", code, day(n)) for code, n in places]

    solved = solve(plan, TEN_MINUTES).report

    assert check(plan, roster).violations[-1].message() == message
    assert (solved.legal, solved.objectives) == (True, {"open_seats": 1})


def test_a_cap_in_any_24_hours_sees_a_duty_and_the_one_that_follows_it():
    rules = [{"kind": "max_rolling_hours", "hours": "15:30", "window": 24}]
    plan = plan_of(shifts=[shift("N", 16.5, 32.5), shift("D", 8.5, 16.5)], rules=rules)

    assert [found.actual for found in check(plan, line("ND")).violations] == [16, 24]


def test_the_night_when_clocks_go_back_leaves_no_gap():
    plan = plan_of(
        people="ABCDEF",
        start=dt.date(2026, 10, 31),
        days=2,
        timezone="America/Chicago",
        demand=[Demand(None, code, 1) for code in "ELN"],
        objectives=["highest_hours"],
    )

    solution = solve(plan, TEN_MINUTES)

    spans = sorted(
        (d.start, d.end) for own in Placement(plan, solution.roster).lines.values() for d in own.duties
    )
    assert [end for _, end in spans[:-1]] == [start for start, _ in spans[1:]]
    assert sorted(totals.hours for totals in solution.report.totals.values()) == [8, 8, 8, 8, 8, 9]


@pytest.mark.parametrize(("before", "roster"), [("E..E", line("E")), ("E...", ())])
def test_a_run_begun_in_history_may_end_on_the_first_day(before, roster):
    rules = [{"kind": "min_consecutive_days", "count": 2}]
    plan = plan_of(shifts=EARLY, demand=[Demand(day(0), "E", 1)], rules=rules, history=history(before))

    solution = solve(plan, TEN_MINUTES)

    assert (solution.roster, solution.report.legal) == (roster, True)


def test_a_half_timer_gets_half_the_shifts():
    plan = plan_of(
        people=[*"ABCDEF", Person("H", contract_share=0.5)],
        shifts=EARLY,
        days=13,
        demand=[Demand(None, "E", 1)],
        objectives=[{"kind": "fairness", "by_contract": True}],
    )

    assert duties_each(solve(plan, TEN_MINUTES)) == dict.fromkeys("ABCDEF", 2) | {"H": 1}


@pytest.mark.parametrize(("paid", "duties"), [(True, [6, 6, 3]), (False, [5, 5, 5])])
def test_paid_leave_is_not_caught_up_but_blocked_days_are(paid, duties):
    plan = plan_of(
        people="ABC",
        shifts=EARLY,
        days=14,
        demand=[Demand(None, "E", 1), Demand(day(13), "E", 2)],
        absences=[Absence("C", day(0), day(6), paid=paid)],
        objectives=[{"kind": "fairness", "paid_leave": True}],
    )

    assert duties_each(solve(plan, TEN_MINUTES)) == dict(zip("ABC", duties, strict=True))


def test_the_next_period_narrows_the_years_gap_and_shows_the_counts():
    plan = plan_of(
        people="AB",
        shifts=EARLY,
        days=28,
        demand=[Demand(Weekday.SAT, "E", 1)],
        balances=[Balance("A", "weekends", 31), Balance("B", "weekends", 37)],
        objectives=[{"kind": "fairness", "measure": "weekends", "carry": True}],
    )

    report = solve(plan, TEN_MINUTES).report

    assert [(share.earlier, share.amount) for share in report.fairness[0].people.values()] == [
        (31, 4),
        (37, 0),
    ]
    assert report.objectives["fairness"] == 2


def test_a_hard_fairness_rule_comes_before_open_seats():
    plan = plan_of(
        people="AB", shifts=EARLY, days=3, demand=[Demand(None, "E", 1)], rules=[{"kind": "fairness"}]
    )

    solution = solve(plan, TEN_MINUTES)

    assert (solution.status, solution.report.legal) == (Status.OPTIMAL, True)
    assert duties_each(solution) == {"A": 1, "B": 1}
