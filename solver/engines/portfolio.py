"""Which engines run, in what order, and on which thread."""

import math
import threading
import time
from collections.abc import Callable
from functools import partial

import numpy as np

from solver.engines.greedy import run_greedy
from solver.engines.instance import Instance
from solver.engines.race import Race

# Sizes of exact model that CP-SAT usually proves at once, and that it may prove in minutes.
_TINY, _SMALL = 200, 1500
_TINY_SECONDS = 1


class Portfolio:
    """Runs the engines for as long as its `with` block lasts."""

    def __init__(self, race: Race, seed: int, workers: int) -> None:
        self._race = race
        self._seed = seed
        self._workers = workers
        self._threads: list[threading.Thread] = []
        self._errors: list[BaseException] = []

    def __enter__(self) -> None:
        self._start(self._lead)

    def __exit__(self, *_: object) -> None:
        self._race.over.set()
        give_up = time.monotonic() + 1
        for thread in self._threads:
            thread.join(max(0, give_up - time.monotonic()))
        if self._errors:
            raise self._errors[0]

    def _start(self, work: Callable[[], None]) -> None:
        def guarded() -> None:
            try:
                work()
            except BaseException as error:
                self._errors.append(error)
                self._race.over.set()

        thread = threading.Thread(target=guarded, daemon=True)
        thread.start()
        self._threads.append(thread)

    def _lead(self) -> None:
        race, size = self._race, _model_size(self._race.instance)
        if size <= _TINY:
            self._exact(_TINY_SECONDS, self._workers)
        for lane in range(1, self._workers):
            self._start(partial(self._anneal, lane))
        run_greedy(race)
        if self._workers == 1:
            self._anneal(0, min(1, race.time_left() / 20))
        self._lines(race.time_left() * (0.5 if self._workers == 1 else 1))
        if size <= _SMALL:
            self._exact(race.time_left() * (0.7 if self._workers == 1 else 1), 1)
        self._anneal(0)

    # Each engine is imported only if its turn comes: loading OR-Tools or numba takes longer than a tiny solve.

    def _exact(self, seconds: float, workers: int) -> None:
        if self._race.time_left():
            from solver.engines.exact import run_exact

            run_exact(self._race, seconds, self._seed, workers)

    def _lines(self, seconds: float) -> None:
        if self._race.time_left():
            from solver.engines.lines.engine import run_lines

            run_lines(self._race, seconds, self._seed)

    def _anneal(self, lane: int, seconds: float = math.inf) -> None:
        if self._race.time_left() and self._race.instance.allowed.any():
            from solver.engines.search.annealer import Annealer

            Annealer(self._race, self._seed * 1000 + lane).run(seconds)


def _model_size(instance: Instance) -> int:
    """About how many Booleans the exact model has: squads need a copy of their slots each."""
    copies = np.where(instance.in_squad, instance.most_squads[instance.slot_task], 1)
    return int(instance.allowed.sum(axis=0) @ copies)


def compile_kernels(instance: Instance) -> None:
    """Run every compiled engine briefly on any instance, which compiles it for all."""
    from solver.engines.lines.engine import run_lines
    from solver.engines.search.annealer import Annealer

    run_lines(Race(instance, math.inf), math.inf, seed=0)
    Annealer(Race(instance, math.inf), seed=0).run(0.01)
