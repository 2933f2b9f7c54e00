"""Proofs, had without solving, that no legal roster fills every seat.

Each is a count: in some tally, a set of seats weighs more than the people who may take any of them
can carry. A minimum cut finds such a set whenever there is one. A pin fills its seat and uses up its
person whether or not it is legal, so only what the pins leave is counted.
"""

from collections import Counter, defaultdict
from collections.abc import Iterator
from dataclasses import replace

import numpy as np

from solver.engines.arrays import Bools, Ints, ints
from solver.engines.slots import Slot, eligible, slots_of
from solver.explain.flight_capacity import flight_shortages
from solver.explain.proofs import BESIDE_PINS, TOO_MUCH, Shortage, Unit, distinct, fewest_seats, least_open
from solver.explain.tallies import SCALE, Tallies, Tally, tasks_of
from solver.explain.wording import listing, rule_name
from solver.plan.duties import Seats
from solver.plan.model import MEMBER_ROLE, Plan, Roster
from solver.plan.time import format_hours
from solver.plan.validate import validate
from solver.text import Text

__all__ = ["Shortage", "least_open", "shortages"]

_TOO_FEW = Text(
    "{roles} on {shifts}: {needed} needed, but only {available} qualified and available",
    "{shifts} 班（{roles}）需要 {needed} 人，但具資格且可排的只有 {available} 人",
)
_NOBODY = Text(
    "{roles} on {shifts}: {needed} needed, but nobody is qualified and available",
    "{shifts} 班（{roles}）需要 {needed} 人，但沒有具資格且可排的人",
)
_AMOUNTS: dict[Unit, Text] = {
    "duties": Text("{amount} duties", "{amount} 個勤務"),
    "days": Text("{amount} working days", "{amount} 個出勤日"),
    "hours": Text("{amount} h", "{amount} 小時"),
}
_ONE: dict[Unit, Text] = {"duties": Text("1 duty", "1 個勤務"), "days": Text("1 working day", "1 個出勤日")}
_ALL_ROLES = Text("all roles", "所有職務")
_ANYONE = Text("any role", "不限資格")
_MEMBERS = Text("squad members", "小組成員")


def shortages(plan: Plan) -> tuple[Shortage, ...]:
    """The shortages that counting proves, in order of date. A plan with none may still be short."""
    validate(plan)
    found = flight_shortages(plan) if plan.flights else []
    if any(row.under_cost is None for row in plan.demand):
        count = _Count(_without_legs(plan))
        found += distinct(shortage for tally in count.tallies for shortage in count.shortages_in(tally))
    return tuple(sorted(found, key=lambda shortage: (shortage.date, -shortage.open)))


def _without_legs(plan: Plan) -> Plan:
    """Flying only takes from what people can give to shifts, so a count that leaves it out still holds."""
    history, pins = (tuple(row for row in rows if not row.kind.is_leg) for rows in (plan.history, plan.pins))
    return replace(plan, history=history, pins=pins) if plan.flights else plan


class _Count:
    def __init__(self, plan: Plan) -> None:
        self._tasks = tasks_of(plan)
        self._slots: list[Slot] = []
        self._seats: list[list[Seats]] = []
        self._on_task: dict[int, list[int]] = defaultdict(list)
        for slot, seats in _slots_to_fill(slots_of(plan, self._tasks), plan.pins):
            self._on_task[slot.task].append(len(self._slots))
            self._slots.append(slot)
            self._seats.append(seats)
        self._need = ints(slot.need for slot in self._slots)
        self.tallies = Tallies(plan, self._tasks, self._on_task)
        on_it_already = self.tallies.given[:, ints(slot.task for slot in self._slots)]
        self._may = eligible(plan, self._tasks, self._slots) & ~on_it_already
        self._pinned_dates = {pin.date for pin in plan.pins}

    def shortages_in(self, tally: Tally) -> Iterator[Shortage]:
        slots = ints(slot for task in sorted(tally.weights) for slot in self._on_task[task])
        if tally.unit != "people":  # A seat that nobody may take is a shortage of people already.
            slots = slots[self._may[:, slots].any(axis=0)]
        supply = self._supply(tally, slots)
        demand = self._weights(tally, slots) * self._need[slots]
        tight = slots[_bottleneck(supply, demand, self._may[:, slots])]
        by_role = defaultdict(list)
        for slot in tight.tolist():
            by_role[self._slots[slot].role].append(slot)
        for chosen in [*map(ints, by_role.values()), *[tight] * (len(by_role) > 1)]:
            if shortage := self._shortage(tally, chosen):
                yield shortage

    def _weights(self, tally: Tally, slots: Ints) -> Ints:
        return ints(tally.weights[self._slots[slot].task] for slot in slots)

    def _supply(self, tally: Tally, slots: Ints) -> Ints:
        """What each person can give to these slots: no more than their cap, nor than is open to them."""
        days = defaultdict(list)
        for slot in slots.tolist():
            days[self._tasks.duties[self._slots[slot].task].day].append(slot)
        within_reach = np.zeros(len(self._may), dtype=np.int64)
        for day in days.values():
            offers = self._may[:, day] * self._weights(tally, ints(day))
            one_at_most = self.tallies.exclusive({self._slots[slot].task for slot in day})
            within_reach += offers.max(axis=1) if one_at_most else offers.sum(axis=1)
        return np.minimum(tally.caps, within_reach)

    def _shortage(self, tally: Tally, chosen: Ints) -> Shortage | None:
        supply = self._supply(tally, chosen)
        weights, need = self._weights(tally, chosen), self._need[chosen]
        needed, available = int(weights @ need), int(supply.sum())
        pool = self._may[:, chosen].any(axis=1)
        binding = [rule for rule, caps in tally.rules if (pool & (caps == supply)).any()]
        rules = [] if tally.unit == "people" else binding
        if needed <= available or not (rules or tally.unit == "people"):
            return None
        slots = [self._slots[slot] for slot in chosen]
        seats = tuple(dict.fromkeys(seats for slot in chosen for seats in self._seats[slot]))
        roles = tuple(dict.fromkeys(slot.role for slot in slots))
        wanted = {self._slots[slot].role for task in tally.weights for slot in self._on_task[task]}
        sentence = TOO_MUCH if rules else _TOO_FEW if available else _NOBODY
        text = sentence.format(
            roles=_ALL_ROLES if len(wanted) == len(roles) > 1 else listing(map(_role_name, slots)),
            shifts=listing(each.shift for each in seats),
            needed=_amount(needed, tally.unit),
            available=_amount(available, tally.unit),
            people=int(pool.sum()),
            rules=listing(rule_name(rule.kind, rule.label) for rule in rules) if rules else "",
        )
        if any(seats[0].date <= date <= seats[-1].date for date in self._pinned_dates):
            text = BESIDE_PINS.format(shortage=text)
        # A squad with no leader is missing whole.
        each = min(slot.squad or 1 for slot in slots)
        return Shortage(
            seats=seats,
            roles=roles,
            unit=tally.unit,
            needed=needed / SCALE,
            available=available / SCALE,
            open=each * fewest_seats(needed - available, weights.tolist(), need.tolist()),
            rules=tuple(dict.fromkeys(rule.label for rule in rules)),
            text=text,
        )


def _slots_to_fill(slots: list[Slot], pins: Roster) -> Iterator[tuple[Slot, list[Seats]]]:
    """What the pins leave of the slots whose missing people are open seats, with the demand behind each."""
    pinned = Counter((pin.date, pin.activity, pin.role) for pin in pins)
    squads: dict[int, dict[Seats, int]] = defaultdict(dict)
    for slot in slots:
        if (seats := slot.seats) and seats.under_cost is None:
            if (need := slot.need - pinned[seats.date, seats.shift, seats.role]) > 0:
                yield replace(slot, need=need), [seats]
                if slot.squad > 1:
                    squads[slot.task][seats] = need * (slot.squad - 1)
        elif slot.for_members and (led := squads[slot.task]):
            first = next(iter(led))
            if (need := sum(led.values()) - pinned[first.date, first.shift, MEMBER_ROLE]) > 0:
                yield replace(slot, need=need), list(led)


def _bottleneck(supply: Ints, demand: Ints, may: Bools) -> Ints:
    """The columns whose demand most exceeds the supply of all the rows that may serve them."""
    reach = supply @ may
    # Most plans pass this test, in which each demand is shared out in proportion to supply.
    if reach.all() and (may @ (demand / reach)).max(initial=0) <= 1:
        return ints([])
    from ortools.graph.python.max_flow import SimpleMaxFlow

    kinds, kind_of = np.unique(np.packbits(may, axis=1), axis=0, return_inverse=True)
    rows, columns = np.nonzero(np.unpackbits(kinds, axis=1, count=len(demand)))
    first_kind, source = len(demand), len(demand) + len(kinds)
    sink = source + 1
    flow = SimpleMaxFlow()
    for tails, heads, capacities in (
        (source, np.arange(first_kind, source), np.bincount(kind_of.ravel(), supply, len(kinds))),
        (first_kind + rows, columns, demand[columns] + 1),
        (np.arange(first_kind), sink, demand),
    ):
        flow.add_arcs_with_capacity(*np.broadcast_arrays(tails, heads, capacities.astype(np.int64)))
    flow.solve(source, sink)
    return ints(sorted(node for node in flow.get_sink_side_min_cut() if node < first_kind))


def _role_name(slot: Slot) -> Text | str:
    return _MEMBERS if slot.for_members else slot.role.replace(";", " + ") or _ANYONE


def _amount(scaled: int, unit: Unit) -> Text | int:
    if unit == "people":
        return scaled // SCALE
    if scaled == SCALE and unit in _ONE:
        return _ONE[unit]
    return _AMOUNTS[unit].format(amount=format_hours(scaled / SCALE))
