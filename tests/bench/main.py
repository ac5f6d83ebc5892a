"""Measures Quoin against its targets, each a ratio of two figures from this one run.

Processes take turns, and times are medians. A cold build starts with no output and no state. The
floor is floor.c. Zola takes part if it is on PATH or in $ZOLA. The targets are set for 10,000 pages
on a quiet machine; the exit status is 1 if one is missed.
"""
import argparse
import dataclasses
import os
import pathlib
import shutil
import subprocess
import sys
import tempfile

import chart
from measure import PROGRAMS, Bench, Run
from sites import Site

HERE = pathlib.Path(__file__).resolve().parent
# Rows that are programs of their own, which print their figures and fail if they miss a target.
SCRIPTS = {"engine": ["engine.py"], "preview": ["preview.py", "--pages={pages}"]}


@dataclasses.dataclass
class Target:
    """`run` takes at most `most` times the seconds, or memory, of the best of `others`."""
    name: str
    run: Run
    others: list
    most: float
    metric: str = "seconds"

    def ratio(self, bench):
        figure = getattr(bench, self.metric)
        return figure(self.run) / min(map(figure, self.others))


def table_of_targets(pages, peers):
    def cold(tool, highlight=False):
        label = tool.capitalize() + (", highlighted" if highlight else "")
        return Run(label, Site(tool, pages, highlight))

    blog = Site("quoin", pages)
    floor, stat_floor = Run("The floor", blog, "floor"), Run("The stat floor", blog, "stat_floor")
    large = Run(f"Quoin, {pages * 10:,} pages", Site("quoin", pages * 10))
    one, two = (Run(f"Quoin, -j {jobs}", blog, flags=("-j", jobs)) for jobs in "12")
    rows = {
        "cold": [Target("Cold build / floor", cold("quoin"), [floor], 2),
                 Target("Cold build / faster peer", cold("quoin"), list(map(cold, peers)), 0.1)],
        "highlight": [Target("Highlighted / floor", cold("quoin", True), [floor], 3),
                      Target("Highlighted / faster peer", cold("quoin", True),
                             [cold(peer, True) for peer in peers], 0.1)],
        "no-change": [Target("No change / stat floor", Run("Quoin, no change", blog, "no_change"),
                             [stat_floor], 2.5)],
        "edit": [Target("One edit / stat floor", Run("Quoin, one edit", blog, "edit"),
                        [stat_floor], 3.5)],
        "memory": [Target("Memory / leaner peer", cold("quoin"), list(map(cold, peers)), 0.2,
                          "memory")],
        "scale": [Target("Ten times the pages, time", large, [cold("quoin")], 11),
                  Target("Ten times the pages, memory", large, [cold("quoin")], 11, "memory")],
        "threads": [Target("Two threads / one", two, [one], 0.6)],
        "themes": [],
    }
    themed = {}
    for theme in ("blog", "docs"):
        site = Site("quoin", pages, True, theme)
        themed[theme] = Run(f"Quoin, {theme} theme", site)
        edit = Run(f"Quoin, {theme} theme, one edit", site, "edit")
        rows["themes"] += [
            Target(f"The {theme} theme / Hugo, highlighted", themed[theme], [cold("hugo", True)],
                   1 / 3),
            Target(f"The {theme} theme, one edit / cold", edit, [themed[theme]], 0.2)]
    small = Run(f"Quoin, docs theme, {pages // 10:,} pages",
                Site("quoin", pages // 10, True, "docs"))
    rows["docs-scale"] = [
        Target("The docs theme, ten times the pages", themed["docs"], [small], 12)]
    return rows


def read_arguments():
    rows = [*table_of_targets(10, []), *SCRIPTS]
    parser = argparse.ArgumentParser(prog="./dev bench", description=__doc__)
    parser.add_argument("rows", nargs="*", metavar="ROW",
                        help=f"{', '.join(rows)} (default: all)")
    parser.add_argument("--pages", type=int, default=10000, help="default: 10000")
    parser.add_argument("--runs", type=int, default=3, help="default: 3")
    parser.add_argument("--scratch", metavar="DIR", default=os.environ.get("TMPDIR", "/dev/shm"),
                        help="for up to 4 GB of sites (default: $TMPDIR or /dev/shm)")
    parser.add_argument("--chart", metavar="FILE", type=pathlib.Path,
                        help="draw the rows cold and highlight, as in docs/images/performance.svg")
    arguments = parser.parse_args()
    arguments.rows = arguments.rows or rows
    for row in set(arguments.rows) - set(rows):
        parser.error(f"there is no row {row}; the rows are {', '.join(rows)}")
    if arguments.pages < 10 or arguments.runs < 1:
        parser.error("it takes at least 10 pages and one run")
    if arguments.chart and not {"cold", "highlight"} <= set(arguments.rows):
        parser.error("the chart needs the rows cold and highlight")
    return arguments


def version(tool):
    said = subprocess.run([PROGRAMS[tool][0], "version" if tool == "hugo" else "--version"],
                          capture_output=True, text=True, check=True).stdout
    return " ".join(said.split()[:2])


def measure(targets, arguments, peers):
    """Prints the figures and the ratios, and says whether all targets were met."""
    runs = list(dict.fromkeys(run for target in targets for run in (target.run, *target.others)))
    print(f"{arguments.pages:,} pages, {len(os.sched_getaffinity(0))} cores, {arguments.runs} runs",
          f"in {arguments.scratch};", ", ".join(map(version, ["quoin", *peers])), flush=True)
    with tempfile.TemporaryDirectory(prefix="quoin-bench-", dir=arguments.scratch) as scratch:
        bench = Bench(pathlib.Path(scratch).resolve())
        for turn in range(arguments.runs):
            print(f"Run {turn + 1} of {arguments.runs}", file=sys.stderr)
            for run in runs:
                bench.take(run)

    print(f"\n| {'Build':40} | Seconds |   MiB |\n|{'-' * 42}|--------:|------:|")
    for run in runs:
        print(f"| {run.label:40} | {bench.seconds(run):7.3f} | {bench.memory(run):5.0f} |")
    print(f"\n| {'Ratio':40} | Measured | At most | Met |\n|{'-' * 42}|---------:|--------:|-----|")
    met = [target.ratio(bench) <= target.most for target in targets]
    for target, is_met in zip(targets, met):
        print(f"| {target.name:40} | {target.ratio(bench):8.3f} | {target.most:7.3g} |",
              "yes |" if is_met else "NO  |")
    if arguments.chart:
        arguments.chart.parent.mkdir(parents=True, exist_ok=True)
        arguments.chart.write_text(chart.draw(arguments.pages, {
            run.label: bench.seconds(run) for run in runs}))
    return all(met)


def main():
    arguments = read_arguments()
    peers = ["hugo", "zola"] if "ZOLA" in os.environ or shutil.which("zola") else ["hugo"]
    table = table_of_targets(arguments.pages, peers)
    targets = [target for row in table if row in arguments.rows for target in table[row]]
    met = measure(targets, arguments, peers) if targets else True
    for row, words in SCRIPTS.items():
        if row in arguments.rows:
            print(flush=True)
            command = [sys.executable, HERE / words[0],
                       *(word.format(pages=arguments.pages) for word in words[1:])]
            environment = {**os.environ, "TMPDIR": os.path.abspath(arguments.scratch)}
            met &= subprocess.run(command, env=environment).returncode == 0
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
