"""Making a change to rows that need not be the ones that it was made on, as a later period's."""

from collections.abc import Callable, Hashable, Sequence
from dataclasses import fields, replace
from typing import Any, TypeVar

Row = TypeVar("Row")
Key = Callable[[Any], Hashable]


def applied(rows: Sequence[Row], remove: Sequence[Row], add: Sequence[Row], key: Key) -> list[Row]:
    """A row that replaces another takes its place in the order."""
    gone, new = set(remove), list(add)
    successors = {key(row): index for index, row in enumerate(new)}
    places = [successors.pop(key(row), None) if row in gone else None for row in rows]
    kept = (
        row if place is None else new[place]
        for row, place in zip(rows, places, strict=True)
        if place is not None or row not in gone
    )
    taken = set(places)
    return [*kept, *(row for index, row in enumerate(new) if index not in taken)]


def carried(rows: Sequence[Row], remove: Sequence[Row], add: Sequence[Row], key: Key) -> list[Row]:
    """What goes, goes from these too, and what is new is added. They keep whatever they say differently."""
    old, new = ({key(row): row for row in part} for part in (remove, add))
    present = {key(row) for row in rows}
    kept = (
        merged(row, old[name], new[name]) if name in old else row
        for row in rows
        if (name := key(row)) not in old or name in new
    )
    return [*kept, *(row for name, row in new.items() if name not in old and name not in present)]


def merged(theirs: Any, old: Any, new: Any) -> Any:
    """Field by field: a change from `old` to `new` holds wherever `theirs` still had the old value."""

    def value(field: str) -> object:
        own, was, now = (getattr(row, field) for row in (theirs, old, new))
        if isinstance(own, frozenset):
            return (own - (was - now)) | (now - was)
        return now if own == was else own

    return replace(theirs, **{field.name: value(field.name) for field in fields(theirs)})
