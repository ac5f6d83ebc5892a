"""Times whole processes on the sites, and checks that each did its work."""
import collections
import dataclasses
import os
import pathlib
import shutil
import statistics
import subprocess
import sys
import time

from sites import Site

BUILD = pathlib.Path(__file__).resolve().parents[2] / "build"
PROGRAMS = {
    "quoin": [os.path.abspath(os.environ.get("QUOIN", BUILD / "quoin")), "build"],
    "hugo": ["hugo", "--quiet"],
    "zola": [os.path.abspath(os.environ["ZOLA"]) if "ZOLA" in os.environ else "zola", "build"],
}


@dataclasses.dataclass(frozen=True)
class Run:
    """`action` names a method of Bench."""
    label: str
    site: Site
    action: str = "cold"
    flags: tuple = ()


class Bench:
    def __init__(self, scratch):
        self.scratch, self.folders, self.edits = scratch, {}, 0
        self.samples = collections.defaultdict(list)

    def take(self, run):
        if run.site not in self.folders:
            self.folders[run.site] = self.scratch / f"site-{len(self.folders)}"
            run.site.write(self.folders[run.site])
        self.samples[run].append(getattr(self, run.action)(run, self.folders[run.site]))

    def seconds(self, run):
        return statistics.median(seconds for seconds, _ in self.samples[run])

    def memory(self, run):
        """The highest peak, in MiB."""
        return max(memory for _, memory in self.samples[run])

    def timed(self, command, folder):
        # A child of this process would inherit its peak memory, so GNU time starts the command.
        peak = self.scratch / "peak"
        start = time.perf_counter()
        done = subprocess.run(["/usr/bin/time", "-f", "%M", "-o", peak, *command], cwd=folder,
                              capture_output=True, text=True)
        seconds = time.perf_counter() - start
        if done.returncode:
            sys.exit(f"{command[0]} failed:\n{(done.stdout + done.stderr)[-2000:]}")
        return seconds, int(peak.read_text()) / 1024

    def build(self, run, folder):
        return self.timed([*PROGRAMS[run.site.tool], *run.flags], folder)

    def cold(self, run, folder):
        for leftover in ("public", ".quoin", "resources"):
            shutil.rmtree(folder / leftover, ignore_errors=True)
        sample = self.build(run, folder)
        for number in range(run.site.pages):
            if not (folder / "public" / run.site.place(number) / "index.html").exists():
                sys.exit(f"{run.label}: page {number} was not written")
        return sample

    def no_change(self, run, folder):
        if not (folder / "public").exists():
            self.cold(run, folder)
        time.sleep(0.1)
        return self.build(run, folder)

    def edit(self, run, folder):
        if not (folder / "public").exists():
            self.cold(run, folder)
        time.sleep(0.1)
        self.edits += 1
        place, addition = run.site.place(run.site.pages // 2), f"Afterthought {self.edits}."
        with open(folder / f"content/{place}.md", "a") as page:
            page.write(f"\n{addition}\n")
        sample = self.build(run, folder)
        if addition not in (folder / "public" / place / "index.html").read_text():
            sys.exit(f"{run.label}: the edit did not reach its page")
        return sample

    def run_floor(self, mode, run, folder):
        return self.timed([BUILD / "tests/bench/floor", mode, "content/posts",
                           self.scratch / "floor", str(run.site.pages)], folder)

    def floor(self, run, folder):
        shutil.rmtree(self.scratch / "floor", ignore_errors=True)
        return self.run_floor("build", run, folder)

    def stat_floor(self, run, folder):
        if not (self.scratch / "floor").exists():
            self.floor(run, folder)
        return self.run_floor("stat", run, folder)
