"""One person's published legs, joined into trips across the periods that hold them."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterator
from typing import Any

from rosterweb.operations.tables import flight_ids
from rosterweb.rosters.duties import read_duties
from rosterweb.rosters.history import MARGIN_DAYS
from rosterweb.rosters.models import Assignment, DutyKind, ListedFlight, PastDuty, Period, RosterState
from rosterweb.rosters.snapshot import rule_set_of
from rosterweb.rosters.trips import airport_clocks, flight_data, key_of, sector_of, stored_legs, trip_data
from rosterweb.workforce.models import Certification, Employment, Person, Policy
from solver.plan import model
from solver.plan.duties import Trip
from solver.plan.legs import LegKey, Sector
from solver.plan.placement import Placement
from solver.plan.time import Calendar
from solver.plan.trips import FlightDuties
from solver.rules import parse_rule

_DAY = dt.timedelta(days=1)


def trips_in(person: Person, month: Calendar) -> list[Trip]:
    """Those that touch the month. One that a period leaves unfinished goes on in the next."""
    trips: list[Trip] = []
    unfinished: list[Sector] = []
    for period, sectors in _sectors(person, month):
        plan = _plan_for(person, period)
        base, rest = plan.people[0].base, Placement(plan, ()).parting_rest(person.code)
        if unfinished:
            trips.pop()
        maker = FlightDuties(plan.flying, month)
        trips += maker.trips(maker.split(unfinished + sectors, base, rest), base)
        last = trips[-1].sectors
        unfinished = last if last[-1].leg.flight.destination != base else []
    return [trip for trip in trips if not trip.is_past and _touches(trip, month)]


def _touches(trip: Trip, month: Calendar) -> bool:
    """By the unit's clock, which dates its hours, or by the base's, which dates it for the person."""
    clocks = month, trip.sectors[0].leg.origin_clock
    return any(month.holds(day) for clock in clocks for day in clock.days_touched(trip.start, trip.end))


def _sectors(person: Person, month: Calendar) -> Iterator[tuple[Period, list[Sector]]]:
    """By published period. Imported history is `past` where it lands before its period."""
    margin = MARGIN_DAYS * _DAY
    published = person.unit.periods.filter(rosters__state=RosterState.PUBLISHED)
    near = published.filter(end__gte=month.start - margin, start__lte=month.date(month.days) + margin)
    clocks = airport_clocks(person.unit_id, month)
    periods = list(near) if clocks else []
    own = Assignment.objects.filter(person=person, roster__state=RosterState.PUBLISHED, flight__isnull=False)
    imported = PastDuty.objects.filter(person=person, flight__isnull=False)
    seen: set[LegKey] = set()
    for period in periods:
        duties = read_duties(own.filter(roster__period=period))
        if all(other.end + _DAY != period.start for other in periods):
            duties += read_duties(imported.filter(period=period))
        new = {key_of(duty.row): duty for duty in duties if key_of(duty.row) not in seen}
        seen |= new.keys()
        legs, opens = stored_legs(new.values(), clocks), month.minute(month.day(period.start))
        if new:
            yield (
                period,
                [sector_of(duty.row, legs, past=legs[key].arrival <= opens) for key, duty in new.items()],
            )


def _plan_for(person: Person, period: Period) -> model.Plan:
    """Only what parts their duties. An airline's whole plan takes too long to load for every phone."""
    day = period.start
    employment = Employment.objects.filter(person=person).in_force(day).values_list("base__code", "rank")
    base, rank = employment.first() or ("", "")
    held = Certification.objects.filter(person=person).in_force(day)
    policy = Policy.objects.filter(unit=period.unit_id).in_force(day).first() or Policy()
    rule_set = rule_set_of(period)
    return model.Plan(
        name=person.unit.name,
        start=day,
        days=period.days,
        timezone=person.unit.timezone,
        people=(model.Person(person.code, base=base or "", rank=rank),),
        certifications=tuple(
            model.Certification(person.code, *row)
            for row in held.values_list("qualification__code", "valid_from", "valid_until")
        ),
        rules=tuple(map(parse_rule, rule_set.rules if rule_set else ())),
        flying=model.Flying(**policy.flying),
    )


def trips_data(person: Person, trips: list[Trip], month: Calendar) -> dict[str, Any]:
    legs = {sector.leg.key: sector.leg for trip in trips for sector in trip.sectors}
    if not legs:
        return {"flights": [], "trips": []}
    ids = flight_ids(person.unit_id, set(legs))
    ids = {key: ids[key] for key in legs}
    crews = _crews(person, list(ids.values()))
    listed = ListedFlight.objects.filter(flight__in=ids.values()).exclude(aircraft="")
    aircraft = dict(listed.order_by("period__start").values_list("flight", "aircraft"))
    numbers = {key: number for number, key in enumerate(legs)}
    return {
        "flights": [
            flight_data(leg) | {"aircraft": aircraft.get(ids[key], ""), "crew": crews[ids[key]]}
            for key, leg in legs.items()
        ],
        "trips": [trip_data(trip, month, numbers) for trip in trips],
    }


def _crews(person: Person, flights: list[int]) -> dict[int, list[dict[str, Any]]]:
    """Everyone else on each flight."""
    rows = Assignment.objects.filter(flight__in=flights, roster__state=RosterState.PUBLISHED)
    others = rows.exclude(person=person).order_by("person__code").distinct()
    crews = defaultdict(list)
    for flight, code, name, role, kind in others.values_list(
        "flight", "person__code", "person__name", "role", "kind"
    ):
        crews[flight].append({"id": code, "name": name, "role": role, "deadhead": kind == DutyKind.DEADHEAD})
    return crews
