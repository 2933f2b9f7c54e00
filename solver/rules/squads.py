"""Who may share a squad."""

from collections.abc import Iterator
from typing import Self

from pydantic import model_validator
from pydantic_core import PydanticCustomError

from solver.plan.model import Plan
from solver.plan.placement import Placement
from solver.plan.tasks import Tasks
from solver.rules.base import GroupBreach, GroupRule
from solver.rules.gauges import FlightTerm
from solver.rules.primitives import Apart
from solver.text import Text

_TOGETHER = Text("{people} are together in squad {squad} on {shift}", "{people} 同在 {shift} 的小組 {squad}")


class KeepApart(GroupRule):
    kind = "keep_apart"
    title = Text("Keep apart", "不得同組")
    charged_for = Text("further one of them in a squad", "同組中多出的一人")
    meaning = Text(
        "No two of the people whom it binds are in one squad. It needs `people`, or another scope.",
        "適用的人員中，任兩人不得在同一小組。必須指定 `people` 或其他適用範圍。",
    )

    @model_validator(mode="after")
    def _names_somebody(self) -> Self:
        if not self.staff_names:
            raise PydanticCustomError("unscoped", "names nobody")
        return self

    def check(self, placed: Placement) -> Iterator[GroupBreach]:
        people = {placed.plan.people[number].id for number in self.bound(placed.plan)}
        places = (row for person in sorted(people) for row in placed.lines[person].rows if row.squad)
        for date, shift, squad in dict.fromkeys((row.date, row.activity, row.squad) for row in places):
            rows = placed.squads.get((date, shift, squad), [])
            together = [row for row in rows if row.person in people]
            if len(names := sorted({row.person for row in together})) > 1 and placed.is_whole(rows):
                text = _TOGETHER.format(people=" + ".join(names), squad=squad, shift=shift)
                day = placed.calendar.day(date)
                yield GroupBreach(text, (day, day), len(names), 1, together)

    def terms(self, plan: Plan, tasks: Tasks) -> Iterator[Apart]:
        if len(people := self.bound(plan)) > 1:
            yield Apart(people, self.rate)

    def flight_terms(self, plan: Plan) -> Iterator[FlightTerm]:
        # Squads are refused in a plan with flights.
        return iter(())
