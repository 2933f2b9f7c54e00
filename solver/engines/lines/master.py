"""The linear programme that says how many of each pool work each line found so far."""

from typing import NamedTuple

import highspy
import numpy as np

from solver.engines.arrays import UNLIMITED, Bools, Floats, Ints, ints, sparse
from solver.engines.instance import Instance, Picks, picks_of
from solver.engines.lines.pools import Pool, pools_of

_INFINITE = highspy.kHighsInf
_PRIMAL, _DUAL = 4, 1


class Column(NamedTuple):
    """A line for a pool: its slots, and its `line_values`."""

    pool: int
    slots: Ints
    values: Floats


class Prices(NamedTuple):
    """What the programme would pay a line: it is worth adding if its price is under its pool's."""

    slot: Floats
    group_task: Floats
    tier: Floats
    pool: Floats


class Master:
    """Rows, in order: slots, pools, tiers, then (group kept apart, task) where squads are too few to be sure.

    A slot for members has no demand of its own: its row balances members against leaders.
    Every row can be broken at a steep price, so that the programme always has a solution.
    """

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        crowded = [
            (group, task)
            for task in np.flatnonzero(instance.most_squads).tolist()
            for group, people in enumerate(instance.apart)
            if len(people) > instance.most_squads[task]
        ]
        self.pools: list[Pool] = pools_of(instance, {group for group, _ in crowded})
        self.sizes = ints(len(pool.people) for pool in self.pools)
        self.columns: list[Column] = []
        self._known: set[tuple[int, bytes]] = set()
        self._charges = np.array([len(prices) > 0 for prices in instance.prices])
        self._pool_row = len(instance.slots)
        self._tier_row = self._pool_row + len(self.pools)
        first_crowded = self._tier_row + len(self._charges)
        self._crowded_row = {pair: first_crowded + index for index, pair in enumerate(crowded)}
        members_row = np.zeros(len(instance.tasks), dtype=np.int64)
        members_row[instance.slot_task[instance.for_members]] = np.flatnonzero(instance.for_members)
        self._members_row = members_row[instance.slot_task]
        self._members_asked = np.maximum(0, instance.squad_size - 1)

        self._lp = highspy.Highs()
        self._lp.setOptionValue("output_flag", False)
        self._lp.setOptionValue("presolve", "off")
        owed = -instance.spare_members[instance.slot_task]
        wanted = np.where(instance.for_members, owed, instance.need - instance.pinned)
        free = np.full(len(self._charges), _INFINITE)
        limits = [instance.most_squads[task] for _, task in crowded]
        lower = np.concatenate([wanted, self.sizes, -free, np.full(len(crowded), -_INFINITE)])
        upper = np.concatenate([wanted, self.sizes, free, limits])
        self._lp.addRows(len(lower), lower, upper, 0, ints([]), ints([]), np.zeros(0))
        self._add_slack(len(lower))
        self._tier = 0
        self._bounds_moved = False

    def _add_slack(self, row_count: int) -> None:
        instance, tiers = self._instance, self._instance.tiers
        seats = np.flatnonzero(~instance.for_members)
        room = np.where(instance.capacity < UNLIMITED, instance.capacity - instance.need, _INFINITE)
        self._slack_values = np.concatenate([tiers.under[:, seats].T, tiers.over[:, seats].T])
        entries = [{slot: sign} for sign in (1.0, -1.0) for slot in seats.tolist()]
        for entry, values in zip(entries, self._slack_values, strict=True):
            entry.update(self._tier_entries(values))
        upper = np.concatenate([instance.need[seats], room[seats]])
        self._add(entries, np.zeros(len(entries)), upper)

        pools = range(self._pool_row, self._tier_row)
        short = [{row: 1.0} for row in (*np.flatnonzero(instance.for_members).tolist(), *pools)]
        steps = {self._tier_row + tier: step or 1 for tier, step in enumerate(instance.steps)}
        bounded = (
            row
            for row in range(row_count)
            if row not in pools and (row >= len(room) or room[row] < _INFINITE or instance.for_members[row])
        )
        over = [{row: -steps.get(row, 1.0)} for row in bounded]
        self._add(short + over, np.zeros(len(short + over)), np.full(len(short + over), _INFINITE))
        self._first_line = len(entries) + len(short + over)

    def _tier_entries(self, values: Floats) -> dict[int, float]:
        # The last tier is never held.
        return {
            self._tier_row + tier: values[tier]
            for tier in np.flatnonzero(values[: len(self._charges) - 1]).tolist()
        }

    def _add(self, entries: list[dict[int, float]], costs: Floats, upper: Floats) -> None:
        table = sparse([list(entry) for entry in entries])
        values = np.array([value for entry in entries for value in entry.values()], dtype=float)
        self._lp.addCols(
            len(entries),
            costs,
            np.zeros(len(entries)),
            upper,
            len(values),
            table.start[:-1],
            table.columns,
            values,
        )

    def knows(self, pool: int, slots: Ints) -> bool:
        return (pool, slots.tobytes()) in self._known

    def add(self, columns: list[Column]) -> None:
        entries = []
        for column in columns:
            self._known.add((column.pool, column.slots.tobytes()))
            self.columns.append(column)
            entry = dict.fromkeys([*column.slots.tolist(), self._pool_row + column.pool], 1.0)
            for slot in column.slots[self._members_asked[column.slots] > 0]:
                entry[self._members_row[slot]] = -self._members_asked[slot]
            for group in self.pools[column.pool].kept_apart:
                pairs = (
                    (group, self._instance.slot_task[s]) for s in column.slots if self._instance.in_squad[s]
                )
                entry.update({self._crowded_row[pair]: 1 for pair in pairs if pair in self._crowded_row})
            entries.append(entry | self._tier_entries(column.values))
        costs = np.array([column.values[self._tier] for column in columns])
        self._add(entries, costs, np.full(len(columns), _INFINITE))

    def aim(self, tier: int, held: list[float]) -> None:
        """Minimise a tier of charges, with those before it at no more than `held`."""
        self._tier, tiers = tier, self._instance.tiers
        for other in range(len(self._charges)):
            most = held[other] - tiers.constant[other] if other < tier and self._charges[other] else _INFINITE
            self._lp.changeRowBounds(self._tier_row + other, -_INFINITE, most)
        slack, lines = self._slack_values[:, tier], np.array([column.values[tier] for column in self.columns])
        steep = 20 * max(1, slack.max(initial=0), np.abs(tiers.fact_cost[tier]).max(), lines.max(initial=0))
        costs = np.concatenate([slack, np.full(self._first_line - len(slack), steep), lines])
        self._lp.changeColsCost(len(costs), np.arange(len(costs)), costs)

    def limit(self, least: Ints, usable: Bools) -> None:
        """Work each line at least so many times, and the lines that are not usable never."""
        lines = self._first_line + np.arange(len(least))
        self._lp.changeColsBounds(len(lines), lines, least.astype(float), np.where(usable, _INFINITE, least))
        self._bounds_moved = True

    def solve(self, seconds: float) -> float | None:
        """The lowest value of the tier; None if time ran out."""
        self._lp.setOptionValue("simplex_strategy", _DUAL if self._bounds_moved else _PRIMAL)
        self._lp.setOptionValue("time_limit", self._lp.getRunTime() + seconds)
        self._bounds_moved = False
        self._lp.run()
        if self._lp.getModelStatus() != highspy.HighsModelStatus.kOptimal:
            return None
        self._solution = self._lp.getSolution()
        return float(self._lp.getObjectiveValue() + self._instance.tiers.constant[self._tier])

    def counts(self) -> Floats:
        return np.array(self._solution.col_value[self._first_line :])

    def prices(self) -> Prices:
        duals = np.array(self._solution.row_dual)
        slot = -duals[: self._pool_row] + self._members_asked * duals[self._members_row]
        tier = -duals[self._tier_row : self._tier_row + len(self._charges)]
        tier[self._tier] = 1
        group_task = np.zeros((len(self._instance.apart), len(self._instance.tasks)))
        for pair, row in self._crowded_row.items():
            group_task[pair] = -duals[row]
        return Prices(slot, group_task, tier * self._charges, duals[self._pool_row : self._tier_row])

    def picks(self, counts: Ints) -> Picks:
        waiting = [list(pool.people) for pool in self.pools]
        rows = []
        for index in np.flatnonzero(counts):
            column = self.columns[index]
            for _ in range(counts[index]):
                person = waiting[column.pool].pop(0)
                rows += [(person, slot, 0) for slot in column.slots.tolist()]
        return picks_of(rows)
