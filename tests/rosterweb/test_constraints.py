"""What the database itself refuses, whatever code writes to it."""

import pytest
from django.db import IntegrityError
from django.db.models import F, ProtectedError

from rosterweb.accounts.models import User
from rosterweb.operations.models import Demand, ShiftDefinition
from rosterweb.rosters.models import Assignment, Period, Roster, Waiver
from rosterweb.workforce.models import Absence, Employment, Person
from tests.rosterweb.tower import drafted, march, published, rows, user, week

pytestmark = pytest.mark.django_db

FORBIDDEN = {
    "periods sharing a day": lambda r: Period.objects.create(
        unit=r.period.unit, start=march(7), end=march(9)
    ),
    "a period ending before it starts": lambda r: Period.objects.update(end=march(0)),
    "a second draft": lambda r: Roster.objects.create(period=r.period, version=9),
    "a second published version": lambda r: Roster.objects.update(
        state="published", published_at=r.created_at
    ),
    "a repeated version": lambda r: Roster.objects.update(version=1),
    "published at no time": lambda r: Roster.objects.update(published_at=None),
    "a repeated person": lambda r: Person.objects.create(unit=r.period.unit, code="ann"),
    "two current employments": lambda r: Employment.objects.create(person=Person.objects.first()),
    "an empty span": lambda r: Employment.objects.update(until=F("since")),
    "leave ending before it starts": lambda r: Absence.objects.create(
        person=Person.objects.first(), first_day=march(2), last_day=march(1)
    ),
    "a shift of no length": lambda r: ShiftDefinition.objects.update(end=F("start")),
    "demand by both date and weekday": lambda r: Demand.objects.update(date=march(1), weekday=0),
    "an eighth weekday": lambda r: Demand.objects.update(weekday=7),
    "a negative cost beside an empty one": lambda r: Demand.objects.update(over_cost=-1),
    "a flight duty on a shift": lambda r: Assignment.objects.update(kind="flight"),
    "a waiver without a reason": lambda r: Waiver.objects.create(roster=r, key="k", by=user()),
    "crew who may waive": lambda r: User.objects.create(username="x", role="crew", may_waive=True),
    "an unknown role": lambda r: User.objects.create(username="x", role="root"),
}


@pytest.fixture
def draft():
    published(week(), rows("ann D 1"))
    return drafted(week(), rows("bob D 1"))


@pytest.mark.parametrize("write", FORBIDDEN.values(), ids=FORBIDDEN)
def test_the_database_refuses(draft, write):
    with pytest.raises(IntegrityError):
        write(draft)


def test_periods_may_touch(draft):
    assert Period.objects.create(unit=draft.period.unit, start=march(8), end=march(8)).days == 1


def test_a_person_cannot_be_deleted(draft):
    with pytest.raises(ProtectedError):
        Person.objects.get(code="cy").delete()
