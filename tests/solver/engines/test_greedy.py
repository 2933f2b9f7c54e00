import math
from collections import Counter

from solver import Demand, check
from solver.engines.greedy import run_greedy
from solver.engines.race import Race
from tests.solver.engines.lowering import instance_of
from tests.solver.small_plans import day, plan_of


def first_roster(plan):
    race = Race(instance_of(plan), math.inf)
    run_greedy(race)
    return race.instance.roster(race.best[1])


def test_owed_training_is_spread_over_the_days_so_that_the_first_roster_is_legal_and_full():
    # Three people have nine days between them: three of training and six seats.
    plan = plan_of(
        people="ABC",
        days=3,
        demand=[Demand(None, "L", 2)],
        rules=[{"kind": "one_shift_per_day"}, {"kind": "min_shifts", "count": 1, "shifts": ["C"]}],
    )
    roster = first_roster(plan)
    assert Counter(row.activity for row in roster) == {"L": 6, "C": 3}
    assert check(plan, roster).legal


def test_a_minimum_that_seats_can_meet_is_not_met_with_training():
    plan = plan_of(
        days=2,
        demand=[Demand(None, "L", 1)],
        rules=[{"kind": "one_shift_per_day"}, {"kind": "min_shifts", "count": 2, "shifts": ["C", "L"]}],
    )
    assert [row.activity for row in first_roster(plan)] == ["L", "L"]


def test_a_large_staff_fills_a_seat_that_the_first_fifty_must_refuse():
    people = [f"P{number:03}" for number in range(600)]
    plan = plan_of(
        people=people,
        days=2,
        demand=[Demand(day(0), "L", 600), Demand(day(1), "L", 1)],
        rules=[{"kind": "max_shifts", "count": 1, "people": people[:50]}],
    )
    assert [row.person for row in first_roster(plan) if row.date == day(1)] == ["P050"]
