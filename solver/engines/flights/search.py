"""The order of work for a plan with flights, and its threads."""

import datetime as dt
import itertools
import math
import threading
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from functools import cache

import numpy as np

from solver.engines.flights.assignment import Assigner
from solver.engines.flights.bound import floors
from solver.engines.flights.network import Networks
from solver.engines.flights.pools import Pools
from solver.engines.flights.relief import problem_with_relief
from solver.engines.flights.replanning import Replanner, legal_part
from solver.engines.flights.standings import FlightStandings
from solver.engines.flights.ways import Ways
from solver.engines.flights.weights import OPEN_SEATS, tier_weights, trip_tier
from solver.engines.standings import Runner
from solver.objectives import Cost, Objective, OpenSeats
from solver.plan.holds import HeldDays
from solver.plan.model import Airport, Assignment, Flight, Person, Plan

# Shares of the time that is left.
_BOUND, _FIRST_SLICE, _LAST_WORD = 0.4, 0.05, 0.1
_GROWTH, _MOST_FAVOUR, _LEAST_FAVOUR = 1.03, 2.0, 0.15


def flight_search(
    plan: Plan,
    objectives: Sequence[Objective],
    deadline: Callable[[int], float],
    start: Sequence[Assignment],
    seed: int,
    workers: int,
    held: HeldDays | None = None,
    feedback: bool = True,
) -> tuple[FlightStandings, Runner]:
    """`deadline` is told about how many rows must be checked at the end.

    Without `feedback`, which is for comparison, trips are planned once and then only shared out.
    """
    problem = problem_with_relief(plan, objectives, held)
    # A roster with relief is placed once more, to see which of those seats it has.
    rows = (int(problem.places.need.sum()) + 2 * len(plan.flights)) * (2 if len(problem.program.crews) else 1)
    standings, pools = FlightStandings(problem, deadline(rows + len(plan.history))), Pools(problem)
    if start:
        standings.offer(legal_part(pools, problem.lines_of(start)))
    if problem.held.any() and not problem.has_unsure_seats:
        left = np.maximum(0, problem.places.need - problem.fill(problem.fixed))
        standings.raise_bound((0, problem.under[OPEN_SEATS] @ (left * ~pools.eligible.any(axis=0))))
    return standings, FlightSearch(pools, standings, abs(seed), workers, feedback)


class FlightSearch(Runner):
    """One thread plans and anneals. A second proves the bound; then the others anneal too."""

    def __init__(
        self, pools: Pools, standings: FlightStandings, seed: int, workers: int, feedback: bool
    ) -> None:
        super().__init__(standings.over)
        self._pools, self._standings = pools, standings
        self._seed, self._workers, self._has_feedback = seed, workers, feedback
        self._bounding = threading.Event()

    def _lead(self) -> None:
        pools, standings, random = self._pools, self._standings, np.random.default_rng(self._seed)
        if not standings.time_left():
            return
        networks = Networks(pools)
        if self._workers > 1:
            self._bounding.set()
            self._start(lambda: self._bound(networks, _BOUND))
        with ThreadPoolExecutor(max(1, self._workers - 1)) as threads:
            assigner = Assigner(
                pools, standings, random, threads, lambda: self._workers - self._bounding.is_set()
            )
            ways = Ways(pools, standings, Replanner(pools, networks, standings, random), assigner, random)
            ways.first_roster()
            standings.has_planned = True
            if self._workers == 1:
                self._bound(networks, _BOUND / 2)
            self._improve(ways)
        standings.over.set()

    def _bound(self, networks: Networks, share: float) -> None:
        standings, began, seconds = self._standings, time.monotonic(), self._standings.share(share)

        def hurry() -> float:
            return (time.monotonic() - began) / seconds if standings.time_left() else math.inf

        for floor in floors(self._pools, networks, tier_weights(self._pools.problem), hurry, self._seed):
            standings.floors.append(floor)
        self._bounding.clear()

    def _improve(self, ways: Ways) -> None:
        """Each way gets a slice in turn. Slices grow, and ways that gain get longer ones."""
        standings, cost = self._standings, trip_tier(self._pools.problem)
        turns = [ways.polish, ways.feed_back, ways.replan_spans, ways.replan_all, ways.reshape, ways.refine]
        turns = turns if self._has_feedback else [ways.polish]
        seconds, favour = max(0.02, min(ways.pace / 3, standings.share(_FIRST_SLICE))), np.ones(len(turns))
        # Any gain in cost unsettles the tiers after it, so those have the last word.
        last = min(standings.share(_LAST_WORD), 2 * ways.pace + 0.05)
        for turn, way in itertools.cycle(enumerate(turns)):
            if standings.is_proven() or standings.time_left() < 1.1 * last:
                break
            before = standings.best[0][: cost + 1]
            way(min(seconds * favour[turn], standings.time_left() - last))
            gained = standings.best[0][: cost + 1] < before
            favour[turn] = np.clip(favour[turn] * (1.5 if gained else 0.5), _LEAST_FAVOUR, _MOST_FAVOUR)
            seconds *= _GROWTH
        ways.refine(min(last, standings.share(1)), cost + 1)
        while standings.time_left() and not standings.is_proven():
            ways.refine(min(last, standings.share(1)), cost)


@cache
def compile_flight_kernels() -> None:
    noon, hour = dt.datetime(2000, 1, 1, 12, tzinfo=dt.UTC), dt.timedelta(hours=1)
    legs = [
        Flight(a, a, b, noon + n * hour, noon + (n + 1) * hour, (("", 1),))
        for n, (a, b) in enumerate([("A", "B"), ("B", "A")])
    ]
    airports = Airport("A", "UTC"), Airport("B", "UTC")
    plan = Plan("", noon.date(), 1, "UTC", (Person("P", base="A"),), airports=airports, flights=tuple(legs))
    standings, search = flight_search(
        plan, [OpenSeats(), Cost()], lambda _: time.monotonic() + 3600, (), 0, 1
    )
    with search:
        standings.over.wait()
