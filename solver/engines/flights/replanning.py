"""Plans some of a roster's trips again, around the rest."""

import itertools
import math
import time
from typing import NamedTuple

import numpy as np

from solver.engines.arrays import Bools, Floats, Ints
from solver.engines.flights.judging import STRICT
from solver.engines.flights.master import Master
from solver.engines.flights.network import Networks
from solver.engines.flights.pieces import Pieces, Trips, fingerprints, no_trips
from solver.engines.flights.places import FLAG_BITS, NONE
from solver.engines.flights.planning import Planner
from solver.engines.flights.pools import Pools
from solver.engines.flights.pricing import Pricer
from solver.engines.flights.problem import Lines, Problem
from solver.engines.flights.standings import FlightStandings
from solver.engines.flights.weights import tier_weights, typical_features
from solver.rules.gauges import Feature

_RELAX_ROUNDS, _RELAX_SHARE = 500, 0.6
_DEAREST_START = 10.0
_SHADES, _ASSORTED = (-0.2, 0, 0.3, 1), 300


class Replan(NamedTuple):
    """The lines with all trips that stay, the new `trips`, and what they are expected to save."""

    lines: Lines
    trips: Trips
    saving: float


class Replanner:
    """`prices` and `catalogue` are the rows' prices and the columns of the first plan.

    `reserves` is the share of each pool's hard totals that plans leave unused, to ease sharing.
    Pools that are `held` have found totals that they can share fairly, and plans keep those.
    """

    def __init__(
        self, pools: Pools, networks: Networks, standings: FlightStandings, random: np.random.Generator
    ) -> None:
        self._pools, self._standings, self._random = pools, standings, random
        self.pricers = [Pricer(pools, pool, network) for pool, network in enumerate(networks.of_pool)]
        self._weights = tier_weights(pools.problem)
        self.prices: Floats | None = None
        self.catalogue = no_trips()
        self.reserves, self.held = np.zeros(len(pools)), np.zeros(len(pools), dtype=bool)

    def planner(
        self, kept: Lines, seconds: float, within: Bools | bool = True, pools: Bools | bool = True
    ) -> Planner:
        began = time.monotonic()
        within = within & ~self._pools.problem.closed
        master = Master(self._pools, self.pricers, self._weights, kept, self._random, within=within)
        if self.prices is not None:
            rows = master.programme.rows
            rows["multiplier"] = np.minimum(self.prices, _DEAREST_START) * (rows["short"] != 0)

        def hurry() -> float:
            return (time.monotonic() - began) / seconds if self._standings.time_left() else math.inf

        return Planner(master, hurry, pools)

    def assortment(self, pools: Bools) -> Trips:
        """The first plan's trips for these pools, and the best if their hours were worth more, or less."""
        problem, found = self._pools.problem, self.catalogue.select(pools[self.catalogue.pool])
        master, a_seat = self.planner(problem.fixed, 1).master, typical_features(problem)[Feature.CREDIT]
        for pool, shade in itertools.product(np.flatnonzero(pools).tolist(), _SHADES):
            prices = master.prices(pool)
            prices.features[Feature.CREDIT] += shade / a_seat
            trips = self.pricers[pool].cheapest(prices, _ASSORTED, math.inf).trips
            found = found.joined(Trips(trips, np.full(len(trips), pool)))
        return found

    def replan(
        self,
        lines: Lines,
        seconds: float,
        share: float,
        span: tuple[int, int] | None = None,
        pools: Bools | None = None,
    ) -> Replan:
        """The trips of some `pools` that lie in a `span` of minutes, with the seats that are open in it."""
        problem, of_person = self._pools.problem, self._pools.of_person
        opens, closes = span or (-(2**30), 2**30)
        chosen = np.ones(len(self._pools), dtype=bool) if pools is None else pools
        pieces, table = Pieces(problem, lines), problem.places.table
        free = (
            ~pieces.locked
            & chosen[of_person[pieces.person]]
            & (pieces.start >= opens)
            & (pieces.end <= closes)
        )
        # Training and standby fill no seat, so no plan would bring them back.
        first = pieces.items[:, 0] >> FLAG_BITS
        free &= (table["leg"][first] != NONE) | (problem.fill(lines) <= problem.places.need)[first]
        old = Trips(pieces.items[free], of_person[pieces.person[free]])

        planner = self.planner(
            pieces.without(free), seconds, (table["start"] >= opens) & (table["end"] <= closes), chosen
        )
        master = planner.master
        _, kind, counts = np.unique(fingerprints(old), return_inverse=True, return_counts=True)
        master.add(old, levels=counts[kind].astype(float))
        master.hold_back(self.reserves)
        master.hold(self.held)
        before = master.charge()
        planner.relax(_RELAX_ROUNDS, _RELAX_SHARE)
        if self.prices is None:
            self.prices, self.catalogue = master.programme.prices.copy(), master.columns
        new = planner.dive(share)

        stays, is_known = _matched(fingerprints(old), fingerprints(new))
        free[np.flatnonzero(free)[stays]] = False
        return Replan(pieces.without(free), new.select(~is_known), before - master.charge())


def _matched(first: Ints, second: Ints) -> tuple[Bools, Bools]:
    """Which entries of each list pair off, one to one, with equal ones of the other."""

    def paired(own: Ints, other: Ints) -> Bools:
        order, other = np.argsort(own, kind="stable"), np.sort(other)
        ranked = own[order]
        rank = np.arange(len(own)) - np.searchsorted(ranked, ranked)
        found = np.zeros(len(own), dtype=bool)
        found[order] = rank < np.searchsorted(other, ranked, side="right") - np.searchsorted(other, ranked)
        return found

    return paired(first, second), paired(second, first)


def legal_part(pools: Pools, lines: Lines) -> Lines:
    """Without the trips that overfill a place. A line that is illegal even so loses more."""
    problem = pools.problem
    pieces, crowded = (
        Pieces(problem, lines),
        problem.fill(lines) > np.maximum(problem.places.room, problem.fill(problem.fixed)),
    )
    overfills = ((pieces.items >= 0) & crowded[pieces.items >> FLAG_BITS]).any(axis=1)
    lines = pieces.without(overfills & ~pieces.locked)
    spoilt = pieces.person[overfills & pieces.locked]
    lines[spoilt] = problem.fixed[spoilt]
    refused = np.flatnonzero(np.isinf(problem.judge(lines, mode=STRICT).tiers[:, 0]))
    lines[refused] = _legal_trips(problem, lines, refused)
    return lines


def _legal_trips(problem: Problem, lines: Lines, people: Ints) -> Lines:
    """Their lines with each trip, in order of time, that is legal beside those before it."""

    def refuses(found: Lines) -> Bools:
        return np.isinf(problem.judge(found, people, STRICT).tiers[:, 0])

    pieces = Pieces(problem, np.where(np.isin(range(len(lines)), people)[:, None], lines, NONE))
    turn = np.arange(len(pieces.person)) - np.searchsorted(pieces.person, pieces.person)
    dropped = ~pieces.locked
    for now in range(turn.max(initial=-1) + 1):
        tried = dropped & (turn != now)
        dropped = np.where(
            np.isin(pieces.person, people[refuses(pieces.without(tried)[people])]), dropped, tried
        )
    found = pieces.without(dropped)[people]
    return np.where(refuses(found)[:, None], problem.fixed[people], found)


def given_way(pools: Pools, lines: Lines, yielding: Bools, random: np.random.Generator) -> Lines:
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
