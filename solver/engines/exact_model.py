"""An instance as a CP-SAT model: a Boolean for each person and place."""

from collections import defaultdict
from collections.abc import Sequence
from typing import NamedTuple

import numpy as np
from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from solver.engines.arrays import UNLIMITED, Ints, common_unit
from solver.engines.instance import Instance, Picks, picks_of
from solver.engines.limits import BREACH_TIER
from solver.engines.pinned_squads import UNFINISHED, PinnedSquad
from solver.engines.tiers import OUTSIDE
from solver.rules.primitives import Apart, Form

Terms = list[tuple[float, IntVar]]
# Prices with no common unit are rounded to this, far below the precision at which scores compare.
_ROUNDING_UNIT = 1e-9
_MEASURE_UNIT = 1e-7


class _Squad(NamedTuple):
    """`ways` has each person's ways to join the `pinned`."""

    exists: IntVar
    is_whole: IntVar
    ways: dict[int, list[IntVar]]
    pinned: tuple[int, ...] = ()


class ExactModel:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self.model = CpModel()
        self._false, self._true = self.model.new_constant(0), self.model.new_constant(1)
        self._places: dict[tuple[int, int, int], IntVar] = {}
        self._squads: dict[int, list[_Squad]] = defaultdict(list)
        self._terms: list[Terms] = [[] for _ in instance.tiers.constant]
        self._add_places()
        self._facts = self._add_facts()
        possible = np.array([[fact is not self._false for fact in own] for own in self._facts], dtype=bool)
        self._undecided = possible & ~instance.given
        self._fact_of_entry = instance.rows.by_fact.owners()
        for person in range(instance.people):
            self._add_rows(person)
            self._add_levels(person)
        for tier, skill_price in enumerate(instance.tiers.skill_price):
            self._add_charges(tier)
            if skill_price:
                self._add_skills(tier)
        for index in range(len(instance.spreads.form)):
            self._add_spread(index)
        for tier, apart in instance.rather_apart:
            self._add_rather_apart(tier, apart)
        self._units = [common_unit(price for price, _ in terms) or _ROUNDING_UNIT for terms in self._terms]

    def aim(self, tier: int, start: Picks) -> None:
        """Minimise a tier, starting from known picks."""
        self.model.minimize(self._total(tier))
        self.model.clear_hints()
        taken = set(map(tuple, start.tolist()))
        for place, variable in self._places.items():
            self.model.add_hint(variable, place in taken)

    def hold(self, tier: int, value: float) -> None:
        above_constant = value + 2e-6 - self._instance.tiers.constant[tier]
        self.model.add(self._total(tier) <= int(above_constant // self._units[tier]))

    def value(self, tier: int, objective: float) -> float:
        return float(round(objective) * self._units[tier] + self._instance.tiers.constant[tier])

    def picks(self, solution: Sequence[int]) -> Picks:
        values = list(solution)
        return picks_of([place for place, variable in self._places.items() if values[variable.index]])

    def _total(self, tier: int) -> LinearExpr:
        terms, unit = self._terms[tier], self._units[tier]
        return LinearExpr.weighted_sum([v for _, v in terms], [round(price / unit) for price, _ in terms])

    def _integer(self, most: int) -> IntVar:
        return self.model.new_int_var(0, int(most), "")

    def _takers(self, slot: int, squad: int) -> dict[int, IntVar]:
        people = np.flatnonzero(self._instance.allowed[:, slot]).tolist()
        takers = {person: self.model.new_bool_var("") for person in people}
        self._places.update({(person, slot, squad): variable for person, variable in takers.items()})
        return takers

    def _add_places(self) -> None:
        instance = self._instance
        gaps, leading = {}, defaultdict(list)
        for squad in instance.pinned_squads:
            for index, is_led in self._add_pinned_squad(squad):
                leading[index].append(is_led)
        for index, slot in enumerate(instance.slots):
            if slot.for_members:
                continue
            taken = self._add_squads(index) if slot.squad else list(self._takers(index, 0).values())
            fill = LinearExpr.sum(taken + leading[index]) + int(instance.pinned[index])
            missing = self._integer(slot.need)
            extra = self._integer(min(instance.people, instance.capacity[index] - slot.need))
            self.model.add(fill + missing - extra == slot.need)
            gaps[index] = missing
            if index in instance.stands_by:
                for taker in taken:
                    self.model.add(gaps[instance.stands_by[index]] == 0).only_enforce_if(taker)
            for tier, terms in enumerate(self._terms):
                prices = (
                    (instance.tiers.under[tier, index], missing),
                    (instance.tiers.over[tier, index], extra),
                )
                terms += [(price, variable) for price, variable in prices if price]

    def _add_squads(self, index: int) -> list[IntVar]:
        """One Boolean for each squad that the slot's demand could have."""
        instance, slot = self._instance, self._instance.slots[index]
        members_slot = np.flatnonzero(instance.for_members & (instance.slot_task == slot.task))
        formed: list[IntVar] = []
        for _ in range(min(instance.capacity[index] - instance.pinned[index], instance.people // slot.squad)):
            number, exists = len(self._squads[slot.task]) + 1, self.model.new_bool_var("")
            leaders = self._takers(index, number)
            members = self._takers(int(members_slot[0]), number) if slot.squad > 1 else {}
            self.model.add(LinearExpr.sum(list(leaders.values())) == exists)
            self.model.add(LinearExpr.sum(list(members.values())) == (slot.squad - 1) * exists)
            if formed:
                self.model.add_implication(exists, formed[-1])
            formed.append(exists)
            self._add_squad(slot.task, _Squad(exists, exists, _ways([leaders, members])))
        return formed

    def _add_pinned_squad(self, squad: PinnedSquad) -> list[tuple[int, IntVar]]:
        """For one that lacks a leader, returns each slot that could give it one, and whether it does."""
        if not squad.is_open:
            is_whole = self._true if squad.is_whole else self._false
            self._add_squad(squad.task, _Squad(self._true, is_whole, {}, squad.people))
            return []
        instance, is_whole = self._instance, self.model.new_bool_var("")
        on_task = np.flatnonzero(instance.slot_task == squad.task).tolist()
        members = self._takers(next(i for i in on_task if instance.for_members[i]), squad.number)
        lacks = {i: squad.lacks(instance.slots[i].squad) for i in on_task if not squad.leaders}
        leaders = {i: self._takers(i, squad.number) for i, lacking in lacks.items() if lacking >= 0}
        led = [(index, way) for index, takers in leaders.items() for way in takers.values()]
        if squad.leaders:
            wanted: LinearExpr = squad.lacks(squad.size) * is_whole
        else:
            self.model.add(LinearExpr.sum([way for _, way in led]) == is_whole)
            wanted = LinearExpr.sum([lacks[index] * way for index, way in led])
        self.model.add(LinearExpr.sum(list(members.values())) == wanted)
        self._terms[BREACH_TIER] += [(UNFINISHED, self._true), (-UNFINISHED, is_whole)]
        ways = _ways([*leaders.values(), members])
        self._add_squad(squad.task, _Squad(self._true, is_whole, ways, squad.people))
        return led

    def _add_squad(self, task: int, squad: _Squad) -> None:
        self._squads[task].append(squad)
        for group in self._instance.apart:
            joining = LinearExpr.sum([way for person in group for way in squad.ways.get(person, ())])
            self.model.add(joining <= int(set(group).isdisjoint(squad.pinned)))

    def _add_facts(self) -> list[list[IntVar]]:
        instance = self._instance
        ways: dict[tuple[int, int], list[IntVar]] = defaultdict(list)
        for (person, slot, _), variable in self._places.items():
            ways[person, instance.slots[slot].task].append(variable)
        found = []
        for person, given in enumerate(instance.given):
            facts: list[IntVar] = []
            for fact in range(instance.facts):
                is_task = fact < len(instance.tasks)
                parts = (
                    ways[person, fact] if is_task else [facts[t] for t in instance.tasks_of_fact.row(fact)[0]]
                )
                parts = [part for part in parts if part is not self._false]
                if given[fact] or len(parts) < 2:
                    facts.append(self._true if given[fact] else parts[0] if parts else self._false)
                    continue
                facts.append(self.model.new_bool_var(""))
                if is_task:
                    self.model.add(LinearExpr.sum(parts) == facts[-1])
                else:
                    self.model.add_max_equality(facts[-1], parts)
            found.append(facts)
        return found

    def _sum(self, person: int, facts: Ints, weights: Ints) -> LinearExpr:
        own, given = self._facts[person], self._instance.given[person]
        undecided = self._undecided[person, facts]
        free = LinearExpr.weighted_sum(
            [own[f] for f in facts[undecided].tolist()], weights[undecided].tolist()
        )
        return free + int(weights @ given[facts])

    def _add_rows(self, person: int) -> None:
        instance, rows = self._instance, self._instance.rows
        # Where much is held, most rows cannot come near their limits.
        highest = instance.activity(instance.given[person])
        entries = self._undecided[person, self._fact_of_entry]
        np.add.at(highest, rows.by_fact.columns[entries], rows.by_fact.values[entries].clip(0))
        for row in np.flatnonzero(highest > rows.limit[person]).tolist():
            facts, weights = rows.by_row.row(row)
            total, limit = self._sum(person, facts, weights), int(rows.limit[person, row])
            if give := min(rows.give[person, row], max(0, weights.clip(0).sum() - limit)):
                excess = self._integer(give)
                self._terms[rows.tier[row]].append((rows.rate[person, row], excess))
                total -= excess
            self.model.add(total <= limit)

    def _add_levels(self, person: int) -> None:
        levels = self._instance.levels
        for level, caps in enumerate(levels.cap[person]):
            if caps.min() == UNLIMITED:
                continue
            before = self._false
            for step, cap in enumerate(caps):
                tasks = np.flatnonzero(levels.step[level] == step)
                load = self._sum(person, tasks, levels.weight[level, tasks])
                soft, highest = levels.tier[level] != BREACH_TIER, levels.weight[level].sum()
                height = self._integer(highest if soft else min(cap, highest))
                if soft and cap < highest:
                    over = self._integer(highest - cap)
                    self.model.add(over >= height - int(cap))
                    self._terms[levels.tier[level]].append((levels.rate[person, level], over))
                self.model.add(height >= before + load - int(levels.drain[level]))
                before = height

    def _add_charges(self, tier: int) -> None:
        costs = self._instance.tiers.fact_cost[tier]
        self._terms[tier] += [
            (costs[p, fact], self._facts[p][fact]) for p, fact in np.argwhere(costs).tolist()
        ]
        seat_costs = self._instance.tiers.slot_cost[tier]
        if seat_costs.any():
            self._terms[tier] += [
                (seat_costs[p, slot], taken) for (p, slot, _), taken in self._places.items()
            ]

    def _add_spread(self, index: int) -> None:
        spreads, new_integer = self._instance.spreads, self.model.new_int_var
        unit = (
            spreads.step[index] and common_unit([spreads.step[index], spreads.width[index]])
        ) or _MEASURE_UNIT
        facts = np.flatnonzero(spreads.weight[index])
        weights = np.rint(np.outer(spreads.scale[index], spreads.weight[index, facts]) / unit).astype(
            np.int64
        )
        offsets, width = (
            np.rint(spreads.offset[index] / unit).astype(np.int64),
            round(spreads.width[index] / unit),
        )
        most = int((np.abs(weights).sum(axis=1) + np.abs(offsets)).max())
        terms, price = self._terms[spreads.tier[index]], spreads.rate[index] * unit
        for group in set(spreads.group[index].tolist()) - {OUTSIDE}:
            members = [
                self._sum(person, facts, weights[person]) + int(offsets[person])
                for person in np.flatnonzero(spreads.group[index] == group).tolist()
            ]
            if spreads.form[index] == Form.BAND:
                size, total = len(members), new_integer(-most * len(members), most * len(members), "")
                self.model.add(total == LinearExpr.sum(members))
                for own in members:
                    # Multiplied through by the group's size, to stay whole.
                    outside = self._integer(2 * most * size)
                    self.model.add(outside >= size * (own - width) - total)
                    self.model.add(outside >= total - size * (own + width))
                    terms.append((price / size, outside))
            else:
                is_range, excess = spreads.form[index] == Form.RANGE, self._integer(2 * most)
                floor = new_integer(-most, most, "") if is_range else self._false
                for own in members:
                    self.model.add(own <= floor + width + excess)
                    if is_range:
                        self.model.add(own >= floor)
                terms.append((price, excess))

    def _add_rather_apart(self, tier: int, apart: Apart) -> None:
        for squads in self._squads.values():
            for squad in squads:
                together = self._integer(len(apart.people))
                ways = [way for person in apart.people for way in squad.ways.get(person, ())]
                ways += [squad.is_whole for person in squad.pinned if person in apart.people]
                self.model.add(together >= LinearExpr.sum(ways) - 1)
                self._terms[tier].append((apart.rate, together))

    def _add_skills(self, tier: int) -> None:
        """Over n squads, the squared distances from the mean add up to Σ total² − (Σ total)² / n."""
        tiers = self._instance.tiers
        skill, price = tiers.skill[tier].tolist(), tiers.skill_price[tier]
        most = sum(skill)
        for squads in self._squads.values():
            totals = [
                LinearExpr.sum([skill[person] * way for person, ways in squad.ways.items() for way in ways])
                + sum(skill[person] for person in squad.pinned)
                for squad in squads
            ]
            self._terms[tier] += [(price, self._square(total, most)) for total in totals]
            whole = self._square(LinearExpr.sum(totals), most)
            is_count = [self.model.new_bool_var("") for _ in range(len(squads) + 1)]
            self.model.add_exactly_one(is_count)
            formed = LinearExpr.sum([squad.exists for squad in squads])
            self.model.add(LinearExpr.weighted_sum(is_count, range(len(is_count))) == formed)
            for count, chosen in enumerate(is_count[1:], 1):
                share = self._integer(most**2)
                self.model.add_multiplication_equality(share, [whole, chosen])
                self._terms[tier].append((-price / count, share))

    def _square(self, expression: LinearExpr, most: int) -> IntVar:
        value, square = self._integer(most), self._integer(most**2)
        self.model.add(value == expression)
        self.model.add_multiplication_equality(square, [value, value])
        return square


def _ways(roles: Sequence[dict[int, IntVar]]) -> dict[int, list[IntVar]]:
    found = defaultdict(list)
    for takers in roles:
        for person, way in takers.items():
            found[person].append(way)
    return found
