"""What every sheet has: described columns, rows that stand for a plan's records, and a way back to those."""

from collections import Counter
from collections.abc import Callable, Hashable, Iterable, Mapping, Sequence
from dataclasses import dataclass, field
from functools import cached_property
from hashlib import blake2b
from typing import Any, ClassVar, Literal

from rosterweb.rosters.models import Period
from rosterweb.setup.faults import label
from rosterweb.setup.tables import TABLES
from solver.formats import cells
from solver.formats.table import FILLED, Column
from solver.formats.tables import TABLES as FILES
from solver.plan.duties import needs_of
from solver.plan.model import Plan
from solver.text import Text

Cells = Mapping[str, str]
Input = Literal["text", "number", "date", "flag", "choice", "list", "weekdays"]
# A `fixed` cell is given once, when its row is added. One in the `form` is asked for then, and not kept.
Access = Literal["edit", "fixed", "form", "derived"]
Shape = Literal["rows", "single", "read_only"]

_INPUTS: dict[cells.CellType[Any], Input] = {
    cells.NUMBER: "number",
    cells.WHOLE: "number",
    cells.HOURS: "number",
    cells.DATE: "date",
    cells.FLAG: "flag",
    cells.WISH: "choice",
    cells.NAMES: "list",
}
NOTHING = Text("", "")


class CellError(ValueError):
    """A row's cells can each be read, but make no record."""

    def __init__(self, column: str, cause: Text) -> None:
        super().__init__(cause)
        self.column, self.cause = column, cause


@dataclass(frozen=True)
class Field:
    column: Column
    hint: Text = NOTHING
    example: str = ""
    access: Access = "edit"
    entered_as: Input | None = None

    @property
    def name(self) -> str:
        return self.column.field

    @property
    def input(self) -> Input:
        return self.entered_as or _INPUTS.get(self.column.type, "text")

    @property
    def default(self) -> str:
        return "" if self.column.empty is FILLED or self.column.needed else self.spell(self.column.empty)

    def spell(self, value: object) -> str:
        return "" if value is None else self.column.type.spell(value)


def derived(name: str, entered_as: Input = "text") -> Field:
    return Field(Column(name, cells.TEXT, ""), access="derived", entered_as=entered_as)


def columns_of(file: str) -> dict[str, Column]:
    return {column.field: column for table in FILES if table.name == file for column in table.columns}


@dataclass(frozen=True)
class Entry:
    """One row. `notes` are its derived cells, and `alert` says that it needs attention."""

    records: tuple[Any, ...]
    cells: Cells
    notes: Mapping[str, str | Text] = field(default_factory=dict)
    alert: bool = False


class Sheet:
    """`table` is the one that `revise` knows its records by."""

    name: ClassVar[str]
    table: ClassVar[str]
    hint: ClassVar[Text]
    fields: ClassVar[tuple[Field, ...]]
    shape: ClassVar[Shape] = "rows"

    def __init__(self, period: Period, plan: Plan) -> None:
        self.period, self.plan = period, plan

    def records(self) -> Sequence[Any]:
        return TABLES[self.table].read(self.plan)

    def entries(self) -> Iterable[Entry]:
        return (Entry((record,), self.spelt(record), self.notes(record)) for record in self.records())

    def notes(self, record: Any) -> Mapping[str, str | Text]:
        return {}

    def spelt(self, record: Any) -> Cells:
        return {each.name: each.spell(getattr(record, each.name)) for each in self.kept}

    def build(self, values: dict[str, Any], old: Entry | None) -> Sequence[Any]:
        """The records that a row stands for. May raise CellError."""
        builder: Callable[..., Any] = next(table.build for table in FILES if table.name == self.table)
        return [builder(**values)]

    def completed(self, given: Cells) -> Cells:
        """A new row's cells, with what can be told of those left empty."""
        return given

    def key(self, record: Any) -> Hashable:
        return TABLES[self.table].key(record)

    def label(self, record: Any) -> Text:
        return label(self.plan, record)

    def options(self) -> Mapping[str, Mapping[str, str | Text]]:
        """By column, the values to offer, each with its label."""
        return {}

    @cached_property
    def kept(self) -> list[Field]:
        return [each for each in self.fields if each.access in ("edit", "fixed")]

    @cached_property
    def rows(self) -> dict[str, Entry]:
        """By an id that changes with the row, so that nobody changes one that they have not seen."""
        seen: Counter[str] = Counter()
        found = {}
        for entry in self.entries():
            text = repr(list((entry.cells or entry.notes).values()))
            seen[text] += 1
            found[blake2b(f"{seen[text]}{text}".encode(), digest_size=8).hexdigest()] = entry
        return found


def offered(values: Iterable[str]) -> dict[str, str]:
    return dict.fromkeys(sorted(set(values) - {""}), "")


def roles_in(plan: Plan) -> set[str]:
    on_flights = (role for flight in plan.flights for role, _ in flight.crew)
    return {*on_flights, *(name for row in plan.demand for name in needs_of(row.role))}


def qualifications_in(plan: Plan) -> set[str]:
    return {
        *roles_in(plan),
        *(name for flight in plan.flights for name in flight.qualifications),
        *(name for person in plan.people for name in (person.rank, *person.qualifications)),
        *(held.qualification for held in plan.certifications),
    }
