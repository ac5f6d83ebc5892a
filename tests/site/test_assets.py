"""The functions and filters that a site adds to templates."""
import re
import unittest

from sites import AT_A_SUB_PATH, SiteCase, page


class Functions(SiteCase):
    def test_url_adds_the_sub_path_and_finds_pages(self):
        template = (
            "{{ url('/') }} {{ url('a b/') }} {{ url('b.md#x') }} {{ url(page) }} "
            "{{ url('https://example.com/') }} {{ 'x.png'|absolute_url }} "
            "{{ page.url|absolute_url }}"
        )
        self.assertEqual(
            self.shown(template, {"content/b.md": page(slug="c")}, AT_A_SUB_PATH).split(),
            [
                "/blog/",
                "/blog/a%20b/",
                "/blog/c/#x",
                "/blog/a/",
                "https://example.com/",
                "https://example.org/blog/x.png",
                "https://example.org/blog/a/",
            ],
        )

    def test_an_assets_name_follows_its_bytes(self):
        names = set()
        for text in ("a", "b", "a"):
            outputs = self.outputs(
                {"content/a.md": "", "static/css/s.css": text},
                AT_A_SUB_PATH,
                "{{ asset('/css/s.css') }}",
            )
            name = re.fullmatch(r"/blog/(css/s\.[0-9a-f]{8}\.css)", outputs["a/index.html"])[1]
            self.assertEqual((outputs[name], outputs["css/s.css"]), (text, text))
            names.add(name)
        self.assertEqual(len(names), 2)

    def test_a_missing_asset_gets_a_suggestion(self):
        said = self.refusal(
            {"content/a.md": "", "static/site.css": ""}, template="{{ asset('stie.css') }}"
        )
        self.assertRegex(said, r"templates/page.html:1:(.|\n)*did you mean `site.css`")

    def test_get_page_takes_files_and_folders_and_is_undefined_for_others(self):
        template = (
            "{{ get_page('s/b.md') }} {{ get_page('/s/') }} {{ get_page('no.md') is defined }}"
        )
        self.assertEqual(self.shown(template, {"content/s/b.md": ""}), "b s False")

    def test_a_template_object_stands_for_its_name(self):
        files = {
            "templates/frame.html": "[{% block b %}{% endblock %}]",
            "templates/part.html": "{% macro m() %}M{% endmacro %}P",
        }
        template = (
            "{% extends get_template('frame.html') %}{% set t = get_template('part.html') %}"
            "{% block b %}{% include t %}{% include ['no', t] %}{% from t import m %}{{ m() }} "
            "{{ t.name }} {{ get_template('no') is defined }}{% endblock %}"
        )
        self.assertEqual(self.shown(template, files), "[PPM part.html False]")

    def test_read_file_gives_text(self):
        self.assertEqual(
            self.shown("{{ read_file('notes/x.txt') }}", {"notes/x.txt": "<é>"}), "&lt;é&gt;"
        )

    def test_now_is_the_sites_clock_in_its_zone(self):
        self.assertEqual(
            self.shown(
                "{{ now().isoformat() }} {{ site.today }}",
                None,
                "timezone: Asia/Tokyo",
                env={"SOURCE_DATE_EPOCH": "54000"},
            ),
            "1970-01-02T00:00:00+09:00 1970-01-02",
        )


class Filters(SiteCase):
    def test_each_filter(self):
        for expression, result in [
            ("'*a* [b](a.md)'|markdown", '<p><em>a</em> <a href="/a/">b</a></p>'),
            ("'*a*'|markdown(inline=true)", "<em>a</em>"),
            ("'Ça, c’est ТЕКСТ!'|slugify", "ça-cest-текст"),
            ("'5 March 2024'|date('%A', language='de')", "Dienstag"),
            ("page.date|date", ""),
            (r"'a1b22'|regex_replace('(?P<d>\\d)+', '<\\g<d>>')", "a&lt;1&gt;b&lt;2&gt;"),
            (r"'aaa'|regex_replace('(a)', '\\1\\1', count=1)", "aaaa"),
            ("'<i>a</i>'|safe|regex_replace('a', '<')", "<i>&lt;</i>"),
        ]:
            self.assertEqual(self.shown("{{ %s }}" % expression), result)

    def test_highlight_colours_code_and_keeps_it_text(self):
        html = self.shown("{{ 'if a < 1: pass'|highlight('python') }}")
        self.assertIn('<span class="k">if</span>', html)
        self.assertEqual(re.sub("<.*?>", "", html).strip(), "if a &lt; 1: pass")

    def test_a_bad_argument_is_an_error_at_its_line(self):
        for expression in ("'a'|regex_replace('(', '')", "5|date", "'soon'|date", "url(1)"):
            self.assertIn(
                "templates/page.html:2:",
                self.refusal({"content/a.md": ""}, template="\n{{ %s }}" % expression),
            )


if __name__ == "__main__":
    unittest.main()
