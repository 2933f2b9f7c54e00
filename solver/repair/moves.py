"""The changes that one person's line can take: mending it, giving up a seat, and taking on more."""

import heapq
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import combinations, count

from solver.explain.obstacles import worsened
from solver.explain.stints import Chain
from solver.plan.legs import Sector
from solver.plan.model import Assignment, Roster
from solver.repair.options import BREACH, SHORT_TOTALS, SHORTFALLS, Examiner, Option, Rows
from solver.repair.pieces import Piece, leg_rows, shift_piece
from solver.repair.travel import Travel
from solver.report import Violation

# The rows removed, and those added.
Move = tuple[Roster, Roster]

# Lines put to the checker for one person: to mend their line, and to make room in it.
_MENDING, _MAKING_ROOM = 150, 30
_MOST_TO_REACH_AN_END = 3000


class Moves:
    """`shifts_on(date)` gives the rows by which anyone might work that day. `is_late` cuts mending short."""

    def __init__(
        self,
        examiner: Examiner,
        shifts_on: Callable[[int], Iterable[Assignment]],
        is_late: Callable[[], bool],
    ) -> None:
        self._examiner, self._latitude, self._placed = examiner, examiner.latitude, examiner.placed
        self._shifts_on, self._is_late = shifts_on, is_late
        self._tried: set[tuple[tuple[Rows, Rows], bool]] = set()

    @cached_property
    def travel(self) -> Travel:
        return Travel(self._placed.plan, self._latitude.since)

    def mended(self, start: Option) -> list[Option]:
        """The lines with the least wrong that follow from it. They may differ in their shortfalls."""
        effort = 0 if self._is_late() else _MENDING
        found = list(self._explore([start], lambda option: option.faults, self._mending, effort))
        least = min(option.weight for option in found) // BREACH
        return [self._with_objections(option) for option in found if option.weight // BREACH == least]

    def released(self, host: Option, row: Assignment, *, forced: bool) -> list[Option]:
        """The line without that seat. Unless it is `forced`, that must do no harm."""
        piece = next(piece for piece in self._examiner.pieces(host) if row in piece.rows)
        if self._latitude.has_begun(row) or (not forced and self._latitude.is_kept(piece)):
            return []
        seat = piece.sectors[piece.rows.index(row)] if piece.sectors else None
        moves = self._recut(host, piece, without=seat) if seat else [(piece.rows, ())]
        if not forced:
            return self._harmless(host, moves, ejecting=True)
        return [option for start in self._after(host, moves) for option in self.mended(start)]

    def in_the_way(self, host: Option, pieces: Sequence[Piece], rest: int) -> list[Piece] | None:
        """What they would have to give up for the pieces; None if they cannot."""
        own = self._examiner.pieces(host)
        clashing = [mine for mine in own for piece in pieces if mine.clashes(piece, rest)]
        return clashing if all(self._can_go(host, piece) for piece in clashing) else None

    def taken(
        self, host: Option, rows: Roster, instead_of: Sequence[Piece], *, ejecting: bool
    ) -> list[Option]:
        """Unless it is `ejecting`, nothing but standby makes way for the rows."""
        gone = tuple(row for piece in instead_of for row in piece.rows)
        own = tuple(replace(row, person=host.person) for row in rows)
        return self._harmless(host, [(gone, own)], ejecting=ejecting)

    def woven(self, host: Option, piece: Piece, seats: Chain, *, ejecting: bool) -> list[Option]:
        """With the seats worked into one of their trips."""
        return self._harmless(host, self._recut(host, piece, seats, dropping=ejecting), ejecting=ejecting)

    def _harmless(self, host: Option, moves: Iterable[Move], *, ejecting: bool) -> list[Option]:
        def harm(option: Option) -> tuple[Violation, ...]:
            return tuple(worsened(host.violations, option.violations))

        def making_room(option: Option, fault: Violation) -> Iterator[Move]:
            for piece in self._involved(option, fault):
                if self._can_go(option, piece) and (ejecting or self._latitude.is_standby(piece.rows[0])):
                    yield piece.rows, ()
            if ejecting:
                yield from self._filling_up(option, fault)

        fresh = [move for move in moves if self._is_new(host.changed(*move), ejecting)]
        found = self._explore(list(self._after(host, fresh)), harm, making_room, _MAKING_ROOM)
        sound = (self._with_objections(o) for o in found if not harm(o) and o.unpinned <= host.unpinned)
        return [option for option in sound if option.weight <= host.weight]

    def _is_new(self, key: tuple[Rows, Rows], ejecting: bool) -> bool:
        known = len(self._tried)
        self._tried.add((key, ejecting))
        return len(self._tried) > known

    def _with_objections(self, option: Option) -> Option:
        weight = self._examiner.objections(option) if option.size else 0
        return replace(option, weight=option.weight + weight) if weight else option

    def _after(self, host: Option, moves: Iterable[Move]) -> Iterator[Option]:
        return filter(None, (self._examiner.option(host.person, *host.changed(*move)) for move in moves))

    def _explore(
        self,
        starts: Sequence[Option],
        wrong: Callable[[Option], Sequence[Violation]],
        remedies: Callable[[Option, Violation], Iterable[Move]],
        effort: int,
    ) -> Iterator[Option]:
        """Every line met. The least bad is taken further first, by its first fault that has a remedy."""
        examiner, order = self._examiner, count()
        began, seen = examiner.checks, {option.key for option in starts}
        # A broken line must be taken to the end of some path, however many faults it has.
        must_go_on = remedies == self._mending

        def entry(option: Option) -> tuple[int, float, int, int, int, Option]:
            excess = sum(abs((fault.actual or 0) - (fault.limit or 0)) for fault in option.faults)
            return option.weight, excess, len(option.unpinned), option.size, next(order), option

        heap = sorted(map(entry, starts))
        yield from starts
        while heap and examiner.checks - began < (_MOST_TO_REACH_AN_END if must_go_on else effort):
            option = heapq.heappop(heap)[-1]
            moves = next(filter(None, (list(remedies(option, fault)) for fault in wrong(option))), [])
            must_go_on &= bool(moves) and option.weight >= BREACH
            for key in (option.changed(*move) for move in moves):
                if key not in seen:
                    seen.add(key)
                    if child := examiner.option(option.person, *key):
                        yield child
                        heapq.heappush(heap, entry(child))

    def _can_go(self, option: Option, piece: Piece) -> bool:
        return option.added.isdisjoint(piece.rows) and self._latitude.is_free(piece)

    def _involved(self, option: Option, fault: Violation) -> list[Piece]:
        rows = set() if fault.kind in SHORT_TOTALS else set(fault.rows)
        return [piece for piece in self._examiner.pieces(option) if not rows.isdisjoint(piece.rows)]

    def _mending(self, option: Option, fault: Violation) -> Iterator[Move]:
        # A trip that has been cut anew is left as it is: its other cuts are tried beside it.
        untouched = self._examiner.pieces(self._examiner.untouched[option.person])
        pieces = [piece for piece in self._involved(option, fault) if piece in untouched]
        ways = [(piece, moves) for piece in pieces if (moves := self._without(option, piece))]
        if fault.kind in ("always", "qualification"):
            ways = next(([way] for way in ways if self._examiner.is_doomed(option, way[0])), ways)
        yield from (move for _, moves in ways for move in moves)
        yield from self._filling_up(option, fault)

    def _without(self, option: Option, piece: Piece) -> list[Move]:
        if piece.sectors:
            return self._recut(option, piece)
        return [] if self._latitude.has_begun(piece.rows[0]) else [(piece.rows, ())]

    def _filling_up(self, option: Option, fault: Violation) -> Iterator[Move]:
        if fault.kind not in SHORTFALLS:
            return
        calendar, latitude, person = self._placed.calendar, self._latitude, option.person
        for day in range(calendar.day(fault.date) - 1, calendar.day(fault.last_date) + 2):
            for row in self._shifts_on(day):
                piece = shift_piece(self._placed, row := replace(row, person=person))
                is_clear = not any(map(piece.overlaps, self._examiner.pieces(option)))
                if is_clear and row not in option.removed and not latitude.is_held(person, piece.days):
                    yield (), (row,)

    def _recut(
        self,
        option: Option,
        piece: Piece,
        extra: Chain = (),
        *,
        without: Sector | None = None,
        dropping: bool = True,
    ) -> list[Move]:
        """Other trips that keep the flown legs, and all the rest of its seats but for a run of them."""
        flown = tuple(
            s for s, row in zip(piece.sectors, piece.rows, strict=True) if self._latitude.has_begun(row)
        )
        if flown == piece.sectors and self._is_over(option, piece):
            return []
        ahead = tuple(s for s in piece.sectors if s.operated and s not in flown and s != without)
        cuts = combinations(range(len(ahead) + 1), 2) if dropping else ()
        regime, row_of = (
            self.travel.regime_of[option.person],
            dict(zip(piece.sectors, piece.rows, strict=True)),
        )
        chains: list[Chain] = []
        for kept in (ahead, *(ahead[:first] + ahead[last:] for first, last in cuts)):
            wanted = sorted(dict.fromkeys((*kept, *extra)), key=lambda sector: sector.leg.departure)
            chains += self.travel.trips(regime, flown, tuple(wanted))
        if not chains and not extra:
            # There is no way home, but they can still be taken off what they cannot do.
            chains = [flown]
        made = (tuple(row_of.get(s) or leg_rows(option.person, [s])[0] for s in chain) for chain in chains)
        return [(piece.rows, rows) for rows in dict.fromkeys(made) if rows != piece.rows]

    def _is_over(self, option: Option, piece: Piece) -> bool:
        """For a trip that is all flown. Someone who has since flown another has got home somehow."""
        later = (
            other for other in self._examiner.pieces(option) if other.sectors and other.start > piece.start
        )
        is_home = piece.sectors[-1].leg.flight.destination == option.line.person.base
        return is_home or any(self._latitude.has_begun(other.rows[0]) for other in later)
