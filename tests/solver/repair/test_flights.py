"""Repairs of trips, worked out by hand. Everyone is based at A; times are hours after Monday's midnight."""

import datetime as dt

from solver import Absence, Assignment, Costs, Demand, Flying, Shift, check, repair
from tests.solver.small_airlines import MIDNIGHT, airline, flight, flown, pilot
from tests.solver.small_plans import day

RULES = [{"kind": "min_rest", "hours": 10}, {"kind": "duty_limits", "fdp_hours": 10}]
OUT, HOME = flight("1", "AB", 32, 34), flight("2", "BA", 56, 58)


def plan_with(*flights, **more):
    costs = Costs(per_diem_per_hour=1, deadhead_per_leg=100)
    return airline(
        flights, **{"people": "PQ", "rules": RULES, "flying": Flying(60, 60, 0, 30), "costs": costs} | more
    )


def empty(number, route, departs, arrives):
    return flight(number, route, departs, arrives, {"pilot": 0})


def repaired(plan, roster, hour=0, **options):
    """The best proposal, and each person's legs under it with deadheads in brackets."""
    found = repair(plan, roster, MIDNIGHT + dt.timedelta(hours=hour), 600, **options).proposals[0]
    rows = found.applied_to(roster)
    assert found.violations == check(plan, rows).violations
    lines = {}
    for leg in plan.timetable.legs:
        for row in (row for row in rows if row.activity == leg.flight.number):
            lines.setdefault(row.person, []).append(row.activity if row.role else f"({row.activity})")
    return found, {person: " ".join(legs) for person, legs in lines.items()}


def test_a_sick_person_s_whole_trip_goes_to_one_other():
    plan = plan_with(OUT, HOME, absences=[Absence("P", day(2), day(2))])

    found, lines = repaired(plan, flown(plan, "1 2"))

    assert (lines, found.violations, found.open_seats) == ({"Q": "1 2"}, (), 0)


def test_a_crew_whose_flight_home_is_cancelled_ride_home_and_keep_their_next_trip():
    crew = {"pilot": 14}
    kept = flight("1", "AB", 32, 34, crew), empty("4", "BA", 60, 62), flight("5", "AB", 80, 82, crew)
    kept += (flight("6", "BA", 83, 85, crew),)
    names = [f"P{number}" for number in range(14)]
    before = plan_with(*kept, flight("2", "BA", 56, 58, crew), people=names)
    roster = [row for name in names for row in flown(before, "1 2 5 6", name)]

    found, lines = repaired(plan_with(*kept, people=[*names, "Q"]), roster, hour=50)

    assert (lines, found.violations) == (dict.fromkeys(names, "1 (4) 5 6"), ())


def test_a_crew_whose_flight_out_is_cancelled_are_sent_ahead_for_the_flight_home():
    plan = plan_with(empty("3", "AB", 10, 12), empty("7", "AB", 40, 42), HOME)

    _, lines = repaired(plan, flown(plan_with(OUT, HOME), "1 2"), hour=20)

    assert lines == {"P": "(7) 2"}


def test_a_delay_that_takes_the_rest_before_the_next_trip_hands_that_trip_on():
    plan = plan_with(OUT, flight("2", "BA", 70, 72), flight("5", "AB", 80, 82), flight("6", "BA", 83, 85))

    found, lines = repaired(plan, flown(plan, "1 2 5 6"), hour=50)

    assert (lines, found.violations) == ({"P": "1 2", "Q": "5 6"}, ())


def test_added_flights_are_flown_out_and_back_by_one_person():
    assert list(repaired(plan_with(OUT, HOME), ())[1].values()) == ["1 2"]


def test_someone_who_rides_on_the_leg_operates_it():
    plan = plan_with(
        flight("1", "AB", 32, 34, {"pilot": 2}), flight("2", "BA", 56, 58, {"pilot": 2}), people="PQR"
    )

    assert repaired(plan, (*flown(plan, "1 2"), *flown(plan, "1 (2)", "Q")), hour=50)[1] == dict.fromkeys(
        "PQ", "1 2"
    )


def test_fewer_seats_on_the_flight_home_make_one_of_the_crew_a_passenger():
    plan = plan_with(flight("1", "AB", 32, 34, {"pilot": 2}), HOME, pins=flown(plan_with(OUT, HOME), "2"))

    assert repaired(plan, (*flown(plan, "1 2"), *flown(plan, "1 2", "Q")), hour=50)[1] == {
        "P": "1 2",
        "Q": "1 (2)",
    }


def test_someone_who_falls_sick_down_route_is_home_before_their_absence_if_a_flight_allows():
    others = empty("4", "BA", 36, 38), empty("7", "AB", 40, 42)
    plan = plan_with(OUT, HOME, *others, absences=[Absence("P", day(2), day(3))])

    found, lines = repaired(plan, flown(plan, "1 2"), hour=35)

    assert (lines, found.violations) == ({"P": "1 (4)", "Q": "(7) 2"}, ())


def test_or_else_they_ride_home_while_absent_and_that_is_reported():
    plan = plan_with(OUT, HOME, empty("7", "AB", 52, 54), absences=[Absence("P", day(2), day(3))])

    found, lines = repaired(plan, flown(plan, "1 2"), hour=48)

    assert lines == {"P": "1 (2)", "Q": "(7) 2"}
    assert [(v.person, "while absent" in v.message()) for v in found.unmended] == [("P", True)]


def test_a_search_that_gives_up_early_on_a_seat_abroad_says_so(monkeypatch):
    # Twelve are at B for twelve seats home, and no flight brings another: whoever changes, one stays open.
    crew, names = {"pilot": 6}, [f"P{number}" for number in range(12)]
    flights = [flight("1", "AB", 32, 34, crew), flight("2", "BA", 56, 58, crew)]
    flights += [flight("3", "AB", 33, 35, crew), flight("4", "BA", 60, 62, crew)]
    plan = plan_with(*flights, people=names, absences=[Absence("P0", day(2), day(3))])
    roster = [row for at, name in enumerate(names) for row in flown(plan, "1 2" if at < 6 else "3 4", name)]
    monkeypatch.setitem(repair.__globals__, "_PATIENCE", 1)

    def search(patience):
        monkeypatch.setitem(repair.__globals__, "_PATIENCE_WITH_FLIGHTS", patience)
        found = repair(plan, roster, MIDNIGHT + dt.timedelta(hours=48), 600)
        return found.proposals[0].open_seats, found.finished

    assert [search(0), search(120)] == [(1, False), (1, True)]


def test_nobody_is_sent_on_a_flight_for_which_they_would_have_had_to_report_already():
    plan = plan_with(OUT, HOME, absences=[Absence("P", day(1), day(2))])

    assert [repaired(plan, flown(plan, "1 2"), hour)[0].open_seats for hour in (31, 31.1)] == [0, 2]


def test_a_reserve_is_called_first_unless_their_seat_must_stay_filled():
    plan = plan_with(
        OUT,
        HOME,
        people=["P", "Q", pilot("R", hourly_cost=99)],
        shifts=[Shift("H", 6 * 60, 18 * 60, "Home standby", hours=2)],
        demand=[Demand(day(1), "H", 1)],
        absences=[Absence("P", day(1), day(2))],
    )
    waiting = Assignment("R", "H", day(1))
    roster = (*flown(plan, "1 2"), waiting)

    found, lines = repaired(plan, roster)

    assert (lines, found.called, found.used_up, found.open_seats) == ({"R": "1 2"}, ("R",), (waiting,), 0)
    assert repaired(plan, roster, use_up_standby=False)[1] == {"Q": "1 2"}
