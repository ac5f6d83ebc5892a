"""The manual's pages on templates are true and complete. See examples.py for their format."""
import re
import unittest

import examples
import probe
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


class Reference(unittest.TestCase):
    TEXT = (ROOT / "docs/builtins.md").read_text()

    def check(self, heading, expression, needs_examples=True):
        section = self.TEXT.split(f"\n## {heading}\n")[1].split("\n## ")[0]
        rows = [re.findall(r"`([^`(]+)[^`]*`", cell)
                for cell in re.findall(r"^\| (`.*?) \|", section, re.M)]
        [answer] = probe.render(f"{{{{ {expression}|join(' ') }}}}")
        built_in = set(answer["output"].split()) - {"host", "names", "methods", "allow"}
        only_called = {"attr", "compare"} if heading == "Functions" else set()
        self.assertEqual({name for row in rows for name in row}, built_in | only_called)
        shown = set(re.findall(r"\w+", "".join(re.findall(r"```jinja(.*?)```", section, re.S))))
        if needs_examples:
            self.assertEqual([row for row in rows if not shown & set(row)], [])

    def test_it_lists_and_shows_every_filter(self):
        self.check("Filters", "names(0)")

    def test_it_lists_and_shows_every_test(self):
        self.check("Tests", "names(1)")

    def test_it_lists_and_shows_every_function(self):
        self.check("Functions", "names(2)")

    def test_it_lists_every_method(self):
        values = "[''|safe, [], {}, {}.keys(), 1, 1.0, ''.encode(), day, day - day]"
        self.check("Methods", f"{values}|map(methods)|sum(start=[])", needs_examples=False)


if __name__ == "__main__":
    unittest.main()
