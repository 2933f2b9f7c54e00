"""What every line must satisfy, whatever the plan's rules."""

from collections.abc import Iterable, Iterator, Sequence
from itertools import pairwise

from solver.plan.duties import Duty, Line, Trip, needs_of
from solver.plan.legs import Leg, Sector
from solver.plan.model import Absence, Certification, Flying
from solver.plan.placement import is_member
from solver.plan.time import Calendar
from solver.rules.base import Breach, after_each
from solver.text import Text

TITLES = {
    "always": Text("Overlap, absence or connection", "勤務重疊、請假或銜接"),
    "qualification": Text("Not qualified", "資格不符"),
    "overfilled": Text("Too many people", "人數超額"),
    "squad": Text("Incomplete squad", "小組不完整"),
    "unknown": Text("Not in the plan", "計畫中查無此項"),
}

_OVERLAP = Text("{after} starts before {before} ends", "{before} 尚未結束，{after} 就已開始")
_ABSENT = Text(
    "on duty ({duties}) while absent from {first} to {last}", "{duties} 與 {first} 至 {last} 的請假重疊"
)
_UNQUALIFIED = Text(
    "{duty} needs {lacking}, which is not held throughout", "{duty} 須全程具備 {lacking} 資格"
)
_ELSEWHERE = Text(
    "{after} leaves from {origin}, but {before} lands at {place}",
    "{after} 由 {origin} 起飛，但 {before} 降落在 {place}",
)
_TIGHT = Text(
    "{actual} min from {before} to {after}; at least {limit} min is required",
    "{before} 與 {after} 只相隔 {actual} 分鐘，至少須 {limit} 分鐘",
)
_AIRBORNE = Text("{after} leaves before {before} lands", "{before} 尚未降落，{after} 就已起飛")
_STARTS_AWAY = Text(
    "the first flight, {flight}, leaves from {place}, not from the base {base}",
    "第一個航班 {flight} 由 {place} 起飛，而非基地 {base}",
)
_ENDS_AWAY = Text(
    "the last flight, {flight}, lands at {place}, not at the base {base}",
    "最後一個航班 {flight} 降落在 {place}，未返回基地 {base}",
)
_ON_A_TRIP = Text("{shift} falls inside a trip", "{shift} 落在行程之中")


def breaches(line: Line, flying: Flying, absences: Iterable[Absence]) -> Iterator[Breach]:
    yield from overlaps(line)
    yield from during_absence(line, absences)
    if line.trips:
        yield from _connections(line, flying.min_connection_minutes)
        yield from _away_from_base(line)
        yield from _shifts_in_trips(line)


def overlaps(line: Line) -> Iterator[Breach]:
    for before, after in after_each(line):
        if after.start < before.end:
            yield Breach(_OVERLAP.format(before=before.activity, after=after.activity), (before, after))


def during_absence(line: Line, absences: Iterable[Absence]) -> Iterator[Breach]:
    calendar = line.calendar
    for absence in absences:
        away = range(calendar.day(absence.first_day), calendar.day(absence.last_day) + 1)
        spans = [(_days_touched(duty, calendar), (duty,)) for duty in line.judged if not duty.sectors]
        touched = [*spans, *((_days_judged(trip), trip.duties) for trip in line.trips if _days_judged(trip))]
        duties = [
            d for days, part in touched if days.start < away.stop and away.start < days.stop for d in part
        ]
        if duties:
            duties.sort(key=lambda duty: duty.start)
            names = ", ".join(duty.activity for duty in duties)
            yield Breach(_ABSENT.format(duties=names, first=absence.first_day, last=absence.last_day), duties)


def _days_judged(trip: Trip) -> range:
    """A trip of history still counts on the days that it takes of this period."""
    return range(max(0, trip.days.start), trip.days.stop) if trip.is_past else trip.days


def _connections(line: Line, least: int) -> Iterator[Breach]:
    flown = [(duty, sector) for trip in line.trips for duty in trip.duties for sector in duty.sectors]
    for (earlier, before), (later, after) in pairwise(flown):
        if after.past and before.past:
            continue
        arriving, leaving = before.leg.flight, after.leg.flight
        names, duties = {"before": arriving.number, "after": leaving.number}, (earlier, later)
        if arriving.number == leaving.number and before.leg.date != after.leg.date:
            names = {"before": _dated(before.leg), "after": _dated(after.leg)}
        if arriving.destination != leaving.origin:
            yield Breach(
                _ELSEWHERE.format(**names, origin=leaving.origin, place=arriving.destination), duties
            )
        if (wait := after.leg.departure - before.leg.arrival) < least:
            sentence = _AIRBORNE if wait < 0 else _TIGHT
            yield Breach(sentence.format(**names, actual=wait, limit=least), duties, wait, least)


def _dated(leg: Leg) -> str:
    return f"{leg.flight.number} ({leg.date})"


def _away_from_base(line: Line) -> Iterator[Breach]:
    base, first, last = line.person.base, line.trips[0].duties[0], line.trips[-1].duties[-1]
    # History may be known only from the middle of a trip.
    if (flight := first.sectors[0].leg.flight).origin != base and not first.sectors[0].past:
        yield Breach(_STARTS_AWAY.format(flight=flight.number, place=flight.origin, base=base), (first,))
    if (flight := last.sectors[-1].leg.flight).destination != base:
        yield Breach(_ENDS_AWAY.format(flight=flight.number, place=flight.destination, base=base), (last,))


def _shifts_in_trips(line: Line) -> Iterator[Breach]:
    def inside(shift: Duty, trip: Trip) -> bool:
        return shift.start < trip.end and trip.start < shift.end and not (shift.is_past and trip.is_past)

    for shift in (duty for duty in line.duties if not duty.sectors):
        for trip in line.trips:
            if inside(shift, trip):
                yield Breach(
                    _ON_A_TRIP.format(shift=shift.activity), (shift, *trip.duties), days=(shift.day,) * 2
                )


def lacking(
    line: Line, needs: frozenset[str], days: range, certifications: Sequence[Certification]
) -> list[str]:
    """The qualifications that the person does not hold on every one of the days."""

    def certified(qualification: str, day: int) -> bool:
        date = line.calendar.date(day)
        return any(
            held.qualification == qualification
            and (held.valid_from or date) <= date <= (held.valid_until or date)
            for held in certifications
        )

    needed = needs - line.person.qualifications - {line.person.rank}
    return sorted(q for q in needed if not all(certified(q, day) for day in days))


def asked_on_shift(duty: Duty, role: str, calendar: Calendar) -> tuple[frozenset[str], range]:
    """The qualifications that a seat asks for, and the days on which they must be held."""
    return needs_of(role), _days_touched(duty, calendar)


def asked_on_leg(sector: Sector, calendar: Calendar) -> tuple[frozenset[str], range]:
    leg = sector.leg
    return needs_of(sector.role) | leg.flight.qualifications, calendar.days_touched(
        leg.departure, leg.arrival
    )


def unqualified(line: Line, certifications: Sequence[Certification]) -> Iterator[Breach]:
    calendar, outright = line.calendar, line.person.qualifications | {line.person.rank}
    for duty, rows in zip(line.duties, line.rows_on, strict=True):
        if duty.sectors:
            seats = [
                (sector.leg.flight.number, asked_on_leg(sector, calendar))
                for sector in duty.sectors
                if sector.operated and not sector.past
                if sector.role not in outright or not sector.leg.flight.qualifications <= outright
            ]
        elif duty.is_past or duty.training or is_member(rows[0]):
            continue
        else:
            seats = [(duty.activity, asked_on_shift(duty, rows[0].role, calendar))]
        for name, (needs, days) in seats:
            for missing in lacking(line, needs, days, certifications):
                yield Breach(_UNQUALIFIED.format(duty=name, lacking=missing), (duty,))


def _days_touched(duty: Duty, calendar: Calendar) -> range:
    """By the clock: a duty that ends at midnight does not touch the next day."""
    return range(duty.day, max(duty.day, calendar.day_at(duty.end - 1)) + 1)
