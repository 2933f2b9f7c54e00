"""What a repair returns."""

from collections import Counter
from collections.abc import Iterable
from dataclasses import dataclass

from solver.explain.obstacles import Reason
from solver.plan.duties import Seats
from solver.plan.model import Assignment, Roster
from solver.report import Violation


@dataclass(frozen=True)
class Vacancy:
    """`count` people are missing. `reasons` is empty where there was no time to work them out."""

    seats: Seats
    count: int
    reasons: tuple[Reason, ...] = ()


@dataclass(frozen=True)
class Proposal:
    """One way out. `people` are all whose rows change; those `called` only go from standby to work.

    `vacancies` are the seats that it should have filled and did not. The standby shifts in `used_up` are
    not among them, though `objectives` counts their seats as open. `unpinned` are the removed rows that were
    to be kept. `violations` are all that the roster then has, and `unmended` those that it should not have.
    """

    removed: Roster
    added: Roster
    people: tuple[str, ...]
    called: tuple[str, ...]
    objectives: dict[str, float]
    cost: float
    vacancies: tuple[Vacancy, ...]
    used_up: Roster
    unpinned: Roster
    violations: tuple[Violation, ...]
    unmended: tuple[Violation, ...]

    @property
    def open_seats(self) -> int:
        return sum(vacancy.count for vacancy in self.vacancies)

    def applied_to(self, roster: Iterable[Assignment]) -> Roster:
        """The other rows keep their order."""
        gone, kept = Counter(self.removed), []
        for row in roster:
            if gone.get(row):
                gone[row] -= 1
            else:
                kept.append(row)
        return (*kept, *self.added)


@dataclass(frozen=True)
class Repair:
    """There is always a proposal, and the best is first. `objectives` and `cost` are the given roster's.

    It is not `finished` if a stop ended the search, or a longer time limit would have let it go on.
    """

    proposals: tuple[Proposal, ...]
    objectives: dict[str, float]
    cost: float
    finished: bool
    seconds: float


@dataclass(frozen=True)
class Headway:
    """The best way out so far, `seconds` into the search."""

    seconds: float
    open_seats: int
    people: int
