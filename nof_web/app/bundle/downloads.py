"""Fetches a pinned package through npm or pip, once, and accepts it only with the pinned checksum."""

from __future__ import annotations

import hashlib
from functools import cache

from nof_web.app.bundle.cache import cached, scratch_folder
from nof_web.app.bundle.files import Files, read_npm_archive, read_zip
from nof_web.app.bundle.node import run_npm
from nof_web.app.bundle.pins import PYTHON_VERSION, Package
from nof_web.app.bundle.tools import BuildError, announce, run_pip


def archive(package: Package) -> bytes:
    def sound(data: bytes) -> bool:
        return hashlib.sha256(data).hexdigest() == package.sha256

    def fetch() -> bytes:
        data = _download(package)
        if not sound(data):
            found = hashlib.sha256(data).hexdigest()
            raise BuildError(f"{package.name} {package.version} has the checksum {found}, not the pinned one")
        return data

    return cached("downloads", package.sha256, fetch, sound)


@cache
def contents(package: Package) -> Files:
    return (read_npm_archive if package.source == "npm" else read_zip)(archive(package))


def _download(package: Package) -> bytes:
    announce(f"Fetching {package.name} {package.version}")
    task = f"fetch {package.name} with {package.source} (the first build needs the network)"
    with scratch_folder() as folder:
        if package.source == "npm":
            run_npm(task, "pack", f"{package.name}@{package.version}", cwd=folder)
        else:
            platform = package.tag.rpartition("-")[2]
            wheel = ["--only-binary=:all:", f"--platform={platform}", f"--python-version={PYTHON_VERSION}"]
            run_pip(task, "download", "--no-deps", *wheel, "--dest", folder, f"{package.name}=={package.version}")
        (file,) = folder.iterdir()
        return file.read_bytes()
