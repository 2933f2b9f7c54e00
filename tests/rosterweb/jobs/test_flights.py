"""Two weeks of flights, each solved by the real solver."""

from collections import Counter

import pytest

import solver
from rosterweb.jobs.services import start_solve
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.models import Assignment
from rosterweb.rosters.services import publish
from tests.rosterweb.airline import home, out, schedule
from tests.rosterweb.jobs.test_execution import run

pytestmark = pytest.mark.django_db(transaction=True)

# Each trip has a night away. The one of the 7th ends in week 2, whose plan does not repeat its way home.
FIRST = schedule(1, out(3, 18), home(4), out(7, 18), home(8), out(8, 18), home(9))
SECOND = schedule(2, out(8, 18), home(9), out(12, 18), home(13))


@pytest.mark.parametrize("order", [(0, 1), (0, 1, 0, 1)], ids=["in turn", "and again"])
def test_consecutive_periods_crew_every_flight_once(scheduler, order):
    solver.prepare()  # Or compiling could use up the time limit.
    periods = [import_plan(plan) for plan in (FIRST, SECOND)]

    for index in order:
        job = run(start_solve(periods[index], by=scheduler, time_limit=10))
        assert job.state == "done", job.error
        assert publish(job.roster, by=None).open_seats == 0

    flown = Assignment.objects.filter(roster__state="published", kind="flight")
    assert Counter(flown.values_list("start", flat=True)) == dict.fromkeys(
        (flight.departure for flight in FIRST.flights + SECOND.flights), 1
    )
    costs = [period.rosters.get(state="published").objectives[-1]["value"] for period in periods]
    # Four trips of 24 h and a night.
    assert sum(costs) == 4 * (24 * 10 + 1000)
    assert 0 < job.objectives[-1]["bound"] <= costs[1]
