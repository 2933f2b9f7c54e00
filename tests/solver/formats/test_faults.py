"""Every fault at once, in its place, and none that only follows from another."""

import random

import pytest

from solver import InputError, read_plan
from tests.solver.formats.files import FILES, SETTINGS, message_of, places_of, plan_folder, problems_of

REST = '[[rules]]\nkind = "min_rest"\nhours = 11\n'
AWAY = "person,from,to\nANN,2027-03-01,2027-03-01\n"
PIN = "person,kind,activity,date\nANN,shift,D,2027-03-02\n"


def test_faults_of_form_and_of_meaning_come_together(tmp_path):
    folder = plan_folder(
        tmp_path,
        toml=SETTINGS + '[[rules]]\nkind = "min_rets"\n' + REST + 'people = ["ANNE"]\n',
        people='id,name,skill\nANN,"two\nlines",high\n\nBOB,,-1\nBOB,,\n',
        absences="person,from,to\nANN,2027-03-02,2027-03-01\n",
        demand="day,shift,count\n*,X,1.5\n",
    )

    assert places_of(folder) == [
        ("absences.csv", 2, "to"),
        ("demand.csv", 2, "count"),
        ("demand.csv", 2, "shift"),
        ("people.csv", 2, "skill"),
        ("people.csv", 4, "skill"),
        ("people.csv", 5, "id"),
        ("plan.toml", 5, "rules[1].kind"),
        ("plan.toml", 7, "rules[2].people"),
    ]


def test_a_message_in_both_languages(tmp_path):
    (problem,) = problems_of(plan_folder(tmp_path, absences=AWAY.replace("ANN", "ann")))

    assert problem.message() == (
        'absences.csv, row 2, column person: no person has the id "ann"; did you mean "ANN"?'
    )
    assert problem.message("zh-Hant") == (
        "absences.csv，第 2 列，欄位 person：沒有代號為「ann」的人員；是否應為「ANN」？"
    )


@pytest.mark.parametrize(
    ("changes", "place"),
    [
        ({"people": None}, ("people.csv", None, "")),
        ({"people": "id,name\n"}, ("people.csv", None, "")),
        ({"people": b"id\n\xff\n"}, ("people.csv", 2, "")),
        ({"people": "name\nAnn\nBob\n"}, ("people.csv", 1, "id")),
        ({"people": "idd\nANN\n"}, ("people.csv", 1, "idd")),
        ({"people": "id,name\n,Ann\n"}, ("people.csv", 2, "id")),
        ({"people": "id,skill,Skill\nANN,1,2\n"}, ("people.csv", 1, "skill")),
        ({"people": "id,name,skill\nANN,Lee, Ann,3\n"}, ("people.csv", 2, "")),
        ({"shifts": None}, ("shifts.csv", None, "")),
        ({"shifts": "id,start,end\nD,early,16:00\n"}, ("shifts.csv", 2, "start")),
        ({"shifts": "id,start,end\nD,24:00,08:00\n"}, ("shifts.csv", 2, "start")),
        ({"demand": None}, ("demand.csv", None, "")),
        ({"absences": "person,from,to\nANN,2027-03-01,later\n"}, ("absences.csv", 2, "to")),
        ({"toml": "name = \n"}, ("plan.toml", None, "")),
        ({"toml": SETTINGS.replace("2027-03-01", '"March"')}, ("plan.toml", None, "start")),
        ({"toml": SETTINGS.replace("days = 2", "days = 0")}, ("plan.toml", None, "days")),
        ({"toml": SETTINGS.replace("days = 2", "days = true")}, ("plan.toml", None, "days")),
        ({"toml": SETTINGS.replace("days = 2", "")}, ("plan.toml", None, "days")),
        ({"toml": SETTINGS.replace("timezone", "time_zone")}, ("plan.toml", None, "time_zone")),
        ({"toml": SETTINGS + 'regulations = ["us-117"]\n'}, ("plan.toml", None, "regulations")),
        ({"toml": SETTINGS + "[flying]\nrelease = 5\n"}, ("plan.toml", None, "flying.release")),
        ({"toml": SETTINGS + "costs = 5\n"}, ("plan.toml", None, "costs")),
        (
            {"toml": SETTINGS + "[costs]\nflight_pay = [{ over_hours = 1, per_hour = -1 }]\n"},
            ("plan.toml", None, "costs.flight_pay[1].per_hour"),
        ),
        ({"toml": SETTINGS + REST.replace("[[rules]]", "[rules]")}, ("plan.toml", None, "rules")),
        (
            {"toml": SETTINGS + '[[objectives]]\nkind = "cost"\n[[objectives]]\nkind = "open_seats"\n'},
            ("plan.toml", 7, "objectives[2]"),
        ),
    ],
)
def test_one_mistake_gives_one_fault(tmp_path, changes, place):
    assert places_of(plan_folder(tmp_path, **{"absences": AWAY, "pins": PIN} | changes)) == [place]


def test_flights_without_airports_give_one_fault(tmp_path):
    flights = "flight,from,to,departure,arrival,crew\nX1,TPE,LAX,2027-03-01 20:00,2027-03-01 16:00,cabin=8\n"
    folder = plan_folder(tmp_path, people="id,base\nANN,TPE\n", flights=flights)

    assert message_of(folder) == "airports.csv: this file is missing"


@pytest.mark.parametrize(
    ("name", "cause"),
    [
        ("absence.csv", 'did you mean "absences.csv"'),
        ("absences.csv.txt", 'did you mean "absences.csv"'),
        ("March absences (1).csv", 'did you mean "absences.csv"'),
        ("absences.xlsx", "cannot read this kind of file"),
        ("flights.ssim", "cannot read this kind of file"),
    ],
)
def test_a_table_under_another_name_is_not_dropped(tmp_path, name, cause):
    message = message_of(plan_folder(tmp_path, {name: AWAY}))

    assert message.startswith(name)
    assert cause in message


def test_a_misspelt_optional_column_is_not_dropped(tmp_path):
    folder = plan_folder(tmp_path, people="id,qualification\nANN,A330\n")

    assert 'did you mean "qualifications"' in message_of(folder)


def test_extra_columns_and_tables_are_passed_over_aloud(tmp_path):
    others = dict.fromkeys(("leave.csv", "people (old).csv", "roster.csv", "notes.txt"), AWAY)
    ignored = []

    plan = read_plan(plan_folder(tmp_path, others, people="id,Phone\nANN,1\n"), on_ignored=ignored.append)

    assert [person.id for person in plan.people] == ["ANN"]
    assert [(problem.file, problem.column) for problem in ignored] == [
        ("leave.csv", ""),
        ("people (old).csv", ""),
        ("people.csv", "Phone"),
    ]


def test_damaged_files_give_a_plan_or_placed_faults(tmp_path):
    chance = random.Random(1)
    sound = FILES | {
        "plan.toml": SETTINGS + "[costs]\nflight_pay = [{ over_hours = 1, per_hour = 2 }]\n" + REST,
        "people.csv": "id,base,skill\nANN,TPE,1\n",
        "airports.csv": "code,timezone\nTPE,Asia/Taipei\n",
        "flights.csv": "flight,from,to,departure,arrival,crew\nX,TPE,TPE,2027-03-01 8:00,2027-3-1 9:00,a=1\n",
        "absences.csv": AWAY,
        "pins.csv": PIN,
    }
    scraps = [b"", b'"', b",", b";", b"\n", b"\xff", b"\0", b"9999", b"-", b"[", b"{x}", b"e400", b"0", b"+"]
    refusals = []
    for _ in range(400):
        name = chance.choice(sorted(sound))
        data = sound[name].encode()
        at = chance.randrange(len(data))
        damaged = data[:at] + chance.choice(scraps) + data[at + chance.randrange(5) :]
        try:
            read_plan(plan_folder(tmp_path, sound | {name: damaged}))
        except InputError as error:
            refusals += error.problems

    assert {problem.file for problem in refusals} == set(sound)
    assert all(problem.message("zh-Hant") != problem.message() for problem in refusals)
