"""What can be reported. Each changes the period's data, and returns what the history says of it."""

import datetime as dt
from collections.abc import Mapping, Sequence
from dataclasses import replace
from typing import Any

from rosterweb.accounts.models import User
from rosterweb.editing.services import apply_edit
from rosterweb.refusals import Refusal
from rosterweb.rosters.edits import Edit, work_of
from rosterweb.rosters.judged import recall
from rosterweb.rosters.models import Period
from rosterweb.rosters.snapshot import stated_plan
from rosterweb.setup.demand import spelt_out
from rosterweb.setup.revising import revise
from solver import Absence, Demand, Flight, Plan
from solver.explain.wording import listing
from solver.plan.duties import seats_of
from solver.plan.findings import quote
from solver.plan.legs import Leg
from solver.plan.time import HOUR, format_hours, zone
from solver.text import Text

SICK = "sick"

_SICK = Text("{who} is sick from {first} to {last}", "{who} 於 {first} 至 {last} 請病假")
_SICK_A_DAY = Text("{who} is sick on {first}", "{who} 於 {first} 請病假")
_LEG = Text("{number} from {origin} on {date}", "{date} 由 {origin} 起飛的 {number}")
_DELAYED = Text("Delayed by {hours} h: {legs}", "延誤 {hours} 小時：{legs}")
_CANCELLED = Text("Cancelled: {legs}", "航班取消：{legs}")
_ADDED = Text("Flights added: {numbers}", "加開航班：{numbers}")
_SHIFT = Text("{shift} on {date}", "{date} 的 {shift}")
_DEMAND = Text("The demand for {work} is now {count}", "{work} 的需求改為 {count}")
_IN_ROLE = Text("{work} ({role})", "{work}（{role}）")

_NOBODY = Text("Nobody in the period has the id {person}.", "本期間沒有編號為{person}的人員。")
_BACKWARDS = Text("The last day of the sickness is before its first.", "病假的最後一天早於第一天。")
_OUTSIDE = Text("{date} is not a day of the period.", "{date} 不在本期間內。")
_NO_FLIGHT = Text("The period has no flight {leg}.", "本期間沒有{leg} 這個航班。")
_NO_AIRPORT = Text("The period has no airport {code}.", "本期間沒有機場{code}。")
_SKIPPED = Text(
    "The clocks at {code} skip {time}; give a time that exists there.",
    "{code} 當地時鐘會跳過 {time}，請改填存在的時間。",
)


def sickness_of(asked: Mapping[str, Any]) -> Absence:
    return Absence(
        asked["person"], asked["first_day"], asked.get("last_day") or asked["first_day"], SICK, True
    )


def report_sickness(period: Period, asked: Mapping[str, Any], by: User) -> Text:
    plan, absence = stated_plan(period), sickness_of(asked)
    person = next((person for person in plan.people if person.id == absence.person), None)
    if person is None:
        raise Refusal("invalid", _NOBODY.format(person=quote(absence.person)))
    if absence.last_day < absence.first_day:
        raise Refusal("invalid", _BACKWARDS)
    if absence.first_day > period.end or absence.last_day < period.start:
        raise Refusal("invalid", _OUTSIDE.format(date=absence.first_day))
    sentence = _SICK_A_DAY if absence.first_day == absence.last_day else _SICK
    note = sentence.format(who=person.name or person.id, first=absence.first_day, last=absence.last_day)
    if absence not in plan.absences:
        revise(period, "absences", add=[absence], by=by, note=note)
    return note


def report_delay(period: Period, asked: Mapping[str, Any], by: User) -> Text:
    plan, minutes = stated_plan(period), asked["minutes"]
    legs, delay = (
        list(dict.fromkeys(_leg(plan, **each) for each in asked["flights"])),
        dt.timedelta(minutes=minutes),
    )
    flights = [leg.flight for leg in legs]
    late = [replace(each, departure=each.departure + delay, arrival=each.arrival + delay) for each in flights]
    note = _DELAYED.format(legs=listing(_named(*leg.key) for leg in legs), hours=format_hours(minutes / HOUR))
    # A leg is known by its local date, so one that slips past midnight is about to lose its crew.
    dates = {leg.key: leg.origin_clock.local(leg.departure + minutes).date() for leg in legs}
    roster = period.current_roster()
    rows = (duty.row for own in recall(roster).duties.values() for duty in own) if roster else ()
    crew = tuple(
        replace(row, date=day) for row in rows if (day := dates.get(work_of(row), row.date)) != row.date
    )
    revise(period, "flights", remove=flights, add=late, by=by, note=note)
    if crew and (draft := period.current_roster()):
        apply_edit(draft, Edit(add=crew), revision=draft.revision, by=by, note=vars(note))
    return note


def report_cancellation(period: Period, asked: Sequence[Mapping[str, Any]], by: User) -> Text:
    plan = stated_plan(period)
    legs = list(dict.fromkeys(_leg(plan, **each) for each in asked))
    note = _CANCELLED.format(legs=listing(_named(*leg.key) for leg in legs))
    revise(period, "flights", remove=[leg.flight for leg in legs], by=by, note=note)
    return note


def report_added_flights(period: Period, asked: Sequence[Mapping[str, Any]], by: User) -> Text:
    plan = stated_plan(period)
    flights = [
        Flight(
            each["number"],
            each["origin"],
            each["destination"],
            _in_utc(plan, each["origin"], each["departure"]),
            _in_utc(plan, each["destination"], each["arrival"]),
            tuple((seats["role"], seats["count"]) for seats in each["crew"]),
            frozenset(each["qualifications"]),
            rest_facility=each["rest_facility"],
        )
        for each in asked
    ]
    note = _ADDED.format(numbers=listing(flight.number for flight in flights))
    revise(period, "flights", add=flights, by=by, note=note)
    return note


def report_demand(period: Period, asked: Mapping[str, Any], by: User) -> Text:
    plan = stated_plan(period)
    date, shift, role, origin, count = (asked[name] for name in ("date", "shift", "role", "origin", "count"))
    work = _named(shift, date, origin) if origin else _SHIFT.format(shift=shift, date=date)
    note = _DEMAND.format(work=_IN_ROLE.format(work=work, role=role) if role else work, count=count)
    if origin:
        flight = _leg(plan, shift, date, origin).flight
        crewed = replace(flight, crew=tuple((dict(flight.crew) | {role: count}).items()))
        revise(period, "flights", remove=[flight], add=[crewed], by=by, note=note)
        return note
    if not period.start <= date <= period.end:
        raise Refusal("invalid", _OUTSIDE.format(date=date))
    row = Demand(date, shift, count, role)
    if seats := next((seats for seats in seats_of(plan) if seats.key == (date, shift, role, "")), None):
        row = replace(row, squad=seats.squad, under_cost=seats.under_cost, over_cost=seats.over_cost)
    old = [
        each for each in spelt_out(plan.demand) if (each.day, each.shift, each.role) == (date, shift, role)
    ]
    revise(period, "demand", remove=old, add=[row], by=by, note=note)
    return note


def _named(number: str, date: dt.date, origin: str) -> Text:
    return _LEG.format(number=number, date=date, origin=origin)


def _leg(plan: Plan, number: str, date: dt.date, origin: str) -> Leg:
    if (leg := plan.timetable.find(number, date, origin)) is None:
        raise Refusal("invalid", _NO_FLIGHT.format(leg=_named(number, date, origin)))
    return leg


def _in_utc(plan: Plan, code: str, moment: dt.datetime) -> dt.datetime:
    """A time without an offset is on the airport's clock."""
    airport = next((airport for airport in plan.airports if airport.code == code), None)
    if airport is None:
        raise Refusal("invalid", _NO_AIRPORT.format(code=quote(code)))
    if moment.tzinfo:
        return moment.astimezone(dt.UTC)
    clock = zone(airport.timezone)
    found = moment.replace(tzinfo=clock).astimezone(dt.UTC)
    if found.astimezone(clock).replace(tzinfo=None) != moment:
        raise Refusal("invalid", _SKIPPED.format(code=code, time=f"{moment:%Y-%m-%d %H:%M}"))
    return found
