"""What the checker would say of edits that are not made."""

from collections.abc import Iterator

from rosterweb.editing.lines import lines_after
from rosterweb.rosters.duties import place_duties
from rosterweb.rosters.edits import Edit
from rosterweb.rosters.judged import Judged
from rosterweb.rosters.models import Period
from solver.explain.candidates import Candidate
from solver.explain.obstacles import worsened
from solver.report import Violation


def caused_by(period: Period, judged: Judged, edit: Edit) -> list[Violation]:
    """The violations that it would add or make worse, in later published periods too."""
    after = judged.with_lines(lines_after(period, judged, edit))
    return list(worsened(_all(judged), _all(after)))


def barred_later(period: Period, judged: Judged, found: list[Candidate]) -> dict[str, Violation]:
    """Those candidates who would break a rule in a later published period, each with the first."""
    if not judged.later:
        return {}
    lines = {
        each.person: [
            *(duty for duty in judged.duties.get(each.person, ()) if duty.row not in each.remove),
            *place_duties(period, judged.plan, each.add),
        ]
        for each in found
    }
    barred: dict[str, Violation] = {}
    for before in judged.later:
        after = before.after(judged.plan, lines)
        for violation in worsened((v for _, v in before.caused), (v for _, v in after.caused)):
            barred.setdefault(violation.person, violation)
    return barred


def _all(judged: Judged) -> Iterator[Violation]:
    yield from judged.verdict.violations
    yield from (violation for later in judged.later for _, violation in later.caused)
