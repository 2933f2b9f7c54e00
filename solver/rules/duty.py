"""Limits on a single duty or trip."""

from collections.abc import Iterator

from solver.plan.duties import Line
from solver.plan.tasks import Tasks
from solver.plan.time import HOUR, format_hours
from solver.rules.base import TOLERANCE, Breach, LineRule
from solver.rules.primitives import Limit, at_most
from solver.spec import Count, Hours, Parameters
from solver.text import Text

_LONG_DUTY = Text(
    "{duty} lasts {actual} h; at most {limit} h allowed", "{duty} 長達 {actual} 小時，上限為 {limit} 小時"
)


class LongHaul(Parameters):
    leg_over_hours: Hours
    legs: Count | None = None
    block_hours: Hours | None = None
    fdp_hours: Hours | None = None
    duty_hours: Hours | None = None


class DutyLimits(LineRule):
    kind = "duty_limits"
    title = Text("Duty limits", "單次勤務上限")
    charged_for = Text("hour over", "超出的小時")
    meaning = Text(
        "No duty lasts longer than `duty_hours`. The other parameters limit flight duties, never a shift.",
        "單次勤務不得超過 `duty_hours`。其餘參數只限制飛航勤務，不影響班別。",
    )

    duty_hours: Hours | None = None
    legs: Count | None = None
    block_hours: Hours | None = None
    fdp_hours: Hours | None = None
    long_haul: LongHaul | None = None

    def check(self, line: Line) -> Iterator[Breach]:
        for duty in line.in_period:
            if self.duty_hours is not None and duty.hours > self.duty_hours + TOLERANCE:
                text = _LONG_DUTY.format(
                    duty=duty.activity, actual=format_hours(duty.hours), limit=format_hours(self.duty_hours)
                )
                yield Breach(text, (duty,), duty.hours, self.duty_hours)

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        if self.duty_hours is not None:
            too_long = tasks.end - tasks.start > (self.duty_hours + TOLERANCE) * HOUR
            yield at_most(0, (task for task in tasks.in_period if too_long[task]))

    def lower_soft(self, tasks: Tasks) -> Iterator[Limit]:
        for limit in self.lower(tasks):
            yield Limit(
                {task: tasks.duties[task].hours - (self.duty_hours or 0) for task in limit.weights}, 0
            )


class TripLimits(LineRule):
    kind = "trip_limits"
    title = Text("Trip limits", "單次行程上限")
    charged_for = Text("duty or hour over", "超出的勤務或小時")
    meaning = Text(
        "A trip of flights has at most `duties` duties and lasts at most `hours`. A shift is no trip.",
        "由航班組成的行程至多 `duties` 個勤務、`hours` 小時。班別不算行程。",
    )

    duties: Count | None = None
    hours: Hours | None = None

    def check(self, line: Line) -> Iterator[Breach]:
        return iter(())

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        return iter(())
