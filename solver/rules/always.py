"""What every line must satisfy, whatever the plan's rules."""

from collections.abc import Iterable, Iterator, Sequence

from solver.plan.duties import Duty, Line, needs_of
from solver.plan.model import Absence, Certification
from solver.plan.time import Calendar
from solver.rules.base import Breach, after_each
from solver.text import Text

TITLES = {
    "always": Text("Overlap or absence", "勤務重疊或請假"),
    "qualification": Text("Not qualified", "資格不符"),
    "overfilled": Text("Too many people", "人數超額"),
    "squad": Text("Incomplete squad", "小組不完整"),
    "unknown": Text("Not in the plan", "計畫中查無此項"),
}

_OVERLAP = Text("{after} starts before {before} ends", "{before} 尚未結束，{after} 就已開始")
_ABSENT = Text(
    "on duty ({duties}) while absent from {first} to {last}", "{duties} 與 {first} 至 {last} 的請假重疊"
)
_UNQUALIFIED = Text(
    "{duty} needs {lacking}, which is not held throughout", "{duty} 須全程具備 {lacking} 資格"
)


def overlaps(line: Line) -> Iterator[Breach]:
    for before, after in after_each(line):
        if after.start < before.end:
            yield Breach(_OVERLAP.format(before=before.activity, after=after.activity), (before, after))


def during_absence(line: Line, absences: Iterable[Absence]) -> Iterator[Breach]:
    calendar = line.calendar
    for absence in absences:
        away = range(calendar.day(absence.first_day), calendar.day(absence.last_day) + 1)
        touched = {duty: _days_touched(duty, calendar) for duty in line.in_period}
        if duties := [d for d, days in touched.items() if days.start < away.stop and away.start < days.stop]:
            names = ", ".join(duty.activity for duty in duties)
            yield Breach(_ABSENT.format(duties=names, first=absence.first_day, last=absence.last_day), duties)


def lacking(line: Line, duty: Duty, role: str, certifications: Sequence[Certification]) -> list[str]:
    """The role's qualifications that the person does not hold on every day that the duty touches."""

    def certified(qualification: str, day: int) -> bool:
        date = line.calendar.date(day)
        return any(
            held.qualification == qualification
            and (held.valid_from or date) <= date <= (held.valid_until or date)
            for held in certifications
        )

    needed = needs_of(role) - line.person.qualifications - {line.person.rank}
    return sorted(
        q for q in needed if not all(certified(q, day) for day in _days_touched(duty, line.calendar))
    )


def unqualified(
    line: Line, duty: Duty, role: str, certifications: Sequence[Certification]
) -> Iterator[Breach]:
    for missing in lacking(line, duty, role, certifications):
        yield Breach(_UNQUALIFIED.format(duty=duty.activity, lacking=missing), (duty,))


def _days_touched(duty: Duty, calendar: Calendar) -> range:
    """By the clock: a duty that ends at midnight does not touch the next day."""
    return range(duty.day, max(duty.day, calendar.day_at(duty.end - 1)) + 1)
