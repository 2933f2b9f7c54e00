"""The shapes of a rule: on each person's line, or across people."""

from abc import abstractmethod
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Annotated, ClassVar

from pydantic import Field

from solver.plan.duties import Duty, Line
from solver.plan.legs import Leg
from solver.plan.model import Assignment, Plan
from solver.plan.placement import Placement
from solver.plan.tasks import Tasks
from solver.rules.gauges import FlightTerm, Gauge, Gauged
from solver.rules.primitives import OnLines, Primitive, Term
from solver.spec import Scoped
from solver.text import Text

# Sums of hours are floats; a value this close to its limit is at the limit.
TOLERANCE = 1e-6


@dataclass(frozen=True)
class Breach:
    """One place where a line breaks a rule. `days` defaults to those on which the duties start.

    `charged` is its amount, where that is not the distance from `actual` to `limit`.
    """

    text: Text
    duties: Sequence[Duty]
    actual: float | None = None
    limit: float | None = None
    days: tuple[int, int] | None = None
    charged: float | None = None

    @property
    def amount(self) -> float:
        """What a soft rule's weight is paid for."""
        return abs((self.actual or 0) - (self.limit or 0)) if self.charged is None else self.charged


@dataclass(frozen=True)
class GroupBreach:
    """One place where people break a rule together. `person` is empty unless one of them stands out."""

    text: Text
    days: tuple[int, int]
    actual: float
    limit: float
    rows: Sequence[Assignment] = ()
    person: str = ""

    @property
    def amount(self) -> float:
        return self.actual - self.limit


class Rule(Scoped):
    """Hard, or with a `weight` soft: it then costs that much for each `charged_for`.

    A rule is stated independently for the checker and for the engines: in `terms` for plans of shifts
    alone, and in `flight_terms` for those with flights.
    """

    charged_for: ClassVar[Text]

    weight: Annotated[float, Field(strict=True, ge=0.001, le=100_000)] | None = None
    citation: str = ""

    @property
    def is_hard(self) -> bool:
        return self.weight is None

    @property
    def rate(self) -> float:
        return self.weight or 1

    @property
    def base_rest(self) -> float | None:
        """The hours of rest that it always asks for, which also part one flight duty from the next."""
        return None

    @property
    def adds_seats(self) -> bool:
        """Whether `relief_seats` can name any."""
        return False

    def admits(self, duty: Duty) -> bool:
        """Whether a flight duty, taken by itself, keeps the rule."""
        return True

    def relief_seats(
        self, plan: Plan, legs: Iterable[Leg], lines: Mapping[str, Line]
    ) -> Iterator[tuple[Leg, Sequence[str]]]:
        """Which of the legs, or of those in the lines, need more crew than they list, and in what roles."""
        return iter(())

    @abstractmethod
    def terms(self, plan: Plan, tasks: Tasks) -> Iterator[Term]:
        """All that the engines know of the rule. If it is soft, their excess is its breaches' amounts."""

    @abstractmethod
    def flight_terms(self, plan: Plan) -> Iterator[FlightTerm]:
        """The same, for a plan with flights."""


class LineRule(Rule):
    """A rule that each person keeps or breaks alone."""

    @abstractmethod
    def check(self, line: Line) -> Iterator[Breach]:
        """Every breach but those wholly inside history."""

    @abstractmethod
    def lower(self, tasks: Tasks) -> Iterator[Primitive]:
        """Primitives that a line satisfies exactly when `check` finds nothing in it."""

    @abstractmethod
    def gauge(self, plan: Plan) -> Gauge:
        """What reads off a line with flights the amount that `check` finds in it."""

    def lower_soft(self, tasks: Tasks) -> Iterator[Primitive]:
        """Primitives whose excess is the amount that `check` finds, where those of `lower` will not do."""
        return self.lower(tasks)

    def terms(self, plan: Plan, tasks: Tasks) -> Iterator[Term]:
        if people := self.bound(plan):
            primitives = self.lower(tasks) if self.is_hard else self.lower_soft(tasks)
            yield OnLines(list(primitives), dict.fromkeys(people, self.rate))

    def flight_terms(self, plan: Plan) -> Iterator[FlightTerm]:
        if people := self.bound(plan):
            yield Gauged(self.gauge(plan), dict.fromkeys(people, self.rate))


class GroupRule(Rule):
    """A rule across people."""

    @abstractmethod
    def check(self, placed: Placement) -> Iterator[GroupBreach]: ...

    def amount(self, placed: Placement) -> float:
        """The amounts of all its breaches, added up."""
        return sum(breach.amount for breach in self.check(placed))


def after_each(line: Line) -> Iterator[tuple[Duty, Duty]]:
    """Each duty after the one of all before it that ends last, unless both are history."""
    before: Duty | None = None
    for duty in line.duties:
        if before is not None and not (duty.is_past and before.is_past):
            yield before, duty
        if before is None or duty.end > before.end:
            before = duty
