"""The calendar's flights and trips. A trip is listed once, however many people fly it."""

from collections import defaultdict
from dataclasses import dataclass, field, replace
from typing import Any

from rosterweb.rosters.duties import TimedDuty
from rosterweb.rosters.models import Roster
from rosterweb.rosters.trips import airport_clocks, flight_data, key_of, sector_of, stored_legs, trip_data
from solver.plan.crewing import legs_to_crew
from solver.plan.duties import Line, Trip, calendar_of
from solver.plan.legs import Leg, LegKey, Sector
from solver.plan.model import Airport, Assignment, Person, Plan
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


def flown(roster: Roster, plan: Plan, duties: list[TimedDuty], pinned: set[Assignment]) -> Flown:
    """`duties` are the version's legs. They may name people and flights that the plan has since lost."""
    if not plan.flights and not duties:
        return Flown()
    calendar = calendar_of(plan)
    legs = _legs(roster, plan, duties)
    lines = _lines(plan, duties, legs)
    pins = {(row.person, key_of(row)) for row in pinned}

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

    keys = {leg.key for leg in legs_to_crew(plan)} | {s.leg.key for trip, _ in trips for s in trip.sectors}
    listed = sorted((legs[key] for key in keys), key=lambda leg: (leg.departure, leg.key))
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


def _legs(roster: Roster, plan: Plan, duties: list[TimedDuty]) -> dict[LegKey, Leg]:
    legs = {leg.key: leg for leg in plan.timetable.legs}
    for key, leg in stored_legs(duties, airport_clocks(roster.period.unit_id, calendar_of(plan))).items():
        listed = legs.get(key, leg).flight
        flight = replace(leg.flight, aircraft=listed.aircraft, deadhead_fare=listed.deadhead_fare)
        legs[key] = replace(leg, flight=flight)
    return legs


def _lines(plan: Plan, duties: list[TimedDuty], legs: dict[LegKey, Leg]) -> dict[str, Line]:
    """Without the trips of history that ended before the period."""
    past = dict.fromkeys(row for row in plan.history if row.kind.is_leg)
    sectors: dict[str, list[Sector]] = defaultdict(list)
    for row in past:
        sectors[row.person].append(sector_of(row, legs, past=True))
    for duty in duties:
        if not past or duty.row not in past:
            sectors[duty.row.person].append(sector_of(duty.row, legs))

    calendar = calendar_of(plan)
    people = {person.id: person for person in plan.people}
    unworked = Placement(replace(plan, history=(), flights=(), demand=()), ())
    maker = FlightDuties(plan.flying, calendar)
    lines = {}
    for code, theirs in sectors.items():
        if person := people.get(code):
            rest = unworked.parting_rest(code)
        else:  # They have left the plan, and their base with them.
            first = min((sector.leg for sector in theirs), key=lambda leg: leg.departure)
            person, rest = Person(code, base=first.flight.origin), DEFAULT_REST_HOURS * HOUR
        every = maker.trips(maker.split(theirs, person.base, rest), person.base)
        trips = tuple(trip for trip in every if trip.days.stop > 0 or not trip.is_past)
        lines[code] = Line(person, calendar, tuple(duty for trip in trips for duty in trip.duties), (), trips)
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
