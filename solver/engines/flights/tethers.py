"""Ways out and home for people whom history or pins leave at another airport."""

import math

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


def complete_trips(master: Master, pricers: list[Pricer], lines: Lines) -> Lines:
    """Each loose end in turn gets the best trip through it at the master's prices, or else the cheapest."""
    problem, lines = master.pools.problem, lines.copy()
    fill = problem.fill(lines)
    for person in np.flatnonzero(problem.world.people["gaps"]).tolist():
        tried: set[int] = set()
        while ends := [place for place in _loose_ends(problem, person, lines[person]) if place not in tried]:
            tried.add(ends[0])
            for reach, keenness in ((reach, keenness) for reach in _REACH for keenness in (1, 0)):
                line = _through(master, pricers, person, lines[person], fill, ends[0], reach, keenness)
                if line is not None:
                    fill += problem.fill(line) - problem.fill(lines[person])
                    lines[person] = line
                    break
    return lines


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
    keenness: float,
) -> Ints | None:
    pools, problem = master.pools, master.pools.problem
    pool, table, own = pools.of_person[person], problem.places.table, line[line >= 0]
    prices = master.prices(pool, master.programme.prices * keenness)
    absences = np.cumsum([0, *problem.world.absent[person]])
    present = (
        absences[table["last_day"] + 1 - problem.days.start]
        == absences[table["first_day"] - problem.days.start]
    )
    near = np.abs(table["start"] - table["start"][end]) < reach
    charges = np.where(
        pools.eligible[pool] & (fill < problem.places.room) & present & near, prices.place, math.inf
    )
    mine = own[near[own >> FLAG_BITS]] >> FLAG_BITS
    charges[mine] = _MUST
    # A way home may also be found by itself, where the duty before it is history that broke a limit.
    legs = table[: len(problem.places.legs)]
    starts = pricers[pool].from_base | (
        (legs["origin"] == table["destination"][end]) & (legs["start"] > table["end"][end])
    )
    starts[table["leg"][mine][table["leg"][mine] != NONE]] = True
    found = pricers[pool].cheapest(prices._replace(place=charges), _CANDIDATES, math.inf, starts)

    drafts = np.full((len(found.trips) + 1, len(line)), NONE)
    drafts[0] = line
    for draft, trip in zip(drafts[1:], found.trips[np.argsort(found.values)], strict=True):
        items = problem.in_order(np.concatenate([own, trip[(trip >= 0) & ~np.isin(trip >> FLAG_BITS, mine)]]))
        draft[: len(items)] = items if len(items) <= len(draft) else line
    tiers = problem.judge(drafts, np.full(len(drafts), person), STRICT).tiers[:, 0]
    for draft in drafts[tiers < math.inf]:
        if len(_loose_ends(problem, person, draft)) < len(_loose_ends(problem, person, line)):
            return np.asarray(draft)
    return None
