"""The shape of an objective."""

from abc import abstractmethod
from collections.abc import Callable
from typing import ClassVar, Literal

from solver.objectives.primitives import FlightGoal, Goal
from solver.plan.duties import Line
from solver.plan.model import Plan
from solver.plan.placement import Placement
from solver.plan.tasks import Tasks
from solver.rules.gauges import not_with_flights
from solver.spec import Spec


class Objective(Spec):
    """Something to make as low as possible.

    `value` and `lower` state it twice, independently: the first judges, the second guides engines.
    """

    unit: ClassVar[Literal["people", "hours", "money", "points", "count"]]

    def on_line(self, placed: Placement, line: Line) -> float:
        """The part of the value that rests on this line alone."""
        return 0

    def value(self, placed: Placement) -> float:
        return sum(self._remembered(placed, line) for line in placed.lines.values())

    def effect(self, placed: Placement) -> Callable[[Line], float]:
        """How the value rises if a line replaces its person's, leaving seats and squads aside."""
        return lambda line: (
            self.on_line(placed, line) - self._remembered(placed, placed.lines[line.person.id])
        )

    def _remembered(self, placed: Placement, line: Line) -> float:
        return line.memo.get(self, self.on_line, placed, line)

    @abstractmethod
    def lower(self, plan: Plan, tasks: Tasks) -> Goal: ...

    def lower_flights(self, plan: Plan) -> FlightGoal:
        raise not_with_flights(self.kind)
