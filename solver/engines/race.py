"""The standings of the engines for shifts, which run side by side."""

import time

from solver.engines.arrays import units_up
from solver.engines.instance import Instance, Picks, picks_of
from solver.engines.score import Score, score_of
from solver.engines.squads import form_squads
from solver.engines.standings import Standings
from solver.engines.tidy import tidy
from solver.plan.model import Roster

_TIDY_SECONDS = 0.5


class Race(Standings):
    def __init__(self, instance: Instance, deadline: float) -> None:
        self.instance = instance
        score = score_of(instance, picks_of([]))
        assert score is not None, "the pins alone are legal by construction"
        super().__init__(deadline, (score, picks_of([])))

    def roster(self, found: Picks) -> Roster:
        return self.instance.roster(found)

    def final_roster(self) -> Roster:
        return self.roster(tidy(self.instance, self.best[1], time.monotonic() + _TIDY_SECONDS))

    def offer(self, picks: Picks, squads_formed: bool = False) -> Score | None:
        """Keep the picks if they are legal and the best so far. Returns their score."""
        if not squads_formed:
            picks = form_squads(self.instance, self.instance.standby_seated(picks))
        score = score_of(self.instance, picks)
        if score is not None:
            self.keep_if_best(score, picks)
        return score

    def round_up(self, tier: int, value: float) -> float:
        """The lowest value of a tier that a bound with float error allows. No tier is ever negative."""
        if value <= 0:
            return 0
        step = self.instance.steps[tier]
        value -= 1e-7 * max(1, abs(value))
        return round(max(0.0, units_up(value - step * 1e-4, step) * step if step else value), 6)
