"""What the checker finds."""

import datetime as dt
from dataclasses import dataclass, field
from typing import Literal

from solver.plan.duties import Cover
from solver.plan.model import Assignment, Measure
from solver.plan.tariff import Expenses
from solver.rules.fairness.sharing import Share
from solver.text import Language, Text

__all__ = ["Cover", "Expenses", "Report", "Share", "Shares", "Totals", "Violation"]


@dataclass(frozen=True)
class Violation:
    """A breach of one rule, from `date` to `last_date`.

    `rule` is the rule's name if it has one, else its `kind`. `person` is empty where the breach
    is a seat's, a squad's or a group's. `rows` are the duties involved, history included.
    `cost` is what a soft rule's breach adds to `penalties`.
    """

    rule: str
    kind: str
    person: str
    date: dt.date
    last_date: dt.date
    text: Text
    rows: tuple[Assignment, ...] = ()
    actual: float | None = None
    limit: float | None = None
    citation: str = ""
    cost: float = 0

    def message(self, language: Language = "en") -> str:
        """What is wrong, as a sentence that leaves out the person and the dates."""
        return self.text.say(language)


@dataclass(frozen=True)
class Totals:
    """One person's period. `hours` are credited hours.

    `peak_fatigue` is by the model of their first `max_fatigue` rule, and `fatigue_limit` is that
    rule's. With no such rule it is the `work_history` score, and there is no limit.
    """

    hours: float
    duties: int
    nights: int
    days_off: int
    peak_fatigue: float
    fatigue_limit: float | None
    block_hours: float = 0
    duty_hours: float = 0
    hours_away: float = 0


@dataclass(frozen=True)
class Shares:
    """Who has how much of what the rule or objective called `name` compares; `people` is by id.

    `carries` says whether earlier periods count.
    """

    name: str
    measure: Measure
    title: Text
    unit: Literal["hours", "count"]
    carries: bool
    people: dict[str, Share]


@dataclass(frozen=True)
class Report:
    """`objectives` maps names to values in priority order, `open_seats` first; `totals` is by person id.

    `soft_breaches` are those of rules with a weight, which leave a roster legal. `expenses` add up to the
    `cost` objective, whether or not the plan has it.
    """

    violations: tuple[Violation, ...]
    objectives: dict[str, float]
    cover: tuple[Cover, ...]
    totals: dict[str, Totals]
    soft_breaches: tuple[Violation, ...] = ()
    fairness: tuple[Shares, ...] = ()
    expenses: Expenses = field(default_factory=Expenses)

    @property
    def legal(self) -> bool:
        return not self.violations
