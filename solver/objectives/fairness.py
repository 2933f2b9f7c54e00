"""Objectives about sharing work evenly."""

from typing import Literal

from solver.objectives.base import Objective
from solver.objectives.primitives import FlightGoal, Goal
from solver.plan.model import Plan
from solver.plan.placement import Placement
from solver.plan.tasks import Tasks
from solver.rules.fairness.measures import MEASURES, credited_hours
from solver.rules.fairness.parameters import Fair, FairnessParameters
from solver.rules.fairness.sharing import Sharing
from solver.rules.primitives import Form
from solver.spec import Hours, Number
from solver.text import Text


class _Even(Fair, Objective):
    def value(self, placed: Placement) -> float:
        return self.excess(placed)

    def lower(self, plan: Plan, tasks: Tasks) -> Goal:
        return Goal(terms=self.sharing(plan).lower(plan, tasks))

    def lower_flights(self, plan: Plan) -> FlightGoal:
        return FlightGoal(self.sharing(plan).lower_flights(plan))


class Fairness(FairnessParameters, _Even):
    meaning = Text(
        "How far the `range` of people's figures, or for a `band` each one's distance from their mean, is"
        " beyond `tolerance`, added up over the groups that `within` makes.",
        "各群組內，人員數值的最大差距（`range`）或每人與平均的距離（`band`）"
        "超過 `tolerance` 的部分，再將各群組加總。",
    )

    @property
    def unit(self) -> Literal["hours", "count"]:  # type: ignore[override]
        return MEASURES[self.measure].unit


class HoursRange(_Even):
    kind = "hours_range"
    title = Text("Hours range", "工時差距")
    meaning = Text(
        "The most hours that anyone has, less the fewest. A night duty's hours count `night_weight` times.",
        "最多工時減最少工時。夜班時數乘以 `night_weight`。",
    )
    unit = "hours"

    night_weight: Number = 1

    def sharing(self, plan: Plan) -> Sharing:
        return Sharing("credit", credited_hours(self.night_weight), Form.RANGE, range(len(plan.people)))


class HighestHours(_Even):
    kind = "highest_hours"
    title = Text("Highest hours", "最高工時")
    meaning = Text(
        "The most hours that anyone has. A night duty's hours count `night_weight` times.",
        "工時最多者的時數。夜班時數乘以 `night_weight`。",
    )
    unit = "hours"

    night_weight: Number = 1

    def sharing(self, plan: Plan) -> Sharing:
        return Sharing("credit", credited_hours(self.night_weight), Form.HIGHEST, range(len(plan.people)))


class HoursBand(_Even):
    kind = "hours_band"
    title = Text("Hours outside the band", "超出區間的工時")
    meaning = Text(
        "Over all people, how far each lies beyond `hours` from the mean of their base.",
        "每人工時偏離所屬基地平均超過 `hours` 的部分之總和。",
    )
    unit = "hours"

    hours: Hours

    def sharing(self, plan: Plan) -> Sharing:
        return Sharing("credit", credited_hours(), Form.BAND, range(len(plan.people)), "base", self.hours)
