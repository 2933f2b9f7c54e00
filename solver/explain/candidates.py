"""Who could take an open seat, the best for the objectives first."""

from collections import defaultdict
from collections.abc import Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import count

from solver.explain.obstacles import Reason
from solver.explain.reasons import Inquiry
from solver.explain.wording import rule_name
from solver.objectives import OpenSeats
from solver.plan.duties import Seats
from solver.plan.model import Assignment, Kind, Roster
from solver.plan.placement import Placement, seat_key
from solver.report import Violation
from solver.text import Text

# For a seat on a flight, where someone is waiting for the answer.
_MOST_CHECKS = 200
_BARRED_LATER = Text(
    "{count} would break {what} in a later period that is published",
    "{count} 人會在已發布的後續期間違反{what}",
)


@dataclass(frozen=True)
class Candidate:
    """`effects` are how each objective would rise, by its name and in priority order."""

    person: str
    remove: Roster
    add: Roster
    effects: dict[str, float]


@dataclass(frozen=True)
class Choice:
    """`reasons` account for everyone who is not among the `candidates`."""

    candidates: list[Candidate]
    reasons: list[Reason]

    def without(self, barred: Mapping[str, Violation]) -> "Choice":
        """Less those who would cause these violations in a later period."""
        groups = defaultdict(list)
        for person, violation in barred.items():
            groups[violation.kind, violation.rule].append(person)
        later = (
            Reason(
                kind, tuple(people), _BARRED_LATER.format(count=len(people), what=rule_name(kind, rule)), rule
            )
            for (kind, rule), people in groups.items()
        )
        return Choice(
            [each for each in self.candidates if each.person not in barred], [*later, *self.reasons]
        )


def candidates_for(placed: Placement, seats: Seats) -> Choice:
    """For a squad, those who could lead a new one. On a leg, each comes with a whole trip."""
    reasons = [
        r for r in Inquiry(placed, thorough=True, checks=_MOST_CHECKS).reasons(seats) if r.place != "member"
    ]
    effects = [(objective.label, objective.effect(placed)) for objective in placed.plan.objectives]
    open_now = {cover.seats.key for cover in placed.cover if cover.open}

    def candidate(person: str, add: Roster) -> Candidate:
        line, works = placed.lines[person], {(row.activity, row.date, row.origin) for row in add}
        remove = tuple(row for row in line.rows if (row.activity, row.date, row.origin) in works)
        changed = placed.line_of(line.person, [*(row for row in line.rows if row not in remove), *add])
        filled = sum(row.kind is not Kind.DEADHEAD and seat_key(row) in open_now for row in add)
        rises = {label: round(effect(changed), 6) + 0.0 for label, effect in effects}
        return Candidate(person, remove, add, {OpenSeats.kind: -filled * seats.people_each} | rises)

    found = [candidate(*taker) for reason in reasons for taker in _takers(placed, seats, reason)]
    found.sort(key=lambda each: tuple(each.effects.values()))
    return Choice(found, [reason for reason in reasons if reason.kind != "free"])


def _takers(placed: Placement, seats: Seats, reason: Reason) -> Iterator[tuple[str, Roster]]:
    if reason.kind != "free":
        return
    rows = reason.trip
    if not seats.origin:
        names = (str(number) for number in count(1))
        squad = (
            next(n for n in names if (seats.date, seats.shift, n) not in placed.squads) if seats.squad else ""
        )
        rows = (Assignment("", seats.shift, seats.date, seats.role, squad=squad),)
    yield from ((person, tuple(replace(row, person=person) for row in rows)) for person in reason.people)
