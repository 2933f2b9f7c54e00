"""The options found so far. Each round offers vacant seats to more people, and follows longer chains."""

import math
from bisect import insort
from collections import Counter, defaultdict
from collections.abc import Callable, Iterable, Iterator, Sequence
from functools import partial
from itertools import chain

from solver.plan.duties import SeatKey, Seats
from solver.plan.model import Assignment
from solver.plan.time import DAY
from solver.repair.ledger import Ledger, Slot
from solver.repair.moves import Moves
from solver.repair.offers import Legs, Offer, Offered, Offers
from solver.repair.options import Examiner, Option, Rows
from solver.repair.takers import Takers

# One way to take an offer, not yet put to the checker.
Attempt = Callable[[], list[Option]]

# In the first round: takers sought for an offer beyond those needed, and the effort spent on chains.
_SPARE_TAKERS, _EFFORT = 5, 300
_TRIES_PER_TAKER, _HOSTS_PER_TAKER = 25, 30
_GLANCES_PER_CHECK = 50


class Pool:
    """An offer's `depth` is how many people stand between it and the disruption.

    With `use_up_standby`, a standby shift whose holder is called need not be filled again.
    """

    def __init__(
        self, examiner: Examiner, ledger: Ledger, is_late: Callable[[], bool], *, use_up_standby: bool
    ) -> None:
        self.examiner, self.ledger, self._is_out_of_time = examiner, ledger, is_late
        self._most_effort = math.inf
        self._placed, self._latitude, self._use_up = examiner.placed, examiner.latitude, use_up_standby
        self._moves = Moves(examiner, ledger.shifts_on, is_late)
        self._offers = Offers(examiner, self._moves, ledger)
        self.changes: dict[Option, dict[Slot, int]] = {}
        self.spent: dict[Option, Rows] = {}
        self.called: set[Option] = set()
        self._known: set[tuple[Rows, Rows]] = set()
        self._hosts: list[Option] = []
        self._depth: dict[Offer | Legs, int] = {}
        self._leavers: dict[Slot, set[str]] = defaultdict(set)
        self._asked_to_leave: set[tuple[Assignment, bool]] = set()
        self._reached: set[SeatKey] = set()
        self._contested: dict[Slot, int] = {}
        self._glances, self._is_cut_short = 0, False
        self._takers = Takers(examiner)

        self.vacancies = ledger.vacancies()
        for start in examiner.untouched.values():
            if start.faults:
                self._admit(self._moves.mended(start), 0)
        # Those whose line must change, for its own sake.
        self.broken = {o.person for o in self.changes if o.weight < examiner.untouched[o.person].weight}
        self.trouble = {*self.vacancies, *(slot for change in self.changes.values() for slot in change)}
        self._make_way()
        self.troubled_seats = {slot.seat for slot in self.trouble}
        self.want(self.vacancies)

    @property
    def effort(self) -> int:
        return self.examiner.checks + self._glances // _GLANCES_PER_CHECK

    def _is_late(self) -> bool:
        return self._is_out_of_time() or self.effort > self._most_effort

    def _make_way(self) -> None:
        """Let people off seats that are overfilled, and off squads that may have to be dissolved."""
        rows = [row for key in self.ledger.overfull for row in self._placed.seated[key]]
        self.trouble |= set(filter(None, map(self.ledger.slot_of, rows)))
        squads = dict.fromkeys([*self.ledger.unsound, *sorted(s.team for s in self.trouble if s.squad)])
        for row in (*rows, *(row for squad in squads for row in self.ledger.members(squad))):
            self._release(row, 1, forced=True)

    def _release(self, row: Assignment, depth: int, *, forced: bool) -> None:
        if (row, forced) not in self._asked_to_leave:
            self._asked_to_leave.add((row, forced))
            own = [
                option for option in self._hosts if option.person == row.person and row not in option.removed
            ]
            for host in (self.examiner.untouched[row.person], *own[:_SPARE_TAKERS]):
                self._admit(self._moves.released(host, row, forced=forced), depth)

    def is_out_of_reach(self, seats: Seats) -> bool:
        """Whether the disruption left them open, and nobody so far could take one, whatever they gave up."""
        return seats.key in self.troubled_seats and seats.key not in self._reached

    def want(self, slots: Iterable[Slot]) -> None:
        """Offer these before anything that is further down a chain."""
        self._note(self._offers.for_slots(slots), 0)

    def _note(self, offered: Offered, depth: int) -> None:
        for offer, wait in offered:
            self._depth[offer] = min(depth + wait, self._depth.get(offer, depth + wait))

    def _admit(self, options: Iterable[Option], depth: int) -> bool:
        """What they give up is offered at that depth. Returns whether any was new."""
        known = len(self._known)
        for option in options:
            if not option.size or option.key in self._known:
                continue
            self._known.add(option.key)
            used, is_called = self.examiner.call(option)
            spent = self.spent[option] = used if self._use_up else frozenset()
            if is_called:
                self.called.add(option)
            change = self.changes[option] = self.ledger.change(option.removed - spent, option.added)
            # Those who have taken on most for least come first, since each spares somebody else.
            insort(self._hosts, option, key=lambda host: len(host.removed) - len(host.added))
            for slot, amount in change.items():
                if amount < 0:
                    self._leavers[slot].add(option.person)
                else:
                    self._reached.add(slot.seat)
            for slot, amount in change.items():
                if amount > 0 and not self._has_room(slot):
                    self._contested.setdefault(slot, depth)
            self._note(self._offers.left_by(option, spent), depth)
        return len(self._known) > known

    def _has_room(self, slot: Slot) -> bool:
        most = None if slot.squad else self.ledger.most(slot.seat)
        return most is None or bool(self._leavers[slot]) or self.ledger.filled(slot.seat) < most

    def closable(self) -> list[Option]:
        """The options that could be part of a choice with no seat open."""
        ledger, options = self.ledger, list(self.changes)

        def opens(slot: Slot) -> bool:
            seats = ledger.seats_of(slot.team) if slot.squad else self._placed.seats.get(slot.seat)
            return bool(
                seats and seats.under_cost is None and ledger.filled(seats.key) <= ledger.target(seats.key)
            )

        needs = {
            o: {slot for slot, amount in self.changes[o].items() if amount < 0 and opens(slot)}
            for o in options
        }
        while True:
            filled = {
                slot for option in options for slot, amount in self.changes[option].items() if amount > 0
            }
            left = [option for option in options if needs[option] <= filled]
            if len(left) == len(options):
                return left
            options = left

    def grow(self, level: int, chosen: Sequence[Option], *, in_need: bool, most_effort: float) -> bool:
        """One round, with chains of up to `level` further people. Returns whether another could find more.

        It tries harder while the `chosen` options leave it `in_need`.
        """
        known, effort = len(self._known), _EFFORT << level * in_need
        self._is_cut_short, self._most_effort = False, most_effort
        for depth in range(level + 1):
            for slot in [slot for slot, at in self._contested.items() if at == depth and level]:
                for row in () if self._is_late() else self.ledger.holders(slot):
                    self._release(row, depth + 1, forced=False)
            # Filling a seat outright ends a chain, so that is tried on every offer before any is made longer.
            for ejecting in (False, True)[: 1 + (depth < level)]:
                until = self.effort + effort
                for offer in self._offers_at(depth):
                    if self._is_late() or ((depth or not in_need) and self.effort > until):
                        self._is_cut_short = True
                        break
                    quota = self._needed(offer) + ((_SPARE_TAKERS << level) >> 3 * depth)
                    for attempts in self._attempts(offer, chosen, quota * _HOSTS_PER_TAKER, ejecting):
                        self._try(attempts, quota, depth + 1)
        deepest = max([*self._depth.values(), *self._contested.values()], default=-1)
        return self._is_cut_short or len(self._known) > known or deepest >= level

    def _offers_at(self, depth: int) -> Iterator[Offer | Legs]:
        """The shortest first, since the next link of a chain is the more easily found."""
        there = [offer for offer, at in self._depth.items() if at == depth]
        for offer in sorted(there, key=lambda offer: offer.credit) if depth else there:
            yield offer
            for trip in self._offers.trips_for(offer) if isinstance(offer, Legs) else ():
                if self._depth.get(trip, depth + 1) > depth:
                    self._depth[trip] = depth
                    yield trip

    def _needed(self, offer: Offer | Legs) -> int:
        slots = list(filter(None, map(self.ledger.slot_of, offer.rows)))
        # New squads on one shift all draw on the same people.
        vacant = Counter[object]()
        for slot, amount in self.vacancies.items():
            vacant[slot.team[:2] if slot.squad else slot] += amount
        return max(len(self._leavers[s]) + vacant[s.team[:2] if s.squad else s] for s in slots)

    def _try(self, attempts: Iterable[Attempt], quota: int, depth: int) -> None:
        takers, until = 0, self.effort + quota * _TRIES_PER_TAKER
        for attempt in attempts:
            if takers >= quota or self.effort > until or self._is_late():
                self._is_cut_short = True
                return
            takers += self._admit(attempt(), depth)

    def _attempts(
        self, offer: Offer | Legs, chosen: Sequence[Option], hosts: int, ejecting: bool
    ) -> Iterator[Iterable[Attempt]]:
        """By those who are disturbed anyway, by those who might be, and by everyone else."""
        is_able = self._takers.is_able
        self._is_cut_short |= len(self._hosts) > hosts
        self._glances += _GLANCES_PER_CHECK
        ours = [*chosen, *(host for host in self._hosts if host.person in self.broken)]
        for group in (ours, self._hosts[:hosts], None):
            if isinstance(offer, Legs):
                near = self._takers.on_the_spot(offer) if group is None else group
                yield chain.from_iterable(
                    self._weavings(h, offer, ejecting) for h in near if is_able(h.person, offer)
                )
            else:
                takers = self._takers.likeliest(offer, ejecting=ejecting) if group is None else group
                yield self._takings((host for host in takers if is_able(host.person, offer)), offer, ejecting)

    def _takings(self, hosts: Iterable[Option], offer: Offer, ejecting: bool) -> Iterator[Attempt]:
        for host in hosts:
            self._glances += 1
            gone = self._moves.in_the_way(host, offer.pieces, self._takers.least_rest(host.person))
            if gone is None or not (ejecting or all(self._latitude.is_standby(p.rows[0]) for p in gone)):
                continue
            if ejecting or self._takers.has_hours_for(host, offer.credit - sum(p.credit for p in gone)):
                yield partial(self._moves.taken, host, offer.rows, gone, ejecting=ejecting)

    def _weavings(self, host: Option, legs: Legs, ejecting: bool) -> Iterator[Attempt]:
        """For a trip on which they ride on the first leg, or have lately landed where it leaves."""
        self._glances += 1
        leg = legs.seats[0].leg
        origin, is_disturbed = leg.flight.origin, ejecting or host.person in self.broken
        for piece in self.examiner.pieces(host):
            if piece.sectors and piece.start < leg.departure < piece.end + DAY:
                own = next((sector for sector in piece.sectors if sector.leg is leg), None)
                landed = (s.leg.flight.destination for s in piece.sectors if s.leg.arrival <= leg.departure)
                is_there = is_disturbed and origin != host.line.person.base and origin in landed
                if not own.operated if own else is_there:
                    yield partial(self._moves.woven, host, piece, legs.seats, ejecting=ejecting)
