"""Vacant seats, bundled into work that one person might take."""

from collections.abc import Iterable, Iterator, Sequence
from typing import NamedTuple

from solver.explain.stints import Chain
from solver.plan.legs import Sector
from solver.plan.model import Roster
from solver.plan.time import DAY
from solver.repair.ledger import Ledger, Slot
from solver.repair.moves import Moves
from solver.repair.options import Examiner, Option, Rows
from solver.repair.pieces import Piece, leg_rows, shift_piece, trip_piece

_MOST_LEGS = 6
_LONGEST_STOP = 4 * DAY
_NEXT_LEGS = 2


class Offer(NamedTuple):
    """Its rows name nobody. Trips are for people of the `base`."""

    pieces: tuple[Piece, ...]
    base: str | None = None

    @property
    def rows(self) -> Roster:
        return tuple(row for piece in self.pieces for row in piece.rows)

    @property
    def credit(self) -> float:
        return sum(piece.credit for piece in self.pieces)


class Legs(NamedTuple):
    """Seats that someone who is out on a trip might work into it."""

    seats: Chain

    @property
    def rows(self) -> Roster:
        return leg_rows("", self.seats)

    @property
    def credit(self) -> float:
        return sum(seat.leg.hours for seat in self.seats)


# Each with how many rounds it should wait: a trip is offered whole before its legs are.
Offered = Iterator[tuple[Offer | Legs, int]]


class Offers:
    def __init__(self, examiner: Examiner, moves: Moves, ledger: Ledger) -> None:
        self._examiner, self._moves, self._ledger = examiner, moves, ledger
        self._placed = examiner.placed

    def left_by(self, option: Option, spent: Rows) -> Offered:
        """What it gives up, piece by piece and, for one person to take it all, together."""
        gone, base = option.removed - spent, option.line.person.base
        left: list[Piece] = []
        for piece in self._examiner.pieces(self._examiner.untouched[option.person]):
            slots = [self._ledger.slot_of(row) if row in gone else None for row in piece.rows]
            vacated = [slot if slot and self._is_missed(slot) else None for slot in slots]
            if not any(vacated):
                continue
            if not piece.sectors:
                left += [shift_piece(self._placed, slot.row()) for slot in filter(None, vacated)]
                yield Offer((left[-1],)), 0
                continue
            chain = tuple(
                s if slot else Sector(s.leg, False) for s, slot in zip(piece.sectors, vacated, strict=True)
            )
            as_it_was = piece.is_whole and not self._examiner.latitude.has_begun(piece.rows[0])
            if as_it_was:
                left.append(self._trip(base, chain))
                yield Offer((left[-1],), base), 0
            seats = tuple(sector for sector in chain if sector.operated)
            yield from ((legs, wait + (as_it_was and seats == chain)) for legs, wait in self._around(seats))
        if len(left) > 1:
            yield Offer(tuple(left), base if any(piece.sectors for piece in left) else None), 0

    def _is_missed(self, slot: Slot) -> bool:
        return bool(slot.squad) or 0 < self._ledger.target(slot.seat) >= self._ledger.filled(slot.seat)

    def for_slots(self, slots: Iterable[Slot]) -> Offered:
        seats = []
        for slot in slots:
            if slot.origin:
                seats.append(Sector(self._placed.plan.timetable.leg_of(slot.row()), True, slot.role))
            else:
                yield Offer((shift_piece(self._placed, slot.row()),)), 0
        seats.sort(key=lambda sector: sector.leg.departure)
        runs = [run for index in range(len(seats)) for run in _runs(seats, index)]
        led_to = {sector for run in runs for sector in run[1:]}
        homes = {regime.base for regime in self._moves.travel.regimes} if seats else set()
        for run in runs:
            if run[0] not in led_to or run[0].leg.flight.origin in homes:
                yield from self._around(run)

    def _around(self, seats: Chain) -> Offered:
        yield Legs(seats), 0
        if len(seats) > 1:
            yield from ((Legs((seat,)), 1) for seat in seats)

    def trips_for(self, legs: Legs) -> Iterator[Offer]:
        """From each base."""
        travel = self._moves.travel
        for regime in travel.regimes:
            for chain in travel.trips(regime, (), legs.seats):
                yield Offer((self._trip(regime.base, chain),), regime.base)

    def _trip(self, base: str, chain: Chain) -> Piece:
        return trip_piece(self._placed, base, chain, leg_rows("", chain))


def _runs(seats: Sequence[Sector], first: int) -> list[Chain]:
    """From one of the seats, by others of its role that join up, until back where it began."""

    def following(run: Chain) -> list[Sector]:
        last = run[-1].leg
        if len(run) >= _MOST_LEGS or last.flight.destination == run[0].leg.flight.origin:
            return []
        near = (s for s in seats[first:] if last.arrival <= s.leg.departure <= last.arrival + _LONGEST_STOP)
        return [s for s in near if s.role == run[0].role and s.leg.flight.origin == last.flight.destination]

    def longest(run: Chain) -> Chain:
        further = following(run)
        return longest((*run, further[0])) if further else run

    start = (seats[first],)
    return [longest((*start, seat)) for seat in following(start)[:_NEXT_LEGS]] or [start]
