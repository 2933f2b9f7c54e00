"""What one change does to a draft and its pins, in a form that can be logged and reversed."""

import datetime as dt
from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass, fields
from functools import cache
from typing import Any, Self

from rosterweb.rosters.models import Change, Roster, RosterState
from solver.plan import model
from solver.plan.holds import Hold
from solver.plan.model import Assignment, Kind

# A shift on a day or, with an origin, a leg.
Work = tuple[str, dt.date, str]

_SHOWN_IN_LOG = 24
_HOLDS = "hold", "release"


def work_of(row: Assignment) -> Work:
    return row.activity, row.date, row.origin


@dataclass(frozen=True)
class Edit:
    remove: model.Roster = ()
    add: model.Roster = ()
    pin: model.Roster = ()
    unpin: model.Roster = ()
    hold: tuple[Hold, ...] = ()
    release: tuple[Hold, ...] = ()

    @classmethod
    def between(cls, old: Iterable[Assignment], new: Iterable[Assignment]) -> Self:
        before, after = Counter(old), Counter(new)
        return cls(tuple((before - after).elements()), tuple((after - before).elements()))

    def __bool__(self) -> bool:
        return any(vars(self).values())

    @property
    def inverse(self) -> "Edit":
        return Edit(self.add, self.remove, self.unpin, self.pin, self.release, self.hold)

    @property
    def people(self) -> set[str]:
        """Those whose duties, or pins on them, it changes."""
        return {row.person for row in (*self.remove, *self.add, *self.pin, *self.unpin)}

    @property
    def works(self) -> set[Work]:
        """Those whose cover it changes."""
        return set(map(work_of, (*self.remove, *self.add)))

    def stored(self) -> dict[str, list[list[str]]]:
        def cells(item: Assignment | Hold) -> list[str]:
            return [str(value or "") for value in vars(item).values()]

        return {part: list(map(cells, items)) for part, items in vars(self).items() if items}

    @classmethod
    def load(cls, stored: dict[str, list[list[str]]]) -> Self:
        date = cache(dt.date.fromisoformat)

        def item(part: str, cells: list[str]) -> Any:
            if part in _HOLDS:
                return Hold(cells[0], date(cells[1]) if cells[1] else None)
            person, activity, day, role, kind, origin, squad = cells
            return Assignment(person, activity, date(day), role, Kind(kind), origin, squad)

        return cls(**{part: tuple(item(part, cells) for cells in items) for part, items in stored.items()})

    def summary(self) -> dict[str, Any]:
        """Enough for a line of history, which so need not load a whole solve's rows."""
        parts = [field.name for field in fields(self)]
        return {
            "people": len(self.people),
            "counts": {part: len(getattr(self, part)) for part in parts},
            "sample": Edit(*(getattr(self, part)[:_SHOWN_IN_LOG] for part in parts)).stored(),
        }


def changes_since(seen: Roster, revision: int, current: Roster) -> list[Change] | None:
    """Those that lead from that revision of `seen` to `current`, in order; None if none do."""
    leads_on = seen.state == RosterState.PUBLISHED and current.based_on_id == seen.pk
    if revision > seen.revision or not (seen.pk == current.pk or leads_on):
        return None
    later = Change.objects.filter(roster=seen, revision__gt=revision)
    if seen.pk != current.pk:
        later |= Change.objects.filter(roster=current, revision__isnull=False)
    return list(later.select_related("by").defer("edit"))
