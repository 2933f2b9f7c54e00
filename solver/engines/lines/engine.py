"""Best-first search over windows of hours, with a linear programme of lines in each.

A range or a highest total is not a sum over lines, so it is branched on: a node says where the
lowest and the highest total lie, and admits only the lines between.
"""

import heapq
import time
from contextlib import suppress
from itertools import count
from typing import NamedTuple

import numpy as np

from solver.engines.arrays import Ints, ints
from solver.engines.lines.generation import Generator, OutOfTimeError
from solver.engines.lines.listing import Listing
from solver.engines.lines.master import Master
from solver.engines.lines.pools import Windows, numbered
from solver.engines.race import Race
from solver.engines.score import Score, rounded
from solver.engines.tiers import Shape

_MOST_FAILED_DIVES = 60


class _Box(NamedTuple):
    """Where the lowest and the highest total lie, as inclusive ranges of places among the possible totals."""

    low_from: int
    low_to: int
    high_from: int
    high_to: int

    def halves(self, both_ends: bool) -> list["_Box"]:
        if both_ends and self.low_to - self.low_from > self.high_to - self.high_from:
            middle = (self.low_from + self.low_to) // 2
            parts = [self._replace(low_to=middle), self._replace(low_from=middle + 1)]
        elif self.high_from < self.high_to:
            middle = (self.high_from + self.high_to) // 2
            parts = [self._replace(high_to=middle), self._replace(high_from=middle + 1)]
        else:
            return []
        return [
            part._replace(low_to=min(part.low_to, part.high_to), high_from=max(part.high_from, part.low_from))
            for part in parts
        ]


_Node = dict[int, _Box]


def run_lines(race: Race, seconds: float, seed: int) -> None:
    """Does nothing if the plan has too many lines."""
    master = Master(race.instance)
    if listing := Listing.of(race.instance, master.pools):
        _LinesEngine(race, master, listing, seed).run(seconds)


class _LinesEngine:
    def __init__(self, race: Race, master: Master, listing: Listing, seed: int) -> None:
        self._race = race
        self._tiers = tiers = race.instance.tiers
        self._generator = Generator(race, master, listing, 0, seed)
        self._random = np.random.default_rng(seed % 2**64)
        # Tiers that add up the same weights share a box, kept under the first of them.
        alike = numbered([tiers.weight])
        peaks = np.flatnonzero(np.isin(tiers.shape, [Shape.HIGHEST, Shape.RANGE])).tolist()
        self._box_of = {tier: next(first for first in peaks if alike[first] == alike[tier]) for tier in peaks}
        self._totals: dict[int, Ints] = {tier: listing.sums(tier) for tier in self._box_of.values()}
        self._known: dict[object, float] = {}
        self._order = count(0, -1)
        root = {tier: _Box(0, len(totals) - 1, 0, len(totals) - 1) for tier, totals in self._totals.items()}
        self._open: list[tuple[Score, int, _Node]] = [((0.0,) * len(tiers.shape), 0, root)]
        self._leaves: list[tuple[Score, int, _Node]] = []
        self._failed_dives = 0

    def run(self, seconds: float) -> None:
        """Returns early when it has nothing more to give."""
        self._generator.until = time.monotonic() + seconds
        self._generator.adopt(self._race.best[1])
        with suppress(OutOfTimeError):
            while self._step():
                pass

    def _step(self) -> bool:
        race = self._race
        best = race.best[0]
        race.raise_bound(min([best, *(entry[0] for entry in self._open[:1] + self._leaves)]))
        worth_diving = [leaf for leaf in self._leaves if self._may_improve(leaf[0])]
        if worth_diving and self._random.random() < 0.5:
            bound, _, node = min(worth_diving)
            self._dive(node, bound)
        elif self._open and self._open[0][0] < best:
            self._visit()
        else:
            return bool(worth_diving)
        return self._failed_dives < _MOST_FAILED_DIVES

    def _may_improve(self, bound: Score) -> bool:
        """Whether a dive could beat the best roster in the tiers that it steers."""
        blind = (
            t for t, shape in enumerate(self._tiers.shape) if shape != Shape.CHARGES and t not in self._box_of
        )
        steered = next(blind, len(bound))
        return bound[:steered] < self._race.best[0][:steered]

    def _visit(self) -> None:
        promised, _, node = self._open[0]
        bound = max(promised, self._bound(node))
        heapq.heappop(self._open)
        if bound > promised:
            heapq.heappush(self._open, (bound, next(self._order), node))
            return
        for tier, key in self._box_of.items():
            if halves := node[key].halves(both_ends=self._tiers.shape[tier] == Shape.RANGE):
                for half in halves:
                    heapq.heappush(self._open, (bound, next(self._order), node | {key: half}))
                return
        self._leaves.append((bound, next(self._order), node))
        self._dive(node, bound)

    def _windows(self, node: _Node) -> Windows:
        return tuple(
            (tier, int(self._totals[tier][box.low_from]), int(self._totals[tier][box.high_to]))
            for tier, box in node.items()
        )

    def _bound(self, node: _Node) -> Score:
        """Tier by tier, each given those before; it stops once the node is worse than the best roster."""
        best, windows = self._race.best[0], self._windows(node)
        found: list[float] = []
        for tier, shape in enumerate(self._tiers.shape):
            if rounded(found) > best[:tier]:
                found.append(0)
            elif tier in self._box_of:
                box, totals = node[self._box_of[tier]], self._totals[self._box_of[tier]]
                lowest = totals[box.low_to] if shape == Shape.RANGE else 0
                found.append(max(0, totals[box.high_from] - lowest) * self._tiers.unit[tier])
            elif len(self._race.instance.prices[tier]):
                key = (
                    windows,
                    tuple(v for v, s in zip(found, self._tiers.shape, strict=False) if s == Shape.CHARGES),
                )
                if key not in self._known:
                    enough = best[tier] if rounded(found) == best[:tier] else np.inf
                    self._known[key] = self._generator.lower_bound(tier, found, windows, enough)
                found.append(self._known[key])
            else:
                found.append(0)
        return rounded(found)

    def _dive(self, node: _Node, bound: Score) -> None:
        race = self._race
        tier = max([0, *(tier for tier, prices in enumerate(race.instance.prices) if len(prices))])
        self._generator.lower_bound(tier, list(bound), self._windows(node), np.inf)
        best = race.best[0]
        picks = self._generator.dive(ints([]), best[tier] if bound[:tier] == best[:tier] else np.inf)
        score = None if picks is None else race.offer(picks)
        self._failed_dives = 0 if score and score < best else self._failed_dives + 1
