"""The best roster of a tiny plan, found by trying them all with the checker as the only judge."""

from dataclasses import replace
from itertools import combinations, product

from solver import Kind, check
from solver.check import check_line
from solver.plan.placement import Placement
from tests.solver.random_plans import counts_standby, possible_rows


def subsets(items):
    return (chosen for size in range(len(items) + 1) for chosen in combinations(items, size))


def legal_lines(plan, person, rows):
    placed = Placement(plan, [])
    history = placed.lines[person.id].rows
    pins = tuple(row for row in plan.pins if row.person == person.id)
    free = [row for row in rows if row.person == person.id and row not in pins]
    lines = (pins + chosen for chosen in subsets(free))
    return [line for line in lines if not any(check_line(placed, placed.line_of(person, history + line)))]


def labellings(plan, roster):
    """Each way to choose who, of the people on a seat, are the standby beyond its count."""
    if not counts_standby(plan):
        return [roster]
    placed, choices = Placement(plan, roster), []
    for rows in placed.seated.values():
        free = [row for row in rows if row not in plan.pins]
        choices.append(
            combinations(free, min(len(free), max(0, len(rows) - placed.seats_for(rows[0]).count)))
        )
    chosen = ({row for rows in choice for row in rows} for choice in product(*choices))
    return [[replace(row, kind=Kind.STANDBY) if row in spare else row for row in roster] for spare in chosen]


def best_objectives(plan, rows=None, most_rosters=3000):
    """The lowest objectives of any legal roster; None if there is none, or too many to try."""
    rows = rows or possible_rows(plan)
    if len(rows) > 9 * len(plan.people):
        return None
    lines = [legal_lines(plan, person, rows) for person in plan.people]
    count = 1
    for own in lines:
        count *= len(own)
    if count > most_rosters:
        return None
    rosters = ([row for line in chosen for row in line] for chosen in product(*lines))
    reports = (check(plan, roster) for unlabelled in rosters for roster in labellings(plan, unlabelled))
    return min((tuple(report.objectives.values()) for report in reports if report.legal), default=None)
