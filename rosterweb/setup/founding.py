"""A new unit, from a template."""

import datetime as dt
from dataclasses import asdict, replace

from django.db import transaction

from rosterweb.accounts.models import User
from rosterweb.api.language import say
from rosterweb.operations.tables import store_shifts
from rosterweb.refusals import Conflict, Refusal
from rosterweb.regulations.services import set_rules
from rosterweb.rosters.importing import is_unit_name
from rosterweb.rosters.models import Change, Period
from rosterweb.setup.faults import check
from rosterweb.setup.opening import end_of_month
from rosterweb.setup.templates import Template
from rosterweb.workforce.dated import Span
from rosterweb.workforce.models import Unit
from rosterweb.workforce.tables import store_policy
from solver.objectives import parse_objective
from solver.plan.findings import quote
from solver.plan.model import Plan
from solver.rules import parse_rule
from solver.text import Text

_UNNAMED = Text(
    "A unit's name must be 1 to 200 characters on one line.", "單位名稱必須是同一行的 1 至 200 個字元。"
)
_TAKEN = Text("There is already a unit called {name}.", "已有名為{name}的單位。")
_SOURCE = Text("Template: a starting point to verify", "範本：僅供起步，須自行確認")
_NOTE = Text("Started from the template “{title}”.", "以「{title}」範本建立。")


@transaction.atomic
def found_unit(
    template: Template, *, name: str, timezone: str, currency: str, month: dt.date, by: User
) -> Period:
    """Returns its first period, the calendar month of that day. Its words are in the request's language."""
    if not is_unit_name(name):
        raise Refusal("unnamed_unit", _UNNAMED)
    start, end = month.replace(day=1), end_of_month(month)
    plan = Plan(
        name=name,
        start=start,
        days=end.day,
        timezone=timezone,
        people=(),
        shifts=tuple(replace(shift, name=say(title)) for shift, title in template.shifts.items()),
        demand=template.demand,
        rules=tuple(parse_rule({**rule, "citation": say(_SOURCE)}) for rule in template.rules),
        objectives=tuple(map(parse_objective, template.objectives)),
        flying=template.flying,
        costs=template.costs,
    )
    check(plan, may_be_blank=True)
    unit, is_new = Unit.objects.get_or_create(
        name=name, defaults={"timezone": timezone, "currency": currency}
    )
    if not is_new:
        raise Conflict("unit_exists", _TAKEN.format(name=quote(name)))
    if not by.visible_units().filter(pk=unit.pk).exists():
        by.units.add(unit)
    period, span = unit.periods.create(start=start, end=end), Span(start)
    store_policy(unit, plan, span)
    set_rules(unit, (rule.to_dict() for rule in plan.rules), span, by=by)
    store_shifts(unit, plan, span)
    details = {"note": asdict(_NOTE.format(title=template.title))}
    Change.objects.create(period=period, action=Change.Action.OPENED, by=by, details=details)
    return period
