"""Runs of the blend: over the whole period from nothing, then over spans of the roster that it gave."""

import math
import time
from collections.abc import Callable, Sequence
from concurrent.futures import ThreadPoolExecutor
from itertools import pairwise
from typing import NamedTuple, TypeVar

import numpy as np

from solver.engines.arrays import Floats, Ints, ints
from solver.engines.blend.market import Market, Search
from solver.engines.blend.terms import Terms, terms_of
from solver.engines.greedy import legal_part
from solver.engines.instance import Picks, picks_of
from solver.engines.lines.pools import pools_of
from solver.engines.paths.finder import Finder, Kept, Span
from solver.engines.paths.network import Network
from solver.engines.race import Race
from solver.engines.score import Score, line_values

T = TypeVar("T")
R = TypeVar("R")

# Rounds that a run takes to settle; hardening takes about twice as many.
_FIRST_ROUNDS, _MOST_ROUNDS = 10, 200
_GROWTH_AFRESH, _GROWTH_IN_SPANS = 2, 1.25
# Most blends harden by the first loyalty. At 1, prices would no longer meet.
_USUAL_LOYALTY, _MOST_LOYALTY = 0.5, 0.95
_SPAN_DAYS, _SHORTEST_TO_CUT = 21, 10
# Passes over spans go on while each takes this much off a tier.
_WORTH_A_PASS = 0.005
# The most of the time left that a run over the whole period takes, where spans follow.
_WHOLE_SHARE = 0.4


class _Roster(NamedTuple):
    score: Score
    picks: Picks


def run_blend(race: Race, seconds: float, seed: int, take_lanes: Callable[[], int]) -> None:
    """`take_lanes` is called when the blend has the best roster, and says how many threads it may use."""
    until = time.monotonic() + seconds
    if race.settled() < race.instance.linear_tiers and (network := Network.of(race.instance)):
        _Blender(race, network, until, seed, take_lanes).run()


class _Blender:
    def __init__(
        self, race: Race, network: Network, until: float, seed: int, take_lanes: Callable[[], int]
    ) -> None:
        self._race, self._network, self._instance = race, network, network.instance
        self._until = until
        self._random = np.random.default_rng(seed % 2**64)
        self._take_lanes, self._lanes = take_lanes, 1
        self._rounds = float(_FIRST_ROUNDS)
        self._steered = steered = self._instance.linear_tiers
        self._last = max(tier for tier in range(steered) if tier == 0 or len(self._instance.prices[tier]))
        self._pools = pools_of(self._instance, ())
        self._knows_every_line = all(network.holds_every_line(pool.people[0]) for pool in self._pools)
        self._idle_values = [self._charges(person, ints([])) for person in range(self._instance.people)]
        self._has_spans = self._instance.plan.days >= _SHORTEST_TO_CUT
        self._proofs: list[tuple[Terms, float]] = []

    def run(self) -> None:
        """Each start afresh takes more rounds than the last, and is left out if it could not end in time."""
        race, afresh_seconds = self._race, 0.0
        while self._going():
            began, roster = time.monotonic(), None
            if _GROWTH_AFRESH * afresh_seconds < self._left() or not self._has_spans:
                starts = [(self._terms(self._last), self._seed()) for _ in range(self._lanes)]
                found = map(self._offer, self._side_by_side(self._afresh, starts))
                roster = min(found, key=lambda roster: roster.score)
                self._prove_earlier_tiers()
                roster = self._polish(roster)
                afresh_seconds = time.monotonic() - began
            if roster is None or race.best[0] < roster.score:
                self._polish(_Roster(*race.best))
            growth = _GROWTH_AFRESH if roster else _GROWTH_IN_SPANS
            self._rounds = min(_MOST_ROUNDS, self._rounds * growth)

    def _left(self) -> float:
        return min(self._race.time_left(), self._until - time.monotonic())

    def _going(self) -> bool:
        return self._left() > 0 and self._race.settled() < self._steered

    def _terms(self, last: int) -> Terms:
        return terms_of(self._instance, last, self._random)

    def _seed(self) -> int:
        return int(self._random.integers(2**62))

    def _side_by_side(self, work: Callable[[T], R], items: Sequence[T]) -> list[R]:
        if self._lanes == 1:
            return list(map(work, items))
        with ThreadPoolExecutor(self._lanes) as pool:
            return list(pool.map(work, items))

    def _afresh(self, start: tuple[Terms, int]) -> list[Ints]:
        terms, seed = start
        seconds = self._left() * (_WHOLE_SHARE if self._has_spans else 1)
        market = self._relax(terms, seed, seconds / 3)
        self._harden(market, terms, seconds * 2 / 3)
        return market.best_lines()

    def _relax(self, terms: Terms, seed: int, seconds: float) -> Market:
        """Settle blends of the whole period, whose prices then give a bound."""
        instance = self._instance
        span = self._span(range(instance.plan.days), terms, seed)
        finders: dict[int, Finder] = {}
        searches: dict[int, Search] = {}
        for pool in self._pools:
            if pool.kind not in finders and self._going():
                finders[pool.kind] = Finder(span, pool.people[0], None)
            searches |= {person: finders[pool.kind] for person in pool.people if pool.kind in finders}
        idle = [(ints([]), float(terms.weights @ values)) for values in self._idle_values]
        market = Market(instance, span.days, terms.weights, idle, searches, seed)
        rounds = self._settle(market, terms, seconds)
        if self._knows_every_line:
            self._proofs.append((terms, market.bound(1 + rounds // 4, self._going)))
            self._raise_bounds()
        return market

    def _prove_earlier_tiers(self) -> None:
        """A bound on a tier needs prices that leave out the tiers after it."""
        for tier in range(1, self._last):
            if self._race.settled() == tier and self._knows_every_line and self._going():
                self._relax(self._terms(tier), self._seed(), self._left() * _WHOLE_SHARE / 3)

    def _raise_bounds(self) -> None:
        """A bound on the weighted sum bounds its last tier, among rosters that are best in those before."""
        race = self._race
        for terms, least in sorted(self._proofs, key=lambda proof: proof[0].last):
            earlier = race.bound[: terms.last]
            # Paths meet every minimum, so they say nothing of rosters with a breach.
            if earlier[:1] == (0,) and race.settled() >= terms.last and math.isfinite(least):
                own = least - terms.weights[: terms.last] @ earlier
                race.raise_bound((*earlier, race.round_up(terms.last, float(own))))

    def _settle(self, market: Market, terms: Terms, seconds: float) -> int:
        """Returns how many rounds there was time for."""
        rounds, until = 0, time.monotonic() + seconds
        while rounds < self._rounds and self._going() and time.monotonic() < until:
            market.trade(terms.stiffness, 0, self._going)
            rounds += 1
        return rounds

    def _harden(self, market: Market, terms: Terms, seconds: float) -> None:
        loyalty, began = 0.0, time.monotonic()
        while loyalty < _MOST_LOYALTY and self._going():
            by_clock = (time.monotonic() - began) / max(seconds, 1e-3)
            loyalty = min(max(loyalty + _USUAL_LOYALTY / (2 * self._rounds), by_clock), _MOST_LOYALTY)
            market.trade(terms.stiffness, loyalty, self._going)
            if market.is_hard():
                break

    def _polish(self, roster: _Roster) -> _Roster:
        while self._has_spans and self._going():
            found = self._offer(self._pass(roster.picks))
            before, after = roster.score[: self._steered], found.score[: self._steered]
            roster = found if after <= before else roster
            gains = (1 - new / old for old, new in zip(before, after, strict=True) if new != old)
            if after >= before or next(gains) < _WORTH_A_PASS:
                break
        return roster

    def _pass(self, picks: Picks) -> list[Ints]:
        """Cut the period into spans at random, and blend each again with the others as they are."""
        instance = self._instance
        days, terms, seed = instance.plan.days, self._terms(self._last), self._seed()
        lines = instance.slots_by_person(picks)
        charges = [self._charges(*entry) for entry in enumerate(lines)]
        priced = [(slots, float(terms.weights @ own)) for slots, own in zip(lines, charges, strict=True)]
        # A person whose line is no path, as with a breach, keeps it.
        paths = [self._network.path(person, instance.slot_task[slots]) for person, slots in enumerate(lines)]
        length = max(1, int(min(days * 0.75, _SPAN_DAYS * self._random.uniform(0.7, 1.3))))
        cuts = sorted({0, days, *range(self._random.integers(length), days, length)})

        def blend_again(some: range) -> list[Ints]:
            span = self._span(some, terms, seed)
            searches = {
                person: Finder(span, person, Kept(lines[person], charges[person], path))
                for person, path in enumerate(paths)
                if path and self._going()
            }
            market = Market(instance, some, terms.weights, priced, searches, seed + some.start)
            self._settle(market, terms, math.inf)
            self._harden(market, terms, math.inf)
            return market.best_lines()

        spans = sorted((range(*ends) for ends in pairwise(cuts)), key=len, reverse=True)
        return [np.concatenate(parts) for parts in zip(*self._side_by_side(blend_again, spans), strict=True)]

    def _span(self, days: range, terms: Terms, seed: int) -> Span:
        return Span(self._network, days, terms.weights, terms.stiffness, seed)

    def _charges(self, person: int, slots: Ints) -> Floats:
        values = line_values(self._instance, person, slots)
        assert values is not None
        return values[: len(self._race.bound)]

    def _offer(self, lines: Sequence[Ints]) -> _Roster:
        """Rounding may have put someone in a seat too many; they are taken out."""
        race = self._race
        picks = picks_of([(person, slot, 0) for person, line in enumerate(lines) for slot in line.tolist()])
        picks, best = legal_part(self._instance, picks), race.best[0]
        score = race.offer(picks)
        self._raise_bounds()
        if score is not None and score < best:
            self._lanes = self._take_lanes()
        return _Roster(*race.best) if score is None else _Roster(score, picks)
