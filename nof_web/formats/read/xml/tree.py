"""XML as a small tree that knows its line numbers.

Expat does the parsing. It fetches nothing by itself, and a file that declares an entity is refused, so none is ever
expanded. Namespace prefixes and letter case are dropped from names, because real files get both wrong.
"""

from __future__ import annotations

import re
from collections.abc import Iterator
from xml.parsers import expat

from nof_web.formats.read.limits import check_depth, check_parts
from nof_web.formats.read.precount import check_marks
from nof_web.formats.read.wording import error_at, quoted

_DECLARATION = re.compile(r"\A(\s+)(<\?xml\s[^>]*>)")


class Element:
    __slots__ = ("attributes", "children", "line", "tag", "text")

    def __init__(self, tag: str, attributes: dict[str, str], line: int) -> None:
        self.tag, self.attributes, self.line = tag, attributes, line
        self.children: list[Element] = []
        self.text = ""

    def get(self, name: str, default: str = "") -> str:
        return self.attributes.get(name, default)

    def require(self, name: str) -> str:
        if name not in self.attributes:
            raise error_at(self.line, f"<{self.tag}> has no {name}")
        return self.attributes[name]

    def all(self, tag: str) -> list[Element]:
        """The children with this tag."""
        return [child for child in self.children if child.tag == tag]

    def below(self, *tags: str) -> Iterator[Element]:
        """The descendants with one of these tags, in the order of the file."""
        stack = self.children[::-1]
        while stack:
            element = stack.pop()
            if element.tag in tags:
                yield element
            stack += element.children[::-1]

    def find(self, *tags: str) -> Element:
        """The first descendant with one of these tags, or an empty element."""
        return next(self.below(*tags), NOTHING)


NOTHING = Element("", {}, 0)


class _LocalNames(dict[str, str]):
    def __missing__(self, name: str) -> str:
        self[name] = name.rpartition(":")[2].lower()
        return self[name]


def parse_xml(text: str, root_tag: str = "") -> Element:
    """The root element, which must be a `root_tag` if one is given."""
    check_parts(text.count("<") - text.count("</"), "elements")
    if "<mxCell" in text:
        check_marks(text, r'vertex="1"', r'edge="1"', r"<mxGraphModel\b")
    else:  # the graphs that are nested in a node belong to the one around it
        check_marks(
            text, r"<node\s", r"<edge\s", r"\A|</graph>\s*+<graph\b", r"<!--(?s:.*?)(?:-->|\Z)" * ("<!--" in text)
        )
    parser = expat.ParserCreate()
    parser.buffer_text = True
    names, top = _LocalNames(), Element("", {}, 0)
    path = [top]
    texts: list[list[str]] = [[]]

    def start(tag: str, attributes: dict[str, str]) -> None:
        element = Element(names[tag], {names[k]: value for k, value in attributes.items()}, parser.CurrentLineNumber)
        check_depth(len(path), element.line)
        path[-1].children.append(element)
        path.append(element)
        texts.append([])

    def end(_tag: str) -> None:
        path.pop().text = "".join(texts.pop())

    def refuse_entity(name: str, *_: object) -> None:
        raise error_at(parser.CurrentLineNumber, f"the XML entity {quoted(name)} is refused: entities are not expanded")

    parser.StartElementHandler, parser.EndElementHandler = start, end
    parser.CharacterDataHandler = lambda data: texts[-1].append(data)
    parser.EntityDeclHandler = parser.SkippedEntityHandler = refuse_entity
    try:
        parser.Parse(_DECLARATION.sub(r"\2\1", text), True)
    except expat.ExpatError as error:
        cause = expat.ErrorString(error.code)
        if len(path) > 1 and cause in (expat.errors.XML_ERROR_NO_ELEMENTS, expat.errors.XML_ERROR_TAG_MISMATCH):
            cause = f"the <{path[-1].tag}> of line {path[-1].line} is not closed"
        raise error_at(error.lineno, f"bad XML: {cause}") from None
    root = top.children[0]
    if root_tag and root.tag != root_tag:
        raise error_at(root.line, f"expected <{root_tag}>, found {quoted(f'<{root.tag}>')}")
    return root
