"""Every route of the schema: who may call it, what it answers, and how it takes bad input."""

import json
from functools import cache

import jsonschema
import pytest
from django.core.management import call_command
from django.db import transaction
from django.db.models import F
from drf_spectacular.generators import SchemaGenerator
from rest_framework.test import APIClient, APIRequestFactory, force_authenticate
from rest_framework.views import APIView

from rosterweb.accounts.services import add_token
from rosterweb.jobs.models import Job, JobState
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.review import review
from rosterweb.rosters.services import waive
from solver import Absence
from tests.rosterweb.tower import client, drafted, march, published, refusal, rows, user, week

pytestmark = pytest.mark.django_db

# What a stranger, a crew member and another unit's scheduler get. None is the route's own answer.
OPEN = (None, None, None)
OWN = (401, None, None)
STAFF = (401, 403, None)
UNIT = (401, 403, 404)
ROUTES = {
    "GET /api/session/": (OPEN, 200),
    "POST /api/session/": (OPEN, 400),
    "DELETE /api/session/": (OPEN, 204),
    "GET /api/me/": (OWN, 200),
    "PATCH /api/me/": (OWN, 200),
    "GET /api/me/roster/": (OWN, 200),
    "GET /api/tokens/": (OWN, 200),
    "POST /api/tokens/": (OWN, 201),
    "DELETE /api/tokens/{id}/": (OWN, 204),
    "GET /api/catalogue/": (STAFF, 200),
    "GET /api/units/": (STAFF, 200),
    "GET /api/periods/{id}/": (UNIT, 200),
    "GET /api/periods/{id}/rosters/": (UNIT, 200),
    "POST /api/periods/{id}/solve/": (UNIT, 202),
    "GET /api/periods/{id}/capacity/": (UNIT, 200),
    "GET /api/rosters/{id}/advice/": (UNIT, 200),
    "POST /api/rosters/{id}/advice/": (UNIT, 202),
    "GET /api/jobs/{id}/": (UNIT, 200),
    "POST /api/jobs/{id}/cancel/": (UNIT, 200),
    "GET /api/rosters/{id}/": (UNIT, 200),
    "GET /api/rosters/{id}/calendar/": (UNIT, 200),
    "GET /api/rosters/{id}/fairness/": (UNIT, 200),
    "POST /api/periods/{id}/draft/": (UNIT, 200),
    "GET /api/periods/{id}/changes/": (UNIT, 200),
    "POST /api/rosters/{id}/edits/": (UNIT, 200),
    "POST /api/rosters/{id}/undo/": (UNIT, 409),
    "POST /api/rosters/{id}/redo/": (UNIT, 409),
    "POST /api/rosters/{id}/trials/": (UNIT, 200),
    "GET /api/rosters/{id}/candidates/": (UNIT, 200),
    "GET /api/rosters/{id}/difference/": (UNIT, 200),
    "GET /api/rosters/{id}/roster.csv": (UNIT, 200),
    "GET /api/rosters/{id}/reasons/": (UNIT, 200),
    "POST /api/rosters/{id}/waivers/": (UNIT, 201),
    "POST /api/rosters/{id}/publish/": (UNIT, 409),
    "GET /api/templates/": (STAFF, 200),
    "POST /api/templates/": (STAFF, 201),
    "POST /api/periods/{id}/next/": (UNIT, 201),
    "GET /api/periods/{id}/setup/": (UNIT, 200),
    "GET /api/periods/{id}/objectives/": (UNIT, 200),
    "PUT /api/periods/{id}/objectives/": (UNIT, 409),
    "GET /api/periods/{id}/tables/{table}/": (UNIT, 200),
    "POST /api/periods/{id}/tables/{table}/": (UNIT, 200),
    "GET /api/rosters/{id}/retimed/": (UNIT, 200),
    "POST /api/rosters/{id}/keep/": (UNIT, 201),
    "POST /api/rosters/{id}/discard/": (UNIT, 204),
    "GET /api/rosters/{id}/restore/": (UNIT, 409),
    "POST /api/rosters/{id}/restore/": (UNIT, 409),
    "GET /api/periods/{id}/repair/": (UNIT, 200),
    "POST /api/periods/{id}/repair/": (UNIT, 202),
    "POST /api/jobs/{id}/apply/": (UNIT, 409),
}
BAD_VALUES = ["\0", "\ud800", 10**400, [[]], {"a": None}, None, "NaN", "x" * 5000]


@cache
def schema():
    return SchemaGenerator().get_schema(public=True)


def as_json_schema(node):
    """OpenAPI 3.0 has its own word for null. Objects are closed, to catch a field that the schema omits."""
    if isinstance(node, list):
        return [as_json_schema(item) for item in node]
    if not isinstance(node, dict):
        return node
    node = {key: as_json_schema(value) for key, value in node.items()}
    if node.get("type") == "object" and "properties" in node:
        node["additionalProperties"] = False
    return {"anyOf": [node, {"type": "null"}]} if node.get("nullable") else node


class Site:
    def __init__(self):
        published(week(absences=(Absence("ann", march(7), march(7)),)), rows("ann D 1"))
        self.draft = drafted(
            week(absences=(Absence("ann", march(7), march(7)),)),
            rows("ann N 1", "ann D 2", "bob N 3", "bob D 4"),
        )
        self.keys = [finding.key for finding in review(self.draft).findings]
        waive(self.draft, self.keys[:1], reason="Storm cover", by=user())
        self.job = Job.objects.create(period=self.draft.period, parameters={"time_limit": 1, "seed": 0})
        Job.objects.end(JobState.CANCELLED)

    def sound_input(self, route):
        if "{table}" in route:
            return {"add": [{"id": "zed"}]}
        seat = {"date": "2027-03-02", "shift": "N", "role": ""}
        add = [{"person": "cy", "activity": "D", "date": "2027-03-05"}]
        edit = {"add": add, "edits": [{"add": add}]}
        login = {"username": "nobody", "password": "wrong"}
        rest = {"month": "2027-03", "language": "en", "name": "x", "revision": 1, "time_limit": 1, "seed": 0}
        setup = {"template": "controllers", "timezone": "Asia/Taipei", "stamp": "old", "objectives": []}
        return {"violations": self.keys[:1], "reason": "Storm cover"} | edit | seat | login | rest | setup

    def call(self, api, route, data=None, pk=None):
        """Whatever the call changes is undone."""
        method, path = route.split()
        data = self.sound_input(route) if data is None else data
        with transaction.atomic():
            token = add_token(api.user)[0].pk if hasattr(api, "user") else 1
            ids = {
                "periods": self.draft.period_id,
                "rosters": self.draft.pk,
                "jobs": self.job.pk,
                "tokens": token,
            }
            path = path.format(id=pk or ids.get(path.split("/")[2]), table="people")
            if method == "GET":
                response = api.get(path, {key: json.dumps(value).strip('"') for key, value in data.items()})
            else:
                body = data if isinstance(data, bytes) else json.dumps(data)
                response = api.generic(method, path, body, "application/json")
            transaction.set_rollback(True)
        return response


@pytest.fixture
def site(settings):
    settings.PASSWORD_HASHERS = ["django.contrib.auth.hashers.MD5PasswordHasher"]
    return Site()


def test_the_schema_is_valid_and_every_route_in_it_has_stated_rights(tmp_path):
    call_command("spectacular", "--validate", "--fail-on-warn", "--file", tmp_path / "schema.yml")
    assert {f"{method.upper()} {path}" for path, item in schema()["paths"].items() for method in item} == set(
        ROUTES
    )


@pytest.mark.parametrize("who", ["stranger", "crew", "outsider", "scheduler", "admin"])
def test_each_role_reaches_only_its_own(site, who):
    ours, theirs = site.draft.period.unit, import_plan(week(name="Approach")).unit
    theirs.person_set.update(code=F("name"))
    api, column = {
        "stranger": lambda: (APIClient(), 0),
        "crew": lambda: (client("crew", person="ann"), 1),
        "outsider": lambda: (client("scheduler", person="ann", units=[theirs], may_waive=True), 2),
        "scheduler": lambda: (client("scheduler", person="ann", units=[ours], may_waive=True), None),
        "admin": lambda: (client("admin", person="ann"), None),
    }[who]()

    expected = {
        route: (column is not None and rights[column]) or ok for route, (rights, ok) in ROUTES.items()
    }
    assert {route: site.call(api, route).status_code for route in ROUTES} == expected


def test_a_route_that_states_no_permission_is_closed_even_to_an_admin():
    class Forgotten(APIView):
        def get(self, request):
            raise AssertionError

    request = APIRequestFactory().get("/")
    force_authenticate(request, user())
    assert Forgotten.as_view()(request).status_code == 403


def test_every_answer_matches_the_schema(site):
    api, components = client(person="ann"), as_json_schema(schema()["components"])
    for route in ROUTES:
        method, path = route.split()
        response = site.call(api, route)
        if response.get("Content-Type") == "application/json":
            declared = schema()["paths"][path][method.lower()]["responses"]
            shape = declared.get(str(response.status_code), declared["4XX"])["content"]["application/json"]
            jsonschema.Draft7Validator(shape["schema"] | {"components": components}).validate(response.json())


def test_every_field_of_an_answer_is_required():
    for name, shape in schema()["components"]["schemas"].items():
        if "properties" in shape and not name.endswith("Request"):
            assert set(shape["required"]) == set(shape["properties"]), name


def test_no_bad_value_is_a_server_error(site):
    api = client(person="ann")
    for route in ROUTES:
        method, path = route.split()
        operation = schema()["paths"][path][method.lower()]
        fields = [
            parameter["name"] for parameter in operation.get("parameters", ()) if parameter["in"] == "query"
        ]
        if body := operation.get("requestBody"):
            name = body["content"]["application/json"]["schema"]["$ref"].rpartition("/")[2]
            fields += schema()["components"]["schemas"][name]["properties"]
            for junk in (b"{", b"[]", b"\xff", b"[" * 100_000):
                assert site.call(api, route, junk).status_code == 400, (route, junk[:5])
        for field in fields:
            for value in BAD_VALUES:
                assert site.call(api, route, site.sound_input(route) | {field: value}).status_code < 500
        if "{id}" in path:
            for pk in ("9" * 18, "9" * 5000, "-1", "%00"):
                assert refusal(site.call(api, route, pk=pk)) == (404, "not_found")


def test_a_nul_byte_in_a_query_is_bad_input(site):
    response = client().get(f"/api/rosters/{site.draft.pk}/reasons/?date=2027-03-02&shift=%00")
    assert refusal(response) == (400, "invalid")
    assert response.json()["detail"].startswith("shift: ")


def test_every_route_has_a_one_line_summary():
    paths = schema()["paths"]

    assert all(route["summary"] for methods in paths.values() for route in methods.values())
    waive = paths["/api/rosters/{id}/waivers/"]["post"]
    assert waive["summary"] == "Let violations of a draft stand, for a recorded reason"
    assert waive["description"] == "Needs the right to waive."
