"""The names by which violations are waived."""

import hashlib
import json
from collections.abc import Iterable
from dataclasses import astuple

from solver.plan.legs import Timetable
from solver.plan.model import Plan, Shift
from solver.report import Violation

Keyed = tuple[str, Violation]


def keyed(plan: Plan, violations: Iterable[Violation]) -> list[Keyed]:
    """A key stays the same for exactly as long as its violation does."""
    shifts = {shift.id: shift for shift in plan.shifts}
    return [(_key_of(violation, shifts, plan.timetable), violation) for violation in violations]


def _key_of(violation: Violation, shifts: dict[str, Shift], timetable: Timetable) -> str:
    # The times count too: two duties can overlap by an hour or by six under the same words.
    times = {row.activity: (s.start, s.end) for row in violation.rows if (s := shifts.get(row.activity))}
    times |= {
        str(leg.key): (leg.departure, leg.arrival)
        for row in violation.rows
        if (leg := timetable.find(row.activity, row.date, row.origin))
    }
    facts = [
        *(violation.rule, violation.kind, violation.person, violation.date, violation.last_date),
        *(violation.actual, violation.limit, violation.text.en),
        sorted(map(astuple, violation.rows)),
        times,
    ]
    return hashlib.sha256(json.dumps(facts, default=str, sort_keys=True).encode()).hexdigest()[:32]
