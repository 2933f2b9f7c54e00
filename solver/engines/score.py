"""What a set of picks is worth, tier by tier, by the engines' own tables."""

import numpy as np

from solver.engines.arrays import Floats, Ints
from solver.engines.instance import PERSON, SLOT, SQUAD, Instance, Picks
from solver.engines.tiers import Shape

# Compared as tuples: an earlier tier outranks every later one.
Score = tuple[float, ...]


def rounded(values: Floats | list[float]) -> Score:
    return tuple(round(float(value), 6) + 0.0 for value in values)


def line_values(instance: Instance, person: int, taken: Ints) -> Floats | None:
    """One person's charges, or their sum of weights, in each tier; None if the line is illegal."""
    rows, levels, tiers = instance.rows, instance.levels, instance.tiers
    done = np.concatenate([taken, np.flatnonzero(instance.fixed[person])])
    facts = instance.facts_from(done)
    excess = np.maximum(0, instance.activity(facts) - rows.limit[person])
    if (excess > rows.give[person]).any():
        return None
    if len(levels.drain) and (levels.heights(done) > levels.cap[person]).any():
        return None
    charged = np.bincount(rows.tier, excess * rows.rate[person], minlength=len(tiers.shape))
    values: Floats = charged + tiers.fact_cost[:, person] @ facts + tiers.weight[:, done].sum(axis=1)
    return values


class Scorer:
    """Scores picks, remembering each person's last line, since successive rosters share most of them."""

    def __init__(self, instance: Instance) -> None:
        self._instance = instance
        self._last: list[tuple[bytes, Floats | None] | None] = [None] * instance.people

    def score(self, picks: Picks) -> Score | None:
        """None if the picks are illegal. Squads must have been formed."""
        instance = self._instance
        lines = [self._values(person, taken) for person, taken in enumerate(self.lines(picks))]
        fill = instance.fill(picks)
        if any(line is None for line in lines) or (fill > instance.capacity).any():
            return None
        return self.combine(np.array(lines), fill, picks)

    def lines(self, picks: Picks) -> list[Ints]:
        """Each person's tasks."""
        return [self._instance.slot_task[slots] for slots in self._instance.slots_by_person(picks)]

    def _values(self, person: int, taken: Ints) -> Floats | None:
        last = self._last[person]
        if last is None or last[0] != taken.tobytes():
            last = self._last[person] = taken.tobytes(), line_values(self._instance, person, taken)
        return last[1]

    def combine(self, lines: Floats, fill: Ints, picks: Picks) -> Score:
        """From each person's `line_values` and each slot's fill; `picks` is read only for its squads."""
        tiers, need = self._instance.tiers, self._instance.need
        found = []
        for tier, (shape, own) in enumerate(zip(tiers.shape, lines.T, strict=True)):
            if shape == Shape.CHARGES:
                seats = tiers.under[tier] @ np.maximum(0, need - fill) + tiers.over[tier] @ np.maximum(
                    0, fill - need
                )
                found.append(tiers.constant[tier] + own.sum() + seats)
            elif shape == Shape.BAND:
                distance = np.abs(own - _group_means(tiers.group[tier], own))
                found.append(np.maximum(0, distance - tiers.width[tier]).sum() * tiers.unit[tier])
            elif shape == Shape.SQUADS:
                found.append(self._squad_spread(picks, tiers.skill[tier]) * tiers.unit[tier] ** 2)
            else:
                found.append((own.max() - (own.min() if shape == Shape.RANGE else 0)) * tiers.unit[tier])
        return rounded(found)

    def _squad_spread(self, picks: Picks, skill: Ints) -> float:
        inside = picks[picks[:, SQUAD] > 0]
        span = inside[:, SQUAD].max(initial=0) + 1
        keys = self._instance.slot_task[inside[:, SLOT]] * span + inside[:, SQUAD]
        squads, squad_of = np.unique(keys, return_inverse=True)
        totals = np.bincount(squad_of, skill[inside[:, PERSON]]).astype(np.float64)
        return float(((totals - _group_means(squads // span, totals)) ** 2).sum())


def _group_means(group: Ints, values: Floats) -> Floats:
    """For each value, the mean of its group."""
    means: Floats = np.bincount(group, values)[group] / np.bincount(group)[group]
    return means
