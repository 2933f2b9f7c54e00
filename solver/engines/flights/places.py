"""Everything that someone can be on, numbered: a leg as a passenger, a seat, or a shift without a seat.

Place `i`, below the number of legs, is a deadhead on leg `i`. Times are minutes from the period's start.
"""

import datetime as dt
from collections.abc import Hashable, Iterable
from typing import Any, TypeAlias, TypeVar

import numpy as np

from solver.engines.arrays import UNLIMITED, Bools, Ints, ints
from solver.plan.crewing import legs_to_crew
from solver.plan.duties import Duty, SeatKey, Seats, calendar_of, duty_of, needs_of
from solver.plan.legs import Leg
from solver.plan.model import Assignment, Kind, Plan
from solver.plan.placement import seat_key
from solver.plan.tariff import fare
from solver.plan.trips import NIGHT

# An array of records. Kernels read a field as an attribute, which the type checker cannot follow.
Records: TypeAlias = Any
Key = TypeVar("Key", bound=Hashable)
NONE = -1
# An item of a line is a place shifted past two flags.
LOCKED, PAST, FLAG_BITS = 1, 2, 2


def record_type(whole: str, real: str = "", flags: str = "") -> np.dtype[np.void]:
    kinds = (real, np.float64), (whole, np.int32), (flags, np.bool_)
    return np.dtype([(name, kind) for names, kind in kinds for name in names.split()], align=True)


# `first_day` to `last_day` are those touched by the clock. `skill` numbers the role with its qualifications.
# `release_day` is the last that a duty ending here touches, and `hotel_day` is its release by local date.
_PLACE = record_type(
    "start end leg shift origin destination skill first_day last_day days release_day hotel_day aircraft"
    " facility first_stretch after_stretch",
    "block credit fare hotel",
    "operated night training",
)
# A duty that opens with a leg: row `2 * leg + 1` at the person's base, else `2 * leg`.
# It is a night duty if its FDP ends after `night_from`.
_REPORT = record_type("time day hotel_day clock night_from")


class Places:
    """`seats[i]` are those of place `i`, if it has any; history and pins may name places that have none."""

    def __init__(self, plan: Plan, seats: Iterable[Seats]) -> None:
        self.plan, self.calendar = plan, calendar_of(plan)
        self.zero = self.calendar.minute(0)
        self.legs = plan.timetable.legs
        bases = (person.base for person in plan.people)
        self.airports = _numbered([*(port.code for port in plan.airports), *bases])
        self.facilities = _numbered(["", *(leg.flight.rest_facility for leg in self.legs)])
        self.shifts = _numbered(shift.id for shift in plan.shifts)
        self.skills: dict[tuple[str, frozenset[str]], int] = {}

        by_key = {each.key: each for each in seats}
        courses = [shift.id for shift in plan.shifts if shift.training]
        keys = [*by_key, *((self.calendar.date(d), id_, "", "") for id_ in courses for d in range(plan.days))]
        self.offered = len(self.legs) + len(keys)
        given = (*plan.history, *plan.pins)
        keys += [seat_key(row) for row in given if row.kind is not Kind.DEADHEAD]
        self._number = _numbered(keys, first=len(self.legs))
        self.keys: list[SeatKey] = [(leg.date, leg.flight.number, "", leg.flight.origin) for leg in self.legs]
        self._leg_number = _numbered(self.keys)
        self.keys += self._number
        self.seats = [*(None for _ in self.legs), *(by_key.get(key) for key in self._number)]
        self.need = ints(each.count if each else 0 for each in self.seats)
        self.room = self._room()
        self.reports = np.array(
            [self._report(leg, at_base) for leg in self.legs for at_base in (False, True)], dtype=_REPORT
        )
        self.table, self.stretches = self._table()

    def __len__(self) -> int:
        return len(self.keys)

    def place_of(self, row: Assignment) -> int | None:
        if row.kind is Kind.DEADHEAD:
            return self._leg_number.get((row.date, row.activity, "", row.origin))
        return self._number.get(seat_key(row))

    def row_of(self, person: str, place: int) -> Assignment:
        date, activity, role, origin = self.keys[place]
        kind = Kind.DEADHEAD if place < len(self.legs) else Kind.FLIGHT if origin else Kind.SHIFT
        return Assignment(person, activity, date, role, kind, origin)

    def _room(self) -> Ints:
        """How many may take each place, pins and history included."""
        current = set(legs_to_crew(self.plan))
        room = ints(each.count if each and each.over_cost is None else UNLIMITED for each in self.seats)
        room[: len(self.legs)] = [UNLIMITED * (leg in current) for leg in self.legs]
        room[self.offered :] = 0
        return room

    def _report(self, leg: Leg, at_base: bool) -> tuple[int, ...]:
        flying, clock = self.plan.flying, leg.origin_clock
        time = leg.departure - (flying.report_base_minutes if at_base else flying.report_away_minutes)
        day, (opens, closes) = clock.day_at(time), NIGHT
        night_from = max(time, clock.minute(day + (time >= clock.minute(day, closes)), opens))
        return (
            time - self.zero,
            self.calendar.day_at(time),
            day,
            clock.time_of_day(time),
            night_from - self.zero,
        )

    def _table(self) -> tuple[Records, Ints]:
        tails = _numbered(["", *(leg.flight.aircraft for leg in self.legs)])
        shifts = {shift.id: shift for shift in self.plan.shifts}
        rows = [self._on_leg(number, leg, tails[leg.flight.aircraft]) for number, leg in enumerate(self.legs)]
        stretches: list[tuple[int, int]] = []
        for (date, activity, role, origin), place in self._number.items():
            if origin:
                number = self._leg_number[date, activity, "", origin]
                leg = self.legs[number]
                row = rows[number] | {"operated": True, "block": leg.hours, "credit": leg.hours, "fare": 0}
                asked = leg.flight.qualifications
            else:
                duty = duty_of(shifts[activity], self.calendar.day(date), self.calendar)
                row, asked = self._on_shift(duty, len(stretches)), frozenset()
                stretches += duty.stretches
            skill = self.skills.setdefault((role, asked), len(self.skills)) if self.seats[place] else NONE
            rows.append(row | {"skill": skill})
        table = np.zeros(len(rows), dtype=_PLACE)
        for name in _PLACE.names or ():
            table[name] = [row.get(name, 0) for row in rows]
        return table, np.array(stretches, dtype=np.int64).reshape(-1, 2) - self.zero

    def _on_leg(self, number: int, leg: Leg, aircraft: int) -> dict[str, float]:
        plan, flight = self.plan, leg.flight
        touched, release = self.calendar.days_touched(leg.departure, leg.arrival), leg.arrival
        release += plan.flying.release_minutes
        return {
            "start": leg.departure - self.zero,
            "end": leg.arrival - self.zero,
            "leg": number,
            "shift": NONE,
            "skill": NONE,
            "origin": self.airports[flight.origin],
            "destination": self.airports[flight.destination],
            "first_day": touched[0],
            "last_day": touched[-1],
            "release_day": self.calendar.day_at(release - 1),
            "hotel_day": leg.destination_clock.day_at(release),
            "aircraft": aircraft,
            "facility": self.facilities[flight.rest_facility],
            "credit": leg.hours * plan.flying.deadhead_credit,
            "fare": fare(plan.costs, leg),
            "hotel": plan.timetable.hotel_rates[flight.destination],
        }

    def _on_shift(self, duty: Duty, first_stretch: int) -> dict[str, float]:
        return {
            "start": duty.start - self.zero,
            "end": duty.end - self.zero,
            "leg": NONE,
            "shift": self.shifts[duty.activity],
            "first_day": duty.day,
            "last_day": max(duty.day, self.calendar.day_at(duty.end - 1)),
            "days": duty.days,
            "release_day": duty.occupied[-1],
            "first_stretch": first_stretch,
            "after_stretch": first_stretch + len(duty.stretches),
            "credit": duty.credit,
            "night": duty.night,
            "training": duty.training,
        }

    def days(self) -> range:
        """All that any place touches, with the period's."""
        first = min(0, self.table["first_day"].min(), self.reports["day"].min())
        last = max(self.plan.days - 1, self.table["last_day"].max(), self.table["release_day"].max())
        return range(first, last + 1)

    def skills_held(self, days: range) -> Bools:
        """By person, skill and day."""
        plan = self.plan
        needs = [needs_of(role) | asked for role, asked in self.skills]
        held = {name: np.zeros((len(plan.people), len(days)), dtype=bool) for need in needs for name in need}
        number = _numbered(person.id for person in plan.people)
        for index, person in enumerate(plan.people):
            for name in held.keys() & {person.rank, *person.qualifications}:
                held[name][index] = True
        for paper in plan.certifications:
            if paper.qualification in held:
                span = self.span(days, paper.valid_from, paper.valid_until)
                held[paper.qualification][number[paper.person], span] = True
        found = np.ones((len(plan.people), max(1, len(needs)), len(days)), dtype=bool)
        for skill, need in enumerate(needs):
            for name in need:
                found[:, skill] &= held[name]
        return found

    def absent(self, days: range) -> Bools:
        """By person and day."""
        number = _numbered(person.id for person in self.plan.people)
        found = np.zeros((len(number), len(days)), dtype=bool)
        for absence in self.plan.absences:
            found[number[absence.person], self.span(days, absence.first_day, absence.last_day)] = True
        return found

    def span(self, days: range, first: dt.date | None, last: dt.date | None) -> slice:
        begins = self.calendar.day(first) - days.start if first else 0
        ends = self.calendar.day(last) + 1 - days.start if last else len(days)
        return slice(max(0, begins), max(0, ends))


def _numbered(names: Iterable[Key], first: int = 0) -> dict[Key, int]:
    return {name: number for number, name in enumerate(dict.fromkeys(names), first)}
