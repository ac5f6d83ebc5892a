"""Compares Quoin with Jinja on generated templates, and prints each difference, made small.

A long run, from the project's root:
    PYTHONPATH=tests /usr/bin/python3 tests/template/differ.py structure 0 20000
"""
import argparse
import dataclasses
import re
import sys

import generate
from judges import ask_jinja, ask_quoin


def difference(given):
    """None, or what each gave."""
    wanted, done = ask_jinja(given), ask_quoin(given)
    if isinstance(wanted, str):
        if re.search(r" object at 0x|<built-in|<bound method", wanted.replace("&lt;", "<"), re.I):
            return None
        if done.returncode == 0 and done.stdout == wanted:
            return None
    elif done.returncode == 1 and done.stderr and not done.stdout:
        return None
    return wanted, done.stdout if done.returncode == 0 else RuntimeError(done.stderr)


def shrink(given):
    """Drops runs of tags for as long as the same sort of difference stays."""
    def sort(candidate):
        return [type(result) for result in difference(candidate) or ()]

    wanted = sort(given)
    for name in [*given.templates] * 2:
        parts = re.findall(r"\{%.*?%\}|\{\{.*?\}\}|.", given.templates[name], re.S)
        for size in range(min(len(parts), 12), 0, -1):
            for start in range(len(parts) - size, -1, -1):
                fewer = parts[:start] + parts[start + size:]
                candidate = dataclasses.replace(
                    given, templates={**given.templates, name: "".join(fewer)})
                if sort(candidate) == wanted:
                    given, parts = candidate, fewer
    return given


def main():
    kinds = {kind.__name__: kind for kind in generate.KINDS}
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("kind", choices=kinds)
    parser.add_argument("first", type=int, help="the first seed")
    parser.add_argument("count", type=int)
    parser.add_argument("--most", type=int, default=5, help="differences to stop at")
    arguments = parser.parse_args()
    found = 0
    for seed in range(arguments.first, arguments.first + arguments.count):
        given = kinds[arguments.kind](seed)
        if difference(given):
            given = shrink(given)
            wanted, got = difference(given)
            print(f"Seed {seed}: {given}\n  Jinja: {wanted!r}\n  Quoin: {got!r}", flush=True)
            found += 1
            if found == arguments.most:
                break
    print(f"{found} differences up to seed {seed}")
    return 1 if found else 0


if __name__ == "__main__":
    sys.exit(main())
