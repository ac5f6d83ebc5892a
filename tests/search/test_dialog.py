"""Search as a reader meets it, in Chromium, on a site with two languages under a sub-path."""
import pathlib
import tempfile
import unittest

from selenium import webdriver
from selenium.webdriver.common.keys import Keys

from browser import DESKTOP, PHONE, BrowserCase, FileServer
from harness import quoin, write

HOSTILE = '<img src=x onerror="window.attacked=1">'
FILLER = "Nothing of note happens in this sentence. " * 20
SITE = {
    "site.yaml": "title: Kitchen\nbase_url: https://example.org/sub/\nlanguages: {fr: {}}\n",
    "content/index.md": "Welcome.",
    "content/index.fr.md": "Bienvenue.",
    "content/saffron.md": "---\ntitle: Saffron\n---\nA costly spice.",
    "content/rice.md": f"---\ntitle: Rice\n---\n{'Saffron, and more saffron. ' * 20}\n\n"
                       f"## Rinsing\n\n{FILLER}Use a colander here. {FILLER}\n\n"
                       "## Crème brûlée\n\nNot rice at all.",
    "content/rice.fr.md": "---\ntitle: Riz\n---\nPrenez une passoire.",
    "content/stock.md": "---\ntitle: Stock\n---\n## Adding saffron\n\nLate.",
    "content/ja.md": "---\ntitle: 和食\n---\n## 作り方\n\n東京では昆布だしを使って味噌汁を作ります。",
    "content/zh.md": "---\ntitle: 中餐\n---\n先安装蒸笼，再准备北京烤鸭。都市",
    "content/hostile.md": f"---\ntitle: '{HOSTILE}'\n---\n## `{HOSTILE}`\n\n`{HOSTILE}` trap",
    "content/hidden.md": "---\nsearch: false\n---\nUnlisted.",
    **{f"content/soups/{i}.md": f"---\ntitle: Soup {i}\n---\nBroth." for i in range(30)},
}


class Dialog(BrowserCase):
    @classmethod
    def setUpClass(cls):
        super().setUpClass()
        cls.site = pathlib.Path(cls.enterClassContext(tempfile.TemporaryDirectory()))
        write(cls.site, SITE)
        cls.servers = {}
        for theme in ("docs", "blog"):
            done = quoin("build", cls.site, "--theme", theme, "-o", cls.site / theme)
            assert done.returncode == 0, done.stderr
            cls.servers[theme] = FileServer(cls.site / theme, "/sub/")
            cls.addClassCleanup(cls.servers[theme].close)
        cls.server = cls.servers["docs"]

    def search(self, query, page="", theme="docs"):
        """Returns the titles of the results."""
        self.driver.get(self.servers[theme].url + page)
        self.press("/")
        self.driver.execute_cdp_cmd("Input.insertText", {"text": query})
        self.wait(self.status)
        return self.texts(".search-title")

    def status(self):
        return self.find(".search-status").text

    def texts(self, selector):
        return self.evaluate("[...document.querySelectorAll(arguments[0])].map(e => e.textContent)",
                             selector)

    def is_open(self):
        return self.evaluate("document.querySelector('.search-dialog').open")

    def selected(self):
        active = self.find(".search-input").get_attribute("aria-activedescendant")
        return self.texts(f"#{active}[aria-selected=true] .search-title")

    def test_titles_come_first_and_then_headings(self):
        self.assertEqual(self.search("saffron"), ["Saffron", "Stock", "Rice"])
        self.assertEqual(self.status(), "Pages found: 3")
        self.assertEqual(self.search("soup 2")[0], "Soup 2")
        self.assertEqual(self.console_errors(), [])

    def test_every_word_must_be_there(self):
        self.assertEqual(self.search("saffron colander"), ["Rice"])
        self.assertEqual(self.search("saffron broth"), [])
        self.assertEqual(self.status(), "No results")

    def test_each_prefix_finds_the_word(self):
        for length in range(1, 9):
            self.assertIn("Rice", self.search("colander"[:length]))

    def test_an_excerpt_marks_the_word_and_links_to_its_heading(self):
        self.search("colander")
        self.assertEqual(self.texts(".search-heading"), ["Rinsing"])
        self.assertEqual(self.texts(".search-result mark"), ["colander"])
        self.assertRegex(self.texts(".search-excerpt")[0],
                         r"^….{20,60} Use a colander here.{,150}…$")
        self.press(Keys.ENTER)
        self.wait(lambda: self.driver.current_url == self.server.url + "rice/#rinsing")

    def test_accents_and_case_are_ignored(self):
        for query in ("CREME brulee", "crème brûlée", "cre\u0300me brûlee"):
            self.assertEqual(self.search(query), ["Rice"])
            self.assertEqual(self.texts(".search-result mark"), ["Crème", "brûlée"])
        self.press(Keys.ENTER)
        self.wait(lambda: self.texts(":target") == ["Crème brûlée"])

    def test_japanese_and_chinese_need_no_spaces(self):
        for query, title in (("味噌汁", "和食"), ("昆布だし", "和食"), ("汁", "和食"),
                             ("北京烤鸭", "中餐")):
            self.assertEqual(self.search(query), [title])
            self.assertEqual(self.texts(".search-result mark"), [query])
        self.assertEqual(self.search("蒸笼烤鸭"), ["中餐"])
        self.assertEqual(self.search("京都"), [])

    def test_pages_and_queries_stay_text(self):
        self.assertEqual(self.search(HOSTILE + " trap"), [HOSTILE])
        self.assertEqual(self.texts(".search-excerpt"), [HOSTILE + " trap"])
        self.assertEqual(self.find_all(".search-dialog img"), [])
        self.assertEqual(self.search("(.*[\\ __proto__ constructor"), [])
        self.assertEqual(self.status(), "No results")
        self.assertEqual(self.console_errors(), [])

    def test_a_page_can_stay_out(self):
        self.assertEqual(self.search("unlisted"), [])

    def test_each_language_has_its_own_index_and_words(self):
        self.assertEqual(self.search("passoire"), [])
        self.assertEqual(self.search("colander", "fr/"), [])
        self.assertEqual(self.status(), "Aucun résultat")
        self.assertEqual(self.search("passoire", "fr/"), ["Riz"])
        self.assertEqual(self.find(".search-result").get_attribute("href"),
                         self.server.url + "fr/rice/")

    def test_arrows_move_through_all_results(self):
        first = self.search("broth")
        self.assertEqual(self.selected(), first[:1])
        self.press(Keys.DOWN, Keys.DOWN, Keys.UP)
        self.wait(lambda: self.selected() == first[1:2])
        self.press(Keys.DOWN * 28)
        self.wait(lambda: self.selected() == self.texts(".search-title")[29:])
        self.assertEqual(len(set(self.texts(".search-title"))), 30)
        self.assertFalse(self.find(".search-more").is_displayed())

    def test_enter_waits_for_what_was_typed(self):
        self.driver.get(self.server.url)
        webdriver.ActionChains(self.driver).key_down(Keys.CONTROL).send_keys("k").key_up(
            Keys.CONTROL).send_keys("costly", Keys.ENTER).perform()
        self.wait(lambda: self.driver.current_url == self.server.url + "saffron/")

    def test_escape_closes_and_gives_the_focus_back(self):
        self.driver.get(self.server.url)
        self.find(".search-button").click()
        self.press("a/b")
        self.assertEqual(self.find(".search-input").get_attribute("value"), "a/b")
        self.press(Keys.ESCAPE)
        self.assertFalse(self.is_open())
        self.assertEqual(self.driver.switch_to.active_element, self.find(".search-button"))

    def test_a_result_on_the_same_page_closes_the_dialog(self):
        self.search("colander", "rice/")
        self.press(Keys.ENTER)
        self.wait(lambda: not self.is_open())

    def test_nothing_is_fetched_until_the_dialog_opens(self):
        self.server.requests.clear()
        self.driver.get(self.server.url)
        self.assertEqual([path for path in self.server.requests
                          if "/search/" in path or "/search-" in path], [])

    def test_a_failed_download_is_said_and_tried_again(self):
        folder = self.site / "docs/search/words"
        folder.rename(folder.with_name("away"))
        try:
            self.search("costl")
        finally:
            folder.with_name("away").rename(folder)
        self.assertEqual(self.status(), "Search is not available right now.")
        self.press("y")
        self.wait(lambda: self.texts(".search-title") == ["Saffron"])

    def test_a_page_that_stays_open_finds_what_a_later_build_adds(self):
        site = self.folder({"content/index.md": "Welcome."})
        self.build(site)
        self.driver.get(self.serve(site / "public").url)
        self.press("/", "welcome")
        self.wait(lambda: self.status() == "Pages found: 1")
        write(site, {f"content/{i}.md": "Tamarind." for i in range(40)})
        self.build(site)
        self.press(Keys.ESCAPE, "/", "tamarind")
        self.wait(lambda: self.status() == "Pages found: 40")

    def test_the_open_dialog_is_accessible(self):
        for theme, screen, scheme in (("docs", DESKTOP, "light"), ("docs", PHONE, "dark"),
                                      ("blog", PHONE, "light"), ("blog", DESKTOP, "dark")):
            with self.subTest(theme=theme, screen=screen, scheme=scheme):
                self.emulate(screen, scheme)
                self.assertGreater(len(self.search("s", theme=theme)), 5)
                self.assertEqual(self.axe_violations(), [])
                self.assertEqual(self.sideways_scroll(), 0)


if __name__ == "__main__":
    unittest.main()
