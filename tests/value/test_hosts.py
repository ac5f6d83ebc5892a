"""A host's lists and dicts are read no further than a template needs. That they give the same
results as plain ones is part of the comparison with Jinja."""
import unittest

import probe

SETUP = ("{% set pages = host(range(1000)|list) %}"
         "{% set params = host({}.fromkeys(range(1000)|map('string'), 1)) %}")


class Hosts(unittest.TestCase):
    def check(self, *cases):
        answers = probe.render(*(f"{SETUP}{{{{ {expression} }}}}" for expression, _, _ in cases))
        for (expression, *wanted), answer in zip(cases, answers):
            with self.subTest(expression):
                self.assertEqual([answer.get("output"), answer["reads"]], wanted)

    def test_measuring_a_list_reads_no_item(self):
        self.check(("pages|length", "1000", 0), ("not pages", "False", 0),
                   ("pages is sequence", "True", 0), ("pages == [1]", "False", 0),
                   ("pages|reverse|length", "1000", 0), ("pages|d([], true)|count", "1000", 0))

    def test_picking_from_a_list_reads_only_what_is_picked(self):
        self.check(("pages|first", "0", 1), ("pages|last", "999", 1), ("pages[-2]", "998", 1),
                   ("pages|nth(5)", "5", 1), ("pages|random < 1000", "True", 1),
                   ("pages[:3]", "[0, 1, 2]", 3), ("pages|sublist(7, 2)", "[7, 8]", 2),
                   ("(pages|reverse)[:2]", "[999, 998]", 2),
                   ("pages|reverse|reverse|first", "0", 1))

    def test_a_search_stops_at_what_it_finds(self):
        self.check(("4 in pages", "True", 5), ("pages.index(4)", "4", 5),
                   ("pages|forall('lt', 4)", "False", 5))

    def test_a_filter_reads_each_item_once(self):
        self.check(*((f"pages|{use} is defined", "True", 1000) for use in [
            "sort", "unique", "min", "sum", "join", "list", "batch(3)", "slice(3)", "select('odd')",
            "map('abs')", "groupby('real')", "tojson", "string", "pprint"]))

    def test_looking_up_a_key_reads_only_that_key(self):
        self.check(("params['7']", "1", 1), ("params.get('x', 2)", "2", 1),
                   ("'7' in params", "True", 1), ("'%(7)d' % params", "1", 1),
                   ("params is mapping", "True", 0))


if __name__ == "__main__":
    unittest.main()
