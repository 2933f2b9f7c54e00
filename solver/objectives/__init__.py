"""The objective catalogue. A new objective is one class in this package and one entry in `OBJECTIVES`."""

from collections.abc import Mapping
from typing import Any

from solver.objectives.base import Objective
from solver.objectives.cost import Cost, Headcount, UnusedGuarantee
from solver.objectives.cover import OpenSeats, Penalties, SquadImbalance
from solver.objectives.fairness import HighestHours, HoursBand, HoursRange
from solver.plan.model import Plan
from solver.spec import parse_spec

__all__ = [
    "OBJECTIVES",
    "Cost",
    "Headcount",
    "HighestHours",
    "HoursBand",
    "HoursRange",
    "Objective",
    "OpenSeats",
    "Penalties",
    "SquadImbalance",
    "UnusedGuarantee",
    "objectives_of",
    "parse_objective",
]

OBJECTIVES: tuple[type[Objective], ...] = (
    OpenSeats,
    HoursRange,
    HighestHours,
    HoursBand,
    Headcount,
    UnusedGuarantee,
    Cost,
    SquadImbalance,
    Penalties,
)


def parse_objective(table: Mapping[str, Any]) -> Objective:
    """The objective that one `[[objectives]]` table describes; InputError names each bad parameter."""
    return parse_spec(table, OBJECTIVES)


def objectives_of(plan: Plan) -> tuple[Objective, ...]:
    """The plan's objectives in priority order, open seats first."""
    return (OpenSeats(), *plan.objectives)
