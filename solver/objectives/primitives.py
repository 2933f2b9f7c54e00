"""What objectives lower to. Engines know these shapes, and no objective.

People are numbered by their place in the plan, and facts as in `Tasks`.
"""

from collections.abc import Mapping, Sequence
from dataclasses import dataclass, field

from solver.plan.duties import Seats


@dataclass(frozen=True)
class Shortfall:
    """Each person pays their rate for every unit by which their sum of `weights` is under `least`."""

    weights: Mapping[int, float]
    least: float
    rates: Sequence[float]


@dataclass(frozen=True)
class Charges:
    """A sum of separate charges.

    `facts[person][fact]` is due if the fact holds; `under` and `over` are per person missing from,
    or extra on, those seats.
    """

    facts: Mapping[int, Mapping[int, float]] = field(default_factory=dict)
    under: Mapping[Seats, float] = field(default_factory=dict)
    over: Mapping[Seats, float] = field(default_factory=dict)
    shortfall: Shortfall | None = None
    constant: float = 0


@dataclass(frozen=True)
class Peak:
    """The highest of people's sums of `weights`, less the lowest if `less_lowest`."""

    weights: Mapping[int, float]
    less_lowest: bool


@dataclass(frozen=True)
class Band:
    """How far, in all, people's sums of `weights` lie beyond `width` from their group's mean."""

    weights: Mapping[int, float]
    width: float
    groups: Sequence[Sequence[int]]


@dataclass(frozen=True)
class SquadSpread:
    """The squared distance of each squad's total of `skills` from the mean on its task, added up."""

    skills: Sequence[float]


Goal = Charges | Peak | Band | SquadSpread
