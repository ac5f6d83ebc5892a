"""After any edits, the preview serves what a clean build writes.

$SEEDS and $STEPS make it longer: SEEDS="$(seq 20)" STEPS=100.
"""
import os
import shutil
import sys
import time
import unittest
import urllib.parse

from harness import ROOT, tree, write
from preview import SCRIPT, PreviewCase, until

sys.path.insert(0, str(ROOT / "tests/site"))
from editor import Editor  # noqa: E402


class LiveEditor(Editor):
    """Adds the edits whose course, and not only whose outcome, a running server sees."""

    def some_pages(self):
        return self.some(sorted(self.site.glob("content/**/*.md")), 0.1)

    def edit_by_rename(self):
        for path in self.some_pages():
            path.with_name(".saving").write_text(f"{path.read_text()}\n\n{self.word()}\n")
            path.with_name(".saving").rename(path)

    def edit_while_broken(self):
        broken = self.rng.choice([self.site / "site.yaml", *self.some_pages()])
        text = broken.read_text()
        broken.write_text("---\ntitle: [\n---\n")
        time.sleep(0.03)
        write(self.site, {f"content/during-{self.word()}.md": self.text()})
        time.sleep(0.03)
        broken.write_text(text)

    def burst(self):
        """Makes a few edits, some while the last is being built, and returns their names."""
        edits = [name for name in dir(self) if name.startswith("edit_")
                 and name not in ("edit_flags_and_clock", "edit_outputs")] + ["edit_page"] * 3
        chosen = self.rng.choices(edits, k=self.rng.randint(1, 4))
        for name in chosen:
            getattr(self, name)()
            time.sleep(self.rng.choice((0, 0, 0.002, 0.02)))
        return chosen


class RandomEdits(PreviewCase):
    seeds, steps = "1 2", 20

    def clean_build(self, site, clock):
        """{path from the host's root: bytes}"""
        copy = self.folder() / site.name
        shutil.copytree(site, copy, ignore=shutil.ignore_patterns(".quoin"))
        self.build(copy, env=clock)
        base = "/sub/" if "base_url" in (site / "site.yaml").read_text() else "/"
        return {base + path: body for path, body in tree(copy / "public").items()}

    def follow(self, seed):
        editor = LiveEditor(self.folder(), seed)
        clock = {"SOURCE_DATE_EPOCH": str(editor.now)}
        preview, known = self.start(editor.site, "--port", 0, env=clock), set()

        def served(path):
            response = preview.get(urllib.parse.quote(path))
            return SCRIPT.sub(b"", response.body) if response.status == 200 else None

        def differences():
            return [path for path in sorted(known) if served(path) != expected.get(path)]

        for step in range(int(os.environ.get("STEPS", self.steps))):
            chosen = editor.burst()
            expected = self.clean_build(editor.site, clock)
            known.update(expected)
            until(lambda: not differences(), lambda: f"seed {seed}, step {step}, {chosen}: "
                                                     f"{differences()}\n{preview.said()[-2000:]}")
        preview.stop()

    def test_the_served_site_equals_a_clean_build(self):
        for seed in os.environ.get("SEEDS", self.seeds).split():
            self.follow(int(seed))


class RandomEditsPolled(RandomEdits):
    flags, seeds, steps = ("--poll",), "3", 10


if __name__ == "__main__":
    unittest.main()
