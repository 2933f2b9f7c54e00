import datetime as dt

import pytest
from django.db import IntegrityError, transaction
from django.utils import timezone
from rest_framework.test import APIClient

from rosterweb.accounts.services import add_user
from rosterweb.jobs.models import Job
from rosterweb.rosters.importing import import_plan
from tests.rosterweb.jobs.plans import easy_plan
from tests.support.services import redis

pytestmark = pytest.mark.django_db


def solve(api, period, **body):
    return api.post(f"/api/periods/{period.pk}/solve/", body)


def make_running(job_id, silent_for):
    beat = timezone.now() - dt.timedelta(seconds=silent_for)
    Job.objects.filter(pk=job_id).update(state="running", started_at=beat, heartbeat_at=beat)


def test_a_solve_is_queued_with_its_parameters_and_requester(api, period, scheduler):
    response = solve(api, period, time_limit=12.5, seed=7)

    assert response.status_code == 202
    job = Job.objects.get(pk=response.json()["id"])
    assert (job.period, job.requested_by) == (period, scheduler)
    assert job.parameters == {"time_limit": 12.5, "seed": 7}
    expected = {
        "state": "queued",
        "time_limit": 12.5,
        "roster": None,
        "elapsed": 0,
        "error": "",
        "progress": [],
    }
    assert api.get(f"/api/jobs/{job.pk}/").json().items() >= expected.items()


@pytest.mark.parametrize(
    ("field", "value"),
    [
        *(("time_limit", value) for value in (0, -1, 86401, 10**400, "soon", "nan", "inf", None, [5])),
        *(("seed", value) for value in (-1, 2**31, 1.5)),
    ],
    ids=lambda value: str(value)[:10],
)
def test_a_bad_parameter_is_refused_by_name(api, period, field, value):
    response = solve(api, period, **{field: value})

    assert response.status_code == 400
    assert field in response.json()["detail"]
    assert not Job.objects.exists()


def test_a_period_has_one_active_job_at_a_time(api, period):
    first = solve(api, period).json()

    second = solve(api, period)
    assert (second.status_code, second.json()["code"]) == (409, "job_active")
    with pytest.raises(IntegrityError), transaction.atomic():
        Job.objects.create(period=period)
    assert solve(api, import_plan(easy_plan("Another"))).status_code == 202

    assert api.post(f"/api/jobs/{first['id']}/cancel/").json()["state"] == "cancelled"
    assert solve(api, period).status_code == 202


@pytest.mark.parametrize(("silent_for", "status", "state"), [(0, 409, "running"), (31, 202, "failed")])
def test_only_a_silent_job_gives_way_to_a_new_one(api, period, silent_for, status, state):
    job_id = solve(api, period).json()["id"]
    make_running(job_id, silent_for)

    assert solve(api, period).status_code == status
    assert Job.objects.get(pk=job_id).state == state


def test_cancel_asks_a_running_job_and_leaves_an_ended_one(api, period):
    running = solve(api, period).json()["id"]
    make_running(running, 0)
    ended = Job.objects.create(
        period=period, state="done", finished_at=timezone.now(), parameters={"time_limit": 1}
    )

    answers = [api.post(f"/api/jobs/{pk}/cancel/").json() for pk in (running, ended.pk)]

    assert [(job["state"], job["cancel_requested"]) for job in answers] == [
        ("running", True),
        ("done", False),
    ]


@pytest.mark.parametrize(("who", "status"), [("nobody", 401), ("crew", 403), ("another unit", 404)])
def test_only_those_who_schedule_the_unit_reach_its_jobs(api, period, who, status):
    job_id = solve(api, period).json()["id"]
    outsider = APIClient()
    if who == "crew":
        outsider.force_authenticate(add_user("a", role="crew", person=period.unit.person_set.first()))
    elif who == "another unit":
        unit = import_plan(easy_plan("Another")).unit
        outsider.force_authenticate(add_user("b", role="scheduler", units=[unit]))

    assert solve(outsider, period).status_code == status
    assert outsider.get(f"/api/jobs/{job_id}/").status_code == status
    assert outsider.post(f"/api/jobs/{job_id}/cancel/").status_code == status
    assert Job.objects.get().state == "queued"


@pytest.mark.django_db(transaction=True)
def test_a_broker_that_is_down_fails_the_job_in_the_readers_language(api, period, settings):
    with redis() as settings.REDIS_URL:
        delivered = solve(api, period).json()
    api.post(f"/api/jobs/{delivered['id']}/cancel/")

    response = solve(api, period)

    assert delivered["state"] == "queued"
    job = response.json()
    assert (response.status_code, job["state"]) == (202, "failed")
    assert "cannot be reached" in job["error"]
    assert "無法連線" in api.get(f"/api/jobs/{job['id']}/", HTTP_ACCEPT_LANGUAGE="zh-Hant").json()["error"]
