"""One solve, in a process of its own. It leaves its roster and what it claims in a folder."""

import sys
import time
from dataclasses import replace
from pathlib import Path

from pydantic import BaseModel

import solver
from benchmarks.machine import own_peak_megabytes
from benchmarks.results import Engine, Trial
from benchmarks.trail import Trail

ROSTER_FILE, CLAIMS_FILE = "roster.csv", "claims.json"


class Claims(BaseModel):
    status: str
    bounds: dict[str, float]
    full: list[float]
    best_at: float
    megabytes: float


def command(trial: Trial, plan: Path, out: Path, started: float) -> list[str]:
    """`started` is by `time.monotonic`, which all processes share."""
    return [sys.executable, "-m", __name__, trial.model_dump_json(), str(plan), str(out), repr(started)]


def attempt(trial: Trial, folder: Path, out: Path, started: float) -> None:
    if trial.engine is Engine.BASELINE:
        # Imported here, so that the product's runs do not pay for loading it.
        from benchmarks.baseline import solve
    else:
        solve = solver.solve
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
        full=trail.full,
        best_at=trail.best_at,
        megabytes=own_peak_megabytes(),
    )
    (out / CLAIMS_FILE).write_text(claims.model_dump_json(), encoding="utf-8")


if __name__ == "__main__":
    attempt(Trial.model_validate_json(sys.argv[1]), Path(sys.argv[2]), Path(sys.argv[3]), float(sys.argv[4]))
