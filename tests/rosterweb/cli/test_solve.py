import contextlib
import json
import os
import pty
import random
import re
import signal
import threading
from collections import Counter

import pytest

from rosterweb.cli import commands
from rosterweb.cli.options import parse_options
from rosterweb.cli.terminal import Terminal
from solver import Solution, Status, check, read_plan, read_roster
from tests.rosterweb.cli.running import ROOT, finish, run, start
from tests.solver.formats.files import SETTINGS, plan_folder

SOLVE = ("solve", "plan", "--out", "roster.csv")


def hard_plan(root):
    """Easy to fill, but with too many uneven shifts and wishes for any proof of the best."""
    chance = random.Random(0)
    shifts = "".join(f"S{n},{2 * n:02}:00,{2 * n + 7:02}:{chance.randrange(60):02}\n" for n in range(8))
    wishes = "".join(
        f"P{chance.randrange(40)},2027-03-{chance.randint(1, 28):02},S{chance.randrange(8)},on,{n % 7 + 1}\n"
        for n in range(900)
    )
    toml = SETTINGS.replace("days = 2", "days = 28").replace("Tower", "[/red] Tower") + (
        '[[rules]]\nkind = "min_rest"\nhours = 12\n'
        '[[objectives]]\nkind = "hours_range"\n[[objectives]]\nkind = "penalties"\n'
    )
    return plan_folder(
        root,
        toml=toml,
        people="id\n" + "".join(f"P{n}\n" for n in range(40)),
        shifts="id,start,end\n" + shifts,
        demand="day,shift,count\n" + "".join(f"*,S{n},3\n" for n in range(8)),
        requests="person,date,shift,wish,weight\n" + wishes,
    )


def report_on_files(root):
    return check(read_plan(root / "plan"), read_roster(root / "roster.csv"))


def test_the_manuals_example_is_solved_as_it_says(tmp_path):
    manual = (ROOT / "docs/plan-format.md").read_text("utf-8").partition("\n## Time\n")[0]
    (tmp_path / "plan").mkdir()
    for name, text in re.findall(r"^`(\w+\.\w+)`\n\n```\w+\n(.*?)```", manual, re.M | re.S):
        (tmp_path / "plan" / name).write_text(text)

    result = run(tmp_path, *SOLVE, "--json", env={"PYTHONPROFILEIMPORTTIME": "1"})

    solution = json.loads(result.stdout)
    assert (result.returncode, solution["status"], solution["violations"]) == (0, "optimal", [])
    assert solution["objectives"] == solution["bounds"] == {"open_seats": 0, "hours_range": 0}
    assert Counter(row.person for row in read_roster(tmp_path / "roster.csv")) == dict.fromkeys("ABC", 2)
    assert not re.search(r"\| +django$", result.stderr, re.M)
    assert sorted(path.name for path in tmp_path.iterdir()) == ["plan", "roster.csv"]


def test_an_open_seat_comes_with_its_reason(tmp_path):
    plan_folder(tmp_path, demand="day,shift,role,count\nMon,D,senior,2\n")

    result = run(tmp_path, *SOLVE)

    assert result.returncode == 0
    assert "Proven optimal" in result.stdout
    assert "2027-03-01 D senior: 1 open" in result.stdout
    assert "1 lacks senior" in result.stdout
    assert "\x1b" not in result.stdout + result.stderr


def test_a_roster_with_a_forced_violation_is_still_written(tmp_path):
    plan_folder(
        tmp_path,
        absences="person,from,to\nANN,2027-03-01,2027-03-01\n",
        pins="person,kind,activity,date\nANN,shift,D,2027-03-01\n",
    )

    result = run(tmp_path, *SOLVE)

    assert result.returncode == 1
    assert "Violations: 1" in result.stdout
    assert len(read_roster(tmp_path / "roster.csv")) == 2


@pytest.mark.parametrize(
    ("arguments", "cause"),
    [
        (["--out", "missing/roster.csv"], "missing/roster.csv: cannot be written"),
        (["--out", "."], "cannot be written"),
        (["--out", "plan/people.csv"], "is part of the plan"),
        (["--time-limit", "nan"], "'nan' is not a number"),
        (["--workers", "0"], "'0' is not a whole number from 1"),
    ],
)
def test_bad_options_are_refused_before_solving(tmp_path, arguments, cause):
    plan_folder(tmp_path)

    result = run(tmp_path, *SOLVE, *arguments)

    assert (result.returncode, result.stdout) == (2, "")
    assert cause in result.stderr
    assert "Solving" not in result.stderr


def test_running_out_of_time_is_called_just_that(tmp_path):
    hard_plan(tmp_path)

    result = run(tmp_path, *SOLVE, "--time-limit", "0")

    assert (result.returncode, result.stdout.split(" after ")[0]) == (0, "Time ran out")
    assert report_on_files(tmp_path).legal


@pytest.mark.parametrize("number", [signal.SIGINT, signal.SIGTERM])
def test_a_signal_keeps_the_best_roster(tmp_path, number):
    hard_plan(tmp_path)
    process = start(tmp_path, *SOLVE, "--json", "--time-limit", 120)

    cued = any(re.search(r" s  open_seats \d{1,3},", line) for line in process.stderr)
    process.send_signal(number)
    process.send_signal(number)
    result = finish(process)

    solution, report = json.loads(result.stdout), report_on_files(tmp_path)
    assert (cued, result.returncode, solution["status"]) == (True, 0, "stopped")
    assert (report.legal, report.objectives) == (True, solution["objectives"])
    assert read_roster(tmp_path / "roster.csv")


@pytest.mark.parametrize("while_loading", [True, False])
def test_a_stop_before_any_roster_leaves_the_file_alone(tmp_path, monkeypatch, capsys, while_loading):
    plan_folder(tmp_path, pins="person,activity,date\nANN,D,2027-03-01\n")
    (tmp_path / "roster.csv").write_text("a good roster")
    stop = threading.Event()
    if while_loading:
        stop.set()
    monkeypatch.chdir(tmp_path)
    monkeypatch.setattr(
        "solver.solve",
        lambda plan, *_, **__: Solution(plan.pins, check(plan, plan.pins), Status.STOPPED, {}, 0),
    )

    status = commands.solve(parse_options("solve", list(SOLVE[1:])), Terminal("en"), 0, stop)

    told = capsys.readouterr()
    assert (status, told.out, (tmp_path / "roster.csv").read_text()) == (130, "", "a good roster")
    assert "Nothing was written to roster.csv" in told.err


def test_a_solve_can_start_from_the_roster_that_it_replaces(tmp_path):
    plan_folder(tmp_path)
    (tmp_path / "roster.csv").write_text("person,activity,date\nBOB,D,2027-03-01\nBOB,D,2027-03-02\n")

    result = run(tmp_path, *SOLVE, "--start", "roster.csv", "--time-limit", 0)

    assert result.returncode == 0
    assert [row.person for row in read_roster(tmp_path / "roster.csv")] == ["BOB", "BOB"]


def test_a_terminal_shows_live_progress_and_gets_its_cursor_back(tmp_path):
    hard_plan(tmp_path)
    screen, device = pty.openpty()
    process = start(tmp_path, *SOLVE, "--json", "--time-limit", 120, env={"TERM": "xterm"}, stderr=device)
    os.close(device)

    shown = b""
    # Reading a terminal that the other side has closed is an error on Linux.
    with contextlib.suppress(OSError):
        while chunk := os.read(screen, 4096):
            shown += chunk
            if b"Open seats" in shown:
                process.send_signal(signal.SIGINT)
    os.close(screen)

    assert json.loads(finish(process).stdout)["status"] == "stopped"
    assert b"Solving [/red] Tower" in shown
    assert b"of 120 s" in shown
    assert shown.rfind(b"\x1b[?25h") > shown.rfind(b"\x1b[?25l") >= 0
