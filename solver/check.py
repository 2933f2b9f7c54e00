"""The one judge of rosters. It imports no engine and shares no arithmetic with their encodings."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Sequence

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
    validate(plan)
    placed = Placement(plan, roster)
    violations = [
        *(_on_rows("unknown", cause, [row], person=row.person) for row, cause in placed.strays),
        *(violation for line in placed.lines.values() for violation in check_line(placed, line)),
        *_overfilled(placed),
        *_broken_squads(placed),
        *_across_people(placed, hard=True),
    ]
    soft_breaches = [
        *(breach for line in placed.lines.values() for breach in _by_line_rules(placed, line, hard=False)),
        *_across_people(placed, hard=False),
    ]
    return Report(
        violations=_in_order(violations),
        objectives={objective.label: round(objective.value(placed), 6) for objective in objectives_of(plan)},
        cover=placed.cover,
        totals={person: _totals(placed, line) for person, line in placed.lines.items()},
        soft_breaches=_in_order(soft_breaches),
        fairness=tuple(_fairness(placed)),
        expenses=placed.expenses.rounded(),
    )


def check_line(placed: Placement, line: Line) -> Iterator[Violation]:
    """Every violation that can be judged from one person's duties alone."""
    person = line.person
    for breach in always.breaches(line, placed.plan.flying, placed.absences[person.id]):
        yield _on_line("always", line, breach)
    for breach in always.unqualified(line, placed.certifications[person.id]):
        yield _on_line("qualification", line, breach)
    yield from _by_line_rules(placed, line, hard=True)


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
    roles = defaultdict(list)
    for date, shift, role, origin in placed.seats:
        roles[date, shift, origin].append(role)
    for (date, shift, _, origin), rows in placed.seated.items():
        if placed.past_legs and placed.past_legs.issuperset(rows):
            continue
        seats = placed.seats_for(rows[0])
        wanted = seats.count if seats else 0
        if len(rows) > wanted and (seats is None or seats.over_cost is None):
            row = rows[0]
            offered = roles[date, shift, origin]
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
    for rows in placed.seated.values():
        if (seats := placed.seats_for(rows[0])) and seats.squad:
            for row in rows:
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
