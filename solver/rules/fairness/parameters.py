"""What a plan says of fairness, alike in a rule and in an objective."""

from abc import abstractmethod
from collections.abc import Callable, Iterator
from typing import Literal

from solver.plan.duties import Line
from solver.plan.model import Measure, Plan
from solver.plan.placement import Placement
from solver.rules.fairness.comparison import Comparison
from solver.rules.fairness.measures import MEASURES
from solver.rules.fairness.sharing import Sharing, Within
from solver.rules.primitives import Form
from solver.spec import Flag, Hours, Scoped, Spec
from solver.text import Text

_HEADINGS = {"range": Text("{what}: range", "{what}差距"), "band": Text("{what}: band", "{what}偏離平均")}
_BEYOND = {
    "hours": Text("{heading} beyond {amount} h", "{heading}超過 {amount} 小時的部分"),
    "count": Text("{heading} beyond {amount}", "{heading}超過 {amount} 的部分"),
}
_ADDED_UP = {
    "everyone": Text("{heading}", "{heading}"),
    "base": Text("{heading}, added up over bases", "{heading}，各基地加總"),
    "rank": Text("{heading}, added up over ranks", "{heading}，各職級加總"),
}


class Fair(Spec):
    """A rule or objective that compares people."""

    @abstractmethod
    def sharing(self, plan: Plan) -> Sharing: ...

    def excess(self, placed: Placement) -> float:
        return self._comparison(placed).excess(placed, self)

    def effect(self, placed: Placement) -> Callable[[Line], float]:
        return self._comparison(placed).effect(placed, self)

    def _comparison(self, placed: Placement) -> Comparison:
        return placed.memo.get(self, lambda: self.sharing(placed.plan).comparison(placed.plan))


class FairnessParameters(Fair, Scoped):
    kind = "fairness"
    title = Text("Fairness", "公平性")

    measure: Measure = "credit"
    form: Literal["range", "band"] = "range"
    tolerance: Hours = 0
    within: Within = "everyone"
    by_contract: Flag = False
    paid_leave: Flag = False
    carry: Flag = False

    @property
    def heading(self) -> Text:
        measure = MEASURES[self.measure]
        heading = _HEADINGS[self.form].format(what=measure.title)
        if self.tolerance:
            heading = _BEYOND[measure.unit].format(heading=heading, amount=f"{self.tolerance:g}")
        return _ADDED_UP[self.within].format(heading=heading)

    @property
    def counts_standby(self) -> bool:
        return self.measure == "standby"

    def sharing(self, plan: Plan) -> Sharing:
        return Sharing(
            self.measure,
            MEASURES[self.measure],
            Form[self.form.upper()],
            self.bound(plan),
            self.within,
            self.tolerance,
            self.by_contract,
            self.paid_leave,
            self.carry,
        )


def sharings_of(plan: Plan) -> Iterator[tuple[Spec, Sharing]]:
    """Each of the plan's objectives, then of its rules, that compares people."""
    return ((spec, spec.sharing(plan)) for spec in (*plan.objectives, *plan.rules) if isinstance(spec, Fair))
