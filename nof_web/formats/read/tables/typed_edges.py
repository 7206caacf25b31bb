"""Edges as people type them: "a-b b-c", "a -> b", "(a, b), (b, c)", or a vertex and its neighbours as in "a: b c".

Names may hold hyphens, so each notation is taken only if all lines follow it.
"""

from __future__ import annotations

import re

from nof_web.formats.read.common.attributes import plain
from nof_web.formats.read.common.builder import Builder
from nof_web.formats.read.limits import check_edges
from nof_web.formats.read.tables.edge_list import read_edge_list
from nof_web.formats.read.tables.lists import add_adjacency
from nof_web.formats.read.tables.rows import clean_rows

Lines = list[tuple[int, str]]

_ARROW = re.compile(r"(<-{1,2}>|-{1,2}>|<-{1,2}|--|[→←↔—]|(?<= )[-–](?= ))")
_HYPHENED = re.compile(r"[^-–>]++(?:[-–]>?[^-–>]++)?")
_PAIR = re.compile(r"""[(\[{]\s*+['"]?([^,()\[\]{}'"]++)['"]?\s*+,\s*+['"]?([^,()\[\]{}'"]++)['"]?\s*+[)\]}]""")
_NETWORKX = re.compile(r"(\([^()]*+\)|[^\s,]++)(?:\s|(?<!\)),)(\([^()]*+\)|[^\s,]++)(?:[\s,](\{(?:'.*)?\}))?")
_DICT_ENTRY = re.compile(r"""'([^']++)': (?:'([^']*+)'|"([^"]*+)"|([^,}]*+))""")
_HEADED = re.compile(r"([^:,;\t]++):(?!//)([^:]*+)")


def read_typed(lines: Lines, builder: Builder) -> bool:
    """Add the graph of these lines, none of them empty, if they are in one of the notations."""
    notations = (_read_networkx, _read_pairs, _read_hyphened, read_edge_list, _read_arrows, _read_neighbours)
    return bool(lines) and any(read(lines, builder) for read in notations)


def _read_networkx(lines: Lines, builder: Builder) -> bool:
    """What `write_edgelist` gives: two nodes, which may be tuples, and a Python dict."""
    rows = []
    for line, text in lines:
        match = _NETWORKX.fullmatch(text.strip())
        if not match or not (match[3] or (match[1][0] == match[2][0] == "(" and len(lines) > 1)):
            return False
        rows.append((line, match))
    for line, match in rows:
        attributes = {plain(key): "".join(values) for key, *values in _DICT_ENTRY.findall(match[3] or "")}
        u, v = builder.vertex(match[1], line), builder.vertex(match[2], line)
        builder.add_described_edge(u, v, False, attributes)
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
        if not all(map(_HYPHENED.fullmatch, rows[-1][1])) or not re.search(r"[-–]|^\S+$", text.strip()):
            return False
    words = [word for _, row in rows for word in row]
    links = [word for word in words if re.search("[-–]", word)]
    widths = {len(row) for _, row in rows}
    paired = len(rows) > 1 and widths != {1} and (widths == {2} or len(set(links)) < len(links))
    mixed = any(len(row) > 1 and not all(re.search("[-–]", word) for word in row) for _, row in rows)
    if not links or ((paired or (mixed and (len(rows) > 1 or len(links) < 2))) and ">" not in links[0]):
        return False
    for line, row in rows:
        for word in row:
            ends = [builder.vertex(name, line) for name in re.split("[-–]>?", word)]
            if len(ends) == 2:
                builder.add_edge(ends[0], ends[1], ">" in word)
    return True


def _read_arrows(lines: Lines, builder: Builder) -> bool:
    """Chains such as "a -> b -> c". Commas part either whole chains, or the ends of several edges: "a -> b, c"."""
    if not any(_ARROW.search(text) for _, text in lines[:100]):
        return False
    chains = []
    for line, text in lines:
        for part in filter(str.strip, text.split(";")):
            pieces = part.split(",")
            separate = all(_ARROW.search(piece) for piece in pieces if piece.strip())
            chains += [(line, _ARROW.split(piece)) for piece in (pieces if separate else [part]) if piece.strip()]
    if any(
        not chain[0].strip() or re.search("[,\t]" if chain[1:] else r"[,\s]", chain[0].strip()) for _, chain in chains
    ):
        return False
    for line, chain in chains:
        stops = [[builder.vertex(name, line) for name in _names(stop)] for stop in chain[::2]]
        for tails, arrow, heads in zip(stops, chain[1::2], stops[1:]):
            forward, back = arrow[-1] in ">→", arrow[0] in "<←"
            check_edges(len(tails) * len(heads))
            for u, v in ((u, v) for u in tails for v in heads):
                builder.add_edge(*((v, u) if back and not forward else (u, v)), forward != back)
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
    if not heads.intersection(cell for row in rows for cell in row.cells[1:]) and any(
        " " in c for r in rows for c in r.cells
    ):
        return False
    add_adjacency(builder, rows)
    return True
