"""An air traffic control unit, rostered by the week. Its shifts and demand are from a published study."""

import datetime as dt
from random import Random

from rosterweb.demo import staff
from rosterweb.demo.clock import TIMEZONE, days_from, minutes
from solver.objectives import parse_objective
from solver.plan.model import Certification, Demand, Person, Plan, Shift
from solver.rules import parse_rule

NAME = "Approach control (demo)"
_PEOPLE, _SUPERVISORS = 60, 20
# Id, name, start, end, role and people needed each day.
_SHIFTS = [
    ("S1", "Supervisor day", "08:00", "19:00", "supervisor", 1),
    ("S2", "Supervisor night", "19:00", "08:00+1", "supervisor", 1),
    ("D3", "Day 07-19", "07:00", "19:00", "controller", 5),
    ("D4", "Day 08-19", "08:00", "19:00", "controller", 7),
    ("D5", "Day 08-20", "08:00", "20:00", "controller", 2),
    ("D6", "Day 09-19", "09:00", "19:00", "controller", 1),
    ("D7", "Day 09-21", "09:00", "21:00", "controller", 2),
    ("N8", "Night 19-08", "19:00", "08:00+1", "controller", 7),
    ("N9", "Night 20-07", "20:00", "07:00+1", "controller", 1),
]
_RULES: list[dict[str, object]] = [
    {"kind": "one_shift_per_day"},
    {"kind": "min_rest", "hours": 12},
    {"kind": "max_consecutive_days", "count": 5},
    {"kind": "max_consecutive_nights", "count": 2},
    {"kind": "max_hours", "hours": 48},
    {"kind": "max_fatigue", "model": "work_history", "limit": 80},
]
_OBJECTIVES: list[dict[str, object]] = [
    {"kind": "penalties"},
    staff.fair_share("credit"),
    staff.fair_share("nights", within="rank"),
    {"kind": "highest_hours"},
]


def plans(today: dt.date) -> tuple[Plan, Plan]:
    """This week's and next week's."""
    monday = today - dt.timedelta(today.weekday())
    people = tuple(
        Person(
            f"C{number:03}",
            name,
            rank="supervisor" if number <= _SUPERVISORS else "controller",
            qualifications=frozenset({"controller"}),
            contract_share=0.5 if number == _PEOPLE else 1,
        )
        for number, name in enumerate(staff.names(_PEOPLE, Random(NAME)), 1)
    )
    # One controller may act as a supervisor until the middle of next week.
    acting = Certification(people[_SUPERVISORS].id, "supervisor", valid_until=monday + dt.timedelta(9))
    return _week(monday, people, acting), _week(monday + dt.timedelta(7), people, acting)


def _week(monday: dt.date, people: tuple[Person, ...], acting: Certification) -> Plan:
    days, random = days_from(monday, 7), Random(monday.toordinal())
    return Plan(
        name=NAME,
        start=monday,
        days=len(days),
        timezone=TIMEZONE,
        people=people,
        shifts=tuple(
            Shift(code, minutes(start), minutes(end), name, night=end.endswith("+1"))
            for code, name, start, end, _, _ in _SHIFTS
        ),
        # With a cost for extra people, even one of 0, standby is allowed.
        demand=tuple(Demand(None, code, count, role, over_cost=0) for code, *_, role, count in _SHIFTS),
        rules=tuple(map(parse_rule, _RULES)),
        objectives=tuple(map(parse_objective, _OBJECTIVES)),
        certifications=(acting,),
        # A night published for the week before runs into Monday, so no leave starts then.
        absences=staff.leave(people, days[1:], count=4, longest=3, random=random),
        requests=staff.wishes_for_a_day_off(people, days, count=6, random=random),
    )
