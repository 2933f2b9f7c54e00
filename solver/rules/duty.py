"""Limits on a single duty or trip."""

from collections.abc import Iterator

from solver.plan.duties import Duty, Line
from solver.plan.model import Plan
from solver.plan.tasks import Tasks
from solver.plan.time import HOUR, format_hours
from solver.rules.base import TOLERANCE, Breach, LineRule
from solver.rules.gauges import DutyCap, DutyRow, TripCap, or_unlimited
from solver.rules.primitives import Limit, at_most
from solver.spec import Count, Hours, Parameters
from solver.text import Text

_OVER = {
    "duty_hours": Text(
        "{duty} lasts {actual} h; at most {limit} h allowed", "{duty} 長達 {actual} 小時，上限為 {limit} 小時"
    ),
    "legs": Text(
        "{duty} has {actual} legs; at most {limit} allowed", "{duty} 有 {actual} 個航段，上限為 {limit} 個"
    ),
    "block_hours": Text(
        "{duty} has {actual} h of block time; at most {limit} h allowed",
        "{duty} 的飛航時間為 {actual} 小時，上限為 {limit} 小時",
    ),
    "fdp_hours": Text(
        "{duty} has a flight duty period of {actual} h; at most {limit} h allowed",
        "{duty} 的飛航執勤期間為 {actual} 小時，上限為 {limit} 小時",
    ),
}
_MANY_DUTIES = Text(
    "the trip from {flight} has {actual} duties; at most {limit} allowed",
    "自 {flight} 開始的行程有 {actual} 個勤務，上限為 {limit} 個",
)
_LONG_TRIP = Text(
    "the trip from {flight} lasts {actual} h; at most {limit} h allowed",
    "自 {flight} 開始的行程長達 {actual} 小時，上限為 {limit} 小時",
)


class LongHaul(Parameters):
    leg_over_hours: Hours
    legs: Count | None = None
    block_hours: Hours | None = None
    fdp_hours: Hours | None = None
    duty_hours: Hours | None = None


class DutyLimits(LineRule):
    kind = "duty_limits"
    title = Text("Duty limits", "單次勤務上限")
    charged_for = Text("hour or leg over", "超出的小時或航段")
    meaning = Text(
        "No duty lasts longer than `duty_hours`. A flight duty has at most `legs` legs, deadheads included,"
        " `block_hours` and `fdp_hours`. Where an operated leg is longer than `long_haul.leg_over_hours`, the"
        " values in `long_haul` replace these.",
        "單次勤務不得超過 `duty_hours`。飛航勤務至多 `legs` 個航段（含調派）、`block_hours` 與 `fdp_hours`。"
        "若有執勤航段長於 `long_haul.leg_over_hours`，改用 `long_haul` 中的數值。",
    )

    duty_hours: Hours | None = None
    legs: Count | None = None
    block_hours: Hours | None = None
    fdp_hours: Hours | None = None
    long_haul: LongHaul | None = None

    def check(self, line: Line) -> Iterator[Breach]:
        return (breach for duty in line.judged for breach in self._breaches(duty))

    def admits(self, duty: Duty) -> bool:
        return not any(self._breaches(duty))

    def _breaches(self, duty: Duty) -> Iterator[Breach]:
        replacing = self.long_haul if self._is_long_haul(duty) else None
        measured = (duty.hours, len(duty.sectors), duty.block, duty.fdp)
        for (name, sentence), actual in zip(_OVER.items(), measured, strict=True):
            if (limit := getattr(replacing, name, None)) is None:
                limit = getattr(self, name)
            if limit is not None and actual > limit + TOLERANCE:
                figures = {"actual": format_hours(actual), "limit": format_hours(limit)}
                yield Breach(sentence.format(duty=duty.activity, **figures), (duty,), actual, limit)

    def _is_long_haul(self, duty: Duty) -> bool:
        return self.long_haul is not None and any(
            sector.operated and sector.leg.hours > self.long_haul.leg_over_hours + TOLERANCE
            for sector in duty.sectors
        )

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        if self.duty_hours is not None:
            too_long = tasks.end - tasks.start > (self.duty_hours + TOLERANCE) * HOUR
            yield at_most(0, (task for task in tasks.in_period if too_long[task]))

    def lower_soft(self, tasks: Tasks) -> Iterator[Limit]:
        for limit in self.lower(tasks):
            yield Limit(
                {task: tasks.duties[task].hours - (self.duty_hours or 0) for task in limit.weights}, 0
            )

    def gauge(self, plan: Plan) -> DutyCap:
        def row(limits: DutyLimits) -> DutyRow:
            legs, block = or_unlimited(limits.legs), or_unlimited(limits.block_hours)
            return DutyRow(legs, block, or_unlimited(limits.fdp_hours), or_unlimited(limits.duty_hours))

        given = self.long_haul.model_dump(exclude_none=True) if self.long_haul else {}
        long_leg = or_unlimited(given.pop("leg_over_hours", None))
        return DutyCap(row(self), row(self.model_copy(update=given)), long_leg)


class TripLimits(LineRule):
    kind = "trip_limits"
    title = Text("Trip limits", "單次行程上限")
    charged_for = Text("duty or hour over", "超出的勤務或小時")
    meaning = Text(
        "A trip of flights has at most `duties` duties and lasts at most `hours`. A shift is no trip.",
        "由航班組成的行程至多 `duties` 個勤務、`hours` 小時。班別不算行程。",
    )

    duties: Count | None = None
    hours: Hours | None = None

    def check(self, line: Line) -> Iterator[Breach]:
        for trip in (trip for trip in line.trips if not trip.is_past):
            for sentence, actual, limit in (
                (_MANY_DUTIES, len(trip.duties), self.duties),
                (_LONG_TRIP, (trip.end - trip.start) / HOUR, self.hours),
            ):
                if limit is not None and actual > limit + TOLERANCE:
                    figures = {"actual": format_hours(actual), "limit": format_hours(limit)}
                    flight = trip.sectors[0].leg.flight.number
                    yield Breach(sentence.format(flight=flight, **figures), trip.duties, actual, limit)

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        return iter(())

    def gauge(self, plan: Plan) -> TripCap:
        return TripCap(or_unlimited(self.duties), or_unlimited(self.hours))
