"""The docs theme's sidebar stays small however large the site is."""
import unittest

from harness import Case, write
from specimen import Page


def pages(pattern, count):
    return {f"content/{pattern % number}.md": "Text.\n" for number in range(count)}


class Sidebar(Case):
    def make(self, files):
        self.site = self.folder({"site.yaml": "theme: docs\nsearch: false\ngit: false\n", **files})
        self.build(self.site)

    def page(self, path):
        return Page(self.site / "public" / path / "index.html")

    def test_a_small_site_shows_its_top_sections_open(self):
        self.make(pages("a/%d", 2) | pages("b/%d", 1) | pages("b/deep/%d", 1))
        self.assertEqual(self.page("a/0").links("sidebar"),
                         ["/", "/a/", "/a/0/", "/a/1/", "/b/", "/b/0/", "/b/deep/"])

    def test_a_larger_site_opens_only_the_way_to_the_page(self):
        self.make(pages("a/%02d", 40) | pages("b/deep/%d", 1))
        self.assertEqual(self.page("b/deep/0").links("sidebar"),
                         ["/", "/a/", "/b/", "/b/deep/", "/b/deep/0/"])
        self.assertEqual(len(self.page("a/00").links("sidebar")), 43)

    def test_a_long_list_is_a_window_with_a_link_to_the_rest(self):
        self.make(pages("a/%03d", 300))
        for number in (0, 10, 11, 19, 20, 21, 150, 278, 279, 280, 290, 299):
            first = min(max(number - 10, 0), 280)
            page = self.page(f"a/{number:03}")
            self.assertEqual(page.links("section"),
                             ["/a/", *(f"/a/{n:03}/" for n in range(first, first + 20)), "/a/"])
            self.assertEqual(page.links("sidebar", aria_current="page"), [f"/a/{number:03}/"])
            self.assertEqual(page.texts("a", "more"), ["All pages"])
        self.assertEqual(len(self.page("a").links("cards")), 300)

    def test_ten_times_the_pages_leave_a_page_the_same_size(self):
        for pattern, path in (("%03d", "025"), ("%03d/page", "025/page")):
            sizes = []
            for count in (50, 500):
                self.make(pages(pattern, count))
                sizes.append(len(self.page(path).source))
            self.assertAlmostEqual(*sizes, delta=10)

    def test_a_long_list_with_a_section_in_it_keeps_its_order(self):
        self.make(pages("%03d", 100) | pages("050a/%d", 1))
        self.assertEqual(self.page("050").links("sidebar")[10:14],
                         ["/049/", "/050/", "/050a/", "/051/"])

    def test_a_plain_folder_name_shows_as_words(self):
        self.make({f"content/{name}/a.md": "" for name in ("user-guide", "v1-2", "iOS")}
                  | {"content/own/a.md": "", "content/own/index.md": "# quoin-build\n"})
        self.assertCountEqual(self.page("").texts("a", "cards"),
                              ["User guide", "v1-2", "iOS", "quoin-build"])
        self.assertEqual(self.page("user-guide").texts("h1"), ["User guide"])

    def test_a_deep_page_shows_its_first_section_and_its_last_few(self):
        self.make({"content/a/b/c/d/e/f/g/h/page.md": "Text.\n"})
        page = self.page("a/b/c/d/e/f/g/h/page")
        self.assertEqual(page.texts("a", "sidebar"), ["Home", "A", "… E", "F", "G", "H", "page"])
        self.assertEqual(page.texts("li", "breadcrumbs"), ["Home", "…", "D", "E", "F", "G", "H"])

    def test_a_change_renders_only_the_pages_near_it(self):
        for pattern in ("%03d", "a/%03d"):
            self.make(pages(pattern, 300))
            name = "content/" + pattern % 150
            for change, most in [({name + ".md": "Other text.\n"}, 1),
                                 ({name + ".md": "# 150 again\n"}, 21),
                                 ({name + "b.md": "A new page.\n"}, 90)]:
                write(self.site, change)
                self.assertIn(self.build(self.site)["rendered"], range(1, most + 1), change)

    def test_a_new_page_leaves_other_chapters_alone(self):
        self.make({f"content/{part}/{chapter}/{number}.md": "Text.\n"
                   for part in range(7) for chapter in range(7) for number in range(4)})
        write(self.site, {"content/3/3/1b.md": "A new page.\n"})
        self.assertEqual(self.build(self.site)["rendered"], 6)


if __name__ == "__main__":
    unittest.main()
