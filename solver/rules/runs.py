"""Runs of working days, nights and days off."""

from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace

from solver.plan.duties import Line
from solver.plan.model import Plan
from solver.plan.tasks import Tasks
from solver.rules.base import Breach, LineRule
from solver.rules.gauges import Mark, Run
from solver.rules.primitives import Limit, at_most, never
from solver.spec import Count
from solver.text import Text

_LONG_RUN = Text(
    "{what} in a row: {actual}; at most {limit} allowed", "連續{what} {actual} 天，上限為 {limit} 天"
)
_SHORT_RUN = Text(
    "{what} in a row: {actual}; at least {limit} required", "連續{what}只有 {actual} 天，至少須 {limit} 天"
)
_WORKING = Text("working days", "出勤")
_NIGHTS = Text("nights", "夜班")
_OFF = Text("days off", "休假")
_EXEMPT = Text(
    " Exempt is a run that ends before the period, reaches its last day, or begins on the first known day:"
    " the person's first day of history, else the period's first.",
    "於本期間之前結束、延續到期間最後一天，或始於已知的第一天（該員歷史紀錄的第一天，否則為期間第一天）者除外。",
)


def _runs(days: Iterable[int]) -> Iterator[range]:
    """Each unbroken run that does not end before the period."""
    present = set(days)
    for first in sorted(day for day in present if day - 1 not in present):
        after = first
        while after in present:
            after += 1
        if after > 0:
            yield range(first, after)


def _breach(sentence: Text, what: Text, line: Line, run: range, limit: int) -> Breach:
    # A run of days off has no duties of its own, so it shows the two that hem it in.
    margin = what is _OFF
    duties = [d for d in line.duties if d.day < run.stop + margin and d.occupied.stop > run.start - margin]
    text = sentence.format(what=what, actual=len(run), limit=limit)
    return Breach(text, duties, len(run), limit, (run[0], run[-1]))


def _too_long(what: Text, line: Line, days: Iterable[int], most: int) -> Iterator[Breach]:
    for run in _runs(days):
        if len(run) > most:
            yield replace(_breach(_LONG_RUN, what, line, run, most), charged=min(len(run) - most, run.stop))


def _too_short(what: Text, line: Line, working: bool, least: int) -> Iterator[Breach]:
    first_known = min([0, *line.working_days])
    known = range(first_known, line.calendar.days)
    for run in _runs(day for day in known if (day in line.working_days) == working):
        if len(run) < least and run[0] != known[0] and run[-1] != known[-1]:
            yield _breach(_SHORT_RUN, what, line, run, least)


def _no_long_run(tasks: Tasks, marking: Callable[[int], Sequence[int]], most: int) -> Iterator[Limit]:
    for last in range(max(0, tasks.first_day + most), tasks.last_day + 1):
        yield at_most(most, (tasks.any_of(marking(day)) for day in range(last - most, last + 1)))


def _no_short_run(tasks: Tasks, working: bool, least: int, soft: bool) -> Iterator[Limit]:
    for last in range(tasks.calendar.days - 1):
        for first in range(max(last - least + 2, tasks.first_day + 1), last + 1):
            inside = [tasks.working(day) for day in range(first, last + 1)]
            edges = [tasks.working(first - 1), tasks.working(last + 1)]
            # Before the period, the day ahead of a run is known only if history reaches back to it.
            known = tasks.any_of(tasks.starting(tasks.first_day, first - 1)) if first <= 0 else None
            limit = never(inside, edges, known) if working else never(edges, inside)
            yield limit.times(least - len(inside)) if soft else limit


class MaxConsecutiveDays(LineRule):
    kind = "max_consecutive_days"
    title = Text("Maximum days in a row", "最多連續出勤")
    charged_for = Text("day too many, history aside", "超出的天數（不含歷史紀錄）")
    meaning = Text("At most `count` working days in a row.", "至多連續出勤 `count` 天。")

    count: Count

    def check(self, line: Line) -> Iterator[Breach]:
        return _too_long(_WORKING, line, line.working_days, self.count)

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        return _no_long_run(tasks, tasks.occupying, self.count)

    def gauge(self, plan: Plan) -> Run:
        return Run(Mark.WORKING, self.count)


class MaxConsecutiveNights(LineRule):
    kind = "max_consecutive_nights"
    title = Text("Maximum nights in a row", "最多連續夜班")
    charged_for = Text("night too many, history aside", "超出的夜班（不含歷史紀錄）")
    meaning = Text(
        "At most `count` days in a row on which a night duty starts.", "至多連續 `count` 天有夜班開始。"
    )

    count: Count

    def check(self, line: Line) -> Iterator[Breach]:
        return _too_long(_NIGHTS, line, (duty.day for duty in line.duties if duty.night), self.count)

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        def nights(day: int) -> list[int]:
            return [task for task in tasks.starting(day) if tasks.duties[task].night]

        return _no_long_run(tasks, nights, self.count)

    def gauge(self, plan: Plan) -> Run:
        return Run(Mark.NIGHT, self.count)


class MinConsecutiveDays(LineRule):
    kind = "min_consecutive_days"
    title = Text("Minimum days in a row", "最少連續出勤")
    charged_for = Text("day too few", "不足的天數")
    meaning = Text(
        "At least `count` working days in a row.{exempt}", "每次至少連續出勤 `count` 天。{exempt}"
    ).format(exempt=_EXEMPT)

    count: Count

    def check(self, line: Line) -> Iterator[Breach]:
        return _too_short(_WORKING, line, True, self.count)

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        return _no_short_run(tasks, True, self.count, soft=not self.is_hard)

    def gauge(self, plan: Plan) -> Run:
        return Run(Mark.WORKING, self.count, minimum=True)


class MinConsecutiveDaysOff(LineRule):
    kind = "min_consecutive_days_off"
    title = Text("Minimum days off in a row", "最少連續休假")
    charged_for = Text("day too few", "不足的天數")
    meaning = Text(
        "At least `count` days off in a row, with the exemptions of `min_consecutive_days`.",
        "每次至少連續休假 `count` 天，例外同 `min_consecutive_days`。",
    )

    count: Count

    def check(self, line: Line) -> Iterator[Breach]:
        return _too_short(_OFF, line, False, self.count)

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        return _no_short_run(tasks, False, self.count, soft=not self.is_hard)

    def gauge(self, plan: Plan) -> Run:
        return Run(Mark.OFF, self.count, minimum=True)
