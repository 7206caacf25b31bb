"""The notices of everything that the site bundles, in one text file."""

from __future__ import annotations

from pathlib import PurePosixPath

from nof_web.app.bundle.downloads import contents
from nof_web.app.bundle.files import Files
from nof_web.app.bundle.pins import PACKAGES, PYODIDE, PYTHON_VERSION, Package

OPENING = """\
nof is under the MIT licence. This site also carries the software below. It is unchanged, except that Python sources
may be compiled to bytecode and their tests left out, and that scripts import each other by address. The source of each
is the package of that name and version."""

# Pyodide's npm package has no licence file. Two of the wheels have the texts of the licences that it is under.
PYODIDE_NOTICE = f"""\
Copyright the Pyodide contributors and Mozilla. Source: https://github.com/pyodide/pyodide
The text of the Mozilla Public License 2.0 stands under micropip below.

Pyodide contains CPython {PYTHON_VERSION} and its standard library: Copyright (c) 2001 Python Software Foundation;
All Rights Reserved. The text of its licence (PSF-2.0) stands under et_xmlfile below, and the notices of the software
that it incorporates are at https://docs.python.org/{PYTHON_VERSION}/license.html

It also contains these, each with the copyright of its authors. The text of the MIT licence stands under uqr below.

  Emscripten's runtime, with musl   MIT             https://github.com/emscripten-core/emscripten
  Expat, libffi                     MIT             in the notices of CPython
  zlib                              Zlib            in the notices of CPython
  mpdecimal                         BSD-2-Clause    in the notices of CPython
  HACL*                             MIT             https://github.com/hacl-star/hacl-star
  bzip2                             bzip2-1.0.6     https://sourceware.org/bzip2/
  Zstandard                         BSD-3-Clause    https://github.com/facebook/zstd
  liblzma, SQLite                   public domain"""

OWN_TITLES = {
    "nof_web/formats/write/font/LICENSE.txt": "Arimo (OFL-1.1), cut down to its Latin, Greek and Cyrillic letters",
    "nof_web/shaping/fonts/LICENSE.txt": "Arimo and Noto Sans (OFL-1.1), without hinting",
}


def notices(sources: Files) -> str:
    """`sources` is our own package, which has a licence file beside each thing in it that is not ours."""
    sections = [
        f"{'=' * 120}\n{package.name} {package.version} ({package.licence})\n\n{_notice(package)}"
        for package in PACKAGES
    ]
    sections += [
        f"{'=' * 120}\n{OWN_TITLES[name]}\n\n{data.decode()}" for name, data in sources.items() if _is_notice(name)
    ]
    return "\n\n".join([OPENING, *sections]) + "\n"


def _notice(package: Package) -> str:
    if package == PYODIDE:
        return PYODIDE_NOTICE
    return "\n\n".join(
        data.decode(errors="replace").strip() for name, data in contents(package).items() if _is_notice(name)
    )


def _is_notice(name: str) -> bool:
    return PurePosixPath(name).name.startswith(("LICENSE", "LICENCE", "COPYING", "NOTICE", "AUTHORS"))
