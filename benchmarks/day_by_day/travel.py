"""Ways to go from one airport to another as a passenger."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Iterator

from solver import Plan
from solver.plan.legs import Leg
from solver.plan.time import HOUR

Way = tuple[Leg, ...]

# A change of aircraft must save this long to be worth a second fare.
_CHANGE = 6 * HOUR


class Travel:
    """Direct, or with one change."""

    def __init__(self, plan: Plan) -> None:
        self._connection = plan.flying.min_connection_minutes
        self._direct: dict[str, dict[str, list[Leg]]] = defaultdict(lambda: defaultdict(list))
        for leg in plan.timetable.legs:
            self._direct[leg.flight.origin][leg.flight.destination].append(leg)
        self._known: dict[tuple[str, str], tuple[list[Way], list[Way]]] = {}

    def soonest(self, origin: str, destination: str, leaving_from: int) -> Way | None:
        options = (
            ways[index]
            for ways in self._ways(origin, destination)
            if (index := bisect_left(ways, leaving_from, key=lambda way: way[0].departure)) < len(ways)
        )
        return min(options, key=lambda way: way[-1].arrival + _CHANGE * len(way), default=None)

    def latest(self, origin: str, destination: str, arriving_by: int) -> Way | None:
        options = (
            ways[index - 1]
            for ways in self._ways(origin, destination)
            if (index := bisect_right(ways, arriving_by, key=lambda way: way[-1].arrival))
        )
        return max(options, key=lambda way: way[0].departure - _CHANGE * len(way), default=None)

    def _ways(self, origin: str, destination: str) -> tuple[list[Way], list[Way]]:
        if (origin, destination) not in self._known:
            direct: list[Way] = [(leg,) for leg in self._direct[origin].get(destination, ())]
            changing = list(self._with_a_change(origin, destination))
            self._known[origin, destination] = _unbeaten(direct), _unbeaten(changing)
        return self._known[origin, destination]

    def _with_a_change(self, origin: str, destination: str) -> Iterator[Way]:
        for between, firsts in self._direct[origin].items():
            seconds = self._direct[between].get(destination, [])
            for first in firsts:
                index = bisect_left(seconds, first.arrival + self._connection, key=lambda leg: leg.departure)
                if index < len(seconds):
                    yield first, seconds[index]


def _unbeaten(ways: list[Way]) -> list[Way]:
    """Without those that leave sooner than another and arrive no sooner, so both times are in order."""
    kept: list[Way] = []
    for way in sorted(ways, key=lambda way: (-way[0].departure, way[-1].arrival)):
        if not kept or way[-1].arrival < kept[-1][-1].arrival:
            kept.append(way)
    return kept[::-1]
