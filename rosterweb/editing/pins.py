"""The period's pinned duties, people and days, as an edit changes them."""

from dataclasses import replace

from rosterweb.database import insert_rows
from rosterweb.editing.lines import about
from rosterweb.refusals import Refusal
from rosterweb.rosters import models
from rosterweb.rosters.duties import duty_columns, person_ids, place_duties, read_duties
from rosterweb.rosters.edits import Edit, Work, work_of
from rosterweb.rosters.judged import Judged
from rosterweb.rosters.models import Period
from rosterweb.rosters.snapshot import holds_of
from rosterweb.workforce.dated import BATCH
from solver.plan.findings import quote
from solver.plan.holds import Hold
from solver.plan.model import Assignment, Kind
from solver.plan.placement import is_member
from solver.text import Text

_NOT_ROSTERED = Text("only a duty that is in the roster can be pinned", "只能釘選班表中已有的勤務")
_NO_SEAT = Text("it has no seat in that role, so it cannot be pinned", "該職務沒有人力需求，無法釘選")
_NOTHING = Text("A pin needs a person, a day, or both.", "釘選必須指定人員或日期。")
_NOBODY = Text("Nobody in the plan has the id {person}.", "計畫中沒有編號為{person}的人員。")
_OUTSIDE = Text("{date} is not a day of the period.", "{date} 不在本期間內。")


def revise(period: Period, after: Judged, edit: Edit) -> Edit:
    """Store the edit's pins, and return it with just those that changed. A pin goes with its duty."""
    return _revise_holds(period, after, _revise_duties(period, after, edit))


def _key(row: Assignment) -> tuple[str, Work]:
    return row.person, work_of(row)


def _revise_duties(period: Period, after: Judged, edit: Edit) -> Edit:
    ids = period.pins.order_by("pk").values_list("pk", flat=True)
    stored = {
        _key(duty.row): (pk, duty.row) for pk, duty in zip(ids, read_duties(period.pins.all()), strict=True)
    }
    dropped = [
        stored.pop(key) for key in dict.fromkeys(map(_key, (*edit.unpin, *edit.remove))) if key in stored
    ]
    new = tuple({_key(row): row for row in edit.pin if _key(row) not in stored}.values())
    placed = after.verdict.placed
    for row in new:
        if all(duty.row != row for duty in after.duties.get(row.person, ())):
            raise Refusal("invalid", about(row, _NOT_ROSTERED))
        is_training = not row.kind.is_leg and placed.shifts[row.activity].training
        if not (placed.seats_for(row) or is_training or is_member(row) or row.kind is Kind.DEADHEAD):
            raise Refusal("invalid", about(row, _NO_SEAT))

    for first in range(0, len(dropped), BATCH):
        period.pins.filter(pk__in=[pk for pk, _ in dropped[first : first + BATCH]]).delete()
    if new:
        columns = duty_columns(period, place_duties(period, after.plan, new))
        insert_rows(models.Pin, [row | {"period_id": period.pk} for row in columns])
    return replace(edit, pin=new, unpin=tuple(row for _, row in dropped))


def _revise_holds(period: Period, after: Judged, edit: Edit) -> Edit:
    if not edit.hold and not edit.release:
        return edit
    for hold in edit.hold:
        if hold == Hold():
            raise Refusal("invalid", _NOTHING)
        if hold.person and hold.person not in after.verdict.placed.lines:
            raise Refusal("invalid", _NOBODY.format(person=quote(hold.person)))
        if hold.date and not period.start <= hold.date <= period.end:
            raise Refusal("invalid", _OUTSIDE.format(date=hold.date))
    before, released = dict.fromkeys(holds_of(period)), set(edit.release)
    now = dict.fromkeys([*(hold for hold in before if hold not in released), *edit.hold])
    ids = person_ids(period.unit_id, {hold.person for hold in now})
    period.holds.all().delete()
    models.Hold.objects.bulk_create(
        (models.Hold(period=period, person_id=ids.get(hold.person), date=hold.date) for hold in now), BATCH
    )
    return replace(
        edit,
        hold=tuple(hold for hold in now if hold not in before),
        release=tuple(hold for hold in before if hold not in now),
    )
