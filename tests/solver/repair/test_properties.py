"""Repairs of random plans, held against the checker and against trying every roster."""

import datetime as dt
import math
import random
from dataclasses import replace
from itertools import product

import pytest

from solver import Absence, Assignment, Demand, Kind, Person, check, repair
from solver.check import Verdict
from solver.plan.duties import seats_of
from tests.solver.exhaustive import legal_lines
from tests.solver.random_flights import plain_airline
from tests.solver.random_plans import possible_rows, random_plan
from tests.solver.small_plans import SHIFTS, day, plan_of

RULES = [
    {"kind": "min_rest", "hours": 12},
    {"kind": "max_shifts", "count": 2},
    {"kind": "max_consecutive_days", "count": 2},
    {"kind": "one_shift_per_day"},
]


def legal_roster(draw, plan):
    """Rows in any order, each kept if the roster stays as legal as it was."""
    verdict, rows, roster = Verdict.of(plan, ()), possible_rows(plan), []
    for row in draw.sample(rows, len(rows)):
        if len((longer := verdict.after((), [row])).violations) <= len(verdict.violations):
            verdict, roster = longer, [*roster, row]
    return roster


def fewest(plan, roster, since):
    """The least open seats, and then people changed, of any legal roster that keeps the past."""
    seats = [seat for seat in seats_of(plan) if seat.date >= since]
    rows = [row for row in possible_rows(plan) if row.date >= since]
    past = replace(plan, pins=tuple(row for row in roster if row.date < since))
    lines = [
        [
            (
                {(r.date, r.activity, r.role) for r in own},
                set(own) != {r for r in roster if r.person == who.id},
            )
            for own in legal_lines(past, who, rows)
        ]
        for who in plan.people
    ]
    best = math.inf, 0
    for chosen in product(*lines):
        filled = [sum((seat.date, seat.shift, seat.role) in own for own, _ in chosen) for seat in seats]
        if max(filled) <= 1:
            best = min(best, (filled.count(0), sum(changed for _, changed in chosen)))
    return best


@pytest.mark.parametrize("seed", range(25))
def test_no_legal_roster_is_fuller_or_disturbs_fewer(seed):
    draw = random.Random(seed)
    people = [Person(name, qualifications=frozenset(draw.choice([[], ["x"]]))) for name in "ABCD"]
    places = draw.sample(list(product(range(4), "ELN")), 6)
    demand = [Demand(day(number), shift, 1, draw.choice(["", "", "x"])) for number, shift in places]
    plan = plan_of(people=people, days=5, shifts=SHIFTS[:3], demand=demand, rules=draw.sample(RULES, 3))
    roster = legal_roster(draw, plan)
    since = day(draw.randint(0, 1))
    ill = [row for row in roster if row.date > since][:2]
    plan = replace(plan, absences=tuple(Absence(row.person, row.date, row.date) for row in ill))

    found = repair(plan, roster, since, 600).proposals[0]

    assert (found.open_seats, len(found.people)) == fewest(plan, roster, since)
    assert check(plan, found.applied_to(roster)).legal


def assert_sound(plan, roster, since):
    found = repair(plan, roster, since, 0.3)
    placed = Verdict.of(plan, roster).placed
    opens = placed.calendar.minute(placed.calendar.day(since))
    assert len({(each.removed, each.added) for each in found.proposals}) == len(found.proposals)
    for each in found.proposals:
        report = check(plan, each.applied_to(roster))
        assert (set(each.violations), each.objectives) == (
            set(report.violations),
            pytest.approx(report.objectives),
        )
        assert set(each.removed) <= set(roster)
        for row in (*each.removed, *each.added):
            if not placed.why_stray(row):
                leg = row.kind.is_leg and plan.timetable.leg_of(row)
                assert (leg.departure if leg else placed.duty_for(row).start) >= opens
        # Whoever had nothing wrong, and still is changed, has nothing wrong now.
        innocent = {p for p, line in placed.lines.items() if not Verdict(placed).on_line(line).violations}
        innocent -= {row.person for row, _ in placed.strays}
        assert [v for v in report.violations if v.person in innocent and v.kind != "fairness"] == []
    return found.proposals[0]


@pytest.mark.parametrize("seed", range(10))
def test_any_shift_plan_is_mended_without_harm_to_others_or_the_past(seed):
    draw = random.Random(seed)
    plan = random_plan(draw, people=5, days=4, shifts=2, squads=seed % 2)
    roster = legal_roster(draw, plan)
    since = plan.start + dt.timedelta(1)
    ill = [row for row in roster if row.date > since][:1]
    absences = (*plan.absences, *(Absence(row.person, row.date, row.date) for row in ill))

    found = assert_sound(replace(plan, absences=absences), roster, since)

    assert set(ill) <= set(found.removed)


@pytest.mark.parametrize("seed", range(6))
def test_any_airline_is_crewed_and_then_mended_after_a_cancellation(seed):
    draw = random.Random(seed)
    plan = plain_airline(draw)
    plan = replace(plan, people=plan.people[:6], absences=(), certifications=(), requests=(), history=())
    roster = assert_sound(plan, (), plan.start).added
    gone: Assignment = draw.choice([row for row in roster if row.kind is Kind.FLIGHT] or [None])
    flights = (
        leg.flight for leg in plan.timetable.legs if not gone or leg is not plan.timetable.leg_of(gone)
    )

    found = assert_sound(replace(plan, flights=tuple(flights)), roster, plan.start)

    assert [v for v in found.violations if not v.kind.startswith("min_")] == []
