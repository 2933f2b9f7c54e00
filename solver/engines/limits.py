"""Everyone's rules as two tables of whole numbers: rows of weighted facts, and carried levels."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.engines.arrays import (
    FINEST_UNIT,
    UNLIMITED,
    Bools,
    Floats,
    Ints,
    Sparse,
    common_unit,
    ints,
    sparse,
    typical_weights,
    units_down,
    units_up,
)
from solver.plan.tasks import Tasks
from solver.rules.primitives import Level, Limit, OnLines

# Terms in this tier are hard; in any other, their excess is charged.
BREACH_TIER = 0


class Rows(NamedTuple):
    """Person `p` may bring row `r` to `limit[p, r]` for nothing, and `give[p, r]` further at
    `rate[p, r]` a unit, counted in `tier[r]`. Anything beyond that is illegal.

    `typical[r]` is the weight of an ordinary fact in it, and `rising[r]` says that none is negative.
    """

    by_row: Sparse
    by_fact: Sparse
    limit: Ints
    give: Ints
    rate: Floats
    tier: Ints
    typical: Floats
    rising: Bools


class Levels(NamedTuple):
    """Task `t` adds `weight[l, t]` to level `l` at `step[l, t]`; `cap[p, l, step]` is the most allowed.

    A level whose `tier` is an objective's may pass its cap, at `rate[p, l]` a unit.
    """

    weight: Ints
    step: Ints
    drain: Ints
    cap: Ints
    tier: Ints
    rate: Floats
    typical: Floats

    def loads(self, done: Ints) -> Ints:
        """What some tasks add to each level at each step."""
        loads = np.zeros(self.cap.shape[1:], dtype=np.int64)
        np.add.at(loads, (np.arange(len(loads))[:, None], self.step[:, done]), self.weight[:, done])
        return loads

    def heights(self, done: Ints) -> Ints:
        totals = np.cumsum(self.loads(done) - self.drain[:, None], axis=1)
        found: Ints = totals - np.minimum.accumulate(np.minimum(totals, 0), axis=1)
        return found


class _Row(NamedTuple):
    facts: tuple[int, ...]
    weights: tuple[int, ...]
    most: int
    unit: float
    typical: float


def _whole_row(limit: Limit, never: int | None, soft: bool) -> _Row | None:
    """The limit in whole numbers, rounded to the safe side; None if nothing can break it."""
    terms = {fact: weight for fact, weight in limit.weights.items() if weight and fact != never}
    # What is over a soft limit or short of a minimum is charged for, so it too must be in whole units.
    exact = [*terms.values(), limit.most] if soft or limit.most < 0 else terms.values()
    unit = common_unit(exact) or FINEST_UNIT
    in_units = {weight: units_up(weight, unit) for weight in set(terms.values())}
    weights = {fact: in_units[weight] for fact, weight in terms.items()}
    most = units_down(limit.most, unit)
    overshoot = sum(weight for weight in weights.values() if weight > 0) - most
    if overshoot <= 0 or (limit.when is not None and limit.when == never):
        return None
    typical = sum(map(abs, weights.values())) / len(weights) if weights else 1
    if limit.when is not None:
        # Raising both sides by all that the row could overshoot makes it bind only with that fact.
        weights[limit.when] = weights.get(limit.when, 0) + overshoot
        most += overshoot
    facts = tuple(sorted(weights))
    return _Row(facts, tuple(weights[fact] for fact in facts), most, unit, typical)


def build_rows(terms: Sequence[tuple[int, OnLines]], tasks: Tasks, given: Bools, final: Bools) -> Rows:
    """`given[p]` marks the facts that hold by history and pins alone.

    A row that those already break is allowed that much and no more. If more work could mend it, as
    with a minimum of hours, what remains of the breach is charged ahead of every objective. Nothing
    can mend the lines that are `final`.
    """
    never = tasks.marks.get(frozenset())
    number: dict[object, int] = {}
    rows: list[_Row] = []
    placed: list[tuple[list[int], list[_Row]]] = []
    for order, (own_tier, term) in enumerate(terms):
        soft = own_tier != BREACH_TIER
        limits = (limit for limit in term.primitives if isinstance(limit, Limit))
        whole = [row for limit in limits if (row := _whole_row(limit, never, soft))]
        places = []
        for position, row in enumerate(whole):
            # Hard rules that differ only in their limit, as for part-timers, share a row.
            key = (order, position) if soft else (row.facts, row.weights)
            places.append(number.setdefault(key, len(rows)))
            if places[-1] == len(rows):
                rows.append(row)
        placed.append((places, whole))

    by_row = sparse([row.facts for row in rows], [row.weights for row in rows])
    by_fact = by_row.transposed(given.shape[1])
    shape = len(given), len(rows)
    limit, give, rate = np.full(shape, UNLIMITED), np.zeros(shape, dtype=np.int64), np.zeros(shape)
    tier = np.full(len(rows), BREACH_TIER)
    unit = np.array([row.unit for row in rows])
    for (own_tier, term), (places, whole) in zip(terms, placed, strict=True):
        cells = np.ix_(ints(term.rates), ints(places))
        np.minimum.at(limit, cells, ints(row.most for row in whole))
        if own_tier != BREACH_TIER:
            give[cells], tier[places] = UNLIMITED, own_tier
            rate[cells] = np.outer(list(term.rates.values()), unit[places])

    rising = np.array([min(row.weights, default=0) >= 0 for row in rows], dtype=bool)
    for person, facts in enumerate(given):
        forced = np.maximum(0, by_fact.add_up(np.flatnonzero(facts), len(rows)) - limit[person])
        forced[give[person] > 0] = 0
        mendable = (forced > 0) & ~rising & ~final[person]
        limit[person] += forced * ~mendable
        give[person, mendable], rate[person, mendable] = forced[mendable], unit[mendable]
    return Rows(
        by_row, by_fact, limit, give, rate, tier, np.array([row.typical for row in rows], float), rising
    )


def build_levels(terms: Sequence[tuple[int, OnLines]], fixed: Bools) -> Levels:
    """Where the `fixed` tasks alone take a hard level past its limit, it may go that high and no higher."""
    found = [
        (tier, term.rates, level)
        for tier, term in terms
        for level in term.primitives
        if isinstance(level, Level)
    ]
    people, task_count = fixed.shape
    steps = max([1, *(len(level.steps) for *_, level in found)])
    table = Levels(
        weight=np.zeros((len(found), task_count), dtype=np.int64),
        step=np.zeros((len(found), task_count), dtype=np.int64),
        drain=np.zeros(len(found), dtype=np.int64),
        cap=np.full((people, len(found), steps), UNLIMITED),
        tier=ints(tier for tier, *_ in found),
        rate=np.zeros((people, len(found))),
        typical=np.ones(len(found)),
    )
    for index, (tier, rates, level) in enumerate(found):
        amounts = [level.drain, level.most, *(w for step in level.steps for w in step.values())]
        unit = common_unit(amounts) or FINEST_UNIT
        table.drain[index] = units_down(level.drain, unit)
        for step, weights in enumerate(level.steps):
            for task, weight in weights.items():
                table.weight[index, task], table.step[index, task] = units_up(weight, unit), step
        limited = slice(level.first_limited, len(level.steps))
        for person, rate in rates.items():
            forced = table.heights(np.flatnonzero(fixed[person]))[index] * (tier == BREACH_TIER)
            table.cap[person, index, limited] = np.maximum(forced[limited], units_down(level.most, unit))
            table.rate[person, index] = rate * unit * (tier != BREACH_TIER)
    return table._replace(typical=typical_weights(table.weight))
