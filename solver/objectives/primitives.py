"""What objectives lower to. Engines know this shape, and no objective."""

from collections.abc import Callable, Mapping, Sequence
from dataclasses import dataclass, field

from solver.plan.duties import Seats
from solver.rules.gauges import FlightTerm
from solver.rules.primitives import Term


@dataclass(frozen=True)
class Goal:
    """A sum of separate charges, which is never below 0. People and facts are numbered as in rules.

    `facts[person][fact]` is due if the fact holds, and `seats[seats][person]` if they take one of them.
    `under` and `over` are per person missing from, or extra on, those seats. With `skills`, the squared
    distance of each squad's total from the mean on its task is due.
    """

    facts: Mapping[int, Mapping[int, float]] = field(default_factory=dict)
    seats: Mapping[Seats, Mapping[int, float]] = field(default_factory=dict)
    under: Mapping[Seats, float] = field(default_factory=dict)
    over: Mapping[Seats, float] = field(default_factory=dict)
    terms: Sequence[Term] = ()
    skills: Sequence[float] | None = None
    constant: float = 0


@dataclass(frozen=True)
class FlightGoal:
    """The same with flights. `under` and `over` price a person missing from, or extra on, seats."""

    terms: Sequence[FlightTerm] = ()
    under: Callable[[Seats], float] | None = None
    over: Callable[[Seats], float] | None = None
