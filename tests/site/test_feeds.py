"""Feeds, as a real parser reads them; the sitemap; robots.txt."""
import json
import unittest
from xml.etree import ElementTree

import feedparser

from sites import AT_A_SUB_PATH, SiteCase, page

ALL_FORMATS = AT_A_SUB_PATH + "title: Tea & <cake>\nfeeds: {formats: [atom, rss, json]}\n"
POSTS = {
    "content/posts/a.md": page(
        "[b](b.md#x) ![](cup.png) [here](#x)\n\n# x",
        title="A",
        tags="[t]",
        date="2024-03-05 10:00 +02:00",
        author="Ada Example",
    ),
    "content/posts/b.md": page("# x", title="B", date="2024-04-01", updated="2024-05-01"),
    "content/posts/cup.png": "",
    "content/about.md": "Undated",
}


def locations(text):
    return [node.text for node in ElementTree.fromstring(text).findall(".//{*}loc")]


class Feeds(SiteCase):
    def parse(self, text):
        feed = feedparser.parse(text.encode(), resolve_relative_uris=False)
        self.assertFalse(feed.bozo, feed.get("bozo_exception"))
        return feed

    def test_atom_and_rss_have_the_dated_pages_newest_first_with_absolute_links(self):
        outputs = self.outputs(POSTS, ALL_FORMATS)
        for name, version in (("atom.xml", "atom10"), ("rss.xml", "rss20")):
            feed = self.parse(outputs[name])
            self.assertEqual((feed.version, [e.title for e in feed.entries]), (version, ["B", "A"]))
            entry = feed.entries[1]
            self.assertEqual(entry.link, "https://example.org/blog/posts/a/")
            self.assertEqual(entry.published_parsed[:5], (2024, 3, 5, 8, 0))
            self.assertEqual((entry.author, entry.tags[0].term), ("Ada Example", "t"))
            self.assertEqual(feed.feed.updated_parsed[:3], (2024, 5, 1))
            for target in ("posts/b/#x", "posts/cup.png", "posts/a/#x"):
                self.assertIn(f'"https://example.org/blog/{target}"', entry.summary)

    def test_json_feed_has_the_same(self):
        feed = json.loads(self.outputs(POSTS, ALL_FORMATS)["feed.json"])
        self.assertEqual(
            (feed["title"], feed["feed_url"]),
            ("Tea & <cake>", "https://example.org/blog/feed.json"),
        )
        self.assertEqual(feed["items"][1]["date_published"], "2024-03-05T10:00:00+02:00")
        self.assertIn(
            'src="https://example.org/blog/posts/cup.png"', feed["items"][1]["content_html"]
        )

    def test_they_are_well_formed_whatever_a_post_holds(self):
        title = ']]> <a> & "q" \\ \x01\ufffe'
        outputs = self.outputs(
            {
                "content/a.md": page(
                    "<div>]]> &nbsp; &#1; \x0c\x1b\uffff <br> <!-- </content>",
                    title=json.dumps(title),
                    date="2024-01-01",
                    tags=json.dumps([title]),
                    description=json.dumps(title),
                )
            },
            ALL_FORMATS,
        )
        for path, text in outputs.items():
            if path.endswith(".xml"):
                ElementTree.fromstring(text)
        self.assertEqual(self.parse(outputs["atom.xml"]).entries[0].title, ']]> <a> & "q" \\')
        self.assertEqual(json.loads(outputs["feed.json"])["items"][0]["title"], title)

    def test_sections_and_terms_have_their_own(self):
        outputs = self.outputs(
            {**POSTS, "templates/term.html": "", "templates/section.html": ""}, AT_A_SUB_PATH
        )
        self.assertEqual(
            {
                path: len(self.parse(text).entries)
                for path, text in outputs.items()
                if path.endswith("atom.xml")
            },
            {"atom.xml": 2, "posts/atom.xml": 2, "tags/t/atom.xml": 1},
        )

    def test_the_settings_limit_them(self):
        outputs = self.outputs(
            POSTS, AT_A_SUB_PATH + "feeds: {limit: 1, per_section: no, per_term: no}"
        )
        self.assertEqual([path for path in outputs if "atom" in path], ["atom.xml"])
        self.assertEqual(len(self.parse(outputs["atom.xml"]).entries), 1)
        self.assertNotIn("atom.xml", self.outputs(POSTS, AT_A_SUB_PATH + "feeds: false"))

    def test_without_a_base_url_there_are_none_and_a_note(self):
        self.assertEqual([path for path in self.outputs(POSTS) if path.endswith(".xml")], [])
        self.assertIn("note: `base_url` is not set", self.said)

    def test_a_template_or_a_static_file_takes_their_place(self):
        outputs = self.outputs(
            {**POSTS, "templates/atom.xml": "{{ feed.pages|join }}", "static/robots.txt": "mine"},
            AT_A_SUB_PATH,
        )
        self.assertEqual((outputs["atom.xml"], outputs["robots.txt"]), ("BA", "mine"))


class Sitemap(SiteCase):
    def test_it_lists_the_pages_and_robots_points_to_it(self):
        outputs = self.outputs(
            {
                "content/a&b.md": "",
                "content/hidden.md": page(sitemap="no"),
                "templates/404.html": "",
            },
            AT_A_SUB_PATH,
        )
        self.assertEqual(locations(outputs["sitemap.xml"]), ["https://example.org/blog/a%26b/"])
        self.assertIn("Sitemap: https://example.org/blog/sitemap.xml\n", outputs["robots.txt"])

    def test_it_is_split_past_50000_urls(self):
        tags = json.dumps([f"t{n}" for n in range(50000)])
        site = self.site(
            {"content/a.md": page(tags=tags), "templates/term.html": ""}, AT_A_SUB_PATH
        )
        self.build(site)
        index, first, second = [
            locations((site / f"public/sitemap{part}.xml").read_text()) for part in ("", "-1", "-2")
        ]
        self.assertEqual(index, [f"https://example.org/blog/sitemap-{n}.xml" for n in (1, 2)])
        self.assertEqual((len(first), len(set(first + second))), (50000, 50001))


if __name__ == "__main__":
    unittest.main()
