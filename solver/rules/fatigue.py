"""Limits on fatigue, one class for each model."""

import math
from abc import abstractmethod
from collections import defaultdict
from collections.abc import Iterator, Mapping, Sequence
from dataclasses import replace
from typing import Annotated, Literal, Self

from pydantic import Field

from solver.fatigue import points, reservoir, work_history
from solver.plan.duties import Line
from solver.plan.model import Plan
from solver.plan.tasks import Tasks
from solver.plan.time import HOUR
from solver.rules.base import TOLERANCE, Breach, LineRule
from solver.rules.gauges import Amount, Feature, Reservoir, Strain, Window
from solver.rules.primitives import Level, Limit, weigh
from solver.spec import Days, Id, Number
from solver.text import Text

# The engines count in whole numbers, so a score that is paid for must be a whole number of some unit.
_PRICED_DIGITS = 2

_TIRED = Text(
    "fatigue reaches {actual:g}; at most {limit:g} allowed", "疲勞指數達 {actual:g}，上限為 {limit:g}"
)


class MaxFatigue(LineRule):
    kind = "max_fatigue"
    title = Text("Fatigue limit", "疲勞上限")

    limit: Number

    @abstractmethod
    def scores(self, line: Line) -> dict[int, list[float]]:
        """The line's fatigue at each moment that the model judges, by day."""

    def peak(self, line: Line) -> float:
        return max([0, *map(max, self.scores(line).values())])

    def check(self, line: Line) -> Iterator[Breach]:
        calendar = line.calendar
        for day, scores in self.scores(line).items():
            if (score := max(scores)) > self.limit + TOLERANCE:
                # Rounded up, so that a breach never reads as equal to its limit.
                text = _TIRED.format(actual=math.ceil(round(score * 10, 6)) / 10, limit=self.limit)
                begun = [duty for duty in line.duties if duty.day <= day]
                running = [duty for duty in begun if duty.end > calendar.minute(day)]
                over = sum(max(0, each - self.limit) for each in scores)
                yield Breach(text, running or begun[-1:], score, self.limit, (day, day), over)


class MaxReservoirFatigue(MaxFatigue):
    charged_for = Text("point over, on each day", "每日超出的點數")
    meaning = Text(
        "No day ends with the reservoir's level above `limit`. Each credited hour adds `rise`, and each"
        " other hour of the day takes off `fall`.",
        "每日結束時的疲勞水位不得超過 `limit`。每一計入工時增加 `rise`，當天其餘每小時減少 `fall`。",
    )

    model: Literal["reservoir"] = "reservoir"
    rise: Number
    fall: Number

    def scores(self, line: Line) -> dict[int, list[float]]:
        return {day: [level] for day, level in reservoir.levels(line, self.rise, self.fall).items()}

    def lower(self, tasks: Tasks) -> Iterator[Level]:
        steps = [
            {task: (self.rise + self.fall) * tasks.duties[task].credit for task in tasks.starting(day)}
            for day in range(tasks.first_day, tasks.calendar.days)
        ]
        yield Level(steps, 24 * self.fall, self.limit, first_limited=-tasks.first_day)

    def gauge(self, plan: Plan) -> Reservoir:
        return Reservoir(Amount({Feature.CREDIT: self.rise + self.fall}), 24 * self.fall, self.limit)


class MaxWorkHistoryFatigue(MaxFatigue):
    charged_for = Text("point over, in each hour on duty", "每一執勤小時超出的點數")
    meaning = Text(
        "No hour with work in it has a `work_history` score above `limit`.",
        "任何有工作的小時，其 `work_history` 疲勞指數不得超過 `limit`。",
    )

    model: Literal["work_history"] = "work_history"

    def scores(self, line: Line) -> dict[int, list[float]]:
        return work_history.hourly_scores(line, None if self.is_hard else _PRICED_DIGITS)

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

    def lower_soft(self, tasks: Tasks) -> Iterator[Limit]:
        for limit in self.lower(tasks):
            weights = {task: round(weight, _PRICED_DIGITS) for task, weight in limit.weights.items()}
            yield replace(limit, weights=weights)

    def gauge(self, plan: Plan) -> Strain:
        return Strain(self.limit)


class MaxPointsFatigue(MaxFatigue):
    charged_for = Text("point over, on each working day", "每一出勤日超出的點數")
    meaning = Text(
        "The `days` that end with any working day add up to at most `limit`. A shift scores its entry in"
        " `points`, or else 0, and a day off scores `day_off`, which is 0 or less.",
        "以任一出勤日結束的 `days` 天內，點數合計不得超過 `limit`。班別依 `points` 計點（未列出者為 0），"
        "休假日計 `day_off`（0 或負數）。",
    )

    model: Literal["points"] = "points"
    days: Days
    points: Annotated[dict[Id, Number], Field(min_length=1)]
    day_off: Annotated[float, Field(strict=True, ge=-100_000, le=0)] = 0

    def __hash__(self) -> int:
        return hash((self.limit, self.days, frozenset(self.points.items())))

    @property
    def shift_ids(self) -> dict[str, tuple[str, ...]]:
        return {"points": tuple(self.points)}

    def with_aliases(self, aliases: Mapping[str, Sequence[str]]) -> list[Self]:
        further = {alias: score for shift, score in self.points.items() for alias in aliases.get(shift, ())}
        return [self.model_copy(update={"points": further | self.points})]

    def scores(self, line: Line) -> dict[int, list[float]]:
        totals = points.totals(line, self.points, self.day_off, self.days)
        return {day: [total] for day, total in totals.items()}

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        # From a window of days off, each working day takes back its relief.
        for last in range(tasks.calendar.days):
            first = max(last - self.days + 1, tasks.first_day)
            scored = [(t, self.points.get(tasks.duties[t].activity, 0)) for t in tasks.starting(first, last)]
            scored += [(tasks.working(day), -self.day_off) for day in range(first, last + 1)]
            # A day off never raises the total, so a hard limit holds then too, history aside.
            when = None if self.is_hard and first >= 0 else tasks.working(last)
            yield Limit(weigh(scored), self.limit - self.day_off * self.days, when)

    def gauge(self, plan: Plan) -> Window:
        scored = Amount({Feature.WORKING_DAYS: -self.day_off}, self.points)
        return Window(scored, self.days, self.limit - self.day_off * self.days, on_working_days=True)
