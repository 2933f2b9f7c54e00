"""What a draft would break in later periods that are already published, as their history."""

from collections.abc import Iterator, Mapping, Sequence
from dataclasses import dataclass, replace

from rosterweb.rosters.duties import TimedDuty, by_person, legs_named, read_duties
from rosterweb.rosters.history import duties_before, reach_of, with_history
from rosterweb.rosters.keys import Keyed, keyed
from rosterweb.rosters.models import Roster, RosterState
from rosterweb.rosters.snapshot import plan_of
from solver.check import Verdict, check_line
from solver.plan.model import Plan
from solver.plan.placement import Placement

Duties = Mapping[str, Sequence[TimedDuty]]


@dataclass(frozen=True)
class Later:
    """One such period. `history` is what it has from elsewhere than the draft, and `known` the keys of the
    violations that it has anyway. What the draft adds is in `on_lines`, by person, and `across_lines`.
    """

    plan: Plan
    published: Duties
    history: Duties
    known: frozenset[str]
    on_lines: Mapping[str, Sequence[Keyed]]
    across_lines: Sequence[Keyed]

    @property
    def caused(self) -> list[Keyed]:
        return [*(found for own in self.on_lines.values() for found in own), *self.across_lines]

    def after(self, earlier: Plan, duties: Duties) -> "Later":
        """With these as some people's duties in the draft, whose plan is `earlier`.

        Only their lines are judged again. What lies across lines waits for the next whole review.
        """
        people = tuple(person for person in self.plan.people if person.id in duties)
        past = [duty for p in people for duty in (*self.history.get(p.id, ()), *duties[p.id])]
        rows = [duty.row for person in people for duty in self.published.get(person.id, ())]
        legs = (
            self.plan.timetable.find(*key) or earlier.timetable.find(*key)
            for key in legs_named([*rows, *(duty.row for duty in past)])
        )
        flights = {leg.key: leg.flight for leg in legs if leg}
        past = [duty for duty in past if legs_named([duty.row]) <= flights.keys()]
        airports = {port.code: port for port in (*earlier.airports, *self.plan.airports)}
        theirs = replace(
            self.plan,
            people=people,
            demand=(),
            airports=tuple(airports.values()),
            flights=tuple(flights.values()),
        )
        placed = Placement(with_history(theirs, past), rows)
        found = {
            person: _unknown(self.known, keyed(placed.plan, check_line(placed, line)))
            for person, line in placed.lines.items()
        }
        return replace(self, on_lines={p: own for p, own in {**self.on_lines, **found}.items() if own})


def later_periods(draft: Roster, plan: Plan, duties: Duties) -> Iterator[Later]:
    following = Roster.objects.filter(
        period__unit=draft.period.unit_id, state=RosterState.PUBLISHED, period__start__gt=plan.start
    )
    for later in following.order_by("period__start").select_related("period__unit"):
        as_it_is = plan_of(later.period)
        if later.period.start - reach_of(as_it_is) > draft.period.end:
            break
        published = read_duties(later.assignments.all())
        rows = [duty.row for duty in published]
        known = frozenset(key for key, _ in keyed(as_it_is, Verdict.of(as_it_is, rows).violations))
        would_be = plan_of(later.period, assuming=draft)
        verdict = Verdict.of(would_be, rows)
        drafted = {duty.row for own in duties.values() for duty in own}
        history = (duty for duty in duties_before(later.period, would_be, draft) if duty.row not in drafted)
        on_lines = {
            person: _unknown(known, keyed(would_be, violations))
            for person, line in verdict.placed.lines.items()
            if (violations := verdict.on_line(line).violations)
        }
        across = _unknown(known, keyed(would_be, verdict.across_lines))
        yield Later(would_be, by_person(published), by_person(history), known, on_lines, across)


def _unknown(known: frozenset[str], found: list[Keyed]) -> list[Keyed]:
    return [(key, violation) for key, violation in found if key not in known]
