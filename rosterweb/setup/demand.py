"""Demand in a form where no row hides another, so that each can be changed by itself."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import replace

from solver.plan.model import DayPattern, Demand, Weekday


def spelt_out(demand: Iterable[Demand]) -> tuple[Demand, ...]:
    """The same demand, with one row at most for each weekday or date of a shift and role."""
    lines: dict[tuple[str, str], dict[DayPattern, Demand]] = defaultdict(dict)
    for row in demand:
        line = lines[row.shift, row.role]
        for day in Weekday if row.day is None else [row.day]:
            if isinstance(day, Weekday):
                for hidden in [date for date in line if isinstance(date, dt.date) and date.weekday() == day]:
                    del line[hidden]
            line[day] = replace(row, day=day)
    return weekdays_first(row for line in lines.values() for row in line.values())


def weekdays_first(demand: Iterable[Demand]) -> tuple[Demand, ...]:
    return tuple(sorted(demand, key=lambda row: isinstance(row.day, dt.date)))


def folded(demand: Iterable[Demand]) -> tuple[Demand, ...]:
    """Rows that are spelt out, with one for every day in place of seven alike. Dates outrank weekdays."""
    rows = spelt_out(weekdays_first(demand))
    weekly = set(rows)

    def fold(row: Demand) -> Demand:
        is_daily = isinstance(row.day, Weekday) and all(replace(row, day=day) in weekly for day in Weekday)
        return replace(row, day=None) if is_daily else row

    return tuple(dict.fromkeys(map(fold, rows)))
