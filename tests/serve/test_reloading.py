"""Open tabs follow the preview, in Chromium."""
import time
import unittest

from browser import BrowserCase
from harness import write
from preview import SITE, PreviewCase

PAGE = """<!doctype html><html lang="en"><title>Page</title>
<link rel="stylesheet" href="{{ asset('marked.css') }}">
<link rel="stylesheet" href="{{ url('/plain.css') }}">
<main><h1>{{ page.title }}</h1>{{ page.content }}<div style="height: 9000px"></div></main></html>"""
FILES = {"templates/page.html": PAGE, "static/marked.css": "h1 { order: 1 }",
         "static/plain.css": "p { order: 1 }", "content/b.md": "Other."}


class Reloading(BrowserCase, PreviewCase):
    def setUp(self):
        super().setUp()
        self.server = self.preview(FILES)
        self.visit("a/")

    def visit(self, path):
        self.driver.get(self.server.url + path)
        self.evaluate("window.isSamePage = true")

    def save(self, files):
        write(self.server.site, files)

    def await_text(self, text):
        self.wait(lambda: text in self.evaluate("document.body?.innerText ?? ''"), text)

    def await_order(self, selector, order):
        self.wait(lambda: order == self.evaluate(
            "getComputedStyle(document.querySelector(arguments[0])).order", selector))

    def is_same_page(self):
        return self.evaluate("'isSamePage' in window")

    def test_an_edit_shows_and_the_scroll_is_kept(self):
        self.evaluate("scrollTo(0, 3000)")
        for text in ("Second.", "Third."):
            self.save({"content/a.md": text})
            self.await_text(text)
            self.wait(lambda: self.evaluate("scrollY") == 3000)
        self.assertEqual(self.console_errors(), [])

    def test_stylesheets_swap_without_a_reload(self):
        for order in "23":
            self.save({"static/marked.css": f"h1 {{ order: {order} }}"})
            self.await_order("h1", order)
            self.save({"static/plain.css": f"p {{ order: {order} }}"})
            self.await_order("p", order)
        self.wait(lambda: len(self.find_all("link")) == 2)
        self.assertTrue(self.is_same_page())

    def test_another_stylesheet_or_a_changed_image_reloads(self):
        self.save({"static/other.css": "p { order: 5 }",
                   "templates/page.html": PAGE.replace("plain", "other")})
        self.await_order("p", "5")
        self.visit("a/")
        self.save({"static/shot.png": "pixels"})
        self.wait(lambda: not self.is_same_page())

    def test_an_edit_to_another_page_leaves_this_one_alone(self):
        self.save({"content/b.md": "Changed."})
        self.server.await_text("/sub/b/", "Changed.")
        self.save({"static/plain.css": "p { order: 2 }"})
        self.await_order("p", "2")
        self.assertTrue(self.is_same_page())

    def test_an_error_comes_and_goes(self):
        self.save({"content/a.md": "---\ntitle: [<img src=x>}\n---\n"})
        self.await_text("content/a.md:2")
        self.await_text("title: [<img src=x>}")
        self.await_text("First.")
        self.wait(lambda: self.find("#quoin-errors").value_of_css_property("position") == "fixed")
        self.assertEqual(self.find_all("img"), [])
        self.assertEqual(self.axe_violations(), [])
        self.save({"content/a.md": SITE["content/a.md"]})
        self.wait(lambda: not self.find_all("#quoin-errors"))

    def test_a_missing_page_appears_once_it_is_written(self):
        self.visit("new/")
        self.save({"content/new.md": "Written."})
        self.await_text("Written.")

    def test_a_tab_reconnects_after_a_restart(self):
        self.server.stop()
        self.save({"content/a.md": "Meanwhile."})
        time.sleep(0.5)
        self.server = self.start(self.server.site, "--port", self.server.port)
        self.await_text("Meanwhile.")
        self.save({"content/a.md": "Afterwards."})
        self.await_text("Afterwards.")

    def test_ten_tabs_all_load_and_follow(self):
        first = self.driver.current_window_handle
        self.addCleanup(self.driver.switch_to.window, first)
        for _ in range(9):
            self.driver.switch_to.new_window("window")
            self.visit("a/")
        self.save({"content/a.md": "Everywhere."})
        for tab in self.driver.window_handles:
            self.driver.switch_to.window(tab)
            self.await_text("Everywhere.")
            if tab != first:
                self.driver.close()

    def test_a_browser_without_shared_workers_follows_too(self):
        self.save({"templates/page.html": PAGE + "<script>delete window.SharedWorker</script>"})
        self.wait(lambda: self.evaluate("!('SharedWorker' in window)"))
        self.server = self.start(self.server.site, "--port", 0)
        self.visit("a/")
        self.save({"content/a.md": "Alone."})
        self.await_text("Alone.")


if __name__ == "__main__":
    unittest.main()
