"""A solve of a selection, and of a period with pinned people and days, from the job to the draft."""

from dataclasses import replace

import pytest

from rosterweb.jobs.services import start_solve
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.models import Hold
from rosterweb.rosters.services import store_draft
from rosterweb.rosters.snapshot import rows_of
from solver.plan.model import Person
from tests.rosterweb.jobs.plans import easy_plan
from tests.rosterweb.jobs.test_execution import run
from tests.solver.small_plans import day, line

pytestmark = pytest.mark.django_db(transaction=True)


def test_only_the_chosen_people_and_days_change_and_a_pinned_day_does_not(scheduler):
    period = import_plan(replace(easy_plan(), days=4, people=tuple(map(Person, "ABC"))))
    store_draft(period, line("DDDD"), by=None)
    Hold.objects.create(period=period, date=day(2))

    job = run(
        start_solve(
            period, by=scheduler, time_limit=600, people=["A", "C"], first_day=day(1), last_day=day(2)
        )
    )

    # Only day 1 is free, and B is not: 24 h against none.
    assert (job.state, job.status) == ("done", "optimal")
    assert [(each["value"], each["bound"]) for each in job.objectives] == [(0, 0), (24, 24)]
    assert set(rows_of(job.roster)) == {*line("D.DD"), *line(".D", "C")}
