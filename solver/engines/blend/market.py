"""One run of a blend over some days: an augmented Lagrangian of the linear programme of lines."""

from collections.abc import Callable, Mapping, Sequence

import numpy as np

from solver.engines.arrays import UNLIMITED, Floats, Ints
from solver.engines.blend.kernel import LOYALTY, STIFFNESS, UNUSED, Blends, Slots, quote, settle, take_in
from solver.engines.instance import Instance
from solver.engines.lines.pools import Offer

Search = Callable[[Floats], Offer]
_LINES_KEPT = 16
_PARTS_OF_A_ROUND, _SWEEPS = 4, 10


class Market:
    """Each person starts on their part of `lines`, at its cost; those with a search may leave it.

    The value of a roster is the sum of its tiers at `weights`, with squads' members as seats of their own.
    """

    def __init__(
        self,
        instance: Instance,
        days: range,
        weights: Floats,
        lines: Sequence[tuple[Ints, float]],
        searches: Mapping[int, Search],
        seed: int,
    ) -> None:
        places = range(*np.searchsorted(instance.task_day[instance.slot_task], [days.start, days.stop]))
        self._first, self._searches = places.start, searches
        self._random = np.random.default_rng(seed)
        self._constant = weights @ instance.tiers.constant
        part = slice(places.start, places.stop)
        under, over = _seat_prices(instance, weights)
        extra = np.tensordot(weights, instance.tiers.slot_cost[..., part], 1)
        self._slots = Slots(
            task=instance.slot_task[part],
            extra=np.where(instance.allowed[:, part], extra, np.inf),
            need=(instance.need - instance.pinned)[part].astype(float),
            under=under[part],
            over=over[part],
            fill=np.zeros(len(places)),
            base=np.zeros(len(places)),
            dials=np.zeros(2),
        )
        # One too many in a capped slot can be stood down, which is no worse than a seat left open.
        self._extra = np.where(instance.capacity < UNLIMITED, under, over)[part]
        shape = instance.people, _LINES_KEPT
        inside = [line[(line >= places.start) & (line < places.stop)] - places.start for line, _ in lines]
        longest = max(len(np.unique(instance.task_day[self._slots.task])), *map(len, inside))
        self._blends = blends = Blends(
            slots=np.zeros((*shape, longest), dtype=np.int32),
            length=np.full(shape, UNUSED),
            cost=np.zeros(shape),
            share=np.zeros(shape),
            price=np.zeros(shape),
            own=np.zeros((instance.people, len(places))),
        )
        for person, line in enumerate(inside):
            blends.slots[person, 0, : len(line)], blends.length[person, 0] = line, len(line)
            blends.own[person, line] = 1
        blends.cost[:, 0], blends.share[:, 0] = [cost for _, cost in lines], 1
        self._slots.fill[:] = blends.own.sum(axis=0)
        self._prices = np.zeros(len(instance.tasks))
        self._choice = np.zeros(len(instance.tasks), dtype=np.int64)
        self._best_value, self._best = np.inf, (blends.slots[:, 0].copy(), blends.length[:, 0].copy())
        self._keep_if_best()

    def trade(self, stiffness: float, loyalty: float, going: Callable[[], bool]) -> None:
        """A round: everyone looks for a cheaper line, and shares and prices settle in between."""
        slots, blends, prices, choice = self._slots, self._blends, self._prices, self._choice
        slots.dials[STIFFNESS], slots.dials[LOYALTY] = stiffness, loyalty
        people = self._random.permutation(np.array(list(self._searches), dtype=np.int64))
        for some in np.array_split(people, _PARTS_OF_A_ROUND):
            for person in some.tolist():
                if not going():
                    return
                quote(slots, blends.own[person], person, prices, choice)
                for tasks, price in self._searches[person](prices).lines:
                    take_in(slots, blends, person, tasks, price, prices, choice)
            settle(slots, blends, self._random.permutation(people), _SWEEPS)
            self._keep_if_best()

    def is_hard(self) -> bool:
        """Whether nearly all of everyone's share is in one line."""
        elsewhere = 1 - self._blends.share.max(axis=1)
        return bool(elsewhere.mean() < 0.015 and elsewhere.sum() < 1)

    def bound(self, tries: int, going: Callable[[], bool]) -> float:
        """No roster's value is lower, if the searches know every line. Each try moves a search's tolls."""
        slots = self._slots._replace(dials=np.zeros(2))
        total = self._constant - slots.base @ slots.need
        for person, own in enumerate(self._blends.own):
            if person not in self._searches or not going():
                return -np.inf
            quote(slots, own, person, self._prices, self._choice)
            total += max(self._searches[person](self._prices).least for _ in range(tries))
        return float(total)

    def best_lines(self) -> list[Ints]:
        return [
            line[:length].astype(np.int64) + self._first for line, length in zip(*self._best, strict=True)
        ]

    def _keep_if_best(self) -> None:
        """Round each blend to its largest share."""
        slots, blends = self._slots, self._blends
        largest = np.arange(len(blends.share)), blends.share.argmax(axis=1)
        lengths = blends.length[largest]
        lines = blends.slots[..., : lengths.max()][largest]
        fill = np.bincount(lines[np.arange(lines.shape[1]) < lengths[:, None]], minlength=len(slots.need))
        seats = slots.under @ np.maximum(0, slots.need - fill) + self._extra @ np.maximum(
            0, fill - slots.need
        )
        value = self._constant + blends.cost[largest].sum() + seats
        if value <= self._best_value + 1e-9:
            self._best_value, self._best = value, (lines, lengths)


def _seat_prices(instance: Instance, weights: Floats) -> tuple[Floats, Floats]:
    """For each slot, the price of a person missing and of one extra; a squad's are shared among its people.

    Where there may be no extra, one costs as much as anything that a line could gain by it.
    """
    found = []
    size, members = np.maximum(1, instance.squad_size), np.flatnonzero(instance.for_members)
    capped = instance.capacity < UNLIMITED
    for prices in (weights @ instance.tiers.under, np.where(capped, np.inf, weights @ instance.tiers.over)):
        each = prices / size
        cheapest = np.full(len(instance.tasks), np.inf)
        np.minimum.at(cheapest, instance.slot_task[size > 1], each[size > 1])
        each[members] = cheapest[instance.slot_task[members]]
        found.append(each)
    return found[0], np.where(found[1] < np.inf, found[1], weights.max())
