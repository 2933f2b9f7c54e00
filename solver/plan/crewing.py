"""The seats on a plan's legs."""

from collections import Counter, defaultdict
from collections.abc import Collection, Iterable, Iterator, Mapping, Sequence

from solver.plan.duties import Duty, Line, Seats, calendar_of
from solver.plan.legs import Leg, Sector
from solver.plan.model import Plan
from solver.plan.time import HOUR
from solver.plan.trips import DEFAULT_REST_HOURS, FlightDuties


def legs_to_crew(plan: Plan) -> list[Leg]:
    """Where history has flights, the legs that left before the period were the last period's to crew."""
    legs = plan.timetable.legs
    if not any(row.kind.is_leg for row in plan.history):
        return legs
    opens = calendar_of(plan).minute(0)
    return [leg for leg in legs if leg.departure >= opens]


def left_to_next_period(plan: Plan) -> set[Leg]:
    """The legs that a crew who report at a base after the period could reach and operate.

    Any other later leg needs crew whom this period has sent out, or the two periods would drop it.
    """
    calendar, flying = calendar_of(plan), plan.flying
    closes, duties = calendar.minute(plan.days), FlightDuties(flying, calendar)
    hard = [rule for rule in plan.rules if rule.is_hard]
    rest = HOUR * max((r.base_rest for r in hard if r.base_rest is not None), default=DEFAULT_REST_HOURS)
    bases = {person.base for person in plan.people}
    # By airport, each duty of deadheads that gets there, and the base of whoever is on it.
    arrivals: dict[str, list[tuple[Duty, str]]] = defaultdict(list)
    found = set()

    def admitted(ways: Iterable[tuple[Sequence[Sector], str]], last: Sector) -> Iterator[tuple[Duty, str]]:
        made = ((duties.duty([*before, last], base), base) for before, base in ways)
        return (way for way in made if way[0].start >= closes and all(rule.admits(way[0]) for rule in hard))

    for leg in (leg for leg in plan.timetable.legs if leg.departure >= closes):
        origin = leg.flight.origin
        ways: list[tuple[Sequence[Sector], str]] = [((), origin)] * (origin in bases)
        for duty, base in arrivals[origin]:
            if leg.departure - duty.sectors[-1].leg.arrival >= flying.min_connection_minutes:
                is_rested = leg.departure - flying.report_away_minutes - duty.end >= rest
                ways.append((() if is_rested else duty.sectors, base))
        ways = list(dict.fromkeys(ways))
        if all(any(admitted(ways, Sector(leg, True, role))) for role, _ in leg.flight.crew):
            found.add(leg)
        # The duty that began last has the most room to go on.
        if latest := max(admitted(ways, Sector(leg, False)), key=lambda way: way[0].start, default=None):
            arrivals[leg.flight.destination].append(latest)
    return found


class Crewing:
    """The seats that legs list, and those that rules add for the duties in some lines."""

    def __init__(self, plan: Plan) -> None:
        self._plan = plan
        self.legs = dict.fromkeys(legs_to_crew(plan)).keys()
        self._optional = left_to_next_period(plan) if plan.flying.later_flights_optional else set()

    def seats(self, legs: Collection[Leg], lines: Mapping[str, Line]) -> dict[Leg, list[Seats]]:
        """`lines` must include those of everyone who operates the `legs`."""
        relief: dict[Leg, Counter[str]] = defaultdict(Counter)
        for rule in self._plan.rules:
            for leg, roles in rule.relief_seats(self._plan, legs, lines):
                relief[leg] |= Counter(roles)
        return {leg: list(self._on(leg, relief.get(leg, {}))) for leg in legs}

    def _on(self, leg: Leg, relief: Mapping[str, int]) -> Iterator[Seats]:
        flight, under_cost = leg.flight, 0 if leg in self._optional else None
        listed = dict(flight.crew)
        for role in {**listed, **relief}:
            added = relief.get(role, 0)
            count = listed.get(role, 0) + added
            yield Seats(leg.date, flight.number, role, count, 0, under_cost, None, flight.origin, added)


def leg_seats(plan: Plan, lines: Mapping[str, Line]) -> Iterator[Seats]:
    """In order of departure."""
    crewing = Crewing(plan)
    return (seats for on_leg in crewing.seats(crewing.legs, lines).values() for seats in on_leg)
