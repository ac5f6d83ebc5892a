"""Whatever Quoin adds to CommonMark leaves code alone, however it is nested."""
import html
import itertools
import re
import unittest

from converter import convert

EVERYTHING = "+math +smart_punctuation"
LINES = ["{{ span() }}", "{% call box() %}", "{% endcall %}", "{{ fail() }}", "[^1]", "[^2]: note",
         "> [!NOTE]", "|a|b|", "|-|-|", "||", "# a {#b}", "https://example.org/", "www.example.org",
         "me@example.org", "$a$ \\(b\\)", "$$", "\"it's\" -- a...", "<!-- more -->",
         "<!-- a -- b -->", "<div>", "<textarea>", "[a](b_(c) \"d\")", "[a]: /b", "[a ]", "*€*",
         "- [x] ~~a~~", "&amp; \\*"]


def prefixed(first, others):
    return lambda lines: [first + lines[0], *(others + line for line in lines[1:])]


CONTAINERS = {
    "quote": prefixed("> ", "> "),
    "bullet": prefixed("- ", "  "),
    "number": prefixed("10. ", "    "),
    "alert": lambda lines: ["> [!TIP]", *("> " + line for line in lines)],
    "body": lambda lines: ["{% call box() %}", *lines, "{% endcall %}"],
    "footnote": lambda lines: [f"a[^n{len(lines)}]", "", f"[^n{len(lines)}]: b", "",
                               *("    " + line for line in lines)],
}
CODE = ["text[^1]", "", "```", *LINES, "\ttab", "```", "",
        "~~~~", "```", *LINES, "~~~~", "",
        *("    " + line for line in LINES), "",
        *(f"a `{line}` b ``{line} ` {line}``" for line in LINES)]
WANTED = ["\n".join([*LINES, "\ttab", ""]), "\n".join(["```", *LINES, ""]), "\n".join([*LINES, ""]),
          *(code for line in LINES for code in (line, f"{line} ` {line}"))]


def code_in(page):
    output = convert(page + "\n\n[^1]: one\n", EVERYTHING)
    return [html.unescape(code) for code in re.findall(r"(?s)<code>(.*?)</code>", output)]


class Code(unittest.TestCase):
    maxDiff = None

    def test_code_is_untouched_in_every_nest_of_containers(self):
        for depth in range(4):
            for names in itertools.product(CONTAINERS, repeat=depth):
                lines = CODE
                for name in reversed(names):
                    lines = CONTAINERS[name](lines)
                with self.subTest(names):
                    self.assertEqual(code_in("\n".join(lines)), WANTED)

    def test_a_list_item_goes_on_wherever_in_the_file_its_blocks_end(self):
        """md4c can take the low byte of an offset for the mark of an empty item."""
        for block in ["```\n  a\n  ```\n", "# a\n", "a\n  ---\n", "***\n", "a\n\n", "<hr>\n\n",
                      "|a|\n  |-|\n\n", "{% call box() %}\n  {% endcall %}\n"]:
            item = f"- {block}\n  ~~~\n  b\n  ~~~\n\n"
            with self.subTest(block):
                for padding in ["c\n\n", "cc\n\n"]:  # one of them makes the stride odd
                    output = convert((item + padding) * 1024)
                    self.assertEqual(output.count("<code>b\n</code></pre>\n</li>"), 1024)

    def test_a_code_span_is_untouched_in_every_other_span(self):
        for around in ["# `%s`", "**_`%s`_**", "[`%s`](a)", "~~`%s`~~", "|a|\n|-|\n|`%s`|",
                       "{%% call span() %%}`%s`{%% endcall %%}", "<b>`%s`</b>", "$ `%s` $"]:
            lines = [line for line in LINES if "|" not in line]
            with self.subTest(around):
                self.assertEqual(code_in("\n\n".join(around % line for line in lines)), lines)

    def test_a_code_span_is_untouched_on_its_later_lines(self):
        page = "> - a `b\n>   {{ fail() }} www.example.org\nlazy [^1] $c$` d"
        self.assertEqual(code_in(page), ["b {{ fail() }} www.example.org lazy [^1] $c$"])


if __name__ == "__main__":
    unittest.main()
