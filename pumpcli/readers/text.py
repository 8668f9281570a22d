"""From a file's name to its text, in whichever encoding it was saved."""

from __future__ import annotations

import codecs
import os
import re
import unicodedata
from pathlib import Path

from pumpcli import limits
from pumpcli.errors import InputError, Place, bad_input, suggest

_MARKS = (
    (codecs.BOM_UTF32_LE, "utf-32"),
    (codecs.BOM_UTF32_BE, "utf-32"),
    (codecs.BOM_UTF16_LE, "utf-16"),
    (codecs.BOM_UTF16_BE, "utf-16"),
    (codecs.BOM_UTF8, "utf-8-sig"),
)
_FORMATS = {
    b"PK\x03\x04": "a workbook or another zip file",
    b"\xd0\xcf\x11\xe0": "an old Excel or Word file",
    b"%PDF-": "a PDF document",
    b"\x89PNG": "a picture",
    b"\xff\xd8\xff": "a picture",
    b"\x1f\x8b": "a packed file",
    b"{\\rtf": "a rich text document",
}
_SAVE = "save it as plain text in UTF-8"
_INVISIBLE = re.compile("[\ufeff\u200b\u200e\u200f\u2060\xad]")


def locate(folder: Path, name: str) -> Path:
    """The file that another file names, also where that was written on Windows or a Mac.

    There a backslash parts folders, case does not count, and an accent may be a character apart.
    """
    if os.path.exists(folder / name):
        return folder / name
    typed = Path(os.path.expanduser(name.replace("\\", "/").replace("\0", "")))
    found = folder
    for part in typed.parts:
        alike = [] if os.path.exists(found / part) else _spelt_alike(found, part)
        found /= alike[0] if len(alike) == 1 else part
    return found


def _spelt_alike(folder: Path, name: str) -> list[str]:
    def plain(text: str) -> str:
        return unicodedata.normalize("NFC", text).casefold()

    try:
        return [other for other in os.listdir(folder) if plain(other) == plain(name)]
    except (OSError, ValueError):
        return []


def read_bytes(path: Path, place: Place | None = None) -> bytes:
    """A file's content. `place` is where its name was written, if in another file."""
    where = place or Place(str(path))
    try:
        with open(path, "rb") as file:
            size = os.fstat(file.fileno()).st_size
            # A pipe or a device has no size, and a read of the whole limit reserves that much.
            content = file.read(size + 1) if size <= limits.FILE_BYTES else b""
            if len(content) > size:
                content += file.read(limits.FILE_BYTES)
    except FileNotFoundError:
        raise bad_input(f'there is no file "{path}"', _near(path), where, "missing-file") from None
    except (OSError, ValueError) as error:
        if os.path.isdir(path):
            raise bad_input(
                f'"{path}" is a folder', "name a file in it", where, "missing-file"
            ) from None
        reason = getattr(error, "strerror", None) or str(error)
        remedy = "check its name, and that you may read it"
        raise bad_input(f'cannot read "{path}": {reason}', remedy, where, "missing-file") from None
    if max(size, len(content)) > limits.FILE_BYTES:
        remedy = f"the limit is {limits.FILE_BYTES // 10**6} MB"
        raise bad_input(f'"{path}" is too large', remedy, where, "limit")
    return content


def read_text(path: Path, place: Place | None = None) -> str:
    """A file's text, with every line ended by \\n."""
    return decode(read_bytes(path, place), str(path))


def decode(content: bytes, file: str) -> str:
    """Text from UTF-8, UTF-16, cp1251 or cp1252.

    >>> decode("Réservoir".encode("cp1252"), ""), decode("Насос".encode("cp1251"), "")
    ('Réservoir', 'Насос')
    """
    for start, what in _FORMATS.items():
        if content.startswith(start):
            raise bad_input(f"this is {what}, not text", _SAVE, Place(file), "bad-encoding")
    encoding = _declared(content)
    try:
        text = content.decode(encoding or "utf-8")
    except UnicodeDecodeError as error:
        if encoding or _mostly_utf8(content):
            raise _damaged(error, file) from None
        try:
            text = content.decode(_code_page(content))
        except UnicodeDecodeError as second:
            raise _damaged(second, file) from None
    text = text.rstrip("\x1a\0")  # the end-of-file marks of old programs
    if "\0" in text:
        raise bad_input("this file is not text", _SAVE, Place(file), "bad-encoding")
    if not text.isascii():
        text = unicodedata.normalize("NFC", _INVISIBLE.sub("", text))
    return text.replace("\r\r\n", "\n").replace("\r\n", "\n").replace("\r", "\n")


def _declared(content: bytes) -> str | None:
    for mark, encoding in _MARKS:
        if content.startswith(mark):
            return encoding
    start = content[:2000]
    even, odd = start[::2].count(0), start[1::2].count(0)
    if max(even, odd) > len(start) / 8 and min(even, odd) <= len(start) / 100:
        return "utf-16-be" if even > odd else "utf-16-le"
    return None


def _mostly_utf8(content: bytes) -> bool:
    """Whether this is UTF-8 with a flaw, which a code page would turn into nonsense."""
    text = content.decode("utf-8", "replace")
    flaws = text.count("\ufffd")
    return len(text) - len(text.encode("ascii", "ignore")) - flaws >= flaws


def _code_page(content: bytes) -> str:
    """High bytes inside Latin words mean cp1252; whole words of them, cp1251."""
    latin = cyrillic = 0
    high_lines = re.findall(rb"(?m)^[\x00-\x09\x0b-\x7f]*+[\x80-\xff].*", content[:4_000_000])
    for word in re.findall(rb"[A-Za-z\xc0-\xff]+", b" ".join(high_lines[:5000])):
        high = sum(byte > 127 for byte in word)
        # Ukrainian is often typed with a Latin i, and Ø or × may stand alone in Latin text.
        if high > 2 * (len(word) - high) and word not in (b"\xd8", b"\xf8", b"\xd7"):
            cyrillic += high
        elif high:
            latin += high + 1
    return "cp1251" if cyrillic > latin else "cp1252"


def _damaged(error: UnicodeDecodeError, file: str) -> InputError:
    line = error.object[: error.start].count(b"\n") + 1
    message = "this line has bytes that do not fit the encoding of the rest of the file"
    return bad_input(message, f"retype the line, and {_SAVE}", Place(file, line), "bad-encoding")


def _near(path: Path) -> str:
    try:
        names = os.listdir(path.parent)[:2000]
    except (OSError, ValueError):
        return f'there is no folder "{path.parent}" either'
    hidden_ending = [name for name in names if name.startswith(path.name + ".")]
    alike = [name for name in names if name.casefold().endswith(path.suffix.casefold())]
    remedy = suggest(hidden_ending[0] if hidden_ending else path.name, hidden_ending or alike)
    return remedy if remedy.endswith("?") else "check its name and its folder"
