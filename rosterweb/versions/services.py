"""Keeping a draft as an alternative, and throwing either away."""

from contextlib import suppress
from dataclasses import asdict, replace
from uuid import uuid4

from django.db import transaction
from django.db.models import OuterRef, QuerySet, Subquery
from django.db.models.functions import Coalesce

from rosterweb.accounts.models import User
from rosterweb.api.errors import NOT_FOUND
from rosterweb.database import copy_rows
from rosterweb.editing import pins
from rosterweb.editing.lines import stale
from rosterweb.jobs.heartbeat import fail_abandoned_jobs
from rosterweb.jobs.models import Job
from rosterweb.refusals import Conflict, Missing, Refusal
from rosterweb.rosters.edits import Edit
from rosterweb.rosters.judged import keep, recall
from rosterweb.rosters.models import Change, Period, Roster, RosterState
from rosterweb.rosters.services import follow_plan, lock, log
from rosterweb.rosters.snapshot import rows_of
from solver.errors import InputError
from solver.plan.findings import quote
from solver.text import Text

_VERSION = Text("Version {version}", "第 {version} 版")
_ALTERNATIVE = Text("Alternative {name}", "備選方案{name}")
_ONLY_A_DRAFT = Text("Only a draft can be kept as an alternative.", "只有草稿可以另存為備選方案。")
_UNNAMED = Text("An alternative needs a name, on one line.", "備選方案必須有名稱，且不可換行。")
_NAME_TAKEN = Text(
    "This period already has an alternative called {name}.", "此期間已有名為{name}的備選方案。"
)
_ON_RECORD = Text("A version that has been published stays on record.", "發布過的版本必須保留，無法刪除。")
_BUSY = Text(
    "A solve or a trial is using this version. Wait for it, or stop it.",
    "排班或試算正在使用此版本，請等待完成或將它停止。",
)


def versions_of(period: Period) -> QuerySet[Roster]:
    """Each with the last thing done to it: publishing, keeping, or a draft's latest change."""
    last = Change.objects.filter(roster=OuterRef("pk")).order_by("-pk")[:1]
    return period.rosters.select_related("published_by").annotate(
        changed_at=Coalesce(Subquery(last.values("at")), "created_at"),
        changed_by=Subquery(last.values("by__username")),
    )


def title_of(roster: Roster) -> Text:
    if roster.state == RosterState.ALTERNATIVE:
        return _ALTERNATIVE.format(name=quote(roster.name))
    return _VERSION.format(version=roster.version)


def locked(roster: Roster) -> Roster:
    """As it is once the unit's lock is held. Someone may have discarded it meanwhile."""
    lock(roster.period)
    found = Roster.objects.select_related("period__unit").filter(pk=roster.pk).first()
    if found is None:
        raise Missing("not_found", NOT_FOUND)
    return found


@transaction.atomic
def keep_alternative(draft: Roster, name: str, *, revision: int, by: User) -> Roster:
    """Put by a copy of the draft, which itself stays as it is."""
    name = name.strip()
    if len(name.splitlines()) != 1 or not any(char.isprintable() and not char.isspace() for char in name):
        raise Refusal("invalid", _UNNAMED)
    draft = locked(draft)
    if draft.state != RosterState.DRAFT:
        raise Conflict("not_a_draft", _ONLY_A_DRAFT)
    if revision != draft.revision:
        raise stale()
    if draft.period.rosters.filter(state=RosterState.ALTERNATIVE, name=name).exists():
        raise Conflict("name_taken", _NAME_TAKEN.format(name=quote(name)))

    copy = Roster.objects.get(pk=draft.pk)
    copy.pk, copy.state, copy.name, copy.edition = None, RosterState.ALTERNATIVE, name, uuid4()
    copy.save(force_insert=True)
    copy_rows(draft.assignments.all(), roster_id=copy.pk)
    copy_rows(draft.waivers.all(), roster_id=copy.pk)
    with suppress(InputError):  # Comparing it later then needs no check of its own.
        keep(copy, replace(recall(draft), later=()))
    log(copy, Change.Action.KEPT, by, note=asdict(title_of(copy)))
    return copy


def discard(roster: Roster, *, revision: int, by: User) -> None:
    """Delete a draft or an alternative for good. The log keeps what was done to it."""
    fail_abandoned_jobs()
    with transaction.atomic():
        roster = locked(roster)
        period, is_draft = roster.period, roster.state == RosterState.DRAFT
        if roster.published_at:
            raise Conflict("already_published", _ON_RECORD)
        jobs = Job.objects.active().filter(period=period)
        if (jobs if is_draft else jobs.filter(roster=roster)).exists():
            raise Conflict("job_active", _BUSY)
        if revision != roster.revision:
            raise stale()
        if is_draft:
            _drop_own_pins(roster)
        log(roster, Change.Action.DISCARDED, by, note=asdict(title_of(roster)))
        roster.delete()
        if is_draft:
            # Where the plan has moved from under the published version, a draft must still follow it.
            follow_plan(period, None, None, by=by)


def _drop_own_pins(draft: Roster) -> None:
    """Those set in the draft on duties that go with it. Unseen, they would bind the next solve."""
    edits = draft.changes.filter(details__counts__pin__gt=0).values_list("edit", flat=True)
    pinned = {row for edit in edits for row in Edit.load(edit or {}).pin}
    if pinned and draft.based_on:
        pinned -= set(rows_of(draft.based_on))
    if pinned:
        pins.revise(draft.period, recall(draft), Edit(unpin=tuple(pinned)))
