import datetime as dt
import math
from dataclasses import replace

import pytest

from solver import (
    Absence,
    Airport,
    Assignment,
    Balance,
    Certification,
    Costs,
    Demand,
    Flight,
    Flying,
    InputError,
    Kind,
    PayTier,
    Person,
    Plan,
    Request,
    Shift,
    Workload,
)
from solver.objectives import parse_objective
from solver.plan.validate import validate
from solver.rules import parse_rule

EVE, FIRST, LAST, AFTER = dt.date(2027, 2, 28), dt.date(2027, 3, 1), dt.date(2027, 3, 7), dt.date(2027, 3, 8)
ANN, DAY = Person("ANN", base="TPE"), Shift("D", 480, 960)
PLAN = Plan("Tower", FIRST, 7, "Asia/Taipei", (ANN,), (DAY,), (Demand(None, "D", 1),))
PLAN = replace(PLAN, airports=(Airport("TPE", "Asia/Taipei"),))
# 04:00 on 8 March in Taipei.
TAKE_OFF = dt.datetime(2027, 3, 7, 20, tzinfo=dt.UTC)
LEG = Flight("X1", "TPE", "TPE", TAKE_OFF, TAKE_OFF + dt.timedelta(hours=1), (("cabin", 2),))
ON_LEG = Assignment("ANN", "X1", AFTER, "cabin", Kind.FLIGHT, "TPE")


def faults(**changes):
    changes = {name: tuple(value) if isinstance(value, list) else value for name, value in changes.items()}
    try:
        validate(replace(PLAN, **changes))
    except InputError as error:
        return [problem.column for problem in error.problems]
    return []


def rule(kind="one_shift_per_day", **parameters):
    return parse_rule({"kind": kind, **parameters})


def objective(kind="cost", **parameters):
    return parse_objective({"kind": kind, **parameters})


@pytest.mark.parametrize(
    "changes",
    [
        {"days": 1},
        {"days": 400},
        {"people": [replace(ANN, hourly_cost=1e9)]},
        {"shifts": [Shift("D", 1439, 1440, hours=0)]},
        {"absences": [Absence("ANN", FIRST, FIRST)]},
        {"certifications": [Certification("ANN", "A330", None, dt.date.max)]},
        {"demand": [Demand(AFTER, "D", 0)]},
        {"history": [Assignment("ANN", "D", EVE)]},
        {"pins": [Assignment("ANN", "D", FIRST), Assignment("ANN", "D", LAST)]},
        {"flights": [LEG], "demand": [], "pins": [ON_LEG]},
        {"rules": [rule(), rule()]},
        {"rules": [rule(ranks=["retired long ago"])]},
        {"objectives": [objective(), objective(name="again")]},
    ],
)
def test_plans_at_the_limits_are_sound(changes):
    assert faults(**changes) == []


@pytest.mark.parametrize(
    ("changes", "place"),
    [
        ({"days": 0}, "days"),
        ({"days": 401}, "days"),
        ({"start": dt.date.max}, "start"),
        ({"timezone": "Taipei"}, "timezone"),
        ({"people": []}, "people"),
        ({"demand": []}, "demand"),
        ({"people": [ANN, ANN]}, "people[1].id"),
        ({"people": [Person("")]}, "people[0].id"),
        ({"people": [Person("ANN ")]}, "people[0].id"),
        ({"people": [replace(ANN, rank="a;b")]}, "people[0].rank"),
        *(
            ({"people": [replace(ANN, skill=x)]}, "people[0].skill")
            for x in (-1, 1e9 + 1, math.nan, math.inf)
        ),
        *(({"people": [replace(ANN, contract_share=x)]}, "people[0].contract_share") for x in (0, 50)),
        ({"balances": [Balance("BOB", "nights", 1)]}, "balances[0].person"),
        ({"balances": [Balance("ANN", "night", 1)]}, "balances[0].measure"),
        ({"balances": [Balance("ANN", "nights", -1)]}, "balances[0].amount"),
        ({"balances": [Balance("ANN", "nights", 1, math.nan)]}, "balances[0].due"),
        ({"balances": [Balance("ANN", "nights", 1)] * 2}, "balances[1].measure"),
        ({"objectives": [objective("fairness", people=["BOB"])]}, "objectives[0].people"),
        ({"objectives": [objective("shift_changes", types=[["D", "X"]])]}, "objectives[0].types"),
        (
            {"rules": [rule("max_fatigue", model="points", points={"X": 1}, days=7, limit=9)]},
            "rules[0].points",
        ),
        ({"shifts": [DAY, DAY]}, "shifts[1].id"),
        ({"shifts": [Shift("D", 1440, 1500)]}, "shifts[0].start"),
        ({"shifts": [Shift("D", 480, 480)]}, "shifts[0].end"),
        ({"shifts": [replace(DAY, days=0)]}, "shifts[0].days"),
        ({"shifts": [replace(DAY, hours=-1)]}, "shifts[0].hours"),
        ({"shifts": [replace(DAY, training=True)]}, "demand[0].shift"),
        ({"demand": [Demand(None, "X", 1)]}, "demand[0].shift"),
        ({"demand": [Demand(None, "D", -1)]}, "demand[0].count"),
        ({"demand": [Demand(None, "D", 1, under_cost=-1)]}, "demand[0].under_cost"),
        ({"demand": [Demand(None, "D", 1, "member", squad=2)]}, "demand[0].role"),
        ({"absences": [Absence("BOB", FIRST, FIRST)]}, "absences[0].person"),
        ({"absences": [Absence("ANN", FIRST, EVE)]}, "absences[0].last_day"),
        ({"certifications": [Certification("BOB", "A")]}, "certifications[0].person"),
        ({"certifications": [Certification("ANN", "A;B")]}, "certifications[0].qualification"),
        ({"certifications": [Certification("ANN", "A", FIRST, EVE)]}, "certifications[0].valid_until"),
        ({"requests": [Request("BOB", FIRST, "on")]}, "requests[0].person"),
        ({"requests": [Request("ANN", FIRST, "on", "X")]}, "requests[0].shift"),
        ({"requests": [Request("ANN", FIRST, "maybe")]}, "requests[0].wish"),
        ({"workload": [Workload(None, 24, 1)]}, "workload[0].hour"),
        ({"history": [Assignment("ANN", "D", FIRST)]}, "history[0].date"),
        ({"history": [Assignment("ANN", "X", EVE)]}, "history[0].activity"),
        ({"history": [Assignment("ANN", "D", EVE)] * 2}, "history[1].date"),
        ({"pins": [Assignment("BOB", "D", FIRST)]}, "pins[0].person"),
        ({"pins": [Assignment("ANN", "D", EVE)]}, "pins[0].date"),
        ({"pins": [Assignment("ANN", "D", AFTER)]}, "pins[0].date"),
        ({"flights": [LEG], "pins": [replace(ON_LEG, date=LAST)]}, "pins[0].activity"),
        ({"flights": [LEG, LEG]}, "flights[1].departure"),
        ({"flights": [replace(LEG, destination="HKG")]}, "flights[0].destination"),
        ({"flights": [replace(LEG, arrival=TAKE_OFF)]}, "flights[0].arrival"),
        ({"flights": [replace(LEG, departure=TAKE_OFF.replace(tzinfo=None))]}, "flights[0].departure"),
        ({"flights": [replace(LEG, crew=LEG.crew * 2)]}, "flights[0].crew"),
        ({"flights": [LEG], "people": [Person("ANN", base="HKG")]}, "people[0].base"),
        ({"airports": [Airport("TPE", "Mars")]}, "airports[0].timezone"),
        ({"flying": Flying(deadhead_credit=1.5)}, "flying.deadhead_credit"),
        ({"costs": Costs(hotel_per_night=-1)}, "costs.hotel_per_night"),
        ({"costs": Costs((PayTier(5, 1), PayTier(5, 2)))}, "costs.flight_pay[1].over_hours"),
        ({"rules": [rule(people=["BOB"])]}, "rules[0].people"),
        ({"rules": [rule("forbidden_sequence", first="D", then=["X"])]}, "rules[0].then"),
        ({"rules": [rule(name="a"), rule(name="a")]}, "rules[1].name"),
        ({"objectives": [objective(), objective("headcount", name="cost")]}, "objectives[1].name"),
        ({"objectives": [objective(name="open_seats")]}, "objectives[0]"),
    ],
)
def test_each_inconsistency_is_placed(changes, place):
    assert faults(**changes) == [place]


def test_all_faults_are_reported_together():
    assert faults(days=0, people=[ANN, ANN], demand=[Demand(None, "X", 1)]) == [
        "days",
        "people[1].id",
        "demand[0].shift",
    ]
