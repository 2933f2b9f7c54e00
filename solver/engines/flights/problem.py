"""A plan with flights lowered to arrays, and the way back from lines to a roster."""

from collections import Counter
from collections.abc import Iterable, Sequence
from dataclasses import replace
from typing import NamedTuple

import numpy as np

from solver.engines.arrays import Bools, Floats, Ints, ints
from solver.engines.flights.judging import ALLOWING, LENIENT, judge_lines
from solver.engines.flights.places import FLAG_BITS, LOCKED, NONE, PAST, Places
from solver.engines.flights.program import FEATURES, HARD, Assembler
from solver.engines.flights.tracing import PERSON, SETTING, World, new_trace
from solver.engines.score import Score, rounded
from solver.engines.tiers import OUTSIDE, build_spreads
from solver.fatigue.work_history import circadian
from solver.objectives import Objective
from solver.objectives.primitives import FlightGoal
from solver.plan.duties import Seats
from solver.plan.model import Assignment, Kind, Plan, Roster, Weekday
from solver.plan.placement import Placement
from solver.rules.gauges import Amount, DutyChoice, Feature, Gauge, Gauged, Total, amount_of, not_with_flights
from solver.rules.primitives import Form, Spread

# A row for each person: their items in order of start, then NONE.
Lines = Ints
UNKNOWN = -2
_ITEMS_A_DAY, _SPARE_ITEMS = 5, 16
# After all objectives: no needless travel or training, and then crews that stay together.
_THRIFT: dict[int, float] = {Feature.DEADHEADS: 1, Feature.AWAY: 0.05}


class Judged(NamedTuple):
    """By line: its charges in each tier, and its features."""

    tiers: Floats
    totals: Floats


class Problem:
    """Tier 0 is the breach of rules, tier `k` is `objectives[k - 1]`, and the last two break ties.

    `seats` replace those that the plan has with its pins alone. `holding.py` marks who is `held` on which of
    the `days`, and the places that are `closed` to everyone.
    """

    def __init__(self, plan: Plan, objectives: Sequence[Objective], seats: Sequence[Seats] = ()) -> None:
        if any(row.squad for row in plan.demand):
            raise not_with_flights("squad", "demand.csv")
        self.plan, self.people = plan, len(plan.people)
        self.number = {person.id: index for index, person in enumerate(plan.people)}
        placed = Placement(plan, plan.pins)
        self.places = Places(plan, seats or placed.seats.values())
        self.days = self.places.days()
        self.world = self._world(placed)

        everyone = dict.fromkeys(range(self.people), 1.0)
        goals = [objective.lower_flights(plan) for objective in objectives]
        thrift = Amount(_THRIFT, {shift.id: 1 for shift in plan.shifts if shift.training})
        goals += [
            FlightGoal([Gauged(Total(last), everyone)]) for last in (thrift, amount_of(Feature.PARTINGS))
        ]
        self.objectives, self.tiers = len(objectives), len(goals) + 1
        terms = [(HARD, term) for rule in plan.rules if rule.is_hard for term in rule.flight_terms(plan)]
        terms += [(tier, term) for tier, goal in enumerate(goals, 1) for term in goal.terms]
        gauged = [(tier, term) for tier, term in terms if isinstance(term, Gauged)]
        self.program = Assembler(self.places).program(gauged, self.people)
        # Seats that a roster may or may not have.
        self.has_unsure_seats = bool(seats) or any(self._adds_roles(term.gauge) for _, term in gauged)
        spreads = [(max(0, tier), term) for tier, term in terms if isinstance(term, Spread)]
        self.spreads = build_spreads(spreads, self.people, FEATURES)
        self.under, self.over = np.zeros((2, self.tiers, len(self.places)))
        for tier, goal in enumerate(goals, 1):
            for prices, price in ((self.under, goal.under), (self.over, goal.over)):
                if price:
                    prices[tier] = [price(each) if each else 0 for each in self.places.seats]

        self.fixed = self._fixed_lines()
        self.held = np.zeros((self.people, len(self.days)), dtype=bool)
        self.closed = np.zeros(len(self.places), dtype=bool)
        # The part of each person's breach that is not counted.
        self.excused = np.zeros(self.people)
        self.judge(self.fixed, mode=ALLOWING)

    @property
    def movable(self) -> Bools:
        """Who has a day that is not held."""
        return ~np.asarray(self.held.all(axis=1))

    def _adds_roles(self, gauge: Gauge) -> bool:
        """Whether a table may ask for relief in a role that some leg of its own lacks."""
        if not isinstance(gauge, DutyChoice):
            return False
        most = max(row.crew for row in gauge.rows)
        short = (leg for leg, listed in gauge.listed.items() if 0 < listed < most)
        return any(not gauge.relief <= dict(leg.flight.crew).keys() for leg in short)

    def _world(self, placed: Placement) -> World:
        plan, places, days = self.plan, self.places, self.days
        setting = np.zeros(1, dtype=SETTING)
        setting["period"], setting["first_day"], setting["days"] = plan.days, days.start, len(days)
        setting["saturday"], setting["skills"] = Weekday.SAT - plan.start.weekday(), len(places.skills)
        setting["release"], setting["connection"] = (
            plan.flying.release_minutes,
            plan.flying.min_connection_minutes,
        )
        setting["per_diem"] = plan.costs.per_diem_per_hour
        people, absent = np.zeros(self.people, dtype=PERSON), places.absent(days)
        people["base"] = [places.airports[person.base] for person in plan.people]
        people["parting"] = [placed.parting_rest(person.id) for person in plan.people]
        people["has_absence"] = absent.any(axis=1)
        hours = range((days.start - 1) * 24, (days.stop + 1) * 24)
        return World(
            setting,
            places.table,
            places.reports,
            places.stretches,
            people,
            places.skills_held(days),
            absent,
            np.full(len(places.legs), UNKNOWN),
            np.array([circadian(places.calendar, hour) for hour in hours]),
        )

    def _fixed_lines(self) -> Lines:
        items: list[dict[int, int]] = [{} for _ in range(self.people)]
        for rows, flags in ((self.plan.pins, LOCKED), (self.plan.history, LOCKED | PAST)):
            for row in rows:
                place = self.places.place_of(row)
                assert place is not None, "every row of history and pins has a place"
                items[self.number[row.person]][place] = place << FLAG_BITS | flags
        width = max(map(len, items)) + _ITEMS_A_DAY * self.plan.days + _SPARE_ITEMS
        lines = np.full((self.people, width), NONE)
        for line, own in zip(lines, items, strict=True):
            line[: len(own)] = self.in_order(ints(own.values()))
        return lines

    def in_order(self, items: Ints) -> Ints:
        table = self.places.table[items >> FLAG_BITS]
        return items[np.lexsort((table["end"], table["start"]))]

    def judge(self, lines: Lines, people: Ints | None = None, mode: int = LENIENT) -> Judged:
        """Everyone's lines, or one for each entry of `people`."""
        judged = Judged(np.zeros((len(lines), self.tiers)), np.zeros((len(lines), FEATURES)))
        owners = np.arange(self.people) if people is None else np.ascontiguousarray(people, dtype=np.int64)
        trace = new_trace(self.world, lines.shape[1])
        judge_lines(self.world, self.program, trace, owners, np.ascontiguousarray(lines), mode, *judged)
        judged.tiers[:, 0] -= self.excused[owners]
        return judged

    def fill(self, lines: Lines) -> Ints:
        return np.bincount(lines[lines >= 0] >> FLAG_BITS, minlength=len(self.places))

    def figures(self, totals: Floats) -> Floats:
        """By spread and person, what is compared."""
        spreads = self.spreads
        found: Floats = spreads.weight @ totals.T * spreads.scale + spreads.offset
        return found

    def unevenness(self, totals: Floats) -> Floats:
        """By spread and person, their part of its excess. A range's is shared by the whole group."""
        spreads, figures = self.spreads, self.figures(totals)
        found = np.zeros_like(figures)
        for index, (groups, form) in enumerate(zip(spreads.group, spreads.form, strict=True)):
            for group in np.unique(groups[groups != OUTSIDE]):
                own = figures[index, groups == group]
                if form == Form.BAND:
                    excess = np.abs(own - own.mean()) - spreads.width[index]
                else:
                    excess = (own.max() - own.min() * (form == Form.RANGE) - spreads.width[index]) / len(own)
                found[index, groups == group] = spreads.rate[index] * np.where(excess > 1e-9, excess, 0)
        return found

    def score(self, lines: Lines) -> Score:
        judged, short = self.judge(lines), self.places.need - self.fill(lines)
        tiers = (
            judged.tiers.sum(axis=0) + self.under @ np.maximum(0, short) + self.over @ np.maximum(0, -short)
        )
        np.add.at(tiers, self.spreads.tier, self.unevenness(judged.totals).sum(axis=1))
        return rounded(tiers.tolist())

    def lines_of(self, rows: Iterable[Assignment]) -> Lines:
        """The fixed lines with the rows that name a person and a place; they may be illegal."""
        added: dict[int, set[int]] = {}
        for row in rows:
            if row.person in self.number and (place := self.places.place_of(row)) is not None:
                added.setdefault(self.number[row.person], set()).add(place)
        lines = self.fixed.copy()
        for person, places in added.items():
            own = lines[person][lines[person] >= 0]
            new = ints(sorted(places.difference((own >> FLAG_BITS).tolist()))) << FLAG_BITS
            items = self.in_order(np.concatenate([own, new]))
            if len(items) <= lines.shape[1]:
                lines[person, : len(items)] = items
        return lines

    def roster(self, lines: Lines) -> Roster:
        """With the pins and without history. Standby goes to those who have had it least."""
        plan, places = self.plan, self.places
        pins = {(pin.person, places.place_of(pin)): pin for pin in plan.pins}
        extra = Counter(dict(enumerate((self.fill(lines) - places.need).tolist())))
        extra.subtract(place for (_, place), pin in pins.items() if place and pin.kind is Kind.STANDBY)
        owners, _ = np.nonzero((lines >= 0) & (lines & PAST == 0))
        taken = (lines[(lines >= 0) & (lines & PAST == 0)] >> FLAG_BITS).tolist()
        rows, takers = list[Assignment](), dict[int, list[int]]()
        for owner, place in zip(owners.tolist(), taken, strict=True):
            person, seats = plan.people[owner].id, places.seats[place]
            if seats and extra[place] > 0 and (person, place) not in pins:
                takers.setdefault(place, []).append(len(rows))
            rows.append(pins.get((person, place)) or places.row_of(person, place))
        standby: Counter[str] = Counter()
        for place, indices in takers.items():
            for index in sorted(indices, key=lambda index: standby[rows[index].person])[: extra[place]]:
                rows[index] = replace(rows[index], kind=Kind.STANDBY)
                standby[rows[index].person] += 1
        return tuple(rows)
