"""Re-solving around what is held, pins in squads, and keeping the start's duties."""

import datetime as dt
import random
from dataclasses import replace

import pytest

from solver import Absence, Assignment, Costs, Demand, Kind, Person, Request, Status, check, solve
from solver.plan.holds import Hold, held_days, with_held_pinned
from solver.plan.placement import Placement
from solver.steady import steadied
from tests.solver.engines.lowering import instance_of
from tests.solver.engines.test_properties import ENGINES, MINIMUMS, WatchedRace
from tests.solver.exhaustive import best_objectives
from tests.solver.random_flights import rich_airline, wandering_roster
from tests.solver.random_plans import possible_rows, random_plan
from tests.solver.small_airlines import airline, flight, flown, pilot, solve_until
from tests.solver.small_plans import SHIFTS, day, line, plan_of

TEN_MINUTES = 600


def tower(days=4, code="E", people="AB", **more):
    more = {"demand": [Demand(None, code, 1)], "objectives": ["hours_range"], "shifts": SHIFTS[:4], **more}
    return plan_of(people=people, days=days, **more)


def resolved(plan, start, *keep):
    solution = solve(plan, TEN_MINUTES, start=start, keep=keep, workers=1)
    assert solution.status == Status.OPTIMAL
    return solution


@pytest.mark.parametrize(
    ("keep", "of_a", "hours_range"),
    [
        ([Hold("A")], "EEEE", 32),
        ([Hold("B")], "EEEE", 32),
        ([Hold()], "EEEE", 32),
        ([Hold(date=day(n)) for n in (0, 1, 3)], "EE.E", 16),
        ([Hold(date=day(n)) for n in (0, 3)], "E..E", 0),
        ([Hold("A", day(0)), Hold("B", day(1)), Hold("B", day(2))], "EEE.", 16),
        ([Hold(date=day(1)), Hold(date=day(2)), Hold("Z"), Hold(date=day(-1)), Hold(date=day(4))], ".EE.", 0),
    ],
)
def test_what_is_held_stays_and_the_rest_is_shared_over_everybody(keep, of_a, hours_range):
    solution = resolved(tower(), line("EEEE"), *keep)

    assert tuple(row for row in solution.roster if row.person == "A") == line(of_a)
    assert solution.report.objectives == solution.bounds == {"open_seats": 0, "hours_range": hours_range}


def test_a_seat_on_a_held_day_stays_open():
    solution = resolved(tower(days=2), line("E."), Hold(date=day(1)))

    assert solution.report.objectives == {"open_seats": 1, "hours_range": 8}


def test_a_held_day_gets_no_second_shift():
    plan = tower(days=1, people="A", demand=[Demand(None, "E", 1), Demand(None, "N", 1)])

    assert len(resolved(plan, line("E")).roster) == 2
    assert resolved(plan, line("E"), Hold("A", day(0))).roster == line("E")


@pytest.mark.parametrize(
    ("code", "held", "taker"), [("T", 1, "A"), ("T", 2, "B"), ("N", 0, "A"), ("N", 1, "B")]
)
def test_a_shift_is_held_by_any_day_that_it_occupies(code, held, taker):
    people = [Person("A", hourly_cost=2), Person("B", hourly_cost=1)]
    plan = tower(people=people, demand=[Demand(day(0), code, 1)], objectives=["cost"])

    assert resolved(plan, line(code), Hold("A", day(held))).roster == line(code, taker)
    assert resolved(plan, line(code), Hold("B", day(held))).roster == line(code, taker)


def test_held_rows_that_break_a_rule_stay_and_those_without_a_place_go():
    plan = tower(absences=[Absence("A", day(0), day(0))], rules=[{"kind": "min_hours", "hours": 16}])
    gone = (*line("X", first=1), *line("E", first=4), *line("E", "Z"))

    solution = resolved(plan, line("E") + gone, Hold("A"), Hold("Z"))

    assert solution.roster == line("E") + line(".EEE", "B")
    assert sorted((v.kind, v.person) for v in solution.report.violations) == [
        ("always", "A"),
        ("min_hours", "A"),
    ]


def test_held_standby_and_training_stay_although_they_serve_nothing():
    plan = tower(days=2, demand=[Demand(None, "E", 0, over_cost=1)], objectives=["penalties"], shifts=SHIFTS)
    spare = (Assignment("B", "E", day(0), kind=Kind.STANDBY), Assignment("B", "C", day(1)))

    assert resolved(plan, spare, Hold("B")).roster == spare
    assert spare[0] not in resolved(plan, spare).roster


def squad(label, leader, members=""):
    places = [*((person, "") for person in leader), *((person, "member") for person in members)]
    return tuple(Assignment(person, "E", day(0), role, squad=label) for person, role in places)


def watch(**more):
    """Skills are 1 to 4, so the even squads are A with D and B with C."""
    people = [Person(name, skill=skill) for skill, name in enumerate("ABCD", 1)]
    return tower(
        1, people=people, demand=[Demand(None, "E", 2, squad=2)], objectives=["squad_imbalance"], **more
    )


def squads_of(roster):
    return {"".join(sorted(r.person for r in roster if r.squad == row.squad)) for row in roster}


@pytest.mark.parametrize(
    ("pins", "squads", "imbalance"),
    [
        (squad("red", "A"), {"AD", "BC"}, 0),
        (squad("1", "", "A"), {"AD", "BC"}, 0),
        (squad("2", "A", "B"), {"AB", "CD"}, 8),
        # 1 + 2 against 3 + 4 would be 8; 1 + 3 against 2 + 4 is 2.
        (squad("1", "A") + squad("2", "", "D"), {"AC", "BD"}, 2),
    ],
)
def test_squads_are_formed_around_their_pins(pins, squads, imbalance):
    solution = resolved(watch(pins=pins), ())

    assert set(pins) <= set(solution.roster)
    assert (squads_of(solution.roster), solution.report.legal) == (squads, True)
    assert solution.report.objectives == {"open_seats": 0, "squad_imbalance": imbalance}


def test_nobody_joins_a_pin_from_whom_they_are_kept_apart():
    plan = watch(pins=squad("1", "A"), rules=[{"kind": "keep_apart", "people": ["A", "D"]}])

    assert squads_of(resolved(plan, ()).roster) == {"AC", "BD"}


def test_a_pinned_squad_that_cannot_be_right_stays_and_is_named():
    solution = resolved(watch(pins=squad("1", "A", "BC")), ())

    assert solution.roster == squad("1", "A", "BC")
    assert [(v.kind, v.actual, v.limit) for v in solution.report.violations] == [("squad", 3, 2)]


def test_a_held_leader_gets_a_new_member_before_another_squad_is_formed():
    plan = watch(absences=[Absence("B", day(0), day(0))])

    solution = resolved(plan, squad("1", "A", "B") + squad("2", "C", "D"), Hold("A"))

    assert squads_of(solution.roster) in ({"AC"}, {"AD"})
    assert (solution.report.legal, solution.report.objectives["open_seats"]) == (True, 2)


def shuttle(**more):
    """A night away from day 0 to day 1, a turn late on day 1, and a turn on day 3. Q is the cheaper."""
    times = {
        "O": ("AB", 10),
        "H": ("BA", 26),
        "X": ("AB", 40),
        "Y": ("BA", 42),
        "V": ("AB", 80),
        "W": ("BA", 82),
    }
    flights = [flight(number, route, at, at + 1) for number, (route, at) in times.items()]
    people = [pilot("P", hourly_cost=2), pilot("Q", hourly_cost=1)]
    more = {"costs": Costs(deadhead_per_leg=50), **more}
    return airline(flights, people=people, days=4, objectives=["cost"], **more)


@pytest.mark.parametrize(
    ("keep", "of_p", "of_q"),
    [
        ([Hold("P", day(0))], "O H", "X Y V W"),
        ([Hold("P", day(1))], "O H X Y", "V W"),
        ([Hold(date=day(3))], "V W", "O H X Y"),
        ([Hold("Q", day(0))], "O H", "X Y V W"),
        ([Hold("Q")], "O H X Y V W", ""),
    ],
)
def test_a_trip_is_held_whole_and_none_is_flown_over_a_held_day_off(keep, of_p, of_q):
    plan = shuttle()
    cost = 2 * len(of_p.split()) + len(of_q.split())

    solution = solve_until(plan, (0, cost), start=flown(plan, "O H X Y V W"), keep=keep)

    assert set(solution.roster) == {*flown(plan, of_p), *flown(plan, of_q, "Q")}


def test_no_second_trip_starts_on_the_held_day_on_which_one_ends():
    plan = shuttle()
    start = flown(plan, "O H", "Q")

    solution = solve_until(plan, (0, 8), start=start, keep=[Hold("Q", day(1))])

    assert set(solution.roster) == {*flown(plan, "O H V W", "Q"), *flown(plan, "X Y")}


def test_someone_whose_held_trip_lost_its_way_home_is_brought_home_on_a_free_day():
    plan = shuttle()
    start = flown(plan, "O H")
    plan = replace(
        plan, flights=tuple(leg for leg in plan.flights if leg.number != "H"), people=plan.people[:1]
    )

    solution = solve_until(plan, (3,), start=start, keep=[Hold(date=day(0)), Hold(date=day(1))])

    assert (solution.roster, solution.report.legal) == (flown(plan, "O W"), True)


def test_a_solve_of_flights_ends_when_only_held_seats_are_open():
    plan = replace(shuttle(), objectives=())

    solution = resolved(plan, flown(plan, "O H"), Hold(date=day(1)))

    assert solution.bounds == {"open_seats": 2}


def test_the_bound_on_cost_counts_what_held_people_fly():
    plan = shuttle()

    solution = resolved(plan, flown(plan, "V W"), Hold("P"))

    assert solution.bounds == {"open_seats": 0, "cost": 2 * 2 + 4}


def test_a_start_that_cannot_be_bettered_comes_back_with_its_squads_and_standby():
    plan = replace(watch(), demand=(*watch().demand, Demand(None, "N", 1, over_cost=0)))
    nights = (Assignment("A", "N", day(0)), Assignment("D", "N", day(0), kind=Kind.STANDBY))
    start = {*squad("blue", "D", "A"), *squad("red", "C", "B"), *nights}

    assert set(resolved(plan, start).roster) == start


def test_a_sick_day_moves_only_that_duty():
    plan = tower(6, people="ABC", objectives=[], absences=[Absence("A", day(3), day(3))])
    start = {*line("E..E.."), *line(".E..E.", "B"), *line("..E..E", "C")}

    assert start - set(resolved(plan, start).roster) == set(line("...E"))


def test_a_sick_day_costs_the_start_one_trip_and_not_the_line():
    plan = shuttle(absences=[Absence("P", day(0), day(0))])

    assert solve(plan, 0, start=flown(plan, "O H X Y V W")).roster == flown(plan, "X Y V W")


@pytest.mark.parametrize(("objectives", "of_a"), [([], "EE.."), (["hours_range"], "E.E.")])
def test_a_change_is_undone_unless_it_gains(objectives, of_a):
    people = [Person("A", skill=1), Person("B", skill=2)]
    plan = tower(people=people, objectives=objectives, absences=[Absence("B", day(2), day(2))])
    start, found = line("EE..") + line("..EE", "B"), line("E.E.") + line(".E.E", "B")

    roster, verdict = steadied(plan, start, found, held_days(plan), has_gained=True, seconds=TEN_MINUTES)

    # A must take day 2. Giving up day 1 for it is of use only if hours are to be even.
    assert {row for row in roster if row.person == "A"} == {*line(of_a), *line("..E")}
    assert verdict.report.legal


@pytest.mark.parametrize(("requests", "of_a"), [([], "EE.."), ([Request("A", day(0), "off")], "..EE")])
def test_lines_go_back_to_those_who_had_them_unless_the_plan_tells_them_apart(requests, of_a):
    rules = [{"kind": "min_consecutive_days", "count": 2}, {"kind": "max_hours", "hours": 16}]
    plan = tower(rules=rules, requests=requests)
    start, found = line("EE..") + line("..E.", "B"), line("..EE") + line("EE..", "B")

    roster, _ = steadied(plan, start, found, held_days(plan), has_gained=True, seconds=0)

    assert roster[:2] == line(of_a)


def random_holds(rng, plan):
    dates = [plan.start + dt.timedelta(n) for n in range(plan.days)]
    people = [person.id for person in plan.people]
    chance = rng.choice([0, 0.3, 0.7])
    return [
        *(Hold(person) for person in people if rng.random() < chance),
        *(Hold(date=date) for date in rng.sample(dates, rng.randint(0, plan.days // 2))),
        *(Hold(rng.choice(people), rng.choice(dates)) for _ in range(rng.randint(0, 4))),
    ]


def on_held_days(plan, roster, keep):
    """Worked out afresh from the checker's lines: each held day's rows, and whether it is a working day."""
    placed, found = Placement(plan, roster), {}
    for person, own in placed.lines.items():
        for number in range(plan.days):
            date = placed.calendar.date(number)
            if any(hold.person in ("", person) and hold.date in (None, date) for hold in keep):
                rows = {row for row in own.rows if number in days_of(placed, row)}
                found[person, number] = rows, number in own.working_days
    return found


def days_of(placed, row):
    if not row.kind.is_leg:
        return placed.duty_for(row).occupied
    leg = placed.plan.timetable.leg_of(row)
    return placed.calendar.days_touched(leg.departure, leg.arrival)


def assert_holds_are_kept(plan, start, keep, solution):
    forced = with_held_pinned(plan, start, held_days(plan, keep)).pins
    known = {(v.kind, v.person) for v in check(plan, forced).violations}
    # Minimums are traded as one sum, and a pinned pair is together only once their squad is whole.
    traded = {*MINIMUMS, "keep_apart"} if any(kind in {*MINIMUMS, "squad"} for kind, _ in known) else set()
    report = check(plan, solution.roster)
    assert on_held_days(plan, solution.roster, keep) == on_held_days(plan, start, keep)
    assert [v for v in report.violations if (v.kind, v.person) not in known and v.kind not in traded] == []
    assert (solution.report.objectives, solution.report.cover) == (report.objectives, report.cover)
    assert len(solution.report.violations) == len(report.violations)
    assert all(bound <= report.objectives[label] for label, bound in solution.bounds.items())


@pytest.mark.parametrize("seed", range(14))
def test_on_random_shifts_the_held_part_is_unchanged_and_nothing_new_is_broken(seed):
    rng = random.Random(seed)
    plan = random_plan(rng, people=rng.randint(3, 6), days=rng.randint(3, 5), shifts=2, squads=seed % 2)
    start = solve(replace(plan, absences=(), objectives=()), 0.05, workers=1).roster
    keep = random_holds(rng, plan)

    assert_holds_are_kept(plan, start, keep, solve(plan, 0.15, start=start, keep=keep, workers=1))


@pytest.mark.parametrize("seed", range(12))
def test_on_random_airlines_the_held_part_is_unchanged_and_nothing_new_is_broken(seed):
    rng = random.Random(seed)
    plan = rich_airline(rng)
    start = wandering_roster(rng, plan)
    broken = {v.person for v in check(plan, start).violations if v.kind == "always"}
    start, keep = [row for row in start if row.person not in broken], random_holds(rng, plan)

    assert_holds_are_kept(plan, start, keep, solve(plan, 0.15, start=start, keep=keep, workers=1))


@pytest.mark.parametrize("seed", range(5))
def test_a_proven_re_solve_matches_exhaustive_search_of_the_free_days(seed):
    rng = random.Random(seed)
    plan = replace(random_plan(rng, people=3, days=3, shifts=1, rules=1), history=())
    start = solve(replace(plan, objectives=(), requests=()), 0.05, workers=1).roster
    keep = [Hold(date=plan.start), Hold("P0")]
    pinned = with_held_pinned(plan, start, held_days(plan, keep))
    free = [row for row in possible_rows(plan) if row.person != "P0" and row.date > plan.start]
    best = best_objectives(pinned, free, most_rosters=300)

    found = tuple(resolved(plan, start, *keep).report.objectives.values())

    assert found == pytest.approx(best)


@pytest.mark.parametrize("engine", ENGINES)
@pytest.mark.parametrize("seed", range(3))
def test_every_engine_values_pinned_squads_as_the_checker_does(engine, seed):
    rng = random.Random(seed)
    plan = random_plan(rng, people=7, days=3, shifts=1, rules=1, squads=True)
    plan = replace(plan, demand=tuple(replace(row, squad=row.squad or 2) for row in plan.demand))
    first = WatchedRace(instance_of(plan))
    ENGINES["greedy"](first)
    plan = replace(plan, pins=tuple(row for row in first.roster(first.best[1]) if rng.random() < 0.4))
    race = WatchedRace(instance_of(plan))

    ENGINES[engine](race)

    score, picks = race.best
    report = check(plan, race.roster(picks))
    assert set(plan.pins) <= set(race.roster(picks))
    assert score[1:] == pytest.approx(tuple(report.objectives.values()))
    assert race.bound <= score
    broken = [v for v in report.violations if v.kind == "squad"]
    assert all(set(v.rows) <= set(plan.pins) for v in broken)
    assert not (broken and engine == "exact")
