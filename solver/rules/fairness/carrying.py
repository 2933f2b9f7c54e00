"""The balances with which a period opens, from the periods before it."""

from collections.abc import Iterable, Sequence

from solver.plan.model import Balance, Measure, Plan
from solver.rules.fairness.parameters import sharings_of
from solver.rules.fairness.sharing import Sharing
from solver.rules.fairness.tally import Tally

_DIGITS = 4


def carried_measures(plan: Plan) -> set[Measure]:
    return {sharing.measure for _, sharing in sharings_of(plan) if sharing.carry}


def opening_balances(plan: Plan, past: Iterable[Tally | Sequence[Balance]]) -> list[Balance]:
    """For the measures that the plan carries and its people. `past` is in order of time.

    It holds worked periods, and balances as stated at some time, which replace all that came before in
    their measure. What was due in a period follows the options of the plan's first sharing that carries
    the measure for that person, with the contracts, leave and groups of the time.
    """
    sharings = [sharing for _, sharing in sharings_of(plan) if sharing.carry]
    ledgers: dict[Measure, dict[str, Balance]] = {sharing.measure: {} for sharing in sharings}
    for event in past:
        for measure, ledger in ledgers.items():
            if isinstance(event, Tally):
                closed = [_closed(plan, s, event, ledger) for s in sharings if s.measure == measure]
                ledger.update((row.person, row) for rows in reversed(closed) for row in rows)
            elif stated := {row.person: row for row in event if row.measure == measure}:
                ledgers[measure] = stated
    rows = (ledger[p.id] for ledger in ledgers.values() for p in plan.people if p.id in ledger)
    return [Balance(r.person, r.measure, round(r.amount, _DIGITS), round(r.due, _DIGITS)) for r in rows]


def _closed(plan: Plan, sharing: Sharing, tally: Tally, opening: dict[str, Balance]) -> list[Balance]:
    bound = {plan.people[number].id for number in sharing.people}
    members = [member for member in tally.members if member.id in bound]
    amounts = {member.id: member.amounts[sharing.measure] for member in members}
    return [
        Balance(person, sharing.measure, so_far := share.earlier + share.amount, so_far - share.balance)
        for group in sharing.settle(members, tally.days, amounts, opening).values()
        for person, share in group.items()
    ]
