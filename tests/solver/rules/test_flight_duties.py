"""Duties, rests and trips, at their limits. Unless zones are given, every clock shows UTC."""

import datetime as dt

import pytest

from solver import Flying, check
from tests.solver.small_airlines import airline, flight, flown, pilot

MINUTE = 1 / 60
# Report 90 min before leaving base and 45 elsewhere; release 30 min after landing.
FLYING = Flying(90, 45, 30, 40, 0.5)


def breaches(plan, numbers):
    return [(v.kind, round(v.actual, 3), v.limit) for v in check(plan, flown(plan, numbers)).violations]


def totals(plan, numbers, person="P"):
    return check(plan, flown(plan, numbers, person)).totals[person]


@pytest.mark.parametrize(
    ("rules", "rest"),
    [
        ([], 8),
        ([{"kind": "min_rest", "hours": 6}], 6),
        ([{"kind": "min_rest", "hours": 6}, {"kind": "min_rest", "hours": "10:30"}], 10.5),
        ([{"kind": "min_rest", "hours": 6}, {"kind": "min_rest", "hours": 12, "people": ["Q"]}], 6),
        ([{"kind": "min_rest", "hours": 6, "after_fdp_over": [{"fdp": 9, "hours": 20}]}], 6),
        ([{"kind": "min_rest", "hours": 12, "weight": 1}], 8),
    ],
)
@pytest.mark.parametrize(("short", "duties"), [(0, 2), (MINUTE, 1)])
def test_the_base_rest_parts_two_duties(rules, rest, short, duties):
    # Released at 10:30, and reporting 45 min before the next departure.
    leaves = 10.5 + rest + 0.75 - short
    flights = [flight("OUT", "AB", 8, 10), flight("BACK", "BA", leaves, leaves + 2)]

    assert totals(airline(flights, people="PQ", rules=rules, flying=FLYING), "OUT BACK").duties == duties


def test_hours_of_a_duty_with_a_deadhead():
    flights = [flight("OUT", "AB", 8, 10), flight("BACK", "BA", 11, 14)]

    found = totals(airline(flights, flying=FLYING), "OUT (BACK)")

    # 06:30 to 14:30 on duty, and half of the 3 h back is credited.
    assert (found.duty_hours, found.block_hours, found.hours, found.hours_away) == (8, 2, 3.5, 6)


def test_the_longer_report_is_at_ones_own_base_only():
    flights = [flight("1", "BA", 8, 10), flight("2", "AB", 32, 34), flight("3", "BA", 56, 58)]
    plan = airline(flights, people=[pilot("P"), pilot("Q", "B")], flying=FLYING)

    # Leg 2 is 1:30 + 2 + 0:30 h for P, and 0:45 + 2 + 0:30 h for Q. The other leg is the reverse.
    assert totals(plan, "2 3").duty_hours == totals(plan, "1 2", "Q").duty_hours == 4 + 3.25


@pytest.mark.parametrize(
    ("numbers", "name", "actual"),
    [
        ("1 2 3", "legs", 3),
        ("(1) 2 (3)", "legs", 3),
        ("1 2 3", "block_hours", 6),
        ("1 (2) 3", "block_hours", 4),
        # Report is at 06:30.
        ("1 2 3", "fdp_hours", 10),
        ("(1) 2 (3)", "fdp_hours", 6),
        ("1 (2) (3)", "fdp_hours", 2.5),
        ("(1) (2) (3)", "duty_hours", 10.5),
    ],
)
def test_each_duty_limit(numbers, name, actual):
    flights = [flight("1", "AB", 8, 9), flight("2", "BC", 10.5, 12.5), flight("3", "CA", 13.5, 16.5)]
    less = actual - 1 if name == "legs" else actual - MINUTE

    def under(limit):
        return breaches(
            airline(flights, rules=[{"kind": "duty_limits", name: limit}], flying=FLYING), numbers
        )

    assert under(actual) == []
    assert under(less) == [("duty_limits", actual, less)]


def test_travel_alone_is_no_flight_duty_period():
    flights = [flight("OUT", "AB", 2, 3), flight("BACK", "BA", 4, 5)]
    plan = airline(flights, rules=[{"kind": "duty_limits", "fdp_hours": 0, "block_hours": 0}])

    assert breaches(plan, "(OUT) (BACK)") == []
    assert totals(plan, "(OUT) (BACK)").nights == 0


@pytest.mark.parametrize(
    ("long", "numbers", "expected"),
    [
        (8, "OUT BACK", [(9, 8.5)]),
        (8 + MINUTE, "OUT BACK", []),
        (11 + MINUTE, "OUT BACK", [(12.017, 12), (14.017, 14)]),
        # The long leg is only travelled on, so the usual FDP holds: 9 h, an hour's wait and 1 h.
        (9, "(OUT) BACK", [(11, 10.5)]),
    ],
)
def test_long_haul_replaces_only_the_limits_that_it_gives(long, numbers, expected):
    flights = [flight("OUT", "AB", 8, 8 + long), flight("BACK", "BA", 9 + long, 10 + long)]
    usual = {"kind": "duty_limits", "block_hours": 8.5, "fdp_hours": 10.5, "duty_hours": 14}
    rule = {**usual, "long_haul": {"leg_over_hours": 8, "block_hours": 12, "fdp_hours": 16}}
    plan = airline(flights, rules=[rule], flying=Flying(release_minutes=60))

    assert sorted(found[1:] for found in breaches(plan, numbers)) == expected


@pytest.mark.parametrize(
    ("departs", "arrives", "night"),
    [
        (24, 26, False),
        (24, 26 + MINUTE, True),
        # Report is 90 min earlier.
        (30.5 - MINUTE, 32, True),
        (30.5, 32, False),
        (22, 34, True),
    ],
)
def test_a_night_duty_has_its_fdp_touch_two_to_five(departs, arrives, night):
    flights = [flight("OUT", "AB", departs, arrives), flight("BACK", "BA", arrives + 1, arrives + 2)]

    assert totals(airline(flights, flying=FLYING), "OUT (BACK)").nights == night


@pytest.mark.parametrize(("zone", "nights"), [("Asia/Taipei", 1), ("America/New_York", 0)])
def test_night_is_by_the_clock_where_the_duty_reports(zone, nights):
    # 19:00 to 20:00 UTC is 03:00 in Taipei and 14:00 in New York. The way out lands at 03:00 in Taipei too.
    flights = [flight("OUT", "AB", 18, 19), flight("BACK", "BA", 43, 44)]

    assert totals(airline(flights, zones={"B": zone}), "OUT BACK").nights == nights


@pytest.mark.parametrize(
    ("fdp", "rest", "expected"),
    [
        (12, 14, []),
        (12 + MINUTE, 20 - MINUTE, [("min_rest", 19.983, 20)]),
        (12 + MINUTE, 20, []),
        (16, 20, []),
        (16 + MINUTE, 20, [("min_rest", 20, 24)]),
        (16 + MINUTE, 24, []),
    ],
)
def test_rest_grows_with_the_fdp_before_it(fdp, rest, expected):
    tiers = [{"fdp": 16, "hours": 24}, {"fdp": 12, "hours": 20}]
    lands = 6.5 + fdp
    leaves = lands + 0.5 + rest + 0.75
    flights = [flight("OUT", "AB", 8, lands), flight("BACK", "BA", leaves, leaves + 17)]
    plan = airline(flights, rules=[{"kind": "min_rest", "hours": 14, "after_fdp_over": tiers}], flying=FLYING)

    assert breaches(plan, "OUT BACK") == expected


@pytest.mark.parametrize(
    ("limits", "expected"),
    [
        # From 06:30 on Monday to 10:30 on Wednesday.
        ({"duties": 3, "hours": 52}, []),
        ({"duties": 2}, [("trip_limits", 3, 2)]),
        ({"hours": 51.5}, [("trip_limits", 52, 51.5)]),
    ],
)
def test_a_trip_lasts_until_a_duty_ends_at_base(limits, expected):
    flights = [
        flight("1", "AB", 8, 10),
        *(flight("2", "BA", 32, 34), flight("3", "AC", 35, 37)),
        flight("4", "CA", 56, 58),
        *(flight("5", "AB", 80, 82), flight("6", "BA", 83, 85)),
    ]
    plan = airline(flights, rules=[{"kind": "trip_limits", **limits}], flying=FLYING)

    assert breaches(plan, "1 2 3 4 5 6") == expected


@pytest.mark.parametrize(("lands", "days_off"), [(71.5, 4), (71.5 + MINUTE, 3)])
def test_every_day_that_a_trip_touches_is_a_working_day(lands, days_off):
    # Nothing happens on Tuesday, and the release is 30 min after landing.
    flights = [flight("OUT", "AB", 8, 10), flight("BACK", "BA", 69, lands)]
    plan = airline(flights, rules=[{"kind": "max_consecutive_days", "count": 3}], flying=FLYING)

    assert totals(plan, "OUT BACK").days_off == days_off
    assert breaches(plan, "OUT BACK") == [("max_consecutive_days", 4, 3)] * (days_off == 3)


@pytest.mark.parametrize(("hours", "expected"), [(30, []), (30.5, [("weekly_rest", 30, 30.5)])])
def test_a_layover_counts_as_weekly_rest(hours, expected):
    # The 2 days to the last landing hold 6 h before the trip, and a layover of 30 h.
    flights = [flight("OUT", "AB", 30, 38), flight("BACK", "BA", 68, 72)]
    plan = airline(flights, rules=[{"kind": "weekly_rest", "hours": hours, "days": 2}])

    assert breaches(plan, "OUT BACK") == expected


@pytest.mark.parametrize(("measure", "total"), [("credit", 3.5), ("block", 2), ("duty", 8)])
def test_each_measure_of_hours(measure, total):
    flights = [flight("OUT", "AB", 8, 10), flight("BACK", "BA", 11, 14)]
    rules = [{"kind": "max_hours", "measure": measure, "hours": hours} for hours in (total, total - 0.25)]

    assert breaches(airline(flights, rules=rules, flying=FLYING), "OUT (BACK)") == [
        ("max_hours", total, total - 0.25)
    ]


def test_across_the_date_line_a_leg_is_dated_at_its_origin_and_a_duty_in_the_plans_zone():
    # Out at 23:00 on Monday in Taipei, landing at 18:00 that day. Back at 23:00 on Tuesday in Los Angeles,
    # which is 15:00 on Wednesday in Taipei, landing there at 05:00 on Thursday.
    flights = [flight("OUT", "AB", 15, 26), flight("BACK", "BA", 55, 69)]
    zones = {"A": "Asia/Taipei", "B": "America/Los_Angeles"}
    plan = airline(
        flights, zones=zones, timezone="Asia/Taipei", rules=[{"kind": "max_hours", "hours": 13, "days": 1}]
    )

    report = check(plan, flown(plan, "OUT BACK"))

    assert [cover.seats.date.day for cover in report.cover] == [1, 2]
    assert [(violation.date.day, violation.actual) for violation in report.violations] == [(3, 14)]
    assert (report.totals["P"].block_hours, report.totals["P"].days_off) == (25, 3)


def test_rest_is_elapsed_time_when_clocks_go_forward():
    # New York loses an hour on 14 March: 22:00 to 08:00 there is 03:00 to 12:00 UTC.
    sunday = 13 * 24
    flights = [flight("OUT", "AB", sunday + 1, sunday + 3), flight("BACK", "BA", sunday + 12, sunday + 14)]
    rule = {"kind": "min_rest", "hours": 8, "after_fdp_over": [{"fdp": 1, "hours": 10}]}
    zone = "America/New_York"
    plan = airline(
        flights, zones={"A": zone, "B": zone}, timezone=zone, start=dt.date(2027, 3, 13), rules=[rule]
    )

    assert breaches(plan, "OUT BACK") == [("min_rest", 9, 10)]
