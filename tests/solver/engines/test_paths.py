"""The search for cheap lines, against a list of every line that the checker's twin, `line_values`, allows."""

import itertools
import random

import numpy as np
import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from solver.engines.paths.finder import Finder, Kept, Span
from solver.engines.paths.network import Network
from solver.engines.score import line_values
from tests.solver.engines.lowering import instance_of
from tests.solver.random_plans import random_plan
from tests.support.sampling import examples

RANDOM = st.integers(0, 2**32).map(random.Random)


def priced_case(rng):
    """One person's network, random prices, and the price of each of their legal lines of one task a day."""
    plan = random_plan(rng, people=2, days=rng.randint(2, 5), shifts=2, pins=rng.random() < 0.3)
    instance = instance_of(plan)
    network = Network.of(instance)
    assume(network is not None)
    weights = np.array([0, *(rng.choice([1, 3]) for _ in instance.prices[1:])], dtype=float)
    prices = np.array([rng.uniform(-60, 20) for _ in range(len(instance.tasks))])
    slot_of = {int(instance.slot_task[slot]): slot for slot in np.flatnonzero(instance.allowed[0])}
    prices[[task for task in range(len(prices)) if task not in slot_of]] = np.inf
    days = [[None, *(task for task in slot_of if instance.task_day[task] == day)] for day in range(plan.days)]
    lines = {}
    for choice in itertools.product(*days):
        tasks = tuple(task for task in choice if task is not None)
        slots = np.array([slot_of[task] for task in tasks], dtype=np.int64)
        values = line_values(instance, 0, slots)
        if values is not None and values[0] == 0:
            charges = values[: len(weights)] - instance.tiers.slot_cost[:, 0, slots].sum(axis=1)
            lines[tasks] = slots, weights @ charges + prices[list(tasks)].sum()
    assume(lines)
    return network, weights, prices, lines


@settings(max_examples=examples(120))
@given(RANDOM)
def test_lines_offered_are_legal_at_their_true_price_and_none_is_under_the_bound(rng):
    network, weights, prices, lines = priced_case(rng)
    finder = Finder(Span(network, range(network.instance.plan.days), weights, 1, seed=0), 0, None)

    # The tolls move after each search.
    for offer in [finder(prices) for _ in range(4)]:
        for tasks, price in offer.lines:
            assert price == pytest.approx(lines[tuple(tasks)][1])
        assert all(offer.least <= price + 1e-6 for _, price in lines.values())


@settings(max_examples=examples(120))
@given(RANDOM)
def test_lines_offered_for_spans_that_tile_the_period_join_into_a_legal_line(rng):
    network, weights, prices, lines = priced_case(rng)
    instance, tasks = network.instance, rng.choice(sorted(lines))
    slots, path = lines[tasks][0], network.path(0, np.array(tasks, dtype=np.int64))
    kept = Kept(slots, line_values(instance, 0, slots)[: len(weights)], path)
    cut, seed = rng.randint(1, instance.plan.days - 1), rng.randrange(100)

    joined = []
    for days in (range(cut), range(cut, instance.plan.days)):
        offer = Finder(Span(network, days, weights, 1, seed), 0, kept)(prices)
        joined += (
            list(offer.lines[0][0]) if offer.lines else [t for t in tasks if instance.task_day[t] in days]
        )

    assert tuple(joined) in lines
