"""From a plan to the best roster that can be found in the time."""

import datetime as dt
import math
import os
import threading
import time
from collections.abc import Callable

from solver.check import check, require_supported
from solver.engines.instance import Instance
from solver.engines.portfolio import Portfolio, compile_kernels
from solver.engines.race import Race
from solver.engines.score import Scorer
from solver.objectives import Objective, Penalties, objectives_of
from solver.plan.model import Demand, Person, Plan, Shift
from solver.solution import Progress, Solution, Status

_REPORT_SECONDS = 0.25
# What the final check may take for each duty, kept back from the search.
_CHECK_SECONDS_PER_SEAT = 1e-4


def solve(
    plan: Plan,
    time_limit: float = 60.0,
    *,
    seed: int = 0,
    workers: int | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
) -> Solution:
    """Search until the roster is proven optimal, `time_limit` seconds have passed, or `stop` is set.

    There is always a roster: seats stay open where they must. It breaks a rule only where the
    plan's pins do, or where a minimum could not be met. `on_progress` is called on this thread
    with better rosters, a few times a second at most. `workers` defaults to the cores available.
    """
    began = time.monotonic()
    if math.isnan(time_limit) or time_limit < 0 or (workers is not None and workers < 1):
        raise ValueError("time_limit must be 0 or more, and workers 1 or more")
    require_supported(plan)
    stop = stop or threading.Event()
    labels = [objective.label for objective in objectives_of(plan)]
    instance = Instance(plan, [*objectives_of(plan), *_tie_break(plan)])
    reserve = min(time_limit / 10, _CHECK_SECONDS_PER_SEAT * int(instance.need.sum()))
    race = Race(instance, began + min(time_limit, 1e9) - reserve)

    reported, next_report = race.best[0], began
    with Portfolio(race, seed, workers or _cores()):
        while True:
            running = (
                not stop.is_set() and not race.over.wait(min(0.02, race.time_left())) and race.time_left()
            )
            score, picks = race.best
            if on_progress and score < reported and (not running or time.monotonic() >= next_report):
                objectives = dict(zip(labels, score[1:], strict=False))
                on_progress(Progress(time.monotonic() - began, objectives, instance.roster(picks)))
                reported, next_report = score, time.monotonic() + _REPORT_SECONDS
            if not running:
                break

    roster = instance.roster(Scorer(instance).without_idle_extras(race.best[1]))
    report, settled = check(plan, roster), race.settled()
    unfinished = Status.STOPPED if stop.is_set() else Status.TIME_LIMIT
    status = Status.OPTIMAL if settled > len(labels) else unfinished
    bounds = {
        label: report.objectives[label] if tier < settled else race.bound[tier]
        for tier, label in enumerate(labels, 1)
        if tier < settled or (tier == settled and race.bound[tier] > 0)
    }
    return Solution(roster, report, status, bounds, time.monotonic() - began)


def prepare() -> None:
    """Compile the engines' kernels into their cache, so that no solve has to."""
    plan = Plan(
        "", dt.date(2000, 1, 1), 1, "UTC", (Person("A"),), (Shift("D", 0, 60),), (Demand(None, "D", 1),)
    )
    compile_kernels(Instance(plan, objectives_of(plan)))


def _tie_break(plan: Plan) -> list[Objective]:
    """Requests and seat costs still count, last of all, in a plan that does not list `penalties`."""
    priced = plan.requests or any(row.under_cost or row.over_cost for row in plan.demand)
    return [Penalties()] if priced and not any(isinstance(o, Penalties) for o in plan.objectives) else []


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
