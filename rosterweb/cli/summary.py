"""Results for a person to read."""

from collections.abc import Mapping
from pathlib import Path

from rich.cells import cell_len

from rosterweb.cli.terminal import Terminal
from solver import Plan, Report, Roster, Solution, Status, why_open
from solver.objectives import Objective, objectives_of
from solver.text import Text

_SEATS_EXPLAINED = 8
_VIOLATIONS_LISTED = 50

_ENDINGS = {
    Status.OPTIMAL: Text("Proven optimal in {seconds:.1f} s.", "已證明為最佳解，耗時 {seconds:.1f} 秒。"),
    Status.TIME_LIMIT: Text(
        "Time ran out after {seconds:.1f} s. This is the best roster found; more time may improve it.",
        "{seconds:.1f} 秒後時間用完。這是目前找到的最佳班表，延長時間可能會更好。",
    ),
    Status.STOPPED: Text(
        "Stopped after {seconds:.1f} s. This is the best roster found until then.",
        "已於 {seconds:.1f} 秒後停止。這是停止前找到的最佳班表。",
    ),
}
_WRITTEN = Text("Roster written to {path} (duties: {count}).", "班表已寫入 {path}（{count} 筆勤務）。")
_NAMED = Text("{title} ({name})", "{title}（{name}）")
_HOURS = Text("{value} h", "{value} 小時")
_BEST = Text("best possible", "已是最佳")
_BOUND = Text("lower bound {value}", "下界 {value}")
_OPEN_SEATS = Text("Open seats: {count}", "缺額：{count}")
_SEAT = Text("  {seat}: {count} open", "  {seat}：缺 {count} 人")
_COMMA = Text(", ", "，")
_VIOLATIONS = Text("Violations: {count}", "違規：{count}")
_LEGAL = Text("No violations.", "沒有違規。")
_VIOLATION = Text("  {where}: {message}", "  {where}：{message}")
_MORE = Text("  and {count} more; --json lists them all", "  另有 {count} 筆；--json 會全部列出")


def figure(value: float) -> str:
    return f"{round(value, 2) + 0:,.2f}".rstrip("0").rstrip(".")


def title_of(objective: Objective) -> Text:
    return _NAMED.format(title=objective.title, name=objective.name) if objective.name else objective.title


def show_check(terminal: Terminal, plan: Plan, roster: Roster, report: Report) -> None:
    _show_objectives(terminal, plan, report, {})
    _show_open_seats(terminal, plan, roster, report)
    _show_violations(terminal, report)


def show_solve(terminal: Terminal, plan: Plan, solution: Solution, seconds: float, out: Path) -> None:
    terminal.print(_ENDINGS[solution.status].format(seconds=seconds), "bold")
    terminal.print()
    _show_objectives(terminal, plan, solution.report, solution.bounds)
    _show_open_seats(terminal, plan, solution.roster, solution.report)
    _show_violations(terminal, solution.report)
    terminal.print(_WRITTEN.format(path=out, count=len(solution.roster)))


def _show_objectives(terminal: Terminal, plan: Plan, report: Report, bounds: Mapping[str, float]) -> None:
    rows = []
    for objective in objectives_of(plan):
        value, bound = report.objectives[objective.label], bounds.get(objective.label)
        remark: Text | str = ""
        if bound is not None:
            proven = bound >= value - 1e-6
            remark = _BEST if proven else _BOUND.format(value=_with_unit(bound, objective, plan))
        cells = (title_of(objective), _with_unit(value, objective, plan), remark)
        rows.append([terminal.spell(cell) for cell in cells])
    titles, values = (max(cell_len(row[column]) for row in rows) for column in (0, 1))
    for title, shown, note in rows:
        gap = " " * (titles - cell_len(title) + values - cell_len(shown))
        terminal.print(f"  {title}  {gap}{shown}  {note}".rstrip())
    terminal.print()


def _with_unit(value: float, objective: Objective, plan: Plan) -> Text | str:
    if objective.unit == "hours":
        return _HOURS.format(value=figure(value))
    return f"{figure(value)} {plan.currency if objective.unit == 'money' else ''}".rstrip()


def _show_open_seats(terminal: Terminal, plan: Plan, roster: Roster, report: Report) -> None:
    short = [cover for cover in report.cover if cover.open]
    if not short:
        return
    terminal.print(_OPEN_SEATS.format(count=sum(cover.open for cover in short)), "bold yellow")
    for cover in short[:_SEATS_EXPLAINED]:
        seats = cover.seats
        terminal.print(
            _SEAT.format(seat=f"{seats.date} {seats.shift} {seats.role}".rstrip(), count=cover.open)
        )
        reasons = (reason.message(terminal.language) for reason in why_open(plan, roster, seats))
        terminal.print("      " + terminal.spell(_COMMA).join(reasons), "dim")
    if len(short) > _SEATS_EXPLAINED:
        terminal.print(_MORE.format(count=sum(cover.open for cover in short[_SEATS_EXPLAINED:])))
    terminal.print()


def _show_violations(terminal: Terminal, report: Report) -> None:
    violations = report.violations
    if not violations:
        terminal.print(_LEGAL, "green")
        return
    terminal.print(_VIOLATIONS.format(count=len(violations)), "bold red")
    for violation in violations[:_VIOLATIONS_LISTED]:
        dates = "..".join(map(str, dict.fromkeys((violation.date, violation.last_date))))
        where = " ".join(filter(None, (dates, violation.person, violation.rule)))
        line = _VIOLATION.format(where=where, message=violation.text)
        terminal.print(_NAMED.format(title=line, name=violation.citation) if violation.citation else line)
    if len(violations) > _VIOLATIONS_LISTED:
        terminal.print(_MORE.format(count=len(violations) - _VIOLATIONS_LISTED))
