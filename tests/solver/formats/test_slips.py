"""Input that is well formed, but not what was meant."""

import pytest

from solver import Kind, check, read_plan, read_roster
from tests.solver.formats.files import message_of, plan_folder

PEOPLE = "id,qualifications\nANN,tower;radar\nBOB,tower;A320\n"
RADAR = "day,shift,role,count\n*,N,radar,1\n"
PERIOD = "the period, 2027-03-01 to 2027-03-02"


def warnings(root, **tables):
    found = []
    read_plan(plan_folder(root, **{"people": PEOPLE, "demand": RADAR} | tables), on_ignored=found.append)
    return [problem.message() for problem in found]


@pytest.mark.parametrize(
    ("tables", "expected"),
    [
        ({}, []),
        ({"demand": RADAR + "2027-03-02,N,radar,2\n2027-04-02,N,radar,2\n"}, []),
        (
            {"demand": "day,shift,count\n2026-03-01,D,1\n2026-03-02,D,1\n"},
            [
                f"demand.csv: nobody is needed in {PERIOD}",
                f"demand.csv: its dates, 2026-03-01 to 2026-03-02, are all outside {PERIOD}",
            ],
        ),
        ({"demand": "day,shift,count\nFri,D,1\n"}, [f"demand.csv: nobody is needed in {PERIOD}"]),
        ({"absences": "person,from,to\nANN,2027-02-01,2027-04-01\n"}, []),
        (
            {"absences": "person,from,to\nANN,2026-03-01,2026-03-04\n"},
            [f"absences.csv: its dates, 2026-03-01 to 2026-03-04, are all outside {PERIOD}"],
        ),
        (
            {"demand": RADAR + "*,D,tower;radr,1\nMon,D,radr,1\n"},
            ['demand.csv, row 3, column role: nobody has "radr" in this period; did you mean "radar"?'],
        ),
        (
            {"demand": RADAR + "*,D,A330,1\n"},
            ['demand.csv, row 3, column role: nobody has "A330" in this period'],
        ),
        (
            {"people": PEOPLE + "CY,Radar\n"},
            ['people.csv, row 4, column qualifications: no role needs "Radar"; did you mean "radar"?'],
        ),
    ],
)
def test_a_likely_slip_is_warned_of_and_the_plan_is_still_read(tmp_path, tables, expected):
    assert warnings(tmp_path, **tables) == expected


@pytest.mark.parametrize("names", ["tower, radar", "tower、radar", "tower radar", "tower/radar"])
def test_a_list_with_the_wrong_separator_is_warned_of(tmp_path, names):
    (held,) = warnings(tmp_path, people=f'{PEOPLE}CY,"{names}"\n')
    (needed,) = warnings(tmp_path, demand=f'{RADAR}*,D,"{names}",1\n')

    assert held.startswith(f'people.csv, row 4, column qualifications: "{names}" is read as one')
    assert needed.startswith(f'demand.csv, row 3, column role: "{names}" is read as one')


@pytest.mark.parametrize(
    ("pin", "cause"),
    [
        ("N,2027-03-02,", 'role: needs one of the roles that "N" has on 2027-03-02: "radar"'),
        ("N,2027-03-02,tower", 'role: needs one of the roles that "N" has on 2027-03-02: "radar"'),
        ("D,2027-03-02,", 'activity: "D" has no demand on 2027-03-02'),
    ],
)
def test_a_pin_must_name_a_seat(tmp_path, pin, cause):
    folder = plan_folder(
        tmp_path, people=PEOPLE, demand=RADAR, pins=f"person,activity,date,role\nANN,{pin}\n"
    )

    assert message_of(folder) == f"pins.csv, row 2, column {cause}"


def test_kind_may_be_left_out_and_a_row_without_its_role_is_told_the_roles(tmp_path):
    head = "person,activity,date,role\n"
    tables = {"pins": head + "ANN,N,2027-03-01,radar\n", "history": head + "ANN,N,2027-02-27,\n"}
    plan = read_plan(plan_folder(tmp_path, people=PEOPLE, demand=RADAR, **tables))
    (tmp_path / "roster.csv").write_text(head + "ANN,N,2027-03-02,\n")
    roster = read_roster(tmp_path / "roster.csv")

    assert [row.kind for row in (*plan.pins, *plan.history, *roster)] == [Kind.SHIFT] * 3
    assert [violation.message() for violation in check(plan, roster).violations] == [
        'N has 1 in the role (empty), but its demand is for "radar"'
    ]
