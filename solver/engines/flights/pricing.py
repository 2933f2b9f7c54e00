"""The cheapest trips of a pool at given prices: shortest paths over its duties, found backwards."""

import math
from typing import NamedTuple

import numpy as np

from solver.engines.arrays import Bools, Floats, Ints
from solver.engines.compiled import kernel, part
from solver.engines.flights.network import MOST_LEGS, Network
from solver.engines.flights.pieces import MOST_TRIP_LEGS
from solver.engines.flights.places import FLAG_BITS, NONE, Records, record_type
from solver.engines.flights.pools import Pools
from solver.engines.flights.problem import Lines
from solver.engines.flights.program import HARD, Op
from solver.engines.flights.tracing import World, report_of
from solver.rules.base import TOLERANCE
from solver.rules.gauges import Feature

# Where no rule limits a trip's duties, longer trips than this share the last layer.
_LAYERS, _MOST_LAYERS = 5, 8

_TERMS = record_type(
    "base first_leg after_leg longest", "hotel duty duty_hour change parting fine", "open_ended exact"
)
# The best way home in `layer + 1` duties: from a leg that opens a duty, or from a landing.
_LABEL = record_type("node next_leg next_layer end", "value")
# By position among the departures: the first one that reports on a later local day.
_LANDED = record_type("position", flags="is_known")


class Prices(NamedTuple):
    """What a trip is charged: for each `place`, for its `features`, for each of the `days` that it touches,
    and `fine` for each unit that soft rules charge its duties. A place that may not be taken is infinite."""

    place: Floats
    features: Floats
    days: Floats
    fine: float = 0


class _Lattice(NamedTuple):
    """`steps` is by whether the duty starts in the period. `best_from[position, layer]` is the leg with the
    cheapest label among those from that position to the end of its day."""

    terms: Records
    steps: Floats
    closing: Floats
    labels: Records
    onward: Records
    landed: Records
    next_day: Ints
    best_from: Ints
    arc_value: Floats
    arc_node: Ints
    stack: Floats
    previous: Ints


@part
def _link(world: World, terms: Records, before: int, step: int) -> float:
    """What it costs to go on from one step to the next, or to none."""
    if not before & 1:
        return 0.0
    usual = world.onward[before >> 1]
    charge: float = terms.parting * (usual >= NONE and usual != step >> 1)
    if step != NONE and step & 1:
        left, boarded = world.places[before >> 1].aircraft, world.places[step >> 1].aircraft
        charge += terms.change * (left != 0 and boarded != 0 and left != boarded)
    return charge


@part
def _price_arcs(world: World, network: Network, lattice: _Lattice, root: int, steps: Floats) -> None:
    terms, first_arc = lattice.terms[0], network.first_arc[root]
    for arc in range(network.first_arc[root + 1] - first_arc):
        lattice.arc_value[arc] = math.inf
    has_links = terms.change != 0 or terms.parting != 0
    node, after = network.first_node[root], network.first_node[root + 1]
    while node < after:
        step, depth = network.step[node], network.depth[node]
        value = lattice.stack[depth] + steps[step]
        if value == math.inf:
            node = network.after[node]
            continue
        closing = 0.0
        if has_links:
            value += _link(world, terms, lattice.previous[depth], step)
            lattice.previous[depth + 1], closing = step, _link(world, terms, step, NONE)
        lattice.stack[depth + 1] = value
        if terms.fine:
            closing += terms.fine * network.fine[node]
        arc = network.arc[node] - first_arc
        if arc >= 0 and value + closing < lattice.arc_value[arc]:
            lattice.arc_value[arc], lattice.arc_node[arc] = value + closing, node
        node += 1


@part
def _lay_over(world: World, network: Network, lattice: _Lattice, number: int) -> None:
    terms, leg = lattice.terms[0], network.landings[number].leg
    landed, layers = world.places[leg], lattice.labels.shape[1]
    lattice.landed[number].is_known = True
    for layer in range(layers):
        lattice.onward[number, layer].value = math.inf
    position = lattice.landed[number].position
    while (
        position < network.departures[leg].onward_after and network.departures[position].leg < terms.after_leg
    ):
        report = world.reports[2 * network.departures[position].leg]
        if report.time - landed.end > terms.longest:
            break
        hotel = terms.hotel * landed.hotel * max(1, report.hotel_day - landed.hotel_day)
        for layer in range(layers):
            leaving, best = lattice.best_from[position, layer], lattice.onward[number, layer]
            label = lattice.labels[leaving, layer]
            in_time = not terms.exact or label.end - landed.start < terms.longest
            if label.value + hotel < best.value and in_time:
                best.value, best.next_leg, best.end = label.value + hotel, leaving, label.end
        position = lattice.next_day[position]


@part
def _offer(label: Records, value: float, node: int, next_leg: int, next_layer: int, end: int) -> None:
    if value < label.value:
        label.value, label.node, label.next_leg, label.next_layer, label.end = (
            value,
            node,
            next_leg,
            next_layer,
            end,
        )


@kernel
def _label(world: World, network: Network, lattice: _Lattice) -> None:
    terms, setting, labels = lattice.terms[0], world.setting[0], lattice.labels
    layers = labels.shape[1]
    for root in range(terms.after_leg - 1, terms.first_leg - 1, -1):
        report = report_of(world, world.places[root], terms.base)
        inside = 1 if 0 <= report.day < setting.period else 0
        _price_arcs(world, network, lattice, root, lattice.steps[inside])
        for layer in range(layers):
            labels[root, layer].value = math.inf
        for arc in range(network.first_arc[root + 1] - network.first_arc[root]):
            if lattice.arc_value[arc] == math.inf:
                continue
            number, node = network.landing_of_arc[network.first_arc[root] + arc], lattice.arc_node[arc]
            last = world.places[network.landings[number].leg]
            end = last.end + setting.release
            value = lattice.arc_value[arc] + inside * (
                terms.duty + terms.duty_hour * (end - report.time) / 60
            )
            if end - report.time > terms.longest:
                continue
            if last.destination == terms.base:
                _offer(labels[root, 0], value + lattice.closing[last.leg], node, NONE, NONE, end)
                continue
            if not lattice.landed[number].is_known:
                _lay_over(world, network, lattice, number)
            for layer in range(layers if terms.open_ended else layers - 1):
                way = lattice.onward[number, layer]
                if not terms.exact or way.end - report.time <= terms.longest:
                    _offer(
                        labels[root, min(layer + 1, layers - 1)],
                        value + way.value,
                        node,
                        way.next_leg,
                        layer,
                        way.end,
                    )
        position = network.departures[root].position
        has_later = (
            position + 1 < lattice.next_day[position]
            and network.departures[position + 1].leg < terms.after_leg
        )
        for layer in range(layers):
            later = lattice.best_from[position + 1, layer] if has_later else root
            lattice.best_from[position, layer] = (
                later if labels[later, layer].value < labels[root, layer].value else root
            )


@kernel
def _unwind(
    network: Network, labels: Records, seat_on: Ints, starts: Ints, trips: Lines, fines: Floats
) -> None:
    """Each start is a leg and a layer. A trip too long for its row is left empty."""
    for number in range(len(starts)):
        leg, layer, length = starts[number, 0], starts[number, 1], 0
        while leg != NONE:
            label = labels[leg, layer]
            node = label.node
            if length + network.depth[node] >= trips.shape[1]:
                trips[number, 0] = NONE
                break
            fines[number] += network.fine[node]
            while node != NONE:
                step = network.step[node]
                place = seat_on[step >> 1] if step & 1 else step >> 1
                trips[number, length + network.depth[node]] = place << FLAG_BITS
                node = network.parent[node]
            length += network.depth[label.node] + 1
            leg, layer = label.next_leg, label.next_layer


class Found(NamedTuple):
    trips: Lines
    values: Floats
    fines: Floats


class Pricer:
    """For one pool and one thread.

    Unless `exact`, a trip may outlast its limit in hours; but then no legal trip is cheaper than the best.
    """

    def __init__(self, pools: Pools, pool: int, network: Network, *, exact: bool = True) -> None:
        self._world, self._network, places = pools.world, network, pools.problem.places
        legs = len(places.legs)
        self._legs, self._first_day = places.table[:legs], pools.problem.days.start
        self._barred = np.where(pools.eligible[pool], 0, math.inf)
        self._seats = _seats_by_leg(places.table, legs)
        base = pools.world.people["base"][pool]
        self.from_base = self._legs["origin"] == base
        self._report_day = places.reports["day"][2 * np.arange(legs) + self.from_base]

        gauges = pools.program.gauges[pools.shaping(pool)["gauge"]]
        caps = gauges[(gauges["op"] == Op.TRIP_CAP) & (gauges["tier"] == HARD)]
        duties, hours = caps["size"].min(initial=math.inf), caps["bound"].min(initial=math.inf)
        layers = max(1, int(duties)) if duties <= _MOST_LAYERS else _LAYERS
        terms = np.zeros(1, dtype=_TERMS)
        terms["base"], terms["open_ended"], terms["exact"] = base, duties > layers, exact
        terms["longest"] = min(2**30, (hours + TOLERANCE) * 60)
        arcs = int(np.diff(network.first_arc).max())
        self._lattice = _Lattice(
            terms,
            np.zeros((2, 2 * legs)),
            np.zeros(legs),
            np.zeros((legs, layers), dtype=_LABEL),
            np.zeros((len(network.landings), layers), dtype=_LABEL),
            *self._layovers(places.reports[::2]),
            np.zeros((legs, layers), dtype=np.int64),
            np.zeros(arcs),
            np.zeros(arcs, dtype=np.int64),
            np.zeros(MOST_LEGS + 1),
            np.zeros(MOST_LEGS + 1, dtype=np.int64),
        )

    def _layovers(self, reports: Records) -> tuple[Records, Ints]:
        network, legs = self._network, self._legs
        order = network.departures["leg"]
        airport = legs["origin"][order].astype(np.int64) << 32
        last = legs[network.landings["leg"]]
        ready = last["end"] + self._world.setting["release"] + network.landings["rest"]
        landed = np.zeros(len(last), dtype=_LANDED)
        rested = np.searchsorted(
            airport + reports["time"][order], (last["destination"].astype(np.int64) << 32) + ready
        )
        landed["position"] = np.maximum(rested, network.departures["onward"][last["leg"]])
        days = airport + reports["hotel_day"][order]
        return landed, np.searchsorted(days, days, side="right")

    def cheapest(self, prices: Prices, most: int, below: float, starts: Bools | None = None) -> Found:
        """The best trip from each leg in each number of duties, if it costs less than `below`.

        `starts` are the legs with which a trip may open, if not those from the base.
        """
        lattice = self._lattice
        seat_on, opening = self._set(prices, lifted=starts is not None)
        _label(self._world, self._network, lattice)
        first, after = lattice.terms[["first_leg", "after_leg"]][0].item()
        roots = first + np.flatnonzero((self.from_base if starts is None else starts)[first:after])
        values = (lattice.labels["value"][roots] + opening[roots, None]).ravel()
        chosen = np.flatnonzero(values < below)
        if len(chosen) > most:
            chosen = chosen[np.argpartition(values[chosen], most)[:most]]
        row, layer = np.divmod(chosen, lattice.labels.shape[1])
        trips, fines = np.full((len(chosen), MOST_TRIP_LEGS), NONE), np.zeros(len(chosen))
        _unwind(self._network, lattice.labels, seat_on, np.column_stack([roots[row], layer]), trips, fines)
        trips[trips[:, 0] == NONE] = NONE
        return Found(trips, values[chosen], fines)

    def _set(self, prices: Prices, *, lifted: bool) -> tuple[Ints, Floats]:
        """Returns the best seat on each leg, and the charge for opening a trip with it."""
        lattice, legs, rate = self._lattice, self._legs, prices.features
        charges = np.append(prices.place + (0 if lifted else self._barred), math.inf)
        seat_on = self._seats[np.arange(len(legs)), charges[self._seats].argmin(axis=1)]
        spent, hours = rate[Feature.TRIP_EXPENSES], (legs["end"] - legs["start"]) / 60
        steps = lattice.steps
        steps[:, ::2] = charges[: len(legs)] + spent * legs["fare"] + rate[Feature.DEADHEADS]
        steps[:, 1::2] = charges[seat_on]
        steps[1, ::2] += rate[Feature.CREDIT] * legs["credit"]
        steps[1, 1::2] += (rate[Feature.CREDIT] + rate[Feature.BLOCK]) * hours
        usable = np.flatnonzero(np.isfinite(steps[0])) // 2

        # Time and days are charged as the difference of a running total between a trip's two ends.
        period = self._world.setting["period"][0]
        days = np.arange(len(prices.days)) + self._first_day
        until = np.cumsum([0, *(prices.days + rate[Feature.WORKING_DAYS] * ((days >= 0) & (days < period)))])
        a_minute = (spent * self._world.setting["per_diem"][0] + rate[Feature.AWAY]) / 60
        lattice.closing[:] = a_minute * legs["end"] + until[legs["release_day"] + 1 - self._first_day]
        lattice.landed["is_known"] = False
        terms = lattice.terms
        terms["first_leg"], terms["after_leg"] = (usable[0], usable[-1] + 1) if len(usable) else (0, 0)
        terms["hotel"], terms["duty"], terms["duty_hour"] = (
            spent,
            rate[Feature.DUTIES],
            rate[Feature.DUTY_HOURS],
        )
        terms["change"], terms["parting"] = rate[Feature.AIRCRAFT_CHANGES], rate[Feature.PARTINGS]
        terms["fine"] = prices.fine
        return seat_on, -a_minute * legs["start"] - until[self._report_day - self._first_day]


def _seats_by_leg(table: Records, legs: int) -> Ints:
    """A row for each leg, filled up with NONE."""
    seats = np.flatnonzero(table["operated"])
    seats = seats[np.argsort(table["leg"][seats], kind="stable")]
    on = table["leg"][seats]
    rank = np.arange(len(seats)) - np.searchsorted(on, on)
    found = np.full((legs, rank.max(initial=0) + 1), NONE)
    found[on, rank] = seats
    return found
