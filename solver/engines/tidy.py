"""Last touches that no objective asks for: no needless standby, and what remains spread over the days."""

import time

import numpy as np

from solver.engines.arrays import Ints
from solver.engines.instance import SLOT, Instance, Picks
from solver.engines.score import combine, line_values, squad_charges

_PLACES_TRIED = 12


def tidy(instance: Instance, picks: Picks, deadline: float) -> Picks:
    """Picks that score no worse. It stops at the deadline."""
    roster = _Tidier(instance, picks.copy())
    for index in range(len(picks)):
        if time.monotonic() < deadline and roster.is_extra(index):
            roster.move(index, None)
    for index in range(len(picks)):
        if time.monotonic() < deadline and roster.is_extra(index):
            any(roster.move(index, slot) for slot in roster.emptier_slots(index))
    return roster.picks[roster.kept]


class _Tidier:
    def __init__(self, instance: Instance, picks: Picks) -> None:
        self._instance = instance
        self.picks = picks
        self.kept = np.ones(len(picks), dtype=bool)
        self._lines = instance.slots_by_person(picks)
        self._values = np.array([line_values(instance, *entry) for entry in enumerate(self._lines)])
        self._fill = instance.fill(picks)
        self._squad_charges = squad_charges(instance, picks)
        self._score = combine(instance, self._values, self._fill, self._squad_charges)
        self._day = instance.task_day[instance.slot_task]
        self._on_standby = np.array([bool(slot.seats) for slot in instance.slots], bool) & ~instance.in_squad

    def is_extra(self, index: int) -> bool:
        _, slot, squad = self.picks[index]
        return bool(self.kept[index] and not squad and self._fill[slot] > self._instance.need[slot])

    def emptier_slots(self, index: int) -> Ints:
        """Where the person could stand by instead, on the days that have fewest doing so."""
        instance, (person, slot, _) = self._instance, self.picks[index]
        extra = np.maximum(0, self._fill - instance.need) * self._on_standby
        on_day = np.bincount(self._day, extra)[self._day]
        credit = np.array([duty.credit for duty in instance.tasks.duties])[instance.slot_task]
        fitting = instance.allowed[person] & (self._fill < instance.capacity) & (credit == credit[slot])
        fitting &= ~np.isin(instance.slot_task, instance.slot_task[self._lines[person]])
        for twin, proper in instance.stands_by.items():
            fitting[twin] &= self._fill[proper] >= instance.need[proper]
        slots = np.flatnonzero(
            fitting & self._on_standby & self._on_standby[slot] & (on_day < on_day[slot] - 1)
        )
        return slots[np.argsort(on_day[slots], kind="stable")][:_PLACES_TRIED]

    def move(self, index: int, slot: int | None) -> bool:
        """Move a pick to another slot, or with None drop it, unless that is illegal or worse."""
        instance, (person, old, _) = self._instance, self.picks[index]
        line, fill = self._lines[person][self._lines[person] != old], self._fill.copy()
        fill[old] -= 1
        if slot is not None:
            line = np.append(line, slot)
            fill[slot] += 1
        if (own := line_values(instance, person, line)) is None:
            return False
        values = self._values.copy()
        values[person] = own
        if (score := combine(instance, values, fill, self._squad_charges)) > self._score:
            return False
        self._lines[person], self._values, self._fill, self._score = line, values, fill, score
        self.kept[index], self.picks[index, SLOT] = slot is not None, old if slot is None else slot
        return True
