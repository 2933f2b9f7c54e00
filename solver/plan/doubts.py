"""What is valid in a plan but probably not meant. A new warning is one more function in `doubts`."""

import datetime as dt
import re
from collections.abc import Iterator

from solver.plan.duties import calendar_of, needs_of, seats_of
from solver.plan.findings import Finding, Place, closest_name, quote, with_guess
from solver.plan.model import Plan
from solver.plan.stranded import strandings
from solver.plan.time import format_hours
from solver.plan.unmatched import unmatched_names
from solver.text import Text

_NO_DEMAND = Text(
    "nobody is needed in the period, {first} to {last}", "期間 {first} 至 {last} 內沒有任何人力需求"
)
_ELSEWHEN = Text(
    "its dates, {earliest} to {latest}, are all outside the period, {first} to {last}",
    "所列日期（{earliest} 至 {latest}）全都不在期間 {first} 至 {last} 之內",
)
_ONE_NAME = Text(
    "{value} is read as one qualification; a list is joined with ;",
    "{value}會被視為單一資格；多項資格請以半形分號 ; 分隔",
)
_NOT_HELD = Text("nobody has {value} in this period", "本期間沒有人員具備{value}")
_NOT_NEEDED = Text("no role needs {value}", "沒有職務需要{value}")
_LONG_FLIGHT = Text(
    "the flight takes {hours} h; check the date of arrival and the time zones of both airports",
    "此航班長達 {hours} 小時；請檢查抵達日期與兩地機場的時區",
)
_NO_SUCH_ROLE = Text("no flight has the role {value}", "沒有航班設有職務{value}")
_NO_SUCH_FACILITY = Text(
    "no row of a duty table names the rest facility {value}", "勤務限度表中沒有任何一列使用休息設施{value}"
)
_NO_WAY_OUT = Text(
    "history leaves {person} at {airport}, and no flight leaves it afterwards; add their way home to the"
    " flights",
    "歷史勤務使{person}停留在 {airport}，之後沒有航班從該地起飛；請在航班表加入返回基地的航班",
)
_NO_WAY_HOME = Text(
    "history leaves {person} at {airport}, and no later flights lead to their base; add their way home to the"
    " flights",
    "歷史勤務使{person}停留在 {airport}，之後沒有航班能返回其基地；請在航班表加入返回基地的航班",
)
# No scheduled flight is as long, but one whose arrival is dated a day late is.
_LONGEST_FLIGHT = dt.timedelta(hours=24)
_COMMAS = "[,，、；]"
# A guess compares a name with every known one, and a screenful of warnings is enough.
_MOST_NAMES = 200


def doubts(plan: Plan) -> Iterator[Finding]:
    """The plan must be valid."""
    yield from _dates(plan)
    yield from _qualifications(plan)
    yield from _long_flights(plan)
    yield from _idle_roles(plan)
    yield from _idle_facilities(plan)
    yield from _stranded(plan)
    yield from (found for found, _ in unmatched_names(plan))


def _dates(plan: Plan) -> Iterator[Finding]:
    """Some dates outside the period are usual, as one file may serve a year. All of them are a slip."""
    first, last = plan.start, calendar_of(plan).date(plan.days - 1)
    if not plan.flights and not any(seats.count or seats.over_cost is not None for seats in seats_of(plan)):
        yield Finding(("demand",), _NO_DEMAND.format(first=first, last=last))
    tables = {
        "demand": [(row.day, row.day) for row in plan.demand if isinstance(row.day, dt.date)],
        "absences": [(row.first_day, row.last_day) for row in plan.absences],
        "requests": [(row.date, row.date) for row in plan.requests],
        "flights": [(leg.date, leg.date) for leg in plan.timetable.legs],
    }
    for table, spans in tables.items():
        if spans and all(ends < first or last < begins for begins, ends in spans):
            earliest, latest = min(begins for begins, _ in spans), max(ends for _, ends in spans)
            yield Finding(
                (table,), _ELSEWHEN.format(earliest=earliest, latest=latest, first=first, last=last)
            )


def _qualifications(plan: Plan) -> Iterator[Finding]:
    """Names on only one side, needed or held. Each is told once, where it first stands."""
    needed, listed = _first_places(_needed(plan)), _first_places(_listed(plan))
    held = plan.staff.names("qualifications")
    known = {*needed, *listed}
    for name in [name for name in needed if name not in held][:_MOST_NAMES]:
        guess = None if name in listed else closest_name(name, held)
        cause = _ONE_NAME if _is_list(name, known) else _NOT_HELD
        yield Finding(needed[name], with_guess(cause.format(value=quote(name)), guess))
    in_rules = {
        name for spec in (*plan.rules, *plan.objectives) for n in spec.staff_names.values() for name in n
    }
    for name in [name for name in listed if name not in needed and name not in in_rules][:_MOST_NAMES]:
        if _is_list(name, known):
            yield Finding(listed[name], _ONE_NAME.format(value=quote(name)))
        # Where nobody holds the needed name, its own warning has made the guess.
        elif guess := closest_name(name, needed.keys() & held):
            yield Finding(listed[name], with_guess(_NOT_NEEDED.format(value=quote(name)), guess))


def _long_flights(plan: Plan) -> Iterator[Finding]:
    lengths = enumerate(flight.arrival - flight.departure for flight in plan.flights)
    for index, length in [pair for pair in lengths if pair[1] > _LONGEST_FLIGHT][:_MOST_NAMES]:
        hours = format_hours(length / dt.timedelta(hours=1))
        yield Finding(("flights", index, "arrival"), _LONG_FLIGHT.format(hours=hours))


def _idle_roles(plan: Plan) -> Iterator[Finding]:
    """A slip in the `roles` of a rule would switch it off without a word."""
    flown = {role for flight in plan.flights for role, _ in flight.crew}
    for index, rule in enumerate(plan.rules if flown else ()):
        known = flown.union(getattr(rule, "relief", None) or ())
        for role in getattr(rule, "roles", None) or ():
            if role not in known and (guess := closest_name(role, known)):
                yield Finding(
                    ("rules", index, "roles"), with_guess(_NO_SUCH_ROLE.format(value=quote(role)), guess)
                )


def _idle_facilities(plan: Plan) -> Iterator[Finding]:
    """A slip in a flight's rest facility, or in a row's, would bar the rows for a larger crew."""
    rows = (row for rule in plan.rules for row in getattr(rule, "rows", ()))
    named = {name for row in rows for name in row.rest_facility or ()}
    fitted = _first_places(
        (flight.rest_facility, ("flights", index, "rest_facility"))
        for index, flight in enumerate(plan.flights)
    )
    for name in [name for name in fitted if named and name and name not in named][:_MOST_NAMES]:
        cause = _NO_SUCH_FACILITY.format(value=quote(name))
        yield Finding(fitted[name], with_guess(cause, closest_name(name, named)))


def _stranded(plan: Plan) -> Iterator[Finding]:
    for person, left in list(strandings(plan).items())[:_MOST_NAMES]:
        cause = (_NO_WAY_HOME if left.onward else _NO_WAY_OUT).format(
            person=quote(person), airport=left.airport
        )
        yield Finding(("history", left.row, "activity"), cause)


def _needed(plan: Plan) -> Iterator[tuple[str, Place]]:
    for index, row in enumerate(plan.demand):
        for name in sorted(needs_of(row.role)) if row.count else ():
            yield name, ("demand", index, "role")
    for index, flight in enumerate(plan.flights):
        yield from ((role, ("flights", index, "crew")) for role, count in flight.crew if count)
        yield from ((name, ("flights", index, "qualifications")) for name in sorted(flight.qualifications))
    for index, rule in enumerate(plan.rules if plan.flights else ()):
        yield from ((role, ("rules", index, "relief")) for role in getattr(rule, "relief", None) or ())


def _listed(plan: Plan) -> Iterator[tuple[str, Place]]:
    for index, person in enumerate(plan.people):
        if person.rank:
            yield person.rank, ("people", index, "rank")
        yield from ((name, ("people", index, "qualifications")) for name in sorted(person.qualifications))
    for index, paper in enumerate(plan.certifications):
        yield paper.qualification, ("certifications", index, "qualification")


def _first_places(mentions: Iterator[tuple[str, Place]]) -> dict[str, Place]:
    places: dict[str, Place] = {}
    for name, place in mentions:
        places.setdefault(name, place)
    return places


def _is_list(name: str, known: set[str]) -> bool:
    parts = re.split(r"[\s/|+&]+", name)
    return bool(re.search(_COMMAS, name)) or (len(parts) > 1 and known.issuperset(parts))
