"""Every duty that anyone might do, numbered, for rules and objectives to lower themselves over."""

from collections import defaultdict
from collections.abc import Iterable, Sequence

import numpy as np

from solver.plan.duties import Duty
from solver.plan.model import Weekday
from solver.plan.time import Calendar


class Tasks:
    """Numbers the yes-or-no facts about one person's line.

    Fact `i`, below `len(tasks)`, is that they do `duties[i]`. Later facts are marks: that they do
    any of a set of tasks. Duties in anyone's history are tasks too, which an engine holds fixed,
    so a rule is lowered once for everyone.
    """

    def __init__(self, calendar: Calendar, duties: Iterable[Duty]) -> None:
        self.calendar = calendar
        self.duties = sorted(set(duties), key=lambda d: (d.day, d.start, d.end, d.activity, d.standby))
        self.start = np.array([duty.start for duty in self.duties], dtype=np.int64)
        self.end = np.array([duty.end for duty in self.duties], dtype=np.int64)
        self.first_day = min([0, *(duty.day for duty in self.duties)])
        self.last_day = max([calendar.days - 1, *(duty.occupied[-1] for duty in self.duties)])
        self.marks: dict[frozenset[int], int] = {}
        self._starting: dict[int, list[int]] = defaultdict(list)
        self._occupying: dict[int, list[int]] = defaultdict(list)
        for task, duty in enumerate(self.duties):
            self._starting[duty.day].append(task)
            for day in duty.occupied:
                self._occupying[day].append(task)
        self.in_period = self.starting(0, calendar.days - 1)

    def __len__(self) -> int:
        return len(self.duties)

    def starting(self, first_day: int, last_day: int | None = None) -> list[int]:
        """The tasks that start on a day, or on any day up to and including `last_day`."""
        days = range(max(first_day, self.first_day), (first_day if last_day is None else last_day) + 1)
        return [task for day in days for task in self._starting.get(day, ())]

    def occupying(self, day: int) -> Sequence[int]:
        return self._occupying.get(day, ())

    def touching(self, start: float, end: float) -> list[int]:
        """The tasks with some time between two minutes."""
        found: list[int] = np.flatnonzero((self.start < end) & (self.end > start)).tolist()
        return found

    def any_of(self, tasks: Iterable[int]) -> int:
        """The fact that at least one of the tasks is done; of none, a fact that never holds."""
        members = frozenset(tasks)
        if len(members) == 1:
            return next(iter(members))
        return self.marks.setdefault(members, len(self) + len(self.marks))

    def working(self, day: int) -> int:
        return self.any_of(self.occupying(day))

    def weekends(self) -> list[int]:
        """For each weekend, the fact that a day of it in the period is a working day."""
        calendar = self.calendar
        saturdays = range(Weekday.SAT - calendar.start.weekday(), calendar.days, 7)
        weekends = (filter(calendar.holds, (saturday, saturday + 1)) for saturday in saturdays)
        return [self.any_of(task for day in days for task in self.occupying(day)) for days in weekends]

    def credits(self, night_weight: float = 1) -> dict[int, float]:
        """The hours that each task of the period credits."""
        duties = self.duties
        return {t: duties[t].credit * (night_weight if duties[t].night else 1) for t in self.in_period}
