"""What a solve of a period must leave as it is."""

import datetime as dt
from collections.abc import Mapping
from typing import Any

from django.utils import timezone

from rosterweb.rosters.models import Period, RosterState
from rosterweb.rosters.snapshot import holds_of
from solver.plan.holds import Hold
from solver.plan.model import Plan
from solver.plan.time import zone


def holds_for(period: Period, plan: Plan, selection: Mapping[str, Any]) -> tuple[Hold, ...]:
    """What is pinned, what lies outside the `people` and days chosen, and what crew have already worked."""
    first, last = (
        dt.date.fromisoformat(selection[edge]) if selection.get(edge) else otherwise
        for edge, otherwise in (("first_day", period.start), ("last_day", period.end))
    )
    if period.rosters.filter(state=RosterState.PUBLISHED).exists() and not selection.get("first_day"):
        first = max(first, timezone.localdate(timezone=zone(plan.timezone)))
    dates = (period.start + dt.timedelta(day) for day in range(period.days))
    chosen = set(selection.get("people") or (person.id for person in plan.people))
    return (
        *holds_of(period),
        *(Hold(date=date) for date in dates if not first <= date <= last),
        *(Hold(person.id) for person in plan.people if person.id not in chosen),
    )
