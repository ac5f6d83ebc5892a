"""The machine and its tables, against Pygments and against the samples for our own rules."""
import os
import pathlib
import re
import unittest

from pygments.lexer import RegexLexer
from pygments.lexers import find_lexer_class_by_name
from pygments.util import ClassNotFound

from blocks import highlight, notation, oracle_runs, runs, samples, text_of, visible

LISTING = pathlib.Path(os.environ["HIGHLIGHT_LANGUAGES"]).read_text().splitlines()
LANGUAGES = [line.split()[0] for line in LISTING if not line.startswith("#")]
# These follow rules of our own, wholly or in part, or hold a language that is left out.
DIFFERENT = "arturo cheetah graphql jsx markdown php restructuredtext scss toml tsx".split()
MEDLEY = """\
#include <a.h> // b
def f(x, y=0x1F): return x.y + 1.5e3 * "s\\n" % 'c' /* d */ ; -- e
if (end) then begin SELECT a FROM b WHERE true; end else { $v = @w[2] <- `q` }
<p class="é">naïve &amp; λx → 日本語 😀</p> (let ((a 1)) nil) iffy if_ éif ifé
\tkey: value # f
[section]
"""


def unmarked(sample):
    return re.sub(r"‹\w+ (.*?)›", r"\1", sample)


def follows_pygments(language):
    try:
        method = find_lexer_class_by_name(language).get_tokens_unprocessed
    except ClassNotFound:
        return False
    return method is RegexLexer.get_tokens_unprocessed and language not in DIFFERENT


class Languages(unittest.TestCase):
    maxDiff = None

    def test_common_languages_get_the_tokens_that_pygments_gives(self):
        blocks = samples("like_pygments.txt")
        self.assertGreater(len(blocks), 30)
        for (language, code), markup in zip(blocks, highlight(blocks)):
            with self.subTest(language):
                self.assertEqual(visible(runs(markup)), visible(oracle_runs(language, code)))
                self.assertGreater(len({name for name, _ in runs(markup)}), 2)

    def test_every_plain_table_of_rules_runs_as_in_pygments(self):
        blocks = [(language, MEDLEY) for language in LANGUAGES if follows_pygments(language)]
        compared = 0
        for (language, code), markup in zip(blocks, highlight(blocks)):
            wanted = oracle_runs(language, code)
            # A few of Pygments' rules drop or repeat text.
            if text_of(wanted) == code:
                compared += 1
                with self.subTest(language):
                    self.assertEqual(visible(runs(markup)), visible(wanted))
        self.assertGreater(compared, 300)

    def test_our_own_rules_give_the_marked_tokens(self):
        marked = samples("our_rules.txt")
        self.assertGreater(len(marked), 15)
        blocks = [(language, unmarked(sample)) for language, sample in marked]
        for (language, sample), markup in zip(marked, highlight(blocks)):
            with self.subTest(language):
                self.assertEqual(notation(runs(markup)), sample)

    def test_the_text_survives_in_every_language(self):
        self.assertGreater(len(LANGUAGES), 450)
        texts = [MEDLEY, MEDLEY.replace("\n", "\r\n").rstrip(), "", "\n\n", '"',
                 "\ufeff\x01\x0c <&\\"]
        blocks = [(language, text) for language in LANGUAGES for text in texts]
        for (language, code), markup in zip(blocks, highlight(blocks), strict=True):
            self.assertEqual(text_of(runs(markup)), code, language)

    def test_aliases_extensions_and_capitals_name_the_same_language(self):
        for names in ("rust rs Rust", "yaml yml", "c h", "cpp c++ hpp", "bash sh shell zsh env",
                      "javascript js mjs", "typescript ts", "docker Dockerfile", "ruby rb",
                      "json jsonc json5", "markdown md", "make Makefile mk", "csharp c# cs",
                      "console shell-session sh-session", "jinja jinja2 django", "diff patch",
                      "html+jinja html+django", "terraform tf hcl", "kotlin kt", "xml svg"):
            with self.subTest(names):
                blocks = [(name, MEDLEY + "+a\n") for name in names.split()]
                first, *others = map(runs, highlight(blocks))
                self.assertTrue(any(name for name, _ in first))
                self.assertEqual(others, [first] * len(others))

    def test_names_for_plain_text_and_for_diagrams_have_no_rules(self):
        names = "text txt plain plaintext none nohighlight output log mermaid math csv".split()
        for name, markup in zip(names, highlight((name, MEDLEY) for name in names)):
            self.assertEqual(runs(markup), [("", MEDLEY)], name)


if __name__ == "__main__":
    unittest.main()
