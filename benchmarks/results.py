"""The file of results: one line of JSON for each run."""

from enum import StrEnum
from pathlib import Path

from pydantic import BaseModel, ValidationError

from benchmarks import BenchmarkError


class Engine(StrEnum):
    ROSTERWEB = "rosterweb"
    BASELINE = "baseline"


class Failure(StrEnum):
    """Why a run has no roster."""

    OVERRAN = "overran"
    OUT_OF_MEMORY = "out_of_memory"
    CRASHED = "crashed"


class Trial(BaseModel, frozen=True):
    """What makes one run the same as another. `digest` is of the plan's files."""

    plan: str
    digest: str
    engine: Engine
    seed: int
    limit: float
    cpu: str
    cores: int


class Run(BaseModel, frozen=True):
    """Times are seconds from the start of the process; `objectives` and `violations` are the checker's.

    `status` is the solver's own, or a `Failure`.
    """

    trial: Trial
    status: str
    wall: float
    megabytes: float
    objectives: dict[str, float] = {}
    violations: int = 0
    bounds: dict[str, float] = {}
    first_full: float | None = None
    best_at: float | None = None

    @property
    def legal(self) -> bool:
        return bool(self.objectives) and not self.violations


def read_runs(file: Path) -> list[Run]:
    runs = []
    for number, line in enumerate(file.read_bytes().splitlines(), 1):
        try:
            if line.strip():
                runs.append(Run.model_validate_json(line))
        except ValidationError:
            raise BenchmarkError(f"{file}, line {number}: is not the record of a run") from None
    return runs


def append_run(file: Path, run: Run) -> None:
    with file.open("a", encoding="utf-8") as stream:
        stream.write(run.model_dump_json() + "\n")
