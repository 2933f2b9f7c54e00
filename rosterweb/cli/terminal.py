"""What the commands print. Results go to standard output, and everything else to standard error."""

import io
import json
import os
import re
import sys
from collections import Counter
from collections.abc import Sequence

from rich.cells import cell_len
from rich.console import Console

from solver import Problem
from solver.text import Language, Text

_PER_COLUMN = 20
# Control characters, and those that reverse the direction of the text around them.
_UNSAFE = re.compile("[\x00-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069]")
_NOTE = Text("Note: {note}", "注意：{note}")
_MORE = Text("and {count} more rows with a fault here", "此處另有 {count} 列有誤")
_PROBLEMS = Text("Problems to put right: {count}", "需要修正的問題：{count} 個")


class _Console(Console):
    def on_broken_pipe(self) -> None:
        """Rich would exit with 1, but a reader that has seen enough changes nothing about the result."""
        self.quiet = True
        os.dup2(os.open(os.devnull, os.O_WRONLY), self.file.fileno())


class Terminal:
    def __init__(self, language: Language) -> None:
        self.language = language
        for stream in (sys.stdout, sys.stderr):
            if isinstance(stream, io.TextIOWrapper):
                stream.reconfigure(errors="backslashreplace")
        self.out, self.err = (
            _Console(stderr=stderr, markup=False, emoji=False, highlight=False) for stderr in (False, True)
        )

    def spell(self, text: Text | str) -> str:
        """In the user's language, with nothing in it that a terminal would obey."""
        said = text if isinstance(text, str) else text.say(self.language)
        return _UNSAFE.sub(lambda found: ascii(found[0])[1:-1], said)

    def print(self, text: Text | str = "", style: str | None = None) -> None:
        self.out.out(self.spell(text), style=style)

    def print_table(self, rows: Sequence[Sequence[Text | str]], alignment: str) -> None:
        """`alignment` has `<` or `>` for each column. A Chinese character takes two cells."""
        spelt = [[self.spell(cell) for cell in row] for row in rows]
        widths = [max(map(cell_len, column)) for column in zip(*spelt, strict=True)]
        for row in spelt:
            line = ""
            for cell, width, side in zip(row, widths, alignment, strict=True):
                space = " " * (width - cell_len(cell))
                line += f"  {space}{cell}" if side == ">" else f"  {cell}{space}"
            self.print(line.rstrip())

    def print_json(self, result: object) -> None:
        self.out.out(json.dumps(result, indent=2))

    def tell(self, text: Text | str, style: str | None = None) -> None:
        self.err.out(self.spell(text), style=style)

    def note(self, problem: Problem) -> None:
        self.tell(_NOTE.format(note=problem.message(self.language)), "yellow")

    def refuse(self, problems: Sequence[Problem]) -> None:
        """One wrong habit can spoil a whole column, which must not push the other faults off the screen."""
        counts: Counter[tuple[str, str]] = Counter()
        for problem in problems:
            counts[problem.file, problem.column] += 1
            if counts[problem.file, problem.column] <= _PER_COLUMN:
                self.tell(problem.message(self.language))
        for (file, column), count in counts.items():
            if count > _PER_COLUMN:
                rest = Problem(_MORE.format(count=count - _PER_COLUMN), file, column=column)
                self.tell(rest.message(self.language))
        if len(problems) > 1:
            self.tell(_PROBLEMS.format(count=len(problems)), "bold red")
