"""`quoin init`, `new` and `theme`."""
import os
import shutil
import subprocess
import unittest

from harness import ROOT, Case, quoin, tree, write

CLOCK = {"SOURCE_DATE_EPOCH": "1709681400", "TZ": "America/Denver"}  # 2024-03-05 23:30 UTC


class Init(Case):
    def test_a_new_site_passes_the_check_also_under_a_sub_path(self):
        for theme in ("blog", "docs"):
            site = self.folder() / "deep/my site"
            done = quoin("init", site, "--theme", theme)
            self.assertIn(f"quoin serve '{site}' --open", done.stderr)
            self.assertEqual(tree(site), tree(ROOT / "themes" / theme / "starter"))
            for flags in ([], ["--base-url", "https://example.org/sub/"]):
                done = quoin("check", site, *flags)
                self.assertEqual(done.returncode, 0, done.stderr)

    def test_a_site_is_left_alone(self):
        site = self.folder({"site.yaml": "title: Mine\n"})
        done = quoin("init", site)
        self.assertEqual((done.returncode, tree(site)), (1, {"site.yaml": b"title: Mine\n"}))
        self.assertIn("there is a site here already", done.stderr)

    def test_files_in_the_way_are_kept(self):
        site = self.folder({"content/about.md": "Mine"})
        done = quoin("init", ".", cwd=site)
        self.assertEqual(done.returncode, 0)
        self.assertIn("Kept content/about.md", done.stderr)
        self.assertEqual(tree(site),
                         tree(ROOT / "themes/blog/starter") | {"content/about.md": b"Mine"})

    def test_an_unknown_theme_makes_nothing(self):
        site = self.folder() / "site"
        self.assertEqual((quoin("init", site, "--theme", "base").returncode, site.exists()),
                         (2, False))

    def test_a_file_is_no_place_for_a_site(self):
        done = quoin("init", "taken", cwd=self.folder({"taken": ""}))
        self.assertEqual(done.returncode, 1)
        self.assertIn("Not a directory", done.stderr)


class New(Case):
    def new(self, cwd, *words):
        done = quoin("new", *words, cwd=cwd, env=CLOCK)
        self.assertEqual((done.returncode, done.stderr), (0, ""))
        return done.stdout[:-1]

    def test_a_draft_has_a_title_and_the_time_in_the_sites_zone(self):
        site = self.folder({"site.yaml": "timezone: Asia/Tokyo\n"})
        self.assertEqual(self.new(site, "posts/first-snow"), "content/posts/first-snow.md")
        self.assertEqual((site / "content/posts/first-snow.md").read_text(),
                         '---\ntitle: "First snow"\ndate: 2024-03-06T08:30:00+09:00\n'
                         'draft: true\n---\n\n')

    def test_the_machines_zone_plays_no_part(self):
        site = self.folder()
        self.assertIn("2024-03-05T23:30:00+00:00", (site / self.new(site, "a")).read_text())

    def test_the_title_comes_from_the_name(self):
        site = self.folder({"site.yaml": "languages: {fr: {}}\n"})
        for name, expected in {
                "élan_vital.fr.md": '"Élan vital"', "node.js": '"Node.js"', "trip/": '"Trip"',
                "A well-known tale": '"A well-known tale"', "index.md": '"Home"',
                "2020-01-02-old-news.markdown": '"Old news"\ndate: 2020-01-02\n',
                "2020-01-03": '"2020-01-03"\ndate: 2020-01-03\n'}.items():
            self.assertIn(f"title: {expected}", (site / self.new(site, name)).read_text())

    def test_any_title_reaches_the_page_as_typed(self):
        site = self.folder({"site.yaml": "theme: none\n",
                            "templates/page.html": "{{ page.title|safe }}"})
        titles = ['Say "no": #1', "C:\\new\\", "a\n---\nb", "true", "x\x7f\x85\u2028\uffff😀y"]
        for number, title in enumerate(titles):
            self.new(site, f"p{number}", "--title", title)
        self.build(site, "--drafts", env=CLOCK)
        self.assertEqual([(site / f"public/p{number}/index.html").read_text()
                          for number in range(len(titles))], titles)

    def test_the_page_lands_in_the_content_from_anywhere_in_the_site(self):
        site = self.folder({"site.yaml": "", "content/posts/x.md": "", "static/x": ""})
        self.assertEqual(self.new(site, "content/a"), "content/a.md")
        self.assertEqual(self.new(site / "content/posts", "b"), "b.md")
        self.assertEqual(self.new(site / "content/posts", "../c"), "../../content/c.md")
        self.assertEqual(self.new(site / "static", "d"), "../content/d.md")
        self.assertEqual(self.new(site, site / "content/e"), "content/e.md")
        self.assertEqual(sorted(tree(site / "content")),
                         ["a.md", "c.md", "d.md", "e.md", "posts/b.md", "posts/x.md"])

    def test_the_content_may_be_elsewhere(self):
        self.assertEqual(self.new(self.folder({"a.md": ""}), "b"), "b.md")
        site = self.folder({"site.yaml": "content: pages\n"})
        self.assertEqual(self.new(site, "b"), "pages/b.md")

    def test_nothing_is_written_over_outside_or_where_no_build_looks(self):
        outer = self.folder({"site/content/a.md": "Mine"})
        for name, reason in (("a", "already exists"), ("../b", "outside"), (outer / "b", "outside"),
                             (".drafts/b", "no pages from"), (os.fsdecode(b"\xff"), "UTF-8")):
            done = quoin("new", name, cwd=outer / "site")
            self.assertEqual((done.returncode, done.stdout), (1, ""))
            self.assertIn(reason, done.stderr)
        self.assertEqual(tree(outer), {"site/content/a.md": b"Mine"})

    def test_broken_settings_are_reported(self):
        site = self.folder({"site.yaml": "title: x\ntimezone: Mars/Olympus\n"})
        done = quoin("new", "a", cwd=site)
        self.assertEqual((done.returncode, list(tree(site))), (1, ["site.yaml"]))
        self.assertRegex(done.stderr, "^site.yaml:2:")


class Themes(Case):
    def setUp(self):
        self.site = self.folder()
        quoin("init", self.site)

    def theme(self, *words, status=0):
        done = quoin("theme", *words, cwd=self.site)
        self.assertEqual(done.returncode, status, done.stderr)
        return done.stdout + done.stderr

    def repository(self, files):
        if not shutil.which("git"):
            self.skipTest("needs git")
        folder = self.folder() / "paper.git"
        write(folder, files)
        for words in (["init"], ["add", "."], ["commit", "-m", "Start"]):
            subprocess.run(["git", "-c", "user.name=A", "-c", "user.email=a@example.org", *words],
                           cwd=folder, check=True, capture_output=True,
                           env={"PATH": os.environ["PATH"], "HOME": folder})
        return folder

    def test_the_list_marks_the_theme_in_use(self):
        self.assertRegex(self.theme("list"), r"^  base +built-in +\w.*\n\* blog .*\n  docs .*\n$")
        write(self.site, {"themes/blog/theme.yaml": "description: Mine\n", "themes/notes.txt": "",
                          "themes/bad/theme.yaml": "a: [", "themes/.git/x": ""})
        self.assertRegex(self.theme("list"), r"^  bad +themes/\n\* blog +themes/ +Mine\n[^*]+$")

    def test_an_ejected_theme_gives_the_same_site_until_it_is_edited(self):
        self.build(self.site, env=CLOCK)
        before = tree(self.site / "public")
        for name in ("blog", "base"):
            self.theme("eject", name)
            self.build(self.site, env=CLOCK)
            self.assertEqual(tree(self.site / "public"), before)
        self.assertFalse((self.site / "themes/blog/starter").exists())
        write(self.site, {"themes/blog/templates/page.html": "Edited"})
        self.build(self.site)
        self.assertEqual((self.site / "public/about/index.html").read_text(), "Edited")

    def test_ejecting_twice_keeps_the_edits(self):
        write(self.site, {"themes/blog/theme.yaml": "# Mine\n"})
        self.assertIn("already exists", self.theme("eject", "blog", status=1))
        self.assertEqual(tree(self.site / "themes"), {"blog/theme.yaml": b"# Mine\n"})
        self.assertIn("`theme: copy`", self.theme("eject", "blog", "--name", "copy"))
        self.build(self.site, "--theme", "copy", "--strict")

    def test_only_built_in_themes_can_be_ejected(self):
        self.assertIn("did you mean `docs`?", self.theme("eject", "doc", status=1))
        self.theme("eject", "core", status=1)
        self.theme("eject", "blog", "--name", "../out", status=2)
        self.assertFalse((self.site / "themes").exists())

    def test_a_cloned_theme_can_extend_a_built_in_one(self):
        source = self.repository({
            "theme.yaml": "extends: blog\n",
            "templates/page.html": '<!-- Paper -->{% include "!page.html" %}'})
        self.assertIn("`theme: paper`", self.theme("add", source.as_uri() + "/"))
        self.build(self.site, "--theme", "paper", "--strict")
        self.assertRegex((self.site / "public/about/index.html").read_text(),
                         r"(?i)^<!-- Paper -->\s*<!doctype")
        self.assertIn("already exists", self.theme("add", source, status=1))
        self.theme("add", source, "--name", "other")
        self.assertTrue((self.site / "themes/other/theme.yaml").exists())

    def test_a_failed_clone_leaves_nothing(self):
        self.assertIn("cannot clone", self.theme("add", self.folder() / "absent", status=1))
        self.assertIn("not a theme", self.theme("add", self.repository({"a.txt": ""}), status=1))
        self.assertFalse((self.site / "themes").exists())


if __name__ == "__main__":
    unittest.main()
