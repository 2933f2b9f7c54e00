"""Small airlines drawn at random, across the date line and a change of clocks."""

import datetime as dt
from dataclasses import replace

from solver import (
    Absence,
    Airport,
    Assignment,
    Certification,
    Costs,
    Demand,
    Flight,
    Flying,
    Kind,
    PayTier,
    Person,
    Plan,
    Request,
    Shift,
)
from solver.objectives import parse_objective
from solver.plan.placement import Placement
from solver.rules import parse_rule

START = dt.date(2023, 11, 2)
ZONES = {
    "TPE": "Asia/Taipei",
    "KHH": "Asia/Taipei",
    "DEL": "Asia/Kolkata",
    "LAX": "America/Los_Angeles",
    "AKL": "Pacific/Auckland",
}


def _flights(draw, days, ports):
    flights = []
    for tail in range(draw.randint(2, 3)):
        place = draw.choice(ports[:2])
        clock = dt.datetime.combine(START, dt.time(), dt.UTC) + dt.timedelta(
            minutes=draw.randrange(-450, 600, 5)
        )
        closes = clock + dt.timedelta(days=days, hours=draw.choice([0, 20]))
        while clock < closes:
            to = draw.choice([port for port in [*ports, ports[0]] if port != place])
            minutes = draw.randrange(45, 240, 5) if draw.random() < 0.8 else draw.randrange(300, 700, 5)
            crew = draw.choice([[("lead", 1)], [("lead", 1), ("cabin", 1)], [("lead", 1), ("cabin", 2)]])
            arrival = clock + dt.timedelta(minutes=minutes)
            flights.append(Flight(f"F{tail}{len(flights)}", place, to, clock, arrival, tuple(crew)))
            place, clock = to, arrival + dt.timedelta(minutes=draw.choice([30, 45, 60, 90, 200, 600, 900]))
    return flights


def _rules(draw, has_shifts):
    pick = draw.choice
    long_haul = {"leg_over_hours": 6, "block_hours": 13, **pick([{}, {"fdp_hours": 15, "legs": 2}])}
    limits = {
        "legs": pick([2, 3, 4]),
        "block_hours": pick([6, 9]),
        "fdp_hours": pick([9, 13]),
        "duty_hours": 16,
    }
    tiers = pick([[], [{"fdp": 6, "hours": 13}, {"fdp": 10, "hours": 18}]])
    measure = {"measure": pick(["credit", "block", "duty"])}
    often = [
        {"kind": "duty_limits", **limits, **pick([{}, {"long_haul": long_haul}])},
        {"kind": "min_rest", "hours": pick([6, 8, 10.5]), "after_fdp_over": tiers},
    ]
    sometimes = [
        {"kind": "trip_limits", **pick([{"duties": 2}, {"hours": 40}, {"duties": 3, "hours": 60}])},
        {"kind": "one_shift_per_day"},
        {"kind": "weekly_rest", "hours": pick([16, 24]), "days": pick([2, 3])},
        {"kind": "max_hours", "hours": pick([12, 20, 30]), **measure},
        {"kind": "max_hours", "hours": pick([9, 15]), "days": pick([1, 2, 3]), **measure},
        {"kind": "max_shifts", "count": pick([2, 3]), **pick([{}, {"days": 3}])},
        {"kind": "min_days_off", "count": pick([1, 2])},
        {"kind": "max_consecutive_days", "count": pick([2, 3, 4])},
        {"kind": "max_consecutive_nights", "count": pick([1, 2])},
        {"kind": "min_consecutive_days", "count": 2},
        {"kind": "min_consecutive_days_off", "count": 2},
        {"kind": "max_weekends", "count": 0, "people": ["P0"]},
        {"kind": "max_fatigue", "model": "reservoir", "rise": 3, "fall": 1, "limit": pick([10, 20])},
        {"kind": "max_fatigue", "model": "work_history", "limit": pick([30, 50])},
        {"kind": "min_rest", "hours": 12, "people": ["P1", "P2"]},
        *([{"kind": "forbidden_sequence", "first": "SBY", "then": ["SBY"]}] * has_shifts),
    ]
    minimums = [
        {"kind": "min_hours", "hours": 2, **measure, **pick([{}, {"days": 3}])},
        {"kind": "min_shifts", "count": 1},
    ]
    chances = [(often, 0.85), (sometimes, 0.18), (minimums, 0.08)]
    return [rule for rules, chance in chances for rule in rules if draw.random() < chance]


def plain_airline(draw):
    """Uses only what the plan format's first version has."""
    days, ports = draw.randint(3, 6), list(ZONES)[: draw.randint(3, 5)]
    people = [
        Person(
            f"P{number}",
            base=ports[draw.random() < 0.3],
            rank=draw.choice(["lead", "cabin", "cabin"]) if number else "lead",
            qualifications=frozenset(draw.choice([[], ["cabin"]])),
            hourly_cost=draw.choice([0, 0, 40]),
        )
        for number in range(draw.randint(4, 14))
    ]

    def someone():
        return draw.choice(people).id

    def some_date():
        return START + dt.timedelta(days=draw.randrange(days))

    shifts = [Shift("SBY", 360, 840, hours=4), Shift("OFF", 1260, 1740, night=True)] * (draw.random() < 0.4)
    objectives = [
        {"kind": "hours_band", "hours": 3},
        {"kind": "hours_range", "night_weight": 1.5},
        {"kind": "highest_hours"},
        {"kind": "headcount"},
        {"kind": "unused_guarantee", "hours": 10},
        {"kind": "penalties"},
        {"kind": "cost"},
    ]
    return Plan(
        "Airline",
        START,
        days,
        "Asia/Taipei",
        tuple(people),
        tuple(shifts),
        tuple(Demand(None, s.id, 1, draw.choice(["", "lead"]), 0, draw.choice([None, 7])) for s in shifts),
        tuple(map(parse_rule, _rules(draw, bool(shifts)))),
        tuple(map(parse_objective, draw.sample(objectives, draw.randint(1, 4)))),
        tuple(Certification(someone(), "lead", None, some_date()) for _ in range(draw.randint(0, 2))),
        tuple(Absence(someone(), date, date) for date in [some_date() for _ in range(draw.randint(0, 2))]),
        tuple(Request(someone(), some_date(), draw.choice(["on", "off"])) for _ in range(draw.randint(0, 3))),
        tuple(Assignment(someone(), s.id, START - dt.timedelta(days=draw.randint(1, 2))) for s in shifts),
        airports=tuple(Airport(port, ZONES[port]) for port in ports),
        flights=tuple(_flights(draw, days, ports)),
        flying=Flying(
            draw.choice([0, 90]), draw.choice([0, 45]), draw.choice([0, 30]), 40, draw.choice([0, 0.5])
        ),
        costs=Costs((PayTier(5, 100), PayTier(12, 250)), 15, 300, 200, 2, 50),
    )


def wandering_roster(draw, plan):
    """Each person mostly takes a flight that leaves where they are, so that few rules break at once."""
    rows = []
    for person in plan.people:
        place, free, trip, keen = person.base, 0, [], draw.choice([0.1, 0.3, 0.6])
        for leg in plan.timetable.legs:
            fits = leg.flight.origin == place and leg.departure >= free + draw.choice([35, 40, 40, 600])
            if draw.random() < ((0.6 if trip else keen) if fits else 0.002):
                role, _ = draw.choice(leg.flight.crew)
                row = Assignment(person.id, leg.flight.number, leg.date, role, Kind.FLIGHT, leg.flight.origin)
                flies = draw.random() < (0.8 if role in {person.rank, *person.qualifications} else 0.05)
                trip.append(row if flies else replace(row, kind=Kind.DEADHEAD, role=""))
                place, free = leg.flight.destination, leg.arrival
                if place == person.base:
                    rows, trip = rows + trip, []
        rows += trip * (draw.random() < 0.1)
        for demand in plan.demand:
            if draw.random() < 0.3:
                date = plan.start + dt.timedelta(days=draw.randrange(plan.days))
                rows.append(Assignment(person.id, demand.shift, date, demand.role))
    return rows


def rich_airline(draw):
    """Adds ratings, aircraft, a duty table, soft and scoped rules, fairness and local prices."""
    plan, pick = plain_airline(draw), draw.choice
    flights = [
        replace(
            flight,
            aircraft=pick([flight.number[:2], flight.number[:2], ""]),
            rest_facility=pick(["bunk", "bunk", ""]),
            qualifications=frozenset(["wide"] * (flight.number[1] == "2")),
            deadhead_fare=pick([None, None, 20]),
        )
        for flight in plan.flights
    ]
    people = [
        replace(
            person,
            qualifications=person.qualifications | {pick(["wide", "cabin"])},
            contract_share=pick([1, 1, 0.5]),
        )
        for person in plan.people
    ]
    rows = [
        {"crew": 1, "fdp_hours": 6, "report_from": 20, "report_until": "4:59"},
        {
            "crew": 1,
            "fdp_hours": 8,
            "block_hours": 7,
            "report_from": 5,
            "report_until": "19:59",
            "rest_hours": 9,
        },
        {"crew": 2, "rest_facility": ["bunk"], "sectors": 2, "fdp_hours": 14, "rest_hours": 14},
    ]
    further = [
        {"kind": "duty_table", "roles": ["lead"], "rows": rows, **pick([{}, {"relief": ["lead"]}])},
        {"kind": "duty_table", "rows": rows, "relief": ["cabin"]},
        {"kind": "max_rolling_hours", "hours": 14, "window": 30, "measure": pick(["work", "duty"])},
        {"kind": "max_hours", "hours": 10, "ranks": ["lead"]},
        *[
            {
                "kind": "max_fatigue",
                "model": "points",
                "limit": 3,
                "days": 3,
                "points": {"SBY": 2},
                "day_off": -1,
            }
        ]
        * bool(plan.shifts),
    ]
    rules = [*plan.rules, *(parse_rule(rule) for rule in further if draw.random() < 0.25)]
    # A soft `work_history` is charged in rounded points, which the flight engine does not follow.
    may_be_soft = [getattr(rule, "model", "") != "work_history" and draw.random() < 0.25 for rule in rules]
    fairness = {
        "kind": "fairness",
        "measure": pick(["credit", "block", "duty", "away", "days_off", "nights", "weekends"]),
        "form": pick(["range", "band"]),
        "tolerance": pick([0, 2]),
        "within": pick(["everyone", "base", "rank"]),
        "by_contract": pick([True, False]),
    }
    more = [fairness, {"kind": "aircraft_changes"}, {"kind": "overqualified", "qualifications": ["lead"]}]
    objectives = [*plan.objectives, *map(parse_objective, draw.sample(more, draw.randint(0, 3)))]
    return replace(
        plan,
        people=tuple(people),
        flights=tuple(flights),
        airports=tuple(replace(port, hotel_per_night=pick([None, 90])) for port in plan.airports),
        rules=tuple(
            r.model_copy(update={"weight": 3.0}) if soft else r
            for r, soft in zip(rules, may_be_soft, strict=True)
        ),
        objectives=tuple(draw.sample(objectives, len(objectives))),
        flying=replace(plan.flying, later_flights_optional=pick([True, False])),
    )


def following(plan, roster, days):
    """The plan less its first days, with the trips and shifts that began in them as history."""
    placed, start = Placement(plan, roster), plan.start + dt.timedelta(days=days)
    history = list(plan.history)
    for line in placed.lines.values():
        begun = {duty for trip in line.trips if trip.days[0] < days for duty in trip.duties}
        on = zip(line.duties, line.rows_on, strict=True)
        history += [row for duty, rows in on if duty in begun or 0 <= duty.day < days for row in rows]
    requests = tuple(request for request in plan.requests if request.date >= start)
    return replace(plan, start=start, days=plan.days - days, history=tuple(history), requests=requests)
