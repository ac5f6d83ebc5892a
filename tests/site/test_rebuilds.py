"""A rebuild does no more than it must, and notices every kind of input."""
import os
import re
import shutil
import subprocess
import time
import unittest

from harness import QUOIN, ROOT, quoin, write
from sites import AT_A_SUB_PATH, SETTINGS, SiteCase, commit, git, page

BLOG = {
    **{f"content/p/{n}.md": page("First.\n\nSecond.", title=f"T{n}", weight=n) for n in range(5)},
    "templates/base.html": "{% include 'extra.html' ignore missing %}{% block b %}{% endblock %}",
    "templates/page.html": "{% extends 'base.html' %}{% block b %}{{ page.title }}"
    "{{ page.content }}{{ page.next.title if page.next }}{% endblock %}",
    "templates/section.html": "{% for p in page.pages %}{{ p.title }}{{ p.summary }}{% endfor %}"
    "{{ data.d.shown if data.d }}",
    "templates/index.html": "{{ site.params.motto }}",
}


class Rebuilding(SiteCase):
    def rendered(self, site, files, *flags, env=None):
        """Writes the files, and gives the folder of each output that is then rendered."""
        write(site, files)
        self.report = self.build(site, "--explain", *flags, env=env)
        names = re.findall(r"^(?:(\S*)/)?index.html: ", self.report["said"], re.M)
        self.assertEqual(self.assert_is_clean(site, *flags, env=env)["rendered"], 0)
        return sorted(names)

    def built(self, files=BLOG, **options):
        site = self.site(files)
        self.build(site, **options)
        return site


class LittleWork(Rebuilding):
    def test_no_change_parses_renders_and_writes_nothing(self):
        site = self.built()
        os.utime(site / "content/p/1.md")
        for _ in range(2):
            report = self.build(site)
            self.assertEqual([report[key] for key in ("parsed", "rendered", "written")], [0, 0, 0])

    def test_a_body_edit_renders_its_page_and_the_lists_that_show_the_edit(self):
        site = self.built()
        for text, wanted in (("First.\n\nOther.", ["p/2"]), ("New.\n\nOther.", ["p", "p/2"])):
            self.assertEqual(
                self.rendered(site, {"content/p/2.md": page(text, title="T2", weight=2)}), wanted
            )
            self.assertEqual(self.report["parsed"], 1)

    def test_a_title_edit_adds_those_that_show_it_and_says_why(self):
        edit = {"content/p/2.md": page("First.\n\nSecond.", title="New", weight=2)}
        self.assertEqual(self.rendered(self.built(), edit), ["p", "p/1", "p/2"])
        self.assertIn("p/1/index.html: the title of p/2.md changed\n", self.report["said"])

    def test_a_template_edit_renders_its_users(self):
        self.assertEqual(self.rendered(self.built(), {"templates/index.html": "New"}), [""])

    def test_rebuild_notices_a_template_that_now_exists(self):
        self.assertEqual(
            self.rendered(self.built(), {"templates/extra.html": "X"}), [f"p/{n}" for n in range(5)]
        )

    def test_data_and_settings_count_key_by_key(self):
        site = self.built({**BLOG, "data/d.yaml": "shown: 1"})
        self.assertEqual(self.rendered(site, {"data/d.yaml": "shown: 2"}), ["p"])
        self.assertEqual(self.rendered(site, {"site.yaml": SETTINGS + "params: {other: 1}"}), [])
        self.assertEqual(self.rendered(site, {"site.yaml": SETTINGS + "params: {motto: 1}"}), [""])

    def test_with_search_on_an_edit_parses_one_page(self):
        site = self.folder({f"content/{n}.md": f"Word{n}" for n in range(30)})
        self.build(site)
        self.assertEqual(self.rendered(site, {"content/7.md": "Zebra"}), ["7"])
        self.assertEqual(self.report["parsed"], 1)

    def test_a_copy_of_the_site_with_its_state_renders_nothing(self):
        copy = self.folder() / "copy"
        shutil.copytree(self.built(), copy, copy_function=shutil.copy)
        self.assertEqual(self.rendered(copy, {}), [])

    def test_the_state_grows_with_the_site_though_every_page_lists_all(self):
        template = (
            '{% for p in site.pages %}<a href="{{ p.url }}">{{ p.title }}'
            "{{ p.date if p == page }}</a>{% endfor %}"
        )
        sizes = []
        for count in (100, 1000):
            site = self.built(
                {"templates/page.html": template, **{f"content/{n}.md": "" for n in range(count)}}
            )
            sizes.append((site / ".quoin/public.state").stat().st_size)
        self.assertLess(sizes[1] / sizes[0], 16)


class EveryInput(Rebuilding):
    def test_an_edit_that_keeps_the_size_and_the_time(self):
        site = self.site(
            {"content/a.md": "one", "static/s": "one", "data/d.yaml": "one"},
            template="one{{ page.content }}{{ data.d }}{{ asset('s') }}",
        )
        for name in (
            "content/a.md",
            "static/s",
            "data/d.yaml",
            "templates/page.html",
            "public/a/index.html",
        ):
            time.sleep(0.05)
            self.build(site)
            before = (site / name).stat()
            text = (site / name).read_text()
            (site / name).write_text(text[0].swapcase() + text[1:])
            os.utime(site / name, ns=(before.st_atime_ns, before.st_mtime_ns))
            self.assertGreater(self.assert_is_clean(site)["written"], 0, name)

    def test_edits_made_during_builds(self):
        site = self.built({**BLOG, **{f"content/q/{n}.md": "Text" for n in range(200)}})
        for turn in range(8):
            write(site, {"templates/extra.html": str(turn)})
            with subprocess.Popen([QUOIN, "build", "-q"], cwd=site) as process:
                count = 0
                while process.poll() is None:
                    count += 1
                    write(site, {f"content/q/{count * 37 % 200}.md": f"Text {count % 3}"})
            self.assert_is_clean(site)

    def test_the_clock(self):
        site = self.built(
            {
                "content/a.md": page("{{ now() }}", jinja="yes"),
                "content/b.md": page("{{ site.today }}", jinja="yes"),
                "content/due.md": page(date="1970-01-02"),
            },
            env={"SOURCE_DATE_EPOCH": "0"},
        )
        self.assertEqual(self.rendered(site, {}, env={"SOURCE_DATE_EPOCH": "9"}), ["a"])
        self.assertEqual(
            self.rendered(site, {}, env={"SOURCE_DATE_EPOCH": "86400"}), ["a", "b", "due"]
        )

    def test_flags(self):
        site = self.built({**BLOG, "content/p/d.md": page(draft="yes")})
        for flags in (
            ["--drafts"],
            ["--base-url", "https://example.org/x/"],
            ["--theme", "docs"],
            [],
        ):
            report = self.assert_is_clean(site, *flags)
            self.assertGreater(report["written"] + report["removed"], 0)

    def test_a_file_that_a_template_read(self):
        site = self.built(
            {"content/a.md": "", "x/y": "1", "templates/page.html": "{{ read_file('x/y') }}"}
        )
        self.assertEqual(self.rendered(site, {"x/y": "2"}), ["a"])

    def test_a_links_target_coming_moving_and_going(self):
        site = self.built({"content/a.md": "[](b.md)"})
        for target in ("", page(slug="c"), None):
            self.assertIn("a", self.rendered(site, {"content/b.md": target}))

    def test_gits_head(self):
        site = self.built(
            {"content/a.md": "", "content/b.md": "", "templates/page.html": "{{ page.updated }}"}
        )
        git(site, "init")
        commit(site)
        self.assertEqual(self.rendered(site, {}), ["a", "b"])
        self.rendered(site, {"content/b.md": "New"})
        commit(site, "2024-06-01T00:00:00Z")
        self.assertEqual(self.rendered(site, {}), ["b"])
        git(site, "reset", "HEAD~")
        self.assertEqual(self.rendered(site, {}), ["b"])

    def test_a_site_that_never_reads_git_does_not_open_it(self):
        site = self.site({"content/a.md": "", ".git/HEAD": "damaged"})
        self.assertEqual(self.build(site)["warnings"], 0)
        self.assertFalse((site / ".quoin/git").exists())

    def test_another_binary_and_clean_render_everything_and_write_nothing(self):
        site = self.built()
        other = self.folder() / "quoin"
        shutil.copy(QUOIN, other)
        with other.open("ab") as program:
            program.write(b"newer")
        for report in (self.build(site, "--clean"), self.build(site, executable=other)):
            self.assertEqual((report["rendered"], report["written"]), (report["outputs"], 0))

    def test_outputs_that_were_changed_or_removed(self):
        site = self.built()
        self.assertEqual(
            self.rendered(site, {"public/p/1/index.html": "junk", "public/index.html": None}),
            ["", "p/1"],
        )
        shutil.rmtree(site / "public")
        self.assertEqual(len(self.rendered(site, {})), 7)

    def test_warnings_outlive_the_build_that_found_them(self):
        site = self.site(
            {
                "content/a.md": page("[](no.md) [](b.md#x)", title="No #1", weight="x"),
                "content/b.md": "# x",
            },
            AT_A_SUB_PATH,
        )
        self.assertEqual(self.build(site)["warnings"], 3)
        self.assertEqual((self.rendered(site, {}), self.report["warnings"]), ([], 3))
        self.assertEqual(
            (self.rendered(site, {"content/b.md": "# y"}), self.report["warnings"]), (["b"], 4)
        )

    def test_an_error_is_reported_until_it_is_mended(self):
        site = self.built()
        write(site, {"templates/extra.html": "{{ 1 / 0 }}"})
        for _ in range(2):
            self.assertEqual(quoin("build", site).returncode, 1)
        self.rendered(site, {"templates/extra.html": None})


class ByConstruction(unittest.TestCase):
    """What serves templates cannot see the site, so it can learn only what the reader records."""

    SERVES_TEMPLATES = (
        "convert filters functions host output paginator pattern shortcodes views".split()
    )
    ANSWERS_THE_READER = (
        "backlinks body digest facts field page_facts reader renderer resources "
        "site_facts templates trace"
    ).split()

    def includes(self, name):
        found = set(re.findall(r'#include "(.*)"', (ROOT / "src" / name).read_text()))
        return found.union(*map(self.includes, found))

    def test_each_file_is_on_one_side_of_the_reader(self):
        self.assertEqual(
            sorted(path.stem for path in (ROOT / "src/render").glob("*.c")),
            sorted(self.SERVES_TEMPLATES + self.ANSWERS_THE_READER),
        )

    def test_only_the_far_side_sees_the_site_or_files(self):
        hidden = {"site/site.h", "site/page.h", "site/settings.h", "base/file.h"}
        self.assertEqual(self.includes("render/reader.c") & hidden, hidden)
        for name in self.SERVES_TEMPLATES:
            self.assertEqual(self.includes(f"render/{name}.c") & hidden, set(), name)


if __name__ == "__main__":
    unittest.main()
