"""The limits of reading. They lie well above real use, and `precount` refuses a file past one before it costs much."""

from __future__ import annotations

from nof_web.errors import InputError
from nof_web.formats.read.wording import error_at

MAX_BYTES = 50_000_000  # of a file, and of what it unpacks to
MAX_VERTICES = 100_000
MAX_EDGES = 1_000_000
MAX_PARTS = 5_000_000  # lines, elements or lists: each costs far more memory than its bytes
MAX_DEPTH = 100  # of nested elements, lists, objects or subgraphs


def check_bytes(count: int, what: str = "the file") -> None:
    if count > MAX_BYTES:
        raise InputError(f"{what} is larger than the limit of {MAX_BYTES // 1_000_000} MB")


def check_vertices(count: int) -> None:
    if count > MAX_VERTICES:
        raise InputError(f"the graph has more than the limit of {MAX_VERTICES:,} vertices")


def check_edges(count: int) -> None:
    if count > MAX_EDGES:
        raise InputError(f"the graph has more than the limit of {MAX_EDGES:,} edges")


def check_parts(count: int, parts: str) -> None:
    if count > MAX_PARTS:
        raise InputError(f"the file has more than the limit of {MAX_PARTS:,} {parts}")


def check_depth(depth: int, line: int) -> None:
    if depth > MAX_DEPTH:
        raise error_at(line, f"nested deeper than the limit of {MAX_DEPTH} levels")
