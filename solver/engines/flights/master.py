"""The linear programme of trips: how many of each pool fly each trip, so that seats are filled.

Its rows are the places, then each pool's totals, then how many of each pool work on each day.
"""

import math
from collections.abc import Iterator, Sequence
from typing import NamedTuple

import numpy as np

from solver.engines.arrays import Bools, Floats, Ints
from solver.engines.flights.judging import LENIENT, STRICT
from solver.engines.flights.lagrangian import ROW, Programme
from solver.engines.flights.pieces import MOST_TRIP_LEGS, Trips, days_of, fingerprints, no_trips, working_days
from solver.engines.flights.places import FLAG_BITS, NONE, Records
from solver.engines.flights.pools import Pools
from solver.engines.flights.pricing import Pricer, Prices
from solver.engines.flights.problem import Lines
from solver.engines.flights.program import FEATURES, HARD
from solver.engines.flights.weights import OPEN_SEAT_PRICE, typical_features
from solver.engines.tiers import OUTSIDE
from solver.rules.gauges import Feature
from solver.rules.primitives import Form

# What pricing can charge for. A trip's hours are counted exactly; two trips may share a working day.
_EXACT = [Feature.CREDIT, Feature.BLOCK, Feature.DUTY_HOURS, Feature.DUTIES]
_PRICED = [*_EXACT, Feature.AWAY, Feature.WORKING_DAYS]
_STIFFNESS = 0.01
_HOLD = 0.3
# More than the seats of any trip are worth.
_HELD_DAY = MOST_TRIP_LEGS * OPEN_SEAT_PRICE
# Of a spread's tolerance, the part by which a pool's mean may stray. The rest is for its members.
_LEEWAY = {Form.BAND: 0.4, Form.RANGE: 0.2, Form.HIGHEST: 0}


class Sum(NamedTuple):
    """A row on a pool's features. With `mean`, `share` times that group's mean is taken from them."""

    pool: int
    weights: Floats
    target: float
    lowest: float
    highest: float
    mean: int = NONE
    share: float = 0


def pool_sums(pools: Pools, weights: Floats, *, implied: bool) -> Iterator[Sum]:
    """With `implied`, only those that no roster can escape."""
    counted = np.isin(np.arange(pools.program.weights.shape[1]), _EXACT if implied else _PRICED)
    for pool in range(len(pools)):
        for cap in pools.caps(pool):
            amount = pools.program.weights[cap.amount]
            price = OPEN_SEAT_PRICE if cap.tier == HARD else weights[cap.tier] * cap.rate
            if price and amount.any() and not amount[~counted].any() and (cap.is_implied or not implied):
                yield Sum(pool, amount[:FEATURES], cap.bound, *((0, price) if cap.minimum else (-price, 0)))
    if not implied:
        yield from _fair_sums(pools, weights)
        # These bind only when a pool is held.
        for amount in pools.problem.spreads.weight * np.isin(range(FEATURES), _PRICED):
            yield from (Sum(pool, amount, 0, 0, 0) for pool in range(len(pools)) if amount.any())


def _fair_sums(pools: Pools, weights: Floats) -> Iterator[Sum]:
    """Pools that are compared with each other stay near one mean."""
    spreads, leaders = pools.problem.spreads, [members[0] for members in pools.members]
    for index, groups in enumerate(spreads.group[:, leaders]):
        form, amount = Form(spreads.form[index]), spreads.weight[index] * np.isin(range(FEATURES), _PRICED)
        for pool, group in enumerate(groups):
            if group == OUTSIDE or (groups == group).sum() == 1 or not amount.any():
                continue
            members = pools.members[pool]
            parts = 1 / spreads.scale[index, members]
            lead, leeway = (
                spreads.offset[index, members] @ parts,
                _LEEWAY[form] * spreads.width[index] * parts.sum(),
            )
            price = weights[spreads.tier[index]] * spreads.rate[index]
            mean = index * len(pools) + int(np.argmax(groups == group))
            yield Sum(pool, amount, leeway - lead, -price, 0, mean, parts.sum())
            yield Sum(pool, amount, -leeway - lead, 0, price, mean, parts.sum())


class Master:
    """Plans what the `kept` lines leave open `within` some places.

    `columns` are the programme's, after those of the means. `usable` places are those that new trips may
    take. A `relaxed` master has only what every roster obeys, and its trips need not be legal.
    """

    def __init__(
        self,
        pools: Pools,
        pricers: Sequence[Pricer],
        weights: Floats,
        kept: Lines,
        random: np.random.Generator,
        *,
        within: Bools | bool = True,
        relaxed: bool = False,
    ) -> None:
        self.pools, self._pricers, self._relaxed = pools, pricers, relaxed
        problem = self._problem = pools.problem
        self._rates = np.array([pools.rates(pool, weights, least=relaxed) for pool in range(len(pools))])
        gauges = problem.program.gauges
        fined = gauges["tier"][(gauges["tier"] > 0) & (gauges["after_row"] > gauges["first_row"])]
        self._fine = float(weights[fined[0]]) if len(fined) else 0.0
        self.sums = list(pool_sums(pools, weights, implied=relaxed))
        self._sum_weights = np.array([each.weights for each in self.sums]).reshape(-1, FEATURES)
        self._sum_pool = np.array([each.pool for each in self.sums], dtype=np.int64)
        self.first_sum = len(problem.places)
        self.first_day = self.first_sum + len(self.sums)
        self.open = (problem.places.need - problem.fill(kept)) * within
        self.usable = (problem.places.room > problem.fill(kept)) & within
        self.programme = Programme(self._rows(weights, kept), random)
        self._add_means()
        self.columns, self._committed = no_trips(), 0.0
        self._prints = np.zeros(0, dtype=np.int64)

    def _rows(self, weights: Floats, kept: Lines) -> Records:
        problem, pools = self._problem, self.pools
        table = problem.places.table
        rows = np.zeros(self.first_day + len(pools) * len(problem.days), dtype=ROW)
        seats, sums, days = (
            rows[: self.first_sum],
            rows[self.first_sum : self.first_day],
            rows[self.first_day :],
        )
        seats["short"], seats["highest"] = np.maximum(0, self.open), weights @ problem.under
        # Someone too many on a leg is a deadhead.
        rates = self._rates.max(axis=0)
        as_passenger = rates[Feature.TRIP_EXPENSES] * table["fare"][table["leg"]] + rates[Feature.DEADHEADS]
        on_shift = np.where(
            problem.places.room > problem.places.need, weights @ problem.over, OPEN_SEAT_PRICE
        )
        seats["lowest"] = -np.where(table["leg"] == NONE, on_shift, as_passenger)
        seats["stiffness"] = _STIFFNESS / np.maximum(1, problem.places.need) ** 0.5

        sizes = np.array([len(members) for members in pools.members])
        used = np.zeros((len(pools), FEATURES))
        np.add.at(used, pools.of_person, problem.judge(kept).totals)
        sums["short"] = [each.target - each.weights @ used[each.pool] for each in self.sums]
        sums["lowest"], sums["highest"] = [s.lowest for s in self.sums], [s.highest for s in self.sums]
        typical = np.abs(self._sum_weights) @ typical_features(problem)
        sums["stiffness"] = _STIFFNESS / (typical**2 * sizes[self._sum_pool] * problem.plan.days)
        if not self._relaxed:
            at_work = np.zeros((len(pools), len(problem.days)))
            np.add.at(at_work, pools.of_person, working_days(problem, kept) & ~problem.held)
            days["short"], days["lowest"] = (pools.present() - at_work).ravel(), -OPEN_SEAT_PRICE
            days["stiffness"] = np.repeat(_STIFFNESS / (4 * sizes), len(problem.days))
        return rows

    def _add_means(self) -> None:
        means = np.array([each.mean for each in self.sums], dtype=np.int64)
        groups = np.unique(means[means != NONE])
        shares = (means == groups[:, None]) * np.array([each.share for each in self.sums])
        rows = np.broadcast_to(self.first_sum + np.arange(len(means)), shares.shape)
        self.programme.add(np.zeros(len(groups)), rows, -shares)
        self._means = len(groups)

    @property
    def levels(self) -> Floats:
        return self.programme.level[self._means :]

    @property
    def reduced(self) -> Floats:
        return self.programme.reduced[self._means :]

    def add(self, trips: Trips, fines: Floats | None = None, levels: Floats | None = None) -> Ints:
        """Those that are new and legal. Returns their numbers."""
        prints, first = np.unique(fingerprints(trips), return_index=True)
        new = ~np.isin(prints, self._prints) & (trips.items[first, 0] != NONE)
        chosen = trips.select(first[new])
        judged = self.pools.judge(chosen.items, chosen.pool, LENIENT if self._relaxed else STRICT)
        legal = np.isfinite(judged.tiers[:, 0])
        picked, chosen, totals = first[new][legal], chosen.select(legal), judged.totals[legal]

        places, table = chosen.items >> FLAG_BITS, self._problem.places.table
        cost = (totals * self._rates[chosen.pool, :FEATURES]).sum(axis=1)
        cost += (self._place_costs()[chosen.pool[:, None], places] * (places >= 0)).sum(axis=1)
        cost += 0 if fines is None else self._fine * fines[picked]
        entries = [
            (places, (places >= 0) & (table["skill"][places] != NONE)),
            self._sum_entries(chosen, totals),
        ]
        if not self._relaxed:
            entries.append(self._day_entries(chosen))
        rows, weights = (np.hstack(parts) for parts in zip(*entries, strict=True))
        self.programme.add(cost, rows, weights, None if levels is None else levels[picked])
        self.columns = self.columns.joined(chosen)
        self._prints = np.concatenate([self._prints, prints[new][legal]])
        return np.asarray(picked)

    def _sum_entries(self, trips: Trips, totals: Floats) -> tuple[Ints, Floats]:
        weights = (totals @ self._sum_weights.T) * (self._sum_pool == trips.pool[:, None])
        return np.broadcast_to(self.first_sum + np.arange(len(self.sums)), weights.shape), weights

    def _day_entries(self, trips: Trips) -> tuple[Ints, Floats]:
        days = self._problem.days
        first, last = days_of(self._problem, trips.items)
        touched = first[:, None] + np.arange((last - first).max(initial=0) + 1)
        return self.first_day + trips.pool[:, None] * len(days) + touched - days.start, np.where(
            touched <= last[:, None], 1.0, 0.0
        )

    def _place_costs(self) -> Floats:
        """By pool and place, what its skill costs."""
        skills = self._problem.places.table["skill"]
        first_skill = self._rates.shape[1] - len(self._problem.places.skills)
        found: Floats = np.pad(self._rates[:, first_skill:], ((0, 0), (0, 1)))[:, skills]
        return found

    def prices(self, pool: int, duals: Floats | None = None) -> Prices:
        duals, days = self.programme.prices if duals is None else duals, len(self._problem.days)
        place = np.where(self.usable, self._place_costs()[pool] - duals[: self.first_sum], math.inf)
        on_sums = duals[self.first_sum : self.first_day] * (self._sum_pool == pool)
        features = self._rates[pool, :FEATURES] - on_sums @ self._sum_weights
        on_days = _HELD_DAY * self.pools.held[pool] - duals[self.first_day + pool * days :][:days]
        return Prices(place, features, on_days, self._fine)

    def hold_back(self, shares: Floats) -> None:
        """Leave unused a share of each pool's hard totals, as far as the present levels allow."""
        rows = self.programme.rows[self.first_sum : self.first_day]
        targets = np.array([each.target * (each.lowest == -OPEN_SEAT_PRICE) for each in self.sums])
        rows["short"] -= np.clip(rows["short"], 0, shares[self._sum_pool] * targets)

    def generate(self, pools: Sequence[int], most: int, below: float) -> Floats:
        """Add up to `most` trips for each pool whose reduced cost is below that.

        Returns by pool how far below 0 the reduced costs of the new ones are in all.
        """
        gains = np.zeros(len(self.pools))
        if pools:
            found = [self._pricers[pool].cheapest(self.prices(pool), most, below) for pool in pools]
            owners = np.repeat(pools, [len(each.trips) for each in found])
            items, values, fines = (np.concatenate(parts) for parts in zip(*found, strict=True))
            added = self.add(Trips(items, owners), fines)
            np.add.at(gains, owners[added], -values[added])
        return gains

    def hold(self, pools: Bools) -> None:
        """Keep each of these pools' totals of what is shared fairly where the present levels put them."""
        rows = self.programme.rows[self.first_sum : self.first_day]
        held = (rows["lowest"] == rows["highest"]) & pools[self._sum_pool]
        for name, value in (("short", 0), ("lowest", -_HOLD), ("highest", _HOLD)):
            rows[name][held] = value

    def charge(self) -> float:
        """What the committed trips and the present levels cost, with all that their rows miss."""
        rows, programme = self.programme.rows, self.programme
        missed = np.where(rows["short"] > 0, rows["highest"], rows["lowest"]) @ rows["short"]
        return float(self._committed + programme.cost @ programme.level + missed)

    def keep(self, kept: Bools) -> None:
        self.programme.keep(np.concatenate([np.ones(self._means, dtype=bool), kept]))
        self.columns, self._prints = self.columns.select(kept), self._prints[kept]

    def trim(self, most: int) -> None:
        """Forget the dearest of the unused columns."""
        if len(self.levels) > 1.3 * most:
            is_shift = self._problem.places.table["leg"][self.columns.items[:, 0] >> FLAG_BITS] == NONE
            self.keep((self.levels > 0) | is_shift | (self.reduced < np.partition(self.reduced, most)[most]))

    def commit(self, counts: Ints) -> None:
        self.programme.commit(np.concatenate([np.zeros(self._means), counts]))
        self._committed += float(self.programme.cost[self._means :] @ counts)
        places = self.columns.items[counts > 0] >> FLAG_BITS
        taken = np.repeat(counts[counts > 0], (places >= 0).sum(axis=1))
        self.open = self.open - np.bincount(places[places >= 0], taken, len(self.open)).astype(np.int64)
        table = self._problem.places.table
        self.usable &= (self.open > 0) | (table["skill"] == NONE)

        # A trip in use goes on as a passenger where its seat has gone.
        places = self.columns.items >> FLAG_BITS
        gone = (places >= 0) & ~self.usable[places]
        stale, seated = (
            gone.any(axis=1),
            ((places >= 0) & ~gone & (table["skill"][places] != NONE)).any(axis=1),
        )
        mended = stale & seated & (self.levels > 0.05)
        items = np.where(gone[mended], table["leg"][places[mended]] << FLAG_BITS, self.columns.items[mended])
        trips, levels = Trips(items, self.columns.pool[mended]), self.levels[mended]
        self.keep(~stale)
        self.add(trips, levels=levels)
