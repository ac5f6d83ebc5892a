"""site.yaml, and the flags that stand in for it."""
import unittest

from sites import SiteCase


class Settings(SiteCase):
    def test_an_unknown_key_gets_the_nearest_known_one(self):
        self.pages({}, "titel: A\nmarkdown: {gmf: no}\ntemplates: {trim_block: yes}")
        for line, key in ((3, "title"), (4, "gfm"), (5, "trim_blocks")):
            self.assertRegex(
                self.said, rf"site.yaml:{line}:\d+: warning: .*\n.*\n.*\n.*mean `{key}`"
            )

    def test_every_wrong_value_is_reported_at_its_line(self):
        wrong = [
            "base_url: example.org",
            "timezone: Mars/Olympus",
            "paginate: -1",
            "git: maybe",
            "feeds: {formats: [gopher]}",
            "permalinks: {a: /:yaer/}",
            "broken_links: loud",
            "encoding: runes",
            "language: a/b",
            "taxonomies: [a, A]",
            "content: ../up",
            "templates: {undefined: odd}",
            "params: [1]",
        ]
        said = self.refusal({}, "\n".join(wrong))
        for line, text in enumerate(wrong, 3):
            self.assertRegex(said, rf"site.yaml:{line}:\d+: error: ", text)

    def test_a_mistyped_theme_gets_a_suggestion(self):
        self.assertRegex(
            self.refusal({"site.yaml": "theme: blgo"}),
            r"site.yaml:1:8: error: (.|\n)*did you mean `blog`",
        )

    def test_flags_replace_settings(self):
        files = {"themes/t/templates/x.html": "T"}
        self.assertEqual(
            self.shown(
                "{% include 'x.html' %}{{ page.permalink }}",
                files,
                "base_url: https://example.com/",
                flags=["--theme", "t", "--base-url", "http://example.org/é x"],
            ),
            "Thttp://example.org/%C3%A9%20x/a/",
        )

    def test_the_content_may_be_any_folder_or_the_sites_own(self):
        self.assertEqual(set(self.pages({"docs/a.md": "", "b.md": ""}, "content: docs")), {"a"})
        self.assertEqual(
            set(self.outputs({"a.md": "", "static/s": ""}, "content: .")),
            {"a/index.html", "s", "robots.txt"},
        )

    def test_markdowns_switches(self):
        text = '# H\n\n~~a~~ "q" $a*b*$ <i>\n\n```c\nint\n```'
        for setting, mark in [
            ("gfm", "<del>"),
            ("heading_ids", 'id="h"'),
            ("highlight", '"kt"'),
            ("math", "a*b*"),
            ("smart_punctuation", "“"),
            ("html", "<i>"),
        ]:
            for value in (True, False):
                html = self.shown(
                    "{{ page.content }}",
                    {"content/a.md": text},
                    f"markdown: {{{setting}: {value}}}",
                )
                self.assertEqual(mark in html, value, setting)


if __name__ == "__main__":
    unittest.main()
