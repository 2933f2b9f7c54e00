"""A plan of flights, into the database and out again."""

import random
from collections import Counter
from dataclasses import replace

import pytest
from django.core.management import call_command

import solver
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.review import review
from rosterweb.rosters.snapshot import plan_of, rows_of
from solver import Balance, Kind, PayTier, Shift
from solver.objectives import parse_objective
from solver.rules import parse_rule
from tests.rosterweb.airline import CREW, NRT, TPE, flying, home, leg, out, schedule
from tests.rosterweb.rosters.test_importing import row_counts
from tests.rosterweb.tower import drafted, published, rows
from tests.solver.random_flights import plain_airline

pytestmark = pytest.mark.django_db

DETAILED = out(
    3, qualifications=frozenset({"A321", "etops"}), aircraft="B-1", rest_facility="seat", deadhead_fare=0
)
TABLE = {
    "kind": "duty_table",
    "rows": [{"crew": 1, "rest_facility": ["seat"], "fdp_hours": 13}, {"sectors": 2}],
}
PLAIN = schedule(1, out(0), home(1), DETAILED, home(3))
FULL = replace(
    PLAIN,
    people=tuple(replace(person, qualifications=DETAILED.qualifications) for person in CREW),
    airports=(replace(NRT, hotel_per_night=0), TPE),
    shifts=(Shift("SIM", 480, 720, training=True),),
    rules=(
        parse_rule(TABLE),
        parse_rule({"kind": "fairness", "measure": "block", "carry": True, "tolerance": 500}),
    ),
    objectives=(parse_objective({"kind": "aircraft_changes"}), *PLAIN.objectives),
    costs=replace(PLAIN.costs, flight_pay=(PayTier(2, 50),)),
    balances=(Balance("ann", "block", 70, 65),),
    history=flying("cy", out(0), home(1)),
    pins=flying("ann", DETAILED),
)
ROSTER = (
    *flying("ann", DETAILED, home(3)),
    *flying("bob", DETAILED, home(3), kind=Kind.DEADHEAD),
    *rows("cy SIM 5"),
)


def test_a_plan_of_flights_and_its_roster_are_exported_as_they_were_imported(tmp_path):
    solver.write_plan(FULL, tmp_path / "in")
    solver.write_roster(ROSTER, tmp_path / "in.csv")

    call_command("import", tmp_path / "in", "--roster", str(tmp_path / "in.csv"))
    before = row_counts()
    period = import_plan(FULL, roster=ROSTER)
    call_command("export", period.pk, tmp_path / "out")

    assert solver.read_plan(tmp_path / "out") == FULL
    assert solver.read_roster(tmp_path / "out" / "roster.csv") == ROSTER
    assert row_counts() == before
    assert period.rosters.get().revision == 1


def test_a_leg_is_stored_with_its_times_and_credit():
    draft = drafted(FULL, ROSTER)

    stored = draft.assignments.filter(flight__number="X1").order_by("person__code")
    assert list(stored.values_list("start", "end", "destination", "hours")) == [
        (DETAILED.departure, DETAILED.arrival, "NRT", 3),
        (DETAILED.departure, DETAILED.arrival, "NRT", 1.5),
    ]


def test_a_pin_holds_only_its_own_leg_of_a_flight_number():
    there, back = out(2), leg("X1", "NRT", "TPE", 2, 15)

    draft = drafted(schedule(1, there, back, pins=flying("ann", back)), flying("ann", there, back))

    assert draft.period.pins.get().destination == "TPE"


def test_flight_hours_are_carried_as_a_balance():
    published(FULL, ROSTER)

    plan = plan_of(import_plan(schedule(2, out(9), home(9), rules=FULL.rules)))

    # Ann had 70 and flew 6 more. Bob only travelled, and Cy came home from a trip of February.
    assert {row.person: row.amount for row in plan.balances} == {"ann": 76, "bob": 0, "cy": 3}


def test_a_cancelled_flight_leaves_the_next_draft_but_not_the_published_version():
    roster = published(schedule(1, out(2), home(2), home(3)), flying("ann", out(2), home(2)))

    import_plan(schedule(1, out(2), home(3)))

    assert rows_of(roster) == flying("ann", out(2), home(2))
    assert rows_of(roster.period.rosters.get(state="draft")) == flying("ann", out(2))
    assert "unknown" in {finding.violation.kind for finding in review(roster).findings}


@pytest.mark.parametrize("seed", range(8))
def test_a_random_plan_of_flights_comes_back_with_the_same_rows(seed):
    plan = plain_airline(random.Random(seed))

    back = plan_of(import_plan(plan))

    unordered = ("certifications", "absences", "requests", "flights")
    for table in unordered:
        assert Counter(getattr(back, table)) == Counter(getattr(plan, table))
    assert replace(back, **{table: getattr(plan, table) for table in unordered}) == plan
