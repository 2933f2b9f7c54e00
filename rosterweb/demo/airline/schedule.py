"""The airline's flights on any dates, from its aircraft's weeks."""

import datetime as dt
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, field
from functools import cached_property
from random import Random

from rosterweb.demo.airline.network import HUB, AircraftType, home_airport
from rosterweb.demo.airline.rotations import Aircraft, Round, fleet
from rosterweb.demo.clock import TIMEZONE, days_from
from solver.plan.model import Airport, Flight
from solver.plan.time import DAY, HOUR, Calendar, to_datetime

# The longest trip comes home within this many days of the day on which it leaves.
DAYS_AWAY = 5
_DESIGNATOR = "ZZ"


@dataclass(frozen=True)
class Size:
    """Narrow-bodies are counted by base. `abroad` counts cabin crew who live where no aircraft is based."""

    wide_bodies: int
    narrow_bodies: Mapping[str, int]
    abroad: Mapping[str, int] = field(default_factory=dict)


SMALL = Size(2, {HUB: 3, "KHH": 1})
MEDIUM = Size(10, {HUB: 7, "KHH": 2, "TSA": 1})
LARGE = Size(36, {HUB: 14, "KHH": 3, "TSA": 2, "RMQ": 1}, {"BKK": 60})


@dataclass(frozen=True)
class Airline:
    """Its rosters begin on `since`, with everyone at home. The same size and seed give the same airline."""

    size: Size
    since: dt.date
    seed: int = 0

    def random(self, *purpose: object) -> Random:
        return Random(" ".join(map(str, (self.seed, *purpose))))

    @cached_property
    def aircraft(self) -> tuple[Aircraft, ...]:
        return fleet(self.size.narrow_bodies, self.size.wide_bodies, self.random("fleet"))

    @property
    def airports(self) -> tuple[Airport, ...]:
        served = {each.destination.airport for aircraft in self.aircraft for each in aircraft.rounds}
        bases = {home_airport(aircraft.base) for aircraft in self.aircraft}
        return tuple(sorted(served | bases, key=lambda airport: airport.code))

    def flights(self, start: dt.date, days: int) -> list[tuple[Flight, AircraftType]]:
        """Those of a period and of the days that bring its crews home, in order. They list no crew yet."""
        calendar = Calendar(start, days, TIMEZONE)
        opens, closes = (to_datetime(calendar.minute(day)) for day in (0, days + DAYS_AWAY))
        flights = [
            (flight, aircraft.type)
            for date in days_from(start - dt.timedelta(2), 2 + days + DAYS_AWAY)
            for aircraft in self.aircraft
            for each in aircraft.rounds
            if date >= self.since and date.weekday() in each.weekdays
            for flight in self._legs(aircraft, each, date)
            if opens <= flight.departure < closes
        ]
        return sorted(flights, key=lambda pair: (pair[0].departure, pair[0].number))

    def _legs(self, aircraft: Aircraft, flown: Round, date: dt.date) -> Iterator[Flight]:
        midnight, place = Calendar(date, 1, TIMEZONE).minute(0), flown.destination

        def leg(number: int, origin: str, destination: str, leaves: int, block: int) -> Flight:
            return Flight(
                f"{_DESIGNATOR}{number}",
                origin,
                destination,
                to_datetime(midnight + leaves),
                to_datetime(midnight + leaves + block),
                aircraft=aircraft.name,
                rest_facility=aircraft.type.rest_facility,
                # A long flight's seat is priced by the route, and a short one's by the tariff.
                deadhead_fare=round(block / HOUR) * 900 if block > DAY / 3 else None,
            )

        yield leg(flown.number, aircraft.base, place.airport.code, flown.leaves, place.out)
        # At the first visit no rested crew is waiting, so that way back is no part of the schedule.
        earlier = days_from(self.since, min(7, (date - self.since).days))
        if not flown.layover or any(day.weekday() in flown.weekdays for day in earlier):
            yield leg(flown.number + 1, place.airport.code, aircraft.base, flown.turns_back, place.back)
