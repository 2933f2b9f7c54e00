"""What a solve reports while it runs, and when it ends."""

from dataclasses import dataclass
from enum import StrEnum

from solver.plan.model import Roster
from solver.report import Report


class Status(StrEnum):
    """Why a solve ended."""

    OPTIMAL = "optimal"
    TIME_LIMIT = "time_limit"
    STOPPED = "stopped"


@dataclass(frozen=True)
class Progress:
    """A roster better than any before it, found `seconds` into the solve."""

    seconds: float
    objectives: dict[str, float]
    roster: Roster


@dataclass(frozen=True)
class Solution:
    """The best roster found, with the checker's report on it.

    `bounds` has, for some objectives, a value proven impossible to beat without worsening an
    earlier one.
    """

    roster: Roster
    report: Report
    status: Status
    bounds: dict[str, float]
    seconds: float
