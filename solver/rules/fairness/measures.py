"""What can be shared. Each is counted twice: on a line for the checker, and over facts for the engines."""

from collections.abc import Callable, Mapping
from dataclasses import dataclass, replace
from typing import Literal

from solver.plan.duties import Duty, Line
from solver.plan.model import Kind, Measure
from solver.plan.tasks import Tasks
from solver.rules.gauges import Feature
from solver.rules.primitives import weigh
from solver.text import Text


@dataclass(frozen=True)
class Counting:
    """With `is_relief` the measure is what the `weights` leave of the period's days, as days off are.

    `features` stand for the weights in a plan with flights.
    """

    title: Text
    unit: Literal["hours", "count"]
    on_line: Callable[[Line], float]
    weights: Callable[[Tasks], dict[int, float]]
    features: Mapping[int, float]
    is_relief: bool = False


def by_duty(
    title: Text, unit: Literal["hours", "count"], amount: Callable[[Duty], float], feature: Feature
) -> Counting:
    return Counting(
        title,
        unit,
        lambda line: sum(map(amount, line.in_period)),
        lambda tasks: {task: float(size) for task in tasks.in_period if (size := amount(tasks.duties[task]))},
        {feature: 1},
    )


def credited_hours(night_weight: float = 1) -> Counting:
    return Counting(
        Text("Credited hours", "計入工時"),
        "hours",
        lambda line: line.credit(night_weight),
        lambda tasks: tasks.credits(night_weight),
        {Feature.CREDIT: 1, Feature.NIGHT_CREDIT: night_weight - 1},
    )


def _standby_rows(line: Line) -> int:
    placed = zip(line.duties, line.rows_on, strict=True)
    return sum(rows[0].kind is Kind.STANDBY and duty.day >= 0 for duty, rows in placed)


MEASURES: dict[Measure, Counting] = {
    "credit": credited_hours(),
    "block": by_duty(Text("Flight hours", "飛航時數"), "hours", lambda duty: duty.block, Feature.BLOCK),
    "duty": by_duty(Text("Duty hours", "執勤時數"), "hours", lambda duty: duty.hours, Feature.DUTY_HOURS),
    "nights": by_duty(Text("Nights", "夜班次數"), "count", lambda duty: duty.night, Feature.NIGHTS),
    "weekends": Counting(
        Text("Weekends", "週末出勤次數"),
        "count",
        lambda line: line.weekends,
        lambda tasks: weigh((weekend, 1) for weekend in tasks.weekends()),
        {Feature.WEEKENDS: 1},
    ),
    "standby": Counting(
        Text("Standby duties", "待命次數"),
        "count",
        _standby_rows,
        lambda tasks: {task: 1 for task in tasks.in_period if tasks.duties[task].standby},
        {},
    ),
    "days_off": Counting(
        Text("Days off", "休假天數"),
        "count",
        lambda line: line.days_off,
        lambda tasks: weigh((tasks.working(day), 1) for day in range(tasks.calendar.days)),
        {Feature.WORKING_DAYS: 1},
        is_relief=True,
    ),
    "away": replace(
        by_duty(
            Text("Hours away", "外站時數"), "hours", lambda duty: duty.hours * (duty.days > 1), Feature.AWAY
        ),
        on_line=lambda line: line.hours_away,
    ),
}
