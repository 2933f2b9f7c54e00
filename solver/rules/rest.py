"""Rest between duties."""

from collections.abc import Iterator

import numpy as np

from solver.plan.duties import Duty, Line
from solver.plan.model import Plan
from solver.plan.tasks import Tasks
from solver.plan.time import DAY, HOUR, format_hours
from solver.rules.base import TOLERANCE, Breach, LineRule, after_each
from solver.rules.gauges import LongRest, Rest
from solver.rules.primitives import Limit, never, no_overlap
from solver.spec import Days, Hours, Parameters
from solver.text import Text

_SHORT_REST = Text(
    "{actual} h of rest between {before} and {after}; at least {limit} h is required",
    "{before} 與 {after} 之間只休息 {actual} 小時，至少須 {limit} 小時",
)
_NO_LONG_REST = Text(
    "the longest rest in the {days} days to the end of {duty} is {actual} h; at least {limit} h is required",
    "至 {duty} 結束為止的 {days} 天內，最長連續休息為 {actual} 小時，至少須 {limit} 小時",
)


def _whole_minutes(hours: float) -> int:
    """The fewest whole minutes that last as long."""
    return -int((TOLERANCE - hours) * HOUR // 1)


def short_rest(before: Duty, after: Duty, hours: float) -> Iterator[Breach]:
    rest = (after.start - before.end) / HOUR
    if rest < hours - TOLERANCE:
        text = _SHORT_REST.format(
            actual=format_hours(max(0, rest)),
            limit=format_hours(hours),
            before=before.activity,
            after=after.activity,
        )
        yield Breach(text, (before, after), max(0, rest), hours)


class RestTier(Parameters):
    fdp: Hours
    hours: Hours


class MinRest(LineRule):
    kind = "min_rest"
    title = Text("Minimum rest", "最短休息")
    charged_for = Text("hour of rest missing", "不足的休息小時")
    meaning = Text(
        "At least `hours` pass between the end of one duty and the start of the next. `after_fdp_over` asks"
        " for more after a flight duty period longer than a tier's `fdp`; a shift has none.",
        "前一勤務結束到下一勤務開始，至少相隔 `hours`。飛航執勤期間超過某級距的 `fdp` 時，"
        "依 `after_fdp_over` 延長；班別沒有飛航執勤期間。",
    )

    hours: Hours
    after_fdp_over: tuple[RestTier, ...] = ()

    @property
    def base_rest(self) -> float | None:
        return self.hours if self.is_hard else None

    def check(self, line: Line) -> Iterator[Breach]:
        for before, after in after_each(line):
            longer = (tier.hours for tier in self.after_fdp_over if before.fdp > tier.fdp + TOLERANCE)
            yield from short_rest(before, after, max([self.hours, *longer]))

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        # Stretched over its rest, a duty overlaps any that follows too soon.
        return no_overlap((duty.start, duty.end + _whole_minutes(self.hours)) for duty in tasks.duties)

    def lower_soft(self, tasks: Tasks) -> Iterator[Limit]:
        # Only the latest end counts, so each end pays for what it takes beyond the one before it.
        for task in tasks.in_period:
            start = tasks.duties[task].start
            paid_until = start - self.hours * HOUR
            too_near = np.flatnonzero(tasks.end[:task] > paid_until + TOLERANCE * HOUR)
            ends = np.minimum(tasks.end[too_near], start)
            for end in np.unique(ends).tolist():
                as_late = tasks.any_of(too_near[ends >= end].tolist())
                yield never([task, as_late], []).times((end - paid_until) / HOUR)
                paid_until = end

    def gauge(self, plan: Plan) -> Rest:
        return Rest(self.hours, [(tier.fdp, tier.hours) for tier in self.after_fdp_over])


class WeeklyRest(LineRule):
    kind = "weekly_rest"
    title = Text("Weekly rest", "每週休息")
    charged_for = Text("duty that ends without the rest", "結束前未獲得該休息的勤務")
    meaning = Text(
        "The `days` before the end of any duty hold an unbroken rest of `hours`."
        " Time before the first known duty is rest.",
        "任一勤務結束前的 `days` 天內，須有連續 `hours` 的休息。已知的第一個勤務之前視為休息。",
    )

    hours: Hours
    days: Days

    def check(self, line: Line) -> Iterator[Breach]:
        for duty in line.judged:
            free_since = opens = duty.end - self.days * DAY
            inside = [other for other in line.duties if other.end > opens and other.start < duty.end]
            longest = 0.0
            for other in inside:
                longest = max(longest, (other.start - free_since) / HOUR)
                free_since = max(free_since, other.end)
            if longest < self.hours - TOLERANCE:
                text = _NO_LONG_REST.format(
                    actual=format_hours(longest),
                    limit=format_hours(self.hours),
                    days=self.days,
                    duty=duty.activity,
                )
                days = line.calendar.day_at(opens), duty.day
                yield Breach(text, inside, longest, self.hours, days, charged=1)

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        rest = _whole_minutes(self.hours)
        if not rest:
            return
        # A rest can always be slid back to the end of a duty or to the window's start.
        ends = sorted(set(tasks.end.tolist()))
        spoilers = {end: frozenset(tasks.touching(end, end + rest)) for end in ends}
        for task in tasks.in_period:
            duty = tasks.duties[task]
            opens, latest = duty.end - self.days * DAY, duty.start - rest
            places = [frozenset(tasks.touching(opens, opens + rest))] if opens <= latest else []
            places += [spoilers[end] for end in ends if opens < end <= latest]
            yield never([tasks.any_of(place) for place in _smallest(places)], [], when=task)

    def gauge(self, plan: Plan) -> LongRest:
        return LongRest(self.hours, self.days)


def _smallest(sets: list[frozenset[int]]) -> list[frozenset[int]]:
    """Without the sets that contain a neighbour: where they are free, so is it."""
    kept: list[frozenset[int]] = []
    for candidate in sets:
        while kept and candidate <= kept[-1]:
            kept.pop()
        if not (kept and kept[-1] <= candidate):
            kept.append(candidate)
    return kept
