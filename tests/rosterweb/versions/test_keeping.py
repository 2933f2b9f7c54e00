"""Keeping, discarding and restoring."""

import random
from collections import Counter
from dataclasses import replace

import pytest

from rosterweb.editing.services import apply_edit
from rosterweb.jobs.models import Job
from rosterweb.rosters.edits import Edit
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.models import Roster
from rosterweb.rosters.services import store_draft
from rosterweb.rosters.snapshot import plan_of, rows_of
from tests.rosterweb.airline import flying, home, out, schedule
from tests.rosterweb.tower import ANN, BOB, DAY, NIGHT, client, drafted, march, published, refusal, rows, week

pytestmark = pytest.mark.django_db


@pytest.fixture
def api():
    return client()


def post(api, roster, action, **body):
    return api.post(
        f"/api/rosters/{roster.pk}/{action}/", {"revision": roster.revision} | body, format="json"
    )


def keep(api, draft, name="Plan B"):
    return Roster.objects.get(pk=post(api, draft, "keep", name=name).json()["id"])


def restore(api, source):
    current = source.period.current_roster()
    return post(api, source, "restore", onto=current and current.pk, revision=current and current.revision)


def preview(api, source):
    return api.get(f"/api/rosters/{source.pk}/restore/").json()


def edit(api, roster, **parts):
    return apply_edit(roster, Edit(**parts), revision=roster.revision, by=api.user)


def duties(period):
    return Counter(rows_of(period.current_roster()))


def test_an_alternative_stays_as_it_was_kept_and_is_listed_with_who_kept_it(api):
    period = published(week(), rows("ann D 1")).period
    kept = keep(api, store_draft(period, rows("bob D 1"), by=None), " Plan B ")
    store_draft(period, rows("cy D 1"), by=None)

    assert rows_of(kept) == rows("bob D 1")
    listed = api.get(f"/api/periods/{period.pk}/rosters/").json()
    assert [(each["state"], each["name"], each["changed_by"]) for each in listed] == [
        ("published", "", None),
        ("draft", "", None),
        ("alternative", "Plan B", api.user.username),
    ]
    assert refusal(post(api, kept, "publish"))[0] == 409


def test_keeping_is_refused_by_name(api):
    old = published(week(), ())
    draft = edit(api, old, add=rows("ann D 1"))
    keep(api, draft)

    assert refusal(post(api, draft, "keep", name="Plan B")) == (409, "name_taken")
    assert refusal(post(api, old, "keep", name="C")) == (409, "not_a_draft")
    assert refusal(post(api, draft, "keep", name="C", revision=draft.revision + 1)) == (409, "stale_revision")
    for name in (" ", "\u200b", "two\nlines", "x" * 81):
        assert refusal(post(api, draft, "keep", name=name)) == (400, "invalid")
    assert Roster.objects.count() == 3


def test_discarding_the_draft_goes_back_to_the_published_version_and_is_logged(api):
    old = published(week(), rows("ann D 1"))
    draft = edit(api, old, add=rows("bob D 2"))
    kept = keep(api, draft)

    assert post(api, draft, "discard").status_code == 204
    assert old.period.current_roster() == old
    assert rows_of(kept) == rows("ann D 1", "bob D 2")
    assert post(api, kept, "discard").status_code == 204
    assert list(Roster.objects.all()) == [old]
    log = api.get(f"/api/periods/{old.period_id}/changes/").json()["changes"]
    assert [(change["action"], change["note"]) for change in log[:4]] == [
        ("discarded", 'Alternative "Plan B"'),
        ("discarded", "Version 2"),
        ("kept", 'Alternative "Plan B"'),
        ("edited", ""),
    ]


def test_discarding_is_refused_for_what_is_published_changed_or_in_use(api):
    old = published(week(), ())
    seen = edit(api, old, add=rows("ann D 1"))
    draft = edit(api, seen, add=rows("bob D 2"))
    kept = keep(api, draft)

    assert refusal(post(api, old, "discard")) == (409, "already_published")
    assert refusal(post(api, seen, "discard")) == (409, "stale_revision")
    Job.objects.create(period=old.period)
    assert refusal(post(api, draft, "discard")) == (409, "job_active")
    assert refusal(restore(api, old)) == (409, "solve_active")
    assert post(api, kept, "discard").status_code == 204


def test_a_discarded_draft_takes_along_only_its_own_pins_on_its_own_duties(api):
    old = published(week(pins=rows("cy D 5")), rows("ann D 1"))
    draft = edit(api, old, add=rows("bob D 2"), pin=rows("ann D 1", "bob D 2"))

    post(api, draft, "discard")
    assert set(plan_of(old.period).pins) == set(rows("cy D 5", "ann D 1"))


def test_new_times_still_have_a_draft_after_a_discard(api):
    old = published(week(), rows("ann D 1"))
    draft = drafted(week(shifts=(replace(DAY, start=7 * 60), NIGHT)), rows("bob D 1"))

    post(api, draft, "discard")
    fresh = old.period.current_roster()
    assert (fresh.state, rows_of(fresh)) == ("draft", rows("ann D 1"))
    assert fresh.assignments.get().hours == 9


def test_restoring_any_roster_gives_its_duties_and_undoing_takes_them_back(api):
    chance = random.Random(5)
    every = rows(*(f"{who} {shift} {day}" for who in ("ann", "bob") for shift in "DN" for day in (1, 2, 3)))
    period = import_plan(week())
    for number in (0, 7):
        wanted, had = (tuple(chance.sample(every, size)) for size in (number, 6))
        kept = keep(api, store_draft(period, wanted, by=None), str(number))
        draft = store_draft(period, had, by=None)

        assert restore(api, kept).json()["left_out"] == 0
        assert duties(period) == Counter(wanted)
        post(api, draft, "undo")
        assert duties(period) == Counter(had)


def test_restoring_says_first_what_it_leaves_out_unpins_and_changes_in_the_past(api, monkeypatch):
    monkeypatch.setattr("rosterweb.versions.restoring.today_in", lambda period: march(3))
    first = published(week(), rows("ann D 1", "ann D 3", "cy D 2", "bob N 4"))
    now = week(people=(ANN, BOB), shifts=(DAY,), demand=week().demand[:1], pins=rows("bob D 1"))
    second = published(now, rows("bob D 1"))

    # Cy and the night shift are gone. Of the two days that change, only the 1st is before today.
    said = preview(api, first)
    assert [said[key] for key in ("people", "left_out", "pins", "past_days")] == [2, 2, 1, 1]
    assert said["onto"]["id"] == second.pk

    done = restore(api, first).json()
    assert (done["roster"]["state"], done["roster"]["version"], done["left_out"]) == ("draft", 3, 2)
    assert duties(first.period) == Counter(rows("ann D 1", "ann D 3"))
    assert rows_of(second) == rows("bob D 1")
    change = api.get(f"/api/periods/{first.period_id}/changes/").json()["changes"][0]
    assert (change["action"], change["note"][:9], change["note"][-3:]) == ("restored", "Version 1", ": 2")


def test_a_restored_trip_is_at_the_plans_times_and_without_its_cancelled_leg(api):
    first = published(schedule(1, out(1), home(2)), flying("ann", out(1), home(2)))
    published(schedule(1, out(1, 12)), ())

    assert restore(api, first).json()["left_out"] == 1
    assert first.period.current_roster().assignments.get().start == out(1, 12).departure


def test_restoring_never_overwrites_a_change_that_was_not_seen(api):
    old = published(week(), rows("ann D 1"))
    seen = edit(api, old, add=rows("bob D 2"))
    edit(client(), seen, add=rows("cy N 5"))

    assert refusal(post(api, old, "restore", onto=seen.pk, revision=seen.revision)) == (409, "stale_revision")
    assert refusal(post(api, old, "restore", onto=old.pk)) == (409, "stale_revision")
    assert refusal(restore(api, seen)) == (409, "already_current")
    assert duties(old.period) == Counter(rows("ann D 1", "bob D 2", "cy N 5"))


def test_an_alternative_can_be_restored_when_the_period_has_no_roster(api):
    draft = drafted(week(), rows("ann D 1"))
    kept = keep(api, draft)
    post(api, draft, "discard")

    assert preview(api, kept)["onto"] is None
    assert restore(api, kept).json()["roster"]["version"] == 1
    assert duties(kept.period) == Counter(rows("ann D 1"))
