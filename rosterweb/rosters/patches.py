"""Telling an open calendar only what has changed since the answer that it holds."""

import re

from rosterweb.rosters.edits import Edit, changes_since
from rosterweb.rosters.models import Change, Roster

# Beyond these, the whole calendar is as quick.
_MOST_PEOPLE = 300
_MOST_CHANGES = 50


def stamp_of(roster: Roster, revision: int | None = None) -> str:
    return f"{roster.pk}.{roster.revision if revision is None else revision}.{roster.period.unit.edition.hex}"


def edits_since(roster: Roster, stamp: str) -> list[Edit] | None:
    """None unless a few edits are all that has happened to the roster and its unit."""
    parts = re.fullmatch(r"([0-9]{1,18})\.([0-9]{1,9})\.(\w+)", stamp)
    if not parts or parts[3] != roster.period.unit.edition.hex:
        return None
    seen = roster if int(parts[1]) == roster.pk else roster.period.rosters.filter(pk=parts[1]).first()
    changes = changes_since(seen, int(parts[2]), roster) if seen else None
    if changes is None or len(changes) > _MOST_CHANGES:
        return None
    # A draft that follows the plan may have retimed duties, and an edit does not record times.
    if any(change.action == Change.Action.DRAFTED for change in changes):
        return None
    if sum(change.details["people"] for change in changes) > _MOST_PEOPLE:
        return None
    stored = Change.objects.filter(pk__in=[change.pk for change in changes]).values_list("edit", flat=True)
    return [Edit.load(edit or {}) for edit in stored]
