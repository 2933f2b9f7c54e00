import pytest

from rosterweb.regulations.services import set_rules
from rosterweb.workforce.dated import Span
from rosterweb.workforce.models import Unit
from solver import InputError
from tests.rosterweb.tower import client, march, user

pytestmark = pytest.mark.django_db


@pytest.fixture
def unit():
    return Unit.objects.create(name="Tower", timezone="UTC")


def rest(hours):
    return [{"kind": "min_rest", "hours": hours}]


def test_a_change_is_a_new_version_for_its_span_only(unit):
    author = user()
    set_rules(unit, rest(11), Span(march(1)), by=None)
    set_rules(unit, rest("11:00"), Span(march(3)), by=None)
    set_rules(unit, rest(12), Span(march(8), march(15)), by=author)

    found = [unit.rule_sets.in_force(march(day)) for day in (7, 8, 14, 15)]
    assert [(row.version, row.rules[0]["hours"]) for row in found] == [(1, 11), (2, 12), (2, 12), (3, 11)]
    assert found[1].author == author
    assert unit.rule_sets.in_force(march(0)) is None


def test_a_version_never_changes(unit):
    set_rules(unit, rest(11), Span(march(1)), by=None)
    with pytest.raises(TypeError, match="never changes"):
        unit.rule_sets.get().save()


def test_a_bad_rule_is_not_stored(unit):
    with pytest.raises(InputError, match="hours"):
        set_rules(unit, rest(-1), Span(march(1)), by=None)
    assert not unit.rule_sets.exists()


def test_the_catalogue_describes_parameters_in_the_readers_language():
    catalogue = client().get("/api/catalogue/", HTTP_ACCEPT_LANGUAGE="zh-TW").json()

    rule = next(entry for entry in catalogue["rules"] if entry["kind"] == "min_rest")
    assert "休息" in rule["title"]
    assert rule["schema"]["required"] == ["hours"]
    assert catalogue["objectives"][0]["kind"] == "open_seats"
