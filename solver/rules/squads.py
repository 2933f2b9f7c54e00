"""Who may share a squad."""

from collections.abc import Iterator

from solver.plan.duties import Line
from solver.plan.model import Plan
from solver.plan.tasks import Tasks
from solver.rules.base import Breach, Rule
from solver.rules.primitives import Apart, Limit
from solver.spec import Ids
from solver.text import Text


class KeepApart(Rule):
    """This binds squads, not lines, so the checker reads `people` where it meets squads."""

    kind = "keep_apart"
    title = Text("Keep apart", "不得同組")
    meaning = Text("No two of `people` are in one squad.", "`people` 之中任兩人不得在同一小組。")

    people: Ids

    def check(self, line: Line) -> Iterator[Breach]:
        return iter(())

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        return iter(())

    def terms(self, plan: Plan, tasks: Tasks) -> Iterator[Apart]:
        yield Apart([index for index, person in enumerate(plan.people) if self.applies_to(person)])
