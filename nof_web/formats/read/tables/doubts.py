"""Any text can be cut into cells. These checks refuse what was never meant as a graph: prose, syntax, measurements.

They apply only where neither column names nor a hint says that the rows are edges.
"""

from __future__ import annotations

import re
from collections import Counter
from collections.abc import Iterable, Sequence

from nof_web.errors import InputError
from nof_web.formats.read.common.values import number
from nof_web.formats.read.tables.rows import Row
from nof_web.formats.read.wording import error_at, quoted

SAMPLE = 200  # rows

_WAY_OUT = 'if the rows are edges, part their ends by a comma, below a first row "source,target"'
_SMALL_WORDS = re.compile(
    r"(?<!\S)(?:the|and|of|to|is|are|was|were|in|on|for|with|that|this|it|we|you|not|be|at|from|an|my|has|have|will"
    r"|der|die|das|und|ist|nicht|ein|eine|mit|le|la|les|et|est|des|une|el|los|que|una|il|che|het|een|и|не|на|что)(?!\S)",
    re.IGNORECASE,
)
_PHRASE = re.compile(r"(?<!\S)(?:[^\W\d_][^\s,;|]*+ ){3}[^\W\d_]")
_SENTENCE_END = re.compile(r"[^\W\d_]{2}[.!?:。！？][\"”’)]?(?: |$)")
_SYNTAX = re.compile(r"^(?:[^\w\s]{2,}+|[={}()\[\]<>:;*+\\-])$|[{;=]$|^[}=]|^<[/?!]|[\w\"]=[\w\"]|\s=\s|->|=>|\{\w++: ")
_DOT_STATEMENT = re.compile(r"\[ *+\w++ *+= *+[\w\"<#]|^\s*+rankdir *+=")
_MERMAID_STATEMENT = re.compile(
    r"[\w\])}](?:\]|\}|\)\)) *+(?:-->|---)"
    r"|\w\([^()]*+\) *+-->|(?:-->|---) *+(?:\||\w++[\[{]|\w++\(\()|-\.->|==>|\s-- [^-]++ -->"
)
_UML_STATEMENT = re.compile(
    r"<\|(?:--|\.\.)|(?:--|\.\.)(?:\|>|[*o]\s)|\s[*o](?:--|\.\.)\s|\s\.\.>|->>|\[\*\] *+--|> *+\[\*\]"
)
_QUOTED = r'"(?>(?:[^"\\]|\\.)*)"'
_NAME = rf"(?:[\w.'?!]++|{_QUOTED})"
_WRITTEN_BY_US = re.compile(rf"{_NAME}(?: ->? {_NAME})?(?: : .*)?")  # a line of the page's edge list
_BRACKETS = (("(", ")"), ("[", "]"), ("{", "}"))


def looks_like_syntax(name: str) -> bool:
    if name.isalnum() or name.startswith(("http://", "https://")):
        return False
    return bool(_SYNTAX.search(name)) or any(name.count(left) != name.count(right) for left, right in _BRACKETS)


def recurs(names: Iterable[str]) -> bool:
    """Whether some name comes up twice, as one does in any graph but a matching."""
    return any(count > 1 for name, count in Counter(names).items() if name)


def refuse_prose(lines: Sequence[tuple[int, str]]) -> None:
    """Sentences are refused, unless they are the cells of a regular table whose rows share them, as titles may be."""
    lines = lines[:SAMPLE]
    worded = [(line, text) for line, text in lines if _is_sentence(text) and not _WRITTEN_BY_US.fullmatch(text)]
    if 2 * len(worded) < len(lines) or not worded:
        return
    for delimiter in (",", ";", "\t", "|", "->", " - "):
        rows = [
            re.sub(r'"[^"]*+"', lambda cell: re.sub(r"\W", "", cell[0]), text).split(delimiter) for _, text in lines
        ]
        regular = len({len(row) for row in rows[1:] or rows}) == 1 and len(rows[-1]) > 1
        spaced = delimiter == " - " or (delimiter in ",;" and all(c[:1] == " " for row in rows for c in row[1:]))
        if regular and (not spaced or recurs(cell.strip() for row in rows for cell in row[:2])):
            return
    if all("->" in text for _, text in worded):
        return
    line, text = worded[0]
    raise error_at(line, f"this seems to be prose, not a graph: {quoted(text.strip())}; {_WAY_OUT}")


def refuse_outline(lines: Sequence[tuple[int, str]]) -> None:
    """Lines of words of which all but the first are indented. Their nesting is the graph, and it is not read."""
    texts = [text for _, text in lines[:SAMPLE]]
    if len(texts) > 2 and texts[0][0].isalpha() and all(re.fullmatch(r"\s++[^\W\d][\w .()/]*+", t) for t in texts[1:]):
        indents = {len(text) - len(text.lstrip()) for text in texts}
        if len(indents) > 2 or len({len(text.split()) for text in texts}) == 1:
            raise error_at(lines[1][0], "this seems to be an indented outline; write each parent and child as a -> b")


def _is_sentence(text: str) -> bool:
    ends = _SENTENCE_END.search(text.rstrip()) and not re.match(r"[^:]++:[^:.!?]*+$", text)
    return bool(_PHRASE.search(text) and (ends or _SMALL_WORDS.search(text))) or bool(
        ends and re.fullmatch(r"[^\t;|]*[^\W\d_] [a-zà-ÿ]{2,}+[.!?]\s*+", text)
    )


def refuse_fragment(lines: Sequence[tuple[int, str]]) -> None:
    """The statements of DOT or Mermaid without the line that opens them."""
    bare = [(line, re.sub(_QUOTED, "q", text)) for line, text in lines[:SAMPLE] if not _WRITTEN_BY_US.fullmatch(text)]
    for line, text in bare if any(re.search(r"--|->|==>|\.\.>", text) for _, text in bare) else ():
        if _DOT_STATEMENT.search(text):
            raise error_at(line, 'this seems to be DOT without its frame; put it between "digraph {" and "}"')
        if _UML_STATEMENT.search(text):
            cause = "this seems to be Mermaid or PlantUML without its first line"
            raise error_at(line, f'{cause}; for Mermaid, put "classDiagram" or "stateDiagram" above it')
        if _MERMAID_STATEMENT.search(text):
            raise error_at(line, 'this seems to be Mermaid without its first line; put "flowchart TD" above it')


def refuse_syntax(rows: Sequence[Row]) -> None:
    """`rows` hold what would be the names of vertices. A few odd names among many are only names."""
    rows = rows[:SAMPLE]
    odd = [(row.line, name) for row in rows if (name := next(filter(looks_like_syntax, row.cells), ""))]
    if odd and 5 * len(odd) >= len(rows):
        cause = f"{quoted(odd[0][1])} looks like the syntax of some language, not like the name of a vertex"
        raise error_at(odd[0][0], f"{cause}; {_WAY_OUT}")


def refuse_measurements(rows: Sequence[Row]) -> None:
    """Two columns of fractions are data, unless they are names such as versions, which the columns then share."""
    pairs = [row.cells[:2] for row in rows[:SAMPLE] if len(row.cells) > 1]
    values = [number(cell) for pair in pairs for cell in pair]
    if (
        len(pairs) > 1
        and None not in values
        and 4 * sum(value is not None and value % 1 > 0 for value in values) > len(values)
    ):
        first, second = ({pair[c] for pair in pairs} for c in (0, 1))
        if 4 * len(first & second) < min(len(first), len(second)) or max(len(row.cells) for row in rows) > 3:
            raise error_at(
                rows[0].line, f"these numbers seem to be measurements, not the names of vertices; {_WAY_OUT}"
            )


def unrelated(row: Row) -> InputError:
    """For rows that no reading would make a sensible graph of."""
    return error_at(row.line, f"these rows fit neither a list of edges nor one of neighbours; {_WAY_OUT}")
