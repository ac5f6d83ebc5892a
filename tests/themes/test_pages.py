"""What the themes' pages say."""
import json
import os
import subprocess
import unittest

import specimen
from harness import Case, write
from specimen import THEMES, Page

BASE_URL = "base_url: https://example.org/sub/\n"
POST = "guide/everything"


class ThemeCase(Case):
    def make(self, theme, settings="", files=None):
        self.site = self.folder(specimen.site(theme, settings) | (files or {}))
        self.build(self.site)

    def page(self, path=""):
        return Page(self.site / "public" / path / "index.html")


class Both(ThemeCase):
    def test_every_page_has_one_title(self):
        for theme in THEMES:
            self.make(theme)
            for path in (self.site / "public").rglob("*.html"):
                self.assertEqual(len(Page(path).all("h1")), 1, path)
            self.assertEqual(self.page("guide/second").texts("h1"), ["Second"])

    def test_a_title_is_neither_repeated_nor_lost(self):
        dated = "date: 2024-01-01\n"
        cases = [("", "A badge.\n\n# Tea\n\n## One\n## Two", ["Tea"]),
                 ("", "# Tea\n# Milk", ["Tea", "Milk"]),
                 ("title: Tea\n", "<h1>Green tea</h1>\n\n## One\n## Two", ["Green tea"]),
                 ("title: Setup\n", "# Installing\n## One\n## Two", ["Installing"]),
                 ("title: Tea\n", "# Leaves\n# Water", ["Tea", "Leaves", "Water"]),
                 ("title: On Tea\n" + dated, "# On *tea*!", ["On tea!"]),
                 ("title: A trip\n" + dated, "# Day one", ["A trip", "Day one"])]
        for theme in THEMES:
            self.make(theme, "params: {toc_depth: 1}\n",
                      {f"content/{number}.md": f"---\n{front}---\n{text}\n"
                       for number, (front, text, _) in enumerate(cases)})
            for number, (_, text, titles) in enumerate(cases):
                page = self.page(str(number))
                self.assertEqual(page.texts("h1"), titles)
                if "## One" in text:
                    self.assertEqual(page.links("toc") + page.links("contents"), ["#one", "#two"])

    def test_the_head_names_the_page_its_translations_and_its_feeds(self):
        for theme in THEMES:
            self.make(theme, BASE_URL + "params: {image: /guide/wide.svg}\n")
            page, root = self.page("guide/second"), "https://example.org/sub/"
            self.assertEqual(page.values("href", "link", rel="canonical"), [root + "guide/second/"])
            self.assertEqual(page.values("href", "link", hreflang="fr"),
                             [root + "fr/guide/second/"])
            self.assertEqual(page.values("href", "link", hreflang="en"), [root + "guide/second/"])
            for name, value in {"title": "Second", "description": "A summary.", "type": "article",
                                "image": root + "guide/wide.svg"}.items():
                self.assertEqual(page.values("content", "meta", property="og:" + name), [value])
            self.assertEqual(page.values("href", "link", type="application/atom+xml"),
                             ["/sub/atom.xml"])
            self.assertEqual(page.links("feeds"), ["/sub/atom.xml"])

    def test_only_lists_that_show_a_part_are_cut_into_parts(self):
        for theme, lists in (("blog", ["guide/page", "page"]), ("docs", []), ("base", [])):
            self.make(theme)
            public = self.site / "public"
            self.assertEqual(sorted(str(path.relative_to(public)) for path in public.rglob("page")),
                             lists)

    def test_without_a_base_url_nothing_claims_an_address(self):
        self.make("blog")
        self.assertEqual(self.page(POST).all("link", rel="canonical"), [])
        self.assertEqual(self.page(POST).links("feeds"), [])

    def test_the_language_switcher_falls_back_to_a_home_page(self):
        self.make("docs")
        self.assertCountEqual(self.page("guide/second").links("languages"),
                              ["/guide/second/", "/fr/guide/second/", "/ar/"])
        self.assertEqual(self.page("ar").values("dir", "html"), ["rtl"])

    def test_words_dates_and_alerts_are_in_the_language_of_the_page(self):
        for language, skip, date, tip in [
                ("fr", "Aller au contenu", "5 mars 2024", "Astuce"),
                ("ru", "Перейти к содержимому", "5 марта 2024 г.", "Совет"),
                ("zh-CN", "跳到正文", "2024年3月5日", "提示")]:
            self.make("blog", files={"site.yaml": f"theme: blog\nlanguage: {language}\n"})
            page = self.page(POST)
            self.assertEqual(page.texts("a", class_="skip-link"), [skip])
            self.assertEqual(page.texts("time"), [date])
            self.assertEqual(page.texts("p", "alert-tip", class_="alert-title")[0], tip)
            for label in (page.values("aria-label", "input", type="checkbox")
                          + page.values("aria-label", "a", class_="footnote-backref")):
                self.assertNotRegex(label, "Done|Not done|Back")

    def test_titles_and_params_stay_text(self):
        hostile = '"\'></title></style><script>alert(1)</script><img src=x onerror=alert(1)>'
        links = [{"title": hostile, "url": "javascript:alert(1)"},
                 {"title": "b", "url": " JaVa\tScript:alert(1)"},
                 {"title": "c", "url": "https://example.com/" + hostile}]
        params = {"logo": "javascript:alert(1)", "favicon": "data:text/html,x", "image": hostile,
                  "footer": hostile, "menu": links, "footer_menu": links, "date_format": hostile,
                  "edit_url": "javascript:alert(1)//", "scripts": ["data:,alert(1)"],
                  "toc_depth": 2,
                  "colors": {"light": {"accent": "red}" + hostile, "text": "url(//example.com)",
                                       hostile: "red", "mark": "rgb(1 2 3 / 50%)"}}}
        front = json.dumps({"title": hostile, "description": hostile, "author": hostile,
                            "tags": [hostile], "date": "2024-01-01", "image": hostile})
        quoted = json.dumps(hostile)
        body = (f"## `{hostile}`\n\n## Two\n\n"
                f"{{{{ figure('wide.svg', alt={quoted}, caption={quoted}, width={quoted}) }}}}\n\n"
                + "".join(f"{{% call {call} %}}x{{% endcall %}}\n\n" for call in (
                    f"note({quoted}, kind={quoted})", f"details({quoted})", f"tab({quoted})")))
        for theme in THEMES:
            settings = {"theme": theme, "title": hostile, "description": hostile, "params": params,
                        "base_url": "https://example.org/"}
            self.make(theme, files={"site.yaml": json.dumps(settings),
                                    "content/guide/index.md": f"---\n{front}\n---\n",
                                    "content/guide/bad.md": f"---\n{front}\n---\n{body}"})
            self.assertEqual(self.page("guide/bad").texts("h1"), [hostile])
            for path in (self.site / "public").rglob("*.html"):
                page = Page(path)
                self.assertEqual(set(page.texts("script")), {""}, path)
                self.assertEqual(page.texts("style"), [":root{--light-mark:rgb(1 2 3 / 50%);}"])
                for element in page.elements:
                    self.assertNotIn("onerror", element)
                    self.assertRegex(element.get("href") or element.get("src") or "/",
                                     "^(/|#|https://)")

    def test_params_of_the_wrong_shape_do_not_stop_the_build(self):
        for theme in THEMES:
            self.make(theme, "params: {colors: red, menu: [a, {name: B, url: /}], logo: null,"
                             " stylesheets: /guide/wide.svg, toc_depth: x, sidebar_limit: 0}\n")
            self.assertEqual(self.page(POST).texts("a", "menu"), ["B"])


class Blog(ThemeCase):
    def test_the_home_page_is_paginated_summaries(self):
        self.make("blog", BASE_URL)
        first, second = self.page(), self.page("page/2")
        self.assertEqual(first.texts("h2"), ["One of everything", "Second"])
        self.assertIn("A summary.", first.texts("p", "entry"))
        self.assertNotIn("The rest.", first.source)
        self.assertEqual(first.links("pagination"), ["/sub/page/2/"])
        self.assertIn("Described.", second.texts("p", "entry"))
        self.assertEqual(second.links("pagination"), ["/sub/"])
        self.assertRegex(second.texts("title")[0], " · Page 2$")
        self.assertEqual(second.values("href", "link", rel="canonical"),
                         ["https://example.org/sub/page/2/"])

    def test_a_post_has_a_byline_tags_and_neighbours(self):
        self.make("blog")
        self.assertRegex(self.page(POST).texts("p", class_="byline")[0],
                         r"^5 March 2024 Ann Example, Bo Example \d minute read$")
        page = self.page("guide/second")
        self.assertEqual(page.links("chips"), ["/tags/ink/"])
        self.assertEqual(page.texts("a", "neighbours"), ["Newer One of everything", "Older Third"])
        self.assertEqual(self.page("tags/ink").texts("h2"), ["One of everything", "Second"])

    def test_authors_are_read_as_other_generators_write_them(self):
        cases = {"author: Ann": ["Ann"], "authors: [Ann, Bo]": ["Ann, Bo"], "authors: Ann": ["Ann"],
                 "author: {name: Ann, url: x}": ["Ann"], "author: 42": ["42"], "author:": ["Site"],
                 "authors: [{name: Ann}, {id: 1}, null, Bo]": ["Ann, Bo"]}
        self.make("blog", "author: Site\n",
                  {f"content/{number}.md": f"---\ndate: 2024-01-01\n{line}\n---\n"
                   for number, line in enumerate(cases)})
        for number, (line, names) in enumerate(cases.items()):
            self.assertEqual(self.page(str(number)).texts("bdi", "byline"), names, line)

    def test_the_archive_goes_by_year(self):
        self.make("blog")
        self.assertEqual(self.page().links("menu"), ["/archive/", "/tags/"])
        self.assertEqual(self.page("archive").texts("h2"), ["2024 1 post", "2023 2 posts"])
        self.assertEqual(self.page("archive").texts("li", "year"),
                         ["5 Mar One of everything", "1 Aug Second", "2 Jan Third"])

    def test_an_edit_below_the_summary_renders_no_list(self):
        self.make("blog", "search: false\n")
        source = self.site / "content/guide/second.md"
        source.write_text(source.read_text() + "\nMore words. " * 500)
        self.assertEqual(self.build(self.site)["rendered"], 1)


class Docs(ThemeCase):
    def test_a_page_knows_its_place(self):
        self.make("docs")
        page = self.page("guide/third")
        self.assertEqual(page.links("sidebar", aria_current="page"), ["/guide/third/"])
        self.assertEqual(page.links("breadcrumbs"), ["/", "/guide/"])
        self.assertEqual(page.links("neighbours"), ["/guide/second/", "/reference/"])

    def test_the_table_of_contents_leaves_out_the_title_and_deep_headings(self):
        self.make("docs", files={"content/a.md": "# A\n## B\n### C\n#### D\n## E\n"})
        self.assertEqual(self.page("a").links("toc"), ["#b", "#c", "#e"])
        self.assertEqual(self.page("guide/second").links("toc"), [])

    def test_a_page_links_to_its_source_and_has_its_date_from_git(self):
        self.site = self.folder()
        write(self.site, {"content/a b.md": "Text.\n", "content/part/c.md": "Text.\n",
                          "site.yaml": "theme: docs\nparams: {edit_url: 'https://example.org/e'}"})
        env = {**os.environ, "GIT_CONFIG_GLOBAL": os.devnull,
               "GIT_AUTHOR_DATE": "2021-06-07T12:00:00Z",
               "GIT_COMMITTER_DATE": "2021-06-07T12:00:00Z"}
        for command in ("init -q", "add .", "-c user.name=A -c user.email=a@b commit -qm Add"):
            subprocess.run(["git", *command.split()], cwd=self.site, env=env, check=True)
        self.build(self.site)
        self.assertEqual(self.page("a-b").links("page-status"),
                         ["https://example.org/e/content/a%20b.md"])
        self.assertEqual(self.page("a-b").texts("span", "page-status"),
                         ["Last updated 7 June 2021"])
        self.assertEqual(self.page("part").links("page-status"), [])


if __name__ == "__main__":
    unittest.main()
