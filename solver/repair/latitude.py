"""What a repair may change: nothing that has begun, and what is pinned only if it must."""

import datetime as dt
import re
from collections.abc import Iterable

import numpy as np

from solver.explain.crews import People
from solver.plan.holds import Hold, held_days
from solver.plan.model import Assignment, Kind
from solver.plan.placement import Placement
from solver.plan.time import to_minute, zone
from solver.repair.pieces import Piece

_STANDBY = re.compile(r"stand[ -]?by|\breserve\b|\b(sby|stby|rsv)\d*\b|待命|備勤", re.IGNORECASE)


class Latitude:
    """`since` is in UTC minutes, and `date` is its day in the plan's zone."""

    def __init__(self, placed: Placement, since: dt.date, keep: Iterable[Hold]) -> None:
        self._placed, plan, calendar = placed, placed.plan, placed.calendar
        if isinstance(since, dt.datetime):
            self.since = to_minute(since if since.tzinfo else since.replace(tzinfo=zone(plan.timezone)))
        else:
            self.since = calendar.minute(calendar.day(since))
        self.date = calendar.local(self.since).date()
        self._pins = {(row.person, row.activity, row.date, row.origin) for row in plan.pins}
        self._held = held_days(plan, keep)
        self._number = {person.id: number for number, person in enumerate(plan.people)}
        self._has_holds = bool(self._held.any())
        self._standby = {s.id for s in plan.shifts if not s.training and _STANDBY.search(f"{s.id} {s.name}")}

    def has_begun(self, row: Assignment) -> bool:
        """History counts as begun. The row must have a place in the plan."""
        placed = self._placed
        if row.kind.is_leg:
            return placed.plan.timetable.leg_of(row).departure < self.since or row in placed.past_legs
        return row.date < placed.plan.start or placed.duty_for(row).start < self.since

    def is_bygone(self, stray: Assignment) -> bool:
        """For a row with no place in the plan, of which only the date is known."""
        clock = self._placed.plan.timetable.clocks.get(stray.origin, self._placed.calendar)
        return stray.date < clock.local(self.since).date()

    def is_pinned(self, row: Assignment) -> bool:
        return (row.person, row.activity, row.date, row.origin) in self._pins

    def is_held(self, person: str, days: range) -> bool:
        return self._has_holds and bool(self._held[self._number[person], self._columns(days)].any())

    def held_on(self, days: range) -> People:
        return np.asarray(self._held[:, self._columns(days)].any(axis=1))

    def _columns(self, days: range) -> slice:
        first, last = (min(max(0, day), self._placed.plan.days - 1) for day in (days[0], days[-1]))
        return slice(first, last + 1)

    def is_kept(self, piece: Piece) -> bool:
        """Training counts as pinned: it fills no seat, so nothing else would speak for it."""
        first = piece.rows[0]
        return (
            self.is_held(first.person, piece.days)
            or any(map(self.is_pinned, piece.rows))
            or (not piece.sectors and self._placed.shifts[first.activity].training)
        )

    def is_free(self, piece: Piece) -> bool:
        """Whether it can be given up for the sake of another seat."""
        return not self.has_begun(piece.rows[0]) and not self.is_kept(piece)

    def is_standby(self, row: Assignment) -> bool:
        return row.kind is Kind.STANDBY or (row.kind is Kind.SHIFT and row.activity in self._standby)
