from dataclasses import replace

import pytest

from rosterweb.rosters.difference import difference_of
from rosterweb.rosters.services import store_draft
from solver import Kind
from tests.rosterweb.airline import flying, home, out, schedule
from tests.rosterweb.tower import DAY, NIGHT, drafted, march, published, rows, week

pytestmark = pytest.mark.django_db


def days(difference):
    return [(line.person, day.date.day, day.old, day.new) for line in difference.lines for day in line.days]


def test_changes_are_counted_in_each_persons_days():
    old = published(week(), rows("ann D 1", "bob D 3"))

    def counts(*duties):
        difference = difference_of(old, store_draft(old.period, rows(*duties), by=None))
        return difference.duties(), len(difference.lines), difference.duties(before=march(3))

    assert counts("bob D 3", "ann D 1") == (0, 0, 0)
    assert counts("ann N 1", "bob D 3") == (1, 1, 1)
    assert counts("ann D 1", "cy D 3") == (2, 2, 0)
    assert counts("ann D 2", "bob D 3", "ann D 5") == (3, 1, 2)


def test_a_duty_at_new_times_has_changed():
    old = published(week(), rows("ann D 1", "bob N 3"))
    draft = drafted(week(shifts=(replace(DAY, start=7 * 60), NIGHT)), rows("ann D 1", "bob N 3"))

    [(person, day, [was], [now])] = days(difference_of(old, draft))
    assert (person, day) == ("ann", 1)
    assert (was.start, now.start) == ("2027-03-01T08:00:00+08:00", "2027-03-01T07:00:00+08:00")


def test_a_new_role_or_squad_is_a_change():
    old = published(week(), rows("ann D 1"))
    draft = store_draft(old.period, (replace(rows("ann D 1")[0], role="member", squad="2"),), by=None)

    [(_, _, [was], [now])] = days(difference_of(old, draft))
    assert [(told.shift, told.role, told.squad) for told in (was, now)] == [
        ("D", "", ""),
        ("D", "member", "2"),
    ]


def test_a_trip_changes_as_one_duty():
    legs = out(1), home(2)
    old = published(schedule(1, *legs), flying("ann", *legs))
    draft = store_draft(old.period, flying("bob", *legs), by=None)

    difference = difference_of(old, draft)
    [trip] = difference.lines[0].days[0].old
    assert days(difference) == [("ann", 1, [trip], []), ("bob", 1, [], [trip])]
    assert [leg.number for leg in trip.legs] == ["X1", "X2"]
    assert difference.duties() == 2

    riding_home = flying("ann", legs[0]) + flying("ann", legs[1], kind=Kind.DEADHEAD)
    [(_, _, _, [now])] = days(difference_of(old, store_draft(old.period, riding_home, by=None)))
    assert [leg.deadhead for leg in now.legs] == [False, True]


def test_a_retimed_leg_shows_its_whole_trip_at_both_times():
    old = published(schedule(1, out(1), home(2)), flying("ann", out(1), home(2)))
    draft = drafted(schedule(1, out(1), home(2, 17)), flying("ann", out(1), home(2)))

    [(_, _, [was], [now])] = days(difference_of(old, draft))
    assert was.legs[0] == now.legs[0]
    assert [trip.legs[1].departure for trip in (was, now)] == [
        "2027-03-02T16:00:00+09:00",
        "2027-03-02T18:00:00+09:00",
    ]


def test_someone_who_has_left_is_still_named():
    old = published(week(), rows("cy D 1"))
    draft = drafted(week(people=week().people[:2]), ())

    assert [line.name for line in difference_of(old, draft).lines] == ["Cy"]
