"""No value or argument makes a built-in hang, exhaust memory or overflow the stack."""
import unittest

import probe

STEPS = "this render takes more than the limit of 100 million steps"
MEMORY = "this render needs more memory than the limit of 512 MiB"
SIZE = "this text would be longer than the limit of 256 MiB"
DEPTH = "this value holds itself, or is nested deeper than the limit of 400"

LARGE = """{% set text = 'Ab é<i>-' * 8000 %}{% set html = text|safe %}{% set same = text ~ '' %}
{% set letters = 'a' * 64000 %}{% set spaces = ' ' * 64000 %}{% set digits = '0' * 64000 %}
{% set list = range(4000)|list %}{% set copy = list|list %}{% set huge = range(10 ** 15) %}
{% set dict = {}.fromkeys(list) %}{% set bytes = text.encode() %}""".replace("\n", "")

# Each does work in proportion to one of the values above.
WORK = [f"text|{use}" for use in """
    capitalize center(9) e forceescape format indent int float length list lower md5 pprint
    replace('a','b') reverse split striptags strlen substring(1) title tojson truncate upper
    urlencode urlize wordcount wordwrap random""".split()]
WORK += [f"text.{use}" for use in """
    casefold() swapcase() title() count('z') find('z') rfind('z') expandtabs() format() islower()
    encode('ascii','ignore') ljust(9) zfill(9) partition('z') rsplit() splitlines() translate({})
    startswith(same) removeprefix(same) maketrans(text,text) join('ab')""".split()]
WORK += [f"list|{use}" for use in """
    batch(2) slice(2) groupby('real') join list map('abs') map(attribute='real') max min pprint
    select reject('odd') selectattr('real') rejectattr('real') reverse sort string sum tojson unique
    forall('number') fold(compare_to,0)""".split()]
WORK += [f"huge|{use}" for use in "sum max unique select map('abs') forall('number')".split()]
WORK += [f"dict|{use}" for use in """
    dictsort items list pprint string tojson urlencode xmlattr""".split()]
WORK += """letters.isalpha() letters.strip('a') spaces|trim spaces|wordwrap spaces|urlize digits|int
    digits|filesizeformat html.unescape() bytes.decode() bytes.hex() bytes|string text[60000]
    text[1:] text[::2] text+text text~text text%() text==same text<same 'z'in(text) {text:1}
    dict[text] list+list list*2 list[::2] list==copy list<copy -1in(list) 'a'in(huge)
    huge.count('a') list.index(3999) list.count(0) list.copy() list.insert(0,0) list.pop(1)
    list.remove(3999) list.reverse() list.sort() [].extend(list) dict.copy() dict.pop(0)
    dict==dict.copy() dict.keys()==dict.keys() {}.update(dict) {}.fromkeys(huge)
    {}.keys().isdisjoint(huge) day.strftime(letters) lipsum(9999) range('a','\\U0010ffff')
    {bytes:1} [1]|slice(99999) [{}]|map(attribute=letters) 1|urlize(rel=text)""".split()


class Limits(unittest.TestCase):
    def refused(self, message, *expressions, setup=""):
        answers = probe.render(*(f"{setup}{{% set x = {text} %}}" for text in expressions))
        for text, answer in zip(expressions, answers):
            with self.subTest(text):
                self.assertEqual((answer.get("error"), answer["limit"]), (message, True))

    def test_every_builtin_charges_for_its_work(self):
        helper = "{% function compare_to(a, b) %}{{ b }}{% endfunction %}"
        self.refused(STEPS, *WORK, setup=LARGE + helper + "{{ allow(200) }}")

    def test_a_long_division_of_floats_is_charged_for(self):
        self.refused(STEPS, "a % 3e-300", "a // 3e-300", setup="{% set a = 1e308 %}{{ allow(99) }}")

    def test_a_huge_width_or_repeat_is_refused_before_it_is_made(self):
        self.refused(SIZE, "'ab' * n", "n * 'ab'", "'a'|center(n)", "'a'.rjust(n)", "'1'.zfill(n)",
                     "'a'|indent(n)", "'\\t'.expandtabs(n)", "'%*s' % (n, 1)", "'%.*f' % (n, 1)",
                     "'%.*d' % (n, 1)", "'{:{}}'.format(1, n)", "'{:0{},}'.format(1, n)",
                     "'{:.{}f}'.format(1, n)", "[1]|tojson(n)", "(1).to_bytes(n)",
                     setup="{% set n = 2 ** 62 %}")

    def test_a_huge_list_is_refused_before_it_is_made(self):
        self.refused(MEMORY, "[1] * n", "(1, 2, 3, 4) * n", "[1]|batch(n, 0)",
                     "[].extend(range(n))", "range(n)|reverse|map('abs')",
                     *(f"range(n)|{use}" for use in ["list", "sort", "join", "batch(2)", "slice(2)",
                                                     "groupby('real')", "reverse|list"]),
                     setup="{% set n = 2 ** 62 %}")

    def test_a_huge_range_costs_nothing_until_it_is_walked(self):
        [answer] = probe.render(
            "{% set r = range(10 ** 18) %}{{ allow(1000) }}{{ r|length }} {{ r|last }} "
            "{{ r|reverse|first }} {{ r[5::10][1] }} {{ 77 in r }}")
        self.assertEqual(answer["output"], f"{10 ** 18} {10 ** 18 - 1} {10 ** 18 - 1} 15 True")

    def test_a_text_cannot_grow_past_the_limit(self):
        self.refused(SIZE, "('\"' * 6 * 10 ** 7)|e", "('a' * 3).replace('a', 'b' * 10 ** 8)")

    def test_a_deep_value_is_refused_and_does_not_overflow_the_stack(self):
        setup = ("{% set ns = namespace(a=[], b=[], t=(), d={}) %}{% for i in range(50000) %}"
                 "{% set ns.a = [ns.a] %}{% set ns.b = [ns.b] %}{% set ns.t = (ns.t,) %}"
                 "{% set ns.d = {'k': ns.d} %}{% endfor %}")
        self.refused(DEPTH, "ns.a|string", "ns.d|pprint", "ns.d|tojson", "ns.a == ns.b",
                     "ns.a < ns.b", "{ns.t: 1}", "[ns.t]|unique", "[ns.a, ns.b]|sort",
                     "'%r' % ns.d", "ns.a|map(*['map'] * 1000)", setup=setup)

    def test_a_value_that_holds_itself_is_refused_where_python_refuses_it(self):
        setup = "{% set a, b = [], [] %}{% do a.append(a) %}{% do b.append(b) %}"
        self.refused(DEPTH, "a == b", "a|tojson", "b in a", setup=setup)

    def test_a_value_that_doubles_at_each_level_runs_out_of_steps(self):
        setup = ("{% set ns = namespace(a=(), b=()) %}{% for i in range(60) %}"
                 "{% set ns.a = (ns.a, ns.a) %}{% set ns.b = (ns.b, ns.b) %}{% endfor %}"
                 "{{ allow(100000) }}")
        self.refused(STEPS, "ns.a|string", "ns.a|pprint", "ns.a|tojson", "ns.a == ns.b",
                     "{ns.a: 1}", setup=setup)


class Growth(unittest.TestCase):
    def check_linear(self, start, *steps):
        """Ten times the turns take about ten times the memory, and 200 steps a turn at most."""
        for step in steps:
            with self.subTest(step):
                few, many = probe.render(*(
                    f"{{% set n = {turns} %}}{{% set ns = namespace(a={start}, b={start}) %}}"
                    f"{{{{ allow(200 * n) }}}}{{% for i in range(n) %}}{step}{{% endfor %}}"
                    for turns in (2000, 20000)), autoescape=True)
                self.assertEqual(many.get("error"), None)
                self.assertLess(many["memory"], 20 * few["memory"])

    def test_adding_to_a_string_is_linear(self):
        steps = ["{% set ns.a = ns.a ~ i ~ '<é' %}", "{% set ns.a = ns.a + 'abc' %}",
                 "{% set ns.a = i ~ ns.a %}", "{% set ns.a = '(' ~ ns.a ~ ')' %}",
                 "{% set ns.a = ns.a ~ i %}{% set ns.b = ns.b ~ i %}",
                 "{% set ns.a = ns.a + ', ' + i|string %}"]
        self.check_linear("''", *steps)
        self.check_linear("''|safe", *steps, "{% set ns.a = (ns.a ~ i)|safe %}")

    def test_adding_to_a_list_is_linear(self):
        self.check_linear("[]", "{% set ns.a = ns.a + [i] %}", "{% set ns.a = [i] + ns.a %}",
                          "{% set ns.a = [i] + ns.a + [i] %}", "{% do ns.a.append(i) %}",
                          "{% set ns.a = ns.a + [i] %}{% set ns.b = ns.b + [ns.a[-1]] %}",
                          "{% do ns.a.extend([i, i]) %}")
        self.check_linear("()", "{% set ns.a = ns.a + (i,) %}")

    def test_working_through_a_queue_is_linear(self):
        self.check_linear("range(n)|list", "{% set ns.a = ns.a[1:] %}", "{% do ns.a.pop(0) %}",
                          "{% set ns.a = ns.a[1:] + [i] %}", "{% set ns.a = ns.a[:-1] %}")

    def test_adding_to_a_dict_is_linear(self):
        self.check_linear("{}", "{% do ns.a.update({i: i}) %}",
                          "{% do ns.a.setdefault('k' ~ i, []).append(i) %}",
                          "{% do ns.a.update({range(i, i + 2): i}) %}")


if __name__ == "__main__":
    unittest.main()
