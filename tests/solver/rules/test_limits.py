"""Each rule on both sides of its limit, as the checker judges it and as the engines' tables do."""

import datetime as dt

import pytest

from solver import Assignment, check
from tests.solver.engines.lowering import engines_accept
from tests.solver.small_plans import day, history, line, plan_of, shift

RESERVOIR = {"kind": "max_fatigue", "model": "reservoir", "rise": 5, "fall": 1}
POINTS = {
    "kind": "max_fatigue",
    "model": "points",
    "points": {"E": 1, "N": 3, "T": 4},
    "day_off": -2,
    "days": 3,
}
IN_24 = {"kind": "max_rolling_hours", "window": 24}

# rule, history, line, and each violation's (first day, actual value)
CASES = [
    ({"kind": "one_shift_per_day"}, "", "T.E", []),
    ({"kind": "one_shift_per_day"}, "", "TN", [(1, 2)]),
    ({"kind": "one_shift_per_day"}, "T", "N", [(0, 2)]),
    ({"kind": "one_shift_per_day"}, "TN", "", []),
    # Late ends at 22:00 and early starts at 06:00.
    ({"kind": "min_rest", "hours": 8}, "", "LE", []),
    ({"kind": "min_rest", "hours": "8:01"}, "", "LE", [(0, 8)]),
    ({"kind": "min_rest", "hours": 11}, "", "NE", [(0, 0)]),
    ({"kind": "min_rest", "hours": 11}, "L", "E", [(-1, 8)]),
    ({"kind": "min_rest", "hours": 11}, "LE", "E", []),
    ({"kind": "min_rest", "hours": 8, "after_fdp_over": [{"fdp": 1, "hours": 20}]}, "", "LE", []),
    # Monday 14:00 to Wednesday 06:00 is 40 h, and the 3 days to Wednesday 14:00 hold nothing longer.
    ({"kind": "weekly_rest", "hours": 40, "days": 3}, "", "E.E", []),
    ({"kind": "weekly_rest", "hours": "40:01", "days": 3}, "", "E.E", [(-1, 40)]),
    # The 3 days to Wednesday 14:00 open on Sunday 14:00, which cuts the rest before Monday to 16 h.
    ({"kind": "weekly_rest", "hours": 17, "days": 3}, "", "EEE", [(-1, 16)]),
    ({"kind": "weekly_rest", "hours": 17, "days": 3}, "EE", "E", [(-3, 16)]),
    ({"kind": "max_hours", "hours": 18}, "EE", "E.T", []),
    ({"kind": "max_hours", "hours": "17:59"}, "", "E.T", [(0, 18)]),
    ({"kind": "max_hours", "hours": 41, "measure": "duty"}, "", "E.T", [(0, 42)]),
    ({"kind": "max_hours", "hours": 0, "measure": "block"}, "", "E.T", []),
    ({"kind": "max_hours", "hours": 16, "days": 3}, "", "EE.EE", []),
    ({"kind": "max_hours", "hours": 16, "days": 4}, "", "EE.E", [(0, 24)]),
    ({"kind": "max_hours", "hours": 16, "days": 3}, "EE", "E", [(-2, 24)]),
    ({"kind": "max_hours", "hours": 8, "days": 3}, "EE", "..E", []),
    ({"kind": "min_hours", "hours": 16}, "", "E.E", []),
    ({"kind": "min_hours", "hours": 16}, "E", "E", [(0, 8)]),
    ({"kind": "min_hours", "hours": 8, "days": 4}, "", "...E", []),
    ({"kind": "min_hours", "hours": 8, "days": 4}, "", "..E", [(3, 0)]),
    ({"kind": "min_hours", "hours": 8, "days": 8}, "", "", []),
    ({"kind": "max_shifts", "count": 2}, "", "EC", []),
    ({"kind": "max_shifts", "count": 2}, "", "ECL", [(0, 3)]),
    ({"kind": "max_shifts", "count": 1, "shifts": ["E", "N"]}, "", "ELL", []),
    ({"kind": "max_shifts", "count": 1, "shifts": ["E", "N"]}, "", "ELN", [(0, 2)]),
    ({"kind": "min_shifts", "count": 1, "shifts": ["C"]}, "", "C", []),
    ({"kind": "min_shifts", "count": 1, "shifts": ["C"]}, "", "E", [(0, 0)]),
    ({"kind": "min_days_off", "count": 4}, "", "T.N", []),
    ({"kind": "min_days_off", "count": 5}, "", "T.N", [(0, 4)]),
    ({"kind": "min_days_off", "count": 6}, "T", "..E", [(0, 5)]),
    ({"kind": "min_days_off", "count": 6}, "", "......T", []),
    ({"kind": "max_weekends", "count": 1}, "EE", ".....EE", []),
    ({"kind": "max_weekends", "count": 0}, "", "....N", []),
    ({"kind": "max_weekends", "count": 0}, "", "....T", [(5, 1)]),
    ({"kind": "max_consecutive_days", "count": 3}, "", "ET..EEE", []),
    ({"kind": "max_consecutive_days", "count": 3}, "", "ET.E", [(0, 4)]),
    ({"kind": "max_consecutive_days", "count": 3}, "EE", "EE", [(-2, 4)]),
    ({"kind": "max_consecutive_days", "count": 3}, "EEEE", ".E", []),
    ({"kind": "max_consecutive_days", "count": 2}, "", ".....ET", [(5, 3)]),
    ({"kind": "max_consecutive_nights", "count": 2}, "", "NNLNN", []),
    ({"kind": "max_consecutive_nights", "count": 2}, "N", "NN", [(-1, 3)]),
    ({"kind": "min_consecutive_days", "count": 2}, "", "E.EE..E", []),
    ({"kind": "min_consecutive_days", "count": 2}, "", "..E", [(2, 1)]),
    ({"kind": "min_consecutive_days", "count": 2}, "E.E", "E", []),
    ({"kind": "min_consecutive_days", "count": 2}, "E.E", "", []),
    ({"kind": "min_consecutive_days", "count": 2}, "E.", "E", [(0, 1)]),
    ({"kind": "min_consecutive_days", "count": 3}, "E", "E", []),
    ({"kind": "min_consecutive_days_off", "count": 2}, "", ".E..EE.", []),
    ({"kind": "min_consecutive_days_off", "count": 2}, "", "E.E", [(1, 1)]),
    ({"kind": "min_consecutive_days_off", "count": 2}, "E", ".E", [(0, 1)]),
    ({"kind": "min_consecutive_days_off", "count": 2}, "E.", "E", []),
    ({"kind": "forbidden_sequence", "first": "L", "then": ["E"]}, "", "EL.ELL", []),
    ({"kind": "forbidden_sequence", "first": "L", "then": ["E"]}, "", ".LE", [(1, None)]),
    ({"kind": "forbidden_sequence", "first": "L", "then": ["E"]}, "L", "E", [(-1, None)]),
    ({"kind": "duty_limits", "duty_hours": 34, "fdp_hours": 1, "legs": 0}, "", "T", []),
    ({"kind": "duty_limits", "duty_hours": "33:59"}, "T.", "T", [(0, 34)]),
    ({"kind": "trip_limits", "hours": 1}, "", "T", []),
    # A day of 8 h adds 5 x 8 - 16 = 24, and a day off takes 24 away.
    (RESERVOIR | {"limit": 48}, "", "EE.E", []),
    (RESERVOIR | {"limit": 47.9}, "", "EE", [(1, 48)]),
    (RESERVOIR | {"limit": 48}, "", "...EEE", [(5, 72)]),
    (RESERVOIR | {"limit": 48}, "EE", "E", [(0, 72)]),
    (RESERVOIR | {"limit": 48}, "EEE", "", []),
    (POINTS | {"limit": 7}, "", "ENN", []),
    (POINTS | {"limit": 6.9}, "", "ENN", [(2, 7)]),
    # The day before the first known duty is a day off: -2 + 3 + 3. A late shift scores nothing.
    (POINTS | {"limit": 4}, "", "NN.N", []),
    (POINTS | {"limit": 4}, "", "NNL", [(2, 6)]),
    (POINTS | {"limit": 6}, "NN", "E", [(0, 7)]),
    (POINTS | {"limit": 3}, "NNN", "", []),
    # A trip's second day is no day off.
    (POINTS | {"limit": 4}, "", "ET", [(2, 5)]),
    # The 24 h to Tuesday 14:00 hold all of Monday's late shift; those to Tuesday 22:00, none of it.
    (IN_24 | {"hours": 8}, "", "EEELL", []),
    (IN_24 | {"hours": 16}, "", "LE", []),
    (IN_24 | {"hours": "15:59"}, "", "LE", [(0, 16)]),
    # The 24 h to Tuesday 14:00 open three hours before Monday's course ends.
    (IN_24 | {"hours": 11}, "", "CE", []),
    (IN_24 | {"hours": 10}, "", "CE", [(0, 11)]),
    (IN_24 | {"hours": 10}, "C", "E", [(-1, 11)]),
    (IN_24 | {"hours": 8}, "LN", "", []),
    (IN_24 | {"hours": 8}, "T", "..E", []),
    (IN_24 | {"hours": 23}, "", "T", [(0, 24)]),
    ({"kind": "max_shifts", "count": 0, "people": ["B"]}, "", "E", []),
    ({"kind": "max_shifts", "count": 0, "people": ["A"]}, "", "E", [(0, 1)]),
]


@pytest.mark.parametrize(("rule", "before", "pattern", "expected"), CASES)
def test_a_rule_holds_up_to_exactly_its_limit(rule, before, pattern, expected):
    plan = plan_of(people="AB" if "people" in rule else "A", rules=[rule], history=history(before))

    found = [(v.kind, v.date, v.actual) for v in check(plan, line(pattern)).violations]

    assert found == [(rule["kind"], day(first), actual) for first, actual in expected]
    assert engines_accept(plan, line(pattern)) == (not expected)


@pytest.mark.parametrize(("start", "hours"), [(dt.date(2026, 10, 31), 9), (dt.date(2027, 3, 13), 7)])
def test_a_night_over_a_clock_change_counts_the_time_that_passes(start, hours):
    night = [Assignment("A", "N", start)]
    plan = plan_of(start=start, timezone="America/Chicago", rules=[{"kind": "max_hours", "hours": 8}])

    report = check(plan, night)

    assert report.totals["A"].hours == hours
    assert report.legal == engines_accept(plan, night) == (hours <= 8)


def test_rest_counts_from_the_duty_that_ends_last():
    shifts = [shift("T", 0, 47, days=2), shift("E", 6, 14)]
    plan = plan_of(shifts=shifts, rules=[{"kind": "min_rest", "hours": 8}], history=history("TE"))

    assert [v.actual for v in check(plan, line("E")).violations] == [7]
