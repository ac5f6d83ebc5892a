"""Small sites with templates of their own, and what a test asks of them."""
import json
import shutil
import subprocess

from harness import Case, tree

SETTINGS = "theme: none\nsearch: false\n"
AT_A_SUB_PATH = "base_url: https://example.org/blog/\n"


def page(text="", **keys):
    return "---\n" + "".join(f"{key}: {value}\n" for key, value in keys.items()) + "---\n" + text


def git(site, *arguments, date="2024-01-02T03:04:05Z"):
    who = {"NAME": "Ada Example", "EMAIL": "ada@example.org", "DATE": date}
    env = {f"GIT_{role}_{key}": who[key] for role in ("AUTHOR", "COMMITTER") for key in who}
    subprocess.run(
        [shutil.which("git"), *arguments],
        cwd=site,
        check=True,
        capture_output=True,
        env={**env, "HOME": str(site), "GIT_CONFIG_NOSYSTEM": "1"},
    )


def commit(site, date="2024-01-02T03:04:05Z"):
    git(site, "add", "content")
    git(site, "commit", "--allow-empty", "-m", "Edit", date=date)


class SiteCase(Case):
    def site(self, files, settings="", template="{{ page.content }}"):
        """`template` is page.html."""
        return self.folder(
            {"site.yaml": SETTINGS + settings, "templates/page.html": template, **files}
        )

    def outputs(self, files, settings="", template="{{ page.content }}", flags=(), **options):
        """{path: text} of what such a site builds to. Its messages are left in self.said."""
        site = self.site(files, settings, template)
        self.said = self.build(site, *flags, **options)["said"]
        return {path: body.decode(errors="replace") for path, body in tree(site / "public").items()}

    def pages(self, *arguments, **options):
        """The same, of the pages alone and by their folders."""
        return {
            path.removesuffix("index.html").rstrip("/"): text.strip()
            for path, text in self.outputs(*arguments, **options).items()
            if path.endswith("index.html")
        }

    def shown(self, template, files=None, settings="", **options):
        """What `template` prints for content/a.md."""
        return self.pages({"content/a.md": "", **(files or {})}, settings, template, **options)["a"]

    def refusal(self, files, settings="", template="{{ page.content }}", flags=(), **options):
        """The messages of a build that must fail."""
        return self.build(self.site(files, settings, template), *flags, status=1, **options)["said"]

    def assert_is_clean(self, site, *flags, env=None, note=""):
        """A rebuild gives the files, folders and messages of a build from nothing."""
        report = self.build(site, *flags, env=env)
        copy = self.folder() / "site"
        shutil.copytree(
            site, copy, symlinks=True, ignore=shutil.ignore_patterns("public", ".quoin")
        )
        clean = self.build(copy, *flags, env=env)
        got, wanted = tree(site / "public"), tree(copy / "public")
        self.assertEqual(
            sorted(
                path for path in got.keys() | wanted.keys() if got.get(path) != wanted.get(path)
            ),
            [],
            note,
        )
        self.assertEqual(
            *[
                sorted(path.relative_to(root) for path in (root / "public").rglob("*"))
                for root in (site, copy)
            ],
            note,
        )
        self.assertEqual(
            *[
                json.dumps([each["messages"], each["warnings"]], indent=1)
                for each in (report, clean)
            ],
            note,
        )
        shutil.rmtree(copy)
        return report
