"""System packages that some tests need. Run as a module, it prints the Debian names of the missing ones."""

import os
import shutil
import subprocess
from pathlib import Path

import pytest

# For each Debian package, the programs of which any one will do.
_PROGRAMS = {
    "chromium-headless-shell": [
        "chromium-headless-shell",
        "chromium",
        "chromium-browser",
        "google-chrome",
        "Google Chrome",
    ],
    "postgresql": ["initdb"],
    "redis-server": ["redis-server"],
}
_FOLDERS_OFF_THE_PATH = [
    *sorted(Path("/usr/lib/postgresql").glob("*/bin"), reverse=True),
    Path("/Applications/Google Chrome.app/Contents/MacOS"),
]


def _find(package):
    folders = os.pathsep.join([os.environ.get("PATH", ""), *map(str, _FOLDERS_OFF_THE_PATH)])
    return next(filter(None, (shutil.which(name, path=folders) for name in _PROGRAMS[package])), None)


def require(package):
    """Return the path of the package's program, or skip the test and say how to get it."""
    return _find(package) or pytest.skip(f"Needs {package}. On Debian: sudo apt-get install {package}")


def chromium():
    return require("chromium-headless-shell")


def _has_chinese_font():
    if not shutil.which("fc-list"):
        return not shutil.which("apt-get")  # macOS has such fonts, and no fontconfig.
    return bool(subprocess.run(["fc-list", ":lang=zh-tw"], capture_output=True).stdout)


if __name__ == "__main__":
    missing = [package for package in _PROGRAMS if not _find(package)]
    print(*missing, *([] if _has_chinese_font() else ["fonts-noto-cjk"]))
