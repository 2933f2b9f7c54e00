"""Results as JSON. Scripts rely on these keys: add to them, and never rename one."""

from solver import Report, Solution, Violation
from solver.text import Language


def of_report(report: Report, language: Language) -> dict[str, object]:
    return {
        "violations": [_violation(violation, language) for violation in report.violations],
        "objectives": report.objectives,
        "open_seats": [
            {
                "date": cover.seats.date.isoformat(),
                "shift": cover.seats.shift,
                "role": cover.seats.role,
                "open": cover.open,
            }
            for cover in report.cover
            if cover.open
        ],
    }


def of_solution(solution: Solution, seconds: float, language: Language) -> dict[str, object]:
    return {
        "status": solution.status,
        "seconds": round(seconds, 2),
        "bounds": solution.bounds,
        **of_report(solution.report, language),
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
            {"person": row.person, "activity": row.activity, "date": row.date.isoformat()}
            for row in violation.rows
        ],
    }
