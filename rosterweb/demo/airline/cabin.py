"""The airline's cabin crew. They work on every type, and a purser may fly below rank."""

import datetime as dt
import math
from dataclasses import replace

from rosterweb.demo import staff
from rosterweb.demo.airline import terms
from rosterweb.demo.airline.network import HUB, AircraftType
from rosterweb.demo.airline.schedule import Airline
from rosterweb.demo.airline.terms import Team
from solver.plan.model import PayTier, Person, Plan, Shift

NAME = "Airline cabin crew (demo)"
_PART_TIMERS = 40
_RULES: list[dict[str, object]] = [
    {
        "kind": "duty_limits",
        "legs": 4,
        "block_hours": 10,
        "fdp_hours": 14,
        "duty_hours": 21,
        "long_haul": {"leg_over_hours": 8, "block_hours": 18, "fdp_hours": 20},
    },
    {"kind": "min_rest", "hours": 12, "after_fdp_over": [{"fdp": 12, "hours": 20}, {"fdp": 16, "hours": 24}]},
]


def plans(today: dt.date) -> tuple[Plan, Plan]:
    """This month's and next month's."""
    return terms.two_months(today, plan)


def plan(airline: Airline, start: dt.date, days: int) -> Plan:
    return terms.period(
        NAME,
        airline,
        start,
        days,
        people=_people(airline),
        flights=(
            replace(flight, crew=(("purser", 1), ("cabin", kind.cabin)))
            for flight, kind in airline.flights(start, days)
        ),
        standby=_standby(airline),
        flight_pay=(PayTier(60, 500), PayTier(75, 800)),
        rules=_RULES,
        after_cost={"kind": "overqualified", "qualifications": ["purser"]},
    )


def _standby(airline: Airline) -> list[tuple[Team, Shift, int]]:
    teams = math.ceil(len(airline.aircraft) / 8)
    return [
        (Team(HUB, "purser"), terms.HOME_STANDBY, teams),
        (Team(HUB, "cabin"), terms.HOME_STANDBY, 2 * teams),
        (Team(HUB, "cabin"), terms.AIRPORT_STANDBY, teams),
    ]


def _seats(base: str, kind: AircraftType, _hours: float) -> list[Team]:
    return [Team(base, "purser"), *[Team(base, "cabin")] * kind.cabin]


def _people(airline: Airline) -> list[Person]:
    counts = terms.headcounts(airline, _seats, _standby(airline))
    # Those who live abroad fly the hub's aircraft.
    for base, count in airline.size.abroad.items():
        counts[Team(base, "cabin")] = count
        counts[Team(HUB, "cabin")] -= count
    teams = [team for team, count in counts.items() for _ in range(count)]
    named = zip(teams, staff.names(len(teams), airline.random("cabin")), strict=True)
    return [
        Person(
            f"CC{number:04}",
            name,
            team.base,
            team.rank,
            frozenset({"cabin", terms.RESERVE} if team.base == HUB else {"cabin"}),
            contract_share=0.75 if team == Team(HUB, "cabin") and number % _PART_TIMERS == 0 else 1,
        )
        for number, (team, name) in enumerate(named, 1)
    ]
