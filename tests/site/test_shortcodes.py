"""Macros called from a page's text."""
import unittest

from harness import quoin
from sites import AT_A_SUB_PATH, SiteCase, page

MACROS = {
    "templates/shortcodes.html": "{% macro key(k) %}<kbd>{{ k }}</kbd>{% endmacro %}\n"
    "{% macro box() %}<div>{{ caller() }}</div>{% endmacro %}\n"
    '{% macro pic(src) %}<img src="{{ src }}">{% endmacro %}\n'
    "{% macro home() %}<a href=\"{{ url('/a/') }}\">{{ page.title }}</a>{% endmacro %}\n"
    "{% macro bad() %}{{ 1 / 0 }}{% endmacro %}\n"
    "{% macro of(path) %}{{ get_page(path).content }}{% endmacro %}"
}


class Shortcodes(SiteCase):
    def html(self, text, files=None):
        return self.shown(
            "{{ page.content }}", {**MACROS, "content/a.md": text, **(files or {})}, AT_A_SUB_PATH
        )

    def test_an_inline_call_escapes_its_arguments_and_is_not_markdown(self):
        self.assertEqual(self.html('A {{ key("*<" ~ 1 ~ "*") }}.'), "<p>A <kbd>*&lt;1*</kbd>.</p>")

    def test_a_body_is_markdown_and_may_hold_calls(self):
        self.assertEqual(
            self.html("{% call box() %}\n*a* {{ key(1) }}\n{% endcall %}"),
            "<div><p><em>a</em> <kbd>1</kbd></p>\n</div>",
        )

    def test_code_and_other_braces_stay_text(self):
        html = self.html(
            "`{{ key(1) }}` {{ page.title }} {% if %} {{ other(1) }}\n\n"
            "> ```\n> {{ key(2) }}\n> ```"
        )
        for text in ("{{ key(1) }}", "{{ page.title }} {% if %} {{ other(1) }}", "{{ key(2) }}"):
            self.assertIn(text, html)

    def test_their_links_are_resolved_and_get_the_base_path_once(self):
        html = self.html(
            '{{ pic("x.png") }} {{ pic("/x.png") }} {{ home() }}', {"content/x.png": ""}
        )
        self.assertEqual(html.count('src="/blog/x.png"'), 2)
        self.assertIn('<a href="/blog/a/">a</a>', html)

    def test_an_error_names_the_pages_own_line(self):
        said = self.refusal(
            {
                **MACROS,
                "content/a.md": page("\nText {{ key(1, 2) }}", title="A"),
                "content/b.md": "\n\n{{ bad() }}",
            }
        )
        self.assertRegex(said, r"content/a.md:5:\d+: error: .*key.*\n.*Text \{\{ key\(1, 2\) \}\}")
        self.assertRegex(said, r"templates/shortcodes.html:5:\d+: error: (.|\n)*content/b.md:3")

    def test_check_warns_of_an_unknown_one_and_build_does_not(self):
        site = self.site({**MACROS, "content/a.md": "\n{{ kye(1) }} `{{ no() }}`"})
        self.assertEqual(self.build(site)["warnings"], 0)
        said = quoin("check", cwd=site).stderr
        self.assertEqual(said.count("warning:"), 1)
        self.assertRegex(said, r"content/a.md:2:\d+: warning: (.|\n)*did you mean `key`")

    def test_a_page_may_show_another_but_not_itself(self):
        self.assertIn("<em>b</em>", self.html("{{ of('b.md') }}", {"content/b.md": "*b*"}))
        for jobs in ("1", "8"):
            self.assertIn(
                "needs itself",
                self.refusal(
                    {
                        **MACROS,
                        "content/a.md": "{{ of('b.md') }}",
                        "content/b.md": "{{ of('a.md') }}",
                    },
                    flags=["-j", jobs],
                ),
            )

    def test_jinja_true_runs_the_whole_text_first(self):
        text = "{% for n in [1, 2] %}\n- *{{ n }}* {{ key(page.x) }}{% endfor %}"
        self.assertIn(
            "<li><em>2</em> <kbd>&lt;</kbd></li>", self.html(page(text, jinja="yes", x="<"))
        )
        self.assertIn(
            "content/a.md:5:", self.refusal({"content/a.md": page("\n{% if %}", jinja="on")})
        )

    def test_the_sites_macros_add_to_the_themes(self):
        site = self.folder(
            {
                **MACROS,
                "site.yaml": "theme: docs",
                "content/a.md": "{% call note() %}{{ key(1) }}{% endcall %}",
            }
        )
        self.build(site)
        self.assertRegex(
            (site / "public/a/index.html").read_text(), r"(?s)alert-note.*<kbd>1</kbd>"
        )


if __name__ == "__main__":
    unittest.main()
