"""A repair's proposals as its job stores them: all that the screen shows, and all that applying one needs."""

import datetime as dt
from collections import defaultdict
from collections.abc import Iterable, Iterator
from dataclasses import asdict
from typing import Any

from rosterweb.jobs.models import Job
from rosterweb.rosters.duties import TimedDuty, place_duties
from rosterweb.rosters.edits import Edit
from rosterweb.rosters.judged import Judged
from rosterweb.rosters.models import Period
from rosterweb.rosters.review import described
from solver import Absence, Assignment, Proposal, Repair, Roster, Vacancy, Violation
from solver.objectives import objectives_of
from solver.plan.time import to_datetime
from solver.rules import always, title_of

_MOST_REASONS = 6


def lines_with(period: Period, judged: Judged, removed: Roster, added: Roster) -> dict[str, list[TimedDuty]]:
    """All the duties of each person whose duties change."""
    gone, people = set(removed), dict.fromkeys(row.person for row in (*removed, *added))
    lines = {person: [d for d in judged.duties.get(person, ()) if d.row not in gone] for person in people}
    for duty in place_duties(period, judged.plan, added):
        lines[duty.row.person].append(duty)
    return lines


def stored_absence(absence: Absence) -> list[Any]:
    return [absence.person, str(absence.first_day), str(absence.last_day), absence.kind, absence.paid]


def loaded_absence(stored: list[Any]) -> Absence:
    person, first, last, kind, paid = stored
    return Absence(person, dt.date.fromisoformat(first), dt.date.fromisoformat(last), kind, paid)


class Recorder:
    def __init__(self, job: Job, judged: Judged, repair: Repair) -> None:
        self._job, self._judged, self._repair = job, judged, repair
        self._placed, self._plan = judged.verdict.placed, judged.plan
        self._before = job.parameters["before"]
        reported = map(loaded_absence, job.parameters["sickness"])
        self._sickness = [absence for absence in reported if absence in self._plan.absences]

    def stored(self) -> dict[str, Any]:
        proposals = list(map(self._proposal, self._repair.proposals))
        return {"finished": self._repair.finished, "applied": None, "proposals": proposals}

    def _proposal(self, proposal: Proposal) -> dict[str, Any]:
        judged, before = self._judged, self._before["objectives"]
        after = judged.with_lines(lines_with(self._job.period, judged, proposal.removed, proposal.added))
        postponed = list(self._postponed(after))
        excused = {(absence.person, text) for absence, _, text in postponed}
        known_later = {key for later in judged.later for key, _ in later.caused}
        later = (found for each in after.later for key, found in each.caused if key not in known_later)
        left = [found for found in (*proposal.unmended, *later) if (found.person, found.text) not in excused]
        return {
            "edit": Edit(proposal.removed, proposal.added).stored(),
            "known": [key for key, _ in after.violations],
            "expires": self._expiry(proposal),
            "people": list(self._people(proposal)),
            "cost_change": round(proposal.cost - self._before["cost"], 6),
            "objectives": [
                described(each) | {"before": before.get(each.label), "after": proposal.objectives[each.label]}
                for each in objectives_of(self._plan)
            ],
            "open_seats": proposal.open_seats,
            "vacancies": list(map(_vacancy, proposal.vacancies)),
            "standby_used": len(proposal.used_up),
            "unmended": list(map(self._fault, left)),
            "postponed": [
                {"name": self._name(absence.person), "absence": stored_absence(absence), "until": str(day)}
                for absence, day, _ in postponed
            ],
        }

    def _postponed(self, after: Judged) -> Iterator[tuple[Absence, dt.date, object]]:
        """Each sickness that begins while its person is still at work or away, with the last such day."""
        placed = after.verdict.placed
        for absence in self._sickness:
            for breach in always.during_absence(placed.lines[absence.person], [absence]):
                last = placed.calendar.day_at(max(duty.end for duty in breach.duties) - 1)
                yield absence, placed.calendar.date(last), breach.text

    def _expiry(self, proposal: Proposal) -> str | None:
        """When the first duty that it changes begins, of those that had not when it was asked for."""
        starts = (to_datetime(self._span(row)[0]) for row in (*proposal.removed, *proposal.added))
        first = min((start for start in starts if start > self._job.created_at), default=None)
        return first.isoformat() if first else None

    def _name(self, person: str) -> str:
        line = self._placed.lines.get(person)
        return (line and line.person.name) or person

    def _people(self, proposal: Proposal) -> Iterator[dict[str, Any]]:
        """Those who only lose work come first, since the rest follows from that."""
        removed, added = (self._by_person(rows, proposal) for rows in (proposal.removed, proposal.added))
        for person in sorted(proposal.people, key=lambda person: (person in added, person not in removed)):
            changes = {"removed": removed.get(person, []), "added": added.get(person, [])}
            yield {"id": person, "name": self._name(person), "called": person in proposal.called} | changes

    def _by_person(self, rows: Iterable[Assignment], proposal: Proposal) -> dict[str, list[dict[str, Any]]]:
        found = defaultdict(list)
        for row in sorted(rows, key=self._span):
            found[row.person].append(self._duty(row) | {"pinned": row in proposal.unpinned})
        return dict(found)

    def _span(self, row: Assignment) -> tuple[int, int]:
        if self._placed.why_stray(row):
            midnight = self._placed.calendar.minute(self._placed.calendar.day(row.date))
            return midnight, midnight
        if row.kind.is_leg:
            leg = self._plan.timetable.leg_of(row)
            return leg.departure, leg.arrival
        duty = self._placed.duty_for(row)
        return duty.start, duty.end

    def _duty(self, row: Assignment) -> dict[str, Any]:
        leg = self._plan.timetable.find(row.activity, row.date, row.origin)
        clocks = (leg.origin_clock, leg.destination_clock) if leg else (self._placed.calendar,) * 2
        start, end = (clock.local(at).isoformat() for clock, at in zip(clocks, self._span(row), strict=True))
        destination = leg.flight.destination if leg else ""
        return vars(row) | {"date": str(row.date), "destination": destination, "start": start, "end": end}

    def _fault(self, found: Violation) -> dict[str, Any]:
        words = {"title": asdict(title_of(found.kind)), "message": asdict(found.text)}
        return {"name": self._name(found.person), "date": str(found.date)} | words


def _vacancy(vacancy: Vacancy) -> dict[str, Any]:
    seats = vacancy.seats
    return {
        "date": str(seats.date),
        "shift": seats.shift,
        "role": seats.role,
        "origin": seats.origin,
        "count": vacancy.count,
        "reasons": [asdict(reason.text) for reason in vacancy.reasons[:_MOST_REASONS]],
    }
