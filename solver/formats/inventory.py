"""Which of a plan's files is which table, and which files would be lost if passed over."""

import re
from collections.abc import Iterable

from solver.errors import Problem
from solver.formats import settings
from solver.formats.faults import Faults
from solver.formats.source import WORKBOOK_SUFFIXES
from solver.formats.tables import TABLES
from solver.plan.findings import closest, quote
from solver.text import Text

PLAN_FILES = frozenset({settings.FILE, *(table.file for table in TABLES)})

_TABULAR = (".csv", ".tsv", ".ssim", *WORKBOOK_SUFFIXES)
_TWICE = Text("this and {other} are the same file but for letter case", "這個檔案與{other}只有大小寫不同")
_UNSUPPORTED = Text(
    "this release cannot read this kind of file; give the table as {file}",
    "這個版本無法讀取這種檔案，請改用{file}",
)
_MISNAMED = Text(
    "a plan has no such file; did you mean {file}? If not, move it out of the plan",
    "排班計畫沒有這個檔案；是否應為{file}？若不是，請將它移出排班計畫",
)
_EXTRA = Text("ignored, as it is not one of a plan's tables", "不是排班計畫的表格，已略過")
_MISSING = Text("this file is missing", "缺少這個檔案")
# A table that is present, and one that it cannot do without.
_NEEDS = (("demand", "shifts"), ("flights", "airports"))


def take_stock(names: Iterable[str], faults: Faults) -> dict[str, str]:
    """Each of the plan's files under its proper name, with the name that it has here."""
    found: dict[str, str] = {}
    others = []
    for name in names:
        proper = name.casefold()
        if proper in found:
            faults.add(Problem(_TWICE.format(other=quote(found[proper])), name))
        elif proper in PLAN_FILES:
            found[proper] = name
        else:
            others.append(name)
    absent = {table.name for table in TABLES if table.file not in found}
    for name in others:
        _judge_other(name, absent, faults)
    for needed in ("people", *(needed for table, needed in _NEEDS if table not in absent)):
        if needed in absent and not faults.is_unread((needed,)):
            faults.add(Problem(_MISSING, f"{needed}.csv"), (needed,))
    return found


def _judge_other(name: str, absent: set[str], faults: Faults) -> None:
    folded = name.casefold()
    stem = folded.partition(".")[0]
    if not folded.endswith((*_TABULAR, ".txt")) and folded not in absent:
        return
    # Words catch "absences (1).csv" and "March absences.csv".
    guesses = (closest(word, absent) for word in (stem, *re.findall("[a-z]+", stem)))
    table = "flights" if folded == "flights.ssim" else next(filter(None, guesses), None)
    if table:
        cause = _UNSUPPORTED if folded.endswith((".ssim", *WORKBOOK_SUFFIXES)) else _MISNAMED
        faults.add(Problem(cause.format(file=quote(f"{table}.csv")), name), (table,))
    elif folded.endswith(_TABULAR) and "roster" not in stem:
        faults.ignore(Problem(_EXTRA, name))
