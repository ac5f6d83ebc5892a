"""The program that writes the tables."""
import os
import pathlib
import re
import subprocess
import sys
import unittest

from harness import ROOT, Case

GENERATOR = ROOT / "src/highlight/generate"


def translated(pattern):
    """The pattern as PCRE2 gets it."""
    program = ("import sys, syntax; tree, flags, _ = syntax.parse(sys.argv[1], 8);"
               "print(syntax.write(tree, flags, True), end='')")
    return subprocess.check_output([sys.executable, "-Wignore", "-c", program, pattern],
                                   cwd=GENERATOR, text=True)


class Generator(Case):
    def test_a_second_run_writes_the_same_tables(self):
        folder = self.folder()
        subprocess.run([sys.executable, GENERATOR / "main.py", "tables.c", "names", "needs"],
                       cwd=folder, check=True)
        built = pathlib.Path(os.environ["HIGHLIGHT_TABLES"]).read_text()
        self.assertTrue(built == (folder / "tables.c").read_text())
        self.assertIsNotNone(re.match(r"/\* Generated from Pygments \d", built))

    def test_patterns_are_rewritten_and_their_loops_counted(self):
        for python, pcre2 in {
            r"a+b": r"a+(?C)b",
            r"a+": r"a+",
            r"(?=a+)": r"(?=a+(?C))",
            r"(a+)*": r"(a+(?C))*",
            r"a{2}b{,9}c": r"a{2,2}b{0,9}(?C)c",
            r"(?P<q>['x]).*?(?P=q)": r"(['x])[^\n]*?(?C)(?C1)\g{1}",
            r"(?s).\Z": r".\z",
            r"(?ix) a [[:b] # c": r"(?i)a[\[\:b]",
            r"[\ud800-\udfffa]\v": r"[a]\x0b",
        }.items():
            self.assertEqual(translated(python), pcre2)


if __name__ == "__main__":
    unittest.main()
