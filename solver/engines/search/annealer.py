"""Rounds of annealing: which tier each one lowers, for how long, and how it cools."""

import threading
import time

import numpy as np

from solver.engines.arrays import Ints
from solver.engines.instance import PERSON, SLOT, Picks, picks_of
from solver.engines.limits import BREACH_TIER
from solver.engines.race import Race
from solver.engines.score import charges_alone
from solver.engines.search import tables
from solver.engines.search.kernel import sweep
from solver.engines.search.tables import EXTRAS, FREE, ILLEGAL, PULL, SPARE
from solver.rules.primitives import Form

_FIRST_ROUND_SECONDS = 0.2
_SLICE_SECONDS = 0.02
_OFFER_SECONDS = 0.2
# An offer holds the interpreter, which the other engines need too. This much search goes with each.
_SEARCH_PER_OFFER = 10
# Weights are in units of the temperature, for each large change: a weight of 20 all but forbids one.
_LIGHTEST, _STARTING, _SPARE_WEIGHT = 5, 20, 0.5
# In a strict round, legality outweighs the first tier, and each held tier the next, by this much.
_STRICTER = 30.0
_STRICT_SHARE = 0.25
# How many e-folds an adapting weight may move in a round. Their ratio is how often it is off target.
_HELD_RISE, _ILLEGAL_RISE, _FALL = 200.0, 10.0, 80.0
# The power of progress by which legality comes to rise as fast as a held tier.
_LATE = 3


class Annealer:
    def __init__(self, race: Race, seed: int, give_way: threading.Event) -> None:
        self._race = race
        self._give_way = give_way
        self._instance = instance = race.instance
        self._move = tables.first_move(instance, seed)
        self._lines = tables.first_lines(instance)
        self._squads = squads = tables.first_squads(instance)
        self._search = tables.first_search(instance, charges_alone(instance) + tables.least_imbalance(squads))
        # By task, what the kernel's count of spare members leaves out.
        self._excused = instance.spare_members.copy()
        self._random = np.random.default_rng(seed % 2**64)
        self._state = (
            tables.places_of(instance),
            *(instance.rows, instance.levels, instance.tiers, instance.spreads),
            *(squads, self._lines, tables.first_groups(instance), self._search, self._move),
        )
        # Taking stock reads everyone, and a new best copies the roster.
        self._between = max(300, 2 * instance.people, instance.fixed.size // 200)
        self._stocks_per_slice = 1
        self._offer_gap = 0.0
        self._coarse, self._fine = np.array([self._grain(tier) for tier in range(len(race.bound))]).T

    def run(self, seconds: float) -> None:
        """Rounds grow longer, so that easy plans end soon and hard ones get one slow cooling at the last."""
        race, until = self._race, time.monotonic() + seconds

        def left() -> float:
            return min(self._time_left(), until - time.monotonic())

        def fitted(seconds: float) -> float:
            return min(left(), max(seconds, self._offer_gap))

        length = _FIRST_ROUND_SECONDS
        while left() > 0:
            # While a tier still gains, its next round would undo long work on those after it.
            gaining = False
            for focus in range(len(race.bound)):
                before = race.best[0][focus]
                while focus and self._is_open(focus) and left() > 0:
                    if not self._cool(focus, fitted(length * _STRICT_SHARE), strict=True):
                        break
                if self._is_open(focus) and left() > 0 and not (gaining and left() > 3 * length):
                    share = left() * (0.8 if any(race.best[0][focus + 1 :]) and left() > 1 else 1)
                    self._cool(focus, fitted(share if share < 3 * length else length), strict=False)
                    gaining |= self._is_open(focus) and race.best[0][focus] < before
            length *= 3

    def _is_open(self, tier: int) -> bool:
        return tier >= self._race.settled() and self._race.best[0][tier] > 0

    def _time_left(self) -> float:
        return 0 if self._give_way.is_set() else self._race.time_left()

    def _grain(self, tier: int) -> tuple[float, float]:
        """The sizes of a large change and of a small one that a move makes to a tier."""
        instance, spreads = self._instance, self._instance.spreads
        grains = []
        if price := instance.tiers.skill_price[tier]:
            grains.append((price, price / 2))
        for spread in np.flatnonzero(spreads.tier == tier):
            duty, rate = spreads.typical[spread], spreads.rate[spread]
            grains.append((rate * duty, rate * max(spreads.step[spread], duty / 100)))
        if len(prices := instance.prices[tier]):
            charged = ((t.rate * t.typical)[:, t.tier == tier] for t in (instance.rows, instance.levels))
            large = max(prices[-1], *(rates.max(initial=0) for rates in charged))
            grains.append((large, max(large / 1000, np.diff(prices, prepend=0).min())))
        grains = [grain for grain in grains if grain[0] > 0] or [(1, 1)]
        return max(large for large, _ in grains), min(small for _, small in grains)

    def _cool(self, focus: int, seconds: float, strict: bool) -> bool:
        """Says whether the best roster improved meanwhile.

        A `strict` round never gives ground in an earlier tier, which a large roster might not win back.
        """
        race, search = self._race, self._search
        before, picks = race.best
        self._adopt(picks, focus)
        self._set_weights(focus, strict)
        hot, cold = self._coarse[focus] / 5, min(self._fine[focus] / 10, self._coarse[focus] / 300)
        began = time.monotonic()
        next_offer, pending = began + self._offer_gap, False
        while self._time_left() and race.settled() <= focus and (now := time.monotonic()) < began + seconds:
            progress = (now - began) / seconds
            search.weight[focus] = 1 / (hot * (cold / hot) ** progress)
            self._set_drift(progress, _SLICE_SECONDS / seconds / self._stocks_per_slice)
            pending |= self._sweep(picks_of([]), self._stocks_per_slice)
            pace = min(2, _SLICE_SECONDS / max(time.monotonic() - now, 1e-6))
            self._stocks_per_slice = max(1, round(self._stocks_per_slice * pace))
            if search.best[focus] <= (race.bound[focus] if race.settled() == focus else 0) + 1e-6:
                break
            if pending and time.monotonic() > next_offer:
                self._offer()
                next_offer, pending = time.monotonic() + max(_OFFER_SECONDS, self._offer_gap), False
        if pending:
            self._offer()
        return race.best[0] < before

    def _set_weights(self, focus: int, strict: bool) -> None:
        lightest = self._search.lightest
        lightest[:] = _LIGHTEST / np.append(self._coarse, np.ones(EXTRAS))
        if strict:
            lightest[:focus] *= _STRICTER ** np.arange(focus, 0, -1)
            lightest[ILLEGAL] *= _STRICTER ** (focus + 1)
        weight = self._search.weight
        weight[:] = lightest * _STARTING / _LIGHTEST
        weight[focus:ILLEGAL], weight[SPARE], weight[PULL] = 0, _SPARE_WEIGHT, 1
        # Only the two ends count in a range, so it is the far outliers that must be drawn in.
        spreads = self._instance.spreads
        self._lines.curve[:] = ((spreads.tier == focus) & (spreads.form != Form.BAND)) / spreads.typical

    def _set_drift(self, progress: float, share_of_round: float) -> None:
        folds = np.tile([_HELD_RISE, -_FALL], (len(self._search.drift), 1))
        # Towards the end the search must come back to rosters that count.
        folds[ILLEGAL, 0] = _ILLEGAL_RISE * (_HELD_RISE / _ILLEGAL_RISE) ** progress**_LATE
        self._search.drift[:] = np.exp(folds * min(share_of_round, 0.2 / _HELD_RISE))

    def _sweep(self, forced: Ints, stocks: int) -> bool:
        return sweep(*self._state, forced, stocks * self._between, self._between)

    def _adopt(self, picks: Picks, focus: int) -> None:
        """Make these picks both the current roster and the best."""
        held = self._move.slot_of
        wanted = np.where(held >= 0, FREE, held)
        wanted[picks[:, PERSON], self._instance.slot_task[picks[:, SLOT]]] = picks[:, SLOT]
        steps = []
        for slots, sign in ((held, -1), (wanted, 1)):
            people, tasks = np.nonzero((held != wanted) & (slots >= 0))
            steps.append(np.column_stack([people, slots[people, tasks], np.full(len(people), sign)]))
        self._excuse(picks, focus)
        self._search.best[:], self._search.focus[0] = np.inf, focus
        self._sweep(picks_of(np.concatenate(steps)), 0)

    def _excuse(self, picks: Picks, focus: int) -> None:
        """Pinned squads that the picks leave short may stay so, or no roster might ever count as legal.

        A round on the breach tries to complete those of one task.
        """
        instance, spare = self._instance, self._squads.spare_members
        short = instance.spare_members.copy()
        np.add.at(short, instance.slot_task[picks[:, SLOT]], self._squads.members_brought[picks[:, SLOT]])
        if focus == BREACH_TIER and short.any():
            short[self._random.choice(np.flatnonzero(short))] = 0
        before = np.abs(spare).sum()
        spare += self._excused - short
        self._search.value[ILLEGAL] += (np.abs(spare).sum() - before) / 2
        self._excused = short

    def _offer(self) -> None:
        best, began = self._search.best_slot_of, time.thread_time()
        people, tasks = np.nonzero(best >= 0)
        self._race.offer(picks_of(np.column_stack([people, best[people, tasks], np.zeros_like(people)])))
        self._offer_gap = _SEARCH_PER_OFFER * (time.thread_time() - began)
