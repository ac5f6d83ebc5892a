"""What `meson install` puts where. $BUILD names the build folder."""
import os
import subprocess
import unittest

from harness import Case, quoin, tree


class Install(Case):
    def test_the_program_comes_with_its_manual_page_and_completions(self):
        root = self.folder()
        subprocess.run(["meson", "install", "--no-rebuild", "--quiet", "-C", os.environ["BUILD"],
                        "--destdir", root], check=True)
        files = {os.path.basename(path): body for path, body in tree(root).items()}
        del files["quoin"]
        self.assertIn(b"Redistribution", files.pop("NOTICE-pygments.txt"))
        self.assertEqual(files, {name: quoin(*words.split()).stdout.encode() for name, words in {
            "quoin.1": "manual", "quoin.bash": "completions bash", "_quoin": "completions zsh",
            "quoin.fish": "completions fish"}.items()})

        program, = root.rglob("bin/quoin")
        for words in (["init", "."], ["build", "--strict"]):
            subprocess.run([program, *words], cwd=root, check=True, capture_output=True)
        self.assertTrue((root / "public/index.html").exists())


if __name__ == "__main__":
    unittest.main()
