"""One person's search for cheap lines over a span of days, with the rest of their line left as it is."""

from typing import NamedTuple

import numpy as np

from solver.engines.arrays import UNLIMITED, Bools, Floats, Ints, from_entries, ints
from solver.engines.limits import BREACH_TIER
from solver.engines.lines.pools import Offer
from solver.engines.paths.kernel import HARD, Beam, Carried, Course, Table, Tanks, search_paths
from solver.engines.paths.network import Network, Path
from solver.engines.score import line_values

_BEAM_WIDTH = 24
_LINES_OFFERED = 2
# The table has a column for each value of the counted total. Beyond this, only those near an even pace.
_MOST_CELLS = 60_000
_BAND_DUTIES = 12


class Kept(NamedTuple):
    """A person's line as it is: its slots, its charges in each tier, and its path."""

    slots: Ints
    charges: Floats
    path: Path


class Span:
    """What the searches of one span share. `weights` price the tiers; `stride` is a first step for tolls.

    Spans that tile the period and share a `seed` split the slack of each hard rule among them, so their
    answers can all be taken together.
    """

    def __init__(self, network: Network, days: range, weights: Floats, stride: float, seed: int) -> None:
        self.network, self.days, self.stride, self.seed = network, days, stride, seed
        self.weights = np.where(np.arange(len(weights)) == BREACH_TIER, 0, weights)
        first, beyond = np.searchsorted(network.day, [days.start, days.stop])
        self.shift = int(first) - 1
        self.effects = np.append(0, np.arange(first, beyond))
        self.task, self.day = network.task[self.effects], network.day[self.effects] - days.start
        self.use, self.facts = network.use.select(self.effects), network.facts.select(self.effects)
        self.use_owners, self.fact_owners = self.use.owners(), self.facts.owners()
        self.to_go: Table = np.empty((0, 0), dtype=np.float32)
        levels = len(network.instance.levels.drain)
        self.beam = Beam.of(len(days), _BEAM_WIDTH, len(network.carried), levels, len(self.effects))

    def add_facts(self, worth: Floats) -> Floats:
        """For each effect, the sum over its facts."""
        return np.bincount(self.fact_owners, worth[self.facts.columns], len(self.effects)).astype(float)

    def make_room(self, nodes: int, values: int) -> None:
        self.to_go = np.empty(np.maximum(self.to_go.shape, (nodes, values)), dtype=np.float32)


class Finder:
    """It offers only lines that meet every minimum, at the price of the whole line.

    Without a line that is `kept`, the span is the whole period.
    """

    def __init__(self, span: Span, person: int, kept: Kept | None) -> None:
        self._span, self._person = span, person
        network, days, instance = span.network, span.days, span.network.instance
        self._graph = graph = network.graphs[person]
        slots, charges, path = kept or _idle(network, person)
        own = np.maximum(0, path.effects[days.start : days.stop] - span.shift)
        usable = np.isin(span.task, instance.slot_task[instance.allowed[person]])

        rows = instance.rows
        own_use = span.use.add_up(own, len(network.carried))
        room = own_use + self._slack(path)
        rate = np.where(
            rows.tier[network.carried] == BREACH_TIER,
            HARD,
            (span.weights[rows.tier] * rows.rate[person])[network.carried],
        )
        rise, fall = self._reach(usable)
        binding = (rise[0] > room) & (rate > 0) & (rise[0] + fall[0] > 0)
        cost = span.add_facts(span.weights @ instance.tiers.fact_cost[:, person])
        counted, low, size, ending, self._is_whole = self._count(usable, binding, room, rate)
        ends = int(path.nodes[days.start]), int(path.nodes[days.stop])
        self._course = Course(days.start, *ends, span.shift, span.task, cost, counted, low, size, ending)
        self._rows = self._carry(np.flatnonzero(binding), usable, room, rate, rise, fall)
        self._tanks, spilt = self._fill_tanks(slots, kept is not None)
        span.make_room(graph.day_node[days.stop + 1] - graph.day_node[days.start], size.max())

        charged = self._charged & (rate != HARD)
        inside = cost[own].sum() + rate[charged] @ np.maximum(0, own_use - room)[charged] + spilt
        seats = instance.tiers.slot_cost[:, person, slots[np.isin(instance.slot_task[slots], span.task)]]
        self._elsewhere = span.weights @ (charges - seats.sum(axis=1)) - inside
        self._lines = np.zeros((_LINES_OFFERED, len(days)), dtype=np.int64)
        self._found = np.zeros(_LINES_OFFERED)

    def __call__(self, task_prices: Floats) -> Offer:
        span, lines, found = self._span, self._lines, self._found
        least = search_paths(
            self._graph,
            self._course,
            self._rows,
            self._tanks,
            task_prices,
            span.to_go,
            span.beam,
            lines,
            found,
        )
        offered = zip(lines, found.tolist(), strict=True)
        return Offer(
            [(line[line >= 0], price + self._elsewhere) for line, price in offered if price < np.inf],
            least + self._elsewhere if self._is_whole else -np.inf,
        )

    def _slack(self, path: Path) -> Ints:
        """What each carried row has to spare, or of a hard one, this span's part of that."""
        span, network, instance = self._span, self._span.network, self._span.network.instance
        unused = instance.rows.limit[self._person] - instance.activity(instance.given[self._person])
        spare: Ints = unused[network.carried]
        spare -= network.use.add_up(path.effects, len(spare))
        before, through = (
            np.clip((day - network.row_first) / (network.row_last + 1 - network.row_first), 0, 1)
            for day in (span.days.start, span.days.stop)
        )
        luck = np.random.default_rng([span.seed, self._person]).random(len(spare))
        shared = (
            (instance.rows.tier[network.carried] == BREACH_TIER)
            & (spare < UNLIMITED // 2)
            & (through - before < 1)
        )
        part = np.floor(spare * shared * through + luck) - np.floor(spare * shared * before + luck)
        spare[shared] = part[shared]
        return spare

    def _reach(self, usable: Bools) -> tuple[Ints, Ints]:
        """By day and row, the most that it could rise, and fall, from that day on."""
        span, found = self._span, []
        entries = usable[span.use_owners]
        cells = span.day[span.use_owners[entries]], span.use.columns[entries]
        for sign in (1, -1):
            daily = np.zeros((len(span.days) + 1, len(span.network.carried)), dtype=np.int64)
            np.maximum.at(daily, cells, sign * span.use.values[entries])
            found.append(daily[::-1].cumsum(axis=0)[::-1])
        return found[0], found[1]

    def _count(
        self, usable: Bools, binding: Bools, room: Ints, rate: Floats
    ) -> tuple[Ints, Ints, Ints, Floats, bool]:
        """Choose the total to follow exactly. The rows that bound it are no longer `binding`."""
        span, network = self._span, self._span.network
        self._charged = binding.copy()
        amounts = np.zeros((len(room), len(usable)), dtype=np.int64)
        long = binding & (network.row_first <= span.days.start + 1) & (network.row_last >= span.days.stop - 2)
        totals: dict[bytes, tuple[Ints, list[tuple[int, int]]]] = {}
        amounts[span.use.columns, span.use_owners] = span.use.values
        for row in np.flatnonzero(long).tolist():
            amount = amounts[row] * usable
            unit = int(np.gcd.reduce(amount)) * (1 if amount.max() > 0 else -1)
            if (whole := amount // unit).min() >= 0 and whole.max() * len(span.days) < _MOST_CELLS:
                totals.setdefault(whole.tobytes(), (whole, []))[1].append((row, unit))
        ranked = sorted(totals.values(), key=lambda t: (all(unit > 0 for _, unit in t[1]), -t[0].sum()))
        counted, bounds = ranked[0] if ranked else (np.zeros(len(usable), dtype=np.int64), [])

        daily = np.zeros(len(span.days) + 1, dtype=np.int64)
        np.maximum.at(daily, span.day[1:] + 1, counted[1:])
        reach = daily.cumsum()
        total = np.arange(reach[-1] + 1)
        ending = np.zeros(len(total))
        for row, unit in bounds:
            over = unit * total - room[row]
            ending[over > 0] += rate[row] * over[over > 0]
            binding[row] = False
        least, most = np.flatnonzero(ending < np.inf)[[0, -1]] if ending.min() < np.inf else (0, 0)
        low, high = np.maximum(0, least - (reach[-1] - reach)), np.minimum(reach, most)
        narrowed = (high - low).sum() > _MOST_CELLS and least > 0
        if narrowed:
            pace, margin = reach * (least + most) // (2 * reach[-1]), _BAND_DUTIES * daily.max() // 2
            low, high = np.maximum(low, pace - margin), np.minimum(high, pace + margin)
        return counted, low, high + 1 - low, ending[low[-1] : high[-1] + 1].copy(), not narrowed

    def _carry(self, rows: Ints, usable: Bools, room: Ints, rate: Floats, rise: Ints, fall: Ints) -> Carried:
        span = self._span
        number = np.full(len(room), -1)
        number[rows] = np.arange(len(rows))
        entries = usable[span.use_owners] & (number[span.use.columns] >= 0)
        effect, row, amount = (
            span.use_owners[entries],
            number[span.use.columns[entries]],
            span.use.values[entries],
        )
        opens, closes, largest = (
            np.full(len(rows), len(span.days)),
            np.full(len(rows), -1),
            np.ones(len(rows)),
        )
        np.minimum.at(opens, row, span.day[effect])
        np.maximum.at(closes, row, span.day[effect])
        np.maximum.at(largest, row, np.abs(amount))
        days = np.arange(len(span.days))[:, None]
        day, open_row = np.nonzero((opens <= days) & (days <= closes))
        return Carried(
            use=from_entries(effect, row, amount, len(usable)),
            open=from_entries(day, open_row, np.ones_like(day), len(span.days)),
            opens=opens,
            closes=closes,
            room=room[rows],
            rate=rate[rows],
            fall=np.ascontiguousarray(fall[1:, rows]),
            rise=np.ascontiguousarray(rise[1:, rows]),
            toll=np.zeros(len(rows)),
            stride=span.stride / largest,
        )

    def _fill_tanks(self, slots: Ints, joins_on: bool) -> tuple[Tanks, float]:
        """Also what the line as it is pays for its levels in the span."""
        span, instance = self._span, self._span.network.instance
        levels, fixed = instance.levels, np.flatnonzero(instance.fixed[self._person])
        steps = (
            np.array(span.days) - instance.tasks.first_day
            if len(levels.drain)
            else np.zeros(len(span.days), int)
        )
        heights = np.pad(levels.heights(np.append(fixed, instance.slot_task[slots])), ((0, 0), (1, 0)))
        cap, hard = levels.cap[self._person][:, steps].T.copy(), levels.tier == BREACH_TIER
        rate = span.weights[levels.tier] * levels.rate[self._person]
        spilt = np.maximum(0, heights[:, steps + 1].T - cap).sum(axis=0) @ rate
        if joins_on and span.days.stop < instance.plan.days:
            cap[-1, hard] = heights[hard, steps[-1] + 1]
        load = np.ascontiguousarray(levels.weight[:, span.task].T * (span.task >= 0)[:, None])
        inflow = np.ascontiguousarray(levels.loads(fixed)[:, steps].T - levels.drain)
        return Tanks(load, inflow, cap, np.where(hard, HARD, rate), heights[:, steps[0]].copy()), spilt


def _idle(network: Network, person: int) -> Kept:
    """No duties, on a path that only has the right ends: the minimums may forbid the true one."""
    instance = network.instance
    values = line_values(instance, person, ints([]))
    assert values is not None
    path = Path(network.graphs[person].day_node[:-1], np.zeros(instance.plan.days, dtype=np.int64))
    return Kept(ints([]), values[: len(instance.tiers.constant)], path)
