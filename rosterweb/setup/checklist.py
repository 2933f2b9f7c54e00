"""How far a period's setup has come."""

from typing import Any

from rosterweb.rosters.models import Change, Period, RosterState
from rosterweb.rosters.snapshot import stated_plan
from rosterweb.setup.faults import placed
from solver.plan.doubts import doubts
from solver.plan.model import Flying
from solver.plan.validate import findings_of

_MOST_DOUBTS = 20


def setup_of(period: Period) -> dict[str, Any]:
    plan = stated_plan(period)
    # The unit's trade is not stored. Its data says whether it means to fly.
    flies = bool(plan.flights or plan.airports) or plan.flying != Flying()
    needed = ("airports", "people", "flights") if flies else ("people", "shifts", "demand")
    ready = not any(findings_of(plan))
    # Leave entered ahead of its period is no slip here, as it would be in a file.
    found = (
        [each for each in doubts(plan) if each.place not in (("absences",), ("requests",))] if ready else []
    )
    previous = period.unit.periods.filter(start__lt=period.start).last()
    opened = period.changes.filter(action=Change.Action.OPENED).last()
    return {
        "steps": [{"table": table, "count": len(getattr(plan, table))} for table in needed],
        "ready": ready,
        "flies": flies,
        "doubts": [placed(plan, each) for each in found[:_MOST_DOUBTS]],
        "opened": opened and opened.details["note"],
        "previous": previous and previous.pk,
        "previous_published": bool(
            previous and previous.rosters.filter(state=RosterState.PUBLISHED).exists()
        ),
    }
