"""Ranks, bases and qualifications that a rule or objective names but that nobody has.

A unit's rules outlive its staff, so such a name leaves a plan sound. But in a file it may be a slip
that switches a rule off, so the reader asks about it.
"""

from collections.abc import Iterator

from solver.plan.duties import needs_of
from solver.plan.findings import Finding, closest_name, quote
from solver.plan.model import Plan
from solver.text import Text

_SLIP = Text("nobody has {value}; did you mean {guess}?", "沒有人員符合{value}；是否應為{guess}？")
_IDLE = Text(
    "nobody has {value} in this period, so it has no effect", "本期間沒有人員符合{value}，因此沒有作用"
)
_SOURCES = (("people",), ("certifications",))


def unmatched_names(plan: Plan) -> Iterator[tuple[Finding, bool]]:
    """Each such name, and whether it looks like a slip for one that somebody has."""
    in_use = {held.qualification for held in plan.certifications}
    in_use.update(name for row in plan.demand for name in needs_of(row.role))
    in_use.update(name for leg in plan.flights for name in (*dict(leg.crew), *leg.qualifications))
    in_use.update(airport.code for airport in plan.airports)
    for table, specs in (("rules", plan.rules), ("objectives", plan.objectives)):
        for index, spec in enumerate(specs):
            for trait, names in spec.staff_names.items():
                for name in names:
                    if trait != "people" and not plan.staff.having(trait, [name]):
                        guess = None if name in in_use else closest_name(name, plan.staff.names(trait))
                        cause = (_SLIP if guess else _IDLE).format(value=quote(name), guess=quote(guess))
                        yield Finding((table, index, trait), cause, _SOURCES), bool(guess)
