"""File names as people make them, scratch files, and symbolic links."""
import os
import unittest

from harness import tree
from sites import SiteCase


class Names(SiteCase):
    def test_odd_names_give_urls_that_lead_to_them(self):
        urls = {
            "a b": "a-b",
            "v1.2": "v1.2",
            "why?": "why%3F",
            "c#": "c%23",
            "100%": "100%25",
            "%41": "%2541",
            "e\u0301": "%C3%A9",
            "a\"'<b>": "a%22%27%3Cb%3E",
            "a\nb": "a%0Ab",
        }
        pages = self.pages(
            {f"content/{name}.md": "" for name in urls},
            template='<a href="{{ page.url }}">',
            flags=["--strict"],
        )
        self.assertEqual(sorted(pages.values()), sorted(f'<a href="/{u}/">' for u in urls.values()))
        self.assertIn("é", pages)

    def test_a_link_finds_a_file_however_its_accents_are_composed(self):
        self.pages(
            {
                "content/e\u0301.md": "[](à.md) ![](ö.png)",
                "content/à.md": "[](e\u0301.md) [](é.md)",
                "content/o\u0308.png": "",
            },
            flags=["--strict"],
        )

    def test_any_markdown_ending_in_any_case_is_a_page(self):
        self.assertEqual(
            set(self.pages({"content/a.MD": "", "content/b.markdown": ""})), {"a", "b"}
        )

    def test_outputs_that_differ_only_in_case_are_warned_of(self):
        self.pages({"content/Tea.md": "", "content/tea.md": ""})
        self.assertRegex(self.said, "warning: .*Tea/index.html.*differ only in case")

    def test_scratch_files_are_ignored_but_well_known_is_copied(self):
        scratch = [
            ".a.md.swp",
            "a.md~",
            "#a.md#",
            ".#a.md",
            "._a.md",
            ".DS_Store",
            "Thumbs.db",
            "a.md___jb_tmp___",
            ".obsidian/x.md",
            "__MACOSX/a.md",
            "~$a.docx",
        ]
        files = {
            f"{folder}/{name}": b"\xff"
            for name in scratch
            for folder in ("content", "static", "data", "templates")
        }
        self.assertEqual(
            set(self.outputs({**files, "static/.well-known/a": ""}, flags=["--strict"])),
            {".well-known/a", "robots.txt"},
        )

    def test_a_name_that_is_not_utf_8_is_refused_for_a_page_and_copied_otherwise(self):
        self.assertIn("static-\udcff", self.outputs({"static/static-\udcff": ""}))
        self.assertIn("not UTF-8", self.refusal({"content/\udcff.md": ""}))

    def test_a_name_too_long_to_write_is_an_error(self):
        self.assertIn("too long", self.refusal({"content/a.md": f"---\nslug: {'x' * 300}\n---\n"}))


class Links(SiteCase):
    def linked(self, links, files=None):
        site = self.site({"content/a.md": "A", **(files or {})})
        for name, target in links.items():
            (site / name).parent.mkdir(exist_ok=True)
            (site / name).symlink_to(target)
        self.said = self.build(site)["said"]
        return sorted(set(tree(site / "public")) - {"robots.txt", "a/index.html"})

    def test_those_inside_the_site_are_followed(self):
        self.assertEqual(
            self.linked({"content/b.md": "a.md", "content/more": "../notes"}, {"notes/c.md": ""}),
            ["b/index.html", "more/c/index.html"],
        )
        self.assertNotIn("warning", self.said)

    def test_loops_and_dead_ends_are_skipped_with_a_warning(self):
        self.assertEqual(
            self.linked(
                {
                    "content/self": "self",
                    "content/up": ".",
                    "static/top": "..",
                    "content/no.md": "gone.md",
                }
            ),
            [],
        )
        self.assertEqual(
            (self.said.count("makes a loop"), self.said.count("leads nowhere")), (3, 1)
        )

    def test_one_that_leaves_the_sources_is_skipped_with_a_warning(self):
        outside = self.folder({"secret.md": ""})
        self.assertEqual(
            self.linked(
                {
                    "content/s.md": outside / "secret.md",
                    "static/out": outside,
                    "static/git": "../.git",
                },
                {".git/config": ""},
            ),
            [],
        )
        self.assertEqual(self.said.count("leads outside"), 3)

    def test_a_pipe_is_skipped_and_not_waited_on(self):
        site = self.site({"content/a.md": ""})
        os.mkfifo(site / "content/pipe.md")
        self.assertIn("content/pipe.md: warning:", self.build(site)["said"])


if __name__ == "__main__":
    unittest.main()
