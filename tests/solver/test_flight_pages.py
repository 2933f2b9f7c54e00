"""The examples of flights in the docs come out as they say."""

import re
import tomllib
from pathlib import Path

import pytest

from solver import Expenses, check, read_plan, read_roster
from tests.solver.small_airlines import airline, flight, flown


def blocks(page, heading):
    text = (Path(__file__).parents[2] / "docs" / page).read_text(encoding="utf-8")
    section = re.split(r"\n##+ ", text.split(f" {heading}\n", 1)[1])[0]
    return re.findall(r"```\w+\n(.*?)```", section, re.DOTALL)


def test_the_airline_in_four_files(tmp_path):
    *files, roster = blocks("plan-format.md", "An airline in four files")
    (tmp_path / "plan").mkdir()
    for name, content in zip(["plan.toml", "people.csv", "airports.csv", "flights.csv"], files, strict=True):
        (tmp_path / "plan" / name).write_text(content)
    (tmp_path / "roster.csv").write_text(roster)

    report = check(read_plan(tmp_path / "plan"), read_roster(tmp_path / "roster.csv"))

    assert (report.legal, report.objectives) == (True, {"open_seats": 0, "cost": 600})
    assert report.expenses == Expenses(0, 150 + 50, 80, 240, 80)


@pytest.mark.parametrize(
    ("report", "fdp", "seats", "limits"),
    [(9, 11, [1, 1], [11]), (23, 11, [2, 1], [18]), (9, 16, [2, 2], [22]), (9, 19, [1, 1], [18])],
)
def test_the_duty_table(report, fdp, seats, limits):
    crew, lands = {"captain": 1, "first_officer": 1}, report + fdp
    flights = [
        flight("OUT", "AB", report, lands, crew, rest_facility="bunk"),
        flight("BACK", "BA", lands + 8, lands + 9, {"captain": 0}),
    ]
    plan = airline(flights, rules=tomllib.loads(*blocks("rules.md", "Duty tables"))["rules"])

    found = check(plan, flown(plan, "OUT (BACK)", role="captain"))

    assert [cover.seats.count for cover in found.cover if cover.seats.shift == "OUT"] == seats
    assert [violation.limit for violation in found.violations if violation.kind == "duty_table"] == limits


def test_the_librarys_example(capsys):
    (example,) = blocks("library.md", "Flights")

    exec(example, {})

    assert capsys.readouterr().out == example.split("# ")[-1]
