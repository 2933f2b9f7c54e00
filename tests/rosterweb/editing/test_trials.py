import pytest

from rosterweb.rosters.models import Roster
from solver import Kind
from tests.rosterweb.airline import flying, home, out, schedule
from tests.rosterweb.editing.desk import Scheduler, as_json
from tests.rosterweb.tower import drafted, march, published, rows, week

pytestmark = pytest.mark.django_db


def test_each_trial_is_judged_alone_by_what_it_adds_and_nothing_is_changed():
    desk = Scheduler(drafted(week(), rows("ann D 2", "bob N 1", "cy N 4", "cy D 5")))
    edits = [
        {"remove": as_json(rows("ann D 2")), "add": as_json(rows(f"{person} D 2"))}
        for person in ("bob", "cy", "dee")
    ]

    tired, free, unknown = desk.post("trials", edits=edits).json()

    assert [(v["person"], v["actual"]) for v in tired["violations"]] == [("bob", 2)]
    # Cy's short rest on the 5th is there already.
    assert (tired["legal"], free["legal"], unknown["legal"]) == (False, True, False)
    assert 'nobody in the plan has the id "dee"' in unknown["refusal"]
    assert Roster.objects.get().revision == 1


def test_whoever_would_break_a_later_published_period_is_no_candidate():
    first = drafted(week(), rows("ann D 1"))
    published(week(2), rows("bob D 8"))

    found = Scheduler(first).get("candidates", date=march(7), shift="N")

    assert [(c["person"], c["effects"]["hours_range"]) for c in found["candidates"]] == [
        ("cy", 0),
        ("ann", 8),
    ]
    [reason] = found["reasons"]
    assert (reason["people"], "later period" in reason["message"]) == (["bob"], True)


def best_for(plan, roster, leg):
    desk = Scheduler(drafted(plan, roster))
    return desk.get("candidates", date=leg.date, shift=leg.activity, role="cabin", origin=leg.origin)[
        "candidates"
    ][0]


def test_a_seat_on_a_leg_comes_with_the_whole_trip_that_its_crew_fly():
    legs = out(2, seats=2), home(3, seats=2)
    roster = flying("ann", *legs)

    # The tightest trip would deadhead home on the 2nd, and leave the 3rd open.
    best = best_for(schedule(1, *legs, home(2, seats=0)), roster, roster[0])

    assert best["add"] == as_json(flying("bob", *legs))
    # 32 h away at 10, and one night at 1,000.
    assert best["effects"] == {"open_seats": -2, "cost": 1320}


def test_someone_who_deadheads_on_the_leg_is_offered_it_instead():
    legs = out(2), home(2)
    roster = flying("ann", legs[0]) + flying("ann", legs[1], kind=Kind.DEADHEAD)

    best = best_for(schedule(1, *legs), roster, roster[1])

    assert (best["remove"], best["add"]) == (as_json(roster[1:]), as_json(flying("ann", legs[1])))
    assert best["effects"] == {"open_seats": -1, "cost": -500}
