"""The compiled steps of a blend: quote prices, take in a line, and shift shares to cheaper lines."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.engines.arrays import Floats, Ints
from solver.engines.compiled import brief_kernel, kernel, part

STIFFNESS, LOYALTY = range(2)
UNUSED = -1
_LEARNING = 0.3
_STEPS_FOR_A_NEW_LINE = 3


class Slots(NamedTuple):
    """A slot's price is its learnt `base`, plus the stiffness for each person in `fill` beyond `need`.

    It stays between `-under` and `over`. `extra[person, slot]` is their own charge, infinite if barred.
    """

    task: Ints
    extra: Floats
    need: Floats
    under: Floats
    over: Floats
    fill: Floats
    base: Floats
    dials: Floats


class Blends(NamedTuple):
    """By person and line: its `slots`, their `length`, its `cost`, the `share` worked and its last `price`.

    `own[person, slot]` is the share of the person that is in the slot.
    """

    slots: NDArray[np.int32]
    length: Ints
    cost: Floats
    share: Floats
    price: Floats
    own: Floats


@part
def _price(slots: Slots, slot: int, own: float) -> float:
    """Loyalty makes a slot cheaper the more of it a person has, which drives each blend to one line."""
    pressure = slots.fill[slot] - slots.need[slot] - slots.dials[LOYALTY] * (own - 0.5)
    return float(
        min(max(slots.base[slot] + slots.dials[STIFFNESS] * pressure, -slots.under[slot]), slots.over[slot])
    )


@part
def _shift(slots: Slots, blends: Blends, person: int, line: int, amount: float) -> None:
    blends.share[person, line] += amount
    for place in range(blends.length[person, line]):
        slot = blends.slots[person, line, place]
        slots.fill[slot] += amount
        blends.own[person, slot] += amount


@part
def _differences(blends: Blends, person: int, one: int, other: int) -> int:
    i = j = common = 0
    while i < blends.length[person, one] and j < blends.length[person, other]:
        first, second = blends.slots[person, one, i], blends.slots[person, other, j]
        common, i, j = common + (first == second), i + (first <= second), j + (second <= first)
    return int(blends.length[person, one] + blends.length[person, other] - 2 * common)


@part
def _step(slots: Slots, blends: Blends, person: int) -> None:
    """Move share from the dearest line worked to the cheapest known, until their prices would meet."""
    best = worst = UNUSED
    prices = blends.price[person]
    for line in range(len(prices)):
        if blends.length[person, line] == UNUSED:
            break
        price = blends.cost[person, line]
        for place in range(blends.length[person, line]):
            slot = blends.slots[person, line, place]
            price += _price(slots, slot, blends.own[person, slot])
        prices[line] = price
        if best == UNUSED or price < prices[best]:
            best = line
        if blends.share[person, line] > 0 and (worst == UNUSED or price > prices[worst]):
            worst = line
    gap, amount = prices[worst] - prices[best], blends.share[person, worst]
    if gap > 1e-9:
        closing = (
            slots.dials[STIFFNESS] * (1 - slots.dials[LOYALTY]) * _differences(blends, person, best, worst)
        )
        if gap < closing * amount:
            amount = gap / closing
        _shift(slots, blends, person, best, amount)
        _shift(slots, blends, person, worst, -amount)


@kernel
def settle(slots: Slots, blends: Blends, people: Ints, sweeps: int) -> None:
    for _ in range(sweeps):
        for person in people:
            _step(slots, blends, person)
        for slot in range(len(slots.need)):
            slots.base[slot] += _LEARNING * (_price(slots, slot, 0.5) - slots.base[slot])


@brief_kernel
def quote(slots: Slots, own: Floats, person: int, prices: Floats, choice: Ints) -> None:
    """For each task, the person's cheapest slot on it and its price."""
    for slot in range(len(slots.task)):
        prices[slots.task[slot]] = np.inf
    for slot in range(len(slots.task)):
        task, price = slots.task[slot], _price(slots, slot, own[slot]) + slots.extra[person, slot]
        if price < prices[task]:
            prices[task], choice[task] = price, slot


@brief_kernel
def take_in(
    slots: Slots, blends: Blends, person: int, tasks: Ints, price: float, prices: Floats, choice: Ints
) -> None:
    """Add a line found at the prices quoted, in place of the one that is least worked and then dearest."""
    share, target = blends.share[person], 0
    for line in range(len(share)):
        if blends.length[person, line] == UNUSED:
            target = line
            break
        place = 0
        if blends.length[person, line] == len(tasks):
            while place < len(tasks) and blends.slots[person, line, place] == choice[tasks[place]]:
                place += 1
            if place == len(tasks):
                return
        dearer = blends.price[person, line] > blends.price[person, target]
        if share[line] < share[target] or (share[line] == share[target] and dearer):
            target = line
    inherited = share[target]
    _shift(slots, blends, person, target, -inherited)
    for place in range(len(tasks)):
        slot = choice[tasks[place]]
        blends.slots[person, target, place] = slot
        price += slots.extra[person, slot] - prices[tasks[place]]
    blends.length[person, target], blends.cost[person, target] = len(tasks), price
    _shift(slots, blends, person, target, inherited)
    for _ in range(_STEPS_FOR_A_NEW_LINE):
        _step(slots, blends, person)
