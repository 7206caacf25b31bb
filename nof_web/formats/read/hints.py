"""What the user may say about a file that does not say it itself, and the error that asks for it."""

from __future__ import annotations

from collections.abc import Iterable
from dataclasses import dataclass, field, fields
from typing import Any

from nof_web.errors import InputError

DELIMITERS = {"comma": ",", "semicolon": ";", "tab": "\t", "bar": "|", "space": " "}


def _hint(meaning: str, choices: Iterable[str] = ()) -> Any:
    return field(default=None, metadata={"help": meaning, "choices": tuple(choices)})


@dataclass(frozen=True, slots=True)
class Hints:
    """Each hint is a text, or None to find it out from the file. A field's metadata has its help and its choices."""

    format: str | None = _hint("the format of the input")
    encoding: str | None = _hint("the text encoding of the input, such as cp1251")
    table: str | None = _hint("what the rows of a table are", ("edges", "adjacency", "matrix", "triples"))
    delimiter: str | None = _hint("what separates the cells of a table", DELIMITERS)
    header: str | None = _hint("whether a table has a row of column names", ("yes", "no"))
    columns: str | None = _hint("the two columns with the ends of the edges, by name or number: FROM,TO")
    sheet: str | None = _hint("the sheet of a workbook to read, by name or number")
    directed: str | None = _hint("whether edges get arrowheads, whatever the file says", ("yes", "no"))

    def __post_init__(self) -> None:
        for hint in fields(self):
            value, choices = getattr(self, hint.name), hint.metadata["choices"]
            if value is not None and not isinstance(value, str):
                raise InputError(f"{flag(hint.name)} must be a text, not {value!r}")
            if value is not None and choices and value not in choices:
                raise InputError(f"{flag(hint.name)} must be one of {', '.join(choices)}, not {value!r}")


def flag(hint: str) -> str:
    """The command-line option that sets a hint."""
    return "--from" if hint == "format" else f"--{hint}"


class AmbiguousError(InputError):
    """A file can be read in several ways. Setting the hint named `hint` to one of `choices` settles it."""

    def __init__(self, cause: str, hint: str, choices: Iterable[str], line: int | None = None) -> None:
        self.cause, self.hint, self.choices = f"line {line}: {cause}" if line else cause, hint, tuple(choices)
        self.line = line
        shown = [f'"{choice}"' if " " in choice else choice for choice in self.choices]
        super().__init__(f"{self.cause}; choose with {flag(hint)} {' or '.join(shown)}")

    def __reduce__(self) -> tuple[Any, ...]:
        return type(self), (self.cause, self.hint, self.choices), {"line": self.line}
