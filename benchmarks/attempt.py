"""One solve, in a process of its own. It leaves its roster and what it claims in a folder."""

import sys
import time
from dataclasses import replace
from importlib import import_module
from pathlib import Path

from pydantic import BaseModel

import solver
from benchmarks.machine import own_peak_megabytes
from benchmarks.results import Engine, Trial
from benchmarks.trail import Trail

ROSTER_FILE, CLAIMS_FILE = "roster.csv", "claims.json"
# Each has a `solve`, and is imported only for its own runs, so that none pays for loading another.
_MODULES = {
    Engine.ROSTERWEB: "solver",
    Engine.BASELINE: "benchmarks.baseline",
    Engine.TRIPS_FIRST: "benchmarks.trips_first",
    Engine.DAY_BY_DAY: "benchmarks.day_by_day.engine",
}


class Claims(BaseModel):
    status: str
    bounds: dict[str, float]
    first: float | None
    full: list[float]
    best_at: float
    megabytes: float


def command(trial: Trial, plan: Path, out: Path, started: float) -> list[str]:
    """`started` is by `time.monotonic`, which all processes share."""
    return [sys.executable, "-m", __name__, trial.model_dump_json(), str(plan), str(out), repr(started)]


def attempt(trial: Trial, folder: Path, out: Path, started: float) -> None:
    solve = import_module(_MODULES[trial.engine]).solve
    plan, trail = solver.read_plan(folder), Trail(out)
    solution = solve(
        plan,
        max(0, started + trial.limit - time.monotonic()),
        seed=trial.seed,
        workers=trial.cores,
        on_progress=lambda progress: trail.note(replace(progress, seconds=time.monotonic() - started)),
    )
    # Only a solve that never bettered its starting roster has reported nothing.
    if not trail.best_at:
        trail.note(solver.Progress(time.monotonic() - started, solution.report.objectives, solution.roster))
    trail.flush()
    solver.write_roster(solution.roster, out / ROSTER_FILE)
    claims = Claims(
        status=solution.status,
        bounds=solution.bounds,
        first=trail.first,
        full=trail.full,
        best_at=trail.best_at,
        megabytes=own_peak_megabytes(),
    )
    (out / CLAIMS_FILE).write_text(claims.model_dump_json(), encoding="utf-8")


if __name__ == "__main__":
    attempt(Trial.model_validate_json(sys.argv[1]), Path(sys.argv[2]), Path(sys.argv[3]), float(sys.argv[4]))
