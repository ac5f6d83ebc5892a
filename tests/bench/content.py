"""Made-up posts with the proportions of a programmer's blog. The same number gives the same post.

A post averages 6.5 KB, with about 4 headings, 20 links, 15 list items, 20 code spans and 2 code
blocks. Words follow Zipf's law over a vocabulary of 20,000.
"""
import datetime
import functools
import itertools
import random
import string
import textwrap

COMMON = """the to of and a in is that for we this you it with be are on as can will have if not
an or by from which more at new all but now when use has also some been our your there these about
would so like one they what other how time work into first only any many out up was do using make
see code team release project change version library compiler feature type function support error
people build test because between through example should could before after while where without
problem design memory thread value program language system package module interface performance
question community document process result default option stable future reason simple different
important possible available however already instead together little better faster café naïve
résumé it's don't we're""".split()
ONSETS = "b c d f g h j l m n p r s t v w br cl cr dr fl gr pl pr sh sp st th tr".split()
VOWELS = "a e i o u a e i o ea ou ai".split()
ENDINGS = ["", "", "", "n", "r", "t", "s", "ed", "ing", "er", "ly", "tion", "ment", "able"]

CODE = {
    "rust": """\
        /// Returns the $a of each $b.
        pub fn ${a}_$b<T: Clone>($c: &[T], limit: usize) -> Result<Vec<T>, Error> {
            if $c.len() > limit * $n {
                return Err(Error::new("too many $b: {}", $c.len()));
            }
            Ok($c.iter().take(limit).cloned().collect())
        }""",
    "python": """\
        @cache
        def ${a}_$b($c, limit=$n):
            '''The $a of each $b.'''
            for index, item in enumerate($c):
                if item.$a is not None and index < limit:
                    yield f"{item.$b}: {index:>4}"  # keep the $c""",
    "c": """\
        #include <stdio.h>

        static int ${a}_$b(const struct $c *item, size_t count) {
            for (size_t i = 0; i < count && i < $n; i++)
                printf("$a %zu: %s\\n", i, item[i].$b); /* one $c a line */
            return 0;
        }""",
    "javascript": """\
        export async function $a($b, { limit = $n } = {}) {
          const response = await fetch(`/api/$c?q=$${encodeURIComponent($b)}`);
          if (!response.ok) throw new Error("no $c"); // the caller retries
          return (await response.json()).filter((item) => item.$a < limit);
        }""",
    "go": """\
        func (s *Store) Find(ctx context.Context, $a string) ([]byte, error) {
            $b, err := s.$c.Get(ctx, $a, $n)
            if err != nil {
                return nil, fmt.Errorf("reading $b %q: %w", $a, err)
            }
            return $b, nil
        }""",
    "bash": """\
        # Rebuild the $a
        for $b in "$$HOME"/$c/*.txt; do
            grep -c '$a' "$$$b" | sort -n | head -$n
        done""",
    "toml": """\
        [$a]
        name = "$b"
        version = "1.$n.0"
        features = ["$c", "$a"]""",
    "yaml": """\
        $a:
          - name: $b  # the default
            retries: $n
            paths: [$c, "$a/*"]""",
}


@functools.cache
def vocabulary():
    """The words, commonest first, and their cumulative weights."""
    chance, words = random.Random(1), dict.fromkeys(COMMON)
    while len(words) < 20000:
        syllables = [chance.choice(ONSETS) + chance.choice(VOWELS)
                     for _ in range(chance.choice((1, 2, 2, 3)))]
        words["".join(syllables) + chance.choice(ENDINGS)] = None
    weights = (1 / (rank + 2) ** 1.1 for rank in range(len(words)))
    return list(words), list(itertools.accumulate(weights))


def words(chance, count):
    known, weights = vocabulary()
    return chance.choices(known, cum_weights=weights, k=count)


def name(chance):
    """A word that suits an identifier or a URL."""
    return chance.choice(vocabulary()[0][len(COMMON):2000])


def make_sentence(chance):
    parts = words(chance, chance.randint(6, 22))
    for odds, form in ((0.39, "`{b}::{a}<T>`"), (0.06, "*{a}*"), (0.04, "**{a} {b}**"),
                       (0.04, '"{a}"'), (0.01, "{a} & {b}"), (0.02, "{a} — {b}"), (0.5, "{a},"),
                       (0.38, "[{a} {b}](https://example.com/{b}/{c}/issues/{n})")):
        if chance.random() < odds:
            parts[chance.randrange(1, len(parts) - 1)] = form.format(
                a=words(chance, 1)[0], b=name(chance), c=name(chance), n=chance.randrange(99999))
    return " ".join([parts[0].capitalize(), *parts[1:]]) + "."


@functools.cache
def sentences():
    """Posts draw on one stock of sentences, which makes 100,000 of them quick to write."""
    chance = random.Random(2)
    return [make_sentence(chance) for _ in range(60000)]


def paragraph(chance):
    return "\n".join(chance.choices(sentences(), k=chance.randint(2, 5)))


def listing(chance):
    marker = chance.choice(("-", "-", "1."))
    return "\n".join(f"{marker} {line}" for line in chance.choices(sentences(), k=5))


def code_block(chance):
    language = chance.choice(list(CODE))
    code = string.Template(textwrap.dedent(CODE[language])).substitute(
        a=name(chance), b=name(chance), c=name(chance), n=chance.randint(2, 99))
    return f"```{language}\n{code}\n```"


def table(chance):
    rows = [f"| {name(chance)} | `{name(chance)}` | {chance.randrange(999)} |" for _ in range(4)]
    return "\n".join(["| Name | Setting | Count |", "| --- | --- | ---: |", *rows])


def quotation(chance):
    return "> " + chance.choice(sentences())


def heading(chance):
    return " ".join([*words(chance, chance.randint(1, 4)), name(chance)]).capitalize()


def post(number, url_of):
    """The title, date, tags and Markdown of a post. It links only to posts before it."""
    chance = random.Random(number)
    blocks = [paragraph(chance)]
    for _ in range(chance.choice((1, 2, 3, 3, 4, 4, 5, 10))):
        blocks += [f"## {heading(chance)}", paragraph(chance)]
        for odds, block in ((0.44, code_block), (0.9, paragraph), (0.7, listing), (0.05, table),
                            (0.1, quotation), (0.5, paragraph)):
            if chance.random() < odds:
                blocks.append(block(chance))
    blocks.append(f"See also [{heading(chance)}]({url_of(chance.randint(0, number))}).")
    date = datetime.datetime(2024, 12, 31) - datetime.timedelta(minutes=97 * number)
    tags = {vocabulary()[0][1000 + int(100 * chance.random() ** 2)] for _ in range(3)}
    return heading(chance), date.isoformat() + "Z", sorted(tags), "\n\n".join(blocks) + "\n"
