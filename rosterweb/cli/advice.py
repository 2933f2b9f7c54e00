"""What `advise` says. Every figure is marked as proven or merely found, since people may be hired on it."""

from rosterweb.cli.shortfall import IMPOSSIBLE, OPEN_SEATS
from rosterweb.cli.terminal import Terminal
from solver import Advice, Trial
from solver.text import Text

_FULL = Text("The roster has no open seats.", "班表沒有缺額。")
_HELPS = Text("What helped in a trial:", "試算中有幫助的做法：")
_NO_HELP = Text("No trial filled more seats in the time.", "時限內的試算都未能補上更多缺額。")
_ALSO_TRIED = Text("Also tried:", "其他試過的做法：")
_TRIAL = Text("  {change}: {count} open ({standing})", "  {change}：{count} 個缺額（{standing}）")
_UNSETTLED = Text(
    "Not all of this is proven: a smaller change may be enough, and one that did not help here may yet. "
    "Run again with a longer --time-limit before acting on it.",
    "以上並非全部經過證明：較小的變更可能就已足夠，這次沒有幫助的做法也可能有效。"
    "採取行動前，請加長 --time-limit 再試算一次。",
)


def trial_line(trial: Trial) -> Text:
    return _TRIAL.format(change=trial.text, count=trial.open_seats, standing=trial.standing)


def show_advice(terminal: Terminal, advice: Advice) -> None:
    if not advice.open_seats:
        terminal.print(_FULL, "green")
        return
    terminal.print(OPEN_SEATS.format(count=advice.open_seats), "bold yellow")
    if advice.least_open:
        terminal.print(IMPOSSIBLE.format(count=advice.least_open))
    if advice.note:
        terminal.print(advice.note)
    helpful = [trial for trial in advice.trials if trial.helps]
    others = [trial for trial in advice.trials if not trial.helps]
    terminal.print()
    terminal.print(_HELPS if helpful else _NO_HELP, "bold")
    for trial in helpful:
        terminal.print(trial_line(trial))
    if others:
        terminal.print()
        terminal.print(_ALSO_TRIED)
        for trial in others:
            terminal.print(trial_line(trial), "dim")
    # A change larger than one that is enough needs no proof.
    if not all(trial.is_settled for trial in advice.trials if trial.helps or trial.open_seats):
        terminal.print()
        terminal.print(_UNSETTLED, "yellow")
