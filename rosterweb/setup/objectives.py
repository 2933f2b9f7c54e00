"""A period's objectives, replaced as a whole because their order is their meaning."""

import json
from collections.abc import Mapping, Sequence
from hashlib import blake2b
from typing import Any

from django.db import transaction

from rosterweb.accounts.models import User
from rosterweb.rosters.models import Period
from rosterweb.rosters.services import lock
from rosterweb.rosters.snapshot import stated_plan
from rosterweb.setup.faults import fault, joined, label, refuse_any, stale
from rosterweb.setup.revising import revise
from solver.errors import InputError
from solver.objectives import Objective, parse_objective
from solver.plan.model import Plan
from solver.text import Text

_NUMBER = Text("number {number}", "第 {number} 項")
_NOT_TEXT = Text("has a character that cannot be stored", "含有無法儲存的字元")
_NOTE = Text("Objectives, in order: {objectives}", "目標依序為：{objectives}")
_NONE = Text("open seats alone", "僅缺額")


def stamp_of(objectives: Sequence[Objective]) -> str:
    return blake2b(json.dumps([each.to_dict() for each in objectives]).encode(), digest_size=8).hexdigest()


@transaction.atomic
def set_objectives(period: Period, tables: Sequence[Mapping[str, Any]], *, stamp: str, by: User) -> None:
    """`stamp` is that of the list which these replace."""
    lock(period)
    plan = stated_plan(period)
    if stamp != stamp_of(plan.objectives):
        raise stale()
    objectives, faults = [], []
    for number, table in enumerate(tables, 1):
        place = _NUMBER.format(number=number)
        try:
            objectives.append(_parse(table, plan))
        except InputError as error:
            faults += [fault("objectives", place, each.column, each.cause) for each in error.problems]
        if r"\u0000" in json.dumps(table):
            faults.append(fault("objectives", place, "", _NOT_TEXT))
    refuse_any(Text(_printable(each.en), _printable(each.zh)) for each in faults)
    names = joined((label(plan, each) for each in objectives), zh="、") if objectives else _NONE
    revise(
        period,
        "objectives",
        remove=plan.objectives,
        add=objectives,
        by=by,
        note=_NOTE.format(objectives=names),
    )


def _parse(table: Mapping[str, Any], plan: Plan) -> Objective:
    objective = parse_objective(table)
    if plan.flights and objective not in plan.objectives:
        objective.lower_flights(plan)  # Refuses now what a solve would refuse later.
    return objective


def _printable(text: str) -> str:
    """A message may quote the input, and JSON can carry half a character."""
    return text.encode(errors="replace").decode()
