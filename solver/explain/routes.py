"""The legal trips through one leg: a duty around it, a way there and a way home."""

import heapq
import math
from bisect import bisect_left
from collections.abc import Iterator
from itertools import count, product
from typing import NamedTuple

from solver.explain.stints import Chain, Stint, Stints, is_tighter
from solver.explain.ways import Direction
from solver.plan.legs import Leg, Sector

Way = tuple[Stint, ...]

# A search that would go further is cut short, and then proves nothing.
_MOST_DUTIES_TRIED = 20_000
_MOST_LEGS_TRIED = 600
# Among equal bounds a finished way comes first, and the latest leg is tried before the earlier ones.
_ARRIVED, _WAITING, _BOARDING = range(3)


class Found(NamedTuple):
    """Each trip is given as one `Stint` from its first report to its last release."""

    trips: list[Stint]
    complete: bool


class _Side(NamedTuple):
    """Legs on one side of the seed, and the soonest in that direction that a trip with them is over."""

    bound: float
    chain: Chain


class Router:
    """Trips from `source` to `sink`, which are the base but for someone whose line is broken.

    Unless it is `limited`, the limits on a whole trip are left out.
    """

    def __init__(
        self, stints: Stints, back: Direction, ahead: Direction, source: str, sink: str, *, limited: bool
    ) -> None:
        self.stints, self.back, self.ahead = stints, back, ahead
        self._regime = regime = stints.regime
        self._goals = {back: source, ahead: sink}
        self._most_duties = regime.most_duties if limited else math.inf
        self._longest = regime.longest_trip if limited else math.inf
        self._ways: dict[object, tuple[list[Way], bool]] = {}
        self._complete = True

    def connects(self, leg: Leg) -> bool:
        """Whether flights lead to the leg and home again, whatever the rules."""
        return all(direction.towards(goal).via[leg] < math.inf for direction, goal in self._goals.items())

    def any_trip(self, seed: Sector) -> Found:
        return self._search(seed, every=False)

    def tightest(self, seed: Sector) -> Found:
        """Wherever some legal trip fits between two times, one of these does. Fewest hours first."""
        return self._search(seed, every=True)

    def any_duty(self, seed: Sector) -> Found:
        """A legal duty with the seed, whether or not anyone can be there for it."""
        if alone := self.stints.stint((seed,)):
            return Found([alone], True)
        self._complete = True
        duty = next(self._duties(seed, self._chains(seed, self.back)), None)
        return Found([duty] if duty else [], self._complete)

    def any_start(self, seed: Sector) -> Found:
        """The first part of a trip, to the end of the seed's duty."""
        self._complete = True
        for duty in self._duties(seed, [side.chain for side in self._sides(seed, self.back)]):
            for way in self._ways_from(duty, self.back):
                return Found([_joined((*way, duty))], True)
        return Found([], self._complete)

    def _search(self, seed: Sector, *, every: bool) -> Found:
        if not self.connects(seed.leg):
            return Found([], True)
        self._complete = True
        alone = self.stints.stint((seed,))
        # With a rest on both sides of the leg, a trip may not be the tightest but is the least tiring.
        restful = self._around(alone) if alone else []
        if restful and not every:
            return Found(restful, True)
        trips = list(restful)
        for trip in self._longer(seed, trips):
            if not any(is_tighter(other, trip) for other in trips):
                trips[:] = [*(other for other in trips if not is_tighter(trip, other)), trip]
            if not every:
                break
        return Found(sorted(dict.fromkeys([*trips, *restful]), key=_travel), self._complete)

    def _longer(self, seed: Sector, known: list[Stint]) -> Iterator[Stint]:
        """Trips in which the seed shares its duty, but for those that cannot be tighter than one known."""
        regime, tried = self._regime, 0
        lead, release = regime.lead(self._goals[self.back]), regime.flying.release_minutes
        # Travel after a leg cannot make its duty legal, but a long-haul leg that is operated can.
        befores = (
            s for s in self._sides(seed, self.back) if self.stints.operable or self.stints.stint(s.chain)
        )
        afters: list[_Side] | None = None
        for opens, before in befores:
            afters = self._sides(seed, self.ahead) if afters is None else afters
            start = -opens - lead
            for closes, after in afters:
                end = closes + release
                if end - start > self._longest or any(
                    trip.start >= start and trip.ready <= end + regime.parting for trip in known
                ):
                    break
                if duty := self._duty(before, after):
                    yield from self._around(duty)
                if (tried := tried + 1) > _MOST_DUTIES_TRIED:
                    self._complete = False
                    return

    def _duties(self, seed: Sector, befores: list[Chain]) -> Iterator[Stint]:
        """Legal duties with the seed, among them one for each of the `befores` that can be part of any."""
        yield from filter(None, map(self.stints.stint, befores))
        if self.stints.operable and befores:
            afters = [chain for chain in self._chains(seed, self.ahead)[1:] if chain[-1].operated]
            yield from filter(None, (self._duty(*pair) for pair in product(befores, afters)))

    def _duty(self, before: Chain, after: Chain) -> Stint | None:
        too_many = len(before) + len(after) - 1 > self._regime.most_legs
        too_long = after[-1].leg.arrival - before[0].leg.departure > self._regime.longest_duty
        return None if too_many or too_long else self.stints.stint(before + after[1:])

    def _chains(self, seed: Sector, direction: Direction) -> list[Chain]:
        chains, complete = self.stints.chains(seed, direction)
        self._complete &= complete
        return chains

    def _sides(self, seed: Sector, direction: Direction) -> list[_Side]:
        goal = self._goals[direction]
        approach, sides = direction.towards(goal), []
        for chain in self._chains(seed, direction) if approach.via[seed.leg] < math.inf else ():
            leg = chain[-1 if direction.forward else 0].leg
            airport, bound = direction.far[leg], float(direction.leaves[leg])
            if airport != goal:
                rested = bound + self._regime.flying.release_minutes + self._regime.parting
                first = bisect_left(direction.times[airport], rested + self._regime.lead(airport))
                bound = approach.after[airport][first]
            if bound < math.inf:
                sides.append(_Side(bound, chain))
        return sorted(sides, key=lambda side: side.bound)

    def _around(self, duty: Stint) -> list[Stint]:
        trips = []
        for there in self._ways_from(duty, self.back):
            for home in self._ways_from(duty, self.ahead):
                way = (*there, duty, *home)
                if len(way) <= self._most_duties and way[-1].end - way[0].start <= self._longest:
                    trips.append(_joined(way))
        return trips

    def _ways_from(self, duty: Stint, direction: Direction) -> list[Way]:
        """From a duty to the goal: the soonest way and, where duties are limited, later ones with fewer."""
        airport, since = _beyond(duty, direction)
        if airport == self._goals[direction]:
            return [()]
        # How much rest a duty of travel needs is fixed, so the legs in reach say all there is to know.
        exact = since if self.stints.operable and not direction.forward else None
        key = direction, airport, self._first_leg(airport, since, direction), exact
        if key not in self._ways:
            earlier, self._complete = self._complete, True
            ways, most = [], self._most_duties - 1
            while most > 0 and (way := self._soonest(airport, since, direction, most)):
                ways.append(way if direction.forward else way[::-1])
                most = len(way) - 1 if self._most_duties < math.inf else 0
            self._ways[key], self._complete = (ways, self._complete), earlier
        ways, complete = self._ways[key]
        self._complete &= complete
        return ways

    def _first_leg(self, airport: str, since: int, direction: Direction) -> int:
        regime = self._regime
        margin = regime.lead(airport) if direction.forward else regime.flying.release_minutes + regime.parting
        return bisect_left(direction.times[airport], since + margin)

    def _soonest(self, airport: str, since: int, direction: Direction, most: float) -> Way | None:
        """A* over duties, with the timetable's own quickest way as the bound."""
        goal, order, tried = self._goals[direction], count(), 0
        approach = direction.towards(goal)
        heap: list[tuple[float, int, int, int, str, int, int, Way]] = []
        reached: dict[str, list[tuple[int, int]]] = {}
        first = self._first_leg(airport, since, direction)
        horizon = self._longest + (direction.times[airport][first : first + 1] or [0])[0]

        def push(bound: float, stage: int, airport: str, index: int, since: int, way: Way) -> None:
            if bound < math.inf and bound <= horizon:
                heapq.heappush(heap, (bound, stage, len(way), -next(order), airport, index, since, way))

        push(approach.after[airport][first], _WAITING, airport, first, since, ())
        while heap:
            _, stage, _, _, airport, index, since, way = heapq.heappop(heap)
            if stage == _ARRIVED:
                return way
            leg = direction.legs[airport][index]
            if stage == _WAITING:
                push(approach.after[airport][index + 1], _WAITING, airport, index + 1, since, way)
                push(approach.via[leg], _BOARDING, airport, index, since, way)
                continue
            if (tried := tried + 1) > _MOST_LEGS_TRIED:
                self._complete = False
                break
            if (rest := self._as_quickest(leg, direction)) and len(way) + len(rest) <= most:
                return (*way, *rest)
            hops, complete = self.stints.hops(leg, direction)
            self._complete &= complete
            for hop in hops:
                if (hop.start if direction.forward else -hop.ready) < since:
                    continue
                (place, then), further = _beyond(hop, direction), (*way, hop)
                if place == goal:
                    leaves = direction.leaves[hop.sectors[-1 if direction.forward else 0].leg]
                    push(leaves, _ARRIVED, place, 0, then, further)
                elif len(further) < most:
                    rivals = reached.setdefault(place, [])
                    if not any(when <= then and duties <= len(further) for when, duties in rivals):
                        rivals.append((then, len(further)))
                        onward = self._first_leg(place, then, direction)
                        push(approach.after[place][onward], _WAITING, place, onward, then, further)
        return None

    def _as_quickest(self, leg: Leg, direction: Direction) -> Way | None:
        """The timetable's quickest way by a leg, if a passenger may take it. It usually ends the search."""
        further = direction.towards(self._goals[direction]).quickest(leg)
        way = self.stints.travelling([leg, *further] if direction.forward else [*further, leg])
        return way if direction.forward or not way else way[::-1]


def _beyond(duty: Stint, direction: Direction) -> tuple[str, int]:
    """Where a duty leaves a search, and from when."""
    if direction.forward:
        return duty.sectors[-1].leg.flight.destination, duty.ready
    return duty.sectors[0].leg.flight.origin, -duty.start


def _joined(way: Way) -> Stint:
    sectors = tuple(sector for duty in way for sector in duty.sectors)
    return Stint(sectors, way[0].start, way[-1].end, way[-1].ready)


def _travel(trip: Stint) -> tuple[int, int]:
    return sum(sector.leg.arrival - sector.leg.departure for sector in trip.sectors), trip.end - trip.start
