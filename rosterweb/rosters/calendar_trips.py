"""The calendar's flights and trips. A trip is listed once, however many people fly it."""

from collections import defaultdict
from collections.abc import Collection, Iterable
from dataclasses import dataclass, field, replace
from typing import Any

from rosterweb.rosters.duties import TimedDuty
from rosterweb.rosters.edits import Work
from rosterweb.rosters.models import Roster, RosterState
from rosterweb.rosters.trips import airport_clocks, flight_data, key_of, sector_of, stored_legs, trip_data
from solver.plan.crewing import legs_to_crew
from solver.plan.duties import Line, Trip, calendar_of
from solver.plan.legs import Leg, LegKey, Sector
from solver.plan.model import Airport, Person, Plan
from solver.plan.placement import Placement
from solver.plan.tariff import trip_expenses
from solver.plan.time import HOUR
from solver.plan.trips import DEFAULT_REST_HOURS, FlightDuties


@dataclass(frozen=True)
class Flown:
    """`lines` have flight duties only. `trips_of` gives each person's places in `trips`."""

    flights: list[dict[str, Any]] = field(default_factory=list)
    trips: list[dict[str, Any]] = field(default_factory=list)
    trips_of: dict[str, list[int]] = field(default_factory=dict)
    lines: dict[str, Line] = field(default_factory=dict)


def flown(
    roster: Roster,
    placed: Placement,
    people: Collection[str],
    duties: list[TimedDuty],
    pins: set[tuple[str, Work]],
    *,
    every_flight: bool,
) -> Flown:
    """`duties` are those people's legs. They may name people and flights that the plan has since lost."""
    plan, calendar = placed.plan, placed.calendar
    if not plan.flights and not duties:
        return Flown()
    # A draft follows the plan.
    moved = {} if roster.state == RosterState.DRAFT else _moved_legs(roster, plan, duties)
    apart = {
        d.row.person for d in duties if d.row.person not in placed.lines or (moved and key_of(d.row) in moved)
    }
    lines = {
        person: line.memo.get(Flown, _flying_only, line, line.trips)
        for person in people
        if person not in apart and (line := placed.lines.get(person)) and line.trips
    }
    if apart:
        legs = {leg.key: leg for leg in plan.timetable.legs} | moved
        lines |= _lines_as_stored(placed, apart, duties, legs)

    distinct: dict[tuple[int, ...], int] = {}
    trips: list[tuple[Trip, bool]] = []
    places: dict[str, list[int]] = defaultdict(list)
    for person, line in lines.items():
        for trip in line.trips:
            pin = bool(pins) and any((person, sector.leg.key) in pins for sector in trip.sectors)
            # Equal duties are one object, and hashing their contents would cost more than all the rest.
            place = distinct.setdefault((pin, *map(id, trip.duties)), len(trips))
            if place == len(trips):
                trips.append((trip, pin))
            places[person].append(place)

    named = {leg.key: leg for leg in legs_to_crew(plan)} if every_flight else {}
    named |= {sector.leg.key: sector.leg for trip, _ in trips for sector in trip.sectors}
    listed = sorted(named.values(), key=lambda leg: (leg.departure, leg.key))
    numbers = {leg.key: number for number, leg in enumerate(listed)}
    tariff = _with_airports(plan, listed)
    return Flown(
        [flight_data(leg) for leg in listed],
        [
            trip_data(trip, calendar, numbers)
            | {"pinned": pin, "history": trip.sectors[0].past, "expenses": _expenses(tariff, trip)}
            for trip, pin in trips
        ],
        places,
        lines,
    )


def _moved_legs(roster: Roster, plan: Plan, duties: list[TimedDuty]) -> dict[LegKey, Leg]:
    """Those that the version has otherwise than the plan now does, as the version has them."""

    def route(leg: Leg) -> object:
        return leg.departure, leg.arrival, leg.flight.destination

    moved = {}
    for key, leg in stored_legs(duties, airport_clocks(roster.period.unit_id, calendar_of(plan))).items():
        listed = plan.timetable.find(*key)
        if listed is None:
            moved[key] = leg
        elif route(listed) != route(leg):
            flight = replace(
                leg.flight, aircraft=listed.flight.aircraft, deadhead_fare=listed.flight.deadhead_fare
            )
            moved[key] = replace(leg, flight=flight)
    return moved


def _flying_only(line: Line, every: Iterable[Trip]) -> Line:
    """Without shifts, and without the trips of history that ended before the period."""
    trips = tuple(trip for trip in every if trip.days.stop > 0 or not trip.is_past)
    return Line(line.person, line.calendar, tuple(duty for trip in trips for duty in trip.duties), (), trips)


def _lines_as_stored(
    placed: Placement, people: set[str], duties: list[TimedDuty], legs: dict[LegKey, Leg]
) -> dict[str, Line]:
    sectors: dict[str, list[Sector]] = defaultdict(list)
    for row in placed.plan.history:
        if row.kind.is_leg and row.person in people:
            sectors[row.person].append(sector_of(row, legs, past=True))
    for duty in duties:
        if duty.row.person in people and duty.row not in placed.past_legs:
            sectors[duty.row.person].append(sector_of(duty.row, legs))

    maker = FlightDuties(placed.plan.flying, placed.calendar)
    lines = {}
    for code, theirs in sectors.items():
        if code in placed.lines:
            person, rest = placed.lines[code].person, placed.parting_rest(code)
        else:  # They have left the plan, and their base with them.
            first = min((sector.leg for sector in theirs), key=lambda leg: leg.departure)
            person, rest = Person(code, base=first.flight.origin), DEFAULT_REST_HOURS * HOUR
        every = maker.trips(maker.split(theirs, person.base, rest), person.base)
        lines[code] = _flying_only(Line(person, placed.calendar, (), ()), every)
    return lines


def _with_airports(plan: Plan, legs: list[Leg]) -> Plan:
    """A hotel needs a rate even at an airport that the plan has dropped."""
    reached = {leg.flight.destination: leg.destination_clock.timezone for leg in legs}
    airports = {code: Airport(code, zone) for code, zone in reached.items()}
    airports |= {airport.code: airport for airport in plan.airports}
    return replace(plan, airports=tuple(airports.values()), flights=())


def _expenses(plan: Plan, trip: Trip) -> dict[str, float]:
    expenses = trip_expenses(plan, trip)
    return {part: round(getattr(expenses, part), 6) for part in ("per_diem", "hotels", "deadheads")}
