"""Limits on a flight duty that are looked up in a table, and the crew that its length calls for."""

import math
from collections.abc import Iterable, Iterator, Mapping, Sequence
from typing import Annotated

from pydantic import Field

from solver.plan.duties import Duty, Line, calendar_of, needs_of
from solver.plan.findings import quote
from solver.plan.legs import Leg, Sector
from solver.plan.model import Flight, Plan
from solver.plan.tasks import Tasks
from solver.plan.time import DAY, HOUR, format_hours
from solver.plan.trips import FlightDuties
from solver.rules.base import TOLERANCE, Breach, LineRule, after_each
from solver.rules.gauges import DutyChoice, DutyRow, or_unlimited
from solver.rules.primitives import Limit
from solver.rules.rest import short_rest
from solver.spec import Count, Hours, Ids, Parameters
from solver.text import Text

_OVER = Text(
    "{duty} has {what} of {actual} h; the table allows it at most {limit} h, with a crew of {crew}",
    "{duty} 的{what}為 {actual} 小時；依表至多 {limit} 小時（{crew} 人編組）",
)
_NO_ROW = Text(
    "the table has no row for {duty}: report at {report}, operated legs: {sectors}",
    "表中沒有適用於 {duty} 的列：{report} 報到，執勤 {sectors} 個航段",
)
_BUT_FOR_FACILITY = Text(
    "{refusal}; a crew of {crew} may fly it with the rest facility {needed}, but {flight} has {facility}",
    "{refusal}；若有休息設施 {needed}，{crew} 人編組即可執行，但 {flight} {facility}",
)
_NO_FACILITY = Text("none", "沒有休息設施")
_FACILITY = Text("{name}", "的休息設施為{name}")
_MEASURED = {
    "block_hours": Text("a block time", "飛航時間"),
    "fdp_hours": Text("a flight duty period", "飛航執勤期間"),
    "duty_hours": Text("a length", "執勤時間"),
}

Clock = Annotated[Hours, Field(le=24)]


class TableRow(Parameters):
    crew: Annotated[Count, Field(le=100)] = 0
    rest_facility: Ids | None = None
    report_from: Clock = 0
    report_until: Clock = 24
    sectors: Count | None = None
    block_hours: Hours | None = None
    fdp_hours: Hours | None = None
    duty_hours: Hours | None = None
    rest_hours: Hours = 0

    def applies_to(self, duty: Duty) -> bool:
        return self.is_for(duty) and not self.unequipped(duty)

    def is_for(self, duty: Duty) -> bool:
        """By its report and its number of legs, whatever their rest facilities."""
        opens, closes = round(self.report_from * HOUR), round(self.report_until * HOUR)
        return (_report_time(duty) - opens) % DAY <= (
            closes - opens if opens <= closes else closes + DAY - opens
        ) and (self.sectors is None or sum(sector.operated for sector in duty.sectors) <= self.sectors)

    def unequipped(self, duty: Duty) -> list[Flight]:
        """The flights operated that lack the rest facility which the row asks for."""
        if not self.rest_facility:
            return []
        operated = (sector.leg.flight for sector in duty.sectors if sector.operated)
        return [flight for flight in operated if flight.rest_facility not in self.rest_facility]

    def overruns(self, duty: Duty) -> list[tuple[Text, float, float]]:
        """Each limit that the duty is over: what it measures, the duty's hours and the row's."""
        measured = zip(_MEASURED.items(), (duty.block, duty.fdp, duty.hours), strict=True)
        return [
            (what, actual, limit)
            for (name, what), actual in measured
            if (limit := getattr(self, name)) is not None and actual > limit + TOLERANCE
        ]


def _report_time(duty: Duty) -> int:
    return duty.sectors[0].leg.origin_clock.time_of_day(duty.start)


class DutyTable(LineRule):
    kind = "duty_table"
    title = Text("Duty table", "勤務限度表")
    charged_for = Text(
        "duty that no row allows, or hour of rest missing", "無任何列允許的勤務，或不足的休息小時"
    )
    meaning = Text(
        "Some row of `rows` allows each flight duty that is operated in one of the `roles`, and the row's"
        " `rest_hours` follow it. Where only rows with a larger `crew` than a leg lists allow the duty, the"
        " leg gains seats, in the roles of `relief`.",
        "以 `roles` 中任一職務執行的飛航勤務，須有 `rows` 的某一列允許，其後並須休息該列的 `rest_hours`。"
        "若允許該勤務的列所需的 `crew` 皆多於航段所列人數，該航段依 `relief` 的職務增加席位。",
    )

    rows: Annotated[tuple[TableRow, ...], Field(min_length=1, max_length=1000)]
    roles: Ids | None = None
    relief: Ids | None = None

    def counts(self, role: str) -> bool:
        return not self.roles or not needs_of(role).isdisjoint(self.roles)

    def listed(self, leg: Leg) -> int:
        return sum(count for role, count in leg.flight.crew if self.counts(role))

    def further_roles(self, leg: Leg, crew: int) -> list[str]:
        """The seats that make a leg's crew that large. The last of `relief` repeats."""
        relief = self.relief or [role for role, _ in leg.flight.crew if self.counts(role)][-1:]
        missing = range(crew - self.listed(leg) if relief else 0)
        return [relief[min(seat, len(relief) - 1)] for seat in missing]

    def _legs_judged(self, duty: Duty) -> list[Leg]:
        return [sector.leg for sector in duty.sectors if sector.operated and self.counts(sector.role)]

    def _allowing(self, duty: Duty) -> list[TableRow]:
        return [row for row in self._applying(duty) if not row.overruns(duty)]

    def _applying(self, duty: Duty) -> list[TableRow]:
        return [row for row in self._crewed(duty) if row.applies_to(duty)]

    def _crewed(self, duty: Duty) -> list[TableRow]:
        """A soft table adds no seats, so it has no rows for a larger crew."""
        most = math.inf if self.is_hard else min(map(self.listed, self._legs_judged(duty)))
        return [row for row in self.rows if row.crew <= most]

    def admits(self, duty: Duty) -> bool:
        return not self._legs_judged(duty) or bool(self._allowing(duty))

    def check(self, line: Line) -> Iterator[Breach]:
        for duty in line.judged:
            if not self.admits(duty):
                yield self._refusal(duty)
        for before, after in after_each(line):
            if (legs := self._legs_judged(before)) and (rows := self._allowing(before)):
                crew = max(min(map(self.listed, legs)), min(row.crew for row in rows))
                yield from short_rest(before, after, min(row.rest_hours for row in rows if row.crew <= crew))

    def _refusal(self, duty: Duty) -> Breach:
        """Names the row that comes nearest."""
        worst = [
            (max(row.overruns(duty), key=lambda over: over[1] - over[2]), row) for row in self._applying(duty)
        ]
        if not worst:
            report = "{:02}:{:02}".format(*divmod(_report_time(duty), HOUR))
            sectors = sum(sector.operated for sector in duty.sectors)
            text = _NO_ROW.format(duty=duty.activity, report=report, sectors=sectors)
            return Breach(self._with_facility(text, duty), (duty,), charged=1)
        (what, actual, limit), row = min(worst, key=lambda pair: pair[0][1] - pair[0][2])
        text = _OVER.format(
            duty=duty.activity,
            what=what,
            actual=format_hours(actual),
            limit=format_hours(limit),
            crew=max(row.crew, min(map(self.listed, self._legs_judged(duty)))),
        )
        return Breach(self._with_facility(text, duty), (duty,), actual, limit, charged=1)

    def _with_facility(self, refusal: Text, duty: Duty) -> Text:
        """Adds the row of the smallest crew that would allow a refused duty, but for a rest facility."""
        rows = [row for row in self._crewed(duty) if row.is_for(duty) and not row.overruns(duty)]
        if not rows:
            return refusal
        row = min(rows, key=lambda row: row.crew)
        flight = row.unequipped(duty)[0]
        return _BUT_FOR_FACILITY.format(
            refusal=refusal,
            crew=max(row.crew, min(map(self.listed, self._legs_judged(duty)))),
            needed=" / ".join(row.rest_facility or ()),
            flight=flight.number,
            facility=_FACILITY.format(name=quote(flight.rest_facility))
            if flight.rest_facility
            else _NO_FACILITY,
        )

    @property
    def adds_seats(self) -> bool:
        return self.is_hard

    def relief_seats(
        self, plan: Plan, legs: Iterable[Leg], lines: Mapping[str, Line]
    ) -> Iterator[tuple[Leg, Sequence[str]]]:
        people = [plan.people[number] for number in self.bound(plan)]
        if not self.adds_seats or not people:
            return
        # A leg needs at least the crew of the duty that is that leg alone, whoever flies it.
        bases, duties = {person.base for person in people}, FlightDuties(plan.flying, calendar_of(plan))
        least = [
            (duties.duty([Sector(leg, True)], leg.flight.origin if leg.flight.origin in bases else ""), [leg])
            for leg in legs
            if self.listed(leg)
        ]
        flown = {
            id(duty): duty for person in people if person.id in lines for duty in lines[person.id].duties
        }
        for duty, judged in (*least, *((duty, self._legs_judged(duty)) for duty in flown.values())):
            if judged and (rows := self._allowing(duty)):
                crew = min(row.crew for row in rows)
                yield from ((leg, roles) for leg in judged if (roles := self.further_roles(leg, crew)))

    def lower(self, tasks: Tasks) -> Iterator[Limit]:
        return iter(())

    def gauge(self, plan: Plan) -> DutyChoice:
        rows = [
            DutyRow(
                block=or_unlimited(row.block_hours),
                fdp=or_unlimited(row.fdp_hours),
                duty=or_unlimited(row.duty_hours),
                sectors=or_unlimited(row.sectors),
                report=(round(row.report_from * HOUR), round(row.report_until * HOUR)),
                facilities=row.rest_facility or (),
                crew=row.crew,
                rest=row.rest_hours,
            )
            for row in self.rows
        ]
        roles = {role for flight in plan.flights for role, _ in flight.crew}.union(self.relief or ())
        roles |= {row.role for row in (*plan.history, *plan.pins)}
        listed = {leg: self.listed(leg) for leg in plan.timetable.legs}
        return DutyChoice(rows, frozenset(filter(self.counts, roles)), listed, frozenset(self.relief or ()))
