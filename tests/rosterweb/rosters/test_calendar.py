import datetime as dt
from dataclasses import replace

import pytest

import solver
from rosterweb.rosters.importing import import_plan
from solver import Absence, Assignment, Demand, Shift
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
    week,
)

pytestmark = pytest.mark.django_db


def calendar(roster, **headers):
    return client().get(f"/api/rosters/{roster.pk}/calendar/", **headers).json()


def test_the_calendar_has_duties_cover_totals_and_leave():
    leave = (Absence("cy", march(7), dt.date.max, "leave"), Absence("bob", march(8), march(8)))
    plan = week(absences=leave, pins=rows("ann N 1"))

    shown = calendar(drafted(plan, rows("ann N 1", "bob D 1", "bob D 2")))

    night = shown["duties"][0]
    assert (night["start"], night["end"]) == ("2027-03-01T22:00:00+08:00", "2027-03-02T06:00:00+08:00")
    assert [duty["pinned"] for duty in shown["duties"]] == [True, False, False]
    assert [(s["start"], s["end"]) for s in shown["shifts"]] == [("08:00", "16:00"), ("22:00", "06:00+1")]
    totals = [(p["id"], p["hours"], p["nights"], p["days_off"]) for p in shown["people"]]
    assert totals == [("ann", 8, 1, 6), ("bob", 16, 0, 5), ("cy", 0, 0, 7)]
    assert [cover["open"] for cover in shown["cover"]] == [0, 0, 0] + [1] * 11
    assert [row["person"] for row in shown["absences"]] == ["cy"]
    assert [(row["name"], row["value"]) for row in shown["roster"]["objectives"]] == [
        ("open_seats", 11),
        ("hours_range", 16),
    ]


def test_the_night_when_clocks_go_back_is_nine_hours_everywhere():
    shifts = tuple(Shift(name, 60 * hour, 60 * (hour + 8)) for name, hour in (("E", 6), ("L", 14), ("N", 22)))
    saturday, sunday = dt.date(2026, 10, 31), dt.date(2026, 11, 1)
    demand = tuple(Demand(None, shift.id, 1) for shift in shifts)
    plan = week(start=saturday, days=2, timezone="America/Chicago", shifts=shifts, demand=demand)
    roster = published(plan, (Assignment("ann", "N", saturday), Assignment("bob", "E", sunday)))

    shown = calendar(roster)
    month = client("crew", person="ann").get("/api/me/roster/?month=2026-10").json()

    night, early = shown["duties"]
    assert night["start"] == month["duties"][0]["start"] == "2026-10-31T22:00:00-05:00"
    assert night["end"] == early["start"] == month["duties"][0]["end"] == "2026-11-01T06:00:00-06:00"
    assert night["hours"] == shown["people"][0]["hours"] == month["hours"] == 9
    assert shown["roster"]["objectives"][1]["value"] == 9


def test_a_duty_begun_before_the_period_is_drawn_if_it_runs_into_it():
    trip = Shift("T", 8 * 60, (72 + 12) * 60, "Europe", days=4)
    plan = week(shifts=(DAY, NIGHT, trip), history=rows("ann T -1", "bob D 0", "cy N 0"))

    shown = calendar(drafted(plan, ()))

    carried = [(d["person"], d["activity"], d["date"], d["days"], d["history"]) for d in shown["duties"]]
    assert carried == [("ann", "T", "2027-02-27", 4, True), ("cy", "N", "2027-02-28", 1, True)]
    assert shown["people"][0]["hours"] == 0


def test_a_published_version_keeps_its_people_and_times_and_is_judged_afresh():
    roster = published(week(), rows("ann D 1", "cy N 1"))
    import_plan(week(people=(ANN, BOB), shifts=(replace(DAY, end=20 * 60), NIGHT)))

    shown = calendar(roster)

    assert [(p["name"], p["hours"]) for p in shown["people"]] == [("Ann", 8), ("Bob", 0), ("Cy", 8)]
    assert shown["duties"][0]["end"] == "2027-03-01T16:00:00+08:00"
    assert [(found["kind"], found["person"]) for found in shown["violations"]] == [("unknown", "cy")]
    assert shown["roster"]["open_seats"] == 13


def test_violations_are_in_the_readers_language_under_one_key():
    draft = drafted(week(), rows("ann N 1", "ann D 2"))

    [english], [chinese] = (
        calendar(draft, HTTP_ACCEPT_LANGUAGE=tag)["violations"] for tag in ("en", "zh-Hant")
    )

    assert english["key"] == chinese["key"]
    assert "rest" in english["message"]
    assert "休息" in chinese["message"]


def test_an_open_seat_has_reasons():
    plan = week(absences=(Absence("cy", march(2), march(2)),), people=week().people[::2])
    url = f"/api/rosters/{drafted(plan, rows('ann N 1')).pk}/reasons/"

    reasons = client().get(url, {"date": "2027-03-02", "shift": "D", "role": ""}).json()

    assert sorted(reason["people"] for reason in reasons) == [["ann"], ["cy"]]
    assert refusal(client().get(url, {"date": "2027-03-08", "shift": "D"})) == (404, "not_found")


@pytest.mark.parametrize(
    ("unit", "disposition"),
    [
        ('../a"; b=c', 'attachment; filename="a-b-c-2027-03-01-v1.csv"'),
        ("塔", "attachment; filename*=utf-8''%E5%A1%94-2027-03-01-v1.csv"),
    ],
)
def test_the_csv_is_a_roster_file_with_a_safe_name(unit, disposition, tmp_path):
    roster = (*rows("ann D 1"), Assignment("bob", "D", march(1), "=1+1", solver.Kind.STANDBY, squad="甲"))
    draft = drafted(week(name=unit), roster)

    response = client().get(f"/api/rosters/{draft.pk}/roster.csv", HTTP_ACCEPT="text/csv")

    assert response["Content-Disposition"] == disposition
    (tmp_path / "roster.csv").write_bytes(response.content)
    assert solver.read_roster(tmp_path / "roster.csv") == roster


@pytest.mark.parametrize("size", [2, 20])
def test_the_calendar_takes_a_fixed_number_of_queries(size, django_assert_num_queries):
    api, draft = client(), drafted(*crowd(size))

    draft.period.unit.touch()
    with django_assert_num_queries(28):
        shown = api.get(f"/api/rosters/{draft.pk}/calendar/").json()
    assert len(shown["violations"]) == size + 2
