"""A figure of a lesson, the places in it that can be clicked, and the entries of its legend."""

from __future__ import annotations

from collections.abc import Mapping, Sequence
from dataclasses import dataclass
from typing import NamedTuple

from nof_web.formats.write.scene import Item, PaintedPath, Scene

Choices = Mapping[str, str]
# The size of all text in a figure, or its least. A projector of 1024 × 768 shows figures at 0.8, and so text at 16 px.
FONT = 20


class Target(NamedTuple):
    """A place in a figure that can be clicked. It sets choices, or with `member`, toggles those numbers in them."""

    shape: PaintedPath
    label: str
    sets: Choices
    member: bool | None = None  # whether it is in the set now


@dataclass(frozen=True, slots=True)
class Figure:
    scene: Scene
    caption: str = ""
    targets: Sequence[Target] = ()


class Key(NamedTuple):
    """An entry of the legend, with a sample that is drawn around the origin."""

    text: str
    sample: Sequence[Item]
