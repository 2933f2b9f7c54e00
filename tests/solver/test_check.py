import datetime as dt
from dataclasses import replace

import pytest

from solver import (
    Absence,
    Assignment,
    Certification,
    Demand,
    Kind,
    Person,
    Totals,
    Weekday,
    check,
)
from tests.solver.engines.lowering import engines_accept
from tests.solver.small_plans import day, history, line, plan_of, shift


def kinds(plan, roster):
    return [violation.kind for violation in check(plan, roster).violations]


@pytest.mark.parametrize(
    ("end", "away", "legal"), [(24, 1, True), (24.25, 1, False), (24, 0, False), (30, 2, True)]
)
def test_an_absence_is_kept_by_the_clock(end, away, legal):
    plan = plan_of(shifts=[shift("L", 16, end)], absences=[Absence("A", day(away), dt.date.max)])

    assert kinds(plan, line("L")) == ([] if legal else ["always"])
    assert engines_accept(plan, line("L")) == legal


@pytest.mark.parametrize(
    ("spans", "legal"),
    [
        ([(None, None)], True),
        ([(day(1), day(2))], True),
        ([(None, day(1))], False),
        ([(day(2), None)], False),
        ([(None, day(1)), (day(2), dt.date.max)], True),
    ],
)
def test_a_certificate_must_last_every_day_that_the_duty_touches(spans, legal):
    plan = plan_of(
        people=[Person("A", rank="senior")],
        demand=[Demand(day(1), "N", 1, "senior;B787")],
        certifications=[Certification("A", "B787", *span) for span in spans],
    )
    roster = [Assignment("A", "N", day(1), "senior;B787")]

    assert kinds(plan, roster) == ([] if legal else ["qualification"])
    assert engines_accept(plan, roster) == legal


def test_duties_may_meet_but_not_overlap():
    assert kinds(plan_of(), line("E") + line("L")) == []
    assert kinds(plan_of(), line("E") + line("C")) == ["always"]
    assert kinds(plan_of(), line("E") + line("E")) == ["always"]
    assert kinds(plan_of(history=history("T")), line("E")) == ["always"]


@pytest.mark.parametrize(("over_cost", "expected"), [(None, ["overfilled"]), (0, [])])
def test_standby_counts_as_a_shift_and_needs_an_over_cost(over_cost, expected):
    plan = plan_of(people="AB", demand=[Demand(None, "E", 1, over_cost=over_cost)])

    assert kinds(plan, [*line("E"), Assignment("B", "E", day(0), kind=Kind.STANDBY)]) == expected
    assert kinds(plan, line("L")) == ["overfilled"]


def test_a_later_demand_row_replaces_an_earlier_one():
    demand = [
        Demand(day(0), "E", 9),
        Demand(None, "E", 2),
        Demand(Weekday.TUE, "E", 1),
        Demand(day(2), "E", 0),
    ]

    cover = check(plan_of(days=3, demand=[*demand, Demand(day(3), "E", 5)]), line("E")).cover

    assert [(c.seats.count, c.filled, c.open) for c in cover] == [(2, 1, 1), (1, 0, 1), (0, 0, 0)]


@pytest.mark.parametrize(
    "change",
    [{"person": "Z"}, {"activity": "Z"}, {"date": day(-1)}, {"date": dt.date.max}, {"kind": Kind.FLIGHT}],
)
def test_a_row_that_is_not_in_the_plan_is_named_and_counts_for_nothing(change):
    report = check(plan_of(), [replace(line("E")[0], **change)])

    assert [violation.kind for violation in report.violations] == ["unknown"]
    assert report.totals["A"].hours == 0


@pytest.mark.parametrize(
    ("places", "expected"),
    [
        ("A::1 C:member:1", []),
        ("A::1 B:member:1", ["keep_apart"]),
        ("A::1 C:member:1 B::2 D:member:2", []),
        ("A::1", ["squad"]),
        ("A::", ["squad"]),
        ("A::1 C::1", ["squad"]),
        ("A:member:1 C:member:1", ["squad"]),
        ("A::1 C:member:1 D:member:1", ["squad"]),
    ],
)
def test_a_squad_has_one_leader_and_its_full_size(places, expected):
    rules = [{"kind": "keep_apart", "people": ["A", "B"]}]
    plan = plan_of(people="ABCD", demand=[Demand(day(0), "E", 2, squad=2)], rules=rules)
    rows = (place.split(":") for place in places.split())

    assert (
        kinds(plan, [Assignment(who, "E", day(0), role, squad=squad) for who, role, squad in rows])
        == expected
    )


def test_a_violation_says_what_by_how_much_and_on_whose_authority():
    plan = plan_of(rules=[{"kind": "min_rest", "hours": 11, "name": "turnround", "citation": "Act 34"}])

    (found,) = check(plan, line("ELE")).violations

    assert (found.rule, found.kind, found.person, found.citation) == ("turnround", "min_rest", "A", "Act 34")
    assert (found.date, found.last_date, found.actual, found.limit) == (day(1), day(2), 8, 11)
    assert found.rows == line(".LE")
    assert found.message() == "8 h of rest between L and E; at least 11 h is required"
    assert found.message("zh-Hant") == "L 與 E 之間只休息 8 小時，至少須 11 小時"


def test_braces_in_ids_stay_text():
    plan = plan_of(
        shifts=[shift("{0}", 6, 14)], rules=[{"kind": "max_shifts", "count": 0, "shifts": ["{0}"]}]
    )

    messages = [
        v.message() for v in check(plan, [Assignment(p, "{0}", day(0)) for p in ("A", "{x}")]).violations
    ]

    assert messages == ["1 × {0} in the period; at most 0 allowed", 'nobody in the plan has the id "{x}"']


def test_totals_use_the_persons_own_fatigue_rule():
    rule = {"kind": "max_fatigue", "model": "reservoir", "rise": 5, "fall": 1, "limit": 90}

    totals = check(plan_of(rules=[rule]), line("ENT")).totals["A"]

    # The level climbs by 24, 24 and 5 x 10 - 14.
    assert totals == Totals(
        hours=26,
        duties=3,
        nights=1,
        days_off=3,
        peak_fatigue=84,
        fatigue_limit=90,
        duty_hours=50,
        hours_away=34,
    )
