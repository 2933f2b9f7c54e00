"""Fairness as a rule."""

from collections.abc import Iterator

from solver.plan.model import Plan
from solver.plan.placement import Placement
from solver.plan.tasks import Tasks
from solver.plan.time import format_hours
from solver.rules.base import TOLERANCE, GroupBreach, GroupRule
from solver.rules.fairness.parameters import FairnessParameters
from solver.rules.primitives import Spread
from solver.text import Text

_APART = Text(
    "{what}{group}: {highest} is {actual} above {lowest}; at most {limit} allowed",
    "{what}{group}：{highest} 比 {lowest} 多 {actual}，上限為 {limit}",
)
_ABOVE = Text(
    "{what}{group}: {actual} above the mean; at most {limit} allowed",
    "{what}{group}：高於平均 {actual}，上限為 {limit}",
)
_BELOW = Text(
    "{what}{group}: {actual} below the mean; at most {limit} allowed",
    "{what}{group}：低於平均 {actual}，上限為 {limit}",
)
_GROUP = Text(" ({name})", "（{name}）")
_HOURS = Text("{hours} h", "{hours} 小時")


class FairnessRule(FairnessParameters, GroupRule):
    charged_for = Text("hour or count beyond the tolerance", "超出容許值的小時或次數")
    meaning = Text(
        "In each group, the `range` of people's figures, or for a `band` each one's distance from their mean,"
        " is at most `tolerance`.",
        "各群組內，人員數值的最大差距（`range`）或每人與平均的距離（`band`）不得超過 `tolerance`。",
    )

    def check(self, placed: Placement) -> Iterator[GroupBreach]:
        if not self.excess(placed):
            return
        sharing = self.sharing(placed.plan)

        def spell(value: float) -> Text | str:
            in_hours = sharing.counting.unit == "hours"
            return _HOURS.format(hours=format_hours(value)) if in_hours else f"{round(value, 2):g}"

        for found in sharing.unevenness(placed):
            if found.actual > self.tolerance + TOLERANCE:
                sentence = _APART if self.form == "range" else _ABOVE if found.highest else _BELOW
                text = sentence.format(
                    what=sharing.counting.title,
                    group=found.group and _GROUP.format(name=found.group),
                    highest=found.highest,
                    lowest=found.lowest,
                    actual=spell(found.actual),
                    limit=spell(self.tolerance),
                )
                person = "" if self.form == "range" else found.highest or found.lowest
                yield GroupBreach(
                    text, (0, placed.plan.days - 1), found.actual, self.tolerance, person=person
                )

    def terms(self, plan: Plan, tasks: Tasks) -> Iterator[Spread]:
        return iter(self.sharing(plan).lower(plan, tasks, self.rate))

    def flight_terms(self, plan: Plan) -> Iterator[Spread]:
        return iter(self.sharing(plan).lower_flights(plan, self.rate))
