"""One page of the difference between two versions, with the figures of both."""

import datetime as dt
import unicodedata
from typing import Any

from django.utils import timezone

from rosterweb.rosters.difference import difference_of
from rosterweb.rosters.judged import recall
from rosterweb.rosters.models import Period, Roster
from rosterweb.rosters.review import set_figures, with_waivers
from solver.plan.time import zone

PEOPLE_PER_PAGE = 20


def today_in(period: Period) -> dt.date:
    return timezone.localdate(timezone=zone(period.unit.timezone))


def comparison(old: Roster | None, new: Roster, *, search: str = "", page: int = 1) -> dict[str, Any]:
    difference, today = difference_of(old, new), today_in(new.period)
    words = _folded(search).split()
    found = [
        line
        for line in difference.lines
        if all(word in _folded(f"{line.name} {line.person}") for word in words)
    ]
    return {
        "old": old and _judged_now(old),
        "new": _judged_now(new),
        "duties": difference.duties(),
        "people": len(difference.lines),
        "past": difference.duties(before=today),
        "today": today,
        "matches": len(found),
        "pages": -(-len(found) // PEOPLE_PER_PAGE),
        "lines": found[(page - 1) * PEOPLE_PER_PAGE : page * PEOPLE_PER_PAGE],
    }


def _judged_now(roster: Roster) -> dict[str, Any]:
    """Stored figures would not compare: each version's date from the data of its own day."""
    judged = recall(roster)
    set_figures(roster, with_waivers(roster, judged))
    return {"roster": roster, "cost": round(judged.verdict.placed.expenses.total, 6)}


def _folded(text: str) -> str:
    """Case, accents and full-width forms make no difference to a search."""
    letters = unicodedata.normalize("NFKD", text)
    return "".join(letter for letter in letters if not unicodedata.combining(letter)).casefold()
