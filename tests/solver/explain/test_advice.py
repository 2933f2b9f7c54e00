import threading

from solver import Assignment, Demand, Person, Solution, Status, advise, check
from tests.solver.small_plans import day, line, plan_of

# Only a guard against a hang: every trial here ends in a proof.
AMPLE = 600


def helpful(plan, roster):
    advice = advise(plan, roster, AMPLE, workers=1)
    return {trial.message(): trial.open_seats for trial in advice.trials if trial.helps}


def test_the_fewest_people_and_the_least_easing_that_fill_every_seat():
    # Six shifts, and two each: three people, or a limit of three for these two.
    plan = plan_of(
        people=[Person("A", rank="captain"), Person("B", rank="captain")],
        demand=[Demand(None, "E", 1, "captain")],
        rules=[{"kind": "max_shifts", "count": 2, "name": "cap", "people": ["A", "B"]}],
        days=6,
    )
    roster = [Assignment(person, "E", day(number), "captain") for number, person in enumerate("AABB")]

    assert helpful(plan, roster) == {
        "1 more person (captain)": 0,
        "“Maximum shifts: cap” at 3 instead of 2": 0,
    }


def test_a_newcomer_is_bound_by_the_rules_that_name_their_model():
    rules = [{"kind": "max_shifts", "count": 1, "people": ["A"]}]

    found = helpful(plan_of(demand=[Demand(None, "E", 1)], rules=rules, days=3), line("E"))

    assert found["2 more people"] == 0
    assert found["1 more person"] == 1


def test_qualifications_that_nobody_holds_are_hired_together():
    plan = plan_of(demand=[Demand(day(0), "E", 1, "B787"), Demand(day(0), "E", 1, "A350")], days=1)

    assert helpful(plan, ())["1 more person (B787), 1 more person (A350)"] == 0


def test_no_change_gets_credit_for_what_a_further_search_fills():
    plan = plan_of(demand=[Demand(None, "E", 1)], rules=[{"kind": "min_rest", "hours": 11}], days=2)

    assert helpful(plan, line("E")) == {"no change but a further search": 0}


def test_a_full_roster_no_time_and_a_stop_each_mean_no_trials():
    plan, stop = plan_of(demand=[Demand(None, "E", 2)], days=1, people="AB"), threading.Event()
    stop.set()

    assert advise(plan, line("E") + line("E", "B")).trials == ()
    assert advise(plan, (), 0).trials == ()
    assert advise(plan, (), stop=stop).trials == ()


def test_a_weak_search_makes_no_change_look_worse_and_proves_nothing(monkeypatch):
    # Six shifts at one each need five newcomers, but this search finds nothing at all.
    rules = [{"kind": "max_shifts", "count": 1}]
    plan = plan_of(demand=[Demand(None, "E", 1)], rules=rules, days=6)

    def weak(changed, *_, **__):
        return Solution((), check(changed, ()), Status.TIME_LIMIT, {}, 0)

    monkeypatch.setattr("solver.explain.advice.solve", weak)
    trials = {trial.message(): trial for trial in advise(plan, line("E"), AMPLE, workers=1).trials}

    lifted = trials["without “Maximum shifts”"]
    assert (lifted.open_seats, lifted.least_open) == (5, 0)
    assert (trials["5 more people"].open_seats, trials["5 more people"].least_open) == (5, 0)


def test_a_newcomer_is_not_proven_needed_because_the_search_without_one_failed(monkeypatch):
    plan = plan_of(demand=[Demand(day(0), "E", 1)])

    def only_with_newcomers(changed, *_, **__):
        roster = tuple(Assignment(new.id, "E", day(0)) for new in changed.people[len(plan.people) :])
        return Solution(roster, check(changed, roster), Status.TIME_LIMIT, {}, 0)

    monkeypatch.setattr("solver.explain.advice.solve", only_with_newcomers)
    best = advise(plan, (), AMPLE, workers=1).trials[0]

    assert (best.message(), best.open_seats, best.is_settled) == ("1 more person", 0, False)
    assert best.standing.en == "as little as a longer search is not ruled out"


def test_counting_says_how_small_a_change_could_be():
    # Six shifts at two each need three people.
    plan = plan_of(demand=[Demand(None, "E", 1)], rules=[{"kind": "max_shifts", "count": 2}], days=6)

    trials = advise(plan, (), AMPLE, workers=1).trials

    assert {t.message(): t.might_do for t in trials if t.added and t.helps and not t.open_seats} == {
        "2 more people": None
    }
    assert [(t.open_seats, t.least_open) for t in trials if len(t.added) == 1] == [(2, 2)]
