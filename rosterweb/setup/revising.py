"""Changing one table of a period's data, and bringing its rosters and the later periods along."""

import datetime as dt
from collections.abc import Collection, Iterable, Sequence
from dataclasses import asdict
from typing import Any

from django.db import transaction

from rosterweb.accounts.models import User
from rosterweb.rosters.models import Change, Period, Roster, RosterState
from rosterweb.rosters.review import recheck_around
from rosterweb.rosters.services import follow_plan, lock
from rosterweb.rosters.snapshot import plan_of, rows_of, stated_plan
from rosterweb.setup.demand import spelt_out
from rosterweb.setup.faults import check, fault, label, refuse_any, stale
from rosterweb.setup.leaving import forget_leavers, retire
from rosterweb.setup.listing import revise_flights
from rosterweb.setup.merging import applied, carried
from rosterweb.setup.tables import TABLES, Revision, Rows, last_day_of, spans_from
from solver.plan.model import Assignment, Plan
from solver.text import Text

_PAST = Text(
    "it is over before this period begins on {start}; enter it in the period that it falls in",
    "在本期間（{start} 起）開始前就已結束，請至所屬的期間輸入",
)


@transaction.atomic
def revise(
    period: Period,
    table: str,
    *,
    remove: Iterable[Any] = (),
    add: Iterable[Any] = (),
    by: User | None,
    note: Text,
    last_day: dt.date | None = None,
) -> None:
    """Take rows out of a table of the period's plan and put others in, all or nothing.

    `table` is "flights" or one of `TABLES`. To change a row, remove it and add it as it should be. Later
    periods follow, apart from what they state differently. People who are removed retire after `last_day`.
    A draft gets a new revision only if its duties change.

    Raises InputError if a plan would be unsound, and a Conflict if a row to remove is no longer there.
    """
    lock(period)
    remove, add = _as_read(table, remove), _as_read(table, add)
    plan = stated_plan(period)
    if not set(remove) <= set(plan.flights if table == "flights" else TABLES[table].read(plan)):
        raise stale()
    if remove == add:
        return
    period.unit.touch()

    dropped: Collection[Assignment] = ()
    if table == "flights":
        altered, moves = revise_flights(period, plan, remove, add), True
    elif leavers := _leavers(table, remove, add):
        dropped = retire(period, leavers, last_day)
        for each, span in spans_from(period):
            left = forget_leavers(each, stated_plan(each), span, by=by)
            _check(each, left, period)
        staying = [row for row in remove if row.id not in leavers]
        _revise_rows(period, stated_plan(period), table, staying, add)
        altered, moves = [each for each, _ in spans_from(period)], True
    else:
        altered, moves = _revise_rows(period, plan, table, remove, add), TABLES[table].moves_duties

    details = {"table": table, "note": asdict(note)}
    Change.objects.bulk_create(
        Change(period=each, action=Change.Action.REVISED, by=by, details=details)
        for each in dict.fromkeys([period, *altered])
    )
    _forget_proofs(altered)
    # First, so that a draft made below, which is checked as it is stored, is not checked twice.
    recheck_around(min([period, *altered], key=lambda each: each.start))
    for each in altered if moves else ():
        _follow(each, dropped, by)


def _as_read(table: str, rows: Iterable[Any]) -> Rows:
    return spelt_out(rows) if table == "demand" else tuple(rows)


def _leavers(table: str, remove: Rows, add: Rows) -> set[str]:
    return {row.id for row in remove} - {row.id for row in add} if table == "people" else set()


def _revise_rows(period: Period, plan: Plan, name: str, remove: Rows, add: Rows) -> list[Period]:
    """Returns the periods that it altered."""
    table, altered = TABLES[name], []
    refuse_any(
        fault(name, label(plan, row), "", _PAST.format(start=period.start))
        for row in add
        if last_day_of(row) < period.start and getattr(row, "first_day", dt.date.min) <= last_day_of(row)
    )
    for each, span in spans_from(period):
        before = plan if each == period else stated_plan(each)
        rows = table.read(before)
        if name == "objectives":  # Their order is their meaning, so a later period follows all or nothing.
            wanted = [*(row for row in rows if row not in remove), *add] if rows == plan.objectives else rows
        elif each == period:
            wanted = applied(rows, remove, add, table.key)
        else:
            wanted = carried(rows, remove, _concerning(before, add), table.key)
        if list(wanted) != list(rows):
            after = table.put(before, wanted)
            _check(each, after, period)
            table.store(Revision(each, span, before, after, list(set(rows) ^ set(wanted))))
            each.pins.filter(shift__isnull=False).exclude(
                shift__code__in=[s.id for s in after.shifts]
            ).delete()
            altered.append(each)
    return altered


def _concerning(plan: Plan, rows: Rows) -> Rows:
    """Those that a later period has a use for."""
    people, shifts = {None, *(p.id for p in plan.people)}, {"", *(shift.id for shift in plan.shifts)}
    return [
        row
        for row in rows
        if last_day_of(row) >= plan.start
        if getattr(row, "person", None) in people and getattr(row, "shift", "") in shifts
    ]


def _check(period: Period, plan: Plan, revised: Period) -> None:
    """Until it has a roster, a period may lack people or work."""
    check(plan, may_be_blank=not period.rosters.exists(), name_period=period != revised)


def _forget_proofs(periods: Sequence[Period]) -> None:
    """What a solve proved of a draft held for the data as it was."""
    for draft in Roster.objects.filter(period__in=periods, state=RosterState.DRAFT):
        draft.status, draft.objectives = "", [row | {"bound": None} for row in draft.objectives]
        draft.save(update_fields=["status", "objectives"])


def _follow(period: Period, dropped: Collection[Assignment], by: User | None) -> None:
    if roster := period.current_roster():
        kept = tuple(row for row in rows_of(roster) if row not in dropped) if dropped else None
        # Told that the plan was as it is, it makes a revision only if duties differ.
        follow_plan(period, plan_of(period), kept, by=by)
