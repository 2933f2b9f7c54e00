from solver import Absence, Assignment, Demand, Person, check, why_open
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
        ("qualification", "AB", "2 not qualified as pilot"),
        ("min_rest", "DE", "2 would break “Minimum rest”"),
        ("absent", "C", "1 absent"),
        ("busy", "F", "1 on duty at the time"),
        ("free", "G", "1 could take it"),
    ]
    assert reasons[1].message("zh-Hant") == "2 人會違反「最短休息」"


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
