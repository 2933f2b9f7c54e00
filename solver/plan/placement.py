"""A roster laid over its plan: whose line, which seat and which squad each row belongs to."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence
from copy import copy
from dataclasses import replace
from functools import cache, cached_property, partial
from typing import TYPE_CHECKING, Any, TypeVar

from solver.memo import Memo
from solver.plan.crewing import Crewing
from solver.plan.duties import Cover, Duty, Line, SeatKey, Seats, calendar_of, duty_of, seats_of
from solver.plan.legs import Sector
from solver.plan.model import MEMBER_ROLE, Absence, Assignment, Certification, Kind, Person, Plan, Request
from solver.plan.tariff import Expenses, line_expenses, total_of, trip_expenses
from solver.plan.time import HOUR
from solver.plan.trips import DEFAULT_REST_HOURS, FlightDuties
from solver.text import Text

if TYPE_CHECKING:
    from solver.rules import Rule

# The tables of a plan whose rows bear on one person's line and on nobody else's.
PERSONAL = "absences", "certifications", "requests"
_Personal = TypeVar("_Personal", Absence, Certification, Request)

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
    `memo` is for what follows from the plan alone.
    """

    def __init__(self, plan: Plan, roster: Iterable[Assignment]) -> None:
        self.plan = plan
        self.calendar = calendar_of(plan)
        self.shifts = {shift.id: shift for shift in plan.shifts}
        self._index_people()
        self._duties: dict[tuple[str, dt.date], Duty] = {}
        self._flight_duties = FlightDuties(plan.flying, self.calendar)
        self._trip_expenses = cache(partial(trip_expenses, plan))
        self._crewing = Crewing(plan)
        self.past_legs = frozenset(row for row in plan.history if row.kind.is_leg)
        self._rows: dict[str, list[Assignment]] = {person.id: [] for person in plan.people}
        for row in plan.history:
            self._rows[row.person].append(row)
        self.strays: list[tuple[Assignment, Text]] = []
        self.seated: dict[SeatKey, list[Assignment]] = defaultdict(list)
        self.squads: dict[tuple[dt.date, str, str], list[Assignment]] = defaultdict(list)
        for row in roster:
            if cause := self.why_stray(row):
                self.strays.append((row, cause))
            else:
                for table, key in self._shelves(row):
                    table[key].append(row)
        self.lines = {person.id: self.line_of(person, self._rows[person.id]) for person in plan.people}
        self._shift_seats = seats_of(plan)
        self._leg_seats = self._crewing.seats(self._crewing.legs, self.lines)
        self._seat()

    def changed(self, removed: Iterable[Assignment], added: Iterable[Assignment]) -> "Placement":
        """The roster less `removed`, which it must have, and with `added`. Only their lines are made anew."""
        new = copy(self)
        vars(new).pop("expenses", None)
        new._rows, new.seated, new.squads = copy(self._rows), copy(self.seated), copy(self.squads)
        new.strays = list(self.strays)
        moved = [*((row, False) for row in removed), *((row, True) for row in added)]
        for row, is_added in moved:
            if cause := self.why_stray(row):
                (new.strays.append if is_added else new.strays.remove)((row, cause))
                continue
            for table, key in new._shelves(row):
                # The lists are shared with this placement, so each is replaced and never altered.
                rows = table[key] = list(table.get(key, ()))
                (rows.append if is_added else rows.remove)(row)
                if not rows and table is not new._rows:
                    del table[key]
        people = dict.fromkeys(row.person for row, _ in moved if row.person in self.lines)
        new.lines = self.lines | {p: new.line_of(self.lines[p].person, new._rows[p]) for p in people}
        lines = [placed.lines[person] for placed in (self, new) for person in people]
        new._reseat(lines, {seat_key(row) for row, _ in moved})
        return new

    def under(self, plan: Plan) -> "Placement | None":
        """The same roster over a plan that differs only in `PERSONAL` tables; None for any other plan."""
        mine = self.plan
        tables = {name: getattr(plan, name) for name in (*PERSONAL, "pins", "balances")}
        revised = replace(mine, **tables)
        if revised != plan:
            return None
        # The lines name the timetable's own legs.
        vars(revised)["timetable"] = mine.timetable
        new = copy(self)
        for name in ("expenses", "rules_of"):
            vars(new).pop(name, None)
        new.plan = revised
        new._index_people()
        rows = (set(getattr(mine, name)) ^ set(tables[name]) for name in PERSONAL)
        people = {row.person for differing in rows for row in differing}
        new.lines = self.lines | {p: new.line_of(self.lines[p].person, self._rows[p]) for p in people}
        new.seated = copy(self.seated)
        new._reseat([placed.lines[person] for placed in (self, new) for person in people], set())
        return new

    def _index_people(self) -> None:
        self.memo = Memo()
        self.absences = _by_person(self.plan.absences)
        self.certifications = _by_person(self.plan.certifications)
        self.requests = _by_person(self.plan.requests)

    def _shelves(self, row: Assignment) -> Iterator[tuple[dict[Any, list[Assignment]], object]]:
        """Each table that keeps the row, with its key there."""
        # Repeating a leg of history says nothing new.
        if self.past_legs and row in self.past_legs:
            return
        yield self._rows, row.person
        if row.kind.is_leg:
            if row.kind is Kind.FLIGHT:
                yield self.seated, seat_key(row)
        elif not self.shifts[row.activity].training:
            if row.squad:
                yield self.squads, (row.date, row.activity, row.squad)
            if not is_member(row):
                yield self.seated, seat_key(row)

    def _seat(self) -> None:
        on_legs = (seats for on_leg in self._leg_seats.values() for seats in on_leg)
        self.seats = {seats.key: seats for seats in (*self._shift_seats, *on_legs)}
        for row in self.plan.history:
            if row.kind is Kind.FLIGHT:
                key = seat_key(row)
                others = [other for other in self.seated.get(key, ()) if other != row]
                if rows := [*others, row] if key in self.seats else others:
                    self.seated[key] = rows
                else:
                    self.seated.pop(key, None)
        self._cover = {key: Cover(seats, len(self.seated.get(key, ()))) for key, seats in self.seats.items()}
        self.cover = tuple(self._cover.values())

    def _reseat(self, lines: Iterable[Line], keys: Iterable[SeatKey]) -> None:
        """After a change to who sits in `keys`. The seats on the legs of those lines may have changed too."""
        flown = {sector.leg for line in lines for duty in line.duties for sector in duty.sectors}
        legs = [leg for leg in flown if leg in self._leg_seats]
        if legs and any(rule.adds_seats for rule in self.plan.rules):
            named = {(leg.date, leg.flight.number) for leg in legs}
            rows = [row for key, seated in self.seated.items() if key[:2] in named for row in seated]
            rows += [row for row in self.past_legs if (row.date, row.activity) in named]
            seats = self._crewing.seats(legs, {row.person: self.lines[row.person] for row in rows})
            if any(seats[leg] != self._leg_seats[leg] for leg in legs):
                self._leg_seats = self._leg_seats | seats
                return self._seat()
        self._cover = self._cover | {
            key: Cover(self.seats[key], len(self.seated.get(key, ()))) for key in keys if key in self.seats
        }
        self.cover = tuple(self._cover.values())

    def why_stray(self, row: Assignment) -> Text | None:
        """Why the row cannot be placed in this plan, if it cannot."""
        cause = self._why_stray(row)
        return cause and cause.format(**vars(row))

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
        return total_of([self.expenses_of(line) for line in self.lines.values()])

    def expenses_of(self, line: Line) -> Expenses:
        return line.memo.get(Expenses, line_expenses, self.plan, line, self._trip_expenses)

    def holds_seat(self, row: Assignment) -> bool:
        """Whether a row of someone's line is among the `seated`."""
        if row.kind.is_leg:
            return row.kind is Kind.FLIGHT and (row not in self.past_legs or seat_key(row) in self.seats)
        return row.date >= self.plan.start and not self.shifts[row.activity].training and not is_member(row)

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


def _by_person(rows: Iterable[_Personal]) -> dict[str, list[_Personal]]:
    found = defaultdict(list)
    for row in rows:
        found[row.person].append(row)
    return found


def seat_key(row: Assignment) -> SeatKey:
    return row.date, row.activity, row.role, row.origin if row.kind.is_leg else ""


def is_member(row: Assignment) -> bool:
    """Whether the row follows a squad's leader, and so has no seat of its own."""
    return bool(row.squad) and row.role == MEMBER_ROLE and not row.kind.is_leg
