"""Shares trips out among people: short runs of annealing, between which targets and prices move."""

import math
import time
from concurrent.futures import Executor
from dataclasses import dataclass, field

import numpy as np

from solver.engines.arrays import Bools, Floats, Ints
from solver.engines.flights.annealing import Lane, Roll, Tariff, anneal
from solver.engines.flights.judging import LENIENT
from solver.engines.flights.moves import Drafts
from solver.engines.flights.pieces import MOST_TRIP_LEGS, Trips, no_trips
from solver.engines.flights.places import NONE
from solver.engines.flights.pools import Pools
from solver.engines.flights.problem import Judged, Lines
from solver.engines.flights.program import FEATURES
from solver.engines.flights.tracing import new_trace
from solver.engines.flights.weights import typical_features
from solver.engines.tiers import OUTSIDE
from solver.rules.primitives import Form

# Fewer people than this have too few partners when split between threads.
_PEOPLE_PER_LANE = 40
_FOCUS = 0.3


@dataclass
class Aim:
    """What a run minimises: the tiers by their `weights`, with `under` for a missing person on each place.

    Spreads in tiers before `narrows_from` are only kept from widening. With `people`, nobody else moves.
    `over` replaces the price of someone beyond a place's need. For `guarded`, see `Tariff`.
    """

    weights: Floats
    under: Floats
    catalogue: Trips = field(default_factory=no_trips)
    guarded: Floats = field(default_factory=lambda: np.zeros(FEATURES))
    narrows_from: int = 0
    people: Bools | None = None
    over: Floats | None = None


class Sharer:
    """Holds a roster of legal lines, and the `spare` trips that are planned but are nobody's."""

    def __init__(
        self, pools: Pools, lines: Lines, spare: Trips, random: np.random.Generator, need: Ints | None = None
    ) -> None:
        self._pools, self._random = pools, random
        problem = self._problem = pools.problem
        places = problem.places
        room = np.full((len(spare.pool) + int((lines >= 0).sum()) + 1, 1 + MOST_TRIP_LEGS), NONE)
        room[: len(spare.pool)] = _offers(spare)
        nearby = np.lexsort((places.table["start"], places.table["origin"], places.table["leg"] == NONE))
        self._roll = Roll(
            lines.copy(),
            (lines >= 0).sum(axis=1),
            np.zeros(len(lines)),
            np.zeros(len(lines)),
            problem.fill(lines),
            places.need if need is None else need,
            places.room,
            room,
            np.array([len(spare.pool)]),
            nearby,
            np.argsort(nearby),
        )
        self._typical = np.maximum(1e-6, np.abs(problem.spreads.weight) @ typical_features(problem))
        self.judged: Judged = problem.judge(self.lines)
        self.steps_per_second = 3e5
        # Features that people have beyond these lines, and which count when they are compared.
        self.beyond: Floats = np.zeros_like(self.judged.totals)

    @property
    def lines(self) -> Lines:
        return self._roll.lines

    @property
    def short(self) -> Ints:
        return (self._roll.need - self._roll.fill).clip(0)

    @property
    def spare(self) -> Trips:
        rows = self._roll.spare[: self._roll.spares[0]]
        return Trips(rows[:, 1:].copy(), rows[:, 0].copy())

    def run(
        self, aim: Aim, seconds: float, heat: float, spare_heat: float, threads: Executor, lanes: int
    ) -> None:
        problem, began = self._problem, time.monotonic()
        lowest, highest = self._targets(aim)
        pull = aim.weights[problem.spreads.tier] * problem.spreads.rate
        over = aim.weights @ problem.over if aim.over is None else aim.over
        tariff = Tariff(
            aim.weights,
            aim.under,
            over,
            problem.spreads.weight,
            lowest,
            highest,
            pull,
            self._typical,
            _offers(aim.catalogue),
            aim.guarded,
        )
        amounts = problem.spreads.weight @ self.judged.totals.T
        troubled = ((amounts < lowest) | (amounts > highest)).any(axis=0) | (self.judged.tiers[:, 0] > 0)
        moving = problem.movable if aim.people is None else problem.movable & aim.people
        if not len(people := self._random.permutation(np.flatnonzero(moving))):
            return
        lanes = max(1, min(lanes, len(people) // _PEOPLE_PER_LANE))
        steps = max(100, int(seconds * self.steps_per_second))

        def work(lane: Lane, drafts: Drafts, fills_seats: bool) -> None:
            trace = new_trace(problem.world, self.lines.shape[1])
            state = problem.world, problem.program, trace, self._roll, tariff, lane, drafts
            anneal(*state, steps, float(heat), float(spare_heat), fills_seats)

        parts = [
            (self._lane(people[lane::lanes], troubled), self._drafts(), lane == 0) for lane in range(lanes)
        ]
        others = [threads.submit(work, *each) for each in parts[1:]]
        work(*parts[0])
        for other in others:
            other.result()
        measured = steps / max(1e-4, time.monotonic() - began)
        self.steps_per_second = min(5e6, max(5e4, (measured + self.steps_per_second) / 2))
        self.judged = problem.judge(self.lines)

    def _drafts(self) -> Drafts:
        seed = self._random.integers(1, 2**63, size=1, dtype=np.uint64)
        return Drafts(np.zeros((5, self.lines.shape[1]), dtype=np.int64), np.zeros(5, dtype=np.int64), seed)

    def _lane(self, people: Ints, troubled: Bools) -> Lane:
        pools, pool_of = self._pools, self._pools.of_person
        bases = pools.world.people["base"].astype(np.int64) * len(pools)
        keys = bases + np.arange(len(pools))
        people = people[np.argsort(keys[pool_of[people]], kind="stable")]
        edges = np.column_stack([keys, keys + 1, bases, bases + len(pools)])
        urgent = people[troubled[people]]
        picks = np.concatenate([people, np.resize(urgent, int(_FOCUS * len(people)) * bool(len(urgent)))])
        holder, tiers = np.zeros(len(self._roll.fill), dtype=np.int64), np.zeros(self._problem.tiers)
        return Lane(people, np.searchsorted(keys[pool_of[people]], edges), pool_of, picks, holder, tiers)

    def _targets(self, aim: Aim) -> tuple[Floats, Floats]:
        """By spread and person, the amounts between which they are left in peace."""
        problem, pools, spreads, spare = self._problem, self._pools, self._problem.spreads, self.spare
        figures = problem.figures(self.judged.totals + self.beyond)
        # Spare trips will be somebody's, so they count towards their pool's mean.
        waiting = spreads.weight @ pools.judge(spare.items, spare.pool, LENIENT).totals.T
        sizes = np.bincount(pools.of_person)
        lowest, highest = np.full(figures.shape, -math.inf), np.full(figures.shape, math.inf)
        for index, (groups, form, width) in enumerate(
            zip(spreads.group, spreads.form, spreads.width, strict=True)
        ):
            due = (np.bincount(spare.pool, waiting[index], len(pools)) / sizes)[
                pools.of_person
            ] * spreads.scale[index]
            narrowing = self._random.uniform(0.05, 0.5) * (spreads.tier[index] >= aim.narrows_from)
            for group in np.unique(groups[groups != OUTSIDE]):
                inside = groups == group
                own = figures[index, inside] + due[inside]
                low, high = _window(Form(form), own, width, narrowing)
                for bounds, figure in ((lowest, low), (highest, high)):
                    bounds[index, inside] = (figure - spreads.offset[index, inside]) / spreads.scale[
                        index, inside
                    ]
        return lowest, highest


def _window(form: Form, figures: Floats, width: float, narrowing: float) -> tuple[float, float]:
    if form == Form.BAND:
        # The mean moves a little as work is traded, so the band is aimed at with a margin.
        reach = width * (1 - 0.02 * bool(narrowing))
        return figures.mean() - reach, figures.mean() + reach
    least, most = figures.min(), figures.max()
    if form == Form.HIGHEST:
        return -math.inf, max(width, most - 2 * narrowing * (most - figures.mean()))
    excess = most - least - width
    inset = excess * narrowing if excess > 0 else excess / 2
    return least + inset, most - inset


def _offers(trips: Trips) -> Ints:
    return np.ascontiguousarray(np.column_stack([trips.pool, trips.items]))
