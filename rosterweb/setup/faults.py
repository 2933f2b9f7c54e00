"""The solver's findings, placed by table, row and column as the screens show them."""

import datetime as dt
from collections.abc import Iterable

from rosterweb.refusals import Conflict
from rosterweb.setup.titles import TABLE_TITLES, WEEKDAY_TITLES, column_title
from solver.errors import InputError, Problem
from solver.plan.findings import Finding, quote
from solver.plan.model import Flight, Plan, Weekday
from solver.plan.time import zone, zone_names
from solver.plan.validate import FIRST_DATE, LAST_DUTY_DATE, findings_of
from solver.spec import Spec
from solver.text import Text

_MOST_TOLD = 50
_NAMING_FIELDS = ("id", "code", "person", "qualification", "shift", "role", "day", "date", "first_day")
# The findings that say only that nothing has been entered yet.
_BLANK = ("people",), ("demand",)

_PLACED = Text("{place}: {cause}", "{place}：{cause}")
_IN_PERIOD = Text("In the period from {start}, {fault}", "在 {start} 開始的期間，{fault}")
_MORE = Text("… and {count} more.", "…另有 {count} 項。")
_STALE = Text(
    "Someone else has changed or removed that since you saw it. Nothing was saved; look again.",
    "該項資料在您檢視後已被他人變更或刪除，未儲存任何內容，請重新檢視。",
)


def stale() -> Conflict:
    return Conflict("stale_row", _STALE)


def joined(parts: Iterable[Text], en: str = ", ", zh: str = "，") -> Text:
    parts = list(parts)
    return Text(en.join(part.en for part in parts), zh.join(part.zh for part in parts))


def fault(table: str, row: Text | None, field: str, cause: Text) -> Text:
    place = [
        TABLE_TITLES.get(table) or column_title("", table),
        row,
        column_title(table, field) if field else None,
    ]
    return _PLACED.format(place=joined(filter(None, place)), cause=cause)


def refuse_any(faults: Iterable[Text]) -> None:
    told = list(dict.fromkeys(faults))
    if len(told) > _MOST_TOLD:
        told[_MOST_TOLD:] = [_MORE.format(count=len(told) - _MOST_TOLD)]
    if told:
        raise InputError(map(Problem, told))


def is_blank(finding: Finding) -> bool:
    return finding.place in _BLANK


def check(plan: Plan, *, may_be_blank: bool, name_period: bool = False) -> None:
    faults = (placed(plan, found) for found in findings_of(plan) if not (may_be_blank and is_blank(found)))
    refuse_any(_IN_PERIOD.format(start=plan.start, fault=each) if name_period else each for each in faults)


def placed(plan: Plan, finding: Finding) -> Text:
    match finding.place:
        case ("costs", "flight_pay", int(index), str(field)):
            return fault(
                "flight_pay", quote(f"{plan.costs.flight_pay[index].over_hours:g}"), field, finding.cause
            )
        case (str(table), int(index), *fields):
            row = label(plan, getattr(plan, table)[index])
            return fault(table, row, str(fields[0]) if fields else "", finding.cause)
        case (str(table), str(field)):
            return fault(table, None, field, finding.cause)
    return fault(str(finding.place[0]), None, "", finding.cause)


def label(plan: Plan, row: object) -> Text:
    """Enough of a row to find it by."""
    if isinstance(row, Spec):
        return quote(row.name) if row.name else row.heading
    if isinstance(row, Flight):
        return quote(f"{row.number} {_local_date(plan, row)}")
    values = [value for field in _NAMING_FIELDS if (value := getattr(row, field, None)) not in (None, "")]
    name = quote(" ".join(str(value) for value in values if not isinstance(value, Weekday)))
    days = [WEEKDAY_TITLES[value.name.lower()] for value in values if isinstance(value, Weekday)]
    return joined([name, *days], " ", "")


def _local_date(plan: Plan, flight: Flight) -> dt.date:
    """The flight may be one that is at fault."""
    name = next((port.timezone for port in plan.airports if port.code == flight.origin), "")
    date = flight.departure.date()
    is_sound = name in zone_names() and FIRST_DATE <= date <= LAST_DUTY_DATE
    return flight.departure.astimezone(zone(name)).date() if is_sound else date
