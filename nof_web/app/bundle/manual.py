"""The docs as pages of the site, so that a visitor needs no repository. They have no script, and work offline."""

from __future__ import annotations

import posixpath
import re
from html import escape
from itertools import pairwise
from urllib.parse import quote

from markdown_it import MarkdownIt
from markdown_it.token import Token

from nof_web.app.bundle.files import Files

FOLDER = "docs"
CONTENTS = "README.md"  # stands beside every page
FIRST_PAGE = "guide/first-drawing.html"
DRAWABLE = ("mermaid", "dot")  # a block in one of these languages gets a link that opens it in the app

MARKDOWN = MarkdownIt("commonmark", {"html": False}).enable("table")

PAGE = """<!doctype html>
<html lang="en">
<head>
<meta charset="utf-8">
<meta name="viewport" content="width=device-width, initial-scale=1">
<meta http-equiv="Content-Security-Policy" content="default-src 'self'; script-src 'none'; base-uri 'none'">
<title>{title} · nof</title>
<link rel="icon" href="{app}/favicon.svg" type="image/svg+xml">
<link rel="stylesheet" href="{app}/css/base.css">
<link rel="stylesheet" href="{app}/css/manual.css">
</head>
<body>
<header><a href="{app}/../"><img src="{app}/favicon.svg" alt="" width="28" height="28">Open nof</a>
<a class="to-contents" href="#contents">Contents</a></header>
<main>
{body}</main>
<nav id="contents" aria-label="Contents">
{contents}</nav>
</body>
</html>
"""


def manual(docs: Files) -> Files:
    """The files for the app's folder: a page for each Markdown file of `docs`, and all others as they are."""
    files = {}
    for name, data in docs.items():
        if name.endswith(".md"):
            name, data = _page_name(name), _page(name, data.decode(), docs[CONTENTS].decode()).encode()
        files[f"{FOLDER}/{name}"] = data
    return files


def signpost(app_folder: str) -> str:
    """A page that leads to the guide of this version, whose own address changes with every update."""
    address = f"{app_folder}/{FOLDER}/{FIRST_PAGE}"
    return (
        '<!doctype html><html lang="en"><meta charset="utf-8"><title>The guide · nof</title>'
        f'<meta http-equiv="refresh" content="0; url={address}"><a href="{address}">The guide</a></html>\n'
    )


def _page(name: str, text: str, contents: str) -> str:
    app = posixpath.relpath(".", posixpath.dirname(f"{FOLDER}/{name}"))
    tokens = _with_links_to_app(MARKDOWN.parse(text), f"{app}/../")
    for heading, words in pairwise(tokens):
        if heading.type == "heading_open":
            heading.attrSet("id", _anchor(words.content))
    without_title = MARKDOWN.parse(contents)[3:]
    return PAGE.format(
        title=escape(tokens[1].content),
        app=app,
        body=_html(tokens, source=name, page=name),
        contents=_html(without_title, source=CONTENTS, page=name),
    )


def _html(tokens: list[Token], source: str, page: str) -> str:
    """The text of the file `source`, with its links made to work from `page`."""
    for link in (child for token in tokens for child in token.children or () if child.type == "link_open"):
        path, mark, anchor = str(link.attrs["href"]).partition("#")
        if path.endswith(".md") and ":" not in path:
            target = posixpath.normpath(posixpath.join(posixpath.dirname(source), path))
            link.attrSet("href", _page_name(posixpath.relpath(target, posixpath.dirname(page) or ".")) + mark + anchor)
            if target == page:
                link.attrSet("aria-current", "page")
    html: str = MARKDOWN.renderer.render(tokens, MARKDOWN.options, {})
    return re.sub("<(pre|table)>", r'<\1 tabindex="0">', html)  # so that the keyboard can scroll a wide one


def _with_links_to_app(tokens: list[Token], home: str) -> list[Token]:
    result = []
    for token in tokens:
        result.append(token)
        if token.type == "fence" and token.info in DRAWABLE:
            link = f'<p><a href="{home}#text={quote(token.content, safe="")}">Open this in nof</a></p>\n'
            result.append(Token("html_block", "", 0, content=link))
    return result


def _page_name(name: str) -> str:
    return name.removesuffix(".md") + ".html"


def _anchor(heading: str) -> str:
    """As GitHub makes it, so that one link works in both places.

    >>> _anchor("Graphs that are not planar, and `--like`")
    'graphs-that-are-not-planar-and---like'
    """
    return re.sub(r"[^\w -]", "", heading.lower()).replace(" ", "-")
