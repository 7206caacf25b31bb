"""A note is a sentence for the user. One that a program may act on also has a kind, which outlasts its wording."""

from __future__ import annotations

from typing import Literal

Kind = Literal[
    "sketch-crossed",  # the sketch has crossings, so its embedding is not kept
    "unframed",  # some group has no frame
    "price",  # what a diagram's flow and groups cost in faces
    "other",
]


class Note(str):
    """
    >>> kind_of(Note("1 group has no frame.", "unframed")), kind_of("Any sentence.")
    ('unframed', 'other')
    """

    kind: Kind

    def __new__(cls, text: str, kind: Kind = "other") -> Note:
        note = super().__new__(cls, text)
        note.kind = kind
        return note


def kind_of(note: str) -> Kind:
    return note.kind if isinstance(note, Note) else "other"
