"""Totals of hours, duties and days, over the period or over rolling windows."""

from abc import abstractmethod
from collections.abc import Iterator
from typing import ClassVar, Literal

from solver.plan.duties import Duty, Line
from solver.plan.model import Plan
from solver.plan.tasks import Tasks
from solver.plan.time import format_hours
from solver.rules.base import TOLERANCE, Breach, LineRule
from solver.rules.gauges import Amount, Feature, Total, Window, amount_of
from solver.rules.primitives import Limit, at_least, at_most
from solver.spec import Count, Days, Hours, Ids
from solver.text import Text

_OVER = Text("{actual} {span}; at most {limit} allowed", "{span}{actual}，上限為 {limit}")
_UNDER = Text("{actual} {span}; at least {limit} required", "{span}{actual}，下限為 {limit}")
_IN_PERIOD = Text("in the period", "本期間")
_IN_DAYS = Text("in {days} days", "{days} 天內")
_IN_A_DAY = Text("in a day", "一天內")
_HOURS = Text("{hours} h", "{hours} 小時")
_MEASURES = {
    "credit": Text("{hours} h credited", "計入工時 {hours} 小時"),
    "block": Text("{hours} h of block time", "飛航時間 {hours} 小時"),
    "duty": Text("{hours} h on duty", "執勤 {hours} 小時"),
}
_DUTIES = Text("{count} × duty", "有 {count} 個勤務")
_NAMED_SHIFTS = Text("{count} × {shifts}", "有 {count} 次 {shifts}")
_FEW_DAYS_OFF = Text(
    "days off in the period: {actual}; at least {limit} required", "本期間休假 {actual} 天，至少須 {limit} 天"
)
_MANY_WEEKENDS = Text(
    "weekends worked: {actual}; at most {limit} allowed", "有 {actual} 個週末出勤，上限為 {limit} 個"
)


class _Total(LineRule):
    """A bound on the sum of some amount of each duty."""

    is_maximum: ClassVar[bool]

    days: Days | None = None

    @property
    @abstractmethod
    def _bound(self) -> float: ...

    @abstractmethod
    def _amount(self, duty: Duty) -> float: ...

    @abstractmethod
    def _spell(self, total: float) -> tuple[Text, Text | int]:
        """The total and the bound, in words."""

    def check(self, line: Line) -> Iterator[Breach]:
        counted = [(duty, amount) for duty in line.duties if (amount := self._amount(duty))]
        for first, last in self._windows(line):
            inside = [(duty, amount) for duty, amount in counted if first <= duty.day <= last]
            total = sum(amount for _, amount in inside)
            if (total - self._bound if self.is_maximum else self._bound - total) > TOLERANCE:
                actual, limit = self._spell(total)
                span = {None: _IN_PERIOD, 1: _IN_A_DAY}.get(self.days, _IN_DAYS.format(days=self.days))
                text = (_OVER if self.is_maximum else _UNDER).format(actual=actual, limit=limit, span=span)
                yield Breach(text, [duty for duty, _ in inside], total, self._bound, (first, last))

    def _windows(self, line: Line) -> list[tuple[int, int]]:
        if self.days is None:
            return [(0, line.calendar.days - 1)]
        if self.is_maximum:
            last_days = sorted({duty.day for duty in line.judged})
        else:
            last_days = list(range(self.days - 1, line.calendar.days))
        return [(last - self.days + 1, last) for last in last_days]

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        amounts = [self._amount(duty) for duty in tasks.duties]
        period = tasks.calendar.days
        length = self.days or period
        for last in range(period):
            first = last - length + 1
            weights = {task: amounts[task] for task in tasks.starting(first, last) if amounts[task]}
            if self.is_maximum and self.days and (not self.is_hard or max(first, tasks.first_day) < 0):
                # A window that ends on a day without a duty costs nothing, and history alone may overfill it.
                yield Limit(weights, self._bound, when=tasks.any_of(tasks.starting(last)))
            elif self.is_maximum and (first >= 0 or last == period - 1):
                yield Limit(weights, self._bound)
            elif first >= 0:
                yield at_least(self._bound, weights)

    @property
    @abstractmethod
    def _gauged(self) -> Amount: ...

    def gauge(self, plan: Plan) -> Total | Window:
        if self.days is None:
            return Total(self._gauged, self._bound, not self.is_maximum)
        return Window(self._gauged, self.days, self._bound, not self.is_maximum)


class _HoursTotal(_Total):
    hours: Hours
    measure: Literal["credit", "block", "duty"] = "credit"

    @property
    def _bound(self) -> float:
        return self.hours

    def _amount(self, duty: Duty) -> float:
        return {"credit": duty.credit, "block": duty.block, "duty": duty.hours}[self.measure]

    def _spell(self, total: float) -> tuple[Text, Text]:
        actual = _MEASURES[self.measure].format(hours=format_hours(total))
        return actual, _HOURS.format(hours=format_hours(self.hours))

    @property
    def _gauged(self) -> Amount:
        features = {"credit": Feature.CREDIT, "block": Feature.BLOCK, "duty": Feature.DUTY_HOURS}
        return amount_of(features[self.measure])


class MaxHours(_HoursTotal):
    kind = "max_hours"
    title = Text("Maximum hours", "最高時數")
    charged_for = Text("hour over, in each window", "各區間超出的小時")
    meaning = Text(
        "At most `hours` in the period or, with `days`, in every window of that many days that ends on a day"
        " with a duty, history included. A shift has no `block` time.",
        "本期間至多 `hours`；若有 `days`，則適用於每個以有勤務之日結束、長度為該天數的區間（含歷史紀錄）。"
        "班別沒有飛航時間（`block`）。",
    )
    is_maximum = True


class MinHours(_HoursTotal):
    kind = "min_hours"
    title = Text("Minimum hours", "最低時數")
    charged_for = Text("hour short, in each window", "各區間不足的小時")
    meaning = Text(
        "At least `hours` in the period or, with `days`, in every window of that many days inside it.",
        "本期間至少 `hours`；若有 `days`，則適用於期間內每個長度為該天數的區間。",
    )
    is_maximum = False


class _ShiftsTotal(_Total):
    count: Count
    shifts: Ids | None = None

    @property
    def shift_ids(self) -> dict[str, tuple[str, ...]]:
        return {"shifts": self.shifts or ()}

    @property
    def _bound(self) -> float:
        return self.count

    def _amount(self, duty: Duty) -> float:
        return self.shifts is None or duty.activity in self.shifts

    def _spell(self, total: float) -> tuple[Text, int]:
        text = _NAMED_SHIFTS if self.shifts else _DUTIES
        return text.format(count=int(total), shifts="/".join(self.shifts or ())), self.count

    @property
    def _gauged(self) -> Amount:
        return Amount(shifts=dict.fromkeys(self.shifts, 1)) if self.shifts else amount_of(Feature.DUTIES)


class MaxShifts(_ShiftsTotal):
    kind = "max_shifts"
    title = Text("Maximum shifts", "最多班數")
    charged_for = Text("duty over, in each window", "各區間超出的勤務")
    meaning = Text(
        "At most `count` duties, training included, or of the `shifts` named. `days` as in `max_hours`.",
        "勤務（含訓練）或指定的 `shifts` 至多 `count` 次。`days` 同 `max_hours`。",
    )
    is_maximum = True


class MinShifts(_ShiftsTotal):
    kind = "min_shifts"
    title = Text("Minimum shifts", "最少班數")
    charged_for = Text("duty short, in each window", "各區間不足的勤務")
    meaning = Text(
        "At least `count` duties, training included, or of the `shifts` named. `days` as in `min_hours`.",
        "勤務（含訓練）或指定的 `shifts` 至少 `count` 次。`days` 同 `min_hours`。",
    )
    is_maximum = False


class MinDaysOff(LineRule):
    kind = "min_days_off"
    title = Text("Minimum days off", "最少休假日")
    charged_for = Text("day too few", "不足的天數")
    meaning = Text(
        "At least `count` days of the period are occupied by no duty.", "本期間至少 `count` 天沒有任何勤務。"
    )

    count: Count

    def check(self, line: Line) -> Iterator[Breach]:
        if line.days_off < self.count:
            text = _FEW_DAYS_OFF.format(actual=line.days_off, limit=self.count)
            yield Breach(text, line.in_period, line.days_off, self.count, (0, line.calendar.days - 1))

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        period = tasks.calendar.days
        yield at_most(period - self.count, map(tasks.working, range(period)))

    def gauge(self, plan: Plan) -> Total:
        return Total(amount_of(Feature.WORKING_DAYS), plan.days - self.count)


class MaxWeekends(LineRule):
    kind = "max_weekends"
    title = Text("Maximum weekends", "最多週末出勤")
    charged_for = Text("weekend too many", "超出的週末")
    meaning = Text(
        "At most `count` weekends have work on a Saturday or Sunday of the period.",
        "本期間至多 `count` 個週末在週六或週日出勤。",
    )

    count: Count

    def check(self, line: Line) -> Iterator[Breach]:
        if (weekends := line.weekends) > self.count:
            worked = line.weekend_days
            duties = [duty for duty in line.duties if any(day in worked for day in duty.occupied)]
            text = _MANY_WEEKENDS.format(actual=weekends, limit=self.count)
            yield Breach(text, duties, weekends, self.count, (min(worked), max(worked)))

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        yield at_most(self.count, tasks.weekends())

    def gauge(self, plan: Plan) -> Total:
        return Total(amount_of(Feature.WEEKENDS), self.count)
