"""What work costs, by the plan's tariff."""

import math
from collections import Counter
from collections.abc import Collection
from dataclasses import astuple, dataclass
from itertools import pairwise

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


def roster_expenses(plan: Plan, lines: Collection[Line]) -> Expenses:
    hours = [(line.person.hourly_cost, line.credit()) for line in lines]
    flown = Counter(trip for line in lines for trip in line.trips)
    trips = [(trip_expenses(plan, trip), crew) for trip, crew in flown.items()]
    return Expenses(
        wages=math.fsum(rate * credit for rate, credit in hours),
        flight_pay=math.fsum(flight_pay(plan.costs, credit) for _, credit in hours),
        per_diem=math.fsum(each.per_diem * crew for each, crew in trips),
        hotels=math.fsum(each.hotels * crew for each, crew in trips),
        deadheads=math.fsum(each.deadheads * crew for each, crew in trips),
    )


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
