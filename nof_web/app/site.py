"""Builds the app as static files.

    index.html          names one app folder
    guide.html          a lasting address, which leads to the manual in that folder
    sw.js               the service worker, with the checksum of every file
    app-<hash>/         static/, our wheel, the gallery, the manual, the notices
    runtime-<hash>/     Pyodide and the libraries

A folder is named after its content. No cache on the way can therefore hand out an old file under a new name, and a page
never mixes two versions.
"""

from __future__ import annotations

import json
import re
import shutil
from dataclasses import asdict
from pathlib import Path

from nof_web.app.bundle.files import Files, fingerprint, read_folder, under
from nof_web.app.bundle.gallery import gallery
from nof_web.app.bundle.manual import manual, signpost
from nof_web.app.bundle.notices import notices
from nof_web.app.bundle.page import index_page, service_worker
from nof_web.app.bundle.runtime import manifest, own_archives, runtime_files
from nof_web.app.bundle.tools import BuildError
from nof_web.app.bundle.vendor import vendor_files
from nof_web.app.playground.generators import GENERATORS
from nof_web.formats.files import replace_file

PACKAGE = Path(__file__).parent.parent
VERSIONED = re.compile(r'"((?:app|runtime)-[0-9a-f]{12})["/]')
LABEL_FONT = "nof_web/formats/write/font/Arimo-Subset.ttf"
TOP_FILES = ("sw.js", "index.html")


def build_site(folder: Path) -> None:
    """Write the site into `folder`, in place of an earlier one. Other files there are left alone."""
    try:
        _check_target(folder)
        _publish(site_files(), folder)
    except OSError as error:
        raise BuildError(f"{error.filename or folder}: {error.strerror or error}") from error


def site_files(static: Path | None = None) -> Files:
    """The whole site. `static` has the page's sources, if they are not those that came with the package."""
    app = {name: data for name, data in read_folder(static or static_folder()).items() if not name.endswith(".d.ts")}
    templates = {name: app.pop(name).decode() for name in TOP_FILES}
    examples = {name: app.pop(name) for name in list(app) if re.fullmatch(r"gallery/.*\.json", name)}
    sources = _browser_sources()
    own, loaded = own_archives(sources)
    runtime = runtime_files(loaded)
    runtime_folder = f"runtime-{fingerprint(runtime)}"

    app |= own
    app["runtime.json"] = json.dumps(manifest(runtime, runtime_folder, own)).encode()
    app["gallery.json"] = gallery(examples, sources)
    app["generators.json"] = json.dumps([asdict(generator) for generator in GENERATORS.values()]).encode()
    app["notices.txt"] = notices(sources).encode("utf-8-sig")  # the mark tells the encoding where a host does not
    app |= manual(read_folder(_shipped("docs")))
    app |= under("vendor", vendor_files())
    app["vendor/arimo.ttf"] = sources[LABEL_FONT]
    app_folder = f"app-{fingerprint(app | {name: text.encode() for name, text in templates.items()})}"

    site = under(runtime_folder, runtime) | under(app_folder, app)
    site["index.html"] = index_page(templates["index.html"], app, app_folder).encode()
    site["guide.html"] = signpost(app_folder).encode()
    site["sw.js"] = service_worker(templates["sw.js"], site, app_folder).encode()
    return site


def static_folder() -> Path:
    """The page's sources."""
    return _shipped("static")


def _shipped(folder: str) -> Path:
    """A folder that lies inside the package when it is installed, and beside it in a checkout."""
    installed = PACKAGE / "app" / folder
    return installed if installed.is_dir() else PACKAGE.parent / folder


def _browser_sources() -> Files:
    """The package, without the command line and this builder."""
    return {
        name: data
        for name, data in under(PACKAGE.name, read_folder(PACKAGE)).items()
        if "__pycache__" not in name and not re.match(r"nof_web/app/(?!__init__|worker|playground)", name)
    }


def _check_target(folder: Path) -> None:
    if folder.exists() and not folder.is_dir():
        raise BuildError(f"{folder}: this is a file, and the site needs a folder")
    for name in (*TOP_FILES, "guide.html"):
        file = folder / name
        if file.exists() and not (file.is_file() and VERSIONED.search(file.read_text("utf-8", "replace"))):
            raise BuildError(f"{folder}: its {name} is not from nof and would be overwritten; choose another folder")


def _publish(site: Files, folder: Path) -> None:
    """Move the new version in and the old one out, so that the folder holds a whole site at every moment."""
    listing = folder / "sw.js"
    old = set(VERSIONED.findall(listing.read_text("utf-8"))) if listing.exists() else set()
    for name in [*(name for name in site if name not in TOP_FILES), *TOP_FILES]:
        (folder / name).parent.mkdir(parents=True, exist_ok=True)
        replace_file(folder / name, site[name])
    for name in old - {name.partition("/")[0] for name in site}:
        shutil.rmtree(folder / name, ignore_errors=True)
