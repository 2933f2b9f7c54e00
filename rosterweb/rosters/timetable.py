"""A period's flights and airports: those that it lists, and those that it takes from the periods beside it.

A leg is flown once, however many plans list it. So it is the same flight in all of them, and it is in the
plan of the period in which it departs even if only another period lists it.
"""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection
from dataclasses import dataclass, replace

from django.db.models import Count, Q

from rosterweb.database import insert_rows
from rosterweb.operations.tables import store_airports, store_flights
from rosterweb.rosters.duties import legs_named
from rosterweb.rosters.models import Assignment, DutyKind, ListedAirport, ListedFlight, Period, RosterState
from rosterweb.workforce.models import Airport as StoredAirport
from rosterweb.workforce.tables import by_code
from solver.plan.duties import calendar_of
from solver.plan.legs import Leg, LegKey
from solver.plan.model import Airport, Flight, Plan
from solver.plan.time import zone

# The most by which a leg's local date can differ from its day in the unit's zone.
_ZONES_APART = dt.timedelta(2)


@dataclass(frozen=True)
class _Listing:
    """`day` is that of the departure, in the unit's zone. The period runs from `start` to `end`."""

    flight: Flight
    day: dt.date
    start: dt.date
    end: dt.date
    for_history: bool

    @property
    def authority(self) -> tuple[bool, bool, dt.date]:
        """The period in which a leg departs has the last word on it; failing that, the latest one."""
        return self.start <= self.day <= self.end, not self.for_history, self.start


def store_timetable(period: Period, plan: Plan) -> None:
    period.listed_airports.all().delete()
    list_airports(period, plan.airports)
    period.listed_flights.all().delete()
    flown, opens = legs_named(plan.history), calendar_of(plan).minute(0)
    past = {leg.key for leg in plan.timetable.legs if leg.departure < opens and leg.key in flown}
    list_flights(period, plan.timetable.legs, for_history=past)


def list_airports(period: Period, rows: Collection[Airport]) -> None:
    """Add them to those that the period lists."""
    airports = store_airports(period.unit, rows)
    ListedAirport.objects.bulk_create(
        ListedAirport(period=period, airport=airports[row.code], hotel_per_night=row.hotel_per_night)
        for row in rows
    )


def list_flights(period: Period, legs: Collection[Leg], *, for_history: Collection[LegKey] = ()) -> None:
    """Add them to those that the period lists."""
    airports = by_code(StoredAirport, period.unit)
    ids = store_flights(period.unit, [leg.key for leg in legs], airports)
    rows = [
        vars(leg.flight)
        | {
            "period_id": period.pk,
            "flight_id": ids[leg.key],
            "destination_id": airports[leg.flight.destination].pk,
            "qualifications": tuple(sorted(leg.flight.qualifications)),
            "for_history": leg.key in for_history,
        }
        for leg in legs
    ]
    insert_rows(ListedFlight, rows)


def periods_beside(period: Period, plan: Plan) -> list[Period]:
    """The others with a roster whose flights could change if `plan` replaced what this period lists."""
    dates = {*period.flights.values_list("date", flat=True), *(leg.date for leg in plan.timetable.legs)}
    if not dates:
        return []
    first, last = min(dates) - _ZONES_APART, max(dates) + _ZONES_APART
    listing = ListedFlight.objects.filter(flight__date__range=(first, last)).values("period")
    near = period.unit.periods.filter(Q(start__lte=last, end__gte=first) | Q(pk__in=listing))
    return list(near.filter(rosters__isnull=False).exclude(pk=period.pk).distinct())


def flights_of(period: Period, named: Collection[LegKey] = ()) -> dict[LegKey, Flight]:
    """Those that it lists, those that depart in it, and any of the `named` that some period lists."""
    flights = {}
    for key, listings in _listings_near(period, named).items():
        ruling = max(listings, key=lambda listing: listing.authority)
        own = next((one for one in listings if one.start == period.start and not one.for_history), None)
        real = ruling.flight
        if own is not None and own is not ruling:
            # A period may list fewer seats on another's leg, so as to leave the rest to that one.
            most = dict(own.flight.crew)
            crew = tuple((role, min(seats, most[role])) for role, seats in real.crew if role in most)
            flights[key] = replace(real, crew=crew)
        elif own or key in named or (period.start <= ruling.day <= period.end and not ruling.for_history):
            flights[key] = real
    return flights


def _listings_near(period: Period, named: Collection[LegKey]) -> dict[LegKey, list[_Listing]]:
    dates = {period.start - _ZONES_APART, period.end + _ZONES_APART, *(date for _, date, _ in named)}
    near = Q(flight__date__range=(min(dates), max(dates))) | Q(
        flight__in=period.listed_flights.values("flight")
    )
    rows = ListedFlight.objects.filter(near, period__unit=period.unit_id).values_list(
        *("flight__date", "period__start", "period__end", "for_history", "crew", "qualifications"),
        *("flight__number", "flight__origin__code", "destination__code", "departure", "arrival"),
        *("aircraft", "rest_facility", "deadhead_fare"),
    )
    clock = zone(period.unit.timezone)
    listings = defaultdict(list)
    for date, start, end, for_history, crew, needs, *route, aircraft, facility, fare in rows:
        number, origin, destination, departure, arrival = route
        seats = tuple(map(tuple, crew))
        flight = Flight(
            number, origin, destination, departure, arrival, seats, frozenset(needs), aircraft, facility, fare
        )
        day = departure.astimezone(clock).date()
        listings[number, date, origin].append(_Listing(flight, day, start, end, for_history))
    return listings


def with_timetable(plan: Plan, period: Period) -> Plan:
    """The plan with its flights and airports. A leg that no period lists any more leaves its history."""
    flights = flights_of(period, legs_named(plan.history))
    bases = {person.base for person in plan.people} if flights else set()
    stops = {code for flight in flights.values() for code in (flight.origin, flight.destination)}
    airports = _airports_of(period, bases | stops)
    # People who are based at no airport cannot be in a plan with flights: the unit has stopped flying.
    if not bases <= airports.keys():
        flights, airports = {}, _airports_of(period, set())
    return replace(
        plan,
        airports=tuple(airports.values()),
        flights=tuple(sorted(flights.values(), key=lambda leg: (leg.departure, leg.number, leg.origin))),
        history=tuple(
            row
            for row in plan.history
            if not row.kind.is_leg or (row.activity, row.date, row.origin) in flights
        ),
    )


def _airports_of(period: Period, needed: set[str]) -> dict[str, Airport]:
    """Its own, and then the rest of the `needed`, as the nearest period lists them."""
    listed = ListedAirport.objects.filter(period__unit=period.unit_id).order_by("pk")
    rows = listed.values_list("period__start", "airport__code", "airport__timezone", "hotel_per_night")
    airports: dict[str, Airport] = {}
    for start, code, timezone, rate in sorted(rows, key=lambda row: (abs(row[0] - period.start), row[0])):
        if start == period.start or code in needed:
            airports.setdefault(code, Airport(code, timezone, rate))
    return airports


def without_seats_filled_later(plan: Plan, period: Period) -> Plan:
    """The plan to solve: the seats that later periods have already published are not to be filled again."""
    later = Assignment.objects.filter(
        roster__state=RosterState.PUBLISHED,
        roster__period__unit=period.unit_id,
        roster__period__start__gt=period.start,
        kind=DutyKind.FLIGHT,
        date__lte=max((leg.date for leg in plan.timetable.legs), default=period.start),
    )
    counts = later.values_list("flight__number", "date", "flight__origin__code", "role").annotate(Count("pk"))
    filled = {row[:4]: row[4] for row in counts}
    if not filled:
        return plan

    def left_on(leg: Leg) -> Flight:
        crew = ((role, max(0, seats - filled.get((*leg.key, role), 0))) for role, seats in leg.flight.crew)
        return replace(leg.flight, crew=tuple(crew))

    return replace(plan, flights=tuple(map(left_on, plan.timetable.legs)))
