"""Edges as people type them: "a-b b-c", "a -> b", "(a, b), (b, c)", or a vertex and its neighbours as in "a: b c".

Names may hold hyphens, so each notation is taken only if all lines follow it.
"""

from __future__ import annotations

import re

from nof_web.formats.read.common.attributes import plain
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.common.looks import EdgeLooks
from nof_web.formats.read.limits import check_edges
from nof_web.formats.read.tables.doubts import SAMPLE, recurs, refuse_syntax
from nof_web.formats.read.tables.edge_list import has_colons_in_names, read_edge_list
from nof_web.formats.read.tables.lists import add_adjacency
from nof_web.formats.read.tables.rows import Row, clean_rows
from nof_web.formats.read.wording import error_at, quoted

Lines = list[tuple[int, str]]

_ARROW = re.compile(r"(<-{1,3}>|-{1,4}>|=>|<-{1,3}|-{2,4}|[→←↔—]|(?<= )[-–](?= ))")
_HYPHENED = re.compile(r"[^-–>]++(?:[-–]>?[^-–>]++)?")
_PAIR = re.compile(r"""[(\[{]\s*+['"]?([^,()\[\]{}'"]++)['"]?\s*+,\s*+['"]?([^,()\[\]{}'"]++)['"]?\s*+[)\]}]""")
_NETWORKX = re.compile(r"(\([^()]*+\)|[^\s,]++)(?:\s|(?<!\)),)(\([^()]*+\)|[^\s,]++)(?:[\s,](\{(?:'.*)?\}))?")
_DICT_ENTRY = re.compile(r"""'([^']++)': (?:'([^']*+)'|"([^"]*+)"|([^,}]*+))""")
_COUNTED = re.compile(r"(.*\S)[\s,](\d{1,7})")
_NEIGHBOUR = re.compile(r"([^{]*[^\s{])[\s,](\{(?:'.*)?\})")
_LABELLED = re.compile(r"((?>(?:[^:]|:(?! ))*)): (.*)")
_HEADED = re.compile(r"([^:,;\t]++):(?!//)([^:]*+)")


def read_typed(lines: Lines, builder: Builder) -> bool:
    """Add the graph of these lines, none of them empty, if they are in one of the notations."""
    notations = (
        _read_multiline,
        _read_networkx,
        _read_pairs,
        _read_hyphened,
        read_edge_list,
        _read_arrows,
        _read_neighbours,
    )
    return bool(lines) and any(read(lines, builder) for read in notations)


def _read_multiline(lines: Lines, builder: Builder) -> bool:
    """What `write_multiline_adjlist` gives: a node and its number of neighbours, then a line for each with a dict."""
    if not any(_NEIGHBOUR.fullmatch(text.strip()) for _, text in lines[:SAMPLE]):
        return False
    blocks, at = [], 0
    while at < len(lines):
        head = _COUNTED.fullmatch(lines[at][1].strip())
        below = lines[at + 1 : at + 1 + int(head[2])] if head else []
        neighbours = [(line, match) for line, text in below if (match := _NEIGHBOUR.fullmatch(text.strip()))]
        if not head or len(neighbours) < int(head[2]):
            return False
        blocks.append((lines[at][0], head[1], neighbours))
        at += 1 + len(below)
    for head_line, name, neighbours in blocks:
        u = builder.vertex(name, head_line)
        for line, match in neighbours:
            builder.add_described_edge(u, builder.vertex(match[1], line), False, _dict(match[2]))
    return True


def _dict(text: str) -> dict[str, str]:
    return {plain(key): "".join(values) for key, *values in _DICT_ENTRY.findall(text)}


def _read_networkx(lines: Lines, builder: Builder) -> bool:
    """What `write_edgelist` gives: two nodes, which may be tuples, and a Python dict."""
    rows = []
    for line, text in lines:
        match = _NETWORKX.fullmatch(text.strip())
        if not match or not (match[3] or (match[1][0] == match[2][0] == "(" and len(lines) > 1)):
            return False
        rows.append((line, match))
    for line, match in rows:
        u, v = builder.vertex(match[1], line), builder.vertex(match[2], line)
        builder.add_described_edge(u, v, False, _dict(match[3] or ""))
    return True


def _read_pairs(lines: Lines, builder: Builder) -> bool:
    if not any(_PAIR.search(text) for _, text in lines[:2]):
        return False
    if any(_PAIR.sub("", text).strip(" \t,;[]{}") for _, text in lines):
        return False
    for line, text in lines:
        for match in _PAIR.finditer(text):
            builder.add_edge(builder.vertex(match[1].strip(), line), builder.vertex(match[2].strip(), line))
    return True


def _read_hyphened(lines: Lines, builder: Builder) -> bool:
    """Words such as "a-b". Were they names with hyphens, they would stand in pairs, or come up again."""
    rows = []
    for line, text in lines:
        rows.append((line, re.findall(r"[^\s,;]+", text)))
        if "<-" in text or not all(map(_HYPHENED.fullmatch, rows[-1][1])) or not re.search(r"[-–]|^\S+$", text.strip()):
            return False
    words = [word for _, row in rows for word in row]
    links = [word for word in words if re.search("[-–]", word)]
    widths = {len(row) for _, row in rows}
    paired = len(rows) > 1 and widths != {1} and (widths == {2} or len(set(links)) < len(links))
    mixed = any(len(row) > 1 and not all(re.search("[-–]", word) for word in row) for _, row in rows)
    if not links or ((paired or (mixed and (len(rows) > 1 or len(links) < 2))) and ">" not in links[0]):
        return False
    refuse_syntax(
        [Row(line, [name for word in row for name in re.split("[-–]>?", word)]) for line, row in rows[:SAMPLE]]
    )
    for line, row in rows:
        for word in row:
            ends = [builder.vertex(name, line) for name in re.split("[-–]>?", word)]
            if len(ends) == 2:
                builder.add_edge(ends[0], ends[1], ">" in word)
    return True


def _read_arrows(lines: Lines, builder: Builder) -> bool:
    """Chains such as "a -> b -> c: label". Commas part whole chains, or the ends of several edges: "a -> b, c"."""
    if not any(_ARROW.search(text) for _, text in lines[:100]):
        return False
    chains, colons_in_names = [], has_colons_in_names(lines)
    for line, whole in lines:
        labelled = None if colons_in_names else _LABELLED.fullmatch(whole)
        text, label = labelled.groups() if labelled and _ARROW.search(labelled[1]) else (whole, "")
        for part in filter(str.strip, text.split(";")):
            pieces = part.split(",")
            separate = all(_ARROW.search(piece) for piece in pieces if piece.strip())
            chains += [
                (line, _ARROW.split(p), label.strip(' "')) for p in (pieces if separate else [part]) if p.strip()
            ]
    for line, chain, _ in chains:
        if not chain[0].strip() or re.search("[,\t]" if chain[1:] else r"[,\s]", chain[0].strip()):
            if 2 * sum(len(other) > 1 and not re.search("[,\t]", "".join(other)) for _, other, _ in chains) < len(
                chains
            ):
                return False
            found = quoted("".join(chain).strip())
            raise error_at(line, f'expected an edge such as "a -> b", as in the other lines, found {found}')
    refuse_syntax(
        [Row(line, [name for stop in chain[::2] for name in _names(stop)]) for line, chain, _ in chains[:SAMPLE]]
    )
    for line, chain, label in chains:
        stops = [[builder.vertex(name, line) for name in _names(stop)] for stop in chain[::2]]
        if not all(stops):
            raise error_at(line, "an arrow has no name at one of its ends")
        for tails, arrow, heads in zip(stops, chain[1::2], stops[1:]):
            forward, back = arrow[-1] in ">→↔", arrow[0] in "<←↔"
            looks = EdgeLooks(head="filled", tail="filled") if forward and back else {}
            check_edges(len(tails) * len(heads))
            for u, v in ((u, v) for u in tails for v in heads):
                ends = (v, u) if back and not forward else (u, v)
                builder.add_edge(*ends, forward != back, label, **looks)
    return True


def _names(stop: str) -> list[str]:
    return [name for piece in stop.split(",") if (name := piece.strip().strip('"'))]


def _read_neighbours(lines: Lines, builder: Builder) -> bool:
    matches = []
    for line, text in lines:
        if not (match := _HEADED.fullmatch(text.strip())):
            return False
        matches.append((line, match[1], match[2].strip(" []{}")))
    heads = {head.strip() for _, head, _ in matches}
    separator = "[,;]" if any(" " in head for head in heads) or any("," in rest for *_, rest in matches) else r"\s+"
    rows = clean_rows((line, [head, *re.split(separator, rest)]) for line, head, rest in matches)
    if not heads.intersection(cell for row in rows for cell in row.cells[1:]):
        if any(" " in cell for row in rows for cell in row.cells):
            return False
        if len(rows) > 1 and all(len(row.cells) < 3 for row in rows) and not recurs(row.cell(1) for row in rows):
            cause = "these seem to be settings of the form name: value, not a graph; write an edge as a - b"
            raise error_at(rows[0].line, cause)
    refuse_syntax(rows)
    add_adjacency(builder, rows)
    return True
