"""Holds the search for trips to the checker's verdict on every way of flying a small timetable."""

import random
from dataclasses import replace
from itertools import product

import pytest

from solver import Absence, Assignment, Flying, Kind, check, least_open, open_seats, shortages
from solver.check import check_line
from solver.explain.diaries import Diaries
from solver.plan.placement import Placement
from tests.solver.random_flights import plain_airline, wandering_roster
from tests.solver.small_airlines import airline, flight, pilot
from tests.solver.small_plans import day

DEAD_ENDS = {"too_long", "no_way_there", "no_way_home"}


def random_rules(draw):
    pick = draw.choice
    long_haul = {"leg_over_hours": 5, "block_hours": 12, "fdp_hours": 15, "duty_hours": pick([9, 17])}
    limits = {
        "legs": pick([1, 2, 3]),
        "block_hours": 5,
        "fdp_hours": pick([6, 10]),
        "duty_hours": pick([7, 13]),
    }
    rows = [
        {"report_from": 6, "report_until": 18, "fdp_hours": pick([8, 12]), "rest_hours": pick([0, 12])},
        {"report_from": 18, "report_until": 6, "fdp_hours": 4, "sectors": 1, "rest_hours": 9},
    ]
    chances = [
        (0.8, {"kind": "duty_limits", **limits, **pick([{}, {"long_haul": long_haul}])}),
        (
            0.8,
            {
                "kind": "min_rest",
                "hours": pick([4, 9]),
                "after_fdp_over": [{"fdp": 4, "hours": pick([9, 16])}],
            },
        ),
        (0.5, {"kind": "trip_limits", **pick([{"duties": 2}, {"hours": 30}, {"duties": 3, "hours": 45}])}),
        (0.3, {"kind": "duty_table", "rows": rows}),
    ]
    return [rule for chance, rule in chances if draw.random() < chance]


def random_plan(draw, legs, **more):
    flights = []
    for number in range(legs):
        departs, route = draw.randrange(2, 120) / 2, "".join(draw.sample("AABC", 2)).replace("AA", "BA")
        flights.append(flight(f"F{number}", route, departs, departs + draw.choice([1, 1, 2, 3, 4.5, 7])))
    flying = Flying(draw.choice([0, 90]), draw.choice([0, 30]), draw.choice([0, 30]), draw.choice([0, 60]))
    return airline(flights, flying=flying, days=3, **{"rules": random_rules(draw), **more})


def legal_lines(plan, person):
    """Every one, by trying each chain of legs with each choice of those operated."""
    placed = Placement(plan, ())

    def chains(chain, place, free):
        if chain and place == person.base:
            yield chain
        for leg in plan.timetable.legs:
            if leg.flight.origin == place and leg.departure >= free:
                yield from chains([*chain, leg], leg.flight.destination, leg.arrival)

    for chain in chains([], person.base, 0):
        for seats in product([("pilot", Kind.FLIGHT), ("", Kind.DEADHEAD)], repeat=len(chain)):
            rows = [
                Assignment(person.id, leg.flight.number, leg.date, *seat, leg.flight.origin)
                for leg, seat in zip(chain, seats, strict=True)
            ]
            if not any(check_line(placed, line := placed.line_of(person, rows))):
                yield line


def operated(line):
    return frozenset(row.activity for row in line.rows if row.kind is Kind.FLIGHT)


@pytest.mark.parametrize("seed", range(60))
def test_a_flight_is_called_impossible_exactly_if_no_legal_line_has_it(seed):
    plan = random_plan(random.Random(seed), 14)
    flyable = frozenset().union(*map(operated, legal_lines(plan, plan.people[0])))

    proven = {seats.shift for s in shortages(plan) if not s.available for seats in s.seats}

    assert proven == {leg.number for leg in plan.flights} - flyable
    for cover, (reason,) in open_seats(plan, ()):
        assert reason.kind in ({"free"} if cover.seats.shift in flyable else DEAD_ENDS)
        assert check(plan, reason.trip).legal
        assert (cover.seats.shift in {row.activity for row in reason.trip}) == (reason.kind == "free")


@pytest.mark.parametrize("seed", range(40))
def test_leave_stops_someone_only_if_no_trip_fits_beside_it(seed):
    draw = random.Random(seed)
    away = day(draw.choice([0, 2]))
    plan = random_plan(draw, 14, absences=[Absence("P", away, away)])
    flyable = frozenset().union(*map(operated, legal_lines(plan, plan.people[0])))

    free = {cover.seats.shift for cover, (reason,) in open_seats(plan, ()) if reason.kind == "free"}

    assert free == flyable


@pytest.mark.parametrize("seed", range(40))
def test_no_legal_roster_has_fewer_open_seats_than_is_proven(seed):
    draw = random.Random(seed)
    cap = {
        "kind": "max_hours",
        "hours": draw.choice([2, 4, 7]),
        **draw.choice([{}, {"days": 1}, {"days": 2}]),
    }
    people = [pilot("P"), pilot("Q", draw.choice("AB"))]
    plan = random_plan(draw, 10, people=people, rules=[*random_rules(draw), cap])
    lines = [[line for line in legal_lines(plan, person) if operated(line)] for person in people]
    if lines[0] and draw.random() < 0.5:
        plan = replace(plan, pins=draw.choice(lines[0]).rows)
        lines[0] = [line for line in lines[0] if set(plan.pins) <= set(line.rows)]
    options = [{operated(line) for line in own} for own in lines]
    options = [options[0] | (set() if plan.pins else {frozenset()}), options[1] | {frozenset()}]

    most = max(len(one | other) for one, other in product(*options) if one.isdisjoint(other))

    assert least_open(shortages(plan)) <= len(plan.flights) - most


@pytest.mark.parametrize("seed", range(20))
def test_the_quick_screen_stops_nobody_whom_the_checker_would_pass(seed, monkeypatch):
    draw = random.Random(seed)
    plan = plain_airline(draw)
    roster = wandering_roster(draw, plan)
    faulty = {violation.person for violation in check(plan, roster).violations}
    roster = [row for row in roster if row.person not in faulty]

    def free():
        explained = [reasons for _, reasons in open_seats(plan, roster)]
        for reasons in explained:
            assert sorted(p for r in reasons for p in r.people) == sorted(person.id for person in plan.people)
        return [{p for r in reasons if r.kind == "free" for p in r.people} for reasons in explained]

    def screen_nobody(diaries, trip):
        stages, hopeful = screen(diaries, trip)
        return stages, hopeful | True

    monkeypatch.setattr("solver.explain.flight_reasons._SPARE", len(plan.people))
    screened, screen = free(), Diaries.screen
    monkeypatch.setattr(Diaries, "screen", screen_nobody)

    assert screened == free()
