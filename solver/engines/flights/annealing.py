"""The annealing loop over legal lines: propose a move, price it, keep it or not."""

import math
from typing import NamedTuple

from solver.engines.arrays import Floats, Ints
from solver.engines.compiled import kernel, part, routine
from solver.engines.flights import moves
from solver.engines.flights.judging import LENIENT, STRICT, judge
from solver.engines.flights.moves import Drafts, below, chance, extend
from solver.engines.flights.places import FLAG_BITS, LOCKED, NONE
from solver.engines.flights.program import FEATURES, Program
from solver.engines.flights.tracing import Trace, World

_INSERTS, _BROWSES, _SUBSTITUTES, _SKIPS = 0.3, 0.25, 0.03, 0.02
_NEIGHBOURS = 12
_OFFER = 4


class Roll(NamedTuple):
    """The roster as it stands. The first `spares[0]` of `spare` are trips that nobody has; each row holds its
    pool and then its items. `nearby` orders the places by origin and time, and `position` is its inverse."""

    lines: Ints
    length: Ints
    energy: Floats
    outlay: Floats
    fill: Ints
    need: Ints
    room: Ints
    spare: Ints
    spares: Ints
    nearby: Ints
    position: Ints


class Tariff(NamedTuple):
    """What is minimised. A place costs `under` for each person missing, and `over` for each one extra.

    Spread `s` is `measure[s]` of the features. It costs `pull[s]` for each unit outside `lowest[s, person]`
    to `highest[s, person]`, and more beyond `typical[s]`. `catalogue` has trips to add at will.
    No exchange may raise the `guarded` sum of features, the outlay, by more than the heat allows.
    """

    weights: Floats
    under: Floats
    over: Floats
    measure: Floats
    lowest: Floats
    highest: Floats
    pull: Floats
    typical: Floats
    catalogue: Ints
    guarded: Floats


class Lane(NamedTuple):
    """One thread's people, by base and then pool; `spans[pool]` bounds that pool, then its base, in `people`.

    `picks` are those who start moves. `holder` has someone who is, or lately was, on each place.
    """

    people: Ints
    spans: Ints
    pool_of: Ints
    picks: Ints
    holder: Ints
    tiers: Floats


@part
def _energy(
    world: World,
    program: Program,
    trace: Trace,
    tariff: Tariff,
    lane: Lane,
    person: int,
    items: Ints,
    length: int,
    mode: int,
) -> float:
    if not judge(world, program, trace, person, items, length, mode, lane.tiers):
        return math.inf
    energy = 0.0
    for tier in range(len(lane.tiers)):
        energy += tariff.weights[tier] * lane.tiers[tier]
    for spread in range(len(tariff.pull)):
        amount = 0.0
        for feature in range(FEATURES):
            amount += tariff.measure[spread, feature] * trace.totals[feature]
        outside = max(0.0, tariff.lowest[spread, person] - amount, amount - tariff.highest[spread, person])
        energy += tariff.pull[spread] * outside * (1 + outside / tariff.typical[spread])
    return energy


@part
def _outlay(trace: Trace, tariff: Tariff) -> float:
    outlay = 0.0
    for feature in range(FEATURES):
        outlay += tariff.guarded[feature] * trace.totals[feature]
    return outlay


@routine
def _count(roll: Roll, tariff: Tariff, items: Ints, length: int, sign: int) -> float:
    """Seats or unseats the items, and returns what that costs."""
    change = 0.0
    for index in range(length):
        place = items[index] >> FLAG_BITS
        higher = max(roll.fill[place], roll.fill[place] + sign)
        change += sign * (tariff.over[place] if higher > roll.need[place] else -tariff.under[place])
        roll.fill[place] += sign
    return change


@routine
def _adopt(
    roll: Roll, lane: Lane, drafts: Drafts, draft: int, person: int, energy: float, outlay: float
) -> None:
    length = drafts.length[draft]
    for index in range(length):
        roll.lines[person, index] = drafts.items[draft, index]
        lane.holder[drafts.items[draft, index] >> FLAG_BITS] = person
    for index in range(length, roll.length[person]):
        roll.lines[person, index] = NONE
    roll.length[person], roll.energy[person], roll.outlay[person] = length, energy, outlay


@part
def _mate(lane: Lane, drafts: Drafts, pool: int) -> int:
    """Someone of the pool, or now and then of its base."""
    column = 0 if chance(drafts) < 0.8 else 2
    first, after = lane.spans[pool, column], lane.spans[pool, column + 1]
    return int(lane.people[first + below(drafts, after - first)]) if first < after else NONE


@part
def _near(roll: Roll, drafts: Drafts, place: int, reach: int) -> int:
    position = roll.position[place] + below(drafts, 2 * reach + 1) - reach
    return int(roll.nearby[min(len(roll.nearby) - 1, max(0, position))])


@part
def _propose_exchange(world: World, roll: Roll, lane: Lane, drafts: Drafts, person: int) -> tuple[int, int]:
    """The other person, or NONE, and the first of the two drafts."""
    ours, length, kind = roll.lines[person], roll.length[person], chance(drafts)
    other, cuts = NONE, (0, 0)
    if kind < 0.6:
        other = _mate(lane, drafts, lane.pool_of[person])
        other = NONE if other == person else other
        if other != NONE:
            cuts = moves.cuts_at_base(
                world, drafts, (person, other), ours, roll.lines[other], (length, roll.length[other])
            )
    else:
        first = below(drafts, length)
        lane.holder[ours[first] >> FLAG_BITS] = person
        for _ in range(4):
            place = _near(
                roll, drafts, ours[first] >> FLAG_BITS, _NEIGHBOURS if kind < 0.85 else 3 * _NEIGHBOURS
            )
            holder = lane.holder[place]
            if other == NONE and holder != NONE and holder != person:
                for index in range(roll.length[holder]):
                    if roll.lines[holder, index] >> FLAG_BITS == place:
                        other, cuts = holder, (first, index)
    if other == NONE:
        return NONE, 0
    people, theirs, lengths = (person, other), roll.lines[other], (length, roll.length[other])
    persistence = 0.25 if chance(drafts) < 0.8 else 0.95
    # A second swap elsewhere in the month can give back the hours that the first one took.
    for target in range(0, 4 if kind < 0.25 else 2, 2):
        if target:
            ours, theirs, lengths = drafts.items[0], drafts.items[1], (drafts.length[0], drafts.length[1])
            if not lengths[1]:
                return NONE, 0
            reverse = moves.cuts_at_base(
                world, drafts, (other, person), theirs, ours, (lengths[1], lengths[0])
            )
            cuts, persistence = (reverse[1], reverse[0]), 0.25
        if not moves.exchange(world, drafts, target, people, ours, theirs, lengths, cuts, persistence):
            return NONE, 0
    return other, 2 if kind < 0.25 else 0


@part
def _propose_substitute(world: World, roll: Roll, drafts: Drafts, person: int) -> bool:
    """Another seat on the same leg, or another leg on the same route."""
    items, length = roll.lines[person], roll.length[person]
    index = below(drafts, length)
    old = world.places[items[index] >> FLAG_BITS]
    for attempt in range(1, 9):
        place = _near(roll, drafts, items[index] >> FLAG_BITS, 2 * attempt * attempt)
        new = world.places[place]
        same_route = (new.leg == NONE) == (old.leg == NONE) and (new.origin, new.destination) == (
            old.origin,
            old.destination,
        )
        fits = moves.free_since(world, items, index) <= new.start and new.end <= moves.begins(
            world, items, index + 1, length
        )
        if same_route and fits and roll.fill[place] < roll.room[place] and not items[index] & LOCKED:
            drafts.length[0] = 0
            extend(drafts, 0, items, 0, length)
            drafts.items[0, index] = place << FLAG_BITS
            return True
    return False


@part
def _take_offer(world: World, roll: Roll, drafts: Drafts, offer: Ints) -> bool:
    """Copies it to a draft, as a passenger where a seat has gone. False if it has no place left to take."""
    drafts.length[_OFFER], is_useful = 0, False
    for index in range(1, min(len(offer), drafts.items.shape[1])):
        if offer[index] == NONE:
            break
        number = offer[index] >> FLAG_BITS
        place = world.places[number]
        if roll.fill[number] < roll.room[number]:
            is_useful |= place.operated or place.leg == NONE
        elif place.leg == NONE or roll.room[place.leg] == 0:
            return False
        else:
            number = place.leg
        drafts.items[_OFFER, index - 1], drafts.length[_OFFER] = number << FLAG_BITS, index
    return is_useful


@part
def _drop_spare(roll: Roll, number: int) -> None:
    roll.spares[0] -= 1
    for index in range(roll.spare.shape[1]):
        roll.spare[number, index] = roll.spare[roll.spares[0], index]


@part
def _keep_spare(world: World, roll: Roll, lane: Lane, person: int, items: Ints, length: int) -> None:
    size = 0
    for index in range(length):
        if roll.spares[0] == len(roll.spare):
            return
        row = roll.spare[roll.spares[0]]
        size += 1
        row[min(size, len(row) - 1)] = items[index]
        if moves.opens_piece(world, person, items, index + 1, length):
            for unused in range(size + 1, len(row)):
                row[unused] = NONE
            row[0] = lane.pool_of[person]
            roll.spares[0] += size < len(row)
            size = 0


@part
def _propose_offer(world: World, roll: Roll, lane: Lane, drafts: Drafts, pool: int) -> int:
    """Who would take the trip in hand, or NONE."""
    person = _mate(lane, drafts, pool)
    if person == NONE:
        return NONE
    length = roll.length[person]
    victim = below(drafts, 2 * length + 1) if chance(drafts) < 0.7 else NONE
    return (
        person if moves.make_room(world, drafts, person, roll.lines[person], length, _OFFER, victim) else NONE
    )


@part
def _propose_alone(world: World, roll: Roll, tariff: Tariff, lane: Lane, drafts: Drafts, kind: float) -> int:
    """Whose line draft 0 would replace, or NONE."""
    if kind < _INSERTS + _BROWSES:
        offer = tariff.catalogue[below(drafts, len(tariff.catalogue))]
        return (
            _propose_offer(world, roll, lane, drafts, offer[0])
            if _take_offer(world, roll, drafts, offer)
            else NONE
        )
    person = int(lane.picks[below(drafts, len(lane.picks))])
    if not roll.length[person]:
        return NONE
    if kind < 1 - _SKIPS:
        return person if _propose_substitute(world, roll, drafts, person) else NONE
    return person if moves.skip_loop(world, drafts, person, roll.lines[person], roll.length[person]) else NONE


@part
def _try_alone(
    world: World,
    program: Program,
    trace: Trace,
    roll: Roll,
    tariff: Tariff,
    lane: Lane,
    drafts: Drafts,
    person: int,
    slack: float,
) -> bool:
    old, new, length = roll.lines[person], drafts.items[0], drafts.length[0]
    seats = _count(roll, tariff, old, roll.length[person], -1) + _count(roll, tariff, new, length, 1)
    budget = slack + roll.energy[person] - seats
    if budget >= 0:
        energy = _energy(world, program, trace, tariff, lane, person, new, length, STRICT)
        if energy <= budget:
            _adopt(roll, lane, drafts, 0, person, energy, _outlay(trace, tariff))
            return True
    _count(roll, tariff, new, length, -1)
    _count(roll, tariff, old, roll.length[person], 1)
    return False


@part
def _try_exchange(
    world: World,
    program: Program,
    trace: Trace,
    roll: Roll,
    tariff: Tariff,
    lane: Lane,
    drafts: Drafts,
    slack: float,
) -> None:
    person = lane.picks[below(drafts, len(lane.picks))]
    if not roll.length[person]:
        return
    other, ours = _propose_exchange(world, roll, lane, drafts, person)
    if other == NONE:
        return
    budget, theirs = slack + roll.energy[person] + roll.energy[other], ours + 1
    energy = _energy(
        world, program, trace, tariff, lane, person, drafts.items[ours], drafts.length[ours], STRICT
    )
    if energy <= budget:
        outlay = _outlay(trace, tariff)
        second = _energy(
            world, program, trace, tariff, lane, other, drafts.items[theirs], drafts.length[theirs], STRICT
        )
        rise = outlay + _outlay(trace, tariff) - roll.outlay[person] - roll.outlay[other]
        if energy + second <= budget and rise <= slack + 1e-9:
            _adopt(roll, lane, drafts, ours, person, energy, outlay)
            _adopt(roll, lane, drafts, theirs, other, second, _outlay(trace, tariff))


@kernel
def anneal(
    world: World,
    program: Program,
    trace: Trace,
    roll: Roll,
    tariff: Tariff,
    lane: Lane,
    drafts: Drafts,
    steps: int,
    heat: float,
    spare_heat: float,
    fills_seats: bool,
) -> None:
    """Only one lane at a time `fills_seats`; the others exchange.

    Spare trips are taken at their own heat. While there are any, nothing else may take their seats.
    """
    for place in range(len(lane.holder)):
        lane.holder[place] = NONE
    for member in lane.people:
        items, length = roll.lines[member], roll.length[member]
        roll.energy[member] = _energy(world, program, trace, tariff, lane, member, items, length, LENIENT)
        roll.outlay[member] = _outlay(trace, tariff)
        for index in range(length):
            lane.holder[items[index] >> FLAG_BITS] = member
    browses = _BROWSES * min(1, len(tariff.catalogue) / len(roll.fill))
    mends = fills_seats and roll.spares[0] == 0
    for _ in range(steps):
        kind, slack = chance(drafts), -math.log(1 - chance(drafts))
        spare = person = NONE
        if fills_seats and kind < _INSERTS and roll.spares[0]:
            spare = below(drafts, roll.spares[0])
            if _take_offer(world, roll, drafts, roll.spare[spare]):
                person = _propose_offer(world, roll, lane, drafts, roll.spare[spare, 0])
            else:
                _drop_spare(roll, spare)
        elif mends and (_INSERTS <= kind < _INSERTS + browses or kind >= 1 - _SKIPS - _SUBSTITUTES):
            person = _propose_alone(world, roll, tariff, lane, drafts, kind)
        else:
            _try_exchange(world, program, trace, roll, tariff, lane, drafts, slack * heat)
        if person != NONE:
            slack *= heat if spare == NONE else spare_heat
            if _try_alone(world, program, trace, roll, tariff, lane, drafts, person, slack) and spare != NONE:
                _drop_spare(roll, spare)
                _keep_spare(world, roll, lane, person, drafts.items[1], drafts.length[1])
