"""Making trips of some legs, with deadheads to reach them, between them and home."""

import math
from bisect import bisect_left
from collections.abc import Iterator
from functools import cache
from itertools import islice

from solver.explain.crews import Crews
from solver.explain.stints import Chain, Regime
from solver.explain.ways import Direction
from solver.plan.legs import Leg, Sector
from solver.plan.model import Plan
from solver.plan.time import DAY, HOUR

_TRIPS = 3
_WAYS_TRIED = 40
_LONGEST_WAIT = 4 * DAY
# A further leg is taken only if it saves this much time.
_LEG_MINUTES = 12 * HOUR


class Travel:
    """Trips are judged by the rules on duties, rests and trips alone. No deadhead reports before `since`."""

    def __init__(self, plan: Plan, since: int) -> None:
        self._since, self._wait = since, plan.flying.min_connection_minutes
        members = Crews(plan).members
        self.regimes = list(members)
        self.regime_of = {
            plan.people[number].id: regime for regime, mask in members.items() for number in mask.nonzero()[0]
        }
        self._ahead, self._back = Direction(plan, forward=True), Direction(plan, forward=False)
        self.trips = cache(self._trips)
        self._ways = cache(self._ways_from)

    def _trips(self, regime: Regime, flown: Chain, wanted: Chain) -> list[Chain]:
        """A few that go on from the `flown` legs, take in the `wanted` ones and end at the base.

        Someone who is out and only wants to come home is given the least illegal way if none is legal.
        """
        known = {breach.text for _, breach in regime.breaches(flown)}

        def breaches(chain: Chain) -> int:
            return sum(breach.text not in known for _, breach in regime.breaches(chain))

        def longer(chain: Chain, goal: Sector | None) -> Iterator[Chain]:
            ways = islice(self._bridges(regime, chain, goal), _WAYS_TRIED)
            made = ((*chain, *way, *([goal] if goal else [])) for way in ways)
            return (each for each in made if self._gives_notice(regime, each, len(flown)))

        chains = [flown]
        for goal in (*wanted, None):
            legal = (islice((c for c in longer(chain, goal) if not breaches(c)), _TRIPS) for chain in chains)
            ranked = sorted((pair for some in legal for pair in enumerate(some)), key=lambda pair: pair[0])
            chains = [chain for _, chain in ranked[:_TRIPS]]
        return chains if chains or wanted else sorted(longer(flown, None), key=breaches)[:_TRIPS]

    def _gives_notice(self, regime: Regime, chain: Chain, flown: int) -> bool:
        firsts = (duty.sectors[0] for duty in regime.line(chain).duties if duty.start < self._since)
        return all(sector.operated or sector in chain[:flown] for sector in firsts)

    def _bridges(self, regime: Regime, chain: Chain, goal: Sector | None) -> Iterator[Chain]:
        """The deadheads from the end of the chain, or the base, to the goal's origin, or the base."""
        here = chain[-1].leg.flight.destination if chain else regime.base
        there = goal.leg.flight.origin if goal else regime.base
        opens = max(self._since, chain[-1].leg.arrival + self._wait) if chain else self._since
        closes = goal.leg.departure - self._wait if goal else math.inf
        if here == there:
            if not goal or opens <= goal.leg.departure:
                yield ()
            return
        direction, airport, end, since = (
            (self._ahead, here, there, opens) if chain else (self._back, there, here, -closes)
        )
        ways = self._ways(regime, direction, airport, end, bisect_left(direction.times[airport], since))
        yield from (way for way in ways if opens <= way[0].leg.departure and way[-1].leg.arrival <= closes)

    def _ways_from(
        self, regime: Regime, direction: Direction, airport: str, goal: str, first: int
    ) -> list[Chain]:
        """By each leg from the `first` on: straight on, and after a rest where it lands. The best first."""
        approach, found = direction.towards(goal), []

        def by(leg: Leg) -> list[Leg]:
            return [leg, *approach.quickest(leg)[:: 1 if direction.forward else -1]]

        useful = [leg for leg in direction.legs[airport][first:] if approach.via[leg] < math.inf]
        for leg in useful:
            if direction.enters[leg] > direction.enters[useful[0]] + _LONGEST_WAIT:
                break
            found.append(by(leg))
            if (stop := direction.far[leg]) != goal:
                rested = direction.leaves[leg] + regime.flying.release_minutes + regime.parting
                index = bisect_left(direction.times[stop], rested + regime.lead(stop))
                if (soonest := approach.after[stop][index]) < math.inf:
                    onward = next(o for o in direction.legs[stop][index:] if approach.via[o] == soonest)
                    found.append([leg, *by(onward)])
        found = [way for way in found if all(direction.far[leg] != airport for leg in way)]
        found.sort(key=lambda way: direction.leaves[way[-1]] + _LEG_MINUTES * len(way))
        in_order = (way if direction.forward else way[::-1] for way in found)
        return list(dict.fromkeys(tuple(Sector(leg, False) for leg in way) for way in in_order))
