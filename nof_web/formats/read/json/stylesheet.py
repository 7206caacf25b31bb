"""Cytoscape's stylesheet: the rules that pick elements by kind, id, class or a value, and the looks that they give."""

from __future__ import annotations

import re
from collections.abc import Callable
from typing import Any

from nof_web.formats.read.common.attributes import plain
from nof_web.formats.read.json.node_link import Record, object_in, objects_in
from nof_web.formats.read.wording import counted

# Cytoscape's properties with our names for them. "color" is that of the text, and the rest are sizes and effects.
_PROPERTIES = {
    **{name: name for name in ("backgroundcolor", "bordercolor", "borderstyle", "shape", "label", "linecolor")},
    **{name: name for name in ("linestyle", "targetarrowshape", "sourcearrowshape")},
    "content": "label",
    "color": "textcolor",
    "sourcelabel": "taillabel",
    "targetlabel": "headlabel",
}
_TEST = re.compile(r"""(node|edge|\*)|([#.:])([\w-]++)|\[ *+([\w-]++) *+(?:= *+["']?([^\]"']*+)["']? *+)?\]""")
_MOST_TESTS = 2_000_000  # rules times elements

_Test = tuple[str, str, str, str, str]  # the groups of `_TEST`


def apply_stylesheet(rules: list[Any], nodes: list[Record], edges: list[Record], note: Callable[[str], None]) -> None:
    """Give `flat` records the looks of the rules that pick them. A later rule wins."""
    parents = {str(node["parent"]) for node in nodes if "parent" in node}
    skipped = tested = 0
    for rule in objects_in(rules):
        style = object_in(rule.get("style") or rule.get("css"))
        looks = {_PROPERTIES[plain(name)]: value for name, value in style.items() if plain(name) in _PROPERTIES}
        for selector in map(str.strip, str(rule.get("selector", "")).split(",") if looks else ()):
            tested += len(nodes) + len(edges)
            if _TEST.sub("", selector) or tested > _MOST_TESTS:
                skipped += 1
                continue
            tests = _TEST.findall(selector)
            for kind, records in (("node", nodes), ("edge", edges)):
                for record in records:
                    if all(_passes(record, kind, test, parents) for test in tests):
                        record.update(_resolved(looks, record))
    if skipped:
        note(f"Did not follow {counted(skipped, 'rule')} of the stylesheet.")


def _passes(record: Record, kind: str, test: _Test, parents: set[str]) -> bool:
    wanted_kind, mark, word, attribute, value = test
    if wanted_kind:
        return wanted_kind in (kind, "*")
    if attribute:
        found = record.get(plain(attribute))
        return found is not None and value in ("", str(found))
    if mark == ".":
        classes = record.get("classes")
        return word in (classes if isinstance(classes, list) else str(classes).split())
    if mark == "#":
        return str(record.get("id")) == word
    is_parent = kind == "node" and str(record.get("id")) in parents
    return {"parent": is_parent, "childless": kind == "node" and not is_parent, "child": "parent" in record}.get(
        word, False
    )


def _resolved(looks: Record, record: Record) -> Record:
    """With the record's own values in place of "data(name)". Values on a scale, "mapData(…)", are left out."""
    found = {}
    for name, value in looks.items():
        if reference := re.fullmatch(r"data\( *+(.*?) *+\)", str(value)):
            value = record.get(plain(reference[1]))
        if value is not None and not str(value).startswith("mapData"):
            found[name] = value
    return found
