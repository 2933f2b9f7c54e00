"""`serve` and `worker` as real processes, driven over HTTP."""

import csv
import socket
import sqlite3
from contextlib import closing

import psutil
import pytest
from celery import Celery

from tests.rosterweb.jobs.plans import HOUR, easy_plan, endless_plan
from tests.support.processes import wait_for
from tests.support.server import Site
from tests.support.services import postgres, redis


class Scheduler:
    def __init__(self, site):
        self.site = site
        self.token = site.add_user("planner", "scheduler")
        self.easy, self.endless = site.import_plan(easy_plan()), site.import_plan(endless_plan())

    def call(self, method, path, body=None):
        status, answer = self.site.request(method, f"/api/{path}", body, token=self.token)
        assert status < 300, answer
        return answer

    def solve(self, period):
        return self.call("POST", f"periods/{period}/solve/", {"time_limit": HOUR})["id"]

    def job(self, job_id):
        return self.call("GET", f"jobs/{job_id}/")

    def until(self, job_id, test):
        return wait_for(lambda: test(job := self.job(job_id)) and job, f"job {job_id}")

    def ended(self, job_id):
        return self.until(job_id, lambda job: job["finished_at"])

    def solve_until_there_is_a_roster(self):
        job_id = self.solve(self.endless)
        # The plan has 14 seats on each of 28 days.
        self.until(
            job_id, lambda job: any(step["objectives"]["open_seats"] < 392 for step in job["progress"])
        )
        return job_id

    def people_on(self, roster_id):
        rows = csv.DictReader(self.call("GET", f"rosters/{roster_id}/roster.csv").splitlines())
        return sorted(row["person"] for row in rows)

    def expect_a_published_roster(self, job_id):
        job = self.ended(job_id)
        assert (job["state"], job["status"]) == ("done", "optimal")
        assert self.call("POST", f"rosters/{job['roster']}/publish/")["state"] == "published"
        assert self.people_on(job["roster"]) == ["A", "B"]

    def expect_a_kept_draft(self, job_id):
        job = self.ended(job_id)
        assert job["state"] == "cancelled"
        draft = self.call("GET", f"rosters/{job['roster']}/")
        assert (draft["state"], draft["violations"]) == ("draft", 0)
        assert draft["open_seats"] <= job["progress"][-1]["objectives"]["open_seats"] < 392


@pytest.fixture(scope="module")
def scheduler(tmp_path_factory):
    return Scheduler(Site(tmp_path_factory.mktemp("site")))


def test_the_built_in_runner_goes_on_to_the_next_job_after_a_cancel(scheduler):
    with scheduler.site.serving() as site:
        early = scheduler.solve(scheduler.endless)
        following = scheduler.solve(scheduler.easy)
        scheduler.until(early, lambda job: job["started_at"])
        scheduler.call("POST", f"jobs/{early}/cancel/")

        assert scheduler.ended(early)["state"] == "cancelled"
        scheduler.expect_a_published_roster(following)

    assert site.process.returncode == 0  # After Ctrl-C.


def test_stopping_the_server_keeps_the_best_roster(scheduler):
    with scheduler.site.serving() as site:
        job_id = scheduler.solve_until_there_is_a_roster()
        site.process.terminate()

        assert site.process.wait() == 0
        assert "Traceback" not in site.log("serve")
    with scheduler.site.serving():
        scheduler.expect_a_kept_draft(job_id)


def test_a_killed_server_leaves_no_solve_and_no_running_job(scheduler):
    with scheduler.site.serving() as site:
        job_id = scheduler.solve_until_there_is_a_roster()
        (solve,) = solves_of(site.process)
        site.process.kill()
        wait_for(lambda: has_ended(solve), "the solve to end")
    # In place of waiting for the heartbeat to grow old.
    with closing(sqlite3.connect(site.folder / "data/rosterweb.sqlite3", isolation_level=None)) as database:
        database.execute("UPDATE jobs_job SET heartbeat_at = datetime(heartbeat_at, '-1 minute')")

    with scheduler.site.serving():
        job = scheduler.ended(job_id)

    assert job["state"] == "failed"
    assert "stopped unexpectedly" in job["error"]


def solves_of(process):
    return [
        other
        for other in psutil.process_iter(["ppid", "cmdline"])
        if other.info["ppid"] == process.pid and "solve_process" in str(other.info["cmdline"])
    ]


def has_ended(process):
    try:
        return process.status() == psutil.STATUS_ZOMBIE
    except psutil.NoSuchProcess:
        return True


def test_a_worker_without_a_broker_takes_jobs_while_the_server_is_busy(scheduler):
    with scheduler.site.serving() as site:
        busy = scheduler.solve_until_there_is_a_roster()
        with site.working() as worker:
            assert scheduler.ended(scheduler.solve(scheduler.easy))["state"] == "done"

        assert worker.returncode == 0
        assert scheduler.job(busy)["state"] == "running"
        scheduler.call("POST", f"jobs/{busy}/cancel/")
        scheduler.expect_a_kept_draft(busy)


def test_a_port_in_use_is_named(tmp_path):
    with socket.create_server(("127.0.0.1", 0)) as taken:
        port = taken.getsockname()[1]
        result = Site(tmp_path).attempt("serve", "--port", port)

    assert result.returncode == 2
    assert f"Port {port} on 127.0.0.1 is in use" in result.stderr
    assert "Traceback" not in result.stderr


def test_celery_redis_and_postgres_from_solve_to_publish(tmp_path):
    with postgres() as database, redis() as broker:
        site = Site(tmp_path, DATABASE_URL=database, REDIS_URL=broker)
        scheduler = Scheduler(site)
        with site.serving(), Celery(broker=broker, set_as_current=False) as celery:
            first = scheduler.solve(scheduler.easy)
            celery.send_task("rosterweb.run_job", [first], queue="rosterweb")  # As a redelivery would.
            with site.working() as worker:
                cancelled = scheduler.solve_until_there_is_a_roster()
                assert len(solves_of(worker)) == 1
                assert not solves_of(site.process)
                scheduler.call("POST", f"jobs/{cancelled}/cancel/")
                scheduler.expect_a_kept_draft(cancelled)

                # The worker has passed both messages, and a second run would have revised the draft.
                assert scheduler.call("GET", f"rosters/{scheduler.job(first)['roster']}/")["revision"] == 1
                scheduler.expect_a_published_roster(first)

                interrupted = scheduler.solve_until_there_is_a_roster()
            scheduler.expect_a_kept_draft(interrupted)

    assert worker.returncode == 0
    assert "Traceback" not in site.log("worker") + site.log("serve")
