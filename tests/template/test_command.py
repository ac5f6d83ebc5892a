"""`quoin render`: where its templates and data come from, and where its text goes."""
import os
import unittest

from harness import Case, quoin


class Render(Case):
    def render(self, files, *arguments, status=0, **options):
        self.root = self.folder(files)
        done = quoin("render", *arguments, cwd=self.root, **options)
        self.assertEqual(done.returncode, status, done.stderr)
        self.assertEqual(done.stdout if status else done.stderr, "")
        return done.stderr if status else done.stdout

    def test_later_data_wins_and_yaml_has_dates(self):
        files = {"t.txt": "{{ a }} {{ b }} {{ day.year }}", "none.yaml": "",
                 "1.yaml": "a: 1\nb: 1\nday: 2024-03-05", "2.json": '{"b": "<"}'}
        self.assertEqual(self.render(files, "t.txt", "--data", "1.yaml", "--data", "2.json",
                                     "--data", "none.yaml"), "1 &lt; 2024")

    def test_the_template_or_the_data_may_be_standard_input(self):
        self.assertEqual(self.render({"a": "A"}, "-", input=b"{% include 'a' %}\n"), "A")
        for data in (b'{"a": "\\ud83d\\ude00"}', "a: 😀".encode()):
            self.assertEqual(self.render({"t": "{{ a }}"}, "t", "--data", "-", input=data), "😀")
        self.assertIn("only one", self.render({}, "-", "--data", "-", status=2, input=b""))

    def test_a_template_may_change_its_data(self):
        files = {"t": "{% do a.l.append(2) %}{{ a.l }}", "d.yaml": "a: {l: [1]}"}
        self.assertEqual(self.render(files, "t", "--data", "d.yaml"), "[1, 2]")

    def test_other_templates_are_beside_it_unless_folders_are_given(self):
        files = {"in/t": "{% include 'a' %}", "in/a": "beside", "own/a": "[{% include '!a' %}]",
                 "theme/a": "theme"}
        self.assertEqual(self.render(files, "in/t"), "beside")
        self.assertEqual(self.render(files, "in/t", "--templates", "own/", "--templates", "theme"),
                         "[theme]")

    def test_a_template_in_a_given_folder_may_extend_the_one_that_it_hides(self):
        files = {"own/a": "{% extends '!a' %}", "theme/a": "theme"}
        for path in ("own/a", "./own/a"):
            self.assertEqual(self.render(files, path, "--templates=own", "--templates=theme"),
                             "theme")

    def test_files_are_decoded_as_a_sites_are(self):
        files = {"t": "é\r\n{% include 'a' %}".encode("utf-16"), "a": b"\xef\xbb\xbfa"}
        self.assertEqual(self.render(files, "t"), "é\na")
        self.assertRegex(self.render({"t": b"a\n\xff"}, "t", status=1), "^t:2:1: error")

    def test_the_output_file_is_written_only_on_success(self):
        self.assertEqual(self.render({"t": "new"}, "t", "-o", "out/page"), "")
        self.assertEqual((self.root / "out/page").read_text(), "new")
        self.render({"t": "{{ 1 / 0 }}", "page": "old"}, "t", "-o", "page", status=1)
        self.assertEqual((self.root / "page").read_text(), "old")

    def test_an_output_that_is_a_link_stays_one(self):
        root = self.folder({"t": "new", "real": "older"})
        os.symlink("real", root / "link")
        self.assertEqual(quoin("render", "t", "-o", "link", cwd=root).returncode, 0)
        self.assertEqual((root / "real").read_text(), "new")

    def test_bad_files_are_named(self):
        files = {"t": "", "list.yaml": "- 1", "bad.json": "{"}
        for arguments, words in [(["absent"], "absent: error: cannot read"),
                                 (["t", "--data=list.yaml"], "list.yaml:1:1: error: the data must"),
                                 (["t", "--data=bad.json"], "bad.json:1:"),
                                 (["t", "--templates=absent"], "no folder `absent`")]:
            self.assertIn(words, self.render(files, *arguments, status=1))

    def test_bad_options_are_wrong_usage(self):
        for option, words in [("trim_block=true", "did you mean `trim_blocks`"),
                              ("undefined=lax", "default, chainable or strict"),
                              ("autoescape", "KEY=VALUE")]:
            self.assertIn(words, self.render({"t": ""}, "t", "--option", option, status=2))


if __name__ == "__main__":
    unittest.main()
