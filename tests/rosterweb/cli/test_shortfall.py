import json

from rosterweb.cli.advice import trial_line
from solver import Trial
from solver.text import Text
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
    helped = "1 more person (senior): 0 open (fewer are proven not to be enough)"
    assert f"What helped in a trial:\n  {helped}\n" in advised.stdout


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
    assert "BOB (-8 h) and ANN (+8 h)" in result.stdout


def test_the_proof_comes_before_the_seats_that_it_covers(tmp_path):
    rules = '[[rules]]\nkind = "max_hours"\nhours = 8\nname = "cap"\n'
    plan_folder(tmp_path, toml=SETTINGS + rules, people="id\nANN\n")

    solved = run(tmp_path, "solve", "plan", "--out", "roster.csv").stdout
    checked = run(tmp_path, "check", "plan", "roster.csv").stdout

    for told in (solved, checked):
        assert told.index("16 h needed, but under “Maximum hours: cap”") < told.index("part of shortage [1]")


def test_advice_tells_what_is_proven_from_what_was_only_found():
    def said(open_seats, least_open, might_do=None):
        return trial_line(Trial(Text("7 more", ""), (), "", open_seats, True, least_open, might_do)).en

    assert said(5, 5) == "  7 more: 5 open (proven the fewest)"
    assert said(22, 0) == "  7 more: 22 open (found in the time; it may be as few as 0)"
    assert said(0, 0, Text("2 more", "")) == "  7 more: 0 open (as little as 2 more is not ruled out)"


def test_people_whom_history_strands_are_named_in_place_of_a_hope(tmp_path):
    plan_folder(
        tmp_path,
        people="id,base,rank\nANN,TPE,captain\nBOB,TPE,captain\n",
        airports="code,timezone\nTPE,Asia/Taipei\nNRT,Asia/Tokyo\n",
        flights="flight,from,to,departure,arrival,crew\n"
        "X1,TPE,NRT,2027-02-27 08:00,2027-02-27 12:00,captain=1\n",
        history="person,kind,activity,date,from,role\nANN,flight,X1,2027-02-27,TPE,captain\n",
    )
    (tmp_path / "roster.csv").write_text(HEADER)

    told = run(tmp_path, "check", "plan", "roster.csv").stdout

    assert "History leaves ANN away from base" in told
    assert "No count rules out" not in told
