"""After any edits, with the built-in themes and every feature on, a rebuild equals a clean build.

$SEEDS and $STEPS make it longer: SEEDS="$(seq 100)" STEPS=200.
"""
import os
import shutil
import unittest

from editor import Editor
from sites import SiteCase


class RandomEdits(SiteCase):
    def test_a_rebuild_equals_a_clean_build(self):
        edits = [name for name in vars(Editor) if name.startswith("edit")] + ["edit_page"] * 4
        for seed in map(int, os.environ.get("SEEDS", "1 2 3").split()):
            editor = Editor(self.folder(), seed)
            for step in range(int(os.environ.get("STEPS", 30))):
                chosen = editor.rng.choices(edits, k=editor.rng.randint(1, 2))
                for name in chosen:
                    getattr(editor, name)()
                self.assert_is_clean(
                    editor.site,
                    *editor.flags,
                    note=f"seed {seed}, step {step}, {chosen}",
                    env={"SOURCE_DATE_EPOCH": str(editor.now)},
                )
            shutil.rmtree(editor.site)


if __name__ == "__main__":
    unittest.main()
