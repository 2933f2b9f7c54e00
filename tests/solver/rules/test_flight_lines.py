"""What every line of flights must satisfy, and the edges of the period."""

from dataclasses import replace

import pytest

from solver import Absence, Assignment, Certification, Costs, Demand, Flying, Kind, check
from tests.solver.small_airlines import airline, flight, flown, pilot
from tests.solver.small_plans import day, shift

MINUTE = 1 / 60
OUT, BACK = flight("OUT", "AB", 8, 10), flight("BACK", "BA", 56, 58)


def told(plan, roster):
    rows = flown(plan, roster) if isinstance(roster, str) else roster
    return [(violation.kind, violation.message()) for violation in check(plan, rows).violations]


def kinds(plan, roster):
    return [kind for kind, _ in told(plan, roster)]


@pytest.mark.parametrize(
    ("wait", "expected"),
    [
        (40, []),
        (39, [("always", "39 min from OUT to BACK; at least 40 min is required")]),
        (-1, [("always", "BACK leaves before OUT lands")]),
    ],
)
def test_connections_in_time(wait, expected):
    plan = airline([OUT, flight("BACK", "BA", 10 + wait / 60, 13)], flying=Flying(min_connection_minutes=40))

    assert told(plan, "OUT (BACK)") == expected


@pytest.mark.parametrize(
    ("numbers", "message"),
    [
        ("OUT OTHER", "OTHER leaves from C, but OUT lands at B"),
        ("OUT", "the last flight, OUT, lands at B, not at the base A"),
        ("BACK", "the first flight, BACK, leaves from B, not from the base A"),
    ],
)
def test_connections_in_place(numbers, message):
    assert told(airline([OUT, BACK, flight("OTHER", "CA", 56, 58)]), numbers) == [("always", message)]


def test_the_order_of_rows_does_not_matter():
    assert told(airline([OUT, BACK]), "BACK OUT") == []


@pytest.mark.parametrize(
    ("departs", "lands", "absent", "legal"),
    [
        # Report is an hour before, and release an hour after.
        (25, 71, 0, True),
        (25 - MINUTE, 71, 0, False),
        (25, 71, 3, True),
        (25, 71 + MINUTE, 3, False),
        # A day of the layover, with no duty on it.
        (8, 71, 1, False),
    ],
)
def test_no_trip_touches_an_absence(departs, lands, absent, legal):
    flights = [flight("OUT", "AB", departs, departs + 2), flight("BACK", "BA", 69, lands)]
    plan = airline(flights, absences=[Absence("P", day(absent), day(absent))], flying=Flying(60, 60, 60))

    assert kinds(plan, "OUT BACK") == ([] if legal else ["always"])


@pytest.mark.parametrize(
    ("lands", "numbers", "legal"),
    [(24, "OUT (BACK)", True), (24 + MINUTE, "OUT (BACK)", False), (24, "OUT BACK", False)],
)
def test_a_rating_is_needed_on_every_day_that_an_operated_leg_touches(lands, numbers, legal):
    rated = {"qualifications": frozenset({"A350"})}
    flights = [flight("OUT", "AB", 20, lands, **rated), flight("BACK", "BA", 25, 27, **rated)]
    plan = airline(flights, certifications=[Certification("P", "A350", None, day(0))])

    assert kinds(plan, numbers) == ([] if legal else ["qualification"])


def test_flying_below_rank_takes_the_lower_qualification():
    captains = [pilot("P", rank="captain", qualifications=frozenset({"pilot"})), pilot("Q", rank="captain")]
    plan = airline([OUT, BACK], people=captains)

    assert kinds(plan, "OUT BACK") == []
    assert kinds(plan, flown(plan, "OUT (BACK)", "Q")) == ["qualification"]


def test_a_deadhead_fills_no_seat_and_needs_none():
    plan = airline([OUT, BACK], people="PQ")
    roster = flown(plan, "OUT (BACK)") + flown(plan, "(OUT) (BACK)", "Q")

    report = check(plan, roster)

    assert (report.legal, [cover.open for cover in report.cover]) == (True, [0, 1])
    assert kinds(plan, flown(plan, "OUT BACK") + flown(plan, "OUT (BACK)", "Q")) == ["overfilled"]


@pytest.mark.parametrize("slip", [{"date": day(1)}, {"origin": "B"}, {"origin": ""}, {"activity": "NONE"}])
def test_a_leg_is_known_by_number_date_and_origin(slip):
    plan = airline([OUT, BACK])

    assert kinds(plan, [replace(flown(plan, "OUT")[0], **slip)]) == ["unknown"]


def test_one_number_may_have_two_legs_on_a_day():
    plan = airline([flight("X", "AB", 8, 10), flight("X", "BA", 11, 13)])
    roster = [Assignment("P", "X", day(0), "pilot", Kind.FLIGHT, origin) for origin in "AB"]

    report = check(plan, roster)

    assert (report.legal, report.objectives["open_seats"]) == (True, 0)


@pytest.mark.parametrize(
    ("date", "ends", "expected"),
    [
        # The trip reports at 07:00 on Tuesday and is released on Thursday.
        (0, 21, []),
        (0, 21 + MINUTE, ["min_rest"]),
        (2, 16, ["always"]),
    ],
)
def test_ground_duty_beside_a_trip(date, ends, expected):
    flights = [flight("OUT", "AB", 32, 34), flight("BACK", "BA", 80, 82)]
    rules = [{"kind": "min_rest", "hours": 10}]
    plan = airline(flights, shifts=[shift("SBY", 9, ends)], rules=rules, flying=Flying(60))

    assert kinds(plan, [*flown(plan, "OUT BACK"), Assignment("P", "SBY", day(date))]) == expected


def test_shifts_and_flights_share_the_totals_and_the_open_seats():
    plan = airline([OUT, BACK], shifts=[shift("SBY", 9, 17, hours=3)], demand=[Demand(day(4), "SBY", 2)])

    report = check(plan, [*flown(plan, "OUT (BACK)"), Assignment("P", "SBY", day(4))])

    found = report.totals["P"]
    assert (found.hours, found.block_hours, found.duty_hours, found.days_off) == (5, 2, 12, 3)
    assert report.objectives["open_seats"] == 2


def with_history(flights, numbers, **more):
    plan = airline(flights, **more)
    return replace(plan, history=flown(plan, numbers))


OLD = flight("OLD", "AB", -10, -4)


def test_a_line_starts_where_its_history_ends():
    plan = with_history([OLD, OUT, BACK], "OLD")

    assert told(plan, "BACK") == []
    assert told(plan, "OUT BACK") == [("always", "OUT leaves from A, but OLD lands at B")]


def test_history_counts_in_rest_windows_and_trips_but_not_in_the_periods_total():
    rules = [
        {"kind": "min_rest", "hours": 8, "after_fdp_over": [{"fdp": 5, "hours": 12}]},
        {"kind": "max_hours", "hours": 7, "days": 2, "name": "window"},
        {"kind": "max_hours", "hours": 2, "name": "period"},
        {"kind": "trip_limits", "hours": 18},
        {"kind": "duty_limits", "block_hours": 5},
    ]
    plan = with_history([OLD, flight("BACK", "BA", 7, 9)], "OLD", rules=rules)

    found = {v.rule: v.actual for v in check(plan, flown(plan, "BACK")).violations}

    assert found == {"min_rest": 11, "window": 8, "trip_limits": 19}


def test_a_trip_carried_in_fills_its_seats_and_has_its_hours_here_but_is_not_paid_for_twice():
    plan = with_history([OLD, BACK], "OLD BACK", costs=Costs(per_diem_per_hour=1, hotel_per_night=50))

    for roster in ((), flown(plan, "BACK")):
        report = check(plan, roster)

        assert [(cover.seats.shift, cover.filled) for cover in report.cover] == [("BACK", 1)]
        assert (report.legal, report.totals["P"].hours, report.totals["P"].days_off) == (True, 2, 4)
        assert report.expenses.total == 0


def test_whoever_finishes_a_trip_of_history_is_paid_from_its_last_landing():
    plan = with_history([OLD, BACK], "OLD", costs=Costs(per_diem_per_hour=1, hotel_per_night=50))

    expenses = check(plan, flown(plan, "BACK")).expenses

    assert (expenses.per_diem, expenses.hotels) == (62, 150)


def test_legs_added_within_a_trip_of_history_are_judged_and_paid_for():
    flights = [OLD, flight("X", "BC", 50, 52), flight("Y", "CB", 53, 55), BACK]
    plan = with_history(
        flights, "OLD BACK", rules=[{"kind": "duty_limits", "legs": 2}], costs=Costs(deadhead_per_leg=70)
    )

    report = check(plan, flown(plan, "X (Y)"))

    assert ([v.kind for v in report.violations], report.expenses.deadheads) == (["duty_limits"], 70)


def test_rest_is_owed_before_the_rest_of_a_trip_of_history():
    flights = [OLD, flight("X", "BC", 40, 42), flight("Y", "CB", 43, 47), BACK]
    rule = {"kind": "min_rest", "hours": 8, "after_fdp_over": [{"fdp": 6, "hours": 12}]}

    assert kinds(with_history(flights, "OLD BACK", rules=[rule]), "X Y") == ["min_rest"]


@pytest.mark.parametrize(("departs", "hours"), [(49, 2), (49 - MINUTE, 5)])
def test_a_duty_that_reports_after_the_period_has_its_costs_here_and_its_hours_there(departs, hours):
    flights = [OUT, flight("BACK", "BA", departs, departs + 3)]
    rules = [{"kind": "duty_limits", "block_hours": 2.5}]
    plan = airline(
        flights,
        days=2,
        rules=rules,
        flying=Flying(60, 60),
        costs=Costs(deadhead_per_leg=9, hotel_per_night=5),
    )

    report = check(plan, flown(plan, "OUT BACK"))

    assert (report.totals["P"].hours, report.objectives["open_seats"]) == (hours, 0)
    assert [violation.kind for violation in report.violations] == ["duty_limits"]
    assert check(plan, flown(plan, "OUT (BACK)")).expenses.deadheads == 9


@pytest.mark.parametrize(
    ("optional", "departs", "open_seats"), [(False, 49, 2), (True, 49, 0), (True, 49 - MINUTE, 2)]
)
def test_a_turn_that_reports_after_the_period_may_be_left_to_the_next(optional, departs, open_seats):
    flights = [flight("OUT", "AB", departs, 51), flight("BACK", "BA", 52, 54)]
    plan = airline(flights, days=2, flying=Flying(60, later_flights_optional=optional))

    assert check(plan, ()).objectives["open_seats"] == open_seats
    assert check(plan, flown(plan, "OUT BACK")).legal


@pytest.mark.parametrize(
    ("back", "kept"), [(58, []), (58 + MINUTE, ["BACK"]), (62 - MINUTE, ["BACK"]), (62, [])]
)
def test_a_later_leg_that_the_next_period_cannot_reach_stays_this_periods(back, kept):
    # Its crew could come on OUT, in one duty of at most 10 h or with 10 h of rest between.
    flights = [flight("OUT", "AB", 50, 52), flight("BACK", "BA", back, back + 2)]
    rules = [{"kind": "duty_limits", "duty_hours": 10}, {"kind": "min_rest", "hours": 10}]
    plan = airline(flights, days=2, rules=rules, flying=Flying(later_flights_optional=True))

    assert [cover.seats.shift for cover in check(plan, ()).cover if cover.open] == kept


@pytest.mark.parametrize(("number", "found"), [(-1, []), (0, ["always"]), (3, [])])
def test_leave_over_the_end_of_last_periods_trip_is_a_violation(number, found):
    date = day(number)
    plan = with_history([OLD, BACK], "OLD BACK", absences=[Absence("P", date, date)])

    assert [violation.kind for violation in check(plan, ()).violations] == found
