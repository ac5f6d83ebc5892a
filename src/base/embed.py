"""Writes the files below a folder as a C table of base/embedded.h's EmbeddedFolder.

usage: embed.py FOLDER SYMBOL OUTPUT.c DEPFILE
"""
import pathlib
import sys


def literal(data: bytes) -> str:
    """The bytes as adjacent C string literals."""
    def spell(byte: int) -> str:
        return chr(byte) if 32 <= byte < 127 and chr(byte) not in '"\\?' else f"\\{byte:03o}"
    rows = [data[start:start + 96] for start in range(0, len(data), 96)] or [b""]
    return "\n".join('"' + "".join(map(spell, row)) + '"' for row in rows)


def main(folder: str, symbol: str, output: str, depfile: str) -> None:
    root = pathlib.Path(folder)
    found = [path for path in root.rglob("*") if "__pycache__" not in path.parts]
    files = sorted((str(path.relative_to(root)).encode(), path.read_bytes())
                   for path in found if path.is_file())
    rows = "".join(f"{{STR_INIT({literal(name)}), STR_INIT({literal(data)})}},\n"
                   for name, data in files)
    pathlib.Path(output).write_text(
        '#include "base/embedded.h"\n'
        f"static const EmbeddedFile files[] = {{\n{rows}}};\n"
        f"const EmbeddedFolder {symbol} = {{files, COUNT_OF(files)}};\n")
    # Folders are listed too, so that adding or removing a file makes the table again.
    needs = " ".join(str(path).replace(" ", "\\ ") for path in [root, *found])
    pathlib.Path(depfile).write_text(f"{output}: {needs}\n")


if __name__ == "__main__":
    main(*sys.argv[1:])
