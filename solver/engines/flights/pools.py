"""People whom trip planning need not tell apart, and what each pool can do in all."""

import math
from collections.abc import Iterator
from typing import NamedTuple

import numpy as np

from solver.engines.arrays import Bools, Floats, Ints, ints
from solver.engines.flights.judging import STRICT, judge_lines
from solver.engines.flights.pieces import MOST_TRIP_LEGS, Trips
from solver.engines.flights.places import FLAG_BITS, NONE, Records
from solver.engines.flights.problem import Judged, Lines, Problem
from solver.engines.flights.program import FEATURES, HARD, Op
from solver.engines.flights.tracing import new_trace

_SHAPE_TRIPS = Op.REST, Op.DUTY_CAP, Op.DUTY_CHOICE, Op.TRIP_CAP


class Cap(NamedTuple):
    """A pool's amount over the period is at most `bound`, or for a `minimum` at least.

    `rate` is what each unit beyond costs in `tier`. `is_implied` if every roster keeps or pays for it;
    otherwise it is an estimate.
    """

    amount: int
    bound: float
    minimum: bool
    tier: int
    rate: float
    is_implied: bool


class Pools:
    """People share a pool if they share a base, skills, the rules that shape a trip, and fairness groups.

    Each pool has a stand-in: someone with an empty line, who is never absent and keeps the common rules.
    """

    def __init__(self, problem: Problem) -> None:
        self.problem = problem
        world, program = problem.world, problem.program
        held = np.asarray(world.skills_held.any(axis=2))
        shaping, movable = np.isin(program.gauges["op"], _SHAPE_TRIPS), problem.movable
        numbers: dict[object, int] = {}
        self.of_person = ints(
            numbers.setdefault(
                (
                    world.people[["base", "parting"]][person].item(),
                    held[person].tobytes(),
                    movable[person],
                    problem.spreads.group[:, person].tobytes(),
                    (own := self._entries(person)["gauge"])[shaping[own]].tobytes(),
                ),
                len(numbers),
            )
            for person in range(problem.people)
        )
        self.members = [np.flatnonzero(self.of_person == pool) for pool in range(len(numbers))]
        self.entries = [
            np.concatenate([self._entries(p) for p in members.tolist()]) for members in self.members
        ]
        self.common = [self._common(pool) for pool in range(len(self))]

        people = world.people[[members[0] for members in self.members]]
        people["faults"] = people["gaps"] = people["has_absence"] = 0
        skills = np.array([world.skills_held[members].any(axis=0) for members in self.members])
        self.world = world._replace(people=people, skills_held=skills)
        first_entry = np.cumsum([0, *map(len, self.common)])
        self.program = program._replace(first_entry=first_entry, entries=np.concatenate(self.common))
        # By pool and day: whether it is held for all of them.
        self.held = np.array([problem.held[members].all(axis=0) for members in self.members])
        has_free_day = np.array([[not days.all()] for days in self.held])
        self.eligible = np.array([self._eligible(own) for own in skills]) & has_free_day

    def __len__(self) -> int:
        return len(self.members)

    def _entries(self, person: int) -> Records:
        program = self.problem.program
        return program.entries[program.first_entry[person] : program.first_entry[person + 1]]

    def _common(self, pool: int) -> Records:
        _, first, counts = np.unique(self.entries[pool]["gauge"], return_index=True, return_counts=True)
        common = self.entries[pool][np.sort(first[counts == len(self.members[pool])])]
        common["allowance"] = 0
        return common

    def _eligible(self, held: Bools) -> Bools:
        """By place."""
        table, offset = self.problem.places.table, self.problem.days.start
        lapses = np.pad(np.cumsum(~held, axis=1), ((0, 0), (1, 0)))
        skill, first, last = table["skill"], table["first_day"] - offset, table["last_day"] - offset
        qualified: Bools = (lapses[skill, last + 1] == lapses[skill, first]) | (skill == NONE)
        return qualified & (self.problem.places.room > 0)

    def shaping(self, pool: int) -> Records:
        common = self.common[pool]
        return common[np.isin(self.program.gauges["op"][common["gauge"]], _SHAPE_TRIPS)]

    def judge(self, trips: Lines, pools: Ints, mode: int = STRICT) -> Judged:
        """Each trip alone on the line of its pool's stand-in."""
        judged = Judged(np.zeros((len(trips), self.problem.tiers)), np.zeros((len(trips), FEATURES)))
        trace = new_trace(self.world, trips.shape[1])
        judge_lines(self.world, self.program, trace, pools, np.ascontiguousarray(trips), mode, *judged)
        return judged

    def shifts(self, among: Bools) -> Trips:
        """Each of those places that is a shift, for each pool that may take it.

        Training is left out unless a minimum or a wish names it: it is no way to even out hours.
        """
        table, gauges = self.problem.places.table, self.program.gauges
        asking = gauges["amount"][
            (gauges["minimum"] | (gauges["op"] == Op.WISH)) & (gauges["amount"] != NONE)
        ]
        is_named = (self.program.weights[asking] > 0).any(axis=0)[FEATURES + table["shift"]]
        pool, place = np.nonzero(
            self.eligible & among & (table["leg"] == NONE) & (is_named | ~table["training"])
        )
        items = np.full((len(pool), MOST_TRIP_LEGS), NONE)
        items[:, 0] = place << FLAG_BITS
        return Trips(items, pool)

    def present(self) -> Ints:
        """By pool and day, how many are not absent and hold some skill."""
        world = self.problem.world
        able = ~world.absent & world.skills_held.any(axis=1)
        return np.array([able[members].sum(axis=0) for members in self.members])

    def rates(self, pool: int, weights: Floats, *, least: bool = False) -> Floats:
        """What one of each feature, shift and skill costs its average member, or its cheapest."""
        program, entries = self.program, self.entries[pool]
        found = np.zeros(program.weights.shape[1])
        for number in np.unique(entries["gauge"][_is_linear(program.gauges)[entries["gauge"]]]):
            gauge, given = program.gauges[number], entries["rate"][entries["gauge"] == number]
            rates = np.pad(given, (0, len(self.members[pool]) - len(given)))
            found += (
                weights[gauge["tier"]]
                * (rates.min() if least else rates.mean())
                * program.weights[gauge["amount"]]
            )
        return found

    def caps(self, pool: int) -> Iterator[Cap]:
        """Convex charges add up to at least the charge on the sum, so these bound the members'."""
        gauges, entries, size = self.program.gauges, self.entries[pool], len(self.members[pool])
        for entry in self.common[pool]:
            gauge = gauges[entry["gauge"]]
            rate = entries["rate"][entries["gauge"] == entry["gauge"]].min()
            if gauge["op"] == Op.TOTAL and gauge["tier"] != HARD and not _is_linear(gauge) and rate > 0:
                yield Cap(gauge["amount"], gauge["bound"] * size, gauge["minimum"], gauge["tier"], rate, True)
        yield from self._hard_caps(pool)

    def _hard_caps(self, pool: int) -> Iterator[Cap]:
        program, members, period = self.program, self.members[pool], self.problem.plan.days
        entries = self.entries[pool]
        owners = np.repeat(np.arange(len(members)), np.diff(self.problem.program.first_entry)[members])
        gauges = program.gauges[entries["gauge"]]
        is_total, is_hard = gauges["op"] == Op.TOTAL, gauges["tier"] == HARD
        pro_rata = np.maximum(1, period / np.maximum(1, gauges["days"]))
        bounds = np.where(is_total, gauges["bound"] + entries["allowance"], gauges["bound"] * pro_rata)
        for chosen, is_implied in ((is_total, True), (gauges["op"] == Op.WINDOW, False)):
            for amount in np.unique(gauges["amount"][chosen & is_hard]):
                most, own = np.full(len(members), math.inf), chosen & is_hard & (gauges["amount"] == amount)
                np.minimum.at(most, owners[own], bounds[own])
                if most.sum() < math.inf:
                    yield Cap(amount, most.sum(), False, HARD, math.inf, is_implied)


def _is_linear(gauges: Records) -> Bools:
    found: Bools = (gauges["op"] == Op.TOTAL) & (gauges["bound"] == 0) & ~gauges["minimum"]
    found &= gauges["tier"] != HARD
    return found
