import runpy
from pathlib import Path

import pytest
from hypothesis import given
from hypothesis import strategies as st

from solver import InputError, UnsupportedError
from solver.objectives import parse_objective
from solver.rules import RULES, parse_rule
from tests.solver.random_plans import random_rule

ROOT = Path(__file__).parents[3]


def faults(table, parse=parse_rule):
    with pytest.raises(InputError) as raised:
        parse(table)
    return [problem.message() for problem in raised.value.problems]


@pytest.mark.parametrize("written", [7.5, "7.5", "7:30"])
def test_hours_are_a_number_or_a_clock_reading(written):
    assert parse_rule({"kind": "min_rest", "hours": written}).hours == 7.5


def test_every_bad_parameter_is_named_at_once():
    table = {"kind": "max_hours", "hour": 8, "days": 0, "measure": "flight", "people": []}

    assert faults(table) == [
        "people: [] is empty; list at least one, or leave it out",
        "days: 0 is below the least allowed, 1",
        "hours: is required",
        "measure: 'flight' is not one of 'credit', 'block' or 'duty'",
        'hour: max_hours has no such parameter; did you mean "hours"?',
    ]


@pytest.mark.parametrize("hours", [True, float("nan"), float("inf"), -1, "7:60", "soon", [8], 1e9])
def test_what_is_not_hours_is_refused(hours):
    (fault,) = faults({"kind": "min_rest", "hours": hours})

    assert fault.startswith(f"hours: {hours!r} is ")


def test_a_fault_inside_a_list_has_its_place():
    table = {"kind": "min_rest", "hours": 8, "after_fdp_over": [{"fdp": 8, "hours": 9}, {"fdp": 12}]}

    assert faults(table) == ["after_fdp_over[2].hours: is required"]


@pytest.mark.parametrize(
    ("table", "message"),
    [
        ({"kind": "max_hour"}, 'kind: "max_hour" is not supported; did you mean "max_hours"?'),
        (
            {"kind": "max_fatigue", "model": "three_process", "limit": 7},
            'model: "three_process" is not supported; choose from reservoir, work_history, points',
        ),
    ],
)
def test_what_is_not_in_the_catalogue_is_refused_by_name(table, message):
    with pytest.raises(UnsupportedError) as raised:
        parse_rule(table)

    assert str(raised.value) == message


POINTS = {"kind": "max_fatigue", "model": "points", "points": {"N": 3}, "days": 7, "limit": 9}


@pytest.mark.parametrize(
    ("table", "fault"),
    [
        ({"kind": "one_shift_per_day", "weight": 0}, "weight: 0 is below the least allowed, 0.001"),
        ({"kind": "one_shift_per_day", "weight": True}, "weight: True is not a number"),
        ({"kind": "keep_apart"}, "people: is required, unless ranks, bases or qualifications are given"),
        ({"kind": "max_rolling_hours", "hours": 8, "window": "0:00"}, "window: '0:00' must be above 0"),
        ({"kind": "fairness", "carry": "no"}, "carry: 'no' is not true or false"),
        (POINTS | {"day_off": 1}, "day_off: 1 is above the most allowed, 0"),
        (POINTS | {"points": 3}, "points: 3 is not a table"),
        (POINTS | {"points": {"N": -1}}, "points.N: -1 is below the least allowed, 0"),
    ],
)
def test_a_senseless_parameter_is_refused_with_its_cause(table, fault):
    assert faults(table) == [fault]


def test_a_shift_has_one_type():
    table = {"kind": "shift_changes", "types": [["E", "L"], ["L"]]}

    assert faults(table, parse_objective) == ["types: [['E', 'L'], ['L']] names L twice"]


def test_objectives_are_read_the_same_way():
    assert faults({"kind": "hours_band"}, parse_objective) == ["hours: is required"]
    assert parse_objective({"kind": "cost", "name": "pay"}).label == "pay"


@given(st.randoms(use_true_random=True))
def test_a_rule_is_read_back_from_its_own_table(rng):
    rule = random_rule(rng, ["A", "B"], ["E", "L"], 7)

    assert parse_rule(rule.to_dict()) == rule


@pytest.mark.parametrize("rule", RULES)
def test_a_rule_has_a_schema_and_explains_itself_in_both_languages(rule):
    assert "citation" in rule.model_json_schema()["properties"]
    for text in (rule.meaning, rule.charged_for):
        assert text.en.isascii()
        assert not text.zh.isascii()


def test_the_documented_tables_are_the_catalogues():
    refreshed = runpy.run_path(str(ROOT / "scripts/rule_tables.py"))["refreshed"]
    page = (ROOT / "docs/rules.md").read_text(encoding="utf-8")

    assert refreshed(page) == page, "run: .venv/bin/python scripts/rule_tables.py"
