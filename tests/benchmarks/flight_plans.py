"""Small flight plans on one clock, with no time for reporting, so that hours can be read off."""

import datetime as dt
from dataclasses import replace

from solver import Airport, Costs, Flight, Flying, Person, Plan
from solver.objectives import Cost
from solver.rules import MinRest

START = dt.date(2027, 3, 1)


def flight(number, route, leaves, hours=2, crew=1):
    """`leaves` is in hours from the start of the period."""
    departure = dt.datetime.combine(START, dt.time(), dt.UTC) + dt.timedelta(hours=leaves)
    return Flight(number, *route, departure, departure + dt.timedelta(hours=hours), (("crew", crew),))


def turn(day, hours=2):
    leaves = 24 * day + 8
    return flight(f"out{day}", "AX", leaves, hours), flight(f"back{day}", "XA", leaves + hours + 1, hours)


def plan_of(flights, bases="A", **changes):
    """One person for each letter of `bases`, called A1, B2 and so on."""
    plan = Plan(
        name="Small",
        start=START,
        days=7,
        timezone="UTC",
        people=tuple(Person(f"{base}{n}", base=base, rank="crew") for n, base in enumerate(bases, 1)),
        airports=tuple(Airport(code, "UTC") for code in "ABX"),
        flights=tuple(flights),
        flying=Flying(min_connection_minutes=30),
        costs=Costs(per_diem_per_hour=10, hotel_per_night=100, deadhead_per_leg=50),
        rules=(MinRest(hours=10),),
        objectives=(Cost(),),
    )
    return replace(plan, **changes)
