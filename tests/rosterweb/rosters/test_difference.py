from dataclasses import replace

import pytest

from rosterweb.rosters.difference import Difference, difference_of
from tests.rosterweb.tower import DAY, NIGHT, drafted, march, published, rows, week

pytestmark = pytest.mark.django_db


@pytest.mark.parametrize(
    ("duties", "expected"),
    [
        (("bob D 3", "ann D 1"), Difference(0, 0, 0)),
        (("ann N 1", "bob D 3"), Difference(1, 1, 1)),
        (("ann D 1", "cy D 3"), Difference(2, 2, 0)),
        (("ann D 2", "bob D 3", "ann D 5"), Difference(3, 1, 2)),
    ],
)
def test_changes_are_counted_in_each_persons_days(duties, expected):
    published(week(), rows("ann D 1", "bob D 3"))

    assert difference_of(drafted(week(), rows(*duties)), today=march(3)) == expected


def test_a_duty_at_new_times_has_changed():
    published(week(), rows("ann D 1", "bob N 3"))
    draft = drafted(week(shifts=(replace(DAY, start=7 * 60), NIGHT)), rows("ann D 1", "bob N 3"))

    assert difference_of(draft, today=march(1)) == Difference(1, 1, 0)
