"""The direction of each character in a line that mixes left-to-right and right-to-left scripts.

This is the implicit part of the Unicode Bidirectional Algorithm (Unicode Standard Annex 9), with the names of its rules
and classes. Explicit embeddings and isolates count as neutral characters.
"""

from __future__ import annotations

import unicodedata
from collections.abc import Sequence
from itertools import groupby
from typing import TypeVar

T = TypeVar("T")

_CLOSING = dict(zip("([{", ")]}"))
_STRONG = {"L": "L", "R": "R", "EN": "R", "AN": "R"}  # numbers act on neutral characters as R does


def levels_of(line: str) -> list[int]:
    """Per character its level, which is odd where text runs from right to left.

    >>> levels_of("אב 12")
    [1, 1, 1, 2, 2]
    """
    classes = [unicodedata.bidirectional(char) or "L" for char in line]
    base = "L" if next((kind for kind in classes if kind in ("L", "R", "AL")), "L") == "L" else "R"
    classes = _resolve_weak(classes, base)
    _resolve_brackets(line, classes, base)
    _resolve_neutral(classes, base)
    level = {"L": 0, "R": 1} if base == "L" else {"L": 2, "R": 1}
    return [level.get(kind, 2) for kind in classes]


def in_visual_order(runs: Sequence[tuple[int, T]]) -> list[T]:
    """The runs from left to right, given in reading order with their levels (L2)."""
    ordered = list(runs)
    for least in (2, 1):
        stretches = groupby(ordered, lambda run: run[0] >= least)  # noqa: B023  # used up in this round
        ordered = [run for is_deep, stretch in stretches for run in list(stretch)[:: -1 if is_deep else 1]]
    return [run for _, run in ordered]


def _resolve_weak(classes: list[str], base: str) -> list[str]:
    found: list[str] = []
    strong = base
    for kind in classes:  # W1 to W3
        if kind in ("NSM", "BN"):
            found.append(found[-1] if found else base)
            continue
        strong = kind if kind in ("L", "R", "AL") else strong
        found.append("AN" if (kind, strong) == ("EN", "AL") else "R" if kind == "AL" else kind)
    for i in range(1, len(found) - 1):  # W4: one separator within a number
        if found[i - 1] == found[i + 1] and (found[i], found[i - 1]) in (("ES", "EN"), ("CS", "EN"), ("CS", "AN")):
            found[i] = found[i - 1]
    for order in (range(1, len(found)), range(len(found) - 2, -1, -1)):  # W5: signs such as % beside a number
        for i in order:
            if found[i] == "ET" and found[i - order.step] == "EN":
                found[i] = "EN"
    strong = base
    for i, kind in enumerate(found):  # W7
        strong = kind if kind in ("L", "R") else strong
        if (kind, strong) == ("EN", "L"):
            found[i] = "L"
    return found


def _resolve_brackets(line: str, classes: list[str], base: str) -> None:
    """Both brackets of a pair get one direction (N0)."""
    pairs: list[tuple[int, int]] = []
    opened: list[int] = []
    for i, char in enumerate(line):
        if char in _CLOSING:
            opened.append(i)
        elif char in _CLOSING.values() and (depths := [d for d, at in enumerate(opened) if _CLOSING[line[at]] == char]):
            pairs.append((opened[depths[-1]], i))
            del opened[depths[-1] :]
    for start, end in sorted(pairs):
        if inside := {_STRONG[kind] for kind in classes[start:end] if kind in _STRONG}:
            before = next((_STRONG[kind] for kind in reversed(classes[:start]) if kind in _STRONG), base)
            classes[start] = classes[end] = base if base in inside else before


def _resolve_neutral(classes: list[str], base: str) -> None:
    """A neutral stretch takes the direction of its two neighbours if they agree, and else the line's (N1, N2)."""
    start, before = 0, base
    for i, kind in enumerate([*classes, base]):
        if kind in _STRONG:
            classes[start:i] = [before if before == _STRONG[kind] else base] * (i - start)
            start, before = i + 1, _STRONG[kind]
