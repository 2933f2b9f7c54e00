"""From open seats to trips: column generation, and then a dive to whole numbers."""

from collections.abc import Callable

import numpy as np

from solver.engines.arrays import UNLIMITED, Bools, Floats, Ints
from solver.engines.compiled import kernel
from solver.engines.flights.master import Master
from solver.engines.flights.pieces import Trips, no_trips
from solver.engines.flights.places import FLAG_BITS
from solver.engines.flights.problem import Lines

# For each open seat.
_NEW_COLUMNS, _KEPT_COLUMNS = 0.5, 4
_NEAR_ENTERING = 0.05
_SWEEPS = 48
_FIRM = 4
_DIVE_ROUNDS, _LAST_ROUNDS = 3, 40
_SETTLED = 0.002
# A trip that is flown less often than this is the programme's noise.
_LEAST_LEVEL = 0.15


class Planner:
    """`hurry` says what share of the time for this plan has passed. Only the `pools` marked get trips."""

    def __init__(self, master: Master, hurry: Callable[[], float], pools: Bools | bool = True) -> None:
        self.master, self._hurry = master, hurry
        self._rounds = 0
        # A pool that has had little to add sits out some rounds.
        self._idle = np.zeros(len(master.pools), dtype=np.int64)
        self._next_turn = np.where(pools, self._idle, UNLIMITED)
        shifts = master.pools.shifts(master.open > 0)
        master.add(shifts.select(self._next_turn[shifts.pool] == 0))

    def relax(self, most_rounds: int, until: float, settled: float = _SETTLED) -> None:
        """Ends early once hardly any row is unmet, and hardly any trip is missing."""
        master, programme = self.master, self.master.programme
        seats = max(20, int((master.open > 0).sum()))
        for _ in range(most_rounds):
            self._rounds += 1
            due = np.flatnonzero(self._next_turn <= self._rounds)
            gains = master.generate(due.tolist(), max(100, int(_NEW_COLUMNS * seats)), -settled)
            self._idle[due] = np.where(
                gains[due] > 0.02 * gains.sum() + 25 * settled, 0, np.minimum(3, self._idle[due] + 1)
            )
            self._next_turn[due] = self._rounds + 1 + self._idle[due]
            programme.solve(_SWEEPS, _NEAR_ENTERING)
            programme.adapt(min(_FIRM, 1.05**self._rounds))
            master.trim(_KEPT_COLUMNS * seats + 500)
            unmet = np.abs(programme.unmet()[: master.first_sum])
            wanted = np.maximum(0, master.open).sum()
            if unmet.sum() + gains.sum() <= settled * wanted and unmet.max() < 0.5 and len(due):
                return
            if self._hurry() >= until:
                return

    def dive(self, share: float) -> Trips:
        """The trips chosen, each as often as it is flown. Each step fills that `share` of the open seats."""
        master, chosen = self.master, no_trips()
        is_last = False
        while (master.open > 0).any():
            counts = np.zeros(len(master.levels), dtype=np.int64)
            order = np.argsort(-master.levels, kind="stable")
            left = np.where(master.pools.problem.places.need > 0, master.open, UNLIMITED)
            wanted = max(1, int(share * np.maximum(0, master.open).sum()))
            _round(master.columns.items, master.levels, order, left, wanted, counts)
            if counts.any():
                chosen = chosen.joined(master.columns.select(np.repeat(np.arange(len(counts)), counts)))
                master.commit(counts)
            elif is_last:
                break
            is_last, late = not counts.any(), self._hurry()
            share = min(1.0, share * (1.5 if late > 0.8 else 1))
            if late < 1.5:
                self.relax(_LAST_ROUNDS if is_last else _DIVE_ROUNDS, 1.2)
        master.keep(np.zeros(len(master.levels), dtype=bool))
        return chosen


@kernel
def _round(trips: Lines, levels: Floats, order: Ints, left: Ints, wanted: int, counts: Ints) -> None:
    """Takes columns in `order`, rounded, while their places have room, until `wanted` seats are filled."""
    for column in order:
        if wanted <= 0 or levels[column] < max(_LEAST_LEVEL, min(0.5, 0.9 * levels[order[0]])):
            return
        count = max(1, int(levels[column] + 0.25))
        for item in trips[column]:
            if item >= 0:
                count = min(count, left[item >> FLAG_BITS])
        counts[column] = count
        for item in trips[column]:
            if item >= 0:
                left[item >> FLAG_BITS] -= count
                wanted -= count
