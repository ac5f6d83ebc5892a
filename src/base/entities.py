"""Writes the tables of HTML's character references, which base/html_entity.c includes.

usage: entities.py OUTPUT.inc
"""
import html
import html.entities
import pathlib
import sys


def literal(text: str) -> str:
    return '"' + "".join(f"\\{byte:03o}" for byte in text.encode()) + '"'


def main(output: str) -> None:
    named = sorted(html.entities.html5.items())
    rows = "".join(f'{{"{name}", {literal(text)}}},\n' for name, text in named)
    controls = ", ".join(str(ord(html.unescape(f"&#{number};"))) for number in range(0x80, 0xA0))
    pathlib.Path(output).write_text(
        f"static const Entity entities[] = {{\n{rows}}};\n"
        f"static const uint16_t windows_1252[] = {{{controls}}};\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
