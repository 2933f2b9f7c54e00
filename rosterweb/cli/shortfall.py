"""What the commands say of seats that are open, or will be."""

import datetime as dt
import math
import time
from collections.abc import Sequence
from dataclasses import dataclass
from itertools import groupby

import solver
from rosterweb.cli.terminal import Terminal
from solver import Advice, Cover, Plan, Reason, Report, Roster, Shortage, Trial
from solver.text import Text

SEATS_LISTED = 8

_IMPOSSIBLE = Text(
    "A full roster is impossible. Seats proven to stay open: at least {count}.",
    "不可能排滿：已證明至少會有 {count} 個缺額。",
)
_NOT_FOUND = Text(
    "A full roster was not found in the time; nothing proves that there is none.",
    "未能在時限內找到排滿的班表，但也沒有證明它不存在。",
)
_NOT_RULED_OUT = Text("No count rules out a full roster.", "就人力估算而言，仍有可能排滿。")
_SHORTAGE = Text("  {dates} {message}", "  {dates}　{message}")
_OPEN_SEATS = Text("Open seats: {count}", "缺額：{count}")
_SEAT = Text("  {seat}: {count} open", "  {seat}：缺 {count} 人")
_PLACES: dict[str, Text | str] = {
    "seat": "",
    "leader": Text("as leader: ", "組長："),
    "member": Text("as member: ", "成員："),
}
_COMMA = Text(", ", "，")
_MORE_SEATS = Text(
    "  and {count} more; `rosterweb check --json` explains them all",
    "  另有 {count} 個；`rosterweb check --json` 會逐一說明",
)
_MORE_SHORTAGES = Text("  and {count} more; --json lists them all", "  另有 {count} 筆；--json 會全部列出")
_TRY_ADVISE = Text(
    "`rosterweb advise` tries out what would fill them.", "`rosterweb advise` 可試算如何補足缺額。"
)
_FULL = Text("The roster has no open seats.", "班表沒有缺額。")
_HELPS = Text("What helped in a trial:", "試算中有幫助的做法：")
_NO_HELP = Text("No trial filled more seats in the time.", "時限內的試算都未能補上更多缺額。")
_ALSO_TRIED = Text("Also tried:", "其他試過的做法：")
_TRIAL = Text("  {change}: {count} open", "  {change}：缺 {count} 人")


@dataclass(frozen=True)
class Shortfall:
    """The demands with open seats, the reasons for those that there was time to explain, and the proofs."""

    covers: tuple[Cover, ...]
    reasons: dict[Cover, tuple[Reason, ...]]
    shortages: Sequence[Shortage]
    least_open: int


def shortfall_of(
    plan: Plan,
    roster: Roster,
    report: Report,
    shortages: Sequence[Shortage],
    *,
    bound: float = 0,
    most_seats: float = math.inf,
    seconds: float = math.inf,
) -> Shortfall:
    covers = tuple(cover for cover in report.cover if cover.open)
    deadline, reasons = time.monotonic() + seconds, {}
    for cover, why in solver.open_seats(plan, roster) if covers else ():
        reasons[cover] = why
        if len(reasons) >= most_seats or time.monotonic() > deadline:
            break
    return Shortfall(covers, reasons, shortages, max(solver.least_open(shortages), round(bound)))


def span(first: dt.date, last: dt.date) -> str:
    return "..".join(map(str, dict.fromkeys((first, last))))


def warn(terminal: Terminal, shortages: Sequence[Shortage]) -> None:
    if shortages:
        terminal.tell(_IMPOSSIBLE.format(count=solver.least_open(shortages)), "bold yellow")
    for line in _shortage_lines(shortages):
        terminal.tell(line, "yellow")


def _shortage_lines(shortages: Sequence[Shortage]) -> list[Text]:
    worst = sorted(shortages, key=lambda shortage: -shortage.open)[:SEATS_LISTED]
    lines = [
        _SHORTAGE.format(dates=span(s.date, s.last_date), message=s.text) for s in shortages if s in worst
    ]
    left_out = len(shortages) - len(worst)
    return [*lines, _MORE_SHORTAGES.format(count=left_out)] if left_out else lines


def show_open_seats(terminal: Terminal, shortfall: Shortfall, *, solved: bool) -> None:
    """A solve has given its shortages already, as warnings."""
    if not shortfall.covers:
        return
    terminal.print(_OPEN_SEATS.format(count=sum(cover.open for cover in shortfall.covers)), "bold yellow")
    listed = shortfall.covers[:SEATS_LISTED]
    for cover in listed:
        seat = f"{cover.seats.date} {cover.seats.shift} {cover.seats.role}".rstrip()
        terminal.print(_SEAT.format(seat=seat, count=cover.open))
        for place, reasons in groupby(shortfall.reasons.get(cover, ()), lambda reason: reason.place):
            told = terminal.spell(_COMMA).join(reason.message(terminal.language) for reason in reasons)
            terminal.print(f"      {terminal.spell(_PLACES[place])}{told}", "dim")
    if rest := shortfall.covers[len(listed) :]:
        terminal.print(_MORE_SEATS.format(count=sum(cover.open for cover in rest)))
    unproven = _NOT_FOUND if solved else _NOT_RULED_OUT
    terminal.print(_IMPOSSIBLE.format(count=shortfall.least_open) if shortfall.least_open else unproven)
    for line in [] if solved else _shortage_lines(shortfall.shortages):
        terminal.print(line)
    terminal.print(_TRY_ADVISE)
    terminal.print()


def trial_line(trial: Trial) -> Text:
    return _TRIAL.format(change=trial.text, count=trial.open_seats)


def show_advice(terminal: Terminal, advice: Advice) -> None:
    if not advice.open_seats:
        terminal.print(_FULL, "green")
        return
    terminal.print(_OPEN_SEATS.format(count=advice.open_seats), "bold yellow")
    if advice.least_open:
        terminal.print(_IMPOSSIBLE.format(count=advice.least_open))
    helpful = [trial for trial in advice.trials if trial.helps]
    terminal.print()
    terminal.print(_HELPS if helpful else _NO_HELP, "bold")
    for trial in helpful:
        terminal.print(trial_line(trial))
    if others := [trial for trial in advice.trials if not trial.helps]:
        terminal.print()
        terminal.print(_ALSO_TRIED)
        for trial in others:
            terminal.print(trial_line(trial), "dim")
