"""Which colour each shift has, so that the calendar and a crew member's month agree."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import count


def colours_of(shifts: Iterable[tuple[str, bool, bool]]) -> dict[str, int]:
    """Given each shift's id, `night` and `training` in the plan's order, its number among those like it."""
    numbers: dict[tuple[bool, bool], count[int]] = defaultdict(count)
    return {code: next(numbers[night, training and not night]) for code, night, training in shifts}
