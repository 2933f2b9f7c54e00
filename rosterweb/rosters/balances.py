"""The balances that a period carries in: imported ones, and the published rosters since."""

import datetime as dt
from collections import defaultdict
from collections.abc import Mapping

from rosterweb.rosters import models
from rosterweb.rosters.models import OpeningBalance, Period, Roster, RosterState
from rosterweb.workforce.dated import BATCH
from rosterweb.workforce.models import Person
from solver.plan.model import Balance, Plan
from solver.plan.placement import Placement
from solver.rules.fairness.carrying import carried_measures, opening_balances
from solver.rules.fairness.tally import Member, Tally, tally_of


def store_tally(roster: Roster, placed: Placement) -> None:
    members = tally_of(placed).members
    models.Tally.objects.create(roster=roster, members=[vars(member) for member in members])


def store_balances(period: Period, plan: Plan) -> None:
    """Keep those that say something new.

    An exported plan holds what was carried into it. Stored, that would stop following the rosters before it.
    """
    period.opening_balances.all().delete()
    differing = {row.measure for row in set(plan.balances) ^ set(balances_of(period, plan))}
    people = dict(Person.objects.filter(unit=period.unit_id).values_list("code", "pk"))
    rows = [
        OpeningBalance(
            period=period, person_id=people[row.person], measure=row.measure, amount=row.amount, due=row.due
        )
        for row in plan.balances
        if row.measure in differing
    ]
    OpeningBalance.objects.bulk_create(rows, BATCH)


def balances_of(
    period: Period, plan: Plan, assumed: Mapping[dt.date, Tally] | None = None
) -> tuple[Balance, ...]:
    """`assumed` tallies, by their period's first day, count in place of the published ones."""
    stated: dict[dt.date, list[Balance]] = defaultdict(list)
    imported = OpeningBalance.objects.filter(period__unit=period.unit_id, period__start__lte=period.start)
    columns = ("period__start", "person__code", "measure", "amount", "due")
    for start, *row in imported.order_by("pk").values_list(*columns):
        stated[start].append(Balance(*row))
    own = stated.pop(period.start, [])
    restated, people = {row.measure for row in own}, {person.id for person in plan.people}
    own = [row for row in own if row.person in people]
    if not carried_measures(plan) - restated:
        return tuple(own)

    tallies = {**_published_before(period), **(assumed or {})}
    past = (
        event
        for start in sorted({*stated, *tallies})
        for event in (stated.get(start), tallies.get(start))
        if event
    )
    return (*own, *(row for row in opening_balances(plan, past) if row.measure not in restated))


def _published_before(period: Period) -> dict[dt.date, Tally]:
    stored = models.Tally.objects.filter(
        roster__state=RosterState.PUBLISHED,
        roster__period__unit=period.unit_id,
        roster__period__start__lt=period.start,
    )
    rows = stored.values_list("roster__period__start", "roster__period__end", "members")
    return {
        start: Tally((end - start).days + 1, tuple(Member(**member) for member in members))
        for start, end, members in rows
    }
