"""A baseline for flight plans: the product's own search, with trips planned once and then only shared out."""

from collections.abc import Callable
from functools import partial
from unittest.mock import patch

import solver
from solver import Plan, Progress, Solution
from solver.engines.flights import search


def solve(
    plan: Plan, time_limit: float, *, seed: int, workers: int, on_progress: Callable[[Progress], None]
) -> Solution:
    """Goes through `solver.solve`, which offers no such switch, so that nothing else differs."""
    # It runs a search of its own, which is not to be counted below.
    search.compile_flight_kernels()
    with patch.object(
        search, "flight_search", wraps=partial(search.flight_search, feedback=False)
    ) as switched:
        solution = solver.solve(plan, time_limit, seed=seed, workers=workers, on_progress=on_progress)
    # Or the product would be passed off as its own baseline.
    switched.assert_called_once()
    return solution
