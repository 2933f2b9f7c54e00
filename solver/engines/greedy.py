"""A first roster at once, in plain numpy, while the other engines load or compile."""

import numpy as np

from solver.engines.arrays import ints
from solver.engines.instance import Instance, Picks, picks_of
from solver.engines.limits import BREACH_TIER
from solver.engines.race import Race
from solver.engines.score import line_values

# Refusals after which a slot is given up. A larger staff has more people who are at a limit.
_LEAST_REFUSALS, _REFUSALS_SHARE = 40, 0.1
_OPEN_SEATS_TIER = 1


def run_greedy(race: Race) -> None:
    """Give each seat, in order of time, to whoever has worked least and may legally add it."""
    instance, start = race.instance, race.best[0]
    tasks, allowed = instance.tasks, instance.allowed
    lines = _owed_training(instance)
    worked, released = np.zeros(instance.people), np.zeros(instance.people)
    refusals = max(_LEAST_REFUSALS, int(instance.people * _REFUSALS_SHARE))
    # On each task, the seats that fewest can take go first.
    for slot in np.lexsort((allowed.sum(axis=0), instance.slot_task)).tolist():
        best = race.best[0]
        overtaken = best != start and not best[_OPEN_SEATS_TIER]
        if overtaken or not race.time_left():
            break
        task, wanted = instance.slot_task[slot], instance.need[slot] - instance.pinned[slot]
        free = np.flatnonzero(allowed[:, slot] & (released <= tasks.start[task]))
        for person in free[np.lexsort((released[free], worked[free]))][: wanted + refusals].tolist():
            if wanted <= 0:
                break
            if line_values(instance, person, ints(longer := sorted([*lines[person], slot]))) is not None:
                lines[person] = longer
                worked[person] += tasks.duties[task].credit
                released[person] = max(tasks.end[task], tasks.start[task] + 1)
                wanted -= 1
    race.offer(picks_of([(person, slot, 0) for person, line in enumerate(lines) for slot in line]))


def _owed_training(instance: Instance) -> list[list[int]]:
    """Each person's places for the minimums that no seat counts towards. Later there may be no room."""
    rows, lines = instance.rows, [list[int]() for _ in range(instance.people)]
    is_place = np.array([not slot.seats and not slot.for_members for slot in instance.slots], dtype=bool)
    if not is_place.any():
        return lines
    helps = np.array(
        [instance.activity(instance.facts_from(task)) < 0 for task in instance.slot_task[:, None]]
    )
    owed = (rows.give > 0) & (rows.tier == BREACH_TIER) & ~helps[~is_place].any(axis=0)
    taken = np.zeros(len(instance.slots))
    for person in np.flatnonzero(owed.any(axis=1)).tolist():
        places = np.flatnonzero(instance.allowed[person] & helps[:, owed[person]].any(axis=1))
        now = line_values(instance, person, ints([]))
        for slot in places[np.argsort(taken[places], kind="stable")].tolist():
            then = line_values(instance, person, ints(longer := sorted([*lines[person], slot])))
            if now is not None and then is not None and then[BREACH_TIER] < now[BREACH_TIER]:
                lines[person], now = longer, then
                taken[slot] += 1
    return lines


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
