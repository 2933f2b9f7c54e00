"""plan.toml: the period, the flying times and costs, the rules and the objectives."""

import datetime as dt
import re
import tomllib
from collections.abc import Callable, Collection, Mapping
from dataclasses import asdict, fields
from typing import Any

import tomli_w

from solver.errors import InputError, Problem
from solver.formats import cells
from solver.formats.decoding import decode
from solver.formats.faults import Faults, UnreadableError
from solver.objectives import OpenSeats, parse_objective
from solver.plan.findings import Place, closest, spell_place, with_guess
from solver.plan.model import Costs, Flying, PayTier, Plan
from solver.rules import parse_rule
from solver.text import Text

FILE = "plan.toml"

_Types = Mapping[str, cells.CellType[Any]]
_PERIOD: _Types = {"name": cells.TEXT, "start": cells.DATE, "days": cells.WHOLE, "timezone": cells.TEXT}
_OPTIONAL: _Types = {"currency": cells.TEXT}
_SECTIONS = ("flying", "costs", "rules", "objectives")
_FLYING: _Types = {
    **{field.name: cells.WHOLE for field in fields(Flying) if field.name.endswith("minutes")},
    "deadhead_credit": cells.NUMBER,
    "later_flights_optional": cells.FLAG,
}
_COSTS: _Types = {
    field.name: cells.HOURS if field.name.endswith("hours") else cells.NUMBER
    for field in fields(Costs)
    if field.name != "flight_pay"
}
_TIER: _Types = {"over_hours": cells.HOURS, "per_hour": cells.NUMBER}

_SYNTAX = Text("is not valid TOML: {detail}", "不是有效的 TOML：{detail}")
_UNKNOWN = Text("this release has no such setting", "這個版本沒有這項設定")
_MISSING = Text("this setting is missing", "缺少這項設定")
_NOT_SINGLE = Text("must be a single value", "必須是單一的值")
_NOT_TABLE = Text("must be a table of settings", "必須是一組設定（table）")
_NOT_LIST = Text(
    "must be a list of tables, each headed [[{name}]]", "必須是一串設定，每一組以 [[{name}]] 開頭"
)


def write_settings(plan: Plan) -> str:
    settings = {key: getattr(plan, key) for key in _PERIOD}
    costs = {key: value for key, value in asdict(plan.costs).items() if value}
    flying = {key: value for key, value in asdict(plan.flying).items() if value}
    optional = {"currency": plan.currency, "flying": flying, "costs": costs}
    parts = [tomli_w.dumps(settings | {key: value for key, value in optional.items() if value})]
    for name, specs in (("rules", plan.rules), ("objectives", plan.objectives)):
        # Left alone, the library would pack short tables into one inline list, which is hard to add to.
        for spec in specs:
            parts.append(tomli_w.dumps({name: spec.to_dict()}).replace(f"[{name}]", f"[[{name}]]", 1))
    return "\n".join(parts)


class Settings:
    """Reads the file into `values`, the Plan's arguments, and knows where each came from."""

    def __init__(self, data: bytes | None, faults: Faults) -> None:
        self._faults = faults
        self._text = ""
        # The index in the file of each rule and objective that could be read.
        self._kept: dict[str | int, list[int]] = {}
        self.values: dict[str, Any] = {key: kind.stand_in for key, kind in _PERIOD.items()}
        document = None if data is None else self._load(data)
        if document is None:
            faults.distrust(*((key,) for key in _PERIOD))
            return
        self.values = self._section((), document, {**_PERIOD, **_OPTIONAL}, _PERIOD, _SECTIONS) | {
            "flying": Flying(**self._section(("flying",), document.get("flying", {}), _FLYING)),
            "costs": self._costs(document.get("costs", {})),
            "rules": self._specs("rules", document, parse_rule),
            "objectives": self._specs("objectives", document, parse_objective),
        }

    def locate(self, place: Place, cause: Text) -> Problem:
        """The problem for a place in the Plan."""
        if place[0] in self._kept and isinstance(place[1], int):
            place = (place[0], self._kept[place[0]][place[1]], *place[2:])
        return self._problem(place, cause)

    def _problem(self, place: Place, cause: Text) -> Problem:
        """The row is that of the `[[rules]]` or `[[objectives]]` heading, where there is one."""
        row = None
        if len(place) > 1 and isinstance(place[1], int):
            headings = list(re.finditer(rf"^[ \t]*\[\[ *{place[0]} *\]\]", self._text, re.M))
            if place[1] < len(headings):
                row = self._text.count("\n", 0, headings[place[1]].start()) + 1
        return Problem(cause, FILE, row, spell_place(place, first_index=1))

    def _refuse(self, place: Place, cause: Text) -> None:
        self._faults.add(self._problem(place, cause), place)

    def _load(self, data: bytes) -> dict[str, Any] | None:
        try:
            self._text = re.sub(r"\r\n?", "\n", decode(data))
            return tomllib.loads(self._text)
        except UnreadableError as error:
            self._faults.add(Problem(error.cause, FILE, error.row))
        except (ValueError, RecursionError) as error:
            self._faults.add(Problem(_SYNTAX.format(detail=error), FILE))
        return None

    def _section(
        self,
        at: Place,
        table: object,
        types: _Types,
        needed: Collection[str] = (),
        nested: Collection[str] = (),
    ) -> dict[str, Any]:
        values = {key: types[key].stand_in for key in needed}
        if not isinstance(table, dict):
            self._refuse(at, _NOT_TABLE)
            return values
        absent = {*types, *nested} - table.keys()
        missing = [key for key in needed if key in absent]
        for key, value in table.items():
            if key in types:
                try:
                    values[key] = _scalar(types[key], value)
                except UnreadableError as error:
                    self._refuse((*at, key), error.cause)
            elif key not in nested:
                guess = closest(key, absent)
                self._refuse((*at, key), with_guess(_UNKNOWN, guess))
                if guess in missing:
                    missing.remove(guess)
                    self._faults.distrust((*at, guess))
        for key in missing:
            self._refuse((*at, key), _MISSING)
        return values

    def _list(self, at: Place, value: object) -> list[dict[str, Any]]:
        if isinstance(value, list) and all(isinstance(item, dict) for item in value):
            return value
        self._refuse(at, _NOT_LIST.format(name=spell_place(at)))
        return []

    def _costs(self, table: object) -> Costs:
        rates = self._section(("costs",), table, _COSTS, nested=["flight_pay"])
        at = ("costs", "flight_pay")
        tiers = self._list(at, table.get("flight_pay", []) if isinstance(table, dict) else [])
        pay = (PayTier(**self._section((*at, index), tier, _TIER, _TIER)) for index, tier in enumerate(tiers))
        return Costs(tuple(pay), **rates)

    def _specs(
        self, name: str, document: dict[str, Any], parse: Callable[[dict[str, Any]], object]
    ) -> tuple[object, ...]:
        specs = {}
        for index, table in enumerate(self._list((name,), document.get(name, []))):
            try:
                specs[index] = parse(table)
            except InputError as error:
                for problem in error.problems:
                    place = (name, index, problem.column) if problem.column else (name, index)
                    self._faults.add(self._problem(place, problem.cause))
        # Listing open_seats first only says what is implied.
        if specs.get(0) == OpenSeats():
            del specs[0]
        self._kept[name] = list(specs)
        return tuple(specs.values())


def _scalar(kind: cells.CellType[Any], value: object) -> Any:
    """Read as a cell is, so that `start = "2027-03-01"` works with or without its quotation marks."""
    if not isinstance(value, str | int | float | dt.date | dt.time):
        raise UnreadableError(_NOT_SINGLE)
    return kind.parse(str(value).strip())
