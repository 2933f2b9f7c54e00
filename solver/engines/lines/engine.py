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

from solver.engines.arrays import Floats
from solver.engines.lines.generation import Generator, OutOfTimeError
from solver.engines.lines.listing import Listing
from solver.engines.lines.master import Master
from solver.engines.lines.pools import Windows, numbered
from solver.engines.pinned_squads import UNFINISHED
from solver.engines.race import Race
from solver.engines.score import Score, rounded
from solver.rules.primitives import Form

_MOST_FAILED_DIVES = 60
# Measures are sums of floats.
_SLACK = 1e-7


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
    """Does nothing if the plan's lines are too many to list."""
    master = Master(race.instance)
    if listing := Listing.of(race.instance, master.pools):
        _LinesEngine(race, master, listing, seed).run(seconds)


class _LinesEngine:
    def __init__(self, race: Race, master: Master, listing: Listing, seed: int) -> None:
        self._race = race
        self._spreads = spreads = race.instance.spreads
        self._generator = Generator(race, master, listing, 0, seed)
        self._random = np.random.default_rng(seed % 2**64)
        # Spreads of the same measure share a box, kept under the first one's place among `line_values`.
        alike, tiers = numbered([spreads.weight, spreads.scale, spreads.offset]), len(race.bound)
        boxed = (spreads.form != Form.BAND) & ~spreads.group.any(axis=1)
        self._box_of = {s: tiers + alike.index(alike[s]) for s in np.flatnonzero(boxed).tolist()}
        self._totals = {key: listing.sums(key) for key in self._box_of.values()}
        self._steered = race.instance.first_unsteered(spreads.tier[~boxed])
        self._priced = [len(prices) > 0 for prices in race.instance.prices]
        self._known: dict[object, float] = {}
        self._order = count(0, -1)
        root = {tier: _Box(0, len(totals) - 1, 0, len(totals) - 1) for tier, totals in self._totals.items()}
        self._open: list[tuple[Score, int, _Node]] = [((0.0,) * tiers, 0, root)]
        self._leaves: list[tuple[Score, int, _Node]] = []
        self._failed_dives = 0
        # The programme completes every pinned squad, so it says nothing of rosters that do not.
        self._unseen: list[Score] = [(UNFINISHED,)] * any(s.is_open for s in race.instance.pinned_squads)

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
        race.raise_bound(min([best, *self._unseen, *(entry[0] for entry in self._open[:1] + self._leaves)]))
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
        return bound[: self._steered] < self._race.best[0][: self._steered]

    def _visit(self) -> None:
        promised, _, node = self._open[0]
        bound = max(promised, self._bound(node))
        heapq.heappop(self._open)
        if bound > promised:
            heapq.heappush(self._open, (bound, next(self._order), node))
            return
        for spread, key in self._box_of.items():
            if halves := node[key].halves(both_ends=self._spreads.form[spread] == Form.RANGE):
                for half in halves:
                    heapq.heappush(self._open, (bound, next(self._order), node | {key: half}))
                return
        self._leaves.append((bound, next(self._order), node))
        self._dive(node, bound)

    def _windows(self, node: _Node) -> Windows:
        return tuple(
            (key, self._totals[key][box.low_from] - _SLACK, self._totals[key][box.high_to] + _SLACK)
            for key, box in node.items()
        )

    def _boxed(self, node: _Node) -> Floats:
        """For each tier, the least that its spreads can cost in the node."""
        spreads, found = self._spreads, np.zeros(len(self._priced))
        for spread, key in self._box_of.items():
            box, totals = node[key], self._totals[key]
            span = totals[box.high_from] - totals[box.low_to] * (spreads.form[spread] == Form.RANGE)
            found[spreads.tier[spread]] += spreads.rate[spread] * max(0, span - spreads.width[spread])
        return found

    def _bound(self, node: _Node) -> Score:
        """Tier by tier, each given those before; it stops once the node is worse than the best roster."""
        best, windows, found = self._race.best[0], self._windows(node), self._boxed(node)
        charges: list[float] = []
        for tier, priced in enumerate(self._priced):
            if rounded(found[:tier]) > best[:tier]:
                break
            key = windows, tuple(charges)
            if priced and key not in self._known:
                enough = best[tier] - found[tier] if rounded(found[:tier]) == best[:tier] else np.inf
                self._known[key] = self._generator.lower_bound(tier, charges, windows, enough)
            charges.append(self._known[key] if priced else 0)
            found[tier] += charges[-1]
        return rounded(found)

    def _dive(self, node: _Node, bound: Score) -> None:
        race, boxed = self._race, self._boxed(node)
        tier = max([0, *(tier for tier, prices in enumerate(race.instance.prices) if len(prices))])
        self._generator.lower_bound(tier, list(bound - boxed), self._windows(node), np.inf)
        best = race.best[0]
        picks = self._generator.dive(best[tier] - boxed[tier] if bound[:tier] == best[:tier] else np.inf)
        score = None if picks is None else race.offer(picks)
        self._failed_dives = 0 if score and score < best else self._failed_dives + 1
