"""Python's Jinja is the judge. differential.py makes the same comparison at any length."""
import unicodedata
import unittest

import differential
import expressions
import probe


class LikeJinja(unittest.TestCase):
    maxDiff = None

    def test_it_has_all_of_jinjas_names(self):
        jinja = expressions.JINJA
        for kind, names in enumerate([jinja.filters, jinja.tests, jinja.globals]):
            [answer] = probe.render(f"{{{{ names({kind})|join(' ') }}}}")
            self.assertEqual(names.keys() - answer["output"].split(), set())

    def test_random_expressions_print_the_same_or_fail_in_both(self):
        found, printed = differential.differences(seed=0, count=10000)
        self.assertFalse(found, "\n".join(found[:20]))
        self.assertGreater(printed, 6000)

    def test_characters_have_pythons_cases_and_classes(self):
        methods = [name for name in dir(str) if name.startswith("is")]
        methods += ["upper", "lower", "title", "casefold", "swapcase", "split", "splitlines"]
        shown = ", ".join(f"c.{name}()" for name in methods)
        characters = [chr(c) for c in [*range(0x2200), *range(0x2200, 0x20000, 61)]
                      if unicodedata.ucd_3_2_0.category(chr(c)) not in ("Cn", "Cs")]
        source = f"{{% for c in text %}}{{{{ [c, {shown}, c|wordcount] }}}}|{{% endfor %}}"
        theirs = differential.ask_jinja(source, {"text": characters}, False, "default")
        [ours] = probe.render(f"{{% set text = {ascii(''.join(characters))} %}}{source}")
        for got, wanted in zip(ours["output"].split("]|"), theirs["output"].split("]|"),
                               strict=True):
            self.assertEqual(got, wanted)


if __name__ == "__main__":
    unittest.main()
