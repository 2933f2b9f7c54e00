"""Flight plans written in a few lines. Day 0 is Monday 1 March 2027, and times are hours after its start."""

import datetime as dt
import threading
from dataclasses import replace

from solver import Airport, Assignment, Costs, Flight, Flying, Kind, Person, solve
from tests.solver.small_plans import MONDAY, plan_of

MIDNIGHT = dt.datetime.combine(MONDAY, dt.time(), dt.UTC)


def flight(number, route, departs, arrives, crew=None, **more):
    """`route` is like "AB". The hours are UTC, to the nearest minute."""
    times = (MIDNIGHT + dt.timedelta(minutes=round(hours * 60)) for hours in (departs, arrives))
    return Flight(number, route[0], route[1], *times, tuple((crew or {"pilot": 1}).items()), **more)


def pilot(name, base="A", **more):
    return Person(name, base=base, **{"rank": "pilot", **more})


def airline(flights, *, people="P", zones=None, flying=None, costs=None, shifts=(), **more):
    """Airports are on UTC, as the plan is, unless `zones` says otherwise."""
    people = [pilot(person) if isinstance(person, str) else person for person in people]
    codes = {*(code for leg in flights for code in (leg.origin, leg.destination)), *(p.base for p in people)}
    more.setdefault("airports", [Airport(code, (zones or {}).get(code, "UTC")) for code in sorted(codes)])
    plan = plan_of(people=people, flights=flights, shifts=shifts, **{"timezone": "UTC", **more})
    return replace(plan, flying=flying or Flying(), costs=costs or Costs())


def flown(plan, numbers, person="P", role="pilot"):
    """Flight numbers, apart by spaces. One in brackets is a deadhead."""
    legs = {leg.flight.number: leg for leg in plan.timetable.legs}

    def row(number):
        leg = legs[number.strip("()")]
        seat = ("", Kind.DEADHEAD) if number.startswith("(") else (role, Kind.FLIGHT)
        return Assignment(person, leg.flight.number, leg.date, *seat, leg.flight.origin)

    return tuple(map(row, numbers.split()))


def solve_until(plan, values, **more):
    """Stops at a roster whose first objectives are that good, so that a slow machine only takes longer."""
    reached = threading.Event()

    def watch(progress):
        if tuple(round(value, 4) for value in progress.objectives.values())[: len(values)] <= tuple(
            round(v, 4) for v in values
        ):
            reached.set()

    return solve(plan, 20, on_progress=watch, stop=reached, **more)
