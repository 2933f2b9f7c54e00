import datetime as dt
import math
import sys
import time
from dataclasses import replace

import pytest

from benchmarks import runner
from benchmarks.cli import main
from benchmarks.measure import watch
from benchmarks.results import Failure, Run, read_runs
from benchmarks.trail import Trail, first_legal
from solver import Assignment, Demand, Person, Plan, Progress, Shift, prepare, write_plan
from solver.objectives import HoursRange
from solver.rules import MaxShifts
from tests.benchmarks.flight_plans import plan_of, turn

# Three shifts of 8 h between two people: at best 16 h and 8 h.
PLAN = Plan(
    name="Tiny",
    start=dt.date(2027, 3, 1),
    days=3,
    timezone="UTC",
    people=(Person("A"), Person("B")),
    shifts=(Shift("D", 480, 960),),
    demand=(Demand(None, "D", 1),),
    rules=(MaxShifts(count=2),),
    objectives=(HoursRange(),),
)


@pytest.fixture
def run(tmp_path, monkeypatch):
    """The `run` command on a folder with one plan, which is too small to need compiled engines."""
    monkeypatch.setattr(runner, "compile_engines", lambda: None)
    write_plan(PLAN, tmp_path / "tiny")
    return lambda *options: main(["run", str(tmp_path), "--results", str(tmp_path / "runs.jsonl"), *options])


@pytest.fixture
def made(monkeypatch):
    """The trials that are measured, with no solve behind them."""
    trials = []

    def measure(trial, folder, plan):
        trials.append((trial.plan, trial.engine, trial.seed, trial.limit))
        return Run(trial=trial, status="optimal", wall=1, megabytes=1, objectives={"open_seats": 0})

    monkeypatch.setattr(runner, "measure", measure)
    return trials


def test_both_engines_are_run_and_judged(run, tmp_path):
    assert run("--seeds", "1") == 0
    runs = read_runs(tmp_path / "runs.jsonl")
    assert [one.trial.engine for one in runs] == ["rosterweb", "baseline"]
    for one in runs:
        assert (one.status, one.violations) == ("optimal", 0)
        assert one.objectives == one.bounds == {"open_seats": 0, "hours_range": 8}
        assert 0 < one.first_full <= one.best_at <= one.wall
        assert one.megabytes > 10


def test_a_flight_plan_is_run_by_three_methods_and_judged(run, tmp_path):
    prepare()
    write_plan(plan_of([*turn(0), *turn(1, hours=3)], "AA"), tmp_path / "flights")
    assert run("--seeds", "1", "--only", "flights") == 0
    runs = read_runs(tmp_path / "runs.jsonl")
    assert [one.trial.engine for one in runs] == ["rosterweb", "trips-first", "day-by-day"]
    for one in runs:
        # Away for 5 h and 7 h, at 10 an hour.
        assert (one.has_flights, one.violations, one.flown.cost) == (True, 0, 120)
        assert 0 < one.flown.first_legal <= one.first_full <= one.wall


def test_each_plan_gets_the_baselines_of_its_kind(run, made, tmp_path):
    write_plan(plan_of(turn(0)), tmp_path / "flights")
    assert run("--seeds", "1", "--only-baseline") == 0
    assert [trial[:2] for trial in made] == [
        ("tiny", "baseline"),
        ("flights", "trips-first"),
        ("flights", "day-by-day"),
    ]


def test_one_method_can_be_run_alone(run, made, tmp_path):
    write_plan(plan_of(turn(0)), tmp_path / "flights")
    assert run("--seeds", "1", "--engine", "day-by-day") == 0
    assert made == [("flights", "day-by-day", 0, 60)]


def test_only_the_missing_runs_are_made(run, made):
    assert run("--seeds", "1", "--no-baseline") == 0
    assert run("--seeds", "2", "--no-baseline") == 0
    assert run("--seeds", "1") == 0
    assert run("--seeds", "1", "--only-baseline", "--time-limit", "5") == 0
    assert made == [
        ("tiny", "rosterweb", 0, 60),
        ("tiny", "rosterweb", 1, 60),
        ("tiny", "baseline", 0, 60),
        ("tiny", "baseline", 0, 5),
    ]


def test_a_pattern_picks_plans_and_each_has_its_own_limit(run, made, tmp_path):
    write_plan(PLAN, tmp_path / "pilots-52")
    assert run("--seeds", "1", "--no-baseline", "--only", "pilots-*") == 0
    assert made == [("pilots-52", "rosterweb", 0, 30)]
    assert run("--only", "cabin-*") == 2


def test_results_of_another_plan_by_the_same_name_are_refused(run, made, tmp_path, capsys):
    run()
    write_plan(replace(PLAN, days=4), tmp_path / "tiny")
    assert run() == 2
    assert "another plan named tiny" in capsys.readouterr().err


def test_a_bad_plan_is_named_and_the_others_are_run(run, made, tmp_path, capsys):
    write_plan(PLAN, tmp_path / "broken")
    (tmp_path / "broken" / "people.csv").unlink()
    assert run() == 1
    assert "Skipped broken: people.csv" in capsys.readouterr().err
    assert {name for name, *_ in made} == {"tiny"}


@pytest.mark.parametrize(
    ("code", "seconds", "megabytes", "failure"),
    [
        ("pass", math.inf, math.inf, None),
        ("raise SystemExit(3)", math.inf, math.inf, Failure.CRASHED),
        ("import time; time.sleep(60)", 0, math.inf, Failure.OVERRAN),
        ("import time; held = b'x' * 2**27; time.sleep(60)", math.inf, 100, Failure.OUT_OF_MEMORY),
    ],
)
def test_a_process_is_ended_at_its_limits(code, seconds, megabytes, failure):
    assert watch([sys.executable, "-c", code], time.monotonic(), seconds, megabytes).failure == failure


@pytest.mark.parametrize(
    ("found", "first", "best"),
    [
        ([(1, "AB", 0), (2, "ABA", 8), (3, "BAB", 8)], 2, 2),
        ([(1, "AAA", 24), (2, "BBB", 24), (5, "ABA", 8), (9, "BAB", 8)], 5, 5),  # Full, but not yet legal.
        ([(100, "ABA", 9), (101, "BAB", 8)], 100, 101),
        ([(1, "A", 8), (2, "AB", 0)], None, 2),
    ],
)
def test_the_first_full_roster_is_one_that_the_checker_passes(tmp_path, found, first, best):
    trail = Trail(tmp_path)
    for seconds, people, spread in found:
        roster = tuple(Assignment(who, "D", PLAN.start + dt.timedelta(day)) for day, who in enumerate(people))
        trail.note(Progress(seconds, {"open_seats": 3 - len(people), "hours_range": spread}, roster))
    trail.flush()
    assert (first_legal(PLAN, tmp_path, trail.full), trail.best_at) == (first, best)
