"""A choice of options put to the checker as a whole roster."""

import math
import time
from collections import Counter
from collections.abc import Collection, Iterable, Mapping
from dataclasses import replace
from functools import cached_property

from solver.check import Verdict
from solver.explain.obstacles import Reason, worsened
from solver.explain.reasons import Inquiry
from solver.plan.duties import SeatKey
from solver.plan.model import Assignment, Roster
from solver.plan.placement import seat_key
from solver.repair.choice import Choice
from solver.repair.options import BREACH, SHORTFALL, Option
from solver.repair.pool import Pool
from solver.repair.proposals import Proposal, Vacancy
from solver.report import Violation
from solver.rules import FairnessRule
from solver.text import Text

_NOT_USED = Text(
    "{count} free by the rules, but pinned, out of reach in time or needed later",
    "{count} 人依規則可以擔任，但已被釘選、來不及報到或後續另有勤務",
)


class Outcome:
    """`start` is the roster that the options change, and the `tolerated` violations may stay."""

    def __init__(self, start: Verdict, pool: Pool, choice: Choice, tolerated: Collection[Violation]) -> None:
        self.choice, self._start, self._pool, self._tolerated = choice, start, pool, tolerated
        self.removed = tuple(row for option in choice.options for row in option.removed)
        self.added = tuple(row for option in choice.options for row in option.added)
        self.verdict = start.after(self.removed, self.added)
        self._spent = [row for option in choice.options for row in pool.spent[option]]

    @cached_property
    def vacancies(self) -> list[Vacancy]:
        """A long duty can add relief seats, so these may be more than the choice reckoned with."""
        ledger, spent = self._pool.ledger, Counter(map(seat_key, self._spent))
        found = []
        for cover in self.verdict.placed.cover:
            if cover.filled < cover.seats.count and cover.open:
                key, before = cover.seats.key, self._start.placed.seats.get(cover.seats.key)
                target = ledger.target(key) + cover.seats.count - (before.count if before else 0)
                if (short := target - cover.filled - spent[key]) > 0:
                    found.append(Vacancy(cover.seats, short * cover.seats.people_each))
        return found

    @cached_property
    def faults_across(self) -> list[Violation]:
        return list(worsened(self._tolerated, self.verdict.across_lines))

    @cached_property
    def rank(self) -> tuple[float, ...]:
        untouched, changed = self._pool.examiner.untouched, self.choice.options
        on_lines = sum(option.weight - untouched[option.person].weight for option in changed)
        across = sum(SHORTFALL if fault.kind == FairnessRule.kind else BREACH for fault in self.faults_across)
        score = self.choice.score
        return (*score._replace(faults=on_lines + across, open=sum(v.count for v in self.vacancies)),)

    def culprits(self) -> list[Option]:
        """The options that together do harm which none shows alone, if any do."""
        options, score = self.choice.options, self.choice.score
        new = [] if score.faults % BREACH else list(worsened(self._start.across_lines, self.faults_across))
        works = {
            (row.activity, row.date) for fault in new if fault.kind == "overfilled" for row in fault.rows
        }
        if sum(vacancy.count for vacancy in self.vacancies) > score.open:
            seats = (vacancy.seats for vacancy in self.vacancies)
            works |= {
                (each.shift, each.date) for each in seats if each != self._start.placed.seats.get(each.key)
            }
        if any(fault.kind == FairnessRule.kind for fault in new):
            return list(options)
        rows = ((option, (*option.removed, *option.line.rows)) for option in options)
        return [option for option, own in rows if any((row.activity, row.date) in works for row in own)]

    def proposal(self, cleared: Roster, reasons: Mapping[SeatKey, tuple[Reason, ...]]) -> Proposal:
        """`cleared` are the rows that were taken out before the search."""
        verdict, options = self.verdict, self.choice.options
        removed, added = _in_order([*cleared, *self.removed]), _in_order(self.added)
        return Proposal(
            removed=removed,
            added=added,
            people=tuple(sorted({row.person for row in (*removed, *added)})),
            called=tuple(sorted(option.person for option in options if option in self._pool.called)),
            objectives=verdict.objectives,
            cost=round(verdict.placed.expenses.total, 6),
            vacancies=tuple(
                replace(each, reasons=reasons.get(each.seats.key, ())) for each in self.vacancies
            ),
            used_up=_in_order([row for row in self._spent if self._pool.ledger.slot_of(row)]),
            unpinned=_in_order([row for option in options for row in option.unpinned]),
            violations=verdict.violations,
            unmended=tuple(worsened(self._tolerated, verdict.violations)),
        )


def reasons_for(outcomes: Iterable[Outcome], seconds: float) -> dict[SeatKey, tuple[Reason, ...]]:
    """Each open seat's, in the first roster that has it open: one at least, and more while there is time."""
    until, found = math.inf, dict[SeatKey, tuple[Reason, ...]]()
    for outcome in (outcome for outcome in outcomes if outcome.vacancies):
        inquiry = Inquiry(outcome.verdict.placed, thorough=False)
        for seats in (vacancy.seats for vacancy in outcome.vacancies if vacancy.seats.key not in found):
            reasons = inquiry.reasons(seats)
            found[seats.key] = reasons if seats.squad else tuple(map(_unused, reasons))
            if len(found) == 1:
                # Most of the first one's time goes into what the others share.
                until = time.monotonic() + seconds
            elif time.monotonic() > until:
                return found
    return found


def _unused(reason: Reason) -> Reason:
    """An inquiry knows the rules, but not what else binds a repair."""
    if reason.kind != "free":
        return reason
    return replace(reason, kind="kept", text=_NOT_USED.format(count=len(reason.people)), trip=())


def _in_order(rows: Collection[Assignment]) -> Roster:
    return tuple(sorted(rows, key=lambda row: (row.person, row.date, row.activity, row.origin, row.kind)))
