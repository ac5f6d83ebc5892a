"""After any edits, the preview serves what a clean build writes. $SEED picks other edits."""
import os
import random
import shutil
import time
import unittest
import urllib.parse

from harness import tree, write
from preview import SCRIPT, PreviewCase, until

FOLDERS = ["", "posts/", "guide/", "guide/deep/", "é x/"]
WORDS = "apple pear plum quince fig 東京 crème medlar damson sloe".split()
CLOCK = {"SOURCE_DATE_EPOCH": "1750000000"}


class Editor:
    """Changes a site at random. Between calls the site builds without errors."""

    def __init__(self, site, seed):
        self.site, self.chance = site, random.Random(seed)

    def words(self, count):
        return " ".join(self.chance.choices(WORDS, k=count))

    def pages(self):
        return sorted(self.site.glob("content/**/p*.md"))

    def folders(self):
        return sorted(path for path in self.site.glob("content/**/*") if path.is_dir())

    def new_path(self):
        return f"content/{self.chance.choice(FOLDERS)}p{self.chance.randrange(10 ** 6)}.md"

    def text(self):
        pick = self.chance
        keys = [f"date: 2024-0{pick.randint(1, 9)}-1{pick.randrange(9)}", "draft: true",
                f"tags: [{pick.choice(WORDS)}]", f"weight: {pick.randrange(5)}"]
        front = "\n".join(key for key, odds in zip(keys, (.7, .1, .7, .3)) if pick.random() < odds)
        link = pick.choice([*self.pages(), self.site / "none.md"]).name
        return (f"---\ntitle: {self.words(2)}\n{front}\n---\n{self.words(9)} [it]({link})\n\n"
                f"## {self.words(1)}\n\n{self.words(9)}\n")

    def add(self):
        write(self.site, {self.new_path(): self.text()})

    def append(self):
        with self.chance.choice(self.pages()).open("a") as page:
            page.write(self.words(2) + "\n")

    def save_by_rename(self):
        page = self.chance.choice(self.pages())
        page.with_name(".saving").write_text(self.text())
        page.with_name(".saving").rename(page)

    def remove(self):
        self.chance.choice(self.pages()).unlink()

    def move(self):
        os.renames(self.chance.choice(self.pages()), self.site / self.new_path())

    def move_folder(self):
        for folder in self.chance.sample(self.folders(), min(1, len(self.folders()))):
            folder.rename(self.site / f"content/f{self.chance.randrange(10 ** 6)}")

    def remove_folder(self):
        for folder in self.chance.sample(self.folders(), min(1, len(self.folders()))):
            shutil.rmtree(folder)

    def toggle(self):
        name, text = self.chance.choice([
            ("templates/base.html", '{% extends "!base.html" %}{% block footer %}'
                                    f"{{{{ data.note }}}} {self.words(1)}{{% endblock %}}"),
            ("data/note.yaml", self.words(1)), ("static/css/base.css", f"/* {self.words(1)} */"),
            ("content/guide/index.md", self.text()), ("content/posts/shot.png", self.words(3))])
        is_removed = (self.site / name).exists() and self.chance.random() < 0.4
        write(self.site, {name: None if is_removed else text})

    def configure(self):
        write(self.site, {"site.yaml": f"title: {self.words(1)}\nbase_url: https://example.org/s/\n"
                                       f"theme: {self.chance.choice(['blog', 'docs'])}\n"
                                       f"paginate: {self.chance.randint(2, 4)}\n"})

    def break_for_a_while(self):
        path = self.chance.choice([self.site / "site.yaml", self.chance.choice(self.pages())])
        text = path.read_text()
        path.write_text("---\ntitle: [\n---\n")
        time.sleep(0.03)
        self.add()
        time.sleep(0.03)
        path.write_text(text)

    def edit(self):
        while len(self.pages()) < 8:
            self.add()
        self.chance.choice([self.add, self.append, self.append, self.save_by_rename, self.remove,
                            self.move, self.move_folder, self.remove_folder, self.toggle,
                            self.toggle, self.configure, self.break_for_a_while])()
        time.sleep(self.chance.choice((0, 0, 0.002, 0.02)))


class RandomEdits(PreviewCase):
    rounds = 30

    def clean_build(self, site):
        copy = self.folder() / site.name
        shutil.copytree(site, copy)
        self.build(copy, env=CLOCK)
        return tree(copy / "public")

    def test_the_served_site_equals_a_clean_build(self):
        seed = int(os.environ.get("SEED", 1))
        editor = Editor(self.folder(), seed)
        editor.configure()
        editor.edit()
        preview, known = self.start(editor.site, "--port", 0, env=CLOCK), set()

        def served(path):
            response = preview.get("/s/" + urllib.parse.quote(path))
            return SCRIPT.sub(b"", response.body) if response.status == 200 else None

        for turn in range(self.rounds):
            for _ in range(editor.chance.randint(1, 4)):
                editor.edit()
            expected = self.clean_build(editor.site)
            known |= set(expected)

            def differences():
                return [path for path in sorted(known) if served(path) != expected.get(path)]
            until(lambda: not differences(),
                  lambda: f"seed {seed}, round {turn}: {differences()}\n{preview.said()[-2000:]}")


class RandomEditsPolled(RandomEdits):
    flags, rounds = ("--poll",), 8


if __name__ == "__main__":
    unittest.main()
