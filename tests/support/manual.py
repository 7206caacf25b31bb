"""The Markdown files of the README and the docs, and the examples in them."""

from pathlib import Path

from nof_web.app.bundle.manual import MARKDOWN

ROOT = Path(__file__).parents[2]
DOCS = ROOT / "docs"
PAGES = [ROOT / "README.md", *sorted(DOCS.rglob("*.md"))]


def blocks(page):
    """The language and the text of each block of code."""
    return [(token.info, token.content) for token in MARKDOWN.parse(page.read_text("utf-8")) if token.type == "fence"]


def inline(page, *kinds):
    """The tokens of these kinds within the text, such as "code_inline" or "image"."""
    tokens = MARKDOWN.parse(page.read_text("utf-8"))
    return [child for token in tokens for child in token.children or () if child.type in kinds]
