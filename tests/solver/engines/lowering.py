"""Rosters as the engines see them."""

from solver.engines.instance import Instance
from solver.engines.score import score_of
from solver.objectives import objectives_of


def instance_of(plan):
    return Instance(plan, objectives_of(plan))


def engine_score(instance, roster):
    """The breach of minimums, then each objective; None for a roster that no engine may return."""
    picks = instance.picks(roster)
    return score_of(instance, picks) if len(picks) == len(roster) else None


def engines_accept(plan, roster):
    score = engine_score(instance_of(plan), roster)
    return score is not None and score[0] == 0
