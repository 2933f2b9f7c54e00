"""Which colour each shift has, so that the calendar and a crew member's month agree."""

from collections import defaultdict
from collections.abc import Iterable
from itertools import count

from rosterweb.workforce.models import Airport

# Trips are drawn in the first day colours.
_TAKEN_BY_TRIPS = 2


def flies(unit: int) -> bool:
    return Airport.objects.filter(unit=unit).exists()


def colours_of(shifts: Iterable[tuple[str, bool, bool]], *, flying: bool) -> dict[str, int]:
    """Given each shift's id, `night` and `training` in the plan's order, its number among those like it."""
    numbers: dict[tuple[bool, bool], count[int]] = defaultdict(count)
    numbers[False, False] = count(_TAKEN_BY_TRIPS if flying else 0)
    return {code: next(numbers[night, training and not night]) for code, night, training in shifts}
