"""Runs a person's gauges over a line."""

import math

from solver.engines.arrays import Floats, Ints
from solver.engines.compiled import kernel, part, routine
from solver.engines.flights import tracing
from solver.engines.flights.duty_gauges import look_up, over, over_cap, tiered_rest
from solver.engines.flights.places import FLAG_BITS, NONE, Records
from solver.engines.flights.program import FEATURES, HARD, Op, Program
from solver.engines.flights.tracing import Trace, World, trace_line
from solver.fatigue.work_history import CLOCK_EFFECT_NOW, CLOCK_EFFECT_ON_WORK, MEMORY_HOURS, SCALE
from solver.rules.base import TOLERANCE
from solver.rules.gauges import Mark

_TOTAL, _REST, _DUTY_CAP, _DUTY_CHOICE, _TRIP_CAP, _RUN, _CROWDING = (op.value for op in list(Op)[:7])
_SUCCESSION, _WISH, _WINDOW, _LONG_REST, _RESERVOIR, _ROLLING, _STRAIN = (op.value for op in list(Op)[7:])
_WORKING, _OFF, _NIGHT = (mark.value for mark in Mark)
# How `judge` takes hard rules: it refuses excess beyond the allowance, counts it, or allows it.
STRICT, LENIENT, ALLOWING = range(3)
# In tier 0, where an hour over a limit counts 1.
FAULT = 100.0


@part
def _of_duty(program: Program, amount: int, duty: Records) -> float:
    weights = program.weights
    found: float = (
        weights[amount, tracing.CREDIT] * duty.credit
        + weights[amount, tracing.BLOCK] * duty.block
        + weights[amount, tracing.DUTY_HOURS] * (duty.end - duty.start) / 60
        + weights[amount, tracing.DUTIES]
    )
    return found + (weights[amount, FEATURES + duty.shift] if duty.shift != NONE else 0.0)


@part
def total_of(world: World, program: Program, trace: Trace, amount: int, items: Ints, length: int) -> float:
    total = 0.0
    for feature in range(FEATURES):
        total += program.weights[amount, feature] * trace.totals[feature]
    if not program.is_plain[amount]:
        first_skill = program.weights.shape[1] - world.setting[0].skills
        for index in range(length):
            place = world.places[items[index] >> FLAG_BITS]
            if place.shift != NONE and place.first_day >= 0:
                total += program.weights[amount, FEATURES + place.shift]
            if place.skill != NONE:
                total += program.weights[amount, first_skill + place.skill]
    return total


@part
def _by_day(world: World, program: Program, trace: Trace, amount: int, count: int) -> None:
    for day in range(len(trace.daily)):
        trace.daily[day] = program.weights[amount, tracing.WORKING_DAYS] * trace.working[day]
    for number in range(count):
        duty = trace.duties[number]
        trace.daily[duty.day - world.setting[0].first_day] += _of_duty(program, amount, duty)


@part
def _windows(world: World, program: Program, trace: Trace, gauge: Records, count: int) -> float:
    setting, daily = world.setting[0], trace.daily
    _by_day(world, program, trace, gauge.amount, count)
    excess, total, number = 0.0, 0.0, 0
    for index in range(len(daily)):
        total += daily[index] - (daily[index - gauge.days] if index >= gauge.days else 0.0)
        day = index + setting.first_day
        if gauge.minimum:
            excess += over(gauge.bound, total) * (gauge.days - 1 <= day < setting.period)
        elif gauge.flag:
            excess += over(total, gauge.bound) * (0 <= day < setting.period and trace.working[index])
        else:
            while number < count and (trace.duties[number].day < day or trace.duties[number].past):
                number += 1
            excess += over(total, gauge.bound) * (number < count and trace.duties[number].day == day)
    return excess


@part
def _reservoir(world: World, program: Program, trace: Trace, gauge: Records, count: int) -> float:
    setting = world.setting[0]
    _by_day(world, program, trace, gauge.amount, count)
    excess = level = 0.0
    for day in range(setting.first_day, setting.period):
        level = max(0.0, level + trace.daily[day - setting.first_day] - gauge.size)
        excess += over(level, gauge.bound) * (day >= 0)
    return excess


@part
def _long_runs(world: World, trace: Trace, gauge: Records, count: int) -> float:
    excess = run = 0
    if gauge.other == _NIGHT:
        last = 0
        for number in range(count + 1):
            duty = trace.duties[number]
            if number == count or (duty.night and duty.day > last + 1):
                excess, run = excess + max(0, min(run - gauge.days, last + 1)), 0
            if number < count and duty.night and (run == 0 or duty.day > last):
                run, last = run + 1, duty.day
        return excess
    offset = world.setting[0].first_day
    for index in range(len(trace.working)):
        run = (run + 1) * trace.working[index]
        excess += run > gauge.days and index + offset >= 0
    return excess


@part
def _short_runs(world: World, trace: Trace, gauge: Records, count: int) -> float:
    setting = world.setting[0]
    known = min(0, trace.duties[0].day) if count else 0
    excess = run = 0
    for day in range(known, setting.period):
        if trace.working[day - setting.first_day] == (gauge.other == _WORKING):
            run += 1
        else:
            if 0 < run < gauge.days and day > 0 and day - run > known:
                excess += gauge.days - run
            run = 0
    return excess


@part
def _crowding(world: World, trace: Trace, count: int) -> float:
    # Each day holds its occupants, negated while the last of them is history.
    daily, excess = trace.daily, 0.0
    for index in range(len(daily)):
        daily[index] = 0
    for number in range(count):
        duty = trace.duties[number]
        first = duty.day - world.setting[0].first_day
        for index in range(first, first + duty.days):
            daily[index] = (abs(daily[index]) + 1) * (-1 if duty.past else 1)
    for index in range(len(daily)):
        excess += max(0.0, daily[index] - 1)
    return excess


@part
def _starts(program: Program, trace: Trace, amount: int, day: int, count: int) -> bool:
    for number in range(count):
        if trace.duties[number].day == day and _of_duty(program, amount, trace.duties[number]) > 0:
            return True
    return False


@part
def _unmet(world: World, program: Program, trace: Trace, gauge: Records, count: int) -> float:
    index = gauge.days - world.setting[0].first_day
    if gauge.amount == NONE:
        works = 0 <= index < len(trace.working) and trace.working[index]
    else:
        works = gauge.days >= 0 and _starts(program, trace, gauge.amount, gauge.days, count)
    return 1.0 if works != gauge.flag else 0.0


@part
def _without_long_rest(trace: Trace, gauge: Records, count: int) -> float:
    duties, minutes, excess = trace.duties, (gauge.bound - TOLERANCE) * 60, 0
    # Only the latest long rest matters: the window can but have cut more from an earlier one.
    rested_until = latest = -(2**40)
    for number in range(count):
        duty = duties[number]
        if duty.start - latest >= minutes:
            rested_until = duty.start
        latest = max(latest, duty.end)
        excess += not duty.past and minutes > 0 and rested_until - (duty.end - gauge.days * 1440) < minutes
    return excess


@part
def _rolling(world: World, trace: Trace, gauge: Records, items: Ints, count: int) -> float:
    spans, size, excess = trace.hourly, 0, 0.0
    for number in range(count):
        duty = trace.duties[number]
        place = world.places[items[duty.first] >> FLAG_BITS]
        broken = gauge.flag and duty.shift != NONE
        for stretch in range(place.first_stretch, place.after_stretch if broken else place.first_stretch + 1):
            if size == len(spans):
                return math.inf
            spans[size, 0] = world.stretches[stretch, 0] if broken else duty.start
            spans[size, 1] = closes = world.stretches[stretch, 1] if broken else duty.end
            opens, minutes, earlier = closes - gauge.size * 60, 0.0, size
            while earlier >= 0 and spans[earlier, 1] > opens:
                minutes += min(spans[earlier, 1], closes) - max(spans[earlier, 0], opens)
                earlier -= 1
            excess += over(minutes / 60, gauge.bound) * (not duty.past)
            size += 1
    return excess


@part
def _strain(world: World, trace: Trace, gauge: Records, count: int) -> float:
    """Lists the hours with work and their loads; the score needs only two running sums of those."""
    hours, size, offset = trace.hourly, 0, (world.setting[0].first_day - 1) * 24
    for number in range(count):
        duty = trace.duties[number]
        for hour in range(duty.start // 60, -(-duty.end // 60)):
            if size == len(hours):
                return math.inf
            if size == 0 or hours[size - 1, 0] != hour:
                hours[size, 0], hours[size, 1], size = hour, 0, size + 1
            share = (min(duty.end, hour * 60 + 60) - max(duty.start, hour * 60)) / 60
            hours[size - 1, 1] += share * (1 + CLOCK_EFFECT_ON_WORK * world.clock[hour - offset])
    excess, load, moment, oldest = 0.0, 0.0, 0.0, 0
    for index in range(size):
        now = hours[index, 0]
        load, moment = load + hours[index, 1], moment + hours[index, 1] * now
        while now - hours[oldest, 0] >= MEMORY_HOURS:
            load, moment = load - hours[oldest, 1], moment - hours[oldest, 1] * hours[oldest, 0]
            oldest += 1
        factor = SCALE * math.exp(CLOCK_EFFECT_NOW * world.clock[int(now) - offset])
        excess += over(factor * (load - (load * now - moment) / MEMORY_HOURS), gauge.bound) * (now >= 0)
    return excess


@part
def _by_duty(world: World, program: Program, trace: Trace, gauge: Records, items: Ints, count: int) -> float:
    excess, owed, latest, was_past = 0.0, 0.0, -(2**40), True
    for number in range(count):
        duty = trace.duties[number]
        own = rest = 0.0
        if gauge.op == _REST:
            rest = tiered_rest(program, gauge, duty)
        elif gauge.op == _DUTY_CAP:
            own = over_cap(program, gauge, duty)
        elif gauge.op == _DUTY_CHOICE:
            lacking, rest = look_up(world, program, gauge, items, duty)
            own = 1.0 if lacking > 0 else 0.0
        elif gauge.op == _SUCCESSION:
            follows = _of_duty(program, gauge.amount, duty) > 0
            own = 1.0 if follows and _starts(program, trace, gauge.other, duty.day - 1, count) else 0.0
        elif duty.closes:
            hours = (duty.end - trace.duties[duty.trip_start].start) / 60
            own = over(number - duty.trip_start + 1, gauge.size) + over(hours, gauge.bound)
        excess += own * (not duty.past)
        excess += over(owed, max(0, duty.start - latest) / 60) * (not (duty.past and was_past))
        if duty.end > latest:
            owed, latest, was_past = rest, duty.end, duty.past
    return excess


@part
def _excess(
    world: World, program: Program, trace: Trace, gauge: Records, items: Ints, length: int, count: int
) -> float:
    op = gauge.op
    if op == _TOTAL:
        total = total_of(world, program, trace, gauge.amount, items, length)
        return over(gauge.bound, total) if gauge.minimum else over(total, gauge.bound)
    if op <= _TRIP_CAP or op == _SUCCESSION:
        return _by_duty(world, program, trace, gauge, items, count)
    if op == _RUN:
        return (
            _short_runs(world, trace, gauge, count)
            if gauge.minimum
            else _long_runs(world, trace, gauge, count)
        )
    if op == _CROWDING:
        return _crowding(world, trace, count)
    if op == _WISH:
        return _unmet(world, program, trace, gauge, count)
    if op == _WINDOW:
        return _windows(world, program, trace, gauge, count)
    if op == _LONG_REST:
        return _without_long_rest(trace, gauge, count)
    if op == _RESERVOIR:
        return _reservoir(world, program, trace, gauge, count)
    if op == _ROLLING:
        return _rolling(world, trace, gauge, items, count)
    return _strain(world, trace, gauge, count)


@routine
def judge(
    world: World,
    program: Program,
    trace: Trace,
    person: int,
    items: Ints,
    length: int,
    mode: int,
    tiers: Floats,
) -> bool:
    """Fills `tiers` and the trace. False if the line is refused, and then they mean nothing."""
    count, faults, gaps = trace_line(world, trace, person, items, length, mode == STRICT)
    if count == NONE:
        return False
    if mode == ALLOWING:
        world.people[person].faults, world.people[person].gaps = faults, gaps
    for tier in range(len(tiers)):
        tiers[tier] = 0
    tiers[0] = FAULT * (faults + gaps)
    for number in range(program.first_entry[person], program.first_entry[person + 1]):
        entry = program.entries[number]
        gauge = program.gauges[entry.gauge]
        excess = _excess(world, program, trace, gauge, items, length, count)
        if mode == ALLOWING:
            entry.allowance = excess
        elif mode == STRICT and gauge.tier == HARD and excess > entry.allowance + TOLERANCE:
            return False
        tiers[max(0, gauge.tier)] += entry.rate * excess
    return True


@kernel
def judge_lines(
    world: World,
    program: Program,
    trace: Trace,
    people: Ints,
    lines: Ints,
    mode: int,
    tiers: Floats,
    totals: Floats,
) -> None:
    """Each line ends at its first negative item. A refused one has infinite tiers."""
    for number in range(len(people)):
        items, length = lines[number], 0
        while length < len(items) and items[length] >= 0:
            length += 1
        if judge(world, program, trace, people[number], items, length, mode, tiers[number]):
            for feature in range(FEATURES):
                totals[number, feature] = trace.totals[feature]
        else:
            for tier in range(tiers.shape[1]):
                tiers[number, tier] = math.inf
