import threading
from dataclasses import replace

import pytest

from rosterweb.jobs.execution import run_job
from rosterweb.jobs.models import Job
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.services import store_draft
from solver import Assignment, Demand
from tests.rosterweb.jobs.plans import START, easy_plan

ROWS = (Assignment("A", "D", START), Assignment("B", "D", START))


@pytest.fixture
def draft():
    """Three seats at once, and two people."""
    return store_draft(import_plan(replace(easy_plan(), demand=(Demand(START, "D", 3),))), ROWS, by=None)


def latest(api, roster, **headers):
    return api.get(f"/api/rosters/{roster.pk}/advice/", headers=headers).json()["job"]


@pytest.mark.django_db(transaction=True)
def test_trials_run_as_a_job_and_leave_the_roster_alone(api, draft):
    assert latest(api, draft) is None

    run_job(api.post(f"/api/rosters/{draft.pk}/advice/", {"time_limit": 600}).json()["id"], threading.Event())

    job = latest(api, draft, accept_language="zh-Hant")
    assert (job["state"], job["advice"]["open_seats"], job["advice"]["least_open"]) == ("done", 1, 1)
    best = {"message": "增加 1 人", "added": 1, "rule": "", "open_seats": 0, "helps": True}
    assert job["advice"]["trials"][0] == best | {"least_open": 0, "standing": "已證明再少就不夠"}
    period = api.get(f"/api/periods/{draft.period_id}/").json()
    assert (period["job"], period["draft"]["revision"]) == (None, 1)

    store_draft(draft.period, ROWS[:1], by=None)
    assert latest(api, draft) is None


@pytest.mark.django_db
def test_trials_wait_for_a_solve_but_hold_up_neither_a_solve_nor_publishing(api, draft):
    advice = f"/api/rosters/{draft.pk}/advice/"
    first = api.post(advice).json()["id"]
    assert api.post(advice).json()["code"] == "job_active"
    assert api.post(f"/api/rosters/{draft.pk}/publish/").status_code == 200

    assert api.post(f"/api/periods/{draft.period_id}/solve/").status_code == 202

    assert Job.objects.get(pk=first).state == "cancelled"
    assert api.post(advice).json()["code"] == "job_active"
