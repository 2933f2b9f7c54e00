"""Repairs of shifts and squads, worked out by hand. E is 06-14, L 14-22 and N 22-06."""

import datetime as dt
import threading
from dataclasses import replace

import pytest

from solver import Absence, Assignment, Certification, Demand, Hold, Kind, Person, Shift, check, repair
from tests.solver.small_plans import day, line, plan_of

REST = {"kind": "min_rest", "hours": 12}


def sick(person, first, last=None):
    return Absence(person, day(first), day(first if last is None else last), "sick")


def wanting(*seats):
    """From `"E0"`, a shift and a day, with a role after a space."""
    named = (f"{seat} ".split(" ")[:2] for seat in seats)
    return [Demand(day(int(seat[1:])), seat[0], 1, role) for seat, role in named]


def person(name, *qualifications, cost=0):
    return Person(name, qualifications=frozenset(qualifications), hourly_cost=cost)


def changes(proposal):
    def spelt(sign, rows):
        return {f"{row.person}{sign}{row.activity}{(row.date - day(0)).days}" for row in rows}

    return spelt("-", proposal.removed) | spelt("+", proposal.added)


def best(plan, roster, since=0, **options):
    return repair(plan, roster, day(since), 600, **options).proposals[0]


def test_three_replacements_come_cheapest_first():
    people = [
        person("A", cost=10),
        *(person(n, cost=c) for n, c in zip("BCDE", (40, 20, 50, 30), strict=True)),
    ]
    plan = plan_of(people=people, demand=wanting("E1"), absences=[sick("A", 1)])

    found = repair(plan, line(".E"), day(0), 600)

    assert [changes(each) for each in found.proposals] == [{"A-E1", f"{who}+E1"} for who in "CEB"]
    assert (found.cost, [each.cost for each in found.proposals]) == (80, [160, 240, 320])
    assert found.finished


def test_one_dear_person_for_both_days_beats_two_cheap_ones():
    people = [person("A"), person("B", cost=1), person("C", cost=1), person("D", cost=99)]
    absences = [sick("A", 1, 2), sick("B", 1), sick("C", 2)]
    plan = plan_of(people=people, demand=wanting("E1", "E2"), absences=absences)

    found = repair(plan, line(".EE"), day(0), 600).proposals

    assert [each.people for each in found] == [("A", "D"), ("A", "B", "C")]


def test_standby_is_called_before_someone_cheaper():
    people = [person("A"), person("B"), person("S", cost=99)]
    plan = plan_of(people=people, demand=[Demand(day(1), "E", 1, over_cost=0)], absences=[sick("A", 1)])
    waiting = Assignment("S", "E", day(1), kind=Kind.STANDBY)

    called = best(plan, (*line(".E"), waiting))

    assert (called.called, called.added) == (("S",), line(".E", "S"))
    assert waiting in called.removed


def test_work_on_the_day_before_a_standby_is_no_call():
    shifts = [Shift("N", 22 * 60, 32 * 60), Shift("E", 6 * 60, 14 * 60)]
    demand = [Demand(day(1), "N", 1), Demand(day(2), "E", 0, over_cost=0)]
    plan = plan_of(people="AS", shifts=shifts, demand=demand, absences=[sick("A", 1)])

    found = best(plan, (*line(".N"), Assignment("S", "E", day(2), kind=Kind.STANDBY)))

    assert (found.added, found.called) == (line(".N", "S"), ())


def test_a_chain_frees_the_only_one_who_is_qualified():
    people = [person("A", "radar"), person("B", "radar"), person("C")]
    plan = plan_of(people=people, demand=wanting("E1 radar", "L1"), rules=[REST], absences=[sick("A", 1)])
    roster = (Assignment("A", "E", day(1), "radar"), *line(".L", "B"))

    assert changes(best(plan, roster)) == {"A-E1", "B-L1", "B+E1", "C+L1"}


def test_a_swap_gives_the_sick_person_a_later_duty():
    rules = [{"kind": "max_shifts", "count": 1}]
    plan = plan_of(people="AB", demand=wanting("E1", "E4"), rules=rules, absences=[sick("A", 1)])

    assert changes(best(plan, (*line(".E"), *line("....E", "B")))) == {"A-E1", "A+E4", "B-E4", "B+E1"}


def test_a_lapsed_certificate_swaps_roles_on_one_shift():
    papers = [Certification("A", "radar", None, day(0))]
    people = [person("A"), person("B", "radar")]
    plan = plan_of(people=people, demand=wanting("E1 radar", "E1"), certifications=papers)
    roster = (Assignment("A", "E", day(1), "radar"), *line(".E", "B"))

    assert best(plan, roster).added == (*line(".E"), Assignment("B", "E", day(1), "radar"))


@pytest.mark.parametrize(("minute", "moved"), [(0, {"A-E1", "B+E1"}), (1, set())])
def test_a_duty_is_touched_until_the_minute_that_it_begins(minute, moved):
    plan = plan_of(people="AB", demand=wanting("E1"), absences=[sick("A", 1)])

    found = repair(plan, line(".E"), dt.datetime.combine(day(1), dt.time(6, minute)), 600).proposals[0]

    assert changes(found) == moved
    assert len(found.violations) == (not moved)


def test_a_past_violation_neither_blocks_nor_is_mended():
    plan = plan_of(people="AB", demand=wanting("N0", "E1", "E3"), rules=[REST], absences=[sick("A", 3)])

    found = best(plan, (*line("...E"), *line("NE", "B")), since=2)

    assert changes(found) == {"A-E3", "B+E3"}
    assert ([v.kind for v in found.violations], found.unmended) == (["min_rest"], ())


def test_a_tolerated_violation_and_an_old_open_seat_are_left_alone():
    plan = plan_of(people="ABC", demand=wanting("E1", "N3", "E4", "E6"), rules=[REST])
    roster = (*line(".E"), *line("...NE", "B"))
    before = check(plan, roster).violations
    plan = replace(plan, absences=(sick("A", 1), sick("C", 1)))

    assert changes(best(plan, roster, tolerated=before, seats=())) == {"A-E1", "B+E1"}
    assert best(plan, roster).objectives["open_seats"] == len(best(plan, roster).violations) == 0


@pytest.mark.parametrize("hold", [Hold("B"), Hold("B", day(1)), Hold(date=day(1))])
def test_a_hold_keeps_a_day_off_but_not_a_sick_person_at_work(hold):
    plan = plan_of(people="AB", demand=wanting("E1"), absences=[sick("A", 1)])

    found = best(plan, line(".E"), keep=[hold])

    assert changes(found) == {"A-E1"}
    assert found.unpinned == (() if hold.person else line(".E"))
    assert {reason.kind: reason.people for reason in found.vacancies[0].reasons} == {
        "absent": ("A",),
        "kept": ("B",),
    }


def test_a_pin_is_not_moved_to_fill_a_seat():
    rules, pins = [{"kind": "max_shifts", "count": 1}], line("....E", "B")
    plan = plan_of(people="AB", demand=wanting("E1", "E4"), rules=rules, absences=[sick("A", 1)], pins=pins)

    found = best(plan, (*line(".E"), *pins))

    assert (changes(found), found.open_seats, found.violations) == ({"A-E1"}, 1, ())


def test_lower_demand_lets_the_dearest_go_and_higher_demand_brings_in_the_cheapest():
    people = [person("A", cost=1), person("B", cost=2), person("C", cost=3)]
    roster = (*line(".E"), *line(".E", "C"))

    def under(count):
        return changes(best(plan_of(people=people, demand=[Demand(day(1), "E", count)]), roster))

    assert [under(count) for count in (1, 2, 3)] == [{"C-E1"}, set(), {"B+E1"}]


def test_a_run_that_would_be_too_short_is_handed_over_whole():
    rules = [{"kind": "min_consecutive_days", "count": 2}]
    plan = plan_of(people="AB", demand=wanting("E2", "E3"), rules=rules, absences=[sick("A", 2)])

    assert changes(best(plan, line("..EE"))) == {"A-E2", "A-E3", "B+E2", "B+E3"}


def test_a_seat_with_an_under_cost_is_not_open_but_filling_it_is_offered():
    plan = plan_of(people="AB", demand=[Demand(day(1), "E", 1, under_cost=5)], absences=[sick("A", 1)])

    assert list(map(changes, repair(plan, line(".E"), day(0), 600).proposals)) == [{"A-E1"}, {"A-E1", "B+E1"}]


def test_a_veto_bars_a_taker():
    plan = plan_of(people="ABC", demand=wanting("E1"), absences=[sick("A", 1)])

    found = repair(plan, line(".E"), day(0), 600, veto=lambda who, removed, added: who == "B")

    assert [each.people for each in found.proposals] == [("A", "C")]


def test_a_stop_still_gives_a_legal_roster():
    plan, stop = plan_of(people="AB", demand=wanting("E1"), absences=[sick("A", 1)]), threading.Event()
    stop.set()

    found = repair(plan, line(".E"), day(0), 600, stop=stop)

    assert not found.finished
    assert check(plan, found.proposals[0].applied_to(line(".E"))).legal


def squad(name, leader, *members):
    rows = (Assignment(who, "E", day(1), "member", squad=name) for who in members)
    return (Assignment(leader, "E", day(1), "lead", squad=name), *rows)


def hangar(people, squads=1, **more):
    staff = [person(name, "lead") if name in "ABX" else person(name) for name in people]
    return plan_of(people=staff, demand=[Demand(day(1), "E", squads, "lead", squad=3)], **more)


def test_a_member_steps_up_to_lead_and_is_replaced_by_someone_who_may_join():
    rules = [{"kind": "keep_apart", "people": ["C", "D"]}]
    plan = hangar("ABCDE", absences=[sick("A", 1)], rules=rules)
    roster = squad("1", "A", "B", "C")

    assert set(best(plan, roster).applied_to(roster)) == set(squad("1", "B", "C", "E"))


def test_a_squad_that_cannot_be_made_whole_is_stood_down():
    found = best(hangar("ABC", absences=[sick("C", 1)]), squad("1", "A", "B", "C"))

    assert (found.people, found.added, found.open_seats, found.violations) == (tuple("ABC"), (), 3, ())


def test_squads_come_and_go_whole_with_the_demand():
    one, two = squad("1", "A", "B", "C"), squad("2", "X", "D", "E")

    assert set(best(hangar("ABCDEX", 2), one).added) == set(two)
    assert set(best(hangar("ABCDEX", 1, pins=one[1:2]), (*one, *two)).removed) == set(two)
