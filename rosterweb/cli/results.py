"""Results as JSON. Scripts rely on these keys: add to them, and never rename one."""

from rosterweb.cli.shortfall import Shortfall
from solver import (
    Advice,
    Assignment,
    Cover,
    Proposal,
    Reason,
    Repair,
    Report,
    Seats,
    Shortage,
    Solution,
    Violation,
)
from solver.explain.gaps import gap
from solver.text import Language


def of_report(report: Report, shortfall: Shortfall, language: Language) -> dict[str, object]:
    return {
        "violations": [_violation(violation, language) for violation in report.violations],
        "soft_breaches": [_violation(b, language) | {"cost": b.cost} for b in report.soft_breaches],
        "objectives": report.objectives,
        "expenses": vars(report.expenses) | {"total": round(report.expenses.total, 6)},
        "totals": {person: vars(totals) for person, totals in report.totals.items()},
        "fairness": [
            {
                "name": shares.name,
                "measure": shares.measure,
                "people": {person: vars(share) for person, share in shares.people.items()},
            }
            for shares in report.fairness
        ],
        "open_seats": [_open_seat(cover, shortfall, language) for cover in shortfall.covers],
        "least_open": shortfall.least_open,
        "shortages": [_shortage(shortage, language) for shortage in shortfall.shortages],
    }


def of_solution(
    solution: Solution, shortfall: Shortfall, seconds: float, language: Language
) -> dict[str, object]:
    values = solution.report.objectives
    return {
        "status": solution.status,
        "seconds": round(seconds, 2),
        "bounds": solution.bounds,
        "gaps": {name: gap(values[name], bound) for name, bound in solution.bounds.items()},
        **of_report(solution.report, shortfall, language),
    }


def of_advice(advice: Advice, language: Language) -> dict[str, object]:
    return {
        "open_seats": advice.open_seats,
        "least_open": advice.least_open,
        "trials": [
            {
                "message": trial.message(language),
                "added": [{"rank": p.rank, "qualifications": sorted(p.qualifications)} for p in trial.added],
                "rule": trial.rule,
                "open_seats": trial.open_seats,
                "helps": trial.helps,
                "least_open": trial.least_open,
                "might_do": trial.might_do and trial.might_do.say(language),
            }
            for trial in advice.trials
        ],
    }


def of_repair(repair: Repair, seconds: float, language: Language) -> dict[str, object]:
    best, *others = (_proposal(proposal, language) for proposal in repair.proposals)
    return {
        "finished": repair.finished,
        "seconds": round(seconds, 2),
        "before": {"objectives": repair.objectives, "cost": repair.cost},
        **best,
        "alternatives": others,
    }


def _proposal(proposal: Proposal, language: Language) -> dict[str, object]:
    return {
        "people": proposal.people,
        "called": proposal.called,
        "removed": list(map(_row, proposal.removed)),
        "added": list(map(_row, proposal.added)),
        "unpinned": list(map(_row, proposal.unpinned)),
        "used_up": list(map(_row, proposal.used_up)),
        "objectives": proposal.objectives,
        "cost": proposal.cost,
        "open_seats": [
            _seat(vacancy.seats)
            | {
                "open": vacancy.count,
                "reasons": [_reason(each, language) for each in vacancy.reasons] or None,
            }
            for vacancy in proposal.vacancies
        ],
        "violations": [_violation(violation, language) for violation in proposal.violations],
    }


def _row(row: Assignment) -> dict[str, object]:
    return vars(row) | {"date": row.date.isoformat()}


def _seat(seats: Seats) -> dict[str, object]:
    return {"date": seats.date.isoformat(), "shift": seats.shift, "origin": seats.origin, "role": seats.role}


def _reason(reason: Reason, language: Language) -> dict[str, object]:
    return {
        "kind": reason.kind,
        "rule": reason.rule,
        "place": reason.place,
        "message": reason.message(language),
        "people": reason.people,
    }


def _open_seat(cover: Cover, shortfall: Shortfall, language: Language) -> dict[str, object]:
    reasons = [_reason(reason, language) for reason in shortfall.reasons.get(cover, ())]
    return {
        **_seat(cover.seats),
        "open": cover.open,
        "shortages": shortfall.proofs_of(cover),
        "reasons": reasons if cover in shortfall.reasons else None,
    }


def _shortage(shortage: Shortage, language: Language) -> dict[str, object]:
    return {
        "date": shortage.date.isoformat(),
        "last_date": shortage.last_date.isoformat(),
        "roles": shortage.roles,
        "rules": shortage.rules,
        "unit": shortage.unit,
        "needed": shortage.needed,
        "available": shortage.available,
        "open": shortage.open,
        "message": shortage.message(language),
    }


def _violation(violation: Violation, language: Language) -> dict[str, object]:
    return {
        "rule": violation.rule,
        "kind": violation.kind,
        "person": violation.person,
        "date": violation.date.isoformat(),
        "last_date": violation.last_date.isoformat(),
        "message": violation.message(language),
        "actual": violation.actual,
        "limit": violation.limit,
        "citation": violation.citation,
        "duties": [
            {
                "person": row.person,
                "activity": row.activity,
                "date": row.date.isoformat(),
                "origin": row.origin,
            }
            for row in violation.rows
        ],
    }
