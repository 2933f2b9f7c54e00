"""Everything that the calendar draws for one roster, checked afresh."""

import datetime as dt
from collections import defaultdict
from functools import cache
from typing import Any

from rosterweb.api.language import say
from rosterweb.rosters.calendar_trips import Flown, flown
from rosterweb.rosters.colours import colours_of, flies
from rosterweb.rosters.duties import Terms, TimedDuty, place_duties, read_duties
from rosterweb.rosters.models import Roster
from rosterweb.rosters.review import Finding, Review, review, set_figures
from rosterweb.rosters.serializers import RosterSummarySerializer, ViolationSerializer
from rosterweb.workforce.models import Person
from solver.plan import model
from solver.plan.duties import Line, calendar_of
from solver.plan.time import DAY, HOUR, to_datetime, zone
from solver.report import Totals
from solver.rules.fairness.parameters import sharings_of


def calendar_data(roster: Roster) -> dict[str, Any]:
    """In the shape of `CalendarSerializer`, which would take seconds over tens of thousands of duties."""
    now = review(roster)
    plan, period = now.plan, roster.period
    set_figures(roster, now)
    colours = colours_of(
        ((shift.id, shift.night, shift.training) for shift in plan.shifts), flying=flies(period.unit_id)
    )
    pinned = {duty.row for duty in read_duties(roster.assignments.filter(pinned=True))}
    shifts = [duty for duty in now.duties if not duty.row.kind.is_leg]
    flying = flown(roster, plan, [duty for duty in now.duties if duty.row.kind.is_leg], pinned)
    return {
        "roster": RosterSummarySerializer(roster).data,
        "unit_name": plan.name,
        "timezone": plan.timezone,
        "currency": plan.currency,
        "start": plan.start,
        "days": plan.days,
        "shifts": [
            {
                "id": shift.id,
                "name": shift.name,
                "start": _clock(shift.start),
                "end": _clock(shift.end),
                "days": shift.days,
                "night": shift.night,
                "training": shift.training,
                "colour": colours[shift.id],
            }
            for shift in plan.shifts
        ],
        "people": _people(roster, now, shifts, flying),
        "duties": _duties(roster, now, shifts, pinned),
        "flights": flying.flights,
        "trips": flying.trips,
        "expenses": vars(now.report.expenses),
        "absences": [
            vars(row) for row in plan.absences if row.first_day <= period.end and row.last_day >= period.start
        ],
        "cover": [
            {
                "date": cover.seats.date,
                "shift": cover.seats.shift,
                "role": cover.seats.role,
                "origin": cover.seats.origin,
                "count": cover.seats.count,
                "relief": cover.seats.relief,
                "squad": cover.seats.squad,
                "filled": cover.filled,
                "missing": cover.missing,
                "extra": cover.extra,
                "open": cover.open,
            }
            for cover in now.report.cover
        ],
        "violations": ViolationSerializer(now.findings, many=True).data,
        "soft_breaches": ViolationSerializer(
            [Finding("", breach, None) for breach in now.report.soft_breaches], many=True
        ).data,
        "fairness": [
            {
                "name": shares.name,
                "title": say(shares.title),
                "unit": shares.unit,
                "carries": shares.carries,
                "by_contract": sharing.by_contract,
                "paid_leave": sharing.paid_leave,
                "people": {person: vars(share) for person, share in shares.people.items()},
            }
            for shares, (_, sharing) in zip(now.report.fairness, sharings_of(plan), strict=True)
        ],
    }


def _clock(minutes: int) -> str:
    days, rest = divmod(minutes, DAY)
    return f"{rest // HOUR:02}:{rest % HOUR:02}" + (f"+{days}" if days else "")


def _people(roster: Roster, now: Review, shifts: list[TimedDuty], flying: Flown) -> list[dict[str, Any]]:
    # Hours are summed from the duties drawn, which in a published version keep their times.
    hours: dict[str, float] = defaultdict(float)
    for duty in shifts:
        hours[duty.row.person] += duty.terms.hours
    for code, line in flying.lines.items():
        hours[code] += round(line.credit(), 6)
    people: list[dict[str, Any]] = [
        {
            "id": person.id,
            "name": person.name,
            "base": person.base,
            "rank": person.rank,
            "skill": person.skill,
            "contract_share": person.contract_share,
        }
        | vars(now.report.totals[person.id])
        for person in now.plan.people
    ]
    if gone := hours.keys() - now.report.totals.keys():
        people += _leavers(roster, now, gone, shifts, flying)
    return [
        person | {"hours": hours[person["id"]], "trips": flying.trips_of.get(person["id"], [])}
        for person in people
    ]


def _leavers(
    roster: Roster, now: Review, codes: set[str], shifts: list[TimedDuty], flying: Flown
) -> list[dict[str, Any]]:
    """People who have left the plan since this version gave them duties."""
    duties = defaultdict(list)
    for duty in shifts:
        duties[duty.row.person].append(duty)
    names = Person.objects.filter(unit=roster.period.unit_id).order_by("pk").values_list("code", "name")
    calendar = calendar_of(now.plan)

    def totals(code: str) -> Totals:
        theirs = duties[code]
        line = flying.lines.get(code) or Line(model.Person(code), calendar, (), ())
        days = {calendar.day(duty.row.date) + day for duty in theirs for day in range(duty.terms.days)}
        on_shifts = sum((duty.terms.end - duty.terms.start) / dt.timedelta(hours=1) for duty in theirs)
        return Totals(
            hours=0,
            duties=len(theirs) + len(line.in_period),
            nights=sum(duty.terms.night for duty in theirs) + sum(duty.night for duty in line.in_period),
            days_off=calendar.days - sum(map(calendar.holds, days | line.working_days)),
            peak_fatigue=0,
            fatigue_limit=None,
            block_hours=sum(duty.block for duty in line.in_period),
            duty_hours=on_shifts + sum(duty.hours for duty in line.in_period),
            hours_away=line.hours_away,
        )

    return [
        {"id": code, "name": name, "base": "", "rank": "", "skill": 0, "contract_share": 1}
        | vars(totals(code))
        for code, name in names
        if code in codes
    ]


def _duties(
    roster: Roster, now: Review, shifts: list[TimedDuty], pinned: set[model.Assignment]
) -> list[dict[str, Any]]:
    plan = now.plan
    midnight = to_datetime(calendar_of(plan).minute(0))
    longest = max((max(shift.days, shift.end // DAY + 1) for shift in plan.shifts), default=0)
    recent = (row for row in plan.history if (plan.start - row.date).days <= longest and not row.kind.is_leg)
    carried_in = [
        duty for duty in place_duties(roster.period, plan, recent) if duty.reaches(plan.start, midnight)
    ]

    @cache
    def local(moment: dt.datetime) -> str:
        return moment.astimezone(zone(plan.timezone)).isoformat()

    @cache
    def breaks(terms: Terms) -> list[dict[str, str]]:
        spans = terms.breaks_in(zone(plan.timezone))
        return [{edge: moment.isoformat() for edge, moment in span.items()} for span in spans]

    return [
        {
            "person": duty.row.person,
            "kind": duty.row.kind.value,
            "activity": duty.row.activity,
            "date": duty.row.date.isoformat(),
            "role": duty.row.role,
            "squad": duty.row.squad,
            "start": local(duty.terms.start),
            "end": local(duty.terms.end),
            "breaks": breaks(duty.terms),
            "hours": duty.terms.hours,
            "days": duty.terms.days,
            "pinned": duty.row in pinned,
            "history": duty.row.date < plan.start,
        }
        for duty in carried_in + shifts
    ]
