"""A plan's way through the web application, with the seconds of each stage.

python -m benchmarks.web_job PLAN [--time-limit S] [--database URL]
"""

import argparse
import os
import sys
import tempfile
import threading
import time
from collections.abc import Callable, Iterator, Sequence
from contextlib import contextmanager
from io import StringIO
from pathlib import Path
from typing import Any
from unittest.mock import patch

import django
from django.core.management import CommandError, call_command

from benchmarks import BenchmarkError, machine

SOLVE = "solve"
# What a scheduler waits for, besides the solve, between a plan's files and its roster on screen.
AROUND_THE_SOLVE = ("import", "snapshot", "subprocess", "check and store", "calendar")


class Stopwatch:
    def __init__(self) -> None:
        self.seconds: dict[str, float] = {}

    @contextmanager
    def stage(self, name: str) -> Iterator[None]:
        began = time.perf_counter()
        yield
        self.seconds[name] = time.perf_counter() - began


def measure(plan: Path, time_limit: float, scratch: Path) -> dict[str, float]:
    """Django must be set up, on a migrated database that may be written to."""
    from rest_framework.test import APIClient

    from rosterweb.accounts.services import add_user

    watch, api, name = Stopwatch(), APIClient(HTTP_HOST="localhost"), f"benchmark-{time.time_ns()}"
    api.force_authenticate(add_user(name, role="admin"))

    def ask(method: Callable[..., Any], path: str, **body: object) -> Any:
        response = method(f"/api/{path}", body)
        if response.status_code >= 400:
            raise BenchmarkError(f"{path}: {response.content[:300].decode(errors='replace')}")
        return response

    with watch.stage("import"):
        period = _command("import", plan, "--unit", name).splitlines()[-1]
    job = ask(api.post, f"periods/{period}/solve/", time_limit=time_limit).json()["id"]
    watch.seconds |= _run_job(job)
    ended = ask(api.get, f"jobs/{job}/").json()
    if ended["roster"] is None:
        raise BenchmarkError(f"The solve made no roster. {ended['error']}")
    roster = f"rosters/{ended['roster']}"
    with watch.stage("calendar"):
        ask(api.get, f"{roster}/calendar/")
    with watch.stage("publish"):
        ask(api.post, f"{roster}/publish/")
    with watch.stage("roster as CSV"):
        ask(api.get, f"{roster}/roster.csv")
    with watch.stage("export"):
        _command("export", period, scratch / "export")
    return watch.seconds


def _command(*arguments: object) -> str:
    out = StringIO()
    call_command(*map(str, arguments), stdout=out)
    return out.getvalue()


def _run_job(job: int) -> dict[str, float]:
    """The job's time, parted where its subprocess starts and ends, and by the solver's own clock."""
    from rosterweb.jobs import execution, solve_process

    marks, solving = [time.perf_counter()], 0.0

    def timed(*arguments: Any, **options: Any) -> Any:
        nonlocal solving
        marks.append(time.perf_counter())
        solution = solve_process.run_in_subprocess(*arguments, **options)
        marks.append(time.perf_counter())
        solving = solution.seconds
        return solution

    with patch.object(execution, "run_in_subprocess", timed):
        execution.run_job(job, threading.Event())
    if len(marks) < 3:
        return {}
    began, sent, answered = marks
    return {
        "snapshot": sent - began,
        "subprocess": answered - sent - solving,
        SOLVE: solving,
        "check and store": time.perf_counter() - answered,
    }


def main(arguments: Sequence[str]) -> int:
    parser = argparse.ArgumentParser(
        prog="python -m benchmarks.web_job", description="Time a plan's way through the web application."
    )
    parser.add_argument("plan", metavar="PLAN", type=Path, help="a plan folder or zip")
    parser.add_argument(
        "--time-limit", metavar="S", type=float, default=60, help="of the solve (default: 60)"
    )
    parser.add_argument(
        "--database",
        metavar="URL",
        default="",
        help="a scratch database, which is left with a new unit and user (default: a temporary SQLite one)",
    )
    options = parser.parse_args(arguments)
    with tempfile.TemporaryDirectory(prefix="rosterweb-benchmark-") as folder:
        os.environ.update(
            DJANGO_SETTINGS_MODULE="rosterweb.settings",
            ROSTERWEB_DATA=folder,
            DATABASE_URL=options.database,
            REDIS_URL="",
        )
        django.setup()
        call_command("migrate", verbosity=0)
        try:
            seconds = measure(options.plan, options.time_limit, Path(folder))
        except (BenchmarkError, CommandError) as error:
            print(error, file=sys.stderr)
            return 2
    print(f"{machine.cpu()}, {machine.cores()} cores")
    seconds["import to calendar, less the solve"] = sum(seconds[stage] for stage in AROUND_THE_SOLVE)
    for stage, spent in seconds.items():
        print(f"{stage:36}{spent:7.2f} s")
    return 0


if __name__ == "__main__":
    sys.exit(main(sys.argv[1:]))
