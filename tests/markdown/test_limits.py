"""The limits of base/limits.h, and inputs that take md4c, or could take us, quadratic time. Each of
those is large enough that quadratic time would outlast converter.py's patience."""
import unittest

from converter import convert

NESTING = 200
MANY = 200_000
NESTS = {
    "quotes": lambda n: "> " * n + "a",
    "lists": lambda n: "".join("  " * i + "- a\n" for i in range(n)),
    "footnotes": lambda n: "[^a]: " * n + "a",
    "brackets": lambda n: "[" * n + "a" + "]" * n,
    "images": lambda n: "![" * n + "a" + "](b)" * n,
    "emphasis": lambda n: "*a " * n + "b" + " a*" * n,
    "bodies": lambda n: "{% call box() %}\n" * n + "{% endcall %}\n" * n,
    "inline bodies": lambda n: "{% call span() %}" * n + "{% endcall %}" * n,
}
LINEAR = {
    "brackets that never close": "[a" * MANY,
    "targets that never close": "[a](<b" * MANY,
    "emphasis that never closes": "*a_ " * MANY,
    "comments that never close": "a " + "<!-- " * MANY,
    "tags that never close": "a " + "<a b='\n" * MANY,
    "formulas that never close": "$a \\(b\n" * MANY,
    "calls of nothing known": "{{ a(" * MANY,
    "a link on every line of a paragraph": "[a](b)\n" * MANY,
    "headings of one name": "# a\n" * MANY,
    "links far from their definition": "[a] [b](c)\n\n" * MANY + "[a]: d",
    "many definitions": "".join(f"[{i}]: a\n" for i in range(MANY)),
    "parentheses after a URL": "https://example.org/" + ")" * MANY,
    "URLs after backslashes": "\\https://a.b" * MANY,
    "the starts of addresses": "www._ a@ " * MANY,
}
TANGLED = {
    "many deep brackets": ("[" * 150 + "a" + "]" * 150) * 10_000,
    "definitions that are not": "[a]: b (\n" * MANY,
    "deep strikethrough": "~a\n" * MANY + "b~ " * MANY,
    "a wide table of short rows": "|a" * 10_000 + "\n" + "|-" * 10_000 + "\n" + "a\n" * 10_000,
    "blank lines in a deep list": "- " * 190 + "a" + "\n" * 1_000_000,
}
REPEATING = {
    "a long URL": "[a]: " + "b" * MANY + "\n\n" + "[a] " * MANY,
    "a long title, not shown": '[a]: b "' + "c\n" * 20_000 + '"\n\n' + "![![a]](d) " * MANY,
    "a long body": "{% call box() %}\n" * 100 + "a" * 1_000_000 + "\n{% endcall %}" * 100,
}


class Limits(unittest.TestCase):
    def assert_refused(self, page, message):
        self.assertRegex(convert(page, "+math")[:200], r"\Apage\.md:\d+:\d+: error: .*" + message)

    def test_nesting_is_read_up_to_the_limit_and_refused_past_it(self):
        for name, nest in NESTS.items():
            with self.subTest(name):
                self.assertNotIn("error:", convert(nest(NESTING)))
                self.assert_refused(nest(NESTING + 1), f"nested deeper than the limit of {NESTING}")

    def test_a_refusal_names_the_line(self):
        self.assertRegex(convert("a\n\n" + NESTS["lists"](300)), r"\Apage\.md:203:")

    def test_long_runs_are_read_to_their_end(self):
        for name, page in LINEAR.items():
            with self.subTest(name):
                self.assertEqual(convert(page + "\n\nEnd", "+math")[-11:], "<p>End</p>\n")

    def test_tangles_are_refused(self):
        for name, page in TANGLED.items():
            with self.subTest(name):
                self.assert_refused(page, "too tangled")

    def test_text_that_multiplies_is_refused(self):
        for name, page in REPEATING.items():
            with self.subTest(name):
                self.assert_refused(page, "repeat more of this Markdown than the limit of 32 MiB")

    def test_a_long_paragraph_keeps_its_line_breaks(self):
        output = convert("[a](b)  \n[c](d)\\\n[e](f)\n" * 1000)
        self.assertEqual((output.count("<br />"), output.count("<a ")), (2000, 3000))

    def test_places_are_right_far_into_a_page(self):
        output = convert("é\n" * 1000 + "é" * 1000 + " [a](b) [c]\n\n[c]: d\n\n[e](f)", "+facts")
        self.assertEqual(output.splitlines()[-3:],
                         ["link: 1001:1006 b", "link: 1003:6 d", "link: 1005:5 f"])

    def test_nul_and_carriage_returns_are_cleaned(self):
        self.assertEqual(convert("a\0b\r\n\rc"), "<p>a\ufffdb</p>\n<p>c</p>\n")


if __name__ == "__main__":
    unittest.main()
