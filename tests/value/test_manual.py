"""The manual's pages on templates are true and complete. See examples.py for their format."""
import re
import unittest

import examples
from harness import ROOT, Case, quoin


class Examples(Case):
    def render(self, example):
        files = dict(example.files)
        if example.results:
            files[example.name] = examples.with_marks(files[example.name])
        flags = examples.options_of(files.get("site.yaml", ""))
        if "data.yaml" in files:
            flags += ["--data", "data.yaml"]
        return quoin("render", example.name, "--templates", ".", *flags, cwd=self.folder(files))

    def check(self, example):
        done = self.render(example)
        if example.output and ": error: " in example.output:
            self.assertEqual((done.returncode, done.stderr), (1, example.output))
            return
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        if example.output is not None:
            self.assertEqual(done.stdout.strip("\n"), example.output.strip("\n"))
        printed = re.findall("\2(.*?)\3", done.stdout.replace("\n", "⏎"))
        self.assertEqual(len(printed), len(example.results))
        for got, wanted in zip(printed, example.results):
            if got != wanted:
                self.assertEqual(got.replace("&#39;", "'").replace("&#34;", '"'), wanted)

    def check_page(self, name):
        found = list(examples.read((ROOT / "docs" / name).read_text()))
        self.assertTrue(found)
        for example in found:
            with self.subTest(f"docs/{name}:{example.line}"):
                self.check(example)

    def test_the_examples_of_the_language_print_what_they_show(self):
        self.check_page("templates.md")

    def test_the_examples_of_the_builtins_print_what_they_show(self):
        self.check_page("builtins.md")

    def test_the_examples_of_the_differences_print_what_they_show(self):
        self.check_page("differences.md")


if __name__ == "__main__":
    unittest.main()
