"""The edge list that the page writes for a sketch, and that people go on typing in.

    a - b                an edge; `a -> b` is an arrow, and `a - b - c` a path
    a - b : text         a label for the edge; `a : text` is one for the vertex
    "x, y" - "z: 1"      a name or a label in quotation marks is a JSON string

A dash has a space on each side, so a name may hold hyphens. So has the colon, but after an edge one behind it will do.
"""

from __future__ import annotations

import json
import re
from dataclasses import dataclass, replace

from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.looks import EdgeLooks
from nof_web.formats.read.tables.doubts import SAMPLE, refuse_syntax
from nof_web.formats.read.tables.rows import Row
from nof_web.formats.read.wording import error_at

_STRING = r'"(?>(?:[^"\\]|\\.)*)"'
_LINK = r"<-{1,3}>|-{1,4}>|<-{1,3}|[→←↔]|(?<!\S)(?:-{1,4}|[–—])(?!\S)"
_TOKEN = re.compile(rf"({_STRING})|({_LINK})|(:)(?!\S)|(?<!\S)(#)(?!\S)|(.)", re.DOTALL)
_BARE_NAME = re.compile(r'[^"\t,;|{}\[\]<>]*+')
_TWO_WORDS = re.compile(r"([^\s-]++)(?:-| ++)([^\s-]++)")


@dataclass(frozen=True, slots=True)
class _Item:
    """One line. Its names are as they were typed, with their quotation marks."""

    line: int
    names: list[str]
    links: list[str]
    label: str | None


def read_edge_list(lines: list[tuple[int, str]], builder: Builder) -> bool:
    """Add the graph of these lines if all are in this notation."""
    if not any(re.search(_LINK, text) or " : " in text for _, text in lines[:100]):
        return False
    items, colons_in_names = [], has_colons_in_names(lines)
    for line, text in lines:
        item = _item(line, text, colons_in_names)
        if not all(re.fullmatch(_STRING, name) or _BARE_NAME.fullmatch(name) for name in item.names):
            return False
        items.append(item)
    ends = {name for item in items if item.links or item.label is not None for name in item.names}
    items = [_parted(item, ends) for item in items]
    if not ends or _are_neighbour_lists(items) or any(" " in item.names[0] for item in items if _is_bare_word(item)):
        return False
    refuse_syntax([Row(item.line, [name for name in item.names if name[:1] != '"']) for item in items[:SAMPLE]])
    for item in items:
        _add(item, builder)
    return True


def has_colons_in_names(lines: list[tuple[int, str]]) -> bool:
    """Whether some line starts with a name such as "Step 1: cut", so that such a colon starts no label."""
    starts = (re.split(_LINK, text, maxsplit=1) for _, text in lines if ": " in text)
    return any(len(parts) > 1 and re.match(r'[^":]*[^\s":]: ', parts[0]) for parts in starts)


def _item(line: int, text: str, colons_in_names: bool) -> _Item:
    names, links = [""], list[str]()
    for token in _TOKEN.finditer(text):
        if token[3] and ((links and not colons_in_names) or not names[-1][-1:].strip()):
            label = _until_comment(text[token.end() :])
            return _Item(line, [name.strip() for name in names], links, label.strip())
        if token[4]:
            break
        if token[2]:
            links.append(token[2])
            names.append("")
        else:
            names[-1] += token[0]
    return _Item(line, [name.strip() for name in names], links, None)


def _until_comment(text: str) -> str:
    return text[: next((token.start() for token in _TOKEN.finditer(text) if token[4]), len(text))]


def _is_bare_word(item: _Item) -> bool:
    return not item.links and item.label is None and not item.names[0].startswith('"')


def _parted(item: _Item, ends: set[str]) -> _Item:
    """On a line of its own, "a-b" or "a b" is an edge if another line has one of its words, and none has the whole."""
    pair = _TWO_WORDS.fullmatch(item.names[0]) if _is_bare_word(item) and item.names[0] not in ends else None
    return replace(item, names=[pair[1], pair[2]], links=["-"]) if pair and ends & {pair[1], pair[2]} else item


def _are_neighbour_lists(items: list[_Item]) -> bool:
    """Whether the lines are such as "a : b c", with no edge among them and with vertices after the colons."""
    heads = {item.names[0] for item in items}
    words = (word for item in items for word in re.split(r"[\s,;]+", item.label or ""))
    return not any(item.links for item in items) and not heads.isdisjoint(words)


def _add(item: _Item, builder: Builder) -> None:
    if not all(item.names):
        raise error_at(item.line, "an edge needs a vertex at each end" if item.links else "a label needs a name")
    stops = [builder.vertex(_unquoted(name, item.line), item.line) for name in item.names]
    label = None if item.label is None else _unquoted(item.label, item.line)
    for u, link, v in zip(stops, item.links, stops[1:]):
        forward, back = link[-1] in ">→↔", link[0] in "<←↔"
        looks = EdgeLooks(head="filled", tail="filled") if forward and back else {}
        builder.add_edge(*((v, u) if back and not forward else (u, v)), forward != back, label, **looks)
    if not item.links and label is not None:
        builder.graph.vertices[stops[0]] = replace(builder.graph.vertices[stops[0]], label=label)


def _unquoted(text: str, line: int) -> str:
    if not re.fullmatch(_STRING, text):
        return text
    try:
        return str(json.loads(text, strict=False)).encode(errors="replace").decode()
    except ValueError:
        raise error_at(line, "inside quotation marks, write a backslash twice") from None
