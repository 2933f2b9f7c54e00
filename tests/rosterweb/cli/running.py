"""Runs the installed command as a user does."""

import os
import subprocess
import sys
from pathlib import Path

ROOT = Path(__file__).parents[3]
ROSTERWEB = Path(sys.executable).with_name("rosterweb")
# Only a guard against a hang.
PATIENCE = 180
_PERSONAL = ("LANG", "LC_", "DJANGO_", "FORCE_COLOR", "NO_COLOR", "TTY_", "COLUMNS")


def start(folder, *arguments, program=(ROSTERWEB,), env=None, **streams):
    inherited = {name: value for name, value in os.environ.items() if not name.startswith(_PERSONAL)}
    return subprocess.Popen(
        [*program, *map(str, arguments)],
        cwd=folder,
        env=inherited | {"ROSTERWEB_DATA": str(folder / "data"), "LANG": "C.UTF-8"} | (env or {}),
        encoding="utf-8",
        **{"stdout": subprocess.PIPE, "stderr": subprocess.PIPE} | streams,
    )


def finish(process):
    try:
        out, err = process.communicate(timeout=PATIENCE)
    finally:
        process.kill()
    return subprocess.CompletedProcess(process.args, process.returncode, out, err)


def run(folder, *arguments, **options):
    return finish(start(folder, *arguments, **options))
