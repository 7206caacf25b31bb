"""Drives a stock Firefox through WebDriver BiDi. Playwright needs a patched build, which Debian does not have.

The methods are named after those of a Playwright page, so that a test can run in both browsers.
"""

import itertools
import json
import re
import subprocess
import tempfile
import time
from contextlib import contextmanager
from pathlib import Path

from websockets.sync.client import connect

TIMEOUT = 120  # seconds


class Firefox:
    """One tab. `errors` has what its pages have thrown or logged as an error."""

    def __init__(self, socket):
        self._socket = socket
        self._ids = itertools.count()
        self.errors = []
        self.send("session.new", capabilities={})
        self.send("session.subscribe", events=["log.entryAdded"])
        self.tab = self.send("browsingContext.create", type="tab")["context"]

    def send(self, method, **params):
        number = next(self._ids)
        self._socket.send(json.dumps({"id": number, "method": method, "params": params}))
        while (message := json.loads(self._socket.recv(TIMEOUT))).get("id") != number:
            if message.get("method") == "log.entryAdded" and message["params"]["level"] == "error":
                self.errors.append(message["params"]["text"])
        if message["type"] == "error":
            raise RuntimeError(f"{method}: {message['message']}")
        return message["result"]

    def goto(self, url):
        self.send("browsingContext.navigate", context=self.tab, url=url, wait="complete")

    def reload(self):
        self.send("browsingContext.reload", context=self.tab, wait="complete")

    def evaluate(self, function, argument=None):
        """Call a JavaScript function. Its argument and its result are JSON data."""
        call = f"(async () => JSON.stringify((await ({function})({json.dumps(argument)})) ?? null))()"
        return json.loads(self._script(call)["value"])

    def wait_for_function(self, function, arg=None):
        deadline = time.monotonic() + TIMEOUT
        while not self.evaluate(function, arg):
            if time.monotonic() > deadline:
                raise TimeoutError(f"{function} stayed false; errors: {self.errors}")
            time.sleep(0.1)

    def set_input_files(self, selector, path):
        element = {"sharedId": self._script(f"document.querySelector({json.dumps(selector)})")["sharedId"]}
        self.send("input.setFiles", context=self.tab, element=element, files=[str(path)])

    def drag(self, *points):
        """Press the mouse at the first point and release it at the last. With one point, that is a click."""
        first, *rest = ({"type": "pointerMove", "x": round(x), "y": round(y)} for x, y in points)
        actions = [first, {"type": "pointerDown", "button": 0}, *rest, {"type": "pointerUp", "button": 0}]
        self.send(
            "input.performActions", context=self.tab, actions=[{"type": "pointer", "id": "mouse", "actions": actions}]
        )

    def type(self, text):
        keys = text.replace("\n", "\ue007")  # WebDriver's code for Enter
        actions = [{"type": kind, "value": key} for key in keys for kind in ("keyDown", "keyUp")]
        self.send("input.performActions", context=self.tab, actions=[{"type": "key", "id": "keys", "actions": actions}])

    def _script(self, expression):
        outcome = self.send("script.evaluate", expression=expression, target={"context": self.tab}, awaitPromise=True)
        if outcome["type"] == "exception":
            raise RuntimeError(outcome["exceptionDetails"]["text"])
        return outcome["result"]


@contextmanager
def running_firefox(program):
    with tempfile.TemporaryDirectory(ignore_cleanup_errors=True) as profile, open(Path(profile, "log"), "w") as log:
        command = [program, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port=0"]
        with subprocess.Popen(command, stdout=log, stderr=log) as process:
            try:
                with connect(f"{_address(process, Path(log.name))}/session", max_size=None, proxy=None) as socket:
                    yield Firefox(socket)
            finally:
                process.terminate()


def _address(process, log):
    deadline = time.monotonic() + TIMEOUT
    while not (found := re.search(r"listening on (ws://\S+)\s", log.read_text(errors="replace"))):
        if process.poll() is not None or time.monotonic() > deadline:
            raise RuntimeError(f"Firefox did not start:\n{log.read_text(errors='replace')}")
        time.sleep(0.1)
    return found[1]
