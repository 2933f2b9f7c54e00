"""Why a seat is open: what stops each person from taking it, by the checker's own judgement."""

from collections import defaultdict
from collections.abc import Iterable, Iterator
from copy import copy
from dataclasses import dataclass, replace
from typing import Literal, NamedTuple

from solver.check import check_line
from solver.explain.wording import rule_name
from solver.plan.duties import Cover, Duty, Line, Seats, Trip
from solver.plan.legs import Sector
from solver.plan.model import Assignment, Plan
from solver.plan.placement import Placement
from solver.plan.validate import validate
from solver.report import Violation
from solver.rules import FairnessRule, KeepApart, MinRest, always
from solver.rules.base import TOLERANCE
from solver.text import Language, Text

Place = Literal["seat", "leader", "member"]

_LACK = Text("{count} lack {what}", "{count} 人沒有 {what} 資格")
_LACKS = Text("1 lacks {what}", "1 人沒有 {what} 資格")
_NOT_IN_DATE = Text("{count} with {what} not in date", "{count} 人的 {what} 不在效期內")
_ABSENT = Text("{count} on leave", "{count} 人請假")
_BUSY = Text("{count} on duty at the time", "{count} 人當時已有勤務")
_SHORT_OF_REST = Text("{count} short of rest", "{count} 人休息不足")
_BARRED = Text("{count} would break {what}", "{count} 人會違反{what}")
_APART = Text("{count} kept apart from someone who is free", "{count} 人不得與可排的人同組")
_FREE: dict[Place, Text] = {
    "seat": Text("{count} could take it", "{count} 人可以擔任"),
    "leader": Text("{count} could lead", "{count} 人可以擔任組長"),
    "member": Text("{count} could join", "{count} 人可以加入"),
}


@dataclass(frozen=True)
class Reason:
    """People kept from a seat, or from one `place` in a squad, by one cause.

    `kind` is `qualification`, `absent`, `busy`, a rule's kind, or `free` for those whom nothing stops.
    `rule` is that rule's name, else its kind; it is empty where no rule is the cause.
    """

    kind: str
    people: tuple[str, ...]
    text: Text
    rule: str = ""
    place: Place = "seat"

    def message(self, language: Language = "en") -> str:
        return self.text.say(language)


def why_open(plan: Plan, roster: Iterable[Assignment], seats: Seats) -> tuple[Reason, ...]:
    """Everyone in the plan, grouped by the first thing that stops them; the largest group first.

    For a squad, everyone is listed twice: as its leader, and then as a member.
    """
    return _Inquiry(plan, roster).reasons(seats)


def open_seats(plan: Plan, roster: Iterable[Assignment]) -> Iterator[tuple[Cover, tuple[Reason, ...]]]:
    """`why_open` for each demand with open seats, in order of date. Each is worked out when asked for."""
    inquiry = _Inquiry(plan, roster)
    return ((cover, inquiry.reasons(cover.seats)) for cover in inquiry.placed.cover if cover.open)


class _Obstacle(NamedTuple):
    kind: str
    sentence: Text
    what: Text | str = ""
    rule: str = ""


class _Inquiry:
    """Remembers what several seats share: only the qualifications differ between the roles of a shift."""

    def __init__(self, plan: Plan, roster: Iterable[Assignment]) -> None:
        validate(plan)
        self.placed = Placement(plan, roster)
        hard = [rule for rule in plan.rules if rule.is_hard]
        self._fairness = [(rule, rule.amount(self.placed)) for rule in hard if isinstance(rule, FairnessRule)]
        self._foes: dict[str, dict[str, KeepApart]] = defaultdict(dict)
        for rule in hard:
            if isinstance(rule, KeepApart):
                people = [plan.people[number].id for number in rule.bound(plan)]
                for person in people:
                    self._foes[person] |= {other: rule for other in people if other != person}
        self._standing: dict[str, dict[object, float]] = {}
        self._on_shift: dict[Assignment, _Obstacle | None] = {}

    def reasons(self, seats: Seats) -> tuple[Reason, ...]:
        lines = self.placed.lines
        if seats.origin:
            return _grouped({person: self._on_leg(line, seats) for person, line in lines.items()}, "seat")
        seated = {p: self._lack(line, seats) or self._hindrance(line, seats) for p, line in lines.items()}
        if seats.squad <= 1:
            return _grouped(seated, "seat")
        members = {person: self._hindrance(line, seats) for person, line in lines.items()}
        members |= self._kept_apart(_free(seated), _free(members), seats.squad)
        return _grouped(seated, "leader") + _grouped(members, "member")

    def _on_leg(self, line: Line, seats: Seats) -> _Obstacle:
        leg = self.placed.plan.timetable.leg_of(Assignment("", seats.shift, seats.date, origin=seats.origin))
        asked = always.asked_on_leg(Sector(leg, True, seats.role), line.calendar)
        if lacking := always.lacking(line, *asked, self.placed.certifications[line.person.id]):
            return _Obstacle("qualification", _LACK, lacking[0])
        if any(trip.start < leg.arrival and leg.departure < trip.end for trip in line.trips):
            return _Obstacle("busy", _BUSY)
        return _Obstacle("unsettled", Text("{count} not looked into", "{count} 人尚未查明"))

    def _lack(self, line: Line, seats: Seats) -> _Obstacle | None:
        duty = self.placed.duty_for(Assignment(line.person.id, seats.shift, seats.date))
        papers = self.placed.certifications[line.person.id]
        if not (
            lacking := always.lacking(line, *always.asked_on_shift(duty, seats.role, line.calendar), papers)
        ):
            return None
        never_held = set(lacking) - {paper.qualification for paper in papers}
        first = min(never_held or lacking, key=seats.role.index)
        return _Obstacle("qualification", _LACK if never_held else _NOT_IN_DATE, first)

    def _hindrance(self, line: Line, seats: Seats) -> _Obstacle | None:
        row = Assignment(line.person.id, seats.shift, seats.date)
        if row not in self._on_shift:
            self._on_shift[row] = self._clash(line, row) or self._broken_rule(line, row)
        return self._on_shift[row]

    def _clash(self, line: Line, row: Assignment) -> _Obstacle | None:
        duty = self.placed.duty_for(row)
        alone = replace(line, duties=(duty,), rows_on=((row,),), trips=())
        if any(always.during_absence(alone, self.placed.absences[row.person])):
            return _Obstacle("absent", _ABSENT)
        spans: list[Duty | Trip] = [*line.duties, *line.trips]
        if any(other.start < duty.end and duty.start < other.end for other in spans):
            return _Obstacle("busy", _BUSY)
        return None

    def _broken_rule(self, line: Line, row: Assignment) -> _Obstacle | None:
        """A breach that is already there stops only someone who would worsen it."""
        if row.person not in self._standing:
            self._standing[row.person] = {_where(v): _excess(v) for v in check_line(self.placed, line)}
        longer = self.placed.line_of(line.person, (*line.rows, row))
        for violation in check_line(self.placed, longer):
            if _excess(violation) > self._standing[row.person].get(_where(violation), -1):
                return _barred(violation.kind, violation.rule)
        for rule, amount in self._fairness:
            changed = copy(self.placed)
            changed.lines = self.placed.lines | {row.person: longer}
            if rule.amount(changed) > amount + TOLERANCE:
                return _barred(rule.kind, rule.label)
        return None

    def _kept_apart(self, leaders: list[str], free: list[str], size: int) -> dict[str, _Obstacle]:
        """If no full squad is found among the free, those who may not join the fullest that is."""
        foes = self._foes
        easiest_first = sorted(free, key=lambda person: len(foes[person]))
        fullest: list[str] = []
        for leader in leaders:
            squad = [leader]
            for person in easiest_first:
                if person != leader and foes[person].keys().isdisjoint(squad):
                    squad.append(person)
                if len(squad) == size:
                    return {}
            fullest = max(fullest, squad, key=len)
        return {
            person: _Obstacle(KeepApart.kind, _APART, rule=foes[person][other].label)
            for person in free
            for other in fullest
            if other in foes[person]
        }


def _barred(kind: str, label: str) -> _Obstacle:
    return _Obstacle(
        kind, _SHORT_OF_REST if label == MinRest.kind else _BARRED, rule_name(kind, label), label
    )


def _free(obstacles: dict[str, _Obstacle | None]) -> list[str]:
    return [person for person, obstacle in obstacles.items() if obstacle is None]


def _grouped(obstacles: dict[str, _Obstacle | None], place: Place) -> tuple[Reason, ...]:
    groups: dict[_Obstacle, list[str]] = defaultdict(list)
    for person, obstacle in obstacles.items():
        groups[obstacle or _Obstacle("free", _FREE[place])].append(person)
    reasons = []
    for (kind, sentence, what, rule), people in groups.items():
        fitting = _LACKS if sentence is _LACK and len(people) == 1 else sentence
        reasons.append(Reason(kind, tuple(people), fitting.format(count=len(people), what=what), rule, place))
    return tuple(sorted(reasons, key=lambda reason: -len(reason.people)))


def _where(violation: Violation) -> object:
    return violation.rule, violation.limit, violation.date, violation.last_date


def _excess(violation: Violation) -> float:
    return abs((violation.actual or 0) - (violation.limit or 0))
