"""Small random plans that use every rule, objective and table that concerns shifts."""

import datetime as dt
from dataclasses import replace
from typing import get_args

from solver import (
    Absence,
    Assignment,
    Balance,
    Certification,
    Demand,
    Kind,
    Person,
    Plan,
    Request,
    Shift,
    Weekday,
)
from solver.objectives import parse_objective, tie_break
from solver.plan.duties import seats_of
from solver.plan.model import Measure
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
        breaks=rng.choice(
            [(), (), ((start + 120, start + 180),), ((start, start + 15), (start + 210, start + 240))]
        ),
    )


def random_scope(rng, people):
    scopes = {
        "people": rng.sample(people, rng.randint(1, len(people))),
        "ranks": [rng.choice(["senior", "junior"])],
        "bases": [rng.choice(["TPE", "KHH"])],
        "qualifications": rng.choice([["B787"], ["B787", "junior"]]),
    }
    return dict(rng.sample(list(scopes.items()), rng.choice([0, 0, 0, 0, 0, 1, 1, 2])))


def random_weight(rng, chance=0.3):
    return {"weight": rng.choice([1, 2.5, 10])} if rng.random() < chance else {}


def random_fairness(rng):
    return {
        "kind": "fairness",
        "measure": rng.choice(get_args(Measure)),
        "form": rng.choice(["range", "band"]),
        "tolerance": rng.choice([0, 0, 1, 8]),
        "within": rng.choice(["everyone", "everyone", "base", "rank"]),
        **{option: rng.random() < 0.5 for option in ("by_contract", "paid_leave", "carry")},
    }


def random_rule(rng, people, shifts, days):
    table = rng.choice(rule_tables(rng, shifts, days))
    return parse_rule(table | random_scope(rng, people) | random_weight(rng))


def rule_tables(rng, shifts, days):
    """One of each kind that concerns lines or fairness."""
    window = rng.choice([{}, {"days": 1}, {"days": 2}, {"days": 3}, {"days": 7}])
    named = rng.choice([{}, {"shifts": rng.sample(shifts, rng.randint(1, len(shifts)))}])
    measure = rng.choice([{}, {}, {"measure": "duty"}])
    return [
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
        {
            "kind": "max_fatigue",
            "model": "points",
            "points": {
                shift: rng.choice([1, 2.5, 4]) for shift in rng.sample(shifts, rng.randint(1, len(shifts)))
            },
            "day_off": rng.choice([0, -1, -2.5]),
            "days": rng.choice([1, 3, 7]),
            "limit": rng.choice([0, 3, 6]),
        },
        {
            "kind": "max_rolling_hours",
            "hours": rng.choice([7, 8, 15.5]),
            "window": rng.choice([10.5, 24, 48]),
            **measure,
        },
        random_fairness(rng),
    ]


def random_objectives(rng, people, shifts, squads):
    tables = [
        {"kind": "hours_range", "night_weight": rng.choice([1, 1, 1.5])},
        {"kind": "highest_hours", "night_weight": rng.choice([1, 1, 2])},
        {"kind": "hours_band", "hours": rng.choice([0, 2, 4])},
        {"kind": "headcount"},
        {"kind": "unused_guarantee", "hours": rng.choice([8, 20])},
        {"kind": "cost"},
        {"kind": "penalties"},
        *(random_fairness(rng) | random_scope(rng, people) | {"name": name} for name in ("fair", "fairer")),
        {"kind": "overqualified", "qualifications": rng.choice([["senior"], ["senior", "B787"]])},
        {"kind": "shift_changes", "types": rng.choice([[], [shifts[:2]]]), "days_off": rng.choice([0, 0, 2])},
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
        last = first + dt.timedelta(rng.randint(0, 1))
        return Absence(rng.choice(ids), first, last, "leave", paid=rng.random() < 0.6)

    def person(name):
        rank = rng.choice(["senior", "senior", "junior"])
        if alike:
            return Person(name, rank=rank, qualifications=frozenset({"B787"}), hourly_cost=10)
        held = frozenset(rng.choice([[], ["B787"]]))
        base, cost, share = rng.choice(["TPE", "KHH"]), rng.choice([10, 12.5]), rng.choice([1, 1, 0.5, 0.8])
        return Person(name, "", base, rank, held, rng.randint(1, 3), cost, share)

    kinds = [random_shift(rng, f"S{number}") for number in range(shifts)]
    if shifts > 1 and rng.random() < 0.25:
        kinds[-1] = replace(kinds[-1], training=True)
    names = [shift.id for shift in kinds]
    pair = rng.choice([{"people": rng.sample(ids, 2)}, {"ranks": ["junior"]}]) | random_weight(rng)
    apart = [parse_rule({"kind": "keep_apart", **pair})] if squads else []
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
        objectives=random_objectives(rng, ids, names, squads),
        balances=tuple(
            Balance(who, measure, rng.randint(0, 9), rng.choice([0, 4.5]))
            for who in some(lambda: rng.choice(ids))
            for measure in get_args(Measure)
        ),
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
    if rng.random() < 0.8:
        # Unless it lists penalties, nothing shows what a plan's soft rules cost.
        listed = list(plan.objectives)
        for penalties in tie_break(replace(plan, requests=(), demand=())):
            listed.insert(rng.randint(0, len(listed)), penalties)
        plan = replace(plan, objectives=tuple(listed))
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


def counts_standby(plan):
    return any(spec.counts_standby for spec in (*plan.rules, *plan.objectives))


def labelled(plan, roster, row):
    """The row, as standby if it is beyond the count of a seat that takes standby."""
    place = row.date, row.activity, row.role
    taken = sum((other.date, other.activity, other.role) == place for other in roster)
    full = any(
        (seats.date, seats.shift, seats.role) == place
        and seats.over_cost is not None
        and taken >= seats.count
        for seats in seats_of(plan)
    )
    return replace(row, kind=Kind.STANDBY) if full else row
