import threading
from collections import Counter
from dataclasses import replace

import pytest

from solver import (
    Demand,
    Kind,
    Person,
    Request,
    Status,
    check,
    solve,
    why_open,
)
from solver.rules import MaxShifts
from tests.solver.small_plans import day, history, line, plan_of, shift

REST = {"kind": "min_rest", "hours": 11}
TEN_MINUTES = 600
EARLY = [shift("E", 6, 14)]


def pattern(solution, person="A", days=7):
    codes = {row.date: row.activity for row in solution.roster if row.person == person}
    return "".join(codes.get(day(number), ".") for number in range(days))


def unprovable_plan():
    """A month of uneven trips: no engine can show that its range of hours is the least."""
    trips = [shift(f"T{n}", 6 + n, 15 + n, hours=hours) for n, hours in enumerate([7.31, 5.17, 3.03, 9.89])]
    demand = [Demand(None, trip.id, 2) for trip in trips]
    people = [f"P{number}" for number in range(17)]
    return plan_of(
        people=people, shifts=trips, demand=demand, days=30, rules=[REST], objectives=["hours_range"]
    )


def test_an_easy_plan_ends_proven_optimal_whatever_the_limit():
    plan = plan_of(
        people="ABC", days=2, shifts=EARLY, demand=[Demand(None, "E", 2)], objectives=["hours_range"]
    )

    solution = solve(plan, TEN_MINUTES)

    # Four shifts among three people: one has two.
    assert solution.status is Status.OPTIMAL
    assert solution.report.objectives == solution.bounds == {"open_seats": 0, "hours_range": 8}


def test_a_seat_that_nobody_can_take_stays_open_with_its_cause():
    people = [Person("A", rank="senior"), Person("B", rank="senior"), Person("C")]
    plan = plan_of(people=people, demand=[Demand(day(2), "L", 3, "senior")])

    solution = solve(plan, TEN_MINUTES)

    (cover,) = solution.report.cover
    assert (solution.status, solution.report.legal) == (Status.OPTIMAL, True)
    assert (cover.seats.date, cover.seats.shift, cover.open) == (day(2), "L", 1)
    reasons = why_open(plan, solution.roster, cover.seats)
    assert [reason.message() for reason in reasons] == ["2 on duty at the time", "1 lacks senior"]


@pytest.mark.parametrize(
    ("order", "expected"), [(["cost", "hours_range"], [0, 160, 16]), (["hours_range", "cost"], [0, 0, 808])]
)
def test_an_earlier_objective_outranks_a_later_one(order, expected):
    people = [Person("A", hourly_cost=10), Person("B", hourly_cost=91)]
    plan = plan_of(people=people, days=2, demand=[Demand(None, "E", 1)], objectives=order)

    assert list(solve(plan, TEN_MINUTES).report.objectives.values()) == expected


def test_standby_evens_out_hours_and_is_labelled():
    plan = plan_of(
        people="ABC",
        days=1,
        shifts=EARLY,
        demand=[Demand(None, "E", 2, over_cost=0)],
        objectives=["hours_range"],
    )

    assert Counter(row.kind for row in solve(plan, TEN_MINUTES).roster) == {Kind.SHIFT: 2, Kind.STANDBY: 1}


def test_nobody_gets_standby_or_training_that_serves_nothing():
    plan = plan_of(people=[f"P{n}" for n in range(30)], demand=[Demand(None, "E", 2, over_cost=0)])

    assert [row.kind for row in solve(plan, TEN_MINUTES).roster] == [Kind.SHIFT] * 14


def test_history_decides_who_is_rested():
    plan = plan_of(people="AB", demand=[Demand(day(0), "E", 2)], rules=[REST], history=history("L"))

    assert solve(plan, TEN_MINUTES).roster == line("E", "B")


def test_pins_that_break_a_rule_stay_and_all_else_is_filled():
    demand = [Demand(None, "E", 1), Demand(None, "N", 1)]
    plan = plan_of(people="ABC", days=3, demand=demand, rules=[REST], pins=line("NE"))

    solution = solve(plan, TEN_MINUTES)

    assert set(line("NE")) <= set(solution.roster)
    assert [(v.kind, v.rows) for v in solution.report.violations] == [("min_rest", line("NE"))]
    assert (solution.status, solution.report.objectives) == (Status.OPTIMAL, {"open_seats": 0})


def test_a_pinned_breach_is_not_made_worse_to_fill_seats():
    plan = plan_of(demand=[Demand(None, "E", 1)], rules=[{"kind": "max_hours", "hours": 8}], pins=line("EE"))

    assert pattern(solve(plan, TEN_MINUTES)) == "EE....."


def test_a_pinned_lone_day_is_mended_by_working_beside_it():
    rules = [{"kind": "min_consecutive_days", "count": 2}]
    plan = plan_of(
        shifts=EARLY,
        demand=[Demand(day(n), "E", 0, over_cost=1) for n in (2, 3)],
        rules=rules,
        pins=line("..E"),
    )

    assert pattern(solve(plan, TEN_MINUTES)) == "..EE..."


def test_a_minimum_that_cannot_be_met_is_missed_by_the_least_and_breaks_nothing_else():
    rules = [{"kind": "min_hours", "hours": 60}, {"kind": "min_days_off", "count": 2}]
    plan = plan_of(shifts=EARLY, rules=rules, objectives=["highest_hours"])

    solution = solve(plan, TEN_MINUTES)

    assert [(v.kind, v.actual) for v in solution.report.violations] == [("min_hours", 40)]


def test_a_minimum_that_can_be_met_comes_before_open_seats():
    rules = [{"kind": "min_shifts", "count": 1, "shifts": ["C"]}]

    solution = solve(plan_of(days=2, demand=[Demand(None, "E", 1)], rules=rules), TEN_MINUTES)

    assert (sorted(pattern(solution, days=2)), solution.report.legal) == (["C", "E"], True)


def test_requests_count_even_where_penalties_are_not_listed():
    requests = [Request("A", day(0), "off"), Request("B", day(1), "off")]
    plan = plan_of(people="AB", days=2, demand=[Demand(None, "E", 1)], requests=requests)

    solution = solve(plan, TEN_MINUTES)

    assert solution.roster == line(".E") + line("E", "B")
    assert solution.report.objectives == {"open_seats": 0}


def test_squads_are_whole_balanced_and_keep_people_apart():
    people = [Person("A", rank="senior", skill=3), Person("B", rank="senior", skill=1)]
    people += [Person("C", skill=1), Person("D", skill=3), Person("E", skill=2)]
    plan = plan_of(
        people=people,
        demand=[Demand(day(0), "E", 3, "senior", squad=2)],
        rules=[{"kind": "keep_apart", "people": ["A", "C"]}],
        objectives=["squad_imbalance"],
    )

    solution = solve(plan, TEN_MINUTES)

    # A with C would match B with D; the next best is A with E (5) against B with D (4).
    assert (solution.status, solution.report.legal) == (Status.OPTIMAL, True)
    assert solution.report.objectives == {"open_seats": 2, "squad_imbalance": 0.5}


def test_a_week_of_many_alike_is_proven_by_pooling():
    shifts = [shift("D", 8, 19), shift("N", 19, 32, night=True), shift("S", 9, 19)]
    plan = plan_of(
        people=[f"P{number}" for number in range(40)],
        shifts=shifts,
        demand=[Demand(None, s.id, count, over_cost=0) for s, count in zip(shifts, (10, 7, 1), strict=True)],
        rules=[{"kind": "one_shift_per_day"}, {"kind": "min_rest", "hours": 12}],
        objectives=["hours_range", "highest_hours"],
    )

    solution = solve(plan, TEN_MINUTES)

    # 126 seats need someone on four shifts, so 40 h or more, which takes four for all. The cheapest
    # 160 shifts are the 1477 h demanded and 34 more of 10 h: 45.4 h each.
    assert (solution.status, solution.report.legal) == (Status.OPTIMAL, True)
    assert solution.report.objectives == {"open_seats": 0, "hours_range": 0, "highest_hours": 46}


@pytest.mark.parametrize("workers", [1, 2])
def test_a_stop_returns_the_best_roster_reported(workers):
    plan, stop, seen = unprovable_plan(), threading.Event(), []

    def watch(progress):
        seen.append(progress)
        if len(seen) > 1:
            stop.set()

    solution = solve(plan, TEN_MINUTES, workers=workers, on_progress=watch, stop=stop)

    scores = [tuple(progress.objectives.values()) for progress in seen]
    assert scores == sorted(set(scores), reverse=True)
    assert all(check(plan, progress.roster).objectives == progress.objectives for progress in seen)
    assert (solution.status, solution.report.legal) == (Status.STOPPED, True)
    assert solution.report.objectives == seen[-1].objectives


def test_a_short_staffed_month_ends_once_its_open_seats_are_proven():
    plan = unprovable_plan()

    solution = solve(replace(plan, rules=(*plan.rules, MaxShifts(count=10)), objectives=()), TEN_MINUTES)

    # 30 days of 4 trips for 2 people are 240 seats, and 17 people may take 10 each.
    assert solution.report.objectives == solution.bounds == {"open_seats": 70}


def test_running_out_of_time_is_not_called_impossible():
    solution = solve(unprovable_plan(), 0)

    assert (solution.status, solution.report.legal, solution.bounds) == (Status.TIME_LIMIT, True, {})


def test_one_worker_and_one_seed_repeat_an_exact_solve():
    plan = plan_of(people="ABCDE", demand=[Demand(None, "E", 2), Demand(None, "L", 1)], rules=[REST])

    first, again = (solve(plan, TEN_MINUTES, seed=7, workers=1).roster for _ in range(2))

    assert first == again


@pytest.mark.parametrize("options", [{"time_limit": -1}, {"time_limit": float("nan")}, {"workers": 0}])
def test_senseless_options_are_refused(options):
    with pytest.raises(ValueError, match="must be"):
        solve(plan_of(), **options)


def test_standby_is_spread_over_the_days():
    people = [f"P{number}" for number in range(40)]
    rules = [{"kind": "min_shifts", "count": 1}]
    plan = plan_of(people=people, shifts=EARLY, days=8, rules=rules, objectives=["highest_hours"])

    assert set(Counter(row.date for row in solve(plan, TEN_MINUTES).roster).values()) == {5}
