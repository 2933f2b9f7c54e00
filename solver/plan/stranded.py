"""People whom history leaves away from base, with no flights to bring them home."""

from collections.abc import Iterator
from functools import cache
from typing import NamedTuple

from solver.plan.legs import Leg
from solver.plan.model import Plan


class Stranding(NamedTuple):
    """`leg` is the last that they took, in that `row` of history. They can still get to the `onward` legs."""

    row: int
    leg: Leg
    onward: frozenset[Leg]

    @property
    def airport(self) -> str:
        return self.leg.flight.destination

    def keeps_from(self, leg: Leg) -> bool:
        return leg.departure > self.leg.departure and leg not in self.onward


def strandings(plan: Plan) -> dict[str, Stranding]:
    """By person, whatever the rules. A later pinned leg puts someone elsewhere. The plan must be valid."""
    last: dict[str, tuple[int, Leg]] = {}
    for index, row in enumerate((*plan.history, *plan.pins)):
        if row.kind.is_leg:
            leg = plan.timetable.leg_of(row)
            if row.person not in last or last[row.person][1].departure < leg.departure:
                last[row.person] = index, leg

    @cache
    def short_of_home(leg: Leg, base: str) -> frozenset[Leg] | None:
        onward = []
        for later in _reachable(plan, leg):
            if later.flight.destination == base:
                return None
            onward.append(later)
        return frozenset(onward)

    found = {}
    for person in plan.people:
        if person.id in last:
            index, leg = last[person.id]
            is_away = index < len(plan.history) and leg.flight.destination != person.base
            if is_away and (onward := short_of_home(leg, person.base)) is not None:
                found[person.id] = Stranding(index, leg, onward)
    return found


def _reachable(plan: Plan, leg: Leg) -> Iterator[Leg]:
    wait = plan.flying.min_connection_minutes
    ready = {leg.flight.destination: leg.arrival + wait}
    for later in plan.timetable.legs:
        origin, destination = later.flight.origin, later.flight.destination
        if origin in ready and ready[origin] <= later.departure:
            ready[destination] = min(later.arrival + wait, ready.get(destination, later.arrival + wait))
            yield later
