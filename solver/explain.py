"""Why a seat is open: what stops each person from taking it, by the checker's own judgement."""

from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass, replace

from solver.check import check_line, require_supported
from solver.plan.duties import Line, Seats
from solver.plan.model import Assignment, Plan
from solver.plan.placement import Placement
from solver.rules import always, title_of
from solver.text import Language, Text

_LACKING = Text("{count} not qualified as {what}", "{count} 人沒有 {what} 資格")
_ABSENT = Text("{count} absent", "{count} 人請假")
_BUSY = Text("{count} on duty at the time", "{count} 人當時已有勤務")
_BARRED = Text("{count} would break “{what}”", "{count} 人會違反「{what}」")
_FREE = Text("{count} could take it", "{count} 人可以擔任")
_FREE_TO_LEAD = Text("{count} could lead it, given members", "{count} 人可以擔任組長，但還需要組員")
_NAMED_RULE = Text("{title}: {name}", "{title}：{name}")


@dataclass(frozen=True)
class Reason:
    """People kept from a seat by one cause.

    `kind` is `qualification`, `absent`, `busy`, a rule's kind, or `free` for those whom nothing stops.
    """

    kind: str
    people: tuple[str, ...]
    text: Text

    def message(self, language: Language = "en") -> str:
        return self.text.say(language)


def why_open(plan: Plan, roster: Iterable[Assignment], seats: Seats) -> tuple[Reason, ...]:
    """Everyone in the plan, grouped by the first thing that stops them; the largest group first."""
    require_supported(plan)
    placed = Placement(plan, roster)
    groups: dict[tuple[str, Text, Text | str], list[str]] = defaultdict(list)
    for person, line in placed.lines.items():
        groups[_obstacle(placed, line, seats)].append(person)
    reasons = (
        Reason(kind, tuple(people), sentence.format(count=len(people), what=what))
        for (kind, sentence, what), people in groups.items()
    )
    return tuple(sorted(reasons, key=lambda reason: -len(reason.people)))


def _obstacle(placed: Placement, line: Line, seats: Seats) -> tuple[str, Text, Text | str]:
    person = line.person
    row = Assignment(person.id, seats.shift, seats.date, seats.role)
    duty = placed.duty_for(row)
    if lacking := always.lacking(line, duty, seats.role, placed.certifications[person.id]):
        return "qualification", _LACKING, " + ".join(lacking)
    if any(always.during_absence(replace(line, duties=(duty,), rows=(row,)), placed.absences[person.id])):
        return "absent", _ABSENT, ""
    if any(other.start < duty.end and duty.start < other.end for other in line.duties):
        return "busy", _BUSY, ""
    before = {(v.rule, v.date, v.last_date): v for v in check_line(placed, line)}
    for violation in check_line(placed, placed.line_of(person, (*line.rows, row))):
        known = before.get((violation.rule, violation.date, violation.last_date))
        if known is None or _excess(violation.actual, violation.limit) > _excess(known.actual, known.limit):
            title = title_of(violation.kind)
            named = violation.rule != violation.kind
            return (
                violation.kind,
                _BARRED,
                _NAMED_RULE.format(title=title, name=violation.rule) if named else title,
            )
    return "free", _FREE_TO_LEAD if seats.squad > 1 else _FREE, ""


def _excess(actual: float | None, limit: float | None) -> float:
    return abs((actual or 0) - (limit or 0))
