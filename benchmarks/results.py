"""The file of results: one line of JSON for each run."""

from enum import StrEnum
from pathlib import Path

from pydantic import BaseModel, ValidationError

from benchmarks import BenchmarkError


class Engine(StrEnum):
    """`BASELINE` is for plans of shifts, and those after it for plans with flights."""

    ROSTERWEB = "rosterweb"
    BASELINE = "baseline"
    TRIPS_FIRST = "trips-first"
    DAY_BY_DAY = "day-by-day"

    def suits(self, has_flights: bool) -> bool:
        return self is Engine.ROSTERWEB or (self is Engine.BASELINE) != has_flights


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


class Flown(BaseModel, frozen=True):
    """A flight roster's figures, whatever the plan's objectives.

    `spread` is the range of hours in the base where it is widest, and `outside_band` None without a band.
    `bound` is the solve's own on the cost.
    """

    cost: float
    spread: float
    outside_band: float | None = None
    bound: float | None = None
    first_legal: float | None = None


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
    has_flights: bool = False
    flown: Flown | None = None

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
