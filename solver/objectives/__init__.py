"""The objective catalogue. A new objective is one class in this package and one entry in `OBJECTIVES`."""

from collections.abc import Mapping
from typing import Any

from solver.objectives.base import Objective
from solver.objectives.cost import Cost, Headcount, UnusedGuarantee
from solver.objectives.cover import OpenSeats, Penalties, SquadImbalance
from solver.objectives.fairness import Fairness, HighestHours, HoursBand, HoursRange
from solver.objectives.fit import AircraftChanges, Overqualified, ShiftChanges
from solver.plan.model import Plan
from solver.spec import parse_spec

__all__ = [
    "OBJECTIVES",
    "AircraftChanges",
    "Cost",
    "Fairness",
    "Headcount",
    "HighestHours",
    "HoursBand",
    "HoursRange",
    "Objective",
    "OpenSeats",
    "Overqualified",
    "Penalties",
    "ShiftChanges",
    "SquadImbalance",
    "UnusedGuarantee",
    "objectives_of",
    "parse_objective",
    "tie_break",
]

OBJECTIVES: tuple[type[Objective], ...] = (
    OpenSeats,
    Fairness,
    HoursRange,
    HighestHours,
    HoursBand,
    Headcount,
    UnusedGuarantee,
    Cost,
    SquadImbalance,
    Overqualified,
    ShiftChanges,
    AircraftChanges,
    Penalties,
)


def parse_objective(table: Mapping[str, Any]) -> Objective:
    """The objective that one `[[objectives]]` table describes; InputError names each bad parameter."""
    return parse_spec(table, OBJECTIVES)


def objectives_of(plan: Plan) -> tuple[Objective, ...]:
    """The plan's objectives in priority order, open seats first."""
    return (OpenSeats(), *plan.objectives)


def tie_break(plan: Plan) -> list[Objective]:
    """Requests, seat costs and soft rules still count, last of all, in a plan without `penalties`."""
    priced = (
        plan.requests
        or any(row.under_cost or row.over_cost for row in plan.demand)
        or not all(rule.is_hard for rule in plan.rules)
    )
    return [Penalties()] if priced and not any(isinstance(o, Penalties) for o in plan.objectives) else []
