"""Plans for the tests of jobs."""

import datetime as dt
from random import Random

from solver.objectives import parse_objective
from solver.plan.model import Demand, Person, Plan, Request, Shift
from solver.rules import parse_rule

START = dt.date(2027, 3, 1)
HOUR = 3600


def easy_plan(name="Tower"):
    """One seat on each of two days, and two people: the only even share is a day each."""
    return Plan(
        name=name,
        start=START,
        days=2,
        timezone="Asia/Taipei",
        people=(Person("A"), Person("B")),
        shifts=(Shift("D", 8 * 60, 16 * 60),),
        demand=(Demand(None, "D", 1),),
        objectives=(parse_objective({"kind": "hours_range"}),),
    )


def endless_plan(name="Centre"):
    """Easy to fill but far too hard to prove optimal, so that its solve goes on until it is stopped."""
    random = Random(1)
    people = tuple(Person(f"P{number}") for number in range(30))
    shifts = tuple(
        Shift(f"S{number}", 180 * number, 180 * number + random.randint(400, 700)) for number in range(7)
    )
    rules = [
        {"kind": "one_shift_per_day"},
        {"kind": "min_rest", "hours": 14},
        {"kind": "max_hours", "hours": 37, "days": 7},
        {"kind": "max_fatigue", "model": "work_history", "limit": 70},
    ]
    return Plan(
        name=name,
        start=START,
        days=28,
        timezone="Asia/Taipei",
        people=people,
        shifts=shifts,
        demand=tuple(Demand(None, shift.id, 2) for shift in shifts),
        rules=tuple(map(parse_rule, rules)),
        objectives=tuple(parse_objective({"kind": kind}) for kind in ("penalties", "hours_range")),
        requests=tuple(
            Request(
                person.id, START + dt.timedelta(day), "on", random.choice(shifts).id, random.randint(1, 97)
            )
            for person in people
            for day in range(28)
        ),
    )
