"""The objectives as arrays, one tier for each, in priority order."""

from collections.abc import Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np

from solver.engines.arrays import FINEST_UNIT, Floats, Ints, common_unit
from solver.engines.slots import Slot
from solver.objectives.primitives import Band, Charges, Goal, Peak, SquadSpread


class Shape(IntEnum):
    CHARGES = 0
    HIGHEST = 1
    RANGE = 2
    BAND = 3
    SQUADS = 4


class Tiers(NamedTuple):
    """Every array is indexed first by tier, and is zero for tiers of a shape that does not use it.

    Charges: `fact_cost[k, p, fact]`, `under` and `over[k, slot]` for each place, and `constant`.
    The other shapes count in whole `unit`s: `weight[k, task]`, a band's `width` and each person's
    `group`, or each person's `skill`.
    """

    shape: Ints
    fact_cost: Floats
    under: Floats
    over: Floats
    constant: Floats
    unit: Floats
    weight: Ints
    width: Floats
    group: Ints
    skill: Ints


def build_tiers(goals: Sequence[Goal], slots: Sequence[Slot], people: int, tasks: int, facts: int) -> Tiers:
    count = len(goals)
    tiers = Tiers(
        shape=np.zeros(count, dtype=np.int64),
        fact_cost=np.zeros((count, people, facts)),
        under=np.zeros((count, len(slots))),
        over=np.zeros((count, len(slots))),
        constant=np.zeros(count),
        unit=np.ones(count),
        weight=np.zeros((count, tasks), dtype=np.int64),
        width=np.zeros(count),
        group=np.zeros((count, people), dtype=np.int64),
        skill=np.zeros((count, people), dtype=np.int64),
    )
    for tier, goal in enumerate(goals):
        if isinstance(goal, Charges):
            _set_charges(tiers, tier, goal, slots)
        elif isinstance(goal, SquadSpread):
            tiers.shape[tier], tiers.unit[tier] = Shape.SQUADS, common_unit(goal.skills) or 1e-3
            tiers.skill[tier] = np.rint(np.array(goal.skills) / tiers.unit[tier])
        else:
            _set_measure(tiers, tier, goal)
    return tiers


def _set_charges(tiers: Tiers, tier: int, goal: Charges, slots: Sequence[Slot]) -> None:
    tiers.constant[tier] = goal.constant
    for person, costs in goal.facts.items():
        tiers.fact_cost[tier, person, list(costs)] = list(costs.values())
    for index, slot in enumerate(slots):
        if slot.seats:
            tiers.under[tier, index] = goal.under.get(slot.seats, 0) * slot.seats.people_each
            tiers.over[tier, index] = goal.over.get(slot.seats, 0) * slot.seats.people_each


def _set_measure(tiers: Tiers, tier: int, goal: Peak | Band) -> None:
    unit = tiers.unit[tier] = common_unit(goal.weights.values()) or FINEST_UNIT
    tiers.weight[tier, list(goal.weights)] = np.rint(np.array(list(goal.weights.values())) / unit)
    if isinstance(goal, Peak):
        tiers.shape[tier] = Shape.RANGE if goal.less_lowest else Shape.HIGHEST
    else:
        tiers.shape[tier], tiers.width[tier] = Shape.BAND, goal.width / unit
        for group, members in enumerate(goal.groups):
            tiers.group[tier, list(members)] = group
