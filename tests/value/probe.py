"""Runs probe.c, which $VALUE_PROBE names."""
import json
import os
import subprocess

from harness import ROOT

PROBE = os.environ.get("VALUE_PROBE", ROOT / "build/tests/value/value-probe")
DATA = """
day: 2024-03-05
leap: 2020-02-29
noon: 2024-03-05T12:00:00Z
late: 1999-12-31T23:59:58.250000-05:30
fixed: {list: [3, 1, 2], dict: {a: 1},
        winter: 2024-03-01T00:00:00+01:00, summer: 2024-04-01T00:00:00+02:00}
"""


def run(cases):
    """Answers each (template, autoescape, undefined) with a dict that has "output" or "error"."""
    lines = "".join(f"{str(escapes).lower()} {mode} {text}\n" for text, escapes, mode in cases)
    done = subprocess.run([PROBE, DATA], input=lines.encode(), capture_output=True, timeout=900)
    answers = [json.loads(line) for line in done.stdout.splitlines()]
    if done.returncode or len(answers) != len(cases):
        raise AssertionError(f"stopped at {cases[len(answers):][:1]}: {done.stderr.decode()}")
    return answers


def render(*templates, autoescape=False, undefined="default"):
    return run([(template, autoescape, undefined) for template in templates])
