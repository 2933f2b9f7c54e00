"""Stored legs as trips, at the times that their version has, and as the API lists them."""

from collections.abc import Iterable
from dataclasses import replace
from itertools import zip_longest
from typing import Any

from rosterweb.rosters.duties import TimedDuty
from rosterweb.workforce.models import Airport
from solver.plan.duties import Duty, Trip
from solver.plan.legs import Leg, LegKey, Sector
from solver.plan.model import Assignment, Flight, Kind
from solver.plan.tariff import hotel_nights
from solver.plan.time import Calendar, to_minute


def key_of(row: Assignment) -> LegKey:
    return row.activity, row.date, row.origin


def sector_of(row: Assignment, legs: dict[LegKey, Leg], *, past: bool = False) -> Sector:
    return Sector(legs[key_of(row)], row.kind is Kind.FLIGHT, row.role, past)


def airport_clocks(unit: int, calendar: Calendar) -> dict[str, Calendar]:
    zones = Airport.objects.filter(unit=unit).values_list("code", "timezone")
    return {code: replace(calendar, timezone=zone) for code, zone in zones}


def stored_legs(duties: Iterable[TimedDuty], clocks: dict[str, Calendar]) -> dict[LegKey, Leg]:
    """A published version keeps its legs, though the flights may since have been moved or dropped."""
    return {
        (number, date, origin): Leg(
            Flight(number, origin, terms.destination, terms.start, terms.end),
            date,
            to_minute(terms.start),
            to_minute(terms.end),
            clocks[origin],
            clocks[terms.destination],
        )
        for (number, date, origin), terms in {key_of(duty.row): duty.terms for duty in duties}.items()
    }


def flight_data(leg: Leg) -> dict[str, Any]:
    return {
        "number": leg.flight.number,
        "date": leg.date.isoformat(),
        "origin": leg.flight.origin,
        "destination": leg.flight.destination,
        "departure": leg.origin_clock.local(leg.departure).isoformat(),
        "arrival": leg.destination_clock.local(leg.arrival).isoformat(),
        "aircraft": leg.flight.aircraft,
    }


def trip_data(trip: Trip, calendar: Calendar, numbers: dict[LegKey, int]) -> dict[str, Any]:
    """`numbers` give each leg's place in the answer's list of flights."""

    def duty_data(duty: Duty, following: Duty | None) -> dict[str, Any]:
        first, last = duty.sectors[0].leg, duty.sectors[-1].leg
        return {
            "report": first.origin_clock.local(duty.start).isoformat(),
            "release": last.destination_clock.local(duty.end).isoformat(),
            "hours": round(duty.credit, 6),
            "block_hours": round(duty.block, 6),
            "fdp_hours": round(duty.fdp, 6),
            "night": duty.night,
            "hotel_nights": hotel_nights(duty, following) if following else 0,
            "legs": [
                {"flight": numbers[sector.leg.key], "role": sector.role, "deadhead": not sector.operated}
                for sector in duty.sectors
            ],
        }

    return {
        "date": calendar.date(trip.days.start).isoformat(),
        "days": len(trip.days),
        "start": calendar.local(trip.start).isoformat(),
        "end": calendar.local(trip.end).isoformat(),
        "duties": [duty_data(*pair) for pair in zip_longest(trip.duties, trip.duties[1:])],
    }
