"""Results for a person to read."""

from collections.abc import Mapping, Sequence
from pathlib import Path

from rosterweb.cli.figures import amount, figure, percentage
from rosterweb.cli.flying import show_expenses, show_hours
from rosterweb.cli.shortfall import Shortfall, show_open_seats, span
from rosterweb.cli.terminal import Terminal
from solver import Plan, Report, Solution, Status, Violation, rules
from solver.explain.gaps import gap
from solver.objectives import Objective, objectives_of
from solver.text import Text

_VIOLATIONS_LISTED = 50
_SOFT_BREACHES_LISTED = 8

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
_LEGS_WRITTEN = Text(
    "Roster written to {path} (legs and shifts: {count}).", "班表已寫入 {path}（航段與班別共 {count} 筆）。"
)
_NAMED = Text("{title} ({name})", "{title}（{name}）")
_BEST = Text("proven optimal", "已證明為最佳")
_BOUND = Text("lower bound {value}", "下界 {value}")
_GAP = Text("lower bound {value}, gap {percent} %", "下界 {value}，差距 {percent}%")
_SHARED = Text(
    "{title}: {least} to {most} each; "
    "furthest from a fair share are {behind} ({under}) and {ahead} (+{over})",
    "{title}：每人 {least} 至 {most}；與應分擔量相差最多的是 {behind}（{under}）與 {ahead}（+{over}）",
)
_EVEN = Text("{title}: everyone has a fair share", "{title}：每人都恰為應分擔量")
_CARRIED = Text("{line}, earlier periods included", "{line}（含先前期間）")
_SOFT_BREACHES = Text(
    "Breaches of soft rules: {count}, costing {cost}", "未達軟性規則：{count} 項，罰分共 {cost}"
)
_COSTING = Text("{line}; cost {cost}", "{line}；罰分 {cost}")
_VIOLATIONS = Text("Violations: {count}", "違規：{count}")
_LEGAL = Text("No violations.", "沒有違規。")
_VIOLATION = Text("  {where}, {rule}: {message}", "  {where}，{rule}：{message}")
_MORE = Text("  and {count} more; --json lists them all", "  另有 {count} 筆；--json 會全部列出")


def title_of(objective: Objective) -> Text:
    return (
        _NAMED.format(title=objective.heading, name=objective.name) if objective.name else objective.heading
    )


def show_check(terminal: Terminal, plan: Plan, report: Report, shortfall: Shortfall) -> None:
    _show_objectives(terminal, plan, report, {})
    _show_flying(terminal, plan, report)
    _show_fairness(terminal, report)
    show_open_seats(terminal, shortfall, solved=False)
    _show_soft_breaches(terminal, report)
    show_violations(terminal, report.violations)


def show_solve(
    terminal: Terminal, plan: Plan, solution: Solution, shortfall: Shortfall, seconds: float, out: Path
) -> None:
    terminal.print(_ENDINGS[solution.status].format(seconds=seconds), "bold")
    terminal.print()
    _show_objectives(terminal, plan, solution.report, solution.bounds)
    _show_flying(terminal, plan, solution.report)
    _show_fairness(terminal, solution.report)
    show_open_seats(terminal, shortfall, solved=True)
    _show_soft_breaches(terminal, solution.report)
    show_violations(terminal, solution.report.violations)
    terminal.print((_LEGS_WRITTEN if plan.flights else _WRITTEN).format(path=out, count=len(solution.roster)))


def _show_objectives(terminal: Terminal, plan: Plan, report: Report, bounds: Mapping[str, float]) -> None:
    rows = []
    for objective in objectives_of(plan):
        value, bound = report.objectives[objective.label], bounds.get(objective.label)
        remark: Text | str = ""
        if bound is not None:
            least = amount(bound, objective.unit, plan.currency)
            if (share := gap(value, bound)) is None:
                remark = _BOUND.format(value=least)
            else:
                remark = _GAP.format(value=least, percent=percentage(share)) if share else _BEST
        rows.append((title_of(objective), amount(value, objective.unit, plan.currency), remark))
    terminal.print_table(rows, "<><")
    terminal.print()


def _show_flying(terminal: Terminal, plan: Plan, report: Report) -> None:
    if plan.flights:
        show_expenses(terminal, plan, report)
        show_hours(terminal, plan, report)


def _show_fairness(terminal: Terminal, report: Report) -> None:
    lines = []
    for shares in (shares for shares in report.fairness if shares.people):
        amounts = [share.amount for share in shares.people.values()]
        balances = {person: share.balance for person, share in shares.people.items()}
        behind, ahead = (pick(balances, key=balances.__getitem__) for pick in (min, max))
        over = amount(balances[ahead], shares.unit)
        line = (_EVEN if over == amount(0, shares.unit) else _SHARED).format(
            title=shares.title,
            least=amount(min(amounts), shares.unit),
            most=amount(max(amounts), shares.unit),
            behind=behind,
            under=amount(balances[behind], shares.unit),
            ahead=ahead,
            over=over,
        )
        lines.append(_CARRIED.format(line=line) if shares.carries else line)
    for line in dict.fromkeys(lines):
        terminal.print(line)
    if lines:
        terminal.print()


def _show_soft_breaches(terminal: Terminal, report: Report) -> None:
    if breaches := sorted(report.soft_breaches, key=lambda breach: -breach.cost):
        cost = figure(sum(breach.cost for breach in breaches))
        terminal.print(_SOFT_BREACHES.format(count=len(breaches), cost=cost), "bold")
        _list_breaches(terminal, breaches, _SOFT_BREACHES_LISTED)
        terminal.print()


def show_violations(terminal: Terminal, violations: Sequence[Violation]) -> None:
    if violations:
        terminal.print(_VIOLATIONS.format(count=len(violations)), "bold red")
        _list_breaches(terminal, violations, _VIOLATIONS_LISTED)
    else:
        terminal.print(_LEGAL, "green")


def _list_breaches(terminal: Terminal, breaches: Sequence[Violation], most: int) -> None:
    for breach in breaches[:most]:
        where = f"{span(breach.date, breach.last_date)} {breach.person}".rstrip()
        title = rules.title_of(breach.kind)
        rule = title if breach.rule == breach.kind else _NAMED.format(title=title, name=breach.rule)
        line = _VIOLATION.format(where=where, rule=rule, message=breach.text)
        line = _NAMED.format(title=line, name=breach.citation) if breach.citation else line
        terminal.print(_COSTING.format(line=line, cost=figure(breach.cost)) if breach.cost else line)
    if len(breaches) > most:
        terminal.print(_MORE.format(count=len(breaches) - most))
