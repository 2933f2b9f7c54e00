"""The exact engine: one CP-SAT model of the whole plan, solved tier by tier."""

import threading
import time

from ortools.sat.python import cp_model

from solver.engines.exact_model import ExactModel
from solver.engines.race import Race


class _Offers(cp_model.CpSolverSolutionCallback):
    def __init__(self, race: Race, model: ExactModel) -> None:
        super().__init__()
        self._race = race
        self._model = model

    def on_solution_callback(self) -> None:
        self._race.offer(self._model.picks(self.response_proto.solution), squads_formed=True)


def run_exact(race: Race, seconds: float, seed: int, workers: int) -> None:
    """Each tier is held at the best value found while the next is lowered."""
    until = time.monotonic() + min(seconds, race.time_left())
    model = ExactModel(race.instance)
    tiers = len(race.bound)
    for tier in range(tiers):
        left = min(until - time.monotonic(), race.time_left())
        if left <= 0:
            return
        if tier >= race.settled() and race.best[0][tier] > 0:
            held = race.best[0][:tier]
            proven = race.settled() == tier
            bound = _lower_tier(race, model, tier, left if tier == tiers - 1 else left * 0.7, seed, workers)
            if proven and bound is not None:
                race.raise_bound((*held, bound))
        model.hold(tier, race.best[0][tier])


def _lower_tier(
    race: Race, model: ExactModel, tier: int, seconds: float, seed: int, workers: int
) -> float | None:
    """Returns a bound on the tier, if the search got as far as one."""
    model.aim(tier, race.best[1])
    solver = cp_model.CpSolver()
    solver.parameters.max_time_in_seconds = seconds
    solver.parameters.random_seed = seed % 2**31
    solver.parameters.num_workers = workers
    # Its own handler would abort the process when the solve is off the main thread.
    solver.parameters.catch_sigint_signal = False
    # Rostering's linear relaxation is tight, and the default for few workers leaves most of it out.
    solver.parameters.linearization_level = 2
    finished = threading.Event()

    def stop_when_over() -> None:
        # A stop that comes before the search has begun is lost, so it is repeated.
        while not finished.wait(0.05):
            if not race.time_left() or race.settled() > tier:
                solver.stop_search()

    threading.Thread(target=stop_when_over, daemon=True).start()
    try:
        status = solver.solve(model.model, _Offers(race, model))
    finally:
        finished.set()
    if status not in (cp_model.OPTIMAL, cp_model.FEASIBLE):
        return None
    race.offer(model.picks(solver.response_proto.solution), squads_formed=True)
    return model.value(tier, solver.best_objective_bound)
