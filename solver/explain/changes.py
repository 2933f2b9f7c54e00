"""Changes to a plan that might fill its open seats: more people of some kind, or one rule eased."""

import math
from collections import Counter
from collections.abc import Iterator, Sequence
from dataclasses import dataclass, replace
from itertools import count

from solver.explain.wording import listing, rule_name
from solver.plan.duties import Cover, needs_of, seats_of
from solver.plan.model import Person, Plan
from solver.plan.time import format_hours
from solver.rules import KeepApart, Rule
from solver.text import Text

_MORE = Text("{count} more people", "增加 {count} 人")
_ONE_MORE = Text("1 more person", "增加 1 人")
_OF_KIND = Text("{more} ({kind})", "{more}（{kind}）")
_WITHOUT = Text("without {rule}", "取消{rule}")
_EASED = Text("{rule} at {new}{unit} instead of {old}{unit}", "{rule}由 {old}{unit}放寬為 {new}{unit}")
_HOURS, _NO_UNIT = Text(" h", " 小時"), Text("", " ")

_KINDS_TRIED = 2
# Shares of a limit by which it is eased, and the parameters that may hold the limit.
_EASINGS = (0.05, 0.1, 0.25, 0.5)
_LIMITS = ("hours", "duty_hours", "count", "limit", "tolerance")


@dataclass(frozen=True)
class Change:
    """`plan` is the changed plan, with the people `added`, or with the rules labelled `rule` eased."""

    plan: Plan
    text: Text
    added: tuple[Person, ...] = ()
    rule: str = ""


# Kinds of person to add, each with its share of those added.
Mix = Sequence[tuple[Person, float]]


def mixes(plan: Plan, short: Sequence[Cover]) -> list[Mix]:
    """The kinds who could take most of the open seats, and a team of several if no one kind takes all."""
    wanted = Counter[frozenset[str]]()
    for cover in short:
        wanted[needs_of(cover.seats.role)] += cover.open
    kinds = _kinds(plan, list(wanted))

    def reach(kind: Person, seats: Counter[frozenset[str]]) -> int:
        return sum(number for needs, number in seats.items() if needs <= _held(kind))

    kinds.sort(key=lambda kind: (-reach(kind, wanted), len(kind.qualifications), kind.hourly_cost))
    # Someone who can take no open seat may still free a colleague who can, so each rank has its turn.
    best_of_rank = {kind.rank: next(k for k in kinds if k.rank == kind.rank) for kind in kinds}
    team, left = [], wanted.copy()
    while left:
        kind = max(kinds, key=lambda kind: reach(kind, left))
        team.append((kind, reach(kind, left) / wanted.total()))
        left = Counter({needs: number for needs, number in left.items() if not needs <= _held(kind)})
    singles: list[Mix] = [[(kind, 1)] for kind in list(best_of_rank.values())[:_KINDS_TRIED]]
    return [team, *singles] if len(team) > 1 else singles


def _held(kind: Person) -> frozenset[str]:
    return kind.qualifications | {kind.rank}


def _kinds(plan: Plan, open_roles: list[frozenset[str]]) -> list[Person]:
    """A model for each rank and set of useful qualifications; for a role that nobody holds, the nearest."""
    useful = frozenset[str]().union(*(needs_of(seats.role) for seats in seats_of(plan)))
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
        kinds.setdefault((kind.rank, kind.qualifications), kind)
    found = list(kinds.values())
    for needs in open_roles:
        if not any(needs <= _held(kind) for kind in found):
            nearest = min(found, key=lambda kind: len(needs - _held(kind)), default=Person(""))
            found.append(replace(nearest, qualifications=(nearest.qualifications | needs) - {nearest.rank}))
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
    if (parameter := next((key for key in _LIMITS if key in table), None)) is None:
        return
    old = table[parameter]
    is_ceiling = rule.kind.startswith("max_") or parameter in ("duty_hours", "tolerance")
    steps = (max(1, math.floor(old * share)) for share in _EASINGS)
    for new in dict.fromkeys(old + step if is_ceiling else old - step for step in steps):
        if new > 0:
            unit, spell = (_HOURS, format_hours) if parameter.endswith("hours") else (_NO_UNIT, "{:g}".format)
            eased = rule.model_copy(update={parameter: new})
            yield eased, _EASED.format(rule=name, old=spell(old), new=spell(new), unit=unit)
