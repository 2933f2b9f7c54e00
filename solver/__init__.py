"""Builds and checks rosters. A plain library: no Django and no database. See docs/library.md."""

from solver.check import check
from solver.errors import InputError, Problem, UnsupportedError
from solver.explain.advice import Advice, Trial, advise
from solver.explain.capacity import Shortage, least_open, shortages
from solver.explain.reasons import Reason, open_seats, why_open
from solver.formats import read_plan, read_roster, write_plan, write_roster
from solver.plan.duties import Cover, Seats
from solver.plan.holds import Hold
from solver.plan.model import (
    Absence,
    Airport,
    Assignment,
    Balance,
    Certification,
    Costs,
    Demand,
    Flight,
    Flying,
    Kind,
    PayTier,
    Person,
    Plan,
    Request,
    Roster,
    Shift,
    Weekday,
    Workload,
)
from solver.repair.proposals import Headway, Proposal, Repair, Vacancy
from solver.repair.search import repair
from solver.report import Expenses, Report, Share, Shares, Totals, Violation
from solver.solution import Progress, Solution, Status
from solver.solve import prepare, solve

__all__ = [
    "Absence",
    "Advice",
    "Airport",
    "Assignment",
    "Balance",
    "Certification",
    "Costs",
    "Cover",
    "Demand",
    "Expenses",
    "Flight",
    "Flying",
    "Headway",
    "Hold",
    "InputError",
    "Kind",
    "PayTier",
    "Person",
    "Plan",
    "Problem",
    "Progress",
    "Proposal",
    "Reason",
    "Repair",
    "Report",
    "Request",
    "Roster",
    "Seats",
    "Share",
    "Shares",
    "Shift",
    "Shortage",
    "Solution",
    "Status",
    "Totals",
    "Trial",
    "UnsupportedError",
    "Vacancy",
    "Violation",
    "Weekday",
    "Workload",
    "advise",
    "check",
    "least_open",
    "open_seats",
    "prepare",
    "read_plan",
    "read_roster",
    "repair",
    "shortages",
    "solve",
    "why_open",
    "write_plan",
    "write_roster",
]
