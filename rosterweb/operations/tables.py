"""Writing a plan's work into a unit."""

import datetime as dt

from rosterweb.operations.models import Demand, Flight, Shift, ShiftDefinition, Workload
from rosterweb.workforce.dated import BATCH, Span
from rosterweb.workforce.models import Airport, Unit
from rosterweb.workforce.tables import by_code
from solver.plan.model import DayPattern, Plan, Weekday
from solver.plan.time import zone


def store_shifts(unit: Unit, plan: Plan, span: Span) -> None:
    """Shifts, with their demand and the workload."""
    shifts = by_code(Shift, unit, (shift.id for shift in plan.shifts))
    ShiftDefinition.objects.filter(shift__unit=unit).revise(
        span,
        (ShiftDefinition(**vars(shift) | {"id": None, "shift": shifts[shift.id]}) for shift in plan.shifts),
    )
    Demand.objects.filter(shift__unit=unit).revise(
        span,
        (
            Demand(
                position=position,
                shift=shifts[row.shift],
                role=row.role,
                count=row.count,
                squad=row.squad,
                under_cost=row.under_cost,
                over_cost=row.over_cost,
                **_day_columns(row.day),
            )
            for position, row in enumerate(plan.demand)
        ),
    )
    Workload.objects.filter(unit=unit).revise(
        span,
        (
            Workload(
                unit=unit,
                position=position,
                hour=row.hour,
                role=row.role,
                count=row.count,
                **_day_columns(row.day),
            )
            for position, row in enumerate(plan.workload)
        ),
    )


def _day_columns(day: DayPattern) -> dict[str, dt.date | int | None]:
    return {"weekday": int(day)} if isinstance(day, Weekday) else {"date": day}


def store_airports(unit: Unit, plan: Plan) -> dict[str, Airport]:
    airports = [Airport(unit=unit, code=row.code, timezone=row.timezone) for row in plan.airports]
    Airport.objects.bulk_create(
        airports, BATCH, update_conflicts=True, unique_fields=["unit", "code"], update_fields=["timezone"]
    )
    return {airport.code: airport for airport in airports}


def store_flights(plan: Plan, airports: dict[str, Airport]) -> list[Flight]:
    """Add the plan's legs, retiming those already on record."""
    flights = [
        Flight(
            number=leg.number,
            date=leg.departure.astimezone(zone(airports[leg.origin].timezone)).date(),
            origin=airports[leg.origin],
            destination=airports[leg.destination],
            departure=leg.departure,
            arrival=leg.arrival,
            crew=leg.crew,
        )
        for leg in plan.flights
    ]
    return Flight.objects.bulk_create(
        flights,
        BATCH,
        update_conflicts=True,
        unique_fields=["origin", "date", "number"],
        update_fields=["destination", "departure", "arrival", "crew"],
    )
