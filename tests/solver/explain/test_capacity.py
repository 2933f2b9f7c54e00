from dataclasses import replace
from random import Random

import pytest

from solver import Absence, Assignment, Demand, Person, least_open, shortages, solve
from tests.solver.exhaustive import best_objectives
from tests.solver.random_plans import possible_rows, random_plan
from tests.solver.small_plans import day, history, line, plan_of

ONE_A_DAY = {"kind": "one_shift_per_day"}


def counts(plan):
    return [(found.unit, found.needed, found.available, found.open) for found in shortages(plan)]


def test_leave_makes_one_day_short_of_one_qualification():
    plan = plan_of(
        people=[Person("A", rank="captain"), Person("B", rank="captain"), "C", "D"],
        demand=[Demand(None, "E", 1, "captain"), Demand(None, "L", 1, "captain"), Demand(None, "L", 1)],
        rules=[ONE_A_DAY],
        absences=[Absence("B", day(2), day(2))],
    )

    (found,) = shortages(plan)

    assert (found.date, found.last_date, found.open) == (day(2), day(2), 1)
    assert found.message() == "captain on E, L: 2 needed, but only 1 qualified and available"
    assert shortages(replace(plan, rules=())) == ()  # One captain may then work both shifts.


def test_roles_that_each_have_enough_people_may_share_too_few():
    both = Person("A", qualifications=frozenset({"radar", "tower"}))
    demand = [Demand(day(0), "E", 1, role) for role in ("radar", "tower", "")]

    (found,) = shortages(plan_of(people=[both, "B", "C"], demand=demand))

    assert found.message() == "radar, tower on E: 2 needed, but only 1 qualified and available"


@pytest.mark.parametrize(
    ("rule", "expected"),
    [
        # Seven 8-hour shifts for two people.
        ({"kind": "max_hours", "hours": 32}, []),
        ({"kind": "max_hours", "hours": 31}, [("hours", 56, 48, 1)]),
        ({"kind": "max_hours", "hours": 31, "weight": 1}, []),
        ({"kind": "max_hours", "hours": 0, "people": ["A"]}, []),
        ({"kind": "max_shifts", "count": 2}, [("duties", 7, 4, 3)]),
        ({"kind": "min_days_off", "count": 4}, [("duties", 7, 6, 1)]),
        ({"kind": "min_hours", "hours": 100}, []),
    ],
)
def test_the_period_needs_more_than_a_rule_lets_people_give(rule, expected):
    assert counts(plan_of(people="AB", demand=[Demand(None, "E", 1)], rules=[rule])) == expected


def test_overlapping_windows_are_told_once_and_counted_once():
    rules = [{"kind": "max_shifts", "count": 2, "days": 3}]

    found = shortages(plan_of(demand=[Demand(None, "E", 1)], rules=rules))

    assert [(each.date, each.last_date) for each in found] == [(day(0), day(2)), (day(3), day(5))]
    assert least_open(found) == 2  # EE.EE.E


def test_a_trip_from_before_the_period_takes_its_person_away():
    plan = plan_of(demand=[Demand(None, "E", 1)], history=history("T"))

    assert [(found.date, found.open) for found in shortages(plan)] == [(day(0), 1)]


def test_a_squad_without_a_leader_is_missing_whole_and_a_priced_seat_is_never_short():
    squads = Demand(day(0), "E", 2, "senior", squad=3)
    people = [Person("A", rank="senior"), *"BCDEFG"]

    assert counts(plan_of(people=people, demand=[squads])) == [("people", 2, 1, 3)]
    assert counts(plan_of(people=people, demand=[replace(squads, under_cost=5), Demand(None, "L", 1)])) == []


def test_no_legal_roster_beats_a_proof():
    proofs = 0
    for seed in range(120):
        plan = random_plan(Random(seed), people=2, days=3, shifts=1 + seed % 2, pins=seed % 5 == 0)
        if (least := least_open(shortages(plan))) and (best := best_objectives(plan, most_rosters=200)):
            proofs += 1
            assert least <= best[0], seed
    assert proofs >= 20


def test_a_pin_fills_its_seat_and_uses_up_its_person_even_if_it_is_illegal():
    radar = plan_of(demand=[Demand(None, "E", 1, "radar")], days=3)
    unqualified = tuple(Assignment("A", "E", day(number), "radar") for number in (0, 1))
    capped = plan_of(demand=[Demand(None, "E", 1)], rules=[{"kind": "max_shifts", "count": 2}])

    assert least_open(shortages(replace(radar, pins=unqualified))) == 1
    assert [least_open(shortages(replace(capped, pins=line("E" * n)))) for n in (1, 2, 4, 7)] == [5, 5, 3, 0]


def test_no_solve_beats_a_proof_whatever_is_pinned():
    proofs = 0
    for seed in range(150):
        rng = Random(seed)
        plan = random_plan(rng, people=rng.randint(2, 3), days=rng.randint(2, 4), shifts=rng.randint(1, 2))
        rows = possible_rows(plan)
        pins = {
            (r.person, r.activity, r.date): r for r in rng.sample(rows, rng.randint(1, min(6, len(rows))))
        }
        plan = replace(plan, pins=tuple(pins.values()), objectives=())
        if least := least_open(shortages(plan)):
            proofs += 1
            assert least <= solve(plan, 60, workers=1).report.objectives["open_seats"], seed
    assert proofs >= 40
