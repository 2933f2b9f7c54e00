"""One run: start a solve, watch its time and memory, and have the checker judge what it leaves."""

import subprocess
import sys
import tempfile
import time
from contextlib import suppress
from dataclasses import dataclass
from pathlib import Path

import psutil

from benchmarks import attempt
from benchmarks.flight_figures import figures_of
from benchmarks.results import Failure, Run, Trial
from benchmarks.trail import first_is_legal, first_legal
from solver import Plan, check, read_roster

MOST_MEGABYTES = 4096
_POLL_SECONDS = 0.1
_ROOT = Path(__file__).parent.parent


@dataclass(frozen=True)
class Ending:
    failure: Failure | None
    wall: float
    megabytes: float


def compile_engines() -> None:
    """Compiling is part of installing, so no run pays for it."""
    subprocess.run([sys.executable, "-c", "import solver; solver.prepare()"], cwd=_ROOT, check=True)


def measure(trial: Trial, folder: Path, plan: Plan) -> Run:
    with tempfile.TemporaryDirectory() as scratch:
        out, started = Path(scratch), time.monotonic()
        command = attempt.command(trial, folder.resolve(), out, started)
        ending = watch(command, started, trial.limit * 1.25 + 10, MOST_MEGABYTES)
        if ending.failure:
            return Run(
                trial=trial,
                status=ending.failure,
                wall=ending.wall,
                megabytes=ending.megabytes,
                has_flights=bool(plan.flights),
            )
        claims = attempt.Claims.model_validate_json((out / attempt.CLAIMS_FILE).read_bytes())
        report = check(plan, read_roster(out / attempt.ROSTER_FILE))
        first_full = first_legal(plan, out, claims.full)
        best_at = round(max(claims.best_at, first_full or 0), 2) if report.legal else None
        flown = None
        if plan.flights:
            first = claims.first if first_is_legal(plan, out) else first_full or best_at
            flown = figures_of(plan, report, claims.bounds, first and round(first, 2))
    return Run(
        trial=trial,
        status=claims.status,
        wall=ending.wall,
        megabytes=max(ending.megabytes, round(claims.megabytes)),
        objectives=report.objectives,
        violations=len(report.violations),
        bounds=claims.bounds,
        first_full=None if first_full is None else round(first_full, 2),
        best_at=best_at,
        has_flights=bool(plan.flights),
        flown=flown,
    )


def watch(command: list[str], started: float, most_seconds: float, most_megabytes: float) -> Ending:
    """Run a command to its end, or end it when it passes either limit."""
    process = subprocess.Popen(command, cwd=_ROOT)
    peak, failure = 0.0, None
    try:
        while not failure and process.poll() is None:
            with suppress(psutil.Error):
                peak = max(peak, psutil.Process(process.pid).memory_info().rss / 2**20)
            if peak > most_megabytes:
                failure = Failure.OUT_OF_MEMORY
            elif time.monotonic() - started > most_seconds:
                failure = Failure.OVERRAN
            else:
                with suppress(subprocess.TimeoutExpired):
                    process.wait(_POLL_SECONDS)
        wall = time.monotonic() - started
    finally:
        process.kill()
        process.wait()
    return Ending(failure or (Failure.CRASHED if process.returncode else None), round(wall, 2), round(peak))
