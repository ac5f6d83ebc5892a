"""A site's own limits, and what a theme or a page cannot reach."""
import os
import unittest

from harness import quoin, write
from sites import SiteCase, page


class Limits(SiteCase):
    def test_a_limit_that_every_page_meets_stops_the_build_early(self):
        files = {f"content/{n}.md": "" for n in range(500)}
        for template in (
            "{% for a in range(99999) %}{% for b in range(99999) %}{% endfor %}{% endfor %}",
            "{% for a in range(999) %}{{ 'x' * 999999 }}{% endfor %}",
            "{{ ('a' * 50 ~ 'b')|regex_replace('^(a|aa)+\\\\1*$', '') }}",
        ):
            report = self.build(self.site(files, template=template), "-j", "2", status=1)
            self.assertIn("limit", report["said"])
            self.assertEqual(report["errors"], 1)
            self.assertIn("stopped early", report["said"])

    def test_a_limit_that_is_met_at_once_does_not_hide_other_errors(self):
        files = {"content/a.md": "> " * 300, "content/z.md": page("{{ 1 / 0 }}", jinja="yes")}
        self.assertEqual(self.refusal(files, flags=["-j", "1"]).count("error:"), 2)

    def test_pages_show_each_others_text_eight_deep_and_no_deeper(self):
        def chain(length):
            return {
                "content/0.md": "End",
                **{
                    f"content/{n}.md": page(
                        "{{ get_page('%d.md').content }}" % (n - 1), jinja="yes"
                    )
                    for n in range(1, length)
                },
            }

        self.assertIn("End", self.pages(chain(8))["7"])
        for jobs in "18":
            self.assertIn("limit of 8", self.refusal(chain(9), flags=["-j", jobs]))

    def test_folders_nest_100_deep_and_no_deeper(self):
        self.assertEqual(len(self.pages({"content/" + "d/" * 99 + "a.md": ""})), 1)
        self.assertIn("limit of 100", self.refusal({"content/" + "d/" * 100 + "a.md": ""}))

    def test_links_to_folders_cannot_multiply_without_end(self):
        site = self.site({f"static/{n}/x": "" for n in range(30)})
        for n in range(29):
            for name in "ab":
                (site / f"static/{n}/{name}").symlink_to(f"../{n + 1}")
        self.assertIn("limit of 2000", self.build(site, status=1)["said"])

    def test_a_file_that_is_only_copied_may_be_of_any_size(self):
        site = self.site({"static/film": "start"})
        os.truncate(site / "static/film", 300 << 20)
        self.build(site)
        self.assertEqual((site / "public/film").stat().st_size, 300 << 20)


class Reach(SiteCase):
    def test_a_template_reads_nothing_outside_the_sources(self):
        outer = self.folder(
            {
                "secret.txt": "SECRET",
                "site/site.yaml": "theme: none",
                "site/content/a.md": "",
                "site/.git/config": "SECRET",
            }
        )
        site = outer / "site"
        (site / "link").symlink_to("../secret.txt")
        paths = [
            "../secret.txt",
            "../../secret.txt",
            outer / "secret.txt",
            "link",
            "../link",
            ".git/config",
            "content/../.git/config",
            "a\\0/../../secret.txt",
        ]
        for use in ("{{ read_file('%s') }}", "{%% include '%s' %%}", "{{ asset('%s') }}"):
            for path in paths:
                write(site, {"templates/page.html": use % path})
                done = quoin("build", site)
                self.assertEqual(done.returncode, 1, use % path)
                self.assertNotIn("SECRET", done.stderr)

    def test_a_page_writes_nothing_outside_the_output(self):
        for keys in (
            {"url": "../up"},
            {"slug": "../../up"},
            {"aliases": "[/a/../../up]"},
            {"url": "/%2e%2e/up"},
            {"url": "/.git/hooks/x.html"},
        ):
            self.assertRegex(
                self.refusal({"content/a.md": page(**keys)}),
                r"content/a.md:2:\d+: error: .*outside",
            )
        self.assertIn(
            "outside", self.refusal({"content/p/a.md": ""}, "permalinks: {p: /../:slug/}")
        )

    def test_a_link_in_the_output_is_not_written_through(self):
        outside = self.folder({"index.html": "theirs"})
        site = self.site({"content/a.md": "A", "content/b.md": "B", "public/b/x": ""})
        (site / "public/a").symlink_to(outside)
        (site / "public/b/index.html").symlink_to(outside / "index.html")
        self.assertIn("is in the way", self.build(site, status=1)["said"])
        self.assertEqual((outside / "index.html").read_text(), "theirs")


if __name__ == "__main__":
    unittest.main()
