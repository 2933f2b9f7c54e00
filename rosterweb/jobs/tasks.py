"""Delivering jobs through Redis to Celery's workers."""

import logging
import threading

from celery.signals import worker_shutting_down
from django.conf import settings
from kombu.exceptions import OperationalError

from rosterweb.celery import app
from rosterweb.jobs.execution import run_job
from rosterweb.jobs.models import Job
from solver.text import Text

logger = logging.getLogger(__name__)

# A request waits while its job is sent, so an absent broker must be noticed soon.
_IMPATIENT = {"max_retries": 0, "socket_connect_timeout": 3, "socket_timeout": 3}
_NO_BROKER = Text(
    "The job queue (Redis) cannot be reached. Solve again when it is back.",
    "無法連線到工作佇列（Redis），請在恢復後重新排班。",
)
_shutdown = threading.Event()


@worker_shutting_down.connect
def _stop_running_jobs(**details: object) -> None:
    _shutdown.set()


@app.task(name="rosterweb.run_job")
def run_job_task(job_id: int) -> None:
    run_job(job_id, _shutdown)


def deliver(job_id: int) -> None:
    """Send a queued job to the workers, or fail it if the broker is down."""
    try:
        with app.connection_for_write(settings.REDIS_URL, transport_options=_IMPATIENT) as broker:
            run_job_task.apply_async([job_id], connection=broker, retry=False)
    except OperationalError as error:
        logger.error("Could not queue job %s: %s", job_id, error)
        Job.objects.filter(pk=job_id).queued().fail(_NO_BROKER)
