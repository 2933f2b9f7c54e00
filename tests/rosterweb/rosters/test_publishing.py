from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace
from threading import Barrier

import pytest
from django.db import connection

from rosterweb.refusals import Conflict, Refusal
from rosterweb.rosters import services
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.snapshot import rows_of
from rosterweb.workforce.models import Absence, Person
from tests.rosterweb.tower import (
    ANN,
    BOB,
    DAY,
    NIGHT,
    client,
    crowd,
    drafted,
    march,
    published,
    refusal,
    rows,
    user,
    week,
)

pytestmark = pytest.mark.django_db

SHORT_REST = rows("ann N 1", "ann D 2")


def publish(api, roster, **body):
    return api.post(f"/api/rosters/{roster.pk}/publish/", body)


def violations(api, roster):
    return api.get(f"/api/rosters/{roster.pk}/calendar/").json()["violations"]


def waive(api, roster, keys=None, reason="Storm cover"):
    keys = keys or [found["key"] for found in violations(api, roster)]
    return api.post(f"/api/rosters/{roster.pk}/waivers/", {"violations": keys, "reason": reason})


def test_open_seats_do_not_stop_a_roster_being_published():
    api = client("scheduler")

    summary = publish(api, drafted(week(), rows("ann D 1"))).json()

    assert (summary["state"], summary["open_seats"]) == ("published", 13)
    assert summary["published_by"] == api.user.username


def test_a_violation_stops_it_until_waived():
    api, draft = client(), drafted(week(), SHORT_REST)

    refused = publish(api, draft)
    assert refusal(refused) == (409, "illegal_roster")
    [found] = refused.json()["violations"]
    assert (found["kind"], found["person"], found["actual"], found["limit"]) == ("min_rest", "ann", 2, 11)

    assert waive(api, draft, [found["key"]]).status_code == 201
    assert publish(api, draft).json()["violations"] == 1
    waiver = violations(api, draft)[0]["waiver"]
    assert (waiver["reason"], waiver["by"]) == ("Storm cover", api.user.username)
    log = [(change.action, change.by) for change in draft.changes.all()]
    assert log == [("drafted", None), ("waived", api.user), ("published", api.user)]


def test_every_violation_needs_its_own_waiver():
    api, draft = client(), drafted(week(), SHORT_REST + rows("bob N 3", "bob D 4"))
    waive(api, draft, [violations(api, draft)[0]["key"]])
    assert [found["person"] for found in publish(api, draft).json()["violations"]] == ["bob"]


def test_a_waiver_follows_its_violation_but_not_a_changed_one():
    api, draft = client(), drafted(week(), SHORT_REST)
    key = waive(api, draft).json()[0]["key"]

    drafted(week(), rows("cy D 5") + SHORT_REST)
    assert waive(api, draft, reason="Another").json()[0]["waiver"]["reason"] == "Storm cover"

    import_plan(week(shifts=(DAY, replace(NIGHT, end=31 * 60))))
    assert refusal(publish(api, draft)) == (409, "illegal_roster")
    assert refusal(waive(api, draft, [key])) == (409, "unknown_violation")


@pytest.mark.parametrize(("may_waive", "status"), [(False, 403), (True, 201)])
def test_a_scheduler_needs_the_right_to_waive(may_waive, status):
    draft = drafted(week(), SHORT_REST)
    assert waive(client("scheduler", may_waive=may_waive), draft).status_code == status
    assert draft.waivers.exists() == may_waive


@pytest.mark.parametrize("reason", ["", " \n", "\u3000", "\u200b"])
def test_a_waiver_needs_a_reason(reason):
    assert refusal(waive(client(), drafted(week(), SHORT_REST), reason=reason)) == (400, "invalid")


def test_publishing_checks_the_data_as_it_is_now():
    draft = drafted(week(), rows("ann D 1"))
    Absence.objects.create(person=Person.objects.get(code="ann"), first_day=march(1), last_day=march(1))

    assert [found["kind"] for found in publish(client(), draft).json()["violations"]] == ["always"]


def test_a_draft_answers_for_what_it_would_break_in_a_later_published_roster():
    api, later = client(), published(week(2), rows("ann D 8"))
    draft = drafted(week(1), rows("ann N 7"))

    assert [found["actual"] for found in publish(api, draft).json()["violations"]] == [2]
    assert violations(api, later) == []

    waive(api, draft)
    assert publish(api, draft).status_code == 200
    assert [found["waiver"]["reason"] for found in violations(api, later)] == ["Storm cover"]


def test_the_next_version_supersedes_the_last_only_once_published():
    api, first = client(), published(week(), rows("ann D 1"))
    second = drafted(week(), rows("bob D 1"))

    def versions():
        return [
            (v["version"], v["state"]) for v in api.get(f"/api/periods/{first.period_id}/rosters/").json()
        ]

    assert versions() == [(1, "published"), (2, "draft")]
    publish(api, second)
    assert versions() == [(1, "superseded"), (2, "published")]
    assert (second.based_on, rows_of(first)) == (first, rows("ann D 1"))
    for roster in (first, second):
        assert refusal(publish(api, roster)) == (409, "already_published")
        assert refusal(waive(api, roster, ["any"])) == (409, "already_published")


def test_a_draft_that_has_changed_since_it_was_seen_is_not_published():
    api, draft = client(), drafted(week(), rows("ann D 1"))
    drafted(week(), rows("bob D 1"))

    assert refusal(publish(api, draft, revision=1)) == (409, "stale_revision")
    assert publish(api, draft, revision=2).status_code == 200


def test_a_solves_proof_is_kept_only_while_it_holds():
    def store(roster):
        return services.store_draft(period, roster, by=None, status="optimal", bounds={"open_seats": 13})

    def proof(roster):
        roster.refresh_from_db()
        return roster.status, roster.objectives[0]["bound"]

    period = import_plan(week(people=(ANN, BOB)))
    assert proof(store(rows("ann D 1", "cy D 2"))) == ("", None)
    draft = store(rows("ann D 1"))
    import_plan(week())
    assert proof(draft) == ("", None)
    assert proof(services.publish(store(rows("ann D 1")), by=None)) == ("optimal", 13)


def test_a_roster_too_long_for_one_statement_is_stored_whole():
    plan, roster = crowd(70)
    assert rows_of(drafted(plan, roster)) == roster


def race(*actions):
    barrier = Barrier(len(actions))

    def run(action):
        barrier.wait()
        try:
            return action()
        except Refusal as error:
            return error
        finally:
            connection.close()

    with ThreadPoolExecutor(len(actions)) as pool:
        return list(pool.map(run, actions))


@pytest.mark.django_db(transaction=True)
def test_of_publishers_at_once_one_wins_and_the_rest_are_told():
    draft, admin = drafted(week(), rows("ann D 1")), user()

    results = race(*[lambda: services.publish(draft, by=admin)] * 4)

    assert [result.code for result in results if isinstance(result, Conflict)] == ["already_published"] * 3
    assert draft.changes.filter(action="published").count() == 1


@pytest.mark.django_db(transaction=True)
def test_imports_at_once_make_one_period_and_one_draft():
    periods = race(*[lambda: import_plan(week(), roster=rows("ann D 1"))] * 3)

    assert len(set(periods)) == 1
    assert rows_of(periods[0].rosters.get()) == rows("ann D 1")
