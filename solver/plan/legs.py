"""A plan's flights on the solver's axis of time, and the clocks of their airports."""

from __future__ import annotations

import datetime as dt
from dataclasses import dataclass
from typing import TYPE_CHECKING, NamedTuple

from solver.plan.time import HOUR, Calendar, to_minute

if TYPE_CHECKING:
    from solver.plan.model import Assignment, Flight, Plan

# Flight number, local date of departure, and origin.
LegKey = tuple[str, dt.date, str]


@dataclass(frozen=True, eq=False)
class Leg:
    """`departure` and `arrival` are UTC minutes. Each clock is its airport's, with the plan's days."""

    flight: Flight
    date: dt.date
    departure: int
    arrival: int
    origin_clock: Calendar
    destination_clock: Calendar

    @property
    def key(self) -> LegKey:
        return self.flight.number, self.date, self.flight.origin

    @property
    def hours(self) -> float:
        return (self.arrival - self.departure) / HOUR


class Sector(NamedTuple):
    """A leg as someone takes it: `operated` in a `role`, or as a passenger. `past` is from history."""

    leg: Leg
    operated: bool
    role: str = ""
    past: bool = False


class Timetable:
    """`legs` are in order of departure. The plan must be valid."""

    def __init__(self, plan: Plan) -> None:
        self.clocks = {port.code: Calendar(plan.start, plan.days, port.timezone) for port in plan.airports}
        self.hotel_rates = {
            port.code: plan.costs.hotel_per_night if port.hotel_per_night is None else port.hotel_per_night
            for port in plan.airports
        }
        self.legs = sorted(
            map(self._leg, plan.flights), key=lambda leg: (leg.departure, leg.arrival, leg.key)
        )
        self._by_key = {leg.key: leg for leg in self.legs}

    def _leg(self, flight: Flight) -> Leg:
        departure, clock = to_minute(flight.departure), self.clocks[flight.origin]
        date = clock.local(departure).date()
        return Leg(flight, date, departure, to_minute(flight.arrival), clock, self.clocks[flight.destination])

    def find(self, number: str, date: dt.date, origin: str) -> Leg | None:
        return self._by_key.get((number, date, origin))

    def leg_of(self, row: Assignment) -> Leg:
        return self._by_key[row.activity, row.date, row.origin]
