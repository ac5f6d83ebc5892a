"""Cloning, from repositories on this machine."""
import unittest

from harness import Case, tree
from repository import Repository, probe


class Clone(Case):
    def setUp(self):
        self.source = Repository(self.folder())
        self.source.commit({"theme.yaml": "params: {}\n", "templates/page.html": "x"})

    def test_a_url_or_a_path_is_checked_out(self):
        for url in (self.source.root.as_uri(), self.source.root):
            target = self.folder() / "themes/mine"
            done = probe("clone", url, target)
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertEqual((target / "templates/page.html").read_text(), "x")

    def test_a_failure_names_the_url_and_leaves_nothing(self):
        parent, url = self.folder(), (self.folder() / "gone").as_uri()
        done = probe("clone", url, parent / "mine")
        self.assertEqual(done.returncode, 1)
        self.assertIn(f"cannot clone `{url}`", done.stderr)
        self.assertEqual(list(parent.iterdir()), [])

    def test_a_folder_with_files_is_left_alone(self):
        target = self.folder({"theme.yaml": "mine"})
        self.assertEqual(probe("clone", self.source.root.as_uri(), target).returncode, 1)
        self.assertEqual(tree(target), {"theme.yaml": b"mine"})


if __name__ == "__main__":
    unittest.main()
