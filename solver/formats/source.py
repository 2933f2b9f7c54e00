"""The files of a plan, from a folder or a zip."""

import errno
import lzma
import zipfile
import zlib
from collections.abc import Callable, Iterator
from contextlib import contextmanager
from functools import partial
from pathlib import Path, PurePosixPath
from typing import IO

from solver.errors import InputError, Problem, UnsupportedError
from solver.formats.faults import UnreadableError
from solver.text import Text

MAX_BYTES = 500_000_000
WORKBOOK_SUFFIXES = (".xlsx", ".xlsm", ".xls", ".ods", ".numbers")

_Opener = Callable[[], IO[bytes]]
# What zipfile raises for damaged, encrypted or oddly compressed members.
_ZIP_ERRORS = (zipfile.BadZipFile, zlib.error, lzma.LZMAError, EOFError, RuntimeError, ValueError)

_NOT_FOUND = Text("there is no such file or folder", "找不到這個檔案或資料夾")
_CANNOT_READ = Text("cannot be read: {detail}", "無法讀取：{detail}")
_NOT_PLAN = Text(
    "is not a plan: give a folder or a zip that holds plan.toml",
    "這不是排班計畫：請指定含有 plan.toml 的資料夾或 zip 檔",
)
_SEVERAL = Text("holds more than one plan.toml", "含有不只一個 plan.toml")
_DAMAGED = Text("the zip is damaged or needs a password", "zip 檔已損毀或需要密碼")
_TOO_BIG = Text("the input is larger than the limit of {limit} MB", "輸入超過 {limit} MB 的上限")
_WORKBOOK = Text(
    "this release cannot read workbooks; save each sheet as CSV in a folder with plan.toml",
    "這個版本無法讀取活頁簿；請將每個工作表另存為 CSV，與 plan.toml 放在同一個資料夾",
)


class Source:
    """Files by name, read against one allowance of bytes."""

    def __init__(self, files: dict[str, tuple[int, _Opener]]) -> None:
        self._files = files
        self._allowance = MAX_BYTES

    @property
    def names(self) -> list[str]:
        return sorted(self._files)

    def read(self, name: str) -> bytes:
        size, opener = self._files[name]
        if size > self._allowance:
            raise UnreadableError(_TOO_BIG.format(limit=MAX_BYTES // 1_000_000))
        self._allowance -= size
        try:
            with opener() as stream:
                # A zip may understate a size, and a pipe has none.
                return stream.read(size or self._allowance)
        except OSError as error:
            raise UnreadableError(_cause_of(error)) from None
        except _ZIP_ERRORS:
            raise UnreadableError(_DAMAGED) from None


def read_file(path: Path) -> bytes:
    try:
        return Source({path.name: _on_disk(path)}).read(path.name)
    except OSError as error:
        raise UnreadableError(_cause_of(error)) from None


@contextmanager
def open_plan(path: Path) -> Iterator[Source]:
    """The files beside plan.toml. `path` is their folder, a zip, or plan.toml itself."""
    try:
        if path.suffix.lower() in WORKBOOK_SUFFIXES and path.is_file():
            raise UnsupportedError([Problem(_WORKBOOK, str(path))])
        path.stat()
        if path.is_dir() or _is_settings(path.name):
            folder = path if path.is_dir() else path.parent
            yield _plan_among({entry.name: _on_disk(entry) for entry in folder.iterdir() if entry.is_file()})
        else:
            with _open_zip(path) as archive:
                yield _plan_among(_members(archive))
    except OSError as error:
        raise InputError([Problem(_cause_of(error), str(path))]) from None
    except UnreadableError as error:
        raise InputError([Problem(error.cause, str(path))]) from None


def _open_zip(path: Path) -> zipfile.ZipFile:
    try:
        return zipfile.ZipFile(path)
    except _ZIP_ERRORS:
        raise UnreadableError(_DAMAGED if path.suffix.lower() == ".zip" else _NOT_PLAN) from None


def _on_disk(path: Path) -> tuple[int, _Opener]:
    return path.stat().st_size, lambda: path.open("rb")


def _members(archive: zipfile.ZipFile) -> dict[str, tuple[int, _Opener]]:
    # Some Windows tools write backslashes.
    return {
        member.filename.replace("\\", "/"): (member.file_size, partial(archive.open, member))
        for member in archive.infolist()
        if not member.filename.endswith("/")
    }


def _plan_among(files: dict[str, tuple[int, _Opener]]) -> Source:
    paths = {PurePosixPath(name): file for name, file in files.items()}
    # Hidden files, the resource forks of macOS and the lock files of Excel.
    paths = {path: file for path, file in paths.items() if not path.name.startswith((".", "~$"))}
    folders = {path.parent for path in paths if _is_settings(path.name) and "__MACOSX" not in path.parts}
    if len(folders) != 1:
        raise UnreadableError(_SEVERAL if folders else _NOT_PLAN)
    return Source({path.name: file for path, file in paths.items() if path.parent in folders})


def _is_settings(name: str) -> bool:
    return name.casefold() == "plan.toml"


def _cause_of(error: OSError) -> Text:
    return _NOT_FOUND if error.errno == errno.ENOENT else _CANNOT_READ.format(detail=error.strerror or error)
