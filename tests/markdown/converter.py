"""Runs convert.c, which $MARKDOWN_CONVERT names."""
import os
import subprocess

DEFAULTS = {"gfm", "heading_ids", "html", "hooks"}


def convert(text, changes=""):
    """The HTML, or the error. `changes` turns convert.c's words on and off: "+math -html"."""
    words = set(DEFAULTS)
    for change in changes.split():
        {"+": words.add, "-": words.remove}[change[0]](change[1:])
    done = subprocess.run([os.environ["MARKDOWN_CONVERT"], *words], input=text.encode(),
                          capture_output=True, timeout=60)
    output = done.stdout.decode()
    if done.stderr or done.returncode != int(output.startswith("page.md:")):
        raise AssertionError(f"status {done.returncode}: {done.stderr.decode()}")
    return output
