import time
from typing import Any

from django.conf import settings

from rosterweb.commands import DataCommand
from rosterweb.jobs.runner import tending_jobs


class Command(DataCommand):
    help = "Run jobs one at a time: through Celery if REDIS_URL is set, else straight from the database."

    def run(self, **options: Any) -> None:
        with tending_jobs():
            source = "Redis" if settings.REDIS_URL else "the database"
            self.stdout.write(f"Taking jobs from {source}. Press Ctrl-C to stop.")
            self.stdout.flush()
            if settings.REDIS_URL:
                from rosterweb.celery import app

                app.worker_main(["--quiet", "worker", "--without-gossip", "--without-mingle"])
            else:
                while True:
                    time.sleep(60)
