import gzip
import hashlib
import http.client
import json
import os
import re
import shutil
from concurrent.futures import ThreadPoolExecutor
from dataclasses import replace

import pytest

from nof_web import NofError, verify
from nof_web.app import site as builder
from nof_web.app.bundle import downloads, tools
from nof_web.app.bundle.cache import cached, cached_folder
from nof_web.app.bundle.files import read_folder, read_zip, write_folder
from nof_web.app.bundle.notices import OWN_TITLES
from nof_web.app.bundle.pins import PACKAGES, QR_CODES
from nof_web.app.bundle.tools import BuildError
from nof_web.app.serve import SiteServer, serve
from nof_web.app.site import build_site, site_files, static_folder
from tests.support.hosting import hosted


@pytest.fixture(scope="module")
def site():
    return site_files()


@pytest.fixture
def empty_cache(tmp_path, monkeypatch):
    monkeypatch.setenv("NOF_CACHE", str(tmp_path / "cache"))
    return tmp_path / "cache"


def one(site, ending):
    (data,) = (data for name, data in site.items() if name.endswith(ending))
    return data


def folders(site):
    return {name.partition("/")[0] for name in site if "/" in name}


def test_every_address_in_the_page_leads_to_a_file_of_the_site(site):
    addresses = re.findall(r'\b(?:src|href)="(?!https://|data:)([^"#]+)', site["index.html"].decode())
    assert len(addresses) > 3
    assert set(addresses) <= {*site, "./"}


def test_the_page_allows_itself_no_other_origin_and_no_inline_code(site):
    policy = re.search(r'"Content-Security-Policy"\s+content="([^"]+)"', site["index.html"].decode())[1]
    rules = {name: set(sources) for name, *sources in map(str.split, policy.split(";"))}
    assert (rules["default-src"], rules["script-src"]) == ({"'self'"}, {"'self'", "'wasm-unsafe-eval'"})
    assert set().union(*rules.values()) <= {"'self'", "'none'", "'wasm-unsafe-eval'", "data:", "blob:"}


def test_the_service_worker_lists_every_file(site):
    listed = re.findall(r'"([^"]+)": "sha256-', site["sw.js"].decode())
    assert set(listed) == set(site) - {"index.html", "sw.js"}


def test_the_gallery_has_a_valid_drawing_of_each_example(site):
    gallery = json.loads(one(site, "/gallery.json"))
    assert [entry["name"] for entry in gallery] == sorted(path.stem for path in static_folder().glob("gallery/*.json"))
    assert gallery
    assert [verify(entry["drawing"]) for entry in gallery] == [[]] * len(gallery)


def test_each_bundled_package_has_its_notice(site):
    sections = one(site, "/notices.txt").decode().split("=" * 120 + "\n")[1:]
    assert [section.split()[0] for section in sections] == [
        *(package.name for package in PACKAGES),
        *(title.split()[0] for title in OWN_TITLES.values()),
    ]
    assert all(re.search("(?i)copyright", section) for section in sections)


def test_all_but_the_extras_and_the_manual_is_under_eight_megabytes(site):
    extras = tuple(json.loads(one(site, "/runtime.json"))["extras"])
    app = [data for name, data in site.items() if not name.endswith(extras) and "/docs/" not in name]
    assert sum(len(gzip.compress(data, 6)) for data in app) < 8_000_000


def test_the_wheel_is_bytecode_without_the_command_line_or_the_lessons(site):
    names = read_zip(one(site, "-cp314-none-any.whl"))
    assert "nof_web/api.pyc" in names
    assert not [name for name in names if re.search(r"\.py$|/(cli|bundle|lessons)/", name)]


def test_a_change_to_the_page_renames_the_app_and_not_the_runtime(site, tmp_path):
    static = shutil.copytree(static_folder(), tmp_path / "static")
    assert site_files(static) == site
    (static / "js" / "main.js").write_text("// another version")
    assert [name.partition("-")[0] for name in folders(site_files(static)) - folders(site)] == ["app"]


def version(digit):
    folder = f"app-{digit * 12}"
    return {f"{folder}/main.js": b"", "index.html": f'"{folder}/main.js"'.encode(), "sw.js": f'"{folder}"'.encode()}


def test_a_rebuild_replaces_the_old_site_and_nothing_else(tmp_path, monkeypatch):
    others = {"CNAME": b"example.org", "notes/a.txt": b"mine", f"app-{'c' * 12}/mine.js": b"mine"}
    write_folder(tmp_path, others)
    for digit in "ab":
        monkeypatch.setattr(builder, "site_files", lambda digit=digit: version(digit))
        build_site(tmp_path)
        assert read_folder(tmp_path) == others | version(digit)


@pytest.mark.parametrize("name", ["index.html", "sw.js", "guide.html", "index.html/inner"])
def test_another_site_is_never_overwritten(tmp_path, name):
    write_folder(tmp_path, {name: b"<h1>My thesis \xff</h1>"})
    with pytest.raises(BuildError, match="not from nof"):
        build_site(tmp_path)
    assert read_folder(tmp_path) == {name: b"<h1>My thesis \xff</h1>"}


def test_a_file_in_the_way_gets_a_message(tmp_path, monkeypatch):
    monkeypatch.setattr(builder, "site_files", lambda: version("a"))
    (tmp_path / "file").write_text("mine")
    for target in (tmp_path / "file", tmp_path / "file" / "site"):
        with pytest.raises(BuildError, match="file"):
            build_site(target)
    assert (tmp_path / "file").read_text() == "mine"


def test_a_download_with_another_checksum_is_refused_and_not_kept(empty_cache, monkeypatch):
    monkeypatch.setattr(downloads, "_download", lambda package: b"something else")
    with pytest.raises(BuildError, match="not the pinned one"):
        downloads.archive(QR_CODES)
    assert read_folder(empty_cache) == {}


def test_a_damaged_download_in_the_cache_is_fetched_again(empty_cache, monkeypatch):
    package, fetched = replace(QR_CODES, sha256=hashlib.sha256(b"right").hexdigest()), []
    monkeypatch.setattr(downloads, "_download", lambda package: fetched.append(package) or b"right")
    assert downloads.archive(package) == downloads.archive(package) == b"right"
    assert len(fetched) == 1
    (entry,) = read_folder(empty_cache)
    (empty_cache / entry).write_bytes(b"rig")
    assert downloads.archive(package) == b"right"


def test_builds_at_the_same_time_see_only_whole_entries(empty_cache):
    files = {f"{i}.txt": b"x" * 10_000 for i in range(20)}

    def build(_):
        folder = cached_folder("tool", lambda folder: write_folder(folder, files))
        return read_folder(folder) == files and len(cached("kind", "key", lambda: bytes(10**6))) == 10**6

    with ThreadPoolExecutor(6) as pool:
        assert all(pool.map(build, range(12)))


def test_the_cache_keeps_the_entries_that_were_used_last(empty_cache):
    for age, key in enumerate("ab"):
        cached("kind", key, lambda: b"old", keep=2)
        os.utime(empty_cache / "kind" / key, (age, age))
    for key in "ac":
        cached("kind", key, lambda: b"new", keep=2)
    assert read_folder(empty_cache) == {"kind/a": b"old", "kind/c": b"new"}


def test_a_cache_that_cannot_be_written_gets_advice(empty_cache):
    empty_cache.write_text("a file")
    with pytest.raises(NofError, match="set NOF_CACHE"):
        cached("kind", "key", lambda: b"data")


def test_a_failing_tool_gets_one_line_with_its_reason():
    with pytest.raises(BuildError, match=r"^could not look: ERROR: Could not open requirements file[^\n]*$"):
        tools.run_pip("look", "download", "--no-index", "--requirement", "no such file.txt")


def test_the_server_gives_only_the_site_with_the_right_types():
    with hosted({"index.html": b"page", "a.js": b"", "a.wasm": b""}) as host:
        connection = http.client.HTTPConnection(*host.server_address)

        def get(path):
            connection.request("GET", f"/some/course/{path}")
            response = connection.getresponse()
            return response.status, response.getheader("Content-Type").partition(";")[0], response.read()

        assert get("?x=1") == (200, "text/html", b"page")
        assert [get(name)[1] for name in ("a.js", "a.wasm")] == ["text/javascript", "application/wasm"]
        assert get("../../pyproject.toml")[0] == 404
        connection.close()


def test_a_port_that_cannot_be_used_gets_a_message():
    with SiteServer({}) as first, pytest.raises(BuildError, match="is in use"):
        serve(first.server_port)
    with pytest.raises(BuildError, match="from 0 to 65535"):
        serve(70_000)
