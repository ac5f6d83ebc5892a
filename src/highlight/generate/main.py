"""Writes the highlighter's tables as C, from the installed Pygments and the rules in rules/.

usage: main.py TABLES.c NAMES.txt DEPFILE

NAMES.txt lists the names of each language, one language a line, and then those left out.
"""
import pathlib
import re
import sys
import warnings

import pygments
from pygments.lexers import LEXERS, find_lexer_class
from pygments.token import Error

import rules
from languages import PLAIN, Languages, keep_patterns_as_text
from stylesheet import stylesheet
from tables import Tables

# Without these, it is the generator that no longer fits Pygments, and not one odd lexer.
ESSENTIAL = ["bash", "c", "console", "css", "html", "javascript", "python", "rust", "yaml"]


def installed_lexers() -> list[type]:
    """Without plug-ins, so that the tables depend on the version of Pygments alone."""
    return [find_lexer_class(name) for name in sorted(entry[1] for entry in LEXERS.values())]


def name_languages(languages: Languages) -> dict[str, int]:
    """Our own names come first, then Pygments', then file extensions that only one language has."""
    names: dict[str, int] = {}
    extensions: dict[str, set[int]] = {}
    for lexer in [*rules.LEXERS, *installed_lexers()]:
        number = languages.number(lexer)
        for alias in getattr(lexer, "aliases"):
            names.setdefault(alias.lower(), number)
        for pattern in getattr(lexer, "filenames"):
            if re.fullmatch(r"\*\.[a-z][\w+-]*", pattern):
                extensions.setdefault(pattern[2:].lower(), set()).add(number)
    for alias, name in rules.ALIASES.items():
        if names.get(alias, PLAIN) == PLAIN:
            names[alias] = names.get(name, PLAIN)
    for extension, numbers in extensions.items():
        if len(numbers) == 1:
            names.setdefault(extension, min(numbers))
    return {name: number for name, number in names.items() if number != PLAIN}


def listing(names: dict[str, int], left_out: dict[str, str]) -> str:
    by_language: dict[int, list[str]] = {}
    for name, number in names.items():
        by_language.setdefault(number, []).append(name)
    lines = sorted(" ".join(aliases) for aliases in by_language.values())
    lines += [f"# {lexer}: {reason}" for lexer, reason in sorted(left_out.items())]
    return "\n".join(lines) + "\n"


def main(output: str, names_file: str, depfile: str) -> None:
    warnings.simplefilter("ignore", FutureWarning)
    keep_patterns_as_text()
    tables = Tables()
    languages = Languages(tables, rules.REPLACEMENTS)
    names = name_languages(languages)
    missing = [name for name in ESSENTIAL if name not in names]
    if missing:
        sys.exit(f"{listing({}, languages.left_out)}error: cannot use the rules that Pygments "
                 f"{pygments.__version__} has for {', '.join(missing)}")
    summary = (tables.add_string(stylesheet()), tables.add_words(names, True),
               languages.token(Error))
    credit = f"/* Generated from Pygments {pygments.__version__}, under its BSD licence. */\n"
    pathlib.Path(output).write_text(credit + tables.source(summary))
    pathlib.Path(names_file).write_text(listing(names, languages.left_out))
    # Pygments is listed too, so that an upgrade makes the tables again.
    sources = [*sorted(pathlib.Path(__file__).resolve().parent.rglob("*.py")), pygments.__file__]
    needs = " ".join(str(path).replace(" ", "\\ ") for path in sources)
    pathlib.Path(depfile).write_text(f"{output}: {needs}\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
