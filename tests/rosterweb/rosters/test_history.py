from dataclasses import replace

import pytest

import solver
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.snapshot import plan_of
from solver import Demand, Person
from solver.objectives import parse_objective
from solver.rules import parse_rule
from tests.rosterweb.tower import ANN, BOB, DAY, NIGHT, crowd, drafted, published, rows, week

pytestmark = pytest.mark.django_db


def history(plan):
    return set(plan_of(import_plan(plan)).history)


def test_only_the_published_version_is_history():
    drafted(week(1), rows("cy D 7"))
    assert history(week(2)) == set()

    published(week(1), rows("ann D 7"))
    published(week(1), rows("bob D 7"))
    drafted(week(1), rows("cy D 7"))
    assert history(week(2)) == set(rows("bob D 7"))


def test_imported_history_fills_in_what_no_published_roster_covers():
    published(week(2), rows("ann D 14"))
    imported = rows("ann D 7", "ann D 8", "bob D 14", "new D 14")

    found = history(week(3, people=(ANN, BOB, Person("new")), history=imported))

    assert found == set(rows("ann D 7", "ann D 14", "new D 14"))


def test_an_earlier_periods_imported_history_is_inherited_unless_restated():
    published(week(1, history=rows("ann D -2", "ann D 0")), ())
    assert history(week(2)) == set(rows("ann D -2", "ann D 0"))

    published(week(2, history=rows("bob D -1")), ())
    assert history(week(2, history=rows("bob D -1"))) == set(rows("ann D -2", "bob D -1"))
    assert history(week(3)) == set(rows("ann D -2", "bob D -1"))


def test_history_reaches_as_far_as_the_longest_window():
    published(week(1), rows("ann D 1"))
    quarter = parse_rule({"kind": "max_hours", "hours": 300, "days": 90})

    assert history(week(12)) == set()
    assert history(week(12, rules=(quarter,))) == set(rows("ann D 1"))


@pytest.mark.parametrize("shifts", [(DAY, replace(NIGHT, start=12 * 60, end=20 * 60)), (DAY,)])
def test_history_keeps_its_times_when_its_shift_is_changed_or_removed(shifts):
    published(week(1), rows("ann N 7"))

    plan = plan_of(import_plan(week(2, shifts=shifts, demand=(Demand(None, "D", 1),))))

    # The night really ended at 06:00, and the day starts at 08:00.
    assert [found.actual for found in solver.check(plan, rows("ann D 8")).violations] == [2]
    assert plan_of(import_plan(plan)) == plan


@pytest.mark.parametrize(
    "rule",
    [
        {"kind": "forbidden_sequence", "first": "N", "then": ["N"], "name": "no two nights"},
        {"kind": "max_shifts", "count": 1, "days": 2, "shifts": ["N"]},
        {"kind": "max_fatigue", "model": "points", "points": {"N": 3}, "days": 2, "limit": 5},
    ],
)
def test_rules_that_name_a_shift_still_see_it_as_it_was(rule):
    published(week(1), rows("ann N 7"))
    shifts = (DAY, replace(NIGHT, start=23 * 60))

    plan = plan_of(import_plan(week(2, shifts=shifts, rules=(parse_rule(rule),))))

    assert [found.kind for found in solver.check(plan, rows("ann N 8")).violations] == [rule["kind"]]
    assert plan_of(import_plan(plan)) == plan


def test_a_retimed_shift_is_no_change_of_type():
    published(week(1), rows("ann N 7"))
    changes = (parse_objective({"kind": "shift_changes"}),)

    plan = plan_of(import_plan(week(2, shifts=(DAY, replace(NIGHT, start=23 * 60)), objectives=changes)))

    assert solver.check(plan, rows("ann N 8")).objectives["shift_changes"] == 0
    assert plan_of(import_plan(plan)) == plan


def test_history_keeps_the_breaks_that_it_had():
    published(week(1, shifts=(DAY, replace(NIGHT, hours=8, breaks=((26 * 60, 28 * 60),)))), rows("ann N 7"))
    cap = parse_rule({"kind": "max_rolling_hours", "hours": 8, "window": 24})

    plan = plan_of(import_plan(week(2, rules=(cap,))))

    assert [found.actual for found in solver.check(plan, rows("ann D 8")).violations] == [6 + 8]


@pytest.mark.parametrize("size", [1, 20])
def test_a_snapshot_takes_a_fixed_number_of_queries(size, django_assert_num_queries):
    plan, roster = crowd(size)
    published(replace(plan, demand=(Demand(None, "N", size),)), roster[::2])
    period = import_plan(crowd(size, 2)[0])

    with django_assert_num_queries(21):
        assert len(plan_of(period).history) == size
