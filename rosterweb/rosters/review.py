"""A stored roster judged against the data as it is now."""

from dataclasses import asdict, dataclass
from typing import Any

from django.db.models import Q

from rosterweb.rosters.duties import TimedDuty
from rosterweb.rosters.judged import Judged, judge
from rosterweb.rosters.models import Period, Roster, RosterState, Waiver
from solver.errors import InputError
from solver.objectives import OBJECTIVES, Objective, OpenSeats, objectives_of
from solver.plan.model import Plan
from solver.report import Report, Violation
from solver.text import Text


@dataclass(frozen=True)
class Finding:
    key: str
    violation: Violation
    waiver: Waiver | None


@dataclass(frozen=True)
class Review:
    judged: Judged
    findings: list[Finding]

    @property
    def plan(self) -> Plan:
        return self.judged.plan

    @property
    def duties(self) -> list[TimedDuty]:
        return [duty for own in self.judged.duties.values() for duty in own]

    @property
    def report(self) -> Report:
        return self.judged.verdict.report

    @property
    def unwaived(self) -> list[Finding]:
        return [finding for finding in self.findings if finding.waiver is None]


def review(roster: Roster, plan: Plan | None = None) -> Review:
    """From the database as it is. `plan` saves loading the period's plan again."""
    return with_waivers(roster, judge(roster, plan))


def with_waivers(roster: Roster, judged: Judged) -> Review:
    whose = Q(roster=roster)
    if roster.state != RosterState.DRAFT:  # An earlier roster may have been published with leave to break it.
        whose |= Q(
            roster__state=RosterState.PUBLISHED,
            roster__period__unit=roster.period.unit_id,
            roster__period__start__lt=roster.period.start,
        )
    waivers = {waiver.key: waiver for waiver in Waiver.objects.filter(whose).select_related("by")}
    return Review(judged, [Finding(key, found, waivers.get(key)) for key, found in judged.violations])


def described(objective: Objective) -> dict[str, Any]:
    """A name of the planner's own stands for the title; one that repeats the catalogue's words does not."""
    plain = objective.label in (*(each.kind for each in OBJECTIVES), getattr(objective, "measure", None))
    title = objective.heading if plain else Text(objective.name, objective.name)
    return {"name": objective.label, "kind": objective.kind, "title": asdict(title), "unit": objective.unit}


def set_figures(roster: Roster, now: Review, bounds: dict[str, float] | None = None) -> None:
    """Put the review's summary on the roster, unsaved.

    Without `bounds`, those of its solve are kept only while every objective has the value it had then.
    """
    values = now.judged.verdict.objectives
    if bounds is None:
        unchanged = {row["name"]: row["value"] for row in roster.objectives} == values
        bounds = {row["name"]: row["bound"] for row in roster.objectives if unchanged}
        roster.status = roster.status if unchanged else ""
    roster.objectives = [
        described(objective) | {"value": values[objective.label], "bound": bounds.get(objective.label)}
        for objective in objectives_of(now.plan)
    ]
    roster.open_seats = round(values[OpenSeats.kind])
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
