from io import StringIO

import pytest
from django.core.management import CommandError, call_command
from rest_framework.test import APIClient

from rosterweb.accounts.models import User
from rosterweb.rosters.importing import import_plan
from tests.rosterweb.tower import ANN, week

pytestmark = pytest.mark.django_db


@pytest.fixture(autouse=True)
def _units():
    import_plan(week())
    import_plan(week(name="Approach", people=(ANN,)))


def adduser(line):
    out = StringIO()
    call_command("adduser", *line.split(), stdout=out)
    return out.getvalue().splitlines()[-1]


def get(token, path):
    return APIClient().get(path, HTTP_AUTHORIZATION=f"Token {token}").json()


@pytest.mark.parametrize(
    ("options", "units"), [("", ["Approach", "Later", "Tower"]), ("--unit Tower", ["Tower"])]
)
def test_a_scheduler_has_the_units_named_or_all_of_them(options, units):
    token = adduser(f"sam --role scheduler --token {options}")
    import_plan(week(name="Later"))

    assert [unit["name"] for unit in get(token, "/api/units/")] == units
    assert not User.objects.get().has_usable_password()


def test_the_right_to_waive_is_given_by_name():
    assert get(adduser("sam --role scheduler --may-waive --token"), "/api/me/")["can_waive"]
    assert not get(adduser("sue --role scheduler --token"), "/api/me/")["can_waive"]


def test_a_unit_settles_which_person_is_meant():
    me = get(adduser("amy --role crew --person ann --unit Approach --token"), "/api/me/")
    assert (me["name"], me["person"]["unit"]) == ("Ann", "Approach")


def test_the_password_is_read_from_standard_input(monkeypatch):
    monkeypatch.setattr("sys.stdin", StringIO("eight ch\r\n"))
    adduser("amy --role admin")
    assert User.objects.get().check_password("eight ch")


@pytest.mark.parametrize(
    ("line", "cause"),
    [
        ("bob --role admin --token", "already a user"),
        ("amy --role crew --person bob --token", "already has a user"),
        ("amy --role crew --person ann --token", "several units"),
        ("amy --role crew --person zed --token", "No person"),
        ("amy --role scheduler --unit Ramp --token", "no unit"),
        ("amy --role admin --unit Tower --token", "neither"),
        ("amy --role crew --may-waive --token", "Only a scheduler"),
        ("a" * 151 + " --role admin --token", "150"),
        ("amy --role admin", "at least 8"),
    ],
)
def test_a_refused_user_is_not_added(line, cause, monkeypatch):
    monkeypatch.setattr("sys.stdin", StringIO("7 chars\n"))
    adduser("bob --role crew --person bob --token")

    with pytest.raises(CommandError, match=cause) as caught:
        adduser(line)
    assert (caught.value.returncode, User.objects.count()) == (2, 1)
