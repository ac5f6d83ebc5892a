"""The tables of highlight/tables.h, and their text in C. Equal entries are stored once."""
import re
from typing import Optional, Sequence, Union

import shortcuts
import syntax

Row = Union[int, str, tuple["Row", ...]]
# The tables, with the C type of a row.
TYPES = {"tags": "Tag", "byte_sets": "ByteSet", "word_tables": "WordTable",
         "word_slots": "uint32_t", "patterns": "Pattern", "actions": "Action", "moves": "uint16_t",
         "rules": "Rule", "state_rules": "uint16_t", "states": "State", "languages": "Language"}
ESCAPES = [chr(byte) if 32 <= byte < 127 and chr(byte) not in '"\\?' else f"\\{byte:03o}"
           for byte in range(256)]


def word_hash(word: bytes) -> int:
    value = 0
    for byte in word:
        value = (value ^ (byte | 0x20)) * 0x9E3779B1 & 0xFFFFFFFF
    return value


def c_string(data: bytes) -> str:
    return '"' + data.decode("latin-1").translate(ESCAPES) + '"'


def c_row(row: Row) -> str:
    return "{" + ",".join(map(c_row, row)) + "}" if isinstance(row, tuple) else str(row)


class Tables:
    def __init__(self) -> None:
        self.rows: dict[str, list[Row]] = {name: [] for name in TYPES}
        self.text = bytearray(1)
        self.most_groups = 0
        self._places: dict[tuple[str, tuple[Row, ...]], int] = {}
        self._offsets: dict[bytes, int] = {}
        self._patterns: dict[tuple[str, int, bool], tuple[int, int]] = {}
        self.add("word_tables", (0, 0, 0))
        self.add("moves", "MOVE_END")

    def add(self, table: str, *rows: Row) -> int:
        """The index of the first of these rows, which stay together."""
        if (table, rows) not in self._places:
            self._places[table, rows] = len(self.rows[table])
            self.rows[table] += rows
        return self._places[table, rows]

    def add_bytes(self, data: bytes) -> int:
        if data not in self._offsets:
            self._offsets[data] = len(self.text)
            self.text += data
        return self._offsets[data]

    def add_string(self, text: str) -> int:
        return self.add_bytes(text.encode() + b"\0")

    def add_byte_set(self, members: int) -> int:
        words = tuple(members >> shift & 0xFFFFFFFF for shift in range(0, 256, 32))
        return self.add("byte_sets", (words,))

    def add_words(self, values: dict[str, int], ignores_case: bool) -> int:
        count = 2 * len(values)
        slots = [0] * (count + len(values) + 1)
        for text, value in sorted(values.items()):
            word = text.encode()
            if len(word) > shortcuts.WORD_LONGEST:
                continue
            at = slots.index(0, word_hash(word) * count >> 32)
            slots[at] = self.add_bytes(bytes([len(word), value & 255, value >> 8]) + word)
        first = self.add("word_slots", *slots[:slots.index(0, count) + 1])
        return self.add("word_tables", (first, count, int(ignores_case)))

    def add_pattern(self, source: str, flags: int, captures: bool) -> tuple[int, int]:
        """Its index and its number of groups, which are kept only if `captures` asks."""
        key = (source, flags, captures)
        if key not in self._patterns:
            tree, flags, groups = syntax.parse(source, flags)
            text = syntax.write(tree, flags, captures)
            if not captures and re.search(r"\(\?[C(]\d", text):
                captures, text = True, syntax.write(tree, flags, True)
            self.most_groups = max(self.most_groups, groups if captures else 0)
            flat = shortcuts.flatten(tree)
            shortcut, argument = self._shortcut(flat, flags, captures)
            first, second = map(self.add_byte_set, shortcuts.first_bytes(flat, flags))
            row = (self.add_string(text), argument, first, second, shortcut,
                   int(shortcuts.starts_line(flat)))
            self._patterns[key] = self.add("patterns", row), groups
        return self._patterns[key]

    def _shortcut(self, flat: syntax.Tree, flags: int, captures: bool) -> tuple[str, int]:
        if not captures:
            if not flat:
                return "SHORTCUT_EMPTY", 0
            if (rest := shortcuts.run_bytes(flat, flags)) is not None:
                return "SHORTCUT_RUN", self.add_byte_set(rest)
            if text := shortcuts.literal(flat, flags):
                return "SHORTCUT_LITERAL", self.add_string(text)
        if words := shortcuts.keywords(flat, flags, captures):
            return "SHORTCUT_KEYWORDS", self.add_words(words, bool(flags & re.IGNORECASE))
        return "SHORTCUT_NONE", 0

    def add_tag(self, css_class: Optional[str]) -> int:
        text = f'<span class="{css_class}">'.encode() if css_class else b""
        return self.add("tags", (c_string(text), len(text)))

    def source(self, summary: Sequence[int]) -> str:
        """The C file. `summary` is the end of a TableSummary, after the counts."""
        for table in ("byte_sets", "word_tables", "patterns", "rules", "languages"):
            if len(self.rows[table]) > 0xFFFF:
                raise OverflowError(f"too many {table} for the indices of tables.h")
        counts = [len(self.rows[table]) for table in ("languages", "states", "patterns")]
        counts.append(self.most_groups)
        lines = ['#include "highlight/tables.h"',
                 f"const TableSummary highlight_summary = {c_row((*counts, *summary))};",
                 "const char highlight_text[] ="]
        lines += [c_string(bytes(self.text[at:at + 256])) for at in range(0, len(self.text), 256)]
        lines.append(";")
        for name, rows in self.rows.items():
            lines.append(f"const {TYPES[name]} highlight_{name}[] = {{")
            lines += [",".join(map(c_row, rows[at:at + 8])) + "," for at in range(0, len(rows), 8)]
            lines.append("};")
        return "\n".join(lines) + "\n"
