"""What a set of picks is worth, tier by tier, by the engines' own tables."""

import numpy as np

from solver.engines.arrays import Floats, Ints, ints
from solver.engines.instance import PERSON, SLOT, SQUAD, Instance, Picks
from solver.engines.limits import BREACH_TIER
from solver.engines.pinned_squads import UNFINISHED
from solver.engines.tiers import OUTSIDE
from solver.rules.primitives import Form

# Compared as tuples: an earlier tier outranks every later one.
Score = tuple[float, ...]
# Successive rosters share most of their lines.
_LINES_REMEMBERED = 6
_UNKNOWN: Floats = np.zeros(0)


def rounded(values: Floats | list[float]) -> Score:
    return tuple(round(float(value), 6) + 0.0 for value in values)


def line_values(instance: Instance, person: int, slots: Ints) -> Floats | None:
    """One person's charges in each tier, then their measure in each spread; None if the line is illegal."""
    recent, key = instance.recent_lines[person], slots.tobytes()
    values = recent.pop(key, _UNKNOWN)
    if values is _UNKNOWN:
        values = _work_out(instance, person, slots)
    recent[key] = values
    for oldest in list(recent)[:-_LINES_REMEMBERED]:
        recent.pop(oldest, None)
    return values


def _work_out(instance: Instance, person: int, slots: Ints) -> Floats | None:
    rows, levels, tiers, spreads = instance.rows, instance.levels, instance.tiers, instance.spreads
    done = np.concatenate([instance.slot_task[slots], np.flatnonzero(instance.fixed[person])])
    facts = instance.facts_from(done)
    excess = np.maximum(0, instance.activity(facts) - rows.limit[person])
    if (excess > rows.give[person]).any():
        return None
    charges = tiers.fact_cost[:, person] @ facts + tiers.slot_cost[:, person, slots].sum(axis=1)
    charges += np.bincount(rows.tier, excess * rows.rate[person], len(charges))
    if len(levels.drain):
        overflow = np.maximum(0, levels.heights(done) - levels.cap[person]).sum(axis=1)
        if overflow[levels.tier == BREACH_TIER].any():
            return None
        charges += np.bincount(levels.tier, overflow * levels.rate[person], len(charges))
    measures = spreads.weight @ facts * spreads.scale[:, person] + spreads.offset[:, person]
    return np.concatenate([charges, measures])


def score_of(instance: Instance, picks: Picks) -> Score | None:
    """None if the picks are illegal. Squads must have been formed."""
    lines = [line_values(instance, *entry) for entry in enumerate(instance.slots_by_person(picks))]
    fill = instance.fill(picks)
    if any(line is None for line in lines) or (fill > instance.capacity).any():
        return None
    return combine(instance, np.array(lines), fill, squad_charges(instance, picks))


def charges_alone(instance: Instance) -> Floats:
    """Each tier's value with history and pins alone, without its spreads."""
    lines = np.array([line_values(instance, person, ints([])) for person in range(instance.people)])
    return _charges(instance, lines, instance.pinned)


def _charges(instance: Instance, lines: Floats, fill: Ints) -> Floats:
    tiers, need = instance.tiers, instance.need
    seats = tiers.under @ np.maximum(0, need - fill) + tiers.over @ np.maximum(0, fill - need)
    found: Floats = tiers.constant + lines[:, : len(seats)].sum(axis=0) + seats
    return found


def combine(instance: Instance, lines: Floats, fill: Ints, squad_charges: Floats) -> Score:
    """From each person's `line_values` and each slot's fill."""
    spreads, found = instance.spreads, _charges(instance, lines, fill) + squad_charges
    measures = lines.T[len(found) :]
    for index, own in enumerate(measures):
        inside = spreads.group[index] != OUTSIDE
        excess = _excess(spreads.form[index], spreads.width[index], spreads.group[index, inside], own[inside])
        found[spreads.tier[index]] += spreads.rate[index] * excess
    return rounded(found)


def squad_charges(instance: Instance, picks: Picks) -> Floats:
    tiers = instance.tiers
    found, joined = np.zeros(len(tiers.constant)), picks[picks[:, SQUAD] > 0]
    # Each row is a task, a squad, someone in it, and whether the squad is whole.
    inside = np.column_stack(
        [instance.slot_task[joined[:, SLOT]], joined[:, SQUAD], joined[:, PERSON], np.ones(len(joined), int)]
    )
    if instance.pinned_squads:
        completed, rows = set(map(tuple, inside[:, :2].tolist())), []
        for squad in instance.pinned_squads:
            is_whole = squad.is_whole or (squad.task, squad.number) in completed
            found[BREACH_TIER] += UNFINISHED * (squad.is_open and not is_whole)
            rows += [(squad.task, squad.number, person, is_whole) for person in squad.people]
        inside = np.vstack([inside, rows])
    task, number, person, whole = inside.T
    span = number.max(initial=0) + 1
    squads, squad_of = np.unique(task * span + number, return_inverse=True)
    for tier in np.flatnonzero(tiers.skill_price).tolist():
        totals = np.bincount(squad_of, tiers.skill[tier, person]).astype(np.float64)
        found[tier] = tiers.skill_price[tier] * ((totals - _means(squads // span, totals)) ** 2).sum()
    for tier, apart in instance.rather_apart:
        theirs = squad_of[np.isin(person, apart.people) & (whole > 0)]
        found[tier] += apart.rate * (len(theirs) - len(np.unique(theirs)))
    return found


def _excess(form: int, width: float, group: Ints, measures: Floats) -> float:
    if form == Form.BAND:
        return float(np.maximum(0, np.abs(measures - _means(group, measures)) - width).sum())
    groups = int(group.max(initial=OUTSIDE)) + 1
    most, least = np.full(groups, -np.inf), np.full(groups, np.inf)
    np.maximum.at(most, group, measures)
    np.minimum.at(least, group, measures)
    return float(np.maximum(0, most - least * (form == Form.RANGE) - width).sum())


def _means(group: Ints, values: Floats) -> Floats:
    """For each value, the mean of its group."""
    means: Floats = np.bincount(group, values)[group] / np.bincount(group)[group]
    return means
