"""The compiled search for cheap paths: a table of cheapest completions, then a beam guided by it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.engines.arrays import Floats, Ints, ints
from solver.engines.compiled import kernel, part
from solver.engines.lines.graph import Graph

Table = NDArray[np.float32]
_TOLL_ROUNDS = 3


class Resources(NamedTuple):
    """Effect `e` uses `use[e, r]` of resource `r`, whose total must end between `least` and `most`.

    Resource 0 is counted exactly: before day `d` it is within `width` values from `low[d]`. Each other one
    is charged a `toll` a unit, which is kept from one search to the next.
    """

    use: Ints
    least: Ints
    most: Ints
    toll: Floats
    low: Ints
    width: int


class Beam(NamedTuple):
    """Partial paths, by day and label. `rank` is a label's price with tolls and its cheapest completion."""

    node: Ints
    parent: Ints
    effect: Ints
    price: Floats
    used: Ints
    rank: Floats
    key: Ints

    @classmethod
    def of(cls, days: int, width: int, resources: int) -> "Beam":
        node, parent, effect = np.zeros((3, days + 1, width), dtype=np.int64)
        used = np.zeros((days + 1, width, resources), dtype=np.int64)
        return cls(
            node, parent, effect, np.zeros((days + 1, width)), used, np.zeros(width), ints([0] * width)
        )

    def effects_to(self, label: int) -> Ints:
        """The working days' effects on the path to one of the last day's labels."""
        found = []
        for day in range(len(self.node) - 1, 0, -1):
            found.append(self.effect[day, label])
            label = self.parent[day, label]
        return ints(filter(None, reversed(found)))


@part
def _with_tolls(resources: Resources, prices: Floats, effect: int) -> float:
    price = prices[effect]
    for resource in range(1, len(resources.toll)):
        price += resources.toll[resource] * resources.use[effect, resource]
    return float(price)


@part
def _fill_table(graph: Graph, resources: Resources, prices: Floats, ending: Floats, to_go: Table) -> None:
    """`to_go[node, total - low]` is the least that finishing from there costs, with tolls."""
    width, days = resources.width, len(graph.day_node) - 2
    for place in range(width):
        to_go[graph.day_node[days], place] = ending[place]
    for day in range(days - 1, -1, -1):
        for node in range(graph.day_node[day], graph.day_node[day + 1]):
            own = to_go[node]
            for place in range(width):
                own[place] = np.inf
            for arc in range(graph.node_arc[node], graph.node_arc[node + 1]):
                effect = graph.effect[arc]
                if prices[effect] == np.inf:
                    continue
                price, then = np.float32(_with_tolls(resources, prices, effect)), to_go[graph.head[arc]]
                shift = resources.use[effect, 0] + resources.low[day] - resources.low[day + 1]
                here, there = np.uint64(max(0, -shift)), np.uint64(max(0, shift))
                for step in range(np.uint64(max(0, width - abs(shift)))):
                    value, known = then[there + step] + price, own[here + step]
                    own[here + step] = value if value < known else known


@part
def _grow_beam(graph: Graph, resources: Resources, prices: Floats, to_go: Table, beam: Beam) -> int:
    """Returns how many labels reach the end."""
    count, kinds, days = 1, len(resources.toll), len(graph.day_node) - 2
    for day in range(days):
        filled, worst = 0, 0
        for label in range(count):
            node, tolls = beam.node[day, label], 0.0
            for resource in range(1, kinds):
                tolls += resources.toll[resource] * beam.used[day, label, resource]
            for arc in range(graph.node_arc[node], graph.node_arc[node + 1]):
                effect, head = graph.effect[arc], graph.head[arc]
                place = beam.used[day, label, 0] + resources.use[effect, 0] - resources.low[day + 1]
                if prices[effect] == np.inf or not 0 <= place < resources.width:
                    continue
                rank = (
                    beam.price[day, label]
                    + tolls
                    + _with_tolls(resources, prices, effect)
                    + to_go[head, place]
                )
                if rank >= (beam.rank[worst] if filled == len(beam.rank) else np.inf):
                    continue
                key, fits = head, True
                for resource in range(kinds):
                    used = beam.used[day, label, resource] + resources.use[effect, resource]
                    fits &= used <= resources.most[resource] and (
                        day < days - 1 or used >= resources.least[resource]
                    )
                    key = key * 1_000_003 + used
                # Of two labels in one state, only the cheaper matters; at the end, both are lines to offer.
                target = 0 if day < days - 1 else filled
                while target < filled and beam.key[target] != key:
                    target += 1
                if not fits or (target < filled and beam.rank[target] <= rank):
                    continue
                if target == len(beam.rank):
                    target = worst
                filled = max(filled, target + 1)
                beam.rank[target], beam.key[target] = rank, key
                beam.node[day + 1, target], beam.parent[day + 1, target] = head, label
                beam.effect[day + 1, target] = effect
                beam.price[day + 1, target] = beam.price[day, label] + prices[effect]
                for resource in range(kinds):
                    beam.used[day + 1, target, resource] = (
                        beam.used[day, label, resource] + resources.use[effect, resource]
                    )
                for other in range(filled):
                    worst = other if beam.rank[other] > beam.rank[worst] else worst
        count = filled
    return count


@part
def _adjust_tolls(
    graph: Graph, resources: Resources, prices: Floats, to_go: Table, beam: Beam, gap: float
) -> None:
    """One subgradient step, from how far the cheapest path with tolls passes each limit."""
    excess = beam.key  # Free between searches, and wide enough by construction.
    for resource in range(len(resources.toll)):
        excess[resource] = 0
    node = 0
    for day in range(len(graph.day_node) - 2):
        best, chosen = np.inf, graph.node_arc[node]
        for arc in range(graph.node_arc[node], graph.node_arc[node + 1]):
            place = excess[0] + resources.use[graph.effect[arc], 0] - resources.low[day + 1]
            if 0 <= place < resources.width:
                value = _with_tolls(resources, prices, graph.effect[arc]) + to_go[graph.head[arc], place]
                if value < best:
                    best, chosen = value, arc
        node = graph.head[chosen]
        for resource in range(len(resources.toll)):
            excess[resource] += resources.use[graph.effect[chosen], resource]
    norm = 0
    for resource in range(1, len(resources.toll)):
        used, toll = excess[resource], resources.toll[resource]
        above = toll > 0 or (toll == 0 and used > resources.most[resource])
        below = toll < 0 or (toll == 0 and used < resources.least[resource])
        excess[resource] = (
            used - resources.most[resource] if above else (used - resources.least[resource]) * below
        )
        norm += excess[resource] ** 2
    for resource in range(1, len(resources.toll) if norm else 0):
        toll = resources.toll[resource] + gap * excess[resource] / norm
        resources.toll[resource] = toll if toll * resources.toll[resource] >= 0 else 0


@kernel
def search_paths(
    graph: Graph, resources: Resources, prices: Floats, ending: Floats, to_go: Table, beam: Beam
) -> tuple[int, float]:
    """Leaves paths in the beam's last day. Returns how many, and a price that no path is under."""
    bound, found, cheapest = -np.inf, 0, np.inf
    for attempt in range(_TOLL_ROUNDS):
        _fill_table(graph, resources, prices, ending, to_go)
        relaxed = to_go[0, 0] if resources.low[0] == 0 else np.inf
        if relaxed == np.inf:
            return 0, np.inf
        for resource in range(1, len(resources.toll)):
            toll = resources.toll[resource]
            relaxed -= toll * (resources.most[resource] if toll > 0 else resources.least[resource])
        bound = max(bound, relaxed)
        found = _grow_beam(graph, resources, prices, to_go, beam)
        for label in range(found):
            beam.price[-1, label] += ending[beam.used[-1, label, 0] - resources.low[-1]]
            cheapest = min(cheapest, beam.price[-1, label])
        gap = cheapest - relaxed if cheapest < np.inf else 1 + abs(relaxed) / 10
        if found and gap < 1e-3:
            break
        _adjust_tolls(graph, resources, prices, to_go, beam, gap * 0.7**attempt)
    return found, bound
