"""Every change to a roster: lock, check, write and log, in one transaction."""

from collections import Counter
from collections.abc import Collection
from dataclasses import replace
from uuid import uuid4

from django.db import transaction
from django.db.models import Max, QuerySet
from django.utils import timezone

from rosterweb.accounts.models import User
from rosterweb.database import copy_rows, insert_rows
from rosterweb.refusals import Conflict, Forbidden, Refusal
from rosterweb.rosters.balances import store_tally
from rosterweb.rosters.duties import TimedDuty, duty_columns, place_duties, read_duties
from rosterweb.rosters.edits import Edit
from rosterweb.rosters.judged import keep
from rosterweb.rosters.models import Assignment, Change, Period, Roster, RosterState, Waiver
from rosterweb.rosters.review import Finding, recheck_around, review, set_figures
from rosterweb.rosters.snapshot import plan_of, rows_of, rule_set_of
from rosterweb.workforce.dated import BATCH
from solver.plan import model
from solver.text import Text

_NOT_A_DRAFT = Text("This version has already been published.", "此版本已經發布。")
_STALE = Text(
    "The draft has changed since you opened it. Look it over again first.",
    "草稿在您開啟後已有變動，請先重新檢視。",
)
_ILLEGAL = Text(
    "The roster cannot be published until every violation is mended or waived ({count} left).",
    "班表尚有 {count} 項違規，必須修正或豁免後才能發布。",
)
_MAY_NOT_WAIVE = Text("You may not waive violations.", "您沒有豁免違規的權限。")
_NO_REASON = Text("A waiver needs a reason.", "豁免必須填寫理由。")
_NO_SUCH_VIOLATION = Text(
    "The roster no longer has that violation. Look it over again first.", "班表已沒有該項違規，請先重新檢視。"
)


class IllegalRoster(Conflict):
    def __init__(self, findings: list[Finding]) -> None:
        super().__init__("illegal_roster", _ILLEGAL.format(count=len(findings)))
        self.findings = findings


def lock(period: Period) -> None:
    """Hold off other changes until commit, for the whole unit: one period is the next one's history."""
    period.unit.lock()


@transaction.atomic
def store_draft(
    period: Period,
    roster: model.Roster,
    *,
    by: User | None,
    status: str = "",
    bounds: dict[str, float] | None = None,
    action: Change.Action = Change.Action.DRAFTED,
) -> Roster:
    """Make `roster` the period's draft, opening the next version if there is none.

    It is checked against the current data. A duty whose person or shift has gone becomes an open seat.
    """
    lock(period)
    plan = plan_of(period)
    roster = _without_history(plan, roster)
    duties = place_duties(period, plan, roster)

    current = period.current_roster()
    edit = Edit.between(rows_of(current) if current else (), (duty.row for duty in duties))
    draft = next_revision(period, current)
    _write_assignments(draft, duties)
    # What a solve proved does not hold for a roster that has since lost duties.
    whole = len(duties) == len(roster)
    draft.status, draft.rule_set = str(status) if whole else "", rule_set_of(period)
    set_figures(draft, review(draft, plan), bounds if bounds and whole else {})
    draft.save()
    log_edit(draft, action, by, edit)
    return draft


def next_revision(period: Period, current: Roster | None) -> Roster:
    """The draft, saved at its next revision. A new one has the waivers of `current`, but no duties yet."""
    if current and current.state == RosterState.DRAFT:
        current.revision, current.edition = current.revision + 1, uuid4()
        current.save()
        return current
    last = period.rosters.exclude(state=RosterState.ALTERNATIVE).aggregate(last=Max("version"))["last"] or 0
    draft = Roster.objects.create(period=period, version=last + 1, based_on=current)
    if current:
        copy_rows(current.waivers.all(), roster_id=draft.pk)
    return draft


@transaction.atomic
def follow_plan(
    period: Period, before: model.Plan | None, roster: model.Roster | None, *, by: User | None
) -> None:
    """Bring the latest version, or `roster` in its place, into line with a plan that was `before`.

    A published version is left alone: if its duties would differ, they go into the next draft.
    """
    lock(period)
    latest = period.current_roster()
    if latest is None:
        if roster is not None:
            store_draft(period, roster, by=by)
        return
    plan = plan_of(period)
    duties = read_duties(latest.assignments.all())
    rows = tuple(duty.row for duty in duties) if roster is None else _without_history(plan, roster)
    moved = Counter(place_duties(period, plan, rows)) != Counter(duties)
    if moved or (latest.state == RosterState.DRAFT and plan != before):
        store_draft(period, rows, by=by)


@transaction.atomic
def waive(draft: Roster, keys: Collection[str], *, reason: str, by: User) -> list[Finding]:
    """Record why these violations may stand. One that is already waived keeps its first reason."""
    if not by.can_waive:
        raise Forbidden("permission_denied", _MAY_NOT_WAIVE)
    if not any(char.isprintable() and not char.isspace() for char in reason):
        raise Refusal("invalid", _NO_REASON)
    roster = _locked_draft(draft)
    findings = {finding.key: finding for finding in review(roster).findings}
    if not findings.keys() >= set(keys):
        raise Conflict("unknown_violation", _NO_SUCH_VIOLATION)
    chosen = [findings[key] for key in dict.fromkeys(keys)]
    new = {
        finding.key: Waiver(
            roster=roster, key=finding.key, message=_record(finding), reason=reason.strip(), by=by
        )
        for finding in chosen
        if finding.waiver is None
    }
    if new:
        Waiver.objects.bulk_create(new.values(), BATCH)
        set_figures(roster, review(roster))
        roster.save()
        log(roster, Change.Action.WAIVED, by, violations=list(new), reason=reason.strip())
    return [replace(finding, waiver=finding.waiver or new[finding.key]) for finding in chosen]


@transaction.atomic
def publish(draft: Roster, *, by: User | None, revision: int | None = None) -> Roster:
    """Freeze a draft whose violations, if any, are all waived. Open seats do not stand in the way."""
    roster = _locked_draft(draft)
    if revision not in (None, roster.revision):
        raise Conflict("stale_revision", _STALE)
    now = review(roster)
    if now.unwaived:
        raise IllegalRoster(now.unwaived)
    # Crew must be told the very times that were checked.
    duties = place_duties(roster.period, now.plan, (duty.row for duty in now.duties))
    if duties != now.duties:
        roster.edition = uuid4()
        _write_assignments(roster, duties)
    roster.period.rosters.filter(state=RosterState.PUBLISHED).update(state=RosterState.SUPERSEDED)
    roster.state, roster.published_at, roster.published_by = RosterState.PUBLISHED, timezone.now(), by
    roster.rule_set = rule_set_of(roster.period)
    set_figures(roster, now)
    roster.save()
    store_tally(roster, now.judged.verdict.placed)
    roster.period.unit.touch()  # It is now history to the periods after it.
    if duties == now.duties:
        keep(roster, replace(now.judged, later=()))
    drafts = Roster.objects.filter(period__unit=roster.period.unit_id, state=RosterState.DRAFT)
    if (drafts | _published_after(roster.period)).exists():  # Else only this one, just checked, is affected.
        recheck_around(roster.period)
    log(roster, Change.Action.PUBLISHED, by)
    return roster


def _published_after(period: Period) -> QuerySet[Roster]:
    later = Roster.objects.filter(period__unit=period.unit_id, period__start__gt=period.start)
    return later.filter(state=RosterState.PUBLISHED)


def _without_history(plan: model.Plan, roster: model.Roster) -> model.Roster:
    """A roster may repeat the end of an earlier period's trip, which is for that period to keep or change."""
    past_legs = {row for row in plan.history if row.kind.is_leg}
    return tuple(row for row in roster if row not in past_legs) if past_legs else roster


def _locked_draft(draft: Roster) -> Roster:
    lock(draft.period)
    roster = Roster.objects.select_related("period__unit").get(pk=draft.pk)
    if roster.state != RosterState.DRAFT:
        raise Conflict("already_published", _NOT_A_DRAFT)
    return roster


def _write_assignments(draft: Roster, duties: list[TimedDuty]) -> None:
    draft.assignments.all().delete()
    add_assignments(draft, duties)


def add_assignments(draft: Roster, duties: list[TimedDuty]) -> None:
    insert_rows(Assignment, [row | {"roster_id": draft.pk} for row in duty_columns(draft.period, duties)])


def _record(finding: Finding) -> str:
    violation = finding.violation
    return " ".join(
        filter(None, [violation.person, str(violation.date), f"{violation.rule}:", violation.message()])
    )


def log(roster: Roster, action: Change.Action, by: User | None, **details: object) -> None:
    Change.objects.create(period=roster.period, roster=roster, action=action, by=by, details=details)


def log_edit(draft: Roster, action: Change.Action, by: User | None, edit: Edit, **details: object) -> None:
    """For the change that made the draft's present revision."""
    Change.objects.create(
        period=draft.period,
        roster=draft,
        action=action,
        by=by,
        revision=draft.revision,
        edit=edit.stored(),
        details=edit.summary() | details,
    )
