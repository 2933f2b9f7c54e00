"""From a disrupted roster to the ways out of it."""

import datetime as dt
import math
import threading
import time
from collections import Counter
from collections.abc import Callable, Collection, Iterable, Iterator
from dataclasses import replace
from functools import cache, cached_property
from typing import TYPE_CHECKING

from solver.check import Verdict
from solver.explain.capacity import least_open, shortages
from solver.explain.obstacles import worsened
from solver.objectives import Cost, Objective, tie_break
from solver.plan.duties import SeatKey
from solver.plan.holds import Hold
from solver.plan.model import Assignment, Plan, Roster
from solver.repair.choice import Choice, Score
from solver.repair.latitude import Latitude
from solver.repair.ledger import Ledger
from solver.repair.options import BREACH, Examiner, Option, Veto
from solver.repair.outcomes import Outcome, reasons_for
from solver.repair.pool import Pool
from solver.repair.proposals import Headway, Repair
from solver.report import Violation

if TYPE_CHECKING:
    from solver.repair.choosing import Chooser

PROPOSALS = 3

# Lines checked since the last improvement before a search gives up: with all mended and filled, and without.
_PATIENCE, _PATIENCE_IN_NEED = 2000, 20_000
# A line of trips is slow to check, and a seat far from base mostly only moves from one flight to another.
# So with flights, the greater patience is earned by the time limit: this much for each second.
_PATIENCE_WITH_FLIGHTS = 120
# Rounds in which to look for further proposals, once the best is known.
_ROUNDS_FOR_CHOICE = 3
# Proposals take many searches, so they draw on the best choice and the simplest options, found first.
_OPTIONS_FOR_PROPOSALS = 800
_RETRIES = 12
_SHARE_FOR_OPTIONS = 0.8
_LEAST_SECONDS, _MOST_SECONDS, _EXPLAINING_SECONDS = 0.5, 3.0, 1.0


def repair(
    plan: Plan,
    roster: Iterable[Assignment] | Verdict,
    since: dt.date,
    time_limit: float = 60.0,
    *,
    keep: Iterable[Hold] = (),
    seats: Collection[SeatKey] | None = None,
    tolerated: Iterable[Violation] = (),
    use_up_standby: bool = True,
    veto: Veto | None = None,
    on_progress: Callable[[Headway], None] | None = None,
    stop: threading.Event | None = None,
) -> Repair:
    """Up to three ways to make the roster legal and full in `plan`, which is the data as it now is.

    Nothing changes that began before `since`, a date or a moment. The plan's pins and what is to `keep` stay
    unless a line cannot be mended otherwise. Of the seats that are open already, only `seats` are filled, if
    any are given. The `tolerated` violations may stay, but get no worse. Without `use_up_standby`, the seat
    of a standby shift is open once its holder is called. `veto(person, removed, added)` can bar a change.
    A `Verdict` of the roster in this plan saves checking it again.
    """
    began = time.monotonic()
    if math.isnan(time_limit) or time_limit < 0:
        raise ValueError("time_limit must be 0 or more")
    stop = stop or threading.Event()
    given = roster.under(plan) if isinstance(roster, Verdict) else Verdict.of(plan, roster)
    if given is None:
        raise ValueError("the verdict is of another plan")
    latitude = Latitude(given.placed, since, keep)
    cleared = _void_rows(given, latitude)
    start = given.after(cleared, ()) if cleared else given
    standing = [*tolerated, *(found for found in start.violations if _is_settled(found, latitude, start))]

    def is_late() -> bool:
        return stop.is_set() or time.monotonic() > began + _SHARE_FOR_OPTIONS * time_limit

    def seconds() -> float:
        left = 0 if stop.is_set() else began + time_limit - time.monotonic()
        return min(_MOST_SECONDS, max(_LEAST_SECONDS, left / 4))

    ledger = Ledger(start.placed, latitude, seats, worsened(standing, start.across_lines))
    pool = Pool(Examiner(start, latitude, standing, veto), ledger, is_late, use_up_standby=use_up_standby)
    search = _Search(start, pool, standing, seconds)
    for best in search.rounds(is_late, _patience_in_need(plan, time_limit)):
        if on_progress:
            on_progress(Headway(time.monotonic() - began, best.score.open, len(best.options)))
    outcomes = search.ways_out()
    reasons = reasons_for(outcomes, _EXPLAINING_SECONDS)
    proposals = tuple(outcome.proposal(cleared, reasons) for outcome in outcomes)
    cost = round(given.placed.expenses.total, 6)
    return Repair(proposals, given.objectives, cost, search.is_finished, time.monotonic() - began)


def _patience_in_need(plan: Plan, time_limit: float) -> float:
    earned = _PATIENCE_WITH_FLIGHTS * time_limit if plan.flights else math.inf
    return min(_PATIENCE_IN_NEED, max(_PATIENCE, earned))


def _void_rows(verdict: Verdict, latitude: Latitude) -> Roster:
    """Those to come that name what the plan no longer has, such as a cancelled flight, or are there twice."""
    placed = verdict.placed
    strays = [row for row, _ in placed.strays if not latitude.is_bygone(row)]
    broken = (line for line in placed.lines.values() if verdict.on_line(line).violations)
    twice = (row for line in broken for row in (Counter(line.rows) - Counter(set(line.rows))).elements())
    return (*strays, *(row for row in twice if not latitude.has_begun(row)))


def _is_settled(violation: Violation, latitude: Latitude, verdict: Verdict) -> bool:
    """Whether it is over and done with, or is one that the plan's own pins ask for."""
    if violation.kind == "unknown":
        return True
    ahead = [row for row in violation.rows if not latitude.has_begun(row)]
    if violation.kind in ("always", "qualification", "overfilled", "squad") and ahead:
        return False
    if ahead:
        # A flight's times can change under a pin, but a shift's cannot.
        return all(latitude.is_pinned(row) and not row.kind.is_leg for row in ahead)
    line = verdict.placed.lines.get(violation.person)
    if line and line.trips and line.trips[-1].sectors[-1].leg.flight.destination != line.person.base:
        return violation.kind != "always" and violation.last_date < latitude.date
    return violation.last_date < latitude.date


def _is_a_match(other: Outcome, best: Outcome) -> bool:
    """Whether it is worth offering too: it leaves no more wrong or open, and does not just move a vacancy."""
    return other.rank[:3] == best.rank[:3] and other.choice.score.displaced <= best.choice.score.displaced


class _Search:
    def __init__(
        self, start: Verdict, pool: Pool, tolerated: Collection[Violation], seconds: Callable[[], float]
    ) -> None:
        self._start, self._pool, self._tolerated, self._seconds = start, pool, tolerated, seconds
        self._forbidden: list[list[Option]] = []
        self._found: list[Outcome] = []
        self.is_finished = False
        # What stands if there is no time to choose: each broken line mended, and nothing filled.
        plain = [
            o
            for o, change in pool.changes.items()
            if o.person in pool.broken and max(change.values(), default=0) <= 0
        ]
        plain.sort(key=lambda option: (option.weight, len(option.unpinned), option.size), reverse=True)
        options = tuple({option.person: option for option in plain}.values())
        faults = sum(
            option.weight for option in (pool.examiner.untouched | {o.person: o for o in options}).values()
        )
        unpinned = sum(len(option.unpinned) for option in options)
        self._best = self._outcome(Choice(options, Score(faults, unpinned, 0, len(options), 0, 0, 0), ()))

    def _outcome(self, choice: Choice) -> Outcome:
        return Outcome(self._start, self._pool, choice, self._tolerated)

    def rounds(self, is_late: Callable[[], bool], patience_in_need: float) -> Iterator[Choice]:
        """The best choice after each."""
        pool, level, improved_at, is_whole = self._pool, 0, 0, False
        is_hurried = patience_in_need < _PATIENCE_IN_NEED
        while True:
            most = improved_at + patience_in_need if is_hurried and level > 1 else math.inf
            can_grow = pool.grow(level, self._best.choice.options, in_need=not is_whole, most_effort=most)
            self._found, before = [], self._best.rank[:4]
            latest = self._soundest(self._chooser(), ())
            if latest and latest.rank[:4] <= before:
                self._best = latest
            best = self._best
            if best.rank[:4] < before:
                improved_at = pool.effort
            yield best.choice
            level += 1
            is_whole = not self._has_shortfalls() and self._is_as_full_as_can_be(best, level)
            patience = _PATIENCE if is_whole else patience_in_need
            is_spent = level > 1 and pool.effort - improved_at > patience
            if is_late() or (is_spent and is_hurried and not is_whole):
                return
            if not can_grow or is_spent:
                break
            # A seat with an `under_cost` is worth one more round, for the other proposals' sake.
            is_best = (
                is_whole
                and self._spares_all_it_can(best.choice, level)
                and (level > 1 or not best.choice.score.short)
            )
            if is_best and (level >= _ROUNDS_FOR_CHOICE or len(self.ways_out()) == PROPOSALS):
                break
            pool.want(best.choice.vacant)
        self.is_finished = True

    def _has_shortfalls(self) -> bool:
        """More work could mend these, so the search goes on for them as it does for an open seat."""
        return bool(self._best.choice.score.faults % BREACH)

    def _is_as_full_as_can_be(self, best: Outcome, rounds: int) -> bool:
        if not best.vacancies:
            return True
        return rounds > 1 and (
            all(self._pool.is_out_of_reach(vacancy.seats) for vacancy in best.vacancies)
            or sum(cover.open for cover in best.verdict.placed.cover) <= self._least_open
        )

    @cached_property
    def _least_open(self) -> int:
        """Counting an airline's shortages takes longer than the search that it might save."""
        plan = self._start.placed.plan
        return 0 if plan.flights else least_open(shortages(replace(plan, pins=())))

    def _spares_all_it_can(self, choice: Choice, rounds: int) -> bool:
        """Whether all whom it disturbs by choice are needed on one and the same shift or leg."""
        pool = self._pool
        asked = [o for o in choice.options if o.person not in pool.broken and o not in pool.called]
        if not asked:
            return True
        works = (
            {(s.date, s.activity, s.origin) for s in pool.changes[o] if s in pool.trouble} for o in asked
        )
        # Those with broken lines may be able to swap among themselves, which takes a second round to see.
        return bool(set.intersection(*works)) and (rounds > 1 or len(pool.broken) <= 1)

    def _chooser(self, most: int | None = None) -> "Chooser":
        from solver.repair.choosing import Chooser  # CP-SAT is slow to import, and most commands do without.

        is_full = not self._best.vacancies and not self._best.faults_across and not self._has_shortfalls()
        options = self._pool.closable() if is_full else list(self._pool.changes)
        chooser = Chooser(self._pool, [*options[:most], *self._best.choice.options], self._seconds)
        for culprits in self._forbidden:
            chooser.forbid(culprits)
        return chooser

    def _soundest(self, chooser: "Chooser", tastes: Collection[Callable[[Option], int]]) -> Outcome | None:
        """The best choice, tried again while the checker finds it worse than it seemed."""
        tried: list[Outcome] = []
        while len(tried) < _RETRIES and (choice := chooser.best(self._best.choice.options, tastes)):
            tried.append(self._outcome(choice))
            if not (culprits := tried[-1].culprits()):
                break
            self._forbidden.append(culprits)
            chooser.forbid(culprits)
        return min(tried, key=lambda outcome: outcome.rank, default=None)

    def ways_out(self) -> list[Outcome]:
        if self._found:
            return self._found
        chooser, found = self._chooser(_OPTIONS_FOR_PROPOSALS), list[Outcome]()
        while len(found) < PROPOSALS and (outcome := self._soundest(chooser, self._tastes)):
            found.append(outcome)
            chooser.differ_from(outcome.choice)
        if all(self._best.rank < outcome.rank for outcome in found):
            found.append(self._best)
        found.sort(key=lambda outcome: (outcome.rank, round(outcome.verdict.placed.expenses.total, 2)))
        self._found = [outcome for outcome in found if _is_a_match(outcome, found[0])][:PROPOSALS]
        return self._found

    @cached_property
    def _tastes(self) -> list[Callable[[Option], int]]:
        """Cost, then the number of rows changed, and then the plan's own objectives."""
        placed = self._start.placed

        def rise(objective: Objective) -> Callable[[Option], int]:
            effect = objective.effect(placed)
            return cache(lambda option: round(100 * effect(option.line)))

        others = (o for o in (*placed.plan.objectives, *tie_break(placed.plan)) if not isinstance(o, Cost))
        return [rise(Cost()), lambda option: option.size, *map(rise, others)]
