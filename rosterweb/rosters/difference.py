"""How two versions of a period differ, as crew would see it: whole shifts and trips, at their own times."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import dataclass
from functools import cache, lru_cache
from typing import NamedTuple

from rosterweb.rosters.calendar_trips import flown
from rosterweb.rosters.duties import TimedDuty
from rosterweb.rosters.judged import Judged, recall
from rosterweb.rosters.models import Roster
from rosterweb.workforce.models import Person
from solver.plan.duties import Trip
from solver.plan.legs import Sector
from solver.plan.model import Kind
from solver.plan.time import zone


class ToldLeg(NamedTuple):
    number: str
    origin: str
    destination: str
    departure: str
    arrival: str
    role: str
    deadhead: bool


class Told(NamedTuple):
    """A shift or, with `legs`, a trip. Times are ISO text with their place's offset."""

    date: dt.date
    start: str
    end: str
    shift: str = ""
    role: str = ""
    squad: str = ""
    standby: bool = False
    legs: tuple[ToldLeg, ...] = ()


@dataclass(frozen=True)
class ChangedDay:
    """What begins on this day in only one of the two versions."""

    date: dt.date
    old: list[Told]
    new: list[Told]

    @property
    def duties(self) -> int:
        """One duty for another is one change."""
        return max(len(self.old), len(self.new))


@dataclass(frozen=True)
class ChangedLine:
    person: str
    name: str
    days: list[ChangedDay]


@dataclass(frozen=True)
class Difference:
    lines: list[ChangedLine]

    def duties(self, before: dt.date = dt.date.max) -> int:
        return sum(day.duties for line in self.lines for day in line.days if day.date < before)


def difference_of(old: Roster | None, new: Roster) -> Difference:
    """Without `old`, every duty is new."""
    return _difference(old, new, (old and old.edition, new.edition, new.period.unit.edition))


# Someone who pages or searches asks for the same two again and again.
@lru_cache(maxsize=2)
def _difference(old: Roster | None, new: Roster, _editions: object) -> Difference:
    then, now = old and recall(old), recall(new)
    had, has = then.duties if then else {}, now.duties
    people = {person for person in had.keys() | has.keys() if had.get(person) != has.get(person)}
    before, after = _told(old, then, people) if old and then else {}, _told(new, now, people)
    names = Person.objects.filter(unit=new.period.unit_id).order_by("pk").values_list("code", "name")
    return Difference(
        [
            ChangedLine(person, name, days)
            for person, name in names
            if person in people and (days := _changed_days(before.get(person, []), after.get(person, [])))
        ]
    )


def _changed_days(old: list[Told], new: list[Told]) -> list[ChangedDay]:
    had, has = Counter(old), Counter(new)
    days: dict[dt.date, tuple[list[Told], list[Told]]] = defaultdict(lambda: ([], []))
    for side, only in enumerate((had - has, has - had)):
        for told in sorted(only.elements()):
            days[told.date][side].append(told)
    return [ChangedDay(date, *days[date]) for date in sorted(days)]


def _told(roster: Roster, judged: Judged, people: Collection[str]) -> dict[str, list[Told]]:
    placed = judged.verdict.placed
    duties = [duty for person in people for duty in judged.duties.get(person, ())]
    legs = [duty for duty in duties if duty.row.kind.is_leg]
    found: dict[str, list[Told]] = defaultdict(list)
    for duty in duties:
        if not duty.row.kind.is_leg:
            found[duty.row.person].append(_told_shift(duty, zone(placed.plan.timezone)))

    told_leg = cache(_told_leg)

    @cache
    def told_trip(trip: Trip) -> Told:
        start, end = (placed.calendar.local(minute).isoformat() for minute in (trip.start, trip.end))
        return Told(
            placed.calendar.date(trip.days.start), start, end, legs=tuple(map(told_leg, trip.sectors))
        )

    for person, line in flown(roster, placed, people, legs, set(), every_flight=False).lines.items():
        found[person] += (told_trip(trip) for trip in line.trips if not trip.is_past)
    return found


def _told_shift(duty: TimedDuty, where: dt.tzinfo) -> Told:
    row, terms = duty.row, duty.terms
    start, end = (moment.astimezone(where).isoformat() for moment in (terms.start, terms.end))
    return Told(row.date, start, end, row.activity, row.role, row.squad, row.kind is Kind.STANDBY)


def _told_leg(sector: Sector) -> ToldLeg:
    leg, flight = sector.leg, sector.leg.flight
    departure = leg.origin_clock.local(leg.departure).isoformat()
    arrival = leg.destination_clock.local(leg.arrival).isoformat()
    return ToldLeg(
        flight.number, flight.origin, flight.destination, departure, arrival, sector.role, not sector.operated
    )
