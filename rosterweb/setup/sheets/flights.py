"""Flights, by the clocks of their airports, and the airports."""

import datetime as dt
import re
import unicodedata
from collections import Counter
from collections.abc import Hashable, Iterable, Mapping, Sequence
from functools import cached_property
from typing import Any

from rosterweb.setup.listing import WAY_HOME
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
from solver.errors import InputError
from solver.formats import cells, table
from solver.formats.faults import Faults, UnreadableError
from solver.formats.flight_times import in_local_time, in_utc
from solver.formats.table import Column
from solver.plan.findings import quote
from solver.plan.model import Airport, Flight, Weekday
from solver.plan.time import DAY, HOUR, zone_names
from solver.plan.validate import FIRST_DATE, LAST_DUTY_DATE, MAX_DAYS
from solver.text import Text

_FLIGHT, _AIRPORT = columns_of("flights"), columns_of("airports")
_TIMES = "departure", "arrival"
_WEEKDAYS = list(WEEKDAY_TITLES.values())

_NOT_WEEKDAY = Text("{value} is not a weekday from Mon to Sun", "{value}不是星期（Mon 至 Sun）")
_RANGE = Text("must be from {first} to {last}", "必須介於 {first} 與 {last} 之間")
_NO_WEEKDAYS = Text("choose the weekdays on which it repeats", "請選擇每週重複的日子")
_NEVER = Text("none of those weekdays falls from {first} to {last}", "{first} 至 {last} 之間沒有所選的星期")


def _parse_weekdays(text: str) -> frozenset[int]:
    days = {name: cells.DAY_PATTERN.parse(name) for name in cells.NAMES.parse(text)}
    if wrong := sorted(name for name, day in days.items() if not isinstance(day, Weekday)):
        raise UnreadableError(_NOT_WEEKDAY.format(value=quote(wrong[0])))
    return frozenset(day for day in days.values() if isinstance(day, Weekday))


def _parse_time(text: str) -> dt.timedelta | dt.datetime:
    """From the midnight that opens the flight's date. An hour that occurs twice is written out in full."""
    plain = unicodedata.normalize("NFKC", text).replace("−", "-")
    if re.match(r"\d{4}[-/.]\d\d?[-/.]", plain):
        return cells.MOMENT.parse(plain)
    marked = re.fullmatch(r"(.+?) *([+-]\d)", plain)
    clock, days = (marked[1], int(marked[2])) if marked else (plain, 0)
    return dt.timedelta(minutes=cells.CLOCK.parse(clock) + days * DAY)


def _spell_time(time: dt.timedelta | dt.datetime) -> str:
    if isinstance(time, dt.datetime):
        return cells.MOMENT.spell(time)
    return cells.CLOCK.spell(time.seconds // HOUR) + (f"{time.days:+}" if time.days else "")


_TIME = cells.CellType[dt.timedelta | dt.datetime](_parse_time, _spell_time, dt.timedelta())
_REPEATS = cells.CellType[frozenset[int]](_parse_weekdays, lambda _: "", frozenset())


class Flights(Sheet):
    name = table = "flights"
    hint = Text(
        "Times are local to each airport. List a few days past the period's end too, to bring crews home."
        " Another number, date or airport of departure makes it another flight, with no crew.",
        "時間皆為各機場當地時間。請多列期間結束後幾天的航班，讓組員能返回基地。"
        "變更航班編號、日期或起飛機場，即視為另一個尚未排人的航班。",
    )
    fields = (
        Field(_FLIGHT["number"]),
        Field(Column("date", cells.DATE)),
        derived("weekday"),
        Field(_FLIGHT["origin"]),
        Field(_FLIGHT["destination"]),
        Field(Column("departure", _TIME), example="08:10"),
        Field(
            Column("arrival", _TIME), Text("Add +1 if it lands the next day.", "隔天抵達請加上 +1。"), "12:25"
        ),
        derived("block", "number"),
        Field(
            _FLIGHT["crew"], Text("Seats by role, as purser=1;cabin=4", "各職務的席次，例如 purser=1;cabin=4")
        ),
        Field(
            _FLIGHT["qualifications"],
            Text("What all its crew need, such as a type rating.", "全體組員都須具備，例如機型檢定。"),
        ),
        Field(_FLIGHT["aircraft"]),
        Field(_FLIGHT["rest_facility"], example="bunk"),
        Field(
            _FLIGHT["deadhead_fare"],
            Text("Empty for the fare under Costs.", "留白表示採用「成本」中的票價。"),
        ),
        Field(Column("repeat_on", _REPEATS, frozenset()), access="form", entered_as="weekdays"),
        Field(
            Column("repeat_until", cells.DATE, None),
            Text("Empty for five days past the last period.", "留白表示至最後一個期間結束後五天。"),
            access="form",
        ),
    )

    def records(self) -> Sequence[Flight]:
        return self.plan.flights

    def entries(self) -> Iterable[Entry]:
        flights = self.plan.flights
        for flight, local in zip(flights, in_local_time(flights, self.plan.airports), strict=True):
            date = local.departure.date()
            midnight = dt.datetime.combine(date, dt.time())
            times = {name: at if (at := getattr(local, name)).tzinfo else at - midnight for name in _TIMES}
            values = vars(local) | times | {"date": date}
            hours, minutes = divmod((flight.arrival - flight.departure) // dt.timedelta(minutes=1), HOUR)
            notes: dict[str, str | Text] = {
                "weekday": _WEEKDAYS[date.weekday()],
                "block": f"{hours}:{minutes:02}",
            }
            yield Entry((flight,), {each.name: each.spell(values[each.name]) for each in self.kept}, notes)

    def build(self, values: dict[str, Any], old: Entry | None) -> Sequence[Flight]:
        dates = self._dates(values.pop("date"), values.pop("repeat_on", ()), values.pop("repeat_until", None))

        def on(date: dt.date) -> Flight:
            midnight = dt.datetime.combine(date, dt.time())
            offsets = {name: values[name] for name in _TIMES if isinstance(values[name], dt.timedelta)}
            return Flight(**values | {name: midnight + offset for name, offset in offsets.items()})

        faults, local = Faults(), table.Sheet("", tuple(map(on, dates)), (0,) * len(dates))
        flights = list(in_utc(local, self.plan.airports, faults))
        try:
            faults.raise_any()
        except InputError as error:
            raise CellError(error.problems[0].column, error.problems[0].cause) from None
        return flights

    def _dates(self, first: dt.date, weekdays: frozenset[int], last: dt.date | None) -> list[dt.date]:
        if not FIRST_DATE <= first <= LAST_DUTY_DATE:
            raise CellError("date", _RANGE.format(first=FIRST_DATE, last=LAST_DUTY_DATE))
        if not weekdays:
            if last:
                raise CellError("repeat_on", _NO_WEEKDAYS)
            return [first]
        latest = first + dt.timedelta(MAX_DAYS)
        last = last or min(self._last_listed, latest)
        if not first <= last <= latest:
            raise CellError("repeat_until", _RANGE.format(first=first, last=latest))
        dates = (first + dt.timedelta(day) for day in range((last - first).days + 1))
        if not (chosen := [date for date in dates if date.weekday() in weekdays]):
            raise CellError("repeat_on", _NEVER.format(first=first, last=last))
        return chosen

    @cached_property
    def _last_listed(self) -> dt.date:
        return self.period.unit.periods.latest("start").end + WAY_HOME

    def key(self, record: Flight) -> Hashable:
        return record.number, record.origin, record.departure

    def completed(self, given: Cells) -> Cells:
        """A row from flights.csv has its date in its departure."""
        departure = given.get("departure", "")
        has_date = re.match(r"\d{4}[-/.]\d\d?[-/.]\d\d?", departure)
        return {**given, "date": has_date[0]} if has_date and not given.get("date") else given

    def options(self) -> Mapping[str, Mapping[str, str | Text]]:
        flights, airports = self.plan.flights, offered(port.code for port in self.plan.airports)
        return {
            "origin": airports,
            "destination": airports,
            "crew": offered(cells.CREW.spell(crew) for crew in {flight.crew for flight in flights}),
            "qualifications": offered(qualifications_in(self.plan)),
            "aircraft": offered(flight.aircraft for flight in flights),
            "rest_facility": offered(flight.rest_facility for flight in flights),
            "repeat_on": WEEKDAY_TITLES,
        }


class Airports(Sheet):
    name = table = "airports"
    hint = Text(
        "Every airport that a flight uses or where crew are based. Each person's base is set under People;"
        " in a unit that does not fly it can be any name.",
        "航班起降或組員派駐的所有機場。各人的基地在「人員」中設定；不執行飛航的單位可使用任何名稱。",
    )
    fields = (
        Field(_AIRPORT["code"], example="TPE", access="fixed"),
        Field(_AIRPORT["timezone"], example="Asia/Taipei"),
        Field(
            _AIRPORT["hotel_per_night"],
            Text("Empty for the rate under Costs.", "留白表示採用「成本」中的費率。"),
        ),
        derived("based", "number"),
    )

    def records(self) -> Sequence[Airport]:
        return sorted(self.plan.airports, key=lambda port: port.code)

    @cached_property
    def _based(self) -> Counter[str]:
        return Counter(person.base for person in self.plan.people)

    def notes(self, record: Airport) -> Mapping[str, str | Text]:
        return {"based": str(self._based[record.code] or "")}

    def options(self) -> Mapping[str, Mapping[str, str | Text]]:
        return {"timezone": offered(zone_names())}
