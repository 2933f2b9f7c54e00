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
        lines = [self._values(person, taken) for person, taken in enumerate(self._lines(picks))]
        fill = np.bincount(picks[:, SLOT], minlength=len(instance.slots)) + instance.pinned
        if any(line is None for line in lines) or (fill > instance.capacity).any():
            return None
        return self._combine(np.array(lines), fill, picks)

    def without_idle_extras(self, picks: Picks) -> Picks:
        """Drop each standby or training place that no rule or objective is better for."""
        instance = self._instance
        taken = self._lines(picks)
        values = np.array([self._values(person, tasks) for person, tasks in enumerate(taken)])
        fill = np.bincount(picks[:, SLOT], minlength=len(instance.slots)) + instance.pinned
        best, kept = self._combine(values, fill, picks), np.ones(len(picks), dtype=bool)
        for index, (person, slot, squad) in enumerate(picks.tolist()):
            if squad or fill[slot] <= instance.need[slot]:
                continue
            fewer = taken[person][taken[person] != instance.slot_task[slot]]
            if (line := line_values(instance, person, fewer)) is None:
                continue
            before, values[person] = values[person].copy(), line
            fill[slot] -= 1
            if (score := self._combine(values, fill, picks)) <= best:
                best, taken[person], kept[index] = score, fewer, False
            else:
                values[person] = before
                fill[slot] += 1
        return picks[kept]

    def _lines(self, picks: Picks) -> list[Ints]:
        ordered = picks[np.lexsort((picks[:, SLOT], picks[:, PERSON]))]
        ends = np.searchsorted(ordered[:, PERSON], np.arange(1, self._instance.people))
        return np.split(self._instance.slot_task[ordered[:, SLOT]], ends)

    def _values(self, person: int, taken: Ints) -> Floats | None:
        last = self._last[person]
        if last is None or last[0] != taken.tobytes():
            last = self._last[person] = taken.tobytes(), line_values(self._instance, person, taken)
        return last[1]

    def _combine(self, lines: Floats, fill: Ints, picks: Picks) -> Score:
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
