"""Which engines run, in what order, and on which thread."""

import datetime as dt
import math
import threading
from functools import cache, partial

import numpy as np

from solver.engines.greedy import run_greedy
from solver.engines.instance import Instance
from solver.engines.race import Race
from solver.engines.standings import Runner
from solver.objectives import OpenSeats
from solver.plan.model import Demand, Person, Plan, Shift

# Sizes of exact model that CP-SAT usually proves at once, and that it may prove in minutes.
_TINY, _SMALL = 200, 1500
_TINY_SECONDS = 1
_HEAD_START_SECONDS = 1
# Of the time, where another engine has work to do after it.
_BLEND_SHARE = _EXACT_SHARE = 0.5


class Portfolio(Runner):
    def __init__(self, race: Race, seed: int, workers: int) -> None:
        super().__init__(race.over)
        self._race = race
        self._seed = seed
        self._workers = workers
        self._size = _model_size(race.instance)
        self._lanes_taken = threading.Event()
        self._greedy_done = threading.Event()

    def _lead(self) -> None:
        race, alone = self._race, self._workers == 1
        if self._size <= _TINY:
            self._exact(_TINY_SECONDS, self._workers)
        for lane in range(1, self._workers):
            self._start(partial(self._follow, lane))
        run_greedy(race)
        self._greedy_done.set()
        if alone:
            self._anneal(0, min(1, race.time_left() / 20))
        small = self._size <= _SMALL
        if small and race.instance.is_mostly_held:
            # Held work sets everyone apart, which leaves the next two engines no pools.
            self._exact(race.time_left() * _EXACT_SHARE, 1)
        self._blend(race.time_left() * (1 if self._is_linear() and not small else _BLEND_SHARE))
        self._lines(race.time_left() * (0.5 if alone else 1))
        if small:
            self._exact(race.time_left() * (0.7 if alone else 1), 1)
        self._anneal(0)

    def _follow(self, lane: int) -> None:
        # Loading numba would take half of the interpreter from the first roster.
        self._greedy_done.wait(_HEAD_START_SECONDS)
        self._anneal(lane)

    def _is_linear(self) -> bool:
        return self._race.instance.linear_tiers == len(self._race.bound)

    def _take_lanes(self) -> int:
        """Where the blend steers every tier and is ahead, annealing has nothing to add."""
        if not self._is_linear() or self._size <= _SMALL:
            return 1
        self._lanes_taken.set()
        return self._workers

    # An engine is imported only when its turn comes: loading OR-Tools or numba outlasts a tiny solve.

    def _exact(self, seconds: float, workers: int) -> None:
        if self._race.time_left():
            from solver.engines.exact import run_exact

            run_exact(self._race, seconds, self._seed, workers)

    def _lines(self, seconds: float) -> None:
        instance, settled = self._race.instance, self._race.settled()
        # What is left may depend only on who is in which squad.
        has_work = any(map(len, instance.prices[settled:])) or (instance.spreads.tier >= settled).any()
        if self._race.time_left() and has_work:
            from solver.engines.lines.engine import run_lines

            run_lines(self._race, seconds, self._seed)

    def _blend(self, seconds: float) -> None:
        if self._race.time_left() and self._race.instance.allowed.any():
            from solver.engines.blend.engine import run_blend

            run_blend(self._race, seconds, self._seed, self._take_lanes)

    def _anneal(self, lane: int, seconds: float = math.inf) -> None:
        if self._race.time_left() and self._race.instance.allowed.any():
            from solver.engines.search.annealer import Annealer

            _compile_lines()
            Annealer(self._race, self._seed * 1000 + lane, self._lanes_taken).run(seconds)


def _model_size(instance: Instance) -> int:
    """About how many Booleans the exact model has: squads need a copy of their slots each."""
    copies = np.where(instance.in_squad, instance.most_squads[instance.slot_task], 1)
    return int(instance.allowed.sum(axis=0) @ copies)


def _smallest_race() -> Race:
    plan = Plan(
        "", dt.date(2000, 1, 1), 1, "UTC", (Person("A"),), (Shift("D", 0, 60),), (Demand(None, "D", 1),)
    )
    return Race(Instance(plan, [OpenSeats()]), math.inf)


@cache
def _compile_lines() -> None:
    """numba compiles one kernel at a time, and these quick ones should not wait behind the annealer's."""
    from solver.engines.lines.engine import run_lines

    run_lines(_smallest_race(), math.inf, seed=0)


def compile_kernels() -> None:
    from solver.engines.blend.engine import run_blend
    from solver.engines.search.annealer import Annealer

    _compile_lines()
    run_blend(_smallest_race(), math.inf, 0, lambda: 1)
    Annealer(_smallest_race(), 0, threading.Event()).run(math.inf)
