"""Reads a line of items: its duties, its working days and its features."""

from typing import NamedTuple

import numpy as np

from solver.engines.arrays import Bools, Floats, Ints
from solver.engines.compiled import part
from solver.engines.flights.places import FLAG_BITS, NONE, PAST, Records, record_type
from solver.engines.flights.program import FEATURES
from solver.rules.gauges import Feature

CREDIT, BLOCK, DUTY_HOURS, DUTIES, NIGHTS, NIGHT_CREDIT, AWAY = (f.value for f in list(Feature)[:7])
WORKING_DAYS, WEEKENDS, USED, TRIP_EXPENSES = (f.value for f in list(Feature)[7:11])
AIRCRAFT_CHANGES, DEADHEADS, PARTINGS = (f.value for f in list(Feature)[11:])

SETTING = record_type("period first_day days saturday release connection skills", "per_diem")
# `parting` is the rest between two flight duties. `faults` and `gaps` are those forced by history and pins.
PERSON = record_type("base parting faults gaps", flags="has_absence")
# Items `first` to `last`. `trip_start` is the number of its trip's first duty, and `closes` ends that trip.
_DUTY = record_type(
    "start end day days first last shift sectors clock trip_start",
    "credit block fdp longest away",
    "night past closes",
)


class World(NamedTuple):
    """Days are indexed from `setting[0].first_day`. `onward[leg]` is where most of its crew go next in a
    duty: a leg, NONE for nowhere, or less if that is not known. `clock` is each hour's circadian term."""

    setting: Records
    places: Records
    reports: Records
    stretches: Ints
    people: Records
    skills_held: Bools
    absent: Bools
    onward: Ints
    clock: Floats


class Trace(NamedTuple):
    """Room to work in. `daily` and `hourly` are for gauges."""

    duties: Records
    working: Bools
    totals: Floats
    daily: Floats
    hourly: Floats


def new_trace(world: World, items: int) -> Trace:
    days = int(world.setting["days"][0])
    return Trace(
        np.zeros(items + 1, dtype=_DUTY),
        np.zeros(days, dtype=bool),
        np.zeros(FEATURES),
        np.zeros(days),
        np.zeros((len(world.clock) + items, 2)),
    )


@part
def report_of(world: World, place: Records, base: int) -> Records:
    return world.reports[2 * place.leg + (place.origin == base)]


@part
def measure_flights(world: World, items: Ints, first: int, last: int, base: int, duty: Records) -> None:
    report = report_of(world, world.places[items[first] >> FLAG_BITS], base)
    credit, block, longest, sectors, fdp_end = 0.0, 0.0, 0.0, 0, report.time
    duty.past = True
    for index in range(first, last + 1):
        duty.past &= items[index] & PAST != 0
        place = world.places[items[index] >> FLAG_BITS]
        credit += place.credit
        if place.operated:
            block, longest, sectors = block + place.block, max(longest, place.block), sectors + 1
            fdp_end = place.end
    duty.first, duty.last, duty.shift, duty.days = first, last, NONE, 1
    duty.start, duty.day, duty.clock = report.time, report.day, report.clock
    duty.end = world.places[items[last] >> FLAG_BITS].end + world.setting[0].release
    duty.credit, duty.block, duty.longest, duty.sectors = credit, block, longest, sectors
    duty.fdp, duty.night = (fdp_end - report.time) / 60, fdp_end > report.night_from


@part
def _measure_shift(place: Records, index: int, duty: Records) -> None:
    duty.first, duty.last, duty.shift, duty.days = index, index, place.shift, place.days
    duty.start, duty.end, duty.day = place.start, place.end, place.first_day
    duty.credit, duty.block, duty.longest, duty.sectors, duty.fdp = place.credit, 0, 0, 0, 0
    duty.night, duty.past, duty.closes = place.night, place.first_day < 0, False
    duty.away = (place.end - place.start) / 60 * (place.days > 1)


@part
def _is_absent(world: World, person: int, first_day: int, last_day: int) -> bool:
    offset = world.setting[0].first_day
    if world.people[person].has_absence:
        for day in range(first_day, last_day + 1):
            if world.absent[person, day - offset]:
                return True
    return False


@part
def _lacks_skill(world: World, person: int, place: Records) -> bool:
    offset = world.setting[0].first_day
    if place.skill != NONE:
        for day in range(place.first_day, place.last_day + 1):
            if not world.skills_held[person, place.skill, day - offset]:
                return True
    return False


@part
def _part_duties(world: World, trace: Trace, person: int, items: Ints, length: int) -> tuple[int, int, int]:
    """The number of duties, of faults, and of gaps: places where the line jumps between airports."""
    setting, who, totals = world.setting[0], world.people[person], trace.totals
    count = faults = gaps = index = 0
    where = who.base
    while index < length:
        place, first = world.places[items[index] >> FLAG_BITS], index
        if place.leg == NONE:
            _measure_shift(place, index, trace.duties[count])
            if place.first_day >= 0:
                faults += _lacks_skill(world, person, place)
                faults += _is_absent(world, person, place.first_day, place.last_day)
                gaps += where != who.base
            count, index = count + 1, index + 1
            continue
        goes_on = True
        while goes_on:
            if items[index] & PAST:
                # Nothing new may come inside a trip of history.
                faults += index > 0 and not items[index - 1] & PAST and not where == place.origin == who.base
            else:
                gaps += place.origin != where
                faults += _lacks_skill(world, person, place)
                totals[TRIP_EXPENSES] += place.fare
                totals[DEADHEADS] += not place.operated
            where, before, index = place.destination, place, index + 1
            goes_on = False
            if index < length:
                place = world.places[items[index] >> FLAG_BITS]
                if place.leg != NONE:
                    is_new = not items[index] & PAST
                    is_tight = place.start - before.end < setting.connection
                    faults += is_tight and not items[index] & items[index - 1] & PAST
                    goes_on = (
                        report_of(world, place, who.base).time - before.end - setting.release < who.parting
                    )
                    if goes_on and is_new and before.operated and place.operated and place.aircraft:
                        totals[AIRCRAFT_CHANGES] += before.aircraft != 0 and before.aircraft != place.aircraft
            if before.operated and world.onward[before.leg] >= NONE:
                totals[PARTINGS] += world.onward[before.leg] != (place.leg if goes_on else NONE)
        measure_flights(world, items, first, index - 1, who.base, trace.duties[count])
        trace.duties[count].closes = where == who.base or index == length
        count += 1
    return count, faults, gaps + (where != who.base)


@part
def _follow_trips(world: World, trace: Trace, person: int, items: Ints, count: int) -> int:
    """Marks working days, and adds up hotels, per diem and hours away. Returns the number of faults."""
    setting, totals, base = world.setting[0], trace.totals, world.people[person].base
    faults, opened, latest = 0, NONE, -(2**31)
    landed = world.places[0]
    for number in range(count):
        duty = trace.duties[number]
        faults += duty.start < latest and not (duty.past and trace.duties[number - 1].past)
        latest = max(latest, duty.end)
        first_day, last_day = duty.day, duty.day + duty.days - 1
        if duty.shift == NONE:
            leaving = world.places[items[duty.first] >> FLAG_BITS]
            since = leaving.start if opened == NONE else landed.end
            if opened == NONE:
                opened = number
            else:
                first_day = min(first_day, landed.release_day)
                if not items[duty.first] & PAST:
                    nights = report_of(world, leaving, base).hotel_day - landed.hotel_day
                    totals[TRIP_EXPENSES] += max(1, nights) * landed.hotel
            landed = world.places[items[duty.last] >> FLAG_BITS]
            last_day, duty.away, duty.trip_start = landed.release_day, (landed.end - since) / 60, opened
            for index in range(duty.first, duty.last + 1):
                if items[index] & PAST:
                    since = world.places[items[index] >> FLAG_BITS].end
            totals[TRIP_EXPENSES] += setting.per_diem * (landed.end - since) / 60
            if duty.closes:
                since = max(0, trace.duties[opened].day) if duty.past else trace.duties[opened].day
                faults += _is_absent(world, person, since, last_day)
                opened = NONE
        for day in range(first_day, last_day + 1):
            trace.working[day - setting.first_day] = True
    return faults


@part
def _add_up(world: World, trace: Trace, items: Ints, count: int) -> None:
    setting, totals = world.setting[0], trace.totals
    for number in range(count):
        duty = trace.duties[number]
        if not duty.past and not world.places[items[duty.first] >> FLAG_BITS].training:
            totals[USED] = 1
        if 0 <= duty.day < setting.period:
            totals[CREDIT] += duty.credit
            totals[BLOCK] += duty.block
            totals[DUTY_HOURS] += (duty.end - duty.start) / 60
            totals[DUTIES] += 1
            totals[AWAY] += duty.away
            totals[NIGHTS] += duty.night
            totals[NIGHT_CREDIT] += duty.night * duty.credit
    working, offset, worked = trace.working, setting.first_day, 0
    for day in range(setting.period):
        worked += working[day - offset]
    totals[WORKING_DAYS] = worked
    for saturday in range(setting.saturday, setting.period, 7):
        on_sunday = saturday + 1 < setting.period and working[saturday + 1 - offset]
        totals[WEEKENDS] += on_sunday or (saturday >= 0 and working[saturday - offset])


@part
def trace_line(
    world: World, trace: Trace, person: int, items: Ints, length: int, strict: bool
) -> tuple[int, int, int]:
    """The number of duties, faults and gaps. If `strict`, no duties where those are more than were forced."""
    who = world.people[person]
    for feature in range(FEATURES):
        trace.totals[feature] = 0
    count, faults, gaps = _part_duties(world, trace, person, items, length)
    if strict and (faults > who.faults or gaps > who.gaps):
        return NONE, faults, gaps
    for day in range(len(trace.working)):
        trace.working[day] = False
    faults += _follow_trips(world, trace, person, items, count)
    if strict and faults > who.faults:
        return NONE, faults, gaps
    _add_up(world, trace, items, count)
    return count, faults, gaps
