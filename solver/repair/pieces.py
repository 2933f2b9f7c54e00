"""Work as it changes hands: a shift, or the legs from leaving base until landing there again."""

from collections.abc import Iterable, Iterator
from dataclasses import dataclass, field
from itertools import pairwise

from solver.explain.stints import Chain
from solver.plan.duties import Line
from solver.plan.legs import Sector
from solver.plan.model import Assignment, Kind, Roster
from solver.plan.placement import Placement
from solver.plan.time import HOUR

_LONGEST_TURN = 5 * HOUR


@dataclass(frozen=True)
class Piece:
    """From report to release. A trip is not `is_whole` if its legs do not join up from base to base."""

    rows: Roster
    start: int = field(compare=False)
    end: int = field(compare=False)
    days: range = field(compare=False)
    credit: float = field(compare=False)
    sectors: Chain = field(default=(), compare=False)
    is_whole: bool = field(default=True, compare=False)

    def overlaps(self, other: "Piece") -> bool:
        return self.start < other.end and other.start < self.end

    def clashes(self, other: "Piece", rest: int) -> bool:
        """Whether they are too close for a rest, unless they are trips so close as to share a duty."""
        if self.start >= other.end + rest or other.start >= self.end + rest:
            return False
        if not (self.sectors and other.sectors):
            return True
        first, second = sorted((self, other), key=lambda piece: piece.start)
        return not 0 <= second.sectors[0].leg.departure - first.sectors[-1].leg.arrival <= _LONGEST_TURN


def shift_piece(placed: Placement, row: Assignment) -> Piece:
    duty = placed.duty_for(row)
    return Piece((row,), duty.start, duty.end, duty.occupied, duty.credit)


def trip_piece(placed: Placement, base: str, sectors: Chain, rows: Roster) -> Piece:
    flying, flights = placed.plan.flying, [sector.leg.flight for sector in sectors]
    lead = flying.report_base_minutes if flights[0].origin == base else flying.report_away_minutes
    start, end = sectors[0].leg.departure - lead, sectors[-1].leg.arrival + flying.release_minutes
    is_whole = (
        (flights[0].origin == base or sectors[0].past)
        and flights[-1].destination == base
        and all(before.destination == after.origin for before, after in pairwise(flights))
    )
    credit = sum(sector.leg.hours * (1 if sector.operated else flying.deadhead_credit) for sector in sectors)
    return Piece(rows, start, end, placed.calendar.days_touched(start, end), credit, sectors, is_whole)


def pieces_of(placed: Placement, line: Line) -> tuple[Piece, ...]:
    """In order of start."""
    return line.memo.get(Piece, lambda: tuple(sorted(_pieces(placed, line), key=lambda piece: piece.start)))


def _pieces(placed: Placement, line: Line) -> Iterator[Piece]:
    # Not the line's own trips: one whose flight home is cancelled runs on into the next.
    base = line.person.base
    trips: list[list[tuple[Sector, Assignment]]] = []
    for duty, rows in zip(line.duties, line.rows_on, strict=True):
        if not duty.sectors:
            yield shift_piece(placed, rows[0])
        for sector, row in zip(duty.sectors, rows, strict=False):
            if not trips or base in (trips[-1][-1][0].leg.flight.destination, sector.leg.flight.origin):
                trips.append([])
            trips[-1].append((sector, row))
    for trip in trips:
        yield trip_piece(placed, base, tuple(s for s, _ in trip), tuple(row for _, row in trip))


def leg_rows(person: str, sectors: Iterable[Sector]) -> Roster:
    return tuple(
        Assignment(
            person,
            leg.flight.number,
            leg.date,
            role,
            Kind.FLIGHT if operated else Kind.DEADHEAD,
            leg.flight.origin,
        )
        for leg, operated, role, _ in sectors
    )
