"""What is written into the output folder, and what is taken out."""
import unittest

from harness import quoin, tree, write
from sites import SiteCase, page


class OutputFolder(SiteCase):
    def test_old_outputs_go_with_their_empty_folders_and_others_files_stay(self):
        site = self.site({"content/x/y/a.md": "", "content/b.md": "", "static/s/t": ""})
        self.build(site)
        write(
            site,
            {
                "public/b/mine": "",
                "public/.git/HEAD": "",
                "content/x/y/a.md": None,
                "content/b.md": None,
                "static/s/t": None,
            },
        )
        (site / "public/empty").mkdir()
        self.assertEqual(self.build(site)["removed"], 3)
        self.assertEqual(
            sorted(str(path.relative_to(site / "public")) for path in site.glob("public/**/*")),
            [".git", ".git/HEAD", "b", "b/mine", "empty", "robots.txt"],
        )

    def test_a_file_put_where_an_output_once_was_stays(self):
        site = self.site({"static/s": ""})
        self.build(site)
        write(site, {"static/s": None})
        self.build(site)
        write(site, {"public/s": "mine"})
        self.build(site)
        self.assertEqual((site / "public/s").read_text(), "mine")

    def test_identical_files_keep_their_times_and_others_are_replaced_whole(self):
        site = self.site({"content/a.md": "A", "content/b.md": "B", "static/s": "S"})
        self.build(site)
        before = {name: (site / "public" / name).stat() for name in ("a/index.html", "s")}
        with (site / "public/b/index.html").open() as reader:
            write(site, {"content/b.md": "New"})
            self.assertEqual(self.build(site, "--clean")["written"], 1)
            self.assertEqual(reader.read(), "<p>B</p>\n")
        for name, status in before.items():
            self.assertEqual((site / "public" / name).stat().st_mtime_ns, status.st_mtime_ns)

    def test_a_file_may_become_a_folder_and_back(self):
        site = self.site({"static/a": ""})
        self.build(site)
        for edit in (
            {"static/a": None, "content/a/b.md": ""},
            {"content/a/b.md": None, "static/a": ""},
        ):
            write(site, edit)
            self.assert_is_clean(site)

    def test_a_failed_build_removes_nothing(self):
        for fault in ({"content/c.md": page(date="never")}, {"templates/page.html": "{{ 1 / 0 }}"}):
            site = self.site({"content/a.md": "", "content/b.md": ""})
            self.build(site)
            before = tree(site / "public")
            write(site, {"content/a.md": None, **fault})
            self.build(site, status=1)
            self.assertEqual(tree(site / "public"), before)

    def test_each_output_folder_has_its_own_list(self):
        site, elsewhere = self.site({"content/a.md": ""}), self.folder()
        for output in ("public", elsewhere):
            self.build(site, "-o", output)
        write(site, {"content/a.md": None})
        for output in ("public", elsewhere):
            self.assertEqual(self.build(site, "-o", output)["removed"], 1)

    def test_an_output_that_is_holds_or_lies_in_the_sources_is_refused(self):
        site = self.site({"content/a.md": "A"})
        (site / "link").symlink_to("content")
        before = tree(site)
        for output in (
            ".",
            "..",
            "/",
            "content",
            "content/out",
            "static",
            "link",
            "link/out",
            "templates",
            "no/../content",
            ".quoin",
            ".git",
        ):
            done = quoin("build", "-o", output, cwd=site)
            self.assertEqual(done.returncode, 1, output)
            self.assertIn("overlaps the site's sources", done.stderr)
        self.assertEqual(tree(site), before)

    def test_a_bare_folder_does_not_take_its_output_for_content(self):
        site = self.folder({"a.md": "A", "b.png": ""})
        for output in ("public", "public", "out", "out"):
            self.build(site, "-o", output)
        self.assertEqual(tree(site / "out"), tree(site / "public"))


class WrittenFiles(SiteCase):
    def test_the_list_is_text_that_git_ignores(self):
        site = self.site({"static/100% é\n": ""})
        self.build(site)
        self.assertEqual(
            (site / ".quoin/public.written").read_text(),
            "quoin-written 1\n100%25 é%0A\nrobots.txt\n",
        )
        self.assertEqual((site / ".quoin/.gitignore").read_text(), "*\n")

    def test_format_1_is_read_and_doubtful_lines_are_not(self):
        site = self.site(
            {
                ".quoin/public.written": "quoin-written 1\n"
                "old/a%25.html\n../site.yaml\n/kept\nkept/\ncut",
                "public/old/a%.html": "",
                "public/kept": "",
                "public/cut": "",
            }
        )
        self.build(site)
        self.assertEqual(set(tree(site / "public")), {"kept", "cut", "robots.txt"})
        self.assertTrue((site / "site.yaml").exists())

    def test_a_later_format_stops_the_build_and_is_kept(self):
        site = self.site({".quoin/public.written": "quoin-written 2\n"})
        self.assertIn("newer Quoin", self.build(site, status=1)["said"])
        self.assertEqual((site / ".quoin/public.written").read_text(), "quoin-written 2\n")


if __name__ == "__main__":
    unittest.main()
