"""The tariff and the objectives, on flights."""

import datetime as dt

import pytest

from solver import Airport, Costs, Expenses, Flying, PayTier, Request, check
from tests.solver.small_airlines import airline, flight, flown, pilot
from tests.solver.small_plans import day

MINUTE = 1 / 60
TIERS = (PayTier(10, 800), PayTier(6, 500))


def spent(plan, numbers):
    return check(plan, flown(plan, numbers)).expenses


@pytest.mark.parametrize(("hours", "pay"), [(6, 0), (6.5, 250), (10, 2000), (12, 2000 + 1600)])
def test_each_tier_pays_the_hours_up_to_the_next(hours, pay):
    flights = [flight("OUT", "AB", 8, 8 + hours), flight("BACK", "BA", 50, 51)]

    assert spent(airline(flights, costs=Costs(TIERS)), "OUT (BACK)").flight_pay == pay


def test_a_whole_trip():
    flights = [flight("OUT", "AB", 8, 14), flight("ON", "BC", 32, 35), flight("BACK", "CA", 80, 86.5)]
    plan = airline(
        flights,
        people=[pilot("P", hourly_cost=10)],
        objectives=["cost"],
        flying=Flying(90, 45, 30, 40, 0.5),
        costs=Costs(TIERS, 15, 300, 200, 5, 70),
    )

    report = check(plan, flown(plan, "OUT ON (BACK)"))

    # 6 + 3 + 3:15 h credited; 78:30 h away; 1 + 2 nights; 2 hours begun beyond the flat 5.
    assert report.expenses == Expenses(122.5, 2000 + 1800, 1177.5, 900, 340)
    assert report.objectives["cost"] == 6340


@pytest.mark.parametrize(("hours", "fare"), [(5, 200), (5 + MINUTE, 270), (6, 270), (6 + MINUTE, 340)])
def test_a_deadhead_pays_for_each_hour_begun(hours, fare):
    flights = [flight("OUT", "AB", 8, 9), flight("BACK", "BA", 10, 10 + hours)]

    assert spent(airline(flights, costs=Costs((), 0, 0, 200, 5, 70)), "OUT (BACK)").deadheads == fare


@pytest.mark.parametrize(("own", "fares"), [(None, 270 + 200), (35, 35 + 200), (0, 200)])
def test_a_flights_own_fare_replaces_the_whole_tariff(own, fares):
    flights = [flight("OUT", "AB", 8, 14, deadhead_fare=own), flight("BACK", "BA", 15, 16)]

    assert spent(airline(flights, costs=Costs((), 0, 0, 200, 5, 70)), "(OUT) (BACK)").deadheads == fares


@pytest.mark.parametrize(
    ("zone", "leaves", "nights"),
    [
        # Released at 10:00 UTC. A wait that parts no duties needs no bed, and any rest needs one.
        ("UTC", 17, 0),
        ("UTC", 18, 1),
        ("UTC", 47, 1),
        ("UTC", 49, 2),
        # From 18:00 on Monday to 01:00 on Wednesday there.
        ("Asia/Taipei", 41, 2),
        # From 02:00 on Monday to 17:00 on Tuesday there.
        ("America/Los_Angeles", 49, 1),
    ],
)
def test_hotel_nights_are_the_midnights_at_the_layover(zone, leaves, nights):
    flights = [flight("OUT", "AB", 8, 10), flight("BACK", "BA", leaves, leaves + 2)]

    assert (
        spent(airline(flights, zones={"B": zone}, costs=Costs(hotel_per_night=1)), "OUT BACK").hotels
        == nights
    )


def test_a_night_on_which_clocks_go_back_is_one_night_and_an_hour_more_of_per_diem():
    # From 00:30 on 7 November in New York to 23:30 that day is 24 h, with no midnight between.
    sunday = (dt.date(2027, 11, 7) - day(0)).days * 24
    flights = [
        flight("OUT", "AB", sunday + 3.5, sunday + 4.5),
        flight("BACK", "BA", sunday + 28.5, sunday + 29.5),
    ]
    plan = airline(
        flights, zones={"B": "America/New_York"}, start=dt.date(2027, 11, 7), costs=Costs((), 1, 100)
    )

    assert spent(plan, "OUT BACK") == Expenses(per_diem=26, hotels=100)


@pytest.mark.parametrize(("rate", "bill"), [(None, 600), (80, 380), (0, 300)])
def test_an_airports_own_hotel_rate(rate, bill):
    flights = [flight("1", "AB", 8, 10), flight("2", "BC", 32, 34), flight("3", "CA", 56, 58)]
    airports = [Airport("A", "UTC", 9999), Airport("B", "UTC", rate), Airport("C", "UTC")]

    assert (
        spent(airline(flights, airports=airports, costs=Costs(hotel_per_night=300)), "1 2 3").hotels == bill
    )


def test_time_at_home_between_trips_costs_nothing():
    flights = [
        flight(f"{n}{route}", route, 24 * n + at, 24 * n + at + 1)
        for n in (0, 2)
        for route, at in (("AB", 8), ("BA", 10))
    ]

    assert spent(airline(flights, costs=Costs((), 1, 300)), "0AB 0BA 2AB 2BA") == Expenses(per_diem=6)


@pytest.mark.parametrize(
    ("aircraft", "numbers", "leaves", "changes"),
    [
        ("XY", "OUT BACK", 11, 1),
        ("XX", "OUT BACK", 11, 0),
        (("X", ""), "OUT BACK", 11, 0),
        ("XY", "OUT (BACK)", 11, 0),
        ("XY", "OUT BACK", 18, 0),
    ],
)
def test_aircraft_changes_within_a_duty(aircraft, numbers, leaves, changes):
    first, second = aircraft
    flights = [flight("OUT", "AB", 8, 10, aircraft=first), flight("BACK", "BA", leaves, 20, aircraft=second)]
    plan = airline(flights, objectives=["aircraft_changes"])

    assert check(plan, flown(plan, numbers)).objectives["aircraft_changes"] == changes


@pytest.mark.parametrize(
    ("measure", "amounts"),
    [
        # P flies 4 h, rests, and rides 2 h back on Wednesday. Q flies two legs of 1 h in one duty.
        ("credit", (5, 2)),
        ("block", (4, 2)),
        ("duty", (5.5 + 3, 4.5)),
        ("away", (50, 3)),
        ("days_off", (4, 6)),
    ],
)
def test_fairness_over_each_measure(measure, amounts):
    flights = [
        *(flight("OUT", "AB", 8, 12), flight("BACK", "BA", 56, 58)),
        *(flight("TO", "AC", 8, 9), flight("FRO", "CA", 10, 11)),
    ]
    objective = {"kind": "fairness", "measure": measure}
    plan = airline(flights, people="PQ", objectives=[objective], flying=Flying(60, 30, 30, 0, 0.5))

    report = check(plan, flown(plan, "OUT (BACK)") + flown(plan, "TO FRO", "Q"))

    assert tuple(share.amount for share in report.fairness[0].people.values()) == amounts
    assert report.objectives["fairness"] == max(amounts) - min(amounts)


def test_the_band_is_around_the_mean_of_each_base():
    flights = [flight("OUT", "AB", 8, 14), flight("BACK", "BA", 15, 21)]
    plan = airline(flights, people=[*"PQR", pilot("S", "B")], objectives=[{"kind": "hours_band", "hours": 3}])

    # A's mean is 4 h: P is 8 above it, and Q and R are 4 below.
    assert check(plan, flown(plan, "OUT BACK")).objectives["hours_band"] == 5 + 1 + 1


def test_a_day_of_layover_is_not_the_day_off_that_was_asked_for():
    flights = [flight("OUT", "AB", 8, 10), flight("BACK", "BA", 56, 58)]
    requests = [Request("P", day(1), "off", weight=3), Request("P", day(3), "off", weight=50)]
    plan = airline(flights, objectives=["penalties"], requests=requests)

    assert check(plan, flown(plan, "OUT BACK")).objectives["penalties"] == 3
