"""Learns what a lexer's Python does around its rules, by running it on made-up tokens.

Many lexers look each name up in lists of built-ins. Asking them, rather than knowing where each
keeps its lists, works with any version of Pygments.
"""
import importlib
import inspect
from typing import Any, Iterable, Iterator, NamedTuple, Optional
from unittest import mock

from pygments.lexer import ExtendedRegexLexer, RegexLexer
from pygments.token import Name

from syntax import Unsupported

Token = Any
UNKNOWN_WORD = "zqxj"


class Renaming(NamedTuple):
    """What becomes of one kind of token: as a rule, and for particular words."""
    usual: Token
    words: dict[str, Token]


def has_own_code(lexer: Any) -> bool:
    return type(lexer).get_tokens_unprocessed not in (RegexLexer.get_tokens_unprocessed,
                                                      ExtendedRegexLexer.get_tokens_unprocessed)


def feed(lexer: Any, token: Token, words: list[str]) -> tuple[list[Token], tuple[str, ...]]:
    """What the lexer makes of its rules finding these words, and the states that it starts in."""
    stacks = []

    def rules(_: Any, text: str, stack: Iterable[str] = ("root",)) -> Iterator[Any]:
        stacks.append(tuple(stack))
        return ((at, token, word) for at, word in enumerate(words))

    with mock.patch.object(RegexLexer, "get_tokens_unprocessed", rules):
        try:
            found = {at: (kind, text) for at, kind, text in lexer.get_tokens_unprocessed("x\n")}
        except Exception as error:
            raise Unsupported(f"its own code raised {error!r}") from error
    if len(stacks) != 1:
        raise Unsupported("its own code does more than rename tokens")
    # A word that comes back in pieces keeps its token.
    return [found[at][0] if at in found and found[at][1] == word else token
            for at, word in enumerate(words)], stacks[0]


def first_states(lexer: Any) -> tuple[str, ...]:
    return feed(lexer, Name, [UNKNOWN_WORD])[1] if has_own_code(lexer) else ("root",)


def strings(value: Any, depth: int = 3) -> Iterator[str]:
    if isinstance(value, str):
        yield value
    elif depth and isinstance(value, (list, tuple, set, frozenset, dict)):
        for item in value:
            yield from strings(item, depth - 1)


def vocabulary(lexer: Any) -> list[str]:
    """The words in the lexer's attributes, and in what its method names or imports."""
    values = list(vars(lexer).values())
    for base in type(lexer).__mro__:
        values += [value for name, value in vars(base).items() if name not in ("tokens", "_tokens")]
        method = vars(base).get("get_tokens_unprocessed")
        if not inspect.isfunction(method):
            continue
        for name in method.__code__.co_names:
            values.append(method.__globals__.get(name))
            if name.startswith("pygments.lexers._"):
                values += vars(importlib.import_module(name)).values()
    return sorted({word for value in values for word in strings(value)
                   if word and " " not in word and "\n" not in word and word.count(".") < 2})


class Renamer:
    """Answers for one lexer."""

    def __init__(self, lexer: Any) -> None:
        self._lexer = lexer
        self._words = vocabulary(lexer) if has_own_code(lexer) else None

    def renaming(self, token: Token) -> Optional[Renaming]:
        if self._words is None:
            return None
        # Other tokens are seldom looked up, and trying each word on each would be slow.
        words = self._words if token in Name else []
        usual, *kinds = feed(self._lexer, token, [UNKNOWN_WORD, *words])[0]
        return Renaming(usual, {word: kind for word, kind in zip(words, kinds) if kind != usual})
