"""The changes that annealing proposes. Each writes new lines into drafts, and judges nothing."""

from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.engines.arrays import Ints
from solver.engines.compiled import part
from solver.engines.flights.places import FLAG_BITS, LOCKED, NONE
from solver.engines.flights.tracing import World, report_of

_NEVER = 2**40


class Drafts(NamedTuple):
    """Lines being tried, with their lengths, and the state of the random numbers."""

    items: Ints
    length: Ints
    random: NDArray[np.uint64]


@part
def chance(drafts: Drafts) -> float:
    """Uniform in [0, 1), by xorshift64*."""
    x = drafts.random[0]
    x ^= x >> np.uint64(12)
    x ^= x << np.uint64(25)
    x ^= x >> np.uint64(27)
    drafts.random[0] = x
    return float((x * np.uint64(0x2545F4914F6CDD1D)) >> np.uint64(11)) * 2.0**-53


@part
def below(drafts: Drafts, count: int) -> int:
    return int(chance(drafts) * count)


@part
def extend(drafts: Drafts, draft: int, items: Ints, first: int, after: int) -> bool:
    """False if they do not fit."""
    length = drafts.length[draft]
    if length + after - first > drafts.items.shape[1]:
        return False
    for index in range(first, after):
        drafts.items[draft, length + index - first] = items[index]
    drafts.length[draft] = length + after - first
    return True


@part
def where(world: World, items: Ints, index: int, base: int) -> int:
    """The airport just before an item."""
    if index == 0 or world.places[items[index - 1] >> FLAG_BITS].leg == NONE:
        return base
    return int(world.places[items[index - 1] >> FLAG_BITS].destination)


@part
def begins(world: World, items: Ints, index: int, length: int) -> int:
    return int(world.places[items[index] >> FLAG_BITS].start) if index < length else _NEVER


@part
def free_since(world: World, items: Ints, index: int) -> int:
    return int(world.places[items[index - 1] >> FLAG_BITS].end) if index else -_NEVER


@part
def opens_piece(world: World, person: int, items: Ints, index: int, length: int) -> bool:
    if index == 0 or index == length:
        return True
    who, place = world.people[person], world.places[items[index] >> FLAG_BITS]
    before = world.places[items[index - 1] >> FLAG_BITS]
    if place.leg == NONE or before.leg == NONE:
        return True
    rest = report_of(world, place, who.base).time - before.end - world.setting[0].release
    return bool(before.destination == who.base and rest >= who.parting)


@part
def exchange(
    world: World,
    drafts: Drafts,
    target: int,
    people: tuple[int, int],
    ours: Ints,
    theirs: Ints,
    lengths: tuple[int, int],
    cuts: tuple[int, int],
    persistence: float,
) -> bool:
    """Two people at one airport swap what follows the cuts, until they are at one airport again.

    At each such chance they go on with probability `persistence`. Writes drafts `target` and `target + 1`.
    """
    our_base, their_base = world.people[people[0]].base, world.people[people[1]].base
    (first, other_first), (length, other_length) = cuts, lengths
    after, other_after = first, other_first
    while True:
        ours_next, theirs_next = (
            begins(world, ours, after, length),
            begins(world, theirs, other_after, other_length),
        )
        meet = where(world, ours, after, our_base) == where(world, theirs, other_after, their_base)
        fit = (
            free_since(world, ours, after) <= theirs_next
            and free_since(world, theirs, other_after) <= ours_next
        )
        is_ours, is_last = ours_next <= theirs_next, min(ours_next, theirs_next) == _NEVER
        is_last = is_last or (ours[after] if is_ours else theirs[other_after]) & LOCKED != 0
        if after == first and other_after == other_first:
            if not (meet and fit):
                return False
        elif meet and fit and (is_last or chance(drafts) >= persistence):
            break
        if is_last:
            return False
        after, other_after = after + is_ours, other_after + (not is_ours)
    drafts.length[target] = drafts.length[target + 1] = 0
    return (
        extend(drafts, target, ours, 0, first)
        and extend(drafts, target, theirs, other_first, other_after)
        and extend(drafts, target, ours, after, length)
        and extend(drafts, target + 1, theirs, 0, other_first)
        and extend(drafts, target + 1, ours, first, after)
        and extend(drafts, target + 1, theirs, other_after, other_length)
    )


@part
def cuts_at_base(
    world: World, drafts: Drafts, people: tuple[int, int], ours: Ints, theirs: Ints, lengths: tuple[int, int]
) -> tuple[int, int]:
    """From one of our items back to the last moment at which both were between trips."""
    first, other = below(drafts, lengths[0]), 0
    while other < lengths[1] and begins(world, theirs, other, lengths[1]) < begins(
        world, ours, first, lengths[0]
    ):
        other += 1
    rest = world.people[people[0]].parting
    while True:
        ours_next, theirs_next = (
            begins(world, ours, first, lengths[0]),
            begins(world, theirs, other, lengths[1]),
        )
        if (
            not opens_piece(world, people[0], ours, first, lengths[0])
            or free_since(world, ours, first) + rest > theirs_next
        ):
            first -= 1
        elif (
            not opens_piece(world, people[1], theirs, other, lengths[1])
            or free_since(world, theirs, other) + rest > ours_next
        ):
            other -= 1
        else:
            return first, other


@part
def skip_loop(world: World, drafts: Drafts, person: int, items: Ints, length: int) -> bool:
    """Draft 0 leaves out some items that end where they began."""
    base, first = world.people[person].base, below(drafts, length)
    for after in range(first + 1, length + 1):
        if items[after - 1] & LOCKED:
            return False
        if where(world, items, after, base) == where(world, items, first, base):
            drafts.length[0] = 0
            return extend(drafts, 0, items, 0, first) and extend(drafts, 0, items, after, length)
    return False


@part
def make_room(
    world: World, drafts: Drafts, person: int, items: Ints, length: int, offer: int, victim: int
) -> bool:
    """Draft 0 takes the trip in draft `offer`. Draft 1 has the pieces in its way, and item `victim`'s."""
    size, rest = drafts.length[offer], world.people[person].parting
    opens, closes = begins(world, drafts.items[offer], 0, size), free_since(world, drafts.items[offer], size)
    drafts.length[0] = drafts.length[1] = first = 0
    is_placed, fits = False, True
    while first < length:
        after, locked = first + 1, items[first] & LOCKED
        while not opens_piece(world, person, items, after, length):
            after, locked = after + 1, locked | (items[after] & LOCKED)
        start, end = begins(world, items, first, length), free_since(world, items, after)
        if not is_placed and start > opens:
            is_placed, fits = True, fits and extend(drafts, 0, drafts.items[offer], 0, size)
        margin = rest if victim != NONE else 0
        ejected = not locked and (
            (start < closes + margin and opens < end + margin) or first <= victim < after
        )
        fits = fits and extend(drafts, 1 if ejected else 0, items, first, after)
        first = after
    return fits and (is_placed or extend(drafts, 0, drafts.items[offer], 0, size))
