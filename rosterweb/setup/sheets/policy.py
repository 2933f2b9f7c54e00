"""The tariff, the flying settings and the rules."""

from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import Any

from rosterweb.setup.sheets.base import NOTHING, Entry, Field, Sheet, derived
from rosterweb.setup.titles import TABLE_TITLES
from solver.formats import cells
from solver.formats.table import Column
from solver.plan.findings import quote
from solver.plan.model import PayTier
from solver.plan.staff import TRAITS
from solver.text import Text

_EVERYONE = Text("Everyone", "所有人員")
_HARD = Text("Hard", "硬性")
_SOFT = Text("Soft, weight {weight}", "軟性，權重 {weight}")


def _setting(name: str, kind: cells.CellType[Any], hint: Text = NOTHING) -> Field:
    return Field(Column(name, kind, kind.stand_in), hint)


class _Settings(Sheet):
    shape = "single"

    def build(self, values: dict[str, Any], old: Entry | None) -> Sequence[Any]:
        return [replace(self.records()[0], **values)]

    def label(self, record: Any) -> Text:
        return TABLE_TITLES[self.name]


class CostRates(_Settings):
    name = table = "costs"
    hint = Text(
        "What trips cost, in the unit's currency. Each person's hourly cost is under People.",
        "行程的費用，以單位的幣別計。各人的時薪在「人員」中設定。",
    )
    fields = (
        _setting(
            "per_diem_per_hour",
            cells.NUMBER,
            Text("From a trip's first departure to its last arrival.", "自行程首次起飛至最後抵達。"),
        ),
        _setting(
            "hotel_per_night",
            cells.NUMBER,
            Text("Where the airport has no rate of its own.", "適用於未另訂費率的機場。"),
        ),
        _setting(
            "deadhead_per_leg",
            cells.NUMBER,
            Text("Where the flight has no fare of its own.", "適用於未另訂票價的航班。"),
        ),
        _setting("deadhead_flat_hours", cells.HOURS),
        _setting("deadhead_per_extra_hour", cells.NUMBER),
    )


class FlightPay(Sheet):
    name = table = "flight_pay"
    hint = Text(
        "Paid on a person's credited hours in the period. Each rate applies up to the next tier.",
        "依個人在期間內的計入工時給付，各級費率適用至下一級為止。",
    )
    fields = (Field(Column("over_hours", cells.HOURS)), Field(Column("per_hour", cells.NUMBER)))

    def build(self, values: dict[str, Any], old: Entry | None) -> Sequence[PayTier]:
        return [PayTier(**values)]

    def label(self, record: PayTier) -> Text:
        return quote(f"{record.over_hours:g}")


class FlyingTimes(_Settings):
    name = table = "flying"
    hint = Text("How flights become duties.", "航班如何構成勤務。")
    fields = (
        _setting(
            "report_base_minutes", cells.WHOLE, Text("Before a duty's first departure.", "勤務首次起飛之前。")
        ),
        _setting("report_away_minutes", cells.WHOLE),
        _setting("release_minutes", cells.WHOLE, Text("After a duty's last arrival.", "勤務最後抵達之後。")),
        _setting(
            "min_connection_minutes", cells.WHOLE, Text("Between one person's legs.", "同一人前後航段之間。")
        ),
        _setting(
            "deadhead_credit",
            cells.NUMBER,
            Text(
                "The share, 0 to 1, of time as a passenger that is credited.",
                "以乘客身分搭機的時間計入工時的比例，0 至 1。",
            ),
        ),
        _setting(
            "later_flights_optional",
            cells.FLAG,
            Text(
                "Those that its crews can reach need no crew now.",
                "下一期間的組員趕得上的航班，本期不必排人。",
            ),
        ),
    )


class Rules(Sheet):
    name = table = "rules"
    shape = "read_only"
    hint = Text(
        "Every roster is checked against these. They are no country's regulations: verify them against your"
        " approved scheme. They cannot be changed on this page.",
        "每份班表都會依這些規則檢查。它們不是任何國家的法規，請對照貴單位經核准的規範加以確認。本頁無法變更規則。",
    )
    fields = tuple(map(derived, ("rule", "limits", "scope", "strength", "citation")))

    def entries(self) -> Iterable[Entry]:
        for rule in self.plan.rules:
            told = ("kind", "name", "citation", "weight", *TRAITS)
            limits = {name: value for name, value in rule.to_dict().items() if name not in told}
            notes: dict[str, str | Text] = {
                "rule": rule.name or rule.heading,
                "limits": _spell(limits),
                "scope": _spell(rule.staff_names) or _EVERYONE,
                "strength": _HARD if rule.is_hard else _SOFT.format(weight=_spell(rule.weight)),
                "citation": rule.citation,
            }
            yield Entry((rule,), {}, notes)


def _spell(value: object, nested: bool = False) -> str:
    if isinstance(value, dict):
        text = "; ".join(f"{name} {_spell(inner, True)}" for name, inner in value.items())
        return f"({text})" if nested else text
    if isinstance(value, list | tuple):
        return ", ".join(_spell(inner, True) for inner in value)
    return cells.HOURS.spell(value) if isinstance(value, float) else str(value)
