"""Binary input: looking at the start of a pipe without losing it, and unpacking gzip, bzip2 and xz on the way."""

from __future__ import annotations

import io
import re
from collections.abc import Iterator
from importlib import import_module
from typing import IO, Any

from nof_web.errors import InputError
from nof_web.formats.read.limits import MAX_BYTES, check_bytes

_HEAD = 4096
_PACKERS = {"gzip": rb"\x1f\x8b\x08", "bz2": rb"BZh[1-9]1AY", "lzma": rb"\xfd7zXZ\x00"}


class _Rejoined(io.RawIOBase):
    """A file with the bytes that were taken from its start put back."""

    def __init__(self, head: bytes, rest: IO[bytes]) -> None:
        self._head, self._read = io.BytesIO(head), getattr(rest, "read1", rest.read)

    def readable(self) -> bool:
        return True

    def readinto(self, buffer: Any) -> int:
        data = self._head.read(len(buffer)) or self._read(len(buffer))
        buffer[: len(data)] = data
        return len(data)


class _Unpacked(_Rejoined):
    def readinto(self, buffer: Any) -> int:
        try:
            return super().readinto(buffer)
        except Exception as error:  # each packer has its own errors
            raise InputError(f"the compressed data is damaged: {error}") from None


def opened(file: IO[bytes]) -> tuple[bytes, IO[bytes]]:
    """The first bytes of a file, and a file that gives all of it. Both are unpacked."""
    head, file = peeked(file)
    for packer, magic in _PACKERS.items():
        if re.match(magic, head):
            try:
                module = import_module(packer)
            except ImportError:
                raise InputError(f"this Python cannot unpack {packer} files; unpack the file first") from None
            return peeked(io.BufferedReader(_Unpacked(b"", module.open(file))))
    return head, file


def peeked(file: IO[bytes]) -> tuple[bytes, IO[bytes]]:
    head = b""
    while len(head) < _HEAD and (more := file.read(_HEAD - len(head))):
        head += more
    return head, io.BufferedReader(_Rejoined(head, file))


def read_whole(file: IO[bytes]) -> bytes:
    pieces, size = [], 0
    while piece := file.read(1 << 20):
        pieces.append(piece)
        check_bytes(size := size + len(piece))
    return b"".join(pieces)


def ascii_lines(file: IO[bytes]) -> Iterator[tuple[int, bytes]]:
    """The number and the trimmed bytes of each line that is not empty, holding one line at a time."""
    for number, line in enumerate(iter(lambda: file.readline(MAX_BYTES + 1), b""), 1):
        check_bytes(len(line), f"line {number}")
        if line := line.strip():
            yield number, line
