"""What cabin crew and pilots have in common: pay, standby, training, leave and most of their rules."""

import calendar
import datetime as dt
import math
from collections import defaultdict
from collections.abc import Callable, Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

from rosterweb.demo import staff
from rosterweb.demo.airline.network import HUB, AircraftType
from rosterweb.demo.airline.schedule import DAYS_AWAY, SMALL, Airline
from rosterweb.demo.clock import TIMEZONE, days_from, minutes
from solver.objectives import parse_objective
from solver.plan.model import Assignment, Costs, Demand, Flight, Flying, PayTier, Person, Plan, Shift
from solver.plan.time import HOUR
from solver.rules import parse_rule

# A shift has no place, so standby asks for this, which only the hub's people hold.
RESERVE = f"{HUB}_reserve"
HOME_STANDBY = Shift("HSB", minutes("06:00"), minutes("18:00"), "Home standby", hours=2)
AIRPORT_STANDBY = Shift("ASB", minutes("06:00"), minutes("12:00"), "Airport standby", hours=3)
# It earns no credit, or a solve would hand it out to even up hours.
_TRAINING = Shift("TRN", minutes("09:00"), minutes("17:00"), "Recurrent training", hours=0, training=True)

_HOURS_A_MONTH, _DAYS_A_MONTH = 63, 30.4
# Fewer could not fly every day and still have their leave and days off.
_SMALLEST_TEAM = 5
_FLYING = Flying(90, 60, 30, min_connection_minutes=50, deadhead_credit=0.5, later_flights_optional=True)
_COSTS = Costs(
    per_diem_per_hour=150,
    hotel_per_night=4500,
    deadhead_per_leg=2000,
    deadhead_flat_hours=3,
    deadhead_per_extra_hour=1000,
)
_RULES: list[dict[str, object]] = [
    {"kind": "weekly_rest", "hours": 30, "days": 7},
    {"kind": "trip_limits", "duties": 4, "hours": 120},
    {"kind": "max_consecutive_days", "count": 6},
    {"kind": "max_consecutive_nights", "count": 3},
    {"kind": "max_hours", "measure": "block", "hours": 120, "days": 30, "name": "120 h flown in 30 days"},
    {"kind": "max_hours", "measure": "duty", "hours": 230, "days": 30, "name": "230 h of duty in 30 days"},
]


class Team(NamedTuple):
    """People who can take each other's seats. Only pilots have a `rating`."""

    base: str
    rank: str
    rating: str = ""


def headcounts(
    airline: Airline,
    seats: Callable[[str, AircraftType, float], Iterable[Team]],
    standby: Iterable[tuple[Team, Shift, int]],
) -> dict[Team, int]:
    """For an average week, so that every period has the same people.

    `seats` gives the team of each seat on a leg, from the aircraft's base and type and the block hours.
    """
    daily: dict[Team, float] = defaultdict(float)
    for aircraft in airline.aircraft:
        for flown in aircraft.rounds:
            for hours in (flown.destination.out / HOUR, flown.destination.back / HOUR):
                for team in seats(aircraft.base, aircraft.type, hours):
                    daily[team] += hours * len(flown.weekdays) / 7
    for team, shift, people in standby:
        daily[team] += people * (shift.hours or 0)
    return {
        team: max(_SMALLEST_TEAM, round(hours * _DAYS_A_MONTH / _HOURS_A_MONTH))
        for team, hours in daily.items()
    }


def period(
    name: str,
    airline: Airline,
    start: dt.date,
    days: int,
    *,
    people: Sequence[Person],
    flights: Iterable[Flight],
    standby: Iterable[tuple[Team, Shift, int]],
    flight_pay: tuple[PayTier, ...],
    rules: Iterable[dict[str, object]],
    after_cost: dict[str, object],
) -> Plan:
    band = staff.fair_share("credit", name="hours_band", form="band", tolerance=10, within="base")
    objectives: list[dict[str, object]] = [band, {"kind": "cost"}, after_cost, {"kind": "penalties"}]
    # Two a week, unless a short period then has no room for the longest trip.
    days_off = max(0, min(days * 2 // 7, days - DAYS_AWAY - 1))
    plan = Plan(
        name=name,
        start=start,
        days=days,
        timezone=TIMEZONE,
        currency="TWD",
        people=tuple(people),
        airports=airline.airports,
        flights=tuple(flights),
        flying=_FLYING,
        costs=replace(_COSTS, flight_pay=flight_pay),
        shifts=(HOME_STANDBY, AIRPORT_STANDBY, _TRAINING),
        demand=tuple(
            Demand(None, shift.id, count, ";".join(filter(None, (team.rank, team.rating, RESERVE))))
            for team, shift, count in standby
        ),
        rules=tuple(map(parse_rule, [*rules, *_RULES, {"kind": "min_days_off", "count": days_off}])),
        objectives=tuple(map(parse_objective, objectives)),
    )
    return _with_diaries(plan, airline)


def _with_diaries(plan: Plan, airline: Airline) -> Plan:
    """Leave, two days of training and wishes, clear of the days into which last period's trips may run."""
    random, people = airline.random(plan.people[0].id, plan.start), plan.people
    dates = days_from(plan.start, plan.days)[0 if plan.start == airline.since else DAYS_AWAY + 1 :]
    if len(dates) < 2:
        return plan

    def one_in(many: int) -> int:
        """In a month."""
        return min(len(people) // 4, math.ceil(len(people) / many * plan.days / _DAYS_A_MONTH))

    absences = staff.leave(people, dates, count=one_in(12), longest=min(6, len(dates)), random=random)
    away = {absence.person for absence in absences}
    trainees = random.sample([p.id for p in people if p.base == HUB and p.id not in away], one_in(20))
    courses = sorted(random.sample(dates, 2))
    return replace(
        plan,
        absences=absences,
        pins=tuple(Assignment(who, _TRAINING.id, courses[n % 2]) for n, who in enumerate(trainees)),
        requests=staff.wishes_for_a_day_off(people, dates, count=one_in(8), random=random),
    )


def two_months(today: dt.date, plan: Callable[[Airline, dt.date, int], Plan]) -> tuple[Plan, Plan]:
    """The small airline's plans for this month and the next."""
    first = today.replace(day=1)
    airline, next_first = Airline(SMALL, first), (first + dt.timedelta(31)).replace(day=1)
    this, following = (
        plan(airline, start, calendar.monthrange(start.year, start.month)[1]) for start in (first, next_first)
    )
    return this, following
