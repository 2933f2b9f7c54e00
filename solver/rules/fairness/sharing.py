"""How evenly a measure is shared among people who differ in contract, leave and past."""

from collections import defaultdict
from collections.abc import Iterable, Iterator, Mapping, Sequence
from dataclasses import dataclass
from typing import Literal

from solver.plan.model import Balance, Measure, Plan
from solver.plan.placement import Placement
from solver.plan.tasks import Tasks
from solver.rules.fairness.comparison import Comparison
from solver.rules.fairness.measures import Counting
from solver.rules.fairness.tally import Member, members_of
from solver.rules.gauges import not_with_flights
from solver.rules.primitives import Form, Spread

Within = Literal["everyone", "base", "rank"]


@dataclass(frozen=True)
class Share:
    """One person's part of a measure.

    `amount` is this period's plain count, and `due` their fair part of their group's total. `earlier` is
    the count carried in, and `balance` how far above their fair part they stand after this period.
    `figure` is what is compared; someone on paid leave throughout has none.
    """

    amount: float
    due: float
    earlier: float
    balance: float
    figure: float | None


@dataclass(frozen=True)
class Unevenness:
    """`actual` is a group's highest figure or its range, or one person's distance from the mean."""

    group: str
    actual: float
    highest: str = ""
    lowest: str = ""


@dataclass(frozen=True)
class _Standing:
    """`part` is how much of a full share someone owes; `lead` is how far above their due they start."""

    part: float
    lead: float


@dataclass(frozen=True)
class Sharing:
    """One measure, compared in one `form` among the `people` numbered."""

    measure: Measure
    counting: Counting
    form: Form
    people: Sequence[int]
    within: Within = "everyone"
    tolerance: float = 0
    by_contract: bool = False
    paid_leave: bool = False
    carry: bool = False

    def shares(self, placed: Placement) -> dict[str, dict[str, Share]]:
        """By group, then by person."""
        plan = placed.plan
        members = self._members(plan)
        amounts = {member.id: self.counting.on_line(placed.lines[member.id]) for member in members}
        return self.settle(members, plan.days, amounts, self._carried(plan))

    def settle(
        self,
        members: Iterable[Member],
        days: int,
        amounts: Mapping[str, float],
        carried: Mapping[str, Balance],
    ) -> dict[str, dict[str, Share]]:
        """The shares of any period, from its amounts and the balances with which it opened."""
        # A half-timer owes half the working days, not half the days off.
        origin, sign = (days, -1) if self.counting.is_relief else (0, 1)
        found: dict[str, dict[str, Share]] = {}
        for name, group in self._groups(members, days, carried).items():
            work = {person: sign * (amounts[person] - origin) for person in group}
            parts = sum(standing.part for standing in group.values())
            full_share = sum(work.values()) / parts if parts else 0
            found[name] = {}
            for person, standing in group.items():
                part, lead, amount = standing.part, standing.lead, amounts[person]
                due = origin + sign * part * full_share
                earlier = carried[person].amount if person in carried else 0
                figure = origin + (amount + lead - origin) / part if part else None
                found[name][person] = Share(amount, due, earlier, lead + amount - due, figure)
        return found

    def unevenness(self, placed: Placement) -> Iterator[Unevenness]:
        for group, shares in self.shares(placed).items():
            figures = {person: share.figure for person, share in shares.items() if share.figure is not None}
            if not figures:
                continue
            if self.form is Form.BAND:
                mean = sum(figures.values()) / len(figures)
                for person, figure in figures.items():
                    sides = (person, "") if figure > mean else ("", person)
                    yield Unevenness(group, abs(figure - mean), *sides)
            else:
                highest, lowest = (pick(figures, key=figures.__getitem__) for pick in (max, min))
                floor = figures[lowest] if self.form is Form.RANGE else 0
                yield Unevenness(group, figures[highest] - floor, highest, lowest)

    def comparison(self, plan: Plan) -> Comparison:
        origin = plan.days if self.counting.is_relief else 0
        groups = self._groups(self._members(plan), plan.days, self._carried(plan)).values()
        compared = ({p: (s.part, s.lead) for p, s in group.items() if s.part} for group in groups)
        return Comparison(self.counting, self.form, self.tolerance, origin, filter(None, compared))

    def lower(self, plan: Plan, tasks: Tasks, rate: float = 1) -> list[Spread]:
        return self._spreads(plan, self.counting.weights(tasks), rate)

    def lower_flights(self, plan: Plan, rate: float = 1) -> list[Spread]:
        if not self.counting.features:
            raise not_with_flights(f'fairness (measure = "{self.measure}")')
        return self._spreads(plan, self.counting.features, rate)

    def _spreads(self, plan: Plan, weights: Mapping[int, float], rate: float) -> list[Spread]:
        # A relief's weights count the work that it leaves out. That mirrors the figures, and so
        # changes no range and no band.
        direction = -1 if self.counting.is_relief else 1
        number = {person.id: index for index, person in enumerate(plan.people)}
        scales, offsets = [1.0] * len(number), [0.0] * len(number)
        groups = []
        for group in self._groups(self._members(plan), plan.days, self._carried(plan)).values():
            compared = {number[person]: standing for person, standing in group.items() if standing.part}
            for index, standing in compared.items():
                scales[index], offsets[index] = 1 / standing.part, direction * standing.lead / standing.part
            groups += [list(compared)] if compared else []
        spread = Spread(
            self.form,
            weights,
            groups,
            self.tolerance,
            scales if set(scales) != {1} else None,
            offsets if any(offsets) else None,
            rate,
        )
        return [spread] if groups else []

    def _members(self, plan: Plan) -> list[Member]:
        everyone = members_of(plan)
        return [everyone[number] for number in self.people]

    def _carried(self, plan: Plan) -> dict[str, Balance]:
        return {row.person: row for row in plan.balances if self.carry and row.measure == self.measure}

    def _groups(
        self, members: Iterable[Member], days: int, carried: Mapping[str, Balance]
    ) -> dict[str, dict[str, _Standing]]:
        groups: dict[str, list[Member]] = defaultdict(list)
        for member in members:
            groups["" if self.within == "everyone" else getattr(member, self.within)].append(member)
        return {name: self._standings(group, days, carried) for name, group in groups.items()}

    def _standings(
        self, group: Sequence[Member], days: int, carried: Mapping[str, Balance]
    ) -> dict[str, _Standing]:
        """What the balances leave unaccounted for is shared out by contract. A newcomer starts level."""
        contracts = {member.id: member.contract_share if self.by_contract else 1 for member in group}
        surplus = {p: carried[p].amount - carried[p].due for p in contracts if p in carried}
        level = sum(surplus.values()) / sum(contracts[person] for person in surplus) if surplus else 0
        return {
            member.id: _Standing(
                contracts[member.id] * (days - member.paid_days * self.paid_leave) / days,
                surplus[member.id] - level * contracts[member.id] if member.id in surplus else 0,
            )
            for member in group
        }
