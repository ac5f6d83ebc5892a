"""Changes reach the preview however they are made, with inotify and with --poll."""
import datetime
import os
import pathlib
import shutil
import signal
import subprocess
import time
import unittest

from harness import write
from preview import SITE, PreviewCase, until


def git(site, *arguments):
    subprocess.run(["git", "-c", "user.name=Ada", "-c", "user.email=ada@example.org", *arguments],
                   cwd=site, check=True, capture_output=True)


def commit_all(site, *first):
    for arguments in (first, ("add", "."), ("commit", "-m", "All")):
        git(site, *arguments)


class Watching(PreviewCase):
    def change(self, preview, files, path, text):
        write(preview.site, files)
        return preview.await_text(path, text)

    def test_every_kind_of_source(self):
        preview = self.preview({
            "site.yaml": "title: One\ntheme: mine\nlanguage: fr\n",
            "themes/mine/theme.yaml": "params: {colour: red}",
            "themes/mine/templates/part.html": "",
            "templates/page.html": "{{ site.title }} {{ site.params.colour }} {{ data.x }} "
                                   "{{ _('Hi') }} {% include 'part.html' %}"})
        for files, text in (
                ({"data/x.yaml": "Datum"}, "Datum"),
                ({"i18n/fr.po": 'msgid "Hi"\nmsgstr "Salut"\n'}, "Salut"),
                ({"themes/mine/theme.yaml": "params: {colour: blue}"}, "blue"),
                ({"themes/mine/templates/part.html": "Themed"}, "Themed"),
                ({"templates/part.html": "Overridden"}, "Overridden"),
                ({"site.yaml": "title: Two\ntheme: mine\n"}, "Two")):
            self.change(preview, files, "/a/", text)
        self.change(preview, {"static/css/x.css": "a{}"}, "/css/x.css", "a{}")

    def test_saves_as_editors_make_them(self):
        preview = self.preview()
        page = preview.site / "content/a.md"
        page.rename(page.with_name("a.md~"))
        self.change(preview, {"content/a.md": "Vim", "content/a.md~": None}, "/sub/a/", "Vim")

        page.with_name("a.md___jb_tmp___").write_text("JetBrains")
        page.rename(page.with_name("a.md___jb_old___"))
        page.with_name("a.md___jb_tmp___").rename(page)
        self.change(preview, {"content/a.md___jb_old___": None}, "/sub/a/", "JetBrains")

        with page.open("a") as still_open:
            print(" goes on", file=still_open, flush=True)
            preview.await_text("/sub/a/", "goes on")

    def test_scratch_files_cause_nothing(self):
        preview = self.preview()
        names = [".a.md.swp", "a.md~", "#a.md#", ".#a.md", "a.md___jb_tmp___"]
        write(preview.site, {f"{folder}/{name}": "x" for name in names
                             for folder in ("content", "templates")})
        time.sleep(0.5)
        self.assertEqual(preview.said().count("Built"), 1, preview.said())

    def test_a_folder_with_the_name_of_vims_probe_is_content(self):
        self.change(self.preview(), {"content/4913/index.md": "Ticket"}, "/sub/4913/", "Ticket")

    def test_folders_that_come_move_and_go(self):
        preview = self.preview()
        content = preview.site / "content"
        self.change(preview, {"content/x/y/z.md": "New"}, "/sub/x/y/z/", "New")
        (content / "x").rename(content / "w")
        preview.await_text("/sub/x/y/z/", "Lost")
        self.change(preview, {"content/w/y/z.md": "Moved"}, "/sub/w/y/z/", "Moved")
        self.change(preview, {"content/x/y/z.md": "Again"}, "/sub/x/y/z/", "Again")
        shutil.rmtree(content)
        preview.await_text("/sub/w/y/z/", "Lost")
        self.change(preview, {"content/w/y/z.md": "Back"}, "/sub/w/y/z/", "Back")
        self.change(preview, {"content/w/y/z.md": "Watched"}, "/sub/w/y/z/", "Watched")

    def test_a_folder_that_is_swapped_for_another(self):
        preview = self.preview({"content/x/y/z.md": "Old"})
        other = self.folder({"new/y/z.md": "New"})
        (preview.site / "content/x").rename(other / "old")
        (other / "new").rename(preview.site / "content/x")
        preview.await_text("/sub/x/y/z/", "New")
        self.change(preview, {"content/x/y/z.md": "Edited"}, "/sub/x/y/z/", "Edited")

    def test_a_folder_that_is_empty_at_first(self):
        preview = self.preview()
        (preview.site / "content/x/y").mkdir(parents=True)
        self.change(preview, {"content/a.md": "Seen"}, "/sub/a/", "Seen")
        time.sleep(0.3)
        self.change(preview, {"content/x/y/z.md": "Late"}, "/sub/x/y/z/", "Late")

    def test_files_written_while_their_folders_are_being_discovered(self):
        preview = self.preview()
        paths = ["d/" * depth + f"p{i}" for depth in range(1, 9) for i in range(8)]
        for path in paths:
            write(preview.site, {f"content/{path}.md": "Here"})
            time.sleep(0.006)
        for path in paths:
            preview.await_text(f"/sub/{path}/", "Here")

    def test_the_targets_of_links(self):
        root = self.folder({**{f"site/{name}": text for name, text in SITE.items()},
                            "site/README.md": "Old", "site/notes/n.md": "Old"})
        (root / "site/content/readme-too.md").symlink_to("../README.md")
        (root / "site/content/notes").symlink_to("../notes")
        preview = self.start(root / "site", "--port", 0)
        time.sleep(0.3)
        self.change(preview, {"README.md": "New"}, "/sub/readme-too/", "New")
        self.change(preview, {"notes/n.md": "New"}, "/sub/notes/n/", "New")

    def test_a_commit_shows(self):
        preview = self.preview({
            "site.yaml": "theme: none\n",
            "templates/page.html": "By {{ page.git.authors|join if page.git else 'nobody' }}"})
        preview.await_text("/a/", "By nobody")
        commit_all(preview.site, "init")
        preview.await_text("/a/", "By Ada")

    def test_a_checkout_of_thousands_of_files(self):
        site = self.folder(SITE)
        commit_all(site, "init", "-b", "few")
        write(site, {f"content/{i % 50}/{i}.md": "Page" for i in range(2000)})
        write(site, {"templates/index.html": "[{{ site.pages|length }}]"})
        commit_all(site, "checkout", "-b", "many")
        preview = self.start(site, "--port", 0)
        git(site, "checkout", "few")
        preview.await_text("/sub/", "Home.")
        preview.await_text("/sub/49/1999/", "Lost")
        git(site, "checkout", "many")
        preview.await_text("/sub/", "[2001]")

    def test_an_error_shows_over_the_last_good_page_until_mended(self):
        preview = self.preview()
        broken = {"templates/page.html": "\n<script>{{ x|nope }}</script>"}
        page = self.change(preview, broken, "/sub/a/", "quoin-errors")
        self.assertEqual(page.status, 200)
        for text in ("First.", "templates/page.html:2:", "&lt;script&gt;{{ x|nope }}&lt;/script"):
            self.assertIn(text, page.text)
        mended = self.change(preview, {"templates/page.html": "Mended"}, "/sub/a/", "Mended")
        self.assertNotIn("quoin-errors", mended.text)
        self.assertEqual(preview.said().count("page.html:2:"), 1)

    def test_errors_at_the_start_do_not_stop_it(self):
        for name, text in (("site.yaml", "title: [\n"), ("content/a.md", "---\ntitle: [\n---\n"),
                           ("templates/page.html", "{% if %}")):
            preview = self.preview({name: text})
            self.assertIn(name, preview.get("/sub/a/").text)
            write(preview.site, {name: SITE[name]})
            self.assertNotIn("quoin-errors", preview.await_text("/sub/a/", "First.").text)


class Polling(Watching):
    flags = ("--poll",)

    def test_inotify_is_not_used(self):
        folder = pathlib.Path(f"/proc/{self.preview().process.pid}/fd")
        self.assertNotIn("anon_inode:inotify", map(os.readlink, folder.iterdir()))


class Strain(PreviewCase):
    def test_an_overflowing_queue_loses_nothing(self):
        preview = self.preview({"content/x/y.md": "Old"})
        write(preview.site, {"content/a.md": "Watching"})
        preview.await_text("/sub/a/", "Watching")
        room = int(pathlib.Path("/proc/sys/fs/inotify/max_queued_events").read_text())
        preview.process.send_signal(signal.SIGSTOP)
        try:
            for i in range(room + 10):
                (preview.site / f"content/.scratch{i % 2}").touch()
            (preview.site / "content/x").rename(preview.site / "content/z")
        finally:
            preview.process.send_signal(signal.SIGCONT)
        preview.await_text("/sub/z/y/", "Old")
        write(preview.site, {"content/z/y.md": "New"})
        preview.await_text("/sub/z/y/", "New")

    def test_it_polls_when_watches_run_out(self):
        preview = self.preview({"content/x/y/z.md": "Old"}, env={
            "LD_PRELOAD": os.environ["SCARCE_WATCHES"],
            "ASAN_OPTIONS": os.environ.get("ASAN_OPTIONS", "") + ":verify_asan_link_order=0"})
        self.assertIn("polling for them instead: the system has no watches left", preview.said())
        for text in ("New", "Newer"):
            write(preview.site, {"content/x/y/z.md": text})
            preview.await_text("/sub/x/y/z/", text)

    def test_a_long_build_blocks_neither_requests_nor_exit(self):
        preview = self.preview({f"content/{i}.md": "" for i in range(2000)}, "-j", 1)
        write(preview.site, {"templates/page.html": "{% for i in range(3000) %}"
                             "{% for j in range(3000) %}{% endfor %}{% endfor %}Slow"})
        time.sleep(0.3)
        self.assertIn("First.", preview.get("/sub/a/").text)
        preview.process.send_signal(signal.SIGINT)
        self.assertEqual(preview.process.wait(30), 0)

    def test_on_a_large_site_the_edited_page_is_served_before_the_rest(self):
        slow_after_the_edit = (
            "{{ page.content }}{% if page.title != 'a' and 'Second' in get_page('a.md').content %}"
            "{% for i in range(3000) %}{% for j in range(3000) %}{% endfor %}{% endfor %}"
            "Slow{% endif %}")
        preview = self.preview({"templates/page.html": slow_after_the_edit,
                                **{f"content/{i}.md": "" for i in range(2000)}}, "-j", 1)
        write(preview.site, {"content/a.md": "Second."})
        preview.await_text("/sub/a/", "Second.")
        self.assertNotIn("Slow", preview.get("/sub/1/").text)

    def test_a_future_page_appears_when_it_comes_due(self):
        preview = self.preview()
        due = datetime.datetime.now(datetime.timezone.utc) + datetime.timedelta(seconds=2)
        write(preview.site, {"content/soon.md": f"---\ndate: {due:%Y-%m-%dT%H:%M:%SZ}\n---\nDue"})
        preview.await_text("/sub/soon/", "Due")
        self.assertGreaterEqual(time.time(), int(due.timestamp()))

    def test_strict_warnings_show_and_are_said_once(self):
        preview = self.preview({"content/b.md": "[x](gone.md)"}, "--strict")
        self.assertIn("The build failed with 1 warning", preview.get("/sub/a/").text)
        write(preview.site, {"content/a.md": "Second."})
        until(lambda: preview.said().count("failed") == 2, preview.said)
        self.assertEqual(preview.said().count("warning:"), 1, preview.said())


if __name__ == "__main__":
    unittest.main()
