"""The lines that an edit would leave, once it is known to fit the roster and the plan."""

from rosterweb.refusals import Conflict, Refusal
from rosterweb.rosters.duties import TimedDuty, place_duties
from rosterweb.rosters.edits import Edit, work_of
from rosterweb.rosters.judged import Judged
from rosterweb.rosters.models import Period
from solver.plan.model import Assignment
from solver.text import Text

_STALE = Text(
    "The roster has changed since you last saw it. Nothing was applied; look again.",
    "班表在您上次檢視後已有變動，未套用任何變更，請重新檢視。",
)
_ROW = Text("{person}, {activity} on {date}: {cause}.", "{person}，{date} 的 {activity}：{cause}。")
_NOT_THEIRS = Text("they no longer have that duty, so nothing was changed", "此人已沒有該勤務，未做任何變更")
_TWICE = Text("they already have that duty", "此人已有該勤務")
_HISTORY = Text("that leg belongs to an earlier period's roster", "該航段屬於先前期間的班表")


def stale() -> Conflict:
    return Conflict("stale_revision", _STALE)


def about(row: Assignment, cause: Text) -> Text:
    return _ROW.format(person=row.person, activity=row.activity, date=row.date, cause=cause)


def lines_after(period: Period, judged: Judged, edit: Edit) -> dict[str, list[TimedDuty]]:
    """All the duties of each person whose duties it changes."""
    placed = judged.verdict.placed
    lines = {row.person: list(judged.duties.get(row.person, ())) for row in (*edit.remove, *edit.add)}
    for row in (*edit.remove, *edit.add):
        if row in placed.past_legs:
            raise Refusal("invalid", about(row, _HISTORY))
    for row in edit.remove:
        line = lines[row.person]
        place = next((place for place, duty in enumerate(line) if duty.row == row), None)
        if place is None:
            raise Conflict("stale_revision", about(row, _NOT_THEIRS))
        del line[place]
    for row in edit.add:
        if cause := placed.why_stray(row):
            raise Refusal("invalid", about(row, cause))
    for duty in place_duties(period, judged.plan, edit.add):
        line, work = lines[duty.row.person], work_of(duty.row)
        if any(work_of(other.row) == work for other in line):
            raise Refusal("invalid", about(duty.row, _TWICE))
        line.append(duty)
    return lines
