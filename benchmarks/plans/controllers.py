"""A control unit of 60. The shifts and demand are the study's; all that the month adds is made up."""

import datetime as dt
from collections.abc import Iterator
from dataclasses import replace
from random import Random

from rosterweb.demo import control
from solver import Absence, Assignment, Demand, Person, Plan, Request, Shift
from solver.objectives import HighestHours, HoursBand, HoursRange, Penalties
from solver.rules import (
    MaxConsecutiveDays,
    MaxConsecutiveNights,
    MaxHours,
    MaxWorkHistoryFatigue,
    MinRest,
    OneShiftPerDay,
    WeeklyRest,
)

_START = dt.date(2027, 3, 1)
_PEOPLE, _SUPERVISORS = 60, 20
_REST_HOURS = 12
_MONTH_DAYS, _LEAVE_DAYS, _WISHES_EACH = 28, 4, 4


def week(scale: int) -> Plan:
    published = control.plans(_START)[0]
    return Plan(
        name=f"Air traffic control, {_PEOPLE * scale} controllers",
        start=_START,
        days=7,
        timezone="Asia/Taipei",
        people=tuple(
            Person(
                f"C{number:03}",
                rank="supervisor" if number <= _SUPERVISORS * scale else "controller",
                qualifications=frozenset({"controller"}),
            )
            for number in range(1, _PEOPLE * scale + 1)
        ),
        shifts=tuple(Shift(s.id, s.start, s.end, s.name, night=s.night) for s in published.shifts),
        demand=tuple(
            Demand(None, row.shift, row.count * scale, row.role, over_cost=0) for row in published.demand
        ),
        rules=(OneShiftPerDay(), MinRest(hours=_REST_HOURS), MaxWorkHistoryFatigue(limit=80)),
        objectives=(HoursRange(), HighestHours()),
    )


def month(scale: int) -> Plan:
    plan, random = week(scale), Random("controllers")
    days = [_START + dt.timedelta(day) for day in range(_MONTH_DAYS)]
    # The last night of history runs into the first day, so no leave starts then.
    leave = [(person, random.choice(days[1:-_LEAVE_DAYS])) for person in plan.people[::4]]
    return replace(
        plan,
        days=_MONTH_DAYS,
        demand=tuple(replace(row, over_cost=1) for row in plan.demand),
        rules=(
            *plan.rules,
            MaxConsecutiveNights(count=2),
            MaxConsecutiveDays(count=4),
            MaxHours(hours=60, days=7),
            WeeklyRest(hours=30, days=7),
        ),
        objectives=(HoursBand(hours=6), Penalties()),
        absences=tuple(
            Absence(person.id, first, first + dt.timedelta(_LEAVE_DAYS - 1), "leave")
            for person, first in leave
        ),
        requests=tuple(
            Request(person.id, day, "off", weight=random.randint(1, 3))
            for person in plan.people
            for day in sorted(random.sample(days, _WISHES_EACH))
        ),
        history=tuple(_history(plan, random)),
    )


def _history(plan: Plan, random: Random) -> Iterator[Assignment]:
    """Two working days in a row for everyone, ending one to three days before the month."""
    ordinary = {row.shift for row in plan.demand if row.role == "controller"}
    shifts = [shift for shift in plan.shifts if shift.id in ordinary]
    for person in plan.people:
        last_day = _START - dt.timedelta(random.randint(1, 3))
        first = random.choice([shift for shift in shifts if not shift.night])
        second = random.choice([s for s in shifts if s.start + 24 * 60 - first.end >= _REST_HOURS * 60])
        yield Assignment(person.id, first.id, last_day - dt.timedelta(1), "controller")
        yield Assignment(person.id, second.id, last_day, "controller")
