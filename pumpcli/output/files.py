"""Output files, written whole or not at all, and never over an input."""

from __future__ import annotations

import errno
import os
import stat
from collections.abc import Collection, Iterator
from contextlib import contextmanager, suppress
from pathlib import Path
from typing import BinaryIO

from pumpcli.errors import InputError, Place, bad_input

_REMEDIES = {
    errno.ENOSPC: "free some space on the disk, or write to another",
    errno.EACCES: "close it if another program has it open, or write to another folder",
}


def check_writable(path: Path, inputs: Collection[Path] = ()) -> None:
    """Refuse a path that cannot take an output, before the work is done."""
    if os.path.isdir(path):
        raise _refusal(path, "it is a folder", "add a file name")
    if not os.path.isdir(path.parent):
        raise _refusal(path, f'there is no folder "{path.parent}"', "make the folder first")
    if os.path.isfile(path):
        if any(_same(path, other) for other in inputs):
            raise _refusal(path, "it is an input of this run", "choose another name")
        if not os.access(path, os.W_OK):
            raise _refusal(path, "it is read-only", "choose another name")


def write_file(path: Path, content: bytes, inputs: Collection[Path] = ()) -> None:
    with writing(path, inputs) as file:
        file.write(content)


@contextmanager
def writing(path: Path, inputs: Collection[Path] = ()) -> Iterator[BinaryIO]:
    """A file that takes the place of `path` only when the block ends well.

    `inputs` is looked at again then, so it may grow while the output is being written.
    """
    check_writable(path, inputs)
    try:
        if os.path.exists(path) and not os.path.isfile(path):  # a pipe or a device, as /dev/stdout
            with open(path, "wb") as file:
                yield file
        else:
            with _replacing(Path(os.path.realpath(path))) as file:
                yield file
                check_writable(path, inputs)
    except BrokenPipeError:
        raise
    except OSError as error:
        remedy = _REMEDIES.get(error.errno or 0, "choose another place")
        raise _refusal(path, (error.strerror or str(error)).lower(), remedy) from None


@contextmanager
def _replacing(target: Path) -> Iterator[BinaryIO]:
    draft = target.with_name(f".pumpcli-{os.urandom(6).hex()}.tmp")
    try:
        with open(draft, "xb") as file:
            yield file
        with suppress(OSError):
            os.chmod(draft, stat.S_IMODE(os.stat(target).st_mode))
        os.replace(draft, target)
    finally:
        with suppress(OSError):
            os.unlink(draft)


def _same(path: Path, other: Path) -> bool:
    try:
        return os.path.samefile(path, other)
    except (OSError, ValueError):
        return False


def _refusal(path: Path, reason: str, remedy: str) -> InputError:
    return bad_input(f'cannot write "{path}": {reason}', remedy, Place(str(path)), "cannot-write")
