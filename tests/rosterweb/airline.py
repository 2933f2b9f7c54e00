"""A small airline for the web tests: Ann, Bob and Cy, based in Taipei, fly to Tokyo and back."""

import datetime as dt
from dataclasses import replace

from solver import Airport, Assignment, Costs, Flight, Flying, Kind, Person, Plan
from solver.objectives import parse_objective
from solver.plan.time import zone
from tests.rosterweb.tower import march, rest

TPE, NRT, LAX = (
    Airport("TPE", "Asia/Taipei"),
    Airport("NRT", "Asia/Tokyo"),
    Airport("LAX", "America/Los_Angeles"),
)
CREW = tuple(Person(name.lower(), name, "TPE", "cabin") for name in ("Ann", "Bob", "Cy"))


def leg(number, origin, destination, day, hour, *, hours=3, seats=1, **details):
    """It leaves at that hour of that day of March, in Taipei's time."""
    midnight = dt.datetime.combine(march(day), dt.time(), zone(TPE.timezone)).astimezone(dt.UTC)
    departure = midnight + dt.timedelta(hours=hour)
    arrival = departure + dt.timedelta(hours=hours)
    return Flight(number, origin, destination, departure, arrival, (("cabin", seats),), **details)


def out(day, hour=10, **details):
    return leg("X1", "TPE", "NRT", day, hour, **details)


def home(day, hour=15, **details):
    return leg("X2", "NRT", "TPE", day, hour, **details)


def flying(person, *flights, kind=Kind.FLIGHT):
    """The person's roster rows on those flights."""
    zones = {airport.code: zone(airport.timezone) for airport in (TPE, NRT, LAX)}
    role = "cabin" if kind is Kind.FLIGHT else ""
    return tuple(
        Assignment(person, f.number, f.departure.astimezone(zones[f.origin]).date(), role, kind, f.origin)
        for f in flights
    )


def schedule(number, *flights, **changes):
    """The plan of that week of March 2027, with only the airports that it needs."""
    stops = {"TPE", *(code for flight in flights for code in (flight.origin, flight.destination))}
    plan = Plan(
        name="Airline",
        start=march(7 * number - 6),
        days=7,
        timezone=TPE.timezone,
        people=CREW,
        airports=tuple(airport for airport in (TPE, NRT, LAX) if airport.code in stops),
        flights=tuple(sorted(flights, key=lambda flight: (flight.departure, flight.number))),
        rules=(rest(11),),
        objectives=(parse_objective({"kind": "cost"}),),
        flying=Flying(60, 60, 30, 45, 0.5, later_flights_optional=True),
        costs=Costs(per_diem_per_hour=10, hotel_per_night=1000, deadhead_per_leg=500),
        currency="TWD",
    )
    return replace(plan, **changes)
