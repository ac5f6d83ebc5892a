"""Reads the files of cases/. A case is a name, a template, and sections that start with `--- `:

    === what it pins
    the template, which is main.html
    --- file NAME        another template
    --- data             variables, as JSON
    --- options          settings, as JSON
    --- output           what it prints, or
    --- error            the whole message

A section's last line break is not part of it. In any but JSON, ␠ ⇥ and ␍ stand for a space, a tab
and a carriage return. Jinja must agree with each case, unless its name ends in "(not Jinja)".
"""
import dataclasses
import json
import pathlib
import re

from judges import MAIN, Input

FOLDER = pathlib.Path(__file__).parent / "cases"
SIGNS = str.maketrans("␠⇥␍", " \t\r")


@dataclasses.dataclass
class FileCase:
    name: str
    given: Input
    output: str = None
    error: str = None

    @property
    def is_jinja(self):
        return not self.name.endswith("(not Jinja)")


def read_case(name, text):
    template, *sections = re.split(r"\n--- (.*)\n", "\n" + text.removesuffix("\n\n"))
    case = FileCase(name, Input({MAIN: template[1:].translate(SIGNS)}))
    for head, body in zip(sections[::2], sections[1::2]):
        if head.startswith("file "):
            case.given.templates[head.removeprefix("file ")] = body.translate(SIGNS)
        elif head in ("data", "options"):
            setattr(case.given, head, json.loads(body))
        elif head in ("output", "error"):
            setattr(case, head, body.translate(SIGNS))
        else:
            raise ValueError(f"{name}: there is no section `{head}`")
    return case


def read(path):
    _, *parts = re.split(r"^=== (.*)\n", path.read_text() + "\n", flags=re.M)
    return [read_case(name, text) for name, text in zip(parts[::2], parts[1::2])]
