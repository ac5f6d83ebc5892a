"""A rebuild amends the index to what a clean build writes, and parses only the changed pages."""
import random
import shutil
import unittest

from harness import Case, tree, write

PAGES = 650  # so that several shards are gathered together


def text(seed):
    chance = random.Random(seed)
    return " ".join("".join(chance.choices("abcdeé", k=4)) for _ in range(30))


class Amending(Case):
    def setUp(self):
        self.site = self.folder({
            "site.yaml": "theme: none\nsearch: true\n", "templates/page.html": "{{ page.content }}",
            "templates/section.html": "", "templates/shortcodes.html":
                "{% macro fail() %}{{ 1 // 0 }}{% endmacro %}",
            **{f"content/{i}.md": text(i) for i in range(PAGES)}})
        self.build(self.site)

    def parsed_after(self, files):
        write(self.site, files)
        report, clean = self.build(self.site), self.folder()
        self.build(self.site, "-o", clean)
        amended, wanted = tree(self.site / "public/search"), tree(clean / "search")
        self.assertEqual([path for path in amended.keys() | wanted.keys()
                          if amended.get(path) != wanted.get(path)], [])
        self.assertIn("words/63.bin", wanted)
        return report["parsed"]

    def test_an_edit_parses_one_page(self):
        self.assertEqual(self.parsed_after({"content/7.md": text(7) + " zebra"}), 1)
        self.assertEqual(self.parsed_after({"content/7.md": text("other")}), 1)

    def test_pages_come_and_go_and_move_only_their_neighbours(self):
        for files in ({"content/new.md": text("new")}, {"content/3.md": None},
                      {"content/4.md": "---\nsearch: false\n---\n"}):
            self.assertLess(self.parsed_after(files), PAGES / 10)

    def test_the_index_grows_and_shrinks(self):
        added = {f"content/more-{i}.md": text(-i) for i in range(PAGES // 4)}
        self.parsed_after(added)
        self.parsed_after(dict.fromkeys(added))

    def test_lost_shards_come_back_without_parsing(self):
        shutil.rmtree(self.site / "public/search/words")
        self.assertEqual(self.parsed_after({}), 0)

    def test_a_failed_build_in_between(self):
        write(self.site, {"content/1.md": "{{ fail() }}", "content/2.md": "Meanwhile"})
        self.build(self.site, status=1)
        self.parsed_after({"content/1.md": text(1)})

    def test_a_shard_that_could_not_be_written(self):
        shard = self.site / "public/search/words/5.bin"
        shard.unlink()
        write(shard, {"mine": "In the way"})
        self.build(self.site, status=1)
        shutil.rmtree(shard)
        self.parsed_after({})


if __name__ == "__main__":
    unittest.main()
