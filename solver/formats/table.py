"""A table described once, and the reading and writing that follow from the description."""

import re
import unicodedata
from collections.abc import Callable, Iterable, Iterator
from dataclasses import dataclass
from typing import Any

from solver.errors import Problem
from solver.formats.cells import CellType
from solver.formats.decoding import decode
from solver.formats.faults import Faults, UnreadableError
from solver.formats.grid import Grid, Row, read_grid, write_grid
from solver.plan.findings import closest, quote
from solver.text import Text

# As a column's `empty`: its cells must be filled.
FILLED: Any = object()

_THOUSANDS = re.compile(r"[1-9]\d{0,2}\.\d{3}")
_TOTALS = ("total", "totals", "grand total", "合計", "總計")

_POINT = Text(
    "in a file with semicolons, the point in {value} could mark thousands or decimals; "
    "write it like 1750 or 1.7500",
    "在以分號分隔的檔案中，{value}的句點可能是千分位或小數點，請寫成 1750 或 1.7500 的形式",
)
_TOTAL = Text("this looks like a row of totals; delete it", "這一列看起來是合計列，請刪除")
_NO_HEADER = Text(
    "is empty; its first row must name the columns: {names}", "檔案是空的，第一列必須是欄位名稱：{names}"
)
_WRONG_HEADER = Text("the first row must name the columns: {names}", "第一列必須是欄位名稱：{names}")
_MISSING = Text("this column is missing", "缺少這個欄位")
_TWICE = Text("two columns have this name", "有兩個欄位使用這個名稱")
_MISSPELT = Text(
    "there is no such column; did you mean {guess}? If not, give it a name less like that",
    "沒有這個欄位；是否應為{guess}？若不是，請改用差異較大的名稱",
)
_EXTRA = Text("ignored, as it is not a column of this table", "不是這個表格的欄位，已略過")
_EMPTY = Text("must not be empty", "不可空白")
_STRAY = Text(
    "the cells do not line up with the header: give every column a name, "
    "and put quotation marks round a cell that holds the file's separator",
    "儲存格與標題列對不齊：每個欄位都要有名稱，含有分隔符號的儲存格要加上引號",
)


@dataclass(frozen=True)
class Column:
    """`empty` is the value of an empty cell. The header must name a column if `needed` or FILLED.

    That value is written as an empty cell, unless the column is `needed` or `spelt_out`.
    """

    name: str
    type: CellType[Any]
    empty: Any = FILLED
    needed: bool = False
    renamed: str = ""
    spelt_out: bool = False

    @property
    def field(self) -> str:
        """The record's attribute."""
        return self.renamed or self.name

    @property
    def required(self) -> bool:
        return self.needed or self.empty is FILLED

    def read(self, text: str) -> Any:
        if text:
            return self.type.parse(text)
        if self.empty is FILLED:
            raise UnreadableError(_EMPTY)
        return self.empty

    def write(self, record: object) -> str:
        value = getattr(record, self.field)
        return "" if value == self.empty and not (self.needed or self.spelt_out) else self.type.spell(value)


@dataclass(frozen=True)
class Table:
    """`name` is both the Plan's attribute and the file's stem. `key` is the field that others refer to."""

    name: str
    build: Callable[..., Any]
    columns: tuple[Column, ...]
    key: str = ""

    @property
    def file(self) -> str:
        return f"{self.name}.csv"


@dataclass(frozen=True)
class Sheet:
    """The records of one file, with the number of the row that each came from."""

    file: str
    records: tuple[Any, ...] = ()
    numbers: tuple[int, ...] = ()


def write_table(table: Table, records: Iterable[object]) -> str:
    header = [column.name for column in table.columns]
    return write_grid([header, *([column.write(record) for column in table.columns] for record in records)])


def read_table(table: Table, file: str, data: bytes, faults: Faults) -> Sheet:
    try:
        return _Reading(table, file, read_grid(decode(data)), faults).read()
    except UnreadableError as error:
        faults.add(Problem(error.cause, file, error.row), (table.name,))
        return Sheet(file)


def _heading(text: str) -> str:
    return re.sub(r"[\s_-]+", "_", unicodedata.normalize("NFKC", text).casefold())


@dataclass(frozen=True)
class _Reading:
    table: Table
    file: str
    grid: Grid
    faults: Faults

    def read(self) -> Sheet:
        rows = [(number, row) for number, row in enumerate(self.grid.rows, 1) if any(row)]
        if not rows:
            raise UnreadableError(_NO_HEADER.format(names=self._names()))
        (header_number, header), *body = rows
        # Files joined end to end repeat their header.
        body = [(number, row) for number, row in body if row != header]
        positions = self._positions(header_number, header)
        # Empty cells past the header are padding only if every row has them; else a cell was split.
        # Between semicolons, a list that lacks its quotation marks splits every row alike.
        padded = len({len(row) for _, row in body}) == 1 and len(body) > 1 and self.grid.delimiter != ";"
        records = []
        for index, (number, row) in enumerate(body):
            if _has_stray_cells(row, header, padded):
                self.faults.add(Problem(_STRAY, self.file, number), (self.table.name, index))
            records.append(self.table.build(**dict(self._values(index, number, row, positions))))
        return Sheet(self.file, tuple(records), tuple(number for number, _ in body))

    def _names(self) -> str:
        return ", ".join(column.name for column in self.table.columns)

    def _positions(self, number: int, header: Row) -> dict[str, int]:
        """Where each of the table's columns is in this file."""
        headings = [_heading(text) for text in header]
        columns = {column.name: column for column in self.table.columns}
        positions = {name: headings.index(name) for name in columns if name in headings}
        absent = columns.keys() - positions.keys()
        guesses = {heading: closest(heading, absent) for heading in headings if heading not in columns}
        if not positions and not any(guesses.values()):
            raise UnreadableError(_WRONG_HEADER.format(names=self._names()), number)
        for position, (text, heading) in enumerate(zip(header, headings, strict=True)):
            if guess := guesses.get(heading):
                self.faults.add(Problem(_MISSPELT.format(guess=quote(guess)), self.file, number, text))
            elif heading in positions and positions[heading] != position:
                self.faults.add(Problem(_TWICE, self.file, number, heading))
            elif heading and heading not in positions:
                self.faults.ignore(Problem(_EXTRA, self.file, column=text))
        for name, column in columns.items():
            if column.required and name in absent and name not in guesses.values():
                self.faults.add(Problem(_MISSING, self.file, number, name))
        return positions

    def _values(
        self, index: int, number: int, row: Row, positions: dict[str, int]
    ) -> Iterator[tuple[str, Any]]:
        name = self.table.name
        for column in self.table.columns:
            position = positions.get(column.name)
            try:
                value = self._cell(
                    column, row[position] if position is not None and position < len(row) else ""
                )
            except UnreadableError as error:
                value = column.type.stand_in
                if position is not None and not self.faults.is_unread((name, index)):
                    self.faults.add(Problem(error.cause, self.file, number, column.name))
                self.faults.distrust((name, index, column.field))
                if column.field == self.table.key:
                    self.faults.distrust((name, column.field))
            yield column.field, value

    def _cell(self, column: Column, text: str) -> Any:
        value = column.read(text)
        # Spreadsheets separate with semicolons where the comma marks decimals, and the point thousands.
        if self.grid.delimiter == ";" and isinstance(value, int | float) and _THOUSANDS.fullmatch(text):
            raise UnreadableError(_POINT.format(value=quote(text)))
        if column.field == self.table.key and text.casefold() in _TOTALS:
            raise UnreadableError(_TOTAL)
        return value


def _has_stray_cells(row: Row, header: Row, padded: bool) -> bool:
    if len(row) > len(header) and (any(row[len(header) :]) or not padded):
        return True
    # A first column with no name holds row numbers, as data frames write them.
    return any(cell and not heading for cell, heading in zip(row[1:], header[1:], strict=False))
