"""What rules and objectives lower to in a plan with flights, whose duties are too many to list as facts.

A gauge reads one excess off a whole line. The flight engine knows these shapes, and no rule.
"""

import math
from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field
from enum import IntEnum

from solver.errors import Problem, UnsupportedError
from solver.plan.legs import Leg
from solver.rules.primitives import Spread
from solver.text import Text

_NOT_WITH_FLIGHTS = Text(
    "{what} can be checked, but not yet solved, in a plan with flights",
    "{what} 在含有航班的計畫中可以檢查，但還不能排班",
)


class Feature(IntEnum):
    """What is counted on a line. Those up to `AWAY` belong to a duty, and so to its first day."""

    CREDIT = 0
    BLOCK = 1
    DUTY_HOURS = 2
    DUTIES = 3
    NIGHTS = 4
    NIGHT_CREDIT = 5
    AWAY = 6
    WORKING_DAYS = 7
    WEEKENDS = 8
    USED = 9
    TRIP_EXPENSES = 10
    AIRCRAFT_CHANGES = 11
    DEADHEADS = 12
    # Legs after which someone goes on otherwise than most of its crew, within a duty.
    PARTINGS = 13


@dataclass(frozen=True)
class Amount:
    """A weighted sum of features, of shifts by id and of seats by role."""

    features: Mapping[int, float] = field(default_factory=dict)
    shifts: Mapping[str, float] = field(default_factory=dict)
    roles: Mapping[str, float] = field(default_factory=dict)


def amount_of(feature: Feature) -> Amount:
    return Amount({feature: 1})


@dataclass(frozen=True)
class Total:
    """How far an amount over the period is above the bound, or for a `minimum` below it."""

    amount: Amount
    bound: float = 0
    minimum: bool = False


@dataclass(frozen=True)
class Window:
    """The same over each span of `days`. A minimum's spans lie in the period. A maximum's end on a day with
    a duty or, with `on_working_days`, on a working day of the period."""

    amount: Amount
    days: int
    bound: float
    minimum: bool = False
    on_working_days: bool = False


class Mark(IntEnum):
    WORKING = 0
    OFF = 1
    NIGHT = 2


@dataclass(frozen=True)
class Run:
    """The days by which runs of marked days are too long, or for a `minimum` too short."""

    mark: Mark
    bound: int
    minimum: bool = False


@dataclass(frozen=True)
class Crowding:
    """The duties on a day beyond the first."""


@dataclass(frozen=True)
class Succession:
    """The duties with some of `then` on the day after one with some of `first`."""

    first: Amount
    then: Amount


@dataclass(frozen=True)
class Rest:
    """The hours of rest missing. `tiers` pair an FDP with the rest that follows a longer one."""

    hours: float
    tiers: Sequence[tuple[float, float]] = ()


@dataclass(frozen=True)
class LongRest:
    """The duties that end with no rest of `hours` in the `days` before."""

    hours: float
    days: int


@dataclass(frozen=True)
class Rolling:
    """The hours over the bound in the `window` hours that close with each stretch of duty, or of work."""

    window: float
    bound: float
    less_breaks: bool


@dataclass(frozen=True)
class Reservoir:
    """How far a level is over the bound on each day. The amount fills it, and it loses `drain` a day."""

    amount: Amount
    drain: float
    bound: float


@dataclass(frozen=True)
class Strain:
    """How far the `work_history` score is over the bound in each hour on duty."""

    bound: float


@dataclass(frozen=True)
class DutyRow:
    """Limits on a duty. `report` spans minutes of the local clock, both included, and may wrap."""

    legs: float = math.inf
    block: float = math.inf
    fdp: float = math.inf
    duty: float = math.inf
    sectors: float = math.inf
    report: tuple[int, int] = 0, 1440
    facilities: Sequence[str] = ()
    crew: int = 0
    rest: float = 0


@dataclass(frozen=True)
class DutyCap:
    """How far each duty is over the `usual` limits, or `long_haul` if it operates a leg over `long_leg` h."""

    usual: DutyRow
    long_haul: DutyRow
    long_leg: float = math.inf


@dataclass(frozen=True)
class DutyChoice:
    """The duties operated in `roles` that no row allows, and the hours of the rows' rest that are missing.

    `listed` is each leg's crew in those roles, before any seats in the roles of `relief`.
    """

    rows: Sequence[DutyRow]
    roles: frozenset[str]
    listed: Mapping[Leg, int]
    relief: frozenset[str] = frozenset()


@dataclass(frozen=True)
class TripCap:
    """The duties and hours by which each trip is over."""

    duties: float = math.inf
    hours: float = math.inf


@dataclass(frozen=True)
class Wish:
    """1 unless it is as `wanted` that a duty with some of the amount starts on the day, or that the day is
    a working day."""

    day: int
    wanted: bool
    amount: Amount | None = None


Gauge = (
    Total
    | Window
    | Run
    | Crowding
    | Succession
    | Rest
    | LongRest
    | Rolling
    | Reservoir
    | Strain
    | DutyCap
    | DutyChoice
    | TripCap
    | Wish
)


@dataclass(frozen=True)
class Gauged:
    """A gauge on each of the people in `rates`. In an objective, each unit of excess costs their rate."""

    gauge: Gauge
    rates: Mapping[int, float]


# A spread's weights are by `Feature` here.
FlightTerm = Gauged | Spread


def not_with_flights(what: str, file: str = "plan.toml") -> UnsupportedError:
    return UnsupportedError([Problem(_NOT_WITH_FLIGHTS.format(what=what), file)])


def or_unlimited(limit: float | None) -> float:
    return math.inf if limit is None else limit
