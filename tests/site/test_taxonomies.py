"""Terms, their slugs and their pages."""
import json
import unittest

from sites import SiteCase, page

LISTS = {
    "templates/term.html": "{{ taxonomy.name }}:{{ term.name }}={{ term.pages|join(',') }}",
    "templates/taxonomy.html": "{% for t in taxonomy.terms %}{{ t.url }} {% endfor %}",
}


class Taxonomies(SiteCase):
    def slugs(self, *names, files=None):
        shown = self.shown(
            "{{ page.terms.tags|map(attribute='slug')|list|tojson }}",
            {"content/a.md": page(tags=json.dumps(names, ensure_ascii=False)), **(files or {})},
        )
        return json.loads(shown)

    def test_case_and_hyphens_do_not_part_terms_and_the_oldest_page_spells_them(self):
        pages = self.pages(
            {
                **LISTS,
                "content/a.md": page(tags="[Green Tea]", date="2020-01-01"),
                "content/b.md": page(tags="[green-tea, GREEN TEA]", date="2021-01-01"),
            }
        )
        self.assertEqual(pages["tags/green-tea"], "tags:Green Tea=b,a")
        self.assertEqual(pages["tags"], "/tags/green-tea/")
        self.assertNotIn("categories", pages)

    def test_signs_become_words(self):
        self.assertEqual(
            self.slugs("C", "C++", "C#", ".NET", "R&D"),
            ["c", "c-plus-plus", "c-sharp", "dot-net", "r-and-d"],
        )

    def test_slugs_keep_the_letters_and_marks_of_every_script(self):
        self.assertEqual(
            self.slugs("Cafe\u0301", "हिन्दी", "日本語", "Straße", "ΟΔΟΣ", "ภาษาไทย"),
            ["café", "हिन्दी", "日本語", "straße", "οδος", "ภาษาไทย"],
        )

    def test_terms_that_would_share_a_slug_or_have_none_each_get_one(self):
        names = ["a/b", "a b", "a.b", "..", "/", "?", "🍵", "🫖", "x" * 300, "x" * 301]
        slugs = self.slugs(*names)
        self.assertEqual(len(set(slugs)), len(names))
        for slug in slugs:
            self.assertRegex(slug, r"^[\w-]{1,200}$")

    def test_a_slug_does_not_depend_on_the_other_terms(self):
        for name in ("C++", "C#", "C", "🍵"):
            self.assertEqual(self.slugs(name)[0], self.slugs(name, "C--", "c!", "🫖")[0])

    def test_a_term_gives_way_to_a_page(self):
        pages = self.pages(
            {**LISTS, "content/a.md": page(tags="tea"), "content/tags/tea.md": "Mine"}
        )
        self.assertEqual(pages["tags/tea"], "<p>Mine</p>")
        self.assertEqual(pages[pages["tags"].strip("/")], "tags:tea=a")

    def test_a_term_named_page_does_not_meet_the_parts_of_a_list(self):
        files = {f"content/{n}.md": page(tags="[page, index, '2']") for n in range(3)}
        pages = self.pages(
            {**files, "templates/term.html": "{{ term }}{{ paginator.number if paginator.pages }}"},
            "paginate: 1",
        )
        self.assertEqual((pages["tags/page/page/2"], pages["tags/index"]), ("page2", "index1"))

    def test_counting_the_terms_does_not_read_them(self):
        site = self.site(
            {"content/a.md": "", "content/b.md": page(tags="x")},
            template="{{ site.taxonomies.tags.terms|length if page.title == 'a' }}",
        )
        self.build(site)
        (site / "content/b.md").write_text(page(tags="y"))
        self.assertEqual(self.assert_is_clean(site)["rendered"], 0)

    def test_the_settings_name_the_taxonomies(self):
        pages = self.pages(
            {**LISTS, "content/a.md": page(Series="One", tags="[x]")},
            "taxonomies: [series]",
            "{{ page.series }} {{ site.taxonomies|list }}",
        )
        self.assertEqual(set(pages), {"a", "series", "series/one"})
        self.assertEqual(pages["a"].replace("&#39;", ""), "[One] [series]")


if __name__ == "__main__":
    unittest.main()
