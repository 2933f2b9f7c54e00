"""Reporting a disruption, and applying one of the ways out that its job found."""

import datetime as dt
from collections.abc import Callable, Mapping
from dataclasses import asdict, replace
from typing import Any

from django.db import transaction
from django.utils import timezone

from rosterweb.accounts.models import User
from rosterweb.editing.services import apply_edit
from rosterweb.jobs.heartbeat import fail_abandoned_jobs
from rosterweb.jobs.models import Job
from rosterweb.jobs.proposals import loaded_absence, stored_absence
from rosterweb.jobs.repairing import seat_name
from rosterweb.jobs.services import ensure_not_solving, start_repair
from rosterweb.refusals import Conflict
from rosterweb.repairs import disruptions
from rosterweb.rosters.edits import Edit, changes_since
from rosterweb.rosters.judged import Judged, recall
from rosterweb.rosters.models import Change, Period, Roster
from rosterweb.rosters.services import lock
from rosterweb.setup.revising import revise
from solver import Hold
from solver.explain.obstacles import worsened
from solver.explain.wording import listing
from solver.plan.time import zone
from solver.text import Text

DISRUPTIONS: dict[str, Callable[[Period, Any, User], Text]] = {
    "sick": disruptions.report_sickness,
    "delayed": disruptions.report_delay,
    "cancelled": disruptions.report_cancellation,
    "added": disruptions.report_added_flights,
    "demand": disruptions.report_demand,
}

_FLAGGED = Text("What was flagged in the roster", "班表中標示的問題")
_NO_ROSTER = Text(
    "The period has no roster to repair yet. Solve it first.", "此期間尚無班表可調整，請先排班。"
)
_NO_PROPOSAL = Text("That job has no such proposal.", "該工作沒有這個方案。")
_APPLIED = Text("One of these proposals has been applied already.", "這些方案中已有一個被套用。")
_BEGUN = Text(
    "A duty that this proposal changes has begun since it was made. Nothing was applied; search again.",
    "此方案要變更的勤務已經開始，未套用任何變更，請重新搜尋。",
)
_NO_LONGER_LEGAL = Text(
    "Things have changed since this proposal was made, and it would now break a rule ({who}: {message})."
    " Nothing was applied; search again.",
    "提出此方案後情況已有變動，現在套用會違反規則（{who}：{message}）。未套用任何變更，請重新搜尋。",
)
_POSTPONED = Text(
    "{who} is on duty or away until {day}, so the absence is counted after that",
    "{who} 至 {day} 仍在執勤或外站，病假自其後起算",
)


def report(
    period: Period,
    reported: Mapping[str, Any],
    *,
    by: User,
    time_limit: float,
    since: dt.datetime | None = None,
    fill_open: bool = False,
    again: bool = False,
) -> Job:
    """Change the data as `reported`, by the names of `DISRUPTIONS`, and queue the search for ways out.

    It mends what these disruptions break, and what earlier ones did whose proposals are still waiting. With
    none, and unless it is `again` about those, it mends every violation that is not waived.
    """
    fail_abandoned_jobs()
    with transaction.atomic():
        lock(period)
        ensure_not_solving(period)
        if (roster := period.current_roster()) is None:
            raise Conflict("no_roster", _NO_ROSTER)
        scope = _scope(recall(roster), _unresolved(period))
        notes = [Text(**note) for note in scope["notes"]]
        notes += [DISRUPTIONS[name](period, asked, by) for name, asked in reported.items()]
        if not reported and not (again and notes):
            scope["tolerated"], notes = [], [*notes, _FLAGGED]
        if fill_open:
            scope["open_before"] = {}
        if "sick" in reported:
            scope["sickness"].append(stored_absence(disruptions.sickness_of(reported["sick"])))
        clock, since = zone(period.unit.timezone), since or timezone.now()
        since = since.astimezone(clock) if since.tzinfo else since.replace(tzinfo=clock)
        told = {
            "notes": list(map(asdict, dict.fromkeys(notes))),
            "since": since.isoformat(timespec="minutes"),
        }
        job = start_repair(period, scope | told | {"time_limit": time_limit}, by=by)
    job.refresh_from_db()
    return job


def latest_repair(period: Period) -> Job | None:
    return Job.objects.repairs().filter(period=period).select_related("roster", "period__unit").first()


def _unresolved(period: Period) -> Mapping[str, Any] | None:
    """The last repair's parameters, if nothing has come of it and nothing has been published since."""
    job = latest_repair(period)
    if job is None or period.rosters.filter(published_at__gt=job.created_at).exists():
        return None
    if job.repair and (job.repair["applied"] is not None or not _asks_for_change(job.repair["proposals"][0])):
        return None
    return dict(job.parameters)


def _asks_for_change(proposal: Mapping[str, Any]) -> bool:
    return any(proposal[part] for part in ("people", "postponed", "vacancies", "unmended"))


def _scope(judged: Judged, earlier: Mapping[str, Any] | None) -> dict[str, Any]:
    """What was wrong before the disruptions, and so is not the repair's business."""
    if earlier:
        return {part: earlier[part] for part in ("tolerated", "open_before", "before", "sickness", "notes")}
    verdict = judged.verdict
    return {
        "tolerated": [key for key, _ in judged.violations],
        "open_before": {
            seat_name(cover.seats.key): cover.open for cover in verdict.placed.cover if cover.open
        },
        "before": {"objectives": verdict.objectives, "cost": verdict.placed.expenses.total},
        "sickness": [],
        "notes": [],
    }


def is_waiting(job: Job) -> bool:
    """Whether its best proposal asks for something, and may still be applied."""
    if not job.repair or job.repair["applied"] is not None or job.roster is None:
        return False
    best, current = job.repair["proposals"][0], job.period.current_roster()
    changes = changes_since(job.roster, job.repair["revision"], current) if current else None
    if changes is None or _has_expired(best) or not _asks_for_change(best):
        return False
    people = Edit.load(best["edit"]).people
    return all(people.isdisjoint(Edit.load(change.edit or {}).people) for change in changes)


def _has_expired(proposal: Mapping[str, Any]) -> bool:
    return bool(proposal["expires"]) and dt.datetime.fromisoformat(proposal["expires"]) < timezone.now()


@transaction.atomic
def apply(job: Job, number: int, *, by: User) -> Roster:
    """Make the proposal, counted from 0, in the period's draft. It must still be as legal as it was."""
    period = job.period
    lock(period)
    job.refresh_from_db()
    if not job.repair or job.roster is None or number >= len(job.repair["proposals"]):
        raise Conflict("no_proposal", _NO_PROPOSAL)
    if job.repair["applied"] is not None:
        raise Conflict("already_applied", _APPLIED)
    proposal = job.repair["proposals"][number]
    if _has_expired(proposal):
        raise Conflict("stale_revision", _BEGUN)

    held = tuple(hold for each in proposal["postponed"] for hold in _postpone(period, each, by))
    before = [found for _, found in recall(period.current_roster() or job.roster).violations]
    note = listing(Text(**each) for each in job.parameters["notes"])
    draft = apply_edit(
        job.roster,
        replace(Edit.load(proposal["edit"]), hold=held),
        revision=job.repair["revision"],
        by=by,
        action=Change.Action.REPAIRED,
        note=asdict(note),
    )
    unforeseen = (found for key, found in recall(draft).violations if key not in proposal["known"])
    if found := next(worsened(before, unforeseen), None):
        raise Conflict(
            "stale_revision", _NO_LONGER_LEGAL.format(who=found.person or found.date, message=found.text)
        )
    job.repair["applied"] = number
    job.save(update_fields=["repair"])
    return draft


def _postpone(period: Period, postponed: Mapping[str, Any], by: User) -> list[Hold]:
    """No legal line has a duty on a day of absence, so that begins once they are home and released.

    Returns holds on the days between, so that they are given no other work on them.
    """
    absence, until = loaded_absence(postponed["absence"]), dt.date.fromisoformat(postponed["until"])
    rest = [replace(absence, first_day=until + dt.timedelta(1))] if until < absence.last_day else []
    note = _POSTPONED.format(who=postponed["name"], day=until)
    revise(period, "absences", remove=[absence], add=rest, by=by, note=note)
    dates = (period.start + dt.timedelta(day) for day in range(period.days))
    return [
        Hold(absence.person, date)
        for date in dates
        if absence.first_day <= date <= min(until, absence.last_day)
    ]
