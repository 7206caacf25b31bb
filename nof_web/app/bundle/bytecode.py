"""Compiles Python sources for the browser ahead of time, which halves the start of the page."""

from __future__ import annotations

import json
from collections.abc import Sequence
from dataclasses import dataclass
from pathlib import Path

from nof_web.app.bundle.cache import cached, cached_folder, scratch_folder
from nof_web.app.bundle.downloads import contents
from nof_web.app.bundle.files import Files, fingerprint, read_folder, read_zip, under, write_folder, zipped
from nof_web.app.bundle.node import run_node
from nof_web.app.bundle.pins import PYODIDE
from nof_web.app.bundle.tools import announce

HERE = Path(__file__).parent


@dataclass(frozen=True, slots=True)
class Compiled:
    files: Files  # with a .pyc in the place of every .py
    loaded: list[str]  # the modules that Pyodide's start and the imports brought in


def compile_files(title: str, files: Files, *, strip: bool, imports: Sequence[str] = ()) -> Compiled:
    """Have Pyodide compile `files`, unless the cache has the result. `strip` drops docstrings and assertions."""
    sources = [name for name in sorted(files) if name.endswith(".py")]
    request = {"sources": sources, "imports": list(imports), "optimize": 2 if strip else 0}
    job = under("files", files) | {
        "job.py": (HERE / "compile_job.py").read_bytes(),
        "compile.mjs": (HERE / "compile.mjs").read_bytes(),  # it is part of the cache's key
        "request.json": json.dumps(request).encode(),
    }

    def run() -> bytes:
        announce(f"Compiling {title} for the browser")
        with scratch_folder() as folder:
            write_folder(folder, job)
            run_node(f"compile {title}", HERE / "compile.mjs", unpacked_pyodide(), folder)
            return zipped(read_folder(folder / "files"))

    compiled = read_zip(cached("bytecode", f"{PYODIDE.version}-{fingerprint(job)}", run))
    loaded = json.loads(compiled.pop("loaded.json"))
    return Compiled(compiled, loaded)


def unpacked_pyodide() -> Path:
    return cached_folder(f"pyodide-{PYODIDE.version}", lambda folder: write_folder(folder, contents(PYODIDE)))
