import datetime as dt
from dataclasses import replace

import pytest
from rest_framework.test import APIClient

from rosterweb.accounts.models import User
from solver import Person
from solver.rules import parse_rule
from tests.rosterweb.tower import drafted, published, user
from tests.support.small_airline import FLIGHTS, ROSTER, airline, flight, legs, march

pytestmark = pytest.mark.django_db


def month(person, text="2027-03"):
    api = APIClient()
    api.force_authenticate(User.objects.filter(person__code=person).first() or user("crew", person))
    return api.get("/api/me/roster/", {"month": text}).json()


def numbers(shown):
    """Of each leg, by duty, by trip."""
    return [
        [[shown["flights"][leg["flight"]]["number"] for leg in duty["legs"]] for duty in trip["duties"]]
        for trip in shown["trips"]
    ]


def test_legs_come_as_trips_with_local_times_and_the_others_aboard():
    drafted(airline(), ROSTER)
    assert month("ann")["trips"] == []
    published(airline(), ROSTER)

    shown = month("ann")

    assert numbers(shown) == [[["RW1"], ["RW2"]], [["RW3", "RW3"]], [["RW1"], ["RW2"]]]
    assert [(duty["activity"], duty["colour"]) for duty in shown["duties"]] == [("SBY", 2)]
    home = shown["flights"][3]
    assert (home["origin"], home["aircraft"]) == ("HKG", "B-501")
    assert home["crew"] == [{"id": "di", "name": "Di", "role": "", "deadhead": True}]
    assert shown["flights"][0]["arrival"] == "2027-02-28T18:00:00+09:00"
    # The first leg's 3 hours are February's.
    assert (shown["hours"], month("ann", "2027-02")["hours"]) == (4 + 4 + 2 + 7, 3)


def test_a_trip_that_the_next_period_repeats_is_listed_once():
    published(airline(), ROSTER)
    turn = (flight("RW5", "TPE-HKG", 10, "08:00", 2), flight("RW6", "HKG-TPE", 10, "11:00", 2))
    second = airline(start=march(8), flights=(FLIGHTS[-1], *turn), history=(), demand=())
    published(second, legs("di", "first_officer", "RW2 NRT 8", "RW5 TPE 10", "RW6 HKG 10"))

    assert numbers(month("di"))[1:] == [[["RW1"], ["RW2"]], [["RW5", "RW6"]]]


def test_duties_are_parted_by_the_rest_that_binds_the_person():
    long_rest = parse_rule({"kind": "min_rest", "hours": 20, "ranks": ["first_officer"]})
    published(airline(rules=(long_rest,)), ROSTER)

    # There are 15:30 hours between release and report in Tokyo.
    assert numbers(month("ann"))[-1] == [["RW1"], ["RW2"]]
    assert numbers(month("di"))[-1] == [["RW1", "RW2"]]


def test_a_trip_is_listed_in_the_month_that_its_base_dates_it():
    eve = (flight("RW9", "LAX-NRT", 0, "10:00", 2), flight("RW10", "NRT-LAX", 1, "06:00", 2))
    plan = airline(people=(Person("eve", "Eve", "LAX", "captain"),), flights=eve, history=(), demand=())
    published(plan, legs("eve", "captain", "RW9 LAX 0", "RW10 NRT 1"))

    february, in_march = month("eve", "2027-02"), month("eve")

    assert numbers(february) == numbers(in_march) == [[["RW9", "RW10"]]]
    assert (february["hours"], in_march["hours"]) == (0, 4)


def test_crew_keep_the_published_times_while_a_draft_has_new_ones():
    published(airline(), ROSTER)
    later = tuple(replace(leg, arrival=leg.arrival + dt.timedelta(minutes=5)) for leg in FLIGHTS)
    drafted(airline(flights=later), ROSTER)

    assert month("cy")["flights"][0]["arrival"] == "2027-03-02T19:00:00-08:00"
