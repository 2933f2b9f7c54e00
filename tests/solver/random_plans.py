"""Small random plans that use every rule, objective and table that concerns shifts."""

import datetime as dt
from dataclasses import replace

from solver import Absence, Assignment, Certification, Demand, Person, Plan, Request, Shift, Weekday
from solver.objectives import parse_objective
from solver.plan.duties import seats_of
from solver.rules import parse_rule

# Clocks go back, go forward, sit on the half hour, or do nothing special.
PERIODS = [
    ("America/Chicago", dt.date(2026, 10, 30)),
    ("Europe/Berlin", dt.date(2027, 3, 26)),
    ("Asia/Kolkata", dt.date(2027, 1, 3)),
    ("Asia/Taipei", dt.date(2027, 3, 1)),
    ("Asia/Taipei", dt.date(2027, 3, 5)),
]


def random_shift(rng, name):
    start = rng.choice([0, 360, 450, 480, 840, 960, 1140, 1320])
    length = rng.choice([240, 480, 480, 510, 600, 720, 1500])
    return Shift(
        name,
        start,
        start + length,
        hours=rng.choice([None, None, 7.5, 4, 185 / 60]),
        days=2 if rng.random() < (0.7 if start + length > 1700 else 0.1) else 1,
        night=rng.random() < 0.4,
    )


def random_rule(rng, people, shifts, days):
    window = rng.choice([{}, {"days": 1}, {"days": 2}, {"days": 3}, {"days": 7}])
    named = rng.choice([{}, {"shifts": rng.sample(shifts, rng.randint(1, len(shifts)))}])
    measure = rng.choice([{}, {}, {"measure": "duty"}])
    table = rng.choice(
        [
            {"kind": "one_shift_per_day"},
            {"kind": "min_rest", "hours": rng.choice([0, 8, 11, 16, 24])},
            {"kind": "weekly_rest", "hours": rng.choice([16, 24, 36]), "days": rng.choice([2, 3, 7])},
            {"kind": "max_hours", "hours": rng.choice([8, 16, 20, 32]), **window, **measure},
            {"kind": "min_hours", "hours": rng.choice([4, 8, 15]), **window, **measure},
            {"kind": "max_shifts", "count": rng.randint(0, 3), **window, **named},
            {"kind": "min_shifts", "count": rng.randint(1, 2), **window, **named},
            {"kind": "min_days_off", "count": rng.randint(1, days)},
            {"kind": "max_weekends", "count": rng.randint(0, 1)},
            {"kind": "max_consecutive_days", "count": rng.randint(1, 3)},
            {"kind": "max_consecutive_nights", "count": rng.randint(0, 2)},
            {"kind": "min_consecutive_days", "count": rng.randint(2, 3)},
            {"kind": "min_consecutive_days_off", "count": rng.randint(2, 3)},
            {"kind": "forbidden_sequence", "first": rng.choice(shifts), "then": [rng.choice(shifts)]},
            {"kind": "duty_limits", "duty_hours": rng.choice([8, 10])},
            {"kind": "max_fatigue", "model": "work_history", "limit": rng.choice([20, 35, 50])},
            {
                "kind": "max_fatigue",
                "model": "reservoir",
                "rise": 6,
                "fall": rng.choice([1, 2.5]),
                "limit": 32,
            },
        ]
    )
    if rng.random() < 0.25:
        table["people"] = rng.sample(people, rng.randint(1, len(people)))
    return parse_rule(table)


def random_objectives(rng, squads):
    tables = [
        {"kind": "hours_range", "night_weight": rng.choice([1, 1, 1.5])},
        {"kind": "highest_hours", "night_weight": rng.choice([1, 1, 2])},
        {"kind": "hours_band", "hours": rng.choice([0, 2, 4])},
        {"kind": "headcount"},
        {"kind": "unused_guarantee", "hours": rng.choice([8, 20])},
        {"kind": "cost"},
        {"kind": "penalties"},
        *[{"kind": "squad_imbalance"}] * squads,
    ]
    return tuple(map(parse_objective, rng.sample(tables, rng.randint(0, 3))))


def random_demand(rng, shift, date, most, squads):
    for role in rng.sample(["", "senior", "senior;B787"], rng.choice([1, 1, 2])):
        squad = rng.choice([0, 2, 2, 3]) if squads else 0
        row = Demand(None, shift, rng.randint(1, most), role, squad)
        row = replace(row, under_cost=rng.choice([None, None, 5]), over_cost=rng.choice([None, None, 0, 2]))
        yield row
        if rng.random() < 0.4:
            yield replace(
                row, day=rng.choice([date(), rng.choice(list(Weekday))]), count=rng.randint(0, most)
            )


def random_plan(rng, *, people, days, shifts, rules=3, squads=False, pins=False, alike=False):
    """With `alike`, people differ only in rank, as in the plans that the pooling engine takes."""
    zone, start = rng.choice(PERIODS)
    ids = [f"P{number}" for number in range(people)]

    def date(first=0, last=days - 1):
        return start + dt.timedelta(rng.randint(first, last))

    def some(make):
        return tuple(dict.fromkeys(make() for _ in range(0 if alike else rng.choice([0, 1, people]))))

    def absence():
        first = date(-1, days)
        return Absence(rng.choice(ids), first, first + dt.timedelta(rng.randint(0, 1)), "leave")

    def person(name):
        rank = rng.choice(["senior", "senior", "junior"])
        if alike:
            return Person(name, rank=rank, qualifications=frozenset({"B787"}), hourly_cost=10)
        held = frozenset(rng.choice([[], ["B787"]]))
        return Person(
            name, "", rng.choice(["TPE", "KHH"]), rank, held, rng.randint(1, 3), rng.choice([10, 12.5])
        )

    kinds = [random_shift(rng, f"S{number}") for number in range(shifts)]
    if shifts > 1 and rng.random() < 0.25:
        kinds[-1] = replace(kinds[-1], training=True)
    names = [shift.id for shift in kinds]
    apart = [parse_rule({"kind": "keep_apart", "people": rng.sample(ids, 2)})] if squads else []
    plan = Plan(
        "Random",
        start,
        days,
        zone,
        people=tuple(map(person, ids)),
        shifts=tuple(kinds),
        demand=tuple(
            row
            for shift in kinds
            if not shift.training
            for row in random_demand(rng, shift.id, date, max(1, people // 3), squads)
        ),
        rules=(*(random_rule(rng, ids, names, days) for _ in range(rules)), *apart),
        objectives=random_objectives(rng, squads),
        certifications=some(
            lambda: Certification(rng.choice(ids), "B787", rng.choice([None, start]), date())
        ),
        absences=some(absence),
        requests=some(
            lambda: Request(
                rng.choice(ids),
                date(),
                rng.choice(["on", "off"]),
                rng.choice(["", *names]),
                rng.randint(1, 3),
            )
        ),
        history=tuple(
            dict.fromkeys(
                row
                for _ in range(3)
                for row in some(lambda: Assignment(rng.choice(ids), rng.choice(names), date(-4, -1)))
            )
        ),
    )
    if not pins:
        return plan
    plain = [row for row in possible_rows(plan) if not row.squad]
    chosen = {(row.person, row.activity, row.date): row for row in rng.sample(plain, min(len(plain), 3))}
    return replace(plan, pins=tuple(chosen.values()))


def possible_rows(plan):
    """Each person on each seat and each training shift. A squad's leader is in squad "1"."""
    dates = [plan.start + dt.timedelta(day) for day in range(plan.days)]
    places = [(seats.shift, seats.date, seats.role, "1" if seats.squad else "") for seats in seats_of(plan)]
    places += [(shift.id, date, "", "") for shift in plan.shifts if shift.training for date in dates]
    return [
        Assignment(person.id, shift, date, role, squad=squad)
        for person in plan.people
        for shift, date, role, squad in places
    ]
