"""The built plans keep the studies' facts, and the bounds on record follow from them."""

import math
from collections import Counter

import pytest

from benchmarks import plans
from benchmarks.cli import main
from benchmarks.references import reference_of
from solver import check, read_plan
from solver.plan.duties import calendar_of


@pytest.fixture(scope="module")
def built():
    return plans.build()


def minutes_of_work(plan):
    credit = {s.id: s.end - s.start if s.hours is None else round(s.hours * 60) for s in plan.shifts}
    return sum(credit[row.shift] * row.count for row in plan.demand) * plan.days


def test_build_writes_the_same_plans_every_time(built, tmp_path):
    assert main(["build", str(tmp_path)]) == 0
    assert {folder.name: read_plan(folder) for folder in tmp_path.iterdir()} == built


def test_the_controllers_have_the_studys_shifts(built):
    plan = built["controllers-week"]
    assert Counter(person.rank for person in plan.people) == {"supervisor": 20, "controller": 40}
    assert [row.count for row in plan.demand] == [1, 1, 5, 7, 2, 1, 2, 7, 1]
    assert minutes_of_work(plan) == 7 * 60 * (11 + 13 + 5 * 12 + 7 * 11 + 2 * 12 + 10 + 2 * 12 + 7 * 13 + 11)


def test_the_controllers_history_forces_no_violation(built):
    plan = built["controllers-month"]
    assert (len(plan.history), len(plan.absences), len(plan.requests)) == (120, 15, 240)
    assert check(plan, ()).legal


@pytest.mark.parametrize("pilots", [52, 29])
def test_the_pilots_hours_cannot_be_equal(built, pilots):
    plan = built[f"pilots-{pilots}"]
    step = math.gcd(*(round(trip.hours * 60) for trip in plan.shifts))
    assert minutes_of_work(plan) == 3425 * 60
    assert minutes_of_work(plan) // step % len(plan.people)
    assert reference_of(f"pilots-{pilots}").bound == {"hours_range": pytest.approx(step / 60, abs=1e-6)}


def test_too_few_pilots_must_leave_seats_open(built):
    plan = built["pilots-26"]
    unflown = minutes_of_work(plan) / 60 - len(plan.people) * 120
    fewest = math.ceil(unflown / max(trip.hours for trip in plan.shifts))
    assert reference_of("pilots-26").bound == {"open_seats": fewest}


def test_the_maintenance_floor_follows_from_the_demand(built):
    plan = built["maintenance-700"]
    seats = Counter()
    for row in plan.demand:
        seats[row.day] += row.count * row.squad
    assert len(plan.people) == 700
    assert seats.total() / 5 == reference_of("maintenance-700").bound["headcount"] == 392
    assert max(seats.values()) < 392


def test_scaling_multiplies_people_demand_and_time(built):
    scaled = plans.build(3)
    for name, plan in built.items():
        large = scaled[f"{name}-x3"]
        assert Counter(p.rank for p in large.people) == Counter(p.rank for p in plan.people * 3)
        assert [row.count for row in large.demand] == [row.count * 3 for row in plan.demand]
        assert reference_of(f"{name}-x3").seconds == 3 * reference_of(name).seconds
    assert reference_of("maintenance-700-x3").bound == {}


def test_the_airline_is_as_large_as_the_manual_says(tmp_path):
    assert main(["build-airline", str(tmp_path)]) == 0
    for name, size in {"airline-cabin": (3495, 5, 56, 4265), "airline-pilots": (317, 3, 20, 1749)}.items():
        plan = read_plan(tmp_path / name)
        bases, aircraft = (
            {person.base for person in plan.people},
            {flight.aircraft for flight in plan.flights},
        )
        in_month = sum(leg.departure < calendar_of(plan).minute(plan.days) for leg in plan.timetable.legs)
        assert (len(plan.people), len(bases), len(aircraft), in_month) == size
