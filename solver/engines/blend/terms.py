"""One number for a roster's tiers, and how hard prices answer to a seat that is short or over."""

from typing import NamedTuple

import numpy as np

from solver.engines.arrays import Floats
from solver.engines.instance import Instance

# A tier's smallest charge outweighs this many of the largest in each tier after it.
_OUTRANKS = 8
_STIFFNESS_OCTAVES = 1.5


class Terms(NamedTuple):
    """Tiers up to `last` count at `weights`; a slot's price moves by `stiffness` for each person over."""

    last: int
    weights: Floats
    stiffness: float


def terms_of(instance: Instance, last: int, random: np.random.Generator) -> Terms:
    """Stiff prices settle fast and slack ones find finer gains, so each run draws its own."""
    weights, later, stiffness = np.zeros(len(instance.prices)), 0.0, 0.0
    for tier in range(last, -1, -1):
        prices = instance.prices[tier]
        fine, coarse = prices[[0, -1]] if len(prices) else (1, 0)
        weights[tier] = _OUTRANKS * later / fine if later else 1
        later += weights[tier] * coarse
        stiffness = stiffness or min(np.sqrt(fine * coarse), coarse / 10)
    return Terms(last, weights, float(stiffness or 1) * 2 ** random.uniform(0, _STIFFNESS_OCTAVES))
