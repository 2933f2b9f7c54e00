"""Proofs, had without a roster, that seats on flights stay open.

Each speaks only of its own seats, and takes it that people do nothing else. So proofs about other seats,
those of shifts included, add to it.
"""

import math
from bisect import bisect_left
from collections import Counter, defaultdict
from collections.abc import Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cached_property, reduce
from itertools import pairwise

import numpy as np
from numpy.typing import NDArray

from solver.explain.crews import Crews, People
from solver.explain.dead_ends import DeadEnd, dead_end
from solver.explain.proofs import BESIDE_PINS, TOO_MUCH, Shortage, distinct, fewest_seats
from solver.explain.stints import Regime
from solver.explain.wording import listing, rule_name
from solver.plan.crewing import leg_seats
from solver.plan.duties import Seats, Trip
from solver.plan.legs import Leg, Sector
from solver.plan.model import Kind, Plan
from solver.plan.placement import Placement, seat_key
from solver.plan.time import DAY, HOUR, format_hours
from solver.rules import MaxHours
from solver.rules.base import TOLERANCE
from solver.text import Text

_NOBODY = Text(
    "{role} on {flights}: nobody holds {needs} and is available",
    "{flights}（{role}）：沒有具 {needs} 資格且可排的人",
)
_TOO_FEW = Text(
    "{role} on {flights}: {needed} needed on each, but only {available} qualified and available",
    "{flights}（{role}）每班需要 {needed} 人，但具資格且可排的只有 {available} 人",
)
_TOO_LONG = Text("{flights} is too long for any crew: {cause}", "{flights} 對任何組員都過長：{cause}")
_OUT_OF_REACH = Text("nobody can fly {flights}: {cause}", "沒有人能執行 {flights}：{cause}")
_FEW_IN_REACH = Text(
    "{role} on {flights}: {needed} needed, but only {available} can fly it; for others, {cause}",
    "{flights}（{role}）需要 {needed} 人，但只有 {available} 人能執行；其他人{cause}",
)
_AT_ONCE = Text(
    "{roles} on {flights}, which overlap: {needed} needed, but only {available} qualified and available",
    "{flights}（{roles}）時間重疊，共需 {needed} 人，但具資格且可排的只有 {available} 人",
)
_OTHER_BASES = Text("{shortage} (other bases are barred too)", "{shortage}（其他基地也不可行）")
_FLIGHTS = "{flights}"
_FLYING = Text("{hours} h of flying", "飛航 {hours} 小時")
_HOURS = Text("{hours} h", "{hours} 小時")

# Finding a trip is quick, but ruling out every one is not. Past so many, only the quick proofs are made.
_MOST_FRUITLESS_SEARCHES = 500


@dataclass(frozen=True, eq=False)
class _Want:
    """What history and pins leave of some seats, and who is qualified, and neither on leave nor stranded."""

    seats: Seats
    sector: Sector
    count: int
    needs: frozenset[str]
    may: People

    @property
    def leg(self) -> Leg:
        return self.sector.leg


def flight_shortages(plan: Plan) -> list[Shortage]:
    return _Count(plan).shortages()


class _Count:
    def __init__(self, plan: Plan) -> None:
        self._plan, self._crews = plan, Crews(plan)
        self._fixed = dict.fromkeys(row for row in (*plan.history, *plan.pins) if row.kind is Kind.FLIGHT)
        history = set(plan.history)
        self._pinned = [row for row in self._fixed if row not in history]
        self._pinned_dates = {pin.date for pin in self._pinned}
        self._searches_left = _MOST_FRUITLESS_SEARCHES
        self._may: dict[object, People] = {}
        self._heads: dict[tuple[int, Regime], int] = {}

    def shortages(self) -> list[Shortage]:
        alone: dict[object, list[Shortage]] = defaultdict(list)
        others = []
        for want in self._wants():
            if found := self._alone(want):
                alone[found[0]].append(found[1])
            if not found or found[1].available:
                others.append(want)
        singles = [_together(alike) for alike in alone.values()]
        counted = distinct(
            s for group in _by_need(others) for s in (*self._at_once(group), *self._hours(group))
        )
        proven = {
            seats: shortage.open for alike in alone.values() for shortage in alike for seats in shortage.seats
        }
        return [*singles, *(s for s in counted if s.open > sum(proven.get(seats, 0) for seats in s.seats))]

    def _wants(self) -> Iterator[_Want]:
        crews, taken = self._crews, Counter(map(seat_key, self._fixed))
        # With no lines, the relief seats are those that every roster has.
        for seats in leg_seats(self._plan, {}):
            if seats.under_cost is None and (count := seats.count - taken[seats.key]) > 0:
                sector = crews.sector(seats)
                needs, days = crews.asked(sector)
                cut_off = [person for person, left in crews.stranded.items() if left.keeps_from(sector.leg)]
                if (key := (needs, days, *cut_off)) not in self._may:
                    self._may[key] = crews.holding(needs, days) & crews.present(days) & ~crews.mask(cut_off)
                yield _Want(seats, sector, count, needs, self._may[key])

    def _alone(self, want: _Want) -> tuple[object, Shortage] | None:
        """If too few could take the seats even with nothing else to do: what it is like, and the proof."""
        crews, able, barred = self._crews, 0, []
        for regime in crews.nearest_first(want.leg):
            if heads := self._heads_in(want.may, regime):
                if self._is_barred(regime, want.sector):
                    barred.append(regime)
                elif (able := able + heads) >= want.count:
                    return None
        ends = {regime: end for regime in barred if (end := dead_end(crews, regime, want.sector))}
        for regime, end in ends.items():
            if end.kind != "too_long":
                able += int(
                    (want.may & crews.members[regime] & (self._adrift_until > want.leg.departure)).sum()
                )
        return self._too_few(want, able, list(ends.values())) if able < want.count else None

    def _is_barred(self, regime: Regime, sector: Sector) -> bool:
        router = self._crews.router(regime)
        if not router.connects(sector.leg) or router.any_duty(sector) == ([], True):
            return True
        if self._searches_left <= 0:
            return False
        trips, complete = router.any_trip(sector)
        self._searches_left -= not trips
        return complete and not trips

    def _heads_in(self, people: People, regime: Regime) -> int:
        key = id(people), regime
        if key not in self._heads:
            self._heads[key] = int((people & self._crews.members[regime]).sum())
        return self._heads[key]

    def _too_few(self, want: _Want, able: int, ends: Sequence[DeadEnd]) -> tuple[object, Shortage]:
        """Its text leaves `{flights}` to be filled in, once the flights that are alike are known."""
        if ends and not able and all(end.kind == "too_long" for end in ends):
            sentence, ends = _TOO_LONG, [min(ends, key=lambda end: end.over)]
        elif ends:
            sentence = _FEW_IN_REACH if able else _OUT_OF_REACH
        else:
            sentence = _TOO_FEW if able else _NOBODY
        role = want.seats.role
        text = sentence.format(
            role=role,
            flights=_FLIGHTS,
            needs=" + ".join(sorted(want.needs)),
            needed=want.count,
            available=able,
            cause=ends[0].text if ends else "",
        )
        if len(ends) > 1:
            text = _OTHER_BASES.format(shortage=text)
        rules = tuple(dict.fromkeys(end.rule for end in ends if end.rule))
        shortage = Shortage(
            (want.seats,), (role,), "people", want.count, able, want.count - able, rules, text
        )
        return (text, want.seats.shift if ends else ""), shortage

    @cached_property
    def _adrift_until(self) -> NDArray[np.float64]:
        """Until when history or pins may put each person where no legal trip from their base would."""
        plan, crews = self._plan, self._crews
        until = np.full(len(plan.people), -np.inf)
        if not any(row.kind.is_leg for row in (*plan.history, *plan.pins)):
            return until
        lines = list(Placement(plan, plan.pins).lines.values())
        for regime, members in crews.members.items():
            for person in np.flatnonzero(members).tolist():
                for trip in lines[person].trips:
                    if not _is_sound(trip, regime):
                        is_over = trip.is_past and trip.sectors[-1].leg.flight.destination == regime.base
                        until[person] = max(
                            until[person], trip.end + regime.parting + DAY if is_over else np.inf
                        )
        return until

    def _at_once(self, wants: Sequence[_Want]) -> Iterator[Shortage]:
        """The busiest moment of each day. Nobody is on two legs that leave less than a connection between."""
        wait = self._plan.flying.min_connection_minutes
        departs = np.array([want.leg.departure for want in wants])
        frees = np.array([want.leg.arrival + wait for want in wants])
        counts = np.array([want.count for want in wants])
        by_end = np.argsort(frees)
        landed = np.concatenate([[0], np.cumsum(counts[by_end])])[
            np.searchsorted(frees[by_end], departs, "right")
        ]
        aloft = np.cumsum(counts) - landed
        days = (departs - self._crews.calendar.minute(0)) // DAY
        for day in np.unique(days):
            moment = departs[np.argmax(np.where(days == day, aloft, 0))]
            together = [
                wants[index] for index in np.flatnonzero((departs <= moment) & (moment < frees)).tolist()
            ]
            needed, available = sum(want.count for want in together), int(_pool(together).sum())
            if needed > available:
                text = _AT_ONCE.format(
                    roles=_roles(together),
                    flights=listing(want.seats.shift for want in together),
                    needed=needed,
                    available=available,
                )
                yield self._shortage(
                    together, Shortage((), (), "people", needed, available, needed - available, (), text)
                )

    def _hours(self, wants: Sequence[_Want]) -> Iterator[Shortage]:
        """Each hour on a leg is an hour of block time, of credit and of duty, on the day of its report."""
        days, midnight = self._plan.days, self._crews.calendar.minute
        lengths = {min(days, rule.days or days) for rule, _ in self._caps}
        departures = [want.leg.departure for want in wants]
        for length in sorted(lengths | {days} if lengths else ()):
            for first in range(days - length + 1):
                opens, closes = midnight(first), midnight(first + length)
                near = wants[bisect_left(departures, opens) : bisect_left(departures, closes + DAY)]
                if inside := [want for want in near if self._reports_within(want.leg, opens, closes)]:
                    yield from self._over_the_caps(inside, length, opens, closes)

    def _over_the_caps(
        self, wants: Sequence[_Want], days: int, opens: int, closes: int
    ) -> Iterator[Shortage]:
        pool = _pool(wants)
        caps = [
            (rule, np.where(bound, self._room(rule, days, opens, closes), np.inf)[pool])
            for rule, bound in self._caps
        ]
        least = np.min([cap for _, cap in caps], axis=0)
        minutes = [want.leg.arrival - want.leg.departure for want in wants]
        counts = [want.count for want in wants]
        needed, available = int(np.dot(minutes, counts)), float(np.floor((least + TOLERANCE) * HOUR).sum())
        if needed > available:
            rules = [rule for rule, cap in caps if (cap == least).any()]
            text = TOO_MUCH.format(
                roles=_roles(wants),
                needed=_FLYING.format(hours=format_hours(needed / HOUR)),
                rules=listing(rule_name(rule.kind, rule.label) for rule in rules),
                people=int(pool.sum()),
                available=_HOURS.format(hours=format_hours(available / HOUR)),
            )
            short = fewest_seats(needed - int(available), minutes, counts)
            labels = tuple(dict.fromkeys(rule.label for rule in rules))
            yield self._shortage(
                wants, Shortage((), (), "hours", needed / HOUR, available / HOUR, short, labels, text)
            )

    @cached_property
    def _caps(self) -> list[tuple[MaxHours, People]]:
        rules = (rule for rule in self._plan.rules if isinstance(rule, MaxHours) and rule.is_hard)
        return [(rule, self._crews.mask(rule.bound(self._plan))) for rule in rules]

    def _room(self, rule: MaxHours, days: int, opens: int, closes: int) -> NDArray[np.float64]:
        """The hours that a rule leaves each person within a span of days."""
        windows = math.ceil(days / (rule.days or days))
        room = np.full(len(self._plan.people), rule.hours * windows, dtype=np.float64)
        # Pins that overfill one window take nothing from the next.
        for row in self._pinned if windows == 1 else ():
            if self._reports_within(leg := self._plan.timetable.leg_of(row), opens, closes):
                room[self._crews.number[row.person]] -= leg.hours
        return np.maximum(0, room)

    def _reports_within(self, leg: Leg, opens: int, closes: int) -> bool:
        """Whether every duty that the leg might be part of does."""
        longest, first_report, lead = self._reach
        return max(leg.arrival - longest, first_report) >= opens and leg.departure - lead < closes

    @cached_property
    def _reach(self) -> tuple[float, int, int]:
        """The longest from a report to an arrival, the first report of all, and the shortest lead."""
        flying = self._plan.flying
        leads = flying.report_base_minutes, flying.report_away_minutes
        longest = max(regime.longest_fdp(None) for regime in self._crews.members)
        # A pin may break the limits of a duty.
        longest = longest if np.all(self._adrift_until < self._crews.calendar.minute(0)) else math.inf
        return longest, self._plan.timetable.legs[0].departure - max(leads), min(leads)

    def _shortage(self, wants: Sequence[_Want], figures: Shortage) -> Shortage:
        seats = tuple(sorted((want.seats for want in wants), key=lambda seats: seats.date))
        is_pinned = any(seats[0].date <= date <= seats[-1].date for date in self._pinned_dates)
        return replace(
            figures,
            seats=seats,
            roles=tuple(dict.fromkeys(each.role for each in seats)),
            text=BESIDE_PINS.format(shortage=figures.text) if is_pinned else figures.text,
        )


def _is_sound(trip: Trip, regime: Regime) -> bool:
    """Whether the search for trips would allow it, were it not history."""
    sectors = [sector._replace(past=False) for sector in trip.sectors]
    legs, wait = [sector.leg for sector in sectors], regime.flying.min_connection_minutes
    return (
        legs[0].flight.origin == regime.base == legs[-1].flight.destination
        and all(
            before.flight.destination == after.flight.origin and before.arrival + wait <= after.departure
            for before, after in pairwise(legs)
        )
        and not any(regime.breaches(sectors))
    )


def _by_need(wants: Sequence[_Want]) -> Iterator[list[_Want]]:
    """The seats that ask for each qualification, for each set of them that some seat does, and all."""
    sets = dict.fromkeys(want.needs for want in wants)
    singles = (frozenset({name}) for needs in sets for name in sorted(needs))
    kinds = (frozenset(own for own in sets if needs <= own) for needs in (*sets, *singles, frozenset[str]()))
    return ([want for want in wants if want.needs in kind] for kind in dict.fromkeys(kinds) if kind)


def _pool(wants: Iterable[_Want]) -> People:
    return reduce(np.logical_or, {id(want.may): want.may for want in wants}.values())


def _roles(wants: Sequence[_Want]) -> Text:
    """With the ratings that all of them ask for."""
    shared = sorted(frozenset.intersection(*(want.leg.flight.qualifications for want in wants)))
    return listing(" + ".join([want.seats.role, *shared]) for want in wants)


def _together(alike: Sequence[Shortage]) -> Shortage:
    """One shortage for seats that fall short in the same way, as those of a daily flight do."""
    seats = tuple(sorted((seats for each in alike for seats in each.seats), key=lambda seats: seats.date))
    flights, text = listing(each.shift for each in seats), alike[0].text
    return replace(
        alike[0],
        seats=seats,
        roles=tuple(dict.fromkeys(each.role for each in seats)),
        needed=sum(each.needed for each in alike),
        available=sum(each.available for each in alike),
        open=sum(each.open for each in alike),
        text=Text(text.en.replace(_FLIGHTS, flights.en), text.zh.replace(_FLIGHTS, flights.zh)),
    )
