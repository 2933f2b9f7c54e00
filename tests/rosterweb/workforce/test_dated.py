import random

import pytest

from rosterweb.workforce.dated import Span
from rosterweb.workforce.models import Absence, Person, Unit
from tests.rosterweb.tower import march

pytestmark = pytest.mark.django_db


@pytest.fixture
def leave():
    person = Person.objects.create(unit=Unit.objects.create(name="Tower", timezone="UTC"), code="ann")
    return lambda kind: Absence(person=person, first_day=march(1), last_day=march(1), kind=kind)


def test_revising_a_span_changes_its_days_and_no_others(leave):
    rng = random.Random(1)
    expected = {day: [] for day in range(1, 10)}
    for _ in range(40):
        first, until = sorted(rng.sample(range(1, 11), 2))
        kinds = sorted(rng.choices("abc", k=rng.randint(0, 3)))
        Absence.objects.revise(Span(march(first), None if until == 10 else march(until)), map(leave, kinds))

        expected |= dict.fromkeys(range(first, until), kinds)
        stored = {day: sorted(row.kind for row in Absence.objects.in_force(march(day))) for day in expected}
        assert stored == expected


def test_a_row_that_is_still_wanted_is_kept(leave):
    Absence.objects.revise(Span(march(1)), [leave("a")])
    first = Absence.objects.get()

    Absence.objects.revise(Span(march(8)), [leave("a"), leave("b")])

    assert Absence.objects.get(kind="a", since=march(1), until=None) == first
