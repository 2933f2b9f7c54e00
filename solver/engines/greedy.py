"""A first roster at once, in plain numpy, while the other engines load or compile."""

import numpy as np

from solver.engines.arrays import ints
from solver.engines.instance import Instance, Picks, picks_of
from solver.engines.race import Race
from solver.engines.score import line_values

_REFUSALS_PER_SLOT = 40


def run_greedy(race: Race) -> None:
    """Give each seat, in order of time, to whoever has worked least and may legally add it."""
    instance, start = race.instance, race.best[0]
    tasks, allowed = instance.tasks, instance.allowed
    lines: list[list[int]] = [[] for _ in range(instance.people)]
    worked, released = np.zeros(instance.people), np.zeros(instance.people)
    rows = []
    # On each task, the seats that fewest can take go first.
    for slot in np.lexsort((allowed.sum(axis=0), instance.slot_task)).tolist():
        if not race.time_left() or race.best[0] != start:
            break
        task, wanted = instance.slot_task[slot], instance.need[slot] - instance.pinned[slot]
        free = np.flatnonzero(allowed[:, slot] & (released <= tasks.start[task]))
        for person in free[np.lexsort((released[free], worked[free]))][
            : wanted + _REFUSALS_PER_SLOT
        ].tolist():
            if wanted <= 0:
                break
            if line_values(instance, person, ints([*lines[person], slot])) is not None:
                lines[person].append(slot)
                worked[person] += tasks.duties[task].credit
                released[person] = max(tasks.end[task], tasks.start[task] + 1)
                rows.append((person, slot, 0))
                wanted -= 1
    race.offer(picks_of(rows))


def legal_part(instance: Instance, picks: Picks) -> Picks:
    """Each line whole if it is legal, else as much as can be added in order of time."""
    room, rows = instance.capacity - instance.pinned, []
    for person, slots in enumerate(instance.slots_by_person(picks)):
        slots = slots[room[slots] > 0]
        slots = slots[np.diff(instance.slot_task[slots], prepend=-1) > 0]
        if line_values(instance, person, slots) is None:
            wanted, slots = slots, ints([])
            for slot in wanted:
                if line_values(instance, person, longer := np.append(slots, slot)) is not None:
                    slots = longer
        room[slots] -= 1
        rows += [(person, slot, 0) for slot in slots.tolist()]
    return picks_of(rows)
