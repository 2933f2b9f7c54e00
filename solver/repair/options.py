"""One person's line as a repair might leave it, judged by the checker."""

from collections.abc import Callable, Collection, Iterable
from dataclasses import dataclass

from solver.check import Verdict, check_line
from solver.explain.obstacles import Judge, worsened
from solver.plan.duties import Line
from solver.plan.model import Assignment, Kind, Roster
from solver.repair.latitude import Latitude
from solver.repair.pieces import Piece, pieces_of, shift_piece
from solver.report import Violation
from solver.rules import MinConsecutiveDays, MinConsecutiveDaysOff, MinHours, MinShifts, always
from solver.rules.base import TOLERANCE

Rows = frozenset[Assignment]
# Whether something beyond the plan, such as a later period, objects to a person's rows removed and added.
Veto = Callable[[str, Roster, Roster], bool]

# More work may mend these, and taking work away may cause them.
SHORT_TOTALS = {MinHours.kind, MinShifts.kind}
SHORTFALLS = SHORT_TOTALS | {MinConsecutiveDays.kind, MinConsecutiveDaysOff.kind}
# Where not everything can be mended, being left away from base is worst, and a shortfall least bad.
SHORTFALL, BREACH, STRANDED = 1, 100, 10_000


@dataclass(frozen=True, eq=False)
class Option:
    """`faults` are those of its `violations` that the repair answers for, and `weight` is how bad they are.

    `unpinned` are the rows that it removes though they were to be kept.
    """

    line: Line
    removed: Rows = frozenset()
    added: Rows = frozenset()
    violations: tuple[Violation, ...] = ()
    faults: tuple[Violation, ...] = ()
    weight: int = 0
    unpinned: Rows = frozenset()

    @property
    def person(self) -> str:
        return self.line.person.id

    @property
    def size(self) -> int:
        return len(self.removed) + len(self.added)

    @property
    def key(self) -> tuple[Rows, Rows]:
        return self.removed, self.added

    def changed(self, removed: Iterable[Assignment], added: Iterable[Assignment]) -> tuple[Rows, Rows]:
        """The key of this line with further changes."""
        gone, new = frozenset(removed), frozenset(added)
        gone, new = gone - new, new - gone
        return (self.removed | (gone - self.added)) - new, (self.added | (new - self.removed)) - gone


class Examiner:
    """Makes options. The `tolerated` violations may stay, as long as they get no worse."""

    def __init__(
        self, verdict: Verdict, latitude: Latitude, tolerated: Collection[Violation], veto: Veto | None
    ) -> None:
        self.placed, self.latitude, self.checks = verdict.placed, latitude, 0
        self._veto, self._fairness = veto, Judge(self.placed).fairness
        self._tolerated: dict[str, list[Violation]] = {}
        for violation in tolerated:
            self._tolerated.setdefault(violation.person, []).append(violation)
        self.untouched = {
            person: self._judged(line, frozenset(), frozenset(), verdict.on_line(line).violations)
            for person, line in self.placed.lines.items()
        }

    def pieces(self, option: Option) -> tuple[Piece, ...]:
        return pieces_of(self.placed, option.line)

    def option(self, person: str, removed: Rows, added: Rows) -> Option | None:
        """None if they would have had to report for something new before the repair begins."""
        self.checks += 1
        old = self.placed.lines[person]
        line = self.placed.line_of(old.person, [*(row for row in old.rows if row not in removed), *added])
        for duty, rows in zip(line.duties, line.rows_on, strict=True):
            if duty.start < self.latitude.since and rows[0] in added and not _were_due(rows[0], removed):
                return None
        return self._judged(line, removed, added, tuple(check_line(self.placed, line)))

    def _judged(self, line: Line, removed: Rows, added: Rows, violations: tuple[Violation, ...]) -> Option:
        faults = tuple(worsened(self._tolerated.get(line.person.id, ()), violations)) if violations else ()
        weight = sum(map(self._weight, faults))
        if blamed := {row for fault in faults if fault.kind == "always" for row in fault.rows}:
            adrift = (piece for piece in pieces_of(self.placed, line) if not piece.is_whole)
            weight += STRANDED * sum(not blamed.isdisjoint(piece.rows) for piece in adrift)
        unpinned = frozenset(self._kept(line.person.id, removed)) if removed else removed
        return Option(line, removed, added, violations, faults, weight, unpinned)

    def _weight(self, fault: Violation) -> int:
        if fault.kind in SHORTFALLS:
            return SHORTFALL
        at_work = (row for row in fault.rows if row.kind is not Kind.DEADHEAD)
        return BREACH * (1 + sum(not self.latitude.has_begun(row) for row in at_work))

    def _kept(self, person: str, removed: Rows) -> Iterable[Assignment]:
        for piece in pieces_of(self.placed, self.placed.lines[person]):
            if (gone := removed.intersection(piece.rows)) and self.latitude.is_kept(piece):
                yield from gone

    def objections(self, option: Option) -> int:
        """The weight of what its own line does not show: a hard rule of fairness, and the veto."""
        unfair = sum(rise(option.line) > TOLERANCE for _, rise in self._fairness)
        vetoed = self._veto is not None and self._veto(
            option.person, tuple(option.removed), tuple(option.added)
        )
        return SHORTFALL * unfair + BREACH * vetoed

    def is_doomed(self, option: Option, piece: Piece) -> bool:
        """Whether it cannot stay as it is, whatever else the line has."""
        placed, person = self.placed, option.line.person
        alone = placed.line_of(person, piece.rows)
        return any(always.breaches(alone, placed.plan.flying, placed.absences[person.id])) or any(
            always.unqualified(alone, placed.certifications[person.id])
        )

    def call(self, option: Option) -> tuple[Rows, bool]:
        """The standby that it uses up, and whether that is all that it asks of the person."""
        is_standby = self.latitude.is_standby
        if not (given_up := frozenset(filter(is_standby, option.removed))):
            return given_up, False
        waits = [shift_piece(self.placed, row) for row in given_up]
        new = [piece for piece in self.pieces(option) if not option.added.isdisjoint(piece.rows)]
        in_time = [
            not is_standby(piece.rows[0]) and any(_answers(piece, wait) for wait in waits) for piece in new
        ]
        if not any(in_time):
            return frozenset(), False
        return given_up, all(in_time) and given_up == option.removed and not self.untouched[
            option.person
        ].faults


def _answers(work: Piece, standby: Piece) -> bool:
    """Work that begins on an earlier day takes the person's time off, even if it runs into their standby."""
    return work.overlaps(standby) and work.days.start >= standby.days.start


def _were_due(row: Assignment, removed: Rows) -> bool:
    """Whether they were to be on that leg anyway, in another capacity."""
    return any(
        (old.activity, old.date, old.origin) == (row.activity, row.date, row.origin) for old in removed
    )
