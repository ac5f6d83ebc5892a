"""What a build says when something is wrong."""
import unittest

from harness import quoin
from sites import SiteCase, page


class Errors(SiteCase):
    def test_a_message_has_the_place_the_line_the_chain_and_a_hint(self):
        said = self.refusal(
            {"content/a.md": "", "templates/part.html": "\n {{ page.titel }}"},
            "templates: {undefined: strict}",
            "{% include 'part.html' %}",
        )
        self.assertRegex(
            said,
            r"^templates/part.html:2:\d+: error: .*titel.*\n"
            r".* \{\{ page.titel \}\}\n.*\^.*\n"
            r".*templates/page.html:1.*\n.*content/a.md\n.*did you mean `title`",
        )

    def test_one_run_reports_every_error_and_a_templates_only_once(self):
        files = {f"content/{n}.md": "" for n in range(30)}
        report = self.build(
            self.site(
                {
                    **files,
                    "content/date.md": page(date="2024-02-30"),
                    "content/yaml.md": page(title="a: b"),
                    "content/t.md": page(template="nope.html"),
                    "data/d.json": "{",
                    "i18n/en.po": "msgid",
                },
                template="{{ page.title + 1 }}",
            ),
            status=1,
        )
        self.assertEqual(
            [message["path"] for message in report["messages"] if "path" in message],
            [
                "content/date.md",
                "content/t.md",
                "content/yaml.md",
                "data/d.json",
                "i18n/en.po",
                "templates/page.html",
            ],
        )

    def test_the_messages_do_not_depend_on_the_threads(self):
        site = self.site(
            {f"content/{n}.md": f"[](no{n}.md)" for n in range(60)},
            template="{{ page.content }}{{ 1 / (page.title|int % 7) }}",
        )
        self.assertEqual(*[self.build(site, "-j", jobs, status=1)["messages"] for jobs in "18"])

    def test_two_sources_with_one_url_are_both_named(self):
        for other, text in [
            ("content/a/index.md", ""),
            ("content/b.md", page(url="/a/")),
            ("content/b.md", page(aliases="[a]")),
            ("static/a/index.html", ""),
            ("content/a.markdown", ""),
        ]:
            error = self.refusal({"content/a.md": "", other: text}).split("error:")[1]
            for name in ("content/a.md", other, "`/a/`"):
                self.assertIn(name, error)

    def test_a_file_where_a_folder_must_be_is_an_error(self):
        self.assertIn("both a file", self.refusal({"content/a.md": "", "static/a": ""}))

    def test_warnings_of_one_kind_are_capped_and_counted(self):
        report = self.build(
            self.site({f"content/{n}.md": "[](no.md)" for n in range(25)}, "titel: a")
        )
        self.assertEqual((report["warnings"], report["said"].count("warning:")), (26, 11))
        self.assertIn("and 15 more", report["said"])

    def test_paths_can_be_opened_from_where_quoin_ran(self):
        site = self.site({"content/a.md": page(date="never")})
        self.assertIn(
            f"{site.name}/content/a.md:2:", quoin("build", site.name, cwd=site.parent).stderr
        )

    def test_check_finds_errors_in_unused_templates(self):
        site = self.site({"content/a.md": "", "templates/unused.html": "{% if %}"})
        self.build(site)
        done = quoin("check", cwd=site)
        self.assertEqual((done.returncode, done.stdout), (1, ""))
        self.assertIn("templates/unused.html:1:", done.stderr)

    def test_a_missing_site_or_page_template_is_named(self):
        self.assertIn(
            "cannot open the site `nowhere`", quoin("build", "nowhere", cwd=self.folder()).stderr
        )
        site = self.folder({"site.yaml": "theme: none", "content/a.md": "", "content/b.md": ""})
        self.assertEqual(self.build(site, status=1)["said"].count("no template `page.html`"), 1)


if __name__ == "__main__":
    unittest.main()
