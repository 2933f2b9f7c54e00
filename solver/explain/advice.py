"""What would fill a roster's open seats, found by short solves of changed plans."""

import math
import threading
import time
from collections import Counter
from collections.abc import Callable, Iterable, Iterator, Sequence
from dataclasses import dataclass, replace
from functools import cache, partial
from itertools import islice

from solver.check import check
from solver.explain.capacity import Shortage, least_open, shortages
from solver.explain.changes import Change, easings, mixes, needs_behind, with_people
from solver.explain.reasons import open_seats
from solver.plan.model import Assignment, Person, Plan, Roster
from solver.solution import Solution
from solver.solve import solve
from solver.text import Language, Text

_UNCHANGED = Text("no change but a further search", "不做任何變更，只再搜尋一次")
_PROVEN = Text("proven the fewest", "已證明無法更少")
_FOUND = Text("found in the time; it may be as few as {least}", "僅為時限內的結果，最少可能到 {least} 個")
_LEAST = Text("fewer are proven not to be enough", "已證明再少就不夠")
_ENOUGH = Text("this is enough", "這樣就已足夠")
_LESS_MAY_DO = Text("as little as {change} is not ruled out", "尚未排除只需{change}")
_LONGER_SEARCH = Text("a longer search", "更久的搜尋")
_BEYOND_HIRING = Text(
    "Open seats on flights that no legal trip from any base takes in: {count}. More people cannot fill those;"
    " it takes another rule, timetable or base.",
    "有 {count} 個缺額所在的航班，從任何基地都排不出合規的行程。增加人力無法補足，須調整規則、航班表或基地。",
)
_SEATS_ASKED = 12
_RULES_TRIED = 4
# A first trial has this share of the time; a trial that is repeated has twice what it had.
_TRIAL_SHARE = 1 / 20
_SHORTEST_TRIAL_SECONDS = 0.5


@dataclass(frozen=True)
class Trial:
    """A change to the plan, and the open seats of the best roster that a solve then found.

    It has the people `added`, or eases the `rule` of that name or kind, or changes nothing. It `helps`
    if it left fewer seats open than the plan as it is, and than every smaller change of its sort.

    Only `least_open` are proven to stay open with the change. If it fills every seat, `might_do` is the
    smallest step of its sort that no proof rules out, or None if that is this one.
    """

    text: Text
    added: tuple[Person, ...]
    rule: str
    open_seats: int
    helps: bool
    least_open: int
    might_do: Text | None

    def message(self, language: Language = "en") -> str:
        """The change, as a phrase."""
        return self.text.say(language)

    @property
    def is_settled(self) -> bool:
        """Whether no longer search could show fewer open seats, or a smaller change to be enough."""
        return self.open_seats <= self.least_open and not self.might_do

    @property
    def standing(self) -> Text:
        """How much of the result is proven, as a phrase that follows the number of open seats."""
        if self.open_seats:
            return _PROVEN if self.is_settled else _FOUND.format(least=self.least_open)
        if self.might_do:
            return _LESS_MAY_DO.format(change=self.might_do)
        # Rules are eased in strides, and nothing is proven of the values in between.
        return _LEAST if self.added else _ENOUGH


@dataclass(frozen=True)
class Advice:
    """The roster has `open_seats`, and with no change at least `least_open` are proven to stay open.

    `trials` has those that help first, the fewest open seats first. `note` says what was not worth a
    trial, and why.
    """

    open_seats: int
    least_open: int
    trials: tuple[Trial, ...]
    seconds: float
    note: Text | None = None


def advise(
    plan: Plan,
    roster: Iterable[Assignment],
    time_limit: float = 60.0,
    *,
    seed: int = 0,
    workers: int | None = None,
    on_progress: Callable[[Advice], None] | None = None,
    stop: threading.Event | None = None,
) -> Advice:
    """Try more people and eased rules until nothing is left to try, time is up, or `stop` is set.

    `on_progress` is called on this thread after each trial.
    """
    if math.isnan(time_limit) or time_limit < 0:
        raise ValueError("time_limit must be 0 or more")
    search = _Search(plan, tuple(roster), time_limit, partial(solve, seed=seed, workers=workers), stop)
    for _ in search.trials():
        if on_progress:
            on_progress(search.advice())
    return search.advice()


@dataclass(frozen=True)
class _Result:
    roster: Roster
    open_seats: int
    proven: int
    seconds: float


class _Ladder:
    """Changes of one sort, numbered from the smallest. It looks for the smallest that fills every seat."""

    def __init__(self, change: Callable[[int], Change], first: int, last: int) -> None:
        self.change = cache(change)
        self.results: dict[int, _Result] = {}
        self._first, self._last = first, last
        # No step below this one can fill every seat.
        self.floor = 0

    def untried(self, bar: int) -> int | None:
        """Climb in growing strides while that helps, and then halve the way down to the last that did not."""
        if not self.results:
            return self._first
        fewest = min(result.open_seats for result in self.results.values())
        best = min(step for step, result in self.results.items() if result.open_seats == fewest)
        if fewest >= bar:  # A few people may be too few to matter, as where a whole squad is missing.
            return None if self._last in self.results else self._last
        if fewest and best == max(self.results) < self._last:
            gain = (bar - fewest) / (best + 1)
            return min(self._last, best + max(math.ceil(fewest / gain), 2 ** (len(self.results) - 1)))
        below = max((step for step in self.results if step < best), default=-1)
        return (below + best) // 2 if best - below > 1 else None

    def doubtful(self) -> int | None:
        """The largest change short of one that filled every seat, if more time might fill them with it."""
        enough = min((step for step, r in self.results.items() if not r.open_seats), default=self._last + 1)
        step = max((step for step in self.results if step < enough), default=None)
        return step if step is not None and not self.results[step].proven else None


class _Search:
    def __init__(
        self,
        plan: Plan,
        roster: Roster,
        time_limit: float,
        solver: Callable[..., Solution],
        stop: threading.Event | None,
    ) -> None:
        self._began = time.monotonic()
        self._deadline = self._began + time_limit
        self._seconds = max(_SHORTEST_TRIAL_SECONDS, time_limit * _TRIAL_SHARE)
        self._overrun = 0.0
        self._solve, self._stop = solver, stop or threading.Event()
        self._plan, self._roster = _cover_only(plan), roster
        self._report = check(self._plan, roster)
        self._open = sum(cover.open for cover in self._report.cover)
        self._shortages = shortages(plan)
        self._unchanged = _Ladder(lambda _: Change(self._plan, _UNCHANGED), 0, 0)
        self._ladders: list[_Ladder] = []
        self._note: Text | None = None

    @property
    def _bar(self) -> int:
        """What a change must beat: it gets no credit for seats that a further search fills anyway."""
        return min([self._open, *(result.open_seats for result in self._unchanged.results.values())])

    def trials(self) -> Iterator[None]:
        """Each sort of change has its turn; what time is left goes to the trials that only just failed."""
        if not (self._open and self._try(self._unchanged, 0)):
            return
        yield
        if not (self._bar and self._time_left()):
            return
        self._ladders = [*self._hiring(), *self._easing()]
        # The first search may have spent its time loading the engines, which would flatter every change.
        control = self._bar > self._unchanged.results[0].proven
        while self._bar:
            turns = [(ladder, ladder.untried(self._bar)) for ladder in self._ladders]
            if all(step is None for _, step in turns):
                turns = [(ladder, ladder.doubtful()) for ladder in [self._unchanged, *self._ladders]]
            if all(step is None for _, step in turns):
                return
            if control:
                turns.insert(1, (self._unchanged, 0))
                control = False
            for ladder, step in turns:
                if step is not None:
                    if not self._try(ladder, step):
                        return
                    yield

    def _time_left(self) -> float:
        return 0 if self._stop.is_set() else max(0, self._deadline - time.monotonic() - self._overrun)

    def _try(self, ladder: _Ladder, step: int) -> bool:
        """False if there is no time for it."""
        plan, earlier = ladder.change(step).plan, ladder.results.get(step)
        proven = earlier.proven if earlier else least_open(shortages(plan))
        seconds = min(self._time_left(), 2 * earlier.seconds if earlier else self._seconds)
        if seconds < (earlier.seconds if earlier else self._seconds / 2):
            return False
        known = self._best_up_to(ladder, step)
        start = known.roster if known else self._roster
        solution = self._solve(plan, seconds, stop=self._stop, start=start)
        self._overrun = max(self._overrun, solution.seconds - seconds)
        found = int(solution.report.objectives["open_seats"])
        if self._stop.is_set() and found:
            return False
        if ladder is self._unchanged:
            if found <= self._bar or not self._report.legal:
                self._roster, self._report = solution.roster, solution.report
        elif len(solution.report.violations) > len(self._report.violations):
            found = max(found, self._open)  # Seats that were filled at the price of a breach are no gain.
        proven = max(proven, math.ceil(solution.bounds.get("open_seats", 0) - 1e-6))
        result = _Result(solution.roster, found, proven, seconds)
        ladder.results[step] = (
            _with_roster(result, earlier) if earlier and earlier.open_seats < found else result
        )
        self._pass_on_gains()
        self._raise_floor(ladder, step)
        return True

    def _best_up_to(self, ladder: _Ladder, step: int) -> _Result | None:
        """The best roster with this change, a smaller one of its sort, or none."""
        smaller = [result for other, result in sorted(ladder.results.items(), reverse=True) if other <= step]
        if ladder is not self._unchanged:
            smaller.append(_Result(self._roster, sum(cover.open for cover in self._report.cover), 0, 0))
        return min(smaller, key=lambda result: result.open_seats, default=None)

    def _pass_on_gains(self) -> None:
        """A larger change never looks worse than a smaller, unless newcomers then fall short of a minimum."""
        for ladder in self._ladders:
            for step, result in sorted(ladder.results.items()):
                best = self._best_up_to(ladder, step)
                if best and result.proven <= best.open_seats < result.open_seats:
                    violations = check(ladder.change(step).plan, best.roster).violations
                    if len(violations) <= len(self._report.violations):
                        ladder.results[step] = _with_roster(result, best)

    def _raise_floor(self, ladder: _Ladder, step: int) -> None:
        """Once a change is enough, count how much smaller it could be. Counting is quicker than a trial."""
        result = ladder.results[step]
        if result.proven:
            ladder.floor = max(ladder.floor, step + 1)
        ceiling = 0 if result.open_seats else step
        while ladder.floor < ceiling and self._time_left():
            middle = (ladder.floor + ceiling) // 2
            if shortages(ladder.change(middle).plan):
                ladder.floor = middle + 1
            else:
                ceiling = middle

    def _hiring(self) -> Iterator[_Ladder]:
        """The first try is as many people as the open seats would occupy at the present load."""
        load = max([1, *(totals.duties for totals in self._report.totals.values())])
        short = [cover for cover in self._report.cover if cover.open]
        wanted = needs_behind(self._plan, short)
        if hopeless := sum(cover.open for cover in short) - wanted.total():
            self._note = _BEYOND_HIRING.format(count=hopeless)
        seats = max(1, self._bar - hopeless)
        for mix in mixes(self._plan, wanted):
            yield _Ladder(
                partial(lambda mix, step: with_people(self._plan, mix, step + 1), mix),
                first=max(len(mix), math.ceil(seats / load)) - 1,
                last=max(len(mix), seats) - 1,
            )

    def _easing(self) -> Iterator[_Ladder]:
        for label in _suspects(self._plan, self._roster, self._shortages):
            steps = easings(self._plan, label)
            yield _Ladder(steps.__getitem__, first=len(steps) - 1, last=len(steps) - 1)

    def advice(self) -> Advice:
        proofs = [least_open(self._shortages), *(r.proven for r in self._unchanged.results.values())]
        doubt = None if max(proofs) else _LONGER_SEARCH
        trials = [*_trials_of(self._unchanged, self._open, None)]
        trials += (trial for ladder in self._ladders for trial in _trials_of(ladder, self._bar, doubt))
        return Advice(
            self._open,
            max(proofs),
            tuple(sorted(_distinct(trials), key=lambda trial: (not trial.helps, trial.open_seats))),
            time.monotonic() - self._began,
            self._note,
        )


def _with_roster(result: _Result, better: _Result) -> _Result:
    return replace(result, roster=better.roster, open_seats=better.open_seats)


def _distinct(trials: Iterable[Trial]) -> Iterable[Trial]:
    """A team's first steps may be those of one kind alone. Such a change is told once, at its best."""
    kept: dict[object, Trial] = {}
    for trial in trials:
        key = trial.text, trial.added, trial.rule
        other = kept.get(key, trial)
        best = min(other, trial, key=lambda each: (each.open_seats, not each.helps, each.might_do is None))
        kept[key] = replace(best, least_open=max(other.least_open, trial.least_open))
    return kept.values()


def _trials_of(ladder: _Ladder, bar: int, doubt: Text | None) -> Iterator[Trial]:
    """`doubt` is what might do with no change at all."""
    for step, result in sorted(ladder.results.items()):
        change = ladder.change(step)
        less = ladder.change(ladder.floor).text if ladder.floor < step else None
        if doubt and not ladder.floor:
            less = doubt
        yield Trial(
            change.text,
            change.added,
            change.rule,
            result.open_seats,
            helps=result.open_seats < bar,
            least_open=result.proven,
            might_do=None if result.open_seats else less,
        )
        bar = min(bar, result.open_seats)


def _cover_only(plan: Plan) -> Plan:
    """With nothing to improve but open seats, a trial ends as soon as it has filled them."""
    demand = tuple(
        replace(row, under_cost=row.under_cost and 0, over_cost=row.over_cost and 0) for row in plan.demand
    )
    hard = tuple(rule for rule in plan.rules if rule.is_hard)
    return replace(plan, rules=hard, objectives=(), requests=(), demand=demand)


def _suspects(plan: Plan, roster: Roster, proofs: Sequence[Shortage]) -> list[str]:
    """The rules behind a proven shortage, and then those that stop most people from the open seats."""
    stopped = Counter[str]()
    for _, reasons in islice(open_seats(plan, roster), _SEATS_ASKED):
        for reason in reasons:
            stopped[reason.rule] += len(reason.people)
    labels = [*(rule for proof in proofs for rule in proof.rules), *(r for r, _ in stopped.most_common())]
    return [label for label in dict.fromkeys(labels) if label][:_RULES_TRIED]
