"""Whom a rule binds."""

import pytest

from solver import Certification, Person, check, read_plan
from tests.solver.engines.lowering import engines_accept
from tests.solver.formats.files import SETTINGS, message_of, plan_folder
from tests.solver.small_plans import day, line, plan_of

PEOPLE = [
    Person("A", base="TPE", rank="senior"),
    Person("B", base="TPE", rank="junior", qualifications=frozenset({"radar"})),
    Person("C", base="KHH", rank="junior"),
]


def bound(scope, **more):
    plan = plan_of(people=PEOPLE, rules=[{"kind": "max_shifts", "count": 0, **scope}], **more)
    found = "".join(who for who in "ABC" if not check(plan, line("E", who)).legal)
    assert found == "".join(who for who in "ABC" if not engines_accept(plan, line("E", who)))
    return found


@pytest.mark.parametrize(
    ("scope", "people"),
    [
        ({}, "ABC"),
        ({"ranks": ["junior"]}, "BC"),
        ({"bases": ["TPE", "RMQ"]}, "AB"),
        ({"qualifications": ["radar", "senior"]}, "AB"),
        ({"ranks": ["junior"], "bases": ["TPE"]}, "B"),
        ({"ranks": ["junior"], "people": ["A", "C"]}, "C"),
        ({"ranks": ["radar"]}, ""),
    ],
)
def test_a_rule_binds_those_who_answer_to_each_of_its_lists(scope, people):
    assert bound(scope) == people


@pytest.mark.parametrize(
    ("first", "last", "people"),
    [(None, day(-1), "B"), (None, day(0), "BC"), (day(6), None, "BC"), (day(7), None, "B")],
)
def test_a_certificate_counts_if_it_is_valid_on_any_day_of_the_period(first, last, people):
    held = [Certification("C", "radar", first, last)]

    assert bound({"qualifications": ["radar"]}, certifications=held) == people


def scoped(root, scope):
    people = "id,rank,qualifications\nANN,senior,A330\n"
    expired = "person,qualification,valid_until\nANN,seniors,2020-01-01\n"
    toml = f'{SETTINGS}[[rules]]\nkind = "one_shift_per_day"\n{scope}\n'
    return plan_folder(root, toml=toml, people=people, certifications=expired)


@pytest.mark.parametrize(
    ("key", "typed", "meant"), [("ranks", "senoir", "senior"), ("qualifications", "a330", "A330")]
)
def test_a_likely_slip_in_a_file_is_refused(tmp_path, key, typed, meant):
    assert message_of(scoped(tmp_path, f'{key} = ["{typed}"]')) == (
        f'plan.toml, row 5, rules[1].{key}: nobody has "{typed}"; did you mean "{meant}"?'
    )


@pytest.mark.parametrize("name", ["trainee", "A320", "seniors"])
def test_any_other_name_that_nobody_has_is_noted(tmp_path, name):
    notes = []

    read_plan(scoped(tmp_path, f'qualifications = ["{name}"]'), on_ignored=notes.append)

    assert [(note.column, note.cause.en) for note in notes] == [
        ("rules[1].qualifications", f'nobody has "{name}" in this period, so it has no effect')
    ]
