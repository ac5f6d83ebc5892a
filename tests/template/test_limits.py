"""Each limit on templates refuses what is past it, and only that."""
import unittest

from harness import Case
from judges import MAIN, Input, ask_quoin

NESTING, DEPTH = 200, 500


def render(template, **others):
    return ask_quoin(Input({MAIN: template, **others}))


class Limits(Case):
    def refused(self, words, template, **others):
        done = render(template, **others)
        self.assertEqual((done.returncode, done.stdout), (1, ""), done.stderr)
        self.assertRegex(done.stderr, rf"^\S+:\d+:\d+: error: .*{words}")
        self.assertLess(done.stderr.count("\n"), 30)

    def printed(self, wanted, template, **others):
        done = render(template, **others)
        self.assertEqual((done.stderr, done.stdout), ("", wanted))

    def test_tags_and_expressions_nest_up_to_the_limit_and_no_further(self):
        def expression(before, after):
            return lambda n: "{{ " + before * n + "1" + after * n + " }}"

        def tags(opening, closing):
            return lambda n: f"{{% {opening} %}}" * n + "1" + f"{{% {closing} %}}" * n

        for make in [expression("(", ")"), expression("--", ""), expression("", "|abs"),
                     expression("", " * 1"), expression("0 if 0 else ", ""),
                     expression("abs(", ")"), tags("if 1", "endif"), tags("with", "endwith"),
                     tags("for a in [1] if a recursive", "endfor"), tags("filter e", "endfilter")]:
            with self.subTest(make(2)):
                self.printed("1", make(NESTING // 2 - 2 if "--" in make(1) else NESTING - 5))
                self.refused("nested deeper than the limit of 200", make(NESTING + 1))
                self.refused("nested deeper than the limit of 200", make(50000))

    def test_a_macro_may_recurse_up_to_the_limit(self):
        macro = "{% macro m(n) %}{{ m(n - 1) if n else 'end' }}{% endmacro %}"
        self.printed("end", macro + f"{{{{ m({DEPTH - 2}) }}}}")
        self.refused("limit of 500", macro + f"{{{{ m({DEPTH - 1}) }}}}")

    def test_every_kind_of_endless_recursion_is_refused(self):
        for template in [
                "{% extends 'main.html' %}", "{% include 'main.html' %}",
                "{% include 'main.html' without context %}", "{% import 'main.html' as m %}",
                "{% import 'main.html' as m with context %}",
                "{% block a %}{{ self.a()|e }}{% endblock %}",
                "{% for a in [1] recursive %}{{ loop([a]) }}{% endfor %}",
                "{% set s = '{{ eval(s) }}' %}{{ eval(s) }}",
                "{% macro m() %}{% for a in [1] if m() %}{% endfor %}{% endmacro %}{{ m() }}",
                "{% macro m() %}{% call m() %}{{ caller }}{% endcall %}{% endmacro %}{{ m() }}",
                "{% macro m(a=m.defaults) %}{% endmacro %}{{ m() }}",
                "{% function f(a, b) %}{{ [1, 2]|sort(compare=f) }}{% endfunction %}{{ f() }}"]:
            with self.subTest(template):
                self.refused("limit of 500", template)
        self.refused("limit of 400", "{% set gettext = _ %}{{ _('a') }}")

    def test_the_deepest_template_compiles_in_the_deepest_call(self):
        self.printed("1", "{% function f(n) %}{% if n %}{{ [n - 1]|map(f)|first }}{% else %}"
                     "{% include 'deep' %}{% endif %}{% endfunction %}" f"{{{{ f({DEPTH - 5}) }}}}",
                     deep="{{ " + "abs(" * (NESTING - 5) + "1" + ")" * (NESTING - 5) + " }}")

    def test_endless_work_is_refused(self):
        body = "{% if false %}" + "{{ a }}" * 300 + "{% endif %}"
        for template in [
                "{% for a in range(10 ** 12) %}" + body + "{% endfor %}",
                "{% macro m(n) %}" + body + "{{ m(n - 1) if n }}{{ m(n - 1) if n }}{% endmacro %}"
                "{{ m(60) }}",
                "{% set s = 'x' * 10 ** 6 %}{% for a in s %}{% for b in s %}{% do loop.length %}"
                "{% break %}{% endfor %}{% endfor %}"]:
            with self.subTest(template[:20]):
                self.refused("100 million steps", template)

    def test_endless_output_is_refused(self):
        self.refused("256 MiB", "{% set s = ('x' * 2 ** 20)|safe %}"
                     "{% for a in range(999) %}{{ s }}{% endfor %}")

    def test_endless_use_of_memory_is_refused(self):
        self.refused("512 MiB", "{% set s, l = ('x' * 2 ** 20)|safe, [] %}{% for a in range(999) %}"
                     "{% set t %}{{ a }}{{ s }}{% endset %}{% do l.append(t) %}{% endfor %}")

    def test_a_template_of_too_many_tokens_is_refused(self):
        self.refused("2 million", "{{ [" + "1," * 1000000 + "] }}")

    def test_long_flat_templates_are_not_limited_by_nesting(self):
        count = 20000
        self.printed("last", "{% if 0 %}" + "{% elif 0 %}" * count + "{% else %}last{% endif %}")
        self.printed(str(count - 1), "".join(f"{{% set v{i} = {i} %}}" for i in range(count))
                     + "{% include 'part' %}", part=f"{{{{ v{count - 1} }}}}")
        self.printed("1" * count, "{{ " + " ~ ".join("1" * count) + " }}")


if __name__ == "__main__":
    unittest.main()
