"""Plans and rosters written in a line or two. Day 0 is Monday 1 March 2027."""

import datetime as dt

from solver import Assignment, Demand, Person, Plan, Shift
from solver.objectives import parse_objective
from solver.rules import parse_rule

MONDAY = dt.date(2027, 3, 1)


def day(number):
    return MONDAY + dt.timedelta(number)


def shift(name, start, end, **more):
    """Times are hours after midnight; 30 is 06:00 on the next day."""
    return Shift(name, round(start * 60), round(end * 60), **more)


SHIFTS = (
    shift("E", 6, 14),
    shift("L", 14, 22),
    shift("N", 22, 30, night=True),
    shift("T", 8, 42, hours=10, days=2),
    shift("C", 9, 17, training=True),
)


def plan_of(*, people="A", rules=(), objectives=(), shifts=SHIFTS, demand=None, days=7, **more):
    """Unless there is `demand`, anyone may work any shift and nobody has to."""
    return Plan(
        name="Test",
        start=more.pop("start", MONDAY),
        days=days,
        timezone=more.pop("timezone", "Asia/Taipei"),
        people=tuple(Person(person) if isinstance(person, str) else person for person in people),
        shifts=tuple(shifts),
        demand=tuple(demand or (Demand(None, s.id, 0, over_cost=0) for s in shifts if not s.training)),
        rules=tuple(map(parse_rule, rules)),
        objectives=tuple(parse_objective({"kind": o} if isinstance(o, str) else o) for o in objectives),
        **{table: tuple(rows) for table, rows in more.items()},
    )


def line(pattern, person="A", first=0):
    """A letter a day from day `first`, and "." for no duty."""
    return tuple(Assignment(person, code, day(n)) for n, code in enumerate(pattern, first) if code != ".")


def history(pattern, person="A"):
    """A line that ends on the day before the period."""
    return line(pattern, person, -len(pattern))
