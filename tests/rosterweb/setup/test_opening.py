"""A new unit from a template, and each period from the one before."""

import datetime as dt
from dataclasses import replace

import pytest

import solver
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.models import Period
from rosterweb.rosters.snapshot import plan_of, stated_plan
from rosterweb.setup.opening import open_next
from rosterweb.setup.templates import TEMPLATES
from solver import Absence, Demand, Person
from solver.objectives import parse_objective
from solver.plan.time import zone
from solver.rules import parse_rule
from solver.rules.fairness.parameters import sharings_of
from tests.rosterweb.airline import NRT, TPE, home, leg, out, schedule
from tests.rosterweb.setup.changing import change
from tests.rosterweb.tower import ANN, BOB, CY, client, drafted, march, published, refusal, rows, week

pytestmark = pytest.mark.django_db

UNIT = {"template": "cabin", "name": "New", "timezone": "Asia/Taipei", "currency": "TWD", "month": "2027-02"}


def note_of(period):
    return period.changes.get(action="opened").details["note"]["en"]


@pytest.mark.parametrize("template", TEMPLATES)
def test_a_template_opens_with_nobody_and_is_sound_once_it_has_people(template):
    api = client("scheduler", units=[import_plan(week()).unit])
    made = api.post("/api/templates/", UNIT | {"template": template}, format="json").json()
    url = f"/api/periods/{made['id']}"
    assert (made["start"], made["end"], made["currency"]) == ("2027-02-01", "2027-02-28", "TWD")
    assert api.get(f"{url}/capacity/").json()["shortages"] == []
    assert not api.get(f"{url}/setup/").json()["ready"]
    assert api.post(f"{url}/next/").json()["end"] == "2027-03-31"

    period = Period.objects.get(pk=made["id"])
    plan = plan_of(period)
    assert (plan.people, plan.flights) == ((), ())
    assert {(s.by_contract, s.paid_leave, s.carry) for _, s in sharings_of(plan)} == {(True, True, True)}
    change(period, "people", add=[Person("ann", rank=plan.demand[0].role)])
    assert api.get(f"{url}/setup/").json()["ready"]
    assert api.post(f"{url}/draft/").json()["violations"] == 0


def test_a_unit_needs_a_name_of_its_own_and_a_real_zone():
    api, tower = client(), import_plan(week()).unit

    def create(**changes):
        return api.post("/api/templates/", UNIT | changes, format="json")

    assert refusal(create(name=f" {tower.name} ")) == (409, "unit_exists")
    assert refusal(create(name=" ")) == (400, "unnamed_unit")
    assert refusal(create(month="9999-12")) == (400, "invalid")
    assert create(timezone="Asia/Taipe").json()["detail"].endswith('did you mean "Asia/Taipei"?')
    assert Period.objects.count() == 1


@pytest.mark.parametrize(
    ("spans", "end"),
    [
        ([("2027-12-01", 31)], "2028-01-31"),
        ([("2028-01-01", 31)], "2028-02-29"),
        ([("2027-03-01", 7)], "2027-03-14"),
        ([("2027-01-04", 28), ("2027-02-01", 28)], "2027-03-28"),
    ],
)
def test_the_next_period_is_a_calendar_month_or_as_long_again(spans, end):
    last = [import_plan(week(start=dt.date.fromisoformat(start), days=days)) for start, days in spans][-1]
    assert str(open_next(last, by=None).end) == end
    assert refusal(client().post(f"/api/periods/{last.pk}/next/")) == (409, "period_exists")


def test_it_carries_what_still_holds_with_history_and_balances():
    over, running = Absence("bob", march(6), march(7)), Absence("cy", march(7), march(8))
    plan = week(
        absences=(over, running),
        demand=(Demand(None, "D", 1), Demand(None, "N", 1), Demand(march(7), "D", 0)),
        objectives=(parse_objective({"kind": "fairness", "measure": "nights", "carry": True}),),
    )
    first = published(plan, rows("ann N 7")).period
    before, period = plan_of(first), open_next(first, by=None)

    now = plan_of(period)
    assert (now.people, now.shifts, now.rules) == (plan.people, plan.shifts, plan.rules)
    assert (now.absences, now.demand, now.history) == ((running,), plan.demand[:2], rows("ann N 7"))
    assert {row.person: row.amount for row in now.balances} == {"ann": 1, "bob": 0, "cy": 0}
    assert plan_of(first) == before
    assert client().get(f"/api/periods/{period.pk}/setup/").json()["previous_published"]


def test_someone_who_left_is_not_carried_nor_a_rule_about_them():
    own = parse_rule({"kind": "max_shifts", "count": 3, "people": ["ann"]})
    first = drafted(week(rules=(own,)), rows("ann D 1")).period
    change(first, "people", remove=[ANN], last_day=march(3))
    period = open_next(first, by=None)

    assert (plan_of(period).people, plan_of(period).rules, plan_of(first).rules) == ((BOB, CY), (), (own,))
    assert not client().get(f"/api/periods/{period.pk}/setup/").json()["previous_published"]


def test_the_weekly_pattern_is_repeated_without_its_accidents():
    mondays = [out(1), out(8), out(15), out(22, 14), out(29)]  # One is delayed.
    tuesdays = [home(2), home(9), home(16), home(30)]  # One did not run.
    charter = leg("C1", "TPE", "NRT", 26, 9)
    first = import_plan(schedule(1, *mondays, *tuesdays, charter, days=28))
    change(first, "flights", remove=[home(30)])
    change(first, "flights", add=[home(23)])
    before, period = plan_of(first), open_next(first, by=None)

    # From 29 March to 25 April, and five days more. The flight of the 30th stays cancelled.
    expected = [out(29), *(flight for day in (36, 43, 50, 57) for flight in (out(day), home(day + 1)))]
    assert stated_plan(period).flights == tuple(expected)
    assert (stated_plan(period).airports, plan_of(first)) == ((TPE, NRT), before)
    assert note_of(period).endswith(
        "Flights: 9. Airports: 2. Not repeated, as they did not run every week: C1."
    )
    solver.check(plan_of(period), ())


def test_local_times_are_kept_when_the_clocks_change():
    west = replace(leg("X9", "LAX", "TPE", 9, 15, hours=14), aircraft="B-1")
    period = open_next(import_plan(schedule(2, west)), by=None)

    flight = stated_plan(period).flights[0]
    assert f"{flight.departure.astimezone(zone('America/Los_Angeles')):%d %H:%M}" == "15 23:00"
    assert flight.arrival == west.arrival + dt.timedelta(7)
    assert note_of(period).endswith("alters the block time of X9; check their times.")
