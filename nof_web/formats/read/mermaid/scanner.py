"""A place in the text of one Mermaid diagram, and what a label in it shows."""

from __future__ import annotations

import re

from nof_web.errors import InputError
from nof_web.formats.read.common.values import with_entities, without_markup
from nof_web.formats.read.limits import MAX_DEPTH, check_depth
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import error_at, quoted

# What may stand between statements: space, semicolons, directives and comments.
_BETWEEN = re.compile(r"(?>(?:[\s;]++|%%\{(?>(?:[^}%]++|\}(?!%%)|%(?!%))*)\}%%|%%.*+)*)")
_BLANK = re.compile(r"[^\S\n]*+")
_ABOUT = re.compile(r"acc(?:Title|Descr)[ \t]*+(?::.*+|\{[^}]*+\})")


class Scanner:
    def __init__(self, source: Source, text: str, start: int, end: int) -> None:
        """`text` has its characters at the same places as the text of the `source`."""
        self.source, self.text, self.at, self.end = source, text, start, end

    def take(self, pattern: re.Pattern[str]) -> re.Match[str] | None:
        if match := pattern.match(self.text, self.at, self.end):
            self.at = match.end()
        return match

    def next_statement(self) -> bool:
        """Move on to the next statement, if there is one."""
        while self.take(_BETWEEN) and self.take(_ABOUT):
            pass
        return self.at < self.end

    def end_statement(self, wanted: str, also: str = "") -> None:
        """Require the end of a statement, or one of the characters `also`. `wanted` is what else might have come."""
        self.take(_BLANK)
        if self.at < self.end and not self.text.startswith(("\n", ";", "%%", *also), self.at):
            raise self.unexpected(wanted)

    def check_depth(self, depth: int) -> None:
        if depth > MAX_DEPTH:
            check_depth(depth, self.source.line_at(self.at))

    def rest(self) -> str:
        return self.text[self.at : min(self.end, self.at + 100)].partition("\n")[0].strip()

    def error(self, cause: str, at: int | None = None) -> InputError:
        return error_at(self.source.line_at(self.at if at is None else at), cause)

    def unexpected(self, wanted: str) -> InputError:
        return self.error(f"expected {wanted}, found {quoted(self.rest()) if self.rest() else 'nothing'}")


def label_text(label: str, quotes: bool = True) -> str:
    """What a label shows: without quotes, Markdown emphasis, icons and HTML, and with "#quot;" spelled out."""
    label = label.strip()
    if label.isalnum() or not label:
        return label
    if quotes and label[0] == '"':
        label = label[1:].replace('"', "", 1)
    if label.startswith("`") and label.endswith("`"):
        label = re.sub(r"\*+(?=\S)|(?<=\S)\*+|(?<!\w)_|_(?!\w)", "", label.strip("`"))
    label = re.sub(r"\bfa[bklrs]?:fa-[\w-]+", "", label)
    return without_markup(re.sub(r"\\n|\n", "<br>", _as_entities(label)))


def plain_text(text: str) -> str:
    """A text in which angle brackets are no markup."""
    return with_entities(_as_entities(text))


def _as_entities(text: str) -> str:
    return re.sub(r"(?<!&)#(\w{1,8});", lambda code: f"&{'#' * code[1].isdigit()}{code[1]};", text)
