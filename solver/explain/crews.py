"""A plan's people as flights see them: who is under which limits, and who may sit where."""

from collections import defaultdict
from collections.abc import Mapping
from functools import cache, cached_property, lru_cache

import numpy as np
from numpy.typing import NDArray

from solver.explain.routes import Router
from solver.explain.stints import TRIP_RULES, Regime, Stints
from solver.explain.ways import Direction
from solver.plan.duties import Seats, calendar_of
from solver.plan.legs import Leg, Sector
from solver.plan.model import Plan
from solver.plan.stranded import Stranding, strandings
from solver.rules import LineRule, always
from solver.rules.base import TOLERANCE

# One entry for each person, in the plan's order.
People = NDArray[np.bool_]

# Each edit of a roster leaves other seats vacant, and so asks for other routers.
_MOST_KEPT = 256


class Crews:
    """`members` are the people of each regime. Masks are shared, and must not be changed."""

    def __init__(self, plan: Plan) -> None:
        self.plan, self.calendar = plan, calendar_of(plan)
        self.number = {person.id: index for index, person in enumerate(plan.people)}
        self.members = self._regimes()
        self.holding = cache(self._holding)
        self.present = cache(self._present)
        self.router = lru_cache(_MOST_KEPT)(self._router)
        self._stints: dict[object, Stints] = {}

    def _regimes(self) -> dict[Regime, People]:
        plan = self.plan
        binding: list[list[LineRule]] = [[] for _ in plan.people]
        for rule in plan.rules:
            if isinstance(rule, TRIP_RULES) and rule.is_hard:
                for person in rule.bound(plan):
                    binding[person].append(rule)
        alike: dict[object, list[int]] = defaultdict(list)
        for person, rules in enumerate(binding):
            alike[plan.people[person].base, *map(id, rules)].append(person)
        return {
            Regime(plan, plan.people[people[0]].base, binding[people[0]]): self.mask(people)
            for people in sorted(alike.values(), key=len, reverse=True)
        }

    def mask(self, people: list[int]) -> People:
        chosen = np.zeros(len(self.number), dtype=bool)
        chosen[people] = True
        return chosen

    def nearest_first(self, leg: Leg) -> list[Regime]:
        ends = leg.flight.origin, leg.flight.destination
        return sorted(self.members, key=lambda regime: regime.base not in ends)

    def sector(self, seats: Seats) -> Sector:
        leg = self.plan.timetable.find(seats.shift, seats.date, seats.origin)
        if leg is None:
            raise ValueError(f"the plan has no flight {seats.shift} from {seats.origin} on {seats.date}")
        return Sector(leg, True, seats.role)

    def asked(self, sector: Sector) -> tuple[frozenset[str], range]:
        return always.asked_on_leg(sector, self.calendar)

    def _holding(self, needs: frozenset[str], days: range) -> People:
        """Those who hold all the qualifications on each of the days."""
        people = np.ones(len(self.number), dtype=bool)
        for name in needs:
            if name not in self._papers:
                return self.mask([])
            outright, holders, spans = self._papers[name]
            for day in days:
                valid = outright.copy()
                valid[holders[(spans[:, 0] <= day) & (day <= spans[:, 1])]] = True
                people &= valid
        return people

    def certified(self, qualification: str) -> People:
        """Those with a certificate of it, of whatever dates."""
        return self.mask(self._papers[qualification][1].tolist() if qualification in self._papers else [])

    @cached_property
    def _papers(self) -> Mapping[str, tuple[People, NDArray[np.int64], NDArray[np.float64]]]:
        """For each qualification: who has it for good, and each certificate's holder and span of days."""
        outright: dict[str, list[int]] = defaultdict(list)
        for number, person in enumerate(self.plan.people):
            for name in (person.rank, *person.qualifications):
                outright[name].append(number)
        holders: dict[str, list[int]] = defaultdict(list)
        spans: dict[str, list[tuple[float, float]]] = defaultdict(list)
        for paper in self.plan.certifications:
            first = self.calendar.day(paper.valid_from) if paper.valid_from else -np.inf
            last = self.calendar.day(paper.valid_until) if paper.valid_until else np.inf
            holders[paper.qualification].append(self.number[paper.person])
            spans[paper.qualification].append((first, last))

        def of(name: str) -> tuple[People, NDArray[np.int64], NDArray[np.float64]]:
            days = np.array(spans[name], dtype=np.float64).reshape(-1, 2)
            return self.mask(outright[name]), np.array(holders[name], dtype=np.int64), days

        return {name: of(name) for name in {*outright, *holders}}

    def _present(self, days: range) -> People:
        first, last = self.calendar.date(days[0]), self.calendar.date(days[-1])
        away = (a for a in self.plan.absences if a.first_day <= last and first <= a.last_day)
        return ~self.mask([self.number[absence.person] for absence in away])

    @cached_property
    def stranded(self) -> dict[int, Stranding]:
        return {self.number[person]: left for person, left in strandings(self.plan).items()}

    @cached_property
    def _directions(self) -> tuple[Direction, Direction]:
        return Direction(self.plan, forward=False), Direction(self.plan, forward=True)

    def _router(
        self,
        regime: Regime,
        vacant: frozenset[Sector] | None = None,
        ends: tuple[str, str] | None = None,
        *,
        limited: bool = True,
    ) -> Router:
        """On its way a trip may operate the `vacant` long-haul seats or, for a proof, any at all."""
        over = regime.long_haul_over + TOLERANCE
        if vacant is None:
            operable = {leg: "" for leg in self.plan.timetable.legs if leg.hours > over}
        else:
            operable = {sector.leg: sector.role for sector in vacant if sector.leg.hours > over}
        lenient = vacant is None and bool(regime.tables)
        # Bases that report no earlier than other airports have the same duties.
        base = regime.base if regime.lead(regime.base) != regime.lead("") else None
        key = base, tuple(map(id, regime.rules)), frozenset(operable.items()), lenient
        if len(self._stints) > _MOST_KEPT:
            self._stints = {}
        stints = self._stints.setdefault(key, Stints(regime, operable, lenient=lenient))
        source, sink = ends or (regime.base, regime.base)
        return Router(stints, *self._directions, source, sink, limited=limited)
