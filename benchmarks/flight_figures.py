"""What the methods for flights are compared on, from the checker's report."""

from collections import defaultdict
from collections.abc import Mapping

from benchmarks.results import Flown
from solver import Plan, Report
from solver.objectives import Cost, Fairness, HoursBand, Objective


def figures_of(plan: Plan, report: Report, bounds: Mapping[str, float], first_legal: float | None) -> Flown:
    band = next((objective.label for objective in plan.objectives if _is_band(objective)), None)
    cost = next((objective.label for objective in plan.objectives if isinstance(objective, Cost)), "")
    return Flown(
        cost=round(report.expenses.total, 2),
        spread=round(_widest_range(plan, _hours(report, band)), 2),
        outside_band=report.objectives[band] if band else None,
        bound=bounds.get(cost),
        first_legal=first_legal,
    )


def _is_band(objective: Objective) -> bool:
    if isinstance(objective, Fairness):
        return objective.form == "band" and objective.measure == "credit"
    return isinstance(objective, HoursBand)


def _hours(report: Report, band: str | None) -> dict[str, float]:
    """As the band compares them, or a part-timer's would count as unfair."""
    for shares in report.fairness:
        if shares.name == band:
            return {who: share.figure for who, share in shares.people.items() if share.figure is not None}
    return {who: totals.hours for who, totals in report.totals.items()}


def _widest_range(plan: Plan, hours: Mapping[str, float]) -> float:
    bases = defaultdict(list)
    for person in plan.people:
        if person.id in hours:
            bases[person.base].append(hours[person.id])
    return max((max(own) - min(own) for own in bases.values()), default=0)
