"""The themes in Chromium, served under a sub-path."""
import pathlib
import tempfile
import unittest

from selenium.webdriver import ActionChains, Keys

import specimen
from browser import DESKTOP, PHONE, BrowserCase, FileServer
from harness import quoin, write
from specimen import THEMES

POST = "guide/everything/"
SETTINGS = """base_url: https://example.org/sub/
params:
  edit_url: https://example.org/edit/
  toc_depth: 2
  menu: [{title: Guide, url: /guide/}, {title: Tags, url: /tags/}]
"""


class Themes(BrowserCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.urls = {}
        for theme in THEMES:
            site = pathlib.Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
            write(site, specimen.site(theme, SETTINGS))
            done = quoin("build", site)
            assert done.returncode == 0, done.stderr
            server = FileServer(site / "public", "/sub/")
            cls.addClassCleanup(server.close)
            cls.urls[theme] = server.url

    def tearDown(self):
        self.assertEqual(self.console_errors(), [])

    def visit(self, theme, path=POST, **device):
        self.emulate(**device)
        self.driver.get(self.urls[theme] + path)

    def each_kind_of_page(self):
        for theme in THEMES:
            for path in ("", POST, "guide/", "tags/", "tags/ink/", "404.html", "ar/" + POST):
                yield theme, path
        yield "blog", "archive/"

    def shown(self, selector):
        return [element.text for element in self.find_all(selector) if element.is_displayed()]

    def is_dark(self):
        red = self.find("body").value_of_css_property("background-color").split("(")[1]
        return int(red.split(",")[0]) < 128

    def test_no_page_scrolls_sideways(self):
        for theme, path in self.each_kind_of_page():
            self.visit(theme, path)
            for width in (360, 768, 900, 1220):
                self.emulate(screen=(width, 740))
                self.assertEqual(self.sideways_scroll(), 0, (theme, path, width))

    def test_nothing_is_fetched_from_another_host(self):
        for theme, path in self.each_kind_of_page():
            self.visit(theme, path)
            fetched = self.evaluate("performance.getEntriesByType('resource').map(r => r.name)")
            self.assertTrue(fetched)
            self.assertEqual([url for url in fetched if not url.startswith(self.urls[theme])], [])

    def test_axe_finds_nothing_in_either_scheme(self):
        for theme, path in self.each_kind_of_page():
            self.visit(theme, path)
            for device in ({"scheme": "light"}, {"scheme": "dark"}, {"screen": PHONE}):
                if "screen" not in device or path == POST:
                    self.emulate(**device)
                    self.assertEqual(self.axe_violations(), [], (theme, path, device))

    def test_axe_finds_nothing_with_search_or_the_drawer_open(self):
        for scheme in ("light", "dark"):
            for theme in THEMES:
                self.visit(theme, "guide/second/", scheme=scheme)
                self.find(".search-button").click()
                self.press("summary")
                self.wait(lambda: self.shown(".search-result"))
                self.assertEqual(self.axe_violations(), [], (theme, scheme))
            self.visit("docs", "guide/second/", scheme=scheme, screen=PHONE)
            self.find(".drawer-button").click()
            self.assertEqual(self.axe_violations(), [], scheme)

    def test_the_colour_switch_is_remembered_until_it_agrees_with_the_system(self):
        for theme in THEMES:
            self.visit(theme, scheme="dark")
            self.assertTrue(self.is_dark())
            keyword = self.find(".highlight .k").value_of_css_property("color")
            self.find(".scheme-switch").click()
            self.assertNotEqual(self.find(".highlight .k").value_of_css_property("color"), keyword)
            self.visit(theme, "", scheme="dark")
            self.assertFalse(self.is_dark())
            self.assertEqual(self.find(".scheme-switch").get_attribute("aria-pressed"), "false")
            self.find(".scheme-switch").click()
            self.assertTrue(self.is_dark())
            self.visit(theme, scheme="light")
            self.assertFalse(self.is_dark())

    def test_the_copy_button_copies_the_code_without_its_line_numbers(self):
        self.driver.execute_cdp_cmd("Browser.grantPermissions", {
            "permissions": ["clipboardReadWrite", "clipboardSanitizedWrite"]})
        for theme in THEMES:
            self.visit(theme)
            self.evaluate("navigator.clipboard.writeText('')")
            self.find(".highlight .copy").click()
            self.wait(lambda: self.evaluate(
                "document.querySelector('main [role=status]').textContent") == "Copied")
            self.assertEqual(self.evaluate("navigator.clipboard.readText()"), specimen.CODE)

    def test_tabs_answer_to_clicks_keys_and_links(self):
        self.visit("blog")
        self.assertEqual(self.shown(".tab > p"), ["First panel."])
        self.find_all("[role=tab]")[1].click()
        self.assertEqual(self.shown(".tab > p"), ["Second panel."])
        self.press(Keys.ARROW_RIGHT)
        self.assertEqual(self.shown(".tab > p"), ["First panel."])
        self.assertEqual(self.driver.switch_to.active_element.text, "Linux")
        self.visit("docs", POST + "#inside-a-tab")
        self.assertEqual(self.shown(".tab > p"), ["Second panel."])

    def test_a_heading_links_to_itself(self):
        self.visit("blog")
        self.find("#alerts .anchor").click()
        self.assertEqual(self.evaluate("location.hash"), "#alerts")

    def test_a_wide_table_scrolls_and_takes_the_focus(self):
        self.visit("docs", screen=PHONE)
        self.wait(lambda: self.find("table").get_attribute("tabindex") == "0")
        self.find("table").send_keys(Keys.ARROW_RIGHT)
        self.wait(lambda: self.find("table").get_property("scrollLeft") > 0)

    def test_the_language_switcher_leads_to_the_translation(self):
        self.visit("blog", "guide/second/")
        self.find(".languages summary").click()
        self.press(Keys.ESCAPE)
        self.assertIsNone(self.find(".languages").get_attribute("open"))
        self.find(".languages summary").click()
        self.find(".languages [lang=fr]").click()
        self.wait(lambda: self.shown("h1") == ["Deuxième"])

    def test_the_sidebar_is_a_drawer_on_a_phone(self):
        current = ".sidebar [aria-current=page]"
        self.visit("docs", "", screen=PHONE)
        for close in (lambda: self.press(Keys.ESCAPE),
                      lambda: self.find(".sidebar .drawer-close").click(),
                      self.tap_beside_the_drawer):
            self.assertEqual(self.shown(current), [])
            self.find(".drawer-button").click()
            self.assertEqual(self.shown(current), ["Home"])
            close()
        self.assertEqual(self.shown(current), [])
        self.assertEqual(self.driver.current_url, self.urls["docs"])
        self.emulate(screen=DESKTOP)
        self.assertEqual(self.shown(current), ["Home"])
        self.assertFalse(self.find(".drawer-button").is_displayed())

    def tap_beside_the_drawer(self):
        """On the edge of a link that lies behind the backdrop."""
        ActionChains(self.driver).move_to_element_with_offset(
            self.find(".cards li"), 155, 0).click().perform()

    def test_the_table_of_contents_follows_the_scroll(self):
        self.visit("docs")
        for name, title in (("alerts", "Alerts"), ("été", "Été"), ("code", "Code"),
                            ("last", "Last")):
            self.evaluate("document.getElementById(arguments[0]).scrollIntoView()", name)
            self.wait(lambda: self.shown(".toc [aria-current]") == [title], title)

    def test_the_table_of_contents_is_a_drawer_on_a_phone(self):
        self.visit("docs", screen=PHONE)
        self.find(".toc-button").click()
        self.find(".toc [href='#alerts']").click()
        self.assertFalse(self.find(".toc").is_displayed())
        top = self.evaluate("document.getElementById('alerts').getBoundingClientRect().top")
        self.assertTrue(self.find(".site-header").size["height"] <= top < 150, top)

    def test_pages_read_without_javascript(self):
        for theme in THEMES:
            self.visit(theme, screen=PHONE, scheme="dark", javascript=False)
            self.assertEqual(self.shown(".tab > p"),
                             ["Linux", "First panel.", "BSD", "Second panel."])
            self.assertEqual(self.shown(".scheme-switch, .copy, .search-button"), [])
            self.assertTrue(self.is_dark())
            self.assertEqual(self.sideways_scroll(), 0)
        self.find(".drawer-button").click()
        self.find(".sidebar [href$='/second/']").click()
        self.wait(lambda: self.shown("h1") == ["Second"])

    def test_paper_gets_the_whole_text_in_dark_ink_and_nothing_else(self):
        for theme in THEMES:
            self.visit(theme, media="print", scheme="dark")
            self.assertEqual(self.shown("header, footer, nav, button, .anchor"), [])
            self.emulate(media="print", scheme="dark", screen=PHONE)
            self.assertEqual([pre.get_property("scrollWidth") - pre.get_property("clientWidth")
                              for pre in self.find_all("pre")], [0, 0])
            self.assertEqual(len(self.shown(".tab")), 2)
            for selector in ("h1", ".highlight .k", ".highlight .n"):
                color = self.find(selector).value_of_css_property("color")
                self.assertLess(sum(map(int, color.split("(")[1].split(",")[:3])), 384, selector)


if __name__ == "__main__":
    unittest.main()
