"""Starting and cancelling jobs."""

from functools import partial

from django.conf import settings
from django.db import transaction

from rosterweb.accounts.models import User
from rosterweb.jobs.heartbeat import fail_abandoned_jobs
from rosterweb.jobs.models import Job, JobState
from rosterweb.refusals import Conflict
from rosterweb.rosters.models import Period
from rosterweb.rosters.services import lock
from solver.text import Text

_ALREADY_SOLVING = Text(
    "This period is already being solved. Wait for that job, or cancel it.",
    "這個期間正在排班，請等待該工作完成或將它取消。",
)


def start_solve(period: Period, *, by: User, time_limit: float, seed: int = 0) -> Job:
    """Queue a solve whose result becomes the period's draft."""
    fail_abandoned_jobs()
    with transaction.atomic():
        lock(period)
        if Job.objects.active().filter(period=period).exists():
            raise Conflict("job_active", _ALREADY_SOLVING)
        parameters = {"time_limit": time_limit, "seed": seed}
        job = Job.objects.create(kind=Job.Kind.SOLVE, period=period, parameters=parameters, requested_by=by)
        if settings.REDIS_URL:
            from rosterweb.jobs.tasks import deliver  # Celery is slow to import, and most sites do without.

            transaction.on_commit(partial(deliver, job.pk))
    job.refresh_from_db()
    return job


def cancel(job: Job) -> Job:
    """End a queued job now, or ask a running one to stop. One that has ended stays as it is."""
    row = Job.objects.filter(pk=job.pk)
    row.queued().end(JobState.CANCELLED, cancel_requested=True)
    row.running().update(cancel_requested=True)
    return row.get()
