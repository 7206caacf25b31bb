"""The docs name only what exists, in the repository and as pages of the site."""

import posixpath
import re
from urllib.parse import unquote

import pytest

from nof_web.app.bundle.files import read_folder
from nof_web.app.bundle.manual import manual
from nof_web.app.cli.arguments import parser
from nof_web.app.site import static_folder
from tests.support.manual import DOCS, PAGES, ROOT, inline


def code():
    return [token.content for page in PAGES for token in inline(page, "code_inline")]


@pytest.fixture(scope="module")
def served():
    return manual(read_folder(DOCS))


def test_every_link_of_the_served_manual_leads_to_a_file_and_a_heading(served):
    files = served | read_folder(static_folder()) | {"..": b""}  # the last is the page itself
    for name in (name for name in served if name.endswith(".html")):
        for path, anchor in re.findall(r' (?:href|src)="([^"#]*)#?([^"]*)"', served[name].decode()):
            target = posixpath.normpath(posixpath.join(posixpath.dirname(name), path)) if path else name
            assert target in files, name
            assert not anchor or target == ".." or f'id="{anchor}"'.encode() in files[target], (name, anchor)


def test_every_link_of_the_readme_leads_to_a_file():
    links = [
        token.attrs.get("href") or token.attrs["src"] for token in inline(ROOT / "README.md", "link_open", "image")
    ]
    assert links
    assert [link for link in links if not (ROOT / link.partition("#")[0]).is_file()] == []


def test_the_contents_list_every_page():
    listed = {DOCS / token.attrs["href"] for token in inline(DOCS / "README.md", "link_open")}
    assert listed == {page for page in PAGES if page.name != "README.md"}


def test_a_diagram_in_the_manual_opens_in_the_page(served):
    (text,) = re.findall(r'#text=([^"]+)"', served["docs/guide/diagram.html"].decode())
    assert unquote(text) == (DOCS / "examples" / "shop.mmd").read_text("utf-8")


def test_markup_in_the_docs_stays_text():
    page = manual({"README.md": b"# <b>\n\n<script>alert(1)</script>"})["docs/README.html"]
    assert b"<script" not in page
    assert b"<b>" not in page


def test_the_docs_name_every_flag_of_the_command_and_no_other():
    (commands,) = (action.choices for action in parser()._actions if action.dest == "command")
    flags = {flag for command in commands.values() for flag in re.findall(r"--[a-z-]+", command.format_help())}
    text = "".join(page.read_text("utf-8") for page in PAGES)
    assert set(re.findall(r"(?<=[ `])--[a-z][a-z-]+", text)) - {"--cases"} == flags - {"--output"}


def test_every_source_file_that_the_docs_name_exists():
    sources = [path.as_posix() for top in ("nof_web", "tests", "benchmarks") for path in (ROOT / top).rglob("*.py")]
    named = [name for name in code() if re.fullmatch(r"[\w/]+\.py", name)]
    assert named
    assert [name for name in named if not any(source.endswith(f"/{name}") for source in sources)] == []
