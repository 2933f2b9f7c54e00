"""Making an earlier version, or an alternative, the draft again."""

from dataclasses import asdict, dataclass

from django.db import transaction

from rosterweb.accounts.models import User
from rosterweb.editing.lines import stale
from rosterweb.editing.services import apply_edit, start_draft
from rosterweb.refusals import Conflict
from rosterweb.rosters.duties import read_duties
from rosterweb.rosters.edits import Edit, work_of
from rosterweb.rosters.judged import recall
from rosterweb.rosters.models import Change, Roster
from rosterweb.rosters.snapshot import rows_of
from rosterweb.versions.comparing import today_in
from rosterweb.versions.services import locked, title_of
from solver.text import Text

_IN_PLACE = Text("That version is already the one being worked on.", "該版本已是目前使用中的版本。")
_LEFT_OUT = Text(
    "{title}; shifts and legs left out, as the plan has no place for them: {count}",
    "{title}；{count} 項班別或航段因計畫中已無對應而未還原",
)


@dataclass(frozen=True)
class Restoring:
    """What it would do to `onto`, the period's draft or else its published version."""

    onto: Roster | None
    edit: Edit
    left_out: int
    past_days: int
    pins: int

    @property
    def people(self) -> int:
        return len(self.edit.people)


def restoring(source: Roster) -> Restoring:
    period = source.period
    onto = period.current_roster()
    if onto == source:
        raise Conflict("already_current", _IN_PLACE)
    judged = recall(onto or source)
    placed = judged.verdict.placed
    # A leg that has become history is an earlier period's to keep or change.
    had = [duty.row for line in judged.duties.values() for duty in line] if onto else []
    had, wanted = ([row for row in rows if row not in placed.past_legs] for rows in (had, rows_of(source)))
    fitting = {(row.person, work_of(row)): row for row in wanted if not placed.why_stray(row)}
    edit = Edit.between(had, fitting.values())

    today = today_in(period)
    pinned = {(duty.row.person, work_of(duty.row)) for duty in read_duties(period.pins.all())}
    return Restoring(
        onto,
        edit,
        left_out=len(wanted) - len(fitting),
        past_days=len({row.date for row in (*edit.remove, *edit.add) if row.date < today}),
        pins=sum((row.person, work_of(row)) in pinned for row in edit.remove),
    )


@transaction.atomic
def restore(source: Roster, *, by: User, onto: int | None, revision: int | None) -> tuple[Roster, int]:
    """Return the draft, and how many duties were left out. It is one edit, which can be undone.

    It replaces everything, so any change since that `revision` of the version `onto` stands in its way.
    """
    source = locked(source)
    current = source.period.current_roster()
    if (onto, revision) != ((current.pk, current.revision) if current else (None, None)):
        raise stale()
    current = current or start_draft(source.period, by=by)
    plan, note = restoring(source), title_of(source)
    if plan.left_out:
        note = _LEFT_OUT.format(title=note, count=plan.left_out)
    draft = apply_edit(
        current, plan.edit, revision=current.revision, by=by, action=Change.Action.RESTORED, note=asdict(note)
    )
    return draft, plan.left_out
