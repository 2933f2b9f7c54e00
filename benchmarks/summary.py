"""What the runs of one plan come to, over their seeds."""

import math
from collections import defaultdict
from collections.abc import Iterable
from dataclasses import dataclass

from benchmarks.references import reference_of
from benchmarks.results import Engine, Run

_TOLERANCE = 1e-5


@dataclass(frozen=True)
class Yardstick:
    """A value to compare with: one that cannot be beaten, or the best that is known."""

    value: float
    is_bound: bool


@dataclass(frozen=True)
class Summary:
    """The runs of one plan at one limit. Both lists go from best to worst, and either may be empty."""

    plan: str
    limit: float
    runs: list[Run]
    baseline: list[Run]

    def yardsticks(self, run: Run) -> dict[str, Yardstick]:
        """What a run's values compare with. None follows an objective that may not be at its best."""
        reference, found = reference_of(self.plan), {}
        for label, value in run.objectives.items():
            # No objective is ever below 0.
            bounds = [0, reference.bound.get(label, 0), *self._proven(run, label)]
            known = reference.best_known.get(label)
            if known is not None and known > max(bounds) + _TOLERANCE:
                found[label] = Yardstick(known, is_bound=False)
            elif max(bounds) or not value or label in reference.bound or known is not None:
                found[label] = Yardstick(max(bounds), is_bound=True)
            if label not in found or not same(value, found[label].value):
                break
        return found

    def _proven(self, run: Run, label: str) -> list[float]:
        """A solve's bound holds only among rosters that equal its own in the earlier objectives."""
        earlier = list(run.objectives)[: list(run.objectives).index(label)]
        return [
            other.bounds[label]
            for other in (*self.runs, *self.baseline)
            if other.legal
            and label in other.bounds
            and all(same(other.objectives[name], run.objectives[name]) for name in earlier)
        ]


def summarise(runs: Iterable[Run]) -> list[Summary]:
    groups: dict[tuple[str, float], list[Run]] = defaultdict(list)
    for run in sorted(runs, key=rank):
        groups[run.trial.plan, run.trial.limit].append(run)
    return [
        Summary(
            plan,
            limit,
            [run for run in group if run.trial.engine is Engine.ROSTERWEB],
            [run for run in group if run.trial.engine is Engine.BASELINE],
        )
        for (plan, limit), group in sorted(groups.items())
    ]


def median_run(ranked: list[Run]) -> Run:
    """A real run, so that its objectives belong together. Of two in the middle, the worse."""
    return ranked[len(ranked) // 2]


def median(values: Iterable[float | None]) -> float | None:
    """None stands for never, and so comes last. Of two in the middle, the higher."""
    ordered = sorted(values, key=lambda value: math.inf if value is None else value)
    return ordered[len(ordered) // 2] if ordered else None


def same(one: float, other: float) -> bool:
    return abs(one - other) <= _TOLERANCE


def rank(run: Run) -> tuple[bool, bool, list[float]]:
    return not run.objectives, not run.legal, list(run.objectives.values())
