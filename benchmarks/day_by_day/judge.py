"""Whether a line may be worked, by the checker's own rules."""

from collections.abc import Iterable

from solver import Assignment, Person
from solver.plan.duties import Duty, Line
from solver.plan.legs import Leg
from solver.plan.placement import Placement
from solver.rules import DutyTable, LineRule, MinConsecutiveDays, MinHours, MinShifts, always

# A line that is still being built falls short of these.
_MINIMUMS = (MinHours, MinShifts, MinConsecutiveDays)


class Judge:
    """`placed` holds the plan's pins, and so the seats of each leg when it is flown alone."""

    def __init__(self, placed: Placement) -> None:
        self._placed = placed
        self._rules = {
            person: [
                rule
                for rule in rules
                if isinstance(rule, LineRule) and rule.is_hard and not isinstance(rule, _MINIMUMS)
            ]
            for person, rules in placed.rules_of.items()
        }
        self._tables = [rule for rule in placed.plan.rules if isinstance(rule, DutyTable) and rule.is_hard]

    def line(self, person: Person, rows: Iterable[Assignment]) -> Line:
        return self._placed.line_of(person, rows)

    def keeps_rules(self, line: Line) -> bool:
        """Wherever it ends."""
        rules = self._rules[line.person.id]
        for index, rule in enumerate(rules):
            if any(rule.check(line)):
                # What refused someone last time is the likeliest to refuse them again.
                rules.insert(0, rules.pop(index))
                return False
        return True

    def is_legal(self, line: Line) -> bool:
        placed, person = self._placed, line.person.id
        return not (
            any(always.breaches(line, placed.plan.flying, placed.absences[person]))
            or any(always.unqualified(line, placed.certifications[person]))
            or not self.keeps_rules(line)
            or any(map(self.adds_seats, line.judged))
        )

    def adds_seats(self, duty: Duty) -> bool:
        """Whether it is so long that its legs would need more crew than they do alone."""
        for table in self._tables if len(duty.sectors) > 1 else ():
            rows = (row for row in table.rows if row.applies_to(duty) and not row.overruns(duty))
            crew = min((row.crew for row in rows), default=0)
            legs = (sector.leg for sector in duty.sectors if sector.operated and table.counts(sector.role))
            if any(crew > self._crew(table, leg) for leg in legs):
                return True
        return False

    def _crew(self, table: DutyTable, leg: Leg) -> int:
        roles = filter(table.counts, {*dict(leg.flight.crew), *(table.relief or ())})
        seats = (
            self._placed.seats.get((leg.date, leg.flight.number, role, leg.flight.origin)) for role in roles
        )
        return sum(each.count for each in seats if each)
