"""The shape of an objective."""

from abc import abstractmethod
from typing import ClassVar, Literal

from solver.objectives.primitives import FlightGoal, Goal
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

    @abstractmethod
    def value(self, placed: Placement) -> float: ...

    @abstractmethod
    def lower(self, plan: Plan, tasks: Tasks) -> Goal: ...

    def lower_flights(self, plan: Plan) -> FlightGoal:
        raise not_with_flights(self.kind)
