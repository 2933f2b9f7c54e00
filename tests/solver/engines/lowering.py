"""Rosters as the engines see them."""

from solver.engines.instance import Instance, picks_of
from solver.engines.score import Scorer
from solver.objectives import objectives_of


def instance_of(plan):
    return Instance(plan, objectives_of(plan))


def engine_score(instance, roster):
    """The breach of minimums, then each objective; None for a roster that no engine may return."""
    people = [person.id for person in instance.plan.people]
    slots = {}
    for index, slot in enumerate(instance.slots):
        duty = instance.tasks.duties[slot.task]
        slots[duty.activity, instance.tasks.calendar.date(duty.day), slot.role] = index
    picks = [(people.index(row.person), slots[row.activity, row.date, row.role], 0) for row in roster]
    if not all(instance.allowed[person, slot] for person, slot, _ in picks):
        return None
    return Scorer(instance).score(picks_of(picks))


def engines_accept(plan, roster):
    score = engine_score(instance_of(plan), roster)
    return score is not None and score[0] == 0
