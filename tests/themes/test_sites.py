"""Whole sites pass `quoin check` with the built-in themes."""
import unittest

import specimen
from harness import ROOT, Case, quoin, tree, write
from specimen import THEMES, Page

SUB_PATH = ("--base-url", "https://example.org/sub/path/")


class Sites(Case):
    def check(self, site, *flags):
        for more in ((), SUB_PATH):
            done = quoin("check", site, *flags, *more)
            self.assertEqual(done.returncode, 0, done.stderr)

    def copy(self, folder):
        return self.folder({name: body for name, body in tree(ROOT / folder).items()
                            if not name.startswith(("public/", ".quoin/"))})

    def test_new_sites_pass(self):
        for theme in THEMES:
            site = self.folder() / "new"
            self.assertEqual(quoin("init", site, "--theme", theme).returncode, 0)
            self.check(site)

    def test_the_sample_site_passes(self):
        self.check(self.copy("sample-site"))

    def test_the_manual_passes(self):
        self.check(self.copy("docs"))

    def test_the_sample_site_lacks_only_its_archive_in_the_other_themes(self):
        for theme in ("base", "docs"):
            report = self.build(self.copy("sample-site"), "--theme", theme)
            self.assertEqual(report["warnings"], 2)
            self.assertEqual(report["said"].count("/archive/` leads nowhere"), 2)

    def test_the_sample_site_shows_its_override_macros_and_shortcodes(self):
        site = self.copy("sample-site")
        self.build(site)
        post = Page(site / "public/2024/mixing-marigold/index.html")
        self.assertEqual(post.texts("p", class_="colophon"), ["Printed in Marigold, Brick"])
        self.assertEqual(len(post.all("svg", "prose", class_="swatch")), 2)

    def test_an_empty_site_has_a_home_page(self):
        for theme in THEMES:
            site = self.folder({"site.yaml": f"theme: {theme}\n"})
            self.check(site)
            self.build(site)
            self.assertIn("Nothing here yet.", Page(site / "public/index.html").texts("p", "main"))

    def test_no_link_leads_to_a_list_that_a_language_lacks(self):
        for theme in THEMES:
            self.check(self.folder({
                "site.yaml": f"theme: {theme}\nlanguages: {{fr: {{}}, de: {{}}}}\n",
                "content/a.md": "---\ndate: 2024-01-01\ntags: x\ncategories: y\n---\n",
                "content/part/b.fr.md": "Texte.\n"}))

    def test_the_templates_read_nothing_undefined(self):
        strict = "templates:\n  undefined: strict\n"
        for theme in THEMES:
            for files in (specimen.site(theme), {"site.yaml": f"theme: {theme}\n"}):
                site = self.folder(files | {"site.yaml": files["site.yaml"] + strict})
                for name in ("base", theme):
                    copy = tree(ROOT / "themes" / name)
                    copy["theme.yaml"] = copy["theme.yaml"].replace(b"templates:\n",
                                                                    strict.encode())
                    write(site / "themes" / name, copy)
                self.check(site)

    def test_nothing_comes_from_another_host(self):
        for theme in THEMES:
            site = self.folder(specimen.site(theme))
            self.build(site, *SUB_PATH)
            for path in (site / "public").rglob("*.html"):
                page = Page(path)
                for address in (page.values("src", "script") + page.values("src", "img")
                                + page.values("href", "link", rel="stylesheet")):
                    self.assertTrue(address.startswith("/sub/path/"), address)
            for path in (site / "public").rglob("*.css"):
                self.assertNotRegex(path.read_text(), r"""@import|url\((?!"data:)""")


if __name__ == "__main__":
    unittest.main()
