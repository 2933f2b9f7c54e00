"""A roster laid over its plan: whose line, which seat and which squad each row belongs to."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Iterable, Sequence
from functools import cached_property
from typing import TYPE_CHECKING

from solver.plan.duties import Cover, Duty, Line, Seats, calendar_of, duty_of, seats_of
from solver.plan.model import MEMBER_ROLE, Absence, Assignment, Certification, Person, Plan
from solver.text import Text

if TYPE_CHECKING:
    from solver.rules import Rule

_NO_PERSON = Text('nobody in the plan has the id "{person}"', "計畫中沒有編號為「{person}」的人員")
_NO_SHIFT = Text('the plan has no shift "{activity}"', "計畫中沒有班別「{activity}」")
_NO_FLIGHT = Text('the plan has no flight "{activity}"', "計畫中沒有航班「{activity}」")
_OUTSIDE = Text("{activity} is dated outside the period", "{activity} 的日期不在本期間內")


class Placement:
    """Rows that cannot be placed are in `strays`, each with the cause, and count nowhere else."""

    def __init__(self, plan: Plan, roster: Iterable[Assignment]) -> None:
        self.plan = plan
        self.calendar = calendar_of(plan)
        self.shifts = {shift.id: shift for shift in plan.shifts}
        self.seats = {(seats.date, seats.shift, seats.role): seats for seats in seats_of(plan)}
        self.absences: dict[str, list[Absence]] = defaultdict(list)
        for absence in plan.absences:
            self.absences[absence.person].append(absence)
        self.certifications: dict[str, list[Certification]] = defaultdict(list)
        for certification in plan.certifications:
            self.certifications[certification.person].append(certification)

        self._duties: dict[tuple[str, dt.date], Duty] = {}
        self._rows: dict[str, list[Assignment]] = {person.id: [] for person in plan.people}
        for row in plan.history:
            self._rows[row.person].append(row)
        self.strays: list[tuple[Assignment, Text]] = []
        self.seated: dict[tuple[dt.date, str, str], list[Assignment]] = defaultdict(list)
        self.squads: dict[tuple[dt.date, str, str], list[Assignment]] = defaultdict(list)
        for row in roster:
            self._place(row)
        self.lines = {person.id: self.line_of(person, self._rows[person.id]) for person in plan.people}
        filled = Counter({key: len(rows) for key, rows in self.seated.items()})
        self.cover = tuple(Cover(seats, filled[key]) for key, seats in self.seats.items())

    def _place(self, row: Assignment) -> None:
        if cause := self._why_stray(row):
            self.strays.append((row, cause.format(person=row.person, activity=row.activity)))
            return
        self._rows[row.person].append(row)
        if self.shifts[row.activity].training:
            return
        if row.squad:
            self.squads[row.date, row.activity, row.squad].append(row)
        if not is_member(row):
            self.seated[row.date, row.activity, row.role].append(row)

    def _why_stray(self, row: Assignment) -> Text | None:
        if row.person not in self._rows:
            return _NO_PERSON
        if row.kind.is_leg:
            return _NO_FLIGHT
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

    def is_whole(self, squad: Sequence[Assignment]) -> bool:
        """Whether the rows are one leader and the members that their seat asks for."""
        led = [self.seats_for(row) for row in squad if not is_member(row)]
        return [seats.squad if seats else 0 for seats in led] == [len(squad)]

    def seats_for(self, row: Assignment) -> Seats | None:
        return self.seats.get((row.date, row.activity, row.role))

    def duty_for(self, row: Assignment) -> Duty:
        key = row.activity, row.date
        if key not in self._duties:
            self._duties[key] = duty_of(self.shifts[row.activity], self.calendar.day(row.date), self.calendar)
        return self._duties[key]

    def line_of(self, person: Person, rows: Iterable[Assignment]) -> Line:
        placed = sorted(((self.duty_for(row), row) for row in rows), key=lambda at: (at[0].start, at[0].end))
        return Line(person, self.calendar, tuple(duty for duty, _ in placed), tuple(row for _, row in placed))


def is_member(row: Assignment) -> bool:
    """Whether the row follows a squad's leader, and so has no seat of its own."""
    return bool(row.squad) and row.role == MEMBER_ROLE
