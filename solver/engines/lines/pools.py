"""People whom the plan cannot tell apart, and the lines offered to them."""

from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import NamedTuple

import numpy as np

from solver.engines.arrays import Bools, Floats, Ints
from solver.engines.instance import Instance

# For some places among `line_values`, the least and the most that a line may have there.
Windows = tuple[tuple[int, float, float], ...]


@dataclass(frozen=True)
class Pool:
    """Interchangeable people. Pools of one `kind` have the same legal lines at the same cost,
    and differ only in the slots that they may take on a task, and what those cost."""

    people: tuple[int, ...]
    kind: int
    tasks: Bools
    kept_apart: tuple[int, ...]


class Offer(NamedTuple):
    """Cheap lines for a pool, each as its tasks and its price, and a price that no line is under."""

    lines: list[tuple[Ints, float]]
    least: float


def pools_of(instance: Instance, binding_groups: Iterable[int]) -> list[Pool]:
    """`binding_groups` are those of `instance.apart` whose members must be told from others."""
    rows = instance.rows
    tasks = np.zeros((instance.people, len(instance.tasks)), dtype=bool)
    people, slots = np.nonzero(instance.allowed)
    tasks[people, instance.slot_task[slots]] = True
    groups: list[tuple[int, ...]] = [()] * instance.people
    for group in binding_groups:
        for person in instance.apart[group]:
            groups[person] += (group,)
    tiers, levels, spreads = instance.tiers, instance.levels, instance.spreads
    rules = [rows.limit, rows.give, rows.rate, levels.cap, levels.rate, instance.fixed, tasks]
    kinds = numbered([*rules, tiers.fact_cost.swapaxes(0, 1), spreads.scale.T, spreads.offset.T])
    seats = numbered([instance.allowed, tiers.slot_cost.swapaxes(0, 1)])
    members: dict[object, list[int]] = {}
    for person, key in enumerate(zip(kinds, seats, groups, strict=True)):
        members.setdefault(key, []).append(person)
    return [Pool(tuple(same), kinds[same[0]], tasks[same[0]], groups[same[0]]) for same in members.values()]


def numbered(tables: Sequence[Ints | Floats | Bools]) -> list[int]:
    """A number for each row, the same for rows that are equal in every table."""
    seen: dict[bytes, int] = {}
    keys = (b"".join(row.tobytes() for row in rows) for rows in zip(*tables, strict=True))
    return [seen.setdefault(key, len(seen)) for key in keys]
