"""Finds what lets the machine settle a pattern without running it. See Shortcut in tables.h.

A set of bytes is an integer with a bit for each. It is exact for ASCII; if any other character may
belong, it has all the bytes above ASCII.
"""
import functools
import re
import string
from typing import NamedTuple, Optional

from syntax import CATEGORIES, REPEATS, UNBOUNDED, Node, Tree

ALL = (1 << 256) - 1
ASCII = (1 << 128) - 1
WIDE = ALL ^ ASCII
WORD = sum(1 << ord(c) for c in string.ascii_letters + string.digits + "_")
UPPER = sum(1 << ord(c) for c in string.ascii_uppercase)
BOUNDARY: Node = ("AT", "AT_BOUNDARY")
WORD_LONGEST = 64
MOST_KEYWORDS = 20000
KEYWORD_POSSIBLE, KEYWORD_CERTAIN, KEYWORD_IF_BOUNDARY = 1, 2, 3


@functools.cache
def class_bytes(items: tuple[Node, ...], ignores_case: bool) -> int:
    members = 0
    for kind, value in items:
        if kind == "CATEGORY":
            category = re.compile(CATEGORIES[value.name], re.ASCII)
            members |= WIDE | sum(1 << code for code in range(128) if category.match(chr(code)))
        elif kind != "NEGATE":
            low, high = value if kind == "RANGE" else (value, value)
            members |= WIDE if high > 127 else 0
            members |= (2 << min(high, 127)) - (1 << low) if low < 128 else 0
    if ignores_case:
        # The Kelvin sign is a K, and the long s an S.
        letters = (members | members >> 32) & UPPER
        members |= letters | letters << 32 | (WIDE if letters else 0)
    return members ^ ASCII | WIDE if items[0][0] == "NEGATE" else members


def single_bytes(node: Node, flags: int) -> Optional[int]:
    """The bytes of a node that matches one character."""
    name, argument = node
    if name == "ANY":
        return ALL if flags & re.DOTALL else ALL ^ 1 << ord("\n")
    if name in ("LITERAL", "IN"):
        return class_bytes(argument if name == "IN" else (node,), bool(flags & re.IGNORECASE))
    return None


class Start(NamedTuple):
    """How a match can begin. It may allow too much, never too little."""
    first: int = 0
    second: int = 0
    empty: bool = False  # it can end before the first byte
    single: bool = False  # it can end before the second

    def then(self, after: "Start") -> "Start":
        return Start(self.first | (after.first if self.empty else 0),
                     self.second | (after.first if self.single else 0)
                     | (after.second if self.empty else 0),
                     self.empty and after.empty,
                     self.single and after.empty or self.empty and after.single)

    def either(self, other: "Start") -> "Start":
        return Start(self.first | other.first, self.second | other.second,
                     self.empty or other.empty, self.single or other.single)


NOTHING = Start(empty=True)
ANYTHING = Start(ALL, ALL, True, True)


def tree_start(tree: Tree, flags: int) -> Start:
    start = NOTHING
    for node in tree:
        if not start.empty and not start.single:
            break
        start = start.then(node_start(node, flags))
    return start


def node_start(node: Node, flags: int) -> Start:
    name, argument = node
    members = single_bytes(node, flags)
    if members is not None:
        return Start(members, members & WIDE, single=True)
    if name == "BRANCH":
        return functools.reduce(Start.either, (tree_start(tree, flags) for tree in argument))
    if name == "SUBPATTERN":
        return tree_start(argument[3], (flags | argument[1]) & ~argument[2])
    if name in REPEATS:
        once = tree_start(argument[2], flags)
        start = once.either(once.then(once)) if argument[1] > 1 else once
        return start if argument[0] else start.either(NOTHING)
    return NOTHING if name in ("AT", "ASSERT", "ASSERT_NOT") else ANYTHING


def flatten(tree: Tree) -> Tree:
    """Without the parentheses that only capture."""
    flat: Tree = []
    for name, argument in tree:
        is_plain_group = name == "SUBPATTERN" and not argument[1] and not argument[2]
        flat += flatten(argument[3]) if is_plain_group else [(name, argument)]
    return flat


def first_bytes(flat: Tree, flags: int) -> tuple[int, int]:
    """The sets that the next two bytes of the text are in, wherever the pattern matches."""
    start = tree_start(flat, flags).then(ANYTHING)
    if flat and flat[0][0] == "ASSERT" and flat[0][1][0] > 0:
        ahead = tree_start(flat[0][1][1], flags).then(ANYTHING)
        return start.first & ahead.first, start.second & ahead.second
    return start.first, start.second


def starts_line(flat: Tree) -> bool:
    return flat[:1] in ([("AT", "AT_BEGINNING")], [("AT", "AT_BEGINNING_STRING")])


def character_bytes(tree: Tree, flags: int) -> Optional[int]:
    """Like single_bytes, but also for a choice between single characters."""
    flat = flatten(tree)
    if len(flat) != 1:
        return None
    if flat[0][0] != "BRANCH":
        return single_bytes(flat[0], flags)
    members = 0
    for branch in flat[0][1]:
        more = character_bytes(branch, flags)
        if more is None:
            return None
        members |= more
    return members


def run_bytes(flat: Tree, flags: int) -> Optional[int]:
    """For `a`, `a+` and `ab*`, the bytes that may follow the first."""
    if not flat or len(flat) > 2:
        return None
    name, argument = flat[-1]
    if name != "MAX_REPEAT":
        return None if character_bytes(flat, flags) is None else 0
    if argument[:2] != (2 - len(flat), UNBOUNDED):
        return None
    if len(flat) == 2 and character_bytes(flat[:1], flags) is None:
        return None
    return character_bytes(argument[2], flags)


def literal(flat: Tree, flags: int) -> Optional[str]:
    if not all(name == "LITERAL" and 0 < code < 128 for name, code in flat):
        return None
    text = "".join(chr(code) for _, code in flat)
    return None if flags & re.IGNORECASE and text.lower() != text.upper() else text


def spell_node(node: Node) -> Optional[list[str]]:
    """All the strings that a node matches, if they are few and ASCII."""
    name, argument = node
    if name == "LITERAL":
        return [chr(argument)] if argument < 128 else None
    if name == "IN":
        members = class_bytes(argument, False)
        return None if members & WIDE else [chr(c) for c in range(128) if members >> c & 1]
    if name == "BRANCH":
        branches = argument
    elif name == "MAX_REPEAT" and argument[:2] == (0, 1):
        branches = [argument[2], []]
    else:
        return None
    words = []
    for branch in branches:
        more, rest = spell(flatten(branch))
        if rest:
            return None
        words += more
    return words


def spell(flat: Tree) -> tuple[list[str], Tree]:
    """The strings that the tree starts with, and the nodes that could not be spelt out."""
    words = [""]
    for at, node in enumerate(flat):
        endings = spell_node(node)
        if endings is None or len(words) * len(endings) > MOST_KEYWORDS:
            return words, flat[at:]
        words = [word + ending for word in words for ending in endings]
    return words, []


LEADING_WORD = re.compile(r"\w*")


def keywords(flat: Tree, flags: int, captures: bool) -> Optional[dict[str, int]]:
    """For a pattern that starts with one of a list of whole words, the value of each in C."""
    skipped = 0
    while skipped < len(flat) and flat[skipped][0] in ("AT", "ASSERT", "ASSERT_NOT"):
        skipped += 1
    words, rest = spell(flat[skipped:])
    after = tree_start(rest, flags)
    ends_word = rest[:1] == [BOUNDARY] or not (after.empty or after.first & WORD)
    whole = KEYWORD_POSSIBLE
    if rest == [BOUNDARY] and not captures and flat[:skipped] in ([], [BOUNDARY]):
        whole = KEYWORD_IF_BOUNDARY if skipped else KEYWORD_CERTAIN
    table: dict[str, int] = {}
    for word in words:
        word = word.lower() if flags & re.IGNORECASE else word
        head = LEADING_WORD.findall(word)[0]
        if not word or len(head) > WORD_LONGEST or (head == word and not ends_word):
            return None
        if head:
            table[head] = table.get(head, whole) if head == word else KEYWORD_POSSIBLE
    return table or None
