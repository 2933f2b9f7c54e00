"""From what was typed or pasted into a sheet to a revision of its table."""

import datetime as dt
from collections import Counter
from collections.abc import Iterator, Mapping, Sequence
from typing import Any

from django.db import transaction

from rosterweb.accounts.models import User
from rosterweb.refusals import Refusal
from rosterweb.rosters.models import Period
from rosterweb.rosters.services import lock
from rosterweb.rosters.snapshot import stated_plan
from rosterweb.setup.faults import fault, joined, refuse_any, stale
from rosterweb.setup.revising import revise
from rosterweb.setup.sheets import Sheet
from rosterweb.setup.sheets.base import CellError, Cells, Entry
from rosterweb.setup.titles import TABLE_TITLES, column_title
from solver.formats.faults import UnreadableError
from solver.plan.findings import quote
from solver.text import Text

_NAMED_IN_LOG = 3

_READ_ONLY = Text("This table cannot be changed here.", "此表格無法在這裡變更。")
_ONE_ROW = Text("This table has one row, which can only be changed.", "此表格只有一列，僅能修改。")
_TWICE_CHANGED = Text(
    "A row can be changed or removed only once at a time.", "同一列一次只能修改或刪除一次。"
)
_NEW_ROW = Text("new row {number}", "新增的第 {number} 列")
_NO_COLUMN = Text("there is no column {name} to fill in", "沒有可填寫的欄位{name}")
_FIXED = Text("cannot be changed; remove the row and add another", "無法變更，請刪除此列後重新新增")
_EXISTS = Text("there is such a row already", "已有相同的資料列")

_NOTE = Text("{table}: {what}", "{table}：{what}")
_ADDED = Text("added {rows}", "新增{rows}")
_CHANGED = Text("changed {columns} of {rows}", "變更{rows}的{columns}")
_REMOVED = Text("removed {rows}", "刪除{rows}")
_FROM_TO = Text("{what} from {old} to {new}", "{what}，由{old}改為{new}")
_AND_MORE = Text("{rows} and {count} more", "{rows}及其他 {count} 項")


@transaction.atomic
def save_sheet(
    period: Period,
    kind: type[Sheet],
    *,
    add: Sequence[Cells] = (),
    change: Sequence[tuple[str, Cells]] = (),
    remove: Sequence[str] = (),
    last_day: dt.date | None = None,
    by: User,
) -> tuple[Sheet, dict[str, str]]:
    """Rows are named by their ids. Returns the sheet as it now is, and the new id of each changed row."""
    if kind.shape == "read_only" or (kind.shape == "single" and (add or remove)):
        raise Refusal("invalid", _READ_ONLY if kind.shape == "read_only" else _ONE_ROW)
    lock(period)
    sheet, named = kind(period, stated_plan(period)), [*(row for row, _ in change), *remove]
    if len(set(named)) < len(named):
        raise Refusal("invalid", _TWICE_CHANGED)
    if not sheet.rows.keys() >= set(named):
        raise stale()

    faults: list[Text] = []
    numbered = ((_NEW_ROW.format(number=n) if len(add) > 1 else None, row) for n, row in enumerate(add, 1))
    added = [record for place, row in numbered for record in _read(sheet, place, row, None, faults)]
    changed = {row: _read(sheet, _place(sheet, row), given, sheet.rows[row], faults) for row, given in change}
    old = [record for row in named for record in sheet.rows[row].records]
    new = [*(record for records in changed.values() for record in records), *added]
    refuse_any([*faults, *_repeated(sheet, old, new)])

    note = _note(sheet, added, change, remove)
    revise(period, sheet.table, remove=old, add=new, by=by, note=note, last_day=last_day)
    now = kind(period, stated_plan(period))
    ids = {record: row for row, entry in now.rows.items() for record in entry.records}
    return now, {row: ids[records[0]] for row, records in changed.items() if records[0] in ids}


def _place(sheet: Sheet, row: str) -> Text | None:
    return None if sheet.shape == "single" else sheet.label(sheet.rows[row].records[0])


def _read(
    sheet: Sheet, place: Text | None, given: Cells, old: Entry | None, faults: list[Text]
) -> Sequence[Any]:
    """The row's records, or none after adding to `faults`."""
    fields = {f.name: f for f in (sheet.kept if old else sheet.fields) if f.access != "derived"}
    given = {name: text.strip() for name, text in given.items()}
    found = [("", _NO_COLUMN.format(name=quote(name))) for name in given if name not in fields]
    texts, values = {**old.cells, **given} if old else sheet.completed(given), {}
    for name, field in fields.items():
        if old and field.access == "fixed" and texts[name] != old.cells[name]:
            found.append((name, _FIXED))
        try:
            values[name] = field.column.read(texts.get(name, ""))
        except UnreadableError as error:
            found.append((name, error.cause))
    try:
        if not found:
            return sheet.build(values, old)
    except CellError as error:
        found.append((error.column, error.cause))
    faults.extend(fault(sheet.name, place, name, cause) for name, cause in found)
    return ()


def _repeated(sheet: Sheet, old: list[Any], new: list[Any]) -> Iterator[Text]:
    counts = Counter(map(sheet.key, {*sheet.records()} - {*old})) + Counter(map(sheet.key, new))
    return (fault(sheet.name, sheet.label(row), "", _EXISTS) for row in new if counts[sheet.key(row)] > 1)


def _note(sheet: Sheet, added: list[Any], change: Sequence[tuple[str, Cells]], remove: Sequence[str]) -> Text:
    def some(records: Sequence[Any]) -> Text:
        labels = list(dict.fromkeys(map(sheet.label, records)))
        first, more = joined(labels[:_NAMED_IN_LOG], zh="、"), len(labels) - _NAMED_IN_LOG
        return _AND_MORE.format(rows=first, count=more) if more > 0 else first

    def first_of(rows: Sequence[str]) -> list[Any]:
        return [sheet.rows[row].records[0] for row in rows]

    parts = [_ADDED.format(rows=some(added))] if added else []
    if moves := _moves(sheet, change):
        columns = joined((column_title(sheet.name, name) for name in moves), zh="、")
        what = _CHANGED.format(columns=columns, rows=some(first_of([row for row, _ in change])))
        (old, new), *others = (move for alike in moves.values() for move in alike)
        parts.append(what if others else _FROM_TO.format(what=what, old=quote(old), new=quote(new)))
    if remove:
        parts.append(_REMOVED.format(rows=some(first_of(remove))))
    return _NOTE.format(table=TABLE_TITLES[sheet.name], what=joined(parts, "; ", "；"))


def _moves(sheet: Sheet, change: Sequence[tuple[str, Cells]]) -> Mapping[str, set[tuple[str, str]]]:
    """By column, each old text with the new."""
    moves: dict[str, set[tuple[str, str]]] = {}
    for row, given in change:
        for name, text in given.items():
            if (old := sheet.rows[row].cells[name]) != text.strip():
                moves.setdefault(name, set()).add((old, text.strip()))
    return moves
