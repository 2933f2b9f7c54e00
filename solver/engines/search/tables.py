"""The flat arrays that the annealing kernel reads and writes."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.engines.arrays import Bools, Floats, Ints, Sparse, ints, sparse
from solver.engines.instance import Instance
from solver.engines.limits import Levels, Rows
from solver.engines.tiers import Tiers

FREE, FIXED = -1, -2
LONGEST_MOVE = 256


class Layout(NamedTuple):
    """What never changes. Tasks and slots are in order of day, which `day_task` and `day_slot` index."""

    rows: Rows
    levels: Levels
    tiers: Tiers
    facts_of_task: Sparse
    clashes: Sparse
    allowed: Bools
    slot_task: Ints
    need: Ints
    capacity: Ints
    day_task: Ints
    day_slot: Ints
    next_day_slot: Ints
    level_typical: Floats
    measure_typical: Floats
    # For squads: members brought (+1) or asked for (negative), whether the slot leads, and who stays apart.
    members_brought: Ints
    leads: Ints
    groups_of_person: Sparse
    squads_allowed: Ints


class Lines(NamedTuple):
    """The roster being changed, and sums kept in step with it."""

    slot_of: NDArray[np.int32]
    holders: NDArray[np.int32]
    holder_count: Ints
    holder_place: NDArray[np.int32]
    fill: Ints
    fact_count: NDArray[np.int32]
    excess: Ints
    strained_rows: Ints
    load: Ints
    overflow: Floats
    measure: Ints
    spare_members: Ints
    squad_count: Ints
    skill_total: Ints
    group_count: Ints


class Search(NamedTuple):
    """The state of one search. Vectors by tier end with two more entries: how illegal the roster is, and
    how many places it fills beyond the demand.

    `value` holds the charges exactly; for the other shapes, `exact` is worked out between sweeps, and
    moves are guided by how far people lie outside `low` to `high`.
    """

    random: NDArray[np.uint64]
    weight: Floats
    scale: Floats
    value: Floats
    change: Floats
    exact: Floats
    target: Floats
    low: Floats
    high: Floats
    curve: Floats
    best: Floats
    best_slot_of: NDArray[np.int32]
    move: Ints
    move_length: Ints
    flips: Ints
    knobs: Floats


def layout_of(instance: Instance) -> Layout:
    days = np.arange(instance.plan.days + 1)
    duties = instance.tasks.duties
    keys = [(duties[slot.task].activity, slot.role, duties[slot.task].day) for slot in instance.slots]
    slot_at = {key: index for index, key in enumerate(keys)}
    groups: list[list[int]] = [[] for _ in range(instance.people)]
    for number, group in enumerate(instance.apart):
        for person in group:
            groups[person].append(number)
    leads = (instance.squad_size > 0).astype(np.int64)
    return Layout(
        instance.rows,
        instance.levels,
        instance.tiers,
        instance.facts_of_task,
        _clashes(instance),
        np.ascontiguousarray(instance.allowed),
        instance.slot_task,
        instance.need,
        instance.capacity,
        day_task=np.searchsorted(instance.task_day, days),
        day_slot=np.searchsorted(instance.task_day[instance.slot_task], days),
        next_day_slot=ints(slot_at.get((shift, role, day + 1), -1) for shift, role, day in keys),
        level_typical=_typical(instance.levels.weight),
        measure_typical=_typical(instance.tiers.weight),
        members_brought=instance.for_members - leads * (instance.squad_size - 1),
        leads=leads,
        groups_of_person=sparse(groups),
        squads_allowed=instance.most_squads,
    )


def _typical(weights: Ints) -> Floats:
    found: Floats = np.maximum(1, weights.sum(axis=1) / np.maximum(1, (weights > 0).sum(axis=1)))
    return found


def _clashes(instance: Instance) -> Sparse:
    """For each task, those that nobody may add to it, read off the rows that any two of their facts break."""
    rows, task_count = instance.rows, len(instance.tasks)
    loosest = (rows.limit + rows.give).max(axis=0)
    found: list[set[int]] = [set() for _ in range(task_count)]
    for row in np.flatnonzero(rows.rising):
        facts, weights = rows.by_row.row(row)
        if len(facts) < 2 or np.sort(weights)[-2:].sum() <= loosest[row]:
            continue
        tasks, weights = facts[facts < task_count], weights[facts < task_count]
        for task, weight in zip(tasks.tolist(), weights.tolist(), strict=True):
            found[task].update(tasks[weights + weight > loosest[row]].tolist())
    return sparse([sorted(others - {task}) for task, others in enumerate(found)])


def pinned_lines(instance: Instance) -> Lines:
    """Lines that hold only history and pins."""
    people, task_count, slot_count = instance.people, len(instance.tasks), len(instance.slots)
    done = [np.flatnonzero(fixed) for fixed in instance.fixed]
    excess = np.array([instance.activity(given) for given in instance.given]) - instance.rows.limit
    return Lines(
        slot_of=np.where(instance.fixed, FIXED, FREE).astype(np.int32),
        holders=np.zeros((slot_count, min(people, instance.capacity.max(initial=0))), dtype=np.int32),
        holder_count=np.zeros(slot_count, dtype=np.int64),
        holder_place=np.zeros((people, task_count), dtype=np.int32),
        fill=instance.pinned.copy(),
        fact_count=np.array([instance.facts_of_task.add_up(own, instance.facts) for own in done], np.int32),
        excess=excess,
        strained_rows=(excess > 0).sum(axis=1),
        load=np.array([instance.levels.loads(own) for own in done]),
        overflow=np.zeros(people),
        measure=instance.tiers.weight @ instance.fixed.T,
        spare_members=np.zeros(task_count, dtype=np.int64),
        squad_count=np.zeros(task_count, dtype=np.int64),
        skill_total=np.zeros((len(instance.tiers.shape), task_count), dtype=np.int64),
        group_count=np.zeros((len(instance.apart), task_count), dtype=np.int64),
    )


def new_search(instance: Instance, lines: Lines, seed: int) -> Search:
    tiers = len(instance.tiers.shape)
    return Search(
        random=np.random.SeedSequence(seed % 2**64).generate_state(1, np.uint64) | np.uint64(1),
        weight=np.zeros(tiers + 2),
        scale=np.ones(tiers + 2),
        value=np.zeros(tiers + 2),
        change=np.zeros(tiers + 2),
        exact=np.zeros(tiers + 2),
        target=np.zeros(tiers + 2),
        low=np.zeros((tiers, instance.people)),
        high=np.zeros((tiers, instance.people)),
        curve=np.zeros(tiers),
        best=np.zeros(tiers),
        best_slot_of=lines.slot_of.copy(),
        move=np.zeros((LONGEST_MOVE, 3), dtype=np.int64),
        move_length=np.zeros(1, dtype=np.int64),
        flips=np.zeros(
            (LONGEST_MOVE * int(np.diff(instance.facts_of_task.start).max(initial=1)), 3), np.int64
        ),
        knobs=np.zeros(16),
    )
