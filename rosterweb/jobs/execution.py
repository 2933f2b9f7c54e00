"""Running one job, from its claim to its result. Celery and the built-in runner both call `run_job`."""

import logging
import threading

from django.db import close_old_connections, transaction
from django.db.models.functions import Now
from django.utils import timezone

from rosterweb.jobs.heartbeat import Heartbeat
from rosterweb.jobs.models import Job, JobState
from rosterweb.jobs.solve_process import Order, Outcome, SolverCrashError, solve_in_subprocess
from rosterweb.rosters.services import lock, store_draft
from rosterweb.rosters.snapshot import plan_of
from solver.errors import InputError
from solver.plan.model import Plan
from solver.solution import Status
from solver.text import Text

logger = logging.getLogger(__name__)

_CRASHED = Text(
    "The solver stopped unexpectedly (exit status {status}). The server's log may say why.",
    "排班程式意外中止（結束代碼 {status}），伺服器的記錄檔可能載有原因。",
)
_BROKE = Text(
    "The job failed because of a fault on the server. The server's log says more.",
    "伺服器發生錯誤，工作未能完成，詳情請見伺服器的記錄檔。",
)
_OUT_OF_TIME = Text(
    "Time ran out before a first roster was found. Solve again with a longer time limit.",
    "時間已到，尚未排出第一份班表。請延長時間上限後重新排班。",
)


def run_job(job_id: int, shutdown: threading.Event) -> None:
    """Run the job, unless it was claimed or cancelled already. Setting `shutdown` acts as a cancel does."""
    row = Job.objects.filter(pk=job_id)
    if not row.queued().update(state=JobState.RUNNING, started_at=timezone.now(), heartbeat_at=Now()):
        return
    try:
        _solve(row.get(), shutdown)
    except InputError as error:
        row.fail(_reason_for(error))
    except SolverCrashError as crash:
        row.fail(_CRASHED.format(status=crash.exit_status))
    except Exception:
        logger.exception("Job %s failed", job_id)
        row.fail(_BROKE)


def _solve(job: Job, shutdown: threading.Event) -> None:
    with Heartbeat(job) as heartbeat:
        plan = plan_of(job.period)
        try:
            outcome = solve_in_subprocess(
                Order(plan, **job.parameters),
                on_progress=heartbeat.record,
                should_stop=lambda: heartbeat.unwanted.is_set() or shutdown.is_set(),
            )
        finally:
            close_old_connections()  # The database may have dropped one that lay idle for so long.
    with transaction.atomic():
        lock(job.period)
        row = Job.objects.filter(pk=job.pk)
        # A job that was given up for dead may have a successor, whose draft must stand.
        if row.running().select_for_update().first():
            row.update(status=outcome.status, progress=heartbeat.samples)
            _finish(job, plan, outcome)


def _finish(job: Job, plan: Plan, outcome: Outcome) -> None:
    row = Job.objects.filter(pk=job.pk)
    state = JobState.CANCELLED if outcome.status == Status.STOPPED else JobState.DONE
    if outcome.status == Status.OPTIMAL or len(outcome.roster) > len(plan.pins):
        draft = store_draft(
            job.period, outcome.roster, by=job.requested_by, status=outcome.status, bounds=outcome.bounds
        )
        row.end(state, roster=draft)
    elif state == JobState.CANCELLED:
        row.end(state)
    else:
        row.fail(_OUT_OF_TIME)


def _reason_for(error: InputError) -> Text:
    return Text(str(error), "\n".join(problem.message("zh-Hant") for problem in error.problems))
