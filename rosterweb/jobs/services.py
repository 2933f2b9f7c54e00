"""Starting and cancelling jobs."""

import datetime as dt
from collections.abc import Collection
from functools import partial
from typing import Any

from django.conf import settings
from django.db import transaction

from rosterweb.accounts.models import User
from rosterweb.jobs.heartbeat import fail_abandoned_jobs
from rosterweb.jobs.models import Job, JobState
from rosterweb.refusals import Conflict, Refusal
from rosterweb.rosters.duties import person_ids
from rosterweb.rosters.models import Period, Roster
from rosterweb.rosters.services import lock
from solver.plan.findings import quote
from solver.text import Text

_ALREADY_SOLVING = Text(
    "This period is already being solved. Wait for that job, or cancel it.",
    "這個期間正在排班，請等待該工作完成或將它取消。",
)
_NO_DAYS = Text(
    "No day of the period lies from first_day to last_day.", "first_day 至 last_day 之間沒有本期間的日期。"
)
_NOBODY = Text("Nobody in the unit has the id {person}.", "單位中沒有編號為{person}的人員。")
_ALREADY_ADVISING = Text(
    "Trials for this period are already under way. Wait for that job, or cancel it.",
    "這個期間正在試算，請等待該工作完成或將它取消。",
)


def start_solve(
    period: Period,
    *,
    by: User,
    time_limit: float,
    seed: int = 0,
    people: Collection[str] = (),
    first_day: dt.date | None = None,
    last_day: dt.date | None = None,
) -> Job:
    """Queue a solve whose result becomes the period's draft. It does not wait behind the period's trials.

    It changes only those `people` and days, where any are given.
    """
    if max(first_day or period.start, period.start) > min(last_day or period.end, period.end):
        raise Refusal("invalid", _NO_DAYS)
    if unknown := sorted(set(people) - person_ids(period.unit_id, people).keys()):
        raise Refusal("invalid", _NOBODY.format(person=quote(unknown[0])))
    selection = {"people": list(people), "first_day": str(first_day or ""), "last_day": str(last_day or "")}
    parameters = {"time_limit": time_limit, "seed": seed} | {k: v for k, v in selection.items() if v}
    fail_abandoned_jobs()
    with transaction.atomic():
        lock(period)
        for job in Job.objects.active().filter(period=period):
            if job.kind == Job.Kind.SOLVE:
                raise Conflict("job_active", _ALREADY_SOLVING)
            cancel(job)
        job = _queue(Job(period=period, parameters=parameters, requested_by=by))
    job.refresh_from_db()
    return job


def start_advice(roster: Roster, *, by: User, time_limit: float, seed: int = 0) -> Job:
    """Queue trials of what would fill the roster's open seats. They change nothing."""
    fail_abandoned_jobs()
    with transaction.atomic():
        lock(roster.period)
        if busy := Job.objects.active().filter(period=roster.period).exclude(kind=Job.Kind.REPAIR).first():
            raise Conflict(
                "job_active", _ALREADY_SOLVING if busy.kind == Job.Kind.SOLVE else _ALREADY_ADVISING
            )
        roster.refresh_from_db(fields=["revision"])
        parameters = {"time_limit": time_limit, "seed": seed, "revision": roster.revision}
        job = _queue(
            Job(
                kind=Job.Kind.ADVICE,
                period=roster.period,
                roster=roster,
                parameters=parameters,
                requested_by=by,
            )
        )
    job.refresh_from_db()
    return job


def start_repair(period: Period, parameters: dict[str, Any], *, by: User) -> Job:
    """Queue a search for ways out, in place of any under way. The caller holds the unit's lock."""
    Job.objects.repairs().filter(period=period).end(JobState.CANCELLED, cancel_requested=True)
    return _queue(Job(kind=Job.Kind.REPAIR, period=period, parameters=parameters, requested_by=by))


def ensure_not_solving(period: Period) -> None:
    if Job.objects.solves().active().filter(period=period).exists():
        raise Conflict("job_active", _ALREADY_SOLVING)


def latest_advice(roster: Roster) -> Job | None:
    """Trials of an earlier revision say nothing about this one."""
    return Job.objects.filter(
        kind=Job.Kind.ADVICE, roster=roster, parameters__revision=roster.revision
    ).first()


def _queue(job: Job) -> Job:
    job.save()
    if settings.REDIS_URL:
        from rosterweb.jobs.tasks import deliver  # Celery is slow to import, and most sites do without.

        transaction.on_commit(partial(deliver, job.pk))
    return job


def cancel(job: Job) -> Job:
    """End a queued job now, or ask a running one to stop. One that has ended stays as it is."""
    row = Job.objects.filter(pk=job.pk)
    row.queued().end(JobState.CANCELLED, cancel_requested=True)
    row.running().update(cancel_requested=True)
    return row.get()
