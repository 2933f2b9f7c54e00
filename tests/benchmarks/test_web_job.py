import subprocess
import sys
from pathlib import Path

import solver
from tests.rosterweb.jobs.plans import easy_plan


def web_job(plan):
    command = [sys.executable, "-m", "benchmarks.web_job", str(plan)]
    return subprocess.run(command, cwd=Path(__file__).parents[2], capture_output=True, text=True, timeout=180)


def test_every_stage_is_timed_and_those_around_the_solve_are_added_up(tmp_path):
    solver.write_plan(easy_plan(), tmp_path)

    lines = web_job(tmp_path).stdout.splitlines()[1:]

    seconds = {stage: float(spent) for stage, spent, _ in (line.rsplit(maxsplit=2) for line in lines)}
    around = ["import", "snapshot", "subprocess", "check and store", "calendar"]
    total = seconds.pop("import to calendar, less the solve")
    assert seconds.keys() == {*around, "solve", "publish", "roster as CSV", "export"}
    assert abs(total - sum(seconds[stage] for stage in around)) < 0.04  # Each is rounded.


def test_a_plan_that_cannot_be_read_is_refused(tmp_path):
    result = web_job(tmp_path)

    assert (result.returncode, result.stdout) == (2, "")
    assert "plan.toml" in result.stderr
