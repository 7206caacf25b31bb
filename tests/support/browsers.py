"""Finds or installs the real browsers that the tests and benchmarks drive. Where it cannot, it fails and says why.

It tries, in this order: the path in NOF_CHROMIUM or NOF_FIREFOX, an installed browser, Debian's package (as root), and
Playwright's own download.
"""

import os
import shutil
import subprocess
import sys
from pathlib import Path
from typing import Any

from playwright.sync_api import Browser, BrowserContext, Playwright

PROGRAMS = {
    "chromium": (
        *("chromium", "chromium-browser", "google-chrome", "google-chrome-stable"),
        "/Applications/Google Chrome.app/Contents/MacOS/Google Chrome",
        r"C:\Program Files\Google\Chrome\Application\chrome.exe",
        r"C:\Program Files (x86)\Microsoft\Edge\Application\msedge.exe",
    ),
    "firefox": (
        *("firefox-esr", "firefox"),
        "/Applications/Firefox.app/Contents/MacOS/firefox",
        r"C:\Program Files\Mozilla Firefox\firefox.exe",
    ),
}
DEBIAN_PACKAGES = {"chromium": "chromium", "firefox": "firefox-esr"}


def launch_chromium(playwright: Playwright, *flags: str) -> Browser:
    program = find_browser(playwright, "chromium")
    return playwright.chromium.launch(executable_path=program, args=["--disable-quic", *flags])


def launch_profile(playwright: Playwright, folder: str, **options: Any) -> BrowserContext:
    """Chromium with its caches and storage in a folder, as a visitor has them."""
    program = find_browser(playwright, "chromium")
    return playwright.chromium.launch_persistent_context(
        folder, executable_path=program, args=["--disable-quic"], **options
    )


def find_browser(playwright, name):
    """The path of "chromium" or "firefox"."""
    return _installed(name) or _from_debian(name) or _from_playwright(getattr(playwright, name))


def _installed(name):
    setting = f"NOF_{name.upper()}"
    if chosen := os.environ.get(setting):
        if not (program := shutil.which(chosen)):
            raise RuntimeError(f"{setting} is {chosen!r}, which is no program")
        return program
    return next(filter(None, map(shutil.which, PROGRAMS[name])), None)


def _from_debian(name):
    if not (shutil.which("apt-get") and os.geteuid() == 0):
        return None
    for command in (["update"], ["install", "--yes", "--no-install-recommends", DEBIAN_PACKAGES[name]]):
        subprocess.run(["apt-get", "-qq", *command], env={**os.environ, "DEBIAN_FRONTEND": "noninteractive"})
    return _installed(name)


def _from_playwright(kind):
    if not Path(kind.executable_path).exists():
        subprocess.run([sys.executable, "-m", "playwright", "install", kind.name])
    if not Path(kind.executable_path).exists():
        setting = f"NOF_{kind.name.upper()}"
        raise RuntimeError(f"found no {kind.name} and could not install one: install it, or set {setting} to its path")
    return kind.executable_path
