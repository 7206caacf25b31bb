"""Runs every example of the README and the docs. The blocks of a page run in order, in a copy of docs/examples.

| Language | What must hold |
| --- | --- |
| `sh` | Each line succeeds. |
| `console` | Each line after `$` succeeds, and prints the lines below it. |
| `python` | It runs, and a `print` with a comment prints that comment. |
| `mermaid`, `dot` | It is one of the example files. |
| `text` | Nothing: it shows a format. |
"""

import io
import os
import re
import shlex
import shutil
import subprocess
import sys
from contextlib import redirect_stdout

import pytest

import build
from nof_web.app.cli.arguments import parser
from tests.support.manual import DOCS, PAGES, ROOT, blocks

NOF = f'nof() {{ {shlex.quote(sys.executable)} -m nof_web "$@"; }}; set -eo pipefail; '


def shell(line):
    environment = {**os.environ, "PYTHONPATH": str(ROOT)}
    done = subprocess.run(["bash", "-c", NOF + line], env=environment, capture_output=True, text=True)
    assert done.returncode == 0, f"{line}\n{done.stderr}"
    return done.stdout


def run_commands(text, scope):
    """Commands that install, serve or run the tests are only parsed here; tests/app runs the first two kinds."""
    for line in text.splitlines():
        words = shlex.split(line, comments=True)
        if words[:2] == ["python", "build.py"]:
            assert f"python build.py {words[2]} " in build.__doc__
        elif words[:2] == ["nof", "serve"]:
            parser().parse_args(words[1:])
        elif words != ["pip", "install", "."]:
            shell(line)


def run_session(text, scope):
    for step in re.split(r"^\$ ", text, flags=re.MULTILINE)[1:]:
        line, _, shown = step.partition("\n")
        assert shell(line) == shown


def run_python(text, scope):
    with redirect_stdout(io.StringIO()) as output:
        exec(text, scope)
    printed = iter(output.getvalue().splitlines())
    for shown in re.findall(r"^print\(.*\)  # (.*)", text, flags=re.MULTILINE):
        assert shown in printed, output.getvalue()


def find_file(text, scope):
    assert text in [path.read_text("utf-8") for path in (DOCS / "examples").iterdir()]


CHECKS = {"sh": run_commands, "console": run_session, "python": run_python, "mermaid": find_file, "dot": find_file}


def examples(page):
    return [(language, text) for language, text in blocks(page) if language != "text"]


@pytest.mark.parametrize("page", list(filter(examples, PAGES)), ids=lambda page: page.stem)
def test_the_examples_of_a_page_do_what_it_says(page, tmp_path, monkeypatch):
    monkeypatch.chdir(shutil.copytree(DOCS / "examples", tmp_path / "examples"))
    scope = {}
    for language, text in examples(page):
        CHECKS[language](text, scope)


@pytest.mark.parametrize(
    ("language", "text"),
    [
        ("sh", "nof info missing.txt | cat"),
        ("console", "$ echo 1\n2\n"),
        ("python", "print(1)  # 2"),
        ("dot", "graph {}"),
    ],
)
def test_a_wrong_example_is_noticed(language, text):
    with pytest.raises(AssertionError):
        CHECKS[language](text, {})
