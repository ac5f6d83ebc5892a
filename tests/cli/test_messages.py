"""`quoin messages`."""
import shutil
import subprocess
import unittest

from harness import Case, quoin, write

SITE = {"site.yaml": "title: Mine\ntheme: none\n", "content/a.md": ""}


class Messages(Case):
    def entries(self, files):
        done = quoin("messages", self.folder(SITE | files), "-o", "-")
        self.assertEqual(done.returncode, 0, done.stderr)
        return done.stdout.rstrip("\n").split("\n\n")[1:]

    def test_each_text_has_one_entry_with_all_its_places(self):
        self.assertEqual(self.entries({
            "templates/a.html": '{{ _("Hello") }}{{ _("Hello") }}\n{{ pgettext("verb", "Hello") }}',
            "templates/b/c.html": "\n\n{% trans %}Hello{% endtrans %}{{ _('') }}{{ _(name) }}",
        }), ['#: templates/a.html:1\n#: templates/b/c.html:3\nmsgid "Hello"\nmsgstr ""',
             '#: templates/a.html:2\nmsgctxt "verb"\nmsgid "Hello"\nmsgstr ""'])

    def test_plurals_and_placeholders_are_marked(self):
        self.assertEqual(self.entries({
            "templates/a.html": "{% trans n=1 %}A cat{% pluralize %}{{ n }} cats{% endtrans %}",
        }), ['#: templates/a.html:1\n#, python-format\nmsgid "A cat"\nmsgid_plural "%(n)s cats"\n'
             'msgstr[0] ""\nmsgstr[1] ""'])

    def test_the_sites_delimiters_are_heeded(self):
        self.assertIn('msgid "Hi"', self.entries({
            "site.yaml": "theme: none\ntemplates: {variable_start_string: '[[', "
                         "variable_end_string: ']]'}\n",
            "templates/a.html": "[[ _('Hi') ]] {{ _('No') }}"})[-1])

    def test_a_filled_in_file_translates_the_site(self):
        site = self.folder(SITE | {
            "site.yaml": "theme: none\nlanguage: fr\n",
            "templates/page.html": '{% trans %}Say "a\\b"\n\ttwice{% endtrans %}'})
        self.assertIn("i18n/messages.pot", quoin("messages", cwd=site).stderr)
        blank = (site / "i18n/messages.pot").read_text()
        write(site, {"i18n/fr.po": blank.removesuffix('""\n') + '"Deux fois"\n'})
        self.build(site, "--strict")
        self.assertEqual((site / "public/a/index.html").read_text(), "Deux fois")

    @unittest.skipUnless(shutil.which("msgfmt"), "needs gettext")
    def test_gettext_accepts_the_texts_of_the_themes(self):
        for theme in ("blog", "docs"):
            site = self.folder(SITE | {"site.yaml": f"title: A \"b\"\ntheme: {theme}\n",
                                       "templates/my page.html": '{{ _("a\\n\\"b\\r\\x01") }}'})
            quoin("messages", site)
            done = subprocess.run(["msgfmt", "--check", "--statistics", "-o", site / "out.mo",
                                   site / "i18n/messages.pot"], capture_output=True, text=True,
                                  env={"PATH": "/usr/bin:/bin", "LC_ALL": "C"})
            self.assertEqual(done.returncode, 0, done.stderr)
            self.assertRegex(done.stderr, r"\d\d untranslated messages")

    def test_after_an_error_the_old_file_stays(self):
        site = self.folder(SITE | {"templates/a.html": "{% if %}", "templates/b.html": "\n{{",
                                   "i18n/messages.pot": "Old"})
        done = quoin("messages", cwd=site)
        self.assertEqual((done.returncode, (site / "i18n/messages.pot").read_text()), (1, "Old"))
        self.assertRegex(done.stderr, r"(?s)^templates/a.html:1:.*\ntemplates/b.html:2:")


if __name__ == "__main__":
    unittest.main()
