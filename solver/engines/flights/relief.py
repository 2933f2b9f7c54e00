"""Relief crew for duties of several legs.

A leg always has the crew that it needs by itself. Seats beyond those are added only where no trip could
take a leg otherwise, since each is one more seat to fill.
"""

import math
from collections.abc import Sequence
from dataclasses import replace

import numpy as np

from solver.engines.arrays import Bools
from solver.engines.flights.holding import holding
from solver.engines.flights.network import Networks
from solver.engines.flights.pieces import Trips, no_trips
from solver.engines.flights.places import FLAG_BITS, NONE
from solver.engines.flights.pools import Pools
from solver.engines.flights.pricing import Pricer, Prices
from solver.engines.flights.problem import Problem
from solver.engines.flights.program import FEATURES
from solver.objectives import Objective
from solver.plan.crewing import leg_seats
from solver.plan.duties import Line, Seats, seats_of
from solver.plan.holds import HeldDays
from solver.plan.model import Kind, Plan, Roster
from solver.plan.placement import Placement
from solver.rules.gauges import Feature

_MOST_PASSES = 30


def problem_with_relief(plan: Plan, objectives: Sequence[Objective], held: HeldDays | None = None) -> Problem:
    problem = holding(Problem(plan, objectives), held)
    if not len(problem.program.crews):
        return problem
    pools = Pools(problem)
    wanted = (problem.program.crews[:, :, 0] != NONE).any(axis=0) & (
        problem.places.need > problem.fill(problem.fixed)
    )
    _cover(pools, Networks(pools), wanted)
    if not wanted.any():
        return problem
    trips = _cover(pools, Networks(pools, may_add_crew=True), wanted)
    return holding(Problem(plan, objectives, _seats_for(pools, trips)), held) if len(trips.pool) else problem


def _cover(pools: Pools, networks: Networks, wanted: Bools) -> Trips:
    """Short trips that take wanted places; those are wanted no more."""
    features, days, found = np.zeros(FEATURES), np.zeros(len(pools.problem.days)), no_trips()
    features[[Feature.AWAY, Feature.DUTY_HOURS]] = 1e-4
    is_seat = pools.problem.places.table["operated"]
    for pool, network in enumerate(networks.of_pool):
        pricer = Pricer(pools, pool, network)
        for _ in range(_MOST_PASSES):
            # Any other leg is taken as a passenger, which asks for no relief.
            charges = np.where(wanted, -1.0, np.where(is_seat, math.inf, 0.01))
            trips, values, _ = pricer.cheapest(Prices(charges, features, days), len(wanted), 0)
            chosen = []
            for trip in trips[np.argsort(values)]:
                if wanted[places := trip[trip >= 0] >> FLAG_BITS].any():
                    wanted[places] = False
                    chosen.append(trip)
            if not chosen:
                break
            found = found.joined(Trips(np.array(chosen), np.full(len(chosen), pool)))
    return found


def _seats_for(pools: Pools, trips: Trips) -> list[Seats]:
    """The plan's seats if someone flew each of the trips."""
    problem, plan = pools.problem, pools.problem.plan
    placed = Placement(plan, plan.pins)
    lines: dict[str, Line] = dict(placed.lines)
    for items, pool in zip(*trips, strict=True):
        person = plan.people[pools.members[pool][0]]
        rows = [problem.places.row_of(person.id, place) for place in items[items >= 0] >> FLAG_BITS]
        duties = placed.line_of(person, rows).duties
        lines[person.id] = replace(lines[person.id], duties=lines[person.id].duties + duties)
    return [*seats_of(plan), *leg_seats(plan, lines)]


def without_idle_relief(problem: Problem, roster: Roster) -> Roster:
    """If nobody flies the duty that called for a relief seat, whoever took that seat is a passenger."""
    if not len(problem.program.crews):
        return roster
    rows, given = list(roster), {*problem.plan.pins, *problem.plan.history}
    while True:
        placed = Placement(problem.plan, rows)
        idle = set()
        for key, seated in placed.seated.items():
            extra = len(seated) - (placed.seats[key].count if key in placed.seats else 0)
            free = [row for row in seated if row.kind is Kind.FLIGHT and row not in given]
            idle.update(free[: max(0, extra)])
        if not idle:
            return tuple(rows)
        rows = [replace(row, kind=Kind.DEADHEAD, role="") if row in idle else row for row in rows]
