"""The tiers as one sum, in which a typical seat costs about 1."""

import numpy as np

from solver.engines.arrays import Floats
from solver.engines.flights.problem import Problem
from solver.engines.flights.program import FEATURES, HARD, Op
from solver.rules.gauges import Feature

OPEN_SEATS = 1
# More than any trip that is flown for one seat alone.
OPEN_SEAT_PRICE = 60.0
_EARLIER, _LATER = 4.0, 0.02


def typical_features(problem: Problem) -> Floats:
    """About what one leg adds to a line."""
    legs = problem.places.table[: len(problem.places.legs)]
    hours = float(np.mean(legs["end"] - legs["start"])) / 60
    found = np.full(FEATURES, 0.5)
    found[[Feature.CREDIT, Feature.BLOCK]] = hours
    found[Feature.DUTY_HOURS], found[Feature.AWAY] = 1.5 * hours, 3 * hours
    per_diem = problem.plan.costs.per_diem_per_hour * found[Feature.AWAY]
    found[Feature.TRIP_EXPENSES] = per_diem + legs["hotel"].mean() / 4 + legs["fare"].mean() / 20
    return found


def tier_units(problem: Problem) -> Floats:
    """For each tier, about how much one seat moves it."""
    program, spreads, typical = problem.program, problem.spreads, typical_features(problem)
    amounts = np.abs(program.weights[:, :FEATURES]) @ typical + program.weights[:, FEATURES:].max(
        axis=1, initial=0
    )
    gauges, entries = program.gauges, program.entries
    counts = np.bincount(entries["gauge"], minlength=len(gauges))
    rates = np.bincount(entries["gauge"], np.abs(entries["rate"]), len(gauges)) / np.maximum(1, counts)
    sizes = rates * np.where(gauges["op"] == Op.TOTAL, amounts[gauges["amount"]], 1)
    units = np.maximum(problem.under.max(axis=1), problem.over.max(axis=1))
    np.maximum.at(units, gauges["tier"][gauges["tier"] != HARD], sizes[gauges["tier"] != HARD])
    np.maximum.at(units, spreads.tier, spreads.rate * (np.abs(spreads.weight) @ typical))
    return np.where(units > 0, units, 1)


def trip_tier(problem: Problem) -> int:
    """The first tier that asks what trips cost; failing that, the tie-break against needless travel."""
    program = problem.program
    spends = program.weights[program.gauges["amount"], Feature.TRIP_EXPENSES] != 0
    has_tariff = typical_features(problem)[Feature.TRIP_EXPENSES] > 0
    tiers = program.gauges["tier"][spends & (program.gauges["op"] == Op.TOTAL) & has_tariff]
    return int(tiers.min(initial=problem.objectives + 1))


def tier_weights(problem: Problem) -> Floats:
    steps = trip_tier(problem) - np.arange(problem.tiers)
    weights: Floats = np.where(steps >= 0, _EARLIER ** np.minimum(steps, 2), _LATER ** -steps.astype(float))
    weights /= tier_units(problem)
    weights[0], weights[OPEN_SEATS] = OPEN_SEAT_PRICE, OPEN_SEAT_PRICE
    return weights
