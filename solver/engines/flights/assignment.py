"""The three uses of annealing: seating planned trips, polishing a roster, and shopping for other trips."""

import time
from collections.abc import Callable
from concurrent.futures import Executor

import numpy as np

from solver.engines.arrays import Bools, Floats
from solver.engines.flights.pieces import Trips, no_trips
from solver.engines.flights.pools import Pools
from solver.engines.flights.problem import Lines
from solver.engines.flights.program import FEATURES
from solver.engines.flights.sharing import Aim, Sharer
from solver.engines.flights.standings import FlightStandings
from solver.engines.flights.weights import OPEN_SEAT_PRICE, OPEN_SEATS, tier_units, tier_weights, trip_tier
from solver.engines.score import Score
from solver.rules.gauges import Feature

_SPARE_HEAT, _AGEING = OPEN_SEAT_PRICE / 12, 0.03
_SEATING_HEAT = 0.003
_COLD = 0.0005
# A tier ahead of cost weighs more for as long as it is above 0, up to this many seats' cost for each unit.
_PRESSURE, _MOST_PRESSURE = 1.25, 400.0
_OUTRANKS = 1e5
_OF_TRIPS = [Feature.TRIP_EXPENSES, Feature.DEADHEADS, Feature.AWAY]


class Assigner:
    """Every roster that it passes through is legal, and is offered to the standings."""

    def __init__(
        self,
        pools: Pools,
        standings: FlightStandings,
        random: np.random.Generator,
        threads: Executor,
        lanes: Callable[[], int],
    ) -> None:
        self._pools, self._standings, self._random = pools, standings, random
        self._threads, self._lanes = threads, lanes
        problem = self._problem = pools.problem
        self._weights, self._units, self._trip_tier = (
            tier_weights(problem),
            tier_units(problem),
            trip_tier(problem),
        )
        table = problem.places.table
        self._lengths = (table["end"] - table["start"]) / np.mean(table["end"] - table["start"])
        self._shifts = pools.shifts(problem.places.room > 0)
        # What planning has won is easily lost, and hard to win back by exchanges.
        self._guarded = pools.rates(0, self._weights)[:FEATURES] * np.isin(range(FEATURES), _OF_TRIPS)
        # Long enough to outweigh the bookkeeping between runs.
        self._seconds = min(0.1, 0.002 + 2e-5 * problem.people + 5e-6 * len(table))

    def _run(self, sharer: Sharer, aim: Aim, heat: float) -> None:
        sharer.run(aim, self._seconds, heat, _SPARE_HEAT, self._threads, self._lanes())

    def seat(self, lines: Lines, trips: Trips, patience: int) -> tuple[Lines, Trips]:
        """Gives out the trips until none is left, or `patience` runs bring no gain. Returns those left, too.

        Long trips push out short ones, which are easier to place, and a seat gains weight while it is open.
        """
        sharer, under = Sharer(self._pools, lines, trips, self._random), self._weights @ self._problem.under
        urgency = np.where(self._problem.under[OPEN_SEATS] > 0, self._lengths, 1)
        best, idle = (self._problem.score(lines), lines, trips), 0
        while len(sharer.spare.pool) and idle < patience and self._standings.time_left():
            # Towards the end a seat counts as one, whatever its length.
            self._run(
                sharer,
                Aim(self._weights, under * (urgency if idle < 0.7 * patience else 1), guarded=self._guarded),
                _SEATING_HEAT,
            )
            urgency = urgency + _AGEING * (sharer.short > 0) * (self._problem.under[OPEN_SEATS] > 0)
            score = self._standings.offer(sharer.lines)
            idle = 0 if score[OPEN_SEATS] < best[0][OPEN_SEATS] else idle + 1
            if score[OPEN_SEATS:] < best[0][OPEN_SEATS:] or not len(sharer.spare.pool):
                best = score, sharer.lines.copy(), sharer.spare
        return best[1], best[2]

    def polish(self, lines: Lines, seconds: float, heat: float, catalogue: Trips | None = None) -> Lines:
        """One cooling, on all tiers at once. Returns the best lines that it saw.

        Only with a `catalogue` of further trips may it make trips dearer.
        """
        sharer, weights = Sharer(self._pools, lines, no_trips(), self._random), self._weights.copy()
        offers = self._shifts if catalogue is None else self._shifts.joined(catalogue)
        best, began = (self._problem.score(lines), lines), time.monotonic()
        while (passed := (time.monotonic() - began) / seconds) < 1 and self._standings.time_left():
            aim = Aim(weights, weights @ self._problem.under, offers, self._guarded * (catalogue is None))
            self._run(sharer, aim, heat * (_COLD / heat) ** passed)
            if (score := self._standings.offer(sharer.lines)) < best[0]:
                best = score, sharer.lines.copy()
            self._press(weights, score)
        return best[1]

    def _press(self, weights: Floats, score: Score) -> None:
        for tier in range(self._trip_tier - 1, -1, -1):
            if tier != OPEN_SEATS and score[tier] > 0:
                weights[tier] = min(
                    weights[tier] * _PRESSURE, max(weights[tier], _MOST_PRESSURE / self._units[tier])
                )
            if tier <= OPEN_SEATS:
                weights[tier] = max(weights[tier], 4 * (weights * self._units)[tier + 1 :].max())

    def refine(self, tier: int, seconds: float) -> None:
        """One cooling of the best roster on one tier, giving no ground in those before it."""
        steps = np.arange(self._problem.tiers) - tier
        weights = (
            np.where(steps < 0, _OUTRANKS * 30.0 ** (-steps - 1), 0.01 ** np.maximum(0, steps)) / self._units
        )
        aim = Aim(weights, weights @ self._problem.under, self._shifts, narrows_from=tier)
        sharer, began = (
            Sharer(self._pools, self._standings.best[1], no_trips(), self._random),
            time.monotonic(),
        )
        while (passed := (time.monotonic() - began) / seconds) < 1 and self._standings.time_left():
            self._run(sharer, aim, 0.1 * 0.02**passed)
            self._standings.offer(sharer.lines)

    def shop(self, lines: Lines, people: Bools, worth: Floats, catalogue: Trips, seconds: float) -> Lines:
        """Some people add and drop trips to suit their own lines, each seat being worth its price.

        Nobody else should have trips in `lines`; others will be planned around these.
        """
        sharer, weights = Sharer(self._pools, lines, no_trips(), self._random), self._weights.copy()
        aim, began = Aim(weights, worth, catalogue, people=people), time.monotonic()
        while (passed := (time.monotonic() - began) / seconds) < 1 and self._standings.time_left():
            self._run(sharer, aim, 0.3 * 0.01**passed)
            trouble = np.zeros(self._problem.tiers)
            np.add.at(
                trouble, self._problem.spreads.tier, self._problem.unevenness(sharer.judged.totals) @ people
            )
            self._press(weights, tuple(trouble + people @ sharer.judged.tiers))
        return sharer.lines
