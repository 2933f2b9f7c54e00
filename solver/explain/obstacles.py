"""What stops a person from taking a seat, on a shift or a flight alike."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass
from typing import Literal

from solver.check import Verdict, check_line
from solver.plan.duties import Line
from solver.plan.model import Assignment, Roster
from solver.plan.placement import Placement
from solver.report import Violation
from solver.rules import FairnessRule
from solver.rules.base import TOLERANCE
from solver.text import Language, Text

Place = Literal["seat", "leader", "member"]

_LACK = Text("{count} lack {what}", "{count} 人沒有 {what} 資格")
_LACKS = Text("1 lacks {what}", "1 人沒有 {what} 資格")
_NOT_IN_DATE = Text("{count} with {what} not in date", "{count} 人的 {what} 不在效期內")


@dataclass(frozen=True)
class Reason:
    """People kept from a seat, or from one `place` in a squad, by one cause.

    `kind` is `qualification`, `absent`, `busy`, a rule's kind, or `free` for those whom nothing stops;
    docs/open-seats.md lists the further kinds of a flight. `rule` is that rule's name, else its kind; it is
    empty where no rule is the cause.

    On a flight, `base` is the people's where they share one, and `trip` has the rows by which the first of
    the free would take the seat.
    """

    kind: str
    people: tuple[str, ...]
    text: Text
    rule: str = ""
    place: Place = "seat"
    base: str = ""
    trip: Roster = ()

    def message(self, language: Language = "en") -> str:
        return self.text.say(language)


def unqualified(count: int, qualification: str, *, ever_held: bool) -> Text:
    sentence = _NOT_IN_DATE if ever_held else _LACKS if count == 1 else _LACK
    return sentence.format(count=count, what=qualification)


@dataclass(frozen=True)
class Broken:
    """A hard rule, by its kind and its label, and the limit that would be passed."""

    kind: str
    rule: str
    limit: float | None = None


class Judge:
    """Tries changes to one person's line, with the rest of the roster as it is."""

    def __init__(self, placed: Placement) -> None:
        self._placed = placed
        hard = [rule for rule in placed.plan.rules if rule.is_hard]
        self.fairness = [(rule, rule.effect(placed)) for rule in hard if isinstance(rule, FairnessRule)]

    def broken_by(self, line: Line, rows: Iterable[Assignment]) -> Broken | None:
        """If the line had these rows instead. A breach that is already there counts only if it grows."""
        return self.broken_on(self._placed.line_of(line.person, rows))

    def broken_on(self, changed_line: Line) -> Broken | None:
        placed = self._placed
        standing = Verdict(placed).on_line(placed.lines[changed_line.person.id]).violations
        if violation := next(worsened(standing, check_line(placed, changed_line)), None):
            return Broken(violation.kind, violation.rule, violation.limit)
        for rule, rise in self.fairness:
            if rise(changed_line) > TOLERANCE:
                return Broken(rule.kind, rule.label)
        return None


def worsened(before: Iterable[Violation], after: Iterable[Violation]) -> Iterator[Violation]:
    """Those of `after` that are new, or further beyond their limit."""
    standing: dict[object, float] = {}
    for violation in before:
        standing[_where(violation)] = max(_excess(violation), standing.get(_where(violation), 0))
    return (violation for violation in after if _excess(violation) > standing.get(_where(violation), -1))


def _where(violation: Violation) -> object:
    """Breaches that have no figures are told apart by their words."""
    what = violation.text if violation.limit is None else violation.limit
    return violation.person, violation.rule, what, violation.date, violation.last_date


def _excess(violation: Violation) -> float:
    return abs((violation.actual or 0) - (violation.limit or 0))
