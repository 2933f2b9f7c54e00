"""Held days as the flight engine keeps them. Their work is pinned already; this keeps other work off."""

import numpy as np

from solver.engines.arrays import Bools, Ints
from solver.engines.flights.judging import ALLOWING, STRICT
from solver.engines.flights.pieces import Pieces, working_days
from solver.engines.flights.places import FLAG_BITS, LOCKED, NONE
from solver.engines.flights.problem import Lines, Problem
from solver.plan.holds import HeldDays


def holding(problem: Problem, held: HeldDays | None) -> Problem:
    """On a held day nobody has a skill, and whoever is off is absent. The problem is changed.

    The faults that this gives the held work are allowed, as any pin's are, but not counted. Nor is any
    breach of someone who is held throughout, since nothing can mend it.
    """
    if held is None or not held.any():
        return problem
    world, places, fixed = problem.world, problem.places, problem.fixed
    breach = problem.judge(fixed).tiers[:, 0]
    problem.held[:] = held[:, np.clip(problem.days, 0, problem.plan.days - 1)]
    table = places.table
    opens = np.where(table["leg"] == NONE, table["first_day"], places.reports["day"][2 * table["leg"]])
    everyone = np.asarray(problem.held.all(axis=0, keepdims=True))
    problem.closed[:] = _touches(
        problem, everyone, np.zeros(len(table), np.int64), opens, table["release_day"]
    )
    places.room[problem.closed] = np.minimum(places.room, problem.fill(fixed))[problem.closed]
    world.skills_held[:] &= ~problem.held[:, None]
    # Someone who is stranded may have to wait out a held day for a way home.
    world.absent[:] |= problem.held & ~working_days(problem, fixed) & (world.people["gaps"] == 0)[:, None]
    world.people["has_absence"] = world.absent.any(axis=1)
    problem.excused[:] = problem.judge(fixed, mode=ALLOWING).tiers[:, 0] - breach * problem.movable
    return problem


def within_holds(problem: Problem, lines: Lines) -> Lines:
    """Without what the kernels let through: a deadhead, a course or a report on a held day that has work."""
    if not problem.held.any():
        return lines
    pieces, table = Pieces(problem, lines), problem.places.table
    intrudes = ~pieces.locked & _touches(
        problem, problem.held, pieces.person, pieces.first_day, pieces.last_day
    )
    kept = pieces.without(intrudes) if intrudes.any() else lines
    # A leg that was added to a pinned trip cannot be taken out by itself.
    person, column = np.nonzero((kept >= 0) & (kept & LOCKED == 0))
    place = kept[person, column] >> FLAG_BITS
    spoilt = person[
        _touches(problem, problem.held, person, table["first_day"][place], table["last_day"][place])
    ]
    cut = np.unique(pieces.person[intrudes])
    spoilt = np.union1d(spoilt, cut[np.isinf(problem.judge(kept[cut], cut, STRICT).tiers[:, 0])])
    return np.where(np.isin(np.arange(len(kept)), spoilt)[:, None], problem.fixed, kept)


def _touches(problem: Problem, marked: Bools, person: Ints, first: Ints, last: Ints) -> Bools:
    """For each span of days, whether one of them is marked for its person."""
    counts, offset = np.pad(marked.cumsum(axis=1), ((0, 0), (1, 0))), problem.days.start
    found: Bools = counts[person, last + 1 - offset] > counts[person, first - offset]
    return found
