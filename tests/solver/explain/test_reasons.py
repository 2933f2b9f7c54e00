import pytest

from solver import Absence, Assignment, Certification, Demand, Person, check, open_seats, why_open
from tests.solver.small_plans import day, history, line, plan_of


def test_everyone_is_grouped_by_what_stops_them():
    pilots = [Person(name, rank="pilot") for name in "CDEFG"]
    plan = plan_of(
        people=["A", "B", *pilots],
        demand=[Demand(day(0), "E", 2, "pilot")],
        rules=[{"kind": "min_rest", "hours": 11}],
        absences=[Absence("C", day(0), day(0))],
        history=history("L", "D") + history("N", "E"),
    )
    roster = [Assignment("F", "E", day(0), "pilot")]

    reasons = why_open(plan, roster, check(plan, roster).cover[0].seats)

    assert [(reason.kind, "".join(reason.people), reason.message()) for reason in reasons] == [
        ("qualification", "AB", "2 lack pilot"),
        ("min_rest", "DE", "2 short of rest"),
        ("absent", "C", "1 on leave"),
        ("busy", "F", "1 on duty at the time"),
        ("free", "G", "1 could take it"),
    ]
    assert reasons[1].message("zh-Hant") == "2 人休息不足"


def test_a_breach_that_is_already_there_stops_only_those_who_would_worsen_it():
    rules = [
        {"kind": "min_hours", "hours": 40},
        {"kind": "max_hours", "hours": 4, "people": ["B"], "name": "light"},
    ]
    plan = plan_of(people="AB", demand=[Demand(None, "E", 1)], rules=rules)
    roster = line(".E", "B")

    reasons = why_open(plan, roster, check(plan, roster).cover[0].seats)

    assert [reason.message() for reason in reasons] == [
        "1 could take it",
        "1 would break “Maximum hours: light”",
    ]


def reasons_for_first_seat(plan, roster=()):
    _, reasons = next(open_seats(plan, roster))
    return [(reason.place, "".join(reason.people), reason.message()) for reason in reasons]


def test_a_squad_has_reasons_for_its_leader_and_for_its_members():
    plan = plan_of(
        people=[Person("A", rank="senior"), Person("B", rank="senior"), "C", "D"],
        demand=[Demand(day(1), "E", 1, "senior;B787", squad=3)],
        certifications=[Certification("A", "B787", valid_until=day(0))],
        absences=[Absence("D", day(1), day(1))],
    )

    assert reasons_for_first_seat(plan) == [
        ("leader", "CD", "2 lack senior"),
        ("leader", "A", "1 with B787 not in date"),
        ("leader", "B", "1 lacks B787"),
        ("member", "ABC", "3 could join"),
        ("member", "D", "1 on leave"),
    ]


@pytest.mark.parametrize(
    ("people", "weight", "members"),
    [
        ("BC", {}, [("AB", "2 could join"), ("C", "1 kept apart from someone who is free")]),
        ("BCD", {}, [("ABCD", "4 could join")]),
        ("BC", {"weight": 1}, [("ABC", "3 could join")]),
    ],
)
def test_a_pair_kept_apart_is_a_reason_only_if_it_leaves_the_squad_short(people, weight, members):
    plan = plan_of(
        people=[Person("A", rank="senior"), *people],
        demand=[Demand(day(0), "E", 1, "senior", squad=3)],
        rules=[{"kind": "keep_apart", "people": ["B", "C"], **weight}],
    )

    assert [reason[1:] for reason in reasons_for_first_seat(plan) if reason[0] == "member"] == members


def test_a_hard_fairness_rule_stops_whoever_is_ahead_and_a_soft_rule_stops_nobody():
    rules = [{"kind": "fairness", "tolerance": 8}, {"kind": "max_hours", "hours": 1, "weight": 1}]
    plan = plan_of(people="AB", demand=[Demand(None, "E", 1)], rules=rules, days=2)

    assert reasons_for_first_seat(plan, line("E")) == [
        ("seat", "A", "1 would break “Fairness”"),
        ("seat", "B", "1 could take it"),
    ]
