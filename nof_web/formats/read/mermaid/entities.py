"""Mermaid entity-relationship diagrams. An entity is a table of its attributes, and cardinalities are crow's feet."""

from __future__ import annotations

import re

from nof_web.formats.read.mermaid.chart import Chart, Link
from nof_web.formats.read.mermaid.scanner import Scanner, label_text, plain_text
from nof_web.formats.read.mermaid.subgraphs import Subgraphs
from nof_web.graph.model import Arrowhead

_SPELLINGS: dict[Arrowhead, tuple[str, ...]] = {
    "ring-bar": ("|o", "o|", "zero or one", "one or zero"),
    "bar-crow": ("}|", "|{", "one or more", "one or many", "many(1)", "1+"),
    "ring-crow": ("}o", "o{", "zero or more", "zero or many", "many(0)", "0+", "many"),
    "bar": ("||", "only one", "one", "1"),
    "diamond": ("u",),
}
_MARKS = {spelling: mark for mark, spellings in _SPELLINGS.items() for spelling in spellings}
_MARK = "|".join(map(re.escape, _MARKS))
_NAME = r'"[^"\n]*+"|(?>(?:[\w*\x80-\U0010ffff]|[-.](?![-.]))+)'
_ENTITY = re.compile(rf'[ \t]*+({_NAME})(?:[ \t]*+\[("[^"]*+"|[^\]\n]*+)\])?(?:[ \t]*+:::([\w-]++(?>(?:,[\w-]++)*)))?')
_RELATIONSHIP = re.compile(rf"[ \t]*+({_MARK})[ \t]*+(--|to|\.\.|\.-|-\.|optionally to)[ \t]*+({_MARK})", re.IGNORECASE)
_ROLE = re.compile(r'[ \t]*+:[ \t]*+("[^"]*+"|(?>(?:%(?!%)|[^\n;%])*))')
_OPEN, _CLOSE = re.compile(r"\s*+\{"), re.compile(r"\}")
_WORD = r'(?:`[^`]*+`|(?>(?:~[^~\n]*+~|\([^()\n]*+\)|[^\s"{}])+))'
_ATTRIBUTE = re.compile(
    rf"""({_WORD})[ \t]++({_WORD})((?>(?:[ \t,]++[PFU]K\b)*))(?:[ \t]*+"([^"]*+)")?""", re.IGNORECASE
)


def read_entities(scanner: Scanner, chart: Chart) -> None:
    subgraphs = Subgraphs(scanner, chart)
    attributes: dict[str, list[tuple[str, ...]]] = {}
    while scanner.next_statement():
        if subgraphs.take_statement() or chart.take_command(scanner, nested=bool(subgraphs.open)):
            continue
        source = _entity(scanner, chart, subgraphs)
        if relationship := scanner.take(_RELATIONSHIP):
            tail, line, head = map(str.lower, relationship.groups())
            target, role = _entity(scanner, chart, subgraphs), scanner.take(_ROLE)
            label = label_text(role[1]) if role else ""
            link = Link(label, _MARKS[head], _MARKS[tail], "solid" if line in ("--", "to") else "dashed")
            chart.join([source], [target], link)
        elif scanner.take(_OPEN):
            attributes.setdefault(source, []).extend(_attributes(scanner))
            continue
        scanner.end_statement('a relationship such as "||--o{"')
    subgraphs.finish()
    for id, rows in attributes.items():
        node, used = chart.nodes[id], [c for c in range(4) if any(row[c] for row in rows)]
        if rows:
            node.rows = ((node.label or id,), *(tuple(row[c] for c in used) for row in rows))


def _entity(scanner: Scanner, chart: Chart, subgraphs: Subgraphs) -> str:
    if not (entity := scanner.take(_ENTITY)):
        raise scanner.unexpected("an entity")
    id = entity[1].strip('"')
    node = chart.node(id)
    if not node.is_group and (node.label is None or (entity[2] and node.label == label_text(id))):
        node.label = label_text(entity[2] or id)
    node.classes += entity[3].split(",") if entity[3] else []
    subgraphs.mention([id])
    return id


def _attributes(scanner: Scanner) -> list[tuple[str, ...]]:
    """The type, name, keys and comment of each attribute up to the closing brace."""
    start, rows = scanner.at - 1, list[tuple[str, ...]]()
    while scanner.next_statement():
        if scanner.take(_CLOSE):
            return rows
        if not (attribute := scanner.take(_ATTRIBUTE)):
            raise scanner.unexpected("the type and the name of an attribute")
        kind, name, keys, comment = attribute.groups("")
        kind = re.sub(r"~([^~]*+)~", r"<\1>", kind.strip("`"))
        rows.append((kind, name.strip("`"), ", ".join(re.findall(r"\w+", keys)), plain_text(comment)))
    raise scanner.error('this "{" is not closed', start)
