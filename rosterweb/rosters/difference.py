"""What publishing a version changes for crew."""

import datetime as dt
from collections import Counter
from dataclasses import dataclass

from rosterweb.rosters.duties import read_duties
from rosterweb.rosters.models import Roster
from solver.plan.model import Assignment


@dataclass(frozen=True)
class Difference:
    duties: int
    people: int
    past: int


def difference_of(roster: Roster, today: dt.date) -> Difference:
    """From the version that it replaces. One duty for another on a person's day is one change."""
    old, new = _duties(roster.based_on), _duties(roster)
    taken, given = (
        Counter((row.person, row.date) for row, *_ in only.elements()) for only in (old - new, new - old)
    )
    changes = taken | given
    return Difference(
        duties=changes.total(),
        people=len({person for person, _ in changes}),
        past=sum(count for (_, date), count in changes.items() if date < today),
    )


def _duties(roster: Roster | None) -> Counter[tuple[Assignment, dt.datetime, dt.datetime, str]]:
    duties = read_duties(roster.assignments.all()) if roster else []
    return Counter((duty.row, duty.terms.start, duty.terms.end, duty.terms.destination) for duty in duties)
