"""Trips and shifts as the pieces of which lines are made."""

from typing import NamedTuple

import numpy as np

from solver.engines.arrays import Bools, Ints
from solver.engines.flights.places import FLAG_BITS, LOCKED, NONE
from solver.engines.flights.problem import UNKNOWN, Lines, Problem

MOST_TRIP_LEGS = 32


class Trips(NamedTuple):
    """Each row of `items` is a trip or a shift for someone in its `pool`."""

    items: Lines
    pool: Ints

    def select(self, chosen: Ints | Bools) -> "Trips":
        return Trips(self.items[chosen], self.pool[chosen])

    def joined(self, other: "Trips") -> "Trips":
        return Trips(np.vstack([self.items, other.items]), np.concatenate([self.pool, other.pool]))


def no_trips() -> Trips:
    return Trips(np.zeros((0, MOST_TRIP_LEGS), dtype=np.int64), np.zeros(0, dtype=np.int64))


def fingerprints(trips: Trips) -> Ints:
    """Equal for equal trips, and all but surely for no others."""
    mixed = (np.column_stack([trips.pool, trips.items]) + 2).astype(np.uint64)
    mixed *= np.cumprod(np.full(mixed.shape[1], 0x9E3779B97F4A7C15, dtype=np.uint64))
    found: Ints = (mixed ^ (mixed >> np.uint64(29))).sum(axis=1).view(np.int64)
    return found


def days_of(problem: Problem, trips: Lines) -> tuple[Ints, Ints]:
    """The first and last working day of each, for someone who starts it at base."""
    table = problem.places.table
    first = trips[:, 0] >> FLAG_BITS
    last = trips[np.arange(len(trips)), (trips >= 0).sum(axis=1) - 1] >> FLAG_BITS
    leg = table["leg"][first]
    opens = np.where(leg == NONE, table["first_day"][first], problem.places.reports["day"][2 * leg + 1])
    return opens.astype(np.int64), table["release_day"][last].astype(np.int64)


class Pieces:
    """Lines cut at base. A piece is `locked` if it has history or a pin, or is too long to handle."""

    def __init__(self, problem: Problem, lines: Lines) -> None:
        self._lines, table, people = lines, problem.places.table, problem.world.people
        self._person, self._column = np.nonzero(lines >= 0)
        items = lines[self._person, self._column]
        place, owner = items >> FLAG_BITS, self._person
        leg, end = table["leg"][place], table["end"][place]
        rested = problem.places.reports["time"][2 * leg[1:] + 1] - end[:-1] - problem.world.setting["release"]
        at_base = table["destination"][place[:-1]] == people["base"][owner[:-1]]
        opens = np.ones(len(items), dtype=bool)
        opens[1:] = (owner[1:] != owner[:-1]) | (leg[:-1] == NONE) | (leg[1:] == NONE)
        opens[1:] |= at_base & (rested >= people["parting"][owner[1:]])
        self._piece, first = np.cumsum(opens) - 1, np.flatnonzero(opens)
        sizes = np.diff([*first, len(items)])
        self.person, self.start, self.end = owner[first], table["start"][place[first]], end[first + sizes - 1]
        self.first_day = days_of(problem, items[first, None])[0]
        self.last_day = table["release_day"][place[first + sizes - 1]]
        self.locked = (np.bincount(self._piece, items & LOCKED, len(first)) > 0) | (sizes > MOST_TRIP_LEGS)
        self.items = np.full((len(first), MOST_TRIP_LEGS), NONE)
        rank = np.arange(len(items)) - first[self._piece]
        fits = rank < MOST_TRIP_LEGS
        self.items[self._piece[fits], rank[fits]] = items[fits]

    def without(self, dropped: Bools) -> Lines:
        kept = ~dropped[self._piece]
        person, lines = self._person[kept], np.full_like(self._lines, NONE)
        lines[person, np.arange(len(person)) - np.searchsorted(person, person)] = self._lines[
            person, self._column[kept]
        ]
        return lines


def working_days(problem: Problem, lines: Lines) -> Bools:
    """By person and day."""
    pieces, changes = Pieces(problem, lines), np.zeros((len(lines), len(problem.days) + 1), dtype=np.int64)
    np.add.at(changes, (pieces.person, pieces.first_day - problem.days.start), 1)
    np.add.at(changes, (pieces.person, pieces.last_day + 1 - problem.days.start), -1)
    found: Bools = changes.cumsum(axis=1)[:, :-1] > 0
    return found


def usual_onward(problem: Problem, lines: Lines) -> Ints:
    """By leg, where most of those who operate it go next in their duty; see `World.onward`."""
    table, people = problem.places.table, problem.world.people
    person, column = np.nonzero((lines >= 0) & table["operated"][lines >> FLAG_BITS])
    place = lines[person, column] >> FLAG_BITS
    following = np.pad(lines, ((0, 0), (0, 1)), constant_values=NONE)[person, column + 1] >> FLAG_BITS
    onward = np.where(following >= 0, table["leg"][following], NONE)
    report = problem.places.reports["time"][
        2 * onward + (table["origin"][following] == people["base"][person])
    ]
    onward[report - table["end"][place] - problem.world.setting["release"] >= people["parting"][person]] = (
        NONE
    )
    legs = len(problem.places.legs)
    pairs, pair = np.unique(
        table["leg"][place].astype(np.int64) * (legs + 1) + onward + 1, return_inverse=True
    )
    # Ties go to the role that is listed first, so that they all fall the same way.
    votes = np.bincount(pair, 1 + 0.01 * (table["leg"][place - 1] != table["leg"][place]), len(pairs))
    leg, usual = np.divmod(pairs[np.argsort(votes, kind="stable")], legs + 1)
    found = np.full(legs, UNKNOWN)
    found[leg] = usual - 1
    return found
