"""Every legal line, listed once, where there are few enough: a week, or a fortnight of one shift."""

from collections.abc import Sequence
from typing import NamedTuple

import numpy as np

from solver.engines.arrays import Floats, Ints, Sparse
from solver.engines.compiled import kernel, part
from solver.engines.instance import Instance
from solver.engines.limits import BREACH_TIER, Levels, Rows
from solver.engines.lines.pools import Offer, Pool, Windows

MOST_LINES = 3_000_000
MOST_LINES_PRICED = 8_000_000
# Lines multiply, so half the period shows quickly when the whole has far too many.
MOST_HALF_LINES = 12_000
_LINES_OFFERED = 6


class _Tree(NamedTuple):
    """Line `n` is line `parent[n]` with `task[n]` added; line 0 is empty. `values[k, n]` is as in
    `line_values`. A line that is only a step towards legal ones has an infinite `barrier`."""

    parent: Ints
    task: Ints
    barrier: Floats
    values: Floats


class _Line(NamedTuple):
    """The line being built."""

    fact_count: Ints
    excess: Ints
    load: Ints
    values: Floats
    broken_for_good: Ints
    broken_for_now: Ints


class Listing:
    def __init__(self, trees: dict[int, _Tree]) -> None:
        self._trees = trees
        self._prices = np.empty(max(len(tree.task) for tree in trees.values()))
        self._barriers: dict[int, Floats] = {}
        self._windows: Windows = ()

    @classmethod
    def of(cls, instance: Instance, pools: Sequence[Pool]) -> "Listing | None":
        """None if the lines are too many."""
        scratch = _Tree(
            parent=np.zeros(MOST_LINES, dtype=np.int64),
            task=np.zeros(MOST_LINES, dtype=np.int64),
            barrier=np.zeros(MOST_LINES),
            values=np.zeros((len(instance.tiers.constant) + len(instance.spreads.form), MOST_LINES)),
        )
        trees: dict[int, _Tree] = {}
        most = min(MOST_LINES, MOST_LINES_PRICED // len(pools))
        for pool in pools:
            if pool.kind not in trees:
                tasks = np.flatnonzero(pool.tasks)
                if _list(instance, pool, tasks[: len(tasks) // 2], scratch, MOST_HALF_LINES) < 0:
                    return None
                if (count := _list(instance, pool, tasks, scratch, most)) < 0:
                    return None
                trees[pool.kind] = _Tree._make(array[..., :count].copy() for array in scratch)
        return cls(trees)

    def sums(self, place: int) -> Floats:
        """What some legal line has at a place among `line_values`, in order."""
        found = [tree.values[place, tree.barrier == 0] for tree in self._trees.values()]
        return np.unique(np.concatenate([np.unique(own).round(7) for own in found]))

    def cheapest(self, pool: Pool, task_prices: Floats, tier_prices: Floats, windows: Windows) -> Offer:
        """A line's price is that of its tasks, plus each tier's price times its charges there."""
        tree = self._trees[pool.kind]
        best, prices = np.zeros(_LINES_OFFERED, dtype=np.int64), np.full(_LINES_OFFERED, np.inf)
        offered = min(_LINES_OFFERED, len(pool.people))
        barrier = self._barrier(pool.kind, windows)
        _price(tree, barrier, task_prices, tier_prices, self._prices, best[:offered], prices[:offered])
        found = zip(best.tolist(), prices.tolist(), strict=True)
        return Offer(
            [(_tasks_of(tree, line), price) for line, price in found if price < np.inf], prices.min()
        )

    def _barrier(self, kind: int, windows: Windows) -> Floats:
        if windows != self._windows:
            self._windows, self._barriers = windows, {}
        if kind not in self._barriers:
            tree = self._trees[kind]
            barrier = self._barriers[kind] = tree.barrier.copy()
            for place, least, most in windows:
                barrier[(tree.values[place] < least) | (tree.values[place] > most)] = np.inf
        return self._barriers[kind]


def _tasks_of(tree: _Tree, line: int) -> Ints:
    tasks = []
    while line:
        tasks.append(tree.task[line])
        line = tree.parent[line]
    return np.array(tasks[::-1], dtype=np.int64)


def _list(instance: Instance, pool: Pool, tasks: Ints, tree: _Tree, most: int) -> int:
    person, rows, levels, tiers = pool.people[0], instance.rows, instance.levels, instance.tiers
    fixed, given = np.flatnonzero(instance.fixed[person]), instance.given[person]
    excess = instance.activity(given) - rows.limit[person]
    spreads = instance.spreads
    charged = np.bincount(rows.tier, np.maximum(0, excess) * rows.rate[person], len(tiers.constant))
    worth = np.vstack([tiers.fact_cost[:, person], spreads.weight * spreads.scale[:, [person]]])
    line = _Line(
        instance.facts_of_task.add_up(fixed, instance.facts),
        excess,
        levels.loads(fixed),
        np.append(charged, spreads.offset[:, person]) + worth @ given,
        *(np.zeros(1, dtype=np.int64) for _ in range(2)),
    )
    return _walk(rows, levels, instance.facts_of_task, worth, person, tasks, line, tree, most)


@part
def _flip(rows: Rows, implied: Sparse, worth: Floats, person: int, line: _Line, task: int, sign: int) -> None:
    for fact in implied.columns[implied.start[task] : implied.start[task + 1]]:
        line.fact_count[fact] += sign
        if line.fact_count[fact] != (sign > 0):
            continue
        for tier in range(len(line.values)):
            line.values[tier] += sign * worth[tier, fact]
        for entry in range(rows.by_fact.start[fact], rows.by_fact.start[fact + 1]):
            row = rows.by_fact.columns[entry]
            before = line.excess[row]
            after = line.excess[row] = before + sign * rows.by_fact.values[entry]
            if before > 0 or after > 0:
                line.values[rows.tier[row]] += (max(0, after) - max(0, before)) * rows.rate[person, row]
                broken = line.broken_for_good if rows.rising[row] else line.broken_for_now
                broken[0] += (after > rows.give[person, row]) - (before > rows.give[person, row])


@part
def _load(levels: Levels, line: _Line, task: int, sign: int) -> None:
    for level in range(len(levels.drain)):
        line.load[level, levels.step[level, task]] += sign * levels.weight[level, task]


@part
def _overflow(levels: Levels, person: int, line: _Line, level: int) -> int:
    height = overflow = 0
    for step in range(line.load.shape[1]):
        height = max(0, height + line.load[level, step] - levels.drain[level])
        overflow += max(0, height - levels.cap[person, level, step])
    return overflow


@kernel
def _walk(
    rows: Rows,
    levels: Levels,
    implied: Sparse,
    worth: Floats,
    person: int,
    tasks: Ints,
    line: _Line,
    tree: _Tree,
    most: int,
) -> int:
    """Depth first over `tasks`. Returns how many lines it put in the tree, or -1 if there are over `most`."""
    count, node, position, is_new = 1, 0, 0, True
    while True:
        if is_new:
            tree.barrier[node] = np.inf if line.broken_for_now[0] else 0
            for tier in range(len(line.values)):
                tree.values[tier, node] = line.values[tier]
            for level, tier in enumerate(levels.tier):
                tree.values[tier, node] += _overflow(levels, person, line, level) * levels.rate[person, level]
        is_new = False
        if position < len(tasks):
            task = tasks[position]
            _flip(rows, implied, worth, person, line, task, 1)
            _load(levels, line, task, 1)
            is_new = not line.broken_for_good[0]
            for level, tier in enumerate(levels.tier):
                is_new = is_new and (tier != BREACH_TIER or not _overflow(levels, person, line, level))
        elif node:
            task, node, position = tree.task[node], tree.parent[node], 0
            while tasks[position] != task:
                position += 1
        else:
            return count
        position += 1
        if not is_new:
            _flip(rows, implied, worth, person, line, task, -1)
            _load(levels, line, task, -1)
        elif count == most:
            return -1
        else:
            tree.parent[count], tree.task[count] = node, task
            node, count = count, count + 1


@kernel
def _price(
    tree: _Tree,
    barrier: Floats,
    task_prices: Floats,
    tier_prices: Floats,
    sums: Floats,
    best: Ints,
    prices: Floats,
) -> None:
    """Keep the cheapest line of each of `len(best)` stretches of the list, which makes them differ."""
    sums[0] = 0
    for stretch in range(len(best)):
        for line in range(len(barrier) * stretch // len(best), len(barrier) * (stretch + 1) // len(best)):
            if line:
                sums[line] = sums[tree.parent[line]] + task_prices[tree.task[line]]
            if barrier[line] == 0:
                price = sums[line]
                for tier in range(len(tier_prices)):
                    price += tier_prices[tier] * tree.values[tier, line]
                if price < prices[stretch]:
                    best[stretch], prices[stretch] = line, price
