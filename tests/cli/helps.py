"""The commands and flags that the binary's help lists."""
import re

from harness import quoin


def commands():
    """Names such as "build" and "theme add"."""
    listing = quoin("--help").stdout.split("Commands:\n")[1].split("\n\n")[0]
    return re.findall(r"^  ([a-z]+(?: [a-z]+)?)\b", listing, re.M)


def flags(command):
    """Spellings such as "-o, --output OUT", but for --help."""
    text = quoin(*command.split(), "--help").stdout
    found = re.findall(r"^  (?:    )?((?:-\w, )?--[a-z-]+(?: [A-Z_=]+\b(?= |$))?)", text, re.M)
    return [flag for flag in found if flag != "-h, --help"]


def long_names(command):
    return sorted(re.findall(r"--[a-z-]+", " ".join(flags(command))) + ["--help"])
