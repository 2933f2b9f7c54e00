from dataclasses import replace

import pytest

from solver import Solution, Status, advise, check, least_open, shortages
from solver.explain.changes import easings, mixes, needs_behind, with_people
from tests.solver.small_airlines import airline, flight, flown, pilot

TURN = [flight("OUT", "AB", 8, 10, {"pilot": 2}), flight("BACK", "BA", 11, 13, {"pilot": 2})]


@pytest.fixture
def advice_on(monkeypatch):
    """With a search that gives whole turns to whoever is free, so that no trial depends on the clock."""

    def by_turns(plan, *_, **__):
        roster = ()
        for person in plan.people:
            more = check(plan, (*roster, *(turn := flown(plan, "OUT BACK", person.id))))
            roster += turn * more.legal
        bounds = {"open_seats": least_open(shortages(plan))}
        return Solution(roster, check(plan, roster), Status.OPTIMAL, bounds, 0)

    monkeypatch.setattr("solver.explain.advice.solve", by_turns)
    return lambda plan: advise(plan, (), 600)


def helpful(advice):
    return {trial.message(): trial.open_seats for trial in advice.trials if trial.helps}


def test_more_people_at_the_base_that_is_short(advice_on):
    advice = advice_on(airline(TURN, people=[pilot("Q", "C"), pilot("P")]))

    assert helpful(advice) == {"no change but a further search": 2, "1 more person at A (pilot)": 0}
    assert advice.note is None


def test_a_flight_that_is_too_long_is_a_matter_for_the_rule_and_not_for_hiring(advice_on):
    advice = advice_on(airline(TURN, people="PQ", rules=[{"kind": "duty_limits", "block_hours": 1.5}]))

    assert helpful(advice) == {"without “Duty limits”": 0}
    assert not any(trial.added for trial in advice.trials)
    assert advice.note.en.startswith("Open seats on flights that no legal trip from any base takes in: 4.")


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


def test_a_hire_is_told_once_and_has_no_rating_for_another_fleet(monkeypatch):
    crew, small, large = {"pilot": 1, "cabin": 1}, frozenset({"ATR72"}), frozenset({"B789"})
    flights = [
        flight("OUT", "AB", 8, 10, crew, qualifications=small),
        flight("BACK", "BA", 11, 13, {"pilot": 0}, qualifications=large),
    ]
    people = [replace(pilot(rank, rank=rank), qualifications=large) for rank in crew]
    plan = airline(flights, people=people)

    def with_newcomers(plan, *_, **__):
        hired = {person.rank: person.id for person in plan.people[len(people) :]}
        roster = tuple(row for rank in hired for row in flown(plan, "OUT (BACK)", hired[rank], role=rank))
        return Solution(roster, check(plan, roster), Status.OPTIMAL, {"open_seats": 2 - len(hired)}, 0)

    monkeypatch.setattr("solver.explain.advice.solve", with_newcomers)
    trials = advise(plan, (), 600).trials

    changes = [trial.message() for trial in trials]
    assert len(changes) == len(set(changes))
    assert {person.qualifications for trial in trials for person in trial.added} == {small}
