"""What the engines share while they run side by side: the best roster, the bound and the clock."""

import threading
import time

from solver.engines.arrays import units_up
from solver.engines.instance import Instance, Picks, picks_of
from solver.engines.score import Score, rounded, score_of
from solver.engines.squads import form_squads


class Race:
    """No roster scores lower than `bound`, compared as tuples. Every method is safe in any thread."""

    def __init__(self, instance: Instance, deadline: float) -> None:
        self.instance = instance
        self.deadline = deadline
        self.over = threading.Event()
        self._lock = threading.Lock()
        score = score_of(instance, picks_of([]))
        assert score is not None, "the pins alone are legal by construction"
        self.best: tuple[Score, Picks] = score, picks_of([])
        self.bound: Score = (0.0,) * len(score)
        self._end_if_proven()

    def time_left(self) -> float:
        return 0 if self.over.is_set() else max(0, self.deadline - time.monotonic())

    def offer(self, picks: Picks, squads_formed: bool = False) -> Score | None:
        """Keep the picks if they are legal and the best so far. Returns their score."""
        if not squads_formed:
            picks = form_squads(self.instance, self.instance.standby_seated(picks))
        score = score_of(self.instance, picks)
        with self._lock:
            if score is not None and score < self.best[0]:
                self.best = score, picks
                self._end_if_proven()
        return score

    def raise_bound(self, leading: Score) -> None:
        """Record that no roster beats these values of the first tiers."""
        with self._lock:
            self.bound = max(self.bound, rounded([*leading, *[0.0] * (len(self.bound) - len(leading))]))
            self._end_if_proven()

    def round_up(self, tier: int, value: float) -> float:
        """The lowest value of a tier that a bound with float error allows. No tier is ever negative."""
        if value <= 0:
            return 0
        step = self.instance.steps[tier]
        value -= 1e-7 * max(1, abs(value))
        return round(max(0.0, units_up(value - step * 1e-4, step) * step if step else value), 6)

    def settled(self) -> int:
        """How many tiers, from the first, the best roster is proven best in."""
        pairs = list(zip(self.best[0], self.bound, strict=True))
        return next((tier for tier, (best, bound) in enumerate(pairs) if best > bound + 2e-6), len(pairs))

    def _end_if_proven(self) -> None:
        if self.settled() == len(self.bound):
            self.over.set()
