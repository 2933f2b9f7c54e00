"""Writing files whole or not at all."""

import errno
import os
import secrets
import shutil
from collections.abc import Collection, Iterator, Mapping
from contextlib import contextmanager
from pathlib import Path

from solver.errors import InputError, Problem
from solver.text import Text

_CANNOT_WRITE = Text("cannot be written: {detail}", "無法寫入：{detail}")
_NOT_OURS = Text(
    "would be replaced, but its folder holds no {marker}; choose another folder",
    "會被取代，但所在的資料夾沒有 {marker}；請改用其他資料夾",
)


def ensure_writable(path: Path) -> None:
    """Raise now the InputError that `save_file` would raise later."""
    with _reported(path):
        if not _is_stream(path):
            draft = _draft_beside(_target_of(path))
            draft.touch(exist_ok=False)
            draft.unlink()


def save_file(path: Path, data: bytes) -> None:
    with _reported(path):
        if _is_stream(path):
            path.write_bytes(data)
            return
        target = _target_of(path)
        draft = _draft_beside(target)
        try:
            _write(draft, data, like=target)
            draft.replace(target)
        finally:
            draft.unlink(missing_ok=True)


def save_folder(folder: Path, files: Mapping[str, bytes], ours: Collection[str], marker: str) -> None:
    """Make `files` the only ones of `ours` in the folder, and leave all others alone.

    `marker` is the file without which the rest mean nothing. It is the first to go and the last
    to come, so even a power cut cannot leave a mix of old and new that reads as whole.
    """
    with _reported(folder):
        folder = Path(os.path.realpath(folder))
        exists = folder.exists()
        old = [entry for entry in folder.iterdir() if entry.name.casefold() in ours] if exists else []
        old.sort(key=lambda entry: entry.name.casefold() != marker)
        if old and old[0].name.casefold() != marker:
            raise InputError([Problem(_NOT_OURS.format(marker=marker), str(entry)) for entry in old])
        for entry in old:
            _target_of(entry)
        stage = _draft_beside(folder / marker if exists else folder)
        stage.mkdir(parents=True)
        moves = [(entry, stage / f"old-{entry.name}") for entry in old]
        moves += [(stage / name, folder / name) for name in sorted(files, key=lambda name: name == marker)]
        try:
            for name, data in files.items():
                _write(stage / name, data, like=folder / name)
            _move_all(moves if exists else [(stage, folder)])
        finally:
            # If undoing failed as well, the stage holds the only copy of the old files.
            if not old or any((folder / name).exists() for name in (marker, old[0].name)):
                shutil.rmtree(stage, ignore_errors=True)


def _move_all(moves: list[tuple[Path, Path]]) -> None:
    done = []
    try:
        for source, target in moves:
            source.replace(target)
            done.append((source, target))
    except BaseException:
        for source, target in reversed(done):
            target.replace(source)
        raise


def _is_stream(path: Path) -> bool:
    """A pipe or a device such as /dev/null, which must be written to and never replaced."""
    return path.is_fifo() or path.is_char_device()


def _target_of(path: Path) -> Path:
    """Renaming would replace a link instead of its file, and would pass over a read-only mark."""
    target = Path(os.path.realpath(path))
    if target.is_dir():
        raise OSError(errno.EISDIR, os.strerror(errno.EISDIR))
    if target.exists() and not os.access(target, os.W_OK):
        raise OSError(errno.EACCES, os.strerror(errno.EACCES))
    return target


def _draft_beside(path: Path) -> Path:
    return path.with_name(f".rosterweb-{secrets.token_hex(6)}.tmp")


def _write(path: Path, data: bytes, like: Path) -> None:
    with path.open("xb") as stream:
        if like.exists():
            shutil.copymode(like, path)
        stream.write(data)
        stream.flush()
        os.fsync(stream.fileno())


@contextmanager
def _reported(path: Path) -> Iterator[None]:
    try:
        yield
    except OSError as error:
        raise InputError(
            [Problem(_CANNOT_WRITE.format(detail=error.strerror or error), str(path))]
        ) from error
