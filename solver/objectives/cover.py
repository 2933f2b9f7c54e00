"""Objectives about meeting demand and wishes."""

from collections import defaultdict
from collections.abc import Callable

from solver.objectives.base import Objective
from solver.objectives.primitives import FlightGoal, Goal
from solver.plan.duties import Line, seats_of
from solver.plan.model import Plan
from solver.plan.placement import Placement
from solver.plan.tasks import Tasks
from solver.rules import FairnessRule, GroupRule, LineRule
from solver.rules.gauges import Amount, FlightTerm, Gauged, Wish
from solver.text import Text


class OpenSeats(Objective):
    kind = "open_seats"
    title = Text("Open seats", "缺額")
    meaning = Text(
        "People missing from seats that have no `under_cost`; a missing squad counts its size. It always"
        " comes first and is not listed in a plan.",
        "未設 `under_cost` 的需求所缺的人數；缺一個小組以其人數計。永遠排第一，不必寫在計畫中。",
    )
    unit = "people"

    def value(self, placed: Placement) -> float:
        return sum(cover.open for cover in placed.cover if cover.filled < cover.seats.count)

    def lower(self, plan: Plan, tasks: Tasks) -> Goal:
        return Goal(under={seats: 1 for seats in seats_of(plan) if seats.under_cost is None})

    def lower_flights(self, plan: Plan) -> FlightGoal:
        return FlightGoal(under=lambda seats: seats.under_cost is None)


class Penalties(Objective):
    kind = "penalties"
    title = Text("Penalties", "罰分")
    meaning = Text(
        "The weights of unmet requests, plus `under_cost` for each person missing, `over_cost` for each"
        " person extra, and the cost of each breach of a soft rule.",
        "未滿足之意願的權重，加上每缺一人的 `under_cost`、每多一人的 `over_cost`，以及違反軟性規則的罰分。",
    )
    unit = "points"

    def on_line(self, placed: Placement, line: Line) -> float:
        total = 0.0
        for request in placed.requests.get(line.person.id, ()):
            day = line.calendar.day(request.date)
            if request.shift:
                works = any(duty.day == day and duty.activity == request.shift for duty in line.in_period)
            else:
                works = day in line.working_days
            if works != (request.wish == "on"):
                total += request.weight
        soft = (r for r in placed.rules_of[line.person.id] if isinstance(r, LineRule) and not r.is_hard)
        return total + sum(rule.rate * breach.amount for rule in soft for breach in rule.check(line))

    def value(self, placed: Placement) -> float:
        on_seats = sum(
            cover.missing * (cover.seats.under_cost or 0) + cover.extra * (cover.seats.over_cost or 0)
            for cover in placed.cover
            if cover.filled != cover.seats.count
        )
        soft = (rule for rule in placed.plan.rules if isinstance(rule, GroupRule) and not rule.is_hard)
        return on_seats + super().value(placed) + sum(rule.rate * rule.amount(placed) for rule in soft)

    def effect(self, placed: Placement) -> Callable[[Line], float]:
        own = super().effect(placed)
        soft = (rule for rule in placed.plan.rules if isinstance(rule, FairnessRule) and not rule.is_hard)
        shared = [(rule.rate, rule.effect(placed)) for rule in soft]
        return lambda line: own(line) + sum(rate * effect(line) for rate, effect in shared)

    def lower(self, plan: Plan, tasks: Tasks) -> Goal:
        number = {person.id: index for index, person in enumerate(plan.people)}
        facts: dict[int, dict[int, float]] = defaultdict(lambda: defaultdict(float))
        for request in plan.requests:
            day = tasks.calendar.day(request.date)
            starting = tasks.starting(day) if day >= 0 else []
            that_shift = (t for t in starting if tasks.duties[t].activity == request.shift)
            fact = tasks.any_of(that_shift) if request.shift else tasks.working(day)
            facts[number[request.person]][fact] += -request.weight if request.wish == "on" else request.weight
        demand = seats_of(plan)
        return Goal(
            facts,
            under={seats: seats.under_cost for seats in demand if seats.under_cost},
            over={seats: seats.over_cost for seats in demand if seats.over_cost},
            terms=[term for rule in plan.rules if not rule.is_hard for term in rule.terms(plan, tasks)],
            constant=sum(request.weight for request in plan.requests if request.wish == "on"),
        )

    def lower_flights(self, plan: Plan) -> FlightGoal:
        number = {person.id: index for index, person in enumerate(plan.people)}
        terms: list[FlightTerm] = [
            t for rule in plan.rules if not rule.is_hard for t in rule.flight_terms(plan)
        ]
        for request in plan.requests:
            shift = Amount(shifts={request.shift: 1}) if request.shift else None
            wish = Wish((request.date - plan.start).days, request.wish == "on", shift)
            terms.append(Gauged(wish, {number[request.person]: request.weight}))
        return FlightGoal(terms, lambda seats: seats.under_cost or 0, lambda seats: seats.over_cost or 0)


class SquadImbalance(Objective):
    kind = "squad_imbalance"
    title = Text("Squad imbalance", "小組技能差距")
    meaning = Text(
        "Over all squads, the square of its total skill's distance from the mean on that day's shift.",
        "各小組技能總和與當天同班別平均之差的平方和。",
    )
    unit = "points"

    def value(self, placed: Placement) -> float:
        totals = defaultdict(list)
        for (date, shift, _), rows in placed.squads.items():
            totals[date, shift].append(sum(placed.lines[row.person].person.skill for row in rows))
        return sum(
            (total - sum(on_shift) / len(on_shift)) ** 2 for on_shift in totals.values() for total in on_shift
        )

    def lower(self, plan: Plan, tasks: Tasks) -> Goal:
        return Goal(skills=[person.skill for person in plan.people])

    def lower_flights(self, plan: Plan) -> FlightGoal:
        # Squads are refused in a plan with flights.
        return FlightGoal()
