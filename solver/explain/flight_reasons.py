"""Why a seat on a flight is open. Each person is tried on the tightest trips that take it in."""

from collections import defaultdict
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, field
from functools import cache, cached_property
from itertools import pairwise
from typing import NamedTuple

import numpy as np

from solver.explain.crews import Crews, People
from solver.explain.dead_ends import DeadEnd, dead_end
from solver.explain.diaries import Diaries, Stage
from solver.explain.obstacles import Broken, Judge, Reason, unqualified
from solver.explain.routes import Found
from solver.explain.stints import Chain, Regime, Stint
from solver.explain.wording import itinerary, rule_name
from solver.plan.duties import Line, Seats
from solver.plan.legs import Sector
from solver.plan.model import Assignment, Kind, Roster
from solver.plan.placement import Placement
from solver.plan.time import format_hours
from solver.rules import MinRest, always
from solver.text import Text

_AT_BASE = Text("{count} at {base}{what}", "{base} 基地 {count} 人{what}")
_FREE = Text(" could take it: {trip}", "可以擔任：{trip}")
_ABOARD = Text(" could operate it instead of deadheading on it", "可由調派改為執勤")
_STOPPED = Text(": {cause}", "：{cause}")
_BARRED = Text(" would break {rule}{limit} on the shortest trips", "即使飛最短的行程也會違反{rule}{limit}")
_LIMIT = Text(" (limit {limit})", "（限度 {limit}）")
_CUT_SHORT = Text("{what} (the search for other trips was cut short)", "{what}（其他行程的搜尋已提前中止）")
_ANY_CREW = Text("too long for any crew: {cause}", "對任何組員都過長：{cause}")
_TOO_LONG = Text(": too long, {cause}", "：勤務過長，{cause}")
_STRANDED = Text(
    " left at {airport} by history, with no flights home", "因歷史勤務停留在 {airport}，沒有航班能返回基地"
)
_NOBODY = Text("nobody holds {needs} on the day", "當天沒有人具備 {needs} 資格")


class _Outcome(NamedTuple):
    """`what` follows the count and the base. `sectors` is the trip of those who are free."""

    kind: str
    what: Text
    rule: str = ""
    sectors: Chain = ()


_STAGES = {
    Stage.ABSENT: _Outcome("absent", Text(" on leave", "請假")),
    Stage.AWAY: _Outcome("away", Text(" away on other trips", "正在執行其他行程")),
    Stage.BUSY: _Outcome("busy", Text(" on ground duty", "當時有地面勤務")),
}
_TIRED = Text(" short of rest", "休息不足")
_SEATED = _Outcome("seated", Text(" already in its crew", "已是本航班組員"))
_UNCHECKED = _Outcome(
    "unsettled", Text(" with time for it, not checked further", "時間上可行，尚未進一步檢查")
)
_SEAT_TAKEN = _Outcome(
    "no_seat",
    Text(
        " could fly it only with a seat on a long-haul flight that has none open in this role",
        "須同時執勤另一長程航班才能擔任，但該航班此職務已無空缺",
    ),
)

# Lines put to the checker for one seat: when it is asked about alone, and when it is one of many.
_MOST_CHECKS = {True: 1000, False: 300}
# Where seats are many, so many free people beyond those wanted are enough to show that one can be filled.
_SPARE = 5


@dataclass
class _Budget:
    checks: float
    wanted: float

    @property
    def is_spent(self) -> bool:
        return self.checks <= 0 or self.wanted <= 0


@dataclass
class _Groups:
    """People, by their place in the plan, under their base and outcome."""

    people: dict[tuple[str, _Outcome], list[int]] = field(default_factory=lambda: defaultdict(list))
    dead_ends: list[DeadEnd] = field(default_factory=list)


class FlightInquiry:
    def __init__(self, placed: Placement, judge: Judge, *, thorough: bool, checks: int | None = None) -> None:
        self._checks = checks or _MOST_CHECKS[thorough]
        self._placed, self._judge, self._thorough = placed, judge, thorough
        self._crews = placed.memo.get(Crews, Crews, placed.plan)
        self._lines = list(placed.lines.values())
        self._ids = np.array(list(placed.lines), dtype=object)
        self._diaries = cache(self._diaries_of)
        self._vacant = cache(self._vacant_seats)
        self._trips = cache(self._trips_for)
        self._verdicts: dict[tuple[object, Chain], Broken | None] = {}

    def reasons(self, seats: Seats) -> tuple[Reason, ...]:
        crews, seed = self._crews, self._crews.sector(seats)
        qualified = crews.holding(*crews.asked(seed))
        missing = max(1, seats.count - len(self._placed.seated.get(seats.key, ())))
        budget = _Budget(self._checks, np.inf if self._thorough else missing + _SPARE)
        groups = _Groups()
        for regime in crews.nearest_first(seed.leg):
            if (people := qualified & crews.members[regime]).any():
                self._try_regime(regime, people, seed, budget, groups)
        return (*self._told(groups), *self._unqualified(seed, qualified))

    def _try_regime(
        self, regime: Regime, people: People, seed: Sector, budget: _Budget, groups: _Groups
    ) -> None:
        found = self._trips(regime, seed)
        found = found._replace(trips=[*self._with_its_crew(regime, seed), *found.trips])
        end = None if found.trips else dead_end(self._crews, regime, seed)
        for person in [*self._aboard[seed.leg], *self._adrift]:
            if people[person] and (outcome := self._on_the_way(regime, person, seed, budget, end)):
                groups.people[regime.base, outcome].append(person)
                people[person] = False
        if not people.any():
            return
        if found.trips:
            for outcome, some in self._from_base(regime, people, found, budget):
                cut = not found.complete and outcome.kind not in ("free", "unsettled")
                told = outcome._replace(what=_CUT_SHORT.format(what=outcome.what)) if cut else outcome
                groups.people[regime.base, told] += some
            return
        outcome = _SEAT_TAKEN
        if end:
            groups.dead_ends.append(end)
            sentence = _TOO_LONG if end.kind == "too_long" else _STOPPED
            outcome = _Outcome(end.kind, sentence.format(cause=end.text), end.rule)
        groups.people[regime.base, outcome] += np.flatnonzero(people).tolist()

    def _from_base(
        self, regime: Regime, people: People, found: Found, budget: _Budget
    ) -> Iterator[tuple[_Outcome, list[int]]]:
        """Each is told by the trip with which they get furthest."""
        diaries, members = self._diaries(regime), np.flatnonzero(self._crews.members[regime])
        screens = [diaries.screen(trip) for trip in found.trips]
        furthest = np.max([stages for stages, _ in screens], axis=0)
        hopeful = np.array([left for _, left in screens]).T
        passed, left = Stage.CAPPED + len(diaries.caps), people[members]
        # If not all can be checked, those with the fewest hours are likeliest to be legal, cheap and fair.
        rows = np.flatnonzero(left & hopeful.any(axis=1))
        rows = rows[np.argsort(diaries.hours[rows], kind="stable")]
        for done, row in enumerate(rows.tolist()):
            if budget.is_spent:
                yield _UNCHECKED, members[rows[done:]].tolist()
                left[rows[done:]] = False
                break
            options = [index for index, fits in enumerate(hopeful[row]) if fits]
            options.sort(key=lambda index: -screens[index][0][row])
            outcome = self._best_of(members[row], [found.trips[index].sectors for index in options], budget)
            # Someone who cannot join two trips in one duty is simply short of the rest between them.
            if outcome.kind == "free" or furthest[row] == passed:
                yield outcome, [int(members[row])]
                left[row] = False
        for stage in np.unique(furthest[left]).tolist():
            if stage >= Stage.CAPPED:
                outcome = _barred(diaries.caps[stage - Stage.CAPPED])
            else:
                outcome = _STAGES.get(stage) or _tired(regime)
            yield outcome, members[left & (furthest == stage)].tolist()

    def _on_the_way(
        self, regime: Regime, person: int, seed: Sector, budget: _Budget, end: DeadEnd | None
    ) -> _Outcome | None:
        """For someone who is on the leg already, or whose line has a gap around it. None for anyone else."""
        line, leg = self._lines[person], seed.leg
        flown = [sector for trip in line.trips for sector in trip.sectors]
        own = next((sector for sector in flown if sector.leg is leg), None)
        if own and own.operated:
            return _SEATED
        if end and end.kind == "too_long":
            return None
        if own:
            return _STAGES[Stage.AWAY] if own.past else self._instead_of_deadhead(line, seed, budget)
        if (left := self._crews.stranded.get(person)) and left.leg.departure < leg.departure:
            return _Outcome("no_way_home", _STRANDED.format(airport=left.airport))
        before = [sector.leg for sector in flown if sector.leg.departure < leg.departure]
        after = [sector.leg for sector in flown[len(before) :]]
        source = before[-1].flight.destination if before else regime.base
        sink = after[0].flight.origin if after else regime.base
        if source == sink:
            return None
        opens, closes = before[-1].arrival if before else -np.inf, after[0].departure if after else np.inf
        found = self._trips(regime, seed, (source, sink))
        options = [trip.sectors for trip in found.trips]
        options = [way for way in options if opens <= way[0].leg.departure and way[-1].leg.arrival <= closes]
        if not options:
            return _STAGES[Stage.AWAY] if found.complete else _UNCHECKED
        return _UNCHECKED if budget.is_spent else self._best_of(person, options, budget)

    def _instead_of_deadhead(self, line: Line, seed: Sector, budget: _Budget) -> _Outcome:
        others = [row for row in line.rows if (row.activity, row.date, row.origin) != seed.leg.key]
        if broken := self._judge.broken_by(line, [*others, *_rows(line.person.id, (seed,))]):
            return _barred(broken)
        budget.wanted -= 1
        return _Outcome("free", _ABOARD, sectors=(seed,))

    def _best_of(self, person: int, options: Sequence[Chain], budget: _Budget) -> _Outcome:
        """Free by the first trip that the checker passes, or else stopped as on the first."""
        line, refusals = self._lines[person], []
        for sectors in options:
            key = self._likeness(line), sectors
            if key not in self._verdicts:
                budget.checks -= 1
                self._verdicts[key] = self._judge.broken_by(
                    line, (*line.rows, *_rows(line.person.id, sectors))
                )
            if (broken := self._verdicts[key]) is None:
                budget.wanted -= 1
                return _free(sectors)
            refusals.append(broken)
        return _barred(refusals[0])

    def _with_its_crew(self, regime: Regime, seed: Sector) -> Iterator[Stint]:
        """The trips on which others of this base fly the leg, where they hold further open seats of the role.

        Someone who drops out leaves a whole trip open, and whoever takes all of it fills the most.
        """
        vacant = self._vacant(seed.role)
        lines = (self._lines[person] for person in self._aboard[seed.leg])
        trips = (trip for line in lines if line.person.base == regime.base for trip in line.trips)
        for legs in dict.fromkeys(
            tuple(s.leg for s in trip.sectors) for trip in trips if not trip.sectors[0].past
        ):
            seats = (Sector(leg, True, seed.role) for leg in legs)
            chain = tuple(seat if seat in vacant else Sector(seat.leg, False) for seat in seats)
            is_round = legs[0].flight.origin == legs[-1].flight.destination == regime.base
            if (
                seed in chain
                and is_round
                and sum(s.operated for s in chain) > 1
                and not any(regime.breaches(chain))
            ):
                duties = regime.line(chain).duties
                yield Stint(
                    chain, duties[0].start, duties[-1].end, duties[-1].end + regime.rest_after(duties[-1])
                )

    def _trips_for(self, regime: Regime, seed: Sector, ends: tuple[str, str] | None = None) -> Found:
        return self._crews.router(regime, self._vacant(seed.role), ends, limited=not ends).tightest(seed)

    def _vacant_seats(self, role: str) -> frozenset[Sector]:
        short = (cover.seats for cover in self._placed.cover if cover.missing)
        return frozenset(self._crews.sector(seats) for seats in short if seats.origin and seats.role == role)

    def _diaries_of(self, regime: Regime) -> Diaries:
        members = np.flatnonzero(self._crews.members[regime])
        return Diaries(self._placed, regime, [self._lines[person] for person in members])

    def _likeness(self, line: Line) -> object:
        """The same for people whom the checker cannot tell apart."""
        placed, person = self._placed, line.person
        if self._judge.fairness or placed.absences[person.id] or placed.certifications[person.id]:
            return person.id
        rules, duties = map(id, placed.rules_of[person.id]), map(id, line.duties)
        return person.base, person.rank, person.qualifications, tuple(rules), tuple(duties)

    @cached_property
    def _aboard(self) -> dict[object, list[int]]:
        aboard: dict[object, list[int]] = defaultdict(list)
        for person, line in enumerate(self._lines):
            for duty in line.duties:
                for sector in duty.sectors:
                    aboard[sector.leg].append(person)
        return aboard

    @cached_property
    def _adrift(self) -> list[int]:
        return [
            person for person, line in enumerate(self._lines) if line.memo.get(_is_adrift, _is_adrift, line)
        ]

    def _told(self, groups: _Groups) -> list[Reason]:
        bases = list(dict.fromkeys(base for base, _ in groups.people))
        reasons = []
        for (base, outcome), numbers in groups.people.items():
            people = tuple(self._ids[sorted(numbers)])
            text = _AT_BASE.format(count=len(people), base=base, what=outcome.what)
            trip = _rows(people[0], outcome.sectors)
            reasons.append(Reason(outcome.kind, people, text, outcome.rule, base=base, trip=trip))
        if {reason.kind for reason in reasons} - {_SEATED.kind} == {"too_long"}:
            nearest = min(groups.dead_ends, key=lambda end: end.over)
            people = tuple(
                person for reason in reasons if reason.kind == "too_long" for person in reason.people
            )
            whole = Reason("too_long", people, _ANY_CREW.format(cause=nearest.text), nearest.rule)
            return [whole, *(reason for reason in reasons if reason.kind != "too_long")]
        return sorted(reasons, key=lambda r: (r.kind != "free", bases.index(r.base), -len(r.people)))

    def _unqualified(self, seed: Sector, qualified: People) -> list[Reason]:
        """What was never held comes before what is out of date, and the role before any rating."""
        crews, (needs, days) = self._crews, self._crews.asked(seed)
        names = sorted(needs, key=lambda name: (name != seed.role, name))
        left, reasons = ~qualified, []
        for ever_held in (False, True):
            for name in names:
                lacking = left & ~crews.holding(frozenset({name}), days)
                if not ever_held:
                    lacking &= ~crews.certified(name)
                if people := tuple(self._ids[lacking]):
                    text = unqualified(len(people), name, ever_held=ever_held)
                    reasons.append(Reason("qualification", people, text))
                left &= ~lacking
        reasons.sort(key=lambda reason: -len(reason.people))
        nobody = Reason("nobody_qualified", (), _NOBODY.format(needs=" + ".join(names)))
        return reasons if qualified.any() else [nobody, *reasons]


def _is_adrift(line: Line) -> bool:
    """Whether its flights fail to join up from base to base."""
    flights, base = [sector.leg.flight for duty in line.duties for sector in duty.sectors], line.person.base
    return bool(flights) and (
        flights[0].origin != base
        or flights[-1].destination != base
        or any(before.destination != after.origin for before, after in pairwise(flights))
    )


def _rows(person: str, sectors: Chain) -> Roster:
    return tuple(
        Assignment(
            person,
            leg.flight.number,
            leg.date,
            role,
            Kind.FLIGHT if operated else Kind.DEADHEAD,
            leg.flight.origin,
        )
        for leg, operated, role, _ in sectors
    )


def _free(sectors: Chain) -> _Outcome:
    return _Outcome("free", _FREE.format(trip=itinerary(sectors)), sectors=sectors)


def _tired(regime: Regime) -> _Outcome:
    rule = max(regime.rests, key=lambda rule: rule.hours, default=None) or regime.tables[0]
    return _Outcome(MinRest.kind, _TIRED, rule.label)


def _barred(broken: Broken) -> _Outcome:
    # Rules of one kind often have no names, and then only their limits tell them apart.
    spelt = (
        format_hours(broken.limit) if broken.limit and "hours" in broken.kind else f"{broken.limit or 0:g}"
    )
    has_one_limit = broken.limit is not None and broken.kind.startswith(("max_", "min_"))
    limit = _LIMIT.format(limit=spelt) if has_one_limit else ""
    rule = "" if broken.kind in always.TITLES else broken.rule
    return _Outcome(broken.kind, _BARRED.format(rule=rule_name(broken.kind, broken.rule), limit=limit), rule)
