"""What rules lower to. Engines know these shapes, and no rule.

People are numbered by their place in the plan, and facts as in `Tasks`.
"""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from enum import IntEnum


@dataclass(frozen=True)
class Limit:
    """The weights of the facts that hold (see `Tasks`) add up to at most `most`.

    With `when`, the limit binds only if that fact holds. Its excess is how far the sum is over.
    """

    weights: Mapping[int, float]
    most: float
    when: int | None = None

    def times(self, factor: float) -> "Limit":
        """The same limit, with that many times the excess."""
        weights = {fact: weight * factor for fact, weight in self.weights.items()}
        return Limit(weights, self.most * factor, self.when)


@dataclass(frozen=True)
class Level:
    """A level carried from step to step, starting at 0 and never below it.

    Each step adds the weights of its tasks that are done and takes off `drain`. From step
    `first_limited` on, the level is at most `most`. Its excess adds up how far each of those is over.
    """

    steps: Sequence[Mapping[int, float]]
    drain: float
    most: float
    first_limited: int


Primitive = Limit | Level


@dataclass(frozen=True)
class OnLines:
    """Primitives that bind each of the people in `rates`."""

    primitives: Sequence[Primitive]
    rates: Mapping[int, float]


class Form(IntEnum):
    """A group's excess: how far its highest measure, or its highest less its lowest, is over the width;
    or how far, in all, its measures lie beyond the width from their mean."""

    HIGHEST = 0
    RANGE = 1
    BAND = 2


@dataclass(frozen=True)
class Spread:
    """How unevenly each of some disjoint groups shares a measure. The groups' excesses add up.

    A person's measure is their scale (1) times the weights of their facts, plus their offset (0).
    """

    form: Form
    weights: Mapping[int, float]
    groups: Sequence[Sequence[int]]
    width: float = 0
    scales: Sequence[float] | None = None
    offsets: Sequence[float] | None = None
    rate: float = 1


@dataclass(frozen=True)
class Apart:
    """No two of `people` share a squad. Its excess is each of them in a squad beyond the first."""

    people: Sequence[int]
    rate: float = 1


# A hard rule's terms may have no excess. In an objective, each unit of excess costs its rate.
Term = OnLines | Spread | Apart


def weigh(terms: Iterable[tuple[int, float]]) -> dict[int, float]:
    """Weights by fact, adding up those of a fact that comes twice."""
    weights: dict[int, float] = defaultdict(float)
    for fact, weight in terms:
        weights[fact] += weight
    return dict(weights)


def at_most(count: int, facts: Iterable[int], when: int | None = None) -> Limit:
    return Limit(weigh((fact, 1) for fact in facts), count, when)


def at_least(least: float, weights: Mapping[int, float]) -> Limit:
    return Limit({fact: -weight for fact, weight in weights.items()}, -least)


def never(holding: Sequence[int], failing: Sequence[int], when: int | None = None) -> Limit:
    """Forbid that all of `holding` hold while all of `failing` fail."""
    terms = [*((fact, 1) for fact in holding), *((fact, -1) for fact in failing)]
    return Limit(weigh(terms), len(holding) - 1, when)


def no_overlap(spans: Iterable[tuple[float, float]]) -> Iterator[Limit]:
    """Given a half-open span for each task, one limit for each largest set that overlaps."""
    events = sorted(
        event
        for task, (start, end) in enumerate(spans)
        if start < end
        for event in ((start, True, task), (end, False, task))
    )
    running: set[int] = set()
    growing = False
    for _, opens, task in events:
        if opens:
            running.add(task)
        else:
            if growing:
                yield at_most(1, running)
            running.remove(task)
        growing = opens
