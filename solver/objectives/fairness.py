"""Objectives about sharing hours evenly."""

from collections import defaultdict

from solver.objectives.base import Objective
from solver.objectives.primitives import Goal
from solver.plan.model import Plan
from solver.plan.placement import Placement
from solver.plan.tasks import Tasks
from solver.rules.primitives import Form, Spread
from solver.spec import Hours, Number
from solver.text import Text


class HoursRange(Objective):
    kind = "hours_range"
    title = Text("Hours range", "工時差距")
    meaning = Text(
        "The most hours that anyone has, less the fewest. A night duty's hours count `night_weight` times.",
        "最多工時減最少工時。夜班時數乘以 `night_weight`。",
    )
    unit = "hours"

    night_weight: Number = 1

    def value(self, placed: Placement) -> float:
        hours = [line.credit(self.night_weight) for line in placed.lines.values()]
        return max(hours, default=0) - min(hours, default=0)

    def lower(self, plan: Plan, tasks: Tasks) -> Goal:
        return Goal(terms=[Spread(Form.RANGE, tasks.credits(self.night_weight), [range(len(plan.people))])])


class HighestHours(Objective):
    kind = "highest_hours"
    title = Text("Highest hours", "最高工時")
    meaning = Text(
        "The most hours that anyone has. A night duty's hours count `night_weight` times.",
        "工時最多者的時數。夜班時數乘以 `night_weight`。",
    )
    unit = "hours"

    night_weight: Number = 1

    def value(self, placed: Placement) -> float:
        return max((line.credit(self.night_weight) for line in placed.lines.values()), default=0)

    def lower(self, plan: Plan, tasks: Tasks) -> Goal:
        return Goal(terms=[Spread(Form.HIGHEST, tasks.credits(self.night_weight), [range(len(plan.people))])])


class HoursBand(Objective):
    kind = "hours_band"
    title = Text("Hours outside the band", "超出區間的工時")
    meaning = Text(
        "Over all people, how far each lies beyond `hours` from the mean of their base.",
        "每人工時偏離所屬基地平均超過 `hours` 的部分之總和。",
    )
    unit = "hours"

    hours: Hours

    def value(self, placed: Placement) -> float:
        by_base = defaultdict(list)
        for line in placed.lines.values():
            by_base[line.person.base].append(line.credit())
        total = 0.0
        for hours in by_base.values():
            mean = sum(hours) / len(hours)
            total += sum(max(0, abs(own - mean) - self.hours) for own in hours)
        return total

    def lower(self, plan: Plan, tasks: Tasks) -> Goal:
        groups = defaultdict(list)
        for index, person in enumerate(plan.people):
            groups[person.base].append(index)
        return Goal(terms=[Spread(Form.BAND, tasks.credits(), list(groups.values()), self.hours)])
