"""Reads the text format of Curtois and Qu's shift scheduling instances (schedulingbenchmarks.org)."""

import datetime as dt
import re
from collections import defaultdict
from collections.abc import Iterator
from dataclasses import dataclass
from pathlib import Path
from typing import Literal

from benchmarks import BenchmarkError
from solver import Absence, Demand, InputError, Person, Plan, Request, Shift
from solver.objectives import Penalties
from solver.plan.validate import validate
from solver.rules import OneShiftPerDay, Rule, parse_rule

# The instances start on a Monday and have no clock. Every shift starts at 06:00 and must end by
# midnight, so that it touches neither the next day's shift nor a day off.
_MONDAY = dt.date(2027, 1, 4)
_SHIFT_START = 6 * 60
_LONGEST_SHIFT = 24 * 60 - _SHIFT_START
# The fields on each line of a section. A line of days off has any number.
_WIDTHS = {
    "SECTION_HORIZON": 1,
    "SECTION_SHIFTS": 3,
    "SECTION_STAFF": 8,
    "SECTION_DAYS_OFF": None,
    "SECTION_SHIFT_ON_REQUESTS": 4,
    "SECTION_SHIFT_OFF_REQUESTS": 4,
    "SECTION_COVER": 5,
}
# The rules that the last six fields of a staff line stand for.
_HOUR_RULES = ("max_hours", "min_hours")
_COUNT_RULES = ("max_consecutive_days", "min_consecutive_days", "min_consecutive_days_off", "max_weekends")


@dataclass(frozen=True)
class _Line:
    place: str
    fields: list[str]

    def number(self, text: str, most: float = float("inf")) -> int:
        if not re.fullmatch(r"-?[0-9]+", text) or int(text) < 0:
            raise BenchmarkError(f"{self.place}: {text!r} is not a whole number, 0 or more")
        if int(text) > most:
            raise BenchmarkError(f"{self.place}: {text} is too large; the most is {most}")
        return int(text)

    def date(self, text: str, days: int) -> dt.date:
        return _MONDAY + dt.timedelta(self.number(text, days - 1))


def name_of(file: Path) -> str:
    """Instance7.txt is curtois-07, the name that references.toml knows it by."""
    match = re.fullmatch(r"instance([0-9]+)", file.stem, re.IGNORECASE)
    return f"curtois-{int(match[1]):02}" if match else file.stem


def read_instance(file: Path) -> Plan:
    sections = _sections(file)
    horizon, shifts, staff = (sections[f"SECTION_{name}"] for name in ("HORIZON", "SHIFTS", "STAFF"))
    if len(horizon) != 1:
        raise BenchmarkError(f"{file}: SECTION_HORIZON needs one line, with the number of days")
    days = horizon[0].number(horizon[0].fields[0])
    try:
        plan = Plan(
            name=f"Curtois and Qu, {file.stem}",
            start=_MONDAY,
            days=days,
            timezone="UTC",
            people=tuple(Person(line.fields[0]) for line in staff),
            shifts=tuple(map(_shift, shifts)),
            demand=tuple(_demand(sections["SECTION_COVER"], [line.fields[0] for line in shifts], days)),
            rules=(OneShiftPerDay(), *_sequences(shifts), *_contracts(staff, days)),
            objectives=(Penalties(),),
            absences=tuple(_days_off(sections["SECTION_DAYS_OFF"], days)),
            requests=(
                *_requests(sections["SECTION_SHIFT_ON_REQUESTS"], "on", days),
                *_requests(sections["SECTION_SHIFT_OFF_REQUESTS"], "off", days),
            ),
        )
        validate(plan)
    except InputError as error:
        raise BenchmarkError(f"{file}: does not make a sound plan:\n{error}") from None
    return plan


def _sections(file: Path) -> dict[str, list[_Line]]:
    sections: dict[str, list[_Line]] = {}
    section = ""
    for number, text in enumerate(file.read_text(encoding="utf-8-sig", errors="replace").splitlines(), 1):
        line = _Line(f"{file}, line {number}", [field.strip() for field in text.split(",")])
        if not text.strip() or text.lstrip().startswith("#"):
            continue
        if text.strip() in _WIDTHS:
            section = text.strip()
            sections.setdefault(section, [])
        elif not section or text.startswith("SECTION_"):
            raise BenchmarkError(f"{line.place}: expected one of {', '.join(_WIDTHS)}")
        elif _WIDTHS[section] not in (None, len(line.fields)):
            raise BenchmarkError(f"{line.place}: has {len(line.fields)} fields; it needs {_WIDTHS[section]}")
        else:
            sections[section].append(line)
    if missing := [name for name in _WIDTHS if name not in sections]:
        raise BenchmarkError(f"{file}: lacks {', '.join(missing)}")
    return sections


def _shift(line: _Line) -> Shift:
    return Shift(line.fields[0], _SHIFT_START, _SHIFT_START + line.number(line.fields[1], _LONGEST_SHIFT))


def _sequences(shifts: list[_Line]) -> Iterator[Rule]:
    for line in shifts:
        first, _, then = line.fields
        if then:
            yield parse_rule({"kind": "forbidden_sequence", "first": first, "then": then.split("|")})


def _contracts(staff: list[_Line], days: int) -> Iterator[Rule]:
    """One rule for each distinct limit, naming all who have it."""
    holders: dict[tuple[str, int, str], list[str]] = defaultdict(list)
    for line in staff:
        person, per_shift, *limits = line.fields
        for kind, limit in zip((*_HOUR_RULES, *_COUNT_RULES), limits, strict=True):
            holders[kind, line.number(limit), ""].append(person)
        for entry in filter(None, per_shift.split("|")):
            shift, _, most = entry.partition("=")
            if line.number(most) < days:
                holders["max_shifts", int(most), shift].append(person)
    for (kind, amount, shift), people in sorted(holders.items()):
        size = {"hours": amount / 60} if kind in _HOUR_RULES else {"count": amount}
        yield parse_rule({"kind": kind, "people": people, **size, **({"shifts": [shift]} if shift else {})})


def _demand(cover: list[_Line], shifts: list[str], days: int) -> Iterator[Demand]:
    covered = set()
    for line in cover:
        date, shift = line.date(line.fields[0], days), line.fields[1]
        count, under, over = map(line.number, line.fields[2:])
        covered.add((date, shift))
        yield Demand(date, shift, count, under_cost=under, over_cost=over)
    # Where the instance says nothing, anyone may work the shift at no cost.
    for date in (_MONDAY + dt.timedelta(day) for day in range(days)):
        yield from (Demand(date, shift, 0, over_cost=0) for shift in shifts if (date, shift) not in covered)


def _days_off(lines: list[_Line], days: int) -> Iterator[Absence]:
    for line in lines:
        for day in filter(None, line.fields[1:]):
            yield Absence(line.fields[0], line.date(day, days), line.date(day, days), "leave")


def _requests(lines: list[_Line], wish: Literal["on", "off"], days: int) -> Iterator[Request]:
    for line in lines:
        person, day, shift, weight = line.fields
        yield Request(person, line.date(day, days), wish, shift, line.number(weight))
