"""Jobs run in this process. Where the solver must misbehave, the real subprocess runs a scripted one."""

import datetime as dt
import threading
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest
from django.db import connection

from rosterweb.jobs import execution, solve_process
from rosterweb.jobs.heartbeat import MOST_SAMPLES
from rosterweb.jobs.models import Job
from rosterweb.jobs.services import cancel, start_solve
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.models import Roster
from rosterweb.rosters.services import publish, store_draft
from rosterweb.rosters.snapshot import rows_of
from solver.plan.model import Absence, Assignment
from solver.text import Text
from tests.rosterweb.jobs.plans import START, easy_plan
from tests.rosterweb.tower import published, rest
from tests.support.processes import wait_for

pytestmark = pytest.mark.django_db(transaction=True)

SCRIPTED_SOLVER = """
import os, sys, time, solver
from dataclasses import replace
from solver.plan.model import Assignment
from solver.solution import Progress, Solution, Status

def solve(plan, time_limit, *, seed, start, on_progress, stop):
    roster = (Assignment("A", "D", plan.start),)
    improve = lambda seconds=0: on_progress(Progress(seconds, dict(open_seats=1), roster))
    answer = lambda roster, status: Solution(roster, solver.check(plan, roster), Status(status), dict(), 0)
    {body}

solver.solve = solve
"""


@pytest.fixture
def script(monkeypatch):
    def use(body):
        monkeypatch.setattr(solve_process, "_MAIN", SCRIPTED_SOLVER.format(body=body) + solve_process._MAIN)

    return use


@pytest.fixture
def job(period, scheduler):
    return start_solve(period, by=scheduler, time_limit=60)


@pytest.fixture
def old_draft(period):
    return store_draft(period, (Assignment("B", "D", START),), by=None)


def run(job):
    try:
        execution.run_job(job.pk, threading.Event())
        return Job.objects.get(pk=job.pk)
    finally:
        connection.close()


def run_until(job, action, **state):
    """Run the job, and do `action` to it once its row matches `state`."""
    with ThreadPoolExecutor() as pool:
        result = pool.submit(run, job)
        wait_for(lambda: result.done() or Job.objects.filter(**state).exists(), state)
        action(job)
        return result.result()


def people_in_draft():
    return sorted(Roster.objects.get(state="draft").assignments.values_list("person__code", flat=True))


def test_of_runners_that_race_for_a_job_one_solves_it(job):
    with ThreadPoolExecutor(4) as pool:
        list(pool.map(run, [job] * 4))
    job = run(job)

    assert (job.state, job.status, job.roster.revision) == ("done", "optimal", 1)
    assert people_in_draft() == ["A", "B"]
    assert job.progress[-1]["objectives"] == {"open_seats": 0, "hours_range": 0}


@pytest.mark.parametrize("people", ["AB", "BA"])
@pytest.mark.parametrize("is_published", [False, True])
def test_a_roster_that_cannot_be_bettered_is_kept_and_reported(period, scheduler, people, is_published):
    best = tuple(Assignment(person, "D", START + dt.timedelta(day)) for day, person in enumerate(people))
    publish(store_draft(period, best[:1], by=None), by=None)
    draft = store_draft(period, best, by=None)
    if is_published:
        publish(draft, by=None)

    job = run(start_solve(period, by=scheduler, time_limit=60))

    assert (job.state, job.roster.state, set(rows_of(job.roster))) == ("done", "draft", set(best))
    assert job.progress[0]["objectives"] == {"open_seats": 0, "hours_range": 0}


def test_a_job_cancelled_in_the_queue_never_starts(job):
    job = run(cancel(job))

    assert (job.state, job.started_at, job.roster) == ("cancelled", None, None)


@pytest.mark.parametrize(
    "ending", ["stop.wait(); return answer(roster, 'stopped')", "time.sleep(600)"], ids=["obeys", "deaf"]
)
def test_cancel_keeps_the_best_roster(job, old_draft, script, ending, monkeypatch):
    monkeypatch.setattr(solve_process, "STOP_GRACE_SECONDS", 0.5)
    script(f"improve(); {ending}")

    job = run_until(job, cancel, progress__0__isnull=False)

    assert (job.state, job.roster) == ("cancelled", old_draft)
    assert people_in_draft() == ["A"]


def test_cancel_before_any_roster_leaves_the_draft(job, old_draft, script):
    script("stop.wait(); return answer((), 'stopped')")

    job = run_until(job, cancel, state="running")

    assert (job.state, job.roster) == ("cancelled", None)
    assert people_in_draft() == ["B"]


@pytest.mark.parametrize(
    ("body", "english", "chinese"),
    [
        ("return answer((), 'time_limit')", "Time ran out", "時間已到"),
        ("improve(); os.kill(os.getpid(), 9)", "exit status -9", "結束代碼 -9"),
        ("1 / 0", "exit status 1", "結束代碼 1"),
    ],
)
def test_a_failure_gives_its_reason_and_leaves_the_draft(job, old_draft, script, body, english, chinese):
    script(body)

    job = run(job)

    assert (job.state, job.roster) == ("failed", None)
    assert english in job.error.en
    assert chinese in job.error.zh
    assert people_in_draft() == ["B"]


def test_a_plan_that_the_solver_refuses_fails_in_the_solvers_words(job, script):
    script("solver.check(replace(plan, people=()), ())")

    job = run(job)

    assert job.state == "failed"
    assert "the plan has no people" in job.error.en
    assert "沒有任何人員" in job.error.zh


def test_a_job_keeps_its_bounds_and_gaps_when_its_draft_is_replaced(job, script, api):
    bounds = "dict(hours_range=6)"
    script(f"return Solution(roster, solver.check(plan, roster), Status.TIME_LIMIT, {bounds}, 0)")

    store_draft(run(job).period, (), by=None)

    objectives = api.get(f"/api/jobs/{job.pk}/").json()["objectives"]
    assert [(row["value"], row["bound"], row["gap"]) for row in objectives] == [
        (1, None, None),
        (8, 6, 1 / 3),
    ]


def test_a_result_is_not_checked_again_while_its_plan_stands(job, script, monkeypatch):
    script("return answer(roster, 'time_limit')")
    monkeypatch.delattr("solver.check")

    job = run(job)

    assert (job.state, job.roster.open_seats, job.roster.violations) == ("done", 1, 0)


def test_a_result_is_checked_again_if_its_plan_changed_meanwhile(job, script):
    def fall_ill(job):
        import_plan(replace(easy_plan(), absences=(Absence("A", START, START),)))
        cancel(job)

    script("improve(); stop.wait(); return answer(roster, 'stopped')")

    assert run_until(job, fall_ill, progress__0__isnull=False).roster.violations == 1


def test_a_result_answers_for_what_it_breaks_in_a_later_period(job, script):
    second = START + dt.timedelta(2)
    later = replace(easy_plan(), start=second, rules=(rest(48),))
    published(later, (Assignment("A", "D", second),))
    script("return answer(roster, 'time_limit')")

    assert run(job).roster.violations == 1


def test_a_fault_while_storing_saves_nothing_and_fails_the_job(job, old_draft, script, monkeypatch, caplog):
    def store_then_break(*arguments, **options):
        store_draft(*arguments, **options)
        raise OSError("disk full")

    script("return answer(roster, 'time_limit')")
    monkeypatch.setattr(execution, "store_draft", store_then_break)

    assert run(job).state == "failed"
    assert people_in_draft() == ["B"]
    assert "disk full" in caplog.text


def test_a_job_given_up_for_dead_stops_and_stores_nothing(job, old_draft, script):
    script("improve(); stop.wait(); return answer(roster, 'stopped')")

    job = run_until(job, lambda _: Job.objects.fail(Text("dead", "中止")), progress__0__isnull=False)

    assert (job.state, job.error.en) == ("failed", "dead")
    assert people_in_draft() == ["B"]


def test_long_progress_is_sampled_from_first_to_last(job, script):
    script("[improve(second) for second in range(1000)]; return answer(roster, 'time_limit')")

    seconds = [sample["seconds"] for sample in run(job).progress]

    assert (seconds[0], seconds[-1]) == (0, 999)
    assert seconds == sorted(seconds)
    assert MOST_SAMPLES / 2 <= len(seconds) <= MOST_SAMPLES


def test_the_subprocess_has_no_django_and_may_print(job, script):
    script("os.write(1, b'noise'); assert 'django' not in sys.modules; return answer(roster, 'time_limit')")

    assert run(job).state == "done"
