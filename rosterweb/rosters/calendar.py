"""Everything that the calendar draws for one roster, or for the lines that have changed."""

import datetime as dt
from collections import defaultdict
from collections.abc import Collection
from functools import cache
from typing import Any

from rosterweb.api.language import say
from rosterweb.rosters.calendar_trips import Flown, flown
from rosterweb.rosters.colours import colours_of, flies
from rosterweb.rosters.duties import Terms, TimedDuty, place_duties, read_duties
from rosterweb.rosters.edits import Work, work_of
from rosterweb.rosters.judged import recall
from rosterweb.rosters.models import Roster
from rosterweb.rosters.patches import edits_since, stamp_of
from rosterweb.rosters.review import Finding, Review, set_figures, with_waivers
from rosterweb.rosters.serializers import RosterSummarySerializer, ViolationSerializer
from rosterweb.rosters.snapshot import holds_of
from rosterweb.workforce.models import Person
from solver.plan import model
from solver.plan.duties import Line, calendar_of
from solver.plan.time import DAY, HOUR, to_datetime, zone
from solver.report import Totals
from solver.rules.fairness.parameters import sharings_of


def calendar_data(roster: Roster, since: str = "") -> dict[str, Any]:
    """In the shape of `CalendarSerializer`, which would take seconds over tens of thousands of duties.

    Given an earlier answer's stamp, it leaves out the people and the cover that no edit has touched since.
    """
    now = with_waivers(roster, recall(roster))
    plan, period, verdict = now.plan, roster.period, now.judged.verdict
    set_figures(roster, now)
    colours = colours_of(
        ((shift.id, shift.night, shift.training) for shift in plan.shifts), flying=flies(period.unit_id)
    )
    edits = edits_since(roster, since)
    # A leaver's row goes with their last duty, which a part of the calendar cannot say.
    if edits and any(edit.people - verdict.placed.lines.keys() for edit in edits):
        edits = None
    if edits is None:
        people = dict.fromkeys([*verdict.placed.lines, *now.judged.duties])
    else:
        people = dict.fromkeys(sorted(person for edit in edits for person in edit.people))
    duties = [duty for person in people for duty in now.judged.duties.get(person, ())]
    cover = verdict.placed.cover
    if edits is not None:
        # An edit can lengthen a duty, and so add relief seats on its other legs.
        works = {work_of(duty.row) for duty in duties}.union(*(edit.works for edit in edits))
        cover = tuple(c for c in cover if (c.seats.shift, c.seats.date, c.seats.origin) in works)
    pinned = {(duty.row.person, work_of(duty.row)) for duty in read_duties(period.pins.all())}
    shifts = [duty for duty in duties if not duty.row.kind.is_leg]
    legs = [duty for duty in duties if duty.row.kind.is_leg]
    flying = flown(roster, verdict.placed, people, legs, pinned, every_flight=edits is None)
    return {
        "roster": RosterSummarySerializer(roster).data,
        "stamp": stamp_of(roster),
        "partial": edits is not None,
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
        "people": _people(roster, now, people, shifts, flying),
        "duties": _duties(roster, now, people, shifts, pinned),
        "flights": flying.flights,
        "trips": flying.trips,
        "expenses": vars(verdict.placed.expenses.rounded()),
        "absences": [
            vars(row)
            for row in plan.absences
            if row.person in people and row.first_day <= period.end and row.last_day >= period.start
        ],
        "cover": [
            {
                "date": each.seats.date.isoformat(),
                "shift": each.seats.shift,
                "role": each.seats.role,
                "origin": each.seats.origin,
                "count": each.seats.count,
                "relief": each.seats.relief,
                "squad": each.seats.squad,
                "filled": each.filled,
                "missing": each.missing,
                "extra": each.extra,
                "open": each.open,
            }
            for each in cover
        ],
        "violations": ViolationSerializer(now.findings, many=True).data,
        "soft_breaches": ViolationSerializer(
            [Finding("", breach, None) for breach in verdict.soft_breaches], many=True
        ).data,
        "holds": [vars(hold) for hold in holds_of(period)],
        "has_fairness": any(sharings_of(plan)),
    }


def fairness_data(roster: Roster) -> list[dict[str, Any]]:
    """In the shape of `SharesSerializer`. It is apart because one edit changes what is due to everyone."""
    judged = recall(roster)
    return [
        {
            "name": shares.name,
            "title": say(shares.title),
            "unit": shares.unit,
            "carries": shares.carries,
            "by_contract": sharing.by_contract,
            "paid_leave": sharing.paid_leave,
            "people": {person: vars(share) for person, share in shares.people.items()},
        }
        for shares, (_, sharing) in zip(judged.verdict.fairness, sharings_of(judged.plan), strict=True)
    ]


def _clock(minutes: int) -> str:
    days, rest = divmod(minutes, DAY)
    return f"{rest // HOUR:02}:{rest % HOUR:02}" + (f"+{days}" if days else "")


def _people(
    roster: Roster, now: Review, codes: Collection[str], shifts: list[TimedDuty], flying: Flown
) -> list[dict[str, Any]]:
    # Hours are summed from the duties drawn, which in a published version keep their times.
    hours: dict[str, float] = defaultdict(float)
    for duty in shifts:
        hours[duty.row.person] += duty.terms.hours
    for code, line in flying.lines.items():
        hours[code] += round(line.memo.get(Line.credit, line.credit), 6)
    placed = now.judged.verdict.placed

    def certified(person: str) -> set[str]:
        named = (held.qualification for held in placed.certifications.get(person, ()))
        return {name for name in named if now.plan.staff.holds(person, name)}

    people: list[dict[str, Any]] = [
        {
            "id": person.id,
            "name": person.name,
            "base": person.base,
            "rank": person.rank,
            "skill": person.skill,
            "contract_share": person.contract_share,
            "qualifications": sorted(person.qualifications | certified(person.id)),
        }
        | vars(now.judged.verdict.totals(person.id))
        for person in now.plan.people
        if person.id in codes
    ]
    if gone := hours.keys() - placed.lines.keys():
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
        {
            "id": code,
            "name": name,
            "base": "",
            "rank": "",
            "skill": 0,
            "contract_share": 1,
            "qualifications": [],
        }
        | vars(totals(code))
        for code, name in names
        if code in codes
    ]


def _duties(
    roster: Roster,
    now: Review,
    people: Collection[str],
    shifts: list[TimedDuty],
    pinned: set[tuple[str, Work]],
) -> list[dict[str, Any]]:
    plan = now.plan
    midnight = to_datetime(calendar_of(plan).minute(0))
    longest = max((max(shift.days, shift.end // DAY + 1) for shift in plan.shifts), default=0)
    theirs = (row for row in plan.history if row.person in people and not row.kind.is_leg)
    recent = (row for row in theirs if (plan.start - row.date).days <= longest)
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
            "pinned": (duty.row.person, work_of(duty.row)) in pinned,
            "history": duty.row.date < plan.start,
        }
        for duty in carried_in + shifts
    ]
