"""CSV text to rows of cells and back. Nothing here knows what the cells mean."""

import csv
import io
import re
from collections.abc import Iterable, Sequence
from dataclasses import dataclass

from solver.formats.faults import UnreadableError
from solver.text import Text

Row = list[str]

_DELIMITERS = ",;\t|"
_DECLARED = re.compile(r'"?sep=([,;\t|])"?[,;\t]*(\r\n|\r|\n)', re.I)
_INVISIBLE = "\ufeff\u200b\u200e\u200f"
# A spreadsheet takes such a cell for a formula unless an apostrophe leads it. Apostrophes that
# are already there get one more, so that taking one off always restores the text.
_FORMULA = re.compile(r"'*\s*[=+\-@＝＋－＠].", re.S)

_QUOTES = Text(
    'a quotation mark (") in this row is not closed, or text follows the closing one',
    '這一列的引號（"）沒有成對，或結尾的引號後面還有文字',
)


@dataclass(frozen=True)
class Grid:
    """Trimmed cells. Empty rows are kept, so that rows can be numbered as a spreadsheet does."""

    rows: list[Row]
    delimiter: str


def read_grid(text: str) -> Grid:
    if declared := _DECLARED.match(text):
        delimiter, text = declared[1], text[declared.end() :]
    else:
        delimiter = _delimiter_of(text)
    rows: list[Row] = []
    reader = csv.reader(
        io.StringIO(text, newline=""), delimiter=delimiter, skipinitialspace=True, strict=True
    )
    try:
        for row in reader:
            rows.append([_unguard(cell.strip().strip(_INVISIBLE).strip()) for cell in row])
    except csv.Error:
        raise UnreadableError(_QUOTES, len(rows) + 1) from None
    return Grid(rows, delimiter)


def _delimiter_of(text: str) -> str:
    """Judged by the header alone, since the cells below hold lists joined with semicolons."""
    for line in io.StringIO(text, newline=None):
        if line.strip():
            return max(_DELIMITERS, key=line.count)
    return ","


def write_grid(rows: Iterable[Sequence[str]]) -> str:
    text = io.StringIO()
    # With CR in the line ending, as RFC 4180 has it, the writer also quotes cells that hold one.
    csv.writer(text).writerows([_guard(cell) for cell in row] for row in rows)
    return text.getvalue()


def encode_grid(text: str) -> bytes:
    """Excel takes a file for UTF-8 only if it is marked; ASCII needs no mark, which trips some scripts."""
    return text.encode("ascii" if text.isascii() else "utf-8-sig")


def _guard(cell: str) -> str:
    return "'" + cell if _FORMULA.match(cell) else cell


def _unguard(cell: str) -> str:
    return cell[1:] if cell.startswith("'") and _FORMULA.match(cell) else cell
