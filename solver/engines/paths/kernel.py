"""The compiled search for cheap paths: a table of cheapest completions, then a beam guided by it."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.engines.arrays import Floats, Ints, Sparse
from solver.engines.compiled import kernel, part
from solver.engines.paths.graph import Graph

Table = NDArray[np.float32]
HARD = np.inf
_FASTER, _SLOWER = 1.4, 0.5
_MIX = 0x1E3779B97F4A7C15


class Course(NamedTuple):
    """The way from node `start` on day `first` to node `end`, `len(low) - 1` days later.

    Effects are renumbered from `shift + 1`, and 0 stays the day off. Each takes a `task` at a `cost`, and
    adds `counted` to the one total that is followed exactly. Before each day, that total is among `size`
    values from `low`; its last value costs `ending`.
    """

    first: int
    start: int
    end: int
    shift: int
    task: Ints
    cost: Floats
    counted: Ints
    low: Ints
    size: Ints
    ending: Floats


class Carried(NamedTuple):
    """The rows that neither the graph nor the table knows. `use` is by effect, and `open` by day.

    Each unit beyond a row's `room` costs its `rate`. After each day, it can still fall by `fall[day, row]`
    and rise by `rise[day, row]`. The table sees only its `toll` a unit, which moves by `stride` after each
    search.
    """

    use: Sparse
    open: Sparse
    opens: Ints
    closes: Ints
    room: Ints
    rate: Floats
    fall: Ints
    rise: Ints
    toll: Floats
    stride: Floats


class Tanks(NamedTuple):
    """The levels: `load[effect, level]`, and by day what flows in anyway and the `cap`."""

    load: Ints
    inflow: Ints
    cap: Ints
    rate: Floats
    height: Ints


class Beam(NamedTuple):
    """Partial paths by day and label; `used` and `height` only for even and odd days.

    `price` has all that is already certain, and `rank` adds the least that is still to come.
    """

    node: Ints
    parent: Ints
    effect: Ints
    total: Ints
    price: Floats
    used: Ints
    height: Ints
    rank: Floats
    key: Ints
    tolled: Floats

    @classmethod
    def of(cls, days: int, width: int, rows: int, levels: int, effects: int) -> "Beam":
        node, parent, effect, total = np.zeros((4, days + 1, width), dtype=np.int64)
        used, height = (np.zeros((2, width, count), dtype=np.int64) for count in (rows, levels))
        ranks = np.zeros(width), np.zeros(width, dtype=np.int64), np.zeros(effects)
        return cls(node, parent, effect, total, np.zeros((days + 1, width)), used, height, *ranks)


@part
def _effect(graph: Graph, course: Course, arc: int) -> int:
    return int(max(0, graph.effect[arc] - course.shift))


@part
def _fill_table(graph: Graph, course: Course, tolled: Floats, to_go: Table) -> None:
    """`to_go[node, total - low]` is the least that finishing from there costs, with tolls."""
    days, origin = len(course.low) - 1, graph.day_node[course.first]
    for day in range(days, -1, -1):
        for node in range(graph.day_node[course.first + day], graph.day_node[course.first + day + 1]):
            own = to_go[node - origin]
            for place in range(course.size[day]):
                own[place] = course.ending[place] if node == course.end else np.inf
            for arc in range(graph.node_arc[node], graph.node_arc[node + 1] if day < days else 0):
                effect = _effect(graph, course, arc)
                if tolled[effect] == np.inf:
                    continue
                price, then = np.float32(tolled[effect]), to_go[graph.head[arc] - origin]
                shift = course.counted[effect] + course.low[day] - course.low[day + 1]
                count = min(course.size[day] - max(0, -shift), course.size[day + 1] - max(0, shift))
                # Unsigned indexes let the loop be vectorised.
                here, there = np.uint64(max(0, -shift)), np.uint64(max(0, shift))
                for step in range(np.uint64(max(0, count))):
                    value, known = then[there + step] + price, own[here + step]
                    own[here + step] = value if value < known else known


@part
def _outlook(rows: Carried, day: int, row: int, used: int) -> tuple[float, int]:
    """The least that a row will cost beside its future tolls, and whether it is past saving."""
    toll, left = rows.toll[row], rows.room[row] - used
    over = max(0, -left - rows.fall[day, row])
    value = toll * (max(0, left - rows.rise[day, row]) - left)
    if rows.rate[row] == HARD:
        return value, int(over > 0)
    return value + (rows.rate[row] - toll) * over, 0


@part
def _salt(row: int) -> int:
    """A number to weigh a row by, in the key that tells states apart."""
    mixed = (row + 7) * _MIX
    return (mixed ^ (mixed >> 29)) * _MIX


@part
def _used(rows: Carried, beam: Beam, day: int, label: int, row: int) -> int:
    return int(beam.used[day % 2, label, row]) if rows.opens[row] < day else 0


@part
def _height(tanks: Tanks, beam: Beam, day: int, label: int, level: int, effect: int) -> int:
    return int(
        max(0, beam.height[day % 2, label, level] + tanks.load[effect, level] + tanks.inflow[day, level])
    )


@part
def _choose_labels(
    graph: Graph, course: Course, rows: Carried, tanks: Tanks, to_go: Table, beam: Beam, day: int, count: int
) -> int:
    """The best ways on from the day's labels. Of two that reach one state, only the cheaper is kept."""
    filled, worst, width, origin = 0, 0, len(beam.rank), graph.day_node[course.first]
    for label in range(count):
        so_far, broken, state = beam.price[day, label], 0, 0
        for entry in range(rows.open.start[day], rows.open.start[day + 1]):
            row = rows.open.columns[entry]
            used = _used(rows, beam, day, label, row)
            value, lost = _outlook(rows, day, row, used)
            so_far, broken = so_far + value, broken + lost
            state += used * _salt(row) * (rows.closes[row] > day)
        node = beam.node[day, label]
        for arc in range(graph.node_arc[node], graph.node_arc[node + 1] if so_far < np.inf else 0):
            effect, head = _effect(graph, course, arc), graph.head[arc]
            total = beam.total[day, label] + course.counted[effect]
            if not 0 <= total - course.low[day + 1] < course.size[day + 1]:
                continue
            rank = so_far + beam.tolled[effect] + to_go[head - origin, total - course.low[day + 1]]
            if rank == np.inf:
                continue
            key, lost = (head * _MIX + total) * _MIX + state, broken
            for entry in range(rows.use.start[effect], rows.use.start[effect + 1]):
                row, amount = rows.use.columns[entry], rows.use.values[entry]
                used = _used(rows, beam, day, label, row)
                before, after = _outlook(rows, day, row, used), _outlook(rows, day, row, used + amount)
                rank += after[0] - before[0] - rows.toll[row] * amount
                lost += after[1] - before[1]
                key += amount * _salt(row) * (rows.closes[row] > day)
            for level in range(len(tanks.rate)):
                height = _height(tanks, beam, day, label, level, effect)
                key += height * _salt(-1 - level)
                if height > tanks.cap[day, level]:
                    rank += (height - tanks.cap[day, level]) * tanks.rate[level]
            if lost or rank >= (beam.rank[worst] if filled == width else np.inf):
                continue
            target = 0
            while target < filled and beam.key[target] != key:
                target += 1
            if target < filled and beam.rank[target] <= rank:
                continue
            target = worst if target == width else target
            filled = max(filled, target + 1)
            beam.rank[target], beam.key[target], beam.node[day + 1, target] = rank, key, head
            beam.parent[day + 1, target], beam.effect[day + 1, target] = label, effect
            if filled == width:
                for other in range(width):
                    worst = other if beam.rank[other] > beam.rank[worst] else worst
    return filled


@part
def _advance(
    course: Course, rows: Carried, tanks: Tanks, prices: Floats, beam: Beam, day: int, label: int
) -> None:
    """Work out a chosen label's state from its parent's."""
    parent, effect, used = (
        beam.parent[day + 1, label],
        beam.effect[day + 1, label],
        beam.used[1 - day % 2, label],
    )
    price = beam.price[day, parent] + (course.cost[effect] + prices[course.task[effect]] if effect else 0.0)
    for entry in range(rows.open.start[day], rows.open.start[day + 1]):
        used[rows.open.columns[entry]] = _used(rows, beam, day, parent, rows.open.columns[entry])
    for entry in range(rows.use.start[effect], rows.use.start[effect + 1]):
        used[rows.use.columns[entry]] += rows.use.values[entry]
    for entry in range(rows.open.start[day], rows.open.start[day + 1]):
        row = rows.open.columns[entry]
        if rows.closes[row] == day and used[row] > rows.room[row]:
            price += rows.rate[row] * (used[row] - rows.room[row])
    for level in range(len(tanks.rate)):
        height = _height(tanks, beam, day, parent, level, effect)
        beam.height[1 - day % 2, label, level] = height
        if height > tanks.cap[day, level]:
            price += (height - tanks.cap[day, level]) * tanks.rate[level]
    beam.total[day + 1, label] = beam.total[day, parent] + course.counted[effect]
    beam.price[day + 1, label] = price


@part
def _adjust_tolls(graph: Graph, course: Course, rows: Carried, to_go: Table, beam: Beam) -> None:
    """A toll rises while the table's cheapest path overruns its row, and falls while that leaves room.

    Its stride grows while the way stays the same and shrinks at each turn, so no scale need be known.
    """
    used, node, total, origin = beam.used[0, 0], course.start, 0, graph.day_node[course.first]
    for row in range(len(rows.room)):
        used[row] = 0
    for day in range(len(course.low) - 1):
        best, chosen = np.inf, graph.node_arc[node]
        for arc in range(graph.node_arc[node], graph.node_arc[node + 1]):
            effect = _effect(graph, course, arc)
            place = total + course.counted[effect] - course.low[day + 1]
            if 0 <= place < course.size[day + 1]:
                value = beam.tolled[effect] + to_go[graph.head[arc] - origin, place]
                if value < best:
                    best, chosen = value, arc
        effect, node = _effect(graph, course, chosen), graph.head[chosen]
        total += course.counted[effect]
        for entry in range(rows.use.start[effect], rows.use.start[effect + 1]):
            used[rows.use.columns[entry]] += rows.use.values[entry]
    for row in range(len(rows.room)):
        over, toll, stride = used[row] - rows.room[row], rows.toll[row], rows.stride[row]
        if (over > 0 and toll < rows.rate[row]) or (over < 0 and toll > 0):
            stride *= _FASTER if stride * over > 0 else -_SLOWER
            rows.toll[row], rows.stride[row] = min(max(0.0, toll + stride), rows.rate[row]), stride


@kernel
def search_paths(
    graph: Graph,
    course: Course,
    rows: Carried,
    tanks: Tanks,
    prices: Floats,
    to_go: Table,
    beam: Beam,
    lines: Ints,
    found: Floats,
) -> float:
    """Put the cheapest paths' tasks in the rows of `lines`, -1 for a day off, and their prices in `found`.

    Returns a price that no path is under.
    """
    days = len(course.low) - 1
    for line in range(len(found)):
        found[line] = np.inf
    beam.tolled[0] = 0
    for effect in range(1, len(course.task)):
        price = course.cost[effect] + prices[course.task[effect]]
        for entry in range(rows.use.start[effect], rows.use.start[effect + 1]):
            price += rows.toll[rows.use.columns[entry]] * rows.use.values[entry]
        beam.tolled[effect] = price
    _fill_table(graph, course, beam.tolled, to_go)
    bound = float(to_go[course.start - graph.day_node[course.first], 0])
    if bound == np.inf:
        return bound
    # The table is in single precision.
    bound -= 2e-7 * days * abs(bound)
    for row in range(len(rows.room)):
        bound -= rows.toll[row] * rows.room[row]

    count, beam.node[0, 0] = 1, course.start
    for level in range(len(tanks.rate)):
        beam.height[0, 0, level] = tanks.height[level]
    for day in range(days):
        count = _choose_labels(graph, course, rows, tanks, to_go, beam, day, count)
        for label in range(count):
            _advance(course, rows, tanks, prices, beam, day, label)
    for label in range(count):
        beam.price[days, label] += course.ending[beam.total[days, label] - course.low[days]]
    for line in range(min(count, len(found))):
        best = 0
        for label in range(count):
            best = label if beam.price[days, label] < beam.price[days, best] else best
        found[line], beam.price[days, best] = beam.price[days, best], np.inf
        for day in range(days, 0, -1):
            lines[line, day - 1], best = course.task[beam.effect[day, best]], beam.parent[day, best]
    _adjust_tolls(graph, course, rows, to_go, beam)
    return bound


@kernel
def trace(graph: Graph, task_of_effect: Ints, tasks: Ints, nodes: Ints, effects: Ints) -> bool:
    """Follow each day's task, or -1, from the first node. Says whether that is a path."""
    nodes[0] = 0
    for day in range(len(tasks)):
        arc, beyond = graph.node_arc[nodes[day]], graph.node_arc[nodes[day] + 1]
        while arc < beyond and task_of_effect[graph.effect[arc]] != tasks[day]:
            arc += 1
        if arc == beyond:
            return False
        nodes[day + 1], effects[day] = graph.head[arc], graph.effect[arc]
    return True
