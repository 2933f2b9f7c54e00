import datetime as dt

import pytest

from benchmarks.cli import main
from solver import Assignment, check, read_plan

INSTANCE = """\
# Two weeks, from a Monday.
SECTION_HORIZON
14

SECTION_SHIFTS
E,480,
L,600,E

SECTION_STAFF
A,E=14|L=2,3360,960,4,2,2,1
B,E=14|L=0,960,0,5,1,1,2

SECTION_DAYS_OFF
A,9,10
B,

SECTION_SHIFT_ON_REQUESTS
A,0,L,3

SECTION_SHIFT_OFF_REQUESTS
A,1,E,5

SECTION_COVER
0,E,2,100,1
1,E,-0,100,7
"""


def convert(tmp_path, text):
    file = tmp_path / "Instance4.txt"
    file.write_text(text, newline="\r\n")
    return main(["convert-curtois", str(file), "--out", str(tmp_path)])


def judge(tmp_path, line):
    """A's line, with a letter or a dot for each day."""
    assert convert(tmp_path, INSTANCE) == 0
    plan = read_plan(tmp_path / "curtois-04")
    worked = [(day, shift) for day, shift in enumerate(line) if shift != "."]
    return check(plan, [Assignment("A", shift, plan.start + dt.timedelta(day)) for day, shift in worked])


@pytest.mark.parametrize(
    ("line", "penalty"),
    [
        ("EE", 100 + 7 + 3 + 5),  # One short on day 0, one over on day 1, and both requests unmet.
        ("LL", 200),
        ("EL", 100 + 3),
    ],
)
def test_penalties_are_cover_and_requests(tmp_path, line, penalty):
    assert judge(tmp_path, line).objectives == {"open_seats": 0, "penalties": penalty}


@pytest.mark.parametrize(
    ("line", "broken"),
    [
        ("EEEE..EEE", None),
        ("E............E", None),  # A short run is allowed at either end.
        ("EEEE..EEL", "max_hours"),
        ("L", "min_hours"),
        ("LE", "forbidden_sequence"),
        ("LLL", "max_shifts"),
        ("EEEEE", "max_consecutive_days"),
        ("EE..E", "min_consecutive_days"),
        ("EE.EE", "min_consecutive_days_off"),
        ("....EE.......E", "max_weekends"),
        ("........EE", "always"),
    ],
)
def test_each_field_of_a_contract_is_its_rule(tmp_path, line, broken):
    assert {violation.kind for violation in judge(tmp_path, line).violations} == {broken} - {None}


@pytest.mark.parametrize(
    ("good", "bad", "message"),
    [
        ("L,600,E", "L,long,E", "line 7: 'long' is not a whole number"),
        ("L,600,E", "L,1081,E", "line 7: 1081 is too large"),
        ("A,0,L,3", "A,14,L,3", "line 18: 14 is too large; the most is 13"),
        ("A,0,L,3", "A,0,L", "line 18: has 3 fields; it needs 4"),
        ("A,0,L,3", "Zed,0,L,3", "Zed"),
        ("SECTION_COVER", "SECTION_SKILLS", "line 23: expected one of"),
        ("SECTION_DAYS_OFF\nA,9,10\nB,", "", "lacks SECTION_DAYS_OFF"),
    ],
)
def test_a_fault_is_named_and_nothing_is_written(tmp_path, capsys, good, bad, message):
    assert convert(tmp_path, INSTANCE.replace(good, bad)) == 2
    error = capsys.readouterr().err
    assert "Instance4.txt" in error
    assert message in error
    assert not (tmp_path / "curtois-04").exists()
