"""An airline's A320 pilots, rostered by the month. Its trips and hour limits are from a published study."""

import calendar
import datetime as dt
from random import Random

from rosterweb.demo import staff
from rosterweb.demo.clock import TIMEZONE, days_from, minutes
from solver.objectives import parse_objective
from solver.plan.model import Certification, Demand, Person, Plan, Shift
from solver.rules import parse_rule

NAME = "A320 fleet (demo)"
_PEOPLE, _CAPTAINS = 52, 26
# Id, route, report, release, flight hours and days occupied. Each flies daily.
_TRIPS = [
    ("NRT", "TPE-NRT-KHH-NRT-TPE", "07:00", "23:45+1", "14:50", 2),
    ("KIX", "TPE-KIX-KHH-KIX-TPE", "06:45", "23:10+1", "13:10", 2),
    ("MFM", "TPE-MFM-TPE", "21:55", "03:30+1", "3:05", 2),
    ("SIN", "TPE-SIN-TPE", "09:50", "20:15+1", "9:35", 2),
    ("BKK", "TPE-BKK-TPE", "16:00", "00:30+1", "7:15", 2),
    ("OKA", "TPE-OKA-TPE", "06:50", "10:40", "3:00", 1),
    ("KHH", "TPE-MFM-KHH-MFM-TPE", "07:00", "20:30", "6:10", 1),
]
_RULES: list[dict[str, object]] = [
    {"kind": "one_shift_per_day"},
    {"kind": "min_rest", "hours": 10},
    {"kind": "max_consecutive_days", "count": 6},
    {"kind": "max_hours", "hours": 32, "days": 7, "name": "32 h in 7 days"},
    {"kind": "max_hours", "hours": 120, "days": 30, "name": "120 h in 30 days"},
    {"kind": "max_fatigue", "model": "reservoir", "rise": 6.733333, "fall": 3.111111, "limit": 80},
]
_OBJECTIVES: list[dict[str, object]] = [
    {"kind": "penalties"},
    staff.fair_share("credit"),
    staff.fair_share("weekends"),
]


def plans(today: dt.date) -> tuple[Plan, Plan]:
    """This month's and next month's."""
    first = today.replace(day=1)
    next_first = (first + dt.timedelta(31)).replace(day=1)
    people = tuple(
        Person(
            f"P{number:03}",
            name,
            base="TPE",
            rank="captain" if number <= _CAPTAINS else "first_officer",
            hourly_cost=1750 if number <= _CAPTAINS else 1500,
            contract_share=0.75 if number == _CAPTAINS + 1 else 1,
        )
        for number, name in enumerate(staff.names(_PEOPLE, Random(NAME)), 1)
    )
    # The last pilot's type rating lapses late next month.
    ratings = (
        *(Certification(person.id, "A320", valid_until=first + dt.timedelta(400)) for person in people[:-1]),
        Certification(people[-1].id, "A320", valid_until=next_first.replace(day=24)),
    )
    return _month(first, people, ratings), _month(next_first, people, ratings)


def _month(first: dt.date, people: tuple[Person, ...], ratings: tuple[Certification, ...]) -> Plan:
    days, random = (
        days_from(first, calendar.monthrange(first.year, first.month)[1]),
        Random(first.toordinal()),
    )
    return Plan(
        name=NAME,
        start=first,
        days=len(days),
        timezone=TIMEZONE,
        currency="TWD",
        people=people,
        shifts=tuple(
            Shift(code, minutes(report), minutes(release), route, hours=minutes(hours) / 60, days=length)
            for code, route, report, release, hours, length in _TRIPS
        ),
        demand=tuple(Demand(None, code, 1, role) for code, *_ in _TRIPS for role in ("captain;A320", "A320")),
        rules=tuple(map(parse_rule, _RULES)),
        objectives=tuple(map(parse_objective, _OBJECTIVES)),
        certifications=ratings,
        # A trip published for the month before may run into the first day, so no leave starts then.
        absences=staff.leave(people, days[1:], count=8, longest=6, random=random),
        requests=staff.wishes_for_a_day_off(people, days[1:], count=10, random=random),
    )
