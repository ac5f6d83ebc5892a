"""A running `quoin serve`, for tests to talk to."""
import http.client
import os
import re
import select
import socket
import subprocess
import tempfile
import time
import urllib.parse

from harness import QUOIN, Case

PATIENCE = 30  # seconds
SCRIPT = re.compile(rb'<script type="module" id="quoin-reload" [^<>]*></script>')

SITE = {
    "site.yaml": "title: Notes\nbase_url: https://example.org/sub/\ntheme: none\ngit: false\n",
    "templates/page.html": "<!doctype html><html><title>{{ page.title }}</title>"
                           "<body>{{ page.content }}</body></html>\n",
    "templates/404.html": "Lost",
    "content/index.md": "Home.",
    "content/a.md": "First.",
}


def until(condition, what=""):
    """Calls `condition()` until it gives something true, and returns that."""
    deadline = time.monotonic() + PATIENCE
    while not (result := condition()):
        if time.monotonic() > deadline:
            raise AssertionError(f"waited in vain: {what() if callable(what) else what}")
        time.sleep(0.005)
    return result


class Preview:
    def __init__(self, site, *flags, env=None):
        self.site, self.log = site, tempfile.TemporaryFile("a+")
        self.process = subprocess.Popen([QUOIN, "serve", site, *map(str, flags)], text=True,
                                        stdout=subprocess.PIPE, stderr=self.log,
                                        env={**os.environ, **(env or {})})
        is_ready = select.select([self.process.stdout], [], [], PATIENCE)[0]
        self.url = self.process.stdout.readline().strip() if is_ready else ""
        address = urllib.parse.urlsplit(self.url)
        self.host, self.port = address.hostname, address.port

    def said(self):
        """Its standard error so far."""
        self.log.seek(0)
        return self.log.read()

    def stop(self):
        """Returns the exit status."""
        self.process.terminate()
        try:
            return self.process.wait(PATIENCE)
        finally:
            self.process.kill()

    def get(self, path, method="GET", **headers):
        """A response, with its `body` and `text` already read."""
        connection = http.client.HTTPConnection(self.host, self.port, timeout=PATIENCE)
        try:
            connection.request(method, path, headers=headers)
            response = connection.getresponse()
            response.body = response.read()
        finally:
            connection.close()
        response.text = response.body.decode(errors="replace")
        return response

    def connect(self, request=""):
        connection = socket.create_connection((self.host, self.port), PATIENCE)
        connection.sendall(request.encode())
        return connection

    def exchange(self, request):
        """All that comes back for a raw request."""
        with self.connect(request) as connection, connection.makefile("rb") as answer:
            return answer.read().decode(errors="replace")

    def await_text(self, path, text):
        until(lambda: text in self.get(path).text,
              lambda: f"{text!r} at {path}: {self.get(path).text}\n{self.said()}")
        return self.get(path)

    def descriptors(self):
        return len(os.listdir(f"/proc/{self.process.pid}/fd"))


class PreviewCase(Case):
    flags = ()

    def start(self, site, *flags, env=None):
        """A Preview, which must exit cleanly when the test ends."""
        preview = Preview(site, *flags, *self.flags, env=env)
        self.addCleanup(preview.log.close)
        self.addCleanup(preview.process.stdout.close)
        self.addCleanup(lambda: self.assertEqual(preview.stop(), 0, preview.said()))
        self.assertTrue(preview.url, preview.said())
        return preview

    def preview(self, files=None, *flags, env=None):
        """A preview of SITE with `files` added, on a free port."""
        return self.start(self.folder({**SITE, **(files or {})}), "--port", 0, *flags, env=env)
