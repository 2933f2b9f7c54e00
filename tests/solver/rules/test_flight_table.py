"""`duty_table`: limits by report time, legs, crew and rest facility."""

import pytest

from solver import Flying, InputError, check
from solver.rules import parse_rule
from tests.solver.small_airlines import airline, flight, flown, pilot

MINUTE = 1 / 60
PAIR = {"captain": 1, "pilot": 1}
AUGMENTED = [
    {"crew": 2, "fdp_hours": 10, "rest_hours": 10},
    {"crew": 3, "rest_facility": ["seat", "bunk"], "fdp_hours": 14, "rest_hours": 18},
    {"crew": 4, "rest_facility": ["bunk"], "fdp_hours": 18, "rest_hours": 22},
]
HOME = flight("HOME", "BA", 120, 121, PAIR)


def table(rows, **more):
    return [{"kind": "duty_table", "rows": rows, **more}]


def told(plan, numbers, **seat):
    return [violation.message() for violation in check(plan, flown(plan, numbers, **seat)).violations]


def seats_on(number, plan, roster=()):
    seats = (cover.seats for cover in check(plan, roster).cover)
    return {s.role: (s.count, s.relief) for s in seats if s.shift == number}


@pytest.mark.parametrize(
    ("reports", "by_day"),
    [(6, True), (22 - MINUTE, True), (22, False), (24, False), (30 - MINUTE, False), (30, True)],
)
def test_rows_by_local_report_time_may_wrap_midnight(reports, by_day):
    rows = [
        {"report_from": 6, "report_until": "21:59", "fdp_hours": 12},
        {"report_from": 22, "report_until": "5:59", "fdp_hours": 9},
    ]
    # Taipei is 8 h ahead, and the report is an hour before departure.
    departs = 24 + reports - 8 + 1
    flights = [flight("OUT", "AB", departs, departs + 9), HOME]
    plan = airline(flights, zones={"A": "Asia/Taipei"}, rules=table(rows), flying=Flying(60))

    at_night = "OUT has a flight duty period of 10 h; the table allows it at most 9 h, with a crew of 1"
    assert told(plan, "OUT (HOME)") == ([] if by_day else [at_night])


def test_rows_count_only_the_legs_operated():
    flights = [flight("1", "AB", 8, 9), flight("2", "BC", 10, 11), flight("3", "CA", 12, 13)]
    plan = airline(flights, rules=table([{"sectors": 1, "fdp_hours": 5}, {"sectors": 2, "fdp_hours": 3}]))

    assert told(plan, "(1) (2) 3") == told(plan, "1 2 (3)") == told(plan, "(1) (2) (3)") == []
    assert told(plan, "1 (2) 3") == [
        "1+2+3 has a flight duty period of 5 h; the table allows it at most 3 h, with a crew of 1"
    ]
    assert told(plan, "1 2 3") == ["the table has no row for 1+2+3: report at 08:00, operated legs: 3"]


@pytest.mark.parametrize(("name", "actual"), [("block_hours", 2), ("fdp_hours", 3), ("duty_hours", 6.5)])
@pytest.mark.parametrize("less", [0, MINUTE])
def test_each_limit_of_a_row(name, actual, less):
    flights = [flight("OUT", "AB", 8, 10), flight("BACK", "BA", 11, 13)]
    plan = airline(flights, rules=table([{name: actual - less}]), flying=Flying(60, 0, 30))

    assert len(told(plan, "OUT (BACK)")) == bool(less)


@pytest.mark.parametrize(
    ("hours", "facility", "seats", "legal"),
    [
        (10, "bunk", {"captain": (1, 0), "pilot": (1, 0)}, True),
        (10 + MINUTE, "seat", {"captain": (2, 1), "pilot": (1, 0)}, True),
        (14, "bunk", {"captain": (2, 1), "pilot": (1, 0)}, True),
        (14 + MINUTE, "bunk", {"captain": (2, 1), "pilot": (2, 1)}, True),
        (14 + MINUTE, "seat", {"captain": (1, 0), "pilot": (1, 0)}, False),
        (10 + MINUTE, "", {"captain": (1, 0), "pilot": (1, 0)}, False),
    ],
)
def test_a_long_leg_gains_the_fewest_relief_seats_that_allow_it(hours, facility, seats, legal):
    flights = [flight("OUT", "AB", 8, 8 + hours, PAIR, rest_facility=facility), HOME]
    plan = airline(flights, rules=table(AUGMENTED, relief=["captain", "pilot"]))

    assert seats_on("OUT", plan) == seats
    assert (told(plan, "OUT HOME") == []) == legal


def test_a_duty_that_is_long_only_as_flown_adds_seats_to_each_of_its_legs():
    legs = [("OUT", "AB", 8, 13), ("BACK", "BA", 14, 19)]
    plan = airline([flight(*leg, PAIR, rest_facility="seat") for leg in legs], rules=table(AUGMENTED))

    assert check(plan, ()).objectives["open_seats"] == 4
    assert seats_on("OUT", plan, flown(plan, "OUT (BACK)"))["pilot"] == (1, 0)
    for number in ("OUT", "BACK"):
        assert seats_on(number, plan, flown(plan, "OUT BACK"))["pilot"] == (2, 1)
    # Three seats on each leg, of which this pilot fills one.
    assert check(plan, flown(plan, "OUT BACK")).objectives["open_seats"] == 4


def test_the_table_judges_and_counts_only_its_roles():
    flights = [
        flight("OUT", "AB", 8, 20, {"pilot": 2, "cabin": 8}, rest_facility=rest) for rest in ("seat", "")
    ]
    rules, people = table(AUGMENTED, roles=["pilot"]), [pilot("P", qualifications=frozenset({"cabin"}))]
    with_rest, without = (airline([leg, HOME], people=people, rules=rules) for leg in flights)

    assert seats_on("OUT", with_rest) == {"pilot": (3, 1), "cabin": (8, 0)}
    assert told(without, "OUT (HOME)", role="cabin") == []
    assert len(told(without, "OUT (HOME)")) == 1


@pytest.mark.parametrize(("hours", "rest"), [(10, 10), (12, 18), (15, 22)])
@pytest.mark.parametrize("less", [0, MINUTE])
def test_the_rest_is_that_of_the_crew_that_flew(hours, rest, less):
    leaves = 8 + hours + rest - less
    flights = [
        flight("OUT", "AB", 8, 8 + hours, PAIR, rest_facility="bunk"),
        flight("BACK", "BA", leaves, 99),
    ]
    plan = airline(flights, rules=table(AUGMENTED))

    assert [v.limit for v in check(plan, flown(plan, "OUT (BACK)")).violations] == [rest] * bool(less)


def test_a_soft_table_charges_for_a_duty_that_needs_more_crew_than_it_has():
    flights = [flight("OUT", "AB", 8, 20, PAIR, rest_facility="bunk"), HOME]
    plan = airline(flights, rules=table(AUGMENTED, weight=5))

    assert [breach.cost for breach in check(plan, flown(plan, "OUT HOME")).soft_breaches] == [5]


@pytest.mark.parametrize(
    ("rows", "column"),
    [([], "rows"), ([{"report_from": 25}], "rows[1].report_from"), ([{}, {"fdp": 9}], "rows[2].fdp")],
)
def test_a_bad_table_names_its_row(rows, column):
    with pytest.raises(InputError) as refusal:
        parse_rule(*table(rows))

    assert [problem.column for problem in refusal.value.problems] == [column]


@pytest.mark.parametrize(
    ("hours", "facility", "ending"),
    [
        (12, "Bunk", '; a crew of 3 may fly it with the rest facility seat / bunk, but OUT has "Bunk"'),
        (12, "", "; a crew of 3 may fly it with the rest facility seat / bunk, but OUT has none"),
        (16, "seat", '; a crew of 4 may fly it with the rest facility bunk, but OUT has "seat"'),
        (19, "", "at most 10 h, with a crew of 2"),
    ],
)
def test_a_refusal_tells_of_a_row_that_only_the_rest_facility_rules_out(hours, facility, ending):
    out = flight("OUT", "AB", 8, 8 + hours, PAIR, rest_facility=facility)

    (message,) = told(airline([out, HOME], rules=table(AUGMENTED)), "OUT (HOME)")

    assert message.endswith(ending)
