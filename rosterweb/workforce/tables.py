"""Writing a plan's people, and what is said of them, into a unit."""

from collections.abc import Collection, Iterable, Iterator
from dataclasses import asdict
from typing import TypeVar

from django.db.models import Q, QuerySet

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
from solver.plan import model
from solver.plan.model import Plan

Named = TypeVar("Named", bound=Coded)


def by_code(kind: type[Named], unit: Unit, codes: Iterable[str] = ()) -> dict[str, Named]:
    """All of the unit's rows, after adding any of `codes` that it lacks."""
    table = kind._default_manager
    rows = {row.code: row for row in table.filter(unit=unit)}
    new = [kind(unit=unit, code=code) for code in dict.fromkeys(codes) if code not in rows]
    return rows | {row.code: row for row in table.bulk_create(new, batch_size=BATCH)}


def store_policy(unit: Unit, plan: Plan, span: Span) -> None:
    objectives = [objective.to_dict() for objective in plan.objectives]
    policy = Policy(unit=unit, flying=asdict(plan.flying), costs=asdict(plan.costs), objectives=objectives)
    Policy.objects.filter(unit=unit).revise(span, [policy])


def store_people(unit: Unit, plan: Plan, span: Span) -> None:
    store_employments(unit, plan, span)
    store_certifications(unit, plan, span)
    store_absences(unit, plan, span)
    store_requests(unit, plan, span)


def store_employments(unit: Unit, plan: Plan, span: Span, only: Collection[str] | None = None) -> None:
    """Here and below, `only` keeps the work to the rows of the people with those ids."""
    staff = [person for person in plan.people if only is None or person.id in only]
    people = by_code(Person, unit, (person.id for person in staff))
    bases = by_code(Base, unit, (person.base for person in staff if person.base))
    Employment.objects.filter(person__in=_among(unit, only)).revise(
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
            for person in staff
        ),
    )
    _name_and_retire(unit, people.values(), plan, span)


def store_certifications(unit: Unit, plan: Plan, span: Span, only: Collection[str] | None = None) -> None:
    people, staff = _staff(unit, span, only)
    held = [row for row in certifications_of(plan) if row.person in people]
    qualifications = by_code(Qualification, unit, (row.qualification for row in held))
    Certification.objects.filter(staff).revise(
        span,
        (
            Certification(
                person_id=people[row.person],
                qualification=qualifications[row.qualification],
                valid_from=row.valid_from,
                valid_until=row.valid_until,
            )
            for row in held
        ),
    )


def certifications_of(plan: Plan) -> tuple[model.Certification, ...]:
    """As they are stored: a qualification that never expires is one without dates."""
    permanent = (model.Certification(p.id, code) for p in plan.people for code in sorted(p.qualifications))
    return (*plan.certifications, *permanent)


def store_absences(unit: Unit, plan: Plan, span: Span, only: Collection[str] | None = None) -> None:
    people, staff = _staff(unit, span, only)
    Absence.objects.filter(staff).revise(span, (Absence(**row) for row in _columns(plan.absences, people)))


def store_requests(unit: Unit, plan: Plan, span: Span, only: Collection[str] | None = None) -> None:
    people, staff = _staff(unit, span, only)
    Request.objects.filter(staff).revise(span, (Request(**row) for row in _columns(plan.requests, people)))


def _among(unit: Unit, only: Collection[str] | None) -> QuerySet[Person]:
    people = Person.objects.filter(unit=unit)
    return people if only is None else people.filter(code__in=only)


def _staff(unit: Unit, span: Span, only: Collection[str] | None) -> tuple[dict[str, int], Q]:
    """Their ids, and a filter for their rows. Leavers are not among them, so that their record stays."""
    employed = Employment.objects.filter(person__in=_among(unit, only)).in_force(span.since)
    return dict(employed.values_list("person__code", "person")), Q(person__in=employed.values("person"))


def _columns(
    rows: Iterable[model.Absence | model.Request], people: dict[str, int]
) -> Iterator[dict[str, object]]:
    for row in rows:
        if row.person in people:
            columns = dict(vars(row))
            yield {"person_id": people[columns.pop("person")], **columns}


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
