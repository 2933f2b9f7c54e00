"""Bytes to text, in the encodings that editors and spreadsheets save."""

import codecs
import re

from solver.formats.faults import UnreadableError
from solver.text import Text

# The mark of UTF-32 begins with that of UTF-16, so it is tried first.
_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8"),
)
_WORKBOOK_MARKS = (b"PK\x03\x04", b"\xd0\xcf\x11\xe0")
_FIRST_RARE_BIG5 = b"\xc6\x80"
_GB2312_OR_KOREAN = re.compile(rb"[\xa1\xa3\xb0-\xf7][\xa1-\xfe]")
_TELLING_SAMPLE = 4

_ENCODING = Text(
    'is not in UTF-8, UTF-16 or Big5; save it again as UTF-8 (in Excel, "CSV UTF-8")',
    "編碼不是 UTF-8、UTF-16 或 Big5，請另存為 UTF-8（在 Excel 中選「CSV UTF-8」）",
)
_WORKBOOK = Text(
    'is a workbook or an archive, not text; in Excel, save it as "CSV UTF-8"',
    "這是活頁簿或壓縮檔，不是文字檔；請在 Excel 中另存為「CSV UTF-8」",
)
_BINARY = Text("is damaged, or is not a text file", "檔案已損毀，或不是文字檔")


def decode(data: bytes) -> str:
    if data.startswith(_WORKBOOK_MARKS):
        raise UnreadableError(_WORKBOOK)
    marked = next((encoding for mark, encoding in _MARKS if data.startswith(mark)), None)
    encoding = marked or _unmarked_utf16(data) or "utf-8"
    try:
        text = data.decode(encoding)
    except UnicodeDecodeError as error:
        if encoding != "utf-8":
            raise UnreadableError(_BINARY) from None
        if marked or not _is_big5(data):
            raise UnreadableError(_ENCODING, data.count(b"\n", 0, error.start) + 1) from None
        text = data.decode("cp950")
    if "\0" in text:
        raise UnreadableError(_BINARY)
    # Old DOS tools end a file with Ctrl-Z.
    return text.lstrip("\ufeff").removesuffix("\x1a")


def _unmarked_utf16(data: bytes) -> str | None:
    """Every file of ours opens with ASCII, which UTF-16 pads with zero bytes."""
    if data[1:4:2] == b"\0\0":
        return "utf-16-le"
    return "utf-16-be" if data[0:4:2] == b"\0\0" else None


def _is_big5(data: bytes) -> bool:
    """Other code pages often decode as Big5 without error, so the result must also look like Chinese."""
    try:
        text = data.decode("cp950")
    except UnicodeDecodeError:
        return False
    # An accented Latin letter comes out as a rare character, or as one in the middle of a word.
    wide = [(char, text[at + 1 : at + 2]) for at, char in enumerate(text) if not char.isascii()]
    common = sum(char.encode("cp950") < _FIRST_RARE_BIG5 and not after.islower() for char, after in wide)
    # Simplified Chinese and Korean use only a third of the pairs that Big5 does, so a few characters
    # that all fall among those are more likely theirs.
    pairs = {char.encode("cp950") for char, _ in wide}
    foreign = len(pairs) >= _TELLING_SAMPLE and all(map(_GB2312_OR_KOREAN.fullmatch, pairs))
    return common * 2 >= len(wide) and not foreign
