"""A repair for a person to read."""

from collections import defaultdict
from pathlib import Path

from rosterweb.cli.figures import amount
from rosterweb.cli.shortfall import OPEN_SEATS, SEATS_LISTED, seat_line, show_reasons
from rosterweb.cli.summary import show_violations, title_of
from rosterweb.cli.terminal import Terminal
from solver import Assignment, Kind, Plan, Proposal, Repair
from solver.explain.wording import listing
from solver.objectives import Cost, objectives_of
from solver.text import Text

_PEOPLE_LISTED = 50

_CHANGED = Text(
    "People changed: {people}. Rows removed: {removed}, added: {added} ({seconds:.1f} s).",
    "異動 {people} 人：移除 {removed} 筆，新增 {added} 筆（{seconds:.1f} 秒）。",
)
_UNCHANGED = Text("Nothing was changed ({seconds:.1f} s).", "未做任何變更（{seconds:.1f} 秒）。")
_CUT_SHORT = Text(
    "The search was cut short; more time may find a better way.", "搜尋提前結束，延長時間可能找到更好的方案。"
)
_CALLED = Text("{who}, called from standby", "{who}，由待命叫班")
_NOTES = {
    Kind.STANDBY: Text("{row} (standby)", "{row}（待命）"),
    Kind.DEADHEAD: Text("{row} (deadhead)", "{row}（調派）"),
}
_FROM = Text("{row} from {origin}", "{row}（{origin} 起飛）")
_SQUAD = Text("{row}, squad {squad}", "{row}，小組 {squad}")
_WAS_PINNED = Text("{row}; it was pinned", "{row}；原已釘選")
_USED_UP = Text("{row}; its seat stays open", "{row}；此待命席位不再補人")
_MORE = Text("  and {count} more; --json lists them all", "  另有 {count} 筆；--json 會全部列出")
_HEADINGS = "", Text("before", "調整前"), Text("after", "調整後")
_OTHER = Text("Another way changes {people}; cost {cost}.", "另一方案異動 {people}；成本 {cost}。")
_WRITTEN = Text("Roster written to {path}.", "班表已寫入 {path}。")


def show_repair(terminal: Terminal, plan: Plan, repair: Repair, seconds: float, out: Path) -> None:
    best, *others = repair.proposals
    counts = {"people": len(best.people), "removed": len(best.removed), "added": len(best.added)}
    terminal.print((_CHANGED if best.people else _UNCHANGED).format(seconds=seconds, **counts), "bold")
    if not repair.finished:
        terminal.print(_CUT_SHORT, "yellow")
    terminal.print()
    _show_changes(terminal, plan, best)
    _show_figures(terminal, plan, repair)
    _show_vacancies(terminal, best)
    show_violations(terminal, best.violations)
    for other in (other for other in others if other.people):
        cost = amount(other.cost, "money", plan.currency)
        terminal.print(_OTHER.format(people=listing(other.people), cost=cost), "dim")
    terminal.print(_WRITTEN.format(path=out))


def _show_changes(terminal: Terminal, plan: Plan, proposal: Proposal) -> None:
    names = {person.id: person.name for person in plan.people}
    changes: dict[str, list[tuple[str, Assignment]]] = defaultdict(list)
    for sign, rows in (("-", proposal.removed), ("+", proposal.added)):
        for row in sorted(rows, key=lambda row: _when(plan, row)):
            changes[row.person].append((sign, row))
    for person in proposal.people[:_PEOPLE_LISTED]:
        who = f"{person} {names.get(person, '')}".rstrip()
        terminal.print(_CALLED.format(who=who) if person in proposal.called else who, "bold")
        for sign, row in changes[person]:
            terminal.print(
                f"  {sign} {terminal.spell(_told(row, proposal))}", "red" if sign == "-" else "green"
            )
    if len(proposal.people) > _PEOPLE_LISTED:
        terminal.print(_MORE.format(count=len(proposal.people) - _PEOPLE_LISTED))
    if proposal.people:
        terminal.print()


def _when(plan: Plan, row: Assignment) -> tuple[object, ...]:
    leg = plan.timetable.find(row.activity, row.date, row.origin)
    return row.date, leg.departure if leg else 0


def _told(row: Assignment, proposal: Proposal) -> Text | str:
    told: Text | str = f"{row.date} {row.activity} {row.role}".rstrip()
    remarks = [
        row.origin and _FROM,
        row.squad and _SQUAD,
        _NOTES.get(row.kind),
        row in proposal.unpinned and _WAS_PINNED,
        row in proposal.used_up and _USED_UP,
    ]
    for remark in remarks:
        if isinstance(remark, Text):
            told = remark.format(row=told, origin=row.origin, squad=row.squad)
    return told


def _show_figures(terminal: Terminal, plan: Plan, repair: Repair) -> None:
    best = repair.proposals[0]
    figures = [(o, repair.objectives[o.label], best.objectives[o.label]) for o in objectives_of(plan)]
    if (repair.cost or best.cost) and not any(isinstance(objective, Cost) for objective in plan.objectives):
        figures.append((Cost(), repair.cost, best.cost))
    rows = [
        (title_of(o), *(amount(value, o.unit, plan.currency) for value in values)) for o, *values in figures
    ]
    terminal.print_table([_HEADINGS, *rows], "<>>")
    terminal.print()


def _show_vacancies(terminal: Terminal, proposal: Proposal) -> None:
    if not proposal.vacancies:
        return
    terminal.print(OPEN_SEATS.format(count=proposal.open_seats), "bold yellow")
    for vacancy in proposal.vacancies[:SEATS_LISTED]:
        terminal.print(seat_line(vacancy.seats, vacancy.count))
        show_reasons(terminal, vacancy.reasons)
    if rest := proposal.vacancies[SEATS_LISTED:]:
        terminal.print(_MORE.format(count=len(rest)))
    terminal.print()
