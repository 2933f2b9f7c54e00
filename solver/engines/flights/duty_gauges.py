"""The gauges that concern one duty and the rest after it. Both listing duties and judging lines use them."""

import math

from solver.engines.arrays import UNLIMITED, Ints
from solver.engines.compiled import part
from solver.engines.flights.places import FLAG_BITS, NONE, Records
from solver.engines.flights.program import HARD, Program
from solver.engines.flights.tracing import World
from solver.rules.base import TOLERANCE


@part
def over(value: float, bound: float) -> float:
    return value - bound if value > bound + TOLERANCE else 0.0


@part
def overrun(row: Records, duty: Records) -> float:
    legs = duty.last - duty.first + 1 if duty.shift == NONE else 0
    counts = over(legs, row.legs) + over(duty.sectors, row.sectors)
    return (
        counts
        + over(duty.block, row.block)
        + over(duty.fdp, row.fdp)
        + over((duty.end - duty.start) / 60, row.duty)
    )


@part
def over_cap(program: Program, gauge: Records, duty: Records) -> float:
    return overrun(program.rows[gauge.first_row + (duty.longest > gauge.size + TOLERANCE)], duty)


@part
def tiered_rest(program: Program, gauge: Records, duty: Records) -> float:
    hours: float = gauge.bound
    for number in range(gauge.first_row, gauge.after_row):
        if duty.fdp > program.rows[number].fdp + TOLERANCE:
            hours = max(hours, program.rows[number].rest)
    return hours


@part
def _allows(world: World, program: Program, number: int, items: Ints, duty: Records) -> bool:
    row = program.rows[number]
    if (duty.clock - row.opens) % 1440 > row.minutes or overrun(row, duty) > 0:
        return False
    for index in range(duty.first, duty.last + 1):
        place = world.places[items[index] >> FLAG_BITS]
        if place.operated and not program.admits[number, place.facility]:
            return False
    return True


@part
def crew_of(program: Program, gauge: Records, items: Ints, duty: Records) -> tuple[int, int]:
    """The smallest listed crew and the smallest with relief, on the legs that a table judges, if any."""
    listed, crewed = UNLIMITED, UNLIMITED
    for index in range(duty.first, duty.last + 1):
        crews = program.crews[gauge.other, items[index] >> FLAG_BITS]
        if crews[0] != NONE:
            listed, crewed = min(listed, crews[0]), min(crewed, crews[1])
    return listed, crewed


@part
def look_up(
    world: World, program: Program, gauge: Records, items: Ints, duty: Records
) -> tuple[float, float]:
    """How many more crew the duty needs than its legs have, infinite if no row allows it; and its rest."""
    listed, crewed = crew_of(program, gauge, items, duty)
    if listed == UNLIMITED:
        return 0.0, 0.0
    least = rest = math.inf
    for number in range(gauge.first_row, gauge.after_row):
        row = program.rows[number]
        crew = float(max(listed, row.crew))
        is_open = crew == listed or gauge.tier == HARD
        if (
            is_open
            and (crew < least or (crew == least and row.rest < rest))
            and _allows(world, program, number, items, duty)
        ):
            least, rest = crew, row.rest
    return max(0.0, least - crewed), rest if least < math.inf else 0.0
