"""The stamps that let a second start skip its set-up, tried in a folder with a space in its name."""

import shutil
import subprocess
from pathlib import Path

import pytest

SETUP = Path(__file__).parents[2] / "scripts" / "setup.sh"
RUN_A_STEP = """
set -euo pipefail
source scripts/setup.sh
build() { echo built; touch product; "$1"; }
work() { build "$OUTCOME"; }
step work product source
"""


@pytest.fixture
def clone(tmp_path):
    root = tmp_path / "my clone"
    for folder in ("scripts", ".venv/stamps", "source/node_modules"):
        (root / folder).mkdir(parents=True)
    shutil.copy(SETUP, root / "scripts")
    (root / "source/main file").write_text("one")
    return root


def builds(clone, outcome="true"):
    script = f"OUTCOME={outcome}{RUN_A_STEP}"
    return subprocess.run(["bash", "-c", script], cwd=clone, capture_output=True).stdout == b"built\n"


@pytest.mark.parametrize(
    ("change", "again"),
    [
        ("touch 'source/main file'", False),
        ("echo x > source/node_modules/cache", False),
        ("printf two > 'source/main file'", True),
        ("touch source/new", True),
        ("mv 'source/main file' source/renamed", True),
        ("rm product", True),
    ],
)
def test_a_step_runs_again_only_after_a_change_that_matters(clone, change, again):
    assert builds(clone)
    subprocess.run(["bash", "-c", change], cwd=clone, check=True)

    assert builds(clone) == again
    assert not builds(clone)


def test_a_step_that_failed_is_tried_again(clone):
    assert builds(clone, outcome="false")
    assert builds(clone)


@pytest.mark.parametrize(("second", "status"), [("true", 0), ("false", 1)])
def test_steps_run_together_all_finish_and_any_failure_counts(clone, second, status):
    script = f"""
        set -euo pipefail
        source scripts/setup.sh
        waits() {{ until [[ -e begun ]]; do sleep 0.01; done; touch finished; }}
        begins() {{ touch begun; {second}; echo went on; }}
        together begins waits
    """
    result = subprocess.run(["bash", "-c", script], cwd=clone, capture_output=True)

    assert (result.returncode, bool(result.stdout)) == (status, not status)
    assert (clone / "finished").exists()
