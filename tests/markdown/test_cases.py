"""Each case in cases/ is a name with changes to converter.py's defaults, a page, and what it gives:

    @@ dollars_enclose_a_formula +math
    $x$
    @@
    <p><span class="math inline">$x$</span></p>

⇥ stands for a tab, and ␣ for a space at the end of a line. hooks.h describes the shortcodes.
"""
import pathlib
import re
import unittest

from converter import convert


def make_test(changes, page, wanted):
    def test(self):
        self.assertEqual(convert(page, changes).rstrip("\n"), wanted.rstrip("\n"))
    return test


class Cases(unittest.TestCase):
    maxDiff = None


for path in sorted((pathlib.Path(__file__).parent / "cases").iterdir()):
    text = path.read_text(encoding="utf-8").replace("⇥", "\t").replace("␣", " ")
    for case in re.split(r"(?m)^@@ ", text)[1:]:
        name, changes, page, wanted = re.fullmatch(r"(?s)(\w+)(.*?)\n(.*?)@@\n(.*)", case).groups()
        name = f"test_{path.stem}_{name}"
        assert not hasattr(Cases, name), name
        setattr(Cases, name, make_test(changes, page, wanted))

if __name__ == "__main__":
    unittest.main()
