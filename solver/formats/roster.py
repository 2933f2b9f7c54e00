"""roster.csv."""

import os
from pathlib import Path

from solver.errors import InputError, Problem
from solver.formats.faults import Faults, OnIgnored, UnreadableError
from solver.formats.grid import encode_grid
from solver.formats.saving import save_file
from solver.formats.source import read_file
from solver.formats.table import read_table, write_table
from solver.formats.tables import ROSTER
from solver.plan.model import Roster


def read_roster(path: str | os.PathLike[str], *, on_ignored: OnIgnored | None = None) -> Roster:
    """Rows are taken as they stand: it is the checker that reports an unknown person or activity."""
    file = os.fspath(path)
    try:
        data = read_file(Path(path))
    except UnreadableError as error:
        raise InputError([Problem(error.cause, file)]) from None
    faults = Faults(on_ignored)
    sheet = read_table(ROSTER, file, data, faults)
    faults.raise_any()
    return sheet.records


def roster_csv(roster: Roster) -> str:
    return write_table(ROSTER, roster)


def write_roster(roster: Roster, path: str | os.PathLike[str]) -> None:
    """Write the whole file, or raise InputError and leave what was there."""
    save_file(Path(path), encode_grid(roster_csv(roster)))
