"""A week of four pilots with one of everything that a screen shows of flights. Day 1 is 1 March 2027."""

import datetime as dt
from dataclasses import replace

from solver import Airport, Assignment, Costs, Demand, Flight, Flying, Kind, PayTier, Person, Plan, Shift
from solver.objectives import parse_objective
from solver.plan.time import zone
from solver.rules import parse_rule

ZONES = {"TPE": "Asia/Taipei", "HKG": "Asia/Hong_Kong", "NRT": "Asia/Tokyo", "LAX": "America/Los_Angeles"}
PILOTS = (("captain", 1), ("first_officer", 1))


def march(day):
    return dt.date(2027, 3, 1) + dt.timedelta(day - 1)


def flight(number, route, day, clock, hours):
    origin, destination = route.split("-")
    local = dt.datetime.combine(march(day), dt.time.fromisoformat(clock), zone(ZONES[origin]))
    departure = local.astimezone(dt.UTC)
    arrival = departure + dt.timedelta(hours=hours)
    return Flight(number, origin, destination, departure, arrival, PILOTS, aircraft="B-501")


FLIGHTS = (
    flight("RW1", "TPE-NRT", 0, "14:00", 3),
    flight("RW2", "NRT-TPE", 1, "11:00", 4),
    flight("RW7", "TPE-LAX", 2, "23:00", 12),
    flight("RW3", "TPE-HKG", 3, "08:00", 2),
    flight("RW3", "HKG-TPE", 3, "11:00", 2),
    flight("RW8", "LAX-TPE", 4, "23:00", 14),
    flight("RW1", "TPE-NRT", 7, "14:00", 3),
    flight("RW2", "NRT-TPE", 8, "11:00", 4),
)


def legs(person, role, *flown):
    """Rows from `"RW1 TPE 7"`: flight, origin and day. Without a role they are deadheads."""
    kind = Kind.FLIGHT if role else Kind.DEADHEAD
    return tuple(
        Assignment(person, number, march(int(day)), role, kind, origin)
        for number, origin, day in map(str.split, flown)
    )


def airline(name="Island Air", **changes):
    """Ann is in Tokyo when the week opens. The legs to and from Los Angeles need a third pilot."""
    table = [{"crew": 2, "fdp_hours": 11}, {"crew": 3, "fdp_hours": 17}]
    plan = Plan(
        name=name,
        start=march(1),
        days=7,
        timezone="Asia/Taipei",
        currency="TWD",
        people=(
            Person("ann", "Ann", "TPE", "captain"),
            Person("bob", "Bob", "TPE", "first_officer"),
            Person("cy", "Cy", "TPE", "captain"),
            Person("di", "Di", "TPE", "first_officer"),
        ),
        shifts=(Shift("SBY", 6 * 60, 14 * 60, "Airport standby", hours=2),),
        demand=(Demand(march(5), "SBY", 1),),
        airports=tuple(Airport(*place) for place in ZONES.items()),
        flights=FLIGHTS,
        history=legs("ann", "captain", "RW1 TPE 0", "RW2 NRT 1"),
        flying=Flying(60, 60, 30, 45, deadhead_credit=0.5),
        costs=Costs((PayTier(0, 100),), per_diem_per_hour=10, hotel_per_night=1000, deadhead_per_leg=500),
        rules=(
            parse_rule({"kind": "min_rest", "hours": 12}),
            parse_rule({"kind": "duty_table", "rows": table}),
        ),
        objectives=(parse_objective({"kind": "cost"}),),
    )
    return replace(plan, **changes)


ROSTER = (
    *legs("ann", "captain", "RW3 TPE 3", "RW3 HKG 3", "RW1 TPE 7", "RW2 NRT 8"),
    Assignment("ann", "SBY", march(5)),
    *legs("bob", "first_officer", "RW7 TPE 2", "RW8 LAX 4"),
    *legs("cy", "captain", "RW7 TPE 2", "RW8 LAX 4"),
    *legs("di", "first_officer", "RW3 TPE 3", "RW1 TPE 7", "RW2 NRT 8"),
    *legs("di", "", "RW3 HKG 3"),
)
