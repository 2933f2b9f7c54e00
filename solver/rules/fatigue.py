"""Limits on fatigue, one class for each model."""

import math
from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterator
from typing import Literal

from solver.fatigue import reservoir, work_history
from solver.plan.duties import Line
from solver.plan.tasks import Tasks
from solver.plan.time import HOUR
from solver.rules.base import TOLERANCE, Breach, Rule
from solver.rules.primitives import Level, Limit
from solver.spec import Number
from solver.text import Text

_TIRED = Text(
    "fatigue reaches {actual:g}; at most {limit:g} allowed", "疲勞指數達 {actual:g}，上限為 {limit:g}"
)


class MaxFatigue(Rule):
    kind = "max_fatigue"
    title = Text("Fatigue limit", "疲勞上限")

    limit: Number

    @abstractmethod
    def daily(self, line: Line) -> dict[int, float]:
        """The line's highest fatigue on each day that the model judges."""

    def check(self, line: Line) -> Iterator[Breach]:
        calendar = line.calendar
        for day, score in self.daily(line).items():
            if score > self.limit + TOLERANCE:
                # Rounded up, so that a breach never reads as equal to its limit.
                text = _TIRED.format(actual=math.ceil(round(score * 10, 6)) / 10, limit=self.limit)
                begun = [duty for duty in line.duties if duty.day <= day]
                running = [duty for duty in begun if duty.end > calendar.minute(day)]
                yield Breach(text, running or begun[-1:], score, self.limit, (day, day))


class MaxReservoirFatigue(MaxFatigue):
    meaning = Text(
        "No day ends with the reservoir's level above `limit`. Each credited hour adds `rise`, and each"
        " other hour of the day takes off `fall`.",
        "每日結束時的疲勞水位不得超過 `limit`。每一計入工時增加 `rise`，當天其餘每小時減少 `fall`。",
    )

    model: Literal["reservoir"] = "reservoir"
    rise: Number
    fall: Number

    def daily(self, line: Line) -> dict[int, float]:
        return reservoir.levels(line, self.rise, self.fall)

    def lower(self, tasks: Tasks) -> Iterator[Level]:
        steps = [
            {task: (self.rise + self.fall) * tasks.duties[task].credit for task in tasks.starting(day)}
            for day in range(tasks.first_day, tasks.calendar.days)
        ]
        yield Level(steps, 24 * self.fall, self.limit, first_limited=-tasks.first_day)


class MaxWorkHistoryFatigue(MaxFatigue):
    meaning = Text(
        "No hour with work in it has a `work_history` score above `limit`.",
        "任何有工作的小時，其 `work_history` 疲勞指數不得超過 `limit`。",
    )

    model: Literal["work_history"] = "work_history"

    def daily(self, line: Line) -> dict[int, float]:
        return work_history.peaks(line)

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        # The score is linear in the duties: each adds a fixed amount to each later hour.
        calendar, memory = tasks.calendar, work_history.MEMORY_HOURS
        origin = calendar.minute(0)
        loads: list[list[tuple[int, float]]] = []
        at_work: dict[int, list[int]] = defaultdict(list)
        for task, duty in enumerate(tasks.duties):
            loads.append([])
            for hour in work_history.hours_of(duty, calendar):
                opens = origin + hour * HOUR
                share = (min(duty.end, opens + HOUR) - max(duty.start, opens)) / HOUR
                strain = 1 + work_history.CLOCK_EFFECT_ON_WORK * work_history.circadian(calendar, hour)
                loads[task].append((hour, share * strain))
                if hour >= 0:
                    at_work[hour].append(task)
        for now, working in at_work.items():
            clock = work_history.circadian(calendar, now)
            factor = work_history.SCALE * math.exp(work_history.CLOCK_EFFECT_NOW * clock)
            closes = origin + (now + 1) * HOUR
            weights = {
                task: factor
                * sum(
                    load * (1 - (now - hour) / memory)
                    for hour, load in loads[task]
                    if 0 <= now - hour < memory
                )
                for task in tasks.touching(closes - memory * HOUR, closes)
            }
            yield Limit(weights, self.limit, when=tasks.any_of(working))
