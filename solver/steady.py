"""Among equally good rosters, the one that is nearer to where the solve started.

Engines shuffle freely, since nothing that they minimise knows of the start. This hands duties back
afterwards, with the checker as the judge.
"""

import time
from collections import Counter, defaultdict
from collections.abc import Callable, Hashable, Iterable, Iterator, Sequence
from dataclasses import replace
from itertools import count

from solver.check import Verdict
from solver.objectives import tie_break
from solver.plan.holds import HeldDays, beside_pins
from solver.plan.model import Assignment, Plan, Roster
from solver.plan.placement import PERSONAL, Placement

# Taking back more than this from a roster that has gained is slow to judge, and hopeless.
_MOST_ROWS = 2000
_NOISE = 1e-6


def steadied(
    plan: Plan,
    start: Sequence[Assignment],
    found: Roster,
    held: HeldDays,
    *,
    has_gained: bool,
    seconds: float,
) -> tuple[Roster, Verdict]:
    """A roster that is no worse than `found`, and its verdict. The plan's pins include the held rows.

    Small changes are tried for some `seconds` of processor time, so that a busy machine undoes as many.
    """
    start = beside_pins(plan, start)
    found = _with_squads_renamed(plan, start, _with_lines_handed_back(plan, start, found, held))
    undoer = _Undoer(plan, start, found)
    if not has_gained or len(undoer.differing) <= _MOST_ROWS:
        undoer.undo(undoer.differing)
    until, before = time.thread_time() + seconds, None
    while before != len(undoer.differing):
        before = len(undoer.differing)
        for rows in undoer.changes():
            if time.thread_time() > until:
                return undoer.roster(), undoer.verdict
            if len(rows) <= _MOST_ROWS:
                undoer.undo(rows)
    return undoer.roster(), undoer.verdict


class _Undoer:
    """`differing` are the rows that only one of the start and the present roster has."""

    def __init__(self, plan: Plan, start: Roster, found: Roster) -> None:
        self._plan, self._found = plan, found
        self.verdict = Verdict(Placement(plan, found))
        self._start = dict.fromkeys(row for row in start if not self.verdict.placed.why_stray(row))
        now = set(found)
        self.differing = [row for row in found if row not in self._start]
        self.differing += [row for row in self._start if row not in now]
        self._values, self._breaches = self._values_of(self.verdict), _breaches(self.verdict)

    def changes(self) -> Iterator[list[Assignment]]:
        """Sets of differing rows that may be undone by themselves, the widest first."""
        yield from _linked(self.differing, lambda row: (row.person, _work(row)))
        yield from _linked(self.differing, lambda row: ((row.person, row.date), _work(row)))
        yield from _linked(self.differing, lambda row: (_work(row),))
        yield from self._trades()

    def _trades(self) -> Iterator[list[Assignment]]:
        """For two people, the duties that one has from the other: all, two that cancel out, or one."""
        had = defaultdict(list)
        for row in self.differing:
            if row in self._start:
                had[replace(row, person="")].append(row)
        traded = defaultdict(list)
        for row in self.differing:
            for old in () if row in self._start else had[replace(row, person="")]:
                traded[frozenset((row.person, old.person))].append([row, old])
        for pairs in traded.values():
            yield list(dict.fromkeys(row for pair in pairs for row in pair))
            for place, pair in enumerate(pairs if len(pairs) > 1 else ()):
                yield pair
                yield from (pair + other for other in pairs[:place] if other[0].person != pair[0].person)

    def undo(self, rows: Sequence[Assignment]) -> None:
        """Make these rows as in the start, unless that is worse or one of them already is."""
        undone = set(rows)
        left = [row for row in self.differing if row not in undone]
        if not rows or len(left) + len(undone) != len(self.differing):
            return
        added = [row for row in rows if row in self._start]
        verdict = self.verdict.after([row for row in rows if row not in self._start], added)
        values = self._values_of(verdict)
        rises = (new - old for new, old in zip(values, self._values, strict=True) if abs(new - old) > _NOISE)
        if next(rises, 0) <= 0 and (breaches := _breaches(verdict)) <= self._breaches:
            self.verdict, self._values, self._breaches, self.differing = verdict, values, breaches, left

    def roster(self) -> Roster:
        """By person and then date."""
        differing, number = set(self.differing), {p.id: index for index, p in enumerate(self._plan.people)}
        rows = [row for row in self._found if (row in self._start) != (row in differing)]
        rows += [row for row in self._start if row not in differing]
        return tuple(sorted(dict.fromkeys(rows), key=lambda row: (number[row.person], row.date)))

    def _values_of(self, verdict: Verdict) -> list[float]:
        return [*verdict.objectives.values(), *(last.value(verdict.placed) for last in tie_break(self._plan))]


def _breaches(verdict: Verdict) -> Counter[Hashable]:
    return Counter((v.rule, v.person, v.date, v.text.say("en")) for v in verdict.violations)


def _work(row: Assignment) -> Hashable:
    return row.date, row.activity, row.origin


def _linked(
    rows: Sequence[Assignment], keys: Callable[[Assignment], Iterable[Hashable]]
) -> Iterator[list[Assignment]]:
    """The sets of rows that chains of shared keys join."""
    sharing = defaultdict(list)
    for row in rows:
        for key in keys(row):
            sharing[key].append(row)
    for first in rows:
        found, waiting = {}, [first]
        while waiting:
            for key in keys(waiting.pop()):
                waiting += (new := [row for row in sharing.pop(key, ()) if row not in found])
                found.update(dict.fromkeys(new))
        if found:
            yield list(found)


def _with_lines_handed_back(plan: Plan, start: Roster, found: Roster, held: HeldDays) -> Roster:
    """Among people whom the plan cannot tell apart, each line goes to whoever had most of it."""
    kind = _kinds(plan, held, {row.person for row in set(start) ^ set(found)})
    had = defaultdict(list)
    for row in start:
        if row.person in kind:
            had[kind[row.person], _work(row)].append(row.person)
    moved = (row for row in found if row.person in kind)
    shared = Counter((row.person, old) for row in moved for old in had[kind[row.person], _work(row)])
    heir: dict[str, str] = {}
    waiting: dict[int, dict[str, None]] = defaultdict(dict)
    for person, number in kind.items():
        waiting[number][person] = None
    for person, old in sorted(shared, key=lambda pair: (-shared[pair], pair[0] != pair[1])):
        if person not in heir and old in waiting[kind[old]]:
            heir[person] = old
            del waiting[kind[old]][old]
    for person, number in kind.items():
        if person not in heir:
            heir[person] = person if person in waiting[number] else next(iter(waiting[number]))
            del waiting[number][heir[person]]
    # Matching the largest overlaps first can lose in all.
    if sum(shared[pair] for pair in heir.items()) <= sum(shared[person, person] for person in heir):
        return found
    return tuple(replace(row, person=heir[row.person]) if row.person in heir else row for row in found)


def _kinds(plan: Plan, held: HeldDays, people: set[str]) -> dict[str, int]:
    """For each of the `people`, a number shared by those who are alike to the plan and the holds."""
    said: dict[str, list[Hashable]] = defaultdict(list)
    for table in (*PERSONAL, "balances", "history", "pins"):
        for row in (row for row in getattr(plan, table) if row.person in people):
            said[row.person].append(
                (table, *(value for name, value in vars(row).items() if name != "person"))
            )
    for place, spec in enumerate((*plan.rules, *plan.objectives)):
        for person in spec.staff_names.get("people", ()):
            said[person].append(place)
    numbers: dict[Hashable, int] = {}
    return {
        person.id: numbers.setdefault(
            (replace(person, id="", name=""), frozenset(Counter(said[person.id]).items()), days.tobytes()),
            len(numbers),
        )
        for person, days in zip(plan.people, held, strict=True)
        if person.id in people
    }


def _with_squads_renamed(plan: Plan, start: Roster, found: Roster) -> Roster:
    """A squad that no pin names takes the name under which most of its people were."""
    was = {(row.person, _work(row)): row.squad for row in start if row.squad}
    if not was:
        return found
    names = {(_work(row), row.squad): row.squad for row in plan.pins if row.squad}
    taken = set(names)
    votes = Counter(
        (_work(row), row.squad, was.get((row.person, _work(row)), "")) for row in found if row.squad
    )
    for work, squad, old in sorted(votes, key=lambda vote: (not vote[2], -votes[vote])):
        if (work, squad) not in names and old and (work, old) not in taken:
            names[work, squad] = old
            taken.add((work, old))
    for work, squad, _ in votes:
        if (work, squad) not in names:
            names[work, squad] = next(name for name in map(str, count(1)) if (work, name) not in taken)
            taken.add((work, names[work, squad]))
    return tuple(replace(row, squad=names[_work(row), row.squad]) if row.squad else row for row in found)
