"""Whom to put to the checker for an offer, and in what order. Nobody is found free on its word."""

import math
from collections import defaultdict
from functools import cache, cached_property, partial
from typing import NamedTuple

from solver.plan.duties import needs_of
from solver.plan.legs import Leg
from solver.plan.model import Kind
from solver.plan.placement import is_member
from solver.plan.tariff import flight_pay
from solver.plan.time import DAY, HOUR
from solver.repair.offers import Legs, Offer
from solver.repair.options import Examiner, Option
from solver.rules import MaxHours
from solver.rules.base import TOLERANCE

_LONGEST_LAYOVER = 5 * DAY


class _Prospect(NamedTuple):
    """`passed_on` are the hours that they would have to give up."""

    passed_on: float
    is_off_duty: bool
    cost: float
    hours: float
    person: str
    may_be_free: bool


class Takers:
    def __init__(self, examiner: Examiner) -> None:
        self._placed, self._latitude, self._untouched = examiner.placed, examiner.latitude, examiner.untouched
        self.glances, flying = 0, self._placed.plan.flying
        self._turn = flying.report_base_minutes + flying.release_minutes
        self.able, self.least_rest = cache(self._able), cache(self._least_rest)
        self._most_hours, self._diary = cache(self._hours_allowed), cache(self._diary_of)
        self._ranked, self._pay = cache(self._rank), cache(partial(flight_pay, self._placed.plan.costs))

    def likeliest(self, offer: Offer, *, ejecting: bool) -> list[Option]:
        """Those with least to pass on, standby before others, the cheapest, and those with the fewest hours."""
        return [self._untouched[each.person] for each in self._ranked(offer) if ejecting or each.may_be_free]

    def _rank(self, offer: Offer) -> list[_Prospect]:
        self.glances += len(self.able(offer))
        credit = offer.credit
        return sorted(self._prospect(person, offer, credit) for person in self.able(offer))

    def _prospect(self, person: str, offer: Offer, credit: float) -> _Prospect:
        (hours, diary), rest = self._diary(person), self.least_rest(person)
        passed_on, is_on_call, is_busy = 0.0, False, False
        for start, end, worth, is_standby in diary:
            for piece in offer.pieces:
                if start < piece.end + rest and piece.start < end + rest:
                    credit -= worth
                    if is_standby:
                        is_on_call = True
                    else:
                        passed_on += max(worth, TOLERANCE)
                        # A trip that lands before another leaves may yet share its duty.
                        is_busy |= not piece.sectors or min(end - piece.start, piece.end - start) > self._turn
                    break
        over = max(0, hours + credit - self._most_hours(person) - TOLERANCE)
        wages = self._placed.lines[person].person.hourly_cost * credit
        cost = round(wages + self._pay(hours + credit) - self._pay(hours), 2)
        return _Prospect(passed_on + over, not is_on_call, cost, hours, person, not is_busy and not over)

    def on_the_spot(self, legs: Legs) -> list[Option]:
        """Those who ride on the first leg, or have lately landed where it leaves, far from their base."""
        leg, (riding, landings) = legs.seats[0].leg, self._whereabouts
        landed = (p for at, p in landings[leg.flight.origin] if leg.departure - _LONGEST_LAYOVER <= at <= leg.departure)
        return [self._untouched[person] for person in dict.fromkeys((*riding[leg], *landed))]

    @cached_property
    def _whereabouts(self) -> tuple[dict[Leg, list[str]], dict[str, list[tuple[int, str]]]]:
        riding, landings = defaultdict(list), defaultdict(list)
        for person, line in self._placed.lines.items():
            for leg, operated, _, _ in (sector for duty in line.duties for sector in duty.sectors):
                if not operated:
                    riding[leg].append(person)
                if leg.flight.destination != line.person.base:
                    landings[leg.flight.destination].append((leg.arrival, person))
        return riding, landings

    def _diary_of(self, person: str) -> tuple[float, list[tuple[int, int, float, bool]]]:
        """Their hours; and for each trip and shift its span, its credit and whether it is standby."""
        line = self._placed.lines[person]
        entries = [(t.start, t.end, sum(duty.credit for duty in t.duties), False) for t in line.trips]
        shifts = ((duty, rows[0]) for duty, rows in zip(line.duties, line.rows_on, strict=True) if not duty.sectors)
        entries += [(duty.start, duty.end, duty.credit, self._latitude.is_standby(row)) for duty, row in shifts]
        return line.credit(), entries

    def hours_over(self, host: Option, more: float) -> bool:
        return more > 0 and host.line.credit() + more > self._most_hours(host.person) + TOLERANCE

    def _hours_allowed(self, person: str) -> float:
        caps = (rule for rule in self._placed.rules_of[person] if isinstance(rule, MaxHours) and rule.is_hard)
        return min((rule.hours for rule in caps if rule.measure == "credit" and not rule.days), default=math.inf)

    def _least_rest(self, person: str) -> int:
        return int(HOUR * max((rule.base_rest or 0 for rule in self._placed.rules_of[person]), default=0))

    def _able(self, offer: Offer | Legs) -> dict[str, None]:
        """By base, qualifications, absences and holds, in the plan's order."""
        plan, calendar = self._placed.plan, self._placed.calendar
        rows = [row for row in offer.rows if row.kind is not Kind.DEADHEAD and not is_member(row)]
        needs = {name for row in rows for name in needs_of(row.role)}
        needs.update(*(plan.timetable.leg_of(row).flight.qualifications for row in rows if row.kind.is_leg))
        numbers = set(range(len(plan.people)))
        for name in needs:
            numbers &= plan.staff.having("qualifications", [name])
        if isinstance(offer, Legs):
            held = days = [calendar.days_touched(seat.leg.departure, seat.leg.arrival) for seat in offer.seats]
        elif any(piece.start < self._latitude.since for piece in offer.pieces):
            return {}
        else:
            days = [calendar.days_touched(piece.start, piece.end) for piece in offer.pieces]
            held = [piece.days for piece in offer.pieces]
            if offer.base is not None:
                numbers &= plan.staff.having("bases", [offer.base])
        dates = [(calendar.date(span[0]), calendar.date(span[-1])) for span in days]
        away = {a.person for a in plan.absences for first, last in dates if a.first_day <= last and first <= a.last_day}
        people = (plan.people[number].id for number in sorted(numbers))
        return dict.fromkeys(
            p for p in people if p not in away and not any(self._latitude.is_held(p, span) for span in held)
        )
