"""The baseline: one CP-SAT model of the whole plan, from scratch, with the objectives in order."""

import time
from collections.abc import Callable
from concurrent.futures import ThreadPoolExecutor, wait

from solver import Plan, Progress, Solution, Status, check
from solver.engines.exact import run_exact
from solver.engines.instance import Instance
from solver.engines.race import Race
from solver.objectives import objectives_of

_REPORT_SECONDS = 0.25


def solve(
    plan: Plan, time_limit: float, *, seed: int, workers: int, on_progress: Callable[[Progress], None]
) -> Solution:
    """Takes the place of `solver.solve`."""
    began = time.monotonic()
    objectives = objectives_of(plan)
    labels = [objective.label for objective in objectives]
    instance = Instance(plan, objectives)
    race = Race(instance, began + time_limit)
    reported = race.best[0]
    with ThreadPoolExecutor(1) as thread:
        search = thread.submit(run_exact, race, time_limit, seed, workers)
        searching = True
        while searching:
            searching = bool(wait([search], _REPORT_SECONDS).not_done)
            score, picks = race.best
            if score < reported:
                reported, values = score, dict(zip(labels, score[1:], strict=True))
                on_progress(Progress(time.monotonic() - began, values, instance.roster(picks)))
        search.result()

    # Tier 0 is the breach of minimums, and comes before the objectives.
    roster, settled = instance.roster(race.best[1]), race.settled()
    bounds = dict(zip(labels[:settled], race.bound[1:], strict=False))
    status = Status.OPTIMAL if settled > len(labels) else Status.TIME_LIMIT
    return Solution(roster, check(plan, roster), status, bounds, time.monotonic() - began)
