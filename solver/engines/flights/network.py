"""Every legal flight duty from one base, as a tree of legs in which duties share their beginnings.

Duties with the same first leg and the same landing form an arc. A landing is a last leg with the rest
that must follow it. A step is `2 * leg + 1` for a leg that is operated, and `2 * leg` for a deadhead.
"""

import math
from typing import NamedTuple

import numpy as np
from numpy.typing import NDArray

from solver.engines.arrays import Ints
from solver.engines.compiled import kernel, part
from solver.engines.flights.duty_gauges import look_up, over_cap, overrun, tiered_rest
from solver.engines.flights.places import FLAG_BITS, NONE, Records, record_type
from solver.engines.flights.pools import Pools
from solver.engines.flights.program import HARD, Op, Program
from solver.engines.flights.tracing import World, measure_flights, new_trace, report_of
from solver.rules.base import TOLERANCE

Small = NDArray[np.int32]
_REST, _DUTY_CAP, _DUTY_CHOICE = Op.REST.value, Op.DUTY_CAP.value, Op.DUTY_CHOICE.value
MOST_LEGS = 12
_LONGEST_MINUTES = 48 * 60
_MOST_NODES = 3_000_000
# Tried in turn until the tree fits: the most deadheads in a duty, and the most connections from a leg.
_NARROWINGS = (MOST_LEGS, 10**6), (2, 10**6), (1, 10**6), (1, 12), (1, 6), (1, 3), (1, 2), (1, 1), (1, 0)

_SEARCH = record_type(
    "base parting deadheads fan_out legs minutes nodes arcs landings", flags="may_add_crew is_cut"
)
# `same_leg` chains the landings of one leg. `arc` is the latest arc that ends with it.
_LANDING = record_type("leg rest same_leg arc")
# Legs by origin, then time. `after` ends the airport's, and `onward` is the first that a leg connects to.
_DEPARTURE = record_type("leg position after onward onward_after")


class Network(NamedTuple):
    """Nodes are in depth-first order, and `after` is the first that is not below a node.

    A node's `arc` is NONE if its duty is only the beginning of legal ones. `fine` is what soft rules charge
    for it. In `departures`, `leg` and `after` are by position, and the other fields by leg.
    """

    step: Small
    depth: NDArray[np.int8]
    arc: Small
    parent: Small
    after: Small
    fine: NDArray[np.float32]
    first_node: Ints
    first_arc: Ints
    landing_of_arc: Small
    landings: Records
    departures: Records


@part
def _assess(
    world: World, program: Program, entries: Records, search: Records, items: Ints, duty: Records
) -> tuple[bool, bool, float, float]:
    """Whether the duty or a longer one may be legal, whether it is, its fine, and the rest after it."""
    is_legal, fine, rest = True, 0.0, 0.0
    for entry in entries:
        gauge = program.gauges[entry.gauge]
        excess = owed = 0.0
        if gauge.op == _REST:
            owed = tiered_rest(program, gauge, duty)
        elif gauge.op == _DUTY_CAP:
            excess = over_cap(program, gauge, duty)
        elif gauge.op == _DUTY_CHOICE:
            lacking, owed = look_up(world, program, gauge, items, duty)
            excess = 1.0 if lacking == math.inf or (lacking > 0 and not search.may_add_crew) else 0.0
        if gauge.tier != HARD:
            fine += entry.rate * excess
            continue
        rest = max(rest, owed)
        if excess > 0:
            is_legal, fits = False, False
            for row in range(gauge.first_row, gauge.after_row):
                fits |= overrun(program.rows[row], duty) == 0
            if not fits:
                return False, False, 0.0, 0.0
    return True, is_legal, fine, rest


@part
def _arc_to(network: Network, search: Records, latest: Ints, root: int, leg: int, rest: int) -> int:
    number = latest[leg]
    while number != NONE and network.landings[number].rest != rest:
        number = network.landings[number].same_leg
    if number == NONE:
        number, search.landings = search.landings, search.landings + 1
        new = network.landings[number]
        new.leg, new.rest, new.same_leg, new.arc = leg, rest, latest[leg], NONE
        latest[leg] = number
    landing = network.landings[number]
    if landing.arc < network.first_arc[root]:
        landing.arc, search.arcs = search.arcs, search.arcs + 1
        network.landing_of_arc[landing.arc] = number
    return int(landing.arc)


@kernel
def _grow(
    world: World,
    program: Program,
    entries: Records,
    flown_as: Ints,
    searches: Records,
    network: Network,
    duties: Records,
    stack: Ints,
    latest: Ints,
) -> bool:
    """`flown_as` is the place that stands for operating each leg. False if the nodes do not fit."""
    search, duty, departures = searches[0], duties[0], network.departures
    # At each depth: the item, its node, and the next and the last choice, as steps by position.
    items, nodes, cursor, ends = stack[0], stack[1], stack[2], stack[3]
    for root in range(len(flown_as)):
        network.first_node[root], network.first_arc[root] = search.nodes, search.arcs
        depth, cursor[0], ends[0] = 0, 2 * departures[root].position, 2 * departures[root].position + 2
        while depth >= 0:
            if cursor[depth] >= ends[depth]:
                depth -= 1
                if depth >= 0:
                    network.after[nodes[depth]] = search.nodes
                continue
            leg, operated = departures[cursor[depth] >> 1].leg, cursor[depth] & 1
            cursor[depth] += 1
            if depth:
                released = world.places[items[depth - 1] >> FLAG_BITS].end + world.setting[0].release
                parts = report_of(world, world.places[leg], search.base).time - released >= search.parting
                if parts or depth >= search.legs or world.places[leg].start - duty.start > search.minutes:
                    cursor[depth] = ends[depth]
                    continue
            if operated and flown_as[leg] == NONE:
                continue
            items[depth] = (flown_as[leg] if operated else leg) << FLAG_BITS
            measure_flights(world, items, 0, depth, search.base, duty)
            may_grow, is_legal, fine, rest = _assess(world, program, entries, search, items, duty)
            if not may_grow:
                continue
            too_long = depth == MOST_LEGS or duty.end - duty.start > _LONGEST_MINUTES
            if too_long or depth + 1 - duty.sectors > search.deadheads:
                search.is_cut = True
                continue
            if search.nodes == len(network.step):
                return False
            node, search.nodes = search.nodes, search.nodes + 1
            network.step[node], network.depth[node], network.fine[node] = 2 * leg + operated, depth, fine
            network.parent[node], network.arc[node] = nodes[depth - 1] if depth else NONE, NONE
            if is_legal:
                minutes = max(search.parting, math.ceil((rest - TOLERANCE) * 60))
                network.arc[node] = _arc_to(network, search, latest, root, leg, minutes)
            nodes[depth], depth = node, depth + 1
            cursor[depth] = 2 * departures[leg].onward
            ends[depth] = 2 * min(departures[leg].onward_after, departures[leg].onward + search.fan_out)
    network.first_node[len(flown_as)], network.first_arc[len(flown_as)] = search.nodes, search.arcs
    return True


def _departures(world: World, legs: int) -> Records:
    table, found = world.places[:legs], np.zeros(legs, dtype=_DEPARTURE)
    found["leg"] = order = np.argsort(table["origin"], kind="stable")
    found["position"][order] = np.arange(legs)
    found["after"] = np.searchsorted(table["origin"][order], table["origin"][order], side="right")
    found["onward_after"] = np.searchsorted(table["origin"][order], table["destination"], side="right")
    leaving = (table["origin"].astype(np.int64) << 32) + table["start"]
    ready = (table["destination"].astype(np.int64) << 32) + table["end"] + world.setting["connection"]
    found["onward"] = np.searchsorted(leaving[order], ready)
    return found


class Networks:
    """One for each pool; those whose duties are the same share it.

    With `may_add_crew` it has the duties that would need more relief seats than their legs have.
    `is_complete` says that no legal duty was left out.
    """

    def __init__(self, pools: Pools, *, may_add_crew: bool = False) -> None:
        self._pools, self._may_add_crew = pools, may_add_crew
        self._grown: dict[object, Network] = {}
        self.is_complete = True
        self.of_pool = [self._network(pool) for pool in range(len(pools))]

    def _network(self, pool: int) -> Network:
        pools, places = self._pools, self._pools.problem.places
        entries, who, flying = pools.shaping(pool), pools.world.people[pool], places.plan.flying
        seats = np.flatnonzero(places.table["operated"] & (places.room > 0))
        flown_as = np.full(len(places.legs), NONE)
        gauges = pools.program.gauges[entries["gauge"]]
        # A table judges a pool if it judges any of its seats.
        judged = np.zeros(len(places), dtype=bool)
        binding = np.ones(len(entries), dtype=bool)
        for index in np.flatnonzero(gauges["op"] == Op.DUTY_CHOICE):
            counted = pools.program.crews[gauges["other"][index], :, 0] != NONE
            own = counted[seats[pools.eligible[pool, seats]]]
            binding[index] = own.any()
            judged |= counted & own.any()
            self.is_complete &= bool(own.all() or not own.any())
        for chosen in (seats, seats[judged[seats]]):
            flown_as[places.table["leg"][chosen]] = chosen
        base = who["base"] if flying.report_base_minutes != flying.report_away_minutes else NONE
        key = entries[binding].tolist(), base, who["parting"]
        if str(key) not in self._grown:
            self._grown[str(key)] = self._grow(entries[binding], flown_as, base, who["parting"])
        return self._grown[str(key)]

    def _grow(self, entries: Records, flown_as: Ints, base: int, parting: int) -> Network:
        world, legs = self._pools.world, len(flown_as)
        # Pages that are never written to take no memory.
        step, arc, parent, after, landing_of_arc = np.empty((5, _MOST_NODES), dtype=np.int32)
        room = Network(
            step,
            np.empty(_MOST_NODES, dtype=np.int8),
            arc,
            parent,
            after,
            np.empty(_MOST_NODES, dtype=np.float32),
            np.zeros(legs + 1, dtype=np.int64),
            np.zeros(legs + 1, dtype=np.int64),
            landing_of_arc,
            np.empty(_MOST_NODES, dtype=_LANDING),
            _departures(world, legs),
        )
        gauges = self._pools.program.gauges[entries["gauge"]]
        caps = gauges["first_row"][(gauges["op"] == Op.DUTY_CAP) & (gauges["tier"] == HARD)]
        rows = self._pools.program.rows[caps[:, None] + [0, 1]]
        most_legs, hours = (rows[name].max(axis=1).min(initial=1e6) for name in ("legs", "duty"))
        for deadheads, fan_out in _NARROWINGS:
            search = np.zeros(1, dtype=_SEARCH)
            search["base"], search["parting"], search["may_add_crew"] = base, parting, self._may_add_crew
            search["deadheads"], search["fan_out"] = deadheads, fan_out
            search["legs"], search["minutes"] = most_legs, hours * 60
            scratch = (
                new_trace(world, 1).duties,
                np.zeros((4, MOST_LEGS + 1), dtype=np.int64),
                np.full(legs, NONE),
            )
            if _grow(world, self._pools.program, entries, flown_as, search, room, *scratch):
                break
            self.is_complete = False
        self.is_complete &= not search["is_cut"][0]
        nodes, arcs, landings = search[["nodes", "arcs", "landings"]][0].item()
        by_node = {name: getattr(room, name)[:nodes].copy() for name in Network._fields[:6]}
        return room._replace(
            **by_node, landing_of_arc=landing_of_arc[:arcs].copy(), landings=room.landings[:landings].copy()
        )
