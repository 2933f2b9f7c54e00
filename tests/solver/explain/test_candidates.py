from solver import Absence, Assignment, Demand, Person
from solver.explain.candidates import candidates_for
from solver.plan.placement import Placement
from tests.solver.small_plans import day, line, plan_of


def choice_for(plan, roster):
    placed = Placement(plan, roster)
    return candidates_for(placed, next(cover.seats for cover in placed.cover if cover.open))


def test_they_are_ranked_by_the_objectives_in_order_and_everyone_else_has_a_reason():
    people = [Person(name, hourly_cost=cost) for name, cost in zip("ABCDE", [10, 30, 20, 1, 1], strict=True)]
    plan = plan_of(
        people=people,
        demand=[Demand(day(2), "E", 1), Demand(None, "N", 0, over_cost=0)],
        rules=[{"kind": "min_rest", "hours": 11}],
        objectives=["highest_hours", "cost"],
        absences=[Absence("E", day(2), day(2))],
    )

    choice = choice_for(plan, line("N") + line(".N", "D"))

    # A has 8 h already, the most so far, so only A would raise that.
    assert [(each.person, *each.effects.values()) for each in choice.candidates] == [
        ("C", -1, 0, 160),
        ("B", -1, 0, 240),
        ("A", -1, 8, 80),
    ]
    assert choice.candidates[0].add == (Assignment("C", "E", day(2)),)
    assert {reason.kind: reason.people for reason in choice.reasons} == {"min_rest": ("D",), "absent": ("E",)}


def test_a_leader_is_offered_a_squad_that_has_a_name_of_its_own():
    plan = plan_of(people="ABC", demand=[Demand(day(0), "E", 2, squad=2)])
    roster = [Assignment("A", "E", day(0), squad="1"), Assignment("B", "E", day(0), "member", squad="1")]

    [only] = choice_for(plan, roster).candidates

    assert only.add == (Assignment("C", "E", day(0), squad="2"),)
