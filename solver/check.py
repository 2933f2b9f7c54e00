"""The one judge of rosters. It imports no engine and shares no arithmetic with their encodings."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass
from functools import cached_property

from solver.objectives import objectives_of
from solver.plan.duties import Line
from solver.plan.findings import quote_roles
from solver.plan.model import Assignment, Plan
from solver.plan.placement import Placement, is_member
from solver.plan.validate import validate
from solver.report import Report, Share, Shares, Totals, Violation
from solver.rules import GroupRule, LineRule, MaxFatigue, MaxWorkHistoryFatigue, Rule, always
from solver.rules.base import Breach
from solver.rules.fairness.parameters import sharings_of
from solver.text import Text

_OVERFILLED = Text("{seat} has {actual}; the demand is {limit}", "{seat} 排了 {actual}，需求為 {limit}")
_NO_SUCH_ROLE = Text(
    "{shift} has {actual} in the role {role}, but its demand is for {roles}",
    "{shift} 有 {actual} 人的職務為{role}，但需求的職務是{roles}",
)
_LEADERS = Text(
    "squad {squad} on {shift} has {actual} leaders; it needs one",
    "{shift} 的小組 {squad} 有 {actual} 位組長，應為 1 位",
)
_SQUAD_SIZE = Text(
    "squad {squad} on {shift} has {actual} people; it needs {limit}",
    "{shift} 的小組 {squad} 有 {actual} 人，應為 {limit} 人",
)
_ANY_ROLE = Text("{shift} (any role)", "{shift}（不限資格）")
_NO_SQUAD = Text("{seat} leads a squad, but the row names none", "{seat} 是組長，但未指定小組")
_NOT_A_SQUAD = Text("{seat} is not worked in squads", "{seat} 不以小組編制")
_UNLIMITED_FATIGUE = MaxWorkHistoryFatigue(limit=0)


def check(plan: Plan, roster: Iterable[Assignment]) -> Report:
    """Judge any roster, however it was made. Raises InputError for a plan that cannot be judged."""
    return Verdict.of(plan, roster).report


@dataclass(frozen=True)
class OnLine:
    """All that can be said of one person from their own duties."""

    violations: tuple[Violation, ...]
    soft_breaches: tuple[Violation, ...]


class Verdict:
    """A check from which that of an edited roster follows, by judging again only the lines that changed.

    It never changes, and each part is worked out when first asked for.
    """

    def __init__(self, placed: Placement) -> None:
        self.placed = placed

    @classmethod
    def of(cls, plan: Plan, roster: Iterable[Assignment]) -> "Verdict":
        validate(plan)
        return cls(Placement(plan, roster))

    def after(self, removed: Iterable[Assignment], added: Iterable[Assignment]) -> "Verdict":
        """The roster must have the `removed` rows."""
        return Verdict(self.placed.changed(removed, added))

    def under(self, plan: Plan) -> "Verdict | None":
        """With other absences, certifications or requests. None if the plan differs in more than those."""
        if plan == self.placed.plan:
            return self
        validate(plan)
        placed = self.placed.under(plan)
        return None if placed is None else Verdict(placed)

    def on_line(self, line: Line) -> OnLine:
        return line.memo.get(OnLine, _all_on_line, self.placed, line)

    def totals(self, person: str) -> Totals:
        line = self.placed.lines[person]
        return line.memo.get(Totals, _totals, self.placed, line)

    @cached_property
    def across_lines(self) -> tuple[Violation, ...]:
        """The violations that no one line shows: of seats, squads and groups, and rows that have no place."""
        placed = self.placed
        return (
            *(_on_rows("unknown", cause, [row], person=row.person) for row, cause in placed.strays),
            *_overfilled(placed),
            *_broken_squads(placed),
            *_across_people(placed, hard=True),
        )

    @cached_property
    def _on_lines(self) -> list[OnLine]:
        return [self.on_line(line) for line in self.placed.lines.values()]

    @cached_property
    def violations(self) -> tuple[Violation, ...]:
        own = (found for each in self._on_lines for found in each.violations)
        return _in_order([*own, *self.across_lines])

    @cached_property
    def soft_breaches(self) -> tuple[Violation, ...]:
        own = (found for each in self._on_lines for found in each.soft_breaches)
        return _in_order([*own, *_across_people(self.placed, hard=False)])

    @cached_property
    def objectives(self) -> dict[str, float]:
        placed = self.placed
        return {
            objective.label: round(objective.value(placed), 6) for objective in objectives_of(placed.plan)
        }

    @cached_property
    def fairness(self) -> tuple[Shares, ...]:
        return tuple(_fairness(self.placed))

    @cached_property
    def report(self) -> Report:
        return Report(
            violations=self.violations,
            objectives=self.objectives,
            cover=self.placed.cover,
            totals={person: self.totals(person) for person in self.placed.lines},
            soft_breaches=self.soft_breaches,
            fairness=self.fairness,
            expenses=self.placed.expenses.rounded(),
        )


def check_line(placed: Placement, line: Line) -> Iterator[Violation]:
    """Every violation that can be judged from one person's duties alone."""
    person = line.person
    for breach in always.breaches(line, placed.plan.flying, placed.absences[person.id]):
        yield _on_line("always", line, breach)
    for breach in always.unqualified(line, placed.certifications[person.id]):
        yield _on_line("qualification", line, breach)
    yield from _by_line_rules(placed, line, hard=True)


def _all_on_line(placed: Placement, line: Line) -> OnLine:
    return OnLine(tuple(check_line(placed, line)), tuple(_by_line_rules(placed, line, hard=False)))


def _in_order(violations: Iterable[Violation]) -> tuple[Violation, ...]:
    return tuple(sorted(violations, key=lambda violation: (violation.date, violation.person)))


def _by_line_rules(placed: Placement, line: Line, *, hard: bool) -> Iterator[Violation]:
    for rule in placed.rules_of[line.person.id]:
        if isinstance(rule, LineRule) and rule.is_hard == hard:
            yield from (_on_line(rule.kind, line, breach, rule) for breach in rule.check(line))


def _across_people(placed: Placement, *, hard: bool) -> Iterator[Violation]:
    for rule in placed.plan.rules:
        if isinstance(rule, GroupRule) and rule.is_hard == hard:
            for breach in rule.check(placed):
                yield Violation(
                    rule=rule.label,
                    kind=rule.kind,
                    person=breach.person,
                    date=placed.calendar.date(breach.days[0]),
                    last_date=placed.calendar.date(breach.days[1]),
                    text=breach.text,
                    rows=tuple(breach.rows),
                    actual=round(breach.actual, 6),
                    limit=breach.limit,
                    citation=rule.citation,
                    cost=_cost(rule, breach.amount),
                )


def _cost(rule: Rule | None, amount: float) -> float:
    return round(rule.weight * amount, 6) if rule and rule.weight else 0


def _on_line(kind: str, line: Line, breach: Breach, rule: Rule | None = None) -> Violation:
    first, last = breach.days or (breach.duties[0].day, breach.duties[-1].day)
    involved, placed = set(breach.duties), zip(line.duties, line.rows_on, strict=True)
    return Violation(
        rule=rule.label if rule else kind,
        kind=kind,
        person=line.person.id,
        date=line.calendar.date(first),
        last_date=line.calendar.date(last),
        text=breach.text,
        rows=tuple(row for duty, rows in placed if duty in involved for row in rows),
        actual=None if breach.actual is None else round(breach.actual, 6),
        limit=breach.limit,
        citation=rule.citation if rule else "",
        cost=_cost(rule, breach.amount),
    )


def _on_rows(
    kind: str,
    sentence: Text,
    rows: Sequence[Assignment],
    *,
    person: str = "",
    actual: int | None = None,
    limit: int | None = None,
) -> Violation:
    """A violation by rows of one day and shift."""
    return Violation(kind, kind, person, rows[0].date, rows[0].date, sentence, tuple(rows), actual, limit)


def _seat_name(row: Assignment) -> str:
    return f"{row.activity} ({row.role})" if row.role else row.activity


def _overfilled(placed: Placement) -> Iterator[Violation]:
    roles: dict[object, list[str]] = {}
    for key, rows in placed.seated.items():
        seats = placed.seats.get(key)
        wanted = seats.count if seats else 0
        if len(rows) > wanted and (seats is None or seats.over_cost is None):
            if placed.past_legs.issuperset(rows):
                continue
            if not roles:
                for date, shift, role, origin in placed.seats:
                    roles.setdefault((date, shift, origin), []).append(role)
            row = rows[0]
            offered = roles.get((key[0], key[1], key[3]), [])
            if offered and seats is None:
                text = _NO_SUCH_ROLE.format(
                    shift=row.activity,
                    actual=len(rows),
                    role=quote_roles([row.role]),
                    roles=quote_roles(offered),
                )
            else:
                unnamed = not row.role and len(offered) > 1
                seat = _ANY_ROLE.format(shift=row.activity) if unnamed else _seat_name(row)
                text = _OVERFILLED.format(seat=seat, actual=len(rows), limit=wanted)
            yield _on_rows("overfilled", text, rows, actual=len(rows), limit=wanted)


def _broken_squads(placed: Placement) -> Iterator[Violation]:
    for key, wanted in placed.seats.items():
        if wanted.squad:
            for row in placed.seated.get(key, ()):
                if not row.squad:
                    yield _on_rows("squad", _NO_SQUAD.format(seat=_seat_name(row)), [row], person=row.person)
    for (_, shift, squad), rows in placed.squads.items():
        leaders = [row for row in rows if not is_member(row)]
        if len(leaders) != 1:
            text = _LEADERS.format(squad=squad, shift=shift, actual=len(leaders))
            yield _on_rows("squad", text, rows, actual=len(leaders), limit=1)
        elif not (seats := placed.seats_for(leaders[0])) or not seats.squad:
            yield _on_rows("squad", _NOT_A_SQUAD.format(seat=_seat_name(leaders[0])), rows)
        elif len(rows) != seats.squad:
            text = _SQUAD_SIZE.format(squad=squad, shift=shift, actual=len(rows), limit=seats.squad)
            yield _on_rows("squad", text, rows, actual=len(rows), limit=seats.squad)


def _fairness(placed: Placement) -> Iterator[Shares]:
    for spec, sharing in sharings_of(placed.plan):
        people = {
            person: Share(*(value and round(value, 6) + 0.0 for value in vars(share).values()))
            for group in sharing.shares(placed).values()
            for person, share in group.items()
        }
        counting = sharing.counting
        yield Shares(spec.label, sharing.measure, counting.title, counting.unit, sharing.carry, people)


def _totals(placed: Placement, line: Line) -> Totals:
    rule = next((rule for rule in placed.rules_of[line.person.id] if isinstance(rule, MaxFatigue)), None)
    return Totals(
        hours=round(line.credit(), 6),
        duties=len(line.in_period),
        nights=sum(duty.night for duty in line.in_period),
        days_off=line.days_off,
        peak_fatigue=round((rule or _UNLIMITED_FATIGUE).peak(line), 6),
        fatigue_limit=rule.limit if rule else None,
        block_hours=round(sum(duty.block for duty in line.in_period), 6),
        duty_hours=round(sum(duty.hours for duty in line.in_period), 6),
        hours_away=round(line.hours_away, 6),
    )
