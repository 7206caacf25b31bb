"""A static host for the tests and benchmarks. It serves a site under a sub-path, with no special headers."""

import threading
from contextlib import contextmanager
from urllib.parse import unquote

from nof_web.app.bundle.files import under
from nof_web.app.serve import SiteHandler, SiteServer

SUB_PATH = "some/course"
BLANK_PAGE = b'<!doctype html><link rel="icon" href="data:,"><title>blank</title>'
DRAWN = '() => performance.getEntriesByName("nof:drawn").length'

# Waits until the worker has stored the image of Python's memory.
SNAPSHOT_STORED = """async () => {
  const done = (request) => new Promise((resolve) => (request.onsuccess = () => resolve(request.result)));
  const database = await done(indexedDB.open("nof"));
  while (!(await done(database.transaction("snapshots").objectStore("snapshots").count()))) {
    await new Promise((resolve) => setTimeout(resolve, 50));
  }
  database.close();
}"""

# Makes a bare `solver`, without the app around it. The argument is the address of client.js.
START_SOLVER = """async (client) => {
  const { Solver } = await import(client);
  window.heard = { loading: [], errors: [] };
  window.solver = new Solver({
    onLoading: (loading) => heard.loading.push(loading),
    onError: ({ kind, message }) => heard.errors.push({ kind, message }),
  });
}"""


class Handler(SiteHandler):
    def do_GET(self):
        if self.server.down:
            self.close_connection = True
        else:
            self.server.requests.append(self.path)
            super().do_GET()

    def send_header(self, keyword, value):
        super().send_header(keyword, self.server.wasm_type if value == "application/wasm" else value)

    def end_headers(self):
        if unquote(self.path).lstrip("/") in self.server.files or self.path.endswith("/"):
            self.send_header("Cache-Control", "max-age=600")  # as GitHub Pages does
        if self.server.policy:
            self.send_header("Content-Security-Policy", self.server.policy)
        super().end_headers()


class Host(SiteServer):
    """`home` is the site's address, `requests` the paths that were asked for. While `down`, it hangs up on everyone."""

    def __init__(self, site):
        super().__init__({}, handler=Handler)
        self.home = f"{self.url}{SUB_PATH}/"
        self.requests = []
        self.down = False
        self.policy = None
        self.wasm_type = "application/wasm"
        self.publish(site)

    def publish(self, site):
        """Put `site` in the place of the current one."""
        self.site = site
        self.files = under(SUB_PATH, site) | {"blank.html": BLANK_PAGE}

    def address(self, ending):
        """The address of the one file whose name has this ending."""
        (name,) = (name for name in self.site if name.endswith(ending))
        return self.home + name

    def open_solver(self, page):
        page.goto(self.url + "blank.html")
        page.evaluate(START_SOLVER, self.address("/solver/client.js"))


@contextmanager
def hosted(site):
    with Host(site) as host:
        threading.Thread(target=host.serve_forever, args=(0.02,), daemon=True).start()
        try:
            yield host
        finally:
            host.shutdown()
