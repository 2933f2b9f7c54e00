"""Objectives about people and money."""

from solver.errors import Problem, UnsupportedError
from solver.objectives.base import Objective
from solver.objectives.primitives import FlightGoal, Goal
from solver.plan.duties import Line
from solver.plan.model import Plan
from solver.plan.placement import Placement
from solver.plan.tasks import Tasks
from solver.rules.gauges import Feature, Gauged, Total, amount_of
from solver.rules.primitives import Limit, OnLines, at_least
from solver.spec import Hours
from solver.text import Text

_FALLING_PAY = Text(
    "a rate of flight_pay below the one before it can be solved only in a plan with flights",
    "flight_pay 的費率低於前一級時，只能用於含有航班的計畫",
)


def _everyone(plan: Plan, rate: float) -> dict[int, float]:
    return dict.fromkeys(range(len(plan.people)), rate)


def _wages(plan: Plan) -> dict[int, float]:
    return dict(enumerate(person.hourly_cost for person in plan.people))


def _pay_rises(plan: Plan) -> list[tuple[float, float]]:
    """Each threshold of flight pay, with how much more an hour above it earns."""
    tiers = sorted(plan.costs.flight_pay, key=lambda tier: tier.over_hours)
    before = [0, *(tier.per_hour for tier in tiers)]
    return [(tier.over_hours, tier.per_hour - rate) for tier, rate in zip(tiers, before, strict=False)]


class Headcount(Objective):
    kind = "headcount"
    title = Text("People used", "使用人數")
    meaning = Text("People with any work other than training.", "除訓練外有任何勤務的人數。")
    unit = "people"

    def on_line(self, placed: Placement, line: Line) -> float:
        return any(not duty.training for duty in line.judged)

    def lower(self, plan: Plan, tasks: Tasks) -> Goal:
        used = tasks.any_of(task for task in tasks.in_period if not tasks.duties[task].training)
        return Goal({person: {used: 1} for person in range(len(plan.people))})

    def lower_flights(self, plan: Plan) -> FlightGoal:
        return FlightGoal([Gauged(Total(amount_of(Feature.USED)), _everyone(plan, 1))])


class UnusedGuarantee(Objective):
    kind = "unused_guarantee"
    title = Text("Unused guarantee", "未使用的保障時數成本")
    meaning = Text(
        "Over all people, their hourly cost times the hours by which they fall short of `hours`.",
        "每人時薪乘以工時不足 `hours` 的部分之總和。",
    )
    unit = "money"

    hours: Hours

    def on_line(self, placed: Placement, line: Line) -> float:
        return line.person.hourly_cost * max(0, self.hours - line.credit())

    def lower(self, plan: Plan, tasks: Tasks) -> Goal:
        return Goal(terms=[OnLines([at_least(self.hours, tasks.credits())], _wages(plan))])

    def lower_flights(self, plan: Plan) -> FlightGoal:
        return FlightGoal([Gauged(Total(amount_of(Feature.CREDIT), self.hours, minimum=True), _wages(plan))])


class Cost(Objective):
    kind = "cost"
    title = Text("Cost", "成本")
    meaning = Text(
        "Everyone's hourly cost times their hours, plus the tariff's flight pay, per diem, hotels and"
        " deadheads.",
        "每人時薪乘以工時，加上費率表的飛行加給、日支費、住宿與調派費用。",
    )
    unit = "money"

    def on_line(self, placed: Placement, line: Line) -> float:
        return placed.expenses_of(line).total

    def value(self, placed: Placement) -> float:
        return placed.expenses.total

    def lower(self, plan: Plan, tasks: Tasks) -> Goal:
        credits = tasks.credits()
        at_rate = {
            rate: {task: rate * hours for task, hours in credits.items()}
            for rate in {person.hourly_cost for person in plan.people}
        }
        rises = _pay_rises(plan)
        if any(rise < 0 for _, rise in rises):
            raise UnsupportedError([Problem(_FALLING_PAY, "plan.toml", column="costs.flight_pay")])
        return Goal(
            {index: at_rate[person.hourly_cost] for index, person in enumerate(plan.people)},
            terms=[OnLines([Limit(credits, hours)], _everyone(plan, rise)) for hours, rise in rises if rise],
        )

    def lower_flights(self, plan: Plan) -> FlightGoal:
        credit = amount_of(Feature.CREDIT)
        return FlightGoal(
            [
                Gauged(Total(credit), _wages(plan)),
                Gauged(Total(amount_of(Feature.TRIP_EXPENSES)), _everyone(plan, 1)),
                *(Gauged(Total(credit, hours), _everyone(plan, rise)) for hours, rise in _pay_rises(plan)),
            ]
        )
