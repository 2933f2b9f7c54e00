"""Which runs to make, and in what order."""

import hashlib
import sys
from collections.abc import Sequence
from fnmatch import fnmatchcase
from pathlib import Path

from benchmarks import BenchmarkError, machine
from benchmarks.measure import compile_engines, measure
from benchmarks.references import reference_of
from benchmarks.results import Engine, Failure, Run, Trial, append_run, read_runs
from solver import InputError, Plan, read_plan
from solver.formats.inventory import PLAN_FILES
from solver.plan.validate import validate


def find_plans(folders: Sequence[Path], patterns: Sequence[str]) -> dict[str, Path]:
    """Each plan's folder by its name: all of them, or those that match a pattern."""
    found: dict[str, Path] = {}
    for folder in folders:
        settings = list(folder.glob("plan.toml")) or sorted(folder.glob("*/plan.toml"))
        if not settings:
            raise BenchmarkError(f"{folder}: is neither a plan nor a folder of plans")
        for plan in (file.parent.resolve() for file in settings):
            wanted = any(fnmatchcase(plan.name, pattern) for pattern in patterns or ["*"])
            if wanted and found.setdefault(plan.name, plan) != plan:
                raise BenchmarkError(f"{plan} and {found[plan.name]} have the same name")
    if not found:
        raise BenchmarkError(f"no plan's name matches {' or '.join(patterns)}")
    return found


def run_all(
    folders: dict[str, Path], engines: Sequence[Engine], seeds: int, time_limit: float | None, results: Path
) -> bool:
    """Make the runs that `results` lacks. False if a plan was refused, or a run went wrong."""
    results.parent.mkdir(parents=True, exist_ok=True)
    results.touch()
    done = {run.trial for run in read_runs(results)}
    digests = {name: _digest(folder) for name, folder in folders.items()}
    for old in done:
        if digests.get(old.plan, old.digest) != old.digest:
            raise BenchmarkError(f"{results}: has runs of another plan named {old.plan}; use a new file")
    plans = {name: plan for name, folder in folders.items() if (plan := _read(folder))}
    # Seed by seed, so that an interrupted series still covers every plan.
    trials = [
        Trial(
            plan=name,
            digest=digests[name],
            engine=engine,
            seed=seed,
            limit=time_limit or reference_of(name).seconds,
            cpu=machine.cpu(),
            cores=machine.cores(),
        )
        for seed in range(seeds)
        for engine in engines
        for name, plan in plans.items()
        if engine.suits(bool(plan.flights))
    ]
    due = [trial for trial in trials if trial not in done]
    minutes = sum(trial.limit for trial in due) / 60
    print(f"{len(due)} of {len(trials)} runs to make; their limits add up to {minutes:.1f} min", flush=True)
    if any(trial.engine in (Engine.ROSTERWEB, Engine.TRIPS_FIRST) for trial in due):
        compile_engines()
    sound = len(plans) == len(folders)
    for trial in due:
        run = measure(trial, folders[trial.plan], plans[trial.plan])
        append_run(results, run)
        print(_describe(run), flush=True)
        # Falling short is one of the things that a baseline is there to show.
        sound &= run.legal if trial.engine is Engine.ROSTERWEB else run.status != Failure.CRASHED
    return sound


def _read(folder: Path) -> Plan | None:
    try:
        plan = read_plan(folder)
        validate(plan)
    except InputError as error:
        print(f"Skipped {folder.name}: {error}", file=sys.stderr)
        return None
    return plan


def _digest(folder: Path) -> str:
    files = sorted(file for file in folder.iterdir() if file.name.casefold() in PLAN_FILES)
    return hashlib.sha256(b"\0".join(file.read_bytes() for file in files)).hexdigest()[:12]


def _describe(run: Run) -> str:
    facts = [f"{run.status} after {run.wall:.1f} s", f"{run.megabytes:.0f} MB"]
    facts += [f"{label} {value:.10g}" for label, value in run.objectives.items()]
    if run.violations:
        facts.append(f"{run.violations} violations")
    return f"{run.trial.plan}, {run.trial.engine}, seed {run.trial.seed}: {', '.join(facts)}"
