"""What the checker finds."""

import datetime as dt
from dataclasses import dataclass

from solver.plan.duties import Cover
from solver.plan.model import Assignment
from solver.text import Language, Text

__all__ = ["Cover", "Report", "Totals", "Violation"]


@dataclass(frozen=True)
class Violation:
    """A breach of one rule, from `date` to `last_date`.

    `rule` is the rule's name if it has one, else its `kind`. `person` is empty where the breach
    is a seat's or a squad's. `rows` are the duties involved, history included.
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


@dataclass(frozen=True)
class Report:
    """`objectives` maps names to values in priority order, `open_seats` first; `totals` is by person id."""

    violations: tuple[Violation, ...]
    objectives: dict[str, float]
    cover: tuple[Cover, ...]
    totals: dict[str, Totals]

    @property
    def legal(self) -> bool:
        return not self.violations
