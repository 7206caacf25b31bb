"""Installs nof outside the checkout, as a user would, into a Python that has no pip and no Node."""

import json
import os
import re
import shutil
import subprocess
import sys
import urllib.request
from pathlib import Path

import pytest

from nof_web import verify
from nof_web.app.bundle.cache import cache_folder
from nof_web.app.site import site_files

ROOT = Path(__file__).parents[2]
PIP = [sys.executable, "-m", "pip", "--quiet", "--disable-pip-version-check"]
DIRECT = urllib.request.build_opener(urllib.request.ProxyHandler({}))


@pytest.fixture
def project(tmp_path):
    """A copy of what a clone has and the wheel is made from."""
    copy = tmp_path / "project"
    for name in ("nof_web", "static", "docs"):
        shutil.copytree(ROOT / name, copy / name, ignore=shutil.ignore_patterns("__pycache__"))
    for name in ("pyproject.toml", "README.md", "LICENSE", ".gitignore"):
        shutil.copy(ROOT / name, copy)
    return copy


def install(requirement, folder):
    subprocess.run([sys.executable, "-m", "venv", "--without-pip", folder], check=True)
    subprocess.run([*PIP, "--python", folder, "install", "--no-compile", requirement], check=True)
    return shutil.which("nof", path=folder / ("Scripts" if os.name == "nt" else "bin"))


def check_draws_and_serves(nof, folder, site, **settings):
    elsewhere = {"cwd": folder, "env": {**os.environ, "PATH": "", "PYTHONPATH": "", **settings}, "text": True}
    edges = "".join(f"hub {leaf}\n" for leaf in "abcde")
    drawing = json.loads(subprocess.check_output([nof, "draw", "-", "--to", "json"], input=edges, **elsewhere))
    assert (drawing["non_orthogonal_faces"], verify(drawing)) == (1, [])
    with subprocess.Popen([nof, "serve", "--port", "0"], stdout=subprocess.PIPE, **elsewhere) as server:
        try:
            (url,) = re.findall(r"http://127\.0\.0\.1:\d+/", server.stdout.readline())
            assert [name for name, data in site.items() if DIRECT.open(url + name).read() != data] == []
        finally:
            server.terminate()


def test_from_a_wheel_it_fetches_all_that_the_site_needs(project, tmp_path):
    site = site_files()
    subprocess.run([*PIP, "wheel", "--no-deps", "--no-build-isolation", "--wheel-dir", tmp_path, project], check=True)
    nof = install(next(tmp_path.glob("*.whl")), tmp_path / "environment")
    shutil.rmtree(project)
    # Node and the downloads are fetched anew. The results that take longest to compute are not.
    for kind in ("bytecode", "runtime", "gallery"):
        shutil.copytree(cache_folder() / kind, tmp_path / "cache" / kind)
    check_draws_and_serves(nof, tmp_path, site, NOF_CACHE=str(tmp_path / "cache"))


def test_from_a_git_url(project, tmp_path):
    site = site_files()
    git = ["git", "-C", project, "-c", "user.name=test", "-c", "user.email=test@example.org", "-c", "commit.gpgsign=0"]
    for command in (["init", "--quiet"], ["add", "."], ["commit", "--quiet", "--no-verify", "--message", "All"]):
        subprocess.run([*git, *command], check=True)
    check_draws_and_serves(install(f"git+{project.as_uri()}", tmp_path / "environment"), tmp_path, site)
