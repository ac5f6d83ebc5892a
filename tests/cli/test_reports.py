"""What `quoin build` and `check` say, where they say it, and how they exit."""
import json
import os
import pty
import subprocess
import unittest

from harness import QUOIN, Case, quoin, tree, write

SITE = {"site.yaml": "theme: none\nbase_url: https://example.org/\nfeeds: false\nsearch: false\n",
        "templates/page.html": "{{ page.content }}", "content/a.md": "A", "content/b.md": "B"}
BROKEN = {"templates/page.html": "\n{{ page.title|uper }}"}
DOUBTFUL = {"content/a.md": "[Gone](gone.md)"}


def on_terminal(site, *words, **env):
    """What the binary writes when its standard error is a terminal."""
    near, far = pty.openpty()
    with subprocess.Popen([QUOIN, *words], cwd=site, stderr=far,
                          env={**os.environ, "TERM": "xterm", "NO_COLOR": "", **env}):
        os.close(far)
        said = b""
        try:
            while piece := os.read(near, 65536):
                said += piece
        except OSError:  # how Linux says that the far end has closed
            pass
    os.close(near)
    return said.decode()


class Summary(Case):
    def test_it_says_what_was_written_and_removed(self):
        site = self.folder(SITE)
        done = quoin("build", site.name, cwd=site.parent)
        self.assertEqual((done.returncode, done.stdout), (0, ""))
        self.assertRegex(done.stderr, rf"^Built \d+ pages into {site.name}/public in [\d.]+ m?s: "
                                      rf"{len(tree(site / 'public'))} files written\.\n$")
        self.assertIn(": nothing changed.", self.build(site)["said"])
        write(site, {"content/b.md": None})
        self.assertIn(": 1 file written, 1 removed.", self.build(site)["said"])

    def test_it_mentions_what_was_left_out(self):
        site = self.folder(SITE | {"content/c.md": "---\ndraft: true\n---\n",
                                   "content/d.md": "---\ndraft: true\n---\n",
                                   "content/e.md": "---\ndate: 2999-01-01\n---\n"})
        self.assertIn("Left out 2 drafts and 1 future post; --drafts and --future include them.",
                      self.build(site)["said"])
        self.assertIn("Left out 1 future post; --future includes it.",
                      self.build(site, "--drafts")["said"])
        self.assertNotIn("Left out", self.build(site, "--drafts", "--future")["said"])

    def test_quiet_leaves_only_warnings_and_errors(self):
        self.assertEqual(self.build(self.folder({"a.md": "A"}), "-q")["said"], "")
        said = self.build(self.folder(SITE | DOUBTFUL), "-q")["said"]
        self.assertIn("warning:", said)
        self.assertNotIn("Built", said)

    def test_explanations_and_profiles_keep_out_of_the_json(self):
        said = self.build(self.folder(SITE), "--explain", "--profile")["said"]
        self.assertIn("a/index.html", said)
        self.assertIn("page.html", said)


class Statuses(Case):
    def test_an_error_fails_and_is_in_the_json_with_its_place(self):
        report = self.build(self.folder(SITE | BROKEN), status=1)
        self.assertEqual((report["ok"], report["errors"]), (False, 1))
        message, = report["messages"]
        self.assertEqual([message[key] for key in ("severity", "path", "line", "hint")],
                         ["error", "templates/page.html", 2, "did you mean `upper`?"])
        self.assertTrue(report["said"].endswith("The build failed with 1 error.\n"))

    def test_a_warning_fails_only_a_strict_build_or_a_check(self):
        site = self.folder(SITE | DOUBTFUL)
        self.assertIn("1 warning.", self.build(site)["said"])
        self.assertIn("1 warning, because of --strict",
                      self.build(site, "--strict", status=1)["said"])
        self.assertEqual(quoin("check", site).returncode, 1)

    def test_a_check_writes_nothing(self):
        site = self.folder(SITE)
        done = quoin("check", site, "--json")
        self.assertRegex(done.stderr, r"^Checked \d+ pages in .*: no problems\.\n$")
        self.assertEqual((json.loads(done.stdout)["ok"], set(tree(site))), (True, set(SITE)))

    def test_a_missing_site_fails(self):
        done = quoin("build", "absent", cwd=self.folder())
        self.assertEqual(done.returncode, 1)
        self.assertIn("`absent`", done.stderr)

    def test_json_is_valid_whatever_a_file_is_named(self):
        site = self.folder(SITE | {os.fsdecode(b'content/"\xff.md'): "---\na: [\n---\n"})
        self.assertIn('"\ufffd.md', self.build(site, status=1)["messages"][0]["path"])


class Terminal(Case):
    def test_colour_is_for_terminals_that_want_it(self):
        site = self.folder(SITE | BROKEN)
        self.assertIn("\033[1;31merror:", on_terminal(site, "build"))
        for said in (on_terminal(site, "build", NO_COLOR="1"), quoin("build", site).stderr,
                     on_terminal(site, "build", TERM="dumb")):
            self.assertIn(": error:", said)
            self.assertNotIn("\033[1", said)


if __name__ == "__main__":
    unittest.main()
