import json

from tests.rosterweb.cli.running import run
from tests.solver.formats.files import SETTINGS, plan_folder

HEADER = "person,kind,activity,date\n"
# Three seats at once, and two people.
CROWDED = "day,shift,count\nMon,D,3\n"


def test_a_solve_warns_of_a_shortage_first_and_advise_closes_it(tmp_path):
    plan_folder(tmp_path, demand=CROWDED)

    solved = run(tmp_path, "solve", "plan", "--out", "roster.csv", "--json")
    advised = run(tmp_path, "advise", "plan", "roster.csv", "--time-limit", "600")

    assert solved.stderr.index("3 needed, but only 2") < solved.stderr.index("Solving")
    result = json.loads(solved.stdout)
    assert (result["least_open"], result["gaps"]) == (1, {"open_seats": 0})
    assert [(found["needed"], found["available"]) for found in result["shortages"]] == [(3, 2)]
    assert advised.returncode == 0
    assert "What helped in a trial:\n  1 more person (senior): 0 open" in advised.stdout


def test_impossible_is_said_only_with_a_proof(tmp_path):
    for name, demand in [("short", CROWDED), ("enough", CROWDED.replace("3", "2"))]:
        (tmp_path / name).mkdir()
        plan_folder(tmp_path / name, demand=demand)
    (tmp_path / "roster.csv").write_text(HEADER)

    assert "impossible" in run(tmp_path, "check", "short/plan", "roster.csv").stdout
    assert "impossible" not in run(tmp_path, "check", "enough/plan", "roster.csv").stdout


def test_soft_breaches_and_shares_are_told_and_leave_the_roster_legal(tmp_path):
    rules = '[[rules]]\nkind = "max_hours"\nhours = 10\nweight = 2\n[[objectives]]\nkind = "hours_range"\n'
    plan_folder(tmp_path, toml=SETTINGS + rules, demand="day,shift,count\n*,D,1\n")
    (tmp_path / "roster.csv").write_text(HEADER + "ANN,shift,D,2027-03-01\nANN,shift,D,2027-03-02\n")

    result = run(tmp_path, "check", "plan", "roster.csv")

    # 16 hours are 6 too many, and 8 more than half.
    assert result.returncode == 0
    assert "Breaches of soft rules: 1, costing 12" in result.stdout
    assert "BOB (-8) and ANN (+8)" in result.stdout
