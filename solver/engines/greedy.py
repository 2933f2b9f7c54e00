"""A first roster at once, in plain numpy, while the other engines load or compile."""

import numpy as np

from solver.engines.arrays import ints
from solver.engines.instance import picks_of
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
            if line_values(instance, person, ints([*lines[person], task])) is not None:
                lines[person].append(task)
                worked[person] += tasks.duties[task].credit
                released[person] = max(tasks.end[task], tasks.start[task] + 1)
                rows.append((person, slot, 0))
                wanted -= 1
    race.offer(picks_of(rows))
