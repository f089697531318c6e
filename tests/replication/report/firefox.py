"""Drives an installed Firefox through WebDriver BiDi. Playwright needs a build of its own."""

import json
import re
import subprocess
from contextlib import closing, contextmanager
from itertools import count

import websocket

_SECONDS = 120


class FirefoxPage:
    """The few methods of Playwright's page that the tests use in both browsers."""

    def __init__(self, socket):
        self._socket = socket
        self._numbers = count()
        self._send("session.new", capabilities={})
        self._context = self._send("browsingContext.create", type="tab")["context"]

    def goto(self, url):
        self._send("browsingContext.navigate", context=self._context, url=url, wait="complete")

    def go_back(self):
        self._send("browsingContext.traverseHistory", context=self._context, delta=-1)

    def set_viewport_size(self, size):
        self._send("browsingContext.setViewport", context=self._context, viewport=size)

    def evaluate(self, expression):
        expression = f"Promise.resolve({expression}).then(value => JSON.stringify(value ?? null))"
        answer = self._send(
            "script.evaluate", expression=expression, target={"context": self._context}, awaitPromise=True
        )
        assert answer["type"] == "success", answer
        return json.loads(answer["result"]["value"])

    def _send(self, method, **parameters):
        self._socket.send(json.dumps({"id": next(self._numbers), "method": method, "params": parameters}))
        answer = json.loads(self._socket.recv())
        assert answer["type"] == "success", answer
        return answer["result"]


@contextmanager
def firefox_page(executable, profile):
    command = [executable, "--headless", "--no-remote", "--profile", profile, "--remote-debugging-port", "0"]
    with subprocess.Popen(command, stdout=subprocess.DEVNULL, stderr=subprocess.PIPE, text=True) as process:
        try:
            address = next(filter(None, (re.search(r"ws://\S+", line) for line in process.stderr)))[0]
            with closing(websocket.create_connection(f"{address}/session", _SECONDS, suppress_origin=True)) as socket:
                yield FirefoxPage(socket)
        finally:
            process.terminate()
