"""The formats that can be read, and how a file's name and content tell them apart.

Content that only one format can have wins over the name. The name settles the rest, and what remains is a table.
"""

from __future__ import annotations

import re
from dataclasses import dataclass

from nof_web.errors import InputError
from nof_web.formats.read.foreign import refuse_by_content, refuse_by_name
from nof_web.formats.read.wording import quoted


@dataclass(frozen=True, slots=True)
class Reader:
    """`module` has `read(source)`. If the format `streams`, it also has `stream(file)`."""

    title: str
    module: str
    extensions: tuple[str, ...]
    signature: str = ""  # a pattern for the start of the text; letter case does not matter
    streams: bool = False


_XML = r"(?>(?:\s++|<\?.*?\?>|<!--.*?-->|<!doctype[^\[>]*+(?:\[.*?\]\s*+)?>)*)<(?:\w++:)?"
_DOT = r"""(?>(?:\s++|(?://|\#)[^\n]*+|/\*.*?\*/)*)"""
_MERMAID = r"\s*+(?:---.*?\n--- *+\n)?(?>(?:\s++|%%\{.*?\}%%|%%[^\n]*+)*)"
_FLOWCHART = r"(?:flowchart(?:-elk)?|graph)(?: ++(?:TB|TD|BT|LR|RL)\b(?!\s*+\{)| *+[;\n])"
_KINDS = "gantt|pie|gitGraph|mindmap|journey|timeline|quadrantChart|sankey|kanban|xychart|treemap"
_DIAGRAM = rf"(?:\w+Diagram(?:-v2)?|\w+-beta|C4\w+|{_KINDS})(?: *+[\n;]|: *+\n| title | showData)"

READERS = {
    "graphml": Reader("GraphML", "xml.graphml", (".graphml", ".graphmlz"), _XML + r"graphml\b"),
    "gexf": Reader("GEXF", "xml.gexf", (".gexf",), _XML + r"gexf\b"),
    "drawio": Reader(
        "draw.io",
        "xml.drawio",
        (".drawio", ".dio"),
        _XML + r"""(?:mxfile\b|mxGraphModel\b|svg\b[^>]*?\scontent=["']&lt;mxfile)""",
    ),
    "svg": Reader("SVG from nof", "xml.svg", (".svg",), _XML + r"""svg\b(?![^>]*?\scontent=["']&lt;mxfile)"""),
    "json": Reader(
        "JSON", "json.graphs", (".json", ".jsonl", ".cyjs", ".geojson"), r'\s*+(?:\{\s*+["}]|\[\s*+[\[{\]"\d-])'
    ),
    "dot": Reader(
        "DOT",
        "dot.parser",
        (".gv", ".dot"),
        rf'{_DOT}(?:strict\s++)?(?:di)?graph\b{_DOT}(?:"[^\n]*"|[\w.]++)?{_DOT}\{{',
    ),
    "gml": Reader(
        "GML", "networks.gml", (".gml",), r'(?>(?:\s++|\#[^\n]*+|\w++[ \t]++(?:"[^"]*+"|[-\w.]++))*)graph\s*+\['
    ),
    "mermaid": Reader(
        "Mermaid",
        "mermaid.diagrams",
        (".mmd", ".mermaid", ".md"),
        rf"{_MERMAID}(?:{_FLOWCHART}|{_DIAGRAM}|\w+Diagram(?:-v2)?\Z)",
    ),
    "pajek": Reader(
        "Pajek",
        "networks.pajek",
        (".net", ".paj"),
        r"(?>(?:\s++|[%\#][^\n]*+)*)\*(?:vertices|network|partition|vector)\b",
    ),
    "mtx": Reader("Matrix Market", "networks.matrix_market", (".mtx", ".mm"), r"\s*+%++ ?MatrixMarket"),
    "dimacs": Reader(
        "DIMACS",
        "networks.dimacs",
        (".col", ".clq", ".dimacs", ".gr"),
        r"(?>(?:\s++|c\b[^\n]*+)*)p[ \t]++[a-z]{2,}+[ \t]++\d++[ \t]++\d",
    ),
    "graph6": Reader(
        "graph6, sparse6 and digraph6",
        "generators.graph6",
        (".g6", ".graph6", ".s6", ".sparse6", ".d6", ".digraph6"),
        r"\s*+>>(?:graph|sparse|digraph)6<<",
        streams=True,
    ),
    "plantri": Reader(
        "plantri's planar, edge and ASCII code",
        "generators.plantri",
        (".pc", ".plc", ".planar_code", ".planarcode", ".ec"),
        r">>(?:planar|edge)_code|(?-i:\s*+\d++ [a-z]++(?>(?:,[a-z]++){2,}) *+(?:\n|\Z))",
        streams=True,
    ),
    "leda": Reader("LEDA", "networks.leda", (".gw", ".lgr", ".leda"), r"(?>(?:\s++|\#[^\n]*+)*)LEDA\.GRAPH\b"),
    "gdf": Reader("GDF", "tables.gdf", (".gdf",), r"\s*+nodedef>"),
    "sif": Reader("SIF", "tables.sif", (".sif",)),
    "lgl": Reader("LGL", "networks.lgl", (".lgl",)),
    "tgf": Reader("TGF", "networks.tgf", (".tgf",)),
    "xlsx": Reader("Excel", "tables.xlsx", (".xlsx", ".xlsm")),
    "table": Reader(
        "edge list, adjacency list or matrix",
        "tables.text",
        (".csv", ".tsv", ".txt", ".edges", ".edgelist", ".el", ".ncol", ".adjlist", ".adj"),
    ),
}
HEAD = 65_536  # the characters that detection looks at

_FOREIGN = {
    b"%PDF-": "a PDF file, not a graph file",
    b"\xff\xd8\xff": "a JPEG image, not a graph file",
    b"GIF89a": "a GIF image, not a graph file",
    b"{\\rtf": "a rich text file; save it as plain text",
    b"\xd0\xcf\x11\xe0": "an old or encrypted Office file; save it as xlsx or CSV",
    b"version https://git-lfs": "a Git LFS pointer, not the file that it stands for",
}
_PLAIN_PAIRS = re.compile(r"(?>(?:\s*+\w++[ \t,;]++\w++(?:[ \t,;]++[\d.]++)?[ \t]*+(?:\n|\Z)){2,})\s*+")


def format_named(name: str) -> str:
    """The format that a user means by a name or an extension."""
    found = name.lower() if name.lower() in READERS else format_of_extension("." + name)
    if found is None:
        raise InputError(f"--from must be one of {', '.join(READERS)}, not {quoted(name)}")
    return found


def format_of_extension(file_name: str) -> str | None:
    name = re.sub(r"\.(gz|bz2|xz)$", "", file_name.lower())
    return next((format for format, reader in READERS.items() if name.endswith(reader.extensions)), None)


def binary_format(head: bytes, file_name: str) -> str | None:
    """The format, if it is one that is read without decoding: a workbook, or the output of a generator."""
    for magic, what in _FOREIGN.items():
        if head.startswith(magic):
            raise InputError(f"this is {what}")
    if head[257:263] in (b"ustar\0", b"ustar "):
        raise InputError("this is a tar archive; unpack it first")
    if head.startswith(b"\x89PNG"):
        return "drawio"  # which keeps the diagram in the pictures that it exports
    if head.startswith(b"PK\x03\x04"):
        return "xlsx"
    if head.startswith((b">>planar_code", b">>edge_code")):
        return "plantri"
    if format_of_extension(file_name) == "plantri" and is_binary_code(head):
        return "plantri"
    if is_generator_text(head):
        found = text_format(head.decode(), file_name)
        return found if READERS[found].streams else None
    return None


def is_binary_code(head: bytes) -> bool:
    """Whether a file from plantri is in one of its binary codes, and not in ASCII code however encoded."""
    return re.match(rb"\W*+(?:\w*+\s++)??\d++ [a-z]", head.replace(b"\0", b"")) is None


def is_generator_text(head: bytes) -> bool:
    """Whether a file starts as geng and plantri write text, so that it needs no decoding."""
    return re.fullmatch(rb"(?!```)(?>(?:[ -~]++\r?\n)*)[ -~]*+\r?", head) is not None


def text_format(text: str, file_name: str) -> str:
    head, named = text[:HEAD].replace("\xa0", " "), format_of_extension(file_name)
    for format in sorted(READERS, key=lambda format: format != named):
        if READERS[format].signature and re.match(READERS[format].signature, head, re.IGNORECASE | re.DOTALL):
            return format
    if named in (None, "table", "mermaid") and re.search(r"^ *+(?:```|~~~) ?mermaid", text, re.MULTILINE):
        return "mermaid"
    if root := re.match(_XML + r"([\w.-]++)(?:\s++[\w:-]++\s*+=|\s*+/?>(?!\s*+[,;]))", head, re.IGNORECASE | re.DOTALL):
        if "</" not in head and "/>" not in head:  # RDF's triples start with an angle bracket too
            refuse_by_content(head)
        what = "a web page" if root[1].lower() == "html" else f"XML with the root <{root[1][:40]}>"
        raise InputError(f"this is {what}, and none of GraphML, GEXF and draw.io")
    if named in ("tgf", "mtx", "graph6", "plantri", "sif", "lgl"):
        return named
    refuse_by_name(file_name)
    if not file_name.lower().endswith((".csv", ".tsv")):
        refuse_by_content(head)
    if _is_lgl(head):
        return "lgl"
    if _is_tgf(text):
        return "tgf"
    if _is_graph6(head):
        return "graph6"
    return "table" if named in (None, "xlsx") or _PLAIN_PAIRS.fullmatch(head) else named or "table"


def _is_lgl(head: str) -> bool:
    """Lines such as "# a" are no comments if the lines below, each a name and perhaps a weight, use those names."""
    lines = [line for line in head.split("\n")[: -1 if len(head) == HEAD else None] if line.strip()]
    if (
        not lines
        or lines[0][:1] != "#"
        or not all(re.fullmatch(r"# \S++\s*+|[^\s#,;]++(?: ++[-+.\deE]++)?\s*+", t) for t in lines)
    ):
        return False
    rows = [line.split() for line in lines if line[0] != "#"]
    heads = {line[2:].strip() for line in lines if line[0] == "#"}
    if not rows or len({len(row) for row in rows}) > 1:
        return False
    weighted_names = len(heads) > 1 and not any(row[0].isdigit() for row in rows)
    numbered = all(name.isdigit() for name in heads)
    return (
        any(row[0] in heads for row in rows)
        or numbered
        or weighted_names
        or (len(rows[0]) == 1 and rows[0][0].isalnum())
    )


def _is_tgf(text: str) -> bool:
    """A line that is just "#" parts vertices, each with its own id, from edges between them."""
    parts = re.split(r"\n[ \t]*+#[ \t]*+(?:\n|\Z)", text, maxsplit=1)
    if len(parts) < 2 or "\n#" in "\n" + parts[0]:
        return False
    ids = [line.split()[0] for line in parts[0].split("\n") if line.strip()]
    ends = {end for line in parts[1][:HEAD].split("\n")[:100] for end in line.split()[:2]}
    return 0 < len(ids) == len(set(ids)) and ends <= set(ids)


def _is_graph6(head: str) -> bool:
    """The first line is one word of the format's characters, and as long as its first character says."""
    first = re.match(r"\s*+([:&]?)([?-~]++) *+(?:\r?\n|\Z)", head)
    if not first:
        return False
    n, length = ord(first[2][0]) - 63, len(first[2]) - 1
    bits = n * n if first[1] == "&" else n * (n - 1) // 2
    return first[1] == ":" or (n == 63 and length > 300) or length == (bits + 5) // 6
