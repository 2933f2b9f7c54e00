"""Every engine, on random plans, against the checker and against exhaustive search."""

import math
import random
import threading
from collections import Counter

import pytest
from hypothesis import assume, given, settings
from hypothesis import strategies as st

from solver import Status, check, prepare, solve
from solver.engines.blend.engine import run_blend
from solver.engines.exact import run_exact
from solver.engines.greedy import run_greedy
from solver.engines.lines.engine import run_lines
from solver.engines.race import Race
from solver.engines.search.annealer import Annealer
from tests.solver.engines.lowering import engine_score, instance_of
from tests.solver.exhaustive import best_objectives
from tests.solver.random_plans import labelled, possible_rows, random_plan
from tests.support.sampling import examples

ENGINES = {
    "greedy": run_greedy,
    "exact": lambda race: run_exact(race, 0.3, seed=0, workers=1),
    "lines": lambda race: run_lines(race, 0.3, seed=0),
    "blend": lambda race: run_blend(race, 0.1, 0, take_lanes=lambda: 2),
    "anneal": lambda race: Annealer(race, 0, threading.Event()).run(0.05),
}
# What more work can mend, so that the engines rank its breach and do not forbid it.
MINIMUMS = {"min_hours", "min_shifts", "min_consecutive_days", "min_consecutive_days_off", "fairness"}
RANDOM = st.integers(0, 2**32).map(random.Random)


@pytest.fixture(scope="module", autouse=True)
def _compiled():
    prepare()


class WatchedRace(Race):
    """Also keeps what the engine offers and the race would turn down."""

    def __init__(self, instance):
        super().__init__(instance, math.inf)
        self.scores = []

    def offer(self, picks, squads_formed=False):
        self.scores.append(super().offer(picks, squads_formed))
        return self.scores[-1]


def unforced(plan, violations):
    """The violations that neither history, pins nor a minimum account for."""
    forced = {(v.kind, v.person) for v in check(plan, plan.pins).violations}
    # Mending one minimum may take some unfairness, which is a breach of the same rank.
    traded = {"fairness"} if any(kind in MINIMUMS for kind, _ in forced) else set()
    return [v for v in violations if (v.kind, v.person) not in forced and v.kind not in traded]


def tiny_plan(rng):
    people = rng.randint(2, 3)
    return random_plan(
        rng, people=people, days=rng.randint(2, 4), shifts=rng.randint(1, 2), pins=rng.random() < 0.2
    )


@settings(max_examples=examples(300))
@given(RANDOM)
def test_the_engines_tables_judge_any_roster_as_the_checker_does(rng):
    plan = random_plan(rng, people=2, days=rng.randint(2, 9), shifts=3, rules=2)
    assume(not {v.kind for v in check(plan, []).violations} - MINIMUMS)
    instance = instance_of(plan)
    rows = list({(r.person, r.activity, r.date): r for r in possible_rows(plan)}.values())
    roster = []
    # Rows that break a hard limit are taken out again, so the roster walks along the edge of legality.
    for unlabelled in rng.sample(rows, min(len(rows), 12)):
        row = labelled(plan, roster, unlabelled)
        report, score = check(plan, [*roster, row]), engine_score(instance, [*roster, row])

        assert report.legal == (score is not None and score[0] == 0)
        if score is not None:
            assert score[1:] == pytest.approx(tuple(report.objectives.values()))
        if not {v.kind for v in report.violations} - MINIMUMS:
            roster.append(row)


@pytest.mark.parametrize("engine", ENGINES)
@settings(max_examples=examples(40))
@given(rng=RANDOM)
def test_whatever_an_engine_returns_passes_the_checker(engine, rng):
    squads = rng.random() < 0.25
    plan = random_plan(
        rng,
        people=rng.randint(3, 7),
        days=rng.randint(3, 7),
        shifts=rng.randint(1, 3),
        squads=squads,
        pins=rng.random() < 0.3,
        alike=rng.random() < 0.3,
    )
    race = WatchedRace(instance_of(plan))

    ENGINES[engine](race)

    score, picks = race.best
    roster = race.instance.roster(picks)
    report = check(plan, roster)
    assert Counter(plan.pins) <= Counter(roster)
    assert unforced(plan, report.violations) == []
    assert score[1:] == pytest.approx(tuple(report.objectives.values()))
    # Forming squads may stand people down, and so spoil a line; nothing else may.
    assert squads or None not in race.scores


@settings(max_examples=examples(60))
@given(RANDOM)
def test_on_tiny_plans_a_solve_matches_exhaustive_search(rng):
    plan = tiny_plan(rng)
    best = best_objectives(plan, most_rosters=400)
    assume(best is not None)

    solution = solve(plan, 600, workers=1)

    assert (solution.status, solution.report.legal) == (Status.OPTIMAL, True)
    assert tuple(solution.report.objectives.values()) == pytest.approx(best)


@pytest.mark.parametrize("engine", ["lines", "blend", "anneal"])
@settings(max_examples=examples(40))
@given(rng=RANDOM)
def test_no_engine_claims_a_bound_or_a_roster_beyond_exhaustive_search(engine, rng):
    plan = tiny_plan(rng)
    best = best_objectives(plan, most_rosters=400)
    assume(best is not None)
    race = Race(instance_of(plan), math.inf)

    ENGINES[engine](race)

    assert race.bound <= (0, *best) <= race.best[0]
