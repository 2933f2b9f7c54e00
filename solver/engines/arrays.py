"""Array types, sparse tables and whole-number scaling."""

import math
from collections.abc import Iterable, Sequence
from fractions import Fraction
from functools import lru_cache
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

Ints = NDArray[np.int64]
Floats = NDArray[np.float64]
Bools = NDArray[np.bool_]

UNLIMITED = 2**60
FINEST_UNIT = 1e-6


class Sparse(NamedTuple):
    """Row `i` has `values[start[i]:start[i + 1]]` in the columns `columns[start[i]:start[i + 1]]`."""

    start: Ints
    columns: Ints
    values: Ints

    def row(self, number: int) -> tuple[Ints, Ints]:
        span = slice(self.start[number], self.start[number + 1])
        return self.columns[span], self.values[span]

    def owners(self) -> Ints:
        """The row of each entry."""
        return np.repeat(np.arange(len(self.start) - 1), np.diff(self.start))

    def transposed(self, width: int) -> "Sparse":
        order = np.argsort(self.columns, kind="stable")
        return Sparse(
            _starts(np.bincount(self.columns, minlength=width)), self.owners()[order], self.values[order]
        )

    def select(self, rows: Ints) -> "Sparse":
        lengths = self.start[rows + 1] - self.start[rows]
        start = _starts(lengths)
        entries = np.repeat(self.start[rows] - start[:-1], lengths) + np.arange(start[-1])
        return Sparse(start, self.columns[entries], self.values[entries])

    def add_up(self, rows: Ints, width: int) -> Ints:
        """The sum of some rows, as a dense vector."""
        chosen, total = self.select(rows), np.zeros(width, dtype=np.int64)
        np.add.at(total, chosen.columns, chosen.values)
        return total


def from_entries(rows: Ints, columns: Ints, values: Ints, height: int) -> Sparse:
    """A table from entries that are in order of row."""
    return Sparse(_starts(np.bincount(rows, minlength=height)), np.ascontiguousarray(columns), values)


def sparse(columns: Sequence[Sequence[int]], values: Sequence[Sequence[int]] | None = None) -> Sparse:
    """A table from its rows; without `values`, of ones."""
    flat = ints(column for row in columns for column in row)
    weights = np.ones_like(flat) if values is None else ints(value for row in values for value in row)
    return Sparse(_starts(ints(map(len, columns))), flat, weights)


def ints(values: Iterable[int]) -> Ints:
    return np.fromiter(values, dtype=np.int64)


def _starts(lengths: Ints) -> Ints:
    starts = np.zeros(len(lengths) + 1, dtype=np.int64)
    lengths.cumsum(out=starts[1:])
    return starts


def typical_weights(table: Ints) -> Floats:
    """For each row, the mean of its weights above 0, and at least 1."""
    found: Floats = np.maximum(1, table.sum(axis=1) / np.maximum(1, (table > 0).sum(axis=1)))
    return found


def common_unit(values: Iterable[float]) -> float | None:
    """The largest number of which all are whole multiples, if there is one above `FINEST_UNIT`."""
    numerator, denominator = 0, 1
    for value in set(values):
        if (ratio := _ratio(abs(value))) is None:
            return None
        numerator, denominator = math.gcd(numerator, ratio[0]), math.lcm(denominator, ratio[1])
        if denominator > 1 / FINEST_UNIT:
            return None
    return numerator / denominator if numerator else 1.0


@lru_cache(maxsize=4096)
def _ratio(value: float) -> tuple[int, int] | None:
    near = Fraction(value).limit_denominator(36_000)
    return near.as_integer_ratio() if abs(near - value) <= 1e-12 * max(1, value) else None


def units_up(value: float, unit: float) -> int:
    """Whole units, rounded up unless the value is a multiple but for float error."""
    return math.ceil(value / unit - 1e-6)


def units_down(value: float, unit: float) -> int:
    return -units_up(-value, unit)
