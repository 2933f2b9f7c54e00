"""A linear programme solved by its augmented Lagrangian, one column at a time.

It has no basis to keep, so columns and right-hand sides change freely between sweeps, and a sweep costs
only the matrix's entries. Its answers are near the optimum, never on it.
"""

import math

import numpy as np

from solver.engines.arrays import Bools, Floats, Ints
from solver.engines.compiled import kernel
from solver.engines.flights.places import Records, record_type

# A row's price stays from `lowest`, which an excess pays, to `highest`, which a shortfall pays.
# `short` is its target less its activity, and `stiffness` how much one unit of that moves its price.
ROW = record_type("", "short multiplier stiffness lowest highest ceiling")
_SWEEPS_PER_LOOK, _SWEEPS_PER_UPDATE = 12, 2
_REACH = 0.15
_UNMET, _STIFFEN, _SOFTEN, _STIFFEST = 0.1, 1.3, 0.7, 100


@kernel
def _sweep(
    rows: Records,
    start: Ints,
    row_of: Ints,
    weight: Floats,
    cost: Floats,
    level: Floats,
    reduced: Floats,
    order: Ints,
    active: Ints,
    sweeps: int,
    margin: float,
) -> None:
    """Most sweeps pass over only the columns in use and those within `margin` of entering."""
    count = 0
    for sweep in range(sweeps):
        looks = sweep % _SWEEPS_PER_LOOK == 0
        size, count = (len(order), 0) if looks else (count, count)
        for index in range(size):
            column = order[index] if looks else active[index]
            slope, curve = cost[column], 1e-12
            for entry in range(start[column], start[column + 1]):
                row = rows[row_of[entry]]
                slope -= weight[entry] * min(
                    row.ceiling, max(row.lowest, row.multiplier + row.stiffness * row.short)
                )
                curve += weight[entry] * weight[entry] * row.stiffness
            reduced[column] = slope
            change = max(-level[column], -slope / curve)
            if change != 0:
                level[column] += change
                for entry in range(start[column], start[column + 1]):
                    rows[row_of[entry]].short -= weight[entry] * change
            if looks and (level[column] > 0 or slope < margin):
                active[count] = column
                count += 1
        if sweep % _SWEEPS_PER_UPDATE == _SWEEPS_PER_UPDATE - 1:
            for row in rows:
                row.multiplier = min(row.ceiling, max(row.lowest, row.multiplier + row.stiffness * row.short))


class Programme:
    """Minimises the cost of the columns' levels, at least 0, plus what rows pay for missing targets."""

    def __init__(self, rows: Records, random: np.random.Generator) -> None:
        self.rows, self._random = rows, random
        self._softest, self._was_short = rows["stiffness"].copy(), np.zeros(len(rows))
        self._start, self._row_of = np.zeros(1, dtype=np.int64), np.zeros(0, dtype=np.int64)
        self._weight, self.cost, self.level, self.reduced = np.zeros((4, 0))

    def __len__(self) -> int:
        return len(self.cost)

    @property
    def prices(self) -> Floats:
        found: Floats = self.rows["multiplier"]
        return found

    def add(self, cost: Floats, rows: Ints, weights: Floats, level: Floats | None = None) -> None:
        """A column for each line of `rows` and `weights`; entries of weight 0 are left out."""
        used = weights != 0
        self._start = np.concatenate([self._start, self._start[-1] + np.cumsum(used.sum(axis=1))])
        self._row_of = np.concatenate([self._row_of, rows[used]])
        self._weight = np.concatenate([self._weight, weights[used]])
        self.cost = np.concatenate([self.cost, cost])
        self.level = np.concatenate([self.level, np.zeros(len(cost)) if level is None else level])
        self.reduced = np.concatenate([self.reduced, np.zeros(len(cost))])
        if level is not None:
            self.rows["short"] -= np.bincount(rows[used], (weights * level[:, None])[used], len(self.rows))

    def activity(self, levels: Floats) -> Floats:
        entries = self._weight * np.repeat(levels, np.diff(self._start))
        return np.bincount(self._row_of, entries, len(self.rows)).astype(np.float64)

    def keep(self, kept: Bools) -> None:
        self.rows["short"] += self.activity(self.level * ~kept)
        sizes = np.diff(self._start)
        entries = np.repeat(kept, sizes)
        self._row_of, self._weight = self._row_of[entries], self._weight[entries]
        self._start = np.concatenate([[0], np.cumsum(sizes[kept])])
        self.cost, self.level, self.reduced = self.cost[kept], self.level[kept], self.reduced[kept]

    def commit(self, amounts: Floats) -> None:
        """Take that much of each column for good; the levels are what is used beyond."""
        self.rows["short"] -= self.activity(np.maximum(0, amounts - self.level))
        self.level = np.maximum(0, self.level - amounts)

    def solve(self, sweeps: int, margin: float = math.inf) -> None:
        # A price that runs ahead of the columns draws absurd ones, and takes long to come down.
        rows, order = self.rows, self._random.permutation(len(self))
        reach = _REACH * rows["stiffness"] / np.maximum(self._softest, 1e-30)
        rows["ceiling"] = np.minimum(rows["highest"], np.maximum(0, self.prices) + reach)
        columns = self._start, self._row_of, self._weight, self.cost, self.level, self.reduced
        _sweep(self.rows, *columns, order, np.empty_like(order), sweeps, margin)

    def unmet(self) -> Floats:
        """By row, the shortfall or excess that its price has yet to answer."""
        rows = self.rows
        moved = np.clip(self.prices + rows["stiffness"] * rows["short"], rows["lowest"], rows["highest"])
        found: Floats = (moved - self.prices) / np.maximum(rows["stiffness"], 1e-30)
        return found

    def adapt(self, firmness: float) -> None:
        """Soft rows give smooth prices, and so good columns. A row stiffens for as long as it stays unmet."""
        unmet, stiffness = self.unmet(), self.rows["stiffness"]
        stuck = (unmet * self._was_short > 0) & (
            np.abs(unmet) > np.maximum(_UNMET, 0.6 * np.abs(self._was_short))
        )
        stiffness[:] = np.clip(
            stiffness * np.where(stuck, _STIFFEN, _SOFTEN),
            firmness * self._softest,
            _STIFFEST * self._softest,
        )
        self._was_short = unmet
