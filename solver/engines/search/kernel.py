"""The annealing loop: propose a move, price it, keep or undo it.

A move is a list of (person, slot, +1 or -1). It is priced in two stages: seats and objectives,
which are cheap and reject most moves, and then the rules' rows.
"""

import math

import numpy as np

from solver.engines.arrays import Ints
from solver.engines.compiled import kernel, part
from solver.engines.search.tables import FREE, LONGEST_MOVE, Layout, Lines, Search
from solver.engines.tiers import Shape

ILLEGAL, SPARE = -2, -1
LEAST_WEIGHT, MOST_WEIGHT = 1e-9, 1e9
_CHARGES, _HIGHEST, _RANGE, _BAND, _SQUADS = (shape.value for shape in Shape)


@part
def _chance(search: Search) -> float:
    """Uniform in [0, 1), by xorshift64*."""
    x = search.random[0]
    x ^= x >> np.uint64(12)
    x ^= x << np.uint64(25)
    x ^= x >> np.uint64(27)
    search.random[0] = x
    return float((x * np.uint64(0x2545F4914F6CDD1D)) >> np.uint64(11)) * 2.0**-53


@part
def _below(search: Search, count: int) -> int:
    return int(_chance(search) * count)


@part
def _note(search: Search, person: int, slot: int, sign: int) -> None:
    entry = search.move_length[0]
    search.move[entry, 0], search.move[entry, 1], search.move[entry, 2] = person, slot, sign
    search.move_length[0] += 1


@part
def _lift(lines: Lines, search: Search, person: int, task: int) -> None:
    if lines.slot_of[person, task] >= 0 and search.move_length[0] < LONGEST_MOVE:
        _note(search, person, lines.slot_of[person, task], -1)
        lines.slot_of[person, task] = FREE


@part
def _put(layout: Layout, lines: Lines, search: Search, person: int, slot: int) -> bool:
    task = layout.slot_task[slot]
    if not layout.allowed[person, slot] or lines.slot_of[person, task] != FREE:
        return False
    for entry in range(layout.clashes.start[task], layout.clashes.start[task + 1]):
        if lines.slot_of[person, layout.clashes.columns[entry]] != FREE:
            return False
    if search.move_length[0] == LONGEST_MOVE:
        return False
    _note(search, person, slot, 1)
    lines.slot_of[person, task] = slot
    return True


@part
def _lift_days(layout: Layout, lines: Lines, search: Search, person: int, first: int, count: int) -> None:
    after = min(first + count, len(layout.day_task) - 1)
    for task in range(layout.day_task[max(0, first)], layout.day_task[after]):
        _lift(lines, search, person, task)


@part
def _propose(layout: Layout, lines: Lines, search: Search) -> bool:
    """Half the moves swap spans of days between two people. The rest seat someone, or stand them down."""
    people, days = lines.slot_of.shape[0], len(layout.day_task) - 1
    person, other, kind = _below(search, people), -1, _chance(search)
    slot, run = -1, 1 + int(_chance(search) ** 4 * 4)
    if kind < search.knobs[0]:
        other = _below(search, people)
        if other == person:
            return False
        for _ in range(1 + (_chance(search) < search.knobs[1])):
            count = 1 + int(_chance(search) ** 2 * min(days, search.knobs[2]))
            first = _below(search, days + count - 1) - count + 1
            _lift_days(layout, lines, search, person, first, count)
            _lift_days(layout, lines, search, other, first, count)
    elif kind > 0.97:
        _lift_days(layout, lines, search, person, _below(search, days), run)
    else:
        for _ in range(1 + _below(search, 3) ** 4):
            slot = _below(search, len(layout.need))
            if lines.fill[slot] < layout.need[slot]:
                break
        if not layout.allowed[person, slot]:
            return False
        clearing = slot
        for _ in range(run):
            if clearing >= 0:
                task = layout.slot_task[clearing]
                _lift(lines, search, person, task)
                for entry in range(layout.clashes.start[task], layout.clashes.start[task + 1]):
                    _lift(lines, search, person, layout.clashes.columns[entry])
                clearing = layout.next_day_slot[clearing]
        if _chance(search) < 0.5:
            _lift_days(layout, lines, search, person, _below(search, days), run)
        full = lines.fill[slot] >= layout.capacity[slot]
        if lines.holder_count[slot] and (
            full or (lines.fill[slot] >= layout.need[slot] and _chance(search) < 0.5)
        ):
            other = lines.holders[slot, _below(search, lines.holder_count[slot])]
            if other == person:
                return False

    lifted = search.move_length[0]
    for _ in range(run):
        if slot >= 0:
            if other >= 0 and lines.slot_of[other, layout.slot_task[slot]] == slot:
                _lift(lines, search, other, layout.slot_task[slot])
            if not _put(layout, lines, search, person, slot):
                return False
            slot = layout.next_day_slot[slot]
    if other >= 0:
        # What cannot change hands stays open: fine when seating someone, and seldom worth it in a swap.
        strict = kind < search.knobs[0] * search.knobs[3]
        for entry in range(lifted):
            taker = other if search.move[entry, 0] == person else person
            if not _put(layout, lines, search, taker, search.move[entry, 1]) and strict:
                return False
    return search.move_length[0] > 0


@part
def _outside(search: Search, tier: int, person: int, measure: int) -> float:
    distance = max(0.0, measure - search.high[tier, person], search.low[tier, person] - measure)
    return float(distance * (1 + search.curve[tier] * distance))


@part
def _least_spread(total: int, squads: int) -> float:
    """The spread of squads' whole-number totals when they are as equal as can be."""
    return (total % squads) * (squads - total % squads) / squads if squads > 0 else 0.0


@part
def _count_squads(layout: Layout, lines: Lines, search: Search, person: int, slot: int, sign: int) -> None:
    task, tiers, change = layout.slot_task[slot], layout.tiers, search.change
    change[ILLEGAL] -= abs(lines.spare_members[task]) / 2
    lines.spare_members[task] += sign * layout.members_brought[slot]
    change[ILLEGAL] += abs(lines.spare_members[task]) / 2
    for entry in range(layout.groups_of_person.start[person], layout.groups_of_person.start[person + 1]):
        group = layout.groups_of_person.columns[entry]
        change[ILLEGAL] -= max(0, lines.group_count[group, task] - layout.squads_allowed[task])
        lines.group_count[group, task] += sign
        change[ILLEGAL] += max(0, lines.group_count[group, task] - layout.squads_allowed[task])
    before = lines.squad_count[task]
    lines.squad_count[task] += sign * layout.leads[slot]
    for tier in range(len(tiers.shape)):
        if tiers.shape[tier] == _SQUADS:
            change[tier] -= _least_spread(lines.skill_total[tier, task], before)
            lines.skill_total[tier, task] += sign * tiers.skill[tier, person]
            change[tier] += _least_spread(lines.skill_total[tier, task], lines.squad_count[task])


@part
def _count_seats(layout: Layout, lines: Lines, search: Search, direction: int) -> int:
    """The first stage, or with direction -1 its undoing. Returns how many facts it flipped."""
    tiers, change, flipped = layout.tiers, search.change, 0
    for entry in range(search.move_length[0]):
        person, slot, sign = search.move[entry, 0], search.move[entry, 1], search.move[entry, 2] * direction
        task = layout.slot_task[slot]
        extra = lines.fill[slot] + (sign > 0) > layout.need[slot]
        lines.fill[slot] += sign
        change[SPARE] += sign * extra
        if layout.leads[slot] or layout.members_brought[slot]:
            _count_squads(layout, lines, search, person, slot, sign)
        for tier in range(len(tiers.shape)):
            if tiers.shape[tier] == _CHARGES:
                change[tier] += sign * (tiers.over[tier, slot] if extra else -tiers.under[tier, slot])
            elif tiers.shape[tier] != _SQUADS:
                change[tier] -= _outside(search, tier, person, lines.measure[tier, person])
                lines.measure[tier, person] += sign * tiers.weight[tier, task]
                change[tier] += _outside(search, tier, person, lines.measure[tier, person])
        for place in range(layout.facts_of_task.start[task], layout.facts_of_task.start[task + 1]):
            fact = layout.facts_of_task.columns[place]
            lines.fact_count[person, fact] += sign
            if lines.fact_count[person, fact] == (sign > 0) and direction > 0:
                search.flips[flipped, 0], search.flips[flipped, 1], search.flips[flipped, 2] = (
                    person,
                    fact,
                    sign,
                )
                flipped += 1
                for tier in range(1, len(tiers.shape)):
                    change[tier] += sign * tiers.fact_cost[tier, person, fact]
    return flipped


@part
def _count_rules(layout: Layout, lines: Lines, search: Search, flipped: int, direction: int) -> None:
    """The second stage, or with direction -1 its undoing."""
    rows, levels, change = layout.rows, layout.levels, search.change
    for flip in range(flipped):
        person, fact, sign = search.flips[flip, 0], search.flips[flip, 1], search.flips[flip, 2] * direction
        for entry in range(rows.by_fact.start[fact], rows.by_fact.start[fact + 1]):
            row = np.uint64(rows.by_fact.columns[np.uint64(entry)])
            before = lines.excess[np.uint64(person), row]
            after = before + sign * rows.by_fact.values[np.uint64(entry)]
            lines.excess[np.uint64(person), row] = after
            if before > 0 or after > 0:
                before, after, give = max(0, before), max(0, after), rows.give[person, row]
                lines.strained_rows[person] += (after > 0) - (before > 0)
                change[rows.tier[row]] += (min(after, give) - min(before, give)) * rows.rate[person, row]
                change[ILLEGAL] += _strain(after - give, rows.typical[row], search.knobs[4])
                change[ILLEGAL] -= _strain(before - give, rows.typical[row], search.knobs[4])
    if len(levels.drain) == 0:
        return
    for entry in range(search.move_length[0]):
        person, task = search.move[entry, 0], layout.slot_task[search.move[entry, 1]]
        for level in range(len(levels.drain)):
            added = search.move[entry, 2] * direction * levels.weight[level, task]
            lines.load[person, level, levels.step[level, task]] += added
    last, before_last = -1, -1
    for entry in range(search.move_length[0]):
        person = search.move[entry, 0]
        if person != last and person != before_last:
            last, before_last, overflow = person, last, 0.0
            for level in range(len(levels.drain)):
                height = 0
                for step in range(levels.cap.shape[2]):
                    height = max(0, height + lines.load[person, level, step] - levels.drain[level])
                    overflow += _strain(
                        height - levels.cap[person, level, step], layout.level_typical[level], search.knobs[4]
                    )
            change[ILLEGAL] += overflow - lines.overflow[person]
            lines.overflow[person] = overflow


@part
def _strain(excess: int, typical: float, base: float) -> float:
    """About one for each duty too many, and never so little that it is lost in rounding."""
    return base + excess / typical if excess > 0 else 0.0


@part
def _energy(search: Search) -> float:
    total = 0.0
    for tier in range(len(search.change)):
        total += search.weight[tier] * search.change[tier]
    return total


@part
def _settle(layout: Layout, lines: Lines, search: Search, allowance: float) -> bool:
    """Keep the move if it raises the energy by less than the allowance."""
    for tier in range(len(search.change)):
        search.change[tier] = 0
    flipped = _count_seats(layout, lines, search, 1)
    fits, may_mend = True, False
    for entry in range(search.move_length[0]):
        person, slot = search.move[entry, 0], search.move[entry, 1]
        fits &= lines.fill[slot] <= layout.capacity[slot]
        may_mend |= lines.strained_rows[person] > 0 or lines.overflow[person] > 0
    if fits and (may_mend or _energy(search) < allowance):
        _count_rules(layout, lines, search, flipped, 1)
        if _energy(search) < allowance:
            _keep(layout, lines, search)
            return True
        _count_rules(layout, lines, search, flipped, -1)
    _count_seats(layout, lines, search, -1)
    return False


@part
def _keep(layout: Layout, lines: Lines, search: Search) -> None:
    for tier in range(len(search.change)):
        search.value[tier] += search.change[tier]
    for entry in range(search.move_length[0]):
        person, slot = search.move[entry, 0], search.move[entry, 1]
        task = layout.slot_task[slot]
        if search.move[entry, 2] > 0:
            lines.holders[slot, lines.holder_count[slot]] = person
            lines.holder_place[person, task] = lines.holder_count[slot]
            lines.holder_count[slot] += 1
        else:
            lines.holder_count[slot] -= 1
            moved, place = lines.holders[slot, lines.holder_count[slot]], lines.holder_place[person, task]
            lines.holders[slot, place], lines.holder_place[moved, task] = moved, place


@part
def _take_stock(layout: Layout, lines: Lines, search: Search, focus: int) -> None:
    """Work out each tier exactly, and move each person's window to where the others now are."""
    tiers, people = layout.tiers, lines.slot_of.shape[0]
    search.exact[ILLEGAL] = search.value[ILLEGAL]
    for tier in range(len(tiers.shape)):
        shape, unit, own = tiers.shape[tier], tiers.unit[tier], lines.measure[tier]
        if shape == _CHARGES or shape == _SQUADS:
            search.exact[tier] = search.value[tier] * unit**2
        elif shape == _BAND:
            # `low` and `high` serve first to add up each group's hours and people.
            for person in range(people):
                search.low[tier, person] = search.high[tier, person] = 0
            for person in range(people):
                search.low[tier, tiers.group[tier, person]] += own[person]
                search.high[tier, tiers.group[tier, person]] += 1
            search.exact[tier] = 0
            for person in range(people - 1, -1, -1):
                group = tiers.group[tier, person]
                mean = search.low[tier, group] / search.high[tier, group]
                search.low[tier, person], search.high[tier, person] = (
                    mean - tiers.width[tier],
                    mean + tiers.width[tier],
                )
                search.exact[tier] += _outside(search, tier, person, own[person]) * unit
        else:
            least, most, total = own[0], own[0], 0
            for person in range(people):
                least, most, total = min(least, own[person]), max(most, own[person]), total + own[person]
            search.exact[tier] = (most - least * (shape == _RANGE)) * unit
            span = search.target[tier] / unit if tier != focus else search.best[tier] / unit - 1
            low = 0.0
            if shape == _RANGE:
                span *= search.knobs[5] if tier == focus else 1
                # Centred on the mean, but never so as to leave room at one end and people beyond the other.
                low = min(max(total / people - span / 2, min(least, most - span)), max(least, most - span))
            for person in range(people):
                search.low[tier, person], search.high[tier, person] = low, low + span


@part
def _beats_best(search: Search) -> bool:
    if search.exact[ILLEGAL] > 1e-3:
        return False
    for tier in range(len(search.best)):
        if abs(search.exact[tier] - search.best[tier]) > 1e-6:
            return bool(search.exact[tier] < search.best[tier])
    return False


@kernel
def anneal(
    layout: Layout, lines: Lines, search: Search, focus: int, sweeps: int, moves: int, forced: Ints
) -> bool:
    """Make the `forced` (person, slot, sign) changes, then run sweeps of moves. Says if `best` improved.

    The weights of legality and of the tiers before `focus` rise while they are off target and fall
    while they are on it, so the search keeps crossing the edge of what is acceptable.
    """
    improved = False
    for sweep in range(sweeps + 1):
        for attempt in range(moves if sweep else len(forced)):
            search.move_length[0] = 0
            if sweep:
                proposed, allowance = _propose(layout, lines, search), -math.log(1 - _chance(search))
            else:
                person, slot, sign = forced[attempt, 0], forced[attempt, 1], forced[attempt, 2]
                _note(search, person, slot, sign)
                lines.slot_of[person, layout.slot_task[slot]] = slot if sign > 0 else FREE
                proposed, allowance = True, math.inf
            if not (proposed and _settle(layout, lines, search, allowance)):
                for entry in range(search.move_length[0] - 1, -1, -1):
                    person, slot, sign = search.move[entry, 0], search.move[entry, 1], search.move[entry, 2]
                    lines.slot_of[person, layout.slot_task[slot]] = FREE if sign > 0 else slot
        _take_stock(layout, lines, search, focus)
        if _beats_best(search):
            improved = True
            for tier in range(len(search.best)):
                search.best[tier] = search.exact[tier]
            for person in range(lines.slot_of.shape[0]):
                for task in range(lines.slot_of.shape[1]):
                    search.best_slot_of[person, task] = lines.slot_of[person, task]
        for held in range(-1, focus):
            tier = ILLEGAL if held < 0 else held
            search.target[tier] = 1e-3 if held < 0 else search.best[tier]
            factor = (
                1 + search.knobs[6]
                if search.exact[tier] > search.target[tier] + 1e-6
                else 1 - search.knobs[7]
            )
            search.weight[tier] = min(
                search.knobs[8] / search.scale[tier],
                max(search.knobs[9] / search.scale[tier], search.weight[tier] * factor),
            )
    return improved
