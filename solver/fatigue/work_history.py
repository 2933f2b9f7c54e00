"""Fatigue from the last seven days of work, weighted by how recent it is and by the time of day."""

import math
from collections.abc import Iterable
from functools import lru_cache

import numpy as np
from numpy.typing import NDArray

from solver.plan.duties import Duty, Line
from solver.plan.time import HOUR, Calendar

MEMORY_HOURS = 168
# Fitted to ten published scores of a control unit's weeks; docs/rules.md has the calibration.
SCALE = 1.585
CLOCK_EFFECT_NOW = 0.634
CLOCK_EFFECT_ON_WORK = 0.358
LOW_POINT_HOUR = 5

_FADING = 1 - np.arange(MEMORY_HOURS) / MEMORY_HOURS


@lru_cache(maxsize=65536)
def circadian(calendar: Calendar, hour: int) -> float:
    """1 at the body clock's low point, -1 opposite it. Hours count from the period's first midnight."""
    middle = calendar.local(calendar.minute(0) + hour * HOUR + HOUR // 2)
    return math.cos(2 * math.pi * (middle.hour + middle.minute / HOUR - LOW_POINT_HOUR) / 24)


def hours_of(duty: Duty, calendar: Calendar) -> range:
    """The clock hours that a duty touches."""
    origin = calendar.minute(0)
    return range((duty.start - origin) // HOUR, -((origin - duty.end) // HOUR))


def hourly_scores(line: Line, digits: int | None = None) -> dict[int, list[float]]:
    """By day, the score of each hour on duty, from the period's start to the line's end.

    A break counts as work: the shifts to which the constants were fitted had theirs inside.
    With `digits`, what each duty adds to a score is rounded.
    """
    if not line.duties:
        return {}
    calendar = line.calendar
    hours = range(-MEMORY_HOURS, max(0, *(hours_of(duty, calendar).stop for duty in line.duties)))
    clock, day = _clock_and_day(calendar, hours)
    work = _work(line.duties, calendar, hours)
    if digits is None:
        scores = _scores(work, clock)
    else:
        each = [_scores(_work([duty], calendar, hours), clock).round(digits) for duty in line.duties]
        scores = np.sum(each, axis=0)
    found: dict[int, list[float]] = {}
    judged = (work > 0) & (day >= 0)
    for when, score in zip(day[judged].tolist(), scores[judged].tolist(), strict=True):
        found.setdefault(when, []).append(score)
    return found


def _work(duties: Iterable[Duty], calendar: Calendar, hours: range) -> NDArray[np.float64]:
    """The share of each hour that is on duty."""
    work, opens = np.zeros(len(hours)), calendar.minute(0) + hours.start * HOUR
    for duty in duties:
        start, end = max(0, duty.start - opens), duty.end - opens
        if start < end:
            work[start // HOUR : -(-end // HOUR)] += HOUR
            work[start // HOUR] -= start % HOUR
            work[(end - 1) // HOUR] -= -end % HOUR
    return work / HOUR


def _scores(work: NDArray[np.float64], clock: NDArray[np.float64]) -> NDArray[np.float64]:
    load = np.convolve(work * (1 + CLOCK_EFFECT_ON_WORK * clock), _FADING)[: len(work)]
    scores: NDArray[np.float64] = SCALE * np.exp(CLOCK_EFFECT_NOW * clock) * load
    return scores


@lru_cache(maxsize=256)
def _clock_and_day(calendar: Calendar, hours: range) -> tuple[NDArray[np.float64], NDArray[np.int64]]:
    midnights = [calendar.minute(day) for day in range(hours.stop // 24 + 2)]
    days = np.searchsorted(midnights, midnights[0] + np.array(hours) * HOUR, side="right") - 1
    return np.array([circadian(calendar, hour) for hour in hours]), days
