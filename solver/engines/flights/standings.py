"""The best roster of a plan with flights, and how far it can be from the optimum."""

from solver.engines.arrays import Ints
from solver.engines.flights.bound import Floor
from solver.engines.flights.holding import within_holds
from solver.engines.flights.problem import Lines, Problem
from solver.engines.flights.relief import without_idle_relief
from solver.engines.flights.weights import OPEN_SEATS
from solver.engines.score import Score
from solver.engines.standings import Standings
from solver.plan.model import Roster

# A bound is worked out in floating point.
_PROVEN_WITHIN = 1e-7


class FlightStandings(Standings):
    """`floors` hold whatever the tiers between open seats and theirs may be."""

    def __init__(self, problem: Problem, deadline: float) -> None:
        self.problem = problem
        self.floors: list[Floor] = []
        self.has_planned = False
        super().__init__(deadline, (problem.score(problem.fixed), problem.fixed))

    def offer(self, lines: Lines) -> Score:
        """The lines must be legal. They are copied if they are kept."""
        lines = within_holds(self.problem, lines)
        score = self.problem.score(lines)
        if score < self.best[0]:
            self.keep_if_best(score, lines.copy())
        return score

    def set_onward(self, onward: Ints) -> None:
        """Crews are kept together by these from now on, which changes the last tie-break."""
        with self._lock:
            self.problem.world.onward[:] = onward
            self.best = self.problem.score(self.best[1]), self.best[1]

    def share(self, share: float) -> float:
        """Of the seconds that are left; never quite 0."""
        return max(1e-3, self.time_left() * share)

    def is_proven(self) -> bool:
        return self.settled() > self.problem.objectives

    def is_short(self) -> bool:
        return self.has_planned and super().is_short()

    def roster(self, found: Lines) -> Roster:
        return self.problem.roster(found)

    def final_roster(self) -> Roster:
        return without_idle_relief(self.problem, self.roster(self.best[1]))

    def floor(self, tier: int) -> float:
        score = self.best[0]
        known = [floor.with_open(round(score[OPEN_SEATS])) for floor in self.floors if floor.tier == tier]
        return round(float(min(score[tier], max([self.bound[tier], *known]))), 6)

    def settled(self) -> int:
        """The tie-breaks never are: the search says when it has done with them."""
        score = self.best[0]
        tiers = range(self.problem.objectives + 1)
        return next((t for t in tiers if score[t] * (1 - _PROVEN_WITHIN) > self.floor(t) + 2e-6), len(tiers))
