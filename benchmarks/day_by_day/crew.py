"""Each person's line as it grows. It is legal at every step, as a way home is always held for it."""

from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass

from benchmarks.day_by_day.judge import Judge
from benchmarks.day_by_day.travel import Travel, Way
from solver import Assignment, Kind, Person
from solver.plan.duties import Line
from solver.plan.legs import Leg
from solver.plan.placement import Placement
from solver.plan.time import DAY

Rows = tuple[Assignment, ...]


def leg_row(person: Person, leg: Leg, role: str | None = None) -> Assignment:
    """Without a role, as a passenger."""
    kind = Kind.DEADHEAD if role is None else Kind.FLIGHT
    return Assignment(person.id, leg.flight.number, leg.date, role or "", kind, leg.flight.origin)


def as_passenger(person: Person, way: Way) -> Rows:
    return tuple(leg_row(person, leg) for leg in way)


@dataclass(eq=False)
class Member:
    """The work `given` leaves them at `place`, free from `free`. `fixed` are history and pins.

    They fly `homeward`, and are free at base from `home`, unless they are given work where they are.
    `rest` is the least between two duties, and `merit` sorts first whoever has flown least, then had most
    days off.
    """

    person: Person
    fixed: Rows
    line: Line
    rest: int
    place: str
    free: float
    home: float
    given: Rows = ()
    homeward: Rows = ()
    merit: tuple[float, int] = (0, 0)

    def is_at(self, airport: str, report: int) -> bool:
        if airport == self.person.base:
            return self.home + self.rest <= report
        return airport == self.place and self.free + self.rest <= report


@dataclass(frozen=True)
class Ending:
    """A legal line, of which the last rows are `homeward`."""

    line: Line
    homeward: Rows


class Crew:
    def __init__(self, placed: Placement) -> None:
        self.plan = placed.plan
        self.judge, self._travel = Judge(placed), Travel(placed.plan)
        self._placed = placed
        self.members = [self._member(line) for line in placed.lines.values()]

    def _member(self, line: Line) -> Member:
        person, past = line.person, [duty for duty in line.duties if duty.is_past]
        flown = [duty.sectors[-1].leg for duty in past if duty.sectors]
        place = flown[-1].flight.destination if flown else person.base
        free = max((duty.end for duty in past), default=-float("inf"))
        member = Member(person, line.rows, line, self._placed.parting_rest(person.id), place, free, free)
        ending = self.end(member, (), place, int(free)) if place != person.base else None
        self.adopt(member, (), place, free, ending or Ending(line, ()))
        return member

    def roster(self) -> Rows:
        given = (row for member in self.members for row in (*member.given, *member.homeward))
        return (*self.plan.pins, *given)

    def offer(self, member: Member, origin: str, rows: Rows, place: str, free: int) -> bool:
        """Give them rows that start at `origin` and leave them at `place`, if they can still get home."""
        given = member.given + (member.homeward if origin == member.person.base else ()) + rows
        if ending := self.end(member, given, place, free):
            self.adopt(member, given, place, free, ending)
        return ending is not None

    def end(self, member: Member, given: Rows, place: str, free: int) -> Ending | None:
        person, rows = member.person, member.fixed + given
        for tried, way in enumerate(self._ways_home(member, place, free)):
            homeward = as_passenger(person, way)
            if self.judge.is_legal(line := self.judge.line(person, rows + homeward)):
                return Ending(line, homeward)
            if way and not tried and not self.judge.keeps_rules(self.judge.line(person, rows)):
                break
        return None

    def adopt(self, member: Member, given: Rows, place: str, free: float, ending: Ending) -> None:
        member.given, member.place, member.free = given, place, free
        member.line, member.homeward = ending.line, ending.homeward
        member.home = self.free_after(ending.homeward[-1]) if ending.homeward else free
        member.merit = ending.line.credit(), -ending.line.days_off

    def free_after(self, row: Assignment) -> int:
        if row.kind.is_leg:
            return self.plan.timetable.leg_of(row).arrival + self.plan.flying.release_minutes
        return self._placed.duty_for(row).end

    def _ways_home(self, member: Member, place: str, free: int) -> Iterable[Way]:
        if place == member.person.base:
            return [()]
        flying = self.plan.flying
        times = [free + rest + flying.report_away_minutes for rest in _rests(member.rest)]
        times.append(free - flying.release_minutes + flying.min_connection_minutes)
        return _distinct(self._travel.soonest(place, member.person.base, time) for time in times)

    def ways_out(self, base: str, rest: int, first: Leg) -> Sequence[Way]:
        """To a leg's origin: with a rest there before it, or else in the same duty."""
        flying = self.plan.flying
        ready = first.departure - flying.report_away_minutes - flying.release_minutes
        times = [*(ready - each for each in _rests(rest)), first.departure - flying.min_connection_minutes]
        return list(_distinct(self._travel.latest(base, first.flight.origin, time) for time in times))


def _rests(least: int) -> tuple[int, int]:
    """The least, and one that will do after the longest duty."""
    return least, max(least, DAY)


def _distinct(ways: Iterable[Way | None]) -> Iterator[Way]:
    seen = set()
    for way in ways:
        if way and way not in seen:
            seen.add(way)
            yield way
