"""What each person already has, in arrays, so that a trip is tried on thousands of people at once.

This only spares the checker the plain cases: nobody is called free on its word.
"""

from collections.abc import Iterator, Sequence
from enum import IntEnum
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.explain.obstacles import Broken
from solver.explain.stints import Regime, Stint
from solver.plan.duties import Duty, Line
from solver.plan.placement import Placement
from solver.rules import MaxHours, MinDaysOff
from solver.rules.base import TOLERANCE
from solver.rules.fairness.measures import MEASURES

Rows = NDArray[np.int64]

_NEVER = 2**40


class Stage(IntEnum):
    """How far someone gets with a trip. Those stopped by the n-th of `Diaries.caps` are at `CAPPED` + n."""

    ABSENT = 0
    AWAY = 1
    BUSY = 2
    TIRED = 3
    CAPPED = 4


class _Entry(NamedTuple):
    """A leave, a trip or a shift, after which one is `ready`; for a trip, also its first and last duties."""

    stage: int
    start: int
    end: int
    ready: int
    first_legs: int = 0
    departs: int = 0
    first_ends: int = 0
    last_legs: int = 0
    last_starts: int = 0
    arrives: int = 0


class _Page(NamedTuple):
    """One line's entries, its room under each cap, its days off and its credited hours."""

    entries: Rows
    rooms: list[float]
    off: NDArray[np.bool_]
    hours: float


class Diaries:
    """Of the people of one regime, numbered by their place in `lines`."""

    def __init__(self, placed: Placement, regime: Regime, lines: Sequence[Line]) -> None:
        self._placed, self._regime = placed, regime
        self._rests: dict[int, int] = {}
        rules = [r for r in placed.plan.rules if r.is_hard and isinstance(r, MaxHours | MinDaysOff)]
        self._capping = [rule for rule in rules if isinstance(rule, MinDaysOff) or rule.days is None]
        self.caps = [
            Broken(r.kind, r.label, r.hours if isinstance(r, MaxHours) else r.count) for r in self._capping
        ]
        pages = [line.memo.get(_Page, self._page, line) for line in lines]
        counts = np.array([len(page.entries) for page in pages])
        width = max(1, counts.max())
        blank = np.array(_Entry(Stage.BUSY, _NEVER, _NEVER, _NEVER), dtype=np.int64)
        self._table = np.tile(blank, (len(lines), width, 1))
        self._table[np.arange(width) < counts[:, None]] = np.concatenate([page.entries for page in pages])
        self._spans = np.ascontiguousarray(self._table[:, :, [1, 3]].transpose(2, 0, 1))
        self._rooms = np.array([page.rooms for page in pages]).T
        self._off = np.array([page.off for page in pages])
        self.hours = np.array([page.hours for page in pages])

    def _page(self, line: Line) -> _Page:
        entries = np.array(list(self._entries(line)), dtype=np.int64).reshape(-1, len(_Entry._fields))
        off = np.ones(line.calendar.days, dtype=bool)
        off[list(filter(line.calendar.holds, line.working_days))] = False
        return _Page(entries, [self._room(rule, line) for rule in self._capping], off, line.credit())

    def _entries(self, line: Line) -> Iterator[_Entry]:
        calendar = line.calendar
        for absence in self._placed.absences[line.person.id]:
            # An open-ended leave may be dated at the very end of the calendar.
            last = min(
                calendar.day(absence.last_day), calendar.day(self._placed.plan.timetable.legs[-1].date) + 400
            )
            end = calendar.minute(last + 1)
            yield _Entry(Stage.ABSENT, calendar.minute(min(last, calendar.day(absence.first_day))), end, end)
        for duty in line.duties:
            if not duty.sectors:
                yield _Entry(Stage.BUSY, duty.start, duty.end, self._ready(duty))
        for trip in line.trips:
            first, final = trip.duties[0], trip.duties[-1]
            yield _Entry(
                Stage.AWAY,
                first.start,
                final.end,
                self._ready(final),
                len(first.sectors),
                first.sectors[0].leg.departure,
                first.end,
                len(final.sectors),
                final.start,
                final.sectors[-1].leg.arrival,
            )

    def _ready(self, duty: Duty) -> int:
        if id(duty) not in self._rests:
            self._rests[id(duty)] = self._regime.rest_after(duty)
        return duty.end + self._rests[id(duty)]

    def _room(self, rule: MaxHours | MinDaysOff, line: Line) -> float:
        if not any(rule is own for own in self._placed.rules_of[line.person.id]):
            return np.inf
        if isinstance(rule, MinDaysOff):
            return max(0, line.days_off - rule.count)
        return max(0, rule.hours - MEASURES[rule.measure].on_line(line))

    def screen(self, trip: Stint) -> tuple[Rows, NDArray[np.bool_]]:
        """Each person's stage, and who is left for the checker.

        That is whoever nothing here stops, or who might fly the trip in one duty with another.
        """
        regime, alone = self._regime, self._regime.line(trip.sectors)
        first, final = alone.duties[0], alone.duties[-1]
        passed = Stage.CAPPED + len(self.caps)
        stages = np.full(len(self._off), passed, dtype=np.int64)
        for index in reversed(range(len(self.caps))):
            stages[self._taken(self._capping[index], alone) > self._rooms[index] + TOLERANCE] = (
                Stage.CAPPED + index
            )

        starts, readies = self._spans
        people, places = np.nonzero((starts < trip.end + regime.rest_after(final)) & (readies > trip.start))
        stage, start, end, _, first_legs, departs, first_ends, last_legs, last_starts, arrives = self._table[
            people, places
        ].T
        overlaps = (start < trip.end) & (end > trip.start)
        matters = overlaps | (stage != Stage.ABSENT)
        wait = regime.flying.min_connection_minutes
        joins_before = (
            (arrives + wait <= first.sectors[0].leg.departure)
            & (last_legs + len(first.sectors) <= regime.most_legs)
            & (first.end - last_starts <= regime.longest_duty)
        )
        joins_after = (
            (final.sectors[-1].leg.arrival + wait <= departs)
            & (first_legs + len(final.sectors) <= regime.most_legs)
            & (first_ends - final.start <= regime.longest_duty)
        )
        joins = (stage == Stage.AWAY) & (joins_before | joins_after)
        hopeful = stages == passed
        hopeful[people[matters & ~joins]] = False
        np.minimum.at(stages, people[matters], np.where(overlaps, stage, Stage.TIRED)[matters])
        return stages, hopeful

    def _taken(self, rule: MaxHours | MinDaysOff, trip: Line) -> float | Rows:
        if isinstance(rule, MaxHours):
            return MEASURES[rule.measure].on_line(trip)
        days_lost: Rows = self._off[:, [day for day in trip.working_days if trip.calendar.holds(day)]].sum(
            axis=1
        )
        return days_lost
