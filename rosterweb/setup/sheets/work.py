"""Shifts, and the demand for them."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Mapping, Sequence
from dataclasses import replace
from typing import Any

from rosterweb.setup.sheets.base import (
    CellError,
    Cells,
    Entry,
    Field,
    Sheet,
    columns_of,
    derived,
    offered,
    qualifications_in,
)
from rosterweb.setup.titles import WEEKDAY_TITLES
from solver.formats import cells
from solver.formats.faults import UnreadableError
from solver.formats.table import Column
from solver.plan.findings import quote
from solver.plan.model import Demand, Weekday
from solver.text import Text

_SHIFT, _DEMAND = columns_of("shifts"), columns_of("demand")
_DAYS = dict(zip(WEEKDAY_TITLES, Weekday, strict=True))
_NO_DAY = Text("give a number for at least one day", "請至少為一天填入數字")

_SEAT = (
    Field(_DEMAND["shift"]),
    Field(
        _DEMAND["role"],
        Text("What they must hold, joined with ; Empty for anyone.", "所需資格，以 ; 分隔；留白表示不限。"),
    ),
)
_TERMS = (
    Field(
        _DEMAND["squad"],
        Text(
            "Above 0, the numbers count squads of this size, and the role is the leader's.",
            "大於 0 時，需求數為此人數的小組數，職務則是組長所需的資格。",
        ),
    ),
    Field(
        _DEMAND["under_cost"],
        Text(
            "If given, someone missing is a penalty, not an open seat.",
            "若有填寫，人數不足計為罰分而非缺額。",
        ),
    ),
    Field(
        _DEMAND["over_cost"],
        Text("If given, even as 0, extra people may stand by.", "若有填寫（即使是 0），可多排人員待命。"),
    ),
)


class Shifts(Sheet):
    name = table = "shifts"
    hint = Text(
        "Times are on the unit's clock. Standby, training and office days are shifts too.",
        "時間依單位的時區。待命、訓練與辦公日也都是班別。",
    )
    fields = (
        Field(
            _SHIFT["id"],
            Text("Short, as the calendar shows it. It never changes.", "顯示於班表的簡稱，日後無法變更。"),
            "D",
            "fixed",
        ),
        Field(_SHIFT["name"]),
        Field(_SHIFT["start"], example="08:00"),
        Field(
            _SHIFT["end"], Text("One before the start is on the next day.", "早於開始時間表示隔天。"), "16:00"
        ),
        Field(_SHIFT["hours"], Text("Empty for its length, less the breaks.", "留白表示班別時間扣除休息。")),
        Field(_SHIFT["days"], Text("How many working days it takes up.", "佔用的出勤天數。")),
        Field(_SHIFT["night"]),
        Field(
            _SHIFT["training"], Text("It fills no seat, so it has no demand.", "不佔席次，因此沒有人力需求。")
        ),
        Field(_SHIFT["breaks"], example="12:00-12:30;16:00-16:15"),
    )


class _Demand(Sheet):
    table = "demand"

    def options(self) -> Mapping[str, Mapping[str, str | Text]]:
        return {
            "shift": {shift.id: shift.name for shift in self.plan.shifts if not shift.training},
            "role": offered([*qualifications_in(self.plan), *(row.role for row in self.plan.demand)]),
        }


class Week(_Demand):
    name = "demand"
    hint = Text("How many people each shift needs in an ordinary week.", "平常一週中，各班別每天需要的人數。")
    fields = (*_SEAT, *(Field(Column(day, cells.WHOLE, None)) for day in _DAYS), *_TERMS)

    def entries(self) -> Iterable[Entry]:
        lines: dict[Demand, dict[Weekday, Demand]] = defaultdict(dict)
        for row in self.records():
            if isinstance(row.day, Weekday):
                lines[replace(row, day=None, count=0)][row.day] = row
        places = {shift.id: place for place, shift in enumerate(self.plan.shifts)}
        for line in sorted(lines, key=lambda line: (places[line.shift], line.role)):
            week = lines[line]
            values = vars(line) | {
                name: week[day].count if day in week else None for name, day in _DAYS.items()
            }
            yield Entry(
                tuple(week.values()), {each.name: each.spell(values[each.name]) for each in self.kept}
            )

    def build(self, values: dict[str, Any], old: Entry | None) -> Sequence[Demand]:
        terms = {name: value for name, value in values.items() if name not in _DAYS}
        week = [
            Demand(day, count=values[name], **terms)
            for name, day in _DAYS.items()
            if values[name] is not None
        ]
        if not week:
            raise CellError("", _NO_DAY)
        return week

    def label(self, record: Demand) -> Text:
        return quote(f"{record.shift} {record.role}".strip())


class Exceptions(_Demand):
    name = "exceptions"
    hint = Text(
        "On its date, a row replaces the week's for the same shift and role; 0 closes the shift."
        " A new row takes what you leave empty from the week's.",
        "在指定日期取代同一班別與職務的每週需求；填 0 表示當天不排。新增時留白的欄位沿用每週需求。",
    )
    fields = (
        Field(Column("day", cells.DATE)),
        derived("weekday"),
        *_SEAT,
        Field(Column("count", cells.WHOLE)),
        replace(_TERMS[0], column=replace(_TERMS[0].column, needed=True)),
        *_TERMS[1:],
    )

    def records(self) -> Sequence[Demand]:
        dated = [(row.day, row) for row in super().records() if isinstance(row.day, dt.date)]
        return [row for _, row in sorted(dated, key=lambda each: each[0])]

    def notes(self, record: Any) -> Mapping[str, str | Text]:
        return {"weekday": list(WEEKDAY_TITLES.values())[record.day.weekday()]}

    def completed(self, given: Cells) -> Cells:
        try:
            day = cells.DATE.parse(given.get("day", "")).weekday()
        except UnreadableError:
            return given  # Reading the row says why.
        usual = [
            row
            for row in super().records()
            if (row.day, row.shift) == (day, given.get("shift")) and given.get("role", "") in ("", row.role)
        ]
        if len(usual) != 1:
            return given
        terms = {each.name: each.spell(getattr(usual[0], each.name)) for each in (*_SEAT, *_TERMS)}
        return terms | {name: text for name, text in given.items() if text}
