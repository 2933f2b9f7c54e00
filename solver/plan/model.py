"""A plan: everything needed to roster one workforce for one period."""

from __future__ import annotations

import datetime as dt
from dataclasses import dataclass
from enum import IntEnum, StrEnum
from functools import cached_property
from typing import TYPE_CHECKING, Literal

from solver.plan.legs import Timetable
from solver.plan.staff import Staff

if TYPE_CHECKING:
    from solver.objectives import Objective
    from solver.rules import Rule

MEMBER_ROLE = "member"

# What can be shared fairly.
Measure = Literal["credit", "block", "duty", "nights", "weekends", "standby", "days_off", "away"]


class Weekday(IntEnum):
    MON = 0
    TUE = 1
    WED = 2
    THU = 3
    FRI = 4
    SAT = 5
    SUN = 6


# A date, every such weekday, or (None) every day.
DayPattern = dt.date | Weekday | None


@dataclass(frozen=True)
class Person:
    """The rank counts as a qualification; neither it nor `qualifications` ever expires."""

    id: str
    name: str = ""
    base: str = ""
    rank: str = ""
    qualifications: frozenset[str] = frozenset()
    skill: float = 0
    hourly_cost: float = 0
    contract_share: float = 1


@dataclass(frozen=True)
class Certification:
    """A qualification held between two days, both included; None is open-ended."""

    person: str
    qualification: str
    valid_from: dt.date | None = None
    valid_until: dt.date | None = None


@dataclass(frozen=True)
class Absence:
    person: str
    first_day: dt.date
    last_day: dt.date
    kind: str = ""
    paid: bool = False


@dataclass(frozen=True)
class Balance:
    """How much of a measure someone had in earlier periods, and how much of it was `due` to them."""

    person: str
    measure: Measure
    amount: float
    due: float = 0


@dataclass(frozen=True)
class Shift:
    """`start` and `end` are wall-clock minutes after the midnight that opens the shift's first day.

    So 19:00-08:00 is 1140 to 1920, and `end` always exceeds `start`. `hours` is the credit;
    None credits the elapsed time less the unpaid `breaks`, which are spans on the same clock.
    `days` is how many days the shift occupies.
    """

    id: str
    start: int
    end: int
    name: str = ""
    hours: float | None = None
    days: int = 1
    night: bool = False
    training: bool = False
    breaks: tuple[tuple[int, int], ...] = ()


@dataclass(frozen=True)
class Demand:
    """People wanted on a shift. A later row replaces an earlier one for the same day, shift and role.

    `role` is the qualifications needed, joined with ";". With `squad` above 0, `count` is a
    number of squads of that size and `role` is the leader's.
    """

    day: DayPattern
    shift: str
    count: int
    role: str = ""
    squad: int = 0
    under_cost: float | None = None
    over_cost: float | None = None


@dataclass(frozen=True)
class Airport:
    """`hotel_per_night` replaces the tariff's rate here."""

    code: str
    timezone: str
    hotel_per_night: float | None = None


@dataclass(frozen=True)
class Flight:
    """One leg. Both times are in UTC; `crew` pairs each role with its number of seats.

    Everyone who operates it needs the `qualifications`, such as a type rating. `aircraft` names the
    airframe. `deadhead_fare` replaces the tariff's whole fare.
    """

    number: str
    origin: str
    destination: str
    departure: dt.datetime
    arrival: dt.datetime
    crew: tuple[tuple[str, int], ...] = ()
    qualifications: frozenset[str] = frozenset()
    aircraft: str = ""
    rest_facility: str = ""
    deadhead_fare: float | None = None


@dataclass(frozen=True)
class Request:
    """A wish to work, or not to work, a shift; with no shift, the day."""

    person: str
    date: dt.date
    wish: Literal["on", "off"]
    shift: str = ""
    weight: float = 1


@dataclass(frozen=True)
class Workload:
    """Squads needed in one clock hour."""

    day: DayPattern
    hour: int
    count: int
    role: str = ""


class Kind(StrEnum):
    SHIFT = "shift"
    STANDBY = "standby"
    FLIGHT = "flight"
    DEADHEAD = "deadhead"

    @property
    def is_leg(self) -> bool:
        return self in (Kind.FLIGHT, Kind.DEADHEAD)


@dataclass(frozen=True)
class Assignment:
    """One row of a roster: a person on a shift or a leg. `activity` is a shift id or flight number."""

    person: str
    activity: str
    date: dt.date
    role: str = ""
    kind: Kind = Kind.SHIFT
    origin: str = ""
    squad: str = ""


Roster = tuple[Assignment, ...]


@dataclass(frozen=True)
class Flying:
    """With `later_flights_optional`, later legs that the next period's crews can reach are left to them."""

    report_base_minutes: int = 0
    report_away_minutes: int = 0
    release_minutes: int = 0
    min_connection_minutes: int = 0
    deadhead_credit: float = 0
    later_flights_optional: bool = False


@dataclass(frozen=True)
class PayTier:
    over_hours: float
    per_hour: float


@dataclass(frozen=True)
class Costs:
    flight_pay: tuple[PayTier, ...] = ()
    per_diem_per_hour: float = 0
    hotel_per_night: float = 0
    deadhead_per_leg: float = 0
    deadhead_flat_hours: float = 0
    deadhead_per_extra_hour: float = 0


@dataclass(frozen=True)
class Plan:
    """`objectives` are in priority order and follow `open_seats`, which is implied.

    `history` holds duties before the period, and the rest of trips begun then. `pins` holds duties
    that a solve must keep.
    """

    name: str
    start: dt.date
    days: int
    timezone: str
    people: tuple[Person, ...]
    shifts: tuple[Shift, ...] = ()
    demand: tuple[Demand, ...] = ()
    rules: tuple[Rule, ...] = ()
    objectives: tuple[Objective, ...] = ()
    certifications: tuple[Certification, ...] = ()
    absences: tuple[Absence, ...] = ()
    requests: tuple[Request, ...] = ()
    history: Roster = ()
    pins: Roster = ()
    airports: tuple[Airport, ...] = ()
    flights: tuple[Flight, ...] = ()
    workload: tuple[Workload, ...] = ()
    flying: Flying = Flying()
    costs: Costs = Costs()
    currency: str = ""
    balances: tuple[Balance, ...] = ()

    @cached_property
    def staff(self) -> Staff:
        return Staff(self)

    @cached_property
    def timetable(self) -> Timetable:
        return Timetable(self)
