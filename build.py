#!/usr/bin/env python3
"""Set up what nof needs in .venv, then do one thing with it. Only Python 3.11 or later has to be there.

python build.py serve [--port N]   build the site and serve it
python build.py site [DIR]         write the site as static files, by default to site/
python build.py test [ARGS]        run all tests, those in real browsers too; ARGS go to pytest
python build.py lint               run the linters and the type checkers
python build.py bench [ARGS]       measure the product beside its peers; see `bench --help`
python build.py gallery            draw the gallery of the docs again
python build.py run ARGS           run the environment's Python, as in `run -m nof_web draw FILE`
"""

from __future__ import annotations

import hashlib
import os
import shutil
import subprocess
import sys
import venv
from pathlib import Path

ROOT = Path(__file__).resolve().parent
ENVIRONMENT = ROOT / ".venv"
PROGRAMS = ENVIRONMENT / ("Scripts" if os.name == "nt" else "bin")
PYTHON = PROGRAMS / ("python.exe" if os.name == "nt" else "python")
NPM: tuple[str | Path, ...] = (PYTHON, "-m", "nof_web.app.bundle.node")
ON_TWO_CORES = ("--numprocesses=2", "--dist=loadgroup")


def run(*command: str | Path, folder: Path | None = ROOT) -> None:
    """Run a program of the environment, and end with its status if it fails."""
    path = os.pathsep.join([str(PROGRAMS), os.environ.get("PATH", "")])
    program = shutil.which(command[0], path=path) or command[0]
    if status := subprocess.call([program, *command[1:]], cwd=folder, env={**os.environ, "PATH": path}):
        sys.exit(status)


def once(what: str, sources: list[str], stamp: Path, *command: str | Path) -> None:
    """Run an install command, unless it has already succeeded for these files as they are."""
    digest = hashlib.sha256(b"".join([bytes(ROOT), *((ROOT / name).read_bytes() for name in sources)])).hexdigest()
    if not (stamp.exists() and stamp.read_text() == digest):
        print(f"Installing {what}", file=sys.stderr, flush=True)
        run(*command)
        stamp.write_text(digest)


def install(*extras: str) -> None:
    """Install the project in place, then the named sets of tools: "dev", "bench" and "npm"."""
    if not (PYTHON.exists() and shutil.which("pip", path=PROGRAMS)):
        venv.create(ENVIRONMENT, with_pip=True, clear=True, symlinks=os.name != "nt")
    pip: list[str | Path] = [PYTHON, "-m", "pip", "install", "--quiet", "--disable-pip-version-check"]
    once("nof", ["pyproject.toml"], ENVIRONMENT / "nof.stamp", *pip, "--editable", ".")
    for extra in extras:
        if extra == "npm":
            npm = [*NPM, "install", "--no-package-lock", "--no-audit", "--no-fund", "--ignore-scripts"]
            once("the JavaScript tools", ["package.json"], ROOT / "node_modules" / "nof.stamp", *npm)
        else:
            listing = f"requirements-{extra}.txt"
            once(listing, [listing], ENVIRONMENT / f"{extra}.stamp", *pip, "--requirement", listing)


def main(task: str = "", *arguments: str) -> None:
    if task in ("serve", "site"):
        install()
        default = ["site"] if task == "site" and not arguments else []
        run(PYTHON, "-m", "nof_web", task, *arguments, *default, folder=None)
    elif task == "test":
        install("dev", "npm")
        if not arguments:
            run(*NPM, "run", "--silent", "test")
        run(PYTHON, "-m", "pytest", *(arguments or ON_TWO_CORES))
    elif task == "lint":
        install("dev", "bench", "npm")
        run("ruff", "check")
        run("ruff", "format", "--check")
        run("mypy")
        run(*NPM, "run", "--silent", "lint")
        run(*NPM, "run", "--silent", "types")
    elif task == "bench":
        install("dev", "bench")
        run(PYTHON, "-m", "benchmarks", *arguments, folder=None)
    elif task == "gallery":
        install("dev", "bench")
        run(PYTHON, "-m", "benchmarks.gallery", *arguments)
    elif task == "run":
        install()
        run(PYTHON, *arguments, folder=None)
    else:
        print(__doc__)
        sys.exit(0 if task in ("-h", "--help") else 2)


if __name__ == "__main__":
    if sys.version_info < (3, 11):  # noqa: UP036
        sys.exit(f"nof needs Python 3.11 or later, and this is {sys.version.split()[0]}")
    try:
        main(*sys.argv[1:])
    except KeyboardInterrupt:
        sys.exit(130)
