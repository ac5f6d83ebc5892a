"""Sites in several languages."""
import unittest

from sites import AT_A_SUB_PATH, SiteCase, page

LANGUAGES = AT_A_SUB_PATH + "title: Shed\nlanguages: {fr: {title: Cabane}, ru: {}, ar: {}}\n"
PAGES = {
    "content/p/a.md": page(title="A", date="2024-03-05", tags="t"),
    "content/p/a.fr.md": page(title="À", date="2024-03-05", tags="t"),
    "content/p/b.md": page("[](a.md)", title="B", date="2024-03-06", tags="t"),
}
RUSSIAN = """msgid ""
msgstr "Plural-Forms: nplurals=3; plural=(n%10==1 && n%100!=11 ? 0 : "
"n%10>=2 && n%10<=4 && (n%100<10 || n%100>=20) ? 1 : 2);\\n"

msgid "%(n)s cup"
msgid_plural "%(n)s cups"
msgstr[0] "%(n)s чашка"
msgstr[1] "%(n)s чашки"
msgstr[2] "%(n)s чашек"

msgctxt "month"
msgid "May"
msgstr "Май"
"""


class Languages(SiteCase):
    def test_a_translation_stands_under_its_code_and_knows_the_others(self):
        pages = self.pages(
            {**PAGES, "content/node.js.md": ""},
            LANGUAGES,
            "{{ site.title }} {{ page.language }} "
            "{{ page.translations|map(attribute='url')|join }}",
        )
        self.assertEqual(
            pages,
            {
                "p/a": "Shed en /blog/fr/p/a/",
                "fr/p/a": "Cabane fr /blog/p/a/",
                "p/b": "Shed en",
                "node.js": "Shed en",
            },
        )

    def test_lists_terms_and_feeds_go_by_language(self):
        lists = dict.fromkeys(
            [f"templates/{name}.html" for name in ("index", "section", "term")],
            "{{ paginator.pages|join }}",
        )
        outputs = self.outputs({**PAGES, **lists}, LANGUAGES)
        for name in ("", "p/", "tags/t/"):
            self.assertEqual(
                [outputs[f"{code}{name}index.html"] for code in ("", "fr/")], ["BA", "À"]
            )
        self.assertEqual(
            [outputs[f"{code}atom.xml"].count("<entry>") for code in ("", "fr/")], [2, 1]
        )
        self.assertIn(
            'hreflang="fr" href="https://example.org/blog/fr/p/a/"', outputs["sitemap.xml"]
        )

    def test_a_list_that_is_not_produced_is_nobodys_translation(self):
        lists = {"templates/taxonomy.html": "{{ page.translations|map(attribute='url')|join }}"}
        self.assertEqual(self.pages({**PAGES, **lists}, LANGUAGES)["tags"], "/blog/fr/tags/")

    def test_the_words_that_markdown_adds_are_translated_and_stay_text(self):
        files = {"content/a.md": "> [!TIP]\n> a", "i18n/fr.po": 'msgid "Tip"\nmsgstr "<Astuce>"'}
        self.assertIn("&lt;Astuce&gt;", self.shown("{{ page.content }}", files, "language: fr"))

    def test_get_page_prefers_the_translation(self):
        pages = self.pages(PAGES, LANGUAGES, "{{ get_page('p/a.md') }}{{ get_page('p/b.md') }}")
        self.assertEqual((pages["p/a"], pages["fr/p/a"]), ("AB", "ÀB"))

    def test_dates_and_direction_follow_the_page_and_not_the_machine(self):
        files = {f"content/a.{code}.md": page(date="2024-03-05") for code in ("fr", "ru", "ar")}
        pages = self.pages(
            files,
            LANGUAGES,
            "{{ site.direction }} {{ page.date|date('%-d %B') }}",
            env={"LC_ALL": "de_DE.UTF-8"},
        )
        self.assertEqual(pages, {"fr/a": "ltr 5 mars", "ru/a": "ltr 5 марта", "ar/a": "rtl 5 مارس"})

    def test_catalogues_have_plural_rules_and_contexts(self):
        template = (
            "{% for n in [1, 3, 11, 21] %}{% trans n %}{{ n }} cup{% pluralize %}{{ n }} cups"
            "{% endtrans %}, {% endfor %}{{ pgettext('month', 'May') }} {{ _('May') }}"
        )
        pages = self.pages(
            {"content/a.md": "", "content/a.ru.md": "", "i18n/ru.po": RUSSIAN}, LANGUAGES, template
        )
        self.assertEqual(
            pages,
            {
                "a": "1 cup, 3 cups, 11 cups, 21 cups, May May",
                "ru/a": "1 чашка, 3 чашки, 11 чашек, 21 чашка, Май May",
            },
        )

    def test_a_regional_code_falls_back_to_its_language(self):
        files = {
            "i18n/pt.po": 'msgid "a"\nmsgstr "pt"\nmsgid "b"\nmsgstr "pt"',
            "i18n/pt_BR.po": 'msgid "a"\nmsgstr "br"',
        }
        self.assertEqual(self.shown("{{ _('a') }} {{ _('b') }}", files, "language: pt-BR"), "br pt")


if __name__ == "__main__":
    unittest.main()
