"""Why a seat is open: what stops each person from taking it, by the checker's own judgement."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import replace
from functools import cached_property
from typing import NamedTuple

from solver.explain.flight_reasons import FlightInquiry
from solver.explain.obstacles import Judge, Place, Reason, unqualified
from solver.explain.wording import rule_name
from solver.plan.duties import Cover, Duty, Line, Seats, Trip
from solver.plan.model import Assignment, Plan
from solver.plan.placement import Placement
from solver.plan.validate import validate
from solver.rules import KeepApart, MinRest, always
from solver.text import Text

__all__ = ["Inquiry", "Place", "Reason", "open_seats", "why_open"]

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


def why_open(plan: Plan, roster: Iterable[Assignment], seats: Seats) -> tuple[Reason, ...]:
    """Everyone in the plan, grouped by the first thing that stops them; the largest group first.

    For a squad, everyone is listed twice: as its leader, and then as a member. On a flight the free
    come first, and the others base by base.
    """
    validate(plan)
    return Inquiry(Placement(plan, roster), thorough=True).reasons(seats)


def open_seats(plan: Plan, roster: Iterable[Assignment]) -> Iterator[tuple[Cover, tuple[Reason, ...]]]:
    """`why_open` for each demand with open seats, shifts and then flights, in order of date.

    Each is worked out when asked for. On a flight, it stops looking once plenty are found to be free.
    """
    validate(plan)
    inquiry = Inquiry(Placement(plan, roster), thorough=False)
    return ((cover, inquiry.reasons(cover.seats)) for cover in inquiry.placed.cover if cover.open)


class _Obstacle(NamedTuple):
    kind: str
    sentence: Text
    what: Text | str = ""
    rule: str = ""


class _Lack(NamedTuple):
    qualification: str
    ever_held: bool


class Inquiry:
    """Remembers what several seats share: only the qualifications differ between the roles of a shift."""

    def __init__(self, placed: Placement, *, thorough: bool, checks: int | None = None) -> None:
        """`checks` is the most lines to put to the checker for a seat on a flight."""
        self.placed, plan, self._checks = placed, placed.plan, checks
        hard = [rule for rule in plan.rules if rule.is_hard]
        self._judge, self._thorough = Judge(self.placed), thorough
        self._foes: dict[str, dict[str, KeepApart]] = defaultdict(dict)
        for rule in hard:
            if isinstance(rule, KeepApart):
                people = [plan.people[number].id for number in rule.bound(plan)]
                for person in people:
                    self._foes[person] |= {other: rule for other in people if other != person}
        self._on_shift: dict[Assignment, _Obstacle | None] = {}

    @cached_property
    def _flights(self) -> FlightInquiry:
        return FlightInquiry(self.placed, self._judge, thorough=self._thorough, checks=self._checks)

    def reasons(self, seats: Seats) -> tuple[Reason, ...]:
        if seats.origin:
            return self._flights.reasons(seats)
        lines = self.placed.lines
        seated = {p: self._lack(line, seats) or self._hindrance(line, seats) for p, line in lines.items()}
        if seats.squad <= 1:
            return _grouped(seated, "seat")
        members = {person: self._hindrance(line, seats) for person, line in lines.items()}
        members |= self._kept_apart(_free(seated), _free(members), seats.squad)
        return _grouped(seated, "leader") + _grouped(members, "member")

    def _lack(self, line: Line, seats: Seats) -> _Lack | None:
        duty = self.placed.duty_for(Assignment(line.person.id, seats.shift, seats.date))
        papers = self.placed.certifications[line.person.id]
        if not (
            lacking := always.lacking(line, *always.asked_on_shift(duty, seats.role, line.calendar), papers)
        ):
            return None
        never_held = set(lacking) - {paper.qualification for paper in papers}
        first = min(never_held or lacking, key=seats.role.index)
        return _Lack(first, ever_held=not never_held)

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
        broken = self._judge.broken_by(line, (*line.rows, row))
        return _barred(broken.kind, broken.rule) if broken else None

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


def _free(obstacles: Mapping[str, _Obstacle | _Lack | None]) -> list[str]:
    return [person for person, obstacle in obstacles.items() if obstacle is None]


def _grouped(obstacles: Mapping[str, _Obstacle | _Lack | None], place: Place) -> tuple[Reason, ...]:
    groups: dict[_Obstacle | _Lack, list[str]] = defaultdict(list)
    for person, obstacle in obstacles.items():
        groups[obstacle or _Obstacle("free", _FREE[place])].append(person)
    reasons = []
    for cause, people in groups.items():
        if isinstance(cause, _Lack):
            text = unqualified(len(people), cause.qualification, ever_held=cause.ever_held)
            reasons.append(Reason("qualification", tuple(people), text, place=place))
        else:
            text = cause.sentence.format(count=len(people), what=cause.what)
            reasons.append(Reason(cause.kind, tuple(people), text, cause.rule, place))
    return tuple(sorted(reasons, key=lambda reason: -len(reason.people)))
