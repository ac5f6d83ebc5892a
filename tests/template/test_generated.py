"""A short run of what differ.py does at length."""
import unittest

import generate
from differ import difference
from harness import Case
from judges import ask_jinja


class Generated(Case):
    def compare(self, kind, count):
        inputs = [kind(seed) for seed in range(count)]
        for seed, given in enumerate(inputs):
            self.assertIsNone(difference(given), f"seed {seed}: {given}")
        rendered = sum(isinstance(ask_jinja(given), str) for given in inputs[:40])
        self.assertGreater(rendered, 8, "too few of the templates are valid to show much")

    def test_scopes_inheritance_and_escaping_are_jinjas(self):
        self.compare(generate.structure, 100)

    def test_white_space_is_jinjas(self):
        self.compare(generate.spacing, 120)

    def test_precedence_and_syntax_errors_are_jinjas(self):
        self.compare(generate.grammar, 120)


if __name__ == "__main__":
    unittest.main()
