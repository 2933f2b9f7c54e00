import datetime as dt
from collections.abc import Iterable, Mapping
from typing import Any

from django.db import transaction
from django.db.models import Max

from rosterweb.accounts.models import User
from rosterweb.regulations.models import RuleSet
from rosterweb.workforce.dated import Span
from rosterweb.workforce.models import Unit
from solver.rules import parse_rule


@transaction.atomic
def set_rules(unit: Unit, rules: Iterable[Mapping[str, Any]], span: Span, *, by: User | None) -> None:
    """Put `rules` in force from the span's start. What held at its end holds there again."""
    unit.lock()
    wanted = [parse_rule(rule).to_dict() for rule in rules]
    following = unit.rule_sets.in_force(span.until) if span.until else None
    _add_version(unit, wanted, span.since, by)
    if span.until and following:
        _add_version(unit, following.rules, span.until, by)


def _add_version(unit: Unit, rules: list[dict[str, Any]], day: dt.date, by: User | None) -> None:
    current = unit.rule_sets.in_force(day)
    if current is None or current.rules != rules:
        version = (unit.rule_sets.aggregate(last=Max("version"))["last"] or 0) + 1
        RuleSet.objects.create(unit=unit, version=version, effective_from=day, rules=rules, author=by)
