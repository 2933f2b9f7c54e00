"""The flight engine and the checker state every rule apart; on random airlines they must agree."""

import itertools
import random
from dataclasses import replace

import pytest

from solver import Costs, Flying, PayTier, check, solve
from solver.engines.flights.bound import floors
from solver.engines.flights.network import Networks
from solver.engines.flights.pools import Pools
from solver.engines.flights.problem import Problem
from solver.engines.flights.weights import tier_weights
from solver.objectives import Penalties, objectives_of
from tests.solver.random_flights import following, rich_airline, wandering_roster
from tests.solver.small_airlines import airline, flight, flown, pilot, solve_until


def drawn(seed):
    """Every third plan starts a day late, with that day's trips as history."""
    draw = random.Random(seed)
    plan = rich_airline(draw)
    plan = replace(plan, objectives=(*(o for o in plan.objectives if o.kind != "penalties"), Penalties()))
    roster = wandering_roster(draw, plan)
    if seed % 3 == 0:
        plan = following(plan, without_broken_lines(plan, roster), 1)
        past = {
            leg.key for leg in plan.timetable.legs if leg.departure < plan.timetable.clocks["TPE"].minute(0)
        }
        roster = [
            row
            for row in without_broken_lines(plan, roster)
            if (row.activity, row.date, row.origin) not in past
        ]
    return plan, [
        row for row in roster if row not in plan.history and (row.kind.is_leg or row.date >= plan.start)
    ]


def without_broken_lines(plan, roster):
    broken = {v.person for v in check(plan, roster).violations if v.kind == "always"}
    return [row for row in roster if row.person not in broken]


@pytest.mark.parametrize("seed", range(120))
def test_both_find_fault_with_the_same_lines_and_value_the_rest_alike(seed):
    plan, roster = drawn(seed)
    report = check(plan, roster)
    # With these seats, a duty that needs relief has it in both.
    problem = Problem(plan, objectives_of(plan), [cover.seats for cover in report.cover])

    breaches = problem.judge(problem.lines_of(roster)).tiers[:, 0]
    faulted = {person.id for person, breach in zip(plan.people, breaches, strict=True) if breach > 0}
    assert faulted == {violation.person for violation in report.violations} - {""}

    roster = without_broken_lines(plan, roster)
    report = check(plan, roster)
    problem = Problem(plan, objectives_of(plan), [cover.seats for cover in report.cover])
    values = problem.score(problem.lines_of(roster))[1 : 1 + len(report.objectives)]
    assert values == pytest.approx(list(report.objectives.values()), abs=1e-4)


@pytest.mark.parametrize("seed", range(24))
def test_a_solve_breaks_nothing_that_an_empty_roster_keeps(seed):
    plan, _ = drawn(seed)

    solution = solve(plan, 0.3, seed=seed, workers=1 + seed % 2)

    forced = {(v.kind, v.person) for v in check(plan, ()).violations}
    found = {(v.kind, v.person) for v in solution.report.violations}
    # Minimums are traded as one sum, so history's lone day may be mended at another's cost.
    assert {kind for kind, _ in found - forced} <= (
        {"min_consecutive_days", "min_consecutive_days_off"} if forced else set()
    )


def tiny_airline(draw):
    flights, place, clock = [], "A", 6
    for number in range(6):
        to = draw.choice([port for port in "ABC" if port != place]) if number % 3 < 2 or place == "A" else "A"
        hours = draw.choice([1, 2, 4])
        flights.append(flight(f"F{number}", place + to, clock, clock + hours))
        place, clock = to, clock + hours + draw.choice([1, 1, 12])
        if number == 2:
            place, clock = "A", draw.choice([7, 20])
    rules = [
        {"kind": "duty_limits", "legs": 3, "block_hours": draw.choice([5, 8])},
        {"kind": "max_hours", "hours": draw.choice([7, 20])},
        {"kind": "trip_limits", "hours": draw.choice([20, 60])},
    ]
    people = [pilot("P", hourly_cost=5), pilot("Q", draw.choice("AAB"), hourly_cost=draw.choice([5, 9]))]
    costs, flying = Costs((PayTier(4, 20),), 3, 50, 30), Flying(30, 15, 15, 30, 0.5)
    return airline(
        flights, people=people, days=4, rules=rules, costs=costs, flying=flying, objectives=[{"kind": "cost"}]
    )


def best_by_trying_everything(plan):
    legal = []
    for person in plan.people:
        ways = itertools.product(*(("", f.number, f"({f.number})") for f in plan.flights))
        lines = (flown(plan, " ".join(way), person.id) for way in ways)
        legal.append([line for line in lines if is_a_tour(plan, person, line) and check(plan, line).legal])
    reports = (check(plan, ours + theirs) for ours, theirs in itertools.product(*legal))
    return min(tuple(report.objectives.values()) for report in reports if report.legal)


def is_a_tour(plan, person, line):
    legs = sorted(map(plan.timetable.leg_of, line), key=lambda leg: leg.departure)
    return [person.base, *(leg.flight.destination for leg in legs)] == [
        *(leg.flight.origin for leg in legs),
        person.base,
    ]


@pytest.mark.parametrize("seed", range(16))
def test_a_tiny_airline_is_solved_to_its_optimum(seed):
    plan = tiny_airline(random.Random(seed))
    best = best_by_trying_everything(plan)

    solution = solve_until(plan, best)

    assert tuple(solution.report.objectives.values()) == pytest.approx(best)


@pytest.mark.parametrize("seed", range(16))
def test_no_floor_is_above_the_cheapest_roster(seed):
    plan = tiny_airline(random.Random(seed))
    open_seats, cost = best_by_trying_everything(plan)
    pools = Pools(problem := Problem(plan, objectives_of(plan)))

    found = [
        floor.with_open(open_seats)
        for floor in floors(pools, Networks(pools), tier_weights(problem), lambda: 0, seed)
    ]

    assert found
    assert max(found) <= cost + 1e-6
