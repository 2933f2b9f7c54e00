"""A line maintenance unit that works in squads, rostered by the week. All of its data is generated."""

import datetime as dt
from random import Random

from rosterweb.demo import staff
from rosterweb.demo.clock import TIMEZONE, days_from, minutes
from solver.objectives import parse_objective
from solver.plan.model import Certification, Demand, Person, Plan, Shift
from solver.rules import parse_rule

NAME = "Line maintenance (demo)"
_PEOPLE, _SENIORS, _SQUAD_SIZE, _TRAINEES_A_WEEK = 48, 15, 4, 5
_TYPES = ("A321", "A350", "B787")
_SHIFTS = (
    Shift("E", minutes("06:00"), minutes("14:00"), "Early"),
    Shift("L", minutes("14:00"), minutes("22:00"), "Late"),
    Shift("N", minutes("22:00"), minutes("06:00+1"), "Night", night=True),
    Shift("TR", minutes("09:00"), minutes("17:00"), "Recurrent training", training=True),
)
# Each shift has a squad a day for each of these types.
_WORK = {"E": _TYPES, "L": ("A321", "B787"), "N": ("A350",)}
_RULES: list[dict[str, object]] = [
    {"kind": "one_shift_per_day"},
    {"kind": "min_rest", "hours": 12},
    {"kind": "max_shifts", "count": 5},
    {"kind": "max_consecutive_days", "count": 6},
    {"kind": "max_consecutive_nights", "count": 3},
]
_OBJECTIVES: list[dict[str, object]] = [
    {"kind": "penalties"},
    staff.fair_share("credit", tolerance=8),
    {"kind": "squad_imbalance"},
]


def plans(today: dt.date) -> tuple[Plan, Plan]:
    """This week's and next week's."""
    monday, random = today - dt.timedelta(today.weekday()), Random(NAME)
    people = tuple(
        Person(
            f"M{number:03}",
            name,
            rank="senior" if number <= _SENIORS else "technician",
            skill=random.randint(3, 5) if number <= _SENIORS else random.randint(1, 3),
            contract_share=0.6 if number == _PEOPLE else 1,
        )
        for number, name in enumerate(staff.names(_PEOPLE, random), 1)
    )
    # Each senior holds two of the types. One certificate lapses this week, and one the next.
    held = [
        (senior.id, _TYPES[(n + step) % 3]) for n, senior in enumerate(people[:_SENIORS]) for step in (0, 1)
    ]
    days_left = {held[0]: 3, held[5]: 9}
    papers = tuple(
        Certification(*each, valid_until=monday + dt.timedelta(days_left.get(each, random.randint(90, 700))))
        for each in held
    )
    due = [person.id for person in random.sample(people[:-1], 2 * _TRAINEES_A_WEEK)]
    return _week(monday, people, papers, due[::2]), _week(monday + dt.timedelta(7), people, papers, due[1::2])


def _week(
    monday: dt.date, people: tuple[Person, ...], papers: tuple[Certification, ...], trainees: list[str]
) -> Plan:
    days, random = days_from(monday, 7), Random(monday.toordinal())
    rules: list[dict[str, object]] = [
        *_RULES,
        {"kind": "min_shifts", "count": 1, "shifts": ["TR"], "people": trainees},
        # Training counts as hours, so a solve would otherwise hand it out to even them up.
        {
            "kind": "max_shifts",
            "count": 0,
            "shifts": ["TR"],
            "people": [p.id for p in people if p.id not in trainees],
            "name": "training when due",
        },
        {"kind": "keep_apart", "people": [people[1].id, people[_SENIORS].id]},
    ]
    return Plan(
        name=NAME,
        start=monday,
        days=len(days),
        timezone=TIMEZONE,
        people=people,
        shifts=_SHIFTS,
        demand=tuple(
            Demand(None, shift, 1, f"senior;{aircraft}", _SQUAD_SIZE)
            for shift, types in _WORK.items()
            for aircraft in types
        ),
        rules=tuple(map(parse_rule, rules)),
        objectives=tuple(map(parse_objective, _OBJECTIVES)),
        certifications=papers,
        # A night published for the week before runs into Monday, so no leave starts then.
        absences=staff.leave(people, days[1:], count=4, longest=3, random=random),
        requests=staff.wishes_for_a_day_off(people, days, count=4, random=random),
    )
