"""Fatigue as fixed points for each shift and each day off, added up over a window of days."""

from collections import defaultdict
from collections.abc import Mapping

from solver.plan.duties import Line


def totals(line: Line, points: Mapping[str, float], day_off: float, days: int) -> dict[int, float]:
    """For each working day of the period, the total of the `days` that end with it.

    Days before the first known duty are days off.
    """
    earned: dict[int, float] = defaultdict(float)
    for duty in line.duties:
        earned[duty.day] += points.get(duty.activity, 0)
    working = line.working_days
    return {
        last: sum(earned[day] if day in working else day_off for day in range(last - days + 1, last + 1))
        for last in sorted(filter(line.calendar.holds, working))
    }
