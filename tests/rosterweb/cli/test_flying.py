import json
from dataclasses import replace

import pytest

import solver
from solver import Kind, PayTier
from tests.rosterweb.airline import CREW, flying, home, out, schedule
from tests.rosterweb.cli.running import run

PLAN = schedule(1, out(2), home(3), home(4), people=(*CREW[:2], replace(CREW[2], base="NRT")))
PLAN = replace(PLAN, costs=replace(PLAN.costs, flight_pay=(PayTier(4, 100),)))
# Two people are away for 32 h and a night. Ann is paid for 2 h over the tier, and Bob has two fares.
ROSTER = flying("ann", out(2), home(3)) + flying("bob", out(2), home(3), kind=Kind.DEADHEAD)


@pytest.fixture
def check(tmp_path):
    solver.write_plan(PLAN, tmp_path / "plan")
    solver.write_roster(ROSTER, tmp_path / "roster.csv")
    return lambda *arguments: run(tmp_path, "check", "plan", "roster.csv", *arguments).stdout


def test_json_has_the_expenses_each_persons_hours_and_where_an_open_seat_leaves_from(check):
    report = json.loads(check("--json"))

    parts = {"wages": 0, "flight_pay": 200, "per_diem": 640, "hotels": 2000, "deadheads": 1000}
    assert report["expenses"] == parts | {"total": 3840}
    assert report["objectives"]["cost"] == 3840
    bob = report["totals"]["bob"]
    assert [bob[key] for key in ("hours", "block_hours", "duty_hours", "hours_away")] == [3, 0, 9, 32]
    assert [(seat["shift"], seat["origin"]) for seat in report["open_seats"]] == [("X2", "NRT")]


@pytest.mark.parametrize(
    ("language", "expected"),
    [
        (
            "en",
            [
                "Hotels 2,000.00 TWD 52.1 %",
                "Total 3,840.00 TWD",
                "Flight hours 0:00 2:00 6:00 6:00",
                "TPE (people: 2) 0:00 3:00 6:00 6:00",
                "Hours away 0:00 21:20 32:00 64:00",
            ],
        ),
        ("zh-Hant", ["住宿 2,000.00 TWD 52.1%", "合計 3,840.00 TWD", "飛航時數 0:00 2:00 6:00 6:00"]),
    ],
)
def test_the_summary_breaks_down_cost_and_hours(check, language, expected):
    lines = [" ".join(line.split()) for line in check("--language", language).splitlines()]

    assert [line for line in lines if line in expected] == expected
