"""Work placed in time: duties, the seats on them, and one person's line."""

import datetime as dt
from dataclasses import dataclass
from functools import cached_property

from solver.memo import Memo
from solver.plan.legs import Sector
from solver.plan.model import Assignment, DayPattern, Person, Plan, Shift, Weekday
from solver.plan.time import HOUR, Calendar

# Date, shift or flight number, role, and a leg's origin.
SeatKey = tuple[dt.date, str, str, str]


@dataclass(frozen=True)
class Duty:
    """A stretch of work, whoever does it. `start` and `end` are UTC minutes; `credit` is hours.

    `breaks` are the spans inside it that are unpaid. They are duty, but not work.

    `standby` is set only among `Tasks`, in a plan that counts standby: on a twin of the duty, for
    those who are beyond its demand.

    A flight duty has `sectors`, and runs from report to release. `block` and `fdp` are its hours.
    """

    activity: str
    day: int
    start: int
    end: int
    credit: float
    days: int = 1
    night: bool = False
    training: bool = False
    standby: bool = False
    breaks: tuple[tuple[int, int], ...] = ()
    sectors: tuple[Sector, ...] = ()
    block: float = 0
    fdp: float = 0

    @cached_property
    def is_past(self) -> bool:
        """Whether it is all history. A flight duty may start before the period and not be, or the reverse."""
        return all(sector.past for sector in self.sectors) if self.sectors else self.day < 0

    @property
    def hours(self) -> float:
        """Elapsed, from report to release."""
        return (self.end - self.start) / HOUR

    @property
    def occupied(self) -> range:
        return range(self.day, self.day + self.days)

    @property
    def stretches(self) -> list[tuple[int, int]]:
        """The spans of work that its breaks leave."""
        edges = [self.start, *(edge for pause in self.breaks for edge in pause), self.end]
        return [(start, end) for start, end in zip(edges[::2], edges[1::2], strict=True) if start < end]


@dataclass(frozen=True, eq=False)
class Trip:
    """Flight duties from leaving base until one ends there. It touches the `days` of the plan's zone."""

    duties: tuple[Duty, ...]
    days: range

    @property
    def start(self) -> int:
        return self.duties[0].start

    @cached_property
    def end(self) -> int:
        return max(duty.end for duty in self.duties)

    @property
    def sectors(self) -> list[Sector]:
        return [sector for duty in self.duties for sector in duty.sectors]

    @cached_property
    def is_past(self) -> bool:
        return all(duty.is_past for duty in self.duties)

    def hours_away(self, calendar: Calendar) -> float:
        """From first departure to last arrival. A rest counts in the period of the duty after it."""
        since, minutes = self.duties[0].sectors[0].leg.departure, 0
        for duty in self.duties:
            until = duty.sectors[-1].leg.arrival
            minutes += (until - since) * calendar.holds(duty.day)
            since = until
        return minutes / HOUR


@dataclass(frozen=True)
class Seats:
    """The demand for one role on one shift of one day; see `Demand` for the fields.

    On a leg, `shift` is the flight's number and `origin` is set; `relief` of the `count` are seats that a
    rule adds to those listed, because the duty is long.
    """

    date: dt.date
    shift: str
    role: str
    count: int
    squad: int = 0
    under_cost: float | None = None
    over_cost: float | None = None
    origin: str = ""
    relief: int = 0

    @property
    def key(self) -> SeatKey:
        return self.date, self.shift, self.role, self.origin

    @property
    def people_each(self) -> int:
        """How many people one unit of `count` stands for."""
        return self.squad or 1


@dataclass(frozen=True)
class Cover:
    """How far one demand is met. `filled` counts what `seats.count` does: people, or squads."""

    seats: Seats
    filled: int

    @property
    def missing(self) -> int:
        """People short of the demand."""
        return max(0, self.seats.count - self.filled) * self.seats.people_each

    @property
    def extra(self) -> int:
        """People beyond the demand."""
        return max(0, self.filled - self.seats.count) * self.seats.people_each

    @property
    def open(self) -> int:
        """Missing people who count as open seats, not as a penalty."""
        return self.missing if self.seats.under_cost is None else 0


@dataclass(frozen=True)
class Line:
    """One person's duties in order of start, history included. `rows_on[i]` put them on `duties[i]`."""

    person: Person
    calendar: Calendar
    duties: tuple[Duty, ...]
    rows_on: tuple[tuple[Assignment, ...], ...]
    trips: tuple[Trip, ...] = ()

    @cached_property
    def memo(self) -> Memo:
        return Memo()

    @cached_property
    def rows(self) -> tuple[Assignment, ...]:
        return tuple(row for rows in self.rows_on for row in rows)

    @cached_property
    def judged(self) -> tuple[Duty, ...]:
        """The duties that are not history."""
        return tuple(duty for duty in self.duties if not duty.is_past)

    @cached_property
    def in_period(self) -> tuple[Duty, ...]:
        return tuple(duty for duty in self.duties if self.calendar.holds(duty.day))

    @cached_property
    def working_days(self) -> frozenset[int]:
        spans = [*(duty.occupied for duty in self.duties), *(trip.days for trip in self.trips)]
        return frozenset(day for span in spans for day in span)

    @property
    def hours_away(self) -> float:
        """On trips, and on shifts of several days."""
        fixed_trips = sum(duty.hours for duty in self.in_period if duty.days > 1)
        return fixed_trips + sum(trip.hours_away(self.calendar) for trip in self.trips)

    @property
    def days_off(self) -> int:
        return self.calendar.days - sum(map(self.calendar.holds, self.working_days))

    @cached_property
    def weekend_days(self) -> frozenset[int]:
        """The Saturdays and Sundays of the period that are working days."""
        days = filter(self.calendar.holds, self.working_days)
        return frozenset(day for day in days if self.calendar.date(day).weekday() >= Weekday.SAT)

    @property
    def weekends(self) -> int:
        return len({self.calendar.date(day).isocalendar()[:2] for day in self.weekend_days})

    def credit(self, night_weight: float = 1) -> float:
        return sum(duty.credit * (night_weight if duty.night else 1) for duty in self.in_period)


def calendar_of(plan: Plan) -> Calendar:
    return Calendar(plan.start, plan.days, plan.timezone)


def duty_of(shift: Shift, day: int, calendar: Calendar) -> Duty:
    start = calendar.minute(day, shift.start)
    # A shift that starts inside a skipped hour could otherwise end before it began.
    end = max(start, calendar.minute(day, shift.end))
    breaks, reached = [], start
    for begins, ends in shift.breaks:
        paused = min(end, max(reached, calendar.minute(day, begins)))
        reached = min(end, max(paused, calendar.minute(day, ends)))
        if paused < reached:
            breaks.append((paused, reached))
    worked = end - start - sum(until - since for since, until in breaks)
    credit = worked / HOUR if shift.hours is None else shift.hours
    return Duty(
        shift.id, day, start, end, credit, shift.days, shift.night, shift.training, breaks=tuple(breaks)
    )


def needs_of(role: str) -> frozenset[str]:
    """The qualifications that a role lists."""
    return frozenset(filter(None, map(str.strip, role.split(";"))))


def seats_of(plan: Plan) -> tuple[Seats, ...]:
    """The plan's demand for shifts, day by day, in order of date and then of first mention."""
    calendar = calendar_of(plan)
    found: dict[tuple[int, str, str], Seats] = {}
    for row in plan.demand:
        for day in _days_matching(row.day, calendar):
            found[day, row.shift, row.role] = Seats(
                calendar.date(day), row.shift, row.role, row.count, row.squad, row.under_cost, row.over_cost
            )
    return tuple(sorted(found.values(), key=lambda seats: seats.date))


def _days_matching(pattern: DayPattern, calendar: Calendar) -> range:
    if pattern is None:
        return range(calendar.days)
    if isinstance(pattern, Weekday):
        return range((pattern - calendar.start.weekday()) % 7, calendar.days, 7)
    day = calendar.day(pattern)
    return range(day, day + calendar.holds(day))
