"""Measures `quoin serve`: the time from a save to its being served, and memory over many saves.

The first tenth of the saves come 0.3 s apart. Each of the rest comes as soon as the one before is
served, and so waits for the remainder of its build. The exit status is 1 if the median of the first
kind is over 50 ms, or if memory grows by more than a tenth during the second.
"""
import argparse
import http.client
import os
import pathlib
import re
import statistics
import subprocess
import sys
import tempfile
import time
import urllib.parse

from measure import PROGRAMS
from sites import Site

MOST_MILLISECONDS, MOST_GROWTH = 50, 1.1


def resident_megabytes(process):
    status = pathlib.Path(f"/proc/{process.pid}/status").read_text()
    return int(re.search(r"VmRSS:\s*(\d+)", status)[1]) / 1024


def time_save(connection, path, url, mark):
    """Appends a sentence, and returns the milliseconds until the page has it."""
    text = f"{path.read_text()}\n{mark}\n"
    start = time.perf_counter()
    path.write_text(text)
    while time.perf_counter() - start < 60:
        connection.request("GET", url)
        if mark.encode() in connection.getresponse().read():
            return (time.perf_counter() - start) * 1000
        time.sleep(0.001)
    sys.exit(f"a save of {path} was never served")


def measure(site, root, saves):
    """The times of the saves, and the memory after the first tenth of them and after all."""
    site.write(root)
    command = [PROGRAMS["quoin"][0], "serve", root, "--port", "0", "--quiet"]
    with subprocess.Popen(command, stdout=subprocess.PIPE, text=True) as server:
        try:
            address = urllib.parse.urlsplit(server.stdout.readline().strip())
            connection = http.client.HTTPConnection(address.netloc, timeout=60)
            times, memory = [], []
            for turn in range(saves):
                place = site.place(turn * 7919 % site.pages)
                times.append(time_save(connection, root / f"content/{place}.md", f"/{place}/",
                                       f"This is save {turn}."))
                memory.append(resident_megabytes(server))
                time.sleep(0.3 if turn <= saves // 10 else 0)
            return times, memory[saves // 10], memory[-1]
        finally:
            server.terminate()


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("--pages", type=int, default=10000, help="default: 10000")
    parser.add_argument("--saves", type=int, default=1000, help="default: 1000")
    arguments = parser.parse_args()
    sites = {"Bare layouts": Site("quoin", arguments.pages),
             "The blog theme, with search": Site("quoin", arguments.pages, True, "blog"),
             "The docs theme, with search": Site("quoin", arguments.pages, True, "docs")}
    print(f"The preview: {arguments.pages:,} pages, {arguments.saves:,} saves\n")
    print(f"| {'Site':28} | Median ms | No pause | MiB, early | MiB, last | Met |\n"
          f"|{'-' * 30}|----------:|---------:|-----------:|----------:|-----|")
    all_met = True
    for label, site in sites.items():
        with tempfile.TemporaryDirectory(dir=os.environ.get("TMPDIR", "/dev/shm")) as root:
            times, early, last = measure(site, pathlib.Path(root), arguments.saves)
        paused = len(times) // 10 + 1
        median, hurried = statistics.median(times[:paused]), statistics.median(times[paused:])
        is_met = median <= MOST_MILLISECONDS and last <= early * MOST_GROWTH
        print(f"| {label:28} | {median:9.1f} | {hurried:8.1f} | {early:10.0f} | {last:9.0f} |",
              "yes |" if is_met else "NO  |", flush=True)
        all_met &= is_met
    return 0 if all_met else 1


if __name__ == "__main__":
    sys.exit(main())
