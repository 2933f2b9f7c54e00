import math

import pytest

from solver import check
from solver.fatigue.work_history import hourly_scores
from solver.plan.placement import Placement
from tests.solver.engines.lowering import engines_accept
from tests.solver.small_plans import history, line, plan_of, shift

# A control unit's shifts, and the peak that its study prints for the last shift of each week.
TIMES = [(8, 19), (19, 32), (7, 19), (8, 19), (8, 20), (9, 19), (9, 21), (19, 32), (20, 31)]
UNIT = [shift(str(number), *times) for number, times in enumerate(TIMES, 1)]
PUBLISHED = {
    "6..82..": 79, "..38..1": 37, "8.3...4": 23, "38...4.": 28, "..538..": 77,
    "...2.43": 52, "6...8.2": 67, "..3..48": 67, "...4.48": 69, "..2.15.": 45,
}  # fmt: skip


def limited(limit, **more):
    return plan_of(rules=[{"kind": "max_fatigue", "model": "work_history", "limit": limit}], **more)


@pytest.mark.parametrize(("week", "score"), PUBLISHED.items())
def test_the_published_scores_are_reproduced(week, score):
    daily = hourly_scores(Placement(plan_of(shifts=UNIT), line(week)).lines["A"])
    last_shift = len(week.rstrip(".")) - 1

    assert max(max(daily[day]) for day in daily if day >= last_shift) == pytest.approx(score, abs=1)


@pytest.mark.parametrize("timezone", ["Asia/Taipei", "Asia/Kolkata"])
def test_half_an_hour_of_work_scores_by_the_formula(timezone):
    clock = math.cos(2 * math.pi * (4.5 - 5) / 24)
    expected = 1.585 * math.exp(0.634 * clock) * 0.5 * (1 + 0.358 * clock)

    report = check(plan_of(shifts=[shift("E", 4.5, 5)], timezone=timezone), line("E"))

    assert report.totals["A"].peak_fatigue == pytest.approx(expected)
    assert report.totals["A"].fatigue_limit is None


@pytest.mark.parametrize(("margin", "legal"), [(0.001, True), (-0.001, False)])
def test_engines_and_checker_draw_the_limit_in_the_same_place(margin, legal):
    peak = check(plan_of(history=history("NN")), line(".NN")).totals["A"].peak_fatigue
    plan = limited(peak + margin, history=history("NN"))

    assert check(plan, line(".NN")).legal == engines_accept(plan, line(".NN")) == legal


def test_work_is_forgotten_after_seven_days():
    def peak(before):
        return check(plan_of(history=history(before)), line("E")).totals["A"].peak_fatigue

    assert peak("E.......") == peak("") < peak("E.....")
