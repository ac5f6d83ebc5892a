"""Files as people save them give the same site as clean ones, or a message with the line."""
import unittest

from harness import Case, tree

PAGE = "---\ntitle: Café\ndate: 2024-03-25\ntags: [x]\n---\nOne é\n\n```\ntwo\n```\n"
SITE = {
    "site.yaml": "theme: none\nlanguage: fr\ntitle: Thé\n",
    "content/a.md": PAGE,
    "data/y.yaml": "name: Zoë\nlines: |\n  one\n  two\nlast: 1\n",
    "data/j.json": '{\n"name": "Noël"\n}\n',
    "i18n/fr.po": '# é\nmsgid "Next"\nmsgstr ""\n"Après"\n',
    "templates/page.html": "{{ page.title }}|{{ page.date|date('%F') if page.date }}|"
                           "{{ page.tags|join('/') }}|\né {{ site.title }} {{ data.y.name }} "
                           "{{ data.y.lines }}{{ data.j.name }} {{ _('Next') }}\n"
                           "{{ page.content }}\n",
}
WAYS_TO_SAVE = {
    "byte order mark": lambda text: text.encode("utf-8-sig"),
    "UTF-16": lambda text: text.encode("utf-16"),
    "UTF-16 big-endian": lambda text: ("\ufeff" + text).encode("utf-16-be"),
    "UTF-16 without a mark": lambda text: text.encode("utf-16-le"),
    "UTF-16 with CRLF": lambda text: text.replace("\n", "\r\n").encode("utf-16"),
    "UTF-32": lambda text: text.encode("utf-32"),
    "CRLF": lambda text: text.replace("\n", "\r\n"),
    "CR": lambda text: text.replace("\n", "\r"),
    "no last newline": lambda text: text[:-1],
}


def page(front):
    return {"content/a.md": f"---\n{front}\n---\nText.\n"}


class FileCase(Case):
    def outputs(self, files, **options):
        site = self.folder(SITE | files)
        self.build(site, "--strict", **options)
        return tree(site / "public")

    def fields(self, front):
        """The title, the day and the tags."""
        return self.outputs(page(front))["a/index.html"].decode().split("|")[:3]

    def said(self, files, status=1):
        return self.build(self.folder(SITE | files), status=status)["said"]


class Saving(FileCase):
    def test_the_clean_site_shows_every_kind_of_file(self):
        self.assertIn("Café|2024-03-25|x|\né Thé Zoë one\ntwo\nNoël Après\n<p>One é</p>",
                      self.outputs({})["a/index.html"].decode())

    def test_every_kind_of_file_may_be_saved_in_any_way(self):
        clean = self.outputs({})
        for name, save in WAYS_TO_SAVE.items():
            with self.subTest(name):
                self.assertEqual(self.outputs({p: save(text) for p, text in SITE.items()}), clean)

    def test_the_encoding_setting_covers_every_kind_of_file(self):
        files = SITE | {"site.yaml": SITE["site.yaml"] + "encoding: windows-1252\n"}
        self.assertEqual(self.outputs({p: text.encode("cp1252") for p, text in files.items()}),
                         self.outputs({}))

    def test_invalid_utf_8_points_to_its_line_and_to_the_setting(self):
        for path, text in SITE.items():
            with self.subTest(path):
                line = next(n for n, part in enumerate(text.split("\n"), 1) if not part.isascii())
                self.assertRegex(self.said({path: text.encode("cp1252")}),
                                 rf"(?s){path}:{line}:\d+: error: .*`encoding")

    def test_any_file_may_be_empty(self):
        files = dict.fromkeys(["content/b.md", "data/e.yaml", "data/e2.json", "i18n/fr.po"], "")
        template = "{{ page.content }}{{ data.e }} {{ data.e2 }} {{ _('Next') }}"
        self.assertEqual(self.outputs(files | {"templates/page.html": template})["b/index.html"],
                         b"None None Next")
        self.assertIn("a/index.html", self.outputs({"site.yaml": "", "templates/page.html": ""}))


class FrontMatter(FileCase):
    def test_its_fences_and_keys_may_vary(self):
        clean = self.outputs({})
        capitals = PAGE.replace("title", "Title").replace("date", "DATE").replace("tags", "Tags")
        for text in ("\n\n" + PAGE, PAGE.replace("---\n", "---  \n"),
                     PAGE.replace("]\n---", "]\n..."), capitals):
            with self.subTest(text):
                self.assertEqual(self.outputs({"content/a.md": text}), clean)

    def test_titles_and_tags_stay_as_typed(self):
        for word in ("1.10", "007", "no", "True", "1e3", "2024-03-05"):
            self.assertEqual(self.fields(f"title: {word}\ntags: [{word}]"), [word, "", word])

    def test_a_language_code_stays_as_typed(self):
        files = {"site.yaml": "theme: none\nlanguages: {no: {}}\n", "content/a.no.md": PAGE,
                 "templates/page.html": "{{ page.language }} {{ page.date|date('%A') }}"}
        self.assertEqual(self.outputs(files)["no/a/index.html"], b"no mandag")

    def test_tags_may_be_a_list_a_word_a_text_or_nothing(self):
        for written, tags in {"[a, b]": "a/b", "\n- a\n- b": "a/b", "a": "a", "a, b c": "a/b c",
                              "": "", "[]": "", "[a, '']": "a"}.items():
            self.assertEqual(self.fields(f"tags: {written}")[2], tags)

    def test_switches_take_yes_and_no(self):
        for word, is_built in {"yes": False, "On": False, "'true'": False, "no": True}.items():
            self.assertEqual("a/index.html" in self.outputs(page(f"draft: {word}")), is_built)

    def test_the_usual_mistakes_have_a_line_and_a_hint(self):
        for text, message in {
            "---\ntitle: Part 1: tea\n---\n": r"2:14: error: .*`title: \"Part 1: tea\"`",
            "---\ntags:\n\t- a\n---\n": r"3:1: error: .*hint: .*tab",
            "---\ntitle: A\ntitle: B\n---\n": r"3:1: error: .*twice.*line 2",
            "---\ntitle: A\n\nText.\n": r"1:1: error: .*never closed",
            "+++\ntitle = 'A'\n+++\n": r"1:1: error: TOML",
        }.items():
            self.assertRegex(self.said({"content/a.md": text}), "(?s)content/a.md:" + message)

    def test_a_comment_that_cuts_a_title_short_is_warned_of_on_every_build(self):
        site = self.folder(SITE | page("title: Track #5") | {"data/y.yaml": "name: #1\n",
                           "site.yaml": "theme: none\ntitle: We are #1\n"})
        for _ in range(2):
            said = self.build(site)["said"]
            for place in ("content/a.md:2:14", "site.yaml:2:15", "data/y.yaml:1:7"):
                self.assertIn(f"{place}: warning: ` #` starts a comment", said)

    def test_a_page_that_opens_with_a_rule_keeps_its_text(self):
        site = self.folder(SITE | {"content/a.md": "---\n\nFirst.\n\n---\n\nSecond.\n"})
        self.assertRegex(self.build(site)["said"], "a.md:1:1: warning: .*horizontal rule")
        self.assertIn("<p>First.</p>", (site / "public/a/index.html").read_text())


class Dates(FileCase):
    def test_a_date_stays_the_day_that_was_written(self):
        for text in ("2024/3/25", "March 25, 2024", "25.03.2024", "2024-03-25 23:30:00 -0800",
                     "2024-03-25T00:30:00.5+09:00", "'Mon, 25 Mar 2024 10:00:00 GMT'"):
            self.assertEqual(self.fields(f"date: {text}")[1], "2024-03-25")

    def test_an_ambiguous_or_impossible_date_is_refused_at_its_line(self):
        for text, reason in {"03/05/2024": "ambiguous", "2024-02-30": "impossible"}.items():
            self.assertRegex(self.said(page(f"title: A\ndate: {text}")),
                             f"content/a.md:3:7: error: .*{reason}")

    def test_the_sites_zone_and_language_count_and_the_machines_do_not(self):
        files = {"site.yaml": "theme: none\nlanguage: ru\ntimezone: Asia/Kolkata\n",
                 "data/y.yaml": "when: 2024-07-01 10:00\n",
                 "templates/page.html": "{{ page.date|date('%-d %B %R%z') }} "
                                        "{{ data.y.when|date('%B %R%z') }}"}
        outputs = self.outputs(files, env={"TZ": "America/Los_Angeles", "LC_ALL": "de_DE.UTF-8"})
        self.assertEqual(outputs["a/index.html"].decode(), "25 марта 00:00+0530 июль 10:00+0530")


class Limits(FileCase):
    def test_deep_nesting_is_refused_in_every_kind_of_file(self):
        deep = "[" * 50000
        for path, text in {"content/a.md": f"---\nx: {deep}\n---\n", "site.yaml": f"params: {deep}",
                           "data/y.yaml": deep, "data/j.json": deep}.items():
            self.assertRegex(self.said({path: text}), rf"{path}:\d:\d+: error: .*limit of 200")

    def test_nesting_at_the_limit_is_read(self):
        deep = "[" * 200 + "]" * 200
        files = {"data/y.yaml": deep, "data/j.json": deep,
                 "templates/page.html": "{{ data.y|length }} {{ data.j|length }}"}
        self.assertEqual(self.outputs(files)["a/index.html"], b"1 1")

    def test_multiplying_aliases_are_refused_even_on_every_page(self):
        front = "a0: &a0 [x]\n" + "".join(f"a{i + 1}: &a{i + 1} [{f'*a{i}, ' * 9}]\n"
                                          for i in range(30))
        files = {f"content/{i}.md": f"---\n{front}---\n" for i in range(300)}
        self.assertRegex(self.said(files), r"\.md:\d+:\d+: error: .*limit of 1000000 values")

    def test_a_source_above_64_mib_is_refused(self):
        for path in SITE:
            with self.subTest(path):
                site = self.folder(SITE)
                with open(site / path, "ab") as file:
                    file.truncate((64 << 20) + 1)
                self.assertRegex(self.build(site, status=1)["said"],
                                 f"{path}: error: .*limit of 64 MiB")

    def test_a_source_of_64_mib_is_read(self):
        files = {"data/j.json": SITE["data/j.json"].encode().ljust(64 << 20)}
        self.assertEqual(self.outputs(files), self.outputs({}))


if __name__ == "__main__":
    unittest.main()
