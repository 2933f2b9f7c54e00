"""The last step: those who are away longest trade the rest of their month with someone of another base."""

from collections import defaultdict
from collections.abc import Callable, Iterator
from dataclasses import replace
from itertools import pairwise
from random import Random
from typing import NamedTuple

from benchmarks.day_by_day.crew import Crew, Ending, Member, Rows
from solver import Kind
from solver.plan.tariff import roster_expenses

_TRIES_EACH = 20


class Stay(NamedTuple):
    member: Member
    airport: str
    start: int
    end: int


class _Remade(NamedTuple):
    given: Rows
    place: str
    free: int
    ending: Ending


def swap_tails(crew: Crew, random: Random, out_of_time: Callable[[], bool]) -> None:
    """A trade is kept if both lines are legal and cost less together."""
    stays: dict[str, list[Stay]] = defaultdict(list)
    for member in crew.members:
        for stay in _stays(member):
            stays[stay.airport].append(stay)
    by_absence = sorted(crew.members, key=lambda member: -member.line.hours_away)
    for member in by_absence[: -(-len(by_absence) // 10)]:
        for _ in range(_TRIES_EACH):
            if out_of_time():
                return
            if away := [stay for stay in _stays(member) if stay.airport != member.person.base]:
                own = random.choice(away)
                if met := [other for other in stays[own.airport] if _meet(own, other)]:
                    _trade(crew, own, random.choice(met))


def _stays(member: Member) -> Iterator[Stay]:
    for before, after in pairwise(member.line.duties):
        airport = before.sectors[-1].leg.flight.destination if before.sectors else member.person.base
        yield Stay(member, airport, before.end, after.start)


def _meet(one: Stay, other: Stay) -> bool:
    together = one.start < other.end and other.start < one.end
    return together and one.member.person.base != other.member.person.base


def _trade(crew: Crew, own: Stay, other: Stay) -> None:
    """`other` may be out of date. The lines then do not connect, and are refused like any illegal ones."""
    cut, members = max(own.start, other.start), (own.member, other.member)
    remade = []
    for member, giver in (members, members[::-1]):
        head = [row for row in member.given if crew.free_after(row) <= cut]
        tail = [replace(row, person=member.person.id) for row in giver.given if crew.free_after(row) > cut]
        if not (line := _remake(crew, member, (*head, *tail))):
            return
        remade.append(line)
    before = roster_expenses(crew.plan, [member.line for member in members]).total
    if roster_expenses(crew.plan, [line.ending.line for line in remade]).total < before:
        for member, line in zip(members, remade, strict=True):
            crew.adopt(member, *line)


def _remake(crew: Crew, member: Member, given: Rows) -> _Remade | None:
    while given and given[-1].kind is Kind.DEADHEAD:
        given = given[:-1]
    if not given:
        return None
    last = given[-1]
    place = crew.plan.timetable.leg_of(last).flight.destination if last.kind.is_leg else member.person.base
    free = crew.free_after(last)
    ending = crew.end(member, given, place, free)
    return _Remade(given, place, free, ending) if ending else None
