"""Flights where two periods meet. Ann leaves for Tokyo on the 7th, the last day of week 1."""

from collections import Counter
from dataclasses import replace
from io import StringIO

import pytest
from django.core.management import call_command

import solver
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.review import review
from rosterweb.rosters.services import IllegalRoster, publish, store_draft
from rosterweb.rosters.snapshot import plan_of, rows_of
from rosterweb.rosters.timetable import without_seats_filled_later
from solver import Kind
from solver.rules import parse_rule
from tests.rosterweb.airline import CREW, LAX, NRT, TPE, flying, home, leg, out, schedule
from tests.rosterweb.tower import ANN, drafted, published, week

pytestmark = pytest.mark.django_db

FIRST = schedule(1, out(7), home(8))
TRIP = flying("ann", out(7), home(8))
OWN = (out(10), home(10))


def seats(plan, roster=()):
    """Filled and wanted, by flight number and day."""
    cover = solver.check(plan, roster).cover
    return {(c.seats.shift, c.seats.date.day): (c.filled, c.seats.count) for c in cover}


def broken(roster):
    return [finding.violation.kind for finding in review(roster).findings]


@pytest.mark.parametrize("repeated", [(), (home(8),), (out(7), home(8))])
def test_the_end_of_a_trip_is_crewed_once_whether_or_not_the_next_period_lists_it(repeated):
    published(FIRST, TRIP)

    plan = plan_of(import_plan(schedule(2, *repeated, *OWN)))

    assert plan.history == TRIP
    assert plan.flights == (out(7), home(8), *OWN)
    assert seats(plan) == {("X2", 8): (1, 1), ("X1", 10): (0, 1), ("X2", 10): (0, 1)}


def test_a_trip_is_paid_for_once_and_its_hours_go_where_each_duty_starts():
    first = review(published(FIRST, TRIP)).report
    second = review(drafted(schedule(2, *OWN), ())).report

    # From 10:00 on the 7th to 18:00 on the 8th is 32 h, with one night in Tokyo.
    assert (first.expenses.total, second.expenses.total) == (32 * 10 + 1000, 0)
    assert (first.totals["ann"].block_hours, second.totals["ann"].block_hours) == (3, 3)


@pytest.mark.parametrize("store", [drafted, published])
def test_a_later_flight_that_nobody_took_is_the_next_periods_to_crew(store):
    store(schedule(1, out(3), home(3), out(9), home(16)), flying("ann", out(3), home(3)))

    second, third = (plan_of(import_plan(schedule(n, home(7 * n)))) for n in (2, 3))

    assert seats(second) == {("X1", 9): (0, 1), ("X2", 14): (0, 1)}
    assert seats(third) == {("X2", 16): (0, 1), ("X2", 21): (0, 1)}


def test_a_flight_belongs_to_the_period_of_its_departure_whatever_its_local_date():
    # 00:30 on the 8th in Tokyo is still week 1, and 09:00 on the 7th in Los Angeles is already week 2.
    early, late = home(7, 23.5), leg("X4", "LAX", "TPE", 8, 1, hours=13)
    away = leg("X3", "TPE", "LAX", 5, 10, hours=12)
    first = published(schedule(1, away, late), flying("ann", away, late))

    second = import_plan(schedule(2, early, *OWN))

    first.refresh_from_db()
    assert seats(plan_of(first.period), rows_of(first))["X2", 8] == (0, 1)
    assert first.open_seats == 1
    assert seats(plan_of(second)) == {("X4", 7): (1, 1), ("X1", 10): (0, 1), ("X2", 10): (0, 1)}


def test_airports_come_with_the_flights_and_each_period_keeps_its_rates():
    there, back = leg("X3", "TPE", "LAX", 5, 10, hours=12), leg("X4", "LAX", "TPE", 8, 9, hours=13)
    airports = (TPE, replace(NRT, hotel_per_night=1), replace(LAX, hotel_per_night=2))
    first = published(schedule(1, there, back, airports=airports), flying("ann", there, back))

    second = import_plan(schedule(2, *OWN, airports=(TPE, replace(NRT, hotel_per_night=3))))

    assert plan_of(first.period).airports == airports
    assert [airport.hotel_per_night for airport in plan_of(second).airports] == [None, 3, 2]


def test_the_next_period_fills_only_the_seats_that_are_left():
    first = published(FIRST, TRIP)
    bigger = home(8, seats=2)
    second = import_plan(schedule(2, out(8, seats=2), bigger))
    bob, cy = (flying(person, out(8), bigger) for person in ("bob", "cy"))

    assert broken(store_draft(second, bob, by=None)) == []
    assert broken(store_draft(second, bob + cy, by=None)) == ["overfilled"]
    assert plan_of(first.period) == FIRST


def test_someone_away_at_the_turn_starts_where_their_history_ends():
    second = import_plan(schedule(2, out(7), home(9), *OWN, history=flying("ann", out(7))))

    assert broken(store_draft(second, flying("ann", home(9)), by=None)) == []
    assert broken(store_draft(second, flying("ann", *OWN), by=None)) == ["always"]


def test_a_flight_retimed_by_its_own_period_is_retimed_for_the_trip_that_ends_on_it():
    first = published(FIRST, TRIP)
    sooner = home(8, 9)

    second = import_plan(schedule(2, sooner, *OWN))

    draft = first.period.rosters.get(state="draft")
    assert plan_of(first.period).flights == plan_of(second).flights[:2] == (out(7), sooner)
    assert draft.assignments.get(destination="TPE").start == sooner.departure
    assert first.assignments.get(destination="TPE").start == home(8).departure
    assert seats(plan_of(second))["X2", 8] == (1, 1)

    import_plan(FIRST)
    assert plan_of(second).flights[1] == sooner


def test_an_import_says_when_it_breaks_a_trip_of_the_period_before(tmp_path):
    published(schedule(1, out(7, 20), home(8)), flying("ann", out(7, 20), home(8)))
    # At 9:00 she would report 8.5 h after her release, so the two legs become one duty of 17.5 h.
    limit = parse_rule({"kind": "duty_limits", "duty_hours": 14})
    import_plan(schedule(1, out(7, 20), home(8), rules=(*FIRST.rules, limit)))
    solver.write_plan(schedule(2, home(8, 9)), tmp_path)
    said = StringIO()

    call_command("import", tmp_path, stdout=said)

    assert said.getvalue().splitlines()[1:3] == [
        "This changes flights of 2027-03-01 to 2027-03-07, whose latest roster is version 2 (draft).",
        "The published roster of 2027-03-01 to 2027-03-07 now has 1 violation.",
    ]


@pytest.mark.parametrize(
    ("changed", "kind"),
    [(home(8, seats=0), "overfilled"), (home(8, qualifications=frozenset({"B787"})), "qualification")],
)
def test_a_change_of_aircraft_shows_in_the_roster_that_crewed_the_flight(changed, kind):
    first = published(FIRST, TRIP)

    import_plan(schedule(2, changed))

    first.refresh_from_db()
    assert (broken(first), first.violations) == ([kind], 1)


def test_a_flight_that_no_period_lists_any_more_leaves_its_crew_to_be_brought_home():
    published(FIRST, TRIP)
    second = import_plan(schedule(2, home(9)))

    import_plan(schedule(1, out(7)))

    assert plan_of(second).history == TRIP[:1]
    assert seats(plan_of(second)) == {("X2", 9): (0, 1)}
    assert broken(store_draft(second, (), by=None)) == ["always"]
    assert broken(store_draft(second, flying("ann", home(9)), by=None)) == []


def test_the_seat_of_someone_who_has_left_is_open():
    published(FIRST, TRIP)

    plan = plan_of(import_plan(schedule(2, *OWN, people=CREW[1:])))

    assert seats(plan)["X2", 8] == (0, 1)


def test_a_unit_that_stops_flying_takes_no_flights_over():
    published(FIRST, TRIP)
    grounded = week(2, name=FIRST.name, people=(replace(ANN, base="office"),), currency="TWD")

    assert plan_of(import_plan(grounded)) == grounded


def test_an_earlier_period_cannot_be_published_onto_a_seat_that_a_later_one_has_filled():
    first = import_plan(FIRST)
    second = published(schedule(2, out(8), home(8)), flying("bob", out(8), home(8)))

    with pytest.raises(IllegalRoster) as refused:
        publish(store_draft(first, TRIP, by=None), by=None)
    to_solve = without_seats_filled_later(plan_of(first), first)
    publish(store_draft(first, TRIP[:1] + flying("ann", home(8), kind=Kind.DEADHEAD), by=None), by=None)

    assert [finding.violation.kind for finding in refused.value.findings] == ["overfilled"]
    assert seats(to_solve) == {("X1", 7): (0, 1), ("X2", 8): (0, 0)}
    assert broken(second) == []


def test_a_seat_that_a_new_version_gives_up_opens_in_the_next_period():
    published(FIRST, TRIP)
    second = published(schedule(2, *OWN), flying("bob", *OWN))
    assert second.open_seats == 0

    published(FIRST, ())

    second.refresh_from_db()
    assert second.open_seats == 1


def test_a_roster_that_repeats_its_history_does_not_take_it_over():
    published(FIRST, TRIP)

    draft = drafted(schedule(2, *OWN), TRIP[1:] + flying("ann", *OWN))

    assert rows_of(draft) == flying("ann", *OWN)


@pytest.fixture
def exported(tmp_path):
    """Week 2 as its files have it, after week 1 was published."""
    published(FIRST, TRIP)
    second = published(schedule(2, *OWN), flying("bob", *OWN))
    call_command("export", second.period_id, tmp_path)
    plan = solver.read_plan(tmp_path)
    assert plan == plan_of(second.period)
    assert solver.check(plan, solver.read_roster(tmp_path / "roster.csv")) == review(second).report
    return plan


def test_an_exported_period_stands_alone(exported):
    assert plan_of(import_plan(exported, unit_name="Copy")) == replace(exported, name="Copy")


def test_an_export_imported_again_goes_on_following_the_period_before(exported):
    second = import_plan(exported)
    assert plan_of(second) == exported
    assert second.rosters.count() == 1

    other = flying("cy", out(6), home(8))
    first = published(schedule(1, out(6), home(8)), other)

    assert plan_of(second).history == other
    assert plan_of(second).flights == plan_of(first.period).flights + OWN


def test_the_imported_end_of_a_trip_stays_in_the_history_of_later_periods(exported):
    published(replace(exported, name="Copy"), flying("bob", *OWN))
    third = import_plan(schedule(3, out(16), home(16), name="Copy"))
    expected = Counter(TRIP + flying("bob", *OWN))

    assert Counter(plan_of(third).history) == expected
    assert Counter(plan_of(import_plan(plan_of(third))).history) == expected


def test_flights_too_old_to_matter_are_left_behind():
    published(schedule(1, out(1), home(1), out(6), home(6)), flying("ann", out(1), home(1), out(6), home(6)))

    # History goes back 35 days, which from 9 April is to 5 March.
    plan = plan_of(import_plan(schedule(1, out(41), start=FIRST.start.replace(month=4, day=9))))

    assert plan.flights == (out(6), home(6), out(41))
