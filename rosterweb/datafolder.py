"""The folder that holds the embedded database and the secret key. Nothing is made before it is used."""

import os
import secrets
import sys
from collections.abc import Iterator
from contextlib import contextmanager
from pathlib import Path

from django.core.files import locks


def default_folder() -> Path:
    """Where this system keeps a user's application data."""
    usual = {"win32": "AppData/Local", "darwin": "Library/Application Support"}.get(sys.platform)
    if usual is None and (chosen := os.environ.get("XDG_DATA_HOME")):
        return Path(chosen) / "rosterweb"
    return Path.home() / (usual or ".local/share") / "rosterweb"


def make_folder(folder: Path) -> None:
    folder.mkdir(mode=0o700, parents=True, exist_ok=True)


@contextmanager
def exclusively(path: Path) -> Iterator[int]:
    """The descriptor of a file that only its owner can read, held by one process at a time."""
    make_folder(path.parent)
    descriptor = os.open(path, os.O_RDWR | os.O_CREAT, 0o600)
    try:
        locks.lock(descriptor, locks.LOCK_EX)
        yield descriptor
    finally:
        os.close(descriptor)


def secret_key(folder: Path) -> str:
    """The folder's key. Processes that start together get the same one."""
    with exclusively(folder / "secret-key") as descriptor:
        key = os.read(descriptor, 4096).decode().strip()
        if not key:
            key = secrets.token_urlsafe(50)
            os.write(descriptor, key.encode())
            os.fsync(descriptor)
        return key
