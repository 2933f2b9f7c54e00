import pytest

from solver import Assignment, Demand, Person, Request, check
from tests.solver.engines.lowering import engine_score, instance_of
from tests.solver.small_plans import day, history, line, plan_of

PEOPLE = [
    Person("A", base="TPE", hourly_cost=10),
    Person("B", base="TPE", hourly_cost=20),
    Person("C", base="KHH", hourly_cost=30),
]
# A has 26 h, 8 of them at night; B has 8 h of training; C has only history.
ROSTER = line("EN.T") + line("C", "B")


@pytest.mark.parametrize(
    ("objective", "expected"),
    [
        ({"kind": "hours_range"}, 26),
        ({"kind": "hours_range", "night_weight": 1.5}, 30),
        ({"kind": "highest_hours", "night_weight": 2}, 34),
        # TPE's mean is 17, so both of its people are 9 h from it. C is KHH's mean.
        ({"kind": "hours_band", "hours": 6}, 3 + 3),
        ({"kind": "hours_band", "hours": 9}, 0),
        ({"kind": "headcount"}, 1),
        ({"kind": "unused_guarantee", "hours": 20}, 12 * 20 + 20 * 30),
        ({"kind": "cost"}, 26 * 10 + 8 * 20),
    ],
)
def test_objectives_of_hours_and_money(objective, expected):
    plan = plan_of(people=PEOPLE, objectives=[objective], history=history("EE", "C"))

    assert check(plan, ROSTER).objectives == {"open_seats": 0, objective["kind"]: expected}
    assert engine_score(instance_of(plan), ROSTER) == (0, 0, expected)


def test_penalties_add_unmet_requests_to_priced_seats():
    demand = [
        Demand(day(0), "E", 3, under_cost=100),
        Demand(day(0), "L", 2),
        Demand(day(1), "N", 0, over_cost=7),
        Demand(day(3), "T", 1),
    ]
    requests = [
        Request("A", day(0), "on", "E", 1000),
        Request("A", day(0), "on", "L", 0.5),
        Request("A", day(2), "off", weight=1000),  # A night occupies only the day on which it starts.
        Request("A", day(4), "off", weight=20),  # The trip's second day.
        Request("B", day(0), "on", weight=1000),
    ]
    plan = plan_of(people=PEOPLE, demand=demand, requests=requests, objectives=["penalties"])

    assert check(plan, ROSTER).objectives == {"open_seats": 2, "penalties": 200 + 7 + 0.5 + 20}
    assert engine_score(instance_of(plan), ROSTER) == (0, 2, 227.5)


def test_squads_are_compared_within_their_shift_and_a_missing_one_counts_its_size():
    people = [Person(name, skill=skill) for name, skill in zip("ABCD", (3, 3, 2, 1), strict=True)]
    plan = plan_of(people=people, demand=[Demand(day(0), "E", 3, squad=2)], objectives=["squad_imbalance"])
    places = [("A", "", "1"), ("B", "member", "1"), ("C", "", "2"), ("D", "member", "2")]

    report = check(plan, [Assignment(who, "E", day(0), role, squad=squad) for who, role, squad in places])

    # Totals of 6 and 3 are each 1.5 from their mean.
    assert report.objectives == {"open_seats": 2, "squad_imbalance": 4.5}


@pytest.mark.parametrize(
    ("parameters", "before", "pattern", "changes"),
    [
        ({}, "", "EELLN", 2),
        ({}, "L", "EE.N", 1),
        ({}, "EL", "", 0),
        ({}, "", "T.T.", 0),
        ({}, "", "T.E", 1),
        ({"types": [["E", "L"]]}, "", "ELELN", 1),
        ({"days_off": 1}, "", "E.L..N", 1),
        ({"days_off": 2}, "N.", ".EL.L", 2),
    ],
)
def test_changes_of_shift_type_are_counted(parameters, before, pattern, changes):
    plan = plan_of(objectives=[{"kind": "shift_changes", **parameters}], history=history(before))

    assert check(plan, line(pattern)).objectives["shift_changes"] == changes
    assert engine_score(instance_of(plan), line(pattern)) == (0, 0, changes)


def test_a_supervisor_is_over_qualified_only_for_a_seat_that_needs_none():
    radar = frozenset({"radar"})
    people = [Person("A", rank="supervisor", qualifications=radar), Person("B", qualifications=radar)]
    plan = plan_of(
        people=people,
        demand=[Demand(None, "E", 0, role, over_cost=0) for role in ("", "radar", "radar;supervisor")],
        objectives=[{"kind": "overqualified", "qualifications": ["supervisor"]}],
    )
    places = [("A", ""), ("A", "radar"), ("A", "radar;supervisor"), ("B", "radar")]
    roster = [Assignment(who, "E", day(n), role) for n, (who, role) in enumerate(places)] + [*line("....C")]

    assert check(plan, roster).objectives["overqualified"] == 2
    assert engine_score(instance_of(plan), roster) == (0, 0, 2)


def test_a_named_objective_is_reported_by_its_name():
    plan = plan_of(
        objectives=["highest_hours", {"kind": "highest_hours", "name": "nights", "night_weight": 3}]
    )

    assert check(plan, line("N")).objectives == {"open_seats": 0, "highest_hours": 8, "nights": 24}
