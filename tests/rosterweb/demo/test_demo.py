import datetime as dt
import io
import re
from dataclasses import replace
from types import SimpleNamespace

import pytest
from django.contrib.auth import authenticate
from django.core.management import CommandError, call_command

import solver
from rosterweb.accounts.models import User
from rosterweb.accounts.services import add_user
from rosterweb.demo import control, fleet, loading, maintenance
from rosterweb.demo.airline import cabin, pilots
from rosterweb.rosters.models import Change, Period
from rosterweb.rosters.snapshot import plan_of
from rosterweb.workforce.models import Unit
from solver.plan.validate import validate
from tests.rosterweb.jobs.plans import easy_plan
from tests.solver.small_airlines import solve_until


def demo(*options):
    """Return the passwords that the command prints, by user name."""
    printed = io.StringIO()
    call_command("demo", *options, stdout=printed)
    return dict(re.findall(r"^  \w+ +(\w+) +([a-z0-9-]+)$", printed.getvalue(), re.MULTILINE))


@pytest.fixture(autouse=True)
def quick_hashing(settings):
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]


@pytest.fixture
def small_demo(monkeypatch):
    """The demo with one tiny unit, where what is tested is not its rosters."""
    current = easy_plan(fleet.NAME)
    plans = (current, replace(current, start=current.start + dt.timedelta(current.days)))
    monkeypatch.setattr(loading, "_WORKFORCES", [SimpleNamespace(NAME=fleet.NAME, plans=lambda _: plans)])
    monkeypatch.setattr(loading, "_CREW_LOGINS", {"crew": fleet.NAME})


@pytest.mark.parametrize("workforce", [control, fleet, maintenance, cabin, pilots])
@pytest.mark.parametrize("day", ["2027-01-31", "2027-02-01", "2027-12-31", "2028-02-29"])
def test_one_period_holds_today_and_the_next_follows_it(workforce, day):
    today = dt.date.fromisoformat(day)

    current, following = workforce.plans(today)

    assert current.start <= today < following.start == current.start + dt.timedelta(current.days)
    assert len({person.name for person in current.people}) == len(current.people)
    validate(current)
    validate(following)


@pytest.mark.django_db
def test_each_unit_has_a_full_legal_roster_published_and_a_period_to_solve():
    loading.load(dt.date(2027, 3, 10))

    # 14 seats on each of March's 31 days; 27 on each day of a week, besides standby; 6 squads of 4 a day.
    for name, start, seats in [
        (fleet.NAME, "2027-03-01", 434),
        (control.NAME, "2027-03-08", 189),
        (maintenance.NAME, "2027-03-08", 168),
    ]:
        current, following = Period.objects.filter(unit__name=name)
        roster = current.rosters.get()
        assert (str(current.start), roster.state, roster.violations) == (start, "published", 0)
        assert roster.assignments.filter(kind="shift", training=False).count() == seats
        assert not following.rosters.exists()
        plan = plan_of(following)
        assert plan.history
        assert {violation.kind for violation in solver.check(plan, ()).violations} <= {"min_shifts"}
        assert plan.balances
        assert not solver.shortages(plan)
    assert User.objects.get(username="crew").person.unit.name == fleet.NAME

    for unit in (cabin, pilots):
        current, following = Period.objects.filter(unit__name=unit.NAME)
        roster = current.rosters.get()
        assert (str(current.start), roster.state, roster.violations) == ("2027-03-01", "published", 0)
        assert {"flight", "shift"} <= set(roster.assignments.values_list("kind", flat=True))
        plan = plan_of(following)
        assert any(row.date >= plan.start for row in plan.history)
        assert solver.check(plan, plan.pins).legal
        # The crews that its first days need were sent out.
        assert solve_until(plan, (0,)).report.objectives["open_seats"] == 0
    purser = User.objects.get(username="purser")
    assert (purser.role, purser.person.unit.name) == ("crew", cabin.NAME)


@pytest.mark.django_db
def test_a_second_run_changes_nothing_until_the_passwords_are_reset(small_demo):
    add_user("colleague", role="admin", password="not the demo's")
    first, changes = demo(), Change.objects.count()

    assert demo() == {}
    assert Change.objects.count() == changes
    roles = [authenticate(username=name, password=password).role for name, password in first.items()]
    assert roles == ["admin", "scheduler", "crew"]

    second = demo("--reset-passwords")
    assert authenticate(username="crew", password=second["crew"])
    assert not authenticate(username="crew", password=first["crew"])
    assert authenticate(username="colleague", password="not the demo's")


@pytest.mark.django_db
def test_a_site_with_its_own_admin_is_left_alone():
    add_user("admin", role="admin", password="not the demo's")

    assert demo("--if-empty") == {}
    with pytest.raises(CommandError, match="in use: admin"):
        demo()
    with pytest.raises(CommandError, match="not loaded"):
        demo("--reset-passwords")
    assert not Unit.objects.exists()
    assert authenticate(username="admin", password="not the demo's")


@pytest.mark.django_db
def test_a_crew_logins_name_must_be_free_too():
    add_user("purser", role="admin")

    with pytest.raises(CommandError, match="in use: purser"):
        demo()


@pytest.mark.django_db
def test_an_interrupted_load_leaves_nothing(small_demo, monkeypatch):
    def interrupt():
        raise KeyboardInterrupt

    monkeypatch.setattr(loading, "reset_passwords", interrupt)

    with pytest.raises(KeyboardInterrupt):
        loading.load(dt.date(2027, 3, 1))
    assert not Unit.objects.exists()
    assert not User.objects.exists()
