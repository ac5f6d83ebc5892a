"""Makes repositories with git, and asks the probe about them."""
import collections
import os
import subprocess

from harness import write

START = 1700000000
File = collections.namedtuple("File", "commit created created_offset updated offset authors")


def day(number):
    return START + number * 86400


def probe(*arguments, env=None):
    return subprocess.run([os.environ["GIT_PROBE"], *map(str, arguments)], capture_output=True,
                          text=True, timeout=60, env={**os.environ, **(env or {})})


def history(folder, paths, cache="", env=None):
    """({path: File or None}, what was said)"""
    done = probe("history", folder, cache, *paths, env=env)
    assert done.returncode == 0, done.stderr
    rows = [line.split("\t") for line in done.stdout.splitlines()]
    files = [File(row[0], *map(int, row[1:5]), row[5:]) if row[0] else None for row in rows]
    return dict(zip(paths, files, strict=True)), done.stderr


class Repository:
    """Commit number N is made on day N, unless `when` says otherwise."""

    def __init__(self, root, *options):
        self.root, self.count = root, 0
        self.git("init", "-b", "main", *options)

    def git(self, *arguments, author="Ann", when=None, zone="+0000", stdin=None):
        env = {"PATH": os.environ["PATH"], "GIT_CONFIG_NOSYSTEM": "1"}
        for role in ("AUTHOR", "COMMITTER"):
            env |= {f"GIT_{role}_NAME": author, f"GIT_{role}_EMAIL": f"{author}@example.org",
                    f"GIT_{role}_DATE": f"{when or day(self.count)} {zone}"}
        return subprocess.run(["git", *map(str, arguments)], cwd=self.root, env=env, check=True,
                              input=stdin, capture_output=True).stdout.decode().strip()

    def commit(self, files, *flags, **options):
        write(self.root, files)
        self.count += 1
        self.git("add", "-A")
        self.git("commit", "-m", "Change", *flags, **options)
        return self.git("rev-parse", "HEAD")

    def merge(self, branch, *flags, **options):
        self.count += 1
        self.git("merge", "--no-ff", "-m", "Merge", *flags, branch, **options)
        return self.git("rev-parse", "HEAD")
