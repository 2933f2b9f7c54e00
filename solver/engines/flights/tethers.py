"""Ways out and home for people whom history or pins leave at another airport."""

import itertools
import math
from collections.abc import Iterator
from enum import Enum

import numpy as np

from solver.engines.arrays import Ints
from solver.engines.flights.judging import STRICT
from solver.engines.flights.master import Master
from solver.engines.flights.places import FLAG_BITS, NONE, PAST
from solver.engines.flights.pricing import Pricer
from solver.engines.flights.problem import Lines, Problem
from solver.plan.time import DAY

_REACH = 2 * DAY, 8 * DAY, 60 * DAY
_MUST = -1e4
_CANDIDATES = 400


class _Fare(Enum):
    """What a way is chosen for: the seats that it fills, its cost, or adding no flight hours."""

    EARNING, CHEAPEST, PASSENGER = range(3)


def complete_trips(master: Master, pricers: list[Pricer], lines: Lines) -> Lines:
    """Each loose end in turn gets the best trip through it at the master's prices, or else the cheapest."""
    problem, lines = master.pools.problem, lines.copy()
    fill = problem.fill(lines)
    for person in np.flatnonzero(problem.world.people["gaps"] * problem.movable).tolist():
        # A good trip through one end may use up what the next one needs, so plainer ways are tried in turn.
        best = lines[person]
        for fares in (list(_Fare)[first:] for first in range(len(_Fare))):
            if _loose_ends(problem, person, best):
                line = _tied(master, pricers, person, lines[person], fill, fares)
                best = min(best, line, key=lambda each: len(_loose_ends(problem, person, each)))
        fill += problem.fill(best) - problem.fill(lines[person])
        lines[person] = best
    return lines


def _tied(
    master: Master, pricers: list[Pricer], person: int, line: Ints, fill: Ints, fares: list[_Fare]
) -> Ints:
    tried: set[tuple[int, int]] = set()
    while ends := [(end, len(line[line >= 0])) for end in _loose_ends(master.pools.problem, person, line)]:
        if (untried := next((end for end in ends if end not in tried), None)) is None:
            break
        tried.add(untried)
        manners = itertools.product(_REACH, fares, (False, True))
        found = (_through(master, pricers, person, line, fill, untried[0], *manner) for manner in manners)
        line = next((each for each in found if each is not None), line)
    return line


def _loose_ends(problem: Problem, person: int, line: Ints) -> list[int]:
    """The places that someone cannot reach, or cannot go on from."""
    table, base = problem.places.table, problem.world.people["base"][person]
    ends, where, last = [], base, NONE
    for item in line[line >= 0].tolist():
        place = item >> FLAG_BITS
        is_leg = table["leg"][place] != NONE
        if (table["origin"][place] if is_leg else base) != where and not item & PAST:
            ends += [last] * int(where != base) + [place] * int(is_leg)
        where, last = table["destination"][place] if is_leg else base, place
    return ends + [last] * int(where != base)


def _through(
    master: Master,
    pricers: list[Pricer],
    person: int,
    line: Ints,
    fill: Ints,
    end: int,
    reach: int,
    fare: _Fare,
    is_alone: bool,
) -> Ints | None:
    """The line with a trip through a loose end that takes its other fixed legs too, unless `is_alone`."""
    pools, problem = master.pools, master.pools.problem
    pool, table, own = pools.of_person[person], problem.places.table, line[line >= 0] >> FLAG_BITS
    prices = master.prices(pool, master.programme.prices * (fare is _Fare.EARNING))
    absences, offset = (
        np.cumsum([0, *(problem.world.absent[person] | problem.held[person])]),
        problem.days.start,
    )
    near = np.abs(table["start"] - table["start"][end]) < reach
    usable = pools.eligible[pool] & (fill < problem.places.room) & near
    usable &= absences[table["last_day"] + 1 - offset] == absences[table["first_day"] - offset]
    usable &= ~table["operated"] | (fare is not _Fare.PASSENGER)
    charges = np.where(usable, prices.place, math.inf)
    charges[own[near[own]]] = 0 if is_alone else _MUST
    charges[end] = 10 * _MUST
    # A way home may also be found by itself, as where the duty before it is history that broke a limit.
    legs = table[: len(problem.places.legs)]
    onward = (legs["origin"] == table["destination"][end]) & (legs["start"] > table["end"][end])
    starts = pricers[pool].from_base | onward | np.isin(legs["leg"], table["leg"][own])
    found = pricers[pool].cheapest(prices._replace(place=charges), _CANDIDATES, math.inf, starts)

    drafts = np.array([line, *_drafts(problem, line, end, found.trips[np.argsort(found.values)])])
    tiers = problem.judge(drafts, np.full(len(drafts), person), STRICT).tiers[:, 0]
    before = len(_loose_ends(problem, person, line))
    mended = (
        draft for draft in drafts[tiers < math.inf] if len(_loose_ends(problem, person, draft)) < before
    )
    return next(mended, None)


def _drafts(problem: Problem, line: Ints, end: int, trips: Lines) -> Iterator[Ints]:
    """The line with each trip; then with only its part just before the loose end, or just after."""
    own, starts = line[line >= 0], problem.places.table["start"]
    times = [-math.inf, *starts[own >> FLAG_BITS].tolist(), math.inf]
    at = 1 + int(np.argmax(own >> FLAG_BITS == end))
    for opens, closes in ((times[0], times[-1]), times[at - 1 : at + 1], times[at : at + 2]):
        leaves = starts[trips >> FLAG_BITS]
        new = (
            (trips >= 0)
            & (opens < leaves)
            & (leaves < closes)
            & ~np.isin(trips >> FLAG_BITS, own >> FLAG_BITS)
        )
        for added in dict.fromkeys(
            tuple(trip[chosen].tolist()) for trip, chosen in zip(trips, new, strict=True)
        ):
            if 0 < len(added) <= len(line) - len(own):
                items = problem.in_order(np.concatenate([own, added]))
                yield np.concatenate([items, line[len(items) :]])
