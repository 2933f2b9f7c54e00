"""Fatigue as a reservoir that credited hours fill and the rest of the day drains."""

from collections import defaultdict

from solver.plan.duties import Line


def levels(line: Line, rise: float, fall: float) -> dict[int, float]:
    """The level at the end of each day of the period, from 0 before the first known duty."""
    credited: dict[int, float] = defaultdict(float)
    for duty in line.duties:
        credited[duty.day] += duty.credit
    level, found = 0.0, {}
    for day in range(min([0, *credited]), line.calendar.days):
        level = max(0.0, level + rise * credited[day] - fall * (24 - credited[day]))
        if day >= 0:
            found[day] = level
    return found
