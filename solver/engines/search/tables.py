"""The flat arrays that the annealing kernel reads and writes.

They come in several small tuples because numba's compile time grows with the size of each argument.
"""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.engines.arrays import Bools, Floats, Ints, Sparse, ints, sparse
from solver.engines.instance import Instance
from solver.engines.tiers import OUTSIDE

FREE, FIXED = -1, -2
LONGEST_MOVE = 256
# Vectors by tier end with three more entries: how illegal the roster is, its places beyond demand, and the
# pull of the spreads, which is weighted already.
ILLEGAL, SPARE, PULL = -3, -2, -1
EXTRAS = 3


class Places(NamedTuple):
    """Tasks are in order of day, which `day_task` indexes. `clashes` and `facts` are sparse, by task."""

    allowed: Bools
    slot_task: Ints
    need: Ints
    capacity: Ints
    day_task: Ints
    next_day_slot: Ints
    clash_start: Ints
    clashes: Ints
    fact_start: Ints
    facts: Ints


class Move(NamedTuple):
    """The roster, and the move being tried: its steps, the facts that it flips, its change by tier."""

    slot_of: NDArray[np.int32]
    fill: Ints
    holders: NDArray[np.int32]
    holder_count: Ints
    holder_place: NDArray[np.int32]
    random: NDArray[np.uint64]
    steps: Ints
    length: Ints
    flips: Ints
    change: Floats


class Lines(NamedTuple):
    """Sums over each person's line. A `measure` is pulled towards its group's window, `low` to `high`."""

    fact_count: NDArray[np.int32]
    excess: Ints
    strained_rows: Ints
    load: Ints
    overflow: Floats
    measure: Floats
    low: Floats
    high: Floats
    curve: Floats
    pull: Floats


class Squads(NamedTuple):
    """A slot brings a member (1) or asks for some (0 or less). `groups` are those kept apart, by person."""

    in_squad: Bools
    members_brought: Ints
    most: Ints
    skill: Ints
    skill_price: Floats
    group_start: Ints
    groups: Ints
    spare_members: Ints
    formed: Ints
    skill_total: Ints
    group_count: Ints


class Search(NamedTuple):
    """`value` follows the charges move by move; `exact` is every tier as last worked out.

    `drift` is the factor on an adapting weight when off target, and when on it.
    """

    focus: Ints
    weight: Floats
    lightest: Floats
    drift: Floats
    value: Floats
    exact: Floats
    best: Floats
    best_slot_of: NDArray[np.int32]


class Groups(NamedTuple):
    """Measures by spread and group, as last worked out. `best_span` is the range in the best roster."""

    size: Ints
    total: Floats
    least: Floats
    most: Floats
    best_span: Floats


def _zeros(*shape: int) -> Ints:
    return np.zeros(shape, dtype=np.int64)


def places_of(instance: Instance) -> Places:
    duties = instance.tasks.duties
    keys = [(duties[slot.task].activity, slot.role, duties[slot.task].day) for slot in instance.slots]
    slot_at = {key: index for index, key in enumerate(keys)}
    clashes = _clashes(instance)
    return Places(
        np.ascontiguousarray(instance.allowed),
        instance.slot_task,
        instance.need,
        instance.capacity,
        np.searchsorted(instance.task_day, np.arange(instance.plan.days + 1)),
        ints(slot_at.get((shift, role, day + 1), -1) for shift, role, day in keys),
        clashes.start,
        clashes.columns,
        instance.facts_of_task.start,
        instance.facts_of_task.columns,
    )


def _clashes(instance: Instance) -> Sparse:
    """For each task, those that nobody may add to it, read off the rows that two tasks can break."""
    rows, task_count = instance.rows, len(instance.tasks)
    loosest = (rows.limit + rows.give).max(axis=0)
    found: list[set[int]] = [set() for _ in range(task_count)]
    for row in np.flatnonzero(rows.rising).tolist():
        facts, weights = rows.by_row.row(row)
        tasks, weights = facts[facts < task_count], weights[facts < task_count]
        if len(tasks) > 1 and np.sort(weights)[-2:].sum() > loosest[row]:
            for task, weight in zip(tasks.tolist(), weights.tolist(), strict=True):
                found[task].update(tasks[weights + weight > loosest[row]].tolist())
    return sparse([sorted(others - {task}) for task, others in enumerate(found)])


def first_move(instance: Instance, seed: int) -> Move:
    """On a roster of history and pins alone."""
    most_holders = min(instance.people, instance.capacity.max(initial=0))
    return Move(
        slot_of=np.where(instance.fixed, FIXED, FREE).astype(np.int32),
        fill=instance.pinned.copy(),
        holders=np.zeros((len(instance.slots), most_holders), dtype=np.int32),
        holder_count=_zeros(len(instance.slots)),
        holder_place=np.zeros(instance.fixed.shape, dtype=np.int32),
        random=np.random.SeedSequence(seed % 2**64).generate_state(1, np.uint64) | np.uint64(1),
        steps=_zeros(LONGEST_MOVE, 3),
        length=_zeros(1),
        flips=_zeros(LONGEST_MOVE * int(np.diff(instance.facts_of_task.start).max()), 3),
        change=np.zeros(len(instance.tiers.constant) + EXTRAS),
    )


def first_lines(instance: Instance) -> Lines:
    done = [np.flatnonzero(fixed) for fixed in instance.fixed]
    excess = np.array([instance.activity(given) for given in instance.given]) - instance.rows.limit
    spreads, levels = instance.spreads, instance.levels
    measure = spreads.weight @ instance.given.T * spreads.scale + spreads.offset
    return Lines(
        fact_count=np.array([instance.facts_of_task.add_up(own, instance.facts) for own in done], np.int32),
        excess=excess,
        strained_rows=(excess > 0).sum(axis=1),
        load=np.array([levels.loads(own) for own in done]),
        overflow=np.array(
            [
                np.maximum(0, levels.heights(own) - cap).sum(axis=1)
                for own, cap in zip(done, levels.cap, strict=True)
            ],
            float,
        ),
        measure=measure,
        low=np.zeros(measure.shape),
        high=np.zeros(measure.shape),
        curve=np.zeros(len(measure)),
        pull=np.zeros(len(measure)),
    )


def first_squads(instance: Instance) -> Squads:
    """With the pinned squads alone. One that lacks its leader is counted when someone comes to lead it."""
    task_count = len(instance.tasks)
    groups = sparse(instance.apart).transposed(instance.people)
    squads = Squads(
        in_squad=instance.in_squad,
        members_brought=instance.for_members - np.maximum(0, instance.squad_size - 1),
        most=instance.most_squads,
        skill=instance.tiers.skill,
        skill_price=instance.tiers.skill_price,
        group_start=groups.start,
        groups=groups.columns,
        spare_members=_zeros(task_count),
        formed=_zeros(task_count),
        skill_total=_zeros(len(instance.tiers.constant), task_count),
        group_count=_zeros(len(instance.apart), task_count),
    )
    for squad in instance.pinned_squads:
        squads.formed[squad.task] += bool(squad.leaders) or not squad.is_open
        squads.skill_total[:, squad.task] += squads.skill[:, list(squad.people)].sum(axis=1)
        for group, people in enumerate(instance.apart):
            squads.group_count[group, squad.task] += not set(people).isdisjoint(squad.people)
    np.minimum(squads.group_count, squads.most, out=squads.group_count)
    return squads


def least_imbalance(squads: Squads) -> Floats:
    """By tier, what the squads cost if their totals are as equal as can be."""
    uneven = squads.skill_total % np.maximum(1, squads.formed)
    spread = uneven * (squads.formed - uneven) / np.maximum(1, squads.formed)
    found: Floats = squads.skill_price * spread.sum(axis=1)
    return found


def first_search(instance: Instance, charges: Floats) -> Search:
    """`charges` is each tier's value with history and pins alone, without its spreads."""
    return Search(
        focus=_zeros(1),
        weight=np.zeros(len(charges) + EXTRAS),
        lightest=np.zeros(len(charges) + EXTRAS),
        drift=np.ones((len(charges) + EXTRAS, 2)),
        value=np.append(charges, np.zeros(EXTRAS)),
        exact=np.zeros(len(charges) + EXTRAS),
        best=np.zeros(len(charges)),
        best_slot_of=np.zeros(instance.fixed.shape, dtype=np.int32),
    )


def first_groups(instance: Instance) -> Groups:
    group = instance.spreads.group
    size = _zeros(len(group), group.max(initial=0) + 1)
    spread, person = np.nonzero(group != OUTSIDE)
    np.add.at(size, (spread, group[spread, person]), 1)
    return Groups(size, *np.zeros((4, *size.shape)))
