"""The template engine alone, beside Python's Jinja, on the templates of layouts/engine.

Both have compiled the templates before the clock starts, and must print the same text. They take
turns, and each figure is the median of the processor's time for one render. The exit status is 1 if
Quoin takes more than a fifth of Jinja's.
"""
import json
import os
import pathlib
import statistics
import subprocess
import sys
import tempfile
import time

import jinja2

from measure import BUILD

LAYOUTS = pathlib.Path(__file__).resolve().parent / "layouts/engine"
PROGRAM = os.path.abspath(os.environ.get("QUOIN_ENGINE", BUILD / "tests/bench/engine"))
ROWS = {"table.html": "A table of 10,000 cells, escaped",
        "page.html": "A page with inheritance and macros",
        "small.html": "A page that is little but its layout"}
TURNS, SECONDS, MOST = 5, 0.2, 0.2


def post(number):
    return {"title": f"Salt & stone, part {number}", "url": f"/posts/{number}/",
            "draft": number % 7 == 0, "tags": ["Masonry", "R&D", f"Year{number % 4}"],
            "description": "How the corner of a wall is laid, and why it's laid first. " * 2}


def make_data():
    def cell(row, column):
        return [row * column, f"Row {row}", f"<b>{row} & {column}</b>", 'a "quoted" word',
                "some ordinary text of middling length"][column % 5]

    menu = [{"title": name.title(), "url": f"/{name}/"}
            for name in ("posts", "tags", "archive", "about", "contact")]
    return {"rows": [[cell(row, column) for column in range(10)] for row in range(1000)],
            "site": {"title": "The Mason's Log", "language": "en", "year": 2024, "menu": menu},
            "page": {**post(1), "content": "<p>A paragraph of the page's own text.</p>\n" * 100},
            "related": [post(number) for number in range(2, 22)]}


def time_jinja(template, data):
    count, start = 0, time.process_time()
    while (spent := time.process_time() - start) < SECONDS:
        for _ in range(10):
            text = template.render(data)
        count += 10
    return text, spent / count


def time_quoin(name, data_path):
    others = [path.name for path in LAYOUTS.iterdir() if path.name != name]
    done = subprocess.run([PROGRAM, data_path, name, *others], cwd=LAYOUTS, capture_output=True,
                          text=True)
    if done.returncode:
        sys.exit(done.stderr)
    return done.stdout, float(done.stderr)


def measure(template, data, data_path):
    turns = [(time_quoin(template.name, data_path), time_jinja(template, data))
             for _ in range(TURNS)]
    if any(ours[0] != theirs[0] for ours, theirs in turns):
        sys.exit(f"{template.name}: Quoin and Jinja print different texts")
    return [statistics.median(seconds for _, seconds in side) for side in zip(*turns)]


def main():
    environment = jinja2.Environment(loader=jinja2.FileSystemLoader(LAYOUTS), autoescape=True,
                                     auto_reload=False)
    data, met = make_data(), True
    print(f"| {'One render, beside Jinja ' + jinja2.__version__:40} | Quoin, µs | Jinja, µs |",
          f"Ratio | At most | Met |\n|{'-' * 42}|----------:|----------:|------:|--------:|-----|")
    with tempfile.NamedTemporaryFile("w", suffix=".json") as file:
        json.dump(data, file)
        file.flush()
        for name, label in ROWS.items():
            ours, theirs = measure(environment.get_template(name), data, file.name)
            is_met = ours / theirs <= MOST
            met &= is_met
            print(f"| {label:40} | {ours * 1e6:9.1f} | {theirs * 1e6:9.1f} |",
                  f"{ours / theirs:5.3f} | {MOST:7} | {'yes' if is_met else 'NO':3} |", flush=True)
    return 0 if met else 1


if __name__ == "__main__":
    sys.exit(main())
