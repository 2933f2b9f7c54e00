"""What the hard rules let each person give, read off their primitives.

A `Limit` with no negative weight and no condition is a tally: each task weighs so much, and nobody
may carry more than a cap. Leaving out a limit, or a term of one, only makes a cap more generous, so
whatever is proven from the tallies holds for every roster that adds no breach to those of its pins.
"""

import math
from collections import defaultdict
from collections.abc import Collection, Iterator
from dataclasses import dataclass, field

import numpy as np

from solver.engines.arrays import UNLIMITED, Bools, Ints
from solver.explain.proofs import Unit
from solver.plan.duties import calendar_of, duty_of
from solver.plan.model import Plan
from solver.plan.tasks import Tasks
from solver.rules import MaxFatigue, Rule
from solver.rules.base import TOLERANCE, LineRule
from solver.rules.primitives import Limit, no_overlap

__all__ = ["SCALE", "Tallies", "Tally", "Unit", "tasks_of"]

# Weights are whole numbers of this fraction, in which minutes and hundredths of an hour are exact.
SCALE = 6000


@dataclass
class Tally:
    """`caps[p]` bounds the `weights` of the tasks that person `p` does; `rules` pairs each rule with its own.

    In a tally of `people`, nobody can do two of the tasks.
    """

    weights: dict[int, int]
    unit: Unit
    caps: Ints
    rules: list[tuple[Rule, Ints]] = field(default_factory=list)


def tasks_of(plan: Plan) -> Tasks:
    calendar, shifts = calendar_of(plan), {shift.id: shift for shift in plan.shifts}
    duties = [duty_of(shift, day, calendar) for shift in plan.shifts for day in range(plan.days)]
    duties += [duty_of(shifts[row.activity], calendar.day(row.date), calendar) for row in plan.history]
    return Tasks(calendar, duties)


class Tallies:
    """The tallies over the `wanted` tasks, net of what is `given` to each person: history and pins."""

    def __init__(self, plan: Plan, tasks: Tasks, wanted: Collection[int]) -> None:
        self._plan, self._tasks, self._wanted = plan, tasks, frozenset(wanted)
        self.given = self._given_tasks()
        self._spoken_for = set(np.nonzero(self.given)[1].tolist())
        limits = list(self._limits())
        self._facts = [frozenset({task}) for task in range(len(tasks))] + list(tasks.marks)
        self._cliques: dict[int, list[frozenset[int]]] = defaultdict(list)
        for limit, _, people in limits:
            if people.all() and limit.most < 2 - TOLERANCE:
                clique = frozenset(fact for fact, weight in limit.weights.items() if weight >= 1)
                for fact in clique:
                    self._cliques[fact].append(clique)
        self._found: dict[frozenset[tuple[int, int]], Tally] = {}
        for limit, rule, people in limits:
            self._add(limit, rule, people)

    def __iter__(self) -> Iterator[Tally]:
        return iter(self._found.values())

    def exclusive(self, tasks: Collection[int]) -> bool:
        """Whether nobody can do two of them."""
        return len(tasks) < 2 or any(clique.issuperset(tasks) for clique in self._cliques[min(tasks)])

    def _given_tasks(self) -> Bools:
        plan, date = self._plan, self._tasks.calendar.date
        number = {person.id: index for index, person in enumerate(plan.people)}
        task_at = {(duty.activity, date(duty.day)): task for task, duty in enumerate(self._tasks.duties)}
        given = np.zeros((len(number), len(self._tasks)), dtype=bool)
        for row in (*plan.history, *plan.pins):
            given[number[row.person], task_at[row.activity, row.date]] = True
        return given

    def _limits(self) -> Iterator[tuple[Limit, Rule | None, Bools]]:
        people = self._plan.people
        for limit in no_overlap((duty.start, duty.end) for duty in self._tasks.duties):
            yield limit, None, np.ones(len(people), dtype=bool)
        alike: dict[tuple[str, str], list[LineRule]] = defaultdict(list)
        scope = set(Rule.model_fields) - {"name"}
        # Fatigue takes long to lower, and binds by the hour in a way that no count captures.
        for rule in self._plan.rules:
            if isinstance(rule, LineRule) and rule.is_hard and not isinstance(rule, MaxFatigue):
                alike[rule.kind, rule.model_dump_json(exclude=scope)].append(rule)
        for rules in alike.values():
            bound = np.zeros(len(people), dtype=bool)
            bound[[person for rule in rules for person in rule.bound(self._plan)]] = True
            for primitive in rules[0].lower(self._tasks):
                if isinstance(primitive, Limit) and _counts(primitive):
                    yield primitive, rules[0], bound

    def _add(self, limit: Limit, rule: Rule | None, people: Bools) -> None:
        weights: dict[int, int] = defaultdict(int)
        room = np.full(len(people), _whole(limit.most + TOLERANCE))
        prepaid = np.zeros_like(room)
        for fact, weight in limit.weights.items():
            members = self._facts[fact]
            given = list(members & self._spoken_for)
            wanted = members & self._wanted
            if given:
                spent = _whole(weight) * self.given[:, given].any(axis=1)
                room -= spent
                # A mark weighs once, so a further task of it is free even to someone past the limit.
                if wanted and not self.exclusive({*given, *wanted}):
                    prepaid += spent
            if _whole(weight) and self.exclusive(wanted):
                for task in wanted:
                    weights[task] += _whole(weight)
        if not weights:
            return
        step = math.gcd(*weights.values())
        caps = np.where(people, (np.maximum(0, room) + prepaid) // step * step, UNLIMITED)
        tally = Tally(dict(weights), self._unit(weights, rule), caps)
        tally = self._found.setdefault(frozenset(weights.items()), tally)
        tally.caps = np.minimum(tally.caps, caps)
        if rule:
            tally.rules.append((rule, caps))

    def _unit(self, weights: dict[int, int], rule: Rule | None) -> Unit:
        if set(weights.values()) == {SCALE}:
            return "people" if self.exclusive(weights) else "duties"
        return "hours" if hasattr(rule, "hours") else "days"


def _counts(limit: Limit) -> bool:
    return limit.when is None and min(limit.weights.values(), default=-1) >= 0


def _whole(amount: float) -> int:
    return math.floor(amount * SCALE + TOLERANCE)
