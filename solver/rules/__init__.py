"""The rule catalogue. A new rule is one class in this package and one entry in `RULES`."""

from collections.abc import Mapping
from typing import Any

from solver.rules import always
from solver.rules.base import GroupRule, LineRule, Rule
from solver.rules.duty import DutyLimits, TripLimits
from solver.rules.fairness.rule import FairnessRule
from solver.rules.fatigue import MaxFatigue, MaxPointsFatigue, MaxReservoirFatigue, MaxWorkHistoryFatigue
from solver.rules.rest import MinRest, WeeklyRest
from solver.rules.rolling import MaxRollingHours
from solver.rules.runs import (
    MaxConsecutiveDays,
    MaxConsecutiveNights,
    MinConsecutiveDays,
    MinConsecutiveDaysOff,
)
from solver.rules.sequences import ForbiddenSequence, OneShiftPerDay
from solver.rules.squads import KeepApart
from solver.rules.table import DutyTable
from solver.rules.totals import MaxHours, MaxShifts, MaxWeekends, MinDaysOff, MinHours, MinShifts
from solver.spec import parse_spec
from solver.text import Text

__all__ = [
    "RULES",
    "DutyLimits",
    "DutyTable",
    "FairnessRule",
    "ForbiddenSequence",
    "GroupRule",
    "KeepApart",
    "LineRule",
    "MaxConsecutiveDays",
    "MaxConsecutiveNights",
    "MaxFatigue",
    "MaxHours",
    "MaxPointsFatigue",
    "MaxReservoirFatigue",
    "MaxRollingHours",
    "MaxShifts",
    "MaxWeekends",
    "MaxWorkHistoryFatigue",
    "MinConsecutiveDays",
    "MinConsecutiveDaysOff",
    "MinDaysOff",
    "MinHours",
    "MinRest",
    "MinShifts",
    "OneShiftPerDay",
    "Rule",
    "TripLimits",
    "WeeklyRest",
    "parse_rule",
    "title_of",
]

RULES: tuple[type[Rule], ...] = (
    OneShiftPerDay,
    MinRest,
    WeeklyRest,
    MaxHours,
    MinHours,
    MaxRollingHours,
    MaxShifts,
    MinShifts,
    MinDaysOff,
    MaxWeekends,
    MaxConsecutiveDays,
    MaxConsecutiveNights,
    MinConsecutiveDays,
    MinConsecutiveDaysOff,
    ForbiddenSequence,
    DutyLimits,
    DutyTable,
    TripLimits,
    MaxReservoirFatigue,
    MaxWorkHistoryFatigue,
    MaxPointsFatigue,
    KeepApart,
    FairnessRule,
)

_TITLES = always.TITLES | {rule.kind: rule.title for rule in RULES}


def parse_rule(table: Mapping[str, Any]) -> Rule:
    """The rule that one `[[rules]]` table describes; InputError names each bad parameter."""
    return parse_spec(table, RULES)


def title_of(kind: str) -> Text:
    """The heading for violations of a kind."""
    return _TITLES[kind]
