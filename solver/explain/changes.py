"""Changes to a plan that might fill its open seats: more people of some kind, or one rule eased."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count
from typing import Any, NamedTuple

from solver.explain.crews import Crews
from solver.explain.wording import listing, rule_name
from solver.plan.duties import Cover, needs_of, seats_of
from solver.plan.model import Person, Plan
from solver.plan.time import format_hours
from solver.rules import DutyLimits, DutyTable, FairnessRule, KeepApart, Rule, TripLimits
from solver.text import Text

_MORE = Text("{count} more people", "增加 {count} 人")
_ONE_MORE = Text("1 more person", "增加 1 人")
_OF_KIND = Text("{more} ({kind})", "{more}（{kind}）")
_AT_BASE = Text("{more} at {base}", "{base} 基地{more}")
_WITHOUT = Text("without {rule}", "取消{rule}")
_EASED = Text("{rule} at {new}{unit} instead of {old}{unit}", "{rule}由 {old}{unit}放寬為 {new}{unit}")
_ALL_EASED = Text("{rule} with each limit eased by {percent} %", "{rule}的各項限度放寬 {percent}%")
_HOURS, _NO_UNIT = Text(" h", " 小時"), Text("", " ")

_KINDS_TRIED = 2
# Shares of a limit by which it is eased, and the parameters that may hold the limit.
_EASINGS = (0.05, 0.1, 0.25, 0.5)
_LIMITS = ("hours", "duty_hours", "block_hours", "fdp_hours", "legs", "duties", "count", "limit", "tolerance")
_LARGEST = 100_000
_CEILINGS = (DutyLimits, DutyTable, TripLimits, FairnessRule)


@dataclass(frozen=True)
class Change:
    """`plan` is the changed plan, with the people `added`, or with the rules labelled `rule` eased."""

    plan: Plan
    text: Text
    added: tuple[Person, ...] = ()
    rule: str = ""


# Kinds of person to add, each with its share of those added.
Mix = Sequence[tuple[Person, float]]


class Need(NamedTuple):
    """What someone must hold to take a seat and, on a flight, the bases from which they could."""

    qualifications: frozenset[str]
    bases: tuple[str, ...] | None = None

    def is_met_by(self, kind: Person) -> bool:
        return self.qualifications <= _held(kind) and (self.bases is None or kind.base in self.bases)


def needs_behind(plan: Plan, short: Sequence[Cover]) -> Counter[Need]:
    """The open seats that a newcomer could take, by what they ask for.

    A flight is left to the bases at its ends if they can crew it, since others would spend days on travel.
    """
    wanted = Counter[Need]()
    crews = Crews(plan) if any(cover.seats.origin for cover in short) else None
    for cover in short:
        if not (crews and cover.seats.origin):
            wanted[Need(needs_of(cover.seats.role))] += cover.open
            continue
        sector = crews.sector(cover.seats)
        ends, bases = (sector.leg.flight.origin, sector.leg.flight.destination), list[str]()
        for regime in crews.nearest_first(sector.leg):
            if (not bases or regime.base in ends) and crews.router(regime).any_trip(sector) != ([], True):
                bases.append(regime.base)
        if bases:
            wanted[Need(crews.asked(sector)[0], tuple(dict.fromkeys(bases)))] += cover.open
    return wanted


def mixes(plan: Plan, wanted: Counter[Need]) -> list[Mix]:
    """The kinds who could take most of the open seats, and a team of several if no one kind takes all."""
    if not wanted:
        return []
    kinds = _kinds(plan, list(wanted))

    def reach(kind: Person, seats: Counter[Need]) -> int:
        return sum(number for need, number in seats.items() if need.is_met_by(kind))

    def post(kind: Person) -> tuple[str, str]:
        return kind.rank, _station(plan, kind)

    kinds.sort(key=lambda kind: (-reach(kind, wanted), len(kind.qualifications), kind.hourly_cost))
    # Someone who can take no open seat may still free a colleague who can, so each rank has its turn.
    best_of_post = {post(kind): next(k for k in kinds if post(k) == post(kind)) for kind in kinds}
    team, left = [], wanted.copy()
    while left:
        kind = max(kinds, key=lambda kind: reach(kind, left))
        team.append((kind, reach(kind, left) / wanted.total()))
        left = Counter({need: number for need, number in left.items() if not need.is_met_by(kind)})
    singles: list[Mix] = [[(kind, 1)] for kind in list(best_of_post.values())[:_KINDS_TRIED]]
    return [team, *singles] if len(team) > 1 else singles


def _held(kind: Person) -> frozenset[str]:
    return kind.qualifications | {kind.rank}


def _station(plan: Plan, kind: Person) -> str:
    """A base matters only to flights."""
    return kind.base if plan.flights else ""


def _kinds(plan: Plan, unmet: list[Need]) -> list[Person]:
    """A model for each rank, base and set of useful qualifications; for an unmet need, the nearest."""
    useful = frozenset[str]().union(
        *(needs_of(seats.role) for seats in seats_of(plan)),
        *(flight.qualifications.union(dict(flight.crew)) for flight in plan.flights),
        *(need.qualifications for need in unmet),
    )
    held = {person.id: set(person.qualifications) for person in plan.people}
    for paper in plan.certifications:
        held[paper.person].add(paper.qualification)
    # The best model of a kind is a full-timer whom no rule singles out.
    named = Counter(person for rule in plan.rules for person in rule.people or ())
    kinds: dict[object, Person] = {}
    for person in sorted(plan.people, key=lambda person: (-person.contract_share, named[person.id])):
        kind = replace(
            person, contract_share=1, qualifications=useful.intersection(held[person.id]) - {person.rank}
        )
        kinds.setdefault((kind.rank, _station(plan, kind), kind.qualifications), kind)
    found = list(kinds.values())
    ratings = frozenset[str]().union(*(flight.qualifications for flight in plan.flights))
    for need in unmet:
        if not any(map(need.is_met_by, found)):
            asked, local = (
                need.qualifications,
                (k for k in found if need.bases is None or k.base in need.bases),
            )
            nearest = min(local, key=lambda kind: (len(asked - _held(kind)), kind.rank not in asked))
            # Nobody is hired with ratings for other fleets just because their model has them.
            kept = nearest.qualifications - ratings
            found.append(replace(nearest, qualifications=(kept | asked) - {nearest.rank}))
    return found


def with_people(plan: Plan, mix: Mix, number: int) -> Change:
    """Newcomers have no leave and no history, and fall under the rules that name their model."""
    taken = {person.id for person in plan.people}
    ids = (name for serial in count(1) if (name := f"new-{serial}") not in taken)
    models: list[Person] = []
    for _ in range(number):
        models.append(max(mix, key=lambda part: part[1] / (models.count(part[0]) + 1e-9))[0])
    added = tuple(replace(model, id=next(ids), name="") for model in models)

    def widened(rule: Rule) -> Rule:
        if not rule.people or isinstance(rule, KeepApart):
            return rule
        copies = (new.id for new, model in zip(added, models, strict=True) if model.id in rule.people)
        return rule.model_copy(update={"people": (*rule.people, *copies)})

    parts = listing(_described(plan, model, n) for model, n in Counter(models).items())
    changed = replace(plan, people=plan.people + added, rules=tuple(map(widened, plan.rules)))
    return Change(changed, parts, added)


def _described(plan: Plan, kind: Person, number: int) -> Text:
    """What everyone of the rank holds goes without saying."""
    peers = [person.qualifications for person in plan.people if person.rank == kind.rank]
    special = sorted(name for name in kind.qualifications if not (peers and all(name in p for p in peers)))
    more = _ONE_MORE if number == 1 else _MORE.format(count=number)
    marks = " + ".join(filter(None, [kind.rank, *special]))
    more = _AT_BASE.format(more=more, base=kind.base) if plan.flights else more
    return _OF_KIND.format(more=more, kind=marks) if marks else more


def easings(plan: Plan, label: str) -> list[Change]:
    """From the least easing of the rules with this label to lifting them."""
    chosen = [rule for rule in plan.rules if rule.label == label]
    others = tuple(rule for rule in plan.rules if rule.label != label)
    name = rule_name(chosen[0].kind, label)
    eased = [
        Change(replace(plan, rules=(*others, rule)), text, rule=label)
        for rule, text in (_loosened(chosen[0], name) if len(chosen) == 1 else ())
    ]
    return [*eased, Change(replace(plan, rules=others), _WITHOUT.format(rule=name), rule=label)]


def _loosened(rule: Rule, name: Text) -> Iterator[tuple[Rule, Text]]:
    table = rule.model_dump(exclude_none=True)
    sign = 1 if rule.kind.startswith("max_") or isinstance(rule, _CEILINGS) else -1
    parameters = [key for key in _LIMITS if key in table]
    has_several = len(parameters) > 1 or any(
        table.get(key) for key in ("long_haul", "rows", "after_fdp_over")
    )
    if has_several:
        for share in _EASINGS:
            text = _ALL_EASED.format(rule=name, percent=round(share * 100))
            yield type(rule).model_validate(_scaled(table, sign, share)), text
    elif parameters:
        parameter, old = parameters[0], table[parameters[0]]
        steps = (max(1, math.floor(old * share)) for share in _EASINGS)
        unit, spell = (_HOURS, format_hours) if parameter.endswith("hours") else (_NO_UNIT, "{:g}".format)
        for new in dict.fromkeys(old + sign * step for step in steps):
            if new > 0:
                eased = rule.model_copy(update={parameter: new})
                yield eased, _EASED.format(rule=name, old=spell(old), new=spell(new), unit=unit)


def _scaled(table: dict[str, Any], sign: int, share: float) -> dict[str, Any]:
    """A rule's table with every limit in it eased, however deep. Counts stay whole."""

    def eased(key: str, value: Any) -> Any:
        if isinstance(value, dict):
            return _scaled(value, sign, share)
        if isinstance(value, tuple):
            return tuple(eased("", item) for item in value)
        if key == "rest_hours":
            return value * (1 - share)
        if key not in _LIMITS:
            return value
        further = min(_LARGEST, value * (1 + sign * share))
        return math.floor(further) if isinstance(value, int) else further

    return {key: eased(key, value) for key, value in table.items()}
