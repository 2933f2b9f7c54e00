import datetime as dt
import random
from collections import Counter
from dataclasses import replace

import pytest
from django.apps import apps

import solver
from rosterweb.refusals import Refusal
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.models import Period
from rosterweb.rosters.review import review
from rosterweb.rosters.snapshot import plan_of, rows_of
from rosterweb.workforce import models as stored
from solver import Absence, Balance, Certification, Demand, Kind, Person, Request, Weekday, Workload
from solver.objectives import parse_objective
from tests.rosterweb.tower import ANN, BOB, CY, DAY, NIGHT, drafted, march, published, rest, rows, week
from tests.solver.random_plans import random_plan

pytestmark = pytest.mark.django_db

FULL = {
    "people": (
        replace(ANN, qualifications=frozenset({"radar"}), skill=2, hourly_cost=9.5),
        replace(BOB, contract_share=0.6),
        CY,
    ),
    "shifts": (replace(DAY, breaks=((720, 750),)), NIGHT),
    "balances": (Balance("bob", "nights", 31), Balance("ann", "credit", 100.5, 98)),
    "demand": (Demand(None, "D", 2), Demand(Weekday.MON, "D", 1, over_cost=0), Demand(march(3), "D", 0)),
    "certifications": (Certification("bob", "radar", None, march(20)),),
    "absences": (Absence("cy", march(6), march(9), "leave", paid=True),),
    "requests": (Request("ann", march(2), "off", "N", 3),),
    "workload": (Workload(Weekday.SUN, 6, 2, "radar"),),
    "history": rows("ann N 0"),
    "pins": rows("bob D 2"),
    "currency": "TWD",
}
EVERYTHING_CHANGED = {
    "people": (replace(ANN, rank="trainee", base="KHH"), BOB, Person("dee")),
    "shifts": (replace(DAY, start=6 * 60),),
    "demand": (Demand(None, "D", 3),),
    "rules": (rest(20),),
    "objectives": (parse_objective({"kind": "cost"}),),
    "absences": (Absence("ann", march(1), march(30)),),
    "requests": (Request("bob", march(2), "on"),),
    "costs": solver.Costs(hotel_per_night=5),
    "currency": "TWD",
}


def row_counts():
    return {model: model.objects.count() for model in apps.get_models() if model.__name__ != "Change"}


def utc(day, hour):
    return dt.datetime(2027, 3, day, hour, tzinfo=dt.UTC)


def flying_week(number, *flights, **changes):
    airports = (solver.Airport("TPE", "Asia/Taipei"), solver.Airport("NRT", "Asia/Tokyo"))
    return week(number, **{"shifts": (), "demand": (), "airports": airports, "flights": flights} | changes)


def test_a_stored_plan_is_the_plan_that_was_imported():
    assert plan_of(import_plan(week(**FULL))) == week(**FULL)


@pytest.mark.parametrize("seed", range(12))
def test_a_random_plan_comes_back_with_the_same_rows(seed):
    plan = random_plan(random.Random(seed), people=4, days=7, shifts=3)

    back = plan_of(import_plan(plan))

    unordered = ("certifications", "absences", "requests")
    for table in unordered:
        assert Counter(getattr(back, table)) == Counter(getattr(plan, table))
    assert replace(back, **{table: getattr(plan, table) for table in unordered}) == plan


def test_flights_are_stored_once_and_each_period_keeps_its_own():
    out = solver.Flight("X1", "TPE", "NRT", utc(6, 23), utc(7, 2), (("captain", 1), ("cabin", 4)))
    home = solver.Flight("X2", "NRT", "TPE", utc(8, 1), utc(8, 5), (("captain", 1),))
    later = replace(out, departure=utc(9, 1), arrival=utc(9, 4))
    # 23:00 UTC on the 6th is already the 7th in Taipei.
    pin = solver.Assignment("ann", "X1", march(7), "captain", Kind.FLIGHT, "TPE")
    costs = solver.Costs(flight_pay=(solver.PayTier(60, 500),))
    first = flying_week(1, out, home, pins=(pin,), costs=costs, flying=solver.Flying(release_minutes=30))

    periods = [import_plan(plan) for plan in (first, flying_week(2, home, later), first)]

    assert plan_of(periods[0]) == first
    assert plan_of(periods[1]).flights == (home, later)
    assert apps.get_model("operations.Flight").objects.count() == 3


def test_importing_twice_makes_no_second_copy():
    first = import_plan(week(**FULL), roster=rows("ann D 3"))
    before = row_counts()

    assert import_plan(week(**FULL), roster=rows("ann D 3")) == first
    assert row_counts() == before
    assert first.rosters.get().revision == 1


def test_a_changed_plan_updates_its_period():
    period = import_plan(week(**FULL))
    assert import_plan(week(**EVERYTHING_CHANGED)) == period
    assert plan_of(period) == week(**EVERYTHING_CHANGED)


@pytest.mark.parametrize("order", [(1, 2, 3), (3, 2, 1), (1, 3, 2), (3, 1, 2)])
def test_importing_one_period_leaves_the_others_as_they_were(order):
    plans = {1: week(1, **FULL), 2: week(2, **EVERYTHING_CHANGED), 3: week(3, **FULL | {"pins": ()})}

    periods = {number: import_plan(plans[number]).pk for number in order}

    for number, plan in plans.items():
        back = plan_of(Period.objects.get(pk=periods[number]))
        assert set(back.people) == set(plan.people)
        assert set(back.shifts) == set(plan.shifts)
        assert replace(back, people=plan.people, shifts=plan.shifts) == plan


def test_someone_gone_from_the_plan_is_retired_and_their_duties_become_open_seats():
    leave = (Absence("cy", march(13), march(14), "leave"),)
    first = published(week(1), rows("cy D 1"))
    second = published(week(2, absences=leave), rows("cy D 8", "ann D 9"))

    import_plan(week(2, people=(ANN, BOB)))

    cy = stored.Person.objects.get(code="cy")
    assert (cy.retired_on, cy.absences.count()) == (march(8), 1)
    assert review(first).findings == []
    assert rows_of(second) == rows("cy D 8", "ann D 9")
    draft = second.period.rosters.get(state="draft")
    assert (rows_of(draft), draft.open_seats, draft.based_on) == (rows("ann D 9"), 13, second)


def test_someone_who_returns_is_the_same_person():
    for plan in (week(1), week(2, people=(ANN, BOB)), week(3)):
        import_plan(plan)
    assert stored.Person.objects.get(code="cy").retired_on is None


def test_a_retimed_shift_opens_a_draft_and_leaves_the_published_version_alone():
    roster = published(week(), rows("ann D 1"))

    import_plan(week(shifts=(replace(DAY, end=18 * 60), NIGHT)))

    hours = {version.state: version.assignments.get().hours for version in roster.period.rosters.all()}
    assert hours == {"published": 8, "draft": 10}


def test_a_draft_is_checked_again_when_its_plan_changes():
    draft = drafted(week(), rows("ann D 1", "ann D 2"))

    import_plan(week(rules=(rest(17),), pins=rows("ann D 2")))

    draft.refresh_from_db()
    assert (draft.violations, draft.revision, draft.rule_set.version) == (1, 2, 2)
    assert draft.period.pins.get().date == march(2)


@pytest.mark.parametrize(
    ("plan", "cause"),
    [
        (week(start=march(7)), "2027-03-01 to 2027-03-07, which this plan overlaps.*--unit"),
        (week(days=6), "overlaps"),
        (week(2, timezone="UTC"), 'timezone from "Asia/Taipei" to "UTC".*--unit'),
        (week(2, currency="USD"), "currency"),
        (week(2, airports=(solver.Airport("TPE", "UTC"),)), r"timezone \(TPE\)"),
        (week(name=" "), "name"),
        (week(name="a\0b"), "name"),
    ],
)
def test_a_refused_plan_saves_nothing(plan, cause):
    import_plan(week(currency="TWD", airports=(solver.Airport("TPE", "Asia/Taipei"),)))
    before = row_counts()

    with pytest.raises(Refusal, match=cause):
        import_plan(plan)
    assert row_counts() == before
