"""A lower bound on cost: prices of seats at which no trip of any pool is worth more than it costs."""

import math
from collections.abc import Callable, Iterator
from typing import NamedTuple

import numpy as np

from solver.engines.arrays import Floats
from solver.engines.flights.master import Master
from solver.engines.flights.network import Networks
from solver.engines.flights.places import FLAG_BITS, NONE, PAST
from solver.engines.flights.planning import Planner
from solver.engines.flights.pools import Pools
from solver.engines.flights.pricing import Pricer
from solver.engines.flights.problem import Lines
from solver.engines.flights.program import FEATURES, Op
from solver.engines.flights.weights import OPEN_SEATS
from solver.rules.gauges import Feature

_PRECISIONS = 2e-3, 2e-4, 1e-5, 1e-7, 1e-9
_MOST_ROUNDS, _MOST_REPAIRS = 400, 60
_NOISE = 1e-9


class Floor(NamedTuple):
    """No roster with all seats filled has less than `full` in the tier. Each open seat spares at most the
    next of `savings`."""

    tier: int
    full: float
    savings: Floats

    def with_open(self, seats: int) -> float:
        return max(0.0, self.full - float(self.savings[:seats].sum()))


def floors(
    pools: Pools, networks: Networks, all_weights: Floats, hurry: Callable[[], float], seed: int
) -> Iterator[Floor]:
    """Ever finer ones, or none if the plan has something that the argument does not cover."""
    problem, program = pools.problem, pools.program
    spends = (program.weights[program.gauges["amount"], Feature.TRIP_EXPENSES] != 0) & (
        program.gauges["op"] == Op.TOTAL
    )
    history = np.where((problem.fixed & PAST > 0) | ~problem.movable[:, None], problem.fixed, NONE)
    history = np.take_along_axis(history, np.argsort(history == NONE, axis=1, kind="stable"), axis=1)
    has_tables = len(program.crews) > 0
    networks = Networks(pools, may_add_crew=True) if has_tables and spends.any() else networks
    if not spends.any() or not networks.is_complete or not _is_covered(pools, history):
        return
    tier, weights = int(program.gauges["tier"][spends].min()), np.zeros(problem.tiers)
    weights[[OPEN_SEATS, tier]] = all_weights[[OPEN_SEATS, tier]]
    pricers = [Pricer(pools, pool, network, exact=False) for pool, network in enumerate(networks.of_pool)]
    master = Master(pools, pricers, weights, history, np.random.default_rng(seed), relaxed=True)
    if has_tables:
        # Relief crew sit beyond the seats, so a seat too many must cost nothing.
        master.programme.rows["lowest"][: master.first_sum] = 0
    rates = np.array([pools.rates(pool, weights, least=True) for pool in range(len(pools))])
    spent = float((problem.judge(history).totals * rates[pools.of_person, :FEATURES]).sum())
    targets, planner = master.programme.rows["short"].copy(), Planner(master, hurry)
    for precision in _PRECISIONS:
        planner.relax(_MOST_ROUNDS, 1, precision)
        if (prices := _made_safe(master, pricers, hurry)) is not None:
            hard = problem.under[OPEN_SEATS] > 0
            savings = np.repeat(prices[: master.first_sum][hard], np.maximum(0, master.open[hard]))
            savings = -np.sort(-savings[savings > 0])
            yield Floor(tier, (spent + prices @ targets) / weights[tier], savings / weights[tier])
        if hurry() >= 1:
            return


def _is_covered(pools: Pools, history: Lines) -> bool:
    """Pay must not fall with hours, trips must start at base, and the seats must be known.

    People must be held throughout or not at all, or a new leg might lengthen a held trip.
    """
    problem, table = pools.problem, pools.problem.places.table
    last = history[np.arange(len(history)), (history >= 0).sum(axis=1) - 1] >> FLAG_BITS
    is_away = (
        (last >= 0)
        & (table["leg"][last] != NONE)
        & (table["destination"][last] != problem.world.people["base"])
    )
    is_tied = (is_away | problem.held.any(axis=1)) & problem.movable
    return not (is_tied.any() or (problem.program.entries["rate"] < 0).any() or problem.has_unsure_seats)


def _made_safe(master: Master, pricers: list[Pricer], hurry: Callable[[], float]) -> Floats | None:
    """The programme's prices are only near the optimum; those of any trip that they overvalue are cut."""
    prices, table = master.programme.prices.copy(), master.pools.problem.places.table
    seats = prices[: master.first_sum]
    for repair in range(_MOST_REPAIRS):
        is_safe = True
        for pool, pricer in enumerate(pricers):
            charges = master.prices(pool, prices)
            shifts = np.flatnonzero(master.pools.eligible[pool] & (table["leg"] == NONE) & (seats > 0))
            hours = (table["end"] - table["start"])[shifts] / 60
            work = charges.features[[Feature.CREDIT, Feature.DUTY_HOURS, Feature.DUTIES]]
            own = charges.place[shifts] + work[0] * table["credit"][shifts] + work[1] * hours + work[2]
            seats[shifts] += np.minimum(0, own)

            trips, values, _ = pricer.cheapest(charges, len(seats), -_NOISE)
            places = trips >> FLAG_BITS
            worth = np.where(places >= 0, np.maximum(0, seats[places]), 0)
            shares = np.minimum(1, -values * (1 + 0.02 * repair) / np.maximum(_NOISE, worth.sum(axis=1)))
            cuts = np.zeros(len(seats))
            np.maximum.at(cuts, places.ravel(), (worth * shares[:, None]).ravel())
            seats -= cuts
            is_safe &= not len(trips)
        if is_safe:
            return prices
        if hurry() == math.inf:
            break
    return None
