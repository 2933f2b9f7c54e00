import datetime as dt
from dataclasses import replace

import pytest

from benchmarks.day_by_day.engine import solve
from rosterweb.demo.airline import cabin, pilots
from rosterweb.demo.airline.schedule import SMALL, Airline
from solver import Absence, Assignment, Flying, Kind
from solver.rules import DutyLimits, MaxHours, MinRest, parse_rule
from tests.benchmarks.flight_plans import START, flight, plan_of, turn


def run(plan, limit=600, seed=0):
    """The solution, which must be legal, and what was reported on the way."""
    reported = []
    solution = solve(plan, limit, seed=seed, workers=1, on_progress=reported.append)
    assert solution.report.violations == ()
    return solution, reported


def lines(plan):
    """Each person's flights, with deadheads in brackets."""
    found = {}
    for row in run(plan)[0].roster:
        found.setdefault(row.person, []).append(
            f"({row.activity})" if row.kind is Kind.DEADHEAD else row.activity
        )
    return {person: " ".join(legs) for person, legs in found.items()}


def test_a_duty_goes_to_whoever_has_flown_least():
    # After 8 h, A1 waits until A2 has had as much.
    plan = plan_of([*turn(0, hours=4), *turn(1), *turn(2, hours=3), *turn(3)], "AA")
    assert lines(plan) == {"A1": "out0 back0 out3 back3", "A2": "out1 back1 out2 back2"}


def test_of_equal_hours_whoever_has_had_most_days_off_goes_first():
    overnight = flight("out", "AX", 6), flight("back", "XA", 30)
    assert lines(plan_of([*overnight, *turn(2), *turn(4)], "AA"))["A2"] == "out2 back2 out4 back4"


def test_a_chain_that_returns_to_base_beats_one_that_waits_less():
    legs = [
        flight("out", "AX", 8),
        flight("on", "XB", 10.5),
        flight("back", "XA", 13),
        flight("home", "BA", 40),
    ]
    assert lines(plan_of(legs, "AA"))["A1"].startswith("out back")


def test_a_crew_stays_together_where_one_leg_needs_fewer():
    plan = plan_of([flight("out", "AX", 8, crew=2), flight("back", "XA", 11)], "AA")
    assert lines(plan) == {"A1": "out back", "A2": "out (back)"}


def test_where_nobody_is_at_the_origin_crew_travel_there_the_day_before():
    plan = plan_of([*turn(0), *turn(1), flight("extra", "XA", 54)], "AA")
    assert "(out1) extra" in " ".join(lines(plan).values())


def test_nobody_is_sent_where_they_cannot_come_home_from():
    solution, _ = run(plan_of([*turn(0), flight("one way", "AB", 40)]))
    assert [row.activity for row in solution.roster] == ["out0", "back0"]


@pytest.mark.parametrize(
    ("changes", "flown"),
    [
        ({}, "out0 back0 out1 back1"),
        ({"rules": (MaxHours(hours=5),)}, "out0 back0"),
        ({"rules": (MinRest(hours=10), DutyLimits(legs=1))}, "out0 back1"),
        ({"absences": (Absence("A1", START, START),)}, "out1 back1"),
    ],
)
def test_seats_stay_open_rather_than_break_a_rule(changes, flown):
    assert lines(plan_of([*turn(0), *turn(1)], **changes)) == {"A1": flown}


def test_no_duty_is_so_long_that_it_would_need_more_crew():
    table = parse_rule({"kind": "duty_table", "rows": [{"crew": 1, "block_hours": 3}, {"crew": 2}]})
    solution, _ = run(plan_of([*turn(0), *turn(1)], "AAAA", rules=(MinRest(hours=10), table)))
    assert [cover.seats.count for cover in solution.report.cover] == [1] * 4


def test_someone_whom_history_leaves_away_flies_home():
    history = (Assignment("A1", "out", START - dt.timedelta(1), "crew", Kind.FLIGHT, "A"),)
    assert lines(plan_of([flight("out", "AX", -20), flight("back", "XA", 8)], "AA", history=history)) == {
        "A1": "back"
    }


def test_later_flights_only_bring_crews_home():
    legs = [flight("out", "AX", 20), flight("back", "XA", 40), *turn(3)]
    plan = plan_of(legs, "AA", days=1, flying=Flying(later_flights_optional=True))
    assert lines(plan) == {"A1": "out back"}


def test_two_people_who_are_sent_to_each_others_base_trade_the_rest_of_their_month():
    # A1 has flown less, so takes the first flight out of X, which goes to B2's base.
    legs = [
        flight("AX", "AX", 8, hours=1),
        flight("BX", "BX", 8),
        flight("XB", "XB", 32),
        flight("XA", "XA", 33),
        flight("BA", "BA", 80, crew=0),
        flight("AB", "AB", 60, crew=0),
    ]
    plan = plan_of(legs, "AB")
    _, (built, traded) = run(plan)
    assert {row.activity for row in built.roster if row.person == "A1"} == {"AX", "XB", "BA"}
    assert lines(plan) == {"A1": "AX XA", "B2": "BX XB"}
    assert traded.objectives["cost"] < built.objectives["cost"]


def test_out_of_time_it_leaves_seats_open():
    solution, _ = run(plan_of(turn(0)), limit=-1)
    assert (solution.status, solution.report.objectives["open_seats"]) == ("time_limit", 2)


@pytest.mark.parametrize("unit", [cabin, pilots])
def test_the_airline_gets_the_same_legal_roster_from_the_same_seed(unit):
    plan = unit.plan(Airline(SMALL, START), START, 8)
    solution, _ = run(plan, seed=3)

    assert solution.roster == run(replace(plan), seed=3)[0].roster
    assert set(plan.pins) < set(solution.roster)
    assert {row.activity for row in solution.roster if row.kind is Kind.SHIFT} == {"HSB", "ASB", "TRN"}
    assert solution.report.objectives["open_seats"] < len(solution.roster) / 50
