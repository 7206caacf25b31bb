"""The built site on a host of its own, and real browsers to visit it.

A test fails if any of its pages throws, logs an error, or asks another origin for anything.
"""

from contextlib import ExitStack
from pathlib import Path

import pytest
from playwright.sync_api import expect, sync_playwright

from nof_web.app.site import site_files
from tests.support.app_page import LAPTOP, AppPage
from tests.support.browsers import find_browser, launch_chromium
from tests.support.firefox import running_firefox
from tests.support.hosting import hosted

TIMEOUT_MS = 60_000  # only a broken page waits this long, even on a busy machine

expect.set_options(timeout=TIMEOUT_MS)


@pytest.hookimpl(tryfirst=True)
def pytest_collection_modifyitems(items):
    """Keep the browser tests in one process, which builds the site once, while another runs the rest."""
    for item in items:
        if item.path.parent == Path(__file__).parent:
            item.add_marker(pytest.mark.xdist_group("browser"))


@pytest.fixture(scope="session")
def site():
    return site_files()


@pytest.fixture(scope="session")
def host(site):
    with hosted(site) as host:
        yield host


@pytest.fixture(scope="session")
def site_url(host):
    return host.home


@pytest.fixture(scope="session")
def playwright():
    with sync_playwright() as playwright:
        yield playwright


@pytest.fixture(scope="session")
def browser(playwright):
    # Optimizing Python's WebAssembly costs more, at each of many starts, than it saves on the tests' small graphs.
    with launch_chromium(playwright, "--js-flags=--liftoff-only") as browser:
        yield browser


@pytest.fixture(scope="module")
def firefox(playwright):
    with running_firefox(find_browser(playwright, "firefox")) as browser:
        yield browser


@pytest.fixture(scope="session")
def journal():
    return []


@pytest.fixture
def problems(journal):
    """What went wrong in the test's pages. A test that expects something here takes it out."""
    yield journal
    found, journal[:] = journal[:], []
    assert found == []


def watched_context(browser, problems, **options):
    def watch(page):
        page.on("pageerror", lambda error: problems.append(f"uncaught: {error}"))
        page.on("console", lambda line: line.type == "error" and problems.append(f"console: {line.text}"))

    def check_origin(request):
        if not request.url.startswith(("http://127.0.0.1:", "blob:", "data:")):
            problems.append(f"foreign request: {request.url}")

    context = browser.new_context(**options)
    context.set_default_timeout(TIMEOUT_MS)
    context.on("page", watch)
    context.on("request", check_origin)
    return context


@pytest.fixture
def new_page(browser, problems):
    """Opens a tab in a fresh profile. The options are those of Playwright's `new_context`."""
    with ExitStack() as contexts:
        yield lambda **options: contexts.enter_context(watched_context(browser, problems, **options)).new_page()


@pytest.fixture(scope="session")
def started_apps():
    """The page that tests share, if there is one. It is closed with the browser."""
    return []


@pytest.fixture
def running_app(started_apps, browser, site_url, problems, request):
    """The page with an empty sketch. Python takes long to start, so tests share one page in which it runs.

    A test that fails may leave the page in any state, so the next one gets a new page.
    """
    failures = request.session.testsfailed
    if started_apps:
        app = started_apps.pop()
    else:
        app = AppPage(watched_context(browser, problems, **LAPTOP).new_page(), site_url).visit()
    app.follow("#edges=")
    app.count()
    app.page.evaluate("() => performance.clearMarks('nof:preview')")
    yield app
    if request.session.testsfailed == failures:
        started_apps.append(app)
    else:
        app.page.context.close()


@pytest.fixture
def page(new_page):
    return new_page()
