"""Where each period stands, in a fixed number of queries."""

from collections import defaultdict
from typing import Any

from django.db import models
from django.db.models import Count, Max, Q, QuerySet

from rosterweb.jobs.models import Job
from rosterweb.rosters.models import Period, Roster, RosterState
from rosterweb.rosters.review import described
from rosterweb.workforce.models import Policy, Unit
from solver.objectives import OpenSeats, parse_objective


class PeriodState(models.TextChoices):
    EMPTY = "empty"
    SOLVING = "solving"
    DRAFT = "draft"
    PUBLISHED = "published"


def unit_overviews(units: QuerySet[Unit]) -> list[dict[str, Any]]:
    periods = defaultdict(list)
    for overview in period_overviews(Period.objects.filter(unit__in=units)):
        periods[overview["unit"]].append(overview)
    counted = units.annotate(people=Count("person", filter=Q(person__retired_on=None))).order_by("name")
    return [vars(unit) | {"periods": periods[unit.pk]} for unit in counted]


def period_overviews(periods: QuerySet[Period]) -> list[dict[str, Any]]:
    # Jobs are read first: one that ends meanwhile then shows as solving, never as done without its draft.
    latest = (
        Job.objects.solves().filter(period__in=periods).order_by().values("period").annotate(last=Max("pk"))
    )
    jobs = {job.period_id: job for job in Job.objects.filter(pk__in=latest.values("last"))}
    current = Roster.objects.filter(period__in=periods).in_use()
    rosters = {(roster.period_id, roster.state): roster for roster in current.select_related("published_by")}
    policies = defaultdict(list)
    for policy in Policy.objects.filter(unit__in=periods.values("unit")):
        policies[policy.unit_id].append(policy)

    def overview(period: Period) -> dict[str, Any]:
        job = jobs.get(period.pk)
        draft = rosters.get((period.pk, RosterState.DRAFT))
        published = rosters.get((period.pk, RosterState.PUBLISHED))
        latest_roster = draft or published
        state = latest_roster.state if latest_roster else PeriodState.EMPTY
        policy = next((row for row in policies[period.unit_id] if row.holds_on(period.start)), Policy())
        return {
            "id": period.pk,
            "unit": period.unit_id,
            "unit_name": period.unit.name,
            "currency": period.unit.currency,
            "timezone": period.unit.timezone,
            "edition": period.unit.edition,
            "start": period.start,
            "end": period.end,
            "days": period.days,
            "state": PeriodState.SOLVING if job and job.is_active else state,
            "draft": draft,
            "published": published,
            "job": job,
            "objectives": [
                described(each) for each in (OpenSeats(), *map(parse_objective, policy.objectives))
            ],
        }

    return [overview(period) for period in periods.select_related("unit")]
