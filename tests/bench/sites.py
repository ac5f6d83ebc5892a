"""Writes the sites that are measured."""
import dataclasses
import json
import pathlib
import shutil
import subprocess

import content

LAYOUTS = pathlib.Path(__file__).resolve().parent / "layouts"
COMMITS = 200


@dataclasses.dataclass(frozen=True)
class Site:
    """Without a theme, a blog in the tool's own layouts. With one, Quoin with everything on."""
    tool: str
    pages: int
    highlight: bool = False
    theme: str = ""

    def place(self, number):
        """A page's path, without an extension. A manual has parts of 25 chapters of 20 pages."""
        if self.theme == "docs":
            return f"part-{number // 500}/chapter-{number // 20 % 25}/{number}"
        return f"posts/{number}"

    def page(self, number):
        title, date, tags, body = content.post(number, lambda other: f"/{self.place(other)}/")
        title, tags = json.dumps(title, ensure_ascii=False), json.dumps(tags)
        if self.theme == "docs":
            return f"---\ntitle: {title}\nweight: {number}\n---\n{body}"
        if self.tool == "zola":
            return f"+++\ntitle = {title}\ndate = {date}\ntaxonomies.tags = {tags}\n+++\n{body}"
        return f"---\ntitle: {title}\ndate: {date}\ntags: {tags}\n---\n{body}"

    def write(self, root):
        for number in range(self.pages):
            path = root / f"content/{self.place(number)}.md"
            path.parent.mkdir(parents=True, exist_ok=True)
            path.write_text(self.page(number))
        if self.theme:
            (root / "site.yaml").write_text(
                f"title: Notebook\nbase_url: https://example.org/\ntheme: {self.theme}\n"
                "search: true\ngit: true\nbroken_links: error\nmarkdown: {highlight: true}\n")
            self.commit(root)
            return
        shutil.copytree(LAYOUTS / self.tool, root, dirs_exist_ok=True)
        settings, = (path for path in root.iterdir() if path.is_file())
        settings.write_text(settings.read_text().replace("HIGHLIGHT", json.dumps(self.highlight)))
        (root / "content/posts/_index.md").write_text(
            '+++\ntitle = "Posts"\nsort_by = "date"\npaginate_by = 20\n+++\n'
            if self.tool == "zola" else "---\ntitle: Posts\n---\n")

    def commit(self, root):
        """Gives the pages a history of COMMITS commits."""
        subprocess.run(["git", "init", "-q", "-b", "main", root], check=True)
        stream = bytearray()
        for number in range(self.pages):
            if number % max(self.pages // COMMITS, 1) == 0:
                stream += (f"commit refs/heads/main\ncommitter Writer <writer@example.org> "
                           f"{1700000000 + number} +0000\ndata 0\n").encode()
            path = f"content/{self.place(number)}.md"
            text = (root / path).read_bytes()
            stream += f"M 644 inline {path}\ndata {len(text)}\n".encode() + text + b"\n"
        subprocess.run(["git", "fast-import", "--quiet"], cwd=root, input=stream, check=True)
