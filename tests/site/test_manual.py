"""The manual's examples build, and its tables have all that the program has."""
import re
import unittest

from harness import ROOT, Case, quoin


def read(name):
    return (ROOT / name).read_text()


class Manual(Case):
    def test_the_files_that_each_page_shows_make_a_site(self):
        count = 0
        for path in sorted((ROOT / "docs").rglob("*.md")):
            files = dict(
                re.findall(
                    r'(?ms)^```\w+ title="(site.yaml|\w+/\S+)"\n(.*?)^```$', path.read_text()
                )
            )
            count += len(files)
            with self.subTest(path.name):
                site = self.folder(
                    {"content/posts/moss.md": "---\ndate: 2024-01-01\n---\nText", **files}
                )
                done = quoin("check", site)
                self.assertEqual(done.returncode, 0, done.stderr)
        self.assertGreater(count, 12)

    def assert_all_described(self, page, source, pattern, at_least):
        names = set(re.findall(pattern, "".join(map(read, source.split()))))
        self.assertGreaterEqual(len(names), at_least)
        self.assertEqual(
            {name for name in names if not re.search(rf"`{name}\b", read(page))}, set()
        )

    def test_every_field_function_and_filter_is_described(self):
        self.assert_all_described("docs/variables.md", "src/render/field.h", r'"(\w+)", OF_', 40)
        self.assert_all_described(
            "docs/variables.md",
            "src/render/functions.c src/render/filters.c",
            r'engine, "(\w+)"',
            12,
        )

    def test_every_setting_and_front_matter_key_is_described(self):
        self.assert_all_described(
            "docs/settings.md", "src/site/settings.c", r'\{"(\w+)", (?:read_|NULL)', 20
        )
        self.assert_all_described(
            "docs/content.md", "src/site/front.c", r'STR_INIT\("(\w+)"\), read_', 17
        )


if __name__ == "__main__":
    unittest.main()
