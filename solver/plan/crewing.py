"""The seats on a plan's legs."""

from collections import Counter, defaultdict
from collections.abc import Iterator, Mapping

from solver.plan.duties import Line, Seats, calendar_of
from solver.plan.legs import Leg
from solver.plan.model import Plan


def legs_to_crew(plan: Plan) -> list[Leg]:
    """Where history has flights, the legs that left before the period were the last period's to crew."""
    legs = plan.timetable.legs
    if not any(row.kind.is_leg for row in plan.history):
        return legs
    opens = calendar_of(plan).minute(0)
    return [leg for leg in legs if leg.departure >= opens]


def leg_seats(plan: Plan, lines: Mapping[str, Line]) -> Iterator[Seats]:
    """Those listed and those that rules add for the duties in these lines, in order of departure."""
    relief: dict[Leg, Counter[str]] = defaultdict(Counter)
    for rule in plan.rules:
        for leg, roles in rule.relief_seats(plan, lines):
            relief[leg] |= Counter(roles)
    closes = calendar_of(plan).minute(plan.days)
    for leg in legs_to_crew(plan):
        flight, added = leg.flight, relief.get(leg, Counter())
        under_cost = 0 if plan.flying.later_flights_optional and leg.departure >= closes else None
        for role, listed in (dict(flight.crew) | {r: dict(flight.crew).get(r, 0) for r in added}).items():
            count, origin = listed + added[role], flight.origin
            yield Seats(leg.date, flight.number, role, count, 0, under_cost, None, origin, added[role])
