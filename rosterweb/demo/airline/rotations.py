"""Each aircraft's week: the rounds that it flies from its base, one after another."""

import datetime as dt
from collections.abc import Iterable, Iterator, Mapping
from dataclasses import dataclass, replace
from itertools import count
from random import Random

from rosterweb.demo.airline.network import A320, HUB, LONG_HAUL, REGIONAL, AircraftType, Destination
from rosterweb.demo.clock import TIMEZONE, minutes
from solver.plan.time import DAY, HOUR, zone

_STEP = 5
_LAST_ARRIVAL = minutes("23:50")
# One in this many narrow-bodies of a base spends its nights abroad.
_NIGHT_STOPS = 3


@dataclass(frozen=True)
class Round:
    """Out and back on each of the `weekdays`. Times are minutes after that day's midnight in Taiwan.

    With `layover` the crew stay, and take the aircraft back on its next visit.
    """

    number: int
    destination: Destination
    weekdays: tuple[int, ...]
    leaves: int
    turns_back: int
    layover: bool = False

    @property
    def returns(self) -> int:
        return self.turns_back + self.destination.back


@dataclass(frozen=True)
class Aircraft:
    name: str
    type: AircraftType
    base: str
    rounds: tuple[Round, ...]


def fleet(narrow_bodies: Mapping[str, int], wide_bodies: int, random: Random) -> tuple[Aircraft, ...]:
    """The narrow-bodies are counted by base. All wide-bodies are at the hub."""
    planner, serials = _Planner(random), count(1)
    rotations = [
        *(planner.wide_body(index) for index in range(wide_bodies)),
        *(planner.narrow_body(base, index) for base, size in narrow_bodies.items() for index in range(size)),
    ]
    return tuple(
        Aircraft(f"{kind.name}-{next(serials):02}", kind, base, rounds) for kind, base, rounds in rotations
    )


_Rotation = tuple[AircraftType, str, tuple[Round, ...]]


class _Planner:
    def __init__(self, random: Random) -> None:
        self._random = random
        self._numbers = count(100, 2)
        self._served = dict.fromkeys(REGIONAL, 0)

    def wide_body(self, index: int) -> _Rotation:
        """Three long rounds a week, each home on the second morning, and a regional turn on that day."""
        visit, route = divmod(index, len(LONG_HAUL))
        kind, far = LONG_HAUL[route]
        weekdays = tuple((route + visit + day) % 7 for day in (0, 2, 4))
        turns_back = 2 * DAY + self._between("5:00", "6:30") - far.back
        leaves = min(turns_back - self._between("2:30", "4:00") - far.out, self._between("23:00", "23:55"))
        long = _on_one_date(Round(next(self._numbers), far, weekdays, leaves, turns_back, layover=True))
        ready = long.returns - 2 * DAY + self._between("2:00", "4:00")
        turn = self._turn(kind, tuple((day + 2) % 7 for day in weekdays), ready, leaves - 2 * HOUR)
        return kind, HUB, (long, turn) if turn else (long,)

    def narrow_body(self, base: str, index: int) -> _Rotation:
        """The same every day: turns from morning to night, or between the two legs of a night stop."""
        daily = tuple(range(7))
        if index % _NIGHT_STOPS != 1:
            return A320, base, tuple(self._turns(daily, self._between("6:30", "8:30"), _LAST_ARRIVAL))
        stop = self._least_served(place for place in REGIONAL if place.back <= 3 * HOUR)
        leaves, turns_back = self._between("19:00", "20:30"), DAY + self._between("7:00", "8:00")
        night = Round(next(self._numbers), stop, daily, leaves, turns_back, layover=True)
        return A320, base, (*self._turns(daily, night.returns - DAY + A320.turn, leaves - A320.turn), night)

    def _turns(self, weekdays: tuple[int, ...], ready: int, until: int) -> Iterator[Round]:
        while turn := self._turn(A320, weekdays, ready, until):
            yield turn
            ready = turn.returns + A320.turn + self._between("0:00", "0:40")

    def _turn(self, kind: AircraftType, weekdays: tuple[int, ...], leaves: int, until: int) -> Round | None:
        ground = kind.turn + self._between("0:00", "0:15")
        if not (near := [place for place in REGIONAL if leaves + place.out + ground + place.back <= until]):
            return None
        place = self._least_served(near)
        return Round(next(self._numbers), place, weekdays, leaves, leaves + place.out + ground)

    def _least_served(self, places: Iterable[Destination]) -> Destination:
        place = min(places, key=lambda place: (self._served[place], self._random.random()))
        self._served[place] += 1
        return place

    def _between(self, earliest: str, latest: str) -> int:
        return self._random.randrange(minutes(earliest), minutes(latest) + 1, _STEP)


def _on_one_date(long: Round) -> Round:
    """Held until summer time cannot carry it over midnight, or it would leave twice on one local date."""
    there = zone(long.destination.airport.timezone)
    midnights = [dt.datetime(2027, month, 1, tzinfo=zone(TIMEZONE)) for month in (1, 7)]
    while True:
        moments = [midnight + dt.timedelta(minutes=long.turns_back) for midnight in midnights]
        if len({moment.astimezone(there).date() - moment.date() for moment in moments}) == 1:
            return long
        long = replace(long, turns_back=long.turns_back + _STEP)
