"""highlight.css: which colours apply when, and that all of them can be read."""
import re
import unittest

from blocks import stylesheet

CSS = stylesheet()


def colours(selector):
    block = re.search(re.escape(selector) + r" \{(.*?)\}", CSS, re.S)[1]
    return dict(re.findall(r"--hl-(\w+): #([0-9a-f]{6});", block))


def contrast(*pair):
    def light(colour):
        parts = [int(colour[at:at + 2], 16) / 255 for at in (0, 2, 4)]
        return 0.05 + sum(weight * (c / 12.92 if c <= 0.04045 else ((c + 0.055) / 1.055) ** 2.4)
                          for weight, c in zip((0.2126, 0.7152, 0.0722), parts))
    return max(map(light, pair)) / min(map(light, pair))


LIGHT, DARK = colours(":root"), colours(":root[data-theme=dark]")


class Stylesheet(unittest.TestCase):
    def test_every_colour_meets_wcag_aa_on_plain_and_marked_lines(self):
        self.assertAlmostEqual(contrast("767676", "ffffff"), 4.54, places=2)
        for scheme in (LIGHT, DARK):
            for name in scheme.keys() - {"background", "marked"}:
                for ground in ("background", "marked"):
                    self.assertGreaterEqual(contrast(scheme[name], scheme[ground]), 4.5, name)

    def test_both_schemes_define_every_colour_that_is_used(self):
        used = set(re.findall(r"var\(--hl-(\w+)\)", CSS))
        self.assertEqual(used, LIGHT.keys())
        self.assertEqual(used, DARK.keys())

    def test_the_systems_dark_scheme_applies_unless_light_was_chosen(self):
        self.assertRegex(CSS, r"@media \(prefers-color-scheme: dark\) \{\s*:root:not")
        self.assertEqual(colours(":root:not([data-theme=light])"), DARK)

    def test_the_main_kinds_of_token_stand_out(self):
        for name in ("k", "s", "c", "m", "nf", "nt", "gd", "gi"):
            variable = re.search(rf"\.highlight \.{name}\b[^{{]*\{{ color: var\(--hl-(\w+)", CSS)[1]
            for scheme in (LIGHT, DARK):
                self.assertNotEqual(scheme[variable], scheme["text"], name)


if __name__ == "__main__":
    unittest.main()
