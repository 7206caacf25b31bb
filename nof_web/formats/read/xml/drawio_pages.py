"""The pages of a draw.io file: plain, compressed, or kept inside an SVG or PNG picture that draw.io exported."""

from __future__ import annotations

import base64
import re
import zlib
from collections.abc import Iterator
from urllib.parse import unquote

from nof_web.errors import InputError
from nof_web.formats.read.limits import MAX_BYTES, check_bytes
from nof_web.formats.read.source import Source
from nof_web.formats.read.wording import error_at, quoted
from nof_web.formats.read.xml.tree import NOTHING, Element, parse_xml

_IN_PNG = re.compile(rb"tEXtmxfile\0")


def pages(source: Source) -> Iterator[tuple[str, Element]]:
    """The name and the <mxGraphModel> of each page."""
    root = parse_xml(_from_png(source.data) if source.data.startswith(b"\x89PNG") else source.text)
    if root.tag == "svg":
        root = parse_xml(root.require("content"))
    if root.tag == "mxgraphmodel":
        yield "", root
        return
    if root.tag != "mxfile":
        raise error_at(root.line, f"expected <mxfile>, found {quoted(f'<{root.tag}>')}")
    unpacked = 0
    for page in root.all("diagram"):
        model = page.find("mxgraphmodel")
        if model is NOTHING and page.text.strip():
            text = _inflated(page)
            check_bytes(unpacked := unpacked + len(text), "the unpacked file")
            model = parse_xml("\n" * (page.line - 1) + unquote(text).replace("\n", " "), "mxgraphmodel")
        yield page.get("name"), model


def _inflated(page: Element) -> str:
    try:
        inflater = zlib.decompressobj(-zlib.MAX_WBITS)
        return inflater.decompress(base64.b64decode(page.text), MAX_BYTES + 1).decode()
    except (zlib.error, ValueError):
        raise error_at(page.line, "the compressed data of this page is damaged") from None


def _from_png(data: bytes) -> str:
    if not (chunk := _IN_PNG.search(data)):
        raise InputError("this is a PNG image, not a graph file")
    length = int.from_bytes(data[chunk.start() - 4 : chunk.start()])
    return unquote(data[chunk.end() : chunk.start() + 4 + length].decode("latin-1"))
