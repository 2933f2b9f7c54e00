"""Finding a plan's people by what is said of them."""

from __future__ import annotations

from collections import defaultdict
from collections.abc import Iterable
from typing import TYPE_CHECKING, Literal, get_args

if TYPE_CHECKING:
    from solver.plan.model import Plan

Trait = Literal["people", "ranks", "bases", "qualifications"]
TRAITS: tuple[Trait, ...] = get_args(Trait)


class Staff:
    """People are numbered by their place in the plan.

    They have a qualification if it is their rank, is theirs outright, or is certified on any day
    of the period.
    """

    def __init__(self, plan: Plan) -> None:
        self._having: dict[Trait, dict[str, set[int]]] = {trait: defaultdict(set) for trait in TRAITS}
        for number, person in enumerate(plan.people):
            self._having["people"][person.id].add(number)
            self._having["ranks"][person.rank].add(number)
            self._having["bases"][person.base].add(number)
            for name in (person.rank, *person.qualifications):
                self._having["qualifications"][name].add(number)
        for held in plan.certifications:
            begun = ((held.valid_from or plan.start) - plan.start).days < plan.days
            if begun and (held.valid_until or plan.start) >= plan.start:
                self._having["qualifications"][held.qualification] |= self.having("people", [held.person])

    def having(self, trait: Trait, names: Iterable[str]) -> set[int]:
        """Those who answer to any of the names."""
        return set[int]().union(*(self._having[trait].get(name, ()) for name in names))

    def holds(self, person: str, qualification: str) -> bool:
        return not self._having["people"][person].isdisjoint(
            self._having["qualifications"].get(qualification, ())
        )

    def names(self, trait: Trait) -> set[str]:
        """The names to which somebody answers."""
        return set(filter(None, self._having[trait]))
