"""A stored roster judged against the data as it is now."""

import hashlib
import json
from dataclasses import astuple, dataclass

import solver
from rosterweb.rosters.duties import TimedDuty, read_duties
from rosterweb.rosters.models import Roster, Waiver
from rosterweb.rosters.snapshot import plan_of
from solver.objectives import objectives_of
from solver.plan.model import Plan, Shift
from solver.report import Report, Violation


@dataclass(frozen=True)
class Finding:
    """`key` stays the same for exactly as long as the violation does."""

    key: str
    violation: Violation
    waiver: Waiver | None


@dataclass(frozen=True)
class Review:
    plan: Plan
    duties: list[TimedDuty]
    report: Report
    findings: list[Finding]

    @property
    def unwaived(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.waiver is None]


def review(roster: Roster) -> Review:
    plan = plan_of(roster.period)
    duties = read_duties(roster.assignments.all())
    report = solver.check(plan, tuple(duty.row for duty in duties))
    waivers = {waiver.key: waiver for waiver in roster.waivers.select_related("by")}
    shifts = {shift.id: shift for shift in plan.shifts}
    keyed = ((_key_of(violation, shifts), violation) for violation in report.violations)
    return Review(plan, duties, report, [Finding(key, found, waivers.get(key)) for key, found in keyed])


def _key_of(violation: Violation, shifts: dict[str, Shift]) -> str:
    # The shifts' times count too: two duties can overlap by an hour or by six under the same words.
    times = {row.activity: (s.start, s.end) for row in violation.rows if (s := shifts.get(row.activity))}
    facts = [
        *(violation.rule, violation.kind, violation.person, violation.date, violation.last_date),
        *(violation.actual, violation.limit, violation.text.en),
        sorted(map(astuple, violation.rows)),
        times,
    ]
    return hashlib.sha256(json.dumps(facts, default=str, sort_keys=True).encode()).hexdigest()[:32]


def set_figures(roster: Roster, plan: Plan, report: Report, bounds: dict[str, float] | None = None) -> None:
    """Put the report's summary on the roster, unsaved.

    Without `bounds`, those of its solve are kept only while every objective has the value it had then.
    """
    if bounds is None:
        unchanged = {row["name"]: row["value"] for row in roster.objectives} == report.objectives
        bounds = {row["name"]: row["bound"] for row in roster.objectives if unchanged}
        roster.status = roster.status if unchanged else ""
    roster.objectives = [
        {
            "name": objective.label,
            "kind": objective.kind,
            "value": report.objectives[objective.label],
            "bound": bounds.get(objective.label),
        }
        for objective in objectives_of(plan)
    ]
    roster.open_seats = sum(cover.open for cover in report.cover)
    roster.violations = len(report.violations)
