"""The objectives as arrays, one tier for each, in priority order."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.engines.arrays import Floats, Ints, common_unit, ints
from solver.engines.slots import Slot
from solver.objectives.primitives import Goal
from solver.rules.primitives import Spread

OUTSIDE = -1


class Tiers(NamedTuple):
    """Each array is indexed first by tier.

    The charges are `fact_cost[k, person, fact]`, `slot_cost[k, person, slot]`, `under` and `over[k, slot]`
    for each place, and `constant`. Squads' spread of whole-number `skill[k, person]` costs `skill_price`.
    """

    fact_cost: Floats
    slot_cost: Floats
    under: Floats
    over: Floats
    constant: Floats
    skill: Ints
    skill_price: Floats


class Spreads(NamedTuple):
    """Each array is indexed first by `Spread`: `weight` then by fact, and the next three by person.

    Measures are multiples of `step`, if that is above 0, and one duty moves them by about `typical`.
    """

    form: Ints
    tier: Ints
    rate: Floats
    width: Floats
    weight: Floats
    scale: Floats
    offset: Floats
    group: Ints
    step: Floats
    typical: Floats


def build_tiers(goals: Sequence[Goal], slots: Sequence[Slot], people: int, facts: int) -> Tiers:
    count = len(goals)
    tiers = Tiers(
        fact_cost=np.zeros((count, people, facts)),
        slot_cost=np.zeros((count, people, len(slots))),
        under=np.zeros((count, len(slots))),
        over=np.zeros((count, len(slots))),
        constant=np.array([goal.constant for goal in goals], dtype=float),
        skill=np.zeros((count, people), dtype=np.int64),
        skill_price=np.zeros(count),
    )
    for tier, goal in enumerate(goals):
        for person, costs in goal.facts.items():
            tiers.fact_cost[tier, person, list(costs)] = list(costs.values())
        for index, slot in enumerate(slots):
            if slot.seats:
                tiers.under[tier, index] = goal.under.get(slot.seats, 0) * slot.seats.people_each
                tiers.over[tier, index] = goal.over.get(slot.seats, 0) * slot.seats.people_each
                if by_person := goal.seats.get(slot.seats):
                    tiers.slot_cost[tier, list(by_person), index] = list(by_person.values())
        if goal.skills is not None:
            unit = common_unit(goal.skills) or 1e-3
            tiers.skill[tier], tiers.skill_price[tier] = np.rint(np.array(goal.skills) / unit), unit**2
    return tiers


def build_spreads(terms: Sequence[tuple[int, Spread]], people: int, facts: int) -> Spreads:
    count = len(terms)
    spreads = Spreads(
        form=ints(spread.form for _, spread in terms),
        tier=ints(tier for tier, _ in terms),
        rate=np.array([spread.rate for _, spread in terms], dtype=float),
        width=np.array([spread.width for _, spread in terms], dtype=float),
        weight=np.zeros((count, facts)),
        scale=np.zeros((count, people)),
        offset=np.zeros((count, people)),
        group=np.full((count, people), OUTSIDE),
        step=np.zeros(count),
        typical=np.ones(count),
    )
    for index, (_, spread) in enumerate(terms):
        weight, scale, offset = spreads.weight[index], spreads.scale[index], spreads.offset[index]
        weight[list(spread.weights)] = list(spread.weights.values())
        for group, members in enumerate(filter(None, map(list, spread.groups))):
            spreads.group[index, members] = group
        inside = spreads.group[index] != OUTSIDE
        scale[:] = inside * np.array(1 if spread.scales is None else spread.scales)
        offset[:] = inside * np.array(0 if spread.offsets is None else spread.offsets)
        amounts = np.outer(np.unique(scale), np.unique(weight))
        spreads.step[index] = common_unit([*amounts.ravel().tolist(), *offset.tolist()]) or 0
        if weight.any() and scale.any():
            spreads.typical[index] = np.abs(weight[weight != 0]).mean() * np.abs(scale[inside]).mean()
    return spreads
