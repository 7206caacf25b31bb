"""The wording that all readers share in errors and notes."""

from __future__ import annotations

from collections.abc import Collection
from itertools import islice

from nof_web.errors import InputError

PORTS_DROPPED = "Dropped {}: an edge meets a vertex wherever the drawing has room."


def error_at(line: int, cause: str) -> InputError:
    """The error for a cause on a line. Line 0 stands for a line that is not known."""
    error = InputError(f"line {line}: {cause}" if line else cause)
    error.line = line or None
    return error


def quoted(value: object) -> str:
    """A piece of the file as a message shows it: short, and on one line."""
    text = str(value)
    return repr(text if len(text) <= 40 else text[:39] + "…")


def counted(count: int, thing: str, things: str = "") -> str:
    return f"{count:,} {thing if count == 1 else things or thing + 's'}"


def listed(names: Collection[str], shown: int = 6) -> str:
    return ", ".join(map(quoted, islice(names, shown))) + (f" and {len(names) - shown} more" * (len(names) > shown))
