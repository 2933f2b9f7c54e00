"""The three uses of annealing: seating planned trips, polishing a roster, and shopping for other trips."""

import math
import time
from collections.abc import Callable, Iterator
from concurrent.futures import Executor

import numpy as np

from solver.engines.arrays import Bools, Floats
from solver.engines.flights.pieces import Pieces, Trips, no_trips
from solver.engines.flights.pools import Pools
from solver.engines.flights.problem import Lines
from solver.engines.flights.program import FEATURES
from solver.engines.flights.sharing import Aim, Sharer
from solver.engines.flights.standings import FlightStandings
from solver.engines.flights.weights import OPEN_SEAT_PRICE, OPEN_SEATS, tier_units, tier_weights, trip_tier
from solver.rules.gauges import Feature

_SPARE_HEAT, _AGEING = OPEN_SEAT_PRICE / 12, 0.03
_SEATING_HEAT = 0.003
_COLD, _STEPS = 0.0005, 30
# A tier ahead of cost weighs more for as long as it is above 0, up to this many seats' cost for each unit.
_PRESSURE, _MOST_PRESSURE = 1.25, 400.0
_OUTRANKS, _FIRM_SEATS = 1e5, np.array([4e3, 1e3])
_FRICTION, _SHOP_HEAT = 0.25, 0.25
_LEVELS = np.array([0.7, 0.9, 1.1, 1.25])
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

    def _run(self, sharer: Sharer, aim: Aim, heat: float, seconds: float = math.inf) -> None:
        """One step of a cooling that lasts `seconds`."""
        step = min(self._seconds, max(self._seconds / 4, seconds / _STEPS))
        sharer.run(aim, step, heat, _SPARE_HEAT, self._threads, self._lanes())

    def _cooling(self, seconds: float, first: float, last: float) -> Iterator[float]:
        began = time.monotonic()
        while (passed := (time.monotonic() - began) / seconds) < 1 and self._standings.time_left():
            yield first * (last / first) ** passed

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

    def polish(self, lines: Lines, seconds: float, heat: float, *, until_best: bool = False) -> Lines:
        """One cooling on all tiers at once, which makes no trip dearer. Returns the best lines that it saw.

        With `until_best` it ends as soon as those are the best of all.
        """
        aim = Aim(self._weights.copy(), self._weights @ self._problem.under, self._shifts, self._guarded)
        return self._cool(lines, aim, seconds, heat, until_best)

    def reshape(self, seconds: float, heat: float, catalogue: Trips, people: Bools | None) -> None:
        """The same for the best roster, but some people's trips may become dearer and others may be added."""
        aim = Aim(
            self._weights.copy(),
            self._weights @ self._problem.under,
            self._shifts.joined(catalogue),
            people=people,
        )
        self._cool(self._standings.best[1], aim, seconds, heat, False)

    def _cool(self, lines: Lines, aim: Aim, seconds: float, first_heat: float, until_best: bool) -> Lines:
        sharer, best = (
            Sharer(self._pools, lines, no_trips(), self._random),
            (self._problem.score(lines), lines),
        )
        # Fairness pulls hard on someone who is far out, but never hard enough to open a seat.
        aim.weights[: OPEN_SEATS + 1] *= _FIRM_SEATS
        for heat in self._cooling(seconds, first_heat, _COLD):
            aim.under = aim.weights @ self._problem.under
            if until_best and best[0] <= self._standings.best[0]:
                break
            self._run(sharer, aim, heat, seconds)
            if (score := self._standings.offer(sharer.lines)) < best[0]:
                best = score, sharer.lines.copy()
            self._press(aim.weights, np.array(score))
        return best[1]

    def _press(self, weights: Floats, values: Floats) -> None:
        for tier in range(self._trip_tier - 1, -1, -1):
            if tier != OPEN_SEATS and values[tier] > 0:
                weights[tier] *= _PRESSURE if weights[tier] * self._units[tier] < _MOST_PRESSURE else 1
            weights[tier] = max(
                weights[tier], 4 * (weights * self._units)[tier + 1 :].max() / self._units[tier]
            )

    def refine(self, tier: int, seconds: float, people: Bools | None) -> None:
        """One cooling of the best roster on one tier, giving no ground in those before it."""
        steps = np.arange(self._problem.tiers) - tier
        weights = (
            np.where(steps < 0, _OUTRANKS * 10.0 ** (-steps - 1), 0.02 ** np.maximum(0, steps)) / self._units
        )
        guarded = self._guarded * _OUTRANKS * (tier < self._trip_tier)
        aim = Aim(weights, weights @ self._problem.under, self._shifts, guarded, tier, people)
        sharer = Sharer(self._pools, self._standings.best[1], no_trips(), self._random)
        for heat in self._cooling(seconds, 0.1, 0.002):
            self._run(sharer, aim, heat, seconds)
            if self._standings.offer(sharer.lines)[tier] == 0:
                return

    def shop(
        self, lines: Lines, planned: Lines, people: Bools, worth: Floats, catalogue: Trips, seconds: float
    ) -> Lines:
        """Some people add and drop trips to suit their own lines, each seat being worth its price.

        The others' trips are set aside, to be planned again around these. The prices hold only near what
        was `planned`, so each seat that differs from that also costs some friction.
        """
        problem, is_seat = self._problem, self._problem.places.need > 0

        def own(whole: Lines) -> Lines:
            pieces = Pieces(problem, whole)
            return pieces.without(~pieces.locked & ~people[pieces.person])

        start, usual = own(lines), problem.fill(own(planned))
        others = problem.judge(lines).totals - problem.judge(start).totals
        level = problem.judge(planned).totals[people].mean(axis=0)
        under, over = (worth + _FRICTION) * is_seat, (_FRICTION - worth) * is_seat
        found = []
        # Long trips can be shared only at some levels of work, so each try sets out for another.
        for factor in _LEVELS + self._random.uniform(-0.05, 0.05, len(_LEVELS)):
            sharer = Sharer(self._pools, start, no_trips(), self._random, usual)
            aim = Aim(self._weights.copy(), under, catalogue, people=people, over=over)
            for heat in self._cooling(seconds / len(_LEVELS), _SHOP_HEAT, 0.003):
                lure = (factor * level - sharer.judged.totals[people].mean(axis=0)) * (heat > _SHOP_HEAT / 8)
                sharer.beyond = others + np.outer(people, lure)
                self._run(sharer, aim, heat, 0)
                self._press(aim.weights, self._charges(sharer, others, people))
            charges, extra = self._charges(sharer, others, people), problem.fill(sharer.lines) - usual
            price = self._weights @ charges + over @ np.maximum(0, extra) + under @ np.maximum(0, -extra)
            found.append((tuple(charges[: self._trip_tier].round(6)), price, sharer.lines))
        return np.where(people[:, None], min(found, key=lambda each: each[:2])[2], lines)

    def _charges(self, sharer: Sharer, others: Floats, people: Bools) -> Floats:
        """By tier, what these people's lines incur."""
        problem = self._problem
        charges: Floats = people @ sharer.judged.tiers
        np.add.at(charges, problem.spreads.tier, problem.unevenness(sharer.judged.totals + others) @ people)
        return charges
