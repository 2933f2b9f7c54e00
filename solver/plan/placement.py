"""A roster laid over its plan: whose line, which seat and which squad each row belongs to."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from solver.plan.crewing import leg_seats
from solver.plan.duties import Cover, Duty, Line, SeatKey, Seats, calendar_of, duty_of, seats_of
from solver.plan.legs import Sector
from solver.plan.model import MEMBER_ROLE, Absence, Assignment, Certification, Kind, Person, Plan
from solver.plan.tariff import Expenses, roster_expenses
from solver.plan.time import HOUR
from solver.plan.trips import DEFAULT_REST_HOURS, FlightDuties
from solver.text import Text

if TYPE_CHECKING:
    from solver.rules import Rule

_NO_PERSON = Text('nobody in the plan has the id "{person}"', "計畫中沒有編號為「{person}」的人員")
_NO_SHIFT = Text('the plan has no shift "{activity}"', "計畫中沒有班別「{activity}」")
_NO_FLIGHT = Text(
    'the plan has no flight "{activity}" from "{origin}" on that local date',
    "計畫中沒有於當地該日期從「{origin}」起飛的航班「{activity}」",
)
_OUTSIDE = Text("{activity} is dated outside the period", "{activity} 的日期不在本期間內")


class Placement:
    """Rows that cannot be placed are in `strays`, each with the cause, and count nowhere else.

    `seated` includes history where it fills a seat of this period, as the end of a trip may.
    """

    def __init__(self, plan: Plan, roster: Iterable[Assignment]) -> None:
        self.plan = plan
        self.calendar = calendar_of(plan)
        self.shifts = {shift.id: shift for shift in plan.shifts}
        self.absences: dict[str, list[Absence]] = defaultdict(list)
        for absence in plan.absences:
            self.absences[absence.person].append(absence)
        self.certifications: dict[str, list[Certification]] = defaultdict(list)
        for certification in plan.certifications:
            self.certifications[certification.person].append(certification)

        self._duties: dict[tuple[str, dt.date], Duty] = {}
        self._flight_duties = FlightDuties(plan.flying, self.calendar)
        self.past_legs = frozenset(row for row in plan.history if row.kind.is_leg)
        self._rows: dict[str, list[Assignment]] = {person.id: [] for person in plan.people}
        for row in plan.history:
            self._rows[row.person].append(row)
        self.strays: list[tuple[Assignment, Text]] = []
        self.seated: dict[SeatKey, list[Assignment]] = defaultdict(list)
        self.squads: dict[tuple[dt.date, str, str], list[Assignment]] = defaultdict(list)
        for row in roster:
            self._place(row)
        self.lines = {person.id: self.line_of(person, self._rows[person.id]) for person in plan.people}
        self.seats = {seats.key: seats for seats in (*seats_of(plan), *leg_seats(plan, self.lines))}
        for row in plan.history:
            if row.kind is Kind.FLIGHT and seat_key(row) in self.seats:
                self.seated[seat_key(row)].append(row)
        self.cover = tuple(Cover(seats, len(self.seated.get(key, ()))) for key, seats in self.seats.items())

    def _place(self, row: Assignment) -> None:
        if cause := self._why_stray(row):
            self.strays.append((row, cause.format(**vars(row))))
            return
        # Repeating a leg of history says nothing new.
        if self.past_legs and row in self.past_legs:
            return
        self._rows[row.person].append(row)
        if row.kind.is_leg:
            if row.kind is Kind.FLIGHT:
                self.seated[seat_key(row)].append(row)
        elif not self.shifts[row.activity].training:
            if row.squad:
                self.squads[row.date, row.activity, row.squad].append(row)
            if not is_member(row):
                self.seated[seat_key(row)].append(row)

    def _why_stray(self, row: Assignment) -> Text | None:
        if row.person not in self._rows:
            return _NO_PERSON
        if row.kind.is_leg:
            return None if self.plan.timetable.find(row.activity, row.date, row.origin) else _NO_FLIGHT
        if row.activity not in self.shifts:
            return _NO_SHIFT
        return None if self.calendar.holds(self.calendar.day(row.date)) else _OUTSIDE

    @cached_property
    def rules_of(self) -> dict[str, list["Rule"]]:
        """The rules, hard and soft, that bind each person."""
        rules: dict[str, list[Rule]] = {person.id: [] for person in self.plan.people}
        for rule in self.plan.rules:
            for number in rule.bound(self.plan):
                rules[self.plan.people[number].id].append(rule)
        return rules

    @cached_property
    def expenses(self) -> Expenses:
        return roster_expenses(self.plan, self.lines.values())

    def parting_rest(self, person: str) -> int:
        """The minutes of rest that part two of someone's flight duties."""
        asked = (hours for rule in self.rules_of[person] if (hours := rule.base_rest) is not None)
        return -int((1e-6 - max(asked, default=DEFAULT_REST_HOURS)) * HOUR // 1)

    def is_whole(self, squad: Sequence[Assignment]) -> bool:
        """Whether the rows are one leader and the members that their seat asks for."""
        led = [self.seats_for(row) for row in squad if not is_member(row)]
        return [seats.squad if seats else 0 for seats in led] == [len(squad)]

    def seats_for(self, row: Assignment) -> Seats | None:
        return self.seats.get(seat_key(row))

    def duty_for(self, row: Assignment) -> Duty:
        """For a shift."""
        key = row.activity, row.date
        if key not in self._duties:
            self._duties[key] = duty_of(self.shifts[row.activity], self.calendar.day(row.date), self.calendar)
        return self._duties[key]

    def line_of(self, person: Person, rows: Iterable[Assignment]) -> Line:
        placed: list[tuple[Duty, tuple[Assignment, ...]]] = []
        legs = []
        for row in rows:
            if row.kind.is_leg:
                legs.append((self._sector(row), row))
            else:
                placed.append((self.duty_for(row), (row,)))
        flown: list[Duty] = []
        if legs:
            row_of, rest = dict(legs), self.parting_rest(person.id)
            flown += self._flight_duties.split((sector for sector, _ in legs), person.base, rest)
            placed += [(duty, tuple(row_of[sector] for sector in duty.sectors)) for duty in flown]
        placed.sort(key=lambda at: (at[0].start, at[0].end))
        duties, rows_on = tuple(duty for duty, _ in placed), tuple(rows for _, rows in placed)
        return Line(
            person, self.calendar, duties, rows_on, tuple(self._flight_duties.trips(flown, person.base))
        )

    def _sector(self, row: Assignment) -> Sector:
        past = bool(self.past_legs) and row in self.past_legs
        return Sector(self.plan.timetable.leg_of(row), row.kind is Kind.FLIGHT, row.role, past)


def seat_key(row: Assignment) -> SeatKey:
    return row.date, row.activity, row.role, row.origin if row.kind.is_leg else ""


def is_member(row: Assignment) -> bool:
    """Whether the row follows a squad's leader, and so has no seat of its own."""
    return bool(row.squad) and row.role == MEMBER_ROLE and not row.kind.is_leg
