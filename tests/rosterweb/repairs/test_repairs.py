"""Reporting a disruption, the job that follows, and applying a proposal."""

import datetime as dt
import threading
from dataclasses import replace

import pytest
from django.utils import timezone

from rosterweb.jobs import heartbeat
from rosterweb.jobs.execution import run_job
from rosterweb.jobs.models import Job
from rosterweb.rosters.snapshot import holds_of, plan_of, rows_of
from solver import Absence, Demand, Hold, Kind
from tests.rosterweb.airline import flying, home, leg, out, schedule
from tests.rosterweb.tower import ANN, BOB, CY, client, drafted, march, published, refusal, rows, week

pytestmark = pytest.mark.django_db

DEMAND = (Demand(march(2), "D", 1), Demand(march(7), "N", 1))
ANN_SICK = {"sick": {"person": "ann", "first_day": "2027-03-02"}}


@pytest.fixture(autouse=True)
def clock(monkeypatch):
    """The evening before March. A heartbeat's thread could not see a test's transaction."""
    monkeypatch.setattr(heartbeat, "BEAT_SECONDS", 3600)
    now = [dt.datetime(2027, 2, 28, 10, tzinfo=dt.UTC)]

    def tick():
        now[0] += dt.timedelta(microseconds=1)
        return now[0]

    monkeypatch.setattr(timezone, "now", tick)
    return now


class Desk:
    def __init__(self, roster):
        self.api, self.period, self.first = client(), roster.period, roster
        self.url = f"/api/periods/{self.period.pk}/repair/"

    def post(self, **asked):
        return self.api.post(self.url, asked, format="json")

    def report(self, **asked):
        started = self.post(**asked)
        assert started.status_code == 202, started.json()
        run_job(started.json()["job"]["id"], threading.Event())
        repair = self.latest()
        assert repair["job"]["state"] == "done", repair["job"]
        self.job = repair["job"]["id"]
        return repair["proposals"]

    def latest(self):
        return self.api.get(self.url).json()["repair"]

    def apply(self, number=0):
        return self.api.post(f"/api/jobs/{self.job}/apply/", {"proposal": number}, format="json")

    def rows(self):
        return set(rows_of(self.period.current_roster()))

    def publish(self):
        return self.api.post(f"/api/rosters/{self.period.current_roster().pk}/publish/").status_code


def who(proposal):
    return [person["id"] for person in proposal["people"]]


def tower(*duties, **changes):
    people = [replace(person, hourly_cost=cost) for person, cost in ((ANN, 10), (BOB, 20), (CY, 30))]
    return Desk(published(week(**{"people": tuple(people), "demand": DEMAND} | changes), rows(*duties)))


def test_a_sick_call_is_proposed_applied_logged_and_undone():
    desk = tower("ann D 2")
    assert desk.latest() is None

    proposals = desk.report(**ANN_SICK)

    # The night of the 7th was open before, and is not this repair's business.
    assert [(who(each), each["cost_change"], each["open_seats"]) for each in proposals] == [
        (["ann", "bob"], 80, 0),
        (["ann", "cy"], 160, 0),
    ]
    assert proposals[0]["people"][1]["added"][0]["start"] == "2027-03-02T08:00:00+08:00"
    assert desk.latest()["waiting"]

    draft = desk.apply(1).json()

    assert (draft["state"], draft["violations"], desk.rows()) == ("draft", 0, set(rows("cy D 2")))
    assert (desk.latest()["applied"], desk.latest()["waiting"]) == (1, False)
    assert refusal(desk.apply()) == (409, "already_applied")
    change = desk.period.changes.last()
    assert (change.action, change.details["note"]["en"]) == ("repaired", "Ann is sick on 2027-03-02")
    desk.api.post(f"/api/rosters/{draft['id']}/undo/")
    assert desk.rows() == set(rows("ann D 2"))


def test_a_second_call_takes_in_the_first_if_that_is_still_waiting():
    desk = tower("ann D 2", "bob N 7")
    desk.report(**ANN_SICK)

    best = desk.report(sick={"person": "bob", "first_day": "2027-03-07"})[0]

    assert (who(best), len(desk.latest()["notes"])) == (["ann", "bob"], 2)
    desk.apply()
    assert desk.rows() == set(rows("bob D 2", "ann N 7"))


def test_an_older_violation_is_left_until_what_is_flagged_is_to_be_mended():
    leave = (Absence("cy", march(7), march(7)),)
    desk = Desk(drafted(week(demand=DEMAND, absences=leave), rows("ann D 2", "cy N 7")))

    assert "N" not in str([p["removed"] for p in desk.report(**ANN_SICK)[0]["people"] if p["id"] == "cy"])
    assert desk.apply().json()["violations"] == 1
    desk.report()
    assert desk.apply().json()["violations"] == 0


def test_seats_that_were_open_are_filled_when_asked():
    desk = tower("ann D 2")

    assert who(desk.report()[0]) == []
    assert who(desk.report(fill_open=True)[0]) == ["ann"]


def test_a_proposal_that_is_overtaken_or_no_longer_legal_or_too_late_is_refused(clock):
    desk = tower("ann D 2")
    desk.report(**ANN_SICK)
    edit = {"revision": 1, "add": [{"person": "bob", "activity": "N", "date": "2027-03-07"}]}
    desk.api.post(f"/api/rosters/{desk.first.pk}/edits/", edit, format="json")
    assert refusal(desk.apply(0)) == (409, "stale_revision")
    assert not desk.latest()["waiting"]

    desk.report(again=True)
    desk.post(sick={"person": "cy", "first_day": "2027-03-02"})
    refused = desk.apply(1)
    assert "cy: on duty (D) while absent" in refused.json()["detail"]

    clock[0] = dt.datetime(2027, 3, 2, 0, 1, tzinfo=dt.UTC)
    assert "has begun" in desk.apply(0).json()["detail"]
    assert desk.rows() == set(rows("ann D 2", "bob N 7"))


def test_nobody_is_given_a_duty_that_breaks_their_published_next_week():
    desk = tower("ann N 7")
    published(week(2, people=plan_of(desk.period).people), rows("bob D 8"))

    assert list(map(who, desk.report(sick={"person": "ann", "first_day": "2027-03-07"}))) == [["ann", "cy"]]


def test_a_held_day_is_kept_and_the_open_seat_is_explained():
    desk = tower("ann D 2", people=(ANN, BOB))
    hold = {"revision": 1, "hold": [{"person": "bob"}]}
    desk.api.post(f"/api/rosters/{desk.first.pk}/edits/", hold, format="json")

    (only,) = desk.report(**ANN_SICK)

    assert (only["open_seats"], only["vacancies"][0]["reasons"][0]) == (1, "1 on leave")


def test_changed_demand_is_stored_for_its_date_and_met():
    desk = tower("ann D 2")

    for count, crew in ((3, {"ann", "bob", "cy"}), (1, {"ann"})):
        desk.report(demand={"date": "2027-03-02", "shift": "D", "count": count})
        desk.apply()
        assert {row.person for row in desk.rows()} == crew


def name(number, day, origin):
    return {"number": number, "date": str(march(day)), "origin": origin}


def test_a_cancellation_brings_the_crew_home(clock):
    later = leg("X4", "NRT", "TPE", 4, 15, seats=0)
    desk = Desk(published(schedule(1, out(2), home(3), later), flying("ann", out(2), home(3))))
    clock[0] = dt.datetime(2027, 3, 3, tzinfo=dt.UTC)

    best = desk.report(cancelled=[name("X2", 3, "NRT")])[0]

    # A day's per diem, a hotel night and the fare.
    assert best["cost_change"] == 240 + 1000 + 500
    desk.apply()
    assert desk.rows() == {*flying("ann", out(2)), *flying("ann", later, kind=Kind.DEADHEAD)}
    assert desk.publish() == 200


def test_a_crew_stays_with_a_flight_that_is_delayed_past_midnight():
    desk = Desk(published(schedule(1, out(2), home(3)), flying("ann", out(2), home(3))))

    (only,) = desk.report(delayed={"flights": [name("X2", 3, "NRT")], "minutes": 600})

    assert (who(only), desk.rows()) == ([], set(flying("ann", out(2), home(3, 25))))


def test_added_flights_are_on_their_airports_clocks_and_get_a_crew():
    desk = Desk(published(schedule(1, out(2), home(3)), flying("ann", out(2), home(3))))
    legs = [("X1", "TPE", "NRT", "05T10:00", "05T14:00"), ("X2", "NRT", "TPE", "05T16:00", "05T18:00")]
    added = [
        {"number": n, "origin": a, "destination": b, "departure": f"2027-03-{d}", "arrival": f"2027-03-{e}"}
        | {"crew": [{"role": "cabin", "count": 1}]}
        for n, a, b, d, e in legs
    ]

    (person,) = desk.report(added=added)[0]["people"]

    assert {out(5), home(5)} <= set(plan_of(desk.period).flights)
    assert [duty["activity"] for duty in person["added"]] == ["X1", "X2"]


def test_sickness_down_route_is_counted_from_the_day_after_they_are_home(clock):
    relief = leg("X3", "TPE", "NRT", 3, 9, seats=0)
    desk = Desk(published(schedule(1, out(2), home(3), relief), flying("ann", out(2), home(3))))
    clock[0] = dt.datetime(2027, 3, 2, 20, tzinfo=dt.UTC)

    best = desk.report(sick={"person": "ann", "first_day": "2027-03-03", "last_day": "2027-03-05"})[0]

    assert (best["postponed"], best["unmended"]) == ([{"name": "Ann", "until": "2027-03-03"}], [])
    assert desk.apply().json()["violations"] == 0
    assert flying("ann", home(3), kind=Kind.DEADHEAD)[0] in desk.rows()
    assert [(a.first_day, a.last_day) for a in plan_of(desk.period).absences] == [(march(4), march(5))]
    assert holds_of(desk.period) == (Hold("ann", march(3)),)


@pytest.mark.parametrize(
    ("asked", "words"),
    [
        ({"sick": {"person": "zed", "first_day": "2027-03-02"}}, 'the id "zed"'),
        (
            {"sick": {"person": "ann", "first_day": "2027-03-02", "last_day": "2027-03-01"}},
            "before its first",
        ),
        ({"sick": {"person": "ann", "first_day": "2027-03-08"}}, "not a day of the period"),
        ({**ANN_SICK, "cancelled": [name("X9", 2, "TPE")]}, "no flight X9"),
        ({"demand": {"date": "2027-03-02", "shift": "Q", "count": 1}}, '"Q"'),
        ({"since": "soon"}, "since: is not a time"),
    ],
)
def test_a_bad_report_is_refused_and_saves_nothing(asked, words):
    desk = tower("ann D 2")

    refused = desk.post(**asked)

    assert (refused.status_code, words in refused.json()["detail"]) == (400, True), refused.json()
    assert (plan_of(desk.period).absences, Job.objects.count()) == ((), 0)


def test_nothing_is_reported_during_a_solve():
    desk = tower("ann D 2")
    desk.api.post(f"/api/periods/{desk.period.pk}/solve/")

    assert refusal(desk.post(**ANN_SICK)) == (409, "job_active")
