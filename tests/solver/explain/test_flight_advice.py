import pytest

from solver import check
from solver.explain.changes import easings, mixes, needs_behind, with_people
from tests.solver.small_airlines import airline, flight, pilot

TURN = [flight("OUT", "AB", 8, 10, {"pilot": 2}), flight("BACK", "BA", 11, 13, {"pilot": 2})]


def test_newcomers_are_tried_at_a_base_that_reaches_the_flight_and_with_its_rating():
    rated = [flight("OUT", "AB", 8, 10, qualifications=frozenset({"A350"})), flight("BACK", "BA", 11, 13)]
    plan = airline(rated, people=[pilot("Q", "C"), pilot("P")])

    best, *_ = mixes(plan, needs_behind(plan, check(plan, ()).cover))

    assert with_people(plan, best, 2).text.en == "2 more people at A (pilot + A350)"


def test_nobody_is_hired_for_a_flight_that_no_base_reaches():
    plan = airline([flight("AWAY", "AB", 8, 10)])

    assert mixes(plan, needs_behind(plan, check(plan, ()).cover)) == []


@pytest.mark.parametrize(
    ("rule", "halfway", "text"),
    [
        ({"kind": "trip_limits", "hours": 40}, {"hours": 60}, "“Trip limits” at 60 h instead of 40 h"),
        ({"kind": "duty_limits", "legs": 2}, {"legs": 3}, "“Duty limits” at 3 instead of 2"),
        (
            {"kind": "duty_limits", "legs": 3, "long_haul": {"leg_over_hours": 8, "fdp_hours": 12}},
            {"legs": 4, "long_haul": {"leg_over_hours": 8, "fdp_hours": 18}},
            "“Duty limits” with each limit eased by 50 %",
        ),
        (
            {"kind": "min_rest", "hours": 10, "after_fdp_over": [{"fdp": 12, "hours": 20}]},
            {"hours": 5, "after_fdp_over": [{"fdp": 12, "hours": 10}]},
            "“Minimum rest” with each limit eased by 50 %",
        ),
        (
            {"kind": "duty_table", "rows": [{"crew": 2, "fdp_hours": 10, "rest_hours": 12}]},
            {"rows": [{"crew": 2, "fdp_hours": 15, "rest_hours": 6}]},
            "“Duty table” with each limit eased by 50 %",
        ),
    ],
)
def test_rules_on_flights_are_eased_the_right_way(rule, halfway, text):
    *_, most, lifted = easings(airline(TURN, rules=[rule]), rule["kind"])

    assert most.plan.rules[0].to_dict() == {"kind": rule["kind"], **halfway}
    assert most.text.en == text
    assert lifted.plan.rules == ()
