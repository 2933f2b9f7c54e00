"""The weekly pattern of a timetable, and the flights that repeat it."""

import datetime as dt
from collections import Counter, defaultdict
from collections.abc import Collection
from dataclasses import dataclass, replace

from solver.plan.legs import Leg, LegKey
from solver.plan.model import Flight, Plan
from solver.plan.time import zone

# A flight that ran in most of its last three weeks is regular: one charter or cancellation decides nothing.
_WEEKS_WEIGHED = 3
_WEEK = dt.timedelta(7)


@dataclass(frozen=True)
class Regular:
    """A flight as it usually runs on one weekday. Its times are local, and `block` is how long it takes."""

    flight: Flight
    block: dt.timedelta

    def on(self, date: dt.date) -> Flight:
        """At the same local times, unless a change of the clocks would have it land before it leaves."""
        later = date - self.flight.departure.date()
        departure, arrival = (
            (at + later).astimezone(dt.UTC) for at in (self.flight.departure, self.flight.arrival)
        )
        return replace(
            self.flight,
            departure=departure,
            arrival=arrival if arrival > departure else departure + self.block,
        )


@dataclass(frozen=True)
class Pattern:
    """`irregular` are the numbers of recent flights that are on no weekday of it."""

    weekdays: dict[int, list[Regular]]
    irregular: list[str]


def pattern_of(plan: Plan, cancelled: Collection[LegKey]) -> Pattern:
    """Past the plan's end not all flights are listed, so there only a cancelled one counts as missing."""
    slots: dict[tuple[str, str, int], dict[dt.date, Leg]] = defaultdict(dict)
    for leg in plan.timetable.legs:
        if leg.date >= plan.start:
            slots[leg.flight.number, leg.flight.origin, leg.date.weekday()][leg.date] = leg
    end = plan.start + dt.timedelta(plan.days - 1)
    weekdays, odd = defaultdict(list), set()
    for (number, origin, weekday), legs in slots.items():
        first = plan.start + dt.timedelta((weekday - plan.start.weekday()) % 7)
        dates = (first + week * _WEEK for week in range(plan.days // 7 + 2))
        known = [date for date in dates if date <= end or date in legs or (number, date, origin) in cancelled]
        recent = known[-_WEEKS_WEIGHED:]
        flown = [legs[date] for date in recent if date in legs]
        if flown and (2 * len(flown), recent[-1] in legs) > (len(recent), False):
            weekdays[weekday].append(_usual(flown))
        elif flown:
            odd.add(number)
    regular = {each.flight.number for flights in weekdays.values() for each in flights}
    return Pattern(weekdays, sorted(odd - regular))


def _usual(legs: list[Leg]) -> Regular:
    """The most common form, or else the latest. So a delay is not repeated."""

    def local(leg: Leg) -> Flight:
        flight, clocks = leg.flight, (zone(c.timezone) for c in (leg.origin_clock, leg.destination_clock))
        departure, arrival = map(dt.datetime.astimezone, (flight.departure, flight.arrival), clocks)
        return replace(flight, departure=departure, arrival=arrival)

    def form(leg: Leg) -> object:
        flight = local(leg)
        times = flight.departure.time(), flight.arrival.time()
        return times, flight.destination, flight.crew, flight.qualifications

    counts = Counter(map(form, legs))
    leg = max(legs, key=lambda leg: (counts[form(leg)], leg.date))
    return Regular(local(leg), leg.flight.arrival - leg.flight.departure)
