"""Unpaid breaks: not credited and not work, but duty all the same."""

import datetime as dt

import pytest

from solver import Assignment, check, read_plan
from tests.solver.engines.lowering import engines_accept
from tests.solver.formats.files import message_of, plan_folder
from tests.solver.small_plans import line, plan_of, shift

LUNCH = ((12 * 60, 13 * 60),)
DAY = shift("D", 8, 17, breaks=LUNCH)


@pytest.mark.parametrize(("hours", "credit"), [(None, 8), (9.5, 9.5)])
def test_a_break_comes_off_the_credit_unless_that_is_stated(hours, credit):
    plan = plan_of(shifts=[shift("D", 8, 17, breaks=LUNCH, hours=hours)])

    assert check(plan, line("D")).totals["A"].hours == credit


@pytest.mark.parametrize(
    ("rule", "actual"),
    [
        ({"kind": "max_rolling_hours", "hours": 8, "window": 24}, None),
        ({"kind": "max_rolling_hours", "hours": 8, "window": 24, "measure": "duty"}, 9),
        # The four hours before lunch, and the four after it.
        ({"kind": "max_rolling_hours", "hours": 4, "window": 5}, None),
        ({"kind": "max_rolling_hours", "hours": 4, "window": 5.5}, 4.5),
        ({"kind": "max_hours", "hours": 8}, None),
        ({"kind": "max_hours", "hours": 8, "measure": "duty"}, 9),
        ({"kind": "duty_limits", "duty_hours": 8}, 9),
        ({"kind": "min_rest", "hours": 11}, None),
        ({"kind": "max_fatigue", "model": "reservoir", "rise": 5, "fall": 1, "limit": 23}, 5 * 8 - 16),
    ],
)
def test_what_a_break_does_to_each_limit(rule, actual):
    plan = plan_of(shifts=[DAY], rules=[rule])

    assert [found.actual for found in check(plan, line("D")).violations] == ([actual] if actual else [])
    assert engines_accept(plan, line("D")) == (actual is None)


def test_a_break_does_not_lower_the_work_history_score():
    scores = {
        check(plan_of(shifts=[s]), line("DD")).totals["A"].peak_fatigue for s in (DAY, shift("D", 8, 17))
    }

    assert len(scores) == 1


@pytest.mark.parametrize(
    ("start", "pause", "credit"),
    [
        # Clocks go back at 02:00, so the night is 9 h and a break from 00:30 to 02:30 is 3 h.
        (dt.date(2026, 10, 31), (24.5, 26.5), 6),
        # Clocks skip from 02:00 to 03:00, so the night is 7 h and this break never comes.
        (dt.date(2027, 3, 13), (26, 27), 7),
    ],
)
def test_a_break_follows_the_wall_clock(start, pause, credit):
    night = shift("N", 22, 30, breaks=(tuple(round(hour * 60) for hour in pause),))
    plan = plan_of(shifts=[night], start=start, timezone="America/Chicago")

    assert check(plan, [Assignment("A", "N", start)]).totals["A"].hours == credit


def with_breaks(root, cell):
    return plan_folder(root, shifts=f"id,start,end,breaks\nD,22:00,06:00,{cell}\n")


@pytest.mark.parametrize(
    ("cell", "hours"),
    [
        ("23:30-00:30", [(23.5, 24.5)]),
        ("03:00 - 03:30;22:00-22:15", [(22, 22.25), (27, 27.5)]),
        ("05:00+1-06:00+1", [(29, 30)]),
        ("２３：００～２４：００", [(23, 24)]),
    ],
)
def test_a_break_is_read_onto_the_day_on_which_it_falls(tmp_path, cell, hours):
    (night,) = read_plan(with_breaks(tmp_path, cell)).shifts

    assert [(begins / 60, ends / 60) for begins, ends in night.breaks] == hours


@pytest.mark.parametrize(
    ("cell", "cause"),
    [
        ("30", "is not a list of times"),
        ("02:00-", "is not a list of times"),
        ("02:00-late", '"late" is not a time'),
        ("05:30-06:30", "must lie inside the shift"),
        ("03:00-02:00", "must lie inside the shift"),
        ("02:00-02:00", "must lie inside the shift"),
        ("01:00-02:00;01:30-03:00", "in order and apart"),
    ],
)
def test_a_break_that_makes_no_sense_is_refused(tmp_path, cell, cause):
    place, _, said = message_of(with_breaks(tmp_path, cell)).partition(": ")

    assert place == "shifts.csv, row 2, column breaks"
    assert cause in said
