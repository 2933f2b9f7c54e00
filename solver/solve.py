"""From a plan to the best roster that can be found in the time."""

import math
import os
import threading
import time
import timeit
from collections.abc import Callable, Iterable

from solver.check import Verdict
from solver.engines.greedy import legal_part
from solver.engines.instance import Instance
from solver.engines.portfolio import Portfolio, compile_kernels
from solver.engines.race import Race
from solver.engines.standings import Runner, Standings
from solver.explain.capacity import least_open, shortages
from solver.objectives import objectives_of, tie_break
from solver.plan.holds import HeldDays, Hold, held_days, with_held_pinned
from solver.plan.model import Assignment, Plan
from solver.plan.placement import Placement
from solver.plan.validate import validate
from solver.solution import Progress, Solution, Status
from solver.steady import steadied

_POLL_SECONDS = 0.02
_COMPILING_SECONDS = 10
_REPORT_SECONDS = 0.25
# A large roster is slow to report, and the engines wait for the interpreter meanwhile.
_SEARCH_PER_REPORT = 15
# Most plans are full by then, and need no proof that they cannot be.
_COUNT_AFTER_SECONDS = 1
# The final check is kept back from the search. For each seat, it takes as long as making so many rows.
_CHECK_IN_ROWS = 36
# For undoing needless changes to a start: at most so long, and at most this share of the time limit.
_UNDO_SECONDS, _UNDO_SHARE = 0.5, 0.05


def solve(
    plan: Plan,
    time_limit: float = 60.0,
    *,
    start: Iterable[Assignment] = (),
    keep: Iterable[Hold] = (),
    seed: int = 0,
    workers: int | None = None,
    on_progress: Callable[[Progress], None] | None = None,
    stop: threading.Event | None = None,
) -> Solution:
    """Search until the roster is proven optimal, `time_limit` seconds have passed, or `stop` is set.

    There is always a roster: seats stay open where they must. It breaks a rule only where the
    plan's pins do, or where a minimum could not be met. `on_progress` is called on this thread
    with better rosters, a few times a second at most. `workers` defaults to the cores available.
    The search begins from as much of the roster `start` as is legal in this plan, and among equally good
    rosters prefers its duties. What `keep` holds comes back as it is there, and counts among the pins;
    the status and the bounds are then those of the rosters that keep it.
    """
    began = time.monotonic()
    if math.isnan(time_limit) or time_limit < 0 or (workers is not None and workers < 1):
        raise ValueError("time_limit must be 0 or more, and workers 1 or more")
    validate(plan)
    stop, start = stop or threading.Event(), list(start)
    labels = [objective.label for objective in objectives_of(plan)]
    held = held_days(plan, keep)
    plan = with_held_pinned(plan, start, held)
    race, engines = _engines_for(plan, began, time_limit, start, held, seed, workers or _cores())
    first = race.best[0][: len(labels) + 1]
    if held.all():
        race.raise_bound(race.best[0])
    # The roster of the pins alone is no news, but a start is.
    reported: tuple[float, ...] = (math.inf,) if start else race.best[0]

    def report_if_better() -> bool:
        nonlocal reported
        score, found = race.best
        if on_progress is None or score >= reported:
            return False
        reported, objectives = score, dict(zip(labels, score[1:], strict=False))
        on_progress(Progress(time.monotonic() - began, objectives, race.roster(found)))
        return True

    with engines:
        next_report, count_at = began, time.monotonic() + _COUNT_AFTER_SECONDS
        while race.time_left() and not stop.is_set():
            race.over.wait(min(_POLL_SECONDS, race.time_left()))
            spent = time.thread_time()
            if time.monotonic() >= next_report and report_if_better():
                pause = _SEARCH_PER_REPORT * (time.thread_time() - spent)
                next_report = time.monotonic() + max(_REPORT_SECONDS, pause)
            if time.monotonic() >= count_at and race.settled() == 1 and race.is_short():
                race.raise_bound((0, least_open(shortages(plan))))
                count_at = math.inf
    report_if_better()

    roster = race.final_roster()
    if start:
        has_gained, seconds = race.best[0][: len(first)] < first, min(_UNDO_SECONDS, _UNDO_SHARE * time_limit)
        roster, verdict = steadied(plan, start, roster, held, has_gained=has_gained, seconds=seconds)
    else:
        verdict = Verdict(Placement(plan, roster))
    report, settled = verdict.report, race.settled()
    unfinished = Status.STOPPED if stop.is_set() else Status.TIME_LIMIT
    status = Status.OPTIMAL if settled > len(labels) else unfinished
    bounds = {
        label: report.objectives[label] if tier < settled else min(race.floor(tier), report.objectives[label])
        for tier, label in enumerate(labels, 1)
        if tier < settled or race.floor(tier) > 0
    }
    return Solution(roster, report, status, bounds, time.monotonic() - began)


def _engines_for(
    plan: Plan,
    began: float,
    time_limit: float,
    start: list[Assignment],
    held: HeldDays,
    seed: int,
    workers: int,
) -> tuple[Standings, Runner]:
    objectives = [*objectives_of(plan), *tie_break(plan)]

    def deadline(seats: int) -> float:
        row_seconds = min(timeit.repeat(lambda: hash(Assignment("", "", plan.start)), number=100)) / 100
        kept_back = min(time_limit / (5 if plan.flights else 10), _CHECK_IN_ROWS * row_seconds * seats)
        return began + min(time_limit, 1e9) - kept_back

    if plan.flights:
        # Loading numba outlasts a tiny solve of shifts.
        from solver.engines.flights.search import compile_flight_kernels, flight_search

        # There is no roster without the kernels, so compiling them is not taken out of the limit.
        loading = time.monotonic()
        compile_flight_kernels()
        if (seconds := time.monotonic() - loading) > _COMPILING_SECONDS:
            began += seconds
        return flight_search(plan, objectives, deadline, start, seed, workers, held)
    instance = Instance(plan, objectives, held)
    race = Race(instance, deadline(int(instance.need.sum())))
    if len(picks := instance.picks(start)):
        race.offer(legal_part(instance, picks))
    return race, Portfolio(race, seed, workers)


def prepare() -> None:
    """Compile the engines' kernels into their cache, so that no solve has to."""
    from solver.engines.flights.search import compile_flight_kernels

    compile_kernels()
    compile_flight_kernels()


def _cores() -> int:
    return len(os.sched_getaffinity(0)) if hasattr(os, "sched_getaffinity") else os.cpu_count() or 1
