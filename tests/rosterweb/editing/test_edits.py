import threading
from dataclasses import replace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

import solver
from rosterweb.jobs.services import start_solve
from rosterweb.rosters import judged
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.models import Roster
from rosterweb.rosters.review import review
from rosterweb.rosters.services import publish, store_draft, waive
from rosterweb.rosters.snapshot import holds_of, plan_of, rows_of
from solver import Absence, Assignment, Kind
from solver.plan.holds import Hold
from tests.rosterweb.airline import flying, home, out, schedule
from tests.rosterweb.editing.desk import Scheduler
from tests.rosterweb.tower import crowd, drafted, march, published, refusal, rows, user, week

pytestmark = pytest.mark.django_db


def test_an_edit_answers_with_only_what_it_changed_and_with_fresh_figures():
    desk = Scheduler(drafted(week(), rows("ann D 1", "bob N 1", "cy D 3")))

    answer = desk.edit(remove=rows("cy D 3"), add=rows("bob D 2")).json()

    assert answer["partial"]
    assert [(person["id"], person["hours"]) for person in answer["people"]] == [("bob", 16), ("cy", 0)]
    assert {(c["date"][-1], c["shift"]): c["open"] for c in answer["cover"]} == {
        ("1", "N"): 0,
        ("2", "D"): 0,
        ("3", "D"): 1,
    }
    # The night ends at 06:00 and the day begins at 08:00.
    [violation] = answer["violations"]
    assert (violation["kind"], violation["actual"], violation["limit"]) == ("min_rest", 2, 11)
    assert [objective["value"] for objective in answer["roster"]["objectives"]] == [11, 16]
    stored = Roster.objects.get()
    assert (stored.revision, stored.open_seats, stored.violations) == (2, 11, 1)
    assert set(rows_of(stored)) == set(rows("ann D 1", "bob N 1", "bob D 2"))


def test_editing_a_published_version_opens_a_draft_with_its_waivers_and_leaves_it_alone():
    first = drafted(week(), rows("ann N 1", "ann D 2", "bob D 3"))
    waive(first, [finding.key for finding in review(first).findings], reason="Storm", by=user())
    desk = Scheduler(publish(first, by=None))
    stamp = desk.get("calendar")["stamp"]

    answer = desk.edit(remove=rows("bob D 3"), add=rows("cy D 3")).json()

    assert [answer["roster"][key] for key in ("state", "version", "violations", "waived")] == [
        "draft",
        2,
        1,
        1,
    ]
    assert desk.duties() == ["ann D 2", "ann N 1", "cy D 3"]
    assert rows_of(first) == rows("ann N 1", "ann D 2", "bob D 3")
    assert [person["id"] for person in desk.get("calendar", since=stamp)["people"]] == ["bob", "cy"]


@pytest.mark.parametrize(
    ("parts", "status", "words"),
    [
        ({"add": rows("cy D 2", "dee D 3")}, 400, 'nobody in the plan has the id "dee"'),
        ({"add": rows("cy X 2")}, 400, 'no shift "X"'),
        ({"add": rows("cy D 8")}, 400, "outside the period"),
        ({"add": rows("ann D 1")}, 400, "ann, D on 2027-03-01: they already have that duty"),
        ({"remove": rows("ann D 1", "ann D 1")}, 409, "no longer have that duty"),
        ({"add": rows("cy D 2"), "pin": rows("bob D 1")}, 400, "only a duty that is in the roster"),
        ({"pin": rows("ann D 1"), "hold": [Hold(date=march(8))]}, 400, "2027-03-08 is not a day"),
        ({"hold": [Hold()]}, 400, "needs a person, a day, or both"),
    ],
)
def test_a_bad_edit_names_the_cause_and_changes_nothing(parts, status, words):
    draft = drafted(week(), rows("ann D 1"))
    desk = Scheduler(draft)

    response = desk.edit(**parts)

    assert (response.status_code, words in response.json()["detail"]) == (status, True)
    assert (desk.duties(), plan_of(draft.period).pins) == (["ann D 1"], ())
    assert Roster.objects.get().revision == 1


@pytest.mark.parametrize("make", [drafted, published])
@pytest.mark.parametrize(
    ("second", "clashes"),
    [
        ({"remove": rows("ann D 1"), "add": rows("cy D 1")}, True),
        ({"add": rows("bob D 5")}, True),
        ({"add": rows("cy D 1")}, True),
        ({"add": rows("cy N 1")}, False),
    ],
)
def test_a_second_scheduler_is_stopped_only_by_a_change_to_the_same_people_or_duties(make, second, clashes):
    roster = make(week(), rows("ann D 1"))
    one, two = Scheduler(roster), Scheduler(roster)
    one.edit(remove=rows("ann D 1"), add=rows("bob D 1"))

    response = two.edit(**second)

    if clashes:
        assert refusal(response) == (409, "stale_revision")
        assert response.json()["detail"].startswith(one.api.user.username)
    assert one.duties() == ["bob D 1", *([] if clashes else ["cy N 1"])]


@pytest.mark.django_db(transaction=True)
def test_of_two_who_fill_one_seat_at_once_one_does_and_the_other_is_told():
    roster = published(week(), rows("ann D 1"))
    desks, together, statuses = [Scheduler(roster), Scheduler(roster)], threading.Barrier(2), []

    def fill(desk, person):
        together.wait()
        statuses.append(desk.edit(add=rows(f"{person} D 2")).status_code)
        connection.close()

    threads = [threading.Thread(target=fill, args=pair) for pair in zip(desks, ["bob", "cy"], strict=True)]
    for thread in threads:
        thread.start()
    for thread in threads:
        thread.join()

    assert sorted(statuses) == [200, 409]
    assert len(rows_of(roster.period.current_roster())) == 2


def test_no_edit_is_taken_during_a_solve_or_on_a_version_that_is_over():
    first = published(week(), rows("ann D 1"))
    second = publish(store_draft(first.period, rows("bob D 1"), by=None), by=None)
    assert refusal(Scheduler(first).edit(add=rows("cy D 2"))) == (409, "not_current")

    start_solve(first.period, by=user(), time_limit=1)
    assert refusal(Scheduler(second).edit(add=rows("cy D 2"))) == (409, "solve_active")


def test_a_chain_of_moves_has_one_holder_at_each_step_of_undo_and_redo():
    desk = Scheduler(drafted(week(), rows("ann D 1")))
    desk.edit(remove=rows("ann D 1"), add=rows("bob D 1"))
    desk.edit(remove=rows("bob D 1"), add=rows("cy D 1"))

    holders = []
    for step in ("undo", "undo", "redo", "redo", "undo"):
        desk.post(step)
        holders += desk.duties()

    assert holders == [f"{person} D 1" for person in ("bob", "ann", "bob", "cy", "bob")]
    assert desk.history()["can_redo"]
    desk.edit(add=rows("ann N 5"))
    assert refusal(desk.post("redo")) == (409, "nothing_to_retrace")


def test_undo_takes_back_only_ones_own_and_never_what_another_has_built_on():
    draft = drafted(week(), ())
    one, two = Scheduler(draft), Scheduler(draft)
    one.edit(add=rows("ann D 1"))
    one.edit(add=rows("bob D 2"))
    two.revision = one.revision
    two.edit(remove=rows("ann D 1"), add=rows("cy D 1"))

    one.post("undo")
    assert one.duties() == ["cy D 1"]
    assert refusal(one.post("undo")) == (409, "stale_revision")
    assert one.duties() == ["cy D 1"]


def test_pins_and_holds_reach_the_plan_go_with_their_duty_and_come_back_on_undo():
    draft = drafted(week(), rows("ann D 1", "bob D 2"))
    desk, holds = Scheduler(draft), (Hold("bob"), Hold(date=march(3)), Hold("cy", march(4)))

    answer = desk.edit(pin=rows("ann D 1"), hold=holds).json()
    assert [duty["pinned"] for duty in answer["duties"]] == [True]
    assert (plan_of(draft.period).pins, holds_of(draft.period)) == (rows("ann D 1"), holds)

    desk.edit(remove=rows("ann D 1"), release=holds[:2])
    assert (plan_of(draft.period).pins, holds_of(draft.period)) == ((), holds[2:])

    desk.post("undo")
    assert (plan_of(draft.period).pins, set(holds_of(draft.period))) == (rows("ann D 1"), set(holds))


def test_history_says_who_did_what_latest_first_a_page_at_a_time():
    desk = Scheduler(drafted(week(), rows("ann D 1")))
    desk.edit(remove=rows("ann D 1"), add=rows("bob D 1"))

    latest, *earlier = desk.history()["changes"]

    assert (latest["action"], latest["by"], latest["people"]) == ("edited", desk.api.user.username, 2)
    assert [[row["person"] for row in latest["sample"][part]] for part in ("remove", "add")] == [
        ["ann"],
        ["bob"],
    ]
    assert [change["action"] for change in earlier] == ["drafted", "imported"]
    assert desk.history(before=latest["id"])["changes"] == earlier


def test_a_change_of_data_or_a_bad_stamp_gives_the_whole_calendar():
    desk = Scheduler(drafted(week(), rows("ann D 1")))
    stamp = desk.get("calendar")["stamp"]
    assert desk.get("calendar", since=stamp)["people"] == []

    import_plan(week(absences=(Absence("ann", march(1), march(1)),)))

    for since in (stamp, "1.1", "9" * 30 + stamp):
        answer = desk.get("calendar", since=since)
        assert (answer["partial"], len(answer["people"]), len(answer["violations"])) == (False, 3, 1)


def test_an_edit_shows_at_once_what_it_breaks_in_the_next_published_period():
    first = published(week(), rows("ann D 7"))
    published(week(2), rows("bob D 8"))
    desk = Scheduler(first)
    desk.edit(add=rows("cy D 2"))

    [violation] = desk.edit(add=rows("bob N 7")).json()["violations"]

    assert (violation["person"], violation["actual"]) == ("bob", 2)
    assert [finding.key for finding in review(first.period.current_roster()).findings] == [violation["key"]]
    assert desk.post("undo").json()["violations"] == []


def test_a_trip_is_handed_over_a_leg_is_removed_and_a_deadhead_added():
    legs = out(2), home(3)
    draft = drafted(schedule(1, *legs, out(5), home(5)), flying("ann", *legs))
    desk = Scheduler(draft)

    moved = desk.edit(remove=flying("ann", *legs), add=flying("bob", *legs)).json()
    assert [(person["id"], person["trips"]) for person in moved["people"]] == [("ann", []), ("bob", [0])]
    assert [flight["number"] for flight in moved["flights"]] == ["X1", "X2"]

    [stranded] = desk.edit(remove=flying("bob", legs[1])).json()["violations"]
    assert "not at the base TPE" in stranded["message"]

    ridden = desk.edit(add=flying("bob", legs[1], kind=Kind.DEADHEAD)).json()
    # 32 h away at 10, a night at 1,000 and a fare of 500.
    assert (ridden["violations"], ridden["roster"]["objectives"][1]["value"]) == ([], 1820)


def test_another_process_finds_the_same_as_the_one_that_made_the_edits():
    draft = drafted(week(), rows("ann D 1", "bob N 1"))
    desk = Scheduler(draft)
    desk.edit(remove=rows("ann D 1"), add=rows("bob D 2", "cy D 1"))
    remembered = desk.get("calendar")

    judged._kept.clear()

    assert desk.get("calendar") == remembered
    assert review(draft).report == solver.check(plan_of(draft.period), rows_of(draft))


def test_a_period_is_started_by_hand_with_its_pins_and_only_once():
    period = import_plan(week(pins=rows("ann D 1")))
    api = Scheduler(drafted(week(name="Other"), ())).api

    first, again = (api.post(f"/api/periods/{period.pk}/draft/").json() for _ in range(2))

    assert (first, rows_of(period.current_roster())) == (again, rows("ann D 1"))


def test_queries_do_not_grow_with_the_number_of_people():
    def queries(size):
        desk = Scheduler(published_crowd(size))
        row = Assignment("p0", "D", march(5))
        with CaptureQueriesContext(connection) as captured:
            for person in ("p0", "p1"):
                assert desk.edit(add=[replace(row, person=person)]).status_code == 200
            desk.post("undo")
            desk.history()
            desk.get("candidates", date=march(6), shift="D")
        return len(captured)

    def published_crowd(size):
        return published(crowd(size)[0], rows("p0 D 1", "p1 D 2"))

    assert queries(3) == queries(60)
