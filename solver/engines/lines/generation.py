"""Column generation, and diving from its fractional answer to a roster."""

import time

import numpy as np

from solver.engines.arrays import Bools, Ints, ints
from solver.engines.instance import Picks
from solver.engines.lines.listing import Listing
from solver.engines.lines.master import Column, Master, Prices
from solver.engines.lines.pools import Windows
from solver.engines.race import Race
from solver.engines.score import line_values

_EPSILON = 1e-6


class OutOfTimeError(Exception):
    pass


class Generator:
    def __init__(self, race: Race, master: Master, listing: Listing, until: float, seed: int) -> None:
        self._race = race
        self._instance = instance = race.instance
        self._master = master
        self._listing = listing
        self.until = until
        self._random = np.random.default_rng(seed % 2**64)
        self._windows: Windows = ()
        self._tier = 0
        self._fixed = ints([])
        self._pool_of = np.zeros(instance.people, dtype=np.int64)
        for number, pool in enumerate(master.pools):
            self._pool_of[list(pool.people)] = number
        self._allowed = instance.allowed[[pool.people[0] for pool in master.pools]]
        # Each task's slots, padded with one that costs too much to take.
        starts = np.searchsorted(instance.slot_task, np.arange(len(instance.tasks) + 1))
        grid = starts[:-1, None] + np.arange(np.diff(starts).max(initial=1))
        self._slots_of_task = np.where(grid < starts[1:, None], grid, len(instance.slots))

    def adopt(self, picks: Picks) -> None:
        self._add(list(zip(self._pool_of.tolist(), self._instance.slots_by_person(picks), strict=True)))

    def lower_bound(self, tier: int, held: list[float], windows: Windows, enough: float) -> float:
        """A bound on the tier, given those before it. The search ends early once it is above `enough`."""
        self._tier, self._windows = tier, windows
        self._master.aim(tier, held)
        self._fix(np.zeros(len(self._master.columns), dtype=np.int64))
        return self._generate(rounds=10**9, enough=enough)[1]

    def dive(self, to_beat: float) -> Picks | None:
        """Round the last programme solved to whole lines. Gives up once it must end above `to_beat`."""
        master = self._master
        value = self._generate(rounds=30, enough=to_beat)[0]
        while value < np.inf and self._race.round_up(self._tier, value) <= to_beat:
            counts = master.counts()
            whole = np.floor(counts + _EPSILON).astype(np.int64)
            fraction = counts - whole
            if fraction.max(initial=0) < _EPSILON:
                return master.picks(whole)
            noisy = fraction * (1 + 0.2 * self._random.random(len(fraction)))
            free = master.sizes - np.bincount([c.pool for c in master.columns], whole, len(master.sizes))
            order = np.argsort(-noisy)
            for rank, column in enumerate(order[: 1 + int(free.sum()) // 12]):
                pool = master.columns[column].pool
                if rank == 0 or (fraction[column] > 0.6 and free[pool] > 0):
                    whole[column] += 1
                    free[pool] -= 1
            self._fix(whole)
            value = self._generate(rounds=15, enough=to_beat, content=value)[0]
        return None

    def _fix(self, counts: Ints) -> None:
        self._fixed = counts
        self._master.limit(counts, self._inside_windows())

    def _inside_windows(self) -> Bools:
        columns = self._master.columns
        inside = np.ones(len(columns), dtype=bool)
        for place, least, most in self._windows:
            sums = np.array([column.values[place] for column in columns])
            inside &= (sums >= least) & (sums <= most)
        return inside

    def _generate(self, rounds: int, enough: float, content: float = -np.inf) -> tuple[float, float]:
        """Add lines until none would help. Returns the programme's value and a bound on it."""
        master, bound = self._master, 0.0
        pools = [master.columns[index].pool for index in np.flatnonzero(self._fixed)]
        free = master.sizes - np.bincount(pools, self._fixed[self._fixed > 0], len(master.sizes))
        while True:
            left = min(self._race.time_left(), self.until - time.monotonic())
            if left <= 0 or (value := master.solve(left)) is None:
                raise OutOfTimeError
            rounds -= 1
            if rounds < 0 or self._race.round_up(self._tier, value) <= max(
                bound, self._race.round_up(self._tier, max(0, content))
            ):
                return value, bound
            lines, gain = self._price(master.prices(), free)
            if gain == -np.inf:
                return np.inf, np.inf
            bound = max(bound, self._race.round_up(self._tier, value - gain))
            if bound > enough or bound >= value - _EPSILON or not self._add(lines):
                return value, bound

    def _price(self, prices: Prices, free: Ints) -> tuple[list[tuple[int, Ints]], float]:
        """Lines worth adding, and the most that all lines together could lower the programme's value."""
        instance, lines, gain = self._instance, [], 0.0
        every_task = np.arange(len(instance.tasks))
        slot_prices = np.full(len(instance.slots) + 1, np.inf)
        for number in np.flatnonzero(free).tolist():
            pool = self._master.pools[number]
            slot_prices[:-1] = np.where(self._allowed[number], prices.slot, np.inf)
            slot_prices[:-1] += prices.tier @ instance.tiers.slot_cost[:, pool.people[0]]
            for group in pool.kept_apart:
                slot_prices[:-1] += prices.group_task[group, instance.slot_task] * instance.in_squad
            best_slot = self._slots_of_task[every_task, slot_prices[self._slots_of_task].argmin(axis=1)]
            offer = self._listing.cheapest(pool, slot_prices[best_slot], prices.tier, self._windows)
            if offer.least == np.inf:
                return [], -np.inf
            gain += free[number] * max(0, prices.pool[number] - offer.least)
            lines += [
                (number, best_slot[tasks])
                for tasks, price in offer.lines
                if price < prices.pool[number] - _EPSILON
            ]
        return lines, gain

    def _add(self, lines: list[tuple[int, Ints]]) -> bool:
        columns = {}
        for number, slots in lines:
            if not self._master.knows(number, slots):
                person = self._master.pools[number].people[0]
                if (values := line_values(self._instance, person, slots)) is not None:
                    columns[number, slots.tobytes()] = Column(number, slots, values)
        if columns:
            self._master.add(list(columns.values()))
        return bool(columns)
