"""Whether a plan is consistent in itself, however it was made. One pass over each table."""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection, Hashable, Iterable, Iterator
from dataclasses import asdict
from functools import cached_property
from typing import TypeVar, get_args

from solver.errors import InputError, Problem
from solver.plan.findings import Finding, Place, closest, quote, spell_place, with_guess
from solver.plan.model import MEMBER_ROLE, Assignment, DayPattern, Flight, Measure, Plan, Shift
from solver.plan.time import DAY, zone, zone_names
from solver.text import Text

MAX_DAYS = 400
MAX_PEOPLE = 50_000
# Engines scale numbers to 64-bit integers and add them up.
MAX_NUMBER = 1_000_000_000
MAX_BALANCE = 1_000_000
LEAST_CONTRACT_SHARE = 0.01
FIRST_DATE = dt.date(1900, 1, 1)
# Times are worked out around these dates, so they keep clear of the calendar's end.
LAST_DUTY_DATE = dt.date(2999, 12, 31)
# A guess compares a word with every known one, so guessing without limit would be quadratic.
_MOST_COMPARISONS = 20_000

_EMPTY = Text("must not be empty", "不可空白")
_PADDED = Text("{value} begins or ends with a space", "{value}的開頭或結尾有空白")
_RANGE = Text("must be from {low} to {high}, not {value}", "必須介於 {low} 與 {high} 之間，不可為 {value}")
_TWICE = Text("{value} is used more than once", "{value}重複出現")
_ONE_NAME = Text("{value} must be one name, without {marks}", "{value}必須是單一名稱，不可含有 {marks}")
_NO_PERSON = Text("no person has the id {value}", "沒有代號為{value}的人員")
_NO_SHIFT = Text("no shift has the id {value}", "沒有代號為{value}的班別")
_NO_AIRPORT = Text("{value} is not among the plan's airports", "排班計畫的機場中沒有{value}")
_NO_ZONE = Text("{value} is not a time zone such as Asia/Taipei", "{value}不是時區名稱（例如 Asia/Taipei）")
_NO_LEG = Text("no flight {value} leaves {origin} on {date}", "{date} 沒有從{origin}起飛的航班{value}")
_NO_ORIGIN = Text("needs the airport that flight {value} leaves from", "必須填入航班{value}的起飛機場")
_KEEP_FLIGHTS = Text(
    "{cause}; keep the flights that history names in flights.csv, even those before the period",
    "{cause}；歷史勤務中的航班即使早於本期間，也須保留在 flights.csv",
)
_IS_FLIGHT = Text(
    "{value} is a flight, not a shift, so the kind must be flight or deadhead",
    "{value}是航班而非班別，kind 必須是 flight 或 deadhead",
)
_IS_SHIFT = Text(
    "{value} is a shift, not a flight, so the kind must be shift or standby",
    "{value}是班別而非航班，kind 必須是 shift 或 standby",
)
_NO_PEOPLE = Text("the plan has no people", "排班計畫沒有任何人員")
_NO_WORK = Text(
    "the plan has no work: it needs shifts with demand, or flights",
    "排班計畫沒有工作：需要班別與人力需求，或是航班",
)
_BACKWARDS = Text("ends on {last}, before it begins on {first}", "結束日 {last} 早於開始日 {first}")
_START = Text("a shift must start from 00:00 to 23:59", "班別的開始時間必須介於 00:00 與 23:59 之間")
_LENGTH = Text(
    "a shift must end after it starts, and within {days} days", "班別必須在開始之後、{days} 天之內結束"
)
_BREAKS = Text(
    "breaks must lie inside the shift, in order and apart", "休息時段必須位於班別之內、依序排列且互不重疊"
)
_NO_MEASURE = Text("{value} is not one of: {choices}", "{value}不是下列之一：{choices}")
_REPEATED_BALANCE = Text("{person} already has a balance of {value}", "{person}已有{value}的累計")
_TRAINING = Text("{value} is a training shift, which has no demand", "{value}是訓練班別，不可有人力需求")
_LEADER = Text(
    "{value} is the role of a squad's members, not its leader's", "{value}是小組成員的角色，不可用於組長"
)
_WISH = Text("must be on or off, not {value}", "必須是 on 或 off，不可為{value}")
_LATE_HISTORY = Text(
    "history must be dated before the period, which starts on {start}; {date} is not",
    "歷史勤務必須早於期間的第一天 {start}，不可為 {date}",
)
_PIN_OUTSIDE = Text(
    "{date} is outside the period, {first} to {last}", "{date} 不在期間 {first} 至 {last} 之內"
)
_REPEATED_ROW = Text("{person} already has {value} on {date}", "{person}在 {date} 已有{value}")
_REPEATED_LEG = Text(
    "flight {value} leaves {origin} twice on {date}", "航班{value}在 {date} 從{origin}起飛兩次"
)
_NAIVE = Text("needs a time zone", "必須帶有時區")
_ARRIVAL = Text(
    "the flight must arrive after it departs; each date and time is local to its airport, so check the date"
    " of arrival, both time zones, and whether it crosses the date line",
    "抵達時間必須晚於起飛時間；日期與時間皆為各機場的當地時間，請檢查抵達日期、兩地時區，以及是否跨越國際換日線",
)
_SAME_LABEL = Text(
    "two objectives are called {value}; give each its own name", "有兩個目標都稱為{value}，請分別命名"
)
_IMPLIED = Text(
    "open_seats is always the first objective; do not list it", "open_seats 固定是第一個目標，不必列出"
)

Findings = Iterator[Finding]
Key = TypeVar("Key", bound=Hashable)


def validate(plan: Plan) -> None:
    """Raise InputError with every inconsistency, each placed like `people[3].skill`."""
    problems = [Problem(found.cause, column=spell_place(found.place)) for found in findings_of(plan)]
    if problems:
        raise InputError(problems)


def findings_of(plan: Plan) -> Findings:
    audit = _Audit(plan)
    for part in (
        audit.settings,
        audit.people,
        audit.availability,
        audit.balances,
        audit.shifts,
        audit.demand,
        audit.flights,
        audit.history_and_pins,
        audit.rules_and_objectives,
    ):
        yield from part()


class _Known:
    """The names that other tables may refer to."""

    def __init__(self, names: Collection[str], unknown: Text, *source: Place) -> None:
        self._names, self._unknown, self._source = names, unknown, source
        self._guesses: dict[str, str | None] = {}

    def __contains__(self, name: str) -> bool:
        return name in self._names

    def check(self, place: Place, name: str) -> Findings:
        if not name:
            yield Finding(place, _EMPTY)
        elif name not in self._names:
            if name not in self._guesses and len(self._guesses) * len(self._names) < _MOST_COMPARISONS:
                self._guesses[name] = closest(name, self._names)
            cause = with_guess(self._unknown.format(value=quote(name)), self._guesses.get(name))
            yield Finding(place, cause, self._source)


class _Audit:
    def __init__(self, plan: Plan) -> None:
        self.plan = plan
        self.zones = {airport.code: airport.timezone for airport in plan.airports}
        self.person = _Known({person.id for person in plan.people}, _NO_PERSON, ("people", "id"))
        self.shift = _Known({shift.id for shift in plan.shifts}, _NO_SHIFT, ("shifts", "id"))
        self.airport = _Known(self.zones, _NO_AIRPORT, ("airports", "code"))
        self.zone = _Known(zone_names(), _NO_ZONE)
        self.legs = [self._leg(flight) for flight in plan.flights]

    def _leg(self, flight: Flight) -> tuple[str, dt.date, str] | None:
        """What identifies a leg, if its local date can be told."""
        name, departure = self.zones.get(flight.origin, ""), flight.departure
        if name in zone_names() and departure.tzinfo and FIRST_DATE <= departure.date() <= LAST_DUTY_DATE:
            return flight.number, departure.astimezone(zone(name)).date(), flight.origin
        return None

    def settings(self) -> Findings:
        plan = self.plan
        yield from _date(("start",), plan.start, LAST_DUTY_DATE)
        yield from _number(("days",), plan.days, 1, MAX_DAYS)
        yield from self.zone.check(("timezone",), plan.timezone)
        for key, value in asdict(plan.flying).items():
            yield from _number(("flying", key), value, high=1 if key == "deadhead_credit" else DAY)
        costs = asdict(plan.costs)
        for index, tier in enumerate(costs.pop("flight_pay")):
            for key, value in tier.items():
                yield from _number(("costs", "flight_pay", index, key), value)
        for index, hours in _repeats(tier.over_hours for tier in plan.costs.flight_pay):
            yield Finding(("costs", "flight_pay", index, "over_hours"), _TWICE.format(value=quote(hours)))
        for key, value in costs.items():
            yield from _number(("costs", key), value)
        if not plan.flights and not plan.demand:
            yield Finding(("demand",), _NO_WORK, (("flights",),))

    def people(self) -> Findings:
        if not self.plan.people:
            yield Finding(("people",), _NO_PEOPLE)
        yield from _ids("people", "id", [person.id for person in self.plan.people])
        for index, person in enumerate(self.plan.people):
            at = ("people", index)
            if person.rank:
                yield from _name((*at, "rank"), person.rank, ";")
            for qualification in sorted(person.qualifications):
                yield from _name((*at, "qualifications"), qualification, ";")
            yield from _number((*at, "skill"), person.skill)
            yield from _number((*at, "hourly_cost"), person.hourly_cost)
            yield from _number((*at, "contract_share"), person.contract_share, LEAST_CONTRACT_SHARE, 1)
            if self.plan.flights:
                yield from self.airport.check((*at, "base"), person.base)

    def availability(self) -> Findings:
        for index, held in enumerate(self.plan.certifications):
            at = ("certifications", index)
            yield from self.person.check((*at, "person"), held.person)
            yield from _name((*at, "qualification"), held.qualification, ";")
            yield from _span((*at, "valid_from"), held.valid_from, (*at, "valid_until"), held.valid_until)
        for index, absence in enumerate(self.plan.absences):
            at = ("absences", index)
            yield from self.person.check((*at, "person"), absence.person)
            yield from _span((*at, "first_day"), absence.first_day, (*at, "last_day"), absence.last_day)
        for index, request in enumerate(self.plan.requests):
            at = ("requests", index)
            yield from self.person.check((*at, "person"), request.person)
            yield from _date((*at, "date"), request.date, LAST_DUTY_DATE)
            if request.shift:
                yield from self.shift.check((*at, "shift"), request.shift)
            if request.wish not in ("on", "off"):
                yield Finding((*at, "wish"), _WISH.format(value=quote(request.wish)))
            yield from _number((*at, "weight"), request.weight)

    def balances(self) -> Findings:
        measures = get_args(Measure)
        for index, balance in enumerate(self.plan.balances):
            at = ("balances", index)
            yield from self.person.check((*at, "person"), balance.person)
            if balance.measure not in measures:
                cause = _NO_MEASURE.format(value=quote(balance.measure), choices=", ".join(measures))
                yield Finding((*at, "measure"), with_guess(cause, closest(balance.measure, measures)))
            yield from _number((*at, "amount"), balance.amount, high=MAX_BALANCE)
            yield from _number((*at, "due"), balance.due, -MAX_BALANCE, MAX_BALANCE)
        for index, (person, measure) in _repeats((row.person, row.measure) for row in self.plan.balances):
            cause = _REPEATED_BALANCE.format(person=quote(person), value=quote(measure))
            yield Finding(("balances", index, "measure"), cause)

    def shifts(self) -> Findings:
        yield from _ids("shifts", "id", [shift.id for shift in self.plan.shifts])
        for index, shift in enumerate(self.plan.shifts):
            at = ("shifts", index)
            if not 0 <= shift.start < DAY:
                yield Finding((*at, "start"), _START)
            elif not 0 < shift.end - shift.start <= MAX_DAYS * DAY:
                yield Finding((*at, "end"), _LENGTH.format(days=MAX_DAYS), ((*at, "start"),))
            elif not _breaks_fit(shift):
                yield Finding((*at, "breaks"), _BREAKS, ((*at, "start"), (*at, "end")))
            yield from _number((*at, "hours"), shift.hours, high=MAX_DAYS * 24)
            yield from _number((*at, "days"), shift.days, 1, MAX_DAYS)

    def demand(self) -> Findings:
        training = {shift.id for shift in self.plan.shifts if shift.training}
        for index, row in enumerate(self.plan.demand):
            at = ("demand", index)
            yield from _date((*at, "day"), row.day)
            yield from self.shift.check((*at, "shift"), row.shift)
            if row.shift in training:
                yield Finding((*at, "shift"), _TRAINING.format(value=quote(row.shift)))
            if row.role:
                yield from _name((*at, "role"), row.role)
            if row.squad and row.role == MEMBER_ROLE:
                yield Finding((*at, "role"), _LEADER.format(value=quote(row.role)))
            yield from _number((*at, "count"), row.count, high=MAX_PEOPLE)
            yield from _number((*at, "squad"), row.squad, high=MAX_PEOPLE)
            yield from _number((*at, "under_cost"), row.under_cost)
            yield from _number((*at, "over_cost"), row.over_cost)
        for index, load in enumerate(self.plan.workload):
            at = ("workload", index)
            yield from _date((*at, "day"), load.day)
            yield from _number((*at, "hour"), load.hour, high=23)
            yield from _number((*at, "count"), load.count, high=MAX_PEOPLE)

    def flights(self) -> Findings:
        yield from _ids("airports", "code", [airport.code for airport in self.plan.airports])
        for index, airport in enumerate(self.plan.airports):
            yield from self.zone.check(("airports", index, "timezone"), airport.timezone)
            yield from _number(("airports", index, "hotel_per_night"), airport.hotel_per_night)
        for index, flight in enumerate(self.plan.flights):
            at = ("flights", index)
            yield from _name((*at, "number"), flight.number)
            yield from self.airport.check((*at, "origin"), flight.origin)
            yield from self.airport.check((*at, "destination"), flight.destination)
            yield from _flight_times(at, flight)
            yield from _number((*at, "deadhead_fare"), flight.deadhead_fare)
            for qualification in sorted(flight.qualifications):
                yield from _name((*at, "qualifications"), qualification, ";")
            for role, count in flight.crew:
                yield from _name((*at, "crew"), role, ";=")
                yield from _number((*at, "crew"), count, high=MAX_PEOPLE)
            for _, repeated in _repeats(role for role, _ in flight.crew):
                yield Finding((*at, "crew"), _TWICE.format(value=quote(repeated)))
        for index, (number, date, origin) in _repeats(self.legs):
            cause = _REPEATED_LEG.format(value=quote(number), origin=quote(origin), date=date)
            yield Finding(("flights", index, "departure"), cause)

    def history_and_pins(self) -> Findings:
        plan, legs = self.plan, set(self.legs)
        period_is_sound = plan.start <= LAST_DUTY_DATE and 1 <= plan.days <= MAX_DAYS
        last = plan.start + dt.timedelta(plan.days - 1) if period_is_sound else dt.date.max
        for table, rows in (("history", plan.history), ("pins", plan.pins)):
            for index, row in enumerate(rows):
                at, dated = (table, index), (table, index, "date")
                yield from self._assignment(at, row, legs)
                # Legs may run past a period, to bring crews home.
                if table == "history" and not row.kind.is_leg and row.date >= plan.start:
                    yield Finding(dated, _LATE_HISTORY.format(start=plan.start, date=row.date), (("start",),))
                elif table == "pins" and not row.kind.is_leg and not plan.start <= row.date <= last:
                    cause = _PIN_OUTSIDE.format(date=row.date, first=plan.start, last=last)
                    yield Finding(dated, cause, (("start",), ("days",)))
                else:
                    yield from _date(dated, row.date, LAST_DUTY_DATE)
            duties = ((row.person, row.activity, row.date, row.origin) for row in rows)
            for index, (person, activity, date, _) in _repeats(duties):
                cause = _REPEATED_ROW.format(person=quote(person), value=quote(activity), date=date)
                yield Finding((table, index, "date"), cause)

    def _assignment(self, at: Place, row: Assignment, legs: Collection[object]) -> Findings:
        yield from self.person.check((*at, "person"), row.person)
        is_shift, is_flight = row.activity in self.shift, row.activity in self._numbered
        if row.activity and is_shift != is_flight and row.kind.is_leg == is_shift:
            cause = (_IS_SHIFT if is_shift else _IS_FLIGHT).format(value=quote(row.activity))
            yield Finding((*at, "kind"), cause, (("flights",) if is_shift else ("shifts", "id"),))
        elif not row.kind.is_leg:
            for found in self.shift.check((*at, "activity"), row.activity):
                yield Finding(found.place, found.cause, (*found.against, (*at, "kind")))
        elif (row.activity, row.date, row.origin) not in legs and None not in legs:
            field, cause = self._missing_leg(row, is_history=at[0] == "history")
            namesakes = (*self._numbered.get(row.activity, ()), *self._numbered.get("", ()))
            identities = [
                ("flights", i, part) for i in namesakes for part in ("number", "origin", "departure")
            ]
            yield Finding((*at, field), cause, (("flights",), (*at, "activity"), (*at, "date"), *identities))

    def _missing_leg(self, row: Assignment, *, is_history: bool) -> tuple[str, Text]:
        """The field to blame, and why."""
        namesakes = (self.legs[index] for index in self._numbered.get(row.activity, ()))
        origins = [leg[2] for leg in namesakes if leg and leg[1] == row.date]
        guess = origins[0] if len(origins) == 1 else None
        if row.activity and not row.origin:
            return "origin", with_guess(_NO_ORIGIN.format(value=quote(row.activity)), guess)
        cause = _NO_LEG.format(value=quote(row.activity), origin=quote(row.origin), date=row.date)
        if origins:
            return "origin", with_guess(cause, guess)
        return "activity", _KEEP_FLIGHTS.format(cause=cause) if is_history else cause

    @cached_property
    def _numbered(self) -> dict[str, list[int]]:
        """The flights of each number. Where one could not be read, a row that names it may well be right."""
        numbered = defaultdict(list)
        for index, flight in enumerate(self.plan.flights):
            numbered[flight.number].append(index)
        return numbered

    def rules_and_objectives(self) -> Findings:
        plan = self.plan
        for table, specs in (("rules", plan.rules), ("objectives", plan.objectives)):
            for index, spec in enumerate(specs):
                for person in spec.staff_names.get("people", ()):
                    yield from self.person.check((table, index, "people"), person)
                for parameter, shifts in spec.shift_ids.items():
                    for shift in shifts:
                        yield from self.shift.check((table, index, parameter), shift)
        for index, name in _repeats(rule.name or None for rule in plan.rules):
            yield Finding(("rules", index, "name"), _TWICE.format(value=quote(name)))
        for index, objective in enumerate(plan.objectives):
            if "open_seats" in (objective.kind, objective.label):
                yield Finding(("objectives", index), _IMPLIED)
        for index, label in _repeats(objective.label for objective in plan.objectives):
            yield Finding(("objectives", index, "name"), _SAME_LABEL.format(value=quote(label)))


def _breaks_fit(shift: Shift) -> bool:
    edges = [shift.start, *(edge for pause in shift.breaks for edge in pause), shift.end]
    return edges == sorted(edges) and all(begins < ends for begins, ends in shift.breaks)


def _number(place: Place, value: float | None, low: float = 0, high: int = MAX_NUMBER) -> Findings:
    # NaN fails every comparison, so it is refused here too.
    if value is not None and not low <= value <= high:
        yield Finding(
            place, _RANGE.format(low=f"{low:,}", high=f"{high:,}", value=str(value).removesuffix(".0"))
        )


def _date(place: Place, day: DayPattern, last: dt.date = dt.date.max) -> Findings:
    if isinstance(day, dt.date) and not FIRST_DATE <= day <= last:
        yield Finding(place, _RANGE.format(low=FIRST_DATE, high=last, value=day))


def _span(first_at: Place, first: dt.date | None, last_at: Place, last: dt.date | None) -> Findings:
    yield from _date(first_at, first)
    if first and last and last < first:
        yield Finding(last_at, _BACKWARDS.format(first=first, last=last), (first_at,))
    else:
        yield from _date(last_at, last)


def _flight_times(at: Place, flight: Flight) -> Findings:
    for field, moment in (("departure", flight.departure), ("arrival", flight.arrival)):
        yield from _date((*at, field), moment.date(), LAST_DUTY_DATE)
        if moment.tzinfo is None:
            yield Finding((*at, field), _NAIVE)
    if flight.departure.tzinfo and flight.arrival.tzinfo and flight.arrival <= flight.departure:
        yield Finding((*at, "arrival"), _ARRIVAL, ((*at, "departure"),))


def _name(place: Place, name: str, separators: str = "") -> Findings:
    """Names are matched exactly, so one that a file could not hold as it is would match nothing."""
    if not name:
        yield Finding(place, _EMPTY)
    elif name != name.strip():
        yield Finding(place, _PADDED.format(value=quote(name)))
    elif any(mark in name for mark in separators):
        yield Finding(place, _ONE_NAME.format(value=quote(name), marks=" ".join(separators)))


def _ids(table: str, field: str, ids: list[str]) -> Findings:
    for index, name in enumerate(ids):
        yield from _name((table, index, field), name)
    for index, name in _repeats(name or None for name in ids):
        yield Finding((table, index, field), _TWICE.format(value=quote(name)))


def _repeats(keys: Iterable[Key | None]) -> Iterator[tuple[int, Key]]:
    """Each key that came before, with its index. None is no key."""
    seen: set[Key] = set()
    for index, key in enumerate(keys):
        if key is not None:
            if key in seen:
                yield index, key
            seen.add(key)
