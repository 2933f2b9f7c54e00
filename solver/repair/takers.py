"""Whom to put to the checker for an offer, and in what order, worked out for thousands of people at once.

Nobody is found free on its word.
"""

import math
from collections import defaultdict
from collections.abc import Iterator
from functools import cache, cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from solver.explain.crews import People
from solver.plan.duties import Line, needs_of
from solver.plan.legs import Leg
from solver.plan.model import Kind
from solver.plan.placement import is_member
from solver.plan.tariff import flight_pay
from solver.plan.time import DAY, HOUR
from solver.repair.offers import Legs, Offer
from solver.repair.options import Examiner, Option
from solver.rules import MaxHours
from solver.rules.base import TOLERANCE

Amounts = NDArray[np.float64]

_LONGEST_LAYOVER = 5 * DAY
_OFFERS_REMEMBERED = 2000


class Takers:
    """Arrays of people are in the plan's order."""

    def __init__(self, examiner: Examiner) -> None:
        self._placed, self._latitude = examiner.placed, examiner.latitude
        plan, rules_of = self._placed.plan, self._placed.rules_of
        self._untouched = [examiner.untouched[person.id] for person in plan.people]
        self._number = {person.id: number for number, person in enumerate(plan.people)}
        self._turn = plan.flying.report_base_minutes + plan.flying.release_minutes
        self._wages = np.array([person.hourly_cost for person in plan.people])
        self._hours = np.array([option.line.credit() for option in self._untouched])
        self._rests = np.zeros(len(plan.people), dtype=np.int64)
        self._most_hours = np.full(len(plan.people), math.inf)
        for number, person in enumerate(plan.people):
            for rule in rules_of[person.id]:
                if rest := rule.base_rest:
                    self._rests[number] = max(self._rests[number], int(HOUR * rest))
                if type(rule) is MaxHours and rule.is_hard and rule.measure == "credit" and not rule.days:
                    self._most_hours[number] = min(self._most_hours[number], rule.hours + TOLERANCE)
        self._having = cache(self._with_traits)
        self._able = lru_cache(_OFFERS_REMEMBERED)(self._able_to_take)

    def is_able(self, person: str, offer: Offer | Legs) -> bool:
        return bool(self._able(offer)[self._number[person]])

    def least_rest(self, person: str) -> int:
        return int(self._rests[self._number[person]])

    def has_hours_for(self, host: Option, more: float) -> bool:
        return more <= 0 or bool(host.line.credit() + more <= self._most_hours[self._number[host.person]])

    def likeliest(self, offer: Offer, *, ejecting: bool) -> Iterator[Option]:
        """Those with least to pass on first; then standby, the cheapest, and those with fewest hours."""
        owner, start, end, worth, standby = self._diaries
        rest, size = self._rests[owner], len(self._hours)
        is_near, is_busy = np.zeros(len(owner), dtype=bool), np.zeros(len(owner), dtype=bool)
        for piece in offer.pieces:
            overlap = np.minimum(end - piece.start, piece.end - start)
            is_near |= overlap > -rest
            # A trip that lands before another leaves may yet share its duty.
            is_busy |= overlap > (self._turn if piece.sectors else -rest)

        def each(entries: People, amounts: Amounts | None = None) -> Amounts:
            return np.bincount(owner[entries], None if amounts is None else amounts[entries], size).astype(
                np.float64
            )

        more = offer.credit - each(is_near, worth)
        over = np.maximum(0, self._hours + more - self._most_hours) * (more > 0)
        passed_on = each(is_near & ~standby, worth + TOLERANCE) + over
        cost = self._wages * more + self._pay(self._hours + more) - self._pay(self._hours)
        order = np.lexsort((self._hours, cost.round(2), each(is_near & standby) == 0, passed_on))
        wanted = self._able(offer) & (ejecting | (each(is_busy & ~standby) + over == 0))
        return map(self._untouched.__getitem__, order[wanted[order]].tolist())

    def _pay(self, hours: Amounts) -> Amounts:
        costs = self._placed.plan.costs
        corners = sorted({0, *(tier.over_hours for tier in costs.flight_pay), 24 * self._placed.plan.days})
        paid: Amounts = np.interp(hours, corners, [flight_pay(costs, at) for at in corners])
        return paid

    @cached_property
    def _diaries(self) -> tuple[NDArray[np.int64], Amounts, Amounts, Amounts, People]:
        """For every trip and shift: whose it is, its start, its end, its credit and whether it is standby."""
        entries = [
            (number, *entry) for number, own in enumerate(self._untouched) for entry in self._diary(own.line)
        ]
        owner, start, end, worth, standby = np.array(entries, dtype=np.float64).reshape(-1, 5).T.copy()
        return owner.astype(np.int64), start, end, worth, standby > 0

    def _diary(self, line: Line) -> Iterator[tuple[int, int, float, bool]]:
        for trip in line.trips:
            yield trip.start, trip.end, sum(duty.credit for duty in trip.duties), False
        for duty, rows in zip(line.duties, line.rows_on, strict=True):
            if not duty.sectors:
                yield duty.start, duty.end, duty.credit, self._latitude.is_standby(rows[0])

    def on_the_spot(self, legs: Legs) -> list[Option]:
        """Those who ride on the first leg, or have lately landed where it leaves, far from their base."""
        leg, (riding, landings) = legs.seats[0].leg, self._whereabouts
        landed = (
            who for at, who in landings[leg.flight.origin] if 0 <= leg.departure - at <= _LONGEST_LAYOVER
        )
        return [self._untouched[number] for number in dict.fromkeys((*riding[leg], *landed))]

    @cached_property
    def _whereabouts(self) -> tuple[dict[Leg, list[int]], dict[str, list[tuple[int, int]]]]:
        riding, landings = defaultdict(list), defaultdict(list)
        for number, option in enumerate(self._untouched):
            for leg, operated, _, _ in (sector for duty in option.line.duties for sector in duty.sectors):
                if not operated:
                    riding[leg].append(number)
                if leg.flight.destination != option.line.person.base:
                    landings[leg.flight.destination].append((leg.arrival, number))
        return riding, landings

    def _able_to_take(self, offer: Offer | Legs) -> People:
        """By base, qualifications, absences and holds."""
        plan, calendar = self._placed.plan, self._placed.calendar
        rows = [row for row in offer.rows if row.kind is not Kind.DEADHEAD and not is_member(row)]
        needs = {name for row in rows for name in needs_of(row.role)}
        needs.update(*(plan.timetable.leg_of(row).flight.qualifications for row in rows if row.kind.is_leg))
        if isinstance(offer, Legs):
            held = days = [
                calendar.days_touched(seat.leg.departure, seat.leg.arrival) for seat in offer.seats
            ]
            able = self._having(frozenset(needs), None).copy()
        else:
            days = [calendar.days_touched(piece.start, piece.end) for piece in offer.pieces]
            held = [piece.days for piece in offer.pieces]
            is_in_time = all(piece.start >= self._latitude.since for piece in offer.pieces)
            able = self._having(frozenset(needs), offer.base) & is_in_time
        for first, last in ((calendar.date(span[0]), calendar.date(span[-1])) for span in days):
            able[
                [self._number[a.person] for a in plan.absences if a.first_day <= last and first <= a.last_day]
            ] = False
        for span in held:
            able &= ~self._latitude.held_on(span)
        return able

    def _with_traits(self, needs: frozenset[str], base: str | None) -> People:
        staff, found = self._placed.plan.staff, np.zeros(len(self._number), dtype=bool)
        numbers = set(self._number.values()) if base is None else staff.having("bases", [base])
        found[list(numbers.intersection(*(staff.having("qualifications", [name]) for name in needs)))] = True
        return found
