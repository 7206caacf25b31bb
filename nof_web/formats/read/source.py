"""A file on its way to a reader."""

from __future__ import annotations

from collections.abc import Iterator
from functools import cached_property

from nof_web.formats.read.decode.decoding import decode
from nof_web.formats.read.hints import Hints


def split_lines(text: str) -> Iterator[str]:
    """As `text.split("\\n")`, without holding all lines at once."""
    start = 0
    while (end := text.find("\n", start + 65_536)) >= 0:
        yield from text[start:end].split("\n")
        start = end + 1
    yield from text[start:].split("\n")


class Source:
    """The bytes of a file, its name, the user's hints, and notes that hold for every graph in it."""

    def __init__(self, data: bytes, name: str, hints: Hints) -> None:
        self.data, self.name, self.hints = data, name, hints
        self.notes: list[str] = []

    @cached_property
    def text(self) -> str:
        """The decoded file, with every line ending as a line feed."""
        return decode(self.data, self.hints.encoding, self.notes)

    def lines(self, comments: tuple[str, ...] = ()) -> Iterator[tuple[int, str]]:
        """The number and the trimmed text of each line that is neither empty nor starts with one of `comments`."""
        for number, line in enumerate(split_lines(self.text), 1):
            if (line := line.strip()) and not line.startswith(comments):
                yield number, line

    def line_at(self, offset: int) -> int:
        return self.text.count("\n", 0, offset) + 1
