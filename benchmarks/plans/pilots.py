"""A fleet's month. The trips and limits are the study's; the rest rule and the share of captains are ours."""

import datetime as dt

from rosterweb.demo import fleet
from solver import Demand, Person, Plan, Shift
from solver.objectives import HoursRange
from solver.rules import MaxHours, MaxReservoirFatigue, MinRest, OneShiftPerDay

_START = dt.date(2027, 4, 1)


def month(pilots: int, scale: int) -> Plan:
    trips = fleet.plans(_START)[0].shifts
    captains = (pilots + 1) // 2 * scale
    return Plan(
        name=f"A320 fleet, {pilots * scale} pilots",
        start=_START,
        days=30,
        timezone="Asia/Taipei",
        currency="TWD",
        people=tuple(
            Person(
                f"P{number:03}",
                base="TPE",
                rank="captain" if number <= captains else "first_officer",
                qualifications=frozenset({"pilot"}),
                hourly_cost=1750 if number <= captains else 1500,
            )
            for number in range(1, pilots * scale + 1)
        ),
        shifts=tuple(Shift(t.id, t.start, t.end, t.name, hours=t.hours, days=t.days) for t in trips),
        demand=tuple(Demand(None, trip.id, scale, role) for trip in trips for role in ("captain", "pilot")),
        rules=(
            OneShiftPerDay(),
            MinRest(hours=10),
            MaxHours(hours=32, days=7),
            MaxHours(hours=120, days=30, name="monthly_cap"),
            MaxReservoirFatigue(rise=6.733333, fall=3.111111, limit=80),
        ),
        objectives=(HoursRange(),),
    )
