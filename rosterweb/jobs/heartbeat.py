"""How a running job shows that it is alive, and what becomes of one that falls silent."""

import datetime as dt
import logging
import threading
from typing import Any, Self

from django.db import Error as DatabaseError
from django.db import connection
from django.db.models.functions import Now

from rosterweb.jobs.models import Job
from solver.solution import Progress
from solver.text import Text

logger = logging.getLogger(__name__)

BEAT_SECONDS = 0.25
SILENCE_ALLOWED = dt.timedelta(seconds=30)
MOST_SAMPLES = 200

_RUNNER_DIED = Text(
    "The process that ran this job stopped unexpectedly. Solve again.",
    "執行這項工作的程序意外中止，請重新排班。",
)


class Heartbeat:
    """A thread that keeps the job's row fresh, saves its progress and watches for a cancel."""

    def __init__(self, job: Job, shutdown: threading.Event) -> None:
        self.samples: list[dict[str, Any]] = []
        self._shutdown, self.stop = shutdown, threading.Event()
        self._row = Job.objects.filter(pk=job.pk).running()
        self._over = threading.Event()
        self._thread = threading.Thread(target=self._keep_beating, daemon=True)

    def __enter__(self) -> Self:
        self._thread.start()
        return self

    def __exit__(self, *exception: object) -> None:
        self._over.set()
        self._thread.join()

    def should_stop(self) -> bool:
        return self.stop.is_set() or self._shutdown.is_set()

    def record(self, progress: Progress) -> None:
        """Keep the first and the latest progress, and thin out those between as they pile up."""
        earlier = self.samples[::2] if len(self.samples) >= MOST_SAMPLES else self.samples
        self.samples = [*earlier, {"seconds": round(progress.seconds, 2), "objectives": progress.objectives}]

    def _keep_beating(self) -> None:
        while not self._over.wait(BEAT_SECONDS):
            try:
                self._row.update(heartbeat_at=Now(), progress=self.samples)
                if self._shutdown.is_set() or not self._row.filter(cancel_requested=False).exists():
                    self.stop.set()
            except DatabaseError as error:
                logger.warning("Could not save a job's progress: %s", error)
                connection.close()
        connection.close()


def fail_abandoned_jobs() -> None:
    # The database's clock, since the runner may be on a machine whose own differs.
    abandoned = Job.objects.running().filter(heartbeat_at__lt=Now() - SILENCE_ALLOWED)
    if abandoned.exists():  # Even an update of no rows takes SQLite's one write lock.
        abandoned.fail(_RUNNER_DIED)
