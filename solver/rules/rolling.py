"""A limit on the hours in any window of the clock, wherever it opens."""

import math
from collections.abc import Iterator
from typing import Annotated, Literal

import numpy as np
from pydantic import Field

from solver.plan.duties import Duty, Line
from solver.plan.model import Plan
from solver.plan.tasks import Tasks
from solver.plan.time import HOUR, format_hours
from solver.rules.base import TOLERANCE, Breach, LineRule
from solver.rules.gauges import Rolling
from solver.rules.primitives import Limit
from solver.spec import Hours
from solver.text import Text

_OVER = Text(
    "{actual} h {what} in the {window} h to {until}; at most {limit} h allowed",
    "至 {until} 為止的 {window} 小時內{what} {actual} 小時，上限為 {limit} 小時",
)
_MEASURES = {"work": Text("of work", "工作"), "duty": Text("on duty", "執勤")}


class MaxRollingHours(LineRule):
    """A window is at its fullest when it closes with a span that counts, so only those are judged."""

    kind = "max_rolling_hours"
    title = Text("Maximum hours by the clock", "連續時段內最高時數")
    charged_for = Text("hour over, at the end of each stretch of work", "每段工作結束時超出的小時")
    meaning = Text(
        "At most `hours` in any `window` hours, counting the part of each duty that lies inside, history"
        " included. `work` leaves out unpaid breaks; `duty` counts them.",
        "任意連續 `window` 小時內至多 `hours`，每個勤務只計落在其中的部分（含歷史紀錄）。"
        "`work` 不計無薪休息時段，`duty` 則計入。",
    )

    hours: Hours
    window: Annotated[Hours, Field(gt=0)]
    measure: Literal["work", "duty"] = "work"

    @property
    def days(self) -> int:
        """How far back it looks."""
        return math.ceil(self.window / 24)

    def _spans(self, duty: Duty) -> list[tuple[int, int]]:
        return duty.stretches if self.measure == "work" else [(duty.start, duty.end)]

    def check(self, line: Line) -> Iterator[Breach]:
        spans = [(duty, start, end) for duty in line.duties for start, end in self._spans(duty)]
        for last, _, closes in spans:
            if last.is_past:
                continue
            opens = closes - self.window * HOUR
            inside = [(duty, start, end) for duty, start, end in spans if end > opens and start < closes]
            total = sum(min(end, closes) - max(start, opens) for _, start, end in inside) / HOUR
            if total > self.hours + TOLERANCE:
                text = _OVER.format(
                    actual=format_hours(total),
                    what=_MEASURES[self.measure],
                    window=format_hours(self.window),
                    until=f"{line.calendar.local(closes):%H:%M}",
                    limit=format_hours(self.hours),
                )
                yield Breach(text, [duty for duty, _, _ in inside], total, self.hours)

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        spans = [(task, *span) for task, duty in enumerate(tasks.duties) for span in self._spans(duty)]
        owners, starts, ends = np.array(spans, dtype=np.int64).reshape(-1, 3).T
        for task, _, closes in spans:
            if tasks.duties[task].day >= 0:
                minutes = np.minimum(ends, closes) - np.maximum(starts, closes - self.window * HOUR)
                hours = np.bincount(owners, np.maximum(0, minutes)) / HOUR
                weights = {other: float(hours[other]) for other in np.flatnonzero(hours).tolist()}
                # A hard limit holds for every window, unless history alone can overfill it.
                always = self.is_hard and tasks.duties[min(weights, default=task)].day >= 0
                yield Limit(weights, self.hours, when=None if always else task)

    def gauge(self, plan: Plan) -> Rolling:
        return Rolling(self.window, self.hours, less_breaks=self.measure == "work")
