"""The preview as a host: what it answers, and what it refuses."""
import os
import pathlib
import signal
import socket
import time
import unittest

from harness import quoin, tree, write
from preview import SCRIPT, SITE, PreviewCase, until

EVENTS = "GET /__quoin/events HTTP/1.1\r\nHost: localhost\r\n\r\n"


def read_until(connection, text):
    received = ""
    while text not in received:
        more = connection.recv(4096)
        assert more, f"closed after {received!r}"
        received += more.decode()
    return received


class Hosting(PreviewCase):
    def test_a_page_is_utf8_uncached_and_has_the_script(self):
        preview = self.preview({"content/a.md": "Été"})
        self.assertEqual(preview.url, f"http://127.0.0.1:{preview.port}/sub/")
        page = preview.get("/sub/a/?x=1")
        self.assertEqual(page.getheader("Content-Type"), "text/html; charset=utf-8")
        self.assertEqual(page.getheader("Cache-Control"), "no-store")
        self.assertRegex(page.text, r"<p>Été</p>\n<script [^<]*</script></body></html>$")
        self.assertEqual(preview.get("/sub/a/index.html").body, page.body)

    def test_copied_html_gets_the_script_outside_its_own(self):
        html = b"<script>'</body>'</script>"
        body = self.preview({"static/raw.html": html}).get("/sub/raw.html").body
        self.assertEqual(SCRIPT.split(body), [html, b""])

    def test_redirects_add_the_slash_and_the_sub_path(self):
        preview = self.preview({"content/é b.md": "x"})
        for path, location in (("/", "/sub/"), ("/sub", "/sub/"), ("/sub/a?q=%20", "/sub/a/?q=%20"),
                               ("/sub/%C3%A9-b", "/sub/%C3%A9-b/"),
                               ("//elsewhere.example/../sub/a", "/sub/a/")):
            response = preview.get(path)
            self.assertEqual((response.status, response.getheader("Location")), (302, location))

    def test_a_sub_path_may_need_encoding(self):
        preview = self.preview({}, "--base-url", "https://example.org/caf%C3%A9/x/")
        self.assertIn("First.", preview.get("/caf%c3%a9/x/a/").text)
        self.assertEqual(preview.get("/caf%C3%A9/xa/").status, 404)

    def test_what_is_missing_gets_the_404_page(self):
        preview = self.preview({"static/x.txt": "x"})
        for path in ("/sub/nope/", "/a/", "/sub/x.txt/", "/sub/%00", "/sub/%ff%", "/__quoin/x"):
            response = preview.get(path)
            self.assertEqual((response.status, response.text[:4]), (404, "Lost"), path)
        write(preview.site, {"templates/404.html": None})
        self.assertRegex(preview.await_text("/sub/nope/", "Not found").body, SCRIPT)

    def test_types_follow_extensions_and_names_are_decoded(self):
        types = {"a b+c%.css": "text/css; charset=utf-8", "m.mjs": "text/javascript; charset=utf-8",
                 "é.SVG": "image/svg+xml; charset=utf-8", "x.wasm": "application/wasm",
                 "x.jpeg": "image/jpeg", "x": "application/octet-stream"}
        preview = self.preview({f"static/{name}": name for name in types})
        for name, expected in types.items():
            path = name.replace("%", "%25").replace(" ", "%20").replace("é", "%C3%A9")
            response = preview.get("/sub/" + path)
            self.assertEqual((response.text, response.getheader("Content-Type")), (name, expected))

    def test_head_has_the_length_and_no_body(self):
        preview = self.preview({"static/x.txt": "0123456789"})
        for path in ("/sub/x.txt", "/sub/a/", "/sub/nope"):
            answer = preview.exchange(f"HEAD {path} HTTP/1.0\r\n\r\n")
            self.assertIn(f"Content-Length: {len(preview.get(path).body)}\r\n", answer)
            self.assertTrue(answer.endswith("\r\n\r\n"), answer)

    def test_ranges_of_copied_and_rendered_files(self):
        preview = self.preview({"static/x.txt": "0123456789", "static/empty.txt": "",
                                "templates/robots.txt": "0123456789"},
                               "--base-url", "https://example.org/")
        whole, refused = (200, None, "0123456789"), (416, "bytes */10", "")
        for asked, expected in {
                "2-4": (206, "bytes 2-4/10", "234"), "7-": (206, "bytes 7-9/10", "789"),
                "-3": (206, "bytes 7-9/10", "789"), "-30": (206, "bytes 0-9/10", "0123456789"),
                "9-" + "9" * 30: (206, "bytes 9-9/10", "9"), "10-": refused, "-0": refused,
                "4-2": whole, "x-": whole, "-": whole, "3": whole, "0-1,4-5": whole}.items():
            for path in ("/x.txt", "/robots.txt"):
                got = preview.get(path, Range="bytes=" + asked)
                self.assertEqual((got.status, got.getheader("Content-Range"), got.text), expected)
        self.assertEqual(preview.get("/x.txt", Range="bytes=1-", **{"If-Range": '"x"'}).status, 200)
        self.assertEqual(preview.get("/empty.txt").status, 200)

    def test_a_large_file_arrives_whole_and_a_client_may_hang_up(self):
        video = os.urandom(1 << 20) * 24
        preview = self.preview({"static/v.mp4": video})
        before = preview.descriptors()
        for _ in range(5):
            with preview.connect("GET /sub/v.mp4 HTTP/1.1\r\nHost: localhost\r\n\r\n") as client:
                client.recv(100)
        self.assertTrue(preview.get("/sub/v.mp4").body == video)
        until(lambda: preview.descriptors() <= before)

    def test_nothing_is_written(self):
        preview = self.preview({"public/old.html": "Mine",
                                "site.yaml": SITE["site.yaml"].replace("git: false", "git: true")})
        write(preview.site, {"content/a.md": "Second."})
        preview.await_text("/sub/a/", "Second.")
        self.assertEqual(set(tree(preview.site)), {*SITE, "public/old.html"})
        self.assertEqual(preview.get("/sub/old.html").status, 404)


class Events(PreviewCase):
    def test_a_stream_gives_the_version_at_once_and_after_a_change(self):
        preview = self.preview()

        def event():
            return "data: " + preview.get("/sub/").text.split('data-version="')[1].split('"')[0]
        with preview.connect(EVENTS) as stream:
            first = event()
            self.assertIn("text/event-stream", read_until(stream, first))
            write(preview.site, {"content/a.md": "Second."})
            preview.await_text("/sub/a/", "Second.")
            self.assertNotEqual(event(), first)
            read_until(stream, event())

    def test_closed_streams_are_let_go_and_open_ones_do_not_hinder_exit(self):
        preview = self.preview()
        before = preview.descriptors()
        for _ in range(50):
            with preview.connect(EVENTS) as stream:
                read_until(stream, "data:")
        until(lambda: preview.descriptors() <= before)
        with preview.connect(EVENTS) as stream:
            read_until(stream, "data:")
            preview.process.send_signal(signal.SIGINT)
            self.assertEqual(preview.process.wait(30), 0)


class Guards(PreviewCase):
    def test_only_outputs_are_served(self):
        preview = self.preview()
        for up in ("../", "%2e%2e/", "..%2f", "..\\", "/"):
            for path in [f"/sub/{up * n}{name}" for n in range(4)
                         for name in ("site.yaml", "content/a.md", f"{preview.site}/site.yaml")]:
                self.assertEqual(preview.get(path).status, 404, path)

    def test_a_foreign_host_is_refused(self):
        preview = self.preview()
        for host in ("localhost", f"LOCALHOST:{preview.port}", "a.localhost", "[::1]:1"):
            self.assertEqual(preview.get("/sub/", Host=host).status, 200, host)
        for host in ("example.org", "localhost.example.org", "127.0.0.1.example.org", "192.0.2.1",
                     "localhost:1@example.org", "notlocalhost", ""):
            for path in ("/sub/", "/__quoin/events"):
                self.assertEqual(preview.get(path, Host=host).status, 403, host)
        self.assertEqual(preview.get("http://example.org/sub/", Host="localhost").status, 403)

    def test_it_listens_on_loopback_unless_told_otherwise(self):
        def is_listening(address, port):
            return f"{address}:{port:04X} 00000000:0000 0A" in pathlib.Path(
                "/proc/net/tcp").read_text()
        self.assertTrue(is_listening("0100007F", self.preview().port))
        shared = self.preview({}, "--host", "0.0.0.0")
        self.assertTrue(is_listening("00000000", shared.port))
        self.assertEqual([shared.get("/sub/", Host=host).status
                          for host in ("192.0.2.1:80", socket.gethostname(), "example.org")],
                         [200, 200, 403])

    def test_other_methods_and_oversized_requests_are_refused(self):
        preview = self.preview()
        response = preview.get("/sub/a/", "POST")
        self.assertEqual((response.status, response.getheader("Allow")), (405, "GET, HEAD"))
        self.assertEqual(preview.get("/sub/", Cookie="x" * 30_000).status, 200)
        self.assertIn(preview.get("/sub/", Cookie="x" * 33_000).status, (400, 413))
        self.assertEqual(preview.get("/sub/", "POST", **{"Content-Length": "33000"}).status, 413)
        self.assertIn(" 400 ", preview.exchange("nonsense\r\n\r\n"))

    def test_idle_connections_are_dropped_but_listening_ones_stay(self):
        preview = self.preview()
        with (preview.connect(EVENTS) as stream, preview.connect() as silent,
              preview.connect("GET /sub/ HT") as halting,
              preview.connect("GET /sub/ HTTP/1.1\r\nHost: localhost\r\n\r\n") as served):
            read_until(stream, "\n\n")
            read_until(served, "</html>")
            self.assertEqual([c.recv(100).strip() for c in (silent, halting, served)], [b""] * 3)
            time.sleep(0.5)
            write(preview.site, {"content/a.md": "Second."})
            read_until(stream, "data:")


class Starting(PreviewCase):
    def occupy(self, port):
        """Takes the port on a loopback address that is this test's alone."""
        host = f"127.77.{os.getpid() >> 8 & 255}.{os.getpid() & 255}"
        taken = self.enterContext(socket.create_server((host, port)))
        return taken.getsockname()

    def test_the_default_port_gives_way_to_the_next(self):
        host, _ = self.occupy(4000)
        preview = self.start(self.folder(SITE), "--host", host)
        self.assertGreater(preview.port, 4000)
        self.assertIn(f"Port 4000 is in use, so this preview is on port {preview.port}.",
                      preview.said())
        self.assertEqual(preview.get("/sub/").status, 200)

    def test_what_cannot_be_mended_while_running_is_an_error(self):
        site, (host, port) = self.folder(SITE), self.occupy(0)
        for arguments, status, message in (
                ((site, "--host", host, "--port", port), 1, f"cannot listen on port {port}"),
                ((site / "nope", "--port", 0), 1, "cannot serve"),
                ((site, "--port", 65536), 2, "--port")):
            done = quoin("serve", *arguments)
            self.assertEqual((done.returncode, done.stdout), (status, ""))
            self.assertIn(message, done.stderr)

    def test_open_starts_the_browser_with_the_url(self):
        folder = self.folder({"browser": '#!/bin/sh\necho "$1" > "$0.new" && mv "$0.new" "$0.url"'})
        (folder / "browser").chmod(0o755)
        preview = self.preview({}, "--open", env={"BROWSER": str(folder / "browser")})
        until((folder / "browser.url").exists)
        self.assertEqual((folder / "browser.url").read_text().strip(), preview.url)


if __name__ == "__main__":
    unittest.main()
