"""Reads Python's regular expressions as trees, and writes them again for PCRE2.

Going through the tree, rather than editing the text, leaves no room for the two dialects to
disagree. highlight/regex.c has the options that the result is compiled with.
"""
import importlib
import re
import sys
from typing import Any

_parser = importlib.import_module("re._parser" if sys.version_info >= (3, 11) else "sre_parse")

# A node is an operator's name and its argument, as in Python's parser.
Node = tuple[str, Any]
Tree = list[Node]

UNBOUNDED = int(_parser.MAXREPEAT)
REPEATS = {"MAX_REPEAT": "", "MIN_REPEAT": "?", "POSSESSIVE_REPEAT": "+"}
CATEGORIES = {"CATEGORY_DIGIT": r"\d", "CATEGORY_NOT_DIGIT": r"\D", "CATEGORY_SPACE": r"\s",
              "CATEGORY_NOT_SPACE": r"\S", "CATEGORY_WORD": r"\w", "CATEGORY_NOT_WORD": r"\W"}
# A loop that turns no more often than this adds only a constant to the work.
SHORT_LOOP = 4


class Unsupported(Exception):
    """Something that the tables cannot express. The language is left out."""


def parse(source: str, flags: int) -> tuple[Tree, int, int]:
    """The tree, the flags with those set inside the pattern, and the number of groups."""
    parsed = _parser.parse(source, flags)
    return nodes(parsed), parsed.state.flags, parsed.state.groups - 1


def nodes(parsed: Any) -> Tree:
    """The parser's objects as plain lists and names."""
    tree: Tree = []
    for operator, argument in parsed.data:
        name = operator.name
        if name == "BRANCH":
            argument = [nodes(branch) for branch in argument[1]]
        elif name in REPEATS or name in ("SUBPATTERN", "ASSERT", "ASSERT_NOT"):
            argument = (*argument[:-1], nodes(argument[-1]))
        elif name == "ATOMIC_GROUP":
            argument = nodes(argument)
        elif name == "GROUPREF_EXISTS":
            argument = (argument[0], nodes(argument[1]), nodes(argument[2]) if argument[2] else [])
        elif name == "IN":
            argument = tuple((kind.name, value) for kind, value in argument)
        elif name == "NOT_LITERAL":
            name, argument = "IN", (("NEGATE", None), ("LITERAL", argument))
        elif name == "AT":
            argument = argument.name
        tree.append((name, argument))
    return tree


def character(code: int) -> str:
    if 32 <= code < 127:
        return "\\" + chr(code) if chr(code) in r"\^$.[]|()?*+{}-:" else chr(code)
    return chr(code) if code > 127 else f"\\x{code:02x}"


def character_class(items: tuple[Node, ...]) -> str:
    negated = items[0][0] == "NEGATE"
    text = ""
    for kind, value in items[negated:]:
        if kind == "CATEGORY":
            text += CATEGORIES[value.name]
            continue
        low, high = value if kind == "RANGE" else (value, value)
        # UTF-8 has no surrogates.
        low = 0xE000 if 0xD800 <= low < 0xE000 else low
        high = 0xD7FF if 0xD800 <= high < 0xE000 else high
        if low <= high:
            text += character(low) if low == high else f"{character(low)}-{character(high)}"
    if not text:
        return "." if negated else r"[^\s\S]"
    if len(items) == 1 and items[0][0] == "CATEGORY":
        return text
    return f"[^{text}]" if negated else f"[{text}]"


def anchor(name: str, flags: int) -> str:
    lines = flags & re.MULTILINE
    return {"AT_BEGINNING": "^" if lines else r"\A", "AT_END": "$" if lines else r"\Z",
            "AT_BEGINNING_STRING": r"\A", "AT_END_STRING": r"\z",
            "AT_BOUNDARY": r"\b", "AT_NON_BOUNDARY": r"\B"}[name]


def write(tree: Tree, flags: int, captures: bool) -> str:
    """The pattern for PCRE2, with the callouts that count its work."""
    case = "(?i)" if flags & re.IGNORECASE else ""
    return case + write_choices(tree, flags, captures, True)


def write_choices(tree: Tree, flags: int, captures: bool, is_last: bool) -> str:
    """For a place that is already in parentheses. Nothing can fail after a part that `is_last`."""
    branches = tree[0][1] if len(tree) == 1 and tree[0][0] == "BRANCH" else [tree]
    return "|".join("".join(write_node(node, flags, captures, is_last and at == len(branch))
                            for at, node in enumerate(branch, 1)) for branch in branches)


def write_node(node: Node, flags: int, captures: bool, is_last: bool) -> str:
    name, argument = node
    if name == "LITERAL":
        return character_class((node,)) if 0xD800 <= argument < 0xE000 else character(argument)
    if name == "IN":
        return character_class(argument)
    if name == "ANY":
        return "." if flags & re.DOTALL else r"[^\n]"
    if name == "AT":
        return anchor(argument, flags)
    if name == "BRANCH":
        return f"(?:{write_choices([node], flags, captures, is_last)})"
    if name == "SUBPATTERN":
        number, added, removed, body = argument
        text = write_choices(body, (flags | added) & ~removed, captures, is_last)
        case = "i" if added & re.IGNORECASE else "-i" if removed & re.IGNORECASE else ""
        return f"({text})" if number and captures else f"(?{case}:{text})"
    if name in REPEATS:
        return write_repeat(node, flags, captures, is_last)
    if name in ("ASSERT", "ASSERT_NOT"):
        opening = ("<" if argument[0] < 0 else "") + ("=" if name == "ASSERT" else "!")
        return f"(?{opening}{write_choices(argument[1], flags, captures, False)})"
    if name == "ATOMIC_GROUP":
        return f"(?>{write_choices(argument, flags, captures, is_last)})"
    if name == "GROUPREF":
        return f"(?C{argument})\\g{{{argument}}}"
    if name == "GROUPREF_EXISTS":
        yes, no = (write_choices(body, flags, captures, is_last) for body in argument[1:])
        return f"(?({argument[0]})(?:{yes})|(?:{no}))"
    if name == "FAILURE":
        return "(?!)"
    raise Unsupported(f"a pattern uses {name}")


def write_repeat(node: Node, flags: int, captures: bool, is_last: bool) -> str:
    name, (least, most, body) = node
    text = write_choices(body, flags, captures, False)
    if len(body) != 1 or body[0][0] not in ("LITERAL", "IN", "ANY", "SUBPATTERN"):
        text = f"(?:{text})"
    counts = f"{{{least},{'' if most == UNBOUNDED else most}}}"
    text += {"{0,}": "*", "{1,}": "+", "{0,1}": "?"}.get(counts, counts) + REPEATS[name]
    # A loop that ends the match is paid for by the match's length.
    return text if is_last or most <= SHORT_LOOP else text + "(?C)"
