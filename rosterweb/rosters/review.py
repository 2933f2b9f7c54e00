"""A stored roster judged against the data as it is now."""

import hashlib
import json
from collections import deque
from dataclasses import asdict, astuple, dataclass
from typing import Any

from django.db.models import Q, QuerySet

import solver
from rosterweb.rosters.duties import TimedDuty, read_duties
from rosterweb.rosters.history import reach_of
from rosterweb.rosters.models import Period, Roster, RosterState, Waiver
from rosterweb.rosters.snapshot import plan_of, rows_of
from solver.errors import InputError
from solver.objectives import OBJECTIVES, Objective, objectives_of
from solver.plan.legs import Timetable
from solver.plan.model import Assignment, Plan, Shift
from solver.report import Report, Violation
from solver.text import Text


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


# An airline's month takes seconds to check, and storing, opening and publishing it all ask. These are the
# latest whose figures were taken. One is found by its whole plan and every row, so it cannot be stale.
_recent: deque[Review] = deque(maxlen=2)


def review(roster: Roster, plan: Plan | None = None) -> Review:
    """`plan` saves loading the period's plan again. A draft also answers for what it would break later."""
    plan = plan or plan_of(roster.period)
    duties = read_duties(roster.assignments.all())
    report = _verdict(plan, [duty.row for duty in duties])
    violations = _by_key(plan, report)
    whose = Q(roster=roster)
    if roster.state == RosterState.DRAFT:
        violations += _caused_later(roster, plan)
    else:  # An earlier roster may have been published with leave to break this one.
        whose |= Q(roster__in=_published(roster.period).filter(period__start__lt=plan.start))
    waivers = {waiver.key: waiver for waiver in Waiver.objects.filter(whose).select_related("by")}
    return Review(plan, duties, report, [Finding(key, found, waivers.get(key)) for key, found in violations])


def _verdict(plan: Plan, rows: list[Assignment]) -> Report:
    for known in tuple(_recent):
        if known.plan == plan and [duty.row for duty in known.duties] == rows:
            return known.report
    return solver.check(plan, rows)


def _published(period: Period) -> QuerySet[Roster]:
    return Roster.objects.filter(period__unit=period.unit_id, state=RosterState.PUBLISHED)


def _caused_later(draft: Roster, plan: Plan) -> list[tuple[str, Violation]]:
    """The violations that later published rosters would gain with this draft as their history."""
    caused = []
    following = _published(draft.period).filter(period__start__gt=plan.start).order_by("period__start")
    for later in following.select_related("period__unit"):
        as_it_is, rows = plan_of(later.period), rows_of(later)
        if later.period.start - reach_of(as_it_is) > draft.period.end:
            break
        as_it_would_be = plan_of(later.period, assuming=draft)
        known = dict(_by_key(as_it_is, solver.check(as_it_is, rows)))
        found = _by_key(as_it_would_be, solver.check(as_it_would_be, rows))
        caused += [(key, violation) for key, violation in found if key not in known]
    return caused


def _by_key(plan: Plan, report: Report) -> list[tuple[str, Violation]]:
    shifts = {shift.id: shift for shift in plan.shifts}
    return [(_key_of(violation, shifts, plan.timetable), violation) for violation in report.violations]


def _key_of(violation: Violation, shifts: dict[str, Shift], timetable: Timetable) -> str:
    # The times count too: two duties can overlap by an hour or by six under the same words.
    times = {row.activity: (s.start, s.end) for row in violation.rows if (s := shifts.get(row.activity))}
    times |= {
        str(leg.key): (leg.departure, leg.arrival)
        for row in violation.rows
        if (leg := timetable.find(row.activity, row.date, row.origin))
    }
    facts = [
        *(violation.rule, violation.kind, violation.person, violation.date, violation.last_date),
        *(violation.actual, violation.limit, violation.text.en),
        sorted(map(astuple, violation.rows)),
        times,
    ]
    return hashlib.sha256(json.dumps(facts, default=str, sort_keys=True).encode()).hexdigest()[:32]


def described(objective: Objective) -> dict[str, Any]:
    """A name of the planner's own stands for the title; one that repeats the catalogue's words does not."""
    plain = objective.label in (*(each.kind for each in OBJECTIVES), getattr(objective, "measure", None))
    title = objective.heading if plain else Text(objective.name, objective.name)
    return {"name": objective.label, "kind": objective.kind, "title": asdict(title), "unit": objective.unit}


def set_figures(roster: Roster, now: Review, bounds: dict[str, float] | None = None) -> None:
    """Put the review's summary on the roster, unsaved, and keep its verdict for the next review.

    Without `bounds`, those of its solve are kept only while every objective has the value it had then.
    """
    report = now.report
    if all(known.report is not report for known in tuple(_recent)):
        _recent.append(now)
    if bounds is None:
        unchanged = {row["name"]: row["value"] for row in roster.objectives} == report.objectives
        bounds = {row["name"]: row["bound"] for row in roster.objectives if unchanged}
        roster.status = roster.status if unchanged else ""
    roster.objectives = [
        described(objective)
        | {"value": report.objectives[objective.label], "bound": bounds.get(objective.label)}
        for objective in objectives_of(now.plan)
    ]
    roster.open_seats = sum(cover.open for cover in report.cover)
    roster.violations = len(now.findings)
    roster.waived = len(now.findings) - len(now.unwaived)
    roster.checked = True


def recheck_around(period: Period) -> None:
    """Store fresh figures for every version in use whose verdict can rest on this period.

    Later periods take history and balances from it, and an earlier draft answers for what it breaks in it.
    """
    affected = Q(state=RosterState.DRAFT) | Q(state=RosterState.PUBLISHED, period__start__gte=period.start)
    for roster in Roster.objects.filter(affected, period__unit=period.unit_id).select_related("period__unit"):
        try:
            set_figures(roster, review(roster))
        except InputError:
            roster.checked = False
        roster.save()
