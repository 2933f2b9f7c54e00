"""Checked rosters, kept in memory: an airline's month takes seconds to check, and an edit must not."""

import threading
from collections import Counter, OrderedDict, defaultdict
from collections.abc import Iterable
from contextlib import suppress
from dataclasses import dataclass, replace
from functools import cached_property
from uuid import UUID

from django.db import connection
from django.utils import timezone

from rosterweb.rosters.duties import TimedDuty, by_person, read_duties
from rosterweb.rosters.keys import Keyed, keyed
from rosterweb.rosters.later import Duties, Later, later_periods
from rosterweb.rosters.models import Roster, RosterState
from rosterweb.rosters.snapshot import plan_of
from solver.check import Verdict
from solver.errors import InputError
from solver.plan.model import Assignment, Plan

# Three rosters of 3,500 cabin crew.
_MOST_DUTIES = 160_000
_MOST_ROSTERS = 32


@dataclass(frozen=True)
class Judged:
    """A roster's duties by person, and their verdict. The plan's pins may be out of date."""

    period: int
    verdict: Verdict
    duties: Duties
    later: tuple[Later, ...] = ()

    @property
    def plan(self) -> Plan:
        return self.verdict.placed.plan

    @cached_property
    def violations(self) -> list[Keyed]:
        """A draft also answers for what it would break later."""
        return [*keyed(self.plan, self.verdict.violations), *(k for each in self.later for k in each.caused)]

    def with_lines(self, lines: Duties) -> "Judged":
        """With these as all the duties of some people."""
        removed, added = _difference(self.duties, lines)
        return replace(
            self,
            verdict=self.verdict.after(removed, added),
            duties={**self.duties, **lines},
            later=tuple(each.after(self.plan, lines) for each in self.later),
        )


_kept: OrderedDict[int, tuple[tuple[UUID, UUID], Judged]] = OrderedDict()
_keeping = threading.Lock()
_turns: defaultdict[int, threading.Lock] = defaultdict(threading.Lock)


def recall(roster: Roster) -> Judged:
    """As it was last judged, if neither it nor its unit has changed since."""
    with _turns[roster.pk]:  # Whoever comes second waits for the first's check, and makes none.
        editions, judged = _kept.get(roster.pk, (None, None))
        return judged if judged and editions == _editions(roster) else judge(roster)


def warm_up() -> None:
    """Judge the rosters that are likeliest to be opened next: those of periods that are not over."""
    rosters = Roster.objects.in_use().filter(period__end__gte=timezone.localdate())
    for roster in rosters.select_related("period__unit").order_by("-period__start", "version")[
        :_MOST_ROSTERS
    ]:
        with suppress(InputError):
            judged = recall(roster)
            _ = judged.violations, judged.verdict.objectives
    connection.close()


def judge(roster: Roster, plan: Plan | None = None) -> Judged:
    """From every row and the whole plan, read afresh. `plan` saves loading it again.

    A line that is found to be the same as in a kept roster, in the same plan, is not checked twice.
    """
    editions = _editions(roster)
    plan = plan or plan_of(roster.period)
    stored = read_duties(roster.assignments.all())
    duties = by_person(stored)
    verdict = _from_kept(roster, plan, duties) or Verdict.of(plan, (duty.row for duty in stored))
    return _keep(roster, editions, with_later(roster, Judged(roster.period_id, verdict, duties)))


def with_later(roster: Roster, judged: Judged) -> Judged:
    is_draft = roster.state == RosterState.DRAFT
    return replace(judged, later=tuple(later_periods(roster, judged.plan, judged.duties)) if is_draft else ())


def keep(roster: Roster, judged: Judged) -> Judged:
    """For a caller who holds the unit's lock, and has just stored these duties."""
    return _keep(roster, _editions(roster), judged)


def _editions(roster: Roster) -> tuple[UUID, UUID]:
    return Roster.objects.values_list("edition", "period__unit__edition").get(pk=roster.pk)


def _keep(roster: Roster, editions: tuple[UUID, UUID], judged: Judged) -> Judged:
    def size(each: Judged) -> int:
        return sum(map(len, each.duties.values()))

    with _keeping:
        _kept[roster.pk] = editions, judged
        _kept.move_to_end(roster.pk)
        sizes = [size(each) for _, each in _kept.values()]
        while len(sizes) > _MOST_ROSTERS or (len(sizes) > 1 and sum(sizes) > _MOST_DUTIES):
            _kept.popitem(last=False)
            del sizes[0]
    return judged


def _from_kept(roster: Roster, plan: Plan, duties: Duties) -> Verdict | None:
    with _keeping:
        near = [judged for _, judged in _kept.values() if judged.period == roster.period_id]
    for judged in reversed(near):
        removed, added = _difference(judged.duties, dict.fromkeys(judged.duties, ()) | dict(duties))
        is_close = len(removed) + len(added) <= sum(map(len, duties.values())) / 2
        if is_close and (verdict := judged.verdict.under(plan)):
            return verdict.after(removed, added) if removed or added else verdict
    return None


def _difference(old: Duties, lines: Duties) -> tuple[list[Assignment], list[Assignment]]:
    removed: list[Assignment] = []
    added: list[Assignment] = []
    for person, line in lines.items():
        before, after = _rows(old.get(person, ())), _rows(line)
        if before != after:
            had, has = Counter(before), Counter(after)
            removed += (had - has).elements()
            added += (has - had).elements()
    return removed, added


def _rows(duties: Iterable[TimedDuty]) -> list[Assignment]:
    return [duty.row for duty in duties]
