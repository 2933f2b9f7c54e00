"""A verdict that follows edits must be the one that a whole check gives."""

import random
from dataclasses import replace

import pytest

from solver import Absence, Certification, Request, check
from solver.check import Verdict
from solver.objectives import objectives_of
from tests.solver.random_flights import following, rich_airline, wandering_roster
from tests.solver.random_plans import possible_rows, random_plan
from tests.solver.small_plans import day, line, plan_of


def shifts(draw):
    plan = random_plan(draw, people=5, days=7, shifts=3, rules=4, squads=draw.random() < 0.3)
    rows = list(possible_rows(plan))
    stray = replace(rows[0], person="nobody") if rows else None
    in_squads = [replace(row, squad="1", role=draw.choice([row.role, "member"])) for row in rows[::3]]
    return plan, [*rows, *in_squads, *filter(None, [stray])]


def flights(draw):
    plan = rich_airline(draw)
    if draw.random() < 0.4:
        roster = wandering_roster(draw, plan)
        broken = {v.person for v in check(plan, roster).violations if v.kind == "always"}
        plan = following(plan, [row for row in roster if row.person not in broken], 1)
    return plan, [*wandering_roster(draw, plan), *wandering_roster(draw, plan)]


def said(report):
    """Without the order of rows, which follows the order in which they came."""

    def breaches(found):
        return sorted(repr(replace(each, rows=sorted(map(repr, each.rows)))) for each in found)

    rest = replace(report, violations=(), soft_breaches=())
    return breaches(report.violations), breaches(report.soft_breaches), rest


def one_a_time(plan, rows):
    """Where two duties of one person begin together, which comes first is the roster's order."""

    def begins(row):
        if row.kind.is_leg:
            return row.person, (leg := plan.timetable.leg_of(row)).departure, leg.arrival
        return row.person, row.date, next(s.start for s in plan.shifts if s.id == row.activity)

    return list({begins(row): row for row in rows}.values())


@pytest.mark.parametrize("drawn", [shifts, flights])
@pytest.mark.parametrize("seed", range(40))
def test_after_edits_and_changes_of_data_it_is_a_whole_checks(drawn, seed):
    draw = random.Random(seed)
    plan, pool = drawn(draw)
    draw.shuffle(pool)
    pool = one_a_time(plan, pool)
    roster = pool[::2]
    first = verdict = Verdict.of(plan, roster)
    before = said(check(plan, roster))
    for _ in range(4):
        assert said(verdict.report) == said(check(plan, roster))
        absent = [row for row in pool if row not in roster]
        removed, added = (draw.sample(rows, min(len(rows), draw.randint(0, 3))) for rows in (roster, absent))
        roster = [row for row in roster if row not in removed] + added
        person, date = draw.choice(plan.people).id, plan.start
        plan = draw.choice(
            [
                plan,
                replace(plan, absences=(Absence(person, date, date, paid=True),)),
                replace(plan, certifications=(*plan.certifications, Certification(person, f"q{_}", date))),
                replace(plan, requests=(Request(person, date, draw.choice(["on", "off"])),)),
            ]
        )
        verdict = verdict.after(removed, added).under(plan)
    assert said(Verdict(first.placed).report) == before


def test_it_does_not_follow_a_change_that_bears_on_everyone():
    plan = plan_of()
    assert Verdict.of(plan, line("E")).under(replace(plan, days=8)) is None


def test_lines_that_an_edit_leaves_alone_are_not_made_again():
    verdict = Verdict.of(plan_of(people="AB"), line("EE") + line("LL", "B"))
    edited = verdict.after(line("E"), ())
    absent = edited.under(replace(verdict.placed.plan, absences=(Absence("A", day(1), day(1)),)))

    assert absent.placed.lines["B"] is verdict.placed.lines["B"]
    assert [(v.person, v.date) for v in absent.violations] == [("A", day(1))]


@pytest.mark.parametrize("drawn", [shifts, flights])
@pytest.mark.parametrize("seed", range(30))
def test_an_objectives_effect_is_the_change_in_its_value(drawn, seed):
    draw = random.Random(seed)
    plan, pool = drawn(draw)
    # An effect leaves seats and squads aside.
    plan = replace(plan, demand=tuple(replace(row, under_cost=None, over_cost=None) for row in plan.demand))
    roster = one_a_time(plan, [row for row in pool if not row.squad and draw.random() < 0.5])
    person = draw.choice(plan.people).id
    before = Verdict.of(plan, roster)
    after = before.after([row for row in roster if row.person == person][::2], ())

    for objective in objectives_of(plan)[1:]:
        rise = after.objectives[objective.label] - before.objectives[objective.label]
        assert objective.effect(before.placed)(after.placed.lines[person]) == pytest.approx(rise, abs=1e-4)
