"""Running one job, from its claim to its result. Celery and the built-in runner both call `run_job`."""

import logging
import threading
from collections.abc import Callable
from dataclasses import asdict
from typing import Any

from django.db import close_old_connections, transaction
from django.db.models.functions import Now
from django.utils import timezone

from rosterweb.jobs.heartbeat import Heartbeat
from rosterweb.jobs.holds import holds_for
from rosterweb.jobs.models import Job, JobState
from rosterweb.jobs.repairing import run_repair
from rosterweb.jobs.solve_process import Order, SolverCrashError, run_in_subprocess
from rosterweb.rosters.models import Change
from rosterweb.rosters.services import lock, store_draft
from rosterweb.rosters.snapshot import plan_of, rows_of
from rosterweb.rosters.timetable import without_seats_filled_later
from solver.errors import InputError
from solver.explain.advice import Advice
from solver.plan.model import Roster
from solver.solution import Progress, Status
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
        job = row.get()
        work = {Job.Kind.SOLVE: _solve, Job.Kind.ADVICE: _advise, Job.Kind.REPAIR: run_repair}
        work[Job.Kind(job.kind)](job, shutdown)
    except InputError as error:
        row.fail(_reason_for(error))
    except SolverCrashError as crash:
        row.fail(_CRASHED.format(status=crash.exit_status))
    except Exception:
        logger.exception("Job %s failed", job_id)
        row.fail(_BROKE)


def _carry_out(order: Order, heartbeat: Heartbeat, on_progress: Callable[[Any], None]) -> Any:
    try:
        return run_in_subprocess(order, on_progress=on_progress, should_stop=heartbeat.should_stop)
    finally:
        close_old_connections()  # The database may have dropped one that lay idle for so long.


def _solve(job: Job, shutdown: threading.Event) -> None:
    best: Roster = ()

    def record(progress: Progress) -> None:
        nonlocal best
        best = progress.roster
        heartbeat.record(progress)

    with Heartbeat(job, shutdown) as heartbeat:
        plan = without_seats_filled_later(plan_of(job.period), job.period)
        latest = job.period.current_roster()
        options = {"seed": job.parameters["seed"], "start": rows_of(latest) if latest else ()}
        if latest and (holds := holds_for(job.period, plan, job.parameters)):
            options["keep"] = holds
        order = Order("solve", (plan, job.parameters["time_limit"]), options)
        solution = _carry_out(order, heartbeat, record)
    roster, status, bounds = (
        (solution.roster, solution.status, solution.bounds) if solution else (best, Status.STOPPED, {})
    )
    state = JobState.CANCELLED if status == Status.STOPPED else JobState.DONE
    with transaction.atomic():
        lock(job.period)
        row = Job.objects.filter(pk=job.pk)
        # A job that was given up for dead may have a successor, whose draft must stand.
        if not row.running().select_for_update().first():
            return
        row.update(status=status, progress=heartbeat.samples)
        if status == Status.OPTIMAL or len(roster) > len(plan.pins):
            draft = store_draft(
                job.period,
                roster,
                by=job.requested_by,
                status=status,
                bounds=bounds,
                action=Change.Action.SOLVED,
            )
            row.end(state, roster=draft, objectives=draft.objectives)
        elif state == JobState.CANCELLED:
            row.end(state)
        else:
            row.fail(_OUT_OF_TIME)


def _advise(job: Job, shutdown: threading.Event) -> None:
    row = Job.objects.filter(pk=job.pk).running()

    def record(advice: Advice) -> None:
        row.update(advice=_stored(advice))

    assert job.roster is not None
    with Heartbeat(job, shutdown) as heartbeat:
        arguments = (plan_of(job.period), rows_of(job.roster), job.parameters["time_limit"])
        order = Order("advise", arguments, {"seed": job.parameters["seed"]})
        if advice := _carry_out(order, heartbeat, record):
            record(advice)
    row.end(JobState.CANCELLED if heartbeat.should_stop() else JobState.DONE)


def _stored(advice: Advice) -> dict[str, Any]:
    trials = [
        {
            "text": asdict(trial.text),
            "added": len(trial.added),
            "rule": trial.rule,
            "open_seats": trial.open_seats,
            "least_open": trial.least_open,
            "standing": asdict(trial.standing),
            "helps": trial.helps,
        }
        for trial in advice.trials
    ]
    return {"open_seats": advice.open_seats, "least_open": advice.least_open, "trials": trials}


def _reason_for(error: InputError) -> Text:
    return Text(str(error), "\n".join(problem.message("zh-Hant") for problem in error.problems))
