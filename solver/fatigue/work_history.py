"""Fatigue from the last seven days of work, weighted by how recent it is and by the time of day."""

import math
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


def peaks(line: Line) -> list[tuple[Duty, float]]:
    """The highest score in each duty of the period."""
    if not line.in_period:
        return []
    calendar = line.calendar
    first = hours_of(line.in_period[0], calendar).start - MEMORY_HOURS
    hours = range(first, max(hours_of(duty, calendar).stop for duty in line.duties))
    opens = calendar.minute(0) + np.arange(hours.start, hours.stop) * HOUR
    work = np.zeros(len(hours))
    for duty in line.duties:
        work += np.clip(np.minimum(duty.end, opens + HOUR) - np.maximum(duty.start, opens), 0, None) / HOUR
    clock = _clock(calendar, hours)
    load = np.convolve(work * (1 + CLOCK_EFFECT_ON_WORK * clock), _FADING)[: len(hours)]
    scores = SCALE * np.exp(CLOCK_EFFECT_NOW * clock) * load
    spans = ((duty, hours_of(duty, calendar)) for duty in line.in_period)
    return [
        (duty, float(scores[span.start - first : span.stop - first].max(initial=0))) for duty, span in spans
    ]


@lru_cache(maxsize=256)
def _clock(calendar: Calendar, hours: range) -> NDArray[np.float64]:
    return np.array([circadian(calendar, hour) for hour in hours])
