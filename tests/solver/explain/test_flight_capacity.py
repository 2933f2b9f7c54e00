from dataclasses import replace

import pytest

from solver import Absence, Certification, Demand, Flying, least_open, shortages
from tests.solver.small_airlines import airline, flight, flown, pilot
from tests.solver.small_plans import day, shift


def daily(days, crew=None, **more):
    """Out from 08:00 to 10:00, and back from 11:00 to 13:00."""
    return [
        flight(number, route, 24 * n + departs, 24 * n + departs + 2, crew, **more)
        for n in range(days)
        for number, route, departs in (("OUT", "AB", 8), ("BACK", "BA", 11))
    ]


def found(plan):
    return [(shortage.open, shortage.message()) for shortage in shortages(plan)]


def test_a_plan_that_can_be_crewed_has_no_shortage():
    assert found(airline(daily(3), rules=[{"kind": "max_hours", "hours": 12}])) == []


def test_a_daily_flight_that_is_too_long_is_one_shortage():
    flights = [flight("FAR", "AB", 24 * n, 24 * n + 9, {"pilot": 2}) for n in range(3)]
    plan = airline(
        [*flights, flight("HOME", "BA", 99, 100)], rules=[{"kind": "duty_limits", "block_hours": 8}]
    )

    (shortage,) = shortages(plan)

    assert (shortage.open, shortage.date, shortage.last_date) == (6, day(0), day(2))
    assert shortage.rules == ("duty_limits",)
    assert shortage.message() == (
        "FAR is too long for any crew: 1 h over “Duty limits”: FAR has 9 h of block time; at most 8 h allowed"
    )


def test_a_flight_with_no_way_home():
    plan = airline([flight("AWAY", "AB", 8, 10)])

    assert found(plan) == [(1, "nobody can fly AWAY: no later flights lead from B back to A")]
    assert shortages(plan)[0].message("zh-Hant") == "沒有人能執行 AWAY：之後沒有航班能從 B 返回 A"


def test_only_the_bases_that_reach_a_flight_count():
    plan = airline(daily(1, {"pilot": 2}), people=[pilot("P"), pilot("Q", "C")])

    assert found(plan)[0] == (
        1,
        "pilot on OUT: 2 needed, but only 1 can fly it; for others, no flights lead from C to A in time",
    )


def test_a_rating_that_expires_and_leave():
    plan = airline(
        daily(3, qualifications=frozenset({"A350"})),
        certifications=[Certification("P", "A350", None, day(1))],
        absences=[Absence("P", day(0), day(0))],
    )

    (shortage,) = shortages(plan)

    assert {seats.date for seats in shortage.seats} == {day(0), day(2)}
    assert found(plan) == [(4, "pilot on OUT, BACK: nobody holds A350 + pilot and is available")]


@pytest.mark.parametrize(("connection", "short"), [(60, 0), (61, 1)])
def test_flights_that_leave_no_connection_need_different_people(connection, short):
    flights = [*daily(1), flight("EARLY", "AB", -20, -19, {"pilot": 0}), flight("LATE", "BA", 40, 41)]

    assert least_open(shortages(airline(flights, flying=Flying(min_connection_minutes=connection)))) == short


def test_roles_that_share_people_are_counted_together():
    people = [pilot("P", rank="captain", qualifications=frozenset({"pilot"}))]

    assert found(airline(daily(1, {"captain": 1, "pilot": 1}), people=people)) == [
        (1, "captain, pilot on OUT, which overlap: 2 needed, but only 1 qualified and available")
    ]


@pytest.mark.parametrize(("hours", "short"), [(12, 0), (11.9, 1), (8, 2), (7.9, 3)])
def test_hours_for_the_period(hours, short):
    assert least_open(shortages(airline(daily(3), rules=[{"kind": "max_hours", "hours": hours}]))) == short


def test_hours_in_a_window():
    rules = [
        {"kind": "max_hours", "hours": 6, "days": 2, "name": "two days"},
        {"kind": "duty_limits", "fdp_hours": 9},
    ]

    assert found(airline(daily(2), rules=rules)) == [
        (
            1,
            "pilot: 8 h of flying needed, but under “Maximum hours: two days”"
            " the 1 qualified can give only 6 h",
        )
    ]


def test_hours_that_may_belong_to_the_last_period_prove_nothing():
    flights = [flight("OUT", "AB", 0.5, 4), flight("BACK", "BA", 5, 9)]
    plan = airline(flights, rules=[{"kind": "max_hours", "hours": 1}])

    assert least_open(shortages(plan)) == 2
    assert shortages(replace(plan, flying=Flying(report_base_minutes=31))) == ()


def test_a_pin_fills_its_seat_even_if_it_is_illegal_and_may_lead_to_another():
    plan = airline([flight("IN", "CB", 1, 2), flight("HOME", "BA", 30, 31)])

    assert least_open(shortages(plan)) == 2
    assert shortages(replace(plan, pins=flown(plan, "IN"))) == ()


def test_seats_of_the_next_period_are_not_short():
    plan = airline([flight("AWAY", "AB", 24, 26)], days=1)

    assert least_open(shortages(plan)) == 1
    assert shortages(replace(plan, flying=Flying(later_flights_optional=True))) == ()


def test_shifts_and_flights_add_up():
    flights = [flight("OLD", "AB", -40, -39), flight("OLDER", "BA", -38, -37), flight("AWAY", "AB", 8, 10)]
    plan = airline(flights, shifts=[shift("D", 8, 16)], demand=[Demand(day(3), "D", 3)])

    assert least_open(shortages(replace(plan, history=flown(plan, "OLD OLDER")))) == 1 + 2
