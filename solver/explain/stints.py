"""The flight duties that can be made of a timetable's legs, judged by the rules' own checks.

Whoever only needs to reach a flight travels as a passenger, which no duty rule minds more than operating.
The exception is a long-haul leg, since operating it may lift the duty's limits.
"""

import math
from bisect import bisect_left
from collections.abc import Iterable, Iterator, Mapping, Sequence
from functools import cache
from itertools import pairwise
from typing import NamedTuple

from solver.explain.ways import Direction
from solver.plan.duties import Duty, Line, calendar_of
from solver.plan.legs import Leg, Sector
from solver.plan.model import Person, Plan
from solver.plan.time import HOUR
from solver.plan.trips import DEFAULT_REST_HOURS, FlightDuties
from solver.rules import DutyLimits, DutyTable, LineRule, MinRest, TripLimits
from solver.rules.base import TOLERANCE, Breach

Chain = tuple[Sector, ...]

# The rules that judge a duty, a rest or a trip with no regard to the rest of the line.
TRIP_RULES = (DutyLimits, DutyTable, MinRest, TripLimits)
_MOST_CHAINS = 1500


class Stint(NamedTuple):
    """A legal duty, from report to release. The next may report when it is `ready`."""

    sectors: Chain
    start: int
    end: int
    ready: int


class Regime:
    """The hard `TRIP_RULES` of some people at one base, and outer bounds, in minutes, on what they allow."""

    def __init__(self, plan: Plan, base: str, rules: Sequence[LineRule]) -> None:
        self.base, self.rules, self.flying = base, tuple(rules), plan.flying
        self._calendar = calendar_of(plan)
        self._duties = FlightDuties(plan.flying, self._calendar)
        limits = [rule for rule in rules if isinstance(rule, DutyLimits)]
        trips = [rule for rule in rules if isinstance(rule, TripLimits)]
        self.tables = [rule for rule in rules if isinstance(rule, DutyTable)]
        self._on_duties: list[LineRule] = [*limits, *self.tables]
        self.rests = [rule for rule in rules if isinstance(rule, MinRest)]
        self.parting = _minutes(max((rule.hours for rule in self.rests), default=DEFAULT_REST_HOURS))
        self.most_legs = _least(_loosest(rule, "legs") for rule in limits)
        self.longest_duty = _span(_least(_loosest(rule, "duty_hours") for rule in limits))
        self._longest_fdp = _span(_least(_loosest(rule, "fdp_hours") for rule in limits))
        self.most_duties = _least(rule.duties for rule in trips)
        self.longest_trip = _span(_least(rule.hours for rule in trips))
        self.long_haul_over = _least(rule.long_haul.leg_over_hours for rule in limits if rule.long_haul)

    def longest_fdp(self, role: str | None) -> float:
        """Of a duty with a leg that is operated in the role, or in any."""
        by_tables = (
            max(_span(_least([row.fdp_hours, row.duty_hours])) for row in table.rows)
            for table in self.tables
            if (not table.roles if role is None else table.counts(role))
        )
        return min(self._longest_fdp, self.longest_duty, *by_tables)

    def lead(self, airport: str) -> int:
        """From report to departure."""
        return self.flying.report_base_minutes if airport == self.base else self.flying.report_away_minutes

    def duty(self, sectors: Sequence[Sector]) -> Duty:
        return self._duties.duty(sectors, self.base)

    def line(self, sectors: Sequence[Sector]) -> Line:
        """Of someone who flies these and does nothing else."""
        duties = tuple(self._duties.split(sectors, self.base, self.parting))
        return Line(Person(""), self._calendar, duties, (), tuple(self._duties.trips(duties, self.base)))

    def breaches(self, sectors: Sequence[Sector]) -> Iterator[tuple[LineRule, Breach]]:
        line = self.line(sectors)
        return ((rule, breach) for rule in self.rules for breach in rule.check(line))

    def allows(self, duty: Duty) -> bool:
        alone = Line(Person(""), self._calendar, (duty,), ())
        return not any(any(rule.check(alone)) for rule in self._on_duties)

    def rest_after(self, duty: Duty, tables: Sequence[DutyTable] | None = None) -> int:
        """The minutes that the rules ask for, found by showing them a duty that follows at once."""
        follower = Duty("", 0, duty.end, duty.end, 0)
        line = Line(Person(""), self._calendar, (duty, follower), ())
        asking: list[LineRule] = [*self.rests, *(self.tables if tables is None else tables)]
        short = (breach for rule in asking for breach in rule.check(line) if breach.duties[-1] is follower)
        return _minutes(max((breach.limit or 0 for breach in short), default=0))


class Stints:
    """Duties in which any leg may be taken as a passenger, and those in `operable` operated in their role.

    For a proof it is `lenient`: a table asks for the least rest that it would of a crew of any size.
    """

    def __init__(self, regime: Regime, operable: Mapping[Leg, str], *, lenient: bool) -> None:
        self.regime, self.operable = regime, operable
        self._tables = [_for_any_crew(table) if lenient else table for table in regime.tables]
        self._rests: dict[object, int | None] = {}
        self.hops = cache(self._hops)
        self._connecting = cache(self._connections)

    def stint(self, sectors: Chain) -> Stint | None:
        """None if the rules forbid the duty. Duties of one shape are judged once."""
        regime, first = self.regime, sectors[0].leg
        start = first.departure - regime.lead(first.flight.origin)
        end = sectors[-1].leg.arrival + regime.flying.release_minutes
        operated = [sector for sector in sectors if sector.operated]
        shape: tuple[object, ...] = (
            end - start,
            len(sectors),
            *[(sector.leg.departure - start, sector.leg.arrival - start) for sector in operated],
        )
        if operated and self._tables:
            seats = ((s.role, s.leg.flight.crew, s.leg.flight.rest_facility) for s in operated)
            shape += (first.origin_clock.time_of_day(start), *seats)
        if shape not in self._rests:
            duty = regime.duty(sectors)
            allowed = regime.allows(duty)
            self._rests[shape] = (
                max(regime.parting, regime.rest_after(duty, self._tables)) if allowed else None
            )
        rest = self._rests[shape]
        return None if rest is None else Stint(sectors, start, end, end + rest)

    def travelling(self, legs: Sequence[Leg]) -> tuple[Stint, ...] | None:
        """The duties of a passenger on these legs, if all are legal."""
        regime, duties = self.regime, [[legs[0]]]
        for before, leg in pairwise(legs):
            released = before.arrival + regime.flying.release_minutes
            if leg.departure - regime.lead(leg.flight.origin) - released >= regime.parting:
                duties.append([])
            duties[-1].append(leg)
        stints = [self.stint(tuple(Sector(leg, False) for leg in duty)) for duty in duties]
        return tuple(filter(None, stints)) if all(stints) else None

    def chains(self, seed: Sector, direction: Direction) -> tuple[list[Chain], bool]:
        """The seed with the legs that may share its duty on one side, and whether those are all.

        Of chains that reach the same leg and operate the same ones, only the shortest is kept.
        """
        regime, forward = self.regime, direction.forward
        longest = regime.longest_duty - regime.flying.release_minutes
        if seed.operated and not forward:
            longest = min(longest, regime.longest_fdp(seed.role))
        closes = direction.enters[seed.leg] + longest - min(regime.lead(regime.base), regime.lead(""))
        found: list[Chain] = [(seed,)]
        seen: dict[Chain, set[Sector]] = {}
        for chain in found:
            if len(chain) >= regime.most_legs:
                break
            if len(found) > _MOST_CHAINS:
                return found, False
            met = seen.setdefault(tuple(sector for sector in chain if sector.operated), set())
            for leaves, sector in self._connecting(chain[-1 if forward else 0].leg, direction):
                if leaves > closes:
                    break
                if sector not in met:
                    met.add(sector)
                    found.append((*chain, sector) if forward else (sector, *chain))
        return found, True

    def _modes(self, leg: Leg) -> list[Sector]:
        return [
            Sector(leg, False),
            *([Sector(leg, True, self.operable[leg])] if leg in self.operable else ()),
        ]

    def _connections(self, leg: Leg, direction: Direction) -> list[tuple[int, Sector]]:
        """The legs next to this one that leave no time for a rest, in the order in which they end."""
        regime, place = self.regime, direction.far[leg]
        parted = direction.leaves[leg] + regime.flying.release_minutes + regime.parting + regime.lead(place)
        near = direction.legs[place][direction.onward[leg] : bisect_left(direction.times[place], parted)]
        near.sort(key=direction.leaves.__getitem__)
        return [(direction.leaves[other], sector) for other in near for sector in self._modes(other)]

    def _hops(self, leg: Leg, direction: Direction) -> tuple[list[Stint], bool]:
        """The best duties to each airport that have this leg at their near end, and whether all were seen."""
        best: dict[str, list[Stint]] = {}
        complete = True
        for seed in self._modes(leg):
            chains, all_seen = self.chains(seed, direction)
            complete &= all_seen
            for chain in chains:
                rivals = best.setdefault(direction.far[chain[-1 if direction.forward else 0].leg], [])
                if (stint := self.stint(chain)) and not any(is_tighter(rival, stint) for rival in rivals):
                    rivals.append(stint)
        return [stint for stints in best.values() for stint in stints], complete


def is_tighter(one: Stint, other: Stint) -> bool:
    return one.start >= other.start and one.end <= other.end and one.ready <= other.ready


def _for_any_crew(table: DutyTable) -> DutyTable:
    return table.model_copy(update={"rows": tuple(row.model_copy(update={"crew": 0}) for row in table.rows)})


def _loosest(rule: DutyLimits, name: str) -> float | None:
    usual: float | None = getattr(rule, name)
    return None if usual is None else max(usual, getattr(rule.long_haul, name, None) or 0)


def _least(limits: Iterable[float | None]) -> float:
    return min((limit for limit in limits if limit is not None), default=math.inf)


def _span(hours: float) -> float:
    return (hours + TOLERANCE) * HOUR


def _minutes(hours: float) -> int:
    return math.ceil((hours - TOLERANCE) * HOUR)
