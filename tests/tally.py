"""Counts the test cases of the last `meson test` in each build folder. Fails if any was skipped."""
import argparse
import collections
import json
import pathlib
import re
import sys


def number(pattern, text):
    return sum(map(int, re.findall(pattern, text, re.MULTILINE)))


def count(program):
    """Reads the closing lines of cmocka and unittest. Any other program is one case."""
    said = program.get("stdout", "") + "\n" + program.get("stderr", "")
    cases = number(r"^Ran (\d+) tests? in", said) + number(r"(\d+) test\(s\) run\.$", said) or 1
    skipped = (number(r"^(?:OK|FAILED) \(.*skipped=(\d+)", said)
               + number(r"^\[  SKIPPED \] (?:\S+: )?(\d+) test", said))
    failed = 0
    if program["result"] == "SKIP":
        skipped = cases
    elif program["result"] != "OK":
        failed = (number(r"(?:failures|errors)=(\d+)[,)]", said)
                  + number(r"^ (\d+) FAILED TEST", said)) or 1
    if skipped:
        print(f"{program['name']}: {skipped} skipped, which counts as failing")
    return {"passed": max(cases - failed - skipped, 0), "failed": failed + skipped}


def main():
    parser = argparse.ArgumentParser(description=__doc__)
    parser.add_argument("folders", nargs="+", type=pathlib.Path)
    parser.add_argument("--failed-steps", type=int, default=0,
                        help="report at least this many failures")
    arguments = parser.parse_args()
    total = collections.Counter()
    for folder in arguments.folders:
        log = folder / "meson-logs/testlog.json"
        if not log.exists():
            print(f"{folder}: no tests have run")
            total["failed"] += 1
            continue
        for line in log.read_text().splitlines():
            total.update(count(json.loads(line)))
    failed = max(total["failed"], arguments.failed_steps)
    print(f"{total['passed']} passed, {failed} failed")
    return 1 if failed or not total["passed"] else 0


if __name__ == "__main__":
    sys.exit(main())
