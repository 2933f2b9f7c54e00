"""The airline's pilots. Each flies one type, and a flight's length decides how many it needs."""

import datetime as dt
import math
from collections import Counter
from collections.abc import Iterator
from dataclasses import replace

from rosterweb.demo import staff
from rosterweb.demo.airline import terms
from rosterweb.demo.airline.network import A320, HUB, AircraftType
from rosterweb.demo.airline.schedule import Airline
from rosterweb.demo.airline.terms import Team
from solver.plan.model import Certification, PayTier, Person, Plan, Shift
from solver.rules.table import TableRow

NAME = "Airline pilots (demo)"
_RANKS = ("captain", "first_officer")
_RELIEF = ("first_officer", "captain")
# Within Taiwan's limits for international flights, and stricter on augmented crews.
_TABLE = (
    TableRow(crew=2, block_hours=8, fdp_hours=14, rest_hours=10),
    TableRow(crew=2, block_hours=10, fdp_hours=14, rest_hours=18),
    TableRow(crew=3, rest_facility=("bunk",), sectors=2, block_hours=14, fdp_hours=18, rest_hours=24),
    TableRow(crew=4, rest_facility=("bunk",), sectors=1, block_hours=18, fdp_hours=20, rest_hours=24),
)
_RULES: list[dict[str, object]] = [
    {
        "kind": "duty_table",
        "rows": [row.model_dump(exclude_defaults=True) for row in _TABLE],
        "relief": _RELIEF,
    },
    {"kind": "duty_limits", "legs": 4, "duty_hours": 21},
    {"kind": "min_rest", "hours": 10},
    {
        "kind": "max_hours",
        "measure": "block",
        "hours": 32,
        "days": 7,
        "qualifications": [A320.name],
        "name": "32 h flown in 7 days",
    },
]
# One pilot in this many has a rating that lapses in the first month, and as many in the second.
_LAPSES = 40
_DAYS_TO_RENEW = 6


def plans(today: dt.date) -> tuple[Plan, Plan]:
    """This month's and next month's."""
    return terms.two_months(today, plan)


def plan(airline: Airline, start: dt.date, days: int) -> Plan:
    pilots = _pilots(airline)
    period = terms.period(
        NAME,
        airline,
        start,
        days,
        people=list(pilots),
        flights=(
            replace(flight, crew=tuple((rank, 1) for rank in _RANKS), qualifications=frozenset({kind.name}))
            for flight, kind in airline.flights(start, days)
        ),
        standby=_standby(airline),
        flight_pay=(PayTier(60, 1500), PayTier(75, 2400)),
        rules=_RULES,
        after_cost={"kind": "aircraft_changes"},
    )
    return replace(period, certifications=tuple(_ratings(airline, pilots)))


def _standby(airline: Airline) -> list[tuple[Team, Shift, int]]:
    """The narrow-body's first wave cannot wait for someone to come from home."""
    fleets = Counter(aircraft.type for aircraft in airline.aircraft if aircraft.base == HUB)
    return [
        (
            Team(HUB, rank, kind.name),
            terms.AIRPORT_STANDBY if kind == A320 else terms.HOME_STANDBY,
            math.ceil(size / 8),
        )
        for kind, size in fleets.items()
        for rank in _RANKS
    ]


def _seats(base: str, kind: AircraftType, hours: float) -> list[Team]:
    crew = min(row.crew for row in _TABLE if row.block_hours and hours <= row.block_hours)
    return [Team(base, rank, kind.name) for rank in (*_RANKS, *_RELIEF)[:crew]]


def _pilots(airline: Airline) -> dict[Person, str]:
    """Each with their type rating."""
    counts = terms.headcounts(airline, _seats, _standby(airline))
    teams = [team for team, count in counts.items() for _ in range(count)]
    named = zip(teams, staff.names(len(teams), airline.random("pilots")), strict=True)
    return {
        Person(
            f"FC{number:04}", name, team.base, team.rank, frozenset([terms.RESERVE] * (team.base == HUB))
        ): team.rating
        for number, (team, name) in enumerate(named, 1)
    }


def _ratings(airline: Airline, pilots: dict[Person, str]) -> Iterator[Certification]:
    random = airline.random("ratings")
    due = random.sample(
        [pilot for pilot in pilots if pilot.base == HUB], 2 * math.ceil(len(pilots) / _LAPSES)
    )
    lapses = {pilot: random.randint(11, 18) + 30 * (index % 2) for index, pilot in enumerate(due)}
    for pilot, rating in pilots.items():
        if pilot in lapses:
            last_day = airline.since + dt.timedelta(lapses[pilot])
            yield Certification(pilot.id, rating, valid_until=last_day)
            yield Certification(pilot.id, rating, valid_from=last_day + dt.timedelta(_DAYS_TO_RENEW))
        else:
            yield Certification(pilot.id, rating)
