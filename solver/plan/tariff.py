"""What work costs, by the plan's tariff."""

import math
from collections.abc import Callable, Collection, Iterable
from dataclasses import astuple, dataclass, fields
from functools import cache, partial
from itertools import pairwise
from operator import attrgetter

from solver.plan.duties import Duty, Line, Trip
from solver.plan.legs import Leg
from solver.plan.model import Costs, Plan
from solver.plan.time import HOUR


@dataclass(frozen=True)
class Expenses:
    """`wages` are hourly cost times hours. They and `flight_pay` belong to a person, not to a trip."""

    wages: float = 0
    flight_pay: float = 0
    per_diem: float = 0
    hotels: float = 0
    deadheads: float = 0

    @property
    def total(self) -> float:
        return self.wages + self.flight_pay + self.per_diem + self.hotels + self.deadheads

    def rounded(self) -> "Expenses":
        return Expenses(*(round(amount, 6) for amount in astuple(self)))


def total_of(parts: Collection[Expenses]) -> Expenses:
    return Expenses(*(math.fsum(map(attrgetter(field.name), parts)) for field in fields(Expenses)))


def line_expenses(plan: Plan, line: Line, of_trip: Callable[[Trip], Expenses]) -> Expenses:
    hours, trips = line.credit(), [of_trip(trip) for trip in line.trips]
    return Expenses(
        wages=line.person.hourly_cost * hours,
        flight_pay=flight_pay(plan.costs, hours),
        per_diem=math.fsum(trip.per_diem for trip in trips),
        hotels=math.fsum(trip.hotels for trip in trips),
        deadheads=math.fsum(trip.deadheads for trip in trips),
    )


def roster_expenses(plan: Plan, lines: Iterable[Line]) -> Expenses:
    of_trip = cache(partial(trip_expenses, plan))
    return total_of([line_expenses(plan, line, of_trip) for line in lines])


def flight_pay(costs: Costs, hours: float) -> float:
    tiers = sorted(costs.flight_pay, key=lambda tier: tier.over_hours)
    ends = [*(tier.over_hours for tier in tiers[1:]), math.inf]
    spans = zip(tiers, ends, strict=False)
    return sum(tier.per_hour * max(0, min(hours, end) - tier.over_hours) for tier, end in spans)


def trip_expenses(plan: Plan, trip: Trip) -> Expenses:
    """What lies in history was paid for then."""
    if trip.is_past:
        return Expenses()
    sectors = trip.sectors
    paid_until = max([sectors[0].leg.departure, *(s.leg.arrival for s in sectors if s.past)])
    rests = ((before, after) for before, after in pairwise(trip.duties) if not after.sectors[0].past)
    return Expenses(
        per_diem=plan.costs.per_diem_per_hour * (sectors[-1].leg.arrival - paid_until) / HOUR,
        hotels=sum(hotel_bill(plan, before, after) for before, after in rests),
        deadheads=sum(fare(plan.costs, s.leg) for s in sectors if not s.operated and not s.past),
    )


def hotel_nights(before: Duty, after: Duty) -> int:
    """The midnights at the layover's airport between two duties, and at least one."""
    clock = before.sectors[-1].leg.destination_clock
    return max(1, clock.day_at(after.start) - clock.day_at(before.end))


def hotel_bill(plan: Plan, before: Duty, after: Duty) -> float:
    return hotel_nights(before, after) * plan.timetable.hotel_rates[before.sectors[-1].leg.flight.destination]


def fare(costs: Costs, leg: Leg) -> float:
    if leg.flight.deadhead_fare is not None:
        return leg.flight.deadhead_fare
    hours_begun = math.ceil(round(max(0, leg.hours - costs.deadhead_flat_hours), 9))
    return costs.deadhead_per_leg + hours_begun * costs.deadhead_per_extra_hour
