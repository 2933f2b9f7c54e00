"""Files give a flight's times by its airports' clocks; a Plan holds them in UTC."""

import datetime as dt
from collections.abc import Iterable, Iterator
from dataclasses import replace
from zoneinfo import ZoneInfo

from solver.errors import Problem
from solver.formats.faults import Faults, UnreadableError
from solver.formats.table import Sheet
from solver.plan.model import Airport, Flight
from solver.plan.time import zone, zone_names
from solver.plan.validate import FIRST_DATE, LAST_DUTY_DATE
from solver.text import Text

_TWICE = Text(
    "{time} occurs twice in {zone}, as clocks go back; write {first} or {second}",
    "{zone} 因時鐘撥回，{time} 出現兩次；請寫成 {first} 或 {second}",
)
_SKIPPED = Text(
    "{time} does not occur in {zone}, as clocks go forward", "{zone} 因時鐘撥快，沒有 {time} 這個時間"
)


def in_utc(sheet: Sheet, airports: Iterable[Airport], faults: Faults) -> Iterator[Flight]:
    zones = _zones(airports)
    for index, (number, flight) in enumerate(zip(sheet.numbers, sheet.records, strict=True)):
        times = {}
        for field, airport in (("departure", flight.origin), ("arrival", flight.destination)):
            moment, place = getattr(flight, field), ("flights", index, field)
            times[field] = moment.replace(tzinfo=dt.UTC)
            # Validation names the unknown airport and the impossible year.
            if airport not in zones:
                faults.distrust(place)
            elif FIRST_DATE <= moment.date() <= LAST_DUTY_DATE:
                try:
                    times[field] = _instant(moment, zones[airport])
                except UnreadableError as error:
                    faults.add(Problem(error.cause, sheet.file, number, field), place)
        yield replace(flight, **times)


def in_local_time(flights: Iterable[Flight], airports: Iterable[Airport]) -> Iterator[Flight]:
    zones = _zones(airports)
    for flight in flights:
        yield replace(
            flight,
            departure=_wall_clock(flight.departure, zones[flight.origin]),
            arrival=_wall_clock(flight.arrival, zones[flight.destination]),
        )


def _zones(airports: Iterable[Airport]) -> dict[str, ZoneInfo]:
    return {airport.code: zone(airport.timezone) for airport in airports if airport.timezone in zone_names()}


def _readings(moment: dt.datetime, where: ZoneInfo) -> tuple[dt.datetime, dt.datetime]:
    """The wall-clock time read by the offset before, and after, a change of the clocks."""
    return moment.replace(tzinfo=where, fold=0), moment.replace(tzinfo=where, fold=1)


def _instant(moment: dt.datetime, where: ZoneInfo) -> dt.datetime:
    if moment.tzinfo:
        return moment.astimezone(dt.UTC)
    first, second = _readings(moment, where)
    if first.timestamp() == second.timestamp():
        return first.astimezone(dt.UTC)
    cause = _TWICE if first.timestamp() < second.timestamp() else _SKIPPED
    time, before, after = (each.isoformat(" ", "minutes") for each in (moment, first, second))
    raise UnreadableError(cause.format(time=time, zone=where.key, first=before, second=after))


def _wall_clock(moment: dt.datetime, where: ZoneInfo) -> dt.datetime:
    """Keeps its offset only where the hour occurs twice."""
    local = moment.astimezone(where)
    first, second = _readings(local, where)
    return local.replace(tzinfo=None) if first.timestamp() == second.timestamp() else local
