"""The commands that need no database."""

import threading
import time
from argparse import Namespace
from concurrent.futures import ThreadPoolExecutor, wait
from pathlib import Path

import solver
from rosterweb.cli import results, summary
from rosterweb.cli.exits import Exit
from rosterweb.cli.progress import ProgressDisplay
from rosterweb.cli.terminal import Terminal
from solver.formats.inventory import PLAN_FILES
from solver.formats.saving import ensure_writable
from solver.text import Text

_TICK = 0.1
_PREPARED = Text("The solver is ready ({seconds:.1f} s).", "排班引擎已就緒（{seconds:.1f} 秒）。")
_PART_OF_PLAN = Text(
    "is part of the plan; write the roster to another file", "是排班計畫的一部分，請將班表寫到其他檔案"
)


def prepare(terminal: Terminal) -> Exit:
    began = time.monotonic()
    solver.prepare()
    terminal.print(_PREPARED.format(seconds=time.monotonic() - began))
    return Exit.DONE


def check(options: Namespace, terminal: Terminal) -> Exit:
    problems: list[solver.Problem] = []
    try:
        plan = solver.read_plan(options.plan, on_ignored=terminal.note)
    except solver.InputError as error:
        problems += error.problems
    try:
        roster = solver.read_roster(options.roster, on_ignored=terminal.note)
    except solver.InputError as error:
        problems += error.problems
    if problems:
        raise solver.InputError(problems)
    report = solver.check(plan, roster)
    if options.json:
        terminal.print_json(results.of_report(report, terminal.language))
    else:
        summary.show_check(terminal, plan, roster, report)
    return Exit.DONE if report.legal else Exit.VIOLATIONS


def solve(options: Namespace, terminal: Terminal, started: float, stop: threading.Event) -> Exit:
    plan = solver.read_plan(options.plan, on_ignored=terminal.note)
    _ensure_apart(options.out, options.plan)
    ensure_writable(options.out)
    display = ProgressDisplay(terminal, plan, started, options.time_limit, stop)
    # Signal handlers run only on the main thread, and only between calls into compiled code.
    with ThreadPoolExecutor(1) as pool, display:
        solving = pool.submit(
            solver.solve,
            plan,
            max(0.0, started + options.time_limit - time.monotonic()),
            seed=options.seed,
            workers=options.workers,
            on_progress=display.report,
            stop=stop,
        )
        while wait([solving], _TICK).not_done:
            display.tick()
    solution = solving.result()
    solver.write_roster(solution.roster, options.out)
    seconds = time.monotonic() - started
    if options.json:
        terminal.print_json(results.of_solution(solution, seconds, terminal.language))
    else:
        summary.show_solve(terminal, plan, solution, seconds, options.out)
    return Exit.DONE if solution.report.legal else Exit.VIOLATIONS


def _ensure_apart(out: Path, plan: Path) -> None:
    target, source = out.resolve(), plan.resolve()
    folder = source.parent if source.name.casefold() in PLAN_FILES else source
    if target == source or (target.parent == folder and target.name.casefold() in PLAN_FILES):
        raise solver.InputError([solver.Problem(_PART_OF_PLAN, str(out))])
