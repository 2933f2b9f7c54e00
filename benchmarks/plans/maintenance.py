"""A week of line maintenance. Sizes, ranks and rules are the study's; demand and people are made up."""

import datetime as dt
from collections import Counter
from collections.abc import Iterator, Sequence
from random import Random

from solver import Absence, Certification, Demand, Person, Plan, Shift
from solver.objectives import Cost, Headcount, SquadImbalance
from solver.rules import KeepApart, MaxShifts, MinRest, MinShifts, OneShiftPerDay

_DAYS = [dt.date(2027, 3, 1) + dt.timedelta(day) for day in range(7)]
# People, skill and hourly cost. The cost is a weight that makes seniors the first choice.
_RANKS = {"senior": (301, 3, 10), "intermediate": (182, 2, 20), "junior": (217, 1, 30)}
_SQUADS, _SQUAD_SIZE = 490, 4
_TRAINEES, _ON_LEAVE, _PAIRS_APART = 100, 70, 12
_TYPES = ("A321", "A330", "A350", "B738", "B777", "B787")
# How often each shift, and each set of certificates, is called for.
_SHIFT_ODDS = {"E": 2, "L": 2, "N": 1}
_WORK_ODDS = dict.fromkeys(_TYPES, 5) | {"A330;A350": 2, "B777;B787": 2}
_SHARE_LAPSING = 0.08


def week(scale: int) -> Plan:
    random = Random("maintenance")
    demand = tuple(_demand(scale, random))
    ranks = [
        (rank, skill, cost) for rank, (count, skill, cost) in _RANKS.items() for _ in range(count * scale)
    ]
    people = tuple(
        Person(f"M{number:04}", rank=rank, skill=skill, hourly_cost=cost)
        for number, (rank, skill, cost) in enumerate(ranks, 1)
    )
    ids = [person.id for person in people]
    # Pairs among those who are seldom called on would constrain nothing.
    experienced = [person.id for person in people if person.rank != "junior"]
    apart = random.sample(experienced, 2 * _PAIRS_APART * scale)
    return Plan(
        name=f"Line maintenance, {len(people)} technicians",
        start=_DAYS[0],
        days=len(_DAYS),
        timezone="Asia/Taipei",
        people=people,
        shifts=(
            Shift("E", 6 * 60, 14 * 60, "Early"),
            Shift("L", 14 * 60, 22 * 60, "Late"),
            Shift("N", 22 * 60, 30 * 60, "Night", night=True),
            Shift("TR", 9 * 60, 17 * 60, "Training", training=True),
        ),
        demand=demand,
        rules=(
            OneShiftPerDay(),
            MinRest(hours=16),
            MaxShifts(count=5, shifts=tuple(_SHIFT_ODDS)),
            MinShifts(count=1, shifts=("TR",), people=tuple(sorted(random.sample(ids, _TRAINEES * scale)))),
            *(KeepApart(people=pair) for pair in zip(apart[::2], apart[1::2], strict=True)),
        ),
        objectives=(Headcount(), Cost(), SquadImbalance()),
        certifications=tuple(_certifications(people, random)),
        absences=tuple(_leave(who, random) for who in sorted(random.sample(ids, _ON_LEAVE * scale))),
    )


def _demand(scale: int, random: Random) -> Iterator[Demand]:
    def draw(odds: dict[str, int]) -> list[str]:
        return random.choices(list(odds), list(odds.values()), k=_SQUADS)

    squads = Counter(zip(random.choices(_DAYS, k=_SQUADS), draw(_SHIFT_ODDS), draw(_WORK_ODDS), strict=True))
    for (day, shift, work), count in sorted(squads.items()):
        yield Demand(day, shift, count * scale, f"senior;{work}", squad=_SQUAD_SIZE)


def _certifications(people: Sequence[Person], random: Random) -> Iterator[Certification]:
    for person in people:
        held = {"senior": 3, "intermediate": random.randint(1, 2), "junior": 0}[person.rank]
        for aircraft in random.sample(_TYPES, held):
            # A few lapse just before the week, or in it.
            left = random.randint(-2, 6) if random.random() < _SHARE_LAPSING else random.randint(30, 700)
            yield Certification(person.id, aircraft, valid_until=_DAYS[0] + dt.timedelta(left))


def _leave(person: str, random: Random) -> Absence:
    length = random.randint(1, 4)
    first = random.randrange(len(_DAYS) - length + 1)
    return Absence(person, _DAYS[first], _DAYS[first + length - 1], "leave")
