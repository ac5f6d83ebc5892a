"""After a kill, a full disk, damaged state or another build, the next build is right."""
import itertools
import os
import random
import signal
import subprocess
import unittest

from harness import QUOIN, quoin, tree, write
from sites import SiteCase

BEFORE = {
    "content/kept.md": "Same",
    "content/edited.md": "Old",
    "content/x/gone.md": "Gone",
    "static/file": "old",
}
EDIT = {
    "content/edited.md": "New",
    "content/x/gone.md": None,
    "content/y/z/added.md": "Added",
    "static/file": "new",
    "static/more": "more",
}
UNDO = {**dict.fromkeys(EDIT), **BEFORE}


class Failures(SiteCase):
    def interrupt_at_every_call(self, is_first_build, **how):
        """Gives each interrupted run. The edit is then undone, so only the list of written files
        can tell the next build what the interrupted one left."""
        env = {
            "LD_PRELOAD": os.environ["FAILING_WRITES"],
            **how,
            "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0",
        }
        for call in itertools.count(1):
            site = self.site(BEFORE)
            if not is_first_build:
                self.build(site)
            write(site, EDIT)
            done = quoin("build", "-j", "1", cwd=site, env={**env, "FAIL_AT": str(call)})
            if done.returncode == 0:
                self.assertGreater(call, 15)
                return
            if not is_first_build:
                self.assertIn(
                    (site / "public/edited/index.html").read_text(),
                    ("<p>Old</p>\n", "<p>New</p>\n"),
                )
            yield done
            write(site, UNDO)
            self.assert_is_clean(site, note=f"after call {call}")
            self.assertEqual(
                set(tree(site / ".quoin")), {".gitignore", "public.state", "public.written"}
            )

    def test_a_kill_at_any_moment(self):
        for is_first_build in (True, False):
            for done in self.interrupt_at_every_call(is_first_build, FAIL_BY_KILL="1"):
                self.assertEqual(done.returncode, -signal.SIGKILL)

    def test_a_disk_that_fills_at_any_moment(self):
        for is_first_build in (True, False):
            for done in self.interrupt_at_every_call(is_first_build):
                self.assertEqual(done.returncode, 1)
                self.assertIn("No space left on device", done.stderr)

    def test_damaged_state_means_a_full_build_that_still_prunes(self):
        site, rng = self.site(BEFORE), random.Random(1)
        state = site / ".quoin/public.state"
        for turn in range(12):
            self.build(site)
            data = bytearray(state.read_bytes())
            at = rng.randrange(len(data))
            data[at] ^= 1 << rng.randrange(8)
            state.write_bytes([data, data[:at], b""][turn % 3])
            write(site, UNDO if turn % 2 else EDIT)
            report = self.assert_is_clean(site)
            self.assertEqual(report["rendered"], report["pages"] + 1)

    def test_builds_at_once_take_turns(self):
        site = self.site({f"content/{n}.md": "Text" for n in range(300)})
        builds = [
            subprocess.Popen([QUOIN, "build", "-q", "--json"], cwd=site, stdout=subprocess.PIPE)
            for _ in range(4)
        ]
        reports = [build.communicate()[0].replace(b" ", b"") for build in builds]
        self.assertEqual([build.returncode for build in builds], [0] * 4)
        self.assertEqual(sum(b'"rendered":0,' in report for report in reports), 3)
        self.assert_is_clean(site)


if __name__ == "__main__":
    unittest.main()
