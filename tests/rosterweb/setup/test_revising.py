"""Changing a period's data: what is stored, which periods follow, and what becomes of their rosters."""

import datetime as dt
from dataclasses import replace
from random import Random

import pytest
from django.db import connection
from django.test.utils import CaptureQueriesContext

from rosterweb.refusals import Conflict
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.models import Change, Hold
from rosterweb.rosters.review import review
from rosterweb.rosters.snapshot import holds_of, plan_of, rows_of, stated_plan
from rosterweb.setup.demand import folded, spelt_out
from rosterweb.workforce.models import Absence as StoredAbsence
from rosterweb.workforce.models import Person as StoredPerson
from solver import Absence, Airport, Certification, Demand, Person, Request
from solver.errors import InputError
from solver.plan.duties import seats_of
from solver.plan.model import Balance, Weekday
from solver.rules import parse_rule
from tests.rosterweb.airline import CREW, NRT, TPE, flying, home, leg, out, schedule
from tests.rosterweb.setup.changing import change
from tests.rosterweb.tower import ANN, BOB, CY, DAY, NIGHT, crowd, drafted, march, published, rest, rows, week

pytestmark = pytest.mark.django_db


def weeks(count=3):
    return [import_plan(week(number)) for number in range(1, count + 1)]


def test_leave_flags_a_published_roster_at_once_and_opens_no_draft():
    roster = published(week(), rows("ann D 3"))
    change(roster.period, "absences", add=[Absence("ann", march(3), march(4))])

    roster.refresh_from_db()
    assert (roster.violations, roster.period.current_roster()) == (1, roster)
    logged = Change.objects.last()
    assert (logged.action, logged.details["note"]) == ("revised", {"en": "A note", "zh": "備註"})


def test_a_draft_gets_a_revision_only_if_its_duties_change():
    draft = drafted(week(), rows("ann D 3"))
    change(draft.period, "absences", add=[Absence("ann", march(3), march(4))])
    change(draft.period, "shifts", [NIGHT], [replace(NIGHT, start=21 * 60)])
    assert draft.period.current_roster().revision == 1

    change(draft.period, "shifts", [DAY], [replace(DAY, start=7 * 60)])
    assert draft.period.current_roster().revision == 2


def test_leave_reaches_the_later_periods_that_it_touches_and_no_earlier_one():
    periods = weeks(4)
    leave = Absence("ann", march(7), march(15))
    change(periods[1], "absences", add=[leave])
    assert [plan_of(period).absences for period in periods] == [(), (leave,), (leave,), ()]

    change(periods[1], "absences", remove=[leave])
    assert not StoredAbsence.objects.exists()


def test_a_later_period_keeps_what_it_says_differently():
    first = import_plan(week(1))
    second = import_plan(week(2, people=(replace(ANN, base="KHH", qualifications=frozenset({"a"})), BOB)))
    promoted = replace(ANN, base="RMQ", rank="supervisor", qualifications=frozenset({"b"}))
    change(first, "people", [ANN, CY], [promoted, replace(CY, skill=2), Person("di")])

    assert plan_of(second).people == (
        replace(promoted, base="KHH", qualifications=frozenset({"a", "b"})),
        BOB,
        Person("di"),
    )


def test_the_second_of_two_schedulers_is_refused():
    [period] = weeks(1)
    change(period, "people", [ANN], [replace(ANN, skill=1)])
    with pytest.raises(Conflict):
        change(period, "people", [ANN], [replace(ANN, skill=2)])
    assert plan_of(period).people[0].skill == 1


def test_every_fault_is_named_by_row_and_column_and_nothing_is_saved():
    [period] = weeks(1)
    leave = [Absence("bob", march(1), march(2)), Absence("ann", march(4), march(3))]
    with pytest.raises(InputError) as raised:
        change(period, "absences", add=[*leave, Absence("zed", march(1), march(1))])

    assert [problem.message() for problem in raised.value.problems] == [
        'Absences, "ann 2027-03-04", Last day: ends on 2027-03-03, before it begins on 2027-03-04',
        'Absences, "zed 2027-03-01", Person: no person has the id "zed"',
    ]
    assert raised.value.problems[0].message("zh-Hant").startswith("請假，「ann 2027-03-04」，結束日：")
    assert plan_of(period).absences == ()


def test_a_fault_in_a_later_period_undoes_the_whole_change():
    first = import_plan(week(1))
    import_plan(week(2, rules=(parse_rule({"kind": "max_shifts", "count": 2, "shifts": ["N"]}),)))
    with pytest.raises(InputError, match="In the period from 2027-03-08, Rules, Maximum shifts, Shifts: no"):
        change(first, "shifts", remove=[NIGHT])
    assert plan_of(first).shifts == (DAY, NIGHT)


def test_leave_that_ends_before_the_period_is_refused():
    with pytest.raises(InputError, match="over before this period"):
        change(weeks(2)[1], "absences", add=[Absence("ann", march(6), march(7))])


def test_what_history_brings_is_not_stored():
    published(week(1), rows("ann N 7"))
    later = replace(NIGHT, start=23 * 60)
    second = import_plan(week(2, shifts=(DAY, later)))
    change(second, "shifts", [DAY], [replace(DAY, name="Early")])

    assert [shift.id for shift in plan_of(second).shifts] == ["D", "N", "N~1"]
    assert [shift.id for shift in stated_plan(second).shifts] == ["D", "N"]


def test_a_shift_takes_its_demand_requests_pins_and_duties_along():
    plan = week(pins=rows("ann N 1", "bob D 1"), requests=(Request("ann", march(2), "off", "N"),))
    period = drafted(plan, plan.pins).period
    change(period, "shifts", remove=[NIGHT])

    now = plan_of(period)
    assert (now.demand, now.requests, now.pins) == ((Demand(None, "D", 1),), (), rows("bob D 1"))
    assert rows_of(period.current_roster()) == rows("bob D 1")


def test_a_change_to_the_week_leaves_a_dated_exception_standing():
    period = import_plan(week(demand=(Demand(None, "D", 1), Demand(march(2), "D", 5))))
    change(period, "demand", [Demand(None, "D", 1)], [Demand(None, "D", 2)])
    assert [seats.count for seats in seats_of(plan_of(period))] == [2, 5, 2, 2, 2, 2, 2]


def test_spelling_demand_out_and_folding_it_keep_its_meaning():
    random = Random(1)
    days = [None, *Weekday, *map(march, range(1, 15))]
    for _ in range(100):
        demand = tuple(
            Demand(random.choice(days), random.choice("DN"), random.randrange(3)) for _ in range(12)
        )
        forms = (demand, spelt_out(demand), folded(spelt_out(demand)))
        assert len({frozenset(seats_of(week(days=14, demand=form))) for form in forms}) == 1


def test_someone_who_leaves_in_mid_period_keeps_the_duties_worked():
    leave = Absence("ann", march(1), march(1))
    plan = week(absences=(leave,), pins=rows("ann D 6"))
    old = published(plan, rows("ann D 2", "ann N 3", "ann D 6", "bob D 7"))
    second = drafted(week(2), rows("ann D 9")).period
    change(old.period, "people", remove=[ANN], last_day=march(3))

    draft = old.period.current_roster()
    assert rows_of(draft) == rows("ann D 2", "ann N 3", "bob D 7")
    assert (draft.violations, draft.open_seats, plan_of(old.period).pins) == (0, 11, ())
    # The night of the 3rd runs into the 4th.
    assert [absence.first_day for absence in plan_of(old.period).absences] == [march(1), march(5)]
    old.refresh_from_db()
    assert (len(rows_of(old)), old.violations) == (4, 1)
    assert (plan_of(second).people, rows_of(second.current_roster())) == ((BOB, CY), ())
    assert StoredPerson.objects.get(code="ann").retired_on == march(4)


def test_a_change_to_someone_who_has_given_notice_does_not_take_them_on_again():
    period = drafted(week(), rows("ann D 2")).period
    change(period, "people", remove=[ANN], last_day=march(3))
    change(period, "people", [ANN], [replace(ANN, skill=3)])
    assert StoredPerson.objects.get(code="ann").retired_on == march(4)


def test_a_leaver_goes_from_pins_holds_rules_and_balances_and_can_come_back():
    def most(*people):
        return parse_rule({"kind": "max_shifts", "count": 3, "people": people})

    held = Certification("ann", "radar", valid_until=march(30))
    plan = week(
        rules=(most("ann"), most("ann", "bob")),
        pins=rows("ann D 1"),
        balances=(Balance("ann", "nights", 3),),
        certifications=(held,),
    )
    period = drafted(plan, plan.pins).period
    Hold.objects.create(period=period, person=StoredPerson.objects.get(code="ann"))
    change(period, "people", remove=[ANN], last_day=march(0))

    now = plan_of(period)
    assert (now.rules, now.pins, now.balances, holds_of(period)) == ((most("bob"),), (), (), ())
    change(period, "people", add=[ANN])
    assert plan_of(period).certifications == (held,)
    assert StoredPerson.objects.get(code="ann").retired_on is None


def test_a_flight_that_two_periods_list_is_retimed_and_cancelled_in_both():
    roster = published(
        schedule(1, out(7), home(8), pins=flying("ann", home(8))), flying("ann", out(7), home(8))
    )
    first, second = roster.period, import_plan(schedule(2, home(8), out(9), home(10)))

    change(first, "flights", [home(8)], [home(8, 18)])
    assert home(8, 18) in plan_of(first).flights
    assert stated_plan(second).flights == (home(8, 18), out(9), home(10))

    change(second, "flights", remove=[home(8, 18)])
    assert (plan_of(first).flights, plan_of(first).pins) == ((out(7),), ())
    assert rows_of(first.current_roster()) == flying("ann", out(7))


def test_a_new_flight_is_listed_by_the_periods_that_need_it():
    first, second = (import_plan(schedule(n, out(7 * n), home(7 * n))) for n in (1, 2))
    change(first, "flights", add=[out(12), out(13)])
    assert stated_plan(first).flights == (out(7), home(7), out(12))
    assert stated_plan(second).flights == (out(12), out(13), out(14), home(14))

    with pytest.raises(InputError, match="departs in the period from 2027-03-01"):
        change(second, "flights", add=[out(6)])
    with pytest.raises(InputError, match="another period already lists"):
        change(first, "flights", add=[out(14, 11)])


def test_an_airport_with_flights_keeps_its_zone_and_its_place():
    period = import_plan(schedule(1, out(1), home(1)))
    change(period, "airports", [NRT], [replace(NRT, hotel_per_night=90)])
    [_, tokyo] = plan_of(period).airports
    assert tokyo.hotel_per_night == 90
    with pytest.raises(InputError, match="timed by Asia/Tokyo"):
        change(period, "airports", [tokyo], [replace(tokyo, timezone="Asia/Seoul")])
    with pytest.raises(InputError, match='Flights, "X1 2027-03-01", To: "NRT" is not among'):
        change(period, "airports", remove=[tokyo])


def test_after_a_change_of_base_earlier_trips_are_over_and_their_hours_still_count():
    flown = out(2), home(3), out(6), home(6)
    published(schedule(1, *flown), flying("ann", *flown))
    south = leg("S1", "KHH", "NRT", 9, 10), leg("S2", "NRT", "KHH", 9, 15)

    def second(most):
        cap = parse_rule({"kind": "max_hours", "measure": "block", "hours": most, "days": 14})
        plan = schedule(2, *south, rules=(rest(11), cap), airports=(TPE, NRT, Airport("KHH", "Asia/Taipei")))
        period = import_plan(plan)
        change(period, "people", [CREW[0]], [replace(CREW[0], base="KHH")])
        duties = [replace(flying("ann", out(9))[0], activity=f.number, origin=f.origin) for f in south]
        return [
            found.violation.kind for found in review(drafted(stated_plan(period), tuple(duties))).findings
        ]

    # Six legs of three hours.
    assert second(18) == []
    assert second(17) == ["max_hours"]


def test_queries_do_not_grow_with_the_people():
    def queries(size):
        plan, roster = crowd(size)
        period = drafted(plan, roster).period
        with CaptureQueriesContext(connection) as captured:
            change(period, "people", plan.people, [replace(person, skill=1) for person in plan.people])
            change(
                period,
                "absences",
                add=[Absence(p.id, march(1), march(1) + dt.timedelta(1)) for p in plan.people],
            )
        return len(captured)

    assert queries(2) == queries(20)
