"""Seeded random edits to a site that has the built-in themes and every feature on."""
import os
import random
import shutil

from harness import write
from sites import commit, git, page

WORDS = ["ash", "birch", "Cedar", "elm", "érable", "松"]
EXTRAS = [
    "{{ page.backlinks|join(',') }}",
    "{{ data.d.ash if data.d }}",
    "{{ now() }}",
    "{{ site.pages|selectattr('mood', 'eq', 'elm')|join }}",
    "{{ site.posts[:2]|sum('word_count') }}",
    "{{ get_page('ash/elm.md').summary if get_page('ash/elm.md') }}",
    "{{ _('ash') }}",
    "{{ site.taxonomies.tags.terms|map(attribute='url')|join }}",
    "{{ range(99)|random }}",
    "{{ page.git.commit if page.git }}",
    "{{ '[](/ash/) ~~a~~'|markdown }}",
]


class Editor:
    """Each method that starts with `edit` makes one random change that leaves the site valid."""

    def __init__(self, site, seed):
        self.site, self.rng = site, random.Random(seed)
        self.flags, self.now = [], 1704412800
        git(site, "init")
        self.edit_settings()
        for _ in range(20):
            self.edit_page()

    def word(self):
        return self.rng.choice(WORDS)

    def some(self, items, share=0.5):
        return [item for item in items if self.rng.random() < share]

    def toggle(self, path, text):
        is_removed = (self.site / path).exists() and self.rng.random() < 0.35
        write(self.site, {path: None if is_removed else text})

    def text(self):
        word = self.word
        return "\n\n".join(
            self.some(
                [
                    f"{word()} [a](../{word()}/{word()}.md#{word().lower()}) ![b]({word()}.png)",
                    "<!-- more -->",
                    f"## {word()}",
                    f"```python\nprint('{word()}')\n```",
                    f'"{word()}"[^1]\n\n[^1]: ~~{word()}~~',
                    "{{ sign() }}",
                    f"{{% call note() %}}\n{word()} $a*b*$\n{{% endcall %}}",
                    f"# {word()}",
                ]
            )
        )

    def edit_page(self):
        word, rng = self.word, self.rng
        name = rng.choice(
            [f"{word()}/{word()}", f"{word()}/{word()}", f"ash/deep/{word()}", f"top-{word()}"]
        )
        own = f"{rng.getrandbits(40):x}"
        keys = self.some(
            [
                ("title", word()),
                ("date", f"2024-01-0{rng.randint(1, 9)}"),
                ("tags", f"[{word()}, {word().upper()}]"),
                ("mood", word()),
            ],
            0.75,
        )
        keys += self.some(
            [
                ("weight", rng.randint(1, 3)),
                ("draft", "yes"),
                ("slug", own),
                ("aliases", f"[/old/{own}]"),
                ("layout", word()),
                ("search", "no"),
                ("categories", word()),
                ("description", word()),
                ("author", "[a, b]"),
            ],
            0.15,
        )
        self.toggle(
            f"content/{name}{rng.choice(['', '', '.fr'])}.md", page(self.text(), **dict(keys))
        )

    def edit_body(self):
        for path in self.some(sorted(self.site.glob("content/**/*.md")), 0.1):
            before = path.stat()
            path.write_text(path.read_text().replace(*self.rng.sample(["ash", "elm"], 2), 1))
            os.utime(path, ns=(before.st_atime_ns, before.st_mtime_ns))

    def edit_section(self):
        keys = self.some(
            [
                ("title", self.word()),
                ("cascade", f"{{mood: {self.word()}}}"),
                ("sort_by", self.rng.choice(["-title", "date"])),
                ("paginate", 1),
            ]
        )
        folder = self.rng.choice(["", f"{self.word()}/"])
        self.toggle(f"content/{folder}_index.md", page(self.text(), **dict(keys)))

    def edit_folders(self):
        old, new = (self.site / "content" / self.word() for _ in range(2))
        if old.exists() and new.exists():
            shutil.rmtree(old)
        elif old.exists():
            old.rename(new)

    def edit_templates(self):
        name = self.rng.choice(["page", "page", self.word()])
        parent = "!page.html" if name == "page" else "page.html"
        self.toggle(
            f"templates/{name}.html",
            "{%% extends '%s' %%}{%% block main %%}{{ super() }}%s"
            "{%% endblock %%}" % (parent, "".join(self.some(EXTRAS, 0.3))),
        )

    def edit_other_files(self):
        word = self.word
        self.toggle(
            *self.rng.choice(
                [
                    (
                        "templates/shortcodes.html",
                        "{%% macro sign() %%}%s {{ page.mood }}{%% endmacro %%}" % word(),
                    ),
                    ("data/d.yaml", f"{word()}: {word()}"),
                    (f"content/{word()}/{word()}.png", word()),
                    ("static/css/base.css", word()),
                    (f"static/{word()}.txt", word()),
                    ("i18n/fr.po", f'msgid "ash"\nmsgstr "{word()}"\n'),
                    ("themes/own/theme.yaml", f"extends: {self.rng.choice(['blog', 'docs'])}"),
                ]
            )
        )
        if not (self.site / "themes/own/theme.yaml").exists():
            write(self.site, {"themes/own/theme.yaml": "extends: blog"})

    def edit_settings(self):
        rng = self.rng
        theme = rng.choice(["blog", "docs"] + ["own"] * (self.site / "themes").exists())
        lines = self.some(
            [
                "base_url: https://example.org/sub/",
                "languages: {fr: {}}",
                "feeds: {formats: [atom, rss, json], limit: 3}",
                "paginate: 2",
            ],
            0.85,
        )
        lines += self.some(
            [
                f"title: {self.word()}",
                "timezone: Asia/Tokyo",
                "search: false",
                "git: false",
                "markdown: {math: true, smart_punctuation: true, gfm: false}",
                "permalinks: {ash: /:year/:sections/:slug/}",
                "broken_links: ignore",
                "taxonomies: [tags, mood]",
                f"params: {{footer: {self.word()}}}",
            ],
            0.2,
        )
        write(self.site, {"site.yaml": "\n".join([f"theme: {theme}", *lines])})

    def edit_flags_and_clock(self):
        self.flags = self.some(["--drafts", "--future", "--jobs=1"], 0.3)
        self.now += self.rng.randint(-2, 2) * 50000

    def edit_history(self):
        commit(self.site, f"2024-02-{self.rng.randint(10, 28)}T00:00:00Z")

    def edit_outputs(self):
        for path in self.some(
            sorted(p for p in self.site.glob("public/**/*") if p.is_file()), 0.02
        ):
            self.toggle(path, "junk")
