"""A person's short-range rules as a layered graph: each path through the days is a line that keeps them."""

from typing import NamedTuple

import numpy as np

from solver.engines.arrays import Bools, Ints, Sparse, ints, sparse
from solver.engines.instance import Instance

_MOST_STATES = 1500


class Graph(NamedTuple):
    """Day `d` has the nodes `day_node[d]` to `day_node[d + 1]`; the last node is the end.

    Node `n` has the arcs `node_arc[n]` to `node_arc[n + 1]`. An arc leads to `head` and makes the facts
    of its `effect` hold. Effect 0 is a day off; any other starts with the task that is taken.
    """

    day_node: Ints
    node_arc: Ints
    head: Ints
    effect: Ints


class Spans(NamedTuple):
    """The first and last day of the period on which each fact, and each row, can change."""

    fact_first: Ints
    fact_last: Ints
    row_first: Ints
    row_last: Ints


def spans_of(instance: Instance) -> Spans:
    def extremes(table: Sparse, first: Ints, last: Ints) -> tuple[Ints, Ints]:
        count, owners = len(table.start) - 1, table.owners()
        earliest, latest = np.full(count, instance.plan.days), np.full(count, -1)
        np.minimum.at(earliest, owners, first[table.columns])
        np.maximum.at(latest, owners, last[table.columns])
        return earliest, latest

    day = instance.task_day
    facts = extremes(instance.tasks_of_fact, np.where(day < 0, instance.plan.days, day), day)
    return Spans(*facts, *extremes(instance.rows.by_row, *facts))


class GraphBuilder:
    """Graphs share one numbering of effects, which name only the `watched` marks."""

    def __init__(self, instance: Instance, spans: Spans, watched: Bools) -> None:
        self._instance = instance
        self._spans = spans
        self._watched = watched
        self._effects: dict[tuple[int, ...], int] = {(): 0}
        self._hash = np.random.default_rng(0).integers(1, 2**62, len(instance.rows.tier) + instance.facts)

    def effects(self) -> tuple[Sparse, Ints]:
        """The facts of each effect in order of task, and the place in that order of each number given out."""
        ordered = sorted(self._effects)
        return sparse(ordered), np.argsort(ints(self._effects[facts] for facts in ordered))

    def build(self, room: Ints, kept: Bools, given: Bools) -> Graph | None:
        """For the rows `kept`, with this much `room` left by the facts `given`. None if it is too big."""
        instance, spans, table = self._instance, self._spans, self._instance.rows.by_fact
        fact, row = table.owners(), table.columns
        live = kept[row] & ~given[fact] & (spans.fact_last[fact] >= 0)
        fact, row, weight = fact[live], row[live], table.values[live]
        is_mark = np.arange(instance.facts) >= len(instance.tasks)
        tracked = is_mark & ~given & (self._watched | np.isin(np.arange(instance.facts), fact))
        # What the facts that can still come true could add to each row, and take from it.
        could_add, could_take = np.zeros((2, len(room)), dtype=np.int64)
        np.add.at(could_add, row, np.maximum(0, weight))
        np.add.at(could_take, row, np.maximum(0, -weight))
        closing = sparse([[day] for day in spans.fact_last[fact].tolist()]).transposed(instance.plan.days)

        rows, marks = ints([]), ints([])
        slack, held = np.zeros((1, 0), dtype=np.int64), np.zeros((1, 0), dtype=bool)
        layers = []
        for day in range(instance.plan.days):
            new_rows = np.flatnonzero(kept & (spans.row_first == day))
            new_marks = np.flatnonzero(tracked & (spans.fact_first == day))
            rows, marks = np.append(rows, new_rows), np.append(marks, new_marks)
            slack = np.hstack([slack, np.tile(room[new_rows], (len(slack), 1))])
            held = np.hstack([held, np.zeros((len(held), len(new_marks)), dtype=bool)])

            tasks = ints(task for task in instance.tasks.starting(day) if not given[task])
            implies = np.vstack([np.zeros(len(marks)), _dense(instance.facts_of_task, tasks, marks)]) > 0
            flipped = implies & ~held[:, None]
            direct = np.vstack([np.zeros(len(rows), dtype=np.int64), _dense(table, tasks, rows)])
            after = slack[:, None] - direct - flipped @ _dense(table, marks, rows)
            done = closing.row(day)[0]
            np.subtract.at(could_add, row[done], np.maximum(0, weight[done]))
            np.subtract.at(could_take, row[done], np.maximum(0, -weight[done]))
            legal = (after + could_take[rows] >= 0).all(axis=2)

            effect = self._effect_numbers(
                tasks, marks[self._watched[marks]], flipped[..., self._watched[marks]]
            )
            open_rows, open_marks = spans.row_last[rows] > day, spans.fact_last[marks] > day
            rows, marks = rows[open_rows], marks[open_marks]
            # Slack that can no longer be used up tells no two lines apart.
            slack = np.minimum(after[legal][:, open_rows], could_add[rows])
            held = (implies | held[:, None])[legal][:, open_marks]
            keys = slack @ self._hash[rows] + held @ self._hash[-1 - marks]
            _, first, state = np.unique(keys, return_index=True, return_inverse=True)
            if not 0 < len(first) <= _MOST_STATES:
                return None
            slack, held = slack[first], held[first]
            head = np.full(legal.shape, -1)
            head[legal] = state
            layers.append((head, effect))
        return _merged(layers)

    def _effect_numbers(self, tasks: Ints, marks: Ints, flipped: Bools) -> Ints:
        """For each state and option; option 0 is the day off."""
        found = np.zeros(flipped.shape[:2], dtype=np.int64)
        keys = flipped @ self._hash[marks]
        for option, task in enumerate(tasks.tolist(), 1):
            for key, state in dict(zip(keys[:, option].tolist(), range(len(keys)), strict=True)).items():
                facts = (task, *marks[flipped[state, option]].tolist())
                found[keys[:, option] == key, option] = self._effects.setdefault(facts, len(self._effects))
        return found


def _dense(table: Sparse, rows: Ints, columns: Ints) -> Ints:
    found = np.zeros((len(rows), len(columns)), dtype=np.int64)
    for place, row in enumerate(rows.tolist()):
        present, values = table.row(row)
        found[place] = (columns[:, None] == present) @ values
    return found


def _merged(layers: list[tuple[Ints, Ints]]) -> Graph | None:
    """From the end backwards, drop dead ends and merge the states that have the same future."""
    node_of = np.zeros(1, dtype=np.int64)
    merged = []
    for head, effect in reversed(layers):
        target = np.append(node_of, -1)[head]
        futures, node_of = np.unique(np.hstack([target, effect * (target >= 0)]), axis=0, return_inverse=True)
        dead = int((futures[0, : head.shape[1]] < 0).all())  # It sorts first.
        futures, node_of = futures[dead:], node_of.ravel() - dead
        if not len(futures):
            return None
        merged.append(np.hsplit(futures, 2))
    merged.reverse()
    day_node = np.cumsum([0, *(len(target) for target, _ in merged), 1])
    return Graph(
        day_node,
        node_arc=np.cumsum(np.concatenate([[0], *((target >= 0).sum(axis=1) for target, _ in merged), [0]])),
        head=np.concatenate(
            [target[target >= 0] + day_node[day] for day, (target, _) in enumerate(merged, 1)]
        ),
        effect=np.concatenate([effect[target >= 0] for target, effect in merged]),
    )
