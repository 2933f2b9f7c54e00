import json

import pytest

import solver
from rosterweb.cli import main
from solver import Absence, Demand
from tests.rosterweb.airline import flying, home, leg, out, schedule
from tests.rosterweb.tower import ANN, march, rows, week

SICK = {"absences": (Absence("ann", march(2), march(2)),), "demand": (Demand(march(2), "D", 1),)}


@pytest.fixture
def repair(tmp_path, capsys, monkeypatch):
    """Returns the exit status, what was printed, and the roster written."""
    monkeypatch.setattr("rosterweb.cli.standalone._stop_on_signals", lambda stop: None)

    def run(plan, roster, since, *options):
        folder, old, new = (tmp_path / name for name in ("plan", "old.csv", "new.csv"))
        solver.write_plan(plan, folder)
        solver.write_roster(roster, old)
        files = [str(folder), str(old), "--out", str(new), "--language", "en", "--time-limit", "100000"]
        status = main(["repair", *files, "--from", since, *options])
        return status, capsys.readouterr().out, solver.read_roster(new)

    return run


def test_it_says_what_changed_for_whom_and_writes_the_roster(repair):
    status, printed, roster = repair(week(**SICK), rows("ann D 2"), "2027-03-02")

    assert (status, len(roster)) == (0, 1)
    assert "ann Ann\n  - 2027-03-02 D\n" in printed
    assert f"{roster[0].person.title()}\n  + 2027-03-02 D\n" in printed


def test_a_seat_that_nobody_can_take_stays_open_with_the_reason(repair):
    status, printed, roster = repair(week(people=(ANN,), **SICK), rows("ann D 2"), "2027-03-02")

    assert (status, roster) == (0, ())
    assert "2027-03-02 D: 1 open\n      1 on leave" in printed


def test_a_violation_that_has_begun_stays_and_is_the_exit_status(repair):
    status, printed, roster = repair(week(**SICK), rows("ann D 2"), "2027-03-02T08:01")

    assert (status, roster, "Violations: 1" in printed) == (1, rows("ann D 2"), True)


def test_rows_of_a_cancelled_flight_are_normal_input(repair):
    plan = schedule(1, out(2), leg("X4", "NRT", "TPE", 4, 15, seats=0))

    status, printed, roster = repair(plan, flying("ann", out(2), home(3)), "2027-03-03", "--json")

    result = json.loads(printed)
    assert (status, result["people"], solver.check(plan, roster).legal) == (0, ["ann"], True)
    assert [(row["activity"], row["kind"]) for row in (*result["removed"], *result["added"])] == [
        ("X2", "flight"),
        ("X4", "deadhead"),
    ]


def test_a_date_that_cannot_be_read_is_bad_input(repair, capsys):
    with pytest.raises(SystemExit, match="2"):
        repair(week(), (), "5 March")

    assert "not a date such as 2027-03-05" in capsys.readouterr().err
