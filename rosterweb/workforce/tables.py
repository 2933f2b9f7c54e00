"""Writing a plan's people, and what is said of them, into a unit."""

from collections.abc import Iterable
from dataclasses import asdict
from typing import TypeVar

from rosterweb.workforce.dated import BATCH, Span
from rosterweb.workforce.models import (
    Absence,
    Base,
    Certification,
    Coded,
    Employment,
    Person,
    Policy,
    Qualification,
    Request,
    Unit,
)
from solver.plan.model import Plan

Named = TypeVar("Named", bound=Coded)


def by_code(model: type[Named], unit: Unit, codes: Iterable[str] = ()) -> dict[str, Named]:
    """All of the unit's rows, after adding any of `codes` that it lacks."""
    table = model._default_manager
    rows = {row.code: row for row in table.filter(unit=unit)}
    new = [model(unit=unit, code=code) for code in dict.fromkeys(codes) if code not in rows]
    return rows | {row.code: row for row in table.bulk_create(new, batch_size=BATCH)}


def store_policy(unit: Unit, plan: Plan, span: Span) -> None:
    objectives = [objective.to_dict() for objective in plan.objectives]
    policy = Policy(unit=unit, flying=asdict(plan.flying), costs=asdict(plan.costs), objectives=objectives)
    Policy.objects.filter(unit=unit).revise(span, [policy])


def store_people(unit: Unit, plan: Plan, span: Span) -> None:
    people = by_code(Person, unit, (person.id for person in plan.people))
    bases = by_code(Base, unit, (person.base for person in plan.people if person.base))
    Employment.objects.filter(person__unit=unit).revise(
        span,
        (
            Employment(
                person=people[person.id],
                base=bases.get(person.base),
                rank=person.rank,
                skill=person.skill,
                hourly_cost=person.hourly_cost,
                contract_share=person.contract_share,
            )
            for person in plan.people
        ),
    )
    _name_and_retire(unit, people.values(), plan, span)

    # Only the rows of people in the plan are revised, so that a leaver's record stays.
    staff = Employment.objects.filter(person__unit=unit).in_force(span.since).values("person")
    Certification.objects.filter(person__in=staff).revise(span, _certifications(unit, people, plan))
    Absence.objects.filter(person__in=staff).revise(
        span, (Absence(**vars(row) | {"person": people[row.person]}) for row in plan.absences)
    )
    Request.objects.filter(person__in=staff).revise(
        span, (Request(**vars(row) | {"person": people[row.person]}) for row in plan.requests)
    )


def _name_and_retire(unit: Unit, people: Iterable[Person], plan: Plan, span: Span) -> None:
    names = {person.id: person.name for person in plan.people}
    latest_last = Employment.objects.filter(person__unit=unit).order_by("since")
    ends = dict(latest_last.values_list("person", "until"))
    changed = []
    for person in people:
        name = names.get(person.code, person.name)
        retired_on = ends.get(person.pk, min(person.retired_on or span.since, span.since))
        if (name, retired_on) != (person.name, person.retired_on):
            person.name, person.retired_on = name, retired_on
            changed.append(person)
    # An upsert, because bulk_update's CASE expression is slow for thousands of rows.
    Person.objects.bulk_create(
        changed, BATCH, update_conflicts=True, unique_fields=["id"], update_fields=["name", "retired_on"]
    )


def _certifications(unit: Unit, people: dict[str, Person], plan: Plan) -> list[Certification]:
    held = [(row.person, row.qualification, row.valid_from, row.valid_until) for row in plan.certifications]
    held += [
        (person.id, code, None, None) for person in plan.people for code in sorted(person.qualifications)
    ]
    qualifications = by_code(Qualification, unit, (code for _, code, _, _ in held))
    return [
        Certification(
            person=people[person], qualification=qualifications[code], valid_from=first, valid_until=last
        )
        for person, code, first, last in held
    ]
