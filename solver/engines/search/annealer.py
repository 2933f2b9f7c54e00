"""Rounds of annealing: which tier each one lowers, for how long, and how it cools."""

import os
import time

import numpy as np

from solver.engines.arrays import Floats, ints
from solver.engines.instance import PERSON, SLOT, Picks, picks_of
from solver.engines.race import Race
from solver.engines.score import Scorer
from solver.engines.search.kernel import ILLEGAL, SPARE, anneal
from solver.engines.search.tables import FREE, layout_of, new_search, pinned_lines
from solver.engines.tiers import Shape

K = lambda n, d: float(os.environ.get(n, d))
_SLICE_SECONDS = 0.02
_OFFER_SECONDS = 0.2
_NOTHING = picks_of([])


class Annealer:
    def __init__(self, race: Race, seed: int) -> None:
        self._race = race
        self._instance = instance = race.instance
        self._layout = layout_of(instance)
        self._lines = pinned_lines(instance)
        self._search = new_search(instance, self._lines, seed)
        self._search.knobs[:10] = [
            K("SWAP", 0.5),
            K("TWO", 0.3),
            K("SPAN", 8),
            K("STRICT", 0.8),
            K("BASE", 0.1),
            K("NARROW", 0.5),
            K("UP", 0.003),
            K("DOWN", 0.003),
            K("WMAX", 300),
            K("WMIN", 2),
        ]
        charges = instance.tiers.shape == Shape.CHARGES
        self._search.value[:-2] = np.where(charges, Scorer(instance).score(_NOTHING), 0)
        self._moves = max(300, 2 * instance.people, self._lines.slot_of.size // 200)
        self._sweeps = 1
        self._coarse, self._fine = np.array([self._grain(tier) for tier in range(len(charges))]).T
        self._search.scale[:-2] = self._coarse
        self._rounds = [0] * len(charges)

    def run(self, seconds: float) -> None:
        """Rounds grow longer, so that easy plans end soon and hard ones get one slow cooling at the last."""
        race = self._race
        until = time.monotonic() + seconds
        length = K("FIRST", 0.3)
        while (left := min(race.time_left(), until - time.monotonic())) > 0:
            tiers = len(self._rounds)
            for focus in range(tiers):
                score = race.best[0]
                if focus < race.settled() or score[focus] <= 0:
                    continue
                left = min(race.time_left(), until - time.monotonic())
                later = any(score[focus + 1 :])
                share = left * (0.8 if later else 1)
                self._cool(focus, share if share < 3 * length else length)
            length *= 3

    def _grain(self, tier: int) -> tuple[float, float]:
        """The size of a large change and of the smallest change that a move makes to a tier."""
        tiers, rows = self._instance.tiers, self._instance.rows
        if tiers.shape[tier] == Shape.SQUADS:
            return 1, 0.5
        if tiers.shape[tier] != Shape.CHARGES:
            return self._layout.measure_typical[tier], max(1, self._layout.measure_typical[tier] / 100)
        per_duty = (rows.rate * rows.typical)[:, rows.tier == tier]
        prices = np.abs(
            np.concatenate([tiers.fact_cost[tier], tiers.under[tier], tiers.over[tier], per_duty], axis=None)
        )
        prices = prices[prices > 0]
        if not len(prices):
            return 1, 1
        return prices.max(), max(
            prices.max() / 1000, min(prices.min(), np.diff(np.unique(prices)).min(initial=np.inf))
        )

    def _cool(self, focus: int, seconds: float) -> None:
        race, search = self._race, self._search
        self._adopt(race.best[1], focus)
        search.weight[:] = 0
        search.weight[:focus] = K("W0", 20) / self._coarse[:focus]
        search.weight[ILLEGAL], search.weight[SPARE] = K("W0", 20), K("SPARE", 0.5)
        search.curve[:] = 0
        if self._instance.tiers.shape[focus] in (Shape.RANGE, Shape.HIGHEST):
            search.curve[focus] = K("CURVE", 1) / self._coarse[focus]
        hot, cold = self._coarse[focus] * K("HOT", 0.25), self._fine[focus] * K("COLD", 0.1)
        began = offered = time.monotonic()
        pending = False
        while race.time_left() and (now := time.monotonic()) < began + seconds:
            search.weight[focus] = 1 / (hot * (cold / hot) ** ((now - began) / seconds))
            pending |= anneal(self._layout, self._lines, search, focus, self._sweeps, self._moves, _NOTHING)
            took = time.monotonic() - now
            self._n = getattr(self, "_n", 0) + self._sweeps * self._moves
            if (
                K("TRACE", 0)
                and int((now - began) / seconds * 10) != int((now + took - began) / seconds * 10)
                and seconds > K("TRACE", 0)
            ):
                print(
                    f"f{focus} {now - began:.1f}/{seconds:.1f} {self._n / 1e6:.1f}M",
                    np.round(search.exact, 2),
                    np.round(search.best, 2),
                    np.round(search.weight, 2),
                )
            self._sweeps = max(1, min(2 * self._sweeps, int(self._sweeps * _SLICE_SECONDS / max(took, 1e-6))))
            solved = search.best[focus] <= (race.bound[focus] if race.settled() == focus else 0) + 1e-6
            if solved or race.settled() > focus:
                break
            if pending and now > offered + _OFFER_SECONDS:
                self._offer()
                offered, pending = time.monotonic() + 5 * (time.monotonic() - now - took), False
        if pending:
            self._offer()

    def _adopt(self, picks: Picks, focus: int) -> None:
        """Make these picks both the current roster and the best."""
        held = self._lines.slot_of
        wanted = np.where(held >= 0, FREE, held)
        wanted[picks[:, PERSON], self._instance.slot_task[picks[:, SLOT]]] = picks[:, SLOT]
        changes = []
        for slots, sign in ((held, -1), (wanted, 1)):
            people, tasks = np.nonzero((held != wanted) & (slots >= 0))
            changes.append(np.column_stack([people, slots[people, tasks], np.full(len(people), sign)]))
        self._search.best[:] = np.inf
        anneal(self._layout, self._lines, self._search, focus, 0, 0, picks_of(np.concatenate(changes)))

    def _offer(self) -> None:
        best = self._search.best_slot_of
        people, tasks = np.nonzero(best >= 0)
        self._race.offer(picks_of(np.column_stack([people, best[people, tasks], np.zeros_like(people)])))
