"""A period's tables and objectives over the API, as text that was typed or pasted."""

import datetime as dt
from dataclasses import replace

import pytest

from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.models import Change
from rosterweb.rosters.snapshot import plan_of
from rosterweb.setup.sheets import SHEETS
from solver import Absence, Airport, Certification, Demand, Request
from solver.plan.duties import seats_of
from solver.plan.model import Costs, PayTier, Weekday
from tests.rosterweb.airline import LAX, NRT, TPE, home, leg, out, schedule
from tests.rosterweb.tower import DAY, NIGHT, client, march, refusal, week

pytestmark = pytest.mark.django_db


class Desk:
    def __init__(self, plan):
        self.period, self.api = import_plan(plan), client("scheduler")
        self.url = f"/api/periods/{self.period.pk}"

    def rows(self, table):
        sheet = self.api.get(f"{self.url}/tables/{table}/").json()
        names = [column["name"] for column in sheet["columns"]]
        return [dict(zip(names, row["cells"], strict=True)) | {"row": row} for row in sheet["rows"]]

    def ids(self, table):
        return [row["row"]["id"] for row in self.rows(table)]

    def post(self, table, **body):
        return self.api.post(f"{self.url}/tables/{table}/", body, format="json")

    def save(self, table, **body):
        response = self.post(table, **body)
        assert response.status_code == 200, response.json()
        return response.json()

    def faults(self, table, **body):
        return self.post(table, **body).json()["detail"].splitlines()

    @property
    def plan(self):
        return plan_of(self.period)


def test_every_row_reads_back_as_it_was_spelt():
    # It leaves Tokyo at 00:30 on the 3rd and lands in Los Angeles on the 2nd.
    east = leg("X3", "NRT", "LAX", 2, 23.5, hours=10, deadhead_fare=7.5, qualifications=frozenset("ab"))
    desk = Desk(
        schedule(
            1,
            *(out(1, 22), east),
            shifts=(DAY, replace(NIGHT, hours=7 + 1 / 3, breaks=((1410, 1455),))),
            demand=(Demand(None, "D", 1), Demand(Weekday.SAT, "D", 2, over_cost=0), Demand(march(3), "N", 1)),
            certifications=(Certification("ann", "a", valid_until=march(9)),),
            absences=(Absence("bob", march(1), march(2), "leave", True),),
            requests=(Request("cy", march(4), "off", "N", 2.5),),
            costs=Costs((PayTier(60.5, 9),), 1.25),
        )
    )
    assert [(row["departure"], row["arrival"], row["block"]) for row in desk.rows("flights")] == [
        ("22:00", "02:00+1", "3:00"),
        ("00:30", "17:30-1", "10:00"),
    ]
    before = desk.plan
    for table in SHEETS.keys() - {"rules"}:
        ids = desk.ids(table)
        answer = desk.save(table, change=[{"id": row, "cells": {}} for row in ids])
        assert ids
        assert answer["renamed"] == {row: row for row in ids}
    assert desk.plan == before
    assert not Change.objects.filter(action="revised").exists()


def test_a_changed_row_has_a_new_id_and_the_old_one_is_stale():
    desk = Desk(week())
    ann, bob, _ = desk.ids("people")
    answer = desk.save("people", change=[{"id": ann, "cells": {"contract_share": " 0,5 "}}])
    assert (answer["renamed"][ann], desk.plan.people[0].contract_share) == (desk.ids("people")[0], 0.5)
    note = Change.objects.last().details["note"]["en"]
    assert note == 'People: changed Contract share of "ann" from "1" to "0,5"'

    both = [{"id": row, "cells": {"rank": "x"}} for row in (ann, bob)]
    assert refusal(desk.post("people", change=both)) == (409, "stale_row")
    assert desk.plan.people[1].rank == "controller"


def test_every_unreadable_cell_is_named():
    desk = Desk(week())
    good = {"person": "Ann", "first_day": "2027/3/2", "last_day": "2027-03-03"}
    assert desk.faults("absences", add=[good, good | {"first_day": "", "paid": "maybe", "x": ""}]) == [
        'Absences, new row 2: there is no column "x" to fill in',
        "Absences, new row 2, First day: must not be empty",
        'Absences, new row 2, Paid: "maybe" is not one of: yes, no',
    ]
    desk.save("absences", add=[good])
    assert desk.plan.absences == (Absence("ann", march(2), march(3)),)
    assert desk.faults("absences", add=[good]) == ['Absences, "ann 2027-03-02": there is such a row already']
    assert desk.faults("people", change=[{"id": desk.ids("people")[0], "cells": {"id": "anne"}}]) == [
        'People, "ann", Id: cannot be changed; remove the row and add another'
    ]
    assert refusal(desk.post("rules", remove=desk.ids("rules"))) == (400, "invalid")
    assert refusal(desk.post("costs", remove=desk.ids("costs"))) == (400, "invalid")
    assert refusal(desk.post("history")) == (404, "not_found")


def test_no_text_in_a_cell_is_a_server_error():
    desk = Desk(schedule(1, out(1), home(1), shifts=(DAY,), demand=(Demand(None, "D", 1),)))
    junk = ("-1", "1e400", "0001-01-01", "9999-12-31", "0001-01-01 00:00+09:00", "9999-12-31 23:00-09:00")
    for table in ("flights", "absences", "exceptions", "airports"):
        for text in junk:
            cells = {field.name: text for field in SHEETS[table].fields if field.access != "derived"}
            assert desk.post(table, add=[cells]).status_code == 400
    for column in ("date", "departure", "arrival", "origin"):
        for text in junk:
            change = [{"id": desk.ids("flights")[0], "cells": {column: text}}]
            assert desk.post("flights", change=change).status_code == 400


def test_a_certificate_is_marked_from_sixty_days_before_it_expires_unless_renewed(monkeypatch):
    monkeypatch.setattr("rosterweb.setup.sheets.staff.today_in", lambda period: march(1))
    held = [
        Certification("ann", name, None, march(day))
        for name, day in zip("abcde", (0, 1, 61, 62, 5), strict=True)
    ]
    desk = Desk(week(certifications=(*held, Certification("ann", "e", march(6)))))
    assert sorted(
        (row["qualification"], row["status"], row["row"]["alert"]) for row in desk.rows("certifications")
    ) == [
        ("a", "Expired", True),
        ("b", "Expires today", True),
        ("c", "Expires in 60 days", True),
        ("d", "", False),
        ("e", "", False),
        ("e", "Renewed", False),
    ]


def test_the_week_grid_and_an_exception_that_takes_its_terms_from_it():
    desk = Desk(week(demand=(Demand(None, "D", 1, "senior", squad=4),)))
    desk.save("exceptions", add=[{"day": "2027-03-02", "shift": "D", "count": "3"}])
    desk.save("demand", change=[{"id": desk.ids("demand")[0], "cells": {"tue": "2", "sat": "0", "sun": ""}}])

    seats = seats_of(desk.plan)
    assert [each.count for each in seats] == [1, 3, 1, 1, 1, 0]
    assert {(each.role, each.squad) for each in seats} == {("senior", 4)}
    assert desk.faults("demand", add=[{"shift": "D", "role": "senior", "mon": "1"}]) == [
        'Demand, "D senior": there is such a row already'
    ]


def test_a_flight_repeats_on_its_weekdays_at_local_times_across_a_change_of_the_clocks():
    desk = Desk(schedule(2, out(8), airports=(TPE, NRT, LAX)))
    cells = {
        "number": "X9",
        "origin": "LAX",
        "destination": "TPE",
        "departure": "23:00",
        "arrival": "05:00+2",
    }
    desk.save("flights", add=[cells | {"date": "2027-03-09", "repeat_on": "mon;fri", "crew": "cabin=2"}])

    # Los Angeles goes from UTC-8 to UTC-7 on the 14th. The period ends that day, and five more are listed.
    assert [(f.departure.day, f.departure.hour) for f in desk.plan.flights[1:]] == [(13, 7), (16, 6), (20, 6)]
    assert desk.faults("flights", add=[cells | {"date": "2027-03-14", "departure": "02:30"}]) == [
        "Flights, Departs: 2027-03-14 02:30 does not occur in America/Los_Angeles, as clocks go forward"
    ]
    desk.save(
        "flights", change=[{"id": row, "cells": {"departure": "22:15"}} for row in desk.ids("flights")[1:]]
    )
    assert [flight.departure.time() for flight in desk.plan.flights[1:]] == [
        dt.time(h, 15) for h in (6, 5, 5)
    ]


def test_costs_pay_tiers_and_airports_reach_the_plan():
    desk = Desk(schedule(1, out(1), home(1)))
    desk.save(
        "flight_pay", add=[{"over_hours": "75", "per_hour": "8"}, {"over_hours": "60:30", "per_hour": "5"}]
    )
    desk.save("costs", change=[{"id": desk.ids("costs")[0], "cells": {"hotel_per_night": "70"}}])
    desk.save("airports", add=[{"code": "KHH", "timezone": "Asia/Taipei"}])

    assert desk.plan.costs == Costs((PayTier(60.5, 5), PayTier(75, 8)), 10, 70, 500)
    assert desk.plan.airports[-1] == Airport("KHH", "Asia/Taipei")
    assert desk.faults(
        "flying", change=[{"id": desk.ids("flying")[0], "cells": {"deadhead_credit": "2"}}]
    ) == ["Flying settings, Deadhead credit: must be from 0 to 1, not 2"]


def test_objectives_are_replaced_in_order_by_whoever_saw_the_last_list():
    desk, later = Desk(schedule(1, out(1), home(1))), import_plan(schedule(2, out(9)))

    def put(*objectives, stamp=None):
        stamp = stamp or desk.api.get(f"{desk.url}/objectives/").json()["stamp"]
        return desk.api.put(
            f"{desk.url}/objectives/", {"stamp": stamp, "objectives": objectives}, format="json"
        )

    band, cost = {"kind": "hours_band", "hours": "7:30"}, {"kind": "cost"}
    seen = put(cost, band).json()["stamp"]
    assert put(band, cost).json()["objectives"][0]["parameters"] == band | {"hours": 7.5}
    assert [each.kind for each in plan_of(later).objectives] == ["hours_band", "cost"]
    assert refusal(put(cost, stamp=seen)) == (409, "stale_row")
    assert put(cost, {"kind": "hours_band"}).json()["detail"] == "Objectives, number 2, Hours: is required"
    assert "two objectives are called" in put(cost, cost).json()["detail"]
    assert "shift_changes" in put({"kind": "shift_changes"}).json()["detail"]
    assert put(cost | {"name": "\0"}).status_code == 400
