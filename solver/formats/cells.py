"""Each type of cell: how it is read, in the spellings that spreadsheets give it, and how it is written."""

import datetime as dt
import re
import unicodedata
from collections.abc import Callable, Mapping
from dataclasses import dataclass
from typing import Generic, TypeVar

from solver.formats.faults import UnreadableError
from solver.plan.findings import closest, quote, with_guess
from solver.plan.model import DayPattern, Kind, Weekday
from solver.plan.time import DAY, HOUR, parse_hours
from solver.text import Text

Value = TypeVar("Value")

_NOT_NUMBER = Text("{value} is not a number such as 12 or 7.5", "{value}不是數字（例如 12 或 7.5）")
_COMMA = Text(
    "the comma in {value} could mark thousands or decimals; write it like 1750 or 1.75",
    "{value}的逗號可能是千分位或小數點，請寫成 1750 或 1.75 的形式",
)
_NOT_WHOLE = Text("{value} is not a whole number", "{value}不是整數")
_NOT_HOURS = Text(
    "{value} is not a number of hours such as 7.5 or 7:30", "{value}不是時數（例如 7.5 或 7:30）"
)
_NOT_DATE = Text("{value} is not a date such as 2027-03-01", "{value}不是日期（例如 2027-03-01）")
_NO_SUCH_DATE = Text("{value} is not a day of the calendar", "日曆上沒有{value}這一天")
_DATE_ORDER = Text(
    "the order of day, month and year in {value} is not certain; write dates like 2027-03-01",
    "無法確定{value}的年月日順序，請寫成 2027-03-01 的形式",
)
_NOT_DAY = Text(
    "{value} is not a date such as 2027-03-01, a weekday from Mon to Sun, or *",
    "{value}不是日期（例如 2027-03-01）、星期（Mon 至 Sun）或 *",
)
_NOT_TIME = Text("{value} is not a time such as 08:00", "{value}不是時間（例如 08:00）")
_NOT_MOMENT = Text(
    "{value} is not a date and time such as 2027-03-01 08:00",
    "{value}不是日期與時間（例如 2027-03-01 08:00）",
)
_NOT_CREW = Text(
    "{value} is not a crew such as purser=1;cabin=8", "{value}不是組員編制（例如 purser=1;cabin=8）"
)
_NOT_SPANS = Text(
    "{value} is not a list of times such as 12:00-12:30;16:00-16:15",
    "{value}不是時段清單（例如 12:00-12:30;16:00-16:15）",
)
_NOT_CHOICE = Text("{value} is not one of: {choices}", "{value}不是下列之一：{choices}")

_NUMBER = re.compile(r"[+-]?(\d+\.?\d*|\.\d+)(e[+-]?\d+)?", re.I)
_DATE = re.compile(r"(\d{4})([-/.])(\d\d?)\2(\d\d?)(?:[ T]+0?0:00(?::00(?:\.0+)?)?)?")
_CLOCK = re.compile(r"(\d\d?):([0-5]\d)(?::00(?:\.0+)?)? *([ap]m)?|(\d\d)([0-5]\d)", re.I)
_MOMENT = re.compile(r"([^ T]+)[ T]+(.+?) *(Z|[+-]\d\d:?\d\d)?")
_WEEKDAYS = ("monday", "tuesday", "wednesday", "thursday", "friday", "saturday", "sunday")


@dataclass(frozen=True)
class CellType(Generic[Value]):
    """`parse` takes trimmed text that is not empty. `stand_in` takes the place of an unreadable cell."""

    parse: Callable[[str], Value]
    spell: Callable[[Value], str]
    stand_in: Value


def _refuse(cause: Text, text: str) -> UnreadableError:
    return UnreadableError(cause.format(value=quote(text)))


def _narrow(text: str) -> str:
    """Full-width digits and marks, as a Chinese keyboard types them, made plain."""
    return unicodedata.normalize("NFKC", text)


def _parse_number(text: str) -> float:
    plain = _narrow(text)
    if re.fullmatch(r"[1-9]\d{0,2},\d{3}", plain):
        raise _refuse(_COMMA, text)
    plain = plain.replace(",", ".")
    if not _NUMBER.fullmatch(plain):
        raise _refuse(_NOT_NUMBER, text)
    return float(plain)


def _spell_number(number: float) -> str:
    return str(number).removesuffix(".0")


def _parse_whole(text: str) -> int:
    number = _parse_number(text)
    if not number.is_integer():
        raise _refuse(_NOT_WHOLE, text)
    return int(number)


def _parse_hours(text: str) -> float:
    try:
        if clock := re.fullmatch(r"(\d{1,9}:\d\d)(:00)?", _narrow(text)):
            return parse_hours(clock[1])
        return _parse_number(text)
    except ValueError:
        raise _refuse(_NOT_HOURS, text) from None


def _spell_hours(hours: float) -> str:
    minutes = round(hours * HOUR)
    if round(hours, 2) != hours and minutes / HOUR == hours > 0:
        return f"{minutes // HOUR}:{minutes % HOUR:02}"
    return _spell_number(hours)


def _parse_date(text: str) -> dt.date:
    if not (found := _DATE.fullmatch(_narrow(text))):
        raise _refuse(_DATE_ORDER if re.match(r"\d\d?[-/.]\d\d?[-/.]\d", text) else _NOT_DATE, text)
    try:
        return dt.date(int(found[1]), int(found[3]), int(found[4]))
    except ValueError:
        raise _refuse(_NO_SUCH_DATE, text) from None


def _parse_day(text: str) -> DayPattern:
    word = _narrow(text).casefold()
    if word == "*":
        return None
    if word[:1].isdigit():
        return _parse_date(text)
    for weekday, name in zip(Weekday, _WEEKDAYS, strict=True):
        if len(word) >= 3 and name.startswith(word):
            return weekday
    raise _refuse(_NOT_DAY, text)


def _spell_day(day: DayPattern) -> str:
    if day is None:
        return "*"
    return day.name.title() if isinstance(day, Weekday) else day.isoformat()


def _parse_clock(text: str) -> int:
    """Minutes after midnight, up to 24:00."""
    if found := _CLOCK.fullmatch(_narrow(text)):
        hour, minute, half = int(found[1] or found[4]), int(found[2] or found[5]), found[3]
        if half and 1 <= hour <= 12:
            return (hour % 12 + 12 * (half.lower() == "pm")) * HOUR + minute
        if not half and hour * HOUR + minute <= DAY:
            return hour * HOUR + minute
    raise _refuse(_NOT_TIME, text)


def _parse_end(text: str) -> int:
    if later := re.fullmatch(r"([^+]+)\+ *(\d{1,4})", _narrow(text)):
        return _parse_clock(later[1].strip()) + int(later[2]) * DAY
    return _parse_clock(text)


def _spell_clock(minutes: int) -> str:
    days, minute = divmod(minutes, DAY)
    return f"{minute // HOUR:02}:{minute % HOUR:02}" + (f"+{days}" if days else "")


def _parse_moment(text: str) -> dt.datetime:
    """Without a zone, unless the text gives an offset."""
    if not (found := _MOMENT.fullmatch(" ".join(_narrow(text).split()))):
        raise _refuse(_NOT_MOMENT, text)
    date, minutes = _parse_date(found[1]), _parse_clock(found[2])
    try:
        return dt.datetime.fromisoformat(f"{date}T00:00{found[3] or ''}") + dt.timedelta(minutes=minutes)
    except (ValueError, OverflowError):
        raise _refuse(_NOT_MOMENT, text) from None


def _split(text: str) -> list[str]:
    return [item for item in map(str.strip, text.split(";")) if item]


def _parse_crew(text: str) -> tuple[tuple[str, int], ...]:
    seats = [item.partition("=") for item in _split(text)]
    if not all(count for _, _, count in seats):
        raise _refuse(_NOT_CREW, text)
    return tuple((role.strip(), _parse_whole(count.strip())) for role, _, count in seats)


def _parse_spans(text: str) -> tuple[tuple[int, int], ...]:
    spans = [re.split(" *[-–~] *", item) for item in _split(_narrow(text))]
    if any(len(span) != 2 or not all(span) for span in spans):
        raise _refuse(_NOT_SPANS, text)
    return tuple((_parse_end(begins), _parse_end(ends)) for begins, ends in spans)


def _spell_spans(spans: tuple[tuple[int, int], ...]) -> str:
    return ";".join("-".join(map(_spell_clock, span)) for span in spans)


def _choice(words: Mapping[str, Value], shown: str) -> Callable[[str], Value]:
    def parse(text: str) -> Value:
        word = _narrow(text).casefold()
        if word not in words:
            cause = _NOT_CHOICE.format(value=quote(text), choices=shown)
            raise UnreadableError(with_guess(cause, closest(word, words)))
        return words[word]

    return parse


_TRUTH = {
    **dict.fromkeys(("yes", "y", "true", "1", "是"), True),
    **dict.fromkeys(("no", "n", "false", "0", "否"), False),
}
_SOME_DATE = dt.date(2000, 1, 1)

TEXT = CellType[str](str, str, "")
NUMBER = CellType[float](_parse_number, _spell_number, 0)
WHOLE = CellType[int](_parse_whole, _spell_number, 0)
HOURS = CellType[float](_parse_hours, _spell_hours, 0)
DATE = CellType[dt.date](_parse_date, dt.date.isoformat, _SOME_DATE)
DAY_PATTERN = CellType[DayPattern](_parse_day, _spell_day, None)
CLOCK = CellType[int](_parse_clock, _spell_clock, 0)
END_CLOCK = CellType[int](_parse_end, _spell_clock, 0)
SPANS = CellType[tuple[tuple[int, int], ...]](_parse_spans, _spell_spans, ())
MOMENT = CellType[dt.datetime](
    _parse_moment,
    lambda moment: moment.isoformat(" ", "minutes"),
    dt.datetime.combine(_SOME_DATE, dt.time(), dt.UTC),
)
FLAG = CellType[bool](_choice(_TRUTH, "yes, no"), lambda flag: "yes" if flag else "no", False)
NAMES = CellType[frozenset[str]](
    lambda text: frozenset(_split(text)), lambda names: ";".join(sorted(names)), frozenset()
)
CREW = CellType[tuple[tuple[str, int], ...]](
    _parse_crew, lambda crew: ";".join(f"{role}={count}" for role, count in crew), ()
)
KIND = CellType[Kind](_choice({kind.value: kind for kind in Kind}, ", ".join(Kind)), str, Kind.SHIFT)
WISH = CellType[str](_choice({"on": "on", "off": "off"}, "on, off"), str, "on")
