"""A whole plan, to and from its files."""

import os
from dataclasses import replace
from functools import partial
from pathlib import Path
from typing import Any

from solver.errors import Problem
from solver.formats import settings
from solver.formats.faults import Faults, OnIgnored, UnreadableError
from solver.formats.flight_times import in_local_time, in_utc
from solver.formats.grid import encode_grid
from solver.formats.inventory import PLAN_FILES, take_stock
from solver.formats.saving import save_folder
from solver.formats.source import open_plan
from solver.formats.table import Sheet, read_table, write_table
from solver.formats.tables import TABLES
from solver.plan.doubts import doubts
from solver.plan.findings import Finding
from solver.plan.model import Plan
from solver.plan.pins import seatless_pins
from solver.plan.unmatched import unmatched_names
from solver.plan.validate import findings_of, validate


def read_plan(path: str | os.PathLike[str], *, on_ignored: OnIgnored | None = None) -> Plan:
    """Read a folder or a zip, or raise InputError with every fault in it.

    `on_ignored` is told of each extra column and table that was passed over, and of whatever is valid
    but looks like a slip.
    """
    faults = Faults(on_ignored)
    contents: dict[str, bytes] = {}
    with open_plan(Path(path)) as source:
        names = take_stock(source.names, faults)
        for proper, name in names.items():
            try:
                contents[proper] = source.read(name)
            except UnreadableError as error:
                faults.add(Problem(error.cause, name), (proper.removesuffix(".csv"),))
    period = settings.Settings(contents.get(settings.FILE), faults)
    sheets = {
        table.name: read_table(table, names[table.file], contents[table.file], faults)
        if table.file in contents
        else Sheet(table.file)
        for table in TABLES
    }
    tables: dict[str, Any] = {name: sheet.records for name, sheet in sheets.items()}
    tables["flights"] = tuple(in_utc(sheets["flights"], tables["airports"], faults))
    plan = Plan(**period.values, **tables)
    locate = partial(_locate, period, sheets)
    slips = (found for found, slip in unmatched_names(plan) if slip)
    faults.add_findings([*findings_of(plan), *slips], locate)
    faults.raise_any()
    # Only a sound plan has seats to compare with.
    faults.add_findings(seatless_pins(plan), locate)
    faults.raise_any()
    for found in doubts(plan) if on_ignored else ():
        faults.ignore(locate(found))
    return plan


def _locate(period: settings.Settings, sheets: dict[str, Sheet], found: Finding) -> Problem:
    match found.place:
        case (str(name), int(index), field) if name in sheets:
            table = next(table for table in TABLES if table.name == name)
            column = next(column.name for column in table.columns if column.field == field)
            return Problem(found.cause, sheets[name].file, sheets[name].numbers[index], column)
        case (str(name),) if name in sheets:
            return Problem(found.cause, sheets[name].file)
    return period.locate(found.place, found.cause)


def write_plan(plan: Plan, folder: str | os.PathLike[str]) -> None:
    """Write the whole plan in place of any that is in the folder, or raise InputError and change nothing."""
    validate(plan)
    local = replace(plan, flights=tuple(in_local_time(plan.flights, plan.airports)))
    files = {settings.FILE: settings.write_settings(plan).encode()}
    for table in TABLES:
        if records := getattr(local, table.name):
            files[table.file] = encode_grid(write_table(table, records))
    save_folder(Path(folder), files, PLAN_FILES, marker=settings.FILE)
