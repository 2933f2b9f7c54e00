"""What a roster of flights costs and how much it has people fly, for a person to read."""

from collections import defaultdict
from statistics import fmean

from rosterweb.cli.figures import figure
from rosterweb.cli.terminal import Terminal
from solver import Plan, Report, Totals
from solver.plan.time import HOUR
from solver.rules.fairness.measures import MEASURES
from solver.text import Text

_BREAKDOWN = Text("Cost breakdown", "成本明細")
_EXPENSES = {
    "wages": Text("Wages", "薪資"),
    "flight_pay": Text("Flight pay", "飛行加給"),
    "per_diem": Text("Per diem", "日支費"),
    "hotels": Text("Hotels", "住宿"),
    "deadheads": Text("Deadheads", "調派"),
}
_TOTAL = Text("Total", "合計")
_PERCENT = Text("{value:.1f} %", "{value:.1f}%")
_HOURS = Text("Hours for each person", "每人時數")
_COLUMNS = (Text("least", "最少"), Text("mean", "平均"), Text("most", "最多"), Text("in all", "總計"))
_AT_BASE = Text("  {base} (people: {count})", "  {base}（{count} 人）")


def show_expenses(terminal: Terminal, plan: Plan, report: Report) -> None:
    if not (total := report.expenses.total):
        return
    terminal.print(_BREAKDOWN, "bold")
    rows = [
        (_EXPENSES[item], _money(spent, plan), _PERCENT.format(value=100 * spent / total))
        for item, spent in vars(report.expenses).items()
        if spent
    ]
    terminal.print_table([*rows, (_TOTAL, _money(total, plan), "")], "<>>")
    terminal.print()


def show_hours(terminal: Terminal, plan: Plan, report: Report) -> None:
    """Flight hours are also given by base, since each base shares out its own flying."""
    everyone = list(report.totals.values())
    bases: dict[str, list[Totals]] = defaultdict(list)
    for person in plan.people:
        bases[person.base].append(report.totals[person.id])
    by_base = [
        _row(_AT_BASE.format(base=base, count=figure(len(crew))), [totals.block_hours for totals in crew])
        for base, crew in sorted(bases.items())
    ]
    rows = [
        ("", *_COLUMNS),
        _row(MEASURES["block"].title, [totals.block_hours for totals in everyone]),
        *(by_base if len(bases) > 1 else ()),
        _row(MEASURES["credit"].title, [totals.hours for totals in everyone]),
        _row(MEASURES["duty"].title, [totals.duty_hours for totals in everyone]),
        _row(MEASURES["away"].title, [totals.hours_away for totals in everyone]),
    ]
    terminal.print(_HOURS, "bold")
    terminal.print_table(rows, "<>>>>")
    terminal.print()


def _money(value: float, plan: Plan) -> str:
    return f"{value:,.2f} {plan.currency}".rstrip()


def _row(title: Text, hours: list[float]) -> tuple[Text | str, ...]:
    minutes = (round(value * HOUR) for value in (min(hours), fmean(hours), max(hours), sum(hours)))
    return title, *(f"{count // HOUR:,}:{count % HOUR:02}" for count in minutes)
