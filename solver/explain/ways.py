"""Where a timetable leads, whatever the rules. That bounds every search for a legal way."""

import math
from bisect import bisect_left
from collections import defaultdict
from functools import cache

from solver.plan.legs import Leg
from solver.plan.model import Plan


class Direction:
    """The timetable read forwards, or backwards with its times negated, so that one search serves both.

    A leg is entered at its near airport and left at its `far` one. `legs[airport]` are entered there, at
    `times[airport]`; those from index `onward[leg]` on connect with a leg that leads there.
    """

    def __init__(self, plan: Plan, *, forward: bool) -> None:
        self.forward = forward
        legs = plan.timetable.legs
        self.enters = {leg: leg.departure if forward else -leg.arrival for leg in legs}
        self.leaves = {leg: leg.arrival if forward else -leg.departure for leg in legs}
        self.near = {leg: leg.flight.origin if forward else leg.flight.destination for leg in legs}
        self.far = {leg: leg.flight.destination if forward else leg.flight.origin for leg in legs}
        self.in_order = sorted(legs, key=self.enters.__getitem__)
        self.legs: dict[str, list[Leg]] = defaultdict(list)
        self.times: dict[str, list[int]] = defaultdict(list)
        for leg in self.in_order:
            self.legs[self.near[leg]].append(leg)
            self.times[self.near[leg]].append(self.enters[leg])
        wait = plan.flying.min_connection_minutes
        self.onward = {leg: bisect_left(self.times[self.far[leg]], self.leaves[leg] + wait) for leg in legs}
        self.towards = cache(lambda goal: Approach(self, goal))


class Approach:
    """The soonest that one can be at the goal: `via` a leg, or `after[airport][i]` from its i-th leg on."""

    def __init__(self, direction: Direction, goal: str) -> None:
        self._direction, self._goal = direction, goal
        self.via: dict[Leg, float] = {}
        left = {airport: len(legs) for airport, legs in direction.legs.items()}
        self.after: dict[str, list[float]] = defaultdict(lambda: [math.inf])
        self.after.update({airport: [math.inf] * (count + 1) for airport, count in left.items()})
        # The first leg of each such way, and how many it has. Of ways as quick, the one with fewest is kept.
        self._first: dict[tuple[str, int], tuple[Leg, int]] = {}
        for leg in reversed(direction.in_order):
            near, far, onward = direction.near[leg], direction.far[leg], direction.onward[leg]
            index = left[near] = left[near] - 1
            soonest = self.via[leg] = direction.leaves[leg] if far == goal else self.after[far][onward]
            later = self.after[near][index + 1]
            self.after[near][index] = min(soonest, later)
            if later < math.inf:
                self._first[near, index] = self._first[near, index + 1]
            if soonest <= later and soonest < math.inf:
                legs = 1 if far == goal else 1 + self._first[far, onward][1]
                if soonest < later or legs < self._first[near, index][1]:
                    self._first[near, index] = leg, legs

    def quickest(self, leg: Leg) -> list[Leg]:
        """The further legs of the quickest way, in order of departure. There must be one."""
        direction, way = self._direction, []
        while (airport := direction.far[leg]) != self._goal:
            leg, _ = self._first[airport, direction.onward[leg]]
            way.append(leg)
        return way if direction.forward else way[::-1]
