"""Everyone's graphs, and what each step through them adds to the rules that are not in them."""

from typing import NamedTuple

import numpy as np

from solver.engines.arrays import UNLIMITED, Bools, Ints, Sparse, from_entries, ints
from solver.engines.instance import Instance
from solver.engines.limits import BREACH_TIER
from solver.engines.paths.graph import Graph, GraphBuilder, spans_of
from solver.engines.paths.kernel import trace

_LONGEST_LOCAL_ROW = 10
# Every partial path carries a number for each row that is open on its day.
_MOST_OPEN_ROWS = 64


class Path(NamedTuple):
    """A line in its graph: the node before each day, and each day's effect."""

    nodes: Ints
    effects: Ints


class Network:
    """Short-range rules are in the graphs; the other rows are `carried` along a path, and numbered afresh.

    Effect `e` makes its `facts` hold, takes `task[e]` on `day[e]`, and adds `use` to the carried rows.
    """

    def __init__(self, instance: Instance, graphs: list[Graph], facts: Sparse, carried: Ints) -> None:
        self.instance = instance
        self.graphs = graphs
        self.facts = facts
        self.carried = carried
        self.task = np.append(-1, facts.columns[facts.start[1:-1]])
        self.day = np.append(-1, instance.task_day[self.task[1:]])
        self.use = self._use()
        spans = spans_of(instance)
        self.row_first, self.row_last = spans.row_first[carried], spans.row_last[carried]

    @classmethod
    def of(cls, instance: Instance) -> "Network | None":
        """None if the rules make too many states."""
        rows, spans, levels = instance.rows, spans_of(instance), instance.levels
        local = (rows.typical == 1) & (spans.row_last - spans.row_first <= _LONGEST_LOCAL_ROW)
        local &= rows.tier == BREACH_TIER
        applies = (rows.limit < UNLIMITED) & (spans.row_last >= 0)
        days_open = (applies & ~local) @ (spans.row_last - spans.row_first + 1)
        daily = (levels.step == instance.task_day - instance.tasks.first_day) | (levels.weight == 0)
        if days_open.max() > _MOST_OPEN_ROWS * instance.plan.days or not daily.all():
            return None
        carried = np.flatnonzero(applies.any(axis=0) & ~local)
        watched = np.array(instance.tiers.fact_cost.any(axis=(0, 1)))
        watched[rows.by_row.select(carried).columns] = True
        builder = GraphBuilder(instance, spans, watched)
        built: dict[bytes, Graph] = {}
        keys = []
        for person, given in enumerate(instance.given):
            kept = applies[person] & local
            room = (rows.limit[person] - instance.activity(given)) * kept
            keys.append(room.tobytes() + kept.tobytes() + given.tobytes())
            if keys[-1] not in built:
                if (graph := builder.build(room, kept, given)) is None:
                    return None
                built[keys[-1]] = graph
        facts, renumbered = builder.effects()
        built = {key: graph._replace(effect=renumbered[graph.effect]) for key, graph in built.items()}
        return cls(instance, [built[key] for key in keys], facts, carried)

    def _use(self) -> Sparse:
        number = np.full(len(self.instance.rows.tier), -1)
        number[self.carried] = np.arange(len(self.carried))
        entries = self.instance.rows.by_fact.select(self.facts.columns)
        effect, row = self.facts.owners()[entries.owners()], number[entries.columns]
        width = max(1, len(self.carried))
        cells, cell_of = np.unique((effect * width + row)[row >= 0], return_inverse=True)
        amounts = np.zeros(len(cells), dtype=np.int64)
        np.add.at(amounts, cell_of, entries.values[row >= 0])
        return from_entries(cells // width, cells % width, amounts, len(self.task))

    def path(self, person: int, tasks: Ints) -> Path | None:
        days = self.instance.plan.days
        by_day, found = np.full(days, -1), Path(*(np.zeros(n, dtype=np.int64) for n in (days + 1, days)))
        by_day[self.instance.task_day[tasks]] = tasks
        one_a_day = (by_day >= 0).sum() == len(tasks)
        return found if one_a_day and trace(self.graphs[person], self.task, by_day, *found) else None

    def holds_every_line(self, person: int) -> bool:
        """Whether some row keeps each day's tasks apart, so that paths are all the lines there are."""
        instance, rows, table = self.instance, self.instance.rows, self.instance.rows.by_row
        usable: Bools = np.zeros(instance.facts, dtype=bool)
        usable[instance.slot_task[instance.allowed[person]]] = True
        exclusive = np.flatnonzero(rows.rising & (rows.limit[person] + rows.give[person] <= 1))
        chosen, days = table.select(exclusive), instance.plan.days
        entries = usable[chosen.columns]
        cells = chosen.owners()[entries] * days + instance.task_day[chosen.columns[entries]]
        pairs, counts = np.unique(cells, return_counts=True)
        covered = ints([1] * days)
        np.maximum.at(covered, pairs % days, counts)
        return bool((covered >= np.bincount(instance.task_day[np.flatnonzero(usable)], minlength=days)).all())
