"""Runs the highlighter through driver.c, and reads its HTML and Pygments' tokens in one form."""
import html
import os
import pathlib
import re
import subprocess

from pygments.lexers import get_lexer_by_name
from pygments.token import STANDARD_TYPES, Whitespace

DRIVER = os.environ["HIGHLIGHT_DRIVER"]
SAMPLES = pathlib.Path(__file__).resolve().parent / "samples"


def samples(name):
    """The (language, text) of each part of a file in samples/, which `=== language` starts."""
    parts = re.split(r"^=== (.+)\n", (SAMPLES / name).read_text(encoding="utf-8"), flags=re.M)
    return list(zip(parts[1::2], parts[2::2]))


def drive(blocks):
    text = "".join(f"{info}\0{code}\0" for info, code in blocks)
    done = subprocess.run([DRIVER], input=text.encode(), stdout=subprocess.PIPE, check=True)
    return done.stdout.decode().split("\0")


def highlight(blocks):
    """The HTML of each (info string, code)."""
    return drive(blocks)[:-1]


def stylesheet():
    return drive([])[0]


def runs(markup):
    """The (class, text) of each piece of a block without line options."""
    body = re.search(r"<code[^>]*>(.*)</code>", markup, re.S)[1]
    return [(name, html.unescape(inside or plain)) for name, inside, plain
            in re.findall(r'<span class="(\w+)">([^<]*)</span>|([^<]+)', body)]


def oracle_runs(language, code):
    found = []
    for _, token, text in get_lexer_by_name(language).get_tokens_unprocessed(code):
        while token not in STANDARD_TYPES:
            token = token.parent
        found.append(("" if token is Whitespace else STANDARD_TYPES[token], text))
    return found


def text_of(pieces):
    return "".join(text for _, text in pieces)


def visible(pieces):
    """Each character but white space, with its class."""
    return [(name, c) for name, text in pieces for c in text if not c.isspace()]


def notation(pieces):
    """The pieces as text to read, such as `‹k def› ‹nf main›`."""
    def spell(name, text):
        return re.sub(r"\S(?:.*\S)?", lambda line: f"‹{name} {line[0]}›", text) if name else text
    return "".join(spell(*piece) for piece in pieces)
