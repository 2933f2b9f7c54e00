import shutil
import subprocess
from pathlib import Path

START = Path(__file__).parents[2] / "scripts" / "start"


def test_help_needs_no_set_up(tmp_path):
    alone = shutil.copy(START, tmp_path)

    printed = subprocess.check_output(["bash", alone, "--port", "1", "--help"], text=True)

    assert printed.startswith("usage:")
