"""A period reduced to what fairness needs of it, so that it can be kept and carried into later ones."""

from collections import defaultdict
from collections.abc import Mapping
from dataclasses import dataclass, field, replace

from solver.plan.model import Measure, Plan
from solver.plan.placement import Placement
from solver.rules.fairness.measures import MEASURES


@dataclass(frozen=True)
class Member:
    """One person in one period. `paid_days` are those of its days that they spend on paid leave."""

    id: str
    base: str
    rank: str
    contract_share: float
    paid_days: int
    amounts: Mapping[Measure, float] = field(default_factory=dict)


@dataclass(frozen=True)
class Tally:
    days: int
    members: tuple[Member, ...]


def members_of(plan: Plan) -> list[Member]:
    """In the plan's order, and with no amounts."""
    on_leave: dict[str, set[int]] = defaultdict(set)
    for absence in plan.absences:
        if absence.paid:
            first, last = ((date - plan.start).days for date in (absence.first_day, absence.last_day))
            on_leave[absence.person].update(range(max(0, first), min(plan.days, last + 1)))
    return [Member(p.id, p.base, p.rank, p.contract_share, len(on_leave[p.id])) for p in plan.people]


def tally_of(placed: Placement) -> Tally:
    """With every measure, since a later period may carry one that this one does not."""

    def amounts(member: Member) -> dict[Measure, float]:
        return {measure: counting.on_line(placed.lines[member.id]) for measure, counting in MEASURES.items()}

    members = members_of(placed.plan)
    return Tally(placed.plan.days, tuple(replace(member, amounts=amounts(member)) for member in members))
