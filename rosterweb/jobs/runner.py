"""The built-in runner: it takes jobs straight from the database, so there is nothing else to start."""

import logging
import signal
import threading
from collections.abc import Collection, Iterator
from contextlib import contextmanager

from django.conf import settings
from django.db import Error as DatabaseError
from django.db import connection

from rosterweb.jobs.execution import run_job
from rosterweb.jobs.heartbeat import fail_abandoned_jobs
from rosterweb.jobs.models import Job
from rosterweb.jobs.solve_process import preparing_solver

logger = logging.getLogger(__name__)

_POLL_SECONDS = 0.25
_RETRY_SECONDS = 5.0
# A sick call cannot wait for another unit's half-hour solve.
_LANES = (Job.Kind.SOLVE, Job.Kind.ADVICE), (Job.Kind.REPAIR,)


def tend_jobs(shutdown: threading.Event, kinds: Collection[Job.Kind]) -> None:
    """Until `shutdown`, fail abandoned jobs and, if no broker delivers them, run queued ones in turn."""
    while not shutdown.wait(_POLL_SECONDS):
        try:
            fail_abandoned_jobs()
            if not settings.REDIS_URL and (
                job := Job.objects.queued().filter(kind__in=kinds).order_by("pk").first()
            ):
                run_job(job.pk, shutdown)
        except DatabaseError as error:
            logger.warning("Could not reach the table of jobs: %s", error)
            connection.close()
            shutdown.wait(_RETRY_SECONDS)
    connection.close()


@contextmanager
def tending_jobs() -> Iterator[None]:
    """Tend jobs until the block ends or the process is told to stop; a running job keeps its best roster."""
    for name in ("SIGINT", "SIGTERM", "SIGHUP"):
        number = getattr(signal, name, None)
        # `nohup` ignores SIGHUP on purpose; a shell ignores SIGINT in whatever it puts in the background.
        if number and not (name == "SIGHUP" and signal.getsignal(number) == signal.SIG_IGN):
            signal.signal(number, signal.default_int_handler)
    shutdown = threading.Event()
    threads = [threading.Thread(target=tend_jobs, args=(shutdown, kinds), daemon=True) for kinds in _LANES]
    for thread in threads:
        thread.start()
    try:
        with preparing_solver():
            yield
    except KeyboardInterrupt:
        pass
    finally:
        # Stopping takes a few seconds at most, and an impatient second Ctrl-C would lose the roster.
        signal.signal(signal.SIGINT, signal.SIG_IGN)
        shutdown.set()
        for thread in threads:
            thread.join()
