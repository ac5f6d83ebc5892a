"""Links between sources, backlinks, and the link check."""
import re
import unittest

from harness import quoin
from sites import AT_A_SUB_PATH, SiteCase, page

TARGETS = {
    "content/guide/set up.md": page("## Linux", slug="setup"),
    "content/guide/index.md": "",
    "content/s/shot.png": "",
    "static/logo.svg": "",
}


class Resolving(SiteCase):
    def urls(self, text, template="{{ page.content }}", of="s/a"):
        html = self.pages({**TARGETS, "content/s/a.md": text}, AT_A_SUB_PATH, template)[of]
        return re.findall(r'(?:href|src)="(.*?)"', html)

    def test_a_link_to_a_source_becomes_its_url(self):
        self.assertEqual(
            self.urls(
                "[](../guide/set%20up.md#linux) [](<../guide/set up.md?q>) [](../guide/) "
                '[](/guide/index.md) ![](shot.png) <img src="./shot.png">'
            ),
            [
                "/blog/guide/setup/#linux",
                "/blog/guide/setup/?q",
                "/blog/guide/",
                "/blog/guide/",
                "/blog/s/shot.png",
                "/blog/s/shot.png",
            ],
        )
        self.assertNotIn("warning", self.said)

    def test_one_from_the_root_gets_the_base_path_and_any_other_stays(self):
        kept = ["https://example.com/a.md", "//example.com/", "mailto:a@example.org", "#x", "no.md"]
        self.assertEqual(
            self.urls("[](/logo.svg) " + " ".join(f"[]({url})" for url in kept)),
            ["/blog/logo.svg", *kept],
        )

    def test_a_summary_works_on_any_page(self):
        self.assertEqual(
            self.urls(
                "![](shot.png) [](#x)\n\n## x",
                of="guide",
                template="{{ get_page('s/a.md').summary }}",
            ),
            ["/blog/s/shot.png", "/blog/s/a/#x"],
        )

    def test_backlinks_name_each_other_page_once(self):
        pages = self.pages(
            {
                "content/a.md": "[](c.md) [](/c/#top) [](a.md)",
                "content/b.md": "[](c.md)",
                "content/c.md": "`[](a.md)`",
            },
            AT_A_SUB_PATH,
            "{{ page.backlinks|join }}",
        )
        self.assertEqual(pages, {"a": "", "b": "", "c": "ab"})


class Checking(SiteCase):
    def warnings(self, files, **options):
        self.pages({**TARGETS, **files}, AT_A_SUB_PATH, **options)
        return re.findall(r"^(\S+): warning: .*`(.*)`", self.said, re.M)

    def test_it_names_the_source_line_and_the_nearest_target(self):
        self.assertEqual(
            self.warnings({"content/s/a.md": page("One\n\n![](shoot.png)", title="A")}),
            [("content/s/a.md:6:5", "shoot.png")],
        )
        self.assertIn("did you mean `shot.png`?", self.said)

    def test_what_it_suggests_for_a_page_is_what_its_author_would_write(self):
        self.warnings({"content/a.md": "[](/lgo.svg) [](guide/indx.md) [](/guide/stup/)"})
        self.assertEqual(
            re.findall("did you mean `(.*)`", self.said),
            ["/logo.svg", "guide/index.md", "/guide/setup/"],
        )

    def test_it_covers_anchors_on_this_page_and_on_others(self):
        text = "[](#own) [](#lost)\n[](/guide/setup/#linux) [](/guide/setup/#linus)\n\n# Own"
        self.assertEqual(
            [url for _, url in self.warnings({"content/a.md": text})],
            ["#lost", "/guide/setup/#linus"],
        )
        self.assertIn("#linux`?", self.said)

    def test_a_templates_link_is_reported_once_at_its_line(self):
        template = '\n<link href="{{ url(\'gone.css\') }}"><img srcset="/blog/logo.svg 1x">'
        self.assertEqual(
            [(place.rsplit(":", 1)[0], url) for place, url in self.warnings({}, template=template)],
            [("templates/page.html:2", "/blog/gone.css")],
        )

    def test_a_link_that_forgets_the_sub_path_or_names_the_own_host_is_checked(self):
        template = '<a href="/logo.svg"></a><a href="https://example.org/blog/no/"></a>'
        self.assertEqual(len(self.warnings({}, template=template)), 2)

    def test_code_comments_and_scripts_hold_no_links(self):
        text = '`<a href="a">`\n\n<!-- <a href="b"> -->\n\n<script>"<a href=\'c\'>"</script>'
        self.assertEqual(self.warnings({"content/a.md": text}), [])

    def test_a_link_to_a_draft_is_broken(self):
        self.assertEqual(
            len(self.warnings({"content/a.md": "[](d.md)", "content/d.md": page(draft="yes")})), 1
        )

    def test_the_setting_and_strict_choose_what_a_broken_link_costs(self):
        files = {"content/a.md": "[](no.md)"}
        self.assertIn("error: the link", self.refusal(files, "broken_links: error"))
        self.assertIn("warning: the link", self.refusal(files, flags=["--strict"]))
        self.pages(files, "broken_links: ignore", flags=["--strict"])

    def test_check_fails_on_it_and_writes_nothing(self):
        site = self.site({"content/a.md": "[](no.md)"})
        before = sorted(site.rglob("*"))
        self.assertEqual(quoin("check", site).returncode, 1)
        self.assertEqual(sorted(site.rglob("*")), before)


if __name__ == "__main__":
    unittest.main()
