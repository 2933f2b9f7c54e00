"""The heuristic from start to end."""

import time
from collections import defaultdict
from collections.abc import Callable, Iterator
from functools import partial
from random import Random

from benchmarks.day_by_day.chains import Chains
from benchmarks.day_by_day.crew import Crew
from benchmarks.day_by_day.seating import Seating
from benchmarks.day_by_day.swaps import swap_tails
from solver import Assignment, Plan, Progress, Solution, Status, check
from solver.plan.legs import Leg
from solver.plan.placement import Placement


def solve(
    plan: Plan, time_limit: float, *, seed: int, workers: int, on_progress: Callable[[Progress], None]
) -> Solution:
    """Takes the place of `solver.solve`, on one core. Out of time, it leaves the later days' seats open."""
    began, random = time.monotonic(), Random(seed)

    def out_of_time() -> bool:
        return time.monotonic() - began > time_limit

    placed = Placement(plan, plan.pins)
    crew = Crew(placed)
    for step in _steps(placed, crew, random):
        if out_of_time():
            break
        step()
    built, roster = time.monotonic() - began, crew.roster()
    on_progress(Progress(built, check(plan, roster).objectives, roster))

    swap_tails(crew, random, out_of_time)
    status, roster = Status.TIME_LIMIT if out_of_time() else Status.STOPPED, crew.roster()
    report = check(plan, roster)
    on_progress(Progress(time.monotonic() - began, report.objectives, roster))
    return Solution(roster, report, status, {}, time.monotonic() - began)


def _steps(placed: Placement, crew: Crew, random: Random) -> Iterator[Callable[[], None]]:
    """Filling each duty and shift, in order of time. A day is chained when it is reached."""
    calendar, seating = placed.calendar, Seating(placed, crew)
    legs = [leg for leg in placed.plan.timetable.legs if leg in seating.missing]
    chains = Chains(placed.plan, legs, crew.judge, random)
    leaving: dict[int, list[Leg]] = defaultdict(list)
    for leg in legs:
        leaving[calendar.day_at(leg.departure)].append(leg)
    due: dict[int, list[tuple[int, Callable[[], None]]]] = defaultdict(list)
    for cover in placed.cover:
        if cover.missing and not (cover.seats.origin or cover.seats.squad):
            duty = placed.duty_for(Assignment("", cover.seats.shift, cover.seats.date))
            due[duty.day].append((duty.start, partial(seating.fill_shift, cover.seats, cover.missing)))
    for day in sorted({*leaving, *due}):
        for chain in chains.starting_with(leaving[day]):
            due[day].append((chain[0].departure, partial(seating.fill, chain)))
        yield from (step for _, step in sorted(due[day], key=lambda timed: timed[0]))
