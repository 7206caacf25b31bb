"""The scripts and fonts of other people that the page loads."""

from __future__ import annotations

import re

from nof_web.app.bundle.downloads import contents
from nof_web.app.bundle.files import Files, under
from nof_web.app.bundle.pins import EDITOR, VENDOR

_IMPORT = re.compile(rb"""^((?:import|export) .* from )['"]([^'"]+)['"]""", re.MULTILINE)


def vendor_files() -> Files:
    """A browser cannot import a package by its name, so the editor's modules get each other's addresses."""
    addresses = {package.name.encode(): f'"./{name}"'.encode() for name, (package, _) in EDITOR.items()}
    editor = {
        name: _IMPORT.sub(lambda found: found[1] + addresses[found[2]], contents(package)[path])
        for name, (package, path) in EDITOR.items()
    }
    return {name: contents(package)[path] for name, (package, path) in VENDOR.items()} | under("codemirror", editor)
