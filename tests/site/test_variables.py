"""The site as templates see it."""
import unittest

from harness import tree
from sites import SiteCase, commit, git, page

TEXT = "# Top\n\nOne *two*.\n\n<!-- more -->\n\n## Sub & co\n\nThree"


class Variables(SiteCase):
    def test_what_a_pages_text_gives(self):
        template = (
            "{{ page.word_count }} {{ page.reading_time }} {{ page.has_more }} "
            "{{ page.starts_with_title }} {{ page.summary|striptags }} "
            "{% set sub = page.toc[0].children[0] %}{{ sub.level }}{{ sub.title }}{{ sub.url }}"
        )
        self.assertRegex(
            self.shown(template, {"content/a.md": TEXT}),
            r"^\d 1 True True (Top )?One two\. 2Sub &amp; co#sub--co$",
        )

    def test_any_key_is_there_by_name_and_the_rest_is_undefined(self):
        template = (
            "{{ page.mood.a + 1 }} {{ page['the key'] }} {{ page.front_matter.content }} "
            "{{ [page.date, page.other, page.git, page.prev]|select('defined')|list }}"
        )
        text = page(mood="{a: 1}", content="hidden", **{"the key": "k"})
        self.assertEqual(self.shown(template, {"content/a.md": text}), "2 k hidden []")

    def test_authors_are_names_however_they_were_written(self):
        files = {"content/a.md": page(author="A"), "content/b.md": page(authors="[A, {name: B}]")}
        self.assertEqual(
            self.pages(files, template="{{ page.author_names|join }}"), {"a": "A", "b": "AB"}
        )

    def test_lists_of_pages_are_lists(self):
        files = {f"content/{n:02}.md": page(n=n % 2) for n in range(40)}
        template = (
            "{{ site.pages|length }} {{ site.pages[17] }} {{ site.pages[-1] }} "
            "{{ site.pages[15:18]|join }} {{ page in site.pages }} {{ site.pages.index(page) }} "
            "{{ site.pages|selectattr('n')|list|length }} {{ (site.pages + [1])|length }} "
            "{{ site.pages|sort(attribute='title', reverse=true)|first }}"
        )
        self.assertEqual(self.shown(template, files), "41 17 a 151617 True 40 20 42 a")

    def test_data_and_params_are_dicts(self):
        files = {"data/team/people.yaml": "b: 1\nitems: [2]\n", "data/n.json": '{"x": [1.5]}'}
        template = (
            "{{ data.team.people|tojson }} {{ data.team.people['items'] }} {{ data.n.x }} "
            "{% for k, v in site.params.items() %}{{ k }}{{ v }}{% endfor %} "
            "{{ site.params.get('no', 3) }} {{ 'team' in data }} {{ data.n is mapping }}"
        )
        self.assertEqual(
            self.shown(template, files, "params: {z: 1, y: 2}"),
            '{"b": 1, "items": [2]} [2] [1.5] z1y2 3 True True',
        )

    def test_they_are_read_only_and_the_error_says_how_to_copy(self):
        files = {"content/a.md": page(tags="[t]", own="{a: [1]}"), "data/d.yaml": "l: [1]"}
        for change in (
            "site.pages.pop()",
            "page.tags.append(1)",
            "page.own.a.clear()",
            "data.d.update(a=1)",
            "data.d.l.sort()",
            "site.params.clear()",
        ):
            self.assertRegex(
                self.refusal(files, template="{%% do %s %%}" % change), r"\|list|\.copy\(\)", change
            )

    def test_no_page_sees_what_another_did(self):
        files = {f"content/{n}.md": "" for n in range(20)}
        template = "{% import 'm.html' as m %}{% do m.seen.append(1) %}{{ m.seen|length }}"
        pages = self.pages({**files, "templates/m.html": "{% set seen = [] %}"}, template=template)
        self.assertEqual(set(pages.values()), {"1"})

    def test_autoescape_goes_by_the_ending(self):
        files = {f"templates/x.{ending}": "{{ '<' }}" for ending in ("txt", "js", "svg", "xml")}
        template = "".join("{%% include '%s' %%}" % name.split("/")[1] for name in files)
        self.assertEqual(self.shown(template, files), "<<&lt;&lt;")

    def test_updated_falls_back_to_git_then_to_the_date(self):
        site = self.site(
            {"content/a.md": page(date="2020-01-01"), "content/b.md": page(updated="2021-01-01")},
            template="{{ page.updated|date }} {{ page.git.authors|join if page.git }}",
        )
        git(site, "init")
        commit(site)
        (site / "content/c.md").write_text(page(date="2020-01-01"))
        self.build(site)
        self.assertEqual(
            [(site / f"public/{name}/index.html").read_text() for name in "abc"],
            ["2024-01-02 Ada Example", "2021-01-01 Ada Example", "2020-01-01 "],
        )

    def test_random_differs_by_page_and_never_by_run_or_thread(self):
        site = self.site(
            {f"content/{n}.md": "" for n in range(50)},
            template="{{ range(9999)|random }} {{ lipsum(1) }}",
        )
        self.build(site, "-j", "1", "-o", "one")
        self.build(site, "-j", "8", "-o", "eight")
        self.assertEqual(tree(site / "one"), tree(site / "eight"))
        self.assertEqual(len(set(tree(site / "one").values())), 51)


class Themes(SiteCase):
    FILES = {
        "content/a.md": "",
        "site.yaml": "theme: child\nparams: {m: {a: site}}\n"
        "templates: {variable_start_string: '<<', variable_end_string: '>>'}",
        "templates/page.html": "{% extends '!page.html' %}"
        "{% block b %}<< super() >>S{% endblock %}",
        "themes/child/theme.yaml": "extends: parent\nparams: {m: {a: child, b: child}}",
        "themes/child/templates/page.html": "{% extends '!page.html' %}"
        "{% block b %}{{ super() }}C{% endblock %}",
        "themes/child/static/x": "child",
        "themes/parent/static/x": "parent",
        "themes/parent/static/y": "parent",
        "static/y": "site",
        "themes/parent/theme.yaml": "params: {m: {b: parent, c: parent}}",
        "themes/parent/templates/page.html": "{% block b %}P{% endblock %} "
        "{{ site.params.m.values()|sort|join(',') }}",
    }

    def test_the_site_wins_over_its_theme_and_that_over_its_parent(self):
        outputs = self.outputs(self.FILES)
        self.assertEqual(
            [outputs[name] for name in ("a/index.html", "x", "y")],
            ["PCS child,parent,site", "child", "site"],
        )

    def test_a_theme_that_extends_itself_is_refused(self):
        said = self.refusal({**self.FILES, "themes/parent/theme.yaml": "extends: child"})
        self.assertIn("themes/parent/theme.yaml:1:10: error: the theme `child` ends up", said)


if __name__ == "__main__":
    unittest.main()
