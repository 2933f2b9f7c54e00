"""The seats and squads that options fill and leave, and how many each should have."""

import datetime as dt
from collections import Counter
from collections.abc import Collection, Iterable, Iterator
from functools import cache
from itertools import count, islice
from typing import NamedTuple

from solver.plan.duties import SeatKey, Seats
from solver.plan.model import MEMBER_ROLE, Assignment, Kind
from solver.plan.placement import Placement, is_member, seat_key
from solver.repair.latitude import Latitude
from solver.repair.pieces import shift_piece
from solver.report import Violation
from solver.rules import KeepApart

# Date, shift and name.
Squad = tuple[dt.date, str, str]


class Slot(NamedTuple):
    """Places that are alike: a role on a shift or a leg, or the leader or the members of one squad."""

    date: dt.date
    activity: str
    role: str
    origin: str = ""
    squad: str = ""

    @property
    def seat(self) -> SeatKey:
        return self.date, self.activity, self.role, self.origin

    @property
    def team(self) -> Squad:
        return self.date, self.activity, self.squad

    @property
    def is_member(self) -> bool:
        return bool(self.squad) and self.role == MEMBER_ROLE

    def row(self) -> Assignment:
        """For nobody in particular."""
        kind = Kind.FLIGHT if self.origin else Kind.SHIFT
        return Assignment("", self.activity, self.date, self.role, kind, self.origin, self.squad)


class Ledger:
    """Of the open seats, only those that `matter` are to be filled; None is all of them.

    `faults` are the violations across lines that are to be mended.
    """

    def __init__(
        self,
        placed: Placement,
        latitude: Latitude,
        matter: Collection[SeatKey] | None,
        faults: Iterable[Violation],
    ) -> None:
        self.placed, self._latitude, self._matter = placed, latitude, matter
        hard = (rule for rule in placed.plan.rules if isinstance(rule, KeepApart) and rule.is_hard)
        self.foes = [{placed.plan.people[number].id for number in rule.bound(placed.plan)} for rule in hard]
        self.filled, self.shifts_on = cache(self._filled), cache(self._shifts_on)
        blamed = [(fault, row) for fault in faults for row in fault.rows if fault.kind != "unknown"]
        blamed = [(fault, row) for fault, row in blamed if not latitude.has_begun(row)]
        self.overfull = dict.fromkeys(seat_key(row) for fault, row in blamed if fault.kind == "overfilled")
        in_squads = (row for fault, row in blamed if fault.kind != "overfilled" and row.squad)
        self.unsound = dict.fromkeys((row.date, row.activity, row.squad) for row in in_squads)
        self._new_squads: dict[Squad, Seats] = {}

    def slot_of(self, row: Assignment) -> Slot | None:
        """Standby beyond a seat's count has none, so that calling it is a way to fill the seat."""
        if row.kind.is_leg:
            return Slot(*seat_key(row)) if row.kind is Kind.FLIGHT else None
        if self.placed.shifts[row.activity].training:
            return None
        if row.kind is Kind.STANDBY and not row.squad:
            seats = self.placed.seats_for(row)
            if (
                seats
                and seats.over_cost is not None
                and self._latitude.is_free(shift_piece(self.placed, row))
            ):
                return None
        return Slot(*seat_key(row), row.squad)

    def change(self, removed: Iterable[Assignment], added: Iterable[Assignment]) -> dict[Slot, int]:
        moved = Counter(filter(None, map(self.slot_of, added)))
        moved.subtract(filter(None, map(self.slot_of, removed)))
        return {slot: amount for slot, amount in sorted(moved.items()) if amount}

    def _filled(self, key: SeatKey) -> int:
        return sum(self.slot_of(row) is not None for row in self.placed.seated.get(key, ()))

    def target(self, key: SeatKey) -> int:
        """How many the seat should end with."""
        seats = self.placed.seats.get(key)
        if seats is None:
            return 0
        matters = seats.under_cost is None and (self._matter is None or key in self._matter)
        return seats.count if matters and not self._has_begun(seats) else min(seats.count, self.filled(key))

    def most(self, key: SeatKey) -> int | None:
        seats = self.placed.seats.get(key)
        if seats and seats.over_cost is not None:
            return None
        allowed = seats.count if seats else 0
        return allowed if key in self.overfull else max(allowed, self.filled(key))

    def _has_begun(self, seats: Seats) -> bool:
        return self._latitude.has_begun(Slot(*seats.key).row())

    def members(self, squad: Squad) -> list[Assignment]:
        """The leader too."""
        return self.placed.squads.get(squad, [])

    def seats_of(self, squad: Squad) -> Seats | None:
        """Its leader's. A squad without one takes those on its shift that are furthest short."""
        if squad in self._new_squads:
            return self._new_squads[squad]
        if leader := next((row for row in self.members(squad) if not is_member(row)), None):
            seats = self.placed.seats_for(leader)
            return seats if seats and seats.squad else None
        there = (c for c in self.placed.cover if c.seats.squad and (c.seats.date, c.seats.shift) == squad[:2])
        furthest = max(there, key=lambda cover: cover.missing, default=None)
        return furthest.seats if furthest else None

    def vacancies(self) -> dict[Slot, int]:
        """What is to be filled before anything is changed."""
        found: dict[Slot, int] = {}
        for squad in self.unsound:
            if seats := self.seats_of(squad):
                found |= self._places(squad, seats)
        for key, seats in self.placed.seats.items():
            # Only standby makes a seat that the checker finds full count as short.
            if seats.over_cost is None and len(self.placed.seated.get(key, ())) >= seats.count:
                continue
            if (short := self.target(key) - self.filled(key)) > 0 and not seats.squad:
                found[Slot(*key)] = short
            elif short > 0:
                named = ((seats.date, seats.shift, str(number)) for number in count(1))
                unused = (name for name in named if not self.members(name) and name not in self._new_squads)
                for squad in islice(unused, min(short, len(self.placed.lines) // seats.squad)):
                    self._new_squads[squad] = seats
                    found |= self._places(squad, seats)
        return found

    def _places(self, squad: Squad, seats: Seats) -> dict[Slot, int]:
        date, shift, name = squad
        members = sum(map(is_member, self.members(squad)))
        short = {seats.role: 1 - len(self.members(squad)) + members, MEMBER_ROLE: seats.squad - 1 - members}
        return {Slot(date, shift, role, "", name): amount for role, amount in short.items() if amount > 0}

    def holders(self, slot: Slot) -> Iterator[Assignment]:
        rows = self.members(slot.team) if slot.squad else self.placed.seated.get(slot.seat, ())
        return (row for row in rows if self.slot_of(row) == slot)

    def _shifts_on(self, day: int) -> list[Assignment]:
        date = self.placed.calendar.date(day)
        there = (s for s in self.placed.seats.values() if s.date == date and not s.origin and not s.squad)
        return [Slot(*seats.key).row() for seats in there if not self._has_begun(seats)]
