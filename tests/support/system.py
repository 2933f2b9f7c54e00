"""System programs that some tests need. Each function skips the test, saying how to install, if it is absent."""

import os
import shutil
from pathlib import Path

import pytest


def _require(names, *, apt, brew, folders=()):
    search_path = os.pathsep.join([os.environ.get("PATH", ""), *map(str, folders)])
    for name in names:
        if found := shutil.which(name, path=search_path):
            return found
    pytest.skip(f"{names[0]} is not installed: run `apt-get install {apt}` or `brew install {brew}`")


def chromium():
    return _require(
        ["chromium", "chromium-browser", "google-chrome", "Google Chrome"],
        apt="chromium",
        brew="--cask google-chrome",
        folders=["/Applications/Google Chrome.app/Contents/MacOS"],
    )


def redis_server():
    return _require(["redis-server"], apt="redis-server", brew="redis")


def postgres_folder():
    """The folder of PostgreSQL's server programs, which Debian keeps off the PATH."""
    folders = sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True)
    return Path(_require(["initdb"], apt="postgresql", brew="postgresql", folders=folders)).resolve().parent
