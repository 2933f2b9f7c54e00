import datetime as dt
import subprocess
import sys
from collections import Counter, defaultdict
from dataclasses import replace
from itertools import pairwise

import pytest

import solver
from benchmarks.day_by_day.engine import solve as day_by_day
from rosterweb.demo.airline import cabin, pilots
from rosterweb.demo.airline.schedule import DAYS_AWAY, LARGE, SMALL, Airline, Size
from solver.plan.validate import validate

MARCH, APRIL = dt.date(2027, 3, 1), dt.date(2027, 4, 1)
UNITS = pytest.mark.parametrize("unit", [cabin, pilots])


def flights(airline, start, days):
    return [flight for flight, _ in airline.flights(start, days)]


@UNITS
def test_the_seed_alone_decides_the_plan(unit):
    one, again, other = (unit.plan(Airline(SMALL, MARCH, seed), MARCH, 7) for seed in (1, 1, 2))
    assert one == again
    assert one.flights != other.flights
    assert one.people != other.people


def test_generating_loads_no_django():
    code = f"import sys, {cabin.__name__}, {pilots.__name__}; print('django' in sys.modules)"
    assert subprocess.check_output([sys.executable, "-c", code], text=True).strip() == "False"


@UNITS
def test_consecutive_periods_agree_on_people_and_on_the_days_that_they_share(unit):
    march, april = unit.plans(MARCH)
    opens = april.flights[0].departure
    shared = tuple(flight for flight in march.flights if flight.departure >= opens)

    assert len(shared) > 15 * DAYS_AWAY
    assert april.flights[: len(shared)] == shared
    assert {*march.flights, *april.flights} == set(unit.plan(Airline(SMALL, MARCH), MARCH, 61).flights)
    assert (march.people, march.certifications) == (april.people, april.certifications)
    fixed = [absence.first_day for absence in april.absences] + [pin.date for pin in april.pins]
    assert min(fixed) > APRIL + dt.timedelta(DAYS_AWAY)


@pytest.mark.parametrize("seed", range(5))
def test_each_aircraft_leaves_from_where_it_landed(seed):
    airline, flown = Airline(LARGE, MARCH, seed), defaultdict(list)
    for flight in flights(airline, APRIL, 9):
        flown[flight.aircraft].append(flight)

    assert len(flown) == 56
    for before, after in (pair for legs in flown.values() for pair in pairwise(legs)):
        assert after.origin == before.destination
        assert after.departure - before.arrival >= dt.timedelta(hours=1)


@pytest.mark.parametrize("seed", range(3))
def test_a_flights_local_time_changes_with_the_clocks_but_not_its_local_date(seed):
    airline, seen = Airline(LARGE, MARCH, seed), defaultdict(set)
    for start in (dt.date(2027, 7, 1), dt.date(2028, 1, 1)):
        for leg in pilots.plan(airline, start, 2).timetable.legs:
            there = leg.origin_clock.local(leg.departure)
            seen[leg.flight.number].add((there.time(), there.date() - leg.flight.departure.date()))

    assert max(map(len, seen.values())) == 2
    assert all(len({lag for _, lag in readings}) == 1 for readings in seen.values())


@UNITS
@pytest.mark.parametrize("days", [1, 2, 7, 45])
@pytest.mark.parametrize("start", [MARCH, APRIL])
def test_any_period_is_valid_and_its_pins_are_legal(unit, start, days):
    plan = unit.plan(Airline(SMALL, MARCH), start, days)
    validate(plan)
    assert solver.check(plan, plan.pins).legal


@UNITS
def test_the_staff_have_a_full_months_flying(unit):
    plan = unit.plan(Airline(SMALL, MARCH), APRIL, 30)
    hours = sum(
        cover.open * plan.timetable.find(cover.seats.shift, cover.seats.date, cover.seats.origin).hours
        for cover in solver.check(plan, ()).cover
        if cover.seats.origin
    )
    assert 58 < hours / len(plan.people) < 70


def test_long_flights_need_three_or_four_pilots():
    plan, seats = pilots.plans(MARCH)[0], Counter()
    for cover in solver.check(plan, ()).cover:
        seats[cover.seats.origin, cover.seats.shift, cover.seats.date] += cover.seats.count
    crews = {(origin, count) for (origin, _, _), count in seats.items() if origin in ("LAX", "JFK", "KHH")}
    assert crews == {("KHH", 2), ("LAX", 3), ("JFK", 4)}


def test_some_ratings_lapse_in_the_middle_of_each_month():
    ends = [held.valid_until for held in pilots.plans(MARCH)[0].certifications if held.valid_until]
    assert {end.month for end in ends} == {3, 4}
    assert all(10 < end.day < 20 for end in ends)


@UNITS
def test_with_people_to_spare_every_seat_of_two_periods_can_be_filled(unit):
    """Six wide-bodies reach Honolulu and Europe, where one way needs more pilots than the other."""
    airline, history = Airline(Size(6, {"TPE": 2, "KHH": 1}), MARCH), ()
    for start in (MARCH, MARCH + dt.timedelta(6)):
        plan = unit.plan(airline, start, 6)
        plan = replace(
            plan,
            people=(*plan.people, *(replace(person, id=f"{person.id}+") for person in plan.people)),
            certifications=tuple(
                replace(held, person=held.person + twin) for held in plan.certifications for twin in ("", "+")
            ),
            flights=unit.plan(airline, MARCH, (start - MARCH).days + 6).flights,
            history=history,
        )
        solution = day_by_day(plan, 600, seed=0, workers=1, on_progress=lambda _: None)
        assert solution.report.legal
        assert [cover for cover in solution.report.cover if cover.open] == []
        history = solution.roster
