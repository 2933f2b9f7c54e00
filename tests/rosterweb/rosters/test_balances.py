from dataclasses import replace

import pytest

from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.review import review
from rosterweb.rosters.snapshot import plan_of
from solver import Absence, Balance
from solver.objectives import parse_objective
from solver.rules import parse_rule
from tests.rosterweb.tower import ANN, BOB, drafted, march, published, rows, week

pytestmark = pytest.mark.django_db

NIGHTS = {"kind": "fairness", "measure": "nights", "carry": True, "by_contract": True, "paid_leave": True}
OPENING = (Balance("ann", "nights", 31), Balance("bob", "nights", 37))


def fair_week(number, **changes):
    return week(number, **{"people": (ANN, BOB), "objectives": (parse_objective(NIGHTS),)} | changes)


def carried(period):
    return {row.person: (row.amount, row.due) for row in plan_of(period).balances}


def test_published_rosters_add_to_the_imported_balances():
    published(fair_week(1, balances=OPENING), rows("bob N 1"))
    published(fair_week(1, balances=OPENING), rows("ann N 1", "ann N 3"))
    drafted(fair_week(2), rows("bob N 8"))
    # Long after history has forgotten it.
    published(fair_week(30), rows("ann N 204"))

    assert carried(import_plan(fair_week(2))) == {"ann": (33, 35), "bob": (37, 35)}
    assert carried(import_plan(fair_week(31))) == {"ann": (34, 35.5), "bob": (37, 35.5)}


def test_carrying_can_be_switched_on_later_and_respects_the_contracts_and_leave_of_the_time():
    half_time, leave = (ANN, replace(BOB, contract_share=0.5)), Absence("ann", march(8), march(14), paid=True)
    published(week(1, people=half_time), rows("ann N 1", "ann N 3", "bob N 5"))
    published(week(2, people=half_time, absences=(leave,)), rows("bob N 9"))

    assert carried(import_plan(week(3, people=(ANN, BOB)))) == {}
    assert carried(import_plan(fair_week(3))) == {"ann": (2, 2), "bob": (2, 2)}


def test_imported_balances_replace_what_came_before():
    published(fair_week(1), rows("ann N 1"))
    second = published(fair_week(2, balances=OPENING[1:]), rows("ann N 8", "bob N 9"))

    assert carried(second.period) == {"bob": (37, 0)}
    assert carried(import_plan(fair_week(3))) == {"ann": (1, 1), "bob": (38, 38)}


def test_an_exported_plan_imported_again_counts_nothing_twice_and_still_follows_the_past():
    published(fair_week(1), rows("ann N 1"))
    exported = plan_of(import_plan(fair_week(2)))

    period = import_plan(exported)
    assert plan_of(period) == exported

    published(fair_week(1), rows("bob N 1"))
    assert carried(period) == {"ann": (0, 0.5), "bob": (1, 0.5)}


def test_a_draft_answers_for_the_unfairness_that_it_would_carry_into_a_published_period():
    published(fair_week(2, rules=(parse_rule(NIGHTS | {"tolerance": 1}),)), rows("ann N 9"))

    findings = review(drafted(fair_week(1), rows("ann N 1"))).findings

    assert [(found.violation.kind, found.violation.actual) for found in findings] == [("fairness", 2)]
