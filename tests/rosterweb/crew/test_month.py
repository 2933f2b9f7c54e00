import datetime as dt

import pytest
from django.utils import timezone

from rosterweb.rosters.importing import import_plan
from solver import Absence, Assignment, Demand, Person, Shift
from tests.rosterweb.tower import (
    ANN,
    BOB,
    CY,
    DAY,
    NIGHT,
    client,
    drafted,
    march,
    published,
    refusal,
    rows,
    week,
)

pytestmark = pytest.mark.django_db


def month(api, text="2027-03"):
    return api.get("/api/me/roster/", {"month": text}).json()


def test_crew_see_their_own_duties_of_the_published_version_only():
    drafted(week(), rows("ann D 1"))
    api = client("crew", person="ann")
    assert (month(api)["duties"], month(api)["published"]) == ([], [])

    published(week(), rows("ann D 2"))
    published(week(), rows("ann N 5", "ann D 3", "bob D 4"))
    drafted(week(), rows("ann D 7"))

    shown = month(api)
    assert [(duty["date"], duty["name"]) for duty in shown["duties"]] == [
        ("2027-03-03", "Day"),
        ("2027-03-05", "Night"),
    ]
    assert (shown["hours"], [row["version"] for row in shown["published"]]) == (16, [2])


def test_a_trip_begun_last_month_is_listed_but_its_hours_are_last_months():
    trip = Shift("T", 8 * 60, (72 + 12) * 60, "Europe", hours=20, days=4)
    plan = week(start=dt.date(2027, 1, 25), shifts=(trip,), demand=(Demand(None, "T", 1),))
    published(plan, tuple(Assignment("ann", "T", dt.date(2027, 1, day)) for day in (25, 30)))
    api = client("crew", person="ann")

    february = month(api, "2027-02")

    assert [(d["name"], d["end"]) for d in february["duties"]] == [("Europe", "2027-02-02T12:00:00+08:00")]
    assert (february["hours"], month(api, "2027-01")["hours"], month(api)["duties"]) == (0, 40, [])


def test_leave_is_as_each_periods_plan_has_it():
    import_plan(
        week(1, absences=(Absence("ann", march(6), march(12), "leave"), Absence("bob", march(1), march(1))))
    )
    import_plan(week(2, absences=(Absence("ann", march(6), march(9), "leave"),)))

    absences = month(client("crew", person="ann"))["absences"]

    days = [(row["first_day"], row["last_day"]) for row in absences]
    assert days == [("2027-03-06", "2027-03-07"), ("2027-03-08", "2027-03-09")]


def test_the_default_month_is_the_units(monkeypatch):
    import_plan(week())
    api = client("crew", person="ann")
    monkeypatch.setattr(timezone, "now", lambda: dt.datetime(2027, 3, 31, 16, tzinfo=dt.UTC))
    assert api.get("/api/me/roster/").json()["month"] == "2027-04"


@pytest.mark.parametrize(
    "text", ["2027-13", "2027-00", "0000-01", "9999-12", "2027-3", "March", "２０２７-03", "\0"]
)
def test_a_bad_month_is_refused(text):
    import_plan(week())
    assert month(client("crew", person="ann"), text)["code"] == "invalid"


def test_a_user_without_a_person_is_told_so():
    assert refusal(client().get("/api/me/roster/")) == (404, "no_person")


@pytest.mark.parametrize("weeks", [1, 3])
def test_a_month_takes_a_fixed_number_of_queries(weeks, django_assert_num_queries):
    for number in range(1, weeks + 1):
        published(week(number), rows(f"ann D {7 * number}"))
    api = client("crew", person="ann")

    with django_assert_num_queries(11):
        assert len(month(api)["published"]) == weeks


def test_a_shift_has_the_colour_that_the_calendar_gives_it():
    late = Shift("L", 14 * 60, 22 * 60)
    plan = week(shifts=(DAY, NIGHT, late), demand=(Demand(None, "L", 1),))
    roster = published(plan, rows("ann L 1"))

    calendar = client().get(f"/api/rosters/{roster.pk}/calendar/").json()

    assert {shift["id"]: shift["colour"] for shift in calendar["shifts"]} == {"D": 0, "N": 0, "L": 1}
    assert month(client("crew", person="ann"))["duties"][0]["colour"] == 1


def test_a_squad_is_listed_leader_first_and_only_to_its_own():
    plan = week(people=(ANN, BOB, CY, Person("di")), demand=(Demand(None, "D", 2, squad=2),))
    places = [("ann", "member", "1"), ("cy", "", "1"), ("bob", "", "2"), ("di", "member", "2")]
    published(plan, tuple(Assignment(who, "D", march(1), role, squad=squad) for who, role, squad in places))

    (duty,) = month(client("crew", person="ann"))["duties"]

    assert [(mate["name"], mate["leads"]) for mate in duty["squad_people"]] == [("Cy", True), ("Ann", False)]


def test_a_month_points_to_the_next_that_has_a_published_day():
    drafted(week(start=dt.date(2027, 1, 4)), ())
    published(week(5), ())  # 29 March to 4 April
    api = client("crew", person="ann")

    pointers = [month(api, text)["next_published"] for text in ("2026-12", "2027-03", "2027-04")]

    assert pointers == ["2027-03", "2027-04", None]


def test_crew_and_the_calendar_are_told_of_unpaid_breaks():
    night = Shift("N", 22 * 60, 30 * 60, breaks=((25 * 60, 25 * 60 + 30),))
    roster = published(week(shifts=(DAY, night)), rows("ann N 1"))

    for shown in (
        month(client("crew", person="ann")),
        client().get(f"/api/rosters/{roster.pk}/calendar/").json(),
    ):
        [duty] = shown["duties"]
        assert duty["breaks"] == [{"start": "2027-03-02T01:00:00+08:00", "end": "2027-03-02T01:30:00+08:00"}]
