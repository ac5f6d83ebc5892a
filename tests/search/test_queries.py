"""The browser's reading of an index against the build's writing of it, and what a query costs."""
import itertools
import random
import re
import sys
import unicodedata
import unittest

from browser import BrowserCase
from harness import ROOT

sys.path.append(str(ROOT / "tests/bench"))
import content  # noqa: E402

BARE = {
    "site.yaml": "theme: blog\ngit: false\nbroken_links: ignore\nmarkdown: {highlight: false}\n",
    "templates/page.html": "",
    "templates/section.html": "",
    "templates/archive.html": "",
    "templates/index.html": '<!doctype html><title>Search</title>{% include "search.html" %}',
}

# The words that the script finds in a text but not in the index, and the other way round.
DISAGREEMENTS = """(async (text) => {
  const { splitWords, bucketOf, BUCKETS } = await import("/js/search-words.js");
  const index = await (await import("/js/search-index.js")).Index.open("/search/");
  const read = new Set(splitWords(text).map(({ folded }) =>
    `${folded} in ${Math.floor(bucketOf(folded) * index.shardCount / BUCKETS)}`));
  const written = new Set();
  for (let i = 0; i < index.shardCount; i++)
    for (const { word } of (await index.shard(i)).lists)
      if (!word.endsWith("*")) written.add(`${word} in ${i}`);
  return [read.size, [...read.symmetricDifference(written)].slice(0, 20)];
})(arguments[0])"""


class Words(BrowserCase):
    def test_the_build_and_the_browser_split_text_alike(self):
        # Characters of Unicode 3.2 mean the same to every library, bar these few.
        old = unicodedata.ucd_3_2_0
        characters = [c for c in map(chr, range(0xA0, 0x20100))
                      if old.category(c) not in ("Cn", "Cs", "Co")
                      and not "\u3500" < c < "\u9f00" and not "\uad00" < c < "\ud700"]
        chance = random.Random(1)
        tricky = "aZ9 -éß\u0301\u00ad東かカ\u3099ｶﾞ\u1112\u1161\u11ab하ก\u0e33𠀀ﬁ½㈠İ"
        text = " ".join(["".join(characters), *(f"x{c}y" for c in characters),
                         *("".join(chance.choices(tricky, k=30)) for _ in range(500))])
        site = self.folder({**BARE, "content/x.md": f"---\ntitle: x\n---\n<p>x {text}</p>",
                            **{f"content/{i}.md": "---\ntitle: x\n---\n" for i in range(200)},
                            "content/index.md": "---\ntitle: x\n---\n"})
        self.build(site)
        self.driver.get(self.serve(site / "public").url)
        count, disagreements = self.evaluate(DISAGREEMENTS, text)
        self.assertEqual(disagreements, [])
        self.assertGreater(count, 10000)


class LargeSite(BrowserCase):
    def make_pages(self):
        """10,000 pages of 6.5 KB. Some are far longer, and a tenth are in Japanese."""
        chance = random.Random(1)
        signs = [*map(chr, range(0x3041, 0x3094)), *map(chr, range(0x4E00, 0x5500))]
        weights = list(itertools.accumulate(1 / (rank + 3) for rank in range(len(signs))))
        pages = []
        for number in range(10000):
            title, _, _, body = content.post(number, lambda other: "/")
            if number % 10 == 9:
                body = "".join(chance.choices(signs, cum_weights=weights, k=2000))
            elif number % 500 == 0:
                body += "".join(content.post(number + i, lambda other: "/")[3] for i in range(30))
            serials = " ".join(f"isbn978{number * 20 + i:06}" for i in range(20))
            pages.append((title, f"{body}\n{serials}\n"))
        pages[500] = pages[500][0], pages[500][1] + "\n## Far down\n\nThe xylophone2000 is here.\n"
        return pages

    def query(self, text):
        """The first result's URL, the count shown, and the bytes of search from a fresh start."""
        self.server.requests.clear()
        self.driver.get(self.server.url)
        self.press("/")
        self.driver.execute_cdp_cmd("Input.insertText", {"text": text})
        status = self.wait(lambda: self.find(".search-status").text)
        size = sum((self.output / path[1:]).stat().st_size
                   for path in self.server.requests if "search" in path)
        self.assertTrue(self.find_all(".search-result"), f"{text}: {status}")
        return self.find(".search-result").get_attribute("href"), status.split()[-1], size

    def test_a_query_is_right_and_fetches_under_300_kilobytes(self):
        pages = self.make_pages()
        site = self.folder({**BARE, **{f"content/{i}.md": f'---\ntitle: "{title}"\n---\n{body}'
                                       for i, (title, body) in enumerate(pages)}})
        self.build(site)
        self.output = site / "public"
        self.server = self.serve(self.output)

        sentence = " ".join(re.findall(r"\w+", re.sub(r"\(http.*?\)", "", pages[1][1]))[:25])
        for text in ("the", "t", "s", "co", "pro", "str", "the of and to in is that for we this",
                     "compiler performance question community process interface s", sentence[:200],
                     "isbn", "あ", "ぁあぃいぅ", pages[9][1][:40]):
            with self.subTest(text):
                self.assertLess(self.query(text)[2], 300_000)
        self.assertEqual(self.query(sentence[:200])[0], self.server.url + "1/")
        self.assertEqual(self.query(pages[9][1][100:110])[0], self.server.url + "9/")
        self.assertRegex(self.query("isbn978000141")[0], "/7/")
        for text in ("xyl", "xylophone", "xylophone20", "xylophone2000"):
            self.assertEqual(self.query(text)[:2], (self.server.url + "500/#far-down", "1"))
        both = [page for page in map(" ".join, pages)
                if all(re.search(word, page, re.I) for word in (r"\bna[iï]ve", r"\btogether"))]
        self.assertEqual(self.query("naive together")[1], str(len(both)))


if __name__ == "__main__":
    unittest.main()
