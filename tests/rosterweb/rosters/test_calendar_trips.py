import datetime as dt
from dataclasses import replace

import jsonschema
import pytest

import solver
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.review import review
from rosterweb.rosters.services import store_draft
from rosterweb.workforce.models import Employment
from solver.check import Verdict
from solver.objectives import parse_objective
from solver.rules import parse_rule
from tests.rosterweb.api.test_routes import as_json_schema, schema
from tests.rosterweb.tower import client, drafted, published, refusal
from tests.support.small_airline import FLIGHTS, ROSTER, airline, legs

pytestmark = pytest.mark.django_db


def calendar(roster):
    return client().get(f"/api/rosters/{roster.pk}/calendar/").json()


def trips_of(shown, person):
    return [shown["trips"][place] for row in shown["people"] if row["id"] == person for place in row["trips"]]


def flights_of(shown, trip):
    return [shown["flights"][leg["flight"]] for duty in trip["duties"] for leg in duty["legs"]]


def test_a_trip_over_the_date_line_has_local_times_its_hotel_nights_and_its_cost():
    shown = calendar(drafted(airline(), ROSTER))

    [trip] = trips_of(shown, "cy")
    out, home = trip["duties"]
    assert (trip["date"], trip["days"], trip["end"]) == ("2027-03-02", 5, "2027-03-06T05:30:00+08:00")
    assert (out["report"], out["release"]) == ("2027-03-02T22:00:00+08:00", "2027-03-02T19:30:00-08:00")
    assert [(d["block_hours"], d["fdp_hours"], d["hotel_nights"]) for d in (out, home)] == [
        (12, 13, 2),
        (14, 15, 0),
    ]
    # 78 hours from the first departure to the last arrival, at 10 each.
    assert trip["expenses"] == {"per_diem": 780, "hotels": 2000, "deadheads": 0}


def test_trips_cross_both_edges_and_only_the_periods_hours_count():
    shown = calendar(drafted(airline(pins=legs("ann", "captain", "RW3 TPE 3")), ROSTER))

    spans = [(t["date"], t["days"], t["history"], t["pinned"]) for t in trips_of(shown, "ann")]
    assert spans == [
        ("2027-02-28", 2, True, False),
        ("2027-03-03", 1, False, True),
        ("2027-03-07", 2, False, False),
    ]
    assert [duty["activity"] for duty in shown["duties"]] == ["SBY"]
    assert shown["shifts"][0]["colour"] == 2
    ann = shown["people"][0]
    # 4 h home from Tokyo, 4 h to Hong Kong and back, 3 h out to Tokyo, and 2 h for the standby.
    assert (ann["hours"], ann["block_hours"]) == (13, 11)


def test_totals_and_costs_are_the_checkers():
    shown, report = calendar(drafted(airline(), ROSTER)), solver.check(airline(), ROSTER)

    for person in shown["people"]:
        assert vars(report.totals[person["id"]]).items() <= person.items()
    assert shown["expenses"] == vars(report.expenses)
    every = [shown["trips"][place]["expenses"] for person in shown["people"] for place in person["trips"]]
    for part in ("per_diem", "hotels", "deadheads"):
        assert sum(trip[part] for trip in every) == shown["expenses"][part] > 0


def test_people_who_fly_the_same_trip_share_its_entry():
    relieved = (*ROSTER, *legs("di", "first_officer", "RW7 TPE 2", "RW8 LAX 4"))
    roster = tuple(row for row in relieved if row.person != "di" or row.activity in ("RW7", "RW8"))

    _, bob, cy, di = calendar(drafted(airline(), roster))["people"]

    assert bob["trips"] == di["trips"] != cy["trips"]


def test_open_seats_on_legs_of_one_number_are_told_apart_by_origin():
    draft = drafted(airline(), ROSTER)

    cover = [(c["shift"], c["origin"], c["relief"]) for c in calendar(draft)["cover"] if c["open"]]
    assert cover == [("RW2", "NRT", 0), ("RW7", "TPE", 1), ("RW3", "HKG", 0), ("RW8", "LAX", 1)]

    url, seat = f"/api/rosters/{draft.pk}/reasons/", {"date": "2027-03-03", "shift": "RW3"}
    reasons = client().get(url, seat | {"role": "first_officer", "origin": "HKG"}).json()
    assert ["ann", "cy"] in [reason["people"] for reason in reasons if reason["kind"] == "qualification"]
    for wrong in ({"role": "first_officer"}, {"role": "purser", "origin": "HKG"}):
        assert refusal(client().get(url, seat | wrong)) == (404, "not_found")


def test_a_relief_seat_that_only_a_long_duty_adds_has_reasons():
    rows = [{"crew": 2, "fdp_hours": 4}, {"crew": 3}]
    table = parse_rule({"kind": "duty_table", "rows": rows, "relief": ["cruise"]})
    draft = drafted(airline(rules=(table,)), ROSTER)
    seat = {"date": "2027-03-03", "shift": "RW3", "role": "cruise", "origin": "TPE"}

    assert client().get(f"/api/rosters/{draft.pk}/reasons/", seat).status_code == 200


def test_a_published_version_keeps_trips_whose_flights_and_people_have_changed():
    roster = published(airline(), ROSTER)
    later = dt.timedelta(hours=1)
    kept = tuple(
        replace(leg, departure=leg.departure + later, arrival=leg.arrival + later)
        if leg.number == "RW3"
        else leg
        for leg in FLIGHTS
        if "LAX" not in (leg.origin, leg.destination)
    )
    plan = airline(flights=kept)
    import_plan(replace(plan, people=plan.people[:2], airports=plan.airports[:3]))

    shown = calendar(roster)

    assert flights_of(shown, trips_of(shown, "ann")[1])[0]["departure"] == "2027-03-03T08:00:00+08:00"
    assert [leg["destination"] for leg in flights_of(shown, *trips_of(shown, "cy"))] == ["LAX", "TPE"]
    assert [(p["id"], p["hours"]) for p in shown["people"]][1:3] == [("bob", 26), ("cy", 26)]


def test_a_violation_names_its_legs_and_its_key_follows_their_times():
    stranded = legs("di", "first_officer", "RW3 TPE 3")
    draft = drafted(airline(), stranded)
    [before] = calendar(draft)["violations"]
    delayed = tuple(replace(leg, arrival=leg.arrival + dt.timedelta(minutes=5)) for leg in FLIGHTS)

    [after] = calendar(store_draft(import_plan(airline(flights=delayed)), stranded, by=None))["violations"]

    assert before["duties"] == [{"person": "di", "activity": "RW3", "date": "2027-03-03", "origin": "TPE"}]
    assert before["message"] == after["message"]
    assert before["key"] != after["key"]


def test_answers_with_flights_match_the_schema():
    roster, api = published(airline(), ROSTER), client(person="ann")
    components = as_json_schema(schema()["components"])
    answers = {
        "Calendar": calendar(roster),
        "MyMonth": api.get("/api/me/roster/?month=2027-03").json(),
        "Unit": api.get("/api/units/").json()[0],
    }
    for name, answer in answers.items():
        shape = {"$ref": f"#/components/schemas/{name}", "components": components}
        jsonschema.Draft7Validator(shape).validate(answer)


def test_a_name_from_the_catalogue_does_not_replace_an_objectives_title():
    band = {"kind": "fairness", "measure": "credit", "form": "band", "tolerance": 10}
    named = tuple(parse_objective(band | {"name": name}) for name in ("hours_band", "Union band"))

    _, plain, own = calendar(drafted(airline(objectives=named), ()))["roster"]["objectives"]

    assert (plain["title"], own["title"]) == (named[0].heading.en, "Union band")


def test_a_review_notices_any_change_and_checks_everything_again_only_if_it_must(monkeypatch):
    draft = drafted(airline(), ROSTER)
    check, runs = Verdict.of, []
    monkeypatch.setattr(Verdict, "of", lambda *given: runs.append(given) or check(*given))

    assert (review(draft).findings, len(runs)) == ([], 0)

    Employment.objects.filter(person__code="cy").update(rank="purser")
    assert {found.violation.kind for found in review(draft).findings} == {"qualification"}
    draft.assignments.filter(person__code="cy").delete()
    assert (review(draft).findings, len(runs)) == ([], 1)
