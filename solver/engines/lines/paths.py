"""Cheap lines as shortest paths, where they are too many to list.

Short-range rules are in a graph. Totals over the period are resources along a path: one of them, usually
hours, is counted exactly, and the rest are priced and then enforced in a beam search.
"""

import math
from collections.abc import Sequence
from dataclasses import dataclass, field

import numpy as np

from solver.engines.arrays import UNLIMITED, Bools, Floats, Ints, Sparse, ints
from solver.engines.instance import Instance
from solver.engines.limits import BREACH_TIER
from solver.engines.lines.graph import Graph, GraphBuilder, spans_of
from solver.engines.lines.path_kernel import Beam, Resources, search_paths
from solver.engines.lines.pools import Offer, Pool, Windows

_LONGEST_LOCAL_ROW = 10
_MOST_RESOURCES = 32
# Past this many values of the counted total, only a band about an even pace is searched.
_WIDEST_BAND = 128
_BEAM_WIDTH = 32
_LINES_OFFERED = 2


@dataclass
class _Total:
    """Rows that bound one sum. Each of `charges` is a soft row: (tier, rate, weight of a unit, room)."""

    weights: Ints
    least: int = 0
    most: int = UNLIMITED
    charges: list[tuple[int, float, int, int]] = field(default_factory=list)


@dataclass(frozen=True)
class _Kind:
    graph: Graph
    resources: Resources
    charges: list[tuple[int, float, int, int]]
    complete: bool


class Paths:
    """It offers only lines that meet every minimum."""

    def __init__(self, instance: Instance, effects: Sparse, kinds: dict[int, _Kind]) -> None:
        self._instance = instance
        self._effects = effects
        self._owners = effects.owners()
        self._task = np.append(effects.columns, 0)[effects.start[:-1]]
        self._kinds = kinds
        nodes = max(len(kind.graph.node_arc) for kind in kinds.values())
        resources = max(len(kind.resources.most) for kind in kinds.values())
        self._to_go = np.empty((nodes, max(kind.resources.width for kind in kinds.values())), np.float32)
        self._beam = Beam.of(instance.plan.days, _BEAM_WIDTH, resources)

    @classmethod
    def of(cls, instance: Instance, pools: Sequence[Pool]) -> "Paths | None":
        """None if some rule fits neither the graph nor a total over the period."""
        rows, spans = instance.rows, spans_of(instance)
        local = (rows.typical == 1) & (spans.row_last - spans.row_first <= _LONGEST_LOCAL_ROW)
        local &= rows.tier == BREACH_TIER
        applies = (rows.limit < UNLIMITED) & (spans.row_last >= 0)
        if len(instance.levels.drain) or (applies & ~local).sum(axis=1).max() > _MOST_RESOURCES:
            return None
        watched = np.array(instance.tiers.fact_cost.any(axis=(0, 1)))
        watched[rows.by_row.columns[~local[rows.by_row.owners()]]] = True
        builder = GraphBuilder(instance, spans, watched)
        graphs: dict[bytes, Graph | None] = {}
        parts = {}
        for pool in {pool.kind: pool for pool in pools}.values():
            person = pool.people[0]
            given, kept = instance.given[person], applies[person] & local
            room = rows.limit[person] - instance.activity(given)
            if (key := (room * kept).tobytes() + kept.tobytes() + given.tobytes()) not in graphs:
                graphs[key] = builder.build(room, kept, given)
            totals = _totals(instance, person, room, np.flatnonzero(applies[person] & ~local))
            if (graph := graphs[key]) is None or totals is None:
                return None
            parts[pool.kind] = pool, graph, totals
        effects = builder.effects()
        return cls(instance, effects, {kind: _kind(instance, effects, *part) for kind, part in parts.items()})

    def cheapest(self, pool: Pool, task_prices: Floats, tier_prices: Floats, windows: Windows) -> Offer:
        kind, person = self._kinds[pool.kind], pool.people[0]
        fact_prices = tier_prices @ self._instance.tiers.fact_cost[:, person]
        constant = fact_prices @ self._instance.given[person]
        fact_prices[: len(task_prices)] += task_prices
        prices = np.bincount(self._owners, fact_prices[self._effects.columns], len(self._task)).astype(float)
        resources = kind.resources
        total = resources.low[-1] + np.arange(resources.width)
        ending = np.where((total >= resources.least[0]) & (total <= resources.most[0]), 0, np.inf)
        for tier, rate, weight, room in kind.charges:
            ending += tier_prices[tier] * rate * np.maximum(0, weight * total - room)
        beam = self._beam
        found, bound = search_paths(kind.graph, resources, prices, ending, self._to_go, beam)
        best = np.argsort(beam.price[-1, :found])[:_LINES_OFFERED]
        lines = [(self._task[beam.effects_to(label)], beam.price[-1, label] + constant) for label in best]
        # The table is in single precision.
        return Offer(
            lines,
            (bound - 1e-5 * abs(bound) if bound < np.inf else bound) + constant if kind.complete else -np.inf,
        )


def _totals(instance: Instance, person: int, room: Ints, long_rows: Ints) -> list[_Total] | None:
    """The one to count exactly comes first. None if a row is not a plain maximum or minimum."""
    rows, found = instance.rows, dict[bytes, _Total]()
    for row in long_rows.tolist():
        facts, values = rows.by_row.row(row)
        if values.min() < 0 < values.max():
            return None
        unit = math.gcd(*np.unique(values).tolist()) * (1 if rows.rising[row] else -1)
        weights = np.zeros(instance.facts, dtype=np.int64)
        weights[facts] = values // unit
        total = found.setdefault(weights.tobytes(), _Total(weights))
        if rows.tier[row] != BREACH_TIER:
            total.charges.append((rows.tier[row], rows.rate[person, row], unit, room[row]))
        elif unit > 0:
            total.most = min(total.most, room[row] // unit)
        else:
            total.least = max(total.least, -(room[row] // -unit))
    ranked = sorted(found.values(), key=lambda t: (not t.charges, t.least <= 0, -t.weights.sum()))
    return ranked or [_Total(np.zeros(instance.facts, dtype=np.int64))]


def _kind(instance: Instance, effects: Sparse, pool: Pool, graph: Graph, totals: list[_Total]) -> _Kind:
    usable = np.append(pool.tasks[effects.columns[effects.start[1:-1]]][::-1], True)[::-1]
    day = np.append(0, instance.task_day[effects.columns[effects.start[1:-1]]])
    owners = effects.owners()
    uses = [
        np.bincount(owners, t.weights[effects.columns], len(day)).astype(np.int64) * usable for t in totals
    ]
    binding = [0, *(i for i, total in enumerate(totals) if i and (total.least or uses[i].sum() > total.most))]

    counted, days = totals[0], instance.plan.days
    by_day = np.zeros(days + 1, dtype=np.int64)
    np.maximum.at(by_day, day + 1, uses[0])
    reach = np.cumsum(by_day)
    low, high = np.maximum(0, counted.least - (reach[-1] - reach)), np.minimum(reach, counted.most)
    width = max(1, int((high - low).max()) + 1)
    narrowed = width > max(_WIDEST_BAND, 16 * by_day.max()) and counted.least > 0
    if narrowed:
        width = max(_WIDEST_BAND * 3 // 4, 12 * int(by_day.max()))
        low = np.maximum(0, reach * (counted.least + high[-1]) // (2 * reach[-1]) - width // 2)
    resources = Resources(
        use=np.ascontiguousarray(np.array(uses)[binding].T),
        least=ints(totals[i].least for i in binding),
        most=ints(totals[i].most for i in binding),
        toll=np.zeros(len(binding)),
        low=low,
        width=int(width),
    )
    complete = not narrowed and _one_task_a_day(instance, pool.people[0], pool.tasks)
    return _Kind(graph, resources, counted.charges, complete)


def _one_task_a_day(instance: Instance, person: int, usable: Bools) -> bool:
    """Whether some row keeps each day's tasks apart, so that paths are all the lines there are."""
    rows, table = instance.rows, instance.rows.by_row
    owners, is_task = table.owners(), table.columns < len(usable)
    exclusive = rows.rising & (rows.limit[person] + rows.give[person] <= 1)
    entries = np.flatnonzero(is_task & exclusive[owners])
    entries = entries[usable[table.columns[entries]]]
    days = instance.plan.days
    pairs, counts = np.unique(
        owners[entries] * days + instance.task_day[table.columns[entries]], return_counts=True
    )
    covered = np.ones(days, dtype=np.int64)
    np.maximum.at(covered, pairs % days, counts)
    return bool((covered >= np.bincount(instance.task_day[usable], minlength=days)).all())
