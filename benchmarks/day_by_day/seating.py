"""Giving each duty to the legal people at its origin who have flown least."""

from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator
from itertools import islice

from benchmarks.day_by_day.chains import Chain
from benchmarks.day_by_day.crew import Crew, Member, Rows, as_passenger, leg_row
from solver import Assignment, Seats
from solver.plan.duties import needs_of
from solver.plan.legs import Leg
from solver.plan.placement import Placement

# When this many at the bases have been asked to travel to a duty, the rest are not.
_MOST_SENT_FOR = 100


class Seating:
    """`missing` counts each leg's empty seats by role. The `optional` legs are the next period's."""

    def __init__(self, placed: Placement, crew: Crew) -> None:
        self._placed, self._crew, self._flying = placed, crew, placed.plan.flying
        self._holders: dict[frozenset[str], list[Member]] = {}
        self.missing: dict[Leg, Counter[str]] = defaultdict(Counter)
        self.optional: set[Leg] = set()
        for cover in placed.cover:
            seats = cover.seats
            leg = placed.plan.timetable.find(seats.shift, seats.date, seats.origin)
            if leg and cover.missing:
                self.missing[leg][seats.role] = cover.missing
                if seats.under_cost is not None:
                    self.optional.add(leg)

    def fill_shift(self, seats: Seats, people: int) -> None:
        duty = self._placed.duty_for(Assignment("", seats.shift, seats.date))
        home = (m for m in self._holding(needs_of(seats.role)) if m.is_at(m.person.base, duty.start))
        for member in _in_turn(home, seats.role):
            person = member.person
            row = Assignment(person.id, seats.shift, seats.date, seats.role)
            people -= self._crew.offer(member, person.base, (row,), person.base, duty.end)
            if not people:
                return

    def fill(self, chain: Chain) -> None:
        """Seats that nobody can take with the whole chain are offered leg by leg."""
        for part in (chain, *([(leg,) for leg in chain] if len(chain) > 1 else ())):
            for role in dict.fromkeys(role for leg in part for role in self.missing[leg]):
                self._from_the_origin(part, role)
                if part[0] not in self.optional:
                    self._from_the_bases(part, role)

    def _wanted(self, chain: Chain, role: str) -> bool:
        return any(self.missing[leg][role] for leg in chain)

    def _qualified(self, chain: Chain, role: str) -> list[Member]:
        return self._holding(needs_of(role) | chain[0].flight.qualifications)

    def _from_the_origin(self, chain: Chain, role: str) -> None:
        if not self._wanted(chain, role):
            return
        origin = chain[0].flight.origin
        there = [m for m in self._qualified(chain, role) if m.is_at(origin, self._report(m, chain[0]))]
        if chain[0] in self.optional:
            there = [
                member for member in there if origin != member.person.base == chain[-1].flight.destination
            ]
        for member in _in_turn(there, role):
            if self._seat(member, origin, (), chain, role) and not self._wanted(chain, role):
                return

    def _from_the_bases(self, chain: Chain, role: str) -> None:
        if not self._wanted(chain, role):
            return
        for member, ways in islice(self._travellers(chain, role), _MOST_SENT_FOR):
            seated = any(self._seat(member, member.person.base, way, chain, role) for way in ways)
            if seated and not self._wanted(chain, role):
                return

    def _travellers(self, chain: Chain, role: str) -> Iterator[tuple[Member, list[Rows]]]:
        elsewhere = [m for m in self._qualified(chain, role) if m.person.base != chain[0].flight.origin]
        groups = {(member.person.base, member.rest) for member in elsewhere}
        ways = {group: self._crew.ways_out(*group, chain[0]) for group in groups}
        for member in _in_turn(elsewhere, role):
            person = member.person
            in_time = [
                as_passenger(person, way)
                for way in ways[person.base, member.rest]
                if member.is_at(person.base, self._report(member, way[0]))
            ]
            if in_time:
                yield member, in_time

    def _seat(self, member: Member, origin: str, travel: Rows, chain: Chain, role: str) -> bool:
        """The crew stays together, so someone rides as a passenger where a leg has no seat left."""
        operated = [leg for leg in chain if self.missing[leg][role]]
        rows = travel + tuple(leg_row(member.person, leg, role if leg in operated else None) for leg in chain)
        free = self._crew.free_after(rows[-1])
        if seated := self._crew.offer(member, origin, rows, chain[-1].flight.destination, free):
            for leg in operated:
                self.missing[leg][role] -= 1
        return seated

    def _report(self, member: Member, leg: Leg) -> int:
        at_base = leg.flight.origin == member.person.base
        return leg.departure - (
            self._flying.report_base_minutes if at_base else self._flying.report_away_minutes
        )

    def _holding(self, needs: frozenset[str]) -> list[Member]:
        """On some day of the period."""
        if needs not in self._holders:
            staff, members = self._placed.plan.staff, self._crew.members
            numbers = set(range(len(members))).intersection(
                *(staff.having("qualifications", [name]) for name in needs)
            )
            self._holders[needs] = [members[number] for number in sorted(numbers)]
        return self._holders[needs]


def _in_turn(members: Iterable[Member], role: str) -> list[Member]:
    """Those of the seat's own rank go first, or seniors would be used up in junior seats."""
    needs = needs_of(role)
    return sorted(members, key=lambda member: (member.person.rank not in needs, member.merit))
