"""A solve as it runs: a live display on a terminal, and a line now and then anywhere else."""

import threading
import time

from rich.console import Group, RenderableType
from rich.live import Live
from rich.progress_bar import ProgressBar
from rich.table import Table

from rosterweb.cli.figures import amount, figure
from rosterweb.cli.summary import title_of
from rosterweb.cli.terminal import Terminal
from solver import Plan, Progress
from solver.objectives import objectives_of
from solver.text import Text

_SECONDS_BETWEEN_LINES = 5
_BAR_WIDTH = 30
_SOLVING = Text(
    "Solving {name}: people {people}, days {days}, time limit {limit} s",
    "正在排班 {name}：{people} 人，{days} 天，時限 {limit} 秒",
)
_CLOCK = Text("{seconds:.0f} of {limit} s", "{seconds:.0f} / {limit} 秒")
_LINE = Text("{seconds:6.1f} s  {values}", "{seconds:6.1f} 秒  {values}")
_LOOKING = Text("Looking for a first roster", "正在尋找第一份班表")
_HINT = Text("Ctrl-C stops and keeps the best roster so far", "按 Ctrl-C 可停止並保留目前最佳的班表")
_STOPPING = Text("Stopping, and saving the best roster so far", "正在停止並儲存目前最佳的班表")


class ProgressDisplay:
    """`report` may be called from any thread; only `tick` draws."""

    def __init__(
        self, terminal: Terminal, plan: Plan, started: float, limit: float, stop: threading.Event
    ) -> None:
        self._terminal, self._plan, self._stop = terminal, plan, stop
        self._started, self._limit = started, limit
        self._objectives = {objective.label: objective for objective in objectives_of(plan)}
        self._best: dict[str, float] = {}
        self._logged: dict[str, float] = {}
        self._next_line = 0.0
        self._live = Live(console=terminal.err, auto_refresh=False, transient=True, redirect_stdout=False)

    def __enter__(self) -> None:
        plan = self._plan
        self._terminal.tell(
            _SOLVING.format(
                name=plan.name, people=len(plan.people), days=plan.days, limit=figure(self._limit)
            )
        )
        if self._terminal.err.is_interactive:
            self._live.start()

    def __exit__(self, *_: object) -> None:
        self._live.stop()

    def report(self, progress: Progress) -> None:
        self._best = progress.objectives

    def tick(self) -> None:
        seconds, best = time.monotonic() - self._started, self._best
        if self._live.is_started:
            self._live.update(self._picture(seconds, best), refresh=True)
        elif best != self._logged and seconds >= self._next_line:
            values = ", ".join(f"{label} {self._shown(label, value)}" for label, value in best.items())
            self._terminal.tell(_LINE.format(seconds=seconds, values=values))
            self._logged, self._next_line = best, seconds + _SECONDS_BETWEEN_LINES

    def _shown(self, label: str, value: float) -> str:
        return self._terminal.spell(amount(value, self._objectives[label].unit))

    def _picture(self, seconds: float, best: dict[str, float]) -> RenderableType:
        spell = self._terminal.spell
        clock = Table.grid(padding=(0, 2))
        clock.add_row(
            ProgressBar(self._limit, seconds, _BAR_WIDTH, complete_style="cyan", finished_style="cyan"),
            spell(_CLOCK.format(seconds=seconds, limit=figure(self._limit))),
        )
        values = Table.grid(padding=(0, 2))
        values.add_column()
        values.add_column(justify="right", style="bold")
        for label, value in best.items():
            values.add_row(spell(title_of(self._objectives[label])), self._shown(label, value))
        hint = self._terminal.err.render_str(spell(_STOPPING if self._stop.is_set() else _HINT), style="dim")
        return Group(clock, values if best else spell(_LOOKING), hint)
