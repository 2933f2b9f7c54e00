"""A plan lowered to arrays, and the way back from an engine's picks to a roster."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from functools import cached_property
from itertools import chain, count, islice

import numpy as np

from solver.engines.arrays import UNLIMITED, Bools, Floats, Ints, common_unit, ints, sparse
from solver.engines.limits import BREACH_TIER, build_levels, build_rows
from solver.engines.pinned_squads import pinned_squads, spare_members
from solver.engines.slots import eligible, slots_of, takes_standby
from solver.engines.tiers import build_spreads, build_tiers
from solver.objectives import Objective
from solver.objectives.primitives import Goal
from solver.plan.duties import calendar_of, duty_of, seats_of
from solver.plan.holds import HeldDays, held_days
from solver.plan.model import Assignment, Kind, Plan, Roster
from solver.plan.tasks import Tasks
from solver.rules.primitives import Apart, OnLines, Spread, no_overlap

# An engine's answer: a row (person, slot, squad) for each place taken, beside the pins.
# Squads are numbered from 1 within their task, the pinned ones first; 0 is none.
Picks = Ints
PERSON, SLOT, SQUAD = range(3)


def picks_of(rows: Sequence[tuple[int, int, int]] | Ints) -> Picks:
    return np.array(rows, dtype=np.int64).reshape(-1, 3)


class Instance:
    """Tier 0 is the breach of minimums and of hard spreads; tier `k` is `objectives[k - 1]`.

    Nobody is given a place on a day that is `held` for them.
    """

    def __init__(self, plan: Plan, objectives: Sequence[Objective], held: HeldDays | None = None) -> None:
        self.plan, held = plan, held_days(plan) if held is None else held
        self.people = len(plan.people)
        self.is_mostly_held = 2 * held.sum() > held.size
        self.recent_lines: list[dict[bytes, Floats | None]] = [{} for _ in plan.people]
        self._number = {person.id: index for index, person in enumerate(plan.people)}
        self._place_tasks(any(spec.counts_standby for spec in (*plan.rules, *objectives)))
        self._place_pins()
        goals = [self._hard_rules(), *(objective.lower(plan, self.tasks) for objective in objectives)]
        terms = [(tier, term) for tier, goal in enumerate(goals) for term in goal.terms]

        # Only now are all the marks known.
        task_count = len(self.tasks)
        self.facts = task_count + len(self.tasks.marks)
        implying = [[task] for task in range(task_count)] + [sorted(mark) for mark in self.tasks.marks]
        self.tasks_of_fact = sparse(implying)
        self.facts_of_task = self.tasks_of_fact.transposed(task_count)
        self.given = np.array([self.facts_from(np.flatnonzero(done)) for done in self.fixed])
        on_lines = [(tier, term) for tier, term in terms if isinstance(term, OnLines)]
        self.rows = build_rows(on_lines, self.tasks, self.given, np.asarray(held.all(axis=1)))
        self.levels = build_levels(on_lines, self.fixed)
        self.tiers = build_tiers(goals, self.slots, self.people, self.facts)
        for row in plan.pins:
            if (slot := self._slot_of(row)) is not None:
                self.tiers.constant[:] += self.tiers.slot_cost[:, self._number[row.person], slot]
        spreads = [(tier, term) for tier, term in terms if isinstance(term, Spread)]
        self.spreads = build_spreads(spreads, self.people, self.facts)
        apart = [(tier, term) for tier, term in terms if isinstance(term, Apart)]
        self.apart = [list(term.people) for tier, term in apart if tier == BREACH_TIER]
        self.rather_apart = [(tier, term) for tier, term in apart if tier != BREACH_TIER]
        self.allowed = eligible(plan, self.tasks, self.slots) & self._within_reach()[:, self.slot_task]
        self.allowed &= ~self._on_held_days(held)[:, self.slot_task]
        self._place_pinned_squads()
        self.allowed &= self.capacity > self.pinned

    def _place_tasks(self, tell_standby: bool) -> None:
        plan, calendar = self.plan, calendar_of(self.plan)
        shifts = {shift.id: shift for shift in plan.shifts}
        duties = [duty_of(shift, day, calendar) for shift in plan.shifts for day in range(plan.days)]
        duties += [duty_of(shifts[row.activity], calendar.day(row.date), calendar) for row in plan.history]
        if tell_standby:
            spare = {(seats.shift, seats.date) for seats in seats_of(plan) if takes_standby(seats)}
            spare |= {(r.activity, r.date) for r in (*plan.history, *plan.pins) if r.kind is Kind.STANDBY}
            duties += [
                replace(d, standby=True) for d in duties if (d.activity, calendar.date(d.day)) in spare
            ]
        self.tasks = Tasks(calendar, duties)
        self._task_at = {
            (d.activity, calendar.date(d.day), d.standby): task for task, d in enumerate(self.tasks.duties)
        }
        self.task_day = ints(duty.day for duty in self.tasks.duties)
        self.slots = slots_of(plan, self.tasks)
        self.slot_task = ints(slot.task for slot in self.slots)
        self.need = ints(slot.need for slot in self.slots)
        self.squad_size = ints(slot.squad for slot in self.slots)
        self.for_members = np.array([slot.for_members for slot in self.slots], dtype=bool)
        self.in_squad = (self.squad_size > 0) | self.for_members
        self._slot_at = {(slot.task, slot.role): index for index, slot in enumerate(self.slots)}
        proper = {s.seats: i for i, s in enumerate(self.slots) if not self.tasks.duties[s.task].standby}
        # For each slot on a standby twin, the slot of the seats that it stands by.
        self.stands_by = {
            i: proper[s.seats] for i, s in enumerate(self.slots) if self.tasks.duties[s.task].standby
        }

    def _place_pins(self) -> None:
        self.fixed = np.zeros((self.people, len(self.tasks)), dtype=bool)
        for row in (*self.plan.history, *self.plan.pins):
            self.fixed[self._number[row.person], self._task_of(row)] = True
        self.pinned = np.zeros(len(self.slots), dtype=np.int64)
        for row in self.plan.pins:
            if (slot := self._slot_of(row)) is not None:
                self.pinned[slot] += 1
        capped = np.array([slot.capped for slot in self.slots], dtype=bool)
        self.capacity = np.where(capped, np.maximum(self.need, self.pinned), UNLIMITED)

    def _place_pinned_squads(self) -> None:
        rows = (row for row in self.plan.pins if row.squad)
        pins = ((row, self._number[row.person], self._task_of(row), self._slot_of(row)) for row in rows)
        has_room = self.for_members | (self.capacity > self.pinned)
        self.pinned_on = pinned_squads(pins, self.slots, self.allowed & has_room)
        self.pinned_squads = [squad for squads in self.pinned_on.values() for squad in squads]
        self.spare_members = spare_members(self.pinned_squads, len(self.tasks))
        # Members are wanted for the open squads, and for the leaders who are still to be found.
        asked = np.maximum(0, self.need - self.pinned) * np.maximum(0, self.squad_size - 1)
        wanted = np.bincount(self.slot_task, asked, len(self.tasks)).astype(np.int64) - self.spare_members
        for slot in np.flatnonzero(self.for_members).tolist():
            self.need[slot] = self.pinned[slot] + max(0, wanted[self.slot_task[slot]])
            if self.slots[slot].capped:
                # Those in a squad that finds no leader must not take the places of the others.
                squads = self.pinned_on.get(self.slots[slot].task, ())
                unled = sum(len(squad.members) for squad in squads if squad.is_open and not squad.leaders)
                self.capacity[slot] = self.need[slot] + unled

    def _on_held_days(self, held: HeldDays) -> Bools:
        """For each person and task."""
        found = np.zeros_like(self.fixed)
        for task in self.tasks.in_period:
            days = self.tasks.duties[task].occupied
            found[:, task] = held[:, days.start : days.stop].any(axis=1)
        return found

    def _task_of(self, row: Assignment) -> int:
        twin = self._task_at.get((row.activity, row.date, row.kind is Kind.STANDBY))
        return self._task_at[row.activity, row.date, False] if twin is None else twin

    def _slot_of(self, row: Assignment) -> int | None:
        tasks = (self._task_at.get((row.activity, row.date, on)) for on in (row.kind is Kind.STANDBY, False))
        return next(
            (self._slot_at[t, row.role] for t in tasks if t is not None and (t, row.role) in self._slot_at),
            None,
        )

    def _hard_rules(self) -> Goal:
        overlaps = list(no_overlap((duty.start, duty.end) for duty in self.tasks.duties))
        rules = (rule for rule in self.plan.rules if rule.is_hard)
        terms = [term for rule in rules for term in rule.terms(self.plan, self.tasks)]
        return Goal(terms=[OnLines(overlaps, dict.fromkeys(range(self.people), 1)), *terms])

    def _within_reach(self) -> Bools:
        """For each person and task: not theirs already, and not enough by itself to break a row."""
        rows, task_count = self.rows, len(self.tasks)
        entries = slice(rows.by_fact.start[task_count])
        task, row = rows.by_fact.owners()[entries], rows.by_fact.columns[entries]
        weight = rows.by_fact.values[entries] * rows.rising[row]
        reach = ~self.fixed
        for person in range(self.people):
            room = rows.limit[person] + rows.give[person] - self.activity(self.given[person])
            reach[person, task[weight > room[row]]] = False
        return reach

    def facts_from(self, done: Ints) -> Bools:
        """Which facts hold for a line of these tasks."""
        return self.facts_of_task.add_up(done, self.facts) > 0

    def activity(self, facts: Bools) -> Ints:
        return self.rows.by_fact.add_up(np.flatnonzero(facts), len(self.rows.tier))

    @cached_property
    def most_squads(self) -> Ints:
        """For each task, the most squads that it may have."""
        most = np.zeros(len(self.tasks), dtype=np.int64)
        np.add.at(most, self.slot_task, np.minimum(self.capacity, self.people) * (self.squad_size > 0))
        return most

    @cached_property
    def prices(self) -> list[Floats]:
        """For each tier, the distinct sizes of its charges on lines and seats, in order."""
        tiers, found = self.tiers, []
        for tier in range(len(tiers.constant)):
            parts = [tiers.fact_cost[tier], tiers.slot_cost[tier], tiers.under[tier], tiers.over[tier]]
            parts += [table.rate[:, table.tier == tier] for table in (self.rows, self.levels)]
            found.append(np.unique(np.abs(np.concatenate([part[part != 0] for part in parts]))))
        return found

    @cached_property
    def steps(self) -> list[float]:
        """For each tier, a number of which any sum of those charges is a multiple; 0 if there is none."""
        pairs = zip(self.prices, self.tiers.constant.tolist(), strict=True)
        return [common_unit([*prices.tolist(), constant]) or 0 for prices, constant in pairs]

    @cached_property
    def linear_tiers(self) -> int:
        """How many tiers, from the first, are plain sums over lines and seats."""
        return self.first_unsteered(self.spreads.tier)

    def first_unsteered(self, others: Ints) -> int:
        """The first tier that depends on who is in which squad, or is among the others."""
        by_squad = [*np.flatnonzero(self.tiers.skill_price), *(tier for tier, _ in self.rather_apart)]
        return int(min([len(self.tiers.constant), *by_squad, *others]))

    def fill(self, picks: Picks) -> Ints:
        return np.bincount(picks[:, SLOT], minlength=len(self.slots)) + self.pinned

    def slots_by_person(self, picks: Picks) -> list[Ints]:
        ordered = picks[np.lexsort((picks[:, SLOT], picks[:, PERSON]))]
        return np.split(ordered[:, SLOT], np.searchsorted(ordered[:, PERSON], np.arange(1, self.people)))

    def picks(self, rows: Iterable[Assignment]) -> Picks:
        """The rows that name a place open to their person, without their squads."""
        places = ((self._number.get(row.person), self._slot_of(row)) for row in rows)
        known = {(person, slot, 0) for person, slot in places if person is not None and slot is not None}
        return picks_of(sorted(pick for pick in known if self.allowed[pick[PERSON], pick[SLOT]]))

    def standby_seated(self, picks: Picks) -> Picks:
        """Nobody stands by a seat that is empty."""
        if not self.stands_by:
            return picks
        picks, missing = picks.copy(), self.need - self.fill(picks)
        for pick in picks:
            if (proper := self.stands_by.get(pick[SLOT])) is not None and missing[proper] > 0:
                pick[SLOT] = proper
                missing[proper] -= 1
        return picks

    def roster(self, picks: Picks) -> Roster:
        """The pins and the picks as rows. Standby goes to those who have had it least."""
        rows = list(self.plan.pins)
        standby = Counter(self._number[row.person] for row in rows if row.kind is Kind.STANDBY)
        extra = self.fill(picks) - self.need
        for row in rows:
            if row.kind is Kind.STANDBY and (pinned_slot := self._slot_of(row)) is not None:
                extra[pinned_slot] -= 1
        by_slot: dict[int, list[tuple[int, int]]] = {}
        for person, index, squad in sorted(picks.tolist(), key=lambda pick: (pick[SLOT], pick[PERSON])):
            by_slot.setdefault(index, []).append((person, squad))
        for index, takers in by_slot.items():
            slot = self.slots[index]
            duty = self.tasks.duties[slot.task]
            date = self.tasks.calendar.date(duty.day)
            spare = extra[index] if slot.seats and not slot.squad else 0
            for place, (person, squad) in enumerate(sorted(takers, key=lambda taker: standby[taker[0]])):
                kind = Kind.STANDBY if place < spare else Kind.SHIFT
                standby[person] += kind is Kind.STANDBY
                who, label = self.plan.people[person].id, self._label(slot.task, squad) if squad else ""
                rows.append(Assignment(who, duty.activity, date, slot.role, kind, squad=label))
        return tuple(sorted(rows, key=lambda row: (self._number[row.person], self._task_of(row))))

    def _label(self, task: int, squad: int) -> str:
        """A pinned squad keeps its own; the others take the numbers that those leave."""
        labels = [pinned.label for pinned in self.pinned_on.get(task, ())]
        unused = (label for label in map(str, count(1)) if label not in labels)
        return next(islice(chain(labels, unused), squad - 1, None))
