import pytest

import solver
from rosterweb.jobs.models import Job, JobState
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.review import recheck_around, review
from rosterweb.rosters.services import publish, waive
from rosterweb.workforce.models import Policy
from solver.objectives import parse_objective
from tests.rosterweb.tower import ANN, client, drafted, march, published, refusal, rest, rows, user, week

pytestmark = pytest.mark.django_db


def queue_job(period):
    return Job.objects.create(period=period, parameters={"time_limit": 1, "seed": 0})


def figures(*names):
    [unit] = client().get("/api/units/").json()
    rosters = [period["draft"] or period["published"] for period in unit["periods"]]
    return [tuple(roster[name] for name in names) for roster in rosters]


def test_each_period_shows_where_it_stands():
    import_plan(week(1))
    drafted(week(2), ())
    published(week(3), ())
    published(week(4), ())
    drafted(week(4), ())
    pay = parse_objective({"kind": "cost", "name": "pay"})
    job = queue_job(import_plan(week(5, people=(ANN,), objectives=(pay,))))

    [unit] = client().get("/api/units/").json()

    periods = unit["periods"]
    assert [period["state"] for period in periods] == ["empty", "draft", "published", "draft", "solving"]
    assert (periods[3]["published"]["version"], periods[3]["draft"]["version"]) == (1, 2)
    assert [row["name"] for row in periods[0]["objectives"]] == ["open_seats", "hours_range"]
    assert [(row["name"], row["unit"]) for row in periods[4]["objectives"][1:]] == [("pay", "money")]
    assert (unit["people"], periods[4]["job"]["id"]) == (1, job.pk)
    assert client().get(f"/api/periods/{job.period_id}/").json() == periods[4]


def test_a_draft_is_not_published_while_a_solve_is_about_to_replace_it():
    draft = drafted(week(), rows("ann D 1"))
    queue_job(draft.period)
    url = f"/api/rosters/{draft.pk}/publish/"

    assert refusal(client().post(url)) == (409, "solve_active")
    Job.objects.end(JobState.CANCELLED)
    assert client().post(url).status_code == 200


def test_a_roster_whose_data_the_checker_refuses_is_marked_until_it_is_mended():
    roster = published(week(), ())
    Policy.objects.update(flying={"deadhead_credit": -1})
    roster.period.unit.touch()
    recheck_around(roster.period)

    response = client().get(f"/api/rosters/{roster.pk}/calendar/")

    assert refusal(response) == (400, "bad_input")
    assert "deadhead_credit" in response.json()["detail"]
    assert figures("checked") == [(False,)]
    import_plan(week())
    assert figures("checked") == [(True,)]


@pytest.mark.parametrize(
    ("change", "open_seats", "violations"),
    [
        ({"absences": (solver.Absence("ann", march(1), march(1)),)}, 12, 1),
        ({"rules": (rest(17),)}, 12, 1),
        ({"demand": (solver.Demand(None, "D", 3),)}, 19, 0),
    ],
)
def test_a_published_rosters_figures_follow_an_import(change, open_seats, violations):
    published(week(), rows("ann D 1", "ann D 2"))

    import_plan(week(**change))
    assert figures("open_seats", "violations") == [(open_seats, violations)]
    import_plan(week())
    assert figures("open_seats", "violations") == [(12, 0)]


def test_figures_follow_what_is_published_in_the_periods_around():
    late = drafted(week(1), rows("ann N 7"))
    published(week(2), rows("ann D 8"))
    assert figures("violations", "waived") == [(1, 0), (0, 0)]

    waive(late, [finding.key for finding in review(late).findings], reason="Storm", by=user())
    assert figures("violations", "waived") == [(1, 1), (0, 0)]
    publish(late, by=None)
    assert figures("violations", "waived") == [(0, 0), (1, 1)]


@pytest.mark.parametrize("size", [1, 3])
def test_the_overview_takes_a_fixed_number_of_queries(size, django_assert_num_queries):
    for unit in range(size):
        for number in range(1, size + 1):
            queue_job(published(week(number, name=f"Unit {unit}"), ()).period)
    api = client()

    with django_assert_num_queries(6):
        assert sum(len(unit["periods"]) for unit in api.get("/api/units/").json()) == size * size
