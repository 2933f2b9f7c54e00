from argparse import ArgumentParser
from pathlib import Path
from typing import Any

from django.db.models import Q
from django.template.defaultfilters import pluralize

from rosterweb.commands import DataCommand
from rosterweb.rosters.importing import import_plan
from rosterweb.rosters.models import Period, Roster, RosterState
from solver.errors import InputError, Problem
from solver.formats import read_plan, read_roster
from solver.formats.faults import Faults
from solver.formats.source import read_file
from solver.formats.table import read_table
from solver.formats.tables import ROSTER
from solver.plan.model import Assignment, Plan
from solver.plan.placement import Placement
from solver.plan.validate import validate


class Command(DataCommand):
    help = "Store a plan as a period of a unit, or update that period. The last line printed is its id."

    def add_arguments(self, parser: ArgumentParser) -> None:
        parser.add_argument("plan", metavar="PLAN", help="a plan folder or zip")
        parser.add_argument("--unit", metavar="NAME", help="the unit (default: the plan's name)")
        parser.add_argument("--roster", metavar="ROSTER.csv", help="a roster to store as the period's draft")

    def run(self, **options: Any) -> None:
        plan = read_plan(options["plan"], on_ignored=self.warn)
        roster = None if options["roster"] is None else self.roster_for(plan, options["roster"])
        drafts = Roster.objects.filter(state=RosterState.DRAFT).select_related("period")
        revisions = dict(drafts.values_list("pk", "revision"))
        period = import_plan(plan, unit_name=options["unit"], roster=roster)
        self.stdout.write(f"{period.unit}: {period}, {len(plan.people):,} people.")
        if latest := period.current_roster():
            self.stdout.write(f"Its latest roster is {latest}.")
        for draft in drafts.filter(period__unit=period.unit).exclude(period=period):
            if draft.revision != revisions.get(draft.pk):
                self.stdout.write(f"This changes flights of {draft.period}, whose latest roster is {draft}.")
        self.tell_of_broken_rosters(period)
        self.stdout.write(str(period.pk))

    def tell_of_broken_rosters(self, imported: Period) -> None:
        # An earlier period's last trips may end on flights that this one has retimed.
        sharing = Q(flights__in=imported.listed_flights.values("flight"))
        for period in imported.unit.periods.filter(Q(start__gte=imported.start) | sharing).distinct():
            for roster in period.rosters.filter(state=RosterState.PUBLISHED):
                subject = f"The published roster of {period}"
                if not roster.checked:
                    self.stdout.write(f"{subject} can no longer be checked; its page says why.")
                elif count := roster.violations - roster.waived:
                    besides = f", besides {roster.waived:,} waived" if roster.waived else ""
                    self.stdout.write(f"{subject} now has {count:,} violation{pluralize(count)}{besides}.")

    def warn(self, problem: Problem) -> None:
        self.stderr.write(problem.message())

    def roster_for(self, plan: Plan, file: str) -> tuple[Assignment, ...]:
        """A row that names what the plan lacks could not be stored, so it is refused rather than lost."""
        roster = read_roster(file, on_ignored=self.warn)
        validate(plan)
        if strays := dict(Placement(plan, roster).strays):
            numbers = read_table(ROSTER, file, read_file(Path(file)), Faults(None)).numbers
            raise InputError(
                Problem(strays[row], file, number, _column_at_fault(plan, row))
                for number, row in zip(numbers, roster, strict=False)
                if row in strays
            )
        return roster


def _column_at_fault(plan: Plan, row: Assignment) -> str:
    if all(person.id != row.person for person in plan.people):
        return "person"
    return "activity" if row.kind.is_leg or all(shift.id != row.activity for shift in plan.shifts) else "date"
