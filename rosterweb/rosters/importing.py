"""A plan into the database, all or nothing."""

import datetime as dt
import re

from django.db import transaction

from rosterweb.accounts.models import User
from rosterweb.database import insert_rows
from rosterweb.operations.tables import store_shifts
from rosterweb.refusals import Conflict, Refusal
from rosterweb.regulations.services import set_rules
from rosterweb.rosters.balances import store_balances
from rosterweb.rosters.duties import duty_columns, place_duties
from rosterweb.rosters.models import Change, PastDuty, Period, Pin
from rosterweb.rosters.review import recheck_around
from rosterweb.rosters.services import follow_plan
from rosterweb.rosters.snapshot import plan_of
from rosterweb.rosters.timetable import flights_of, periods_beside, store_timetable
from rosterweb.workforce.dated import Span
from rosterweb.workforce.models import Airport, Unit
from rosterweb.workforce.tables import store_people, store_policy
from solver.plan import model
from solver.plan.findings import quote
from solver.plan.model import Plan
from solver.plan.validate import validate
from solver.text import Text

_UNNAMED = Text(
    "A unit's name must be 1 to 200 characters on one line; give one with --unit.",
    "單位名稱必須是同一行的 1 至 200 個字元，請用 --unit 指定。",
)
_ELSEWHERE = Text(
    "{cause} To keep both, import this plan as another unit with --unit NAME.",
    "{cause}若要兩者並存，請用 --unit NAME 將此排班計畫匯入為另一個單位。",
)
_OVERLAP = Text(
    "The unit {unit} already has period {id}, {start} to {end}, which this plan overlaps.",
    "單位{unit}已有期間 {id}（{start} 至 {end}），與此排班計畫重疊。",
)
_FIXED = Text(
    "The plan changes {setting} from {old} to {new}, which would alter what the unit already has.",
    "排班計畫將 {setting} 由{old}改為{new}，這會更動單位既有的資料。",
)


@transaction.atomic
def import_plan(
    plan: Plan, *, by: User | None = None, unit_name: str | None = None, roster: model.Roster | None = None
) -> Period:
    """Add the plan's period to the unit of that name, or update it; `roster` becomes its draft.

    What the plan says holds from its first day until the unit's next period, so no other is altered,
    except by the flights that they share.
    """
    validate(plan)
    name = (plan.name if unit_name is None else unit_name).strip()
    if not is_unit_name(name):
        raise Refusal("unnamed_unit", _UNNAMED)
    unit, _ = Unit.objects.get_or_create(name=name, defaults={"timezone": plan.timezone})
    unit.lock()
    unit.refresh_from_db()
    unit.touch()
    period = _period_for(unit, plan)
    before = plan_of(period) if period.rosters.exists() else None
    _settle_unit(period, plan)

    following = unit.periods.filter(start__gt=period.start).first()
    span = Span(period.start, following.start if following else None)
    store_policy(unit, plan, span)
    set_rules(unit, (rule.to_dict() for rule in plan.rules), span, by=by)
    store_people(unit, plan, span)
    store_shifts(unit, plan, span)
    neighbours = {other: flights_of(other) for other in periods_beside(period, plan)}
    store_timetable(period, plan)
    _store_duties(PastDuty, period, plan, plan.history)
    _store_duties(Pin, period, plan, plan.pins)
    store_balances(period, plan)

    Change.objects.create(period=period, action=Change.Action.IMPORTED, by=by, details={"plan": plan.name})
    altered = [other for other, flights in neighbours.items() if flights_of(other) != flights]
    # First, so that a draft made below, which is checked as it is stored, is not checked twice.
    recheck_around(min([period, *altered], key=lambda other: other.start))
    follow_plan(period, before, roster, by=by)
    for other in altered:
        follow_plan(other, None, None, by=by)
    return period


def is_unit_name(name: str) -> bool:
    return bool(re.fullmatch(r"[^\x00-\x1f\ud800-\udfff]{1,200}", name))


def _store_duties(table: type[PastDuty | Pin], period: Period, plan: Plan, rows: model.Roster) -> None:
    duties = duty_columns(period, place_duties(period, plan, rows))
    table.objects.filter(period=period).delete()
    insert_rows(table, [columns | {"period_id": period.pk} for columns in duties])


def _period_for(unit: Unit, plan: Plan) -> Period:
    end = plan.start + dt.timedelta(plan.days - 1)
    found = unit.periods.filter(start__lte=end, end__gte=plan.start).first()
    if found is None:
        return unit.periods.create(start=plan.start, end=end)
    if (found.start, found.end) != (plan.start, end):
        cause = _OVERLAP.format(unit=quote(unit.name), id=found.pk, start=found.start, end=found.end)
        raise Conflict("overlapping_period", _ELSEWHERE.format(cause=cause))
    return found


def _settle_unit(period: Period, plan: Plan) -> None:
    """Zones and the currency are not dated, so they change only while nothing else rests on them."""
    unit = period.unit
    others = unit.periods.exclude(pk=period.pk)
    fixed = []
    if others.exists() or period.rosters.exists():
        fixed.append(("timezone", unit.timezone, plan.timezone))
    if others.exists() and unit.currency and plan.currency:
        fixed.append(("currency", unit.currency, plan.currency))
    zones = dict(Airport.objects.filter(periods__in=others).values_list("code", "timezone"))
    fixed += [
        (f"timezone ({row.code})", zones[row.code], row.timezone)
        for row in plan.airports
        if row.code in zones
    ]
    for setting, old, new in fixed:
        if old != new:
            cause = _FIXED.format(setting=setting, old=quote(old), new=quote(new))
            raise Conflict("fixed_setting", _ELSEWHERE.format(cause=cause))
    unit.timezone = plan.timezone
    unit.currency = plan.currency or (unit.currency if others.exists() else "")
    unit.save()
