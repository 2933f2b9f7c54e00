"""What a solve makes of small airlines whose best roster can be seen by eye."""

import datetime as dt
import threading
import time
from collections import defaultdict
from dataclasses import replace

import pytest

from solver import (
    Absence,
    Certification,
    Costs,
    Demand,
    Kind,
    PayTier,
    Request,
    Shift,
    Status,
    UnsupportedError,
    solve,
)
from solver.engines.flights.search import flight_search
from solver.objectives import objectives_of
from tests.solver.small_airlines import airline, flight, flown, pilot, solve_until
from tests.solver.small_plans import MONDAY, plan_of

COST = [{"kind": "cost"}]
TARIFF = Costs(per_diem_per_hour=10, hotel_per_night=100, deadhead_per_leg=50)
TUESDAY = MONDAY + dt.timedelta(days=1)


def turn(day, name="T", crew=None, **more):
    hour = 24 * day + 8
    return [
        flight(f"{name}{day}o", "AB", hour, hour + 2, crew, **more),
        flight(f"{name}{day}b", "BA", hour + 3, hour + 5, crew, **more),
    ]


def lines(solution):
    assert solution.report.legal
    found = defaultdict(list)
    for row in solution.roster:
        found[row.person].append(f"({row.activity})" if row.kind is Kind.DEADHEAD else row.activity)
    return {person: " ".join(activities) for person, activities in found.items()}


def test_a_seat_more_on_the_way_out_comes_home_as_a_passenger_and_the_cost_is_proven():
    flights = [flight("OUT", "AB", 8, 10, {"pilot": 2}), flight("BACK", "BA", 11, 13)]

    solution = solve(airline(flights, people="PQR", costs=TARIFF, objectives=COST), 20)

    assert sorted(lines(solution).values()) == ["OUT (BACK)", "OUT BACK"]
    # Two people for 5 h, and one fare.
    assert (solution.status, solution.bounds["cost"], solution.report.expenses.deadheads) == (
        Status.OPTIMAL,
        150,
        50,
    )


def test_the_base_that_needs_no_hotel_flies():
    flights = [
        flight("LATE", "AB", 20, 22),
        flight("EARLY", "BA", 32, 34),
        flight("LATER", "AB", 35, 37),
        flight("FIRST", "BA", 17, 19),
    ]
    plan = airline(flights, people=[pilot("P"), pilot("Q", "B")], costs=TARIFF, objectives=COST)

    assert lines(solve_until(plan, (0, 100))) == {"Q": "FIRST LATE EARLY LATER"}


def test_hours_are_kept_under_the_dearer_tier_of_pay():
    plan = airline([*turn(0), *turn(1)], people="PQ", costs=Costs((PayTier(4, 100),)), objectives=COST)

    assert sorted(lines(solve_until(plan, (0, 0))).values()) == ["T0o T0b", "T1o T1b"]


def test_a_rating_is_used_until_it_lapses_and_leave_and_wishes_are_kept():
    flights = [leg for day in range(3) for leg in turn(day, qualifications=frozenset({"A350"}))]
    rated = {"qualifications": frozenset({"A350"})}
    plan = airline(
        flights,
        people=[pilot("P"), pilot("Q", **rated), pilot("R", **rated)],
        certifications=[Certification("P", "A350", valid_until=MONDAY)],
        absences=[Absence("Q", MONDAY, TUESDAY), Absence("R", MONDAY, MONDAY)],
        requests=[Request("R", MONDAY + dt.timedelta(days=2), "off")],
        objectives=[{"kind": "penalties"}],
    )

    assert lines(solve_until(plan, (0, 0))) == {"P": "T0o T0b", "R": "T1o T1b", "Q": "T2o T2b"}


def test_a_captain_flies_below_rank_only_when_nobody_else_can():
    people = [pilot("C", rank="captain", qualifications=frozenset({"pilot"})), pilot("P")]
    objectives = [{"kind": "overqualified", "qualifications": ["captain"]}]
    plan = airline(
        [*turn(0), *turn(1)], people=people, absences=[Absence("P", TUESDAY, TUESDAY)], objectives=objectives
    )

    assert lines(solve_until(plan, (0, 2))) == {"P": "T0o T0b", "C": "T1o T1b"}


ROWS = [{"crew": 1, "fdp_hours": 8}, {"crew": 2, "rest_facility": ["bunk"], "fdp_hours": 14}]


def test_a_long_leg_gets_its_relief_pilot():
    flights = [flight("OUT", "AB", 8, 20, rest_facility="bunk"), flight("BACK", "BA", 50, 57)]

    solution = solve_until(airline(flights, people="PQR", rules=[{"kind": "duty_table", "rows": ROWS}]), (0,))

    assert sorted(lines(solution).values()) == ["OUT (BACK)", "OUT BACK"]


@pytest.mark.parametrize(("night_stop", "crew"), [(True, 1), (False, 2)])
def test_a_turn_is_augmented_only_if_it_cannot_be_flown_otherwise(night_stop, crew):
    bunk = {"rest_facility": "bunk"}
    flights = [flight("OUT", "AB", 24, 29, **bunk), flight("BACK", "BA", 30, 35, **bunk)]
    flights += [flight("EVE", "AB", 8, 13, **bunk), flight("NEXT", "BA", 50, 55, **bunk)] * night_stop

    solution = solve_until(
        airline(flights, people="PQRS", rules=[{"kind": "duty_table", "rows": ROWS}]), (0,)
    )

    assert solution.report.legal
    assert [(c.seats.count, c.filled) for c in solution.report.cover if c.seats.shift == "BACK"] == [
        (crew, crew)
    ]


def test_standby_and_flights_share_a_line_with_rest_between():
    plan = airline(
        [*turn(0), *turn(1)],
        people="PQ",
        days=2,
        shifts=[Shift("SBY", 18 * 60, 23 * 60), Shift("TRN", 540, 1020, training=True)],
        demand=[Demand(MONDAY, "SBY", 1)],
        rules=[{"kind": "min_rest", "hours": 10}],
        objectives=[{"kind": "hours_range"}],
    )

    # Training would even out the hours, but nothing asks for it.
    assert sorted(lines(solve_until(plan, (0, 3))).values()) == ["SBY", "T0o T0b T1o T1b"]


def test_training_that_is_owed_is_given():
    rules = [{"kind": "min_shifts", "count": 1, "shifts": ["TRN"]}]
    plan = airline(turn(0), days=2, shifts=[Shift("TRN", 540, 1020, training=True)], rules=rules)

    assert lines(solve(plan, 20)) == {"P": "T0o T0b TRN"}


def test_a_pinned_leg_is_built_into_a_trip():
    plan = airline([*turn(0), *turn(1)], people="PQ", costs=TARIFF, objectives=COST)
    plan = replace(plan, pins=flown(plan, "T1b", "Q"), absences=(Absence("Q", MONDAY, MONDAY),))

    assert lines(solve_until(plan, (0, 100))) == {"P": "T0o T0b", "Q": "T1o T1b"}


def test_someone_whom_history_leaves_away_flies_home_and_history_is_not_repeated():
    flights = [flight("OLD", "AB", -10, -8), flight("HOME", "BA", 6, 8), *turn(1)]
    plan = airline(flights, people="PQ", absences=[Absence("P", TUESDAY, TUESDAY)])

    assert lines(solve_until(replace(plan, history=flown(plan, "OLD")), (0,))) == {
        "P": "HOME",
        "Q": "T1o T1b",
    }


def two_aircraft(crew=None):
    """Both come back to B together, so either crew can take either one home at the same cost."""
    legs = [("AB", 8, 10), ("BA", 11, 13)]
    return [flight(f"{tail}{n}", *leg, crew, aircraft=tail) for tail in "XYZ" for n, leg in enumerate(legs)]


def test_crews_stay_with_their_aircraft():
    plan = airline(
        two_aircraft(), people="PQR", costs=TARIFF, objectives=[*COST, {"kind": "aircraft_changes"}]
    )

    assert sorted(lines(solve_until(plan, (0, 150, 0))).values()) == ["X0 X1", "Y0 Y1", "Z0 Z1"]


@pytest.mark.parametrize("seed", range(4))
def test_crews_stay_together_where_it_costs_nothing(seed):
    people = [*"PQR", *(pilot(name, rank="captain") for name in "CDE")]
    plan = airline(two_aircraft({"captain": 1, "pilot": 1}), people=people, costs=TARIFF, objectives=COST)

    found = lines(solve(plan, 20, seed=seed))

    assert sorted(found[name] for name in "PQR") == sorted(found[name] for name in "CDE")


def small_base():
    """B's own turns are its cheapest work, but three of them cannot be shared evenly between two."""
    theirs = [
        flight(f"B{d}{n}", route, 24 * d + at, 24 * d + at + 4)
        for d in (1, 3, 5)
        for n, (route, at) in enumerate([("BA", 8), ("AB", 13)])
    ]
    links = [
        flight(f"A{d}{n}", route, 24 * d + at, 24 * d + at + 1)
        for d in range(7)
        for n, (route, at) in enumerate([("AB", 5), ("BA", 19)])
    ]
    people = [*"PQRSTU", pilot("X", "B"), pilot("Y", "B")]
    rules = [{"kind": "duty_limits", "block_hours": 8, "duty_hours": 16}]
    return airline(
        [*theirs, *(replace(f, crew=()) for f in links)],
        people=people,
        costs=TARIFF,
        rules=rules,
        objectives=[{"kind": "fairness", "bases": ["B"]}, *COST],
    )


def test_a_base_that_cannot_share_its_cheapest_trips_gives_one_up():
    # B flies a turn each for 90. A flies each leg of the third, with 7 h away and a fare.
    solution = solve_until(small_base(), (0, 0, 420))

    assert solution.report.objectives == {"open_seats": 0, "fairness": 0, "cost": 420}


def test_trips_first_cannot():
    plan = small_base()
    standings, search = flight_search(
        plan, objectives_of(plan), lambda _: time.monotonic() + 1, (), 0, 1, feedback=False
    )
    with search:
        standings.over.wait()

    assert standings.best[0][1:4] == (0, 8, 270)


def test_a_solve_begins_from_the_legal_part_of_a_roster():
    plan = airline([*turn(0), *turn(1)], people="PQ")
    stopped = threading.Event()
    stopped.set()

    solution = solve(plan, 0, start=flown(plan, "T0o T0b") + flown(plan, "T1o", "Q"), stop=stopped)

    assert lines(solution) == {"P": "T0o T0b"}


@pytest.mark.parametrize(
    ("more", "message"),
    [
        ({"objectives": [{"kind": "shift_changes"}]}, "plan.toml: shift_changes can be checked, but"),
        (
            {"objectives": [{"kind": "fairness", "measure": "standby"}]},
            r'fairness \(measure = "standby"\) can',
        ),
        ({"shifts": [Shift("D", 0, 60)], "demand": [Demand(None, "D", 1, squad=2)]}, "demand.csv: squad can"),
    ],
)
def test_what_cannot_be_solved_with_flights_is_refused_by_name(more, message):
    with pytest.raises(UnsupportedError, match=message):
        solve(airline(turn(0), **more), 1)


def test_flight_pay_counts_in_a_plan_of_shifts_too():
    plan = plan_of(
        people="AB", days=2, shifts=[Shift("D", 480, 960)], demand=[Demand(None, "D", 1)], objectives=COST
    )

    assert (
        solve(replace(plan, costs=Costs((PayTier(0, 1), PayTier(8, 5)))), 20).report.objectives["cost"] == 16
    )
    with pytest.raises(UnsupportedError, match=r"costs\.flight_pay: a rate of flight_pay below"):
        solve(replace(plan, costs=Costs((PayTier(0, 5), PayTier(8, 1)))), 20)
