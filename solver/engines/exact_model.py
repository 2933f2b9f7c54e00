"""An instance as a CP-SAT model: a Boolean for each person and place."""

from collections import defaultdict
from collections.abc import Sequence
from fractions import Fraction

import numpy as np
from ortools.sat.python.cp_model import CpModel, IntVar, LinearExpr

from solver.engines.arrays import UNLIMITED, common_unit
from solver.engines.instance import Instance, Picks, picks_of
from solver.engines.tiers import Shape

Terms = list[tuple[float, IntVar]]
# Prices with no common unit are rounded to this, far below the precision at which scores compare.
_ROUNDING_UNIT = 1e-9


class ExactModel:
    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self.model = CpModel()
        self._false, self._true = self.model.new_constant(0), self.model.new_constant(1)
        self._places: dict[tuple[int, int, int], IntVar] = {}
        self._squads: dict[int, list[tuple[IntVar, dict[int, list[IntVar]]]]] = defaultdict(list)
        self._terms: list[Terms] = [[] for _ in instance.tiers.shape]
        self._add_places()
        self._facts = self._add_facts()
        for person in range(instance.people):
            self._add_rows(person)
            self._add_levels(person)
        for tier, shape in enumerate(instance.tiers.shape):
            add = {
                Shape.CHARGES: self._add_charges,
                Shape.BAND: self._add_band,
                Shape.SQUADS: self._add_spread,
            }
            add.get(shape, self._add_peak)(tier)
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
        for index, slot in enumerate(instance.slots):
            if slot.for_members:
                continue
            taken = self._add_squads(index) if slot.squad else list(self._takers(index, 0).values())
            fill = LinearExpr.sum(taken) + int(instance.pinned[index])
            missing = self._integer(slot.need)
            extra = self._integer(min(instance.people, instance.capacity[index] - slot.need))
            self.model.add(fill + missing - extra == slot.need)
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
        for _ in range(min(instance.capacity[index], instance.people // slot.squad)):
            number, exists = len(self._squads[slot.task]) + 1, self.model.new_bool_var("")
            leaders = self._takers(index, number)
            members = self._takers(int(members_slot[0]), number) if slot.squad > 1 else {}
            self.model.add(LinearExpr.sum(list(leaders.values())) == exists)
            self.model.add(LinearExpr.sum(list(members.values())) == (slot.squad - 1) * exists)
            inside = {
                p: [role[p] for role in (leaders, members) if p in role] for p in range(instance.people)
            }
            for group in instance.apart:
                self.model.add_at_most_one(variable for person in group for variable in inside[person])
            if formed:
                self.model.add_implication(exists, formed[-1])
            formed.append(exists)
            self._squads[slot.task].append((exists, inside))
        return formed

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

    def _sum(self, person: int, facts: Sequence[int], weights: Sequence[int]) -> LinearExpr:
        return LinearExpr.weighted_sum([self._facts[person][fact] for fact in facts], weights)

    def _add_rows(self, person: int) -> None:
        rows = self._instance.rows
        for row in np.flatnonzero(rows.limit[person] < UNLIMITED).tolist():
            facts, weights = rows.by_row.row(row)
            total, limit = self._sum(person, facts.tolist(), weights.tolist()), int(rows.limit[person, row])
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
                load = self._sum(person, tasks.tolist(), levels.weight[level, tasks].tolist())
                height = self._integer(min(cap, levels.weight[level].sum()))
                self.model.add(height >= before + load - int(levels.drain[level]))
                before = height

    def _add_charges(self, tier: int) -> None:
        costs = self._instance.tiers.fact_cost[tier]
        self._terms[tier] += [
            (costs[p, fact], self._facts[p][fact]) for p, fact in np.argwhere(costs).tolist()
        ]

    def _measures(self, tier: int) -> tuple[list[LinearExpr], int]:
        """Each person's sum of the tier's weights, and the most that it could be."""
        weights = self._instance.tiers.weight[tier].tolist()
        return [self._sum(p, range(len(weights)), weights) for p in range(self._instance.people)], sum(
            weights
        )

    def _add_peak(self, tier: int) -> None:
        tiers = self._instance.tiers
        sums, most = self._measures(tier)
        floor, span = self._integer(most if tiers.shape[tier] == Shape.RANGE else 0), self._integer(most)
        for own in sums:
            self.model.add_linear_constraint(own - floor, 0, most)
            self.model.add(own <= floor + span)
        self._terms[tier].append((tiers.unit[tier], span))

    def _add_band(self, tier: int) -> None:
        tiers = self._instance.tiers
        sums, most = self._measures(tier)
        width, parts = Fraction(tiers.width[tier]).limit_denominator(36_000).as_integer_ratio()
        for group in np.unique(tiers.group[tier]):
            members = [sums[person] for person in np.flatnonzero(tiers.group[tier] == group)]
            size, total = len(members), self._integer(most * len(members))
            self.model.add(total == LinearExpr.sum(members))
            for own in members:
                # Multiplied through by the group's size and the width's denominator, to stay whole.
                outside = self._integer(most * size * parts)
                self.model.add(outside >= (size * own - total) * parts - size * width)
                self.model.add(outside >= (total - size * own) * parts - size * width)
                self._terms[tier].append((tiers.unit[tier] / (size * parts), outside))

    def _add_spread(self, tier: int) -> None:
        """Over n squads, the squared distances from the mean add up to Σ total² − (Σ total)² / n."""
        tiers = self._instance.tiers
        skill, price = tiers.skill[tier].tolist(), tiers.unit[tier] ** 2
        most = sum(skill)
        for squads in self._squads.values():
            totals = [
                LinearExpr.sum([skill[person] * way for person, ways in inside.items() for way in ways])
                for _, inside in squads
            ]
            self._terms[tier] += [(price, self._square(total, most)) for total in totals]
            whole = self._square(LinearExpr.sum(totals), most)
            is_count = [self.model.new_bool_var("") for _ in range(len(squads) + 1)]
            self.model.add_exactly_one(is_count)
            formed = LinearExpr.sum([exists for exists, _ in squads])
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
