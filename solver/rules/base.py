"""The shape of a rule."""

from abc import abstractmethod
from collections.abc import Iterator, Sequence
from dataclasses import dataclass

from solver.plan.duties import Duty, Line
from solver.plan.model import Person, Plan
from solver.plan.tasks import Tasks
from solver.rules.primitives import OnLines, Primitive, Term
from solver.spec import Ids, Spec
from solver.text import Text

# Sums of hours are floats; a value this close to its limit is at the limit.
TOLERANCE = 1e-6


@dataclass(frozen=True)
class Breach:
    """One place where a line breaks a rule. `days` defaults to those on which the duties start."""

    text: Text
    duties: Sequence[Duty]
    actual: float | None = None
    limit: float | None = None
    days: tuple[int, int] | None = None


class Rule(Spec):
    """A hard rule for the `people` named, or for everyone.

    `check` and `lower` state it twice, independently: the first judges, the second guides engines.
    """

    people: Ids | None = None
    citation: str = ""

    def applies_to(self, person: Person) -> bool:
        return self.people is None or person.id in self.people

    @abstractmethod
    def check(self, line: Line) -> Iterator[Breach]:
        """Every breach but those wholly inside history."""

    @abstractmethod
    def lower(self, tasks: Tasks) -> Iterator[Primitive]:
        """Primitives that a line satisfies exactly when `check` finds nothing in it."""

    @property
    def is_hard(self) -> bool:
        return True

    def terms(self, plan: Plan, tasks: Tasks) -> Iterator[Term]:
        """All that the engines know of the rule."""
        bound = (index for index, person in enumerate(plan.people) if self.applies_to(person))
        yield OnLines(list(self.lower(tasks)), dict.fromkeys(bound, 1))


def after_each(line: Line) -> Iterator[tuple[Duty, Duty]]:
    """Each duty of the period, after the one of all before it that ends last."""
    before: Duty | None = None
    for duty in line.duties:
        if before is not None and duty.day >= 0:
            yield before, duty
        if before is None or duty.end > before.end:
            before = duty
