"""The Python that the page runs: Pyodide, the standard library, the libraries and our own wheel.

The first drawing downloads only Pyodide, the part of the standard library that it uses, and our wheel. Everything else
is an *extra*: an archive that the worker fetches when an import first asks for one of its modules.
"""

from __future__ import annotations

import json
from base64 import urlsafe_b64encode
from hashlib import sha256
from io import BytesIO
from pathlib import Path
from typing import Any
from zipfile import ZipFile

from nof_web import __version__
from nof_web.app.bundle.bytecode import compile_files
from nof_web.app.bundle.cache import cached
from nof_web.app.bundle.downloads import archive, contents
from nof_web.app.bundle.files import Files, fingerprint, integrity, read_zip, zipped
from nof_web.app.bundle.pins import MICROPIP, NETWORKX, ON_DEMAND, PYODIDE, PYTHON_VERSION, Package

# What these load, and no more of the standard library, is downloaded before the first drawing. The browser tests tell
# when one is missing here: the page would still work, but wait for another download.
FIRST_IMPORTS = ("nof_web.app.worker", "nof_web.formats.read.registry", "nof_web.formats.write.pdf")
PYTHON_TAG = "cp" + PYTHON_VERSION.replace(".", "")
OWN_WHEEL = f"nof_web-{__version__}-{PYTHON_TAG}-none-any.whl"
# Our packages that are not in the wheel, each with the extra that holds it.
LATE_PACKAGES = {
    "nof_web.formats.read": "nof-readers.zip",
    "nof_web.app.playground": "nof-readers.zip",
    "nof_web.layout.diagram": "nof-readable.zip",
    "nof_web.layout.readable": "nof-readable.zip",
    "nof_web.place.grid": "nof-readable.zip",
    "nof_web.lessons": "nof-classroom.zip",
    "nof_web.examples": "nof-classroom.zip",
    "nof_web.proof": "nof-proof.zip",
    "nof_web.shaping": "nof-shaping.zip",
}


def runtime_files(loaded: list[str]) -> Files:
    """All that is not ours. It changes rarely, so that it stays in the browser's cache across updates."""
    needed = {_top_module(module) for module in loaded}
    recipe = {path.name: path.read_bytes() for path in Path(__file__).parent.glob("*.py")}
    key = fingerprint(recipe | {"needed": " ".join(sorted(needed)).encode()})
    return read_zip(cached("runtime", key, lambda: zipped(_runtime_files(needed)), keep=4))


def _runtime_files(needed: set[str]) -> Files:
    pyodide = contents(PYODIDE)
    stdlib = compile_files("the standard library", read_zip(pyodide["python_stdlib.zip"]), strip=True).files
    first = {name: data for name, data in stdlib.items() if _top_module(name) in needed}
    return {
        # Not every host knows that .mjs is JavaScript.
        "pyodide.js": pyodide["pyodide.mjs"],
        "pyodide.asm.js": pyodide["pyodide.asm.mjs"],
        "pyodide.asm.wasm": pyodide["pyodide.asm.wasm"],
        "stdlib-first.zip": zipped(first),
        "stdlib-rest.zip": zipped({name: data for name, data in stdlib.items() if name not in first}),
        "micropip.zip": _compiled_library(MICROPIP),
        _wheel_name(NETWORKX): _compiled_library(NETWORKX),
        **{_wheel_name(package): archive(package) for package in ON_DEMAND},
    }


def own_archives(sources: Files) -> tuple[Files, list[str]]:
    """The package's `sources` as bytecode, in a wheel and extras, and the modules that the first drawing loads."""
    compiled = compile_files("nof", sources, strip=False, imports=FIRST_IMPORTS)
    archives: dict[str, Files] = {name: {} for name in (OWN_WHEEL, *LATE_PACKAGES.values())}
    for name, data in compiled.files.items():
        homes = (home for package, home in LATE_PACKAGES.items() if name.startswith(package.replace(".", "/") + "/"))
        archives[next(homes, OWN_WHEEL)][name] = data
    packed = {name: (_wheel if name == OWN_WHEEL else zipped)(files) for name, files in archives.items()}
    return packed, compiled.loaded


def _wheel(modules: Files) -> bytes:
    info = f"nof_web-{__version__}.dist-info"
    wheel = f"Wheel-Version: 1.0\nGenerator: nof\nRoot-Is-Purelib: true\nTag: {PYTHON_TAG}-none-any\n"
    files = modules | {
        f"{info}/METADATA": f"Metadata-Version: 2.1\nName: nof-web\nVersion: {__version__}\n".encode(),
        f"{info}/WHEEL": wheel.encode(),
    }
    record = [
        f"{name},sha256={urlsafe_b64encode(sha256(data).digest()).decode().rstrip('=')},{len(data)}\n"
        for name, data in files.items()
    ]
    return zipped(files | {f"{info}/RECORD": "".join([*record, f"{info}/RECORD,,\n"]).encode()})


def manifest(runtime: Files, runtime_folder: str, own: Files) -> dict[str, Any]:
    """What the worker needs to know to load all this. Addresses are relative to the folder with our wheel."""

    def entry(name: str) -> dict[str, Any]:
        url, data = (name, own[name]) if name in own else (f"../{runtime_folder}/{name}", runtime[name])
        return {"url": url, "size": len(data), "integrity": integrity(data)}

    extras = [name for name in runtime if name.endswith((".zip", ".whl")) and name != "stdlib-first.zip"]
    return {
        "folder": f"../{runtime_folder}/",
        "lock": {"info": json.loads(contents(PYODIDE)["pyodide-lock.json"])["info"], "packages": {}},
        "wasm": entry("pyodide.asm.wasm"),
        "stdlib": entry("stdlib-first.zip"),
        "wheel": entry(OWN_WHEEL),
        "extras": {name: entry(name) for name in [*extras, *LATE_PACKAGES.values()]},
        "modules": {module: name for name in extras for module in _modules(runtime[name])} | LATE_PACKAGES,
    }


def _compiled_library(package: Package) -> bytes:
    files = {name: data for name, data in contents(package).items() if "/tests/" not in name}
    return zipped(compile_files(package.name, files, strip=True).files)


def _wheel_name(package: Package) -> str:
    return f"{package.name.replace('-', '_')}-{package.version}-{package.tag}.whl"


def _modules(archive: bytes) -> list[str]:
    names = ZipFile(BytesIO(archive)).namelist()
    return sorted({_top_module(name) for name in names if name.endswith((".py", ".pyc"))})


def _top_module(path_or_module: str) -> str:
    return path_or_module.partition("/")[0].partition(".")[0]
