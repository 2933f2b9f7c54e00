"""The Celery application. A message carries only a job's id; everything else is in the job's row."""

import os

from celery import Celery
from django.conf import settings

os.environ.setdefault("DJANGO_SETTINGS_MODULE", "rosterweb.settings")

app = Celery("rosterweb", broker=settings.REDIS_URL, include=["rosterweb.jobs.tasks"])
app.conf.update(
    task_default_queue="rosterweb",
    task_ignore_result=True,
    # A busy worker holds no second message. Redis may then deliver one twice, which the claim makes harmless.
    task_acks_late=True,
    worker_prefetch_multiplier=1,
    # A solve is a subprocess that uses every core, so one thread to watch it is enough.
    worker_pool="threads",
    worker_concurrency=1,
    worker_enable_remote_control=False,
    worker_hijack_root_logger=False,
    worker_redirect_stdouts=False,
    broker_connection_retry_on_startup=True,
    broker_connection_max_retries=None,
)
