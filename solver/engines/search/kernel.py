"""The annealing loop: propose a move, price it, keep or undo it.

A move is a list of (person, slot, +1 or -1). It is priced in two stages: seats and objectives,
which are cheap and reject most moves, and then the rules.
"""

import math

import numpy as np

from solver.engines.arrays import Ints
from solver.engines.compiled import kernel, part
from solver.engines.limits import BREACH_TIER, Levels, Rows
from solver.engines.search.tables import (
    FREE,
    ILLEGAL,
    LONGEST_MOVE,
    PULL,
    SPARE,
    Groups,
    Lines,
    Move,
    Places,
    Search,
    Squads,
)
from solver.engines.tiers import OUTSIDE, Spreads, Tiers
from solver.rules.primitives import Form

_HIGHEST, _RANGE, _BAND = (form.value for form in Form)
_SWAPS, _STRICT_SWAPS, _CLEARINGS = 0.5, 0.4, 0.03
_LONGEST_SPAN, _LONGEST_RUN = 8, 4
_LEGAL = 1e-3


@part
def _chance(move: Move) -> float:
    """Uniform in [0, 1), by xorshift64*."""
    x = move.random[0]
    x ^= x >> np.uint64(12)
    x ^= x << np.uint64(25)
    x ^= x >> np.uint64(27)
    move.random[0] = x
    return float((x * np.uint64(0x2545F4914F6CDD1D)) >> np.uint64(11)) * 2.0**-53


@part
def _note(move: Move, person: int, slot: int, sign: int) -> None:
    entry = move.length[0]
    move.steps[entry, 0], move.steps[entry, 1], move.steps[entry, 2] = person, slot, sign
    move.length[0] += 1


@part
def _lift(move: Move, person: int, task: int) -> None:
    if move.slot_of[person, task] >= 0 and move.length[0] < LONGEST_MOVE:
        _note(move, person, move.slot_of[person, task], -1)
        move.slot_of[person, task] = FREE


@part
def _lift_days(day_task: Ints, move: Move, person: int, first: int, count: int) -> None:
    for task in range(day_task[max(0, first)], day_task[min(first + count, len(day_task) - 1)]):
        _lift(move, person, task)


@part
def _put(places: Places, move: Move, person: int, slot: int) -> bool:
    task = places.slot_task[slot]
    if not places.allowed[person, slot] or move.slot_of[person, task] != FREE:
        return False
    for entry in range(places.clash_start[task], places.clash_start[task + 1]):
        if move.slot_of[person, places.clashes[entry]] != FREE:
            return False
    if move.length[0] == LONGEST_MOVE:
        return False
    _note(move, person, slot, 1)
    move.slot_of[person, task] = slot
    return True


@part
def _propose(places: Places, move: Move) -> bool:
    """Swap spans of days between two people; or seat someone for a run of days; or stand them down."""
    people, days = move.slot_of.shape[0], len(places.day_task) - 1
    person, other, kind = int(_chance(move) * people), -1, _chance(move)
    slot, run = -1, 1 + int(_chance(move) ** 4 * _LONGEST_RUN)
    if kind < _SWAPS:
        other = int(_chance(move) * people)
        # A second span lets the hours that the first one moves come back.
        for _ in range(1 + (_chance(move) < 0.3)):
            count = 1 + int(_chance(move) ** 2 * min(days, _LONGEST_SPAN))
            first = int(_chance(move) * (days + count - 1)) - count + 1
            _lift_days(places.day_task, move, person, first, count)
            _lift_days(places.day_task, move, other, first, count)
    elif kind < 1 - _CLEARINGS:
        for _ in range(1 + int(_chance(move) * 3) ** 4):  # Drawing again favours open seats.
            slot = int(_chance(move) * len(places.need))
            if move.fill[slot] < places.need[slot]:
                break
        if not places.allowed[person, slot]:
            return False
        clearing = slot
        for _ in range(run):
            if clearing >= 0:
                task = places.slot_task[clearing]
                _lift(move, person, task)
                for entry in range(places.clash_start[task], places.clash_start[task + 1]):
                    _lift(move, person, places.clashes[entry])
                clearing = places.next_day_slot[clearing]
        enough = places.need[slot] if _chance(move) < 0.5 else places.capacity[slot]
        if move.holder_count[slot] and move.fill[slot] >= enough:
            other = move.holders[slot, int(_chance(move) * move.holder_count[slot])]
    if other == person:
        return False
    if kind >= _SWAPS and (slot < 0 or _chance(move) < 0.5):
        _lift_days(places.day_task, move, person, int(_chance(move) * days), run)

    lifted = move.length[0]
    for _ in range(run):
        if slot >= 0:
            if other >= 0 and move.slot_of[other, places.slot_task[slot]] == slot:
                _lift(move, other, places.slot_task[slot])
            if not _put(places, move, person, slot):
                return False
            slot = places.next_day_slot[slot]
    for entry in range(lifted if other >= 0 else 0):
        taker = other if move.steps[entry, 0] == person else person
        # What cannot change hands is left open, which is seldom worth pricing in a swap.
        if not _put(places, move, taker, move.steps[entry, 1]) and kind < _STRICT_SWAPS:
            return False
    return bool(move.length[0] > 0)


@part
def _outside(measure: float, low: float, high: float, curve: float) -> float:
    distance = max(0.0, measure - high, low - measure)
    return distance * (1 + curve * distance)


@part
def _least_spread(total: int, squads: int) -> float:
    """The spread of squads' whole-number totals when they are as equal as can be."""
    return (total % squads) * (squads - total % squads) / squads if squads > 0 else 0.0


@part
def _strain(excess: int, typical: float) -> float:
    """About one for each duty too many, and never so little that the search would put up with it."""
    return 0.3 + excess / typical if excess > 0 else 0.0


@part
def _count_squads(squads: Squads, move: Move, person: int, slot: int, task: int, sign: int) -> None:
    change = move.change
    change[ILLEGAL] -= abs(squads.spare_members[task]) / 2
    squads.spare_members[task] += sign * squads.members_brought[slot]
    change[ILLEGAL] += abs(squads.spare_members[task]) / 2
    for entry in range(squads.group_start[person], squads.group_start[person + 1]):
        group = squads.groups[entry]
        change[ILLEGAL] -= max(0, squads.group_count[group, task] - squads.most[task])
        squads.group_count[group, task] += sign
        change[ILLEGAL] += max(0, squads.group_count[group, task] - squads.most[task])
    before = squads.formed[task]
    squads.formed[task] += sign * (squads.members_brought[slot] <= 0)
    for tier in range(len(squads.skill)):
        price = squads.skill_price[tier]
        if price:
            change[tier] -= price * _least_spread(squads.skill_total[tier, task], before)
            squads.skill_total[tier, task] += sign * squads.skill[tier, person]
            change[tier] += price * _least_spread(squads.skill_total[tier, task], squads.formed[task])


@part
def _count_seats(
    places: Places, tiers: Tiers, spreads: Spreads, squads: Squads, lines: Lines, move: Move, way: int
) -> int:
    """The first stage, or with `way` -1 its undoing. Returns how many facts it flipped."""
    change, flipped = move.change, 0
    for entry in range(move.length[0]):
        person, slot, sign = move.steps[entry, 0], move.steps[entry, 1], move.steps[entry, 2] * way
        task = places.slot_task[slot]
        extra = move.fill[slot] + (sign > 0) > places.need[slot]
        move.fill[slot] += sign
        change[SPARE] += sign * extra
        if squads.in_squad[slot]:
            _count_squads(squads, move, person, slot, task, sign)
        for tier in range(1, len(tiers.constant) if way > 0 else 0):
            seat = tiers.over[tier, slot] if extra else -tiers.under[tier, slot]
            change[tier] += sign * (seat + tiers.slot_cost[tier, person, slot])
        for place in range(places.fact_start[task], places.fact_start[task + 1]):
            fact = places.facts[place]
            lines.fact_count[person, fact] += sign
            if lines.fact_count[person, fact] != (sign > 0):
                continue
            for spread in range(len(spreads.form)):
                weight = spreads.weight[spread, fact]
                if weight:
                    low, high, curve = (
                        lines.low[spread, person],
                        lines.high[spread, person],
                        lines.curve[spread],
                    )
                    before = _outside(lines.measure[spread, person], low, high, curve)
                    lines.measure[spread, person] += sign * weight * spreads.scale[spread, person]
                    after = _outside(lines.measure[spread, person], low, high, curve)
                    change[PULL] += lines.pull[spread] * (after - before)
            if way > 0:
                move.flips[flipped, 0], move.flips[flipped, 1], move.flips[flipped, 2] = person, fact, sign
                flipped += 1
                for tier in range(1, len(tiers.constant)):
                    change[tier] += sign * tiers.fact_cost[tier, person, fact]
    return flipped


@part
def _count_rows(rows: Rows, lines: Lines, move: Move, flipped: int, way: int) -> None:
    for flip in range(flipped):
        person, fact, sign = move.flips[flip, 0], move.flips[flip, 1], move.flips[flip, 2] * way
        # Unsigned indexes spare the hottest loop numba's check for negative ones.
        for entry in range(np.uint64(rows.by_fact.start[fact]), np.uint64(rows.by_fact.start[fact + 1])):
            row = np.uint64(rows.by_fact.columns[entry])
            before = lines.excess[np.uint64(person), row]
            after = before + sign * rows.by_fact.values[entry]
            lines.excess[np.uint64(person), row] = after
            if before > 0 or after > 0:
                before, after = max(0, before), max(0, after)
                give, typical = rows.give[person, row], rows.typical[row]
                lines.strained_rows[person] += (after > 0) - (before > 0)
                move.change[rows.tier[row]] += (min(after, give) - min(before, give)) * rows.rate[person, row]
                move.change[ILLEGAL] += _strain(after - give, typical) - _strain(before - give, typical)


@part
def _count_levels(levels: Levels, slot_task: Ints, lines: Lines, move: Move, way: int) -> None:
    for entry in range(move.length[0]):
        person, task = move.steps[entry, 0], slot_task[move.steps[entry, 1]]
        for level in range(len(levels.drain)):
            added = move.steps[entry, 2] * way * levels.weight[level, task]
            lines.load[person, level, levels.step[level, task]] += added
    last = before_last = -1
    for entry in range(move.length[0]):
        person = move.steps[entry, 0]
        if person != last and person != before_last:
            last, before_last = person, last
            for level in range(len(levels.drain)):
                height, overflow, hard = 0, 0.0, levels.tier[level] == BREACH_TIER
                for step in range(levels.cap.shape[2]):
                    height = max(0, height + lines.load[person, level, step] - levels.drain[level])
                    over = height - levels.cap[person, level, step]
                    if over > 0:
                        overflow += _strain(over, levels.typical[level]) if hard else over
                grown = overflow - lines.overflow[person, level]
                move.change[ILLEGAL if hard else levels.tier[level]] += grown * (
                    1 if hard else levels.rate[person, level]
                )
                lines.overflow[person, level] = overflow


@part
def _energy(search: Search, move: Move) -> float:
    total = 0.0
    for tier in range(len(move.change)):
        total += search.weight[tier] * move.change[tier]
    return total


@part
def _keep(slot_task: Ints, search: Search, move: Move) -> None:
    for tier in range(len(move.change)):
        search.value[tier] += move.change[tier]
    for entry in range(move.length[0]):
        person, slot = move.steps[entry, 0], move.steps[entry, 1]
        task = slot_task[slot]
        if move.steps[entry, 2] > 0:
            move.holders[slot, move.holder_count[slot]] = person
            move.holder_place[person, task] = move.holder_count[slot]
            move.holder_count[slot] += 1
        else:
            move.holder_count[slot] -= 1
            moved, place = move.holders[slot, move.holder_count[slot]], move.holder_place[person, task]
            move.holders[slot, place], move.holder_place[moved, task] = moved, place


@kernel
def sweep(
    places: Places,
    rows: Rows,
    levels: Levels,
    tiers: Tiers,
    spreads: Spreads,
    squads: Squads,
    lines: Lines,
    groups: Groups,
    search: Search,
    move: Move,
    forced: Ints,
    attempts: int,
    between: int,
) -> bool:
    """Make the `forced` steps, then try moves, taking stock every `between`. Says if `best` improved."""
    improved = False
    for attempt in range(-len(forced), attempts + 1):
        if attempt >= 0 and attempt % between == 0:
            _take_stock(spreads, lines, groups, search)
            improved |= _record_if_best(groups, search, move)
            _adapt_weights(search)
            _move_windows(spreads, lines, groups, search)
            if attempt == attempts:
                break
        move.length[0], kept = 0, False
        if attempt < 0:
            person, slot, sign = forced[attempt, 0], forced[attempt, 1], forced[attempt, 2]
            _note(move, person, slot, sign)
            move.slot_of[person, places.slot_task[slot]] = slot if sign > 0 else FREE
        if attempt < 0 or _propose(places, move):
            allowance = math.inf if attempt < 0 else -math.log(1 - _chance(move))
            for tier in range(len(move.change)):
                move.change[tier] = 0
            for seat_way in range(1, -2, -2):
                flipped = _count_seats(places, tiers, spreads, squads, lines, move, seat_way)
                if seat_way < 0 or not _is_promising(places, lines, search, move, allowance):
                    continue
                for way in range(1, -2, -2):
                    _count_rows(rows, lines, move, flipped, way)
                    if len(levels.drain):
                        _count_levels(levels, places.slot_task, lines, move, way)
                    if kept := way > 0 and _energy(search, move) < allowance:
                        break
                if kept:
                    _keep(places.slot_task, search, move)
                    break
        for entry in range(-1 if kept else move.length[0] - 1, -1, -1):
            person, slot, sign = move.steps[entry, 0], move.steps[entry, 1], move.steps[entry, 2]
            move.slot_of[person, places.slot_task[slot]] = FREE if sign > 0 else slot
    return improved


@part
def _is_promising(places: Places, lines: Lines, search: Search, move: Move, allowance: float) -> bool:
    """The rules can make up for a poor first stage only by mending a line that is strained."""
    may_mend = False
    for entry in range(move.length[0]):
        person, slot = move.steps[entry, 0], move.steps[entry, 1]
        if move.fill[slot] > places.capacity[slot]:
            return False
        may_mend |= lines.strained_rows[person] > 0
        for level in range(lines.overflow.shape[1]):
            may_mend |= lines.overflow[person, level] > 0
    return may_mend or _energy(search, move) < allowance


@part
def _take_stock(spreads: Spreads, lines: Lines, groups: Groups, search: Search) -> None:
    """Work out each tier exactly."""
    for tier in range(len(search.exact)):
        search.exact[tier] = search.value[tier]
    for spread in range(len(spreads.form)):
        form, width, excess = spreads.form[spread], spreads.width[spread], 0.0
        for group in range(groups.size.shape[1]):
            groups.total[spread, group], groups.most[spread, group] = 0, -math.inf
            groups.least[spread, group] = math.inf if form == _RANGE else 0.0
        for person in range(lines.measure.shape[1]):
            own, group = lines.measure[spread, person], spreads.group[spread, person]
            if group != OUTSIDE:
                groups.total[spread, group] += own
                groups.most[spread, group] = max(groups.most[spread, group], own)
                if form == _RANGE:
                    groups.least[spread, group] = min(groups.least[spread, group], own)
        if form == _BAND:
            for person in range(lines.measure.shape[1]):
                own, group = lines.measure[spread, person], spreads.group[spread, person]
                if group != OUTSIDE:
                    mean = groups.total[spread, group] / groups.size[spread, group]
                    excess += max(0.0, abs(own - mean) - width)
        else:
            for group in range(groups.size.shape[1]):
                excess += max(0.0, groups.most[spread, group] - groups.least[spread, group] - width)
        search.exact[spreads.tier[spread]] += spreads.rate[spread] * excess


@part
def _move_windows(spreads: Spreads, lines: Lines, groups: Groups, search: Search) -> None:
    """Move each person's window to where their group now is."""
    for spread in range(len(spreads.form)):
        form, width, tier = spreads.form[spread], spreads.width[spread], spreads.tier[spread]
        lines.pull[spread] = search.weight[tier] * spreads.rate[spread]
        for person in range(lines.measure.shape[1]):
            group = spreads.group[spread, person]
            if group == OUTSIDE:
                continue
            least, most = groups.least[spread, group], groups.most[spread, group]
            mean, span = (
                groups.total[spread, group] / groups.size[spread, group],
                groups.best_span[spread, group],
            )
            # A tier that is held must stay inside its best; the one in focus is squeezed well inside it.
            if tier == search.focus[0]:
                span = (span - max(spreads.step[spread], spreads.typical[spread] / 100)) / (
                    1 + (form == _RANGE)
                )
            span = max(span, width)
            if form == _BAND:
                low, high = mean - width, mean + width
            elif form == _RANGE:
                # About the mean, but never leaving room at one end and people beyond the other.
                low = min(max(mean - span / 2, min(least, most - span)), max(least, most - span))
                high = low + span
            else:
                low, high = -math.inf, span
            lines.low[spread, person], lines.high[spread, person] = low, high


@part
def _record_if_best(groups: Groups, search: Search, move: Move) -> bool:
    tier = 0
    while tier < len(search.best) and abs(search.exact[tier] - search.best[tier]) < 1e-6:
        tier += 1
    if search.exact[ILLEGAL] > _LEGAL or tier == len(search.best) or search.exact[tier] > search.best[tier]:
        return False
    for tier in range(len(search.best)):
        search.best[tier] = search.exact[tier]
    for spread in range(groups.most.shape[0]):
        for group in range(groups.most.shape[1]):
            groups.best_span[spread, group] = groups.most[spread, group] - groups.least[spread, group]
    for person in range(move.slot_of.shape[0]):
        for task in range(move.slot_of.shape[1]):
            search.best_slot_of[person, task] = move.slot_of[person, task]
    return True


@part
def _adapt_weights(search: Search) -> None:
    """The weights of legality and of the tiers before the focus rise while they are off target and
    fall while they are on it, so the search keeps crossing the edge of what is acceptable."""
    for held in range(-1, search.focus[0]):
        tier = ILLEGAL if held < 0 else held
        on_target = search.exact[tier] < (_LEGAL if held < 0 else search.best[tier] + 1e-6)
        weight = search.weight[tier] * search.drift[tier, 1 * on_target]
        search.weight[tier] = min(max(weight, search.lightest[tier]), search.lightest[tier] * 1e4)
