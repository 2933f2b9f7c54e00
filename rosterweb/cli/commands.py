"""The commands that need no database."""

import math
import threading
import time
from argparse import Namespace
from concurrent.futures import ThreadPoolExecutor, wait
from dataclasses import replace
from pathlib import Path

import solver
from rosterweb.cli import advice, repairs, results, shortfall, summary
from rosterweb.cli.exits import Exit
from rosterweb.cli.figures import figure
from rosterweb.cli.progress import ProgressDisplay
from rosterweb.cli.terminal import Terminal
from solver.formats.inventory import PLAN_FILES
from solver.formats.saving import ensure_writable
from solver.text import Text

_TICK = 0.1
# Reasons come after the search has used its time, so a solve gives only those that are quick to find.
_EXPLAINING_SECONDS = 0.2
_ADVISING = Text(
    "Trying more people and eased rules for up to {limit} s. Ctrl-C stops and shows what was found.",
    "正在試算增加人力與放寬規則，至多 {limit} 秒。按 Ctrl-C 可停止並顯示目前的結果。",
)
_NOTHING_YET = Text(
    "Stopped before any roster was found. Nothing was written to {path}.",
    "尚未找到任何班表即已停止，未寫入 {path}。",
)
_PREPARED = Text("The solver is ready ({seconds:.1f} s).", "排班引擎已就緒（{seconds:.1f} 秒）。")
_PART_OF_PLAN = Text(
    "is part of the plan; write the roster to another file", "是排班計畫的一部分，請將班表寫到其他檔案"
)


def prepare(terminal: Terminal) -> Exit:
    began = time.monotonic()
    solver.prepare()
    terminal.print(_PREPARED.format(seconds=time.monotonic() - began))
    return Exit.DONE


def _read_both(
    plan_at: Path, roster_at: Path | None, terminal: Terminal
) -> tuple[solver.Plan, solver.Roster]:
    problems: list[solver.Problem] = []
    try:
        plan = solver.read_plan(plan_at, on_ignored=terminal.note)
    except solver.InputError as error:
        problems += error.problems
    try:
        roster = solver.read_roster(roster_at, on_ignored=terminal.note) if roster_at else ()
    except solver.InputError as error:
        problems += error.problems
    if problems:
        raise solver.InputError(problems)
    return plan, roster


def check(options: Namespace, terminal: Terminal) -> Exit:
    plan, roster = _read_both(options.plan, options.roster, terminal)
    report = solver.check(plan, roster)
    # A roster need not keep the pins to be legal, and a proof that rests on one it drops says nothing of it.
    kept = replace(plan, pins=tuple(filter(set(roster).__contains__, plan.pins)))
    shortages = solver.shortages(kept) if report.objectives["open_seats"] else ()
    most_seats = math.inf if options.json else shortfall.SEATS_LISTED
    short = shortfall.shortfall_of(plan, roster, report, shortages, most_seats=most_seats)
    if options.json:
        terminal.print_json(results.of_report(report, short, terminal.language))
    else:
        summary.show_check(terminal, plan, report, short)
    return Exit.DONE if report.legal else Exit.VIOLATIONS


def solve(options: Namespace, terminal: Terminal, started: float, stop: threading.Event) -> Exit:
    plan, start = _read_both(options.plan, options.start, terminal)
    _ensure_apart(options.out, options.plan)
    ensure_writable(options.out)
    shortages = solver.shortages(plan)
    shortfall.warn(terminal, shortages)
    solution = None if stop.is_set() else _search(plan, start, options, terminal, started, stop)
    if solution is None or (
        solution.status is solver.Status.STOPPED and len(solution.roster) <= len(plan.pins)
    ):
        terminal.tell(_NOTHING_YET.format(path=options.out), "bold yellow")
        return Exit.INTERRUPTED
    solver.write_roster(solution.roster, options.out)
    bound = solution.bounds.get("open_seats", 0)
    short = shortfall.shortfall_of(
        plan, solution.roster, solution.report, shortages, bound=bound, seconds=_EXPLAINING_SECONDS
    )
    seconds = time.monotonic() - started
    if options.json:
        terminal.print_json(results.of_solution(solution, short, seconds, terminal.language))
    else:
        summary.show_solve(terminal, plan, solution, short, seconds, options.out)
    return Exit.DONE if solution.report.legal else Exit.VIOLATIONS


def _search(
    plan: solver.Plan,
    start: solver.Roster,
    options: Namespace,
    terminal: Terminal,
    started: float,
    stop: threading.Event,
) -> solver.Solution:
    display = ProgressDisplay(terminal, plan, started, options.time_limit, stop)
    # Signal handlers run only on the main thread, and only between calls into compiled code.
    with ThreadPoolExecutor(1) as pool, display:
        solving = pool.submit(
            solver.solve,
            plan,
            max(0.0, started + options.time_limit - time.monotonic()),
            start=start,
            seed=options.seed,
            workers=options.workers,
            on_progress=display.report,
            stop=stop,
        )
        while wait([solving], _TICK).not_done:
            display.tick()
    return solving.result()


def repair(options: Namespace, terminal: Terminal, started: float, stop: threading.Event) -> Exit:
    plan, roster = _read_both(options.plan, options.roster, terminal)
    _ensure_apart(options.out, options.plan)
    ensure_writable(options.out)
    found = solver.repair(
        plan,
        roster,
        options.since,
        max(0.0, started + options.time_limit - time.monotonic()),
        use_up_standby=options.use_up_standby,
        stop=stop,
    )
    best = found.proposals[0]
    solver.write_roster(best.applied_to(roster), options.out)
    seconds = time.monotonic() - started
    if options.json:
        terminal.print_json(results.of_repair(found, seconds, terminal.language))
    else:
        repairs.show_repair(terminal, plan, found, seconds, options.out)
    return Exit.VIOLATIONS if best.violations else Exit.DONE


def advise(options: Namespace, terminal: Terminal, started: float, stop: threading.Event) -> Exit:
    plan, roster = _read_both(options.plan, options.roster, terminal)
    told: set[Text] = set()

    def tell_new_trials(so_far: solver.Advice) -> None:
        for line in map(advice.trial_line, so_far.trials):
            if line not in told:
                told.add(line)
                terminal.tell(line, "dim")

    terminal.tell(_ADVISING.format(limit=figure(options.time_limit)))
    found = solver.advise(
        plan,
        roster,
        max(0.0, started + options.time_limit - time.monotonic()),
        seed=options.seed,
        workers=options.workers,
        on_progress=tell_new_trials,
        stop=stop,
    )
    if options.json:
        terminal.print_json(results.of_advice(found, terminal.language))
    else:
        advice.show_advice(terminal, found)
    return Exit.DONE


def _ensure_apart(out: Path, plan: Path) -> None:
    target, source = out.resolve(), plan.resolve()
    folder = source.parent if source.name.casefold() in PLAN_FILES else source
    if target == source or (target.parent == folder and target.name.casefold() in PLAN_FILES):
        raise solver.InputError([solver.Problem(_PART_OF_PLAN, str(out))])
