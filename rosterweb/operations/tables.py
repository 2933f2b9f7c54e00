"""Writing a plan's work into a unit."""

import datetime as dt
from collections.abc import Collection, Iterable

from rosterweb.operations.models import Demand, Flight, Shift, ShiftDefinition, Workload
from rosterweb.workforce.dated import BATCH, Span
from rosterweb.workforce.models import Airport, Unit
from rosterweb.workforce.tables import by_code
from solver.plan import model
from solver.plan.legs import LegKey
from solver.plan.model import DayPattern, Plan, Weekday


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


def store_airports(unit: Unit, rows: Iterable[model.Airport]) -> dict[str, Airport]:
    airports = [Airport(unit=unit, code=row.code, timezone=row.timezone) for row in rows]
    Airport.objects.bulk_create(
        airports, BATCH, update_conflicts=True, unique_fields=["unit", "code"], update_fields=["timezone"]
    )
    return {airport.code: airport for airport in airports}


def store_flights(unit: Unit, keys: Collection[LegKey], airports: dict[str, Airport]) -> dict[LegKey, int]:
    """The ids of the legs, after adding those that the unit lacks."""
    ids = flight_ids(unit.pk, keys)
    new = {key: Flight(number=key[0], date=key[1], origin=airports[key[2]]) for key in keys if key not in ids}
    Flight.objects.bulk_create(new.values(), BATCH)
    return ids | {key: flight.pk for key, flight in new.items()}


def flight_ids(unit_id: int, keys: Collection[LegKey]) -> dict[LegKey, int]:
    """For those of the legs that are on record, and perhaps others of the same days."""
    if not keys:
        return {}
    dates = {date for _, date, _ in keys}
    flights = Flight.objects.filter(origin__unit=unit_id, date__range=(min(dates), max(dates)))
    if len(numbers := {number for number, _, _ in keys}) <= BATCH:
        flights = flights.filter(number__in=numbers)
    return {row[:3]: row[3] for row in flights.values_list("number", "date", "origin__code", "pk")}
