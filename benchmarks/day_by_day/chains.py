"""A day's flights, chained into duties at random."""

from bisect import bisect_left, bisect_right
from collections import defaultdict
from collections.abc import Sequence
from itertools import pairwise
from random import Random

from benchmarks.day_by_day.judge import Judge
from solver import Person, Plan
from solver.plan.duties import Line, calendar_of
from solver.plan.legs import Leg, Sector
from solver.plan.time import HOUR
from solver.plan.trips import FlightDuties
from solver.rules import DutyLimits, DutyTable

Chain = tuple[Leg, ...]

# The study's own limit, for a plan that names none.
_MOST_LEGS = 3
_LONGEST_WAIT = 4 * HOUR
_DRAWS_A_LEG = 20


class Chains:
    """Each of the `legs` goes into one chain."""

    def __init__(self, plan: Plan, legs: Sequence[Leg], judge: Judge, random: Random) -> None:
        self._judge, self._random = judge, random
        self._connection, self._calendar = plan.flying.min_connection_minutes, calendar_of(plan)
        self._duties = FlightDuties(plan.flying, self._calendar)
        self._bases = {person.base for person in plan.people}
        self._limits = [r for r in plan.rules if isinstance(r, DutyLimits | DutyTable) and r.is_hard]
        named = (rule.legs for rule in self._limits if isinstance(rule, DutyLimits) and rule.legs)
        self._most_legs = min(named, default=_MOST_LEGS)
        self._leaving: dict[str, list[Leg]] = defaultdict(list)
        for leg in legs:
            self._leaving[leg.flight.origin].append(leg)
        self._used: set[Leg] = set()

    def starting_with(self, legs: Sequence[Leg]) -> list[Chain]:
        """The best of many draws that share no leg. A chain may run on into the next day's legs."""
        drawn: dict[Chain, bool] = {}
        for leg in (leg for leg in legs if leg not in self._used):
            drawn[leg,] = True
            for _ in range(_DRAWS_A_LEG):
                self._draw(leg, drawn)
        kept = []
        for chain in sorted((chain for chain, legal in drawn.items() if legal), key=self._demerit):
            if self._used.isdisjoint(chain):
                self._used.update(chain)
                kept.append(chain)
        return kept

    def _draw(self, first: Leg, drawn: dict[Chain, bool]) -> None:
        chain: Chain = (first,)
        while drawn[chain] and len(chain) < self._most_legs and (onward := self._onward(chain[-1])):
            chain += (self._random.choice(onward),)
            if chain not in drawn:
                drawn[chain] = self._is_legal(chain)

    def _onward(self, last: Leg) -> list[Leg]:
        legs = self._leaving[last.flight.destination]
        first = bisect_left(legs, last.arrival + self._connection, key=lambda leg: leg.departure)
        stop = bisect_right(legs, last.arrival + _LONGEST_WAIT, key=lambda leg: leg.departure)
        return [
            leg
            for leg in legs[first:stop]
            if leg not in self._used and leg.flight.qualifications == last.flight.qualifications
        ]

    def _is_legal(self, chain: Chain) -> bool:
        origin = chain[0].flight.origin
        base = origin if origin in self._bases else ""
        duty = self._duties.duty([Sector(leg, True, leg.flight.crew[0][0]) for leg in chain], base)
        line = Line(Person("", base=base), self._calendar, (duty,), ((),))
        return not (any(any(rule.check(line)) for rule in self._limits) or self._judge.adds_seats(duty))

    def _demerit(self, chain: Chain) -> tuple[bool, bool, float, int, float]:
        """A return to base, then similar crews, then more legs with little waiting."""
        origin, destination = chain[0].flight.origin, chain[-1].flight.destination
        crews = [sum(count for _, count in leg.flight.crew) for leg in chain]
        waiting = sum(after.departure - before.arrival for before, after in pairwise(chain))
        is_round = origin == destination and origin in self._bases
        return not is_round, len(chain) == 1, max(crews) - min(crews), -len(chain), waiting
