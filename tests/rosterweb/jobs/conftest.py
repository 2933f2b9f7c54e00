import pytest
from rest_framework.test import APIClient

from rosterweb.accounts.services import add_user
from rosterweb.rosters.importing import import_plan
from tests.rosterweb.jobs.plans import easy_plan


@pytest.fixture
def period():
    return import_plan(easy_plan())


@pytest.fixture
def scheduler():
    return add_user("planner", role="scheduler")


@pytest.fixture
def api(scheduler):
    client = APIClient()
    client.force_authenticate(scheduler)
    return client
