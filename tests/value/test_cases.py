"""Runs cases/*.txt, in which `== NAME` starts a test and each further line is a case:

    TEMPLATE → what it prints
    TEMPLATE ✗ its error (its hint)

Autoescape is off, and the variables are those of probe.py."""
import pathlib
import re
import unittest

import probe


def described(answer):
    if "output" in answer:
        return f"→ {answer['output']}".strip()
    return f"✗ {answer['error']}" + (f" ({answer['hint']})" if answer["hint"] else "")


def make_test(lines):
    def test(self):
        cases = [re.fullmatch(r"(.*?) +([→✗].*)", line).groups() for line in lines]
        for (template, wanted), answer in zip(cases, probe.render(*(case[0] for case in cases))):
            with self.subTest(template):
                self.assertEqual(described(answer), wanted)
    return test


class Cases(unittest.TestCase):
    maxDiff = None


for path in sorted(pathlib.Path(__file__).parent.glob("cases/*.txt")):
    for block in re.split(r"^== ", path.read_text(), flags=re.M)[1:]:
        name, *lines = filter(None, block.splitlines())
        setattr(Cases, "test_" + re.sub(r"\W+", "_", name), make_test(lines))

if __name__ == "__main__":
    unittest.main()
