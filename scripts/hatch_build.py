"""Builds the front end into a wheel, so that whoever installs the wheel needs no Node.js."""

import shutil
import subprocess
import tempfile
from pathlib import Path
from typing import Any

from hatchling.builders.hooks.plugin.interface import BuildHookInterface

OUTPUT = "rosterweb/static/app"


class FrontEndHook(BuildHookInterface):
    def initialize(self, version: str, build_data: dict[str, Any]) -> None:
        # A copy is built, so that a checkout's own node_modules and build stay as they are.
        self._scratch = tempfile.TemporaryDirectory()
        if version == "editable":
            return
        npm = shutil.which("npm")
        if npm is None:
            raise RuntimeError(
                "Building the front end needs npm: install Node.js 22, or build with isolation"
            )
        scratch = Path(self._scratch.name)
        source = scratch / "frontend"
        shutil.copytree(Path(self.root, "frontend"), source, ignore=shutil.ignore_patterns("node_modules"))
        subprocess.run([npm, "ci", "--include=dev", "--no-audit", "--no-fund"], cwd=source, check=True)
        subprocess.run([npm, "run", "build"], cwd=source, check=True)
        build_data["force_include"][str(scratch / OUTPUT)] = OUTPUT

    def finalize(self, version: str, build_data: dict[str, Any], artifact_path: str) -> None:
        self._scratch.cleanup()
