"""The ways to a first roster and to better ones. Each of the latter starts from the best so far."""

import math
import time

import numpy as np

from solver.engines.arrays import Bools, Floats
from solver.engines.flights.assignment import Assigner
from solver.engines.flights.judging import ALLOWING
from solver.engines.flights.pieces import usual_onward
from solver.engines.flights.places import FLAG_BITS
from solver.engines.flights.pools import Pools
from solver.engines.flights.problem import Lines
from solver.engines.flights.replanning import Replan, Replanner, given_way
from solver.engines.flights.standings import FlightStandings
from solver.engines.flights.tethers import complete_trips
from solver.engines.flights.weights import OPEN_SEATS, trip_tier
from solver.plan.time import DAY

# Shares of the time that is left.
_TETHERS, _FIRST_PLAN, _LATER_PLAN, _SPAN = 0.1, 0.45, 0.4, 0.15
# Shares of the open seats, at each step of a dive.
_SLOW_DIVE, _QUICK_DIVE = 0.03, 0.15
_PATIENCE, _SPAN_PATIENCE = 25, 8
_RESERVE_STEP, _MOST_RESERVE = 0.01, 0.2
_MOST_SHOPPERS, _SLIGHT = 0.45, 0.3


class Ways:
    """`pace` is how long the first roster took, and so the scale of the plan."""

    def __init__(
        self,
        pools: Pools,
        standings: FlightStandings,
        replanner: Replanner,
        assigner: Assigner,
        random: np.random.Generator,
    ) -> None:
        self._pools, self._problem, self._standings = pools, pools.problem, standings
        self._replanner, self._assigner, self._random = replanner, assigner, random
        self._trip_tier = trip_tier(self._problem)
        self._overloaded = np.zeros(len(pools), dtype=bool)
        self._has_replanned = self._feedback_helps = False
        self._first, self.pace = standings.best[1], 0.0

    def first_roster(self) -> None:
        began, standings, lines = time.monotonic(), self._standings, self._standings.best[1]
        if self._problem.world.people["gaps"][self._problem.movable].any():
            planner = self._replanner.planner(lines, standings.share(_TETHERS))
            planner.relax(30, 1)
            lines = complete_trips(planner.master, self._replanner.pricers, lines)
            standings.offer(lines)
            self._problem.judge(lines, mode=ALLOWING)
        self._first = self._seat(
            self._replanner.replan(lines, standings.share(_FIRST_PLAN), _QUICK_DIVE), _PATIENCE
        )
        self.pace = time.monotonic() - began

    def polish(self, seconds: float) -> None:
        self._assigner.polish(self._standings.best[1], seconds, self._between(0.005, 0.03))

    def reshape(self, seconds: float) -> None:
        """Bases in trouble, or else everyone."""
        if not self._awaits_feedback():
            catalogue = self._replanner.catalogue
            short = self._problem.places.need > self._problem.fill(self._standings.best[1])
            useful = catalogue.select(
                ((catalogue.items >= 0) & short[catalogue.items >> FLAG_BITS]).any(axis=1)
            )
            self._assigner.reshape(seconds, self._between(0.005, 0.1), useful, self._in_trouble())

    def refine(self, seconds: float, first_tier: int = 0) -> None:
        """Each tier in turn that is above 0, but for those that planning looks after."""
        standings, problem = self._standings, self._problem
        standings.set_onward(usual_onward(problem, standings.best[1]))
        planned = {OPEN_SEATS, self._trip_tier} - {first_tier}
        tiers = [t for t in range(first_tier, problem.tiers) if standings.best[0][t] > 0 and t not in planned]
        # A tie-break gets less time than an objective.
        shares = {tier: 1 if tier > problem.objectives else 3 for tier in tiers or [problem.tiers - 1]}
        for tier, share in shares.items():
            is_fairness = tier < self._trip_tier and tier in problem.spreads.tier
            if not (is_fairness and self._awaits_feedback()):
                people = self._in_trouble() if is_fairness else None
                self._assigner.refine(tier, seconds * share / sum(shares.values()), people)

    def feed_back(self, seconds: float) -> None:
        """Those whose trips cannot be shared out shop for others; then the rest are planned around them."""
        pools, problem, replanner = self._pools, self._problem, self._replanner
        score, lines = self._standings.best
        chosen, self._feedback_helps = self._shopping_pools(), False
        if not chosen.any() or replanner.prices is None:
            return
        shoppers = chosen[pools.of_person]
        worth = replanner.prices[: len(problem.places)]
        catalogue = replanner.assortment(chosen)
        shopped = self._assigner.shop(lines, self._first, shoppers, worth, catalogue, 2 * seconds)
        merged = given_way(pools, shopped, ~shoppers, self._random)
        replanner.held |= chosen
        self._settle(replanner.replan(merged, self._long(seconds), _QUICK_DIVE, pools=~chosen), seconds)
        tiers = slice(self._trip_tier)
        self._feedback_helps = sum(self._standings.best[0][tiers]) < 0.7 * sum(score[tiers])

    def replan_all(self, seconds: float) -> None:
        """Pools that have shopped mostly keep their trips: planning cannot see what they can share."""
        standings, pools = self._standings, ~self._replanner.held | (self._random.random() < 0.3)
        if standings.time_left() > self.pace and not self._awaits_feedback():
            dive = self._between(_SLOW_DIVE, _QUICK_DIVE)
            replan = self._replanner.replan(standings.best[1], self._long(seconds), dive, pools=pools)
            if replan.saving > 0:
                self._settle(replan, seconds)

    def replan_spans(self, seconds: float) -> None:
        """Spans of a few days, most often around a seat that is open."""
        standings, problem, random = self._standings, self._problem, self._random
        starts, until = problem.places.table["start"], time.monotonic() + seconds
        self._has_replanned = True
        while time.monotonic() < until and standings.time_left() and not standings.is_proven():
            score, lines = standings.best
            short = starts[problem.under[OPEN_SEATS] * (problem.places.need - problem.fill(lines)) > 0]
            middle = random.choice(short if len(short) and random.random() < 0.5 else starts)
            reach = int(DAY * random.uniform(1.5, 5))
            pools = random.random(len(self._pools)) < random.choice([0.7, 1])
            pools &= ~self._replanner.held | (random.random() < 0.5)
            dive, span = self._between(_SLOW_DIVE, _QUICK_DIVE), (middle - reach, middle + reach)
            replan = self._replanner.replan(lines, standings.share(_SPAN), dive, span, pools)
            if replan.saving > 1e-6 and (len(replan.trips.pool) or (replan.lines != lines).any()):
                lines = self._seat(replan, _SPAN_PATIENCE)
                if standings.offer(lines)[OPEN_SEATS] <= score[OPEN_SEATS]:
                    self._assigner.polish(lines, min(seconds, self.pace) / 6, 0.002, until_best=True)

    def _between(self, least: float, most: float) -> float:
        return float(least * (most / least) ** self._random.random())

    def _long(self, seconds: float) -> float:
        """Time enough to plan the whole period, if there is that."""
        return max(seconds, min(2 * self.pace, self._standings.share(_LATER_PLAN)))

    def _seat(self, replan: Replan, patience: int) -> Lines:
        """A pool that cannot take all its trips is planned with more in reserve; others, with less."""
        lines, left = self._assigner.seat(replan.lines, replan.trips, patience)
        given = np.bincount(replan.trips.pool, minlength=len(self._pools)) > 0
        self._overloaded = np.bincount(left.pool, minlength=len(self._pools)) > 0
        change = _RESERVE_STEP * np.where(self._overloaded, 1, -0.3 * given)
        self._replanner.reserves = np.clip(self._replanner.reserves + change, 0, _MOST_RESERVE)
        return lines

    def _settle(self, replan: Replan, seconds: float) -> None:
        """Polishes for as long as what outranks cost is falling fast."""
        lines, before = self._seat(replan, _PATIENCE), math.inf
        while (now := sum(self._problem.score(lines)[: self._trip_tier])) < 0.7 * before:
            lines = self._assigner.polish(
                lines, min(max(seconds, self.pace / 3), self._standings.share(0.5)), 0.005
            )
            before = now

    def _trouble(self) -> Floats:
        """By person, their part in what outranks cost and planning cannot see: minimums and fairness."""
        problem = self._problem
        judged = problem.judge(self._standings.best[1])
        uneven = problem.unevenness(judged.totals)[problem.spreads.tier < self._trip_tier]
        found: Floats = (judged.tiers[:, 0] + uneven.sum(axis=0)) * problem.movable
        return found

    def _in_trouble(self) -> Bools | None:
        """Everyone at a base where someone is."""
        bases, trouble = self._problem.world.people["base"], self._trouble() > 0
        return np.isin(bases, bases[trouble]) if trouble.any() else None

    def _awaits_feedback(self) -> bool:
        """Feedback mends trouble most cheaply, so it goes first for as long as it gains."""
        return self._feedback_helps and bool(self._trouble().any())

    def _shopping_pools(self) -> Bools:
        """Those in trouble or, failing any, some that were. Most holders of each skill stay out."""
        sizes = np.bincount(self._pools.of_person)
        each = np.bincount(self._pools.of_person, self._trouble()) / sizes
        # Slight trouble usually yields to polishing.
        chosen: Bools = each > _SLIGHT * each.max()
        # Planning a few days again is the cheaper cure for trips left over, so it gets the first try.
        chosen |= self._overloaded & (self._standings.best[0][OPEN_SEATS] > 0) & self._has_replanned
        if not chosen.any():
            chosen = self._replanner.held & (self._random.random(len(sizes)) < 0.4)
        holders = self._pools.world.skills_held.any(axis=2) * sizes[:, None]
        room = _MOST_SHOPPERS * holders.sum(axis=0)
        for pool in np.argsort(sizes * self._random.uniform(1, 2, len(sizes))):
            chosen[pool] &= (holders[pool] <= room).all()
            room -= holders[pool] * chosen[pool]
        return chosen
