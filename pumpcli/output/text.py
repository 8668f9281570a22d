"""Keeping users' text as text, on a terminal, in a spreadsheet and in XML."""

from __future__ import annotations

import codecs
import errno
import io
import re
import sys
import unicodedata
from typing import Any, TextIO

# Control characters, marks that reverse the direction of writing, and what XML forbids.
_UNPRINTABLE = re.compile("[\0-\x1f\x7f-\x9f\u2028-\u202e\u2066-\u2069\ud800-\udfff\ufffe\uffff]")
_NUMBER = re.compile(r"[-+]?(?:[0-9]+\.?[0-9]*|\.[0-9]+)(?:[eE][-+]?[0-9]+)?")
_PLAIN_SIGNS = {
    **dict.fromkeys("−–—─━", "-"),
    **dict.fromkeys("·×", "*"),
    "≈": "~",
    "≤": "<=",
    "≥": ">=",
    "→": "->",
    "±": "+/-",
    "√": "sqrt",
    "°": "",
    "│": "|",
    "²": "^2",
    "³": "^3",
}


def printable(text: str) -> str:
    """One line of text that no terminal obeys and that XML allows.

    >>> printable("P1\\x1b[2J\\tspare")
    'P1?[2J spare'
    """
    return _UNPRINTABLE.sub(lambda found: " " if found[0] in "\t\n\r" else "?", text)


def spreadsheet_safe(text: str) -> str:
    """A cell that no spreadsheet takes for a formula.

    >>> spreadsheet_safe("=1+1"), spreadsheet_safe("-2.5")
    ("'=1+1", '-2.5')
    """
    shown = printable(text)
    formula = text.startswith(("\t", "\r")) or shown.lstrip().startswith(tuple("=+-@＝＋－＠"))
    return "'" + shown if formula and not _NUMBER.fullmatch(text) else shown


def prepare_streams() -> None:
    """Make standard output and error safe to write to, whatever is at their other end.

    One that is not UTF-8 gets a stand-in for what it cannot encode.
    """
    codecs.register_error("pumpcli", _stand_in)
    sys.stdout, sys.stderr = _prepared(sys.stdout), _prepared(sys.stderr)


def _prepared(stream: TextIO | None) -> TextIO:
    if stream is None:  # closed before the start
        return io.StringIO()
    if not isinstance(stream, io.TextIOWrapper):
        return stream
    stream.reconfigure(errors="pumpcli")
    if stream.isatty() or stream not in (sys.__stdout__, sys.__stderr__):
        return stream
    outlet = io.BufferedWriter(_Outlet(stream.fileno(), "w", closefd=False))
    return io.TextIOWrapper(outlet, stream.encoding, "pumpcli", line_buffering=True)


class _Outlet(io.FileIO):
    """A pipe or a file that the shell opened.

    When a reader such as `head` leaves, the run goes on unheard, so that its files are still
    written and its exit code still tells the outcome. Any other failure ends it with exit 2.
    """

    deaf = False

    def write(self, content: Any, /) -> int:
        try:
            if not self.deaf:
                return super().write(content)
        except OSError as error:
            self.deaf = True
            # Windows reports a closed pipe as EINVAL.
            if error.errno not in (errno.EPIPE, errno.EINVAL) and self.fileno() == 1:
                sys.stderr.write(f"cannot write the output: {error.strerror}\n")
                raise SystemExit(2) from None
        return len(content)


def _stand_in(error: UnicodeError) -> tuple[str, int]:
    if not isinstance(error, UnicodeEncodeError):
        raise error
    return "".join(map(_plain, error.object[error.start : error.end])), error.end


def _plain(character: str) -> str:
    if character in _PLAIN_SIGNS:
        return _PLAIN_SIGNS[character]
    name = unicodedata.name(character, "")
    if name.startswith("GREEK"):
        return name.split()[-1].lower()
    base = unicodedata.normalize("NFKD", character).encode("ascii", "ignore")
    return (base or character.encode("ascii", "backslashreplace")).decode()


def counted(count: int, noun: str) -> str:
    """A number with its noun, in the plural unless it is 1."""
    return f"{count} {noun}" + "s" * (count != 1)
