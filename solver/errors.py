"""What is wrong with an input, and where."""

from collections.abc import Iterable
from dataclasses import dataclass

from solver.text import Language, Text

_ROW = Text("row {row}", "第 {row} 列")
_COLUMN = Text("column {column}", "欄位 {column}")


@dataclass(frozen=True)
class Problem:
    """One fault. In a table, `row` counts as a spreadsheet does; in plan.toml, `column` is the key."""

    cause: Text
    file: str = ""
    row: int | None = None
    column: str = ""

    def message(self, language: Language = "en") -> str:
        place = [self.file] if self.file else []
        if self.row is not None:
            place.append(_ROW.format(row=self.row).say(language))
        if self.column:
            in_table = self.file.endswith(".csv")
            place.append(_COLUMN.format(column=self.column).say(language) if in_table else self.column)
        comma, colon = ("，", "：") if language == "zh-Hant" else (", ", ": ")
        return colon.join(filter(None, [comma.join(place), self.cause.say(language)]))


class InputError(ValueError):
    """Input that cannot be used, with every fault that was found in it."""

    def __init__(self, problems: Iterable[Problem]) -> None:
        self.problems = tuple(problems)
        super().__init__(self.problems)

    def __str__(self) -> str:
        return "\n".join(problem.message() for problem in self.problems)


class UnsupportedError(InputError):
    """Sound input that asks for something this release cannot do."""
