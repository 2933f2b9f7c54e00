from dataclasses import replace

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.services import publish, store_draft
from solver import Absence, Person
from tests.rosterweb.airline import CREW, flying, home, out, schedule
from tests.rosterweb.tower import ANN, BOB, DAY, NIGHT, client, drafted, march, published, refusal, rows, week

pytestmark = pytest.mark.django_db


def compare(api, new, **query):
    return api.get(f"/api/rosters/{new.pk}/difference/", query)


def everyone_differs(size):
    people = tuple(Person(f"p{number}", f"Zoë {number}") for number in range(size))
    old = published(week(name=f"Crowd {size}", people=people), ())
    return store_draft(old.period, rows(*(f"{person.id} D 1" for person in people)), by=None)


def test_both_versions_are_judged_by_the_data_as_it_is_now():
    paid = replace(ANN, hourly_cost=10), replace(BOB, hourly_cost=25)
    first = published(week(people=paid), rows("ann D 1"))
    second = publish(store_draft(first.period, rows("bob D 1", "bob D 2"), by=None), by=None)
    import_plan(week(people=paid, absences=(Absence("ann", march(1), march(1)),)))

    found = compare(client(), first, against=second.pk).json()

    # Of 14 seats; 16 hours at 25, and 8 at 10 on what has since become leave.
    assert [
        (side["roster"]["open_seats"], side["roster"]["violations"], side["cost"])
        for side in (found["old"], found["new"])
    ] == [(12, 0, 400), (13, 1, 80)]
    assert (found["duties"], found["people"]) == (3, 2)


def test_a_first_draft_is_all_new():
    found = compare(client(), drafted(week(), rows("ann D 1"))).json()

    assert (found["old"], found["duties"]) == (None, 1)


def test_a_version_of_another_period_is_not_compared():
    other = drafted(week(2), ())

    assert refusal(compare(client(), drafted(week(), ()), against=other.pk)) == (404, "not_found")


def test_people_come_a_page_at_a_time_and_can_be_searched():
    api, draft = client(), everyone_differs(21)

    def people(**query):
        found = compare(api, draft, **query).json()
        assert found["people"] == 21
        return found["matches"], found["pages"], [line["person"] for line in found["lines"]]

    assert people() == (21, 2, [f"p{number}" for number in range(20)])
    assert people(page=2) == (21, 2, ["p20"])
    assert people(page=3) == (21, 2, [])
    assert people(search="2 ZOE") == (3, 1, ["p2", "p12", "p20"])
    assert people(search="nobody") == (0, 0, [])


def test_queries_do_not_grow_with_the_people():
    def queries(size):
        api, draft = client(), everyone_differs(size)
        with CaptureQueriesContext(connection) as made:
            for route in ("difference", "retimed"):
                assert api.get(f"/api/rosters/{draft.pk}/{route}/").status_code == 200
        return len(made)

    assert queries(2) == queries(30)


def retimed(roster):
    return client().get(f"/api/rosters/{roster.pk}/retimed/").json()


def test_a_moved_shift_is_flagged_until_its_draft_is_published():
    told = published(week(), rows("ann D 1", "bob N 1"))
    assert retimed(told) == []

    period = import_plan(week(shifts=(replace(DAY, end=17 * 60), NIGHT)))
    [moved] = retimed(told)
    assert (moved["activity"], moved["date"], moved["people"]) == ("D", "2027-03-01", 1)
    assert (moved["told"]["end"], moved["now"]["end"]) == (
        "2027-03-01T16:00:00+08:00",
        "2027-03-01T17:00:00+08:00",
    )
    assert retimed(publish(period.current_roster(), by=None)) == []


def test_a_moved_flight_is_flagged_once_even_if_one_of_its_crew_has_left():
    legs = out(1, seats=2), home(2, seats=2)
    told = published(schedule(1, *legs), flying("ann", *legs) + flying("bob", *legs))
    import_plan(schedule(1, legs[0], home(2, 17, seats=2), people=CREW[1:]))

    [moved] = retimed(told)
    assert (moved["activity"], moved["origin"], moved["people"]) == ("X2", "NRT", 2)
    assert moved["now"] == {
        "start": "2027-03-02T18:00:00+09:00",
        "end": "2027-03-02T20:00:00+08:00",
        "destination": "TPE",
    }
