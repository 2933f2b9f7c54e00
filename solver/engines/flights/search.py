"""The order of work for a plan with flights.

`flight_search(..., feedback=False)` is for comparison: trips are planned once and then only shared out.
It returns standings and a search, which runs inside `with search:`; see `solver.solve`.
"""

import datetime as dt
import itertools
import math
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor

import numpy as np

from solver.engines.arrays import Bools, Floats
from solver.engines.flights.assignment import Assigner
from solver.engines.flights.bound import floors
from solver.engines.flights.judging import ALLOWING
from solver.engines.flights.network import Networks
from solver.engines.flights.pieces import Pieces, Trips, no_trips, usual_onward
from solver.engines.flights.places import FLAG_BITS
from solver.engines.flights.pools import Pools
from solver.engines.flights.problem import Lines
from solver.engines.flights.relief import problem_with_relief
from solver.engines.flights.replanning import Replan, Replanner, legal_part
from solver.engines.flights.standings import FlightStandings
from solver.engines.flights.tethers import complete_trips
from solver.engines.flights.weights import OPEN_SEATS, tier_weights, trip_tier
from solver.engines.standings import Runner
from solver.objectives import Cost, Objective, OpenSeats
from solver.plan.model import Airport, Assignment, Flight, Person, Plan
from solver.plan.time import DAY

DEBUG = print if __import__("os").environ.get("FD") else lambda *a: None
# Shares of the time that is left.
_FIRST_PLAN, _BOUND, _REPLAN, _LAST = 0.45, 0.5, 0.15, 0.1
_FIRST_PATIENCE, _PATIENCE = 25, 8
_RESERVE_STEP = 0.01
_MOST_SHOPPERS = 0.6
# Of the open seats, at each step of a dive.
_SHARE = 0.15


def flight_search(
    plan: Plan,
    objectives: Sequence[Objective],
    deadline: Callable[[int], float],
    start: Sequence[Assignment],
    seed: int,
    workers: int,
    feedback: bool = True,
) -> tuple[FlightStandings, Runner]:
    """`deadline` is told the number of seats."""
    problem = problem_with_relief(plan, objectives)
    standings, pools = FlightStandings(problem, deadline(int(problem.places.need.sum()))), Pools(problem)
    if start:
        standings.offer(legal_part(pools, problem.lines_of(start)))
    return standings, FlightSearch(pools, standings, seed, workers, feedback)


class FlightSearch(Runner):
    def __init__(
        self, pools: Pools, standings: FlightStandings, seed: int, workers: int, feedback: bool
    ) -> None:
        super().__init__(standings.over)
        self._has_feedback = feedback
        self._pools, self._problem, self._standings = pools, pools.problem, standings
        self._seed, self._workers, self._random = seed, workers, np.random.default_rng(abs(seed))
        self._bounding = threading.Event()
        self._trip_tier = trip_tier(self._problem)
        self._overloaded, self._feedback_helps = np.zeros(len(pools), dtype=bool), False

    def _lead(self) -> None:
        standings = self._standings
        if not standings.time_left():
            return
        self.t0 = time.monotonic()
        networks = Networks(self._pools)
        if self._workers > 1:
            self._bounding.set()
            self._start(lambda: self._bound(networks))
        with ThreadPoolExecutor(max(1, self._workers - 1)) as threads:
            self._replanner = Replanner(self._pools, networks, standings, self._random)
            self._assigner = Assigner(self._pools, standings, self._random, threads, self._lanes)
            began = time.monotonic()
            self._first_roster()
            standings.has_planned = True
            self._pace = time.monotonic() - began
            if self._workers == 1:
                self._bound(networks)
            self._improve()
        standings.over.set()

    def _lanes(self) -> int:
        return self._workers - self._bounding.is_set()

    def _bound(self, networks: Networks) -> None:
        standings, began = self._standings, time.monotonic()
        seconds = max(1e-3, standings.time_left() * _BOUND / (1 if self._workers > 1 else 2))

        def hurry() -> float:
            return (time.monotonic() - began) / seconds if standings.time_left() else math.inf

        for floor in floors(self._pools, networks, tier_weights(self._problem), hurry, abs(self._seed)):
            standings.floors.append(floor)
            DEBUG(f"{time.monotonic() - self.t0:.1f} floor", floor.full)
        self._bounding.clear()

    def _first_roster(self) -> None:
        lines, problem = self._standings.best[1], self._problem
        if problem.world.people["gaps"].any():
            planner = self._replanner.planner(lines, self._share(0.1))
            planner.relax(30, 1)
            lines = complete_trips(planner.master, self._replanner.pricers, lines)
            self._standings.offer(lines)
            problem.judge(lines, mode=ALLOWING)
        self._seat(self._replanner.replan(lines, self._share(_FIRST_PLAN), _SHARE), _FIRST_PATIENCE)
        DEBUG(f"{time.monotonic() - self.t0:.1f} first", self._standings.best[0])

    def _share(self, share: float) -> float:
        return max(1e-3, self._standings.time_left() * share)

    def _seat(self, replan: Replan, patience: int) -> Lines:
        """A pool that cannot take all its trips is planned with more in reserve, and one that can with less."""
        lines, left = self._assigner.seat(replan.lines, replan.trips, patience)
        given, failed = (
            np.bincount(trips.pool, minlength=len(self._pools)) > 0 for trips in (replan.trips, left)
        )
        reserves = self._replanner.reserves
        reserves[:] = np.clip(reserves + _RESERVE_STEP * np.where(failed, 1, -0.3 * given), 0, 0.2)
        self._overloaded = failed
        DEBUG("   seat", len(replan.trips.pool), np.bincount(left.pool), round(replan.saving, 2))
        return lines

    def _improve(self) -> None:
        """Each way gets a slice in turn. Slices grow, and ways that gain get longer ones."""
        standings, problem = self._standings, self._problem
        ways = [self._polish, self._feed_back, self._replan_all, self._replan, self._reshape, self._refine]
        ways = ways if self._has_feedback else [self._polish]
        seconds, favour = max(0.02, min(self._pace / 3, self._share(0.05))), np.ones(len(ways))
        # Any gain in cost unsettles the tiers after it, so those have the last word.
        last = min(self._share(_LAST), 2 * self._pace + 0.05)
        for turn, way in itertools.cycle(enumerate(ways)):
            if standings.settled() > problem.objectives or standings.time_left() < 1.1 * last:
                break
            before = standings.best[0][: self._trip_tier + 1]
            way(min(seconds * favour[turn], standings.time_left() - last))
            gained = standings.best[0][: self._trip_tier + 1] < before
            favour[turn] = min(2, favour[turn] * 1.5) if gained else max(0.2, favour[turn] / 2)
            seconds *= 1.04
            DEBUG(f"{time.monotonic() - self.t0:.1f}", way.__name__, standings.best[0])
        self._refine(min(last, self._share(1)), self._trip_tier + 1)
        while standings.settled() <= problem.objectives and standings.time_left():
            self._refine(min(last, self._share(1)), self._trip_tier)

    def _polish(self, seconds: float) -> None:
        self._assigner.polish(self._standings.best[1], seconds, 10 ** self._random.uniform(-2.3, -1.5))

    def _reshape(self, seconds: float) -> None:
        """Bases in trouble, or else everyone. Feedback goes first for as long as it mends them."""
        lines, catalogue = self._standings.best[1], self._replanner.catalogue
        people = self._in_trouble()
        if people is None or not self._feedback_helps:
            short = self._problem.places.need > self._problem.fill(lines)
            useful = catalogue.select(
                ((catalogue.items >= 0) & short[catalogue.items >> FLAG_BITS]).any(axis=1)
            )
            self._assigner.reshape(seconds, 10 ** self._random.uniform(-2.3, -1), useful, people)

    def _refine(self, seconds: float, first_tier: int = 0) -> None:
        standings, problem = self._standings, self._problem
        standings.set_onward(usual_onward(problem, standings.best[1]))
        tiers = [t for t in range(first_tier, problem.tiers) if standings.best[0][t] > 0 and t != OPEN_SEATS]
        tiers = [tier for tier in tiers if tier != self._trip_tier or tier == first_tier] or [
            problem.tiers - 1
        ]
        # A tie-break gets less time than an objective.
        shares = np.where(np.array(tiers) > problem.objectives, 1, 3)
        for tier, share in zip(tiers, shares / shares.sum(), strict=True):
            people = self._in_trouble() if tier in problem.spreads.tier and tier < self._trip_tier else None
            if people is None or not self._feedback_helps:
                self._assigner.refine(tier, seconds * share, people)

    def _in_trouble(self) -> Bools | None:
        """Everyone at a base where someone is."""
        bases, trouble = self._problem.world.people["base"], self._trouble(self._standings.best[1]) > 0
        return np.isin(bases, bases[trouble]) if trouble.any() else None

    def _trouble(self, lines: Lines) -> Floats:
        """By person, their part in what outranks cost and planning cannot see: minimums and fairness."""
        problem = self._problem
        judged = problem.judge(lines)
        found: Floats = judged.tiers[:, 0] + problem.unevenness(judged.totals)[
            problem.spreads.tier < self._trip_tier
        ].sum(axis=0)
        return found

    def _feed_back(self, seconds: float) -> None:
        """Those whose trips cannot be shared out shop for others; then the rest are planned around them."""
        pools, problem, replanner = self._pools, self._problem, self._replanner
        score, lines = self._standings.best
        chosen, self._feedback_helps = self._shopping_pools(), False
        if not chosen.any() or replanner.prices is None:
            return
        shoppers, pieces = chosen[pools.of_person], Pieces(problem, lines)
        theirs = pieces.without(~pieces.locked & ~shoppers[pieces.person])
        worth, catalogue = replanner.prices[: len(problem.places)], replanner.catalogue.select(chosen[replanner.catalogue.pool])
        shopped = self._assigner.shop(theirs, shoppers, worth, catalogue, seconds, 10 ** self._random.uniform(-1, -0.4))
        merged = _given_way(pools, np.where(shoppers[:, None], shopped, lines), ~shoppers, self._random)
        replanner.held |= chosen
        self._settle(replanner.replan(merged, self._long(seconds), _SHARE, pools=~chosen), seconds)
        tiers = slice(self._trip_tier)
        self._feedback_helps = sum(self._standings.best[0][tiers]) < 0.7 * sum(score[tiers])

    def _shopping_pools(self) -> Bools:
        """Those in trouble or, failing any, some that were. The largest stay out, to take what is left."""
        score, lines = self._standings.best
        sizes = np.bincount(self._pools.of_person)
        chosen: Bools = np.bincount(self._pools.of_person, self._trouble(lines)) > 0
        chosen |= self._overloaded & (score[OPEN_SEATS] > 0)
        if not chosen.any():
            chosen = self._replanner.held & (self._random.random(len(sizes)) < 0.4)
        order = np.argsort(sizes * self._random.uniform(1, 2, len(sizes)))
        chosen[order] &= np.cumsum((sizes * chosen)[order]) <= _MOST_SHOPPERS * self._problem.people
        return chosen

    def _long(self, seconds: float) -> float:
        """Time enough to plan the whole period, if there is that."""
        return max(seconds, min(2 * self._pace, self._share(0.4)))

    def _settle(self, replan: Replan, seconds: float) -> None:
        lines = self._seat(replan, _FIRST_PATIENCE)
        DEBUG("   ->", self._problem.score(self._assigner.polish(lines, min(max(seconds, self._pace / 3), self._share(0.5)), 0.005)))

    def _replan_all(self, seconds: float) -> None:
        if self._standings.time_left() > self._pace and not self._feedback_helps_yet():
            replan = self._replanner.replan(self._standings.best[1], self._long(seconds), self._random.uniform(0.03, _SHARE))
            if replan.saving > 0:
                self._settle(replan, seconds)

    def _feedback_helps_yet(self) -> bool:
        return self._feedback_helps and self._in_trouble() is not None

    def _replan(self, seconds: float) -> None:
        """Spans of a few days, most often around a seat that is open."""
        standings, problem, random = self._standings, self._problem, self._random
        starts, until = problem.places.table["start"], time.monotonic() + seconds
        while time.monotonic() < until and standings.time_left() and standings.settled() <= problem.objectives:
            score, lines = standings.best
            short = np.flatnonzero(problem.under[OPEN_SEATS] * (problem.places.need - problem.fill(lines)) > 0)
            middle = starts[random.choice(short) if len(short) and random.random() < 0.5 else random.integers(len(starts))]
            reach = int(DAY * random.uniform(1.5, 5))
            pools = random.random(len(self._pools)) < random.choice([0.7, 1])
            pools &= ~self._replanner.held | (random.random() < 0.5)
            span = middle - reach, middle + reach
            replan = self._replanner.replan(lines, self._share(_REPLAN), random.uniform(0.03, _SHARE), span, pools)
            if replan.saving > 1e-6 and (len(replan.trips.pool) or (replan.lines != lines).any()):
                lines = self._seat(replan, _PATIENCE)
                if problem.score(lines)[OPEN_SEATS] <= score[OPEN_SEATS]:
                    self._assigner.polish(lines, min(seconds, self._pace) / 6, 0.002, until_best=True)


def _given_way(pools: Pools, lines: Lines, yielding: Bools, random: np.random.Generator) -> Lines:
    """Without as few trips of those people as leave no place overfilled."""
    problem = pools.problem
    pieces, extra = (
        Pieces(problem, lines),
        problem.fill(lines) - np.maximum(problem.places.room, problem.fill(problem.fixed)),
    )
    crowding = ((pieces.items >= 0) & (extra > 0)[pieces.items >> FLAG_BITS]).any(axis=1)
    dropped = np.zeros(len(crowding), dtype=bool)
    for piece in random.permutation(np.flatnonzero(crowding & yielding[pieces.person] & ~pieces.locked)):
        places = pieces.items[piece][pieces.items[piece] >= 0] >> FLAG_BITS
        if (extra[places] > 0).any():
            dropped[piece] = True
            extra[places] -= 1
    return pieces.without(dropped)


def compile_flight_kernels() -> None:
    noon, hour = dt.datetime(2000, 1, 1, 12, tzinfo=dt.UTC), dt.timedelta(hours=1)
    legs = [
        Flight(a, a, b, noon + n * hour, noon + (n + 1) * hour, (("", 1),))
        for n, (a, b) in enumerate(["AB", "BA"])
    ]
    airports = Airport("A", "UTC"), Airport("B", "UTC")
    plan = Plan("", noon.date(), 1, "UTC", (Person("P", base="A"),), airports=airports, flights=tuple(legs))
    standings, search = flight_search(
        plan, [OpenSeats(), Cost()], lambda _: time.monotonic() + 3600, (), 0, 1
    )
    with search:
        standings.over.wait()
