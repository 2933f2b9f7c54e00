"""A proof that seats stay open, and how such proofs add up."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Sequence
from dataclasses import dataclass
from typing import Literal

from solver.plan.duties import Seats
from solver.text import Language, Text

Unit = Literal["people", "duties", "days", "hours"]

TOO_MUCH = Text(
    "{roles}: {needed} needed, but under {rules} the {people} qualified can give only {available}",
    "{roles}：需要 {needed}，但依{rules}，具資格的 {people} 人至多只能提供 {available}",
)
BESIDE_PINS = Text("{shortage} (beyond the pins)", "{shortage}（已扣除固定勤務）")


@dataclass(frozen=True)
class Shortage:
    """A proof that at least `open` seats among `seats` stay open in every legal roster with the pins.

    They need `needed` of the `unit`, and those who may take them can give `available`.
    `rules` names the rules that hold a total down, or that keep people from a flight.
    """

    seats: tuple[Seats, ...]
    roles: tuple[str, ...]
    unit: Unit
    needed: float
    available: float
    open: int
    rules: tuple[str, ...]
    text: Text

    @property
    def date(self) -> dt.date:
        return self.seats[0].date

    @property
    def last_date(self) -> dt.date:
        return self.seats[-1].date

    def message(self, language: Language = "en") -> str:
        """What falls short, as a sentence that leaves out the dates."""
        return self.text.say(language)


def least_open(proofs: Iterable[Shortage]) -> int:
    """How many seats the shortages prove open between them, with none counted twice."""
    counted: set[Seats] = set()
    total = 0
    for shortage in sorted(proofs, key=lambda shortage: -shortage.open):
        if counted.isdisjoint(shortage.seats):
            counted.update(shortage.seats)
            total += shortage.open
    return total


def fewest_seats(deficit: int, weights: Sequence[int], need: Sequence[int]) -> int:
    """How many seats, heaviest first, it takes to weigh as much as the deficit."""
    count = 0
    for weight, seats in sorted(zip(weights, need, strict=True), reverse=True):
        taken = min(seats, max(0, -(-deficit // weight)))
        count, deficit = count + taken, deficit - taken * weight
    return count


def distinct(found: Iterable[Shortage]) -> list[Shortage]:
    """The worst of those that overlap in one cause, and only if it says more than simpler ones within it."""
    kept: list[tuple[Shortage, frozenset[Seats]]] = []
    covered: dict[object, set[Seats]] = defaultdict(set)
    for shortage in sorted(found, key=lambda s: (bool(s.rules), len(s.roles) > 1, -s.open, len(s.seats))):
        seats = frozenset(shortage.seats)
        alike = covered[shortage.rules, shortage.roles if len(shortage.roles) == 1 else None]
        if alike.isdisjoint(seats) and shortage.open > least_open(s for s, own in kept if own <= seats):
            alike |= seats
            kept.append((shortage, seats))
    return [shortage for shortage, _ in kept]
