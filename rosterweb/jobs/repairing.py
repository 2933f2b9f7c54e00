"""The job that looks for ways out of a disruption.

It runs in the runner's own process, where the roster's verdict is usually at hand: a subprocess would
spend longer checking an airline's month afresh than the search takes.

Its parameters are `since`, the `tolerated` violations by key, the seats that were `open_before` and may stay
so, the figures from `before` the disruption, and the absences reported as `sickness`.
"""

import datetime as dt
import threading
from dataclasses import replace
from functools import partial
from typing import Any

import solver
from rosterweb.jobs.heartbeat import Heartbeat
from rosterweb.jobs.models import Job, JobState
from rosterweb.jobs.proposals import Recorder, lines_with
from rosterweb.rosters.duties import read_duties
from rosterweb.rosters.judged import Judged, recall
from rosterweb.rosters.later import later_periods
from rosterweb.rosters.models import Period, Roster, RosterState
from rosterweb.rosters.review import with_waivers
from rosterweb.rosters.snapshot import holds_of
from rosterweb.rosters.timetable import without_seats_filled_later
from solver.explain.obstacles import worsened
from solver.plan import model
from solver.plan.duties import SeatKey
from solver.solution import Progress
from solver.text import Text

_NO_ROSTER = Text("The period no longer has a roster to repair.", "此期間已沒有可調整的班表。")


def run_repair(job: Job, shutdown: threading.Event) -> None:
    row, period, asked = Job.objects.filter(pk=job.pk).running(), job.period, job.parameters
    if (roster := period.current_roster()) is None:
        return row.fail(_NO_ROSTER)

    def record(headway: solver.Headway) -> None:
        heartbeat.record(
            Progress(headway.seconds, {"open_seats": headway.open_seats, "people": headway.people}, ())
        )

    with Heartbeat(job, shutdown) as heartbeat:
        judged, keys = _judged_as_a_draft(roster), set(asked["tolerated"])
        findings = with_waivers(roster, judged).findings
        tolerated = [finding.violation for finding in findings if finding.waiver or finding.key in keys]
        found = solver.repair(
            replace(judged.plan, pins=tuple(duty.row for duty in read_duties(period.pins.all()))),
            judged.verdict,
            dt.datetime.fromisoformat(asked["since"]),
            asked["time_limit"],
            keep=holds_of(period),
            seats=_seats_to_fill(period, judged, asked["open_before"]),
            tolerated=tolerated,
            veto=partial(_breaks_later, period, judged) if judged.later else None,
            on_progress=record,
            stop=heartbeat.stop,
        )
        stored = Recorder(job, judged, found).stored() | {"revision": roster.revision}
    state = JobState.CANCELLED if heartbeat.should_stop() else JobState.DONE
    row.end(state, roster=roster, repair=stored, progress=heartbeat.samples)


def _judged_as_a_draft(roster: Roster) -> Judged:
    """A published version answers for no later period, but the draft that a repair opens will."""
    judged = recall(roster)
    if roster.state == RosterState.DRAFT:
        return judged
    return replace(judged, later=tuple(later_periods(roster, judged.plan, judged.duties)))


def _seats_to_fill(period: Period, judged: Judged, open_before: dict[str, Any]) -> set[SeatKey]:
    short = [c for c in judged.verdict.placed.cover if c.missing or c.seats.over_cost is not None]
    short = [cover for cover in short if not 0 < open_before.get(seat_name(cover.seats.key), 0) >= cover.open]
    if not any(cover.seats.origin for cover in short):
        return {cover.seats.key for cover in short}
    ours = without_seats_filled_later(judged.plan, period).timetable
    theirs = {
        leg.key
        for leg, whole in zip(ours.legs, judged.plan.timetable.legs, strict=True)
        if leg.flight.crew != whole.flight.crew
    }
    return {c.seats.key for c in short if (c.seats.shift, c.seats.date, c.seats.origin) not in theirs}


def seat_name(key: SeatKey) -> str:
    return repr(tuple(map(str, key)))


def _breaks_later(
    period: Period, judged: Judged, person: str, removed: model.Roster, added: model.Roster
) -> bool:
    lines = lines_with(period, judged, removed, added)
    for before in judged.later:
        after = before.after(judged.plan, lines)
        standing, caused = ((found for _, found in each.on_lines.get(person, ())) for each in (before, after))
        if any(worsened(standing, caused)):
            return True
    return False
