"""Edits to a period's duties and pins. Each is one transaction, and checks only the lines that it touches."""

from collections import Counter
from dataclasses import replace

from django.db import transaction

from rosterweb.accounts.models import User
from rosterweb.database import copy_rows
from rosterweb.editing import pins
from rosterweb.editing.lines import lines_after, stale
from rosterweb.editing.undoing import stacks_of
from rosterweb.jobs.models import Job
from rosterweb.refusals import Conflict
from rosterweb.rosters.duties import person_ids
from rosterweb.rosters.edits import Edit, changes_since
from rosterweb.rosters.judged import keep, recall, with_later
from rosterweb.rosters.later import Duties
from rosterweb.rosters.models import Change, Period, Roster
from rosterweb.rosters.review import set_figures, with_waivers
from rosterweb.rosters.services import add_assignments, lock, log_edit, next_revision, store_draft
from rosterweb.rosters.snapshot import plan_of, rule_set_of
from rosterweb.workforce.dated import BATCH
from solver.text import Text

_SOLVING = Text(
    "A solve is about to replace this draft. Wait for it, or cancel it.",
    "排班進行中，完成後會取代此草稿。請等待或取消排班。",
)
_NOT_CURRENT = Text(
    "That version is not the period's draft or its published one. Nothing was changed.",
    "該版本不是此期間的草稿或已發布版本，未做任何變更。",
)
_OVERTAKEN = Text(
    "{who} has changed the same people or duties since you last saw them. Yours was not applied; look again.",
    "{who} 已先變更了相同的人員或勤務，您的變更未套用，請重新檢視。",
)
_SOMEONE = Text("Someone", "其他人")
_NOTHING_TO = {
    Change.Action.UNDONE: Text("You have no change to undo in this draft.", "您在此草稿中沒有可復原的變更。"),
    Change.Action.REDONE: Text("You have no change to redo in this draft.", "您在此草稿中沒有可重做的變更。"),
}


@transaction.atomic
def start_draft(period: Period, *, by: User) -> Roster:
    """The period's draft or published version. If it has neither, a new draft of its pins alone."""
    lock(period)
    return period.current_roster() or store_draft(period, plan_of(period).pins, by=by)


@transaction.atomic
def apply_edit(
    seen: Roster,
    edit: Edit,
    *,
    revision: int,
    by: User,
    action: Change.Action = Change.Action.EDITED,
    **details: object,
) -> Roster:
    """Make the edit in the period's draft, opening one if need be, and return that.

    It was made on that `revision` of the version `seen`. Later changes stand in its way only if they
    concern the same people, or the same shift on the same day, or the same leg. It may break rules.
    """
    seen, current = _locked(seen)
    changes = changes_since(seen, revision, current)
    if changes is None:
        raise stale()
    for change in reversed(changes):
        other = Edit.load(change.edit or {})
        if other.people & edit.people or other.works & edit.works:
            who = change.by.username if change.by else _SOMEONE
            raise Conflict("stale_revision", _OVERTAKEN.format(who=who))
    return _apply(current, edit, by, action, details)


@transaction.atomic
def retrace(seen: Roster, action: Change.Action, *, by: User) -> Roster:
    """Undo the user's own last change to the draft, or redo the last that they undid."""
    _, current = _locked(seen)
    stack = stacks_of(current, by)[action]
    if not stack:
        raise Conflict("nothing_to_retrace", _NOTHING_TO[action])
    return _apply(current, Edit.load(stack[-1].edit or {}).inverse, by, action, {}, always=True)


def _locked(seen: Roster) -> tuple[Roster, Roster]:
    """The version as it now is, and the one that an edit of it changes."""
    lock(seen.period)
    in_use = list(seen.period.rosters.in_use().select_related("period__unit", "published_by"))
    found = next((roster for roster in in_use if roster.pk == seen.pk), None)
    if found is None:
        raise Conflict("not_current", _NOT_CURRENT)
    if Job.objects.solves().active().filter(period=seen.period_id).exists():
        raise Conflict("solve_active", _SOLVING)
    return found, in_use[-1]


def _apply(
    current: Roster,
    edit: Edit,
    by: User,
    action: Change.Action,
    details: dict[str, object],
    *,
    always: bool = False,
) -> Roster:
    """An edit that comes to nothing makes no revision, unless `always`."""
    period, judged = current.period, recall(current)
    remove, add = Counter(edit.remove), Counter(edit.add)
    edit = replace(edit, remove=tuple((remove - add).elements()), add=tuple((add - remove).elements()))
    lines = lines_after(period, judged, edit)
    after = judged.with_lines(lines)
    edit = pins.revise(period, after, edit)
    if not edit and not always:
        return current

    draft = next_revision(period, current)
    if draft.pk != current.pk:
        copy_rows(current.assignments.all(), roster_id=draft.pk)
        draft.rule_set = rule_set_of(period)
    _write_lines(draft, lines)
    if draft.pk != current.pk:
        after = with_later(draft, after)
    set_figures(draft, with_waivers(draft, keep(draft, after)))
    draft.save()
    log_edit(draft, action, by, edit, **details)
    return draft


def _write_lines(draft: Roster, lines: Duties) -> None:
    ids = person_ids(draft.period.unit_id, lines.keys())
    people = [ids[person] for person in lines]
    for first in range(0, len(people), BATCH):
        draft.assignments.filter(person__in=people[first : first + BATCH]).delete()
    add_assignments(draft, [duty for line in lines.values() for duty in line])
