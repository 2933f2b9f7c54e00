import json
import os

import pytest

from tests.rosterweb.cli.running import run
from tests.solver.formats.files import SETTINGS, plan_folder

HEADER = "person,kind,activity,date\n"
# The night ends at 06:00 and the day starts at 08:00: 2 h of rest.
SHORT_REST = HEADER + "ANN,shift,N,2027-03-01\nANN,shift,D,2027-03-02\n"


def check(root, roster, *arguments, env=None, tables=None, **streams):
    toml = SETTINGS + '[[rules]]\nkind = "min_rest"\nhours = 11\n[[objectives]]\nkind = "hours_range"\n'
    plan_folder(root, **{"toml": toml, "demand": "day,shift,count\n*,D,1\nMon,N,1\n"} | (tables or {}))
    (root / "roster.csv").write_text(roster, "utf-8")
    return run(root, "check", "plan", "roster.csv", *arguments, env=env, **streams)


def test_json_names_violations_and_objectives(tmp_path):
    result = check(tmp_path, SHORT_REST, "--json", tables={"people": "id,phone\nANN,1\nBOB,2\n"})

    report = json.loads(result.stdout)
    assert result.returncode == 1
    assert report["objectives"] == {"open_seats": 1, "hours_range": 16}
    reasons = report["open_seats"][0].pop("reasons")
    assert {reason["message"]: reason["people"] for reason in reasons} == {
        "1 short of rest": ["ANN"],
        "1 could take it": ["BOB"],
    }
    assert report["open_seats"] == [
        {"date": "2027-03-01", "shift": "D", "origin": "", "role": "", "open": 1, "shortages": []}
    ]
    (violation,) = report["violations"]
    assert [violation[key] for key in ("rule", "person", "actual", "limit")] == ["min_rest", "ANN", 2, 11]
    assert [duty["date"] for duty in violation["duties"]] == ["2027-03-01", "2027-03-02"]
    assert "people.csv, column phone: ignored" in result.stderr


def test_open_seats_are_no_failure_and_django_is_never_loaded(tmp_path):
    result = check(tmp_path, HEADER, env={"PYTHONPROFILEIMPORTTIME": "1"})

    imported = {line.split("|")[-1].strip() for line in result.stderr.splitlines()}
    assert result.returncode == 0
    assert "Open seats: 3" in result.stdout
    assert "solver" in imported
    assert not imported & {"django", "celery", "pandas", "ortools", "numba"}


@pytest.mark.parametrize(("arguments", "heading"), [([], "違規：1"), (["--language", "en"], "Violations: 1")])
def test_the_language_follows_the_locale_unless_chosen(tmp_path, arguments, heading):
    assert heading in check(tmp_path, SHORT_REST, *arguments, env={"LANG": "zh_TW.UTF-8"}).stdout


def test_faults_of_both_inputs_are_told_and_a_spoilt_column_is_cut_short(tmp_path):
    roster = HEADER + "ANN,shift,D,3/1/27\n" * 25 + "ANN,shfit,D,2027-03-01\n"

    result = check(tmp_path, roster, "--json", tables={"people": "id,skill\nANN,high\n"})

    assert (result.returncode, result.stdout) == (2, "")
    assert 'people.csv, row 2, column skill: "high" is not a number' in result.stderr
    assert "roster.csv, row 27, column kind" in result.stderr
    assert "roster.csv, column date: and 5 more rows" in result.stderr


def test_users_text_is_neither_markup_nor_terminal_codes(tmp_path):
    result = check(
        tmp_path, HEADER + "[/red]:smile:\x1b[2J王,shift,D,2027-03-01\n", env={"PYTHONIOENCODING": "ascii"}
    )

    assert result.returncode == 1
    assert r"[/red]:smile:\x1b[2J\u738b" in result.stdout
    assert "\x1b" not in result.stdout


def test_a_closed_pipe_does_not_change_the_status(tmp_path):
    reading, writing = os.pipe()
    os.close(reading)

    result = check(tmp_path, HEADER, stdout=writing)
    os.close(writing)

    assert (result.returncode, result.stderr) == (0, "")


def test_the_summary_has_titles_and_minutes_and_warns_of_slips(tmp_path):
    tables = {
        "shifts": "id,start,end\nD,08:00,16:10\nN,22:00,06:00\n",
        "demand": "day,shift,role,count\n*,D,,1\nMon,N,,1\nTue,N,senor,1\n",
    }

    result = check(tmp_path, SHORT_REST, tables=tables)

    assert "16:10 h" in result.stdout
    assert "ANN, Minimum rest: " in result.stdout
    assert "min_rest" not in result.stdout
    assert 'did you mean "senior"?' in result.stderr
