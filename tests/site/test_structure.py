"""Pages, sections, their URLs and their order."""
import unittest

from sites import AT_A_SUB_PATH, SiteCase, page

TITLES = "{{ page.pages|map(attribute='title')|join(' ') }}"
PARTS = (
    "{{ paginator.number }}/{{ paginator.count }} {{ paginator.pages|join(',') }}"
    " <{{ paginator.prev_url }}|{{ paginator.next_url }}> {{ paginator.url(1) }}"
)


class Addresses(SiteCase):
    def test_a_path_becomes_a_folder_and_keeps_its_spelling(self):
        pages = self.pages(
            {"content/a/Big Day.md": "", "content/a/index.md": ""},
            AT_A_SUB_PATH,
            "{{ page.url }} {{ page.permalink }}",
        )
        self.assertEqual(
            pages,
            {
                "a": "/blog/a/ https://example.org/blog/a/",
                "a/Big-Day": "/blog/a/Big-Day/ https://example.org/blog/a/Big-Day/",
            },
        )

    def test_a_readme_is_its_folders_page_only_without_an_index(self):
        pages = self.pages(
            {"content/a/README.md": "", "content/b/README.md": "", "content/b/_index.md": ""},
            template="{{ page.source }}",
        )
        self.assertEqual(
            pages,
            {
                "a": "content/a/README.md",
                "b": "content/b/_index.md",
                "b/README": "content/b/README.md",
            },
        )

    def test_slug_and_url_move_a_page(self):
        outputs = self.outputs(
            {
                "content/s/a.md": page(slug="tea time"),
                "content/s/b.md": page(url="/x/y.html"),
                "content/s/c.md": page(url="z"),
            },
            template="{{ page.url }}",
        )
        del outputs["robots.txt"]
        self.assertEqual(
            outputs,
            {
                "s/tea-time/index.html": "/s/tea-time/",
                "x/y.html": "/x/y.html",
                "z/index.html": "/z/",
            },
        )

    def test_permalinks_fill_in_each_placeholder(self):
        pattern = "/:section/:sections/:year/:month/:day/:slug/:filename/:title/"
        pages = self.pages(
            {"content/p/q/2024-03-05-tea.md": page(title="It's Hot!"), "content/p/undated.md": ""},
            f"permalinks: {{p: '{pattern}'}}",
        )
        self.assertEqual(set(pages), {"p/p/q/2024/03/05/tea/2024-03-05-tea/its-hot", "p/undated"})

    def test_an_alias_redirects_and_its_title_stays_text(self):
        outputs = self.outputs(
            {"content/a.md": page(title="<b>", aliases="[/old/, x/y.html]")}, AT_A_SUB_PATH
        )
        self.assertEqual(outputs["old/index.html"], outputs["x/y.html"])
        self.assertIn('content="0; url=/blog/a/"', outputs["x/y.html"])
        self.assertNotIn("<b>", outputs["x/y.html"])
        self.assertNotIn("old", outputs["sitemap.xml"])

    def test_files_beside_pages_and_in_static_are_copied(self):
        outputs = self.outputs(
            {"content/a b/index.md": "", "content/a b/c.png": "1", "static/css/s.css": "2"}
        )
        self.assertEqual((outputs["a-b/c.png"], outputs["css/s.css"]), ("1", "2"))

    def test_the_404_page_comes_from_its_template_or_from_a_page(self):
        files = {"templates/404.html": "{{ page.page_kind }}"}
        self.assertEqual(self.outputs(files)["404.html"], "404")
        files["content/lost.md"] = page("Lost", url="/404.html")
        self.assertEqual(self.outputs(files)["404.html"], "<p>Lost</p>\n")


class FallBacks(SiteCase):
    def test_a_title_falls_back_to_the_heading_then_to_the_name(self):
        pages = self.pages(
            {"content/a.md": "```\n# no\n```\n# The *real* one", "content/2024-03-05-b.md": ""},
            template="{{ page.title }}|{{ page.date|date if page.date }}",
        )
        self.assertEqual(pages, {"a": "The real one|", "2024-03-05-b": "b|2024-03-05"})

    def test_templates_fall_back_and_a_list_with_nothing_is_not_made(self):
        files = {
            "content/index.md": "",
            "content/s/index.md": "",
            "content/s/a.md": "",
            "content/t/a.md": page(tags="x"),
        }
        self.assertEqual(
            self.pages(files, template="P"), dict.fromkeys(["", "s", "s/a", "t/a"], "P")
        )
        pages = self.pages({**files, "templates/section.html": "S"}, template="P")
        self.assertEqual(pages, {"": "S", "s": "S", "t": "S", "s/a": "P", "t/a": "P"})

    def test_a_layout_is_used_only_if_it_exists(self):
        pages = self.pages(
            {
                "content/a.md": page(layout="wide"),
                "content/b.md": page(layout="post"),
                "content/c.md": page(template="wide.html"),
                "templates/wide.html": "W",
            },
            template="P",
        )
        self.assertEqual(pages, {"a": "W", "b": "P", "c": "W"})

    def test_other_generators_values_get_one_warning(self):
        self.pages(
            {
                "content/a.md": page(layout="false"),
                "content/b.md": page(weight="heavy"),
                "content/c.md": page(description="{a: b}", slug="[x]"),
            }
        )
        self.assertEqual(self.said.count("warning:"), 1)
        self.assertIn("2 other pages", self.said)

    def test_a_bare_folder_is_a_blog_if_most_pages_have_dates(self):
        for dated, has_archive in ((2, True), (1, False)):
            site = self.folder(
                {f"{n}.md": page(date="2024-01-01") if n < dated else "Text" for n in range(3)}
            )
            self.build(site)
            self.assertEqual((site / "public/archive").exists(), has_archive)
            self.assertEqual(self.build(site)["pages"], 3)


class Sections(SiteCase):
    PAGES = {
        "content/s/1.md": page(title="light", weight=1),
        "content/s/2.md": page(title="heavy", weight=2.5, date="2024-09-01"),
        "content/s/3.md": page(title="old", date="2020-01-01"),
        "content/s/4.md": page(title="new", date="2024-01-01"),
        "content/s/5.md": page(title="Zed"),
        "content/s/6.md": page(title="abc"),
    }

    def order(self, **keys):
        return self.pages(
            {**self.PAGES, "content/s/index.md": page(**keys), "templates/section.html": TITLES}
        )["s"]

    def test_the_order_is_weight_then_newest_date_then_title(self):
        self.assertEqual(self.order(title="S"), "light heavy new old abc Zed")

    def test_sort_by_chooses_and_reverses_the_order(self):
        self.assertEqual(self.order(sort_by="date"), "heavy new old abc light Zed")
        self.assertEqual(self.order(sort_by="title"), "abc heavy light new old Zed")
        self.assertEqual(self.order(sort_by="-name"), "abc Zed new old heavy light")

    def test_neighbours_stay_in_a_section_and_those_in_the_tree_do_not(self):
        files = {f"content/{name}.md": "" for name in ("a/1", "a/2", "b/3")}
        pages = self.pages(
            files,
            template="{{ page.prev }}|{{ page.next }}|{{ page.prev_in_tree }}"
            "|{{ page.next_in_tree }}|{{ page.ancestors|join('>') }}",
        )
        self.assertEqual(
            pages, {"a/1": "|2|a|2|Home&gt;a", "a/2": "1||1|b|Home&gt;a", "b/3": "||b||Home&gt;b"}
        )

    def test_the_nearest_cascade_wins_and_the_page_wins_over_all(self):
        pages = self.pages(
            {
                "content/index.md": page(cascade="{x: top, y: top, tags: [t]}"),
                "content/s/index.md": page(cascade="{x: near}"),
                "content/s/a.md": "",
                "content/s/b.md": page(x="own", tags="[]"),
            },
            template="{{ page.x }} {{ page.y }} {{ page.tags|join }}",
        )
        self.assertEqual(pages, {"": "", "s": "top top t", "s/a": "near top t", "s/b": "own top"})

    def test_a_list_is_cut_into_parts(self):
        files = {f"content/s/{n}.md": "" for n in range(5)}
        pages = self.pages(
            {**files, "templates/section.html": PARTS}, AT_A_SUB_PATH + "paginate: 2"
        )
        self.assertEqual(
            [pages[name] for name in ("s", "s/page/2", "s/page/3")],
            [
                "1/3 0,1 <|/blog/s/page/2/> /blog/s/",
                "2/3 2,3 </blog/s/|/blog/s/page/3/> /blog/s/",
                "3/3 4 </blog/s/page/2/|> /blog/s/",
            ],
        )

    def test_the_home_page_goes_through_every_dated_page(self):
        pages = self.pages({**self.PAGES, "templates/index.html": PARTS})
        self.assertEqual(pages[""], "1/1 heavy,new,old <|> /")

    def test_without_its_template_the_home_page_is_a_section_like_any_other(self):
        pages = self.pages({**self.PAGES, "content/top.md": "", "templates/section.html": PARTS})
        self.assertEqual(pages[""], "1/1 top <|> /")

    def test_there_are_no_parts_unless_they_are_shown_nor_with_paginate_0(self):
        for template, keys in (
            ("{{ paginator.number }}", {"title": "S"}),
            (PARTS, {"paginate": 0}),
        ):
            pages = self.pages(
                {
                    **self.PAGES,
                    "content/s/index.md": page(**keys),
                    "templates/section.html": template,
                },
                "paginate: 4",
            )
            self.assertNotIn("s/page/2", pages)


class Unpublished(SiteCase):
    FILES = {
        "content/a.md": "",
        "content/d/index.md": page(draft="yes"),
        "content/d/secret.txt": "",
        "content/f.md": page(date="2031-01-01"),
    }

    def names(self, *flags, now=1700000000):
        outputs = self.outputs(self.FILES, flags=flags, env={"SOURCE_DATE_EPOCH": str(now)})
        return sorted(path.removesuffix("/index.html") for path in outputs if path != "robots.txt")

    def test_drafts_their_files_and_future_pages_are_left_out_and_counted(self):
        self.assertEqual(self.names(), ["a"])
        self.assertRegex(self.said, "1 draft.*1 future")

    def test_flags_and_the_clock_bring_them_in(self):
        self.assertEqual(self.names("--drafts"), ["a", "d", "d/secret.txt"])
        self.assertEqual(self.names("--future"), ["a", "f"])
        self.assertEqual(self.names(now=2000000000), ["a", "f"])


if __name__ == "__main__":
    unittest.main()
